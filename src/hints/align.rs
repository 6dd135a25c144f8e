//! Finds where two lists of commands can be cut, so that the pieces are checked apart.

use std::collections::HashMap;

use muskv_model::convert::NodeId;

use super::matching::Matching;
use super::outline::{Item, Masks, Role};
use crate::passes::{MAX_COVERING_COMMANDS, MAX_COVERING_NEIGHBOURS};

#[derive(Clone, Copy)]
pub struct Cut {
    /// A position in each list.
    pub at: (usize, usize),
    /// Whether a draw after it may paint over a change before it.
    pub is_under_cover: bool,
}

/// In order, and without the two ends.
pub fn cuts(matching: &Matching, before: &[Item], after: &[Item]) -> Vec<Cut> {
    let end = (before.len(), after.len());
    // A mask that comes or goes is checked together with all that is drawn below it.
    let mut masks_to_go = Masks::default().exchanged(before, after);
    let (mut is_all_shared, mut is_transparent) = (true, true);
    let (mut found, mut here) = (Vec::<Cut>::new(), (0, 0));
    let (mut piece_is_shared, mut piece_changes_state) = (true, false);
    let (mut moved, mut covers_end) = (Moved::new(before, after), 0);
    let (mut was_shared, mut was_lone) = (true, false);
    while here != end {
        let (left, right) = next_items(matching, &before[here.0..], &after[here.1..]);
        let is_shared = left == right;
        let lone = |is_meant: fn(&Item) -> bool| {
            let mut items = left.iter().map(|it| (0, it)).chain(right.iter().map(|it| (1, it)));
            !is_shared && items.any(|(side, it)| is_meant(it) && matching.has_lone_draw(side, it))
        };
        // A draw that comes or goes beside a changed one may have been merged with it.
        let is_lone = lone(|item| !item.role.has_body());
        if !is_shared && !was_shared && (is_lone || was_lone) {
            found.pop_if(|cut| cut.at == here);
        }
        (was_shared, was_lone) = (is_shared, is_lone);

        here = (here.0 + left.len(), here.1 + right.len());
        masks_to_go = masks_to_go.exchanged(right, left);
        moved.pass(left, right);
        let needs_cover = |a, b| is_clipped_anew(a, b) || loses_hole(a, b);
        if lone(|_| true) || needs_cover(left, right) || needs_cover(right, left) {
            covers_end = covers_end.max(here.0 + possible_covers(&before[here.0..]));
        }
        piece_is_shared &= is_shared;
        piece_changes_state |= left.iter().chain(right).any(|it| it.role.changes_state());
        is_all_shared &= is_shared;
        is_transparent = is_all_shared
            && match left[0].role {
                Role::Draw { clears, .. } => clears,
                role => is_transparent && role.changes_state(),
            };

        if piece_changes_state && !piece_is_shared {
            // Only the last piece of a block may leave another matrix or clip.
            break;
        } else if (masks_to_go == Masks::default() || is_transparent)
            && moved.is_settled()
            && here != end
        {
            found.push(Cut { at: here, is_under_cover: here.0 < covers_end });
            (piece_is_shared, piece_changes_state) = (true, false);
        }
    }
    found
}

/// The shortest starts of both lists that belong together. One of them holds something.
fn next_items<'a>(
    matching: &Matching,
    left: &'a [Item],
    right: &'a [Item],
) -> (&'a [Item], &'a [Item]) {
    let paired =
        |side, items: &[Item], at: usize| items.get(at).map(|it| matching.paired(side, it));
    let (from_left, from_right) = match (paired(0, left, 0), paired(1, right, 0)) {
        (_, None) => (1, 0),
        (None, _) => (0, 1),
        (Some(0), Some(0)) if left[0] == right[0] => (1, 1),
        (Some(0), _) if left.get(1) == right.first() => (1, 0),
        (_, Some(0)) if right.get(1) == left.first() => (0, 1),
        (Some(0), Some(0)) => {
            let gap =
                |side, items| (0..).take_while(|&at| paired(side, items, at) == Some(0)).count();
            let (left, right) = (&left[..gap(0, left)], &right[..gap(1, right)]);
            let pairs = left.iter().rev().zip(right.iter().rev());
            let common = pairs.take_while(|(a, b)| a == b).count();
            if left.len() == right.len() {
                (1, 1)
            } else {
                (left.len() - common, right.len() - common)
            }
        }
        (Some(0), _) => (1, 0),
        (_, Some(0)) => (0, 1),
        (Some(in_left), Some(in_right)) => {
            let (mut taken, mut totals) = ([1, 1], [in_left, in_right]);
            while totals[0] != totals[1] {
                let side = usize::from(totals[1] < totals[0]);
                let Some(more) = paired(side, [left, right][side], taken[side]) else { break };
                totals[side] += more;
                taken[side] += 1;
            }
            taken.into()
        }
    };
    (&left[..from_left], &right[..from_right])
}

/// Whether a draw has been put into a Save, after a clip.
fn is_clipped_anew(bare: &[Item], clipped: &[Item]) -> bool {
    let ([draw], [save]) = (bare, clipped) else { return false };
    matches!(&save.body[..], [clip, inner] if inner == draw && matches!(clip.role, Role::Clip { .. }))
}

/// Whether a Save no longer starts with the same difference clip.
fn loses_hole(before: &[Item], after: &[Item]) -> bool {
    let ([before], [after]) = (before, after) else { return false };
    [before.role, after.role] == [Role::Save; 2]
        && before.body.first().is_some_and(|it| it.role == Role::Clip { is_difference: true })
        && before.body.first() != after.body.first()
}

/// Among how many of the commands after a draw to look for its cover.
fn possible_covers(later: &[Item]) -> usize {
    let mut size = 0;
    let fits = |item: &&Item| {
        size += item.size;
        size <= MAX_COVERING_COMMANDS && !item.role.changes_state()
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
    fn new(before: &[Item], after: &[Item]) -> Self {
        let painting = before.iter().filter(|item| !item.draws.is_empty());
        let mut moved = Self { leads: painting.map(|it| (it.node, 0)).collect(), unsettled: 0 };
        moved.pass(before, after);
        moved.leads.retain(|_, lead| *lead == 0);
        Self { unsettled: 0, ..moved }
    }

    fn pass(&mut self, left: &[Item], right: &[Item]) {
        for (item, change) in left.iter().map(|it| (it, 1)).chain(right.iter().map(|it| (it, -1))) {
            let Some(lead) = self.leads.get_mut(&item.node) else { continue };
            self.unsettled -= usize::from(*lead != 0);
            *lead += change;
            self.unsettled += usize::from(*lead != 0);
        }
    }

    fn is_settled(&self) -> bool {
        self.unsettled == 0
    }
}
