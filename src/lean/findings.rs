//! Learns from the scout which claim holds for each step, or which of its places fail.
//!
//! A place that fails by itself may be right in its picture. So the scout is next shown a slice of the
//! pictures around it, and the whole pictures only if they are small or every slice holds.

use std::sync::Arc;

use muskv_judge::lean::{Error, Lean};
use muskv_judge::{Draft, Snapshot};
use muskv_model::term::TermId;

use super::scout::{self, Answer, Question, Strength};
use super::{Failure, Limits};
use crate::hints::{self, Edit, Outline, Place, Plan, Unchanged};

/// In commands. Comparing such pictures whole takes the scout about as long as its start.
const SMALL_PICTURE: usize = 500;
/// With more failing places than this, the scout is asked no more about each.
const MAX_SLICES: usize = 256;

/// A trace, as far as it is known before Lean runs.
pub struct Case {
    pub(super) draft: Draft,
    pub(super) outlines: Vec<Arc<Outline>>,
    pub(super) plan: Plan,
    /// For each step, the paints that it may have rounded.
    pub(super) fresh: Vec<Option<Vec<TermId>>>,
    /// For each step that changes something.
    questions: Vec<(usize, Question)>,
}

/// What the scout says of one step.
pub struct Finding {
    /// The claim to ask the kernel for, or why there is none.
    pub claim: Result<Strength, Failure>,
    /// Whether that holds only of the whole pictures.
    pub needs_whole: bool,
    /// Each changed place, with what holds there.
    pub places: Vec<(Place, Option<Strength>)>,
}

/// The paints that the step may have rounded others to, if Lean can hold each draw against all of them.
fn fresh_paints(draft: &Draft, step: usize) -> Option<Vec<TermId>> {
    const MAX_PAINTS: usize = 256;
    let mut paints = draft.roundable(step).to_vec();
    // The text of a proof must not depend on the other steps.
    paints.sort_by_cached_key(|&id| draft.tree().terms[id].to_string());
    (1..=MAX_PAINTS).contains(&paints.len()).then_some(paints)
}

impl Case {
    /// This and all that follows recurse as deeply as a picture nests.
    pub fn new(snapshots: &[Snapshot]) -> Self {
        let mut draft = Draft::new(snapshots);
        let outlines = hints::outlines(snapshots, &draft);
        let plan = hints::arrange(&mut draft, &outlines, Unchanged::Folded);
        let terms = &draft.tree().terms;
        let fresh: Vec<_> =
            (0..plan.changes.len()).map(|step| fresh_paints(&draft, step)).collect();
        let changing =
            plan.changes.iter().enumerate().filter(|(_, it)| !matches!(it.edit, Edit::Same));
        let questions = changing
            .map(|(step, change)| {
                (step, Question::of_change(terms, fresh[step].as_deref(), change))
            })
            .collect();
        Self { draft, outlines, plan, fresh, questions }
    }

    /// A measure of the work for Lean, in bytes of its text.
    pub fn size(&self) -> usize {
        const STEP: usize = 100;
        STEP * self.fresh.len() + self.questions.iter().map(|(_, it)| it.size()).sum::<usize>()
    }

    fn ask_about(&self, step: usize, pair: [TermId; 2]) -> Question {
        Question::of_pair(&self.draft.tree().terms, self.fresh[step].as_deref(), pair)
    }

    fn is_small(&self, step: usize) -> bool {
        self.outlines[step..][..2].iter().all(|outline| outline.size() <= SMALL_PICTURE)
    }

    /// A question for each group of failing places, unless the whole pictures will tell as much.
    fn slices(&mut self, step: usize, finding: &Finding) -> Vec<(Vec<usize>, Question)> {
        let places = finding.all_places();
        let failing: Vec<usize> =
            (0..places.len()).filter(|&at| finding.places[at].1.is_none()).collect();
        if failing.len() > MAX_SLICES || (self.is_small(step) && failing.len() == 1) {
            return Vec::new();
        }
        let question = |group: Vec<usize>| {
            let outlines = [&*self.outlines[step], &*self.outlines[step + 1]];
            let pair = hints::slice(&mut self.draft, outlines, &places, &group);
            (group, self.ask_about(step, pair))
        };
        hints::groups(&places, failing.into_iter()).into_iter().map(question).collect()
    }

    fn whole(&mut self, step: usize) -> Question {
        let pair =
            [step, step + 1].map(|at| hints::in_full(&mut self.draft, &self.outlines[at].items));
        self.ask_about(step, pair)
    }
}

impl Finding {
    const IDENTICAL: Self =
        Self { claim: Ok(Strength::EXACT), needs_whole: false, places: Vec::new() };

    fn of_places(places: Vec<&Place>, answer: Result<Answer, Failure>) -> Self {
        let Answer { all, each } = match answer {
            Ok(answer) => answer,
            Err(failure) => return Self { claim: Err(failure), ..Self::IDENTICAL },
        };
        let rejection =
            "the checker finds a difference, so `decide` cannot prove that there is none";
        Self {
            claim: all.ok_or_else(|| Failure::Rejected(rejection.to_owned())),
            needs_whole: false,
            places: places.into_iter().cloned().zip(each).collect(),
        }
    }

    /// Whether both snapshots are the same term.
    pub fn is_identical(&self) -> bool {
        self.places.is_empty() && self.claim.is_ok()
    }

    pub fn all_places(&self) -> Vec<&Place> {
        self.places.iter().map(|(place, _)| place).collect()
    }

    fn is_rejected(&self) -> bool {
        matches!(self.claim, Err(Failure::Rejected(_)))
    }
}

/// Gives a finding for each step of each case.
pub fn investigate(
    lean: &Lean,
    limits: Limits,
    cases: &mut [&mut Case],
) -> Result<Vec<Vec<Finding>>, Error> {
    let mut findings: Vec<Vec<Finding>> =
        cases.iter().map(|case| case.fresh.iter().map(|_| Finding::IDENTICAL).collect()).collect();
    let questions = cases.iter().enumerate().flat_map(|(case, it)| {
        it.questions.iter().map(move |(step, question)| ((case, *step), question))
    });
    let (steps, questions): (Vec<_>, Vec<_>) = questions.unzip();
    for (&(case, step), answer) in steps.iter().zip(scout::ask(lean, limits, &questions)?) {
        findings[case][step] = Finding::of_places(cases[case].plan.changes[step].places(), answer);
    }
    let is_whole = |case: usize, step: usize| {
        matches!(cases[case].plan.changes[step].edit, Edit::Changed(_) | Edit::Dissolved { .. })
    };
    let rejected: Vec<(usize, usize)> = (steps.into_iter())
        .filter(|&(case, step)| findings[case][step].is_rejected() && !is_whole(case, step))
        .collect();

    let slices: Vec<_> = rejected
        .iter()
        .map(|&(case, step)| cases[case].slices(step, &findings[case][step]))
        .collect();
    let questions: Vec<&Question> = slices.iter().flatten().map(|(_, it)| it).collect();
    let mut answers = scout::ask(lean, limits, &questions)?.into_iter();
    let mut wholes = Vec::new();
    for (&(case, step), slices) in rejected.iter().zip(&slices) {
        let mut places = findings[case][step].places.clone();
        for ((group, _), answer) in slices.iter().zip(&mut answers) {
            let strength = answer.ok().and_then(|answer| answer.all);
            group.iter().for_each(|&at| places[at].1 = strength);
        }
        // If all hold and the whole does not, the first answer is the best there is.
        let all_hold = places.iter().all(|(_, strength)| strength.is_some());
        if all_hold || slices.is_empty() || cases[case].is_small(step) {
            wholes.push((case, step, cases[case].whole(step)));
        }
        if !all_hold {
            findings[case][step].places = places;
        }
    }

    let questions: Vec<&Question> = wholes.iter().map(|(.., question)| question).collect();
    for (&(case, step, _), answer) in wholes.iter().zip(scout::ask(lean, limits, &questions)?) {
        let finding = &mut findings[case][step];
        if let Ok(Answer { all: Some(strength), .. }) = answer {
            (finding.claim, finding.needs_whole) = (Ok(strength), true);
            finding.places.iter_mut().for_each(|(_, own)| *own = own.or(Some(strength)));
        }
    }
    Ok(findings)
}
