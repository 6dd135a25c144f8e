//! Tries each step in the paper's style. Untested against the real `grind`.

use super::library::GRIND_ROOT;
use super::module::{self, Claim, TERMS};
use super::{ToolchainError, Workspace};
use crate::passes::Pass;

/// A proof that Lean accepted, with its axioms.
pub type Closed = (String, Vec<String>);

/// `passes` names each step's pass, where that is known.
pub fn attempt(
    workspace: &Workspace,
    terms: &str,
    claims: &[Claim],
    passes: &[Option<Pass>],
) -> Result<Vec<Option<Closed>>, ToolchainError> {
    if workspace.compile(TERMS, &module::module(&[GRIND_ROOT], &[terms]))?.is_err() {
        return Ok(vec![None; claims.len()]);
    }
    let definitions: Vec<&str> = terms
        .lines()
        .filter_map(|line| line.strip_prefix("noncomputable def ")?.split(' ').next())
        .collect();
    let attempt = |(claim, pass): (&Claim, &Option<Pass>)| {
        let proof = module::grind(claim, &definitions, pass.map(Pass::theorem).as_slice());
        Ok(workspace.prove_step(&proof, claim)?.ok().map(|axioms| (proof, axioms)))
    };
    claims.iter().zip(passes).map(attempt).collect()
}
