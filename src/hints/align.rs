//! Finds places where two lists of commands can be cut, so that the pieces are checked apart.

use crate::convert::node::{NodeId, Nodes, Role};

/// A position in each of two lists.
pub type Cut = (usize, usize);

/// In order, and without the two ends.
pub fn cuts(nodes: &Nodes, before: &[NodeId], after: &[NodeId]) -> Vec<Cut> {
    let end = (before.len(), after.len());
    let same_draws = nodes.draws(before) == nodes.draws(after);
    // A mask that comes or goes is checked together with all that is drawn below it.
    let mut masks_to_go = nodes.masks(before).wrapping_sub(nodes.masks(after));
    let (mut is_all_shared, mut is_transparent) = (true, true);
    let (mut found, mut here) = (Vec::new(), (0, 0));
    let (mut piece_is_shared, mut piece_changes_state) = (true, false);
    while here != end {
        let (left, right) = (&before[here.0..], &after[here.1..]);
        let is_shared = !left.is_empty() && left.first() == right.first();
        let (from_left, from_right) = match (is_shared, same_draws) {
            (true, _) => (1, 1),
            (false, true) => matching_draws(nodes, left, right),
            (false, false) => up_to_common_end(left, right),
        };
        let (left, right) = (&left[..from_left], &right[..from_right]);
        here = (here.0 + from_left, here.1 + from_right);
        masks_to_go = masks_to_go.wrapping_sub(nodes.masks(left)).wrapping_add(nodes.masks(right));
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
        } else if (masks_to_go == 0 || is_transparent) && here != end {
            found.push(here);
            (piece_is_shared, piece_changes_state) = (true, false);
        }
    }
    found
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

fn up_to_common_end(left: &[NodeId], right: &[NodeId]) -> Cut {
    let common = left.iter().rev().zip(right.iter().rev()).take_while(|(a, b)| a == b).count();
    (left.len() - common, right.len() - common)
}
