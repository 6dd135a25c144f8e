//! The frame around generated Lean. Only names made here go into it, never text from a picture.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use serde::Serialize;
use serde_json::json;
use tera::{Context, Tera};

use crate::Guarantee;
use crate::convert::print::Definition;
use crate::hints::Lemma;
use crate::trace::{PROOF_MARK, snapshot_name};

static TEMPLATES: LazyLock<Tera> = LazyLock::new(|| {
    let mut tera = Tera::default();
    tera.add_raw_templates([
        ("module", include_str!("../../templates/module.lean.tera")),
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

/// `theorem : denote before = denote after`
#[derive(Clone, Serialize)]
pub struct Claim {
    pub theorem: String,
    pub before: String,
    pub after: String,
}

impl Claim {
    /// The claim of the step with this index.
    pub fn of_step(index: usize) -> Self {
        let (before, after) = (snapshot_name(index), snapshot_name(index + 1));
        Self { theorem: format!("{before}_eq_{after}"), before, after }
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

pub fn lemmas(lemmas: &[Lemma]) -> String {
    render("lemmas", json!({ "lemmas": lemmas }))
}

/// `agreement` proves that the whole pictures agree. With none, both are the same term.
pub fn step(claim: &Claim, guarantee: Guarantee, agreement: Option<&str>) -> String {
    render("step", json!({ "claim": claim, "guarantee": guarantee, "agreement": agreement }))
}

pub fn grind(
    claim: &Claim,
    guarantee: Guarantee,
    lemmas: &[Lemma],
    unfold: &BTreeSet<&str>,
) -> String {
    render(
        "grind",
        json!({ "claim": claim, "guarantee": guarantee, "lemmas": lemmas, "unfold": unfold }),
    )
}

/// A claim, and how strongly it is proved.
#[derive(Serialize)]
pub struct Stated<'a> {
    #[serde(flatten)]
    pub claim: &'a Claim,
    pub guarantee: Guarantee,
}

/// Joins the first steps of a trace into `src_eq_opt2`, `src_eq_opt3`, …
pub fn chain(steps: &[Stated]) -> String {
    let exact = steps.iter().take_while(|step| step.guarantee == Guarantee::Exact).count();
    if steps.len() < 2 {
        String::new()
    } else {
        render("chain", json!({ "steps": steps, "exact": exact }))
    }
}

/// `scope` is empty, or a namespace and a dot.
pub fn audit(scope: &str, claims: &[Stated]) -> String {
    render("audit", json!({ "scope": scope, "claims": claims }))
}

pub fn lakefile(lean_arguments: &[String]) -> String {
    render("lakefile", json!({ "arguments": json!(lean_arguments).to_string() }))
}
