//! Places that a step has left as they are, and yet moved onto the allow-list or off it. Whether a draw is
//! listed can depend on how many faint ones lie below it.

use std::ops::Range;

use crate::facts::{Facts, Survey};
use crate::listing;
use crate::picture::Picture;

pub struct Relisted<'a>([(&'a Picture, Survey); 2]);

impl<'a> Relisted<'a> {
    pub fn new(pictures: [&'a Picture; 2]) -> Self {
        Self(pictures.map(|picture| (picture, Survey::new(picture, &Facts::default()))))
    }

    pub fn holds(&self, place: &[Range<usize>; 2]) -> bool {
        let [(before, earlier), (after, later)] = &self.0;
        let pairs = || place[0].clone().zip(place[1].clone());
        place[0].len() == place[1].len()
            && pairs().any(|(a, b)| earlier.unlisted(a).is_some() != later.unlisted(b).is_some())
            && pairs().all(|(a, b)| listing::describe(before, a) == listing::describe(after, b))
    }
}
