//! The frame around generated Lean. Only names made here go into it, never text from a picture.

use std::sync::LazyLock;

use serde::Serialize;
use serde_json::json;
use tera::{Context, Tera};

use super::term::StepProof;
use crate::trace::{PROOF_MARK, snapshot_name};

/// The module that holds the snapshots when steps are checked one by one.
pub const TERMS: &str = "Trace.Terms";

static TEMPLATES: LazyLock<Tera> = LazyLock::new(|| {
    let mut tera = Tera::default();
    tera.add_raw_templates([
        ("module", include_str!("../../templates/module.lean.tera")),
        ("terms", include_str!("../../templates/terms.lean.tera")),
        ("step", include_str!("../../templates/step.lean.tera")),
        ("chain", include_str!("../../templates/chain.lean.tera")),
        ("audit", include_str!("../../templates/audit.lean.tera")),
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
    before: String,
    after: String,
}

impl Claim {
    /// The claim of the step with this index.
    pub fn of_step((index, step): (usize, &StepProof)) -> Self {
        let (before, after) = (snapshot_name(index), snapshot_name(index + 1));
        Self { theorem: step.theorem.clone(), before, after }
    }

    /// The name under which [`audit`] restates it.
    pub fn audited(&self) -> String {
        format!("Audit.{}", self.theorem)
    }
}

fn render(template: &str, values: serde_json::Value) -> String {
    let context = Context::from_value(values).expect("the values are an object");
    TEMPLATES.render(template, &context).expect("the template has its values")
}

pub fn module(imports: &[&str], parts: &[&str]) -> String {
    let parts: Vec<&str> = parts.iter().map(|it| it.trim()).filter(|it| !it.is_empty()).collect();
    render("module", json!({ "mark": PROOF_MARK, "imports": imports, "parts": parts }))
}

pub fn terms(definitions: Vec<serde_json::Value>) -> String {
    render("terms", json!({ "definitions": definitions }))
}

pub fn step(values: serde_json::Value) -> String {
    render("step", values)
}

/// Joins the first steps of a trace into `src_eq_opt2`, `src_eq_opt3`, …
pub fn chain(steps: &[Claim]) -> String {
    if steps.len() < 2 { String::new() } else { render("chain", json!({ "steps": steps })) }
}

pub fn audit(claims: &[Claim]) -> String {
    render("audit", json!({ "claims": claims }))
}

/// A proof of `claim` that unfolds `definitions` and calls `grind` with `rules`, or with all rules.
pub fn grind(claim: &Claim, definitions: &[&str], rules: &[&str]) -> String {
    let Claim { theorem, before, after } = claim;
    let parts: Vec<_> = definitions.iter().filter(|&it| it != before && it != after).collect();
    render(
        "grind",
        json!({ "theorem": theorem, "before": before, "after": after, "parts": parts, "rules": rules }),
    )
}

pub fn lakefile(lean_arguments: &[String]) -> String {
    render("lakefile", json!({ "arguments": json!(lean_arguments).to_string() }))
}
