//! Brackets the sequences of all snapshots alike, so that each unchanged run is one shared term and
//! a patch can step over it.

use std::collections::HashMap;

use muskv_judge::Draft;
use muskv_model::convert::NodeId;
use muskv_model::term::{Term, TermId};

use super::align;
use super::nodes::Nodes;

/// A longer run is halved, which keeps Lean's recursion shallow.
const MAX_FLAT_RUN: usize = 24;

/// How one term becomes another.
pub struct Change {
    pub before: TermId,
    pub after: TermId,
    pub edit: Edit,
    /// The number of commands, on both sides, that it leaves to the checker.
    pub size: usize,
}

pub enum Edit {
    Same,
    Changed,
    Seq(Box<[Change; 2]>),
    /// With the paint of the block, if it is a layer.
    Inside(Option<TermId>, Box<Change>),
}

/// A term for each snapshot, and the change of each step between two.
pub struct Plan {
    pub terms: Vec<TermId>,
    pub changes: Vec<Change>,
}

type Lists<'a> = [&'a [NodeId]];

pub fn arrange(draft: &mut Draft) -> Plan {
    let (nodes, lists) = (&Nodes::new(draft.tree()), draft.commands().to_vec());
    let lists: Vec<&[NodeId]> = lists.iter().map(Vec::as_slice).collect();
    Planner { nodes, draft, unchanged: HashMap::new() }.lists(&lists)
}

struct Planner<'a> {
    nodes: &'a Nodes,
    draft: &'a mut Draft,
    unchanged: HashMap<NodeId, TermId>,
}

impl Planner<'_> {
    fn lists(&mut self, lists: &Lists) -> Plan {
        if is_constant(lists) {
            let term = self.run(lists[0]);
            let same = |_| Change { before: term, after: term, edit: Edit::Same, size: 0 };
            return Plan {
                terms: vec![term; lists.len()],
                changes: (1..lists.len()).map(same).collect(),
            };
        }
        let pieces = pieces(self.nodes, lists);
        if pieces.len() == 1 {
            return self.uncut(lists);
        }
        let plans = pieces.iter().map(|piece| self.lists(piece)).collect();
        self.sequence(plans)
    }

    fn uncut(&mut self, lists: &Lists) -> Plan {
        let can_enter = |pair: &Lists| same_block(self.nodes, pair[0], pair[1]);
        if lists.windows(2).all(can_enter) {
            return self.inside(lists);
        }
        // One step is checked as a whole. The steps on either side of it may still be local.
        let changes = || (1..lists.len()).filter(|&step| lists[step - 1] != lists[step]);
        let is_solid = |&step: &usize| {
            !can_enter(&lists[step - 1..=step])
                && align::cuts(self.nodes, lists[step - 1], lists[step]).is_empty()
        };
        let is_flat = |&step: &usize| !can_enter(&lists[step - 1..=step]);
        let step = changes()
            .find(is_solid)
            .or_else(|| changes().find(is_flat))
            .expect("a step changes the list");
        let size = self.nodes.size(lists[step - 1]) + self.nodes.size(lists[step]);
        let (mut plan, later) = (self.lists(&lists[..step]), self.lists(&lists[step..]));
        plan.changes.push(Change {
            before: plan.terms[step - 1],
            after: later.terms[0],
            edit: Edit::Changed,
            size,
        });
        plan.changes.extend(later.changes);
        plan.terms.extend(later.terms);
        plan
    }

    fn inside(&mut self, lists: &Lists) -> Plan {
        let bodies: Vec<&[NodeId]> = lists.iter().map(|list| &*self.nodes[list[0]].body).collect();
        let inner = self.lists(&bodies);
        let node = lists[0][0];
        let layer = self.nodes[node].head;
        let terms = inner.terms.iter().map(|&body| self.block(node, body)).collect();
        Plan::new(
            terms,
            inner.changes.into_iter().map(|change| Edit::Inside(layer, Box::new(change))),
        )
    }

    fn sequence(&mut self, mut plans: Vec<Plan>) -> Plan {
        if plans.len() == 1 {
            return plans.remove(0);
        }
        let second_half = plans.split_off(plans.len() / 2);
        let (first, second) = (self.sequence(plans), self.sequence(second_half));
        let terms = first.terms.iter().zip(&second.terms).map(|(&a, &b)| self.seq(a, b)).collect();
        let pairs = first.changes.into_iter().zip(second.changes);
        Plan::new(terms, pairs.map(|pair| Edit::Seq(Box::new(pair.into()))))
    }

    /// The term for commands that no patch looks into.
    fn run(&mut self, list: &[NodeId]) -> TermId {
        match *list {
            [] => self.draft.add(Term::Skip),
            [node] => self.single(node),
            _ => {
                let (first, rest) =
                    list.split_at(if list.len() > MAX_FLAT_RUN { list.len() / 2 } else { 1 });
                let (first, rest) = (self.run(first), self.run(rest));
                self.seq(first, rest)
            }
        }
    }

    fn single(&mut self, id: NodeId) -> TermId {
        let node = &self.nodes[id];
        if let Some(command) = node.head.filter(|_| !node.role.has_body()) {
            return command;
        } else if let Some(&term) = self.unchanged.get(&id) {
            return term;
        }
        let body = self.run(&node.body);
        let term = self.block(id, body);
        self.unchanged.insert(id, term);
        term
    }

    fn block(&mut self, node: NodeId, body: TermId) -> TermId {
        self.draft.add(Term::Block { layer: self.nodes[node].head, body })
    }

    fn seq(&mut self, first: TermId, second: TermId) -> TermId {
        self.draft.add(Term::Seq(first, second))
    }
}

impl Plan {
    fn new(terms: Vec<TermId>, edits: impl Iterator<Item = Edit>) -> Self {
        let change = |(pair, edit): (&[TermId], Edit)| {
            let edit = if pair[0] == pair[1] { Edit::Same } else { edit };
            let size = match &edit {
                Edit::Seq(halves) => halves[0].size + halves[1].size,
                Edit::Inside(_, body) => body.size,
                _ => 0,
            };
            Change { before: pair[0], after: pair[1], edit, size }
        };
        Self { changes: terms.windows(2).zip(edits).map(change).collect(), terms }
    }
}

fn is_constant(lists: &Lists) -> bool {
    lists.windows(2).all(|pair| pair[0] == pair[1])
}

/// Whether both are one block, of the same kind, whose inside can be checked by itself.
fn same_block(nodes: &Nodes, before: &[NodeId], after: &[NodeId]) -> bool {
    let ([before], [after]) = (before, after) else { return false };
    let (before, after) = (&nodes[*before], &nodes[*after]);
    before.role.has_body() && before.head == after.head && before.masks == after.masks
}

/// Splits all lists at each cut that every step allows, but not within an unchanged run.
fn pieces<'a>(nodes: &Nodes, lists: &Lists<'a>) -> Vec<Vec<&'a [NodeId]>> {
    let mut chains: Vec<Vec<usize>> = (0..=lists[0].len()).map(|position| vec![position]).collect();
    for pair in lists.windows(2) {
        let mut cuts = match pair[0] == pair[1] {
            true => (1..pair[0].len()).map(|position| (position, position)).collect(),
            false => align::cuts(nodes, pair[0], pair[1]),
        };
        cuts.dedup_by_key(|cut| cut.0);
        chains.retain_mut(|chain| {
            let found = cuts.binary_search_by_key(&chain[chain.len() - 1], |cut| cut.0);
            found.map(|at| chain.push(cuts[at].1)).is_ok()
        });
    }
    chains.push(lists.iter().map(|list| list.len()).collect());

    let between = |from: &[usize], to: &[usize]| -> Vec<&'a [NodeId]> {
        (0..lists.len()).map(|snapshot| &lists[snapshot][from[snapshot]..to[snapshot]]).collect()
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
