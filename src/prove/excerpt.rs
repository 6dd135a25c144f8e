//! Parts of a picture that show one place of a step.

use crate::facts::Survey;
use crate::file::Document;
use crate::hints::Place;
use crate::picture::{Command, Picture, Reach};

/// The indices of all commands but those of the `others`. `side` is 0 before the step, and 1 after it.
pub fn without_others(
    document: &Document,
    side: usize,
    own: &Place,
    others: &[&Place],
) -> Vec<usize> {
    let mut is_kept = vec![true; document.picture.commands.len()];
    others.iter().for_each(|other| is_kept[other.commands[side].clone()].fill(false));
    is_kept[own.commands[side].clone()].fill(true);
    (0..is_kept.len()).filter(|&index| is_kept[index]).collect()
}

pub fn of(document: &Document, indices: &[usize]) -> Document {
    let commands = indices.iter().map(|&index| document.picture.commands[index]).collect();
    Document { picture: Picture { commands, ..document.picture.clone() }, was_gzipped: false }
}

/// The place, what is in force there, and in each open block the last unchanged draw below it, since
/// some faults need a backdrop.
pub fn alone(
    document: &Document,
    survey: &Survey,
    side: usize,
    place: &Place,
    all: &[&Place],
) -> Document {
    #[derive(Default)]
    struct Block {
        state: Vec<usize>,
        backdrop: Option<usize>,
    }

    let (own, mut open) = (place.commands[side].clone(), vec![Block::default()]);
    for index in
        without_others(document, side, place, all).into_iter().take_while(|&it| it < own.start)
    {
        let (command, depth) = (document.picture.commands[index], open.len() - 1);
        let is_below =
            || survey.draw(index, true).is_some_and(|(_, hull)| !hull.is_apart(place.hull));
        match command {
            _ if command.opens_block() => open.push(Block { state: vec![index], backdrop: None }),
            Command::Restore => open.truncate(depth.max(1)),
            Command::Transform { .. }
            | Command::Clip { .. }
            | Command::Other { reach: Reach::Matrix | Reach::Anything, .. } => {
                open[depth].state.push(index)
            }
            _ if is_below() => open[depth].backdrop = Some(index),
            _ => {}
        }
    }
    let around = open.iter().flat_map(|block| block.state.iter().copied().chain(block.backdrop));
    let mut indices: Vec<usize> = around.chain(own).collect();
    indices.sort_unstable();
    let mut excerpt = of(document, &indices);
    excerpt.picture.commands.extend(vec![Command::Restore; open.len() - 1]);
    excerpt
}
