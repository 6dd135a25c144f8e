//! Proves the steps of a trace: all in one run of Lean, or else each by itself.

use std::sync::Arc;

use serde::Serialize;

use super::library::ROOT;
use super::module::{self, Claim};
use super::term::{self, Rendered};
use super::workspace::Checked;
use super::{
    Choice, Failure, Identity, Library, Limits, Notify, Toolchain, ToolchainError, Workspace,
};
use crate::picture::Picture;

/// The module that holds the snapshots when steps are checked one by one.
const TERMS: &str = "Trace.Terms";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, clap::ValueEnum)]
#[serde(rename_all = "lowercase")]
pub enum Tactic {
    /// The kernel runs a verified checker
    #[default]
    Checker,
    /// The paper's style, then the checker where `grind` gives up. Needs an official toolchain,
    /// and is untested against the real `grind`
    Grind,
}

/// Lean accepted a step.
#[derive(Clone, Debug)]
pub struct Accepted {
    pub closed_by: Tactic,
    pub axioms: Vec<String>,
}

pub struct Judgement {
    /// For each step, the name of its own lemma and what became of it.
    pub steps: Vec<(String, Result<Accepted, Failure>)>,
    /// One Lean file with the last proof that was tried for each step.
    pub source: String,
}

/// A proof of one step, and Lean's answer.
type Attempt<'a> = (&'a str, Result<Vec<String>, Failure>);

pub struct Checker {
    library: Library,
}

impl Checker {
    /// Installs Lean and builds the library, as far as they are missing.
    pub fn new(choice: Choice, tactic: Tactic, notify: Notify) -> Result<Self, ToolchainError> {
        let choice = if tactic == Tactic::Grind { Choice::Official } else { choice };
        let toolchain = Arc::new(Toolchain::obtain(choice, notify)?);
        let library = match Library::standard(Arc::clone(&toolchain), notify) {
            Err(ToolchainError::Build(cause))
                if choice == Choice::Auto && matches!(*toolchain, Toolchain::Official(_)) =>
            {
                notify(&format!("`lake build` failed; using the wheel's Lean instead:\n{cause}"));
                return Self::new(Choice::Wheel, tactic, notify);
            }
            library => library?,
        };
        Ok(Self { library })
    }

    pub fn identity(&self) -> Identity {
        self.library.toolchain.identity()
    }

    pub fn judge(
        &self,
        snapshots: &[&Picture],
        limits: Limits,
    ) -> Result<Judgement, ToolchainError> {
        let rendered = term::render(snapshots);
        assert_eq!(rendered.steps.len() + 1, snapshots.len(), "every step has a proof");
        let claims: Vec<Claim> = rendered.steps.iter().enumerate().map(Claim::of_step).collect();
        let attempts = check(&Workspace::new(&self.library, limits)?, &rendered, &claims)?;

        let proved = attempts.iter().take_while(|(_, result)| result.is_ok()).count();
        let (chain, audit) = (module::chain(&claims[..proved]), module::audit(&claims));
        let proofs = attempts.iter().map(|&(proof, _)| proof);
        let parts: Vec<&str> =
            [&*rendered.terms].into_iter().chain(proofs).chain([&*chain, &*audit]).collect();
        let accepted = |axioms| Accepted { closed_by: Tactic::Checker, axioms };
        let steps = (claims.into_iter().zip(attempts))
            .map(|(claim, (_, result))| (claim.theorem, result.map(accepted)));
        Ok(Judgement { source: module::module(&[ROOT], &parts), steps: steps.collect() })
    }
}

fn check<'a>(
    workspace: &Workspace,
    rendered: &'a Rendered,
    claims: &[Claim],
) -> Result<Vec<Attempt<'a>>, ToolchainError> {
    let locals: Vec<&str> = rendered.steps.iter().map(|step| step.local.as_str()).collect();
    let chain = module::chain(claims);
    let parts = [&[&*rendered.terms], &*locals, &[&*chain]].concat();
    let together = match workspace.prove(&[ROOT], &parts, claims)? {
        Ok(axioms) => return Ok(locals.into_iter().zip(axioms.into_iter().map(Ok)).collect()),
        Err(failure) => failure,
    };
    let all_fail =
        |failure: Failure| locals.iter().map(|&proof| (proof, Err(failure.clone()))).collect();
    if matches!(&*rendered.steps, [only] if only.whole.is_none() || !is_rejection(&together)) {
        return Ok(all_fail(together));
    }

    if let Err(failure) = workspace.compile(TERMS, &module::module(&[ROOT], &[&rendered.terms]))? {
        return Ok(all_fail(match failure {
            // Nothing was compared yet, so this is no mismatch.
            Failure::Rejected(error) => {
                Failure::Crashed(format!("in the snapshots' terms: {error}"))
            }
            failure => failure,
        }));
    }
    let is_sole_change = rendered.steps.iter().filter(|step| !step.identical).count() == 1;
    let mut attempts = Vec::new();
    for (step, claim) in rendered.steps.iter().zip(claims) {
        let has_failed = is_sole_change && !step.identical && is_rejection(&together);
        let local =
            if has_failed { Err(together.clone()) } else { alone(workspace, &step.local, claim)? };
        attempts.push(match (&local, &step.whole) {
            (Err(failure), Some(whole)) if is_rejection(failure) => {
                (whole.as_str(), alone(workspace, whole, claim)?)
            }
            _ => (step.local.as_str(), local),
        });
    }
    Ok(attempts)
}

fn alone(workspace: &Workspace, proof: &str, claim: &Claim) -> Checked<Vec<String>> {
    let axioms = workspace.prove(&[TERMS], &[proof], std::slice::from_ref(claim))?;
    Ok(axioms.map(|lists| lists.concat()))
}

fn is_rejection(failure: &Failure) -> bool {
    matches!(failure, Failure::Rejected(_))
}
