//! How one term becomes another.

use std::ops::Range;

use muskv_model::term::TermId;

use crate::facts::Hull;

pub struct Change {
    pub before: TermId,
    pub after: TermId,
    pub edit: Edit,
    /// The number of commands, on both sides, that it leaves to the checker, and of steps on the way to them.
    pub size: usize,
}

pub enum Edit {
    Same,
    Changed(Place),
    Seq(Box<[Change; 2]>),
    /// The same, where the second half may paint over what changes in the first.
    Under(Box<[Change; 2]>),
    /// With the paint of the block, if it is a layer.
    Inside(Option<TermId>, Box<Change>),
}

/// Commands of two pictures that the checker compares by themselves.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    /// Before and after. One of them may be empty.
    pub commands: [Range<usize>; 2],
    /// A box around all that they paint.
    pub hull: Hull,
}

impl Change {
    /// In the order of the pictures.
    pub fn places(&self) -> Vec<&Place> {
        let (mut places, mut pending) = (Vec::new(), vec![self]);
        while let Some(change) = pending.pop() {
            match &change.edit {
                Edit::Same => {}
                Edit::Changed(place) => places.push(place),
                Edit::Seq(halves) | Edit::Under(halves) => pending.extend(halves.iter().rev()),
                Edit::Inside(_, body) => pending.push(body),
            }
        }
        places
    }
}
