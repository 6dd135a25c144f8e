//! Finds places where two lists of commands can be cut, so that the pieces are checked apart.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use muskv_model::convert::NodeId;
use similar::{Algorithm, DiffOp};

use super::nodes::{Nodes, Role};
use crate::passes::{MAX_COVERING_COMMANDS, MAX_COVERING_NEIGHBOURS};

/// A position in each of two lists.
pub type Cut = (usize, usize);

/// How far into a gap to look for a block that is on both sides.
const MAX_LOOK_AHEAD: usize = 8;

/// In order, and without the two ends.
pub fn cuts(nodes: &Nodes, before: &[NodeId], after: &[NodeId]) -> Vec<Cut> {
    let end = (before.len(), after.len());
    let same_draws = nodes.draws(before) == nodes.draws(after);
    let mut anchors = if same_draws { Vec::new() } else { anchors(before, after) };
    // A mask that comes or goes is checked together with all that is drawn below it.
    let mut masks_to_go = nodes.masks(before).wrapping_sub(nodes.masks(after));
    let (mut is_all_shared, mut is_transparent) = (true, true);
    let (mut found, mut here) = (Vec::new(), (0, 0));
    let (mut piece_is_shared, mut piece_changes_state) = (true, false);
    let (mut moved, mut may_cover) = (Moved::new(nodes, before, after), 0_usize);
    let mut no_cut_before = 0;
    while here != end {
        let (left, right) = (&before[here.0..], &after[here.1..]);
        let is_shared = match same_draws {
            true => !left.is_empty() && left.first() == right.first(),
            false => anchors.pop_if(|anchor| *anchor == here).is_some(),
        };
        let (from_left, from_right) = match (is_shared, same_draws) {
            (true, _) => (1, 1),
            (false, true) => matching_draws(nodes, left, right),
            (false, false) => {
                let next = anchors.last().unwrap_or(&end);
                start_of_gap(nodes, &left[..next.0 - here.0], &right[..next.1 - here.1])
            }
        };
        let (left, right) = (&left[..from_left], &right[..from_right]);
        here = (here.0 + from_left, here.1 + from_right);
        masks_to_go = masks_to_go.wrapping_sub(nodes.masks(left)).wrapping_add(nodes.masks(right));
        moved.pass(left, right);
        may_cover = match nodes.draws(left) > nodes.draws(right) {
            true => MAX_COVERING_NEIGHBOURS,
            false if is_shared => may_cover.saturating_sub(1),
            false => may_cover,
        };
        let is_draw = |&node: &NodeId| matches!(nodes[node].role, Role::Draw { .. });
        if !before.get(here.0).is_some_and(is_draw) {
            may_cover = 0;
        }
        let needs_cover = |a, b| is_clipped_anew(nodes, a, b) || loses_hole(nodes, a, b);
        if needs_cover(left, right) || needs_cover(right, left) {
            no_cut_before = no_cut_before.max(here.0 + possible_covers(nodes, &before[here.0..]));
        }
        piece_is_shared &= is_shared;
        piece_changes_state |= left.iter().chain(right).any(|&it| nodes[it].role.changes_state());
        is_all_shared &= is_shared;
        is_transparent = is_all_shared
            && match nodes[left[0]].role {
                Role::Draw { clears, .. } => clears,
                role => is_transparent && role.changes_state(),
            };

        if piece_changes_state && !piece_is_shared {
            // Only the last piece of a block may leave another matrix or clip.
            break;
        } else if (masks_to_go == 0 || is_transparent)
            && may_cover == 0
            && here.0 >= no_cut_before
            && moved.is_settled()
            && here != end
        {
            found.push(here);
            (piece_is_shared, piece_changes_state) = (true, false);
        }
    }
    found
}

/// Whether a draw has been put into a Save, after a clip.
fn is_clipped_anew(nodes: &Nodes, bare: &[NodeId], clipped: &[NodeId]) -> bool {
    let ([draw], [save]) = (bare, clipped) else { return false };
    matches!(nodes[*save].body[..], [clip, inner] if inner == *draw && matches!(nodes[clip].role, Role::Clip { .. }))
}

/// Whether a Save no longer starts with the same difference clip.
fn loses_hole(nodes: &Nodes, before: &[NodeId], after: &[NodeId]) -> bool {
    let ([before], [after]) = (before, after) else { return false };
    let [before, after] = [before, after].map(|&node| &nodes[node]);
    let is_hole = |&node: &NodeId| nodes[node].role == Role::Clip { is_difference: true };
    [before.role, after.role] == [Role::Save; 2]
        && before.body.first().is_some_and(is_hole)
        && before.body.first() != after.body.first()
}

/// How many of the commands after a draw to check with it.
fn possible_covers(nodes: &Nodes, later: &[NodeId]) -> usize {
    let mut size = 0;
    let fits = |&&node: &&NodeId| {
        size += nodes[node].size;
        size <= MAX_COVERING_COMMANDS && !nodes[node].role.changes_state()
    };
    later.iter().take(MAX_COVERING_NEIGHBOURS).take_while(fits).count()
}

/// The commands that paint, and that both lists have equally often. Between the two places of one that
/// has moved there is no cut.
struct Moved {
    /// How much more often each has been passed on the first side.
    leads: HashMap<NodeId, isize>,
    unsettled: usize,
}

impl Moved {
    fn new(nodes: &Nodes, before: &[NodeId], after: &[NodeId]) -> Self {
        let painting = before.iter().filter(|&&node| nodes[node].draws > 0);
        let mut moved = Self { leads: painting.map(|&node| (node, 0)).collect(), unsettled: 0 };
        moved.pass(before, after);
        moved.leads.retain(|_, lead| *lead == 0);
        Self { unsettled: 0, ..moved }
    }

    fn pass(&mut self, left: &[NodeId], right: &[NodeId]) {
        for (node, change) in left.iter().map(|it| (it, 1)).chain(right.iter().map(|it| (it, -1))) {
            let Some(lead) = self.leads.get_mut(node) else { continue };
            self.unsettled -= usize::from(*lead != 0);
            *lead += change;
            self.unsettled += usize::from(*lead != 0);
        }
    }

    fn is_settled(&self) -> bool {
        self.unsettled == 0
    }
}

/// The shortest starts of both lists that hold the same number of draws.
fn matching_draws(nodes: &Nodes, left: &[NodeId], right: &[NodeId]) -> Cut {
    let draws = |list: &[NodeId]| list.first().map(|&node| nodes[node].draws);
    match (draws(left), draws(right)) {
        (Some(0), Some(0)) if left.get(1) == right.first() => (1, 0),
        (Some(0), Some(0)) if right.get(1) == left.first() => (0, 1),
        (Some(0), Some(0)) => (1, 1),
        (Some(0), _) | (_, None) => (1, 0),
        (_, Some(0)) | (None, _) => (0, 1),
        (Some(mut in_left), Some(mut in_right)) => {
            let mut cut = (1, 1);
            while in_left != in_right {
                let (list, taken, total) = match in_left < in_right {
                    true => (left, &mut cut.0, &mut in_left),
                    false => (right, &mut cut.1, &mut in_right),
                };
                *total += nodes[list[*taken]].draws;
                *taken += 1;
            }
            cut
        }
    }
}

/// The commands that a sequence difference pairs up, the last first.
fn anchors(before: &[NodeId], after: &[NodeId]) -> Vec<Cut> {
    // Past this, a coarser answer will do.
    let deadline = Instant::now() + Duration::from_secs(5);
    let pairs = |op| match op {
        DiffOp::Equal { old_index, new_index, len } => {
            (old_index..old_index + len).zip(new_index..)
        }
        _ => (0..0).zip(0..),
    };
    let ops =
        similar::capture_diff_slices_deadline(Algorithm::Patience, before, after, Some(deadline));
    let mut anchors: Vec<Cut> = ops.into_iter().flat_map(pairs).collect();
    anchors.reverse();
    anchors
}

/// A pair of blocks that seem to be the same one, or else all before such a pair.
fn start_of_gap(nodes: &Nodes, left: &[NodeId], right: &[NodeId]) -> Cut {
    let is_alike =
        |a: NodeId, b: NodeId| nodes[a].role.has_body() && nodes[a].head == nodes[b].head;
    if left.len() == right.len() && left.iter().zip(right).take(2).all(|(&a, &b)| is_alike(a, b)) {
        return (1, 1);
    }
    let is_same_block = |&(i, j): &Cut| {
        let (a, b) = (&nodes[left[i]], &nodes[right[j]]);
        is_alike(left[i], right[j]) && (a.role != Role::Save || a.body.first() == b.body.first())
    };
    let near = |list: &[NodeId]| 0..list.len().min(MAX_LOOK_AHEAD);
    let pairs = near(left).flat_map(|i| near(right).map(move |j| (i, j)));
    match pairs.filter(is_same_block).min_by_key(|&(i, j)| i + j) {
        Some((0, 0)) => (1, 1),
        found => found.unwrap_or((left.len(), right.len())),
    }
}
