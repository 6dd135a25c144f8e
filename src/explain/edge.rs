//! Says why a step that keeps the image away from edges is not exact.

use super::difference::{self, Difference, Sides, lone_layer};
use super::mark::Kind;
use super::side::Side;
use crate::picture::Command;

pub fn first(sides: &Sides) -> Option<Difference> {
    let by_layer = || [0, 1].into_iter().find_map(|side| lone_layer(sides, side, usize::MAX));
    by_layer().or_else(|| by_draw(sides)).or_else(|| difference::first(sides))
}

/// The first two draws that meet different soft edges, or whose colours agree only in sRGB.
fn by_draw(sides: &Sides) -> Option<Difference> {
    let [before, after] = sides;
    let draws = before
        .marks
        .all
        .iter()
        .zip(&after.marks.all)
        .filter(|(old, new)| old.kind == Kind::Draw && new.kind == Kind::Draw);
    draws.into_iter().find_map(|(old, new)| {
        let both =
            format!("{} before and {} after", before.mention(old.index), after.mention(new.index));
        let edges = [(before, old), (after, new)].map(|(side, mark)| {
            let indices = side.clips_on(mark).map(|clip| clip.index).chain([mark.index]);
            indices.filter(|&index| is_soft(side, index)).collect::<Vec<_>>()
        });
        let sentence = if old.paint != new.paint {
            format!("The colours of {both} agree only on an sRGB surface")
        } else if edges[0].len() != edges[1].len() {
            let more = usize::from(edges[1].len() > edges[0].len());
            let (side, index) = (&sides[more], edges[more][0]);
            format!(
                "The edges differ between {both}: the soft edge of {} counts once more {}",
                side.mention(index),
                side.name
            )
        } else {
            return None;
        };
        Some(Difference {
            sentence,
            commands: [Some(before.origin(old.index)), Some(after.origin(new.index))],
            rule: None,
        })
    })
}

fn is_soft(side: &Side, index: usize) -> bool {
    match side.optimized.commands[index] {
        Command::Clip { anti_alias, .. } => anti_alias,
        Command::SaveLayer(_) => false,
        command => side.optimized.paint_or_default(command.paint()).anti_alias,
    }
}
