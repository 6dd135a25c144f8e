//! The contours of paths, and other ways to spell them.

use std::f32::consts::FRAC_1_SQRT_2;

use super::Aim;
use crate::given::{Contour, Point};
use crate::program::Edges;

pub fn towards(from: Point, to: Point, part: f32) -> Point {
    [0, 1].map(|axis| from[axis] + part * (to[axis] - from[axis]))
}

/// Skia strokes, dashes, blurs and clips to a rectangle by other rules.
pub fn frame([left, top, right, bottom]: Edges) -> Contour {
    Contour::of_lines(&[[left, top], [right, top], [right, bottom], [left, bottom]], true)
}

impl Aim {
    pub fn contour(&self) -> Contour {
        match self.below(10) {
            0 | 1 => frame(self.area()),
            2 => self.convex(),
            3 => self.looped(),
            _ => self.walk(),
        }
    }

    /// That of a conic.
    fn weight(&self) -> f32 {
        self.pick(&[1.0, 1.0, FRAC_1_SQRT_2, 0.49, 3.0])
    }

    /// A walk with legs and turns on which the stroker branches (`SkPathStroker`, `SkStrokerPriv.cpp`).
    pub fn walk(&self) -> Contour {
        let (mut at, mut heading) = (self.point(), self.between(0.0..6.3));
        let (first, most_controls, grid) = (at, self.pick(&[0, 3]), self.pick(&[1.0, 4.0, 4096.0]));
        let mut segments = Vec::new();
        for _ in 0..1 + self.below(5) {
            let mut points = vec![at];
            let controls = self.below(most_controls);
            for leg in 0..=controls {
                let sharp = self.sign() * self.beside(&[0.0, 0.022, 1.571, 2.636, 3.04, 3.13]);
                let gentle = self.between(-0.7..0.7);
                let any = self.between(-3.0..3.0);
                heading += if leg == 0 {
                    self.pick(&[sharp, any, any])
                } else {
                    self.pick(&[gentle, any])
                };
                let long = self.between(6.0..40.0) / (controls as f32 + 1.0).sqrt();
                let length = self.pick(&[long, long, long, long, self.beside(&[0.002, 0.25, 1.0])]);
                let (sin, cos) = heading.sin_cos();
                at = [at[0] + length * cos, at[1] + length * sin]
                    .map(|it| (it.clamp(-8.0, 72.0) * grid).round() / grid);
                points.push(at);
            }
            segments.push((points, self.weight()));
        }
        let is_closed = self.chance(0.5);
        segments.extend(is_closed.then(|| (vec![at, first], 1.0)));
        Contour { segments, is_closed }
    }

    /// A curve takes it back to just beside its start. The stroker skips the line that closes it.
    pub fn looped(&self) -> Contour {
        let Contour { mut segments, .. } = self.walk();
        segments.truncate(1 + self.below(3));
        let (first, last) = (segments[0].0[0], *segments.last().unwrap().0.last().unwrap());
        let near = [first[0], first[1] - self.beside(&[1e-5, 1e-5, 0.002])];
        segments.extend([(vec![last, self.point(), near], 1.0), (vec![near, first], 1.0)]);
        Contour { segments, is_closed: true }
    }

    /// A triangle with its corners barely cut off. Skia fills a lone convex contour by other rules, and
    /// drops a side that snaps to no height (`aaa_walk_convex_edges`).
    pub fn convex(&self) -> Contour {
        let corners = [(); 3].map(|()| self.point());
        let cut = |at: usize, next: usize| {
            towards(corners[at], corners[next % 3], self.pick(&[0.0, self.between(0.0..0.005)]))
        };
        let mut points: Vec<Point> =
            (0..3).flat_map(|at| [cut(at, at + 2), cut(at, at + 1)]).collect();
        points.dedup();
        Contour::of_lines(&points, true)
    }

    /// A bow tie that runs past its left and its lowest corner, and straight back. All its other turns then
    /// go one way, so Skia takes it for convex (`Convexicator`).
    pub fn spurred(&self) -> Contour {
        let [x, y] = [(); 2].map(|()| [0.0, 15.0, 30.0, 45.0].map(|it| it + self.whole(2..17)));
        let ([left, lowest], spur) = ([[x[0], y[2]], [x[1], y[3]]], self.between(0.1..4.0));
        let [beside, below] = [[x[0] - spur, y[2]], [x[1], y[3] + spur]];
        let points = [[x[2], y[0]], [x[3], y[1]], left, beside, left, lowest, below, lowest];
        Contour::of_lines(&points, true)
    }

    /// A rectangle with one more point, which lies in this row beside its first corner. It may start at any of
    /// them, and Skia sees a rectangle even if it is left open (`SkPathPriv::IsRectContour`).
    pub fn padded_frame(&self, [left, top, right, bottom]: Edges, row: f32) -> Contour {
        let mut points =
            [[left, top], [left + 2.0, row], [right, top], [right, bottom], [left, bottom]];
        points.rotate_left(self.below(5));
        Contour::of_lines(&points, self.chance(0.5))
    }

    /// Short curves around the middle, each of which turns less tightly than a pen of this width. With the
    /// kinks between them, which are too slight for a join, they turn more tightly.
    pub fn coil(&self, width: f32) -> Contour {
        let (leg, kink) = (width * self.between(0.011..0.016), self.between(0.01..0.024));
        let bend = 4.0 * leg / width * self.between(0.7..1.0);
        let (mut at, mut heading) = ([32.0, 32.0 - 2.0 * leg / (bend + kink)], 0.0_f32);
        let mut step = |turn: f32| {
            let from = at;
            at = [at[0] + leg * heading.cos(), at[1] + leg * heading.sin()];
            heading += turn;
            [from, at]
        };
        let curve = |_| {
            let ([from, control], [_, to]) = (step(bend), step(kink));
            (vec![from, control, to], 1.0)
        };
        Contour { segments: (0..self.count()).map(curve).collect(), is_closed: false }
    }

    /// Copies of a curve that starts so slowly that the stroker may give up on it. It then has less depth
    /// left for the rest of the path (`SkPathStroker::cubicStroke`).
    pub fn stalling(&self) -> Contour {
        let ([x, y], end) = (self.point(), self.point());
        let curve = vec![[x, y], [x, y + self.beside(&[4e-6, 1e-4])], self.point(), end];
        let there_and_back = [(curve, 1.0), (vec![end, [x, y]], 1.0)];
        Contour { segments: vec![there_and_back; self.count()].concat(), is_closed: false }
    }

    /// Another start or direction, a needless verb, another degree, or points that are off by the tolerance.
    pub fn respelled(&self, mut contours: Vec<Contour>) -> Vec<Contour> {
        for _ in 0..1 + self.below(2) {
            let chosen = self.below(contours.len());
            let Contour { segments, is_closed } = &mut contours[chosen];
            let at = self.below(segments.len());
            let (points, weight) = segments[at].clone();
            match (self.below(8), &points[..]) {
                (0 | 1, _) if *is_closed => segments.rotate_left(at),
                (2, _) => segments.insert(at, (vec![points[0]; 2 + self.below(3)], self.weight())),
                (3, &[from, to]) => {
                    let middle =
                        towards(from, to, self.pick(&[0.5, 0.875, 1.0 / 64.0, 63.0 / 64.0]));
                    segments.splice(at..=at, [(vec![from, middle], 1.0), (vec![middle, to], 1.0)]);
                }
                (3, &[from, control, to]) => {
                    let part = 4.0 / 3.0 * weight / (1.0 + weight);
                    segments[at].0 =
                        vec![from, towards(from, control, part), towards(to, control, part), to];
                }
                (4, _) => {
                    let speck = vec![self.pick(&[points[0], self.point()]); 1 + self.below(2)];
                    contours.insert(chosen + self.below(2), Contour::of_segment(speck, 1.0));
                }
                (5, _) => {
                    let by = [(); 2].map(|()| self.between(-1.0..1.0) / 750.0);
                    let moved = |it: Point| {
                        if it == points[0] { [it[0] + by[0], it[1] + by[1]] } else { it }
                    };
                    contours[chosen] = contours[chosen].mapped(moved);
                }
                _ => {
                    segments.reverse();
                    segments.iter_mut().for_each(|it| it.0.reverse());
                }
            }
        }
        contours
    }
}
