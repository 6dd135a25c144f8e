//! What a clip or a draw covers.

use super::downcast::{filled_rrect, is_padded_rect};
use super::pen::FLAT;
use super::{Facts, Hull, Space, bends};
use crate::picture::{self, PathId, Picture, Point, RRect, Rect, Shape};

/// Of a conic. Floats cancel in the stroke of a far heavier one, which then leaves its box (`SkPathStroker::conicPerpRay`).
const MAX_WEIGHT: f32 = 8.0;

/// A `Shape` of `Spec/Command.lean`, without its symbols.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figure {
    pub outline: Outline,
    pub edge: Edge,
    /// Its edges are in order.
    pub bounds: Rect,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Outline {
    Rect,
    RRect([Point; 4]),
    Path,
    /// With its width.
    Stroke(f32),
    Image,
    /// These two may reach two pixels past their bounds.
    Near,
    /// Also a blur that Skia stretches from a mask.
    Glyphs,
    Inverse,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Edge {
    Hard,
    /// As a clip is covered.
    Soft,
    /// Drawn by the scan converter, which covers it otherwise than the same shape as a clip.
    SoftPath,
    /// A filled rectangle is covered by area.
    SoftRect,
}

impl Edge {
    pub fn of_clip(anti_alias: bool) -> Self {
        if anti_alias { Self::Soft } else { Self::Hard }
    }

    pub fn of_path(anti_alias: bool) -> Self {
        if anti_alias { Self::SoftPath } else { Self::Hard }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct PathFacts {
    /// `None` if it is not finite.
    figure: Option<(Outline, Rect)>,
    pub verbs: usize,
    /// Whether Skia may take it for a rectangle, though it is more than one line for each side.
    pub(super) is_padded_rect: bool,
    pub(super) has_heavy_conic: bool,
    /// Whether it is a rounded rectangle that was made anticlockwise.
    pub(super) is_reversed: bool,
    /// At least how far it is from convex.
    pub(super) dent: f64,
}

fn of_rrect(rrect: &RRect) -> (Outline, Rect) {
    let is_square = rrect.radii == [Point::default(); 4];
    (if is_square { Outline::Rect } else { Outline::RRect(rrect.radii) }, rrect.rect)
}

impl Facts {
    pub fn path(&self, picture: &Picture, id: PathId) -> PathFacts {
        self.paths.get(id, || {
            let path = picture.resources.path(id);
            let bounds =
                if path.verb_count() == 0 { Some(Rect::default()) } else { path.outline_hull() };
            let outline = if path.is_inverse() { Outline::Inverse } else { Outline::Path };
            let figure =
                filled_rrect(&path).map(|it| of_rrect(&it)).or(bounds.map(|it| (outline, it)));
            let has_heavy_conic = matches!(&path.outline, picture::Outline::Verbs { weights, .. }
                if weights.iter().any(|&it| it > MAX_WEIGHT));
            let is_short = matches!(path.outline, picture::Outline::RRect(_));
            PathFacts {
                figure,
                verbs: path.verb_count(),
                is_padded_rect: is_padded_rect(&path),
                dent: bends::dent(&path),
                has_heavy_conic,
                is_reversed: is_short && picture.resources.is_reversed(id),
            }
        })
    }

    /// The filled shape, if its numbers are finite.
    pub fn figure(&self, picture: &Picture, shape: Shape, edge: Edge) -> Option<Figure> {
        let (outline, bounds) = match shape {
            Shape::Rect(rect) => (Outline::Rect, rect),
            Shape::Oval(rect) => (of_rrect(&RRect::oval(rect.sorted())).0, rect),
            Shape::RRect(id) => of_rrect(&picture.rrect(id)),
            Shape::Path(id) => self.path(picture, id).figure?,
        };
        let figure = Figure { outline, edge, bounds: bounds.sorted() };
        (bounds.is_finite() && figure.largest_radii().iter().all(|it| *it < 1e11)).then_some(figure)
    }
}

impl Figure {
    /// Whether two of its spans may share a pixel, which Skia then blends twice (`aaa_walk_edges`).
    pub fn may_blit_twice(&self) -> bool {
        self.edge != Edge::Hard
            && matches!(self.outline, Outline::Path | Outline::Stroke(_) | Outline::Inverse)
    }

    /// Whether it has round corners, and the edge of a smooth clip. A draw has that only to within 16 levels.
    pub fn is_softly_rounded(&self) -> bool {
        self.edge == Edge::Soft && matches!(self.outline, Outline::RRect(_))
    }

    pub fn is_in_range(&self, space: &Space) -> bool {
        space.holds_in_range(self.bounds, self.outline == Outline::Rect) && !self.loses_radii(space)
    }

    /// Whether floats round the ends of its corners far more coarsely than they would on the surface. Skia
    /// works them out before the matrix applies (`SkPath::RRect`).
    fn loses_radii(&self, space: &Space) -> bool {
        /// In pixels. Up to here, floats round no more than in a picture that is played a screen away.
        const NEAR: f64 = 1024.0;
        let Outline::RRect(radii) = self.outline else { return false };
        let Rect { left, top, right, bottom } = self.bounds;
        let far = f64::from(self.bounds.edges().map(f32::abs).into_iter().fold(0.0, f32::max))
            * space.largest();
        let rounds = |edge: f32, by: f32| f64::from(edge + by) != f64::from(edge) + f64::from(by);
        let is_rounded = |&Point { x, y }: &Point| {
            rounds(left, x) || rounds(right, -x) || rounds(top, y) || rounds(bottom, -y)
        };
        far > NEAR && self.hull(space).is_below(far / 2.0) && radii.iter().any(is_rounded)
    }

    /// Whether Skia strokes its corners as they are. It skips a side or a radius of under `length`, and takes
    /// a flat corner for two lines (`SkPathStroker::lineTo`, `CheckConicLinear`). Either leaves a sharper joint.
    pub(super) fn has_sound_corners(&self, length: f64) -> bool {
        let radii =
            if let Outline::RRect(radii) = self.outline { radii } else { Default::default() };
        let radii = radii.map(|it| [it.x, it.y].map(f64::from));
        let mut sides = radii.into_iter().flatten().chain(Hull::of(self.bounds).size());
        sides.all(|it| it <= 0.0 || it >= length)
            && radii.iter().all(|&[x, y]| x.min(y) >= FLAT * x.max(y))
    }

    pub fn largest_radii(&self) -> [f32; 2] {
        let Outline::RRect(radii) = self.outline else { return [0.0; 2] };
        radii.iter().fold([0.0; 2], |[x, y], radius| [x.max(radius.x), y.max(radius.y)])
    }

    /// If its corners are the quarters of one circle.
    pub fn circular_radius(&self) -> Option<f32> {
        let Outline::RRect(radii) = self.outline else { return None };
        let radius = radii[0].x;
        (radii == [Point { x: radius, y: radius }; 4]).then_some(radius)
    }

    /// Whether a box on the surface lies in one of `Shape.cores`.
    pub fn holds(&self, space: &Space, hull: Hull) -> bool {
        let [x, y] = self.largest_radii().map(f64::from);
        let holds = |[x, y]: [f64; 2]| {
            let core = Hull::of(self.bounds).outset([-x, -y]);
            !core.is_empty() && hull.is_within(space.map(core))
        };
        matches!(self.outline, Outline::Rect | Outline::RRect(_))
            && space.keeps_rects()
            && [[x, 0.0], [0.0, y], [x * 0.3125, y * 0.3125]].into_iter().any(holds)
    }

    /// A box on the surface that holds it.
    pub fn hull(&self, space: &Space) -> Hull {
        match self.outline {
            Outline::Inverse => Hull::EVERYWHERE,
            Outline::Near | Outline::Glyphs => space.map_rect(self.bounds).outset([2.0; 2]),
            _ => space.map_rect(self.bounds),
        }
    }
}
