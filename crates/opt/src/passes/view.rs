//! What the rules know of a picture's commands.
//!
//! A survey decodes every draw, and adds up their roundings. Most passes find nothing to do, so the
//! rules first look at a sketch.

use super::sketch::Sketch;
use crate::facts::{DrawKind, Facts, Painted, Screens, State, Survey, Unlisted};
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

impl View {
    pub fn new(picture: &Picture, screens: Screens) -> Self {
        let source = Source::Sketch(Sketch::new(picture, screens));
        Self { facts: Facts::default(), screens, source }
    }

    /// From now on, it takes every command for listed.
    pub fn sketch(&mut self, picture: &Picture) {
        self.source = Source::Sketch(Sketch::new(picture, self.screens));
    }

    /// From now on, it knows what is listed.
    pub fn survey(&mut self, picture: &Picture) {
        let old = match std::mem::replace(&mut self.source, Source::Survey(Box::default())) {
            Source::Survey(survey) => *survey,
            Source::Sketch(_) => Survey::default(),
        };
        self.source = Source::Survey(Box::new(old.redone(picture, &self.facts, self.screens)));
    }

    /// After an edit.
    pub fn refresh(&mut self, picture: &Picture) {
        if self.is_sketch() { self.sketch(picture) } else { self.survey(picture) }
    }

    pub fn lists_start(&self, picture: &Picture, end: usize) -> bool {
        Survey::lists_start(picture, &self.facts, self.screens, end)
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

    /// The first command of each unlisted run, and its length. One cause can take a draw, or its whole layer.
    pub fn unlisted_runs(&self, picture: &Picture) -> Vec<(Option<Command>, usize)> {
        #[expect(clippy::eq_op, reason = "a command with a NaN equals no other, so it is left out")]
        let comparable = |index: usize| Some(picture.commands[index]).filter(|it| it == it);
        let runs = self.surveyed().into_iter().flat_map(Survey::unlisted_runs);
        runs.map(|it| (comparable(it.start), it.end - it.start)).collect()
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
        match &self.source {
            Source::Sketch(sketch) => sketch.painted(picture, &self.facts, index),
            Source::Survey(survey) => survey.painted(index),
        }
    }

    /// For a listed draw.
    pub fn draw_kind(&self, picture: &Picture, index: usize) -> Option<DrawKind> {
        match &self.source {
            Source::Sketch(sketch) => sketch.draw_kind(picture, &self.facts, index),
            Source::Survey(survey) => survey.draw_kind(index),
        }
    }
}
