//! What Skia and Lean say of pairs of pictures, for the tests on random programs.

use std::fs;

use muskv::{Guarantee, Pass, Picture};

use super::{pixels, prove_by_lean, traces};

/// How much of the image a rewrite keeps, or is proved to keep.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Strength {
    None,
    Loose,
    Exact,
}

impl Strength {
    /// Eagerly, since the shapes of a random program are small.
    pub fn optimize(self, picture: &mut Picture) -> usize {
        let guarantee = if self == Self::Exact { Guarantee::Exact } else { Guarantee::Loose };
        picture.optimize_eagerly(Pass::ALL, guarantee)
    }
}

/// Two `.skp` files.
#[derive(Clone)]
pub struct Pair {
    pub before: Vec<u8>,
    pub after: Vec<u8>,
}

impl Pair {
    /// The most that may be claimed of it, by Skia's pixels.
    pub fn allows(&self) -> Strength {
        let error = if self.before == self.after {
            0
        } else {
            pixels::largest_error(&self.before, &self.after)
        };
        match error > 8 && self.differs_at(1) {
            // Thin shapes can fill a whole block with edges, but not once they are magnified.
            true if self.differs_at(4) => Strength::None,
            false if error <= 16 => Strength::Exact,
            _ => Strength::Loose,
        }
    }

    pub fn draws_differently(&self) -> bool {
        self.allows() == Strength::None
    }

    /// Whether they differ beyond anti-aliasing.
    pub fn differs_at(&self, zoom: i32) -> bool {
        pixels::draw_differently_at(zoom, &self.before, &self.after)
    }
}

/// What Lean proves of each pair. Anything but a proof or a rejection, such as a time-out, panics.
pub fn strengths(pairs: &[Pair]) -> Vec<Strength> {
    if pairs.is_empty() {
        return Vec::new();
    }
    let folder = tempfile::tempdir().unwrap();
    for (number, pair) in pairs.iter().enumerate() {
        let trace = folder.path().join(format!("{number:06}"));
        fs::create_dir(&trace).unwrap();
        fs::write(trace.join("src.skp"), &pair.before).unwrap();
        fs::write(trace.join("opt1.skp"), &pair.after).unwrap();
    }
    let finished = prove_by_lean(&[&folder.path(), &"--json"]);
    assert!(matches!(finished.status, Some(0 | 1)), "{}", finished.stderr);
    let strength =
        |step: &serde_json::Value| match (step["guarantee"].as_str(), step["reason"].as_str()) {
            (Some("exact"), None) => Strength::Exact,
            (Some("loose"), None) => Strength::Loose,
            (_, Some("mismatch")) => Strength::None,
            _ => panic!("Lean gave no answer: {step}"),
        };
    let strengths: Vec<Strength> = traces::steps(&finished).iter().map(strength).collect();
    assert_eq!(strengths.len(), pairs.len());
    strengths
}

pub fn proved(pairs: &[Pair]) -> Vec<bool> {
    strengths(pairs).into_iter().map(|strength| strength > Strength::None).collect()
}
