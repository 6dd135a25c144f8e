//! A shape as contours of lines and curves.

use std::f64::consts::FRAC_1_SQRT_2;
use std::ops::Deref;

use super::{Hull, Space};
use crate::picture::{Point, Rect, Verb};

pub type Vector = [f64; 2];
/// Any segment, by the control points of a cubic.
pub type Cubic = [Vector; 4];

pub fn minus(a: Vector, b: Vector) -> Vector {
    [a[0] - b[0], a[1] - b[1]]
}

pub fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

pub fn cross(a: Vector, b: Vector) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

pub fn length(a: Vector) -> f64 {
    a[0].hypot(a[1])
}

fn is_between(from: Vector, point: Vector, to: Vector) -> bool {
    let (first, second) = (minus(point, from), minus(to, point));
    first[0] * second[1] == first[1] * second[0] && dot(first, second) >= 0.0
}

/// Up to four. A path has thousands of these lists, so they are not on the heap.
#[derive(Clone, Copy, Default)]
pub struct Points([Vector; 4], usize);

impl FromIterator<Vector> for Points {
    fn from_iter<I: IntoIterator<Item = Vector>>(points: I) -> Self {
        points.into_iter().fold(Self::default(), |Self(mut all, count), point| {
            all[count] = point;
            Self(all, count + 1)
        })
    }
}

impl Deref for Points {
    type Target = [Vector];

    fn deref(&self) -> &[Vector] {
        &self.0[..self.1]
    }
}

#[derive(Clone, Copy)]
pub struct Segment {
    pub verb: Verb,
    /// From its start to its end.
    pub points: Points,
    pub weight: f64,
}

impl Segment {
    pub fn line(from: Vector, to: Vector) -> Self {
        Self { verb: Verb::Line, points: Points::from_iter([from, to]), weight: 1.0 }
    }

    pub fn ends(&self) -> [Vector; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    pub fn is_point(&self) -> bool {
        self.points.iter().all(|&it| it == self.points[0])
    }

    pub fn is_upright_line(&self) -> bool {
        let [from, to] = self.ends();
        self.verb == Verb::Line && (from[0] == to[0] || from[1] == to[1])
    }

    /// Its point at this parameter, from 0 to 1.
    pub fn at(&self, t: f64) -> Vector {
        let s = 1.0 - t;
        let weights = match self.points.len() {
            2 => [s, t, 0.0, 0.0],
            3 => [s * s, 2.0 * s * t * self.weight, t * t, 0.0],
            _ => [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t],
        };
        let sum = |axis: usize| {
            self.points.iter().zip(weights).map(|(it, by)| it[axis] * by).sum::<f64>()
        };
        [0, 1].map(|axis| sum(axis) / weights.iter().sum::<f64>())
    }

    /// On the surface. `None` for a conic that no cubic follows to a quarter of a pixel.
    pub fn cubic(&self, space: &Space) -> Option<Cubic> {
        let points: Points = self.points.iter().map(|&it| space.place(it)).collect();
        let towards = |a: Vector, b: Vector, part: f64| [0, 1].map(|i| a[i] + part * (b[i] - a[i]));
        match points[..] {
            [a, b] => Some([a, towards(a, b, 1.0 / 3.0), towards(b, a, 1.0 / 3.0), b]),
            [a, control, b] => {
                let part = 4.0 / 3.0 * self.weight / (1.0 + self.weight);
                let leg = length(minus(a, control)).max(length(minus(b, control)));
                let error = 0.005 * (1.0 - self.weight).powi(2) * leg;
                ((0.49..=1.0).contains(&self.weight) && error <= 0.25)
                    .then(|| [a, towards(a, control, part), towards(b, control, part), b])
            }
            _ => points[..].try_into().ok(),
        }
    }
}

/// A closed one ends where it starts.
#[derive(Clone, Default)]
pub struct Contour {
    pub segments: Vec<Segment>,
    pub is_closed: bool,
}

impl Contour {
    /// A move that nothing follows gives none.
    pub fn all_of(verbs: &[Verb], points: &[Point], weights: &[f32]) -> Option<Vec<Self>> {
        let mut points = points.iter().map(|it| [it.x, it.y].map(f64::from));
        let (mut contours, mut weights) = (Vec::<Self>::new(), weights.iter());
        let (mut start, mut from) = ([0.0; 2], [0.0; 2]);
        for &verb in verbs {
            let count = match verb {
                Verb::Move => {
                    contours.push(Self::default());
                    start = points.next()?;
                    from = start;
                    continue;
                }
                Verb::Close => {
                    let contour = contours.last_mut()?;
                    contour.segments.extend((from != start).then(|| Segment::line(from, start)));
                    contour.is_closed = true;
                    continue;
                }
                Verb::Line => 1,
                Verb::Quad | Verb::Conic => 2,
                Verb::Cubic => 3,
            };
            let weight = if verb == Verb::Conic { f64::from(*weights.next()?) } else { 1.0 };
            let points = [from].into_iter().chain(points.by_ref().take(count)).collect();
            let segment = Segment { verb, points, weight };
            from = segment.ends()[1];
            contours.last_mut()?.segments.push(segment);
        }
        contours.retain(|it| it.is_closed || !it.segments.is_empty());
        Some(contours)
    }

    pub fn of_rrect(rect: Rect, radii: [Point; 4]) -> Self {
        let [left, top, right, bottom] = rect.edges().map(f64::from);
        let corners = [[left, top], [right, top], [right, bottom], [left, bottom]];
        let arcs = [0, 1, 2, 3].map(|at| {
            let ([x, y], Point { x: across, y: down }) = (corners[at], radii[at]);
            let level = [x + f64::from(if at % 3 == 0 { across } else { -across }), y];
            let upright = [x, y + f64::from(if at < 2 { down } else { -down })];
            let [from, to] = if at % 2 == 0 { [upright, level] } else { [level, upright] };
            let points = Points::from_iter([from, [x, y], to]);
            Segment { verb: Verb::Conic, points, weight: FRAC_1_SQRT_2 }
        });
        let with_side =
            |at: usize| [arcs[at], Segment::line(arcs[at].ends()[1], arcs[(at + 1) % 4].ends()[0])];
        // Corners that meet leave no side, however their radii were rounded.
        let noise = f64::from(f32::EPSILON) * corners.into_iter().map(length).fold(0.0, f64::max);
        let is_real = |it: &Segment| {
            length(minus(it.ends()[0], it.ends()[1]))
                > if it.verb == Verb::Line { noise } else { 0.0 }
        };
        let segments = (0..4).flat_map(with_side).filter(is_real).collect();
        Self { segments, is_closed: true }
    }

    pub fn points(&self) -> impl Iterator<Item = Vector> {
        self.segments.iter().flat_map(|it| it.points.iter().copied())
    }

    pub fn hull(&self) -> Hull {
        self.points().fold(Hull::NOWHERE, Hull::with)
    }

    /// The least and the most that it reaches in each of some directions.
    pub fn shadows(&self, margin: f64) -> [[f64; 2]; 24] {
        std::array::from_fn(|at| {
            // Whole numbers keep the axes exact.
            let slope = (at % 12) as f64 - 6.0;
            let direction = if at < 12 { [6.0, slope] } else { [-slope, 6.0] };
            let margin = margin * length(direction);
            let along = self.points().map(|it| dot(it, direction));
            along.fold([f64::INFINITY, f64::NEG_INFINITY], |[least, most], it| {
                [least.min(it - margin), most.max(it + margin)]
            })
        })
    }

    /// Closed as a fill closes it, and with a line for each curve that is one.
    pub fn filled(&self) -> Self {
        let straightened = |segment: &Segment| {
            let [from, to] = segment.ends();
            let is_straight = segment.points.iter().all(|&it| is_between(from, it, to));
            if is_straight { Segment::line(from, to) } else { *segment }
        };
        let closing = self.points().last().zip(self.points().next());
        let closing = closing.map(|(end, start)| Segment::line(end, start));
        Self {
            segments: self.segments.iter().map(straightened).chain(closing).collect(),
            is_closed: true,
        }
    }

    /// Without segments of no length, and with one line for several that run straight on.
    pub fn simplified(&self) -> Self {
        let joined = |first: &Segment, second: &Segment| {
            let ([from, joint], [_, to]) = (first.ends(), second.ends());
            ([first.verb, second.verb] == [Verb::Line; 2] && is_between(from, joint, to))
                .then(|| Segment::line(from, to))
        };
        let mut segments = Vec::<Segment>::new();
        for segment in self.segments.iter().filter(|it| !it.is_point()) {
            match segments.last().and_then(|last| joined(last, segment)) {
                Some(line) => *segments.last_mut().expect("it was joined") = line,
                None => segments.push(*segment),
            }
        }
        if let [first, .., last] = &segments[..]
            && let Some(line) = joined(last, first).filter(|_| self.is_closed)
        {
            segments[0] = line;
            segments.pop();
        }
        Self { segments, is_closed: self.is_closed }
    }

    /// Whether Skia may take it for a rectangle if it is alone in its path, and then strokes and
    /// dashes it by other rules (`SkStroke::strokePath`, `cull_path`).
    pub fn may_be_rect(&self) -> bool {
        self.segments.len() > 1 && self.segments.iter().all(Segment::is_upright_line)
    }
}
