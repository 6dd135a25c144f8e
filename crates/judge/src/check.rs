//! Has Lean check goals. Nothing else decides that a step is proved.

use std::process::Output;
use std::sync::Arc;

use muskv_model::Guarantee;

use crate::lean::{Error, Lean, Limits, MODULE, Workspace};
use crate::module::{Module, Part, alike, namespace};
use crate::text::{self, Claim};
use crate::{Goal, Hash, audit};

/// Lean's kernel accepted that two files give the same image. Only [`check`] makes one.
///
/// Others can read it:
///
/// ```
/// fn is_exact(proved: &muskv_judge::Proved) -> bool {
///     proved.guarantee() == muskv_model::Guarantee::Exact
/// }
/// ```
///
/// But they cannot make one, even from another:
///
/// ```compile_fail,E0451
/// fn forge(proved: muskv_judge::Proved) -> muskv_judge::Proved {
///     muskv_judge::Proved { guarantee: muskv_model::Guarantee::Exact, ..proved }
/// }
/// ```
#[derive(Clone, Debug)]
pub struct Proved {
    hashes: [Hash; 2],
    guarantee: Guarantee,
    rounds: bool,
    axioms: Vec<String>,
}

impl Proved {
    /// Of the files before and after the step.
    pub fn hashes(&self) -> [Hash; 2] {
        self.hashes
    }

    pub fn guarantee(&self) -> Guarantee {
        self.guarantee
    }

    /// Whether it holds only up to one rounding of colours.
    pub fn rounds(&self) -> bool {
        self.rounds
    }

    pub fn axioms(&self) -> &[String] {
        &self.axioms
    }
}

pub enum Answer {
    /// For each goal its proof, or what is wrong with its list of axioms.
    Audited(Vec<Result<Proved, String>>),
    /// What Lake printed, and the line at which each part of the module starts.
    BuildFailed(Output, Vec<(usize, Part)>),
    /// How the second run of Lean ended, and its first error.
    AuditFailed(Output, Option<String>),
    TimedOut,
}

/// Builds all goals as one module, and then asks Lean itself what Lake built. A goal is proved only
/// if both succeed as a whole. The goals of a trace should stand together, in their order.
pub fn check(lean: &Lean, limits: Limits, goals: &[&Goal]) -> Result<Answer, Error> {
    let traces: Vec<&[&Goal]> =
        goals.chunk_by(|a, b| Arc::ptr_eq(&a.definitions, &b.definitions)).collect();
    let (workspace, module) = (Workspace::new(lean, limits)?, Module::new(&traces));
    match workspace.build(&module.imported, &module.body)? {
        None => return Ok(Answer::TimedOut),
        Some(log) if !log.status.success() => return Ok(Answer::BuildFailed(log, module.parts)),
        Some(_) => {}
    }

    let scope = |trace| namespace(trace) + ".";
    let mut questions = text::header(MODULE);
    for (trace, goals) in traces.iter().enumerate() {
        let claims: Vec<Claim> = alike(goals).map(|goals| goals[0].claim).collect();
        questions += &text::audit(&scope(trace), &claims);
    }
    let Some(output) = workspace.run(&questions, &["--json"])? else { return Ok(Answer::TimedOut) };
    let answers = match audit::information(&output) {
        Ok(answers) => answers,
        Err(error) => return Ok(Answer::AuditFailed(output, error)),
    };

    let mut results = Vec::new();
    for (trace, goals) in traces.iter().enumerate() {
        for goals in alike(goals) {
            let axioms = audit::axioms(&answers, &goals[0].claim.audited(&scope(trace)));
            results.extend(goals.iter().map(|&&Goal { hashes, claim, .. }| {
                let (guarantee, rounds) = (claim.guarantee(), claim.rounds());
                axioms.clone().map(|axioms| Proved { hashes, guarantee, rounds, axioms })
            }));
        }
    }
    Ok(Answer::Audited(results))
}
