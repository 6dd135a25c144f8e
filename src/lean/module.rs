//! The frame around generated Lean. Only names made here go into what Lean judges, never text from a file.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use serde::Serialize;
use serde_json::json;
use tera::{Context, Tera};

use crate::Guarantee;
use crate::convert::print::Definition;
use crate::hints::{Lemma, Relation};
use crate::toolchain::ROOT;
use crate::trace::{PROOF_MARK, snapshot_name};

static TEMPLATES: LazyLock<Tera> = LazyLock::new(|| {
    let mut tera = Tera::default();
    tera.add_raw_templates([
        ("module", include_str!("../../templates/module.lean.tera")),
        ("legend", include_str!("../../templates/legend.lean.tera")),
        ("terms", include_str!("../../templates/terms.lean.tera")),
        ("lemmas", include_str!("../../templates/lemmas.lean.tera")),
        ("step", include_str!("../../templates/step.lean.tera")),
        ("chain", include_str!("../../templates/chain.lean.tera")),
        ("audit", include_str!("../../templates/audit.lean.tera")),
        ("claim", include_str!("../../templates/claim.lean.tera")),
        ("grind", include_str!("../../templates/grind.lean.tera")),
        ("lakefile", include_str!("../../templates/lakefile.toml.tera")),
    ])
    .expect("the templates parse");
    tera
});

/// That the snapshot `after` gives the image of `before`.
#[derive(Clone)]
pub struct Claim {
    pub theorem: String,
    pub before: String,
    pub after: String,
}

impl Claim {
    /// The claim of the step with this index.
    pub fn of_step(index: usize) -> Self {
        Self::between(index, index + 1)
    }

    fn between(before: usize, after: usize) -> Self {
        let (before, after) = (snapshot_name(before), snapshot_name(after));
        Self { theorem: format!("{before}_eq_{after}"), before, after }
    }

    fn name(&self, guarantee: Guarantee) -> String {
        self.theorem.clone() + if guarantee == Guarantee::Exact { "_exactly" } else { "" }
    }

    /// `library` and `scope` go before the names of the library and of the snapshots.
    fn statement(
        &self,
        guarantee: Guarantee,
        roundings: usize,
        [library, scope]: [&str; 2],
    ) -> String {
        let Self { before, after, .. } = self;
        let meaning = if guarantee == Guarantee::Exact { "denoteExactly" } else { "denote" };
        match roundings {
            0 => format!("{library}{meaning} {scope}{before} = {library}{meaning} {scope}{after}"),
            _ => format!(
                "{library}UpToRounding .{guarantee} {roundings} {scope}{before} {scope}{after}"
            ),
        }
    }

    /// The name under which [`audit`] restates it.
    pub fn audited(&self, scope: &str) -> String {
        format!("Audit.{scope}{}", self.theorem)
    }
}

fn render(template: &str, values: serde_json::Value) -> String {
    let context = Context::from_value(values).expect("the values are an object");
    TEMPLATES.render(template, &context).expect("the template has its values")
}

pub fn header(import: &str) -> String {
    render("module", json!({ "mark": PROOF_MARK, "import": import }))
}

/// Adds a part to a file, after an empty line.
pub fn append(file: &mut String, part: &str) {
    if !part.trim().is_empty() {
        file.extend(["\n", part.trim(), "\n"]);
    }
}

pub fn terms(definitions: &[Definition]) -> String {
    render("terms", json!({ "definitions": definitions }))
}

/// Cuts long terms between definitions. Lean keeps all that it has worked out of a file until the end,
/// so each piece is to be a module.
pub fn pieces(mut terms: &str) -> Vec<&str> {
    const BYTES: usize = 1 << 19;
    let mut pieces = Vec::new();
    while let Some(gap) =
        memchr::memmem::find(terms.as_bytes().get(BYTES..).unwrap_or_default(), b"\n\n")
    {
        let piece;
        (piece, terms) = terms.split_at(BYTES + gap + 1);
        pieces.push(piece);
    }
    pieces.push(terms);
    pieces
}

/// `paints` are the step's fresh ones.
pub fn lemmas(lemmas: &[Lemma], relation: Relation, paints: &[&str]) -> String {
    render(
        "lemmas",
        json!({ "lemmas": lemmas, "fresh": relation.fresh_paints(), "paints": paints }),
    )
}

/// A claim, and how strongly it is proved.
#[derive(Clone, Copy)]
pub struct Stated<'a> {
    pub claim: &'a Claim,
    pub guarantee: Guarantee,
    pub relation: Relation,
}

impl Stated<'_> {
    fn roundings(&self) -> usize {
        usize::from(self.relation != Relation::Agree)
    }

    fn theorem(&self, template: &str, mut values: serde_json::Value) -> String {
        let statement = |guarantee| self.claim.statement(guarantee, self.roundings(), [""; 2]);
        values["theorem"] = json!(self.claim.theorem);
        values["guarantee"] = json!(self.guarantee);
        values["relation"] = json!(self.relation.name());
        values["rounds"] = json!(self.roundings() > 0);
        values["exactly"] = json!(statement(Guarantee::Exact));
        values["loosely"] = json!(statement(Guarantee::Loose));
        render(template, values)
    }

    /// `agreement` proves that the whole pictures agree. With none, both are the same term.
    pub fn by_checker(&self, agreement: Option<&str>) -> String {
        self.theorem("step", json!({ "agreement": agreement }))
    }

    pub fn by_grind(&self, lemmas: &[Lemma], unfold: &BTreeSet<&str>) -> String {
        self.theorem("grind", json!({ "lemmas": lemmas, "unfold": unfold }))
    }
}

#[derive(Serialize)]
struct Theorem {
    name: String,
    statement: String,
    proof: String,
}

/// Joins the first steps of a trace into `src_eq_opt2`, `src_eq_opt3`, …
pub fn chain(steps: &[Stated]) -> String {
    let link = |index: usize, guarantee: Guarantee| {
        let (so_far, step) = (&steps[..index], &steps[index]);
        let counts = [so_far.iter().map(Stated::roundings).sum(), step.roundings()];
        let [first, second] = [&Claim::between(0, index), step.claim].map(|it| it.name(guarantee));
        let counted = |name, count| match count {
            0 => format!("(.{guarantee}ly {name})"),
            _ => name,
        };
        let proof = match counts {
            [0, 0] => format!("Eq.trans {first} {second}"),
            [m, n] => {
                format!("UpToRounding.trans {m} {n} {} {}", counted(first, m), counted(second, n))
            }
        };
        let whole = Claim::between(0, index + 1);
        let statement = whole.statement(guarantee, counts.iter().sum(), [""; 2]);
        Theorem { name: whole.name(guarantee), statement, proof }
    };
    let exact = steps.iter().take_while(|step| step.guarantee == Guarantee::Exact).count();
    let mut links = Vec::new();
    for index in 1..steps.len() {
        links.push(link(index, Guarantee::Loose));
        links.extend((index < exact).then(|| link(index, Guarantee::Exact)));
    }
    if links.is_empty() { String::new() } else { render("chain", json!({ "links": links })) }
}

/// `scope` is empty, or a namespace and a dot.
pub fn audit(scope: &str, steps: &[Stated]) -> String {
    let restated = |step: &Stated| Theorem {
        name: step.claim.audited(scope),
        statement: step.claim.statement(step.guarantee, step.roundings(), ["Muskia.", scope]),
        proof: format!("{scope}{}", step.claim.name(step.guarantee)),
    };
    render("audit", json!({ "claims": steps.iter().map(restated).collect::<Vec<_>>() }))
}

pub fn lakefile(lean_arguments: &[String]) -> String {
    render("lakefile", json!({ "arguments": json!(lean_arguments).to_string() }))
}

/// The Lean file that is left for people. No verdict rests on it.
pub struct KeptSource {
    pub terms: String,
    /// The lemmas and the theorem of each step.
    pub steps: Vec<String>,
    pub ending: String,
}

impl KeptSource {
    /// `passes` are from `trace.json`, so only what can do no harm in a comment is kept of them.
    pub fn for_people(&self, passes: &[&str]) -> String {
        let mut file = header(ROOT);
        append(&mut file, &render("legend", json!({})));
        append(&mut file, &self.terms);
        for (index, proof) in self.steps.iter().enumerate() {
            let is_tame = |c: &char| c.is_ascii_alphanumeric() || " -_.".contains(*c);
            let name = |pass: &&str| pass.chars().filter(is_tame).take(60).collect::<String>();
            let pass = passes.get(index).map_or(String::new(), |it| format!(", {}", name(it)));
            let Claim { before, after, .. } = Claim::of_step(index);
            append(&mut file, &format!("-- ## Step {}{pass}: from {before} to {after}", index + 1));
            append(&mut file, proof);
        }
        append(&mut file, &self.ending);
        file
    }
}
