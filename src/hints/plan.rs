//! Brackets the sequences of all snapshots alike, so that each unchanged run is one shared term and
//! a patch can step over it.

use std::ops::Range;
use std::sync::Arc;

use muskv_judge::Draft;
use muskv_model::term::{Term, TermId};

use super::align::{self, Cut};
use super::change::{Change, Edit, Place};
use super::matching::Matching;
use super::outline::{self, Item, Outline};
use super::runs::{self, Cover, Unchanged};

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

/// Neighbouring commands of one snapshot.
#[derive(Clone, Copy)]
struct List<'a> {
    items: &'a [Item],
    /// Where it stands in the picture, even if it is empty.
    start: usize,
    snapshot: usize,
}

impl<'a> List<'a> {
    fn part(self, range: Range<usize>) -> Self {
        let start = self.items[..range.start].last().map_or(self.start, |it| it.commands.end);
        Self { items: &self.items[range], start, ..self }
    }

    /// Of its first command.
    fn body(self) -> Self {
        Self { items: &self.items[0].body, start: self.items[0].commands.start + 1, ..self }
    }

    fn commands(self) -> Range<usize> {
        let end = self.items.iter().map(|item| item.commands.end).max();
        self.items
            .first()
            .zip(end)
            .map_or(self.start..self.start, |(it, end)| it.commands.start..end)
    }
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
                let mut covers: Vec<Cover> = later
                    .take(crate::passes::MAX_COVERING_NEIGHBOURS)
                    .flat_map(runs::covering)
                    .collect();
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
        let unchanged = std::mem::replace(&mut self.unchanged, Unchanged::InFull);
        let (mut plan, later) = (self.lists(&lists[..=step]), self.lists(&lists[step + 1..]));
        self.unchanged = unchanged;

        let [before, after] = [lists[step], lists[step + 1]];
        let hull = outline::hull(before.items.iter().chain(after.items));
        plan.changes.push(Change {
            before: plan.terms[step],
            after: later.terms[0],
            edit: Edit::Changed(Place { commands: [before.commands(), after.commands()], hull }),
            size: outline::size(before.items) + outline::size(after.items),
        });
        plan.changes.extend(later.changes);
        plan.terms.extend(later.terms);
        plan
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
        let change = |(pair, edit): (&[TermId], Edit)| {
            let edit = if pair[0] == pair[1] { Edit::Same } else { edit };
            let size = match &edit {
                Edit::Seq(halves) | Edit::Under(halves) => 1 + halves[0].size + halves[1].size,
                Edit::Inside(_, body) => 1 + body.size,
                _ => 0,
            };
            Change { before: pair[0], after: pair[1], edit, size }
        };
        Self { changes: terms.windows(2).zip(edits).map(change).collect(), terms }
    }
}

fn is_constant(lists: &[List]) -> bool {
    lists.windows(2).all(|pair| pair[0].items == pair[1].items)
}

/// Whether both are one block, of the same kind, whose inside can be checked by itself.
fn is_one_block(pair: &[List]) -> bool {
    let ([before], [after]) = (pair[0].items, pair[1].items) else { return false };
    before.role.has_body() && before.head == after.head && before.masks == after.masks
}

/// Splits all lists at each cut that every step allows, but not within an unchanged run.
fn pieces<'a>(
    lists: &[List<'a>],
    cuts: &[Vec<Cut>],
    is_allowed: fn(&&Cut) -> bool,
) -> Vec<Vec<List<'a>>> {
    let mut chains: Vec<Vec<usize>> = (0..=lists[0].items.len()).map(|at| vec![at]).collect();
    for step in cuts {
        let mut cuts: Vec<(usize, usize)> =
            step.iter().filter(is_allowed).map(|it| it.at).collect();
        cuts.dedup_by_key(|cut| cut.0);
        chains.retain_mut(|chain| {
            let found = cuts.binary_search_by_key(&chain[chain.len() - 1], |cut| cut.0);
            found.map(|at| chain.push(cuts[at].1)).is_ok()
        });
    }
    chains.push(lists.iter().map(|list| list.items.len()).collect());

    let between = |from: &[usize], to: &[usize]| -> Vec<List<'a>> {
        (0..lists.len()).map(|at| lists[at].part(from[at]..to[at])).collect()
    };
    let mut borders = vec![vec![0; lists.len()]];
    let mut was_constant = false;
    for chain in chains {
        let is_constant = is_constant(&between(&borders[borders.len() - 1], &chain));
        if is_constant && was_constant {
            borders.pop();
        }
        was_constant = is_constant;
        borders.push(chain);
    }
    borders.windows(2).map(|pair| between(&pair[0], &pair[1])).collect()
}
