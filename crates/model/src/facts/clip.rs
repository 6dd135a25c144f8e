//! The clips on the allow-list.

use super::contour::{Contour, Segment, Vector};
use super::{Edge, Facts, Figure, Hull, Listed, Outline, Space, State, require, tip};
use crate::picture::{self, ClipOp, Path, Picture, Shape};

/// So many edges within so many pixels fill an area in which every pixel is on an edge. A diagonal edge
/// touches two pixels of a row.
const FINE: [(usize, f64); 2] = [(3, 2.0), (5, 8.0)];
/// The same for a clip that may add one more slit to those of the soft clips before it.
const SLIT: (usize, f64) = (2, 2.0);
/// That is tested along lines across and down, so many to a pixel.
const SAMPLES: f64 = 2.0;
/// An outline that crosses more of those lines is taken for fine.
const MAX_CROSSINGS: usize = 1 << 18;
const LINES_PER_CURVE: u32 = 16;

/// A loose step may change how often a clip applies, and so all of such an area.
const FILLS_AN_AREA: &str = "a smooth clip whose edges may lie so close that they fill an area";

impl Facts {
    /// The figure of a clip that is listed in this state.
    pub fn clip(
        &self,
        picture: &Picture,
        shape: Shape,
        op: ClipOp,
        anti_alias: bool,
        state: &State,
    ) -> Listed<Figure> {
        let space = &state.space;
        let figure = (self.figure(picture, shape, Edge::of_clip(anti_alias)))
            .ok_or("a clip that is not finite")?;
        require(
            figure.is_in_range(space) && !figure.is_lost_as_clip(space, state.loading.kept),
            "a clip whose numbers are out of range",
        )?;
        // Skia keeps it as a soft path, even on whole pixels (`SkRasterClip::op`).
        require(
            !anti_alias || space.is_scale() || figure.is_scanned(space),
            "a smooth rectangular clip under a quarter turn",
        )?;
        let is_soft = anti_alias && figure.is_scanned(space);
        require(
            !(is_soft && state.may_harden_clips()),
            "a smooth clip on a surface so large that Skia may make it hard",
        )?;
        // Skia may make it hard, or lose whole tiles of it (`SkScan::AntiFillPath`, `SkRegion::setPath`).
        require(
            !(figure.outline == Outline::Inverse && state.has_far_window()),
            "an inverse clip in a window that ends far from the origin",
        )?;
        require(!anti_alias || !figure.has_skewed_corners(space), tip::THIN)?;
        let may_slit = is_soft && state.has_soft_clip;
        let is_hole = op == ClipOp::Difference || figure.outline == Outline::Inverse;
        let is_thin = |side: f64| side * space.least_stretch() < SLIT.1;
        require(
            !(may_slit && is_hole && Hull::of(figure.bounds).size().into_iter().any(is_thin)),
            FILLS_AN_AREA,
        )?;
        let (Shape::Path(id), Outline::Path | Outline::Inverse) = (shape, figure.outline) else {
            return Ok(figure);
        };
        let path = self.path(picture, id);
        // Skia clips by the rectangle instead (`SkCanvas::clipPath`).
        require(
            figure.outline == Outline::Inverse || !path.is_padded_rect,
            "a clip that is a rectangle with needless points",
        )?;
        if anti_alias {
            self.check_tip(picture, id, space)?;
            let is_slit = may_slit && (is_hole || !self.may_be_convex(picture, id, space));
            let limits = if is_slit { &[SLIT, FINE[1]] } else { &FINE };
            require(!is_fine(&picture.resources.path(id), space, limits), FILLS_AN_AREA)?;
        }
        Ok(figure)
    }
}

fn is_fine(path: &Path, space: &Space, limits: &[(usize, f64)]) -> bool {
    let picture::Outline::Verbs { verbs, points, weights } = &path.outline else { return false };
    let Some(contours) = Contour::all_of(verbs, points, weights) else { return true };
    let mut lines = Vec::new();
    for contour in &contours {
        let corners: Vec<Vector> =
            contour.segments.iter().flat_map(corners).map(|it| space.place(it)).collect();
        let end = contour.segments.last().map(|it| space.place(it.ends()[1]));
        let ends = corners.iter().skip(1).chain(&end).chain(corners.first());
        lines.extend(corners.iter().chain(&end).zip(ends).map(|(&from, &to)| [from, to]));
    }
    [0, 1].into_iter().any(|axis| is_fine_along(&lines, axis, limits))
}

/// The starts of the lines that follow it.
fn corners(segment: &Segment) -> impl Iterator<Item = Vector> {
    let count = if segment.points.len() == 2 { 1 } else { LINES_PER_CURVE };
    (0..count).map(move |at| segment.at(f64::from(at) / f64::from(count)))
}

/// Whether its edges are so close together along this axis, on two lines in a row.
fn is_fine_along(lines: &[[Vector; 2]], axis: usize, limits: &[(usize, f64)]) -> bool {
    let mut crossings = Vec::new();
    for &[from, to] in lines {
        let [start, end] = [from, to].map(|it| it[1 - axis] * SAMPLES);
        let samples = start.min(end).ceil() as i64..start.max(end).ceil() as i64;
        let place =
            |at: i64| from[axis] + (to[axis] - from[axis]) * (at as f64 - start) / (end - start);
        crossings.extend(samples.take(MAX_CROSSINGS).map(|at| (at, place(at))));
        if crossings.len() > MAX_CROSSINGS {
            return true;
        }
    }
    let order = |a: &(i64, f64), b: &(i64, f64)| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1));
    crossings.sort_unstable_by(order);
    limits.iter().any(|&(count, width)| {
        let is_close =
            |it: &&[(i64, f64)]| it[0].0 == it[count - 1].0 && it[count - 1].1 - it[0].1 < width;
        let close: Vec<_> =
            crossings.windows(count).filter(is_close).map(|it| it[count / 2]).collect();
        close.iter().any(|&(line, place)| {
            let next = close.partition_point(|it| order(it, &(line + 1, place - width)).is_lt());
            close.get(next).is_some_and(|it| it.0 == line + 1 && it.1 < place + width)
        })
    })
}
