//! Recognises a path that fills a rectangle, a rounded rectangle or an oval.

use std::f32::consts::FRAC_1_SQRT_2;

use crate::picture::{Outline, Path, Point, RRect, Rect, Verb};

/// JSON prints a quarter ellipse's weight to six digits.
const WEIGHT_TOLERANCE: f32 = 1e-6;

#[derive(Clone, Copy, PartialEq)]
struct Segment {
    from: Point,
    /// The control point of a quarter ellipse. A line has none.
    corner: Option<Point>,
    to: Point,
}

/// A rectangle has zero radii.
pub fn filled_rrect(path: &Path) -> Option<RRect> {
    let (segments, has_curve) = match &path.outline {
        Outline::RRect(rrect) => return path.hull().and(Some(*rrect)),
        Outline::Verbs { verbs, points, weights } => {
            (contour(verbs, points, weights)?, !weights.is_empty())
        }
    };
    let reverse = |it: &Segment| Segment { from: it.to, to: it.from, ..*it };
    let reversed = || -> Vec<Segment> { segments.iter().rev().map(reverse).collect() };
    let rect = path.hull()?;
    let rrect = clockwise_rrect(&segments, rect).or_else(|| clockwise_rrect(&reversed(), rect))?;
    // To Skia a path with a curve is no rectangle, even if the curve has no length.
    (rrect.radii != [Point::default(); 4] || !has_curve).then_some(rrect)
}

/// Whether Skia may take it for a rectangle (`SkPathPriv::IsRectContour`), though it has a second move, a
/// line of no length, or a side in several parts.
pub fn is_padded_rect(path: &Path) -> bool {
    let Outline::Verbs { verbs, points, .. } = &path.outline else { return false };
    let mut points = points.iter();
    let (mut start, mut from) = (Point::default(), Point::default());
    let (mut moves, mut lines, mut sides, mut last_way) = (0, 0, 0, None);
    // Skia closes it too.
    for verb in verbs.iter().chain([&Verb::Close]) {
        let to = match verb {
            Verb::Close if from == start => continue,
            Verb::Close => start,
            Verb::Move | Verb::Line => points.next().copied().unwrap_or(from),
            _ => return false,
        };
        let way = [to.x.partial_cmp(&from.x), to.y.partial_cmp(&from.y)];
        if *verb == Verb::Move {
            (start, moves) = (to, moves + 1);
        } else if to.x != from.x && to.y != from.y {
            return false;
        } else {
            lines += 1;
            sides += usize::from(to != from && last_way.replace(way) != Some(way));
        }
        from = to;
    }
    // A fifth side runs on from the first.
    (3..=5).contains(&sides) && (moves > 1 || lines > sides.min(4) || filled_rrect(path).is_none())
}

/// The one contour of the path, closed as a fill closes it, without lines of no length.
fn contour(verbs: &[Verb], points: &[Point], weights: &[f32]) -> Option<Vec<Segment>> {
    let verbs = verbs.strip_prefix(&[Verb::Move]).filter(|verbs| verbs.len() <= 10)?;
    let (mut points, mut weights) = (points.iter().copied(), weights.iter());
    let start = points.next()?;
    let (mut segments, mut from) = (Vec::with_capacity(verbs.len() + 1), start);
    for verb in verbs.strip_suffix(&[Verb::Close]).unwrap_or(verbs) {
        let corner = match verb {
            Verb::Line => None,
            Verb::Conic if (weights.next()? - FRAC_1_SQRT_2).abs() < WEIGHT_TOLERANCE => {
                Some(points.next()?)
            }
            _ => return None,
        };
        let to = points.next()?;
        segments.push(Segment { from, corner, to });
        from = to;
    }
    segments.push(Segment { from, corner: None, to: start });
    segments.retain(|it| it.from != it.to || it.corner.is_some_and(|corner| corner != it.to));
    Some(segments)
}

/// Guesses each corner from the segments, then requires that they are exactly that outline.
fn clockwise_rrect(segments: &[Segment], rect: Rect) -> Option<RRect> {
    let Rect { left, top, right, bottom } = rect;
    let corners =
        [(left, top), (right, top), (right, bottom), (left, bottom)].map(|(x, y)| Point { x, y });
    let arcs = corners.map(|corner| {
        let arc = segments.iter().find(|it| it.corner == Some(corner));
        arc.copied().unwrap_or(Segment { from: corner, corner: None, to: corner })
    });
    let (mut outline, mut radii) = (Vec::with_capacity(8), [Point::default(); 4]);
    for (position, (arc, corner)) in arcs.iter().zip(corners).enumerate() {
        let next = arcs[(position + 1) % 4].from;
        let (upright_end, level_end) =
            if position % 2 == 0 { (arc.from, arc.to) } else { (arc.to, arc.from) };
        let radius =
            Point { x: (level_end.x - corner.x).abs(), y: (upright_end.y - corner.y).abs() };
        let goes_on =
            [arc.to.x <= next.x, arc.to.y <= next.y, arc.to.x >= next.x, arc.to.y >= next.y];
        let is_round = radius.x > 0.0 && radius.y > 0.0;
        if upright_end.x != corner.x
            || level_end.y != corner.y
            || !goes_on[position]
            || is_round != arc.corner.is_some()
        {
            return None;
        }
        radii[position] = radius;
        outline.extend([*arc, Segment { from: arc.to, corner: None, to: next }]);
    }
    outline.retain(|it| it.from != it.to);
    let first = outline.iter().position(|it| Some(it) == segments.first())?;
    outline.rotate_left(first);
    (outline == segments && !rect.is_empty()).then_some(RRect { rect, radii })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::FillType;

    /// `C` takes a control point and an end.
    fn downcast(verbs: &str, coordinates: &[i8]) -> Option<RRect> {
        let verb = |letter| match letter {
            'M' => Verb::Move,
            'L' => Verb::Line,
            'C' => Verb::Conic,
            _ => Verb::Close,
        };
        let outline = Outline::Verbs {
            verbs: verbs.chars().map(verb).collect(),
            points: coordinates
                .chunks(2)
                .map(|it| Point { x: it[0].into(), y: it[1].into() })
                .collect(),
            weights: vec![FRAC_1_SQRT_2; verbs.matches('C').count()],
        };
        filled_rrect(&Path { fill: FillType::Winding, outline })
    }

    const BOX: Rect = Rect::new(0.0, 0.0, 8.0, 4.0);

    #[test]
    fn finds_rectangles_in_both_directions() {
        let square = Some(RRect { rect: BOX, radii: [Point::default(); 4] });
        assert_eq!(downcast("MLLLZ", &[0, 0, 8, 0, 8, 4, 0, 4]), square);
        assert_eq!(downcast("MLLLL", &[8, 4, 8, 0, 0, 0, 0, 4, 8, 4]), square);
    }

    #[test]
    fn finds_ovals_and_round_corners() {
        let oval = [8, 2, 8, 4, 4, 4, 0, 4, 0, 2, 0, 0, 4, 0, 8, 0, 8, 2];
        assert_eq!(downcast("MCCCCZ", &oval), Some(RRect::oval(BOX)));
        let mut radii = [Point::default(); 4];
        radii[1] = Point { x: 3.0, y: 1.0 };
        let one_corner = [0, 0, 5, 0, 8, 0, 8, 1, 8, 4, 0, 4];
        assert_eq!(downcast("MLCLLZ", &one_corner), Some(RRect { rect: BOX, radii }));
    }

    #[test]
    fn leaves_near_misses() {
        assert_eq!(downcast("MLLZ", &[0, 0, 8, 0, 8, 4]), None);
        assert_eq!(downcast("MLLLZ", &[0, 0, 8, 4, 8, 0, 0, 4]), None);
        assert_eq!(downcast("MLLLZ", &[0, 0, 8, 0, 8, 4, 1, 4]), None);
        assert_eq!(downcast("MLLLLLLL", &[0, 0, 8, 0, 8, 4, 0, 4, 0, 0, 8, 0, 8, 4, 0, 4]), None);
        assert_eq!(downcast("MLCLLZ", &[0, 0, 5, 0, 5, 1, 8, 1, 8, 4, 0, 4]), None);
    }
}
