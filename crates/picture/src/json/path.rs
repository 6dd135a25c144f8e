//! Paths, from JSON.

use super::error::{Invalid, Parsed};
use super::value::Json;
use crate::picture::{FillType, Outline, Path, Point, Verb};
use crate::skp::path::FILLS;

pub const FILL_NAMES: [&str; 4] = ["winding", "evenOdd", "inverseWinding", "inverseEvenOdd"];
pub const VERB_NAMES: [&str; 6] = ["move", "line", "quad", "conic", "cubic", "close"];

/// A path's outline, built or walked verb by verb.
#[derive(Clone, Default)]
pub struct Verbs {
    verbs: Vec<Verb>,
    pub points: Vec<Point>,
    weights: Vec<f32>,
    pub contour_start: Point,
}

impl Verbs {
    /// As in Skia, drawing on from a closed contour starts a new one at the same place.
    pub fn push(&mut self, verb: Verb, points: &[Point], weight: Option<f32>) {
        let is_open = self.verbs.last().is_some_and(|&last| last != Verb::Close);
        match verb {
            Verb::Move => self.contour_start = points[0],
            Verb::Close if !is_open => return,
            _ if !is_open => self.push(Verb::Move, &[self.contour_start], None),
            _ => {}
        }
        self.verbs.push(verb);
        self.points.extend(points);
        self.weights.extend(weight);
    }

    pub fn into_path(self, fill: FillType) -> Path {
        let Self { verbs, points, weights, .. } = self;
        Path { fill, outline: Outline::Verbs { verbs, points, weights } }
    }
}

/// Each verb with its points and weight. A path in the short form has none.
pub fn segments(path: &Path) -> impl Iterator<Item = (Verb, &[Point], Option<f32>)> {
    let (verbs, mut points, weights): (&[_], &[_], &[_]) = match &path.outline {
        Outline::Verbs { verbs, points, weights } => (verbs, points, weights),
        Outline::RRect(_) => (&[], &[], &[]),
    };
    let mut weights = weights.iter().copied();
    verbs.iter().map(move |&verb| {
        let own;
        (own, points) = points.split_at(verb.point_count());
        (verb, own, if verb == Verb::Conic { weights.next() } else { None })
    })
}

pub fn read(path: &Json) -> Parsed<Path> {
    let fill = path.required("fillType", |fill| fill.one_of(&FILL_NAMES))?;
    let mut verbs = Verbs::default();
    path.required("verbs", |list| {
        list.items()?.iter().try_for_each(|verb| read_verb(verb, &mut verbs))
    })?;
    Ok(verbs.into_path(FILLS[fill]))
}

fn read_verb(verb: &Json, verbs: &mut Verbs) -> Parsed<()> {
    match verb.entries() {
        [] if verb.text() == Ok("close") => verbs.push(Verb::Close, &[], None),
        [(name, to)] if name == "move" => verbs.push(Verb::Move, &[to.point()?], None),
        [(name, to)] if name == "line" => verbs.push(Verb::Line, &[to.point()?], None),
        [(name, to)] if name == "quad" => {
            verbs.push(Verb::Quad, &to.fixed::<_, 2>(Json::point)?, None)
        }
        [(name, to)] if name == "cubic" => {
            verbs.push(Verb::Cubic, &to.fixed::<_, 3>(Json::point)?, None)
        }
        [(name, to)] if name == "conic" => {
            let [control, end, weight] = to.tuple()?;
            verbs.push(Verb::Conic, &[control.point()?, end.point()?], Some(weight.scalar()?));
        }
        _ => return Err(Invalid::expected(&format!("one of {}", VERB_NAMES.join(", ")))),
    }
    Ok(())
}
