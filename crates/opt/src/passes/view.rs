//! What the rules know of a picture's commands.
//!
//! A survey decodes every draw, and adds up their roundings. Most passes find nothing to do, so the
//! rules first look at a sketch. That takes every command for listed, and works out only what is asked.

use std::cell::OnceCell;

use crate::facts::{DrawKind, Facts, Hull, Painted, Screens, State, Survey, Unlisted};
use crate::picture::{Command, Picture};

pub struct View {
    pub facts: Facts,
    screens: Screens,
    source: Source,
}

enum Source {
    Sketch(Sketch),
    Survey(Box<Survey>),
}

struct Sketch {
    start: Box<State>,
    entries: Vec<Entry>,
}

struct Entry {
    /// The latest matrix, clip or SaveLayer in force.
    cause: Option<u32>,
    state_after: OnceCell<Box<State>>,
    painted: OnceCell<Box<Painted>>,
}

impl View {
    pub fn new(picture: &Picture, screens: Screens) -> Self {
        let source = Source::Sketch(Sketch::new(picture, screens));
        Self { facts: Facts::default(), screens, source }
    }

    /// From now on, it knows what is listed.
    pub fn survey(&mut self, picture: &Picture) {
        self.source = Source::Survey(Box::new(self.survey_of(picture)));
    }

    pub fn survey_of(&self, picture: &Picture) -> Survey {
        Survey::for_screens(picture, &self.facts, self.screens)
    }

    /// After an edit.
    pub fn refresh(&mut self, picture: &Picture) {
        match self.source {
            Source::Sketch(_) => self.source = Source::Sketch(Sketch::new(picture, self.screens)),
            Source::Survey(_) => self.survey(picture),
        }
    }

    pub fn is_sketch(&self) -> bool {
        self.surveyed().is_none()
    }

    pub fn surveyed(&self) -> Option<&Survey> {
        if let Source::Survey(survey) = &self.source { Some(survey) } else { None }
    }

    pub fn unlisted(&self, index: usize) -> Option<&Unlisted> {
        self.surveyed()?.unlisted(index)
    }

    /// The state before a listed command.
    pub fn state(&self, picture: &Picture, index: usize) -> &State {
        match &self.source {
            Source::Sketch(sketch) => sketch.state(picture, &self.facts, index),
            Source::Survey(survey) => survey.state(index),
        }
    }

    /// For a listed draw.
    pub fn painted(&self, picture: &Picture, index: usize) -> Option<&Painted> {
        const ANYTHING: Painted = Painted {
            kind: DrawKind::Overlapping,
            hull: Hull::EVERYWHERE,
            drifts: false,
            is_scanned: false,
        };
        let sketch = match &self.source {
            Source::Sketch(sketch) => sketch,
            Source::Survey(survey) => return survey.painted(index),
        };
        let command = Some(&picture.commands[index]).filter(|it| it.is_draw())?;
        Some(sketch.entries[index].painted.get_or_init(|| {
            let state = sketch.state(picture, &self.facts, index);
            Box::new(self.facts.painted(picture, command, state).map_or(ANYTHING, |it| it.1))
        }))
    }
}

impl Sketch {
    fn new(picture: &Picture, screens: Screens) -> Self {
        let (mut cause, mut outer_causes) = (None, Vec::new());
        let entry = |(command, index): (&Command, u32)| {
            let entry = Entry { cause, state_after: OnceCell::new(), painted: OnceCell::new() };
            if command.opens_block() {
                outer_causes.push(cause);
            }
            cause = match command {
                Command::Transform { .. } | Command::Clip { .. } | Command::SaveLayer(_) => {
                    Some(index)
                }
                Command::Restore => outer_causes.pop().unwrap_or(cause),
                _ => cause,
            };
            entry
        };
        let entries = picture.commands.iter().zip(0..u32::MAX).map(entry).collect();
        Self { start: Box::new(State::start(picture.cull, screens)), entries }
    }

    fn state(&self, picture: &Picture, facts: &Facts, index: usize) -> &State {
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
            let after = facts.state_after(picture, index, before).ok().flatten();
            self.entries[index].state_after.get_or_init(|| Box::new(after.unwrap_or(*before)))
        })
    }
}
