//! Proves the steps of a trace: all in one run of Lean, or else each by itself.

use std::sync::Arc;

use serde::Serialize;

use super::library::{GRIND_ROOT, ROOT};
use super::module::{self, Claim, TERMS};
use super::term::{self, Rendered};
use super::{
    Choice, Failure, Identity, Library, Limits, Notify, Toolchain, ToolchainError, Workspace, grind,
};
use crate::passes::Pass;
use crate::picture::Picture;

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
    for_grind: Option<Library>,
}

impl Checker {
    /// Installs Lean and builds the library, as far as they are missing.
    pub fn new(choice: Choice, tactic: Tactic, notify: Notify) -> Result<Self, ToolchainError> {
        let choice = if tactic == Tactic::Grind { Choice::Official } else { choice };
        let toolchain =
            Arc::new(Toolchain::obtain(choice, notify).map_err(|error| match tactic {
                Tactic::Grind => ToolchainError::NoGrind(error.into()),
                Tactic::Checker => error,
            })?);
        let library = match Library::standard(Arc::clone(&toolchain), notify) {
            Err(ToolchainError::Build(cause))
                if choice == Choice::Auto && matches!(*toolchain, Toolchain::Official(_)) =>
            {
                notify(&format!("`lake build` failed; using the wheel's Lean instead:\n{cause}"));
                return Self::new(Choice::Wheel, tactic, notify);
            }
            library => library?,
        };
        let for_grind = match (tactic == Tactic::Grind)
            .then(|| Library::for_grind(toolchain, notify))
        {
            Some(Err(ToolchainError::Build(cause))) => {
                notify(&format!(
                    "the library does not build for `grind`, so the checker takes every step:\n{cause}"
                ));
                None
            }
            library => library.transpose()?,
        };
        Ok(Self { library, for_grind })
    }

    pub fn identity(&self) -> Identity {
        self.library.toolchain.identity()
    }

    /// `passes` has an entry for each step. It is only a hint to `grind`.
    pub fn judge(
        &self,
        snapshots: &[&Picture],
        passes: &[Option<Pass>],
        limits: Limits,
    ) -> Result<Judgement, ToolchainError> {
        let rendered = term::render(snapshots);
        assert_eq!(rendered.steps.len() + 1, snapshots.len(), "every step has a proof");
        let claims: Vec<Claim> = rendered.steps.iter().enumerate().map(Claim::of_step).collect();

        let by_grind = match &self.for_grind {
            Some(library) => {
                grind::attempt(&Workspace::new(library, limits)?, &rendered.terms, &claims, passes)?
            }
            None => vec![None; claims.len()],
        };
        let by_checker = if by_grind.iter().any(Option::is_none) {
            check(&Workspace::new(&self.library, limits)?, &rendered, &claims)?
        } else {
            Vec::new()
        };

        let mut parts = vec![rendered.terms.as_str()];
        let mut steps = Vec::new();
        for (index, claim) in claims.iter().enumerate() {
            let (closed_by, (proof, result)) = match &by_grind[index] {
                Some((proof, axioms)) => (Tactic::Grind, (proof.as_str(), Ok(axioms.clone()))),
                None => (Tactic::Checker, by_checker[index].clone()),
            };
            parts.push(proof);
            steps
                .push((claim.theorem.clone(), result.map(|axioms| Accepted { closed_by, axioms })));
        }
        let proved = steps.iter().take_while(|(_, result)| result.is_ok()).count();
        let (chain, audit) = (module::chain(&claims[..proved]), module::audit(&claims));
        parts.extend([chain.as_str(), &audit]);
        let root = if by_grind.iter().any(Option::is_some) { GRIND_ROOT } else { ROOT };
        Ok(Judgement { steps, source: module::module(&[root], &parts) })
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
        let local = if has_failed {
            Err(together.clone())
        } else {
            workspace.prove_step(&step.local, claim)?
        };
        attempts.push(match (&local, &step.whole) {
            (Err(failure), Some(whole)) if is_rejection(failure) => {
                (whole.as_str(), workspace.prove_step(whole, claim)?)
            }
            _ => (step.local.as_str(), local),
        });
    }
    Ok(attempts)
}

fn is_rejection(failure: &Failure) -> bool {
    matches!(failure, Failure::Rejected(_))
}
