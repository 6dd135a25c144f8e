//! The Lean file that is left for people. No verdict rests on it.

use muskv_judge::text::{self, Claim, ROOT, append};
use muskv_model::term::snapshot_name;

use super::Settled;

const LEGEND: &str = include_str!("../../templates/legend.lean.tera");

/// `passes` are from `trace.json`, so only what can do no harm in a comment is kept of them.
pub fn for_people(steps: &[Settled], passes: &[&str]) -> String {
    let mut file = text::header(ROOT);
    append(&mut file, LEGEND);
    append(&mut file, "/-! ## The snapshots -/");
    append(&mut file, steps[0].proof.goal.definitions());
    steps.iter().for_each(|step| append(&mut file, &step.proof.goal.aliases()[1]));
    for (index, step) in steps.iter().enumerate() {
        let is_tame = |c: &char| c.is_ascii_alphanumeric() || " -_.".contains(*c);
        let name = |pass: &&str| pass.chars().filter(is_tame).take(60).collect::<String>();
        let pass = passes.get(index).map_or(String::new(), |it| format!(", {}", name(it)));
        let [before, after] = [index, index + 1].map(snapshot_name);
        append(&mut file, &format!("-- ## Step {}{pass}: from {before} to {after}", index + 1));
        append(&mut file, step.proof.goal.lemmas());
        append(&mut file, step.proof.goal.theorem());
        append(&mut file, &step.proof.goal.claim().corollary());
    }
    let claims: Vec<Claim> = steps.iter().map(|step| step.proof.goal.claim()).collect();
    let proved = steps.iter().take_while(|step| step.result.is_ok()).count();
    let links: Vec<(Claim, usize)> = claims[..proved].iter().copied().zip(1..).collect();
    append(&mut file, "/-! Each snapshot against the source. -/");
    append(&mut file, &text::chain(&links));
    append(&mut file, &text::audit("", &claims));
    file
}
