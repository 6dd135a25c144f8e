//! The places at which a step fails.

use std::fmt;
use std::ops::Range;

use serde::Serialize;

use super::excerpt;
use crate::Guarantee;
use crate::explain::{self, Bystanders, Focus, Mismatch};
use crate::file::Document;
use crate::hints::Place;

/// Each explanation optimizes both pictures. The places after these are only listed.
const MAX_EXPLAINED: usize = 10;

#[derive(Clone, Debug, Serialize)]
pub struct FailingPlace {
    before: Commands,
    after: Commands,
    #[serde(skip)]
    pub place: Place,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mismatch: Option<Mismatch>,
    /// Whether Skia draws it differently, if Skia drew it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub differs: Option<bool>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub counterexample: Option<Counterexample>,
    /// The folder that holds it as a pair of its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pair: Option<String>,
}

/// Numbered as `dump --listing` does. If there are none, `last` is one less than `first`.
#[derive(Clone, Copy, Debug, Serialize)]
struct Commands {
    first: i64,
    last: i64,
}

impl Commands {
    fn of(range: &Range<usize>) -> Self {
        Self { first: range.start as i64, last: range.end as i64 - 1 }
    }
}

impl fmt::Display for Commands {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.last - self.first {
            ..0 => write!(out, "nothing at {}", self.first),
            0 => write!(out, "command {}", self.first),
            _ => write!(out, "commands {} to {}", self.first, self.last),
        }
    }
}

impl FailingPlace {
    /// Says for each of the `failing` places why it does not keep `guarantee`. `all` are the step's places.
    pub fn list(
        documents: [&Document; 2],
        guarantee: Guarantee,
        mut failing: Vec<&Place>,
        all: &[&Place],
    ) -> Vec<Self> {
        // All that a nested picture holds has the number of the command that draws it.
        failing.dedup_by_key(|place| &place.commands);
        // A bystander is no rewrite, and only distracts from one that fails.
        let bystanders = Bystanders::new(documents.map(|it| &it.picture));
        let is_rewrite = |place: &&Place| bystanders.cause(&place.commands).is_none();
        if failing.iter().any(is_rewrite) {
            failing.retain(is_rewrite);
        }
        let describe = |(position, place): (usize, &Place)| {
            let explain = || {
                let kept =
                    [0, 1].map(|side| excerpt::without_others(documents[side], side, place, all));
                explain::mismatch(
                    documents,
                    guarantee,
                    &Focus { place: place.commands.clone(), kept },
                )
            };
            let [before, after] = place.commands.each_ref().map(Commands::of);
            let mismatch = (position < MAX_EXPLAINED).then(explain);
            Self {
                before,
                after,
                place: place.clone(),
                mismatch,
                differs: None,
                counterexample: None,
                pair: None,
            }
        };
        failing.into_iter().enumerate().map(describe).collect()
    }

    /// As in "commands 3 to 9 before, command 3 after".
    pub fn location(&self) -> String {
        format!("{} before, {} after", self.before, self.after)
    }
}

impl fmt::Display for FailingPlace {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "Place: {}.", self.location())?;
        if let Some(mismatch) = &self.mismatch {
            write!(out, "\n{}", mismatch.to_string().trim_end())?;
        }
        match (&self.counterexample, self.differs) {
            (Some(pixel), _) => write!(out, "\n{pixel}")?,
            (None, Some(_)) => write!(out, "\nSkia finds no pixel that shows this.")?,
            (None, None) => {}
        }
        self.pair.iter().try_for_each(|folder| write!(out, "\nAs a pair of its own: {folder}"))
    }
}

#[derive(Clone, Debug, Serialize)]
pub struct Counterexample {
    pub x: i32,
    pub y: i32,
    /// The scale of the drawing, in whose pixels `x` and `y` count.
    pub scale: f64,
    /// Premultiplied RGBA.
    pub before: [u8; 4],
    pub after: [u8; 4],
    /// The colour that both were drawn on.
    pub backdrop: [u8; 4],
    /// Drawn with stand-ins for the images and fonts that JSON lacks.
    pub stand_ins: bool,
    /// Before, difference and after, side by side.
    pub image: Option<String>,
}

impl fmt::Display for Counterexample {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { x, y, before, after, backdrop, .. } = self;
        write!(
            out,
            "Skia draws pixel ({x}, {y}) as {before:?} before and {after:?} after, on a backdrop \
             of {backdrop:?} (premultiplied RGBA)"
        )?;
        if self.scale != 1.0 {
            write!(out, ", at a scale of {}", self.scale)?;
        }
        if self.stand_ins {
            write!(out, ", with stand-ins for images and fonts")?;
        }
        self.image.iter().try_for_each(|image| write!(out, "\nSide by side: {image}"))
    }
}
