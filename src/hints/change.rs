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
    /// One place, in which a layer becomes a Save. The checker has a quick way for that.
    Dissolved {
        place: Place,
        layer: TermId,
        /// The shape of the clip that stands in for its bounds.
        clip: Option<TermId>,
        body: Box<Change>,
    },
}

/// Commands of two pictures that the checker compares by themselves.
#[derive(Clone, Debug, PartialEq)]
pub struct Place {
    /// Before and after. One of them may be empty.
    pub commands: [Range<usize>; 2],
    /// A box around all that they paint.
    pub hull: Hull,
    /// In commands of μSkia, on both sides.
    pub size: usize,
}

impl Change {
    pub fn new([before, after]: [TermId; 2], edit: Edit) -> Self {
        let edit = if before == after { Edit::Same } else { edit };
        let size = match &edit {
            Edit::Same => 0,
            Edit::Changed(place) | Edit::Dissolved { place, .. } => place.size,
            Edit::Seq(halves) | Edit::Under(halves) => 1 + halves[0].size + halves[1].size,
            Edit::Inside(_, body) => 1 + body.size,
        };
        Self { before, after, edit, size }
    }

    /// In the order of the pictures.
    pub fn places(&self) -> Vec<&Place> {
        let (mut places, mut pending) = (Vec::new(), vec![self]);
        while let Some(change) = pending.pop() {
            match &change.edit {
                Edit::Same => {}
                Edit::Changed(place) | Edit::Dissolved { place, .. } => places.push(place),
                Edit::Seq(halves) | Edit::Under(halves) => pending.extend(halves.iter().rev()),
                Edit::Inside(_, body) => pending.push(body),
            }
        }
        places
    }
}
