//! A stand-in for a survey, which takes every command for listed and works out only what is asked.

use std::cell::OnceCell;

use crate::facts::{DrawKind, Edge, Facts, Painted, Screens, State};
use crate::picture::{ClipOp, Command, Picture};

pub struct Sketch {
    start: Box<State>,
    entries: Vec<Entry>,
}

#[derive(Default)]
struct Entry {
    /// The latest matrix, clip or SaveLayer in force.
    cause: Option<u32>,
    state_after: OnceCell<Box<State>>,
    painted: OnceCell<Box<Painted>>,
    kind: OnceCell<DrawKind>,
}

impl Sketch {
    pub fn new(picture: &Picture, screens: Screens) -> Self {
        let (mut cause, mut outer_causes) = (None, Vec::new());
        let entry = |(command, index): (&Command, u32)| {
            let entry = Entry { cause, ..Entry::default() };
            if command.opens_block() {
                outer_causes.push(cause);
            }
            if command.sets_state() {
                cause = Some(index);
            } else if matches!(command, Command::Restore) {
                cause = outer_causes.pop().unwrap_or(cause);
            }
            entry
        };
        let entries = picture.commands.iter().zip(0..u32::MAX).map(entry).collect();
        Self { start: Box::new(State::start(picture.cull, screens)), entries }
    }

    pub fn state(&self, picture: &Picture, facts: &Facts, index: usize) -> &State {
        let (mut state, mut unknown, mut index) = (&*self.start, Vec::new(), index);
        while let Some(cause) = self.entries[index].cause {
            index = cause as usize;
            if let Some(known) = self.entries[index].state_after.get() {
                state = known;
                break;
            }
            unknown.push(index);
        }
        unknown.into_iter().rev().fold(state, |before, index| {
            let after = || Box::new(state_after(picture, facts, index, before).unwrap_or(*before));
            self.entries[index].state_after.get_or_init(after)
        })
    }

    pub fn painted(&self, picture: &Picture, facts: &Facts, index: usize) -> Option<&Painted> {
        let draw = Some(&picture.commands[index]).filter(|it| it.is_draw())?;
        Some(self.entries[index].painted.get_or_init(|| {
            let space = &self.state(picture, facts, index).space;
            Box::new(Painted::of(facts.figure_of(picture, draw, space).ok().flatten(), space))
        }))
    }

    pub fn draw_kind(&self, picture: &Picture, facts: &Facts, index: usize) -> Option<DrawKind> {
        let draw = Some(&picture.commands[index]).filter(|it| it.is_draw())?;
        Some(*self.entries[index].kind.get_or_init(|| {
            let space = &self.state(picture, facts, index).space;
            facts.draw(picture, draw, space).map_or(DrawKind::Overlapping, |it| it.kind)
        }))
    }
}

/// `None` if its numbers mean nothing.
fn state_after(picture: &Picture, facts: &Facts, index: usize, before: &State) -> Option<State> {
    match picture.commands[index] {
        Command::SaveLayer(layer) => Some(facts.layer_as_if_listed(picture, index, &layer, before)),
        Command::Clip { shape, op, anti_alias } => {
            let figure = facts.figure(picture, shape, Edge::of_clip(anti_alias))?;
            Some(before.clipped(index, &figure, op == ClipOp::Difference))
        }
        _ => facts.state_after(picture, index, before).ok().flatten(),
    }
}
