//! Places that a step has left as they are, and that fail for a change elsewhere.

use std::cell::OnceCell;
use std::ops::Range;

use crate::facts::{Facts, Survey};
use crate::listing;
use crate::picture::Picture;

pub struct Bystanders<'a> {
    pictures: [&'a Picture; 2],
    /// Most failing places have changed, and need none.
    surveys: OnceCell<[Survey; 2]>,
}

impl<'a> Bystanders<'a> {
    pub fn new(pictures: [&'a Picture; 2]) -> Self {
        Self { pictures, surveys: OnceCell::new() }
    }

    /// If the place is one, a sentence that says why it fails.
    pub fn cause(&self, place: &[Range<usize>; 2]) -> Option<&'static str> {
        let [before, after] = self.pictures;
        let mut pairs = place[0].clone().zip(place[1].clone());
        let is_same = |(a, b)| listing::describe(before, a) == listing::describe(after, b);
        if place[0].len() != place[1].len() || !pairs.clone().all(is_same) {
            return None;
        }
        let survey = |picture| Survey::new(picture, &Facts::default());
        let [earlier, later] = self.surveys.get_or_init(|| self.pictures.map(survey));
        pairs.find_map(|(a, b)| match (earlier.unlisted(a), later.unlisted(b)) {
            (None, None) => None,
            (Some(run), Some(_)) => run.reads_back.then_some(
                "These commands are the same, but they may magnify or move what lies below them, and that has changed",
            ),
            // Whether a draw is listed can depend on how many faint ones lie below it.
            _ => Some(
                "These commands are the same, but a change elsewhere moves them onto the allow-list or off it",
            ),
        })
    }
}
