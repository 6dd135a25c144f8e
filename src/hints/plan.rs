//! Brackets the sequences of all snapshots alike, so that each unchanged run is one shared term and
//! a patch can step over it.

use std::cmp::Ordering;
use std::sync::Arc;

use muskv_judge::Draft;
use muskv_model::term::{Term, TermId};

use super::align::{self, Cut};
use super::change::{Change, Edit};
use super::lists::{self, Dissolving, List, is_constant, is_one_block, pieces};
use super::matching::Matching;
use super::outline::{self, Outline};
use super::runs::{self, Cover, Unchanged};
use crate::passes::MAX_COVERING_NEIGHBOURS;

/// How many of the draws that overlap a change most are taken for its possible covers.
const COVERS_PER_CHANGE: usize = 3;

/// A term for each snapshot, and the change of each step between two.
pub struct Plan {
    pub terms: Vec<TermId>,
    pub changes: Vec<Change>,
}

pub fn arrange(draft: &mut Draft, outlines: &[Arc<Outline>], unchanged: Unchanged) -> Plan {
    let matching = |pair: &[Arc<Outline>]| Matching::new([&pair[0].draws, &pair[1].draws]);
    let matchings: Vec<Matching> = outlines.windows(2).map(matching).collect();
    let list = |snapshot: usize| List { items: &outlines[snapshot].items, start: 0, snapshot };
    let lists: Vec<List> = (0..outlines.len()).map(list).collect();
    Planner { draft, matchings: &matchings, unchanged, covers: Vec::new() }.lists(&lists)
}

struct Planner<'a> {
    draft: &'a mut Draft,
    matchings: &'a [Matching],
    unchanged: Unchanged,
    /// Those that the places before the present lists may need.
    covers: Vec<Cover>,
}

impl Planner<'_> {
    /// The same commands in some snapshots that follow each other.
    fn lists(&mut self, lists: &[List]) -> Plan {
        if is_constant(lists) {
            let term = match self.unchanged {
                Unchanged::InFull => runs::in_full(self.draft, lists[0].items),
                Unchanged::Folded => runs::folded(self.draft, lists[0].items, &self.covers),
            };
            return Plan::new(vec![term; lists.len()], lists[1..].iter().map(|_| Edit::Same));
        } else if lists.windows(2).all(is_one_block) {
            return self.inside(lists);
        } else if let Some(dissolving) = Dissolving::find(&self.draft.tree().terms, lists) {
            return self.in_full(|planner| planner.dissolved(lists, dissolving));
        }
        let cuts: Vec<Vec<Cut>> = lists.windows(2).map(|pair| self.cuts(pair)).collect();
        let apart = pieces(lists, &cuts, |cut| !cut.is_under_cover);
        if apart.len() > 1 {
            let plans = apart.iter().map(|piece| self.lists(piece)).collect();
            return self.sequence(plans, &vec![false; cuts.len()]);
        }
        match pieces(lists, &cuts, |_| true) {
            pieces if pieces.len() > 1 => self.with_covers(&pieces, &cuts),
            _ => self.uncut(lists, &cuts),
        }
    }

    fn cuts(&self, pair: &[List]) -> Vec<Cut> {
        let everywhere = |at| Cut { at: (at, at), is_under_cover: false };
        match is_constant(pair) {
            true => (1..pair[0].items.len()).map(everywhere).collect(),
            false => align::cuts(&self.matchings[pair[0].snapshot], pair[0].items, pair[1].items),
        }
    }

    /// For pieces of which the later may paint over the earlier.
    fn with_covers(&mut self, pieces: &[Vec<List>], cuts: &[Vec<Cut>]) -> Plan {
        let outer = self.covers.len();
        let is_under: Vec<bool> =
            cuts.iter().map(|step| step.iter().any(|cut| cut.is_under_cover)).collect();
        for step in (0..cuts.len()).filter(|&step| is_under[step]) {
            for (at, piece) in
                pieces.iter().enumerate().filter(|it| !is_constant(&it.1[step..][..2]))
            {
                let changed = outline::hull(piece[step].items.iter().chain(piece[step + 1].items));
                let later = pieces[at + 1..].iter().flat_map(|piece| piece[step].items);
                let mut covers: Vec<Cover> =
                    later.take(MAX_COVERING_NEIGHBOURS).flat_map(runs::covering).collect();
                covers.retain(|(_, hull)| !hull.is_apart(changed));
                covers
                    .sort_by(|a, b| b.1.meet(changed).area().total_cmp(&a.1.meet(changed).area()));
                self.covers.extend(covers.into_iter().take(COVERS_PER_CHANGE));
            }
        }
        let plans = pieces.iter().map(|piece| self.lists(piece)).collect();
        self.covers.truncate(outer);
        self.sequence(plans, &is_under)
    }

    /// One step is checked as a whole. The steps on either side of it may still be local.
    fn uncut(&mut self, lists: &[List], cuts: &[Vec<Cut>]) -> Plan {
        let pair = |step: usize| &lists[step..][..2];
        let flat =
            || (0..cuts.len()).filter(|&it| !is_constant(pair(it)) && !is_one_block(pair(it)));
        let step = (flat().find(|&step| cuts[step].is_empty()).or_else(|| flat().next()))
            .expect("a step changes the list");
        let (mut plan, later) =
            self.in_full(|it| (it.lists(&lists[..=step]), it.lists(&lists[step + 1..])));
        let edit = Edit::Changed(lists::place(lists[step], lists[step + 1]));
        plan.changes.push(Change::new([plan.terms[step], later.terms[0]], edit));
        plan.changes.extend(later.changes);
        plan.terms.extend(later.terms);
        plan
    }

    /// For what lies within a place, where the checker must see everything.
    fn in_full<T>(&mut self, plan: impl FnOnce(&mut Self) -> T) -> T {
        let unchanged = std::mem::replace(&mut self.unchanged, Unchanged::InFull);
        let planned = plan(self);
        self.unchanged = unchanged;
        planned
    }

    fn dissolved(&mut self, lists: &[List], Dissolving { step, layer, clip }: Dissolving) -> Plan {
        let content = |at: usize| {
            let list = lists[at];
            list.body().part(usize::from(at > step && clip.is_some())..list.items[0].body.len())
        };
        let inner = self.lists(&(0..lists.len()).map(content).collect::<Vec<_>>());
        let start = clip.unwrap_or_else(|| self.draft.add(Term::Skip));
        let shape = self.draft.tree().terms[start].parts().next();
        let (mut terms, mut saved) = (Vec::new(), Vec::new());
        for (at, &content) in inner.terms.iter().enumerate() {
            saved.push(self.draft.add(Term::Seq(start, content)));
            let (layer, body) = if at <= step { (Some(layer), content) } else { (None, saved[at]) };
            terms.push(self.draft.add(Term::Block { layer, body }));
        }
        let edit = |(at, body): (usize, Change)| match at.cmp(&step) {
            Ordering::Less => Edit::Inside(Some(layer), Box::new(body)),
            Ordering::Equal => {
                let place = lists::place(lists[step], lists[step + 1]);
                Edit::Dissolved { place, layer, clip: shape, body: Box::new(body) }
            }
            Ordering::Greater => {
                let halves = Box::new([Change::new([start; 2], Edit::Same), body]);
                Edit::Inside(
                    None,
                    Box::new(Change::new([saved[at], saved[at + 1]], Edit::Seq(halves))),
                )
            }
        };
        Plan::new(terms, inner.changes.into_iter().enumerate().map(edit))
    }

    fn inside(&mut self, lists: &[List]) -> Plan {
        let inner = self.lists(&lists.iter().map(|list| list.body()).collect::<Vec<_>>());
        let layer = lists[0].items[0].head;
        let terms = inner.terms.iter().map(|&body| self.draft.add(Term::Block { layer, body }));
        let edits = inner.changes.into_iter().map(|change| Edit::Inside(layer, Box::new(change)));
        Plan::new(terms.collect(), edits)
    }

    /// `is_under` says for each step whether a later piece may paint over an earlier one.
    fn sequence(&mut self, mut plans: Vec<Plan>, is_under: &[bool]) -> Plan {
        if plans.len() == 1 {
            return plans.remove(0);
        }
        let second_half = plans.split_off(plans.len() / 2);
        let (first, second) =
            (self.sequence(plans, is_under), self.sequence(second_half, is_under));
        let terms = first.terms.iter().zip(&second.terms);
        let terms = terms.map(|(&a, &b)| self.draft.add(Term::Seq(a, b))).collect();
        let edit = |((first, second), &is_under): ((Change, Change), &bool)| match is_under
            && !matches!(first.edit, Edit::Same)
        {
            true => Edit::Under(Box::new([first, second])),
            false => Edit::Seq(Box::new([first, second])),
        };
        Plan::new(terms, first.changes.into_iter().zip(second.changes).zip(is_under).map(edit))
    }
}

impl Plan {
    fn new(terms: Vec<TermId>, edits: impl Iterator<Item = Edit>) -> Self {
        let change = |(pair, edit): (&[TermId], Edit)| Change::new([pair[0], pair[1]], edit);
        Self { changes: terms.windows(2).zip(edits).map(change).collect(), terms }
    }
}
