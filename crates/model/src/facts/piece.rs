//! The parts of a shape that Skia paints alike whether they are in one path or in several.

use std::sync::Arc;

use super::contour::{Contour, Vector, minus};
use super::course::{self, Course, TOLERANCE};
use super::pen::{MITER_JOIN, is_line};
use super::{DrawKind, Edge, Facts, Hull, Outline, Space};
use crate::picture::{self, Blend, Command, FillType, Paint, Picture, Point, Shape, Style, Verb};

/// Each is held against each other. A path with more is one piece.
const MAX_CONTOURS: usize = 256;

pub struct Piece {
    /// All that must be equal in two pieces that are alike.
    pub name: Vec<f64>,
    /// Around its control points, in local coordinates.
    pub hull: Hull,
    /// It has none if only its very spelling is known to give its pixels.
    courses: Vec<Course>,
    /// That of its stroke, in pixels.
    width: f64,
    /// Whether it matters which of its contours run the same way round.
    counts_turns: bool,
}

impl Piece {
    /// For two with one name: whether they cover the same pixels, but for their edges.
    pub fn is_like(&self, other: &Self) -> bool {
        let pairs = || self.courses.iter().zip(&other.courses);
        let all_follow = |is_reversed| pairs().all(|(a, b)| a.follows(b, is_reversed));
        (self.width - other.width).abs() <= TOLERANCE
            && match self.counts_turns {
                true => all_follow(false) || all_follow(true),
                false => pairs().all(|(a, b)| a.follows(b, false) || a.follows(b, true)),
            }
    }
}

/// How a shape was given, which picks Skia's code for a blur, for dashes and for an odd stroke.
#[derive(Clone, Copy, PartialEq)]
enum Given {
    Verbs,
    ShortPath,
    Rect,
    Oval,
    RRect,
    Line,
}

/// A draw or a clip, taken apart.
struct Subject<'a> {
    given: Given,
    is_even_odd: bool,
    /// All of its verbs and points. Even an idle one can keep Skia from taking the path for a rectangle.
    verbatim: (Vec<Verb>, Vec<Point>),
    contours: Vec<Contour>,
    paint: &'a Paint,
    is_stroked: bool,
    space: &'a Space,
}

impl Facts {
    /// For a listed draw or clip. A clip is one piece.
    pub fn pieces(
        &self,
        picture: &Picture,
        command: &Command,
        space: &Space,
    ) -> Option<Vec<Piece>> {
        let subject = self.subject(picture, command, space)?;
        let Subject { contours, paint, is_stroked, .. } = &subject;
        (paint.path_effect.is_none() || subject.given == Given::Verbs).then_some(())?;
        let is_odd = |it| *is_stroked && course::depends_on_neighbours(it, paint);
        // Its contour has lost its start and its direction, so only a course can stand for it.
        let is_nameless = |it| subject.given == Given::ShortPath && subject.course(it).is_none();
        if paint.style == Style::StrokeAndFill
            || contours.iter().any(|it| is_odd(it) || is_nameless(it))
        {
            return None;
        }
        let is_opaque = paint.blend == Blend::SrcOver
            && self.draw(picture, command, space).is_ok_and(|it| it.kind == DrawKind::Opaque);
        // Skia's stroker may give up on such a curve, and then on all that follow (`fRecursionDepth`).
        let may_spoil_others = |it: &Contour| {
            it.segments.iter().any(|it| it.verb != Verb::Line) && subject.course(it).is_none()
        };
        // Only a smooth stroke becomes a hairline (`modifyPaintForHairlines`).
        let is_hairline = paint.stroke_width == 0.0
            || (paint.anti_alias && hairline_weight(paint.stroke_width, space).is_some());
        let uses_stroker = *is_stroked && !is_hairline;
        let is_whole = matches!(command, Command::Clip { .. })
            || (uses_stroker && contours.iter().any(may_spoil_others))
            || paint.mask_filter.is_some()
            || contours.len() > MAX_CONTOURS;
        let groups = if is_whole { vec![0; contours.len()] } else { subject.groups(is_opaque) };
        let members = |group| contours.iter().zip(&groups).filter(move |it| *it.1 == group);
        let firsts = (0..groups.len()).filter(|&at| groups[at] == at);
        let pieces = firsts.map(|group| subject.piece(members(group).map(|it| it.0).collect()));
        Some(pieces.filter(|it| it.hull != Hull::NOWHERE).collect())
    }

    /// If it is a shape or a line, and no inverse fill.
    pub(super) fn contours(
        &self,
        picture: &Picture,
        command: &Command,
        space: &Space,
    ) -> Option<Arc<[Contour]>> {
        let decode = || Some(self.subject(picture, command, space)?.contours.into());
        match *command {
            Command::Draw { shape: Shape::Path(id), .. }
            | Command::Clip { shape: Shape::Path(id), .. } => self.contours.get(id, decode),
            _ => decode(),
        }
    }

    fn subject<'a>(
        &self,
        picture: &'a Picture,
        command: &Command,
        space: &'a Space,
    ) -> Option<Subject<'a>> {
        let boxed = |shape| {
            let figure = self.figure(picture, shape, Edge::Hard)?;
            let radii =
                if let Outline::RRect(radii) = figure.outline { radii } else { Default::default() };
            Some(vec![Contour::of_rrect(figure.bounds, radii)])
        };
        let (mut is_even_odd, mut verbatim) = Default::default();
        let (given, contours) = match *command {
            Command::Draw { shape, .. } | Command::Clip { shape, .. } => match shape {
                Shape::Rect(_) => (Given::Rect, boxed(shape)?),
                Shape::Oval(_) => (Given::Oval, boxed(shape)?),
                Shape::RRect(_) => (Given::RRect, boxed(shape)?),
                Shape::Path(id) => {
                    let path = Some(picture.resources.path(id)).filter(|it| !it.is_inverse())?;
                    match path.outline {
                        picture::Outline::RRect(_) => (Given::ShortPath, boxed(shape)?),
                        picture::Outline::Verbs { verbs, points, weights } => {
                            let contours = Contour::all_of(&verbs, &points, &weights)?;
                            (is_even_odd, verbatim) =
                                (path.fill == FillType::EvenOdd, (verbs, points));
                            (Given::Verbs, contours)
                        }
                    }
                }
            },
            Command::DrawContent { content, .. } if is_line(command) => {
                let ends = picture.resources.line(content)?;
                (Given::Line, Contour::all_of(&[Verb::Move, Verb::Line], &ends, &[])?)
            }
            _ => return None,
        };
        let paint = picture.paint_or_default(command.paint());
        let is_stroked = paint.style != Style::Fill || given == Given::Line;
        Some(Subject { given, is_even_odd, verbatim, contours, paint, is_stroked, space })
    }
}

impl Subject<'_> {
    fn course(&self, contour: &Contour) -> Option<Course> {
        match self.is_stroked {
            _ if self.paint.path_effect.is_some() || self.paint.mask_filter.is_some() => None,
            true => Course::of_stroke(contour, self.paint, self.space),
            false => Course::of_fill(contour, self.space),
        }
    }

    /// For each contour, the first one that it must stay with. Those that are apart need not, and
    /// neither need opaque strokes, which all wind one way.
    fn groups(&self, is_opaque: bool) -> Vec<usize> {
        let margin = |it| if self.is_stroked { course::reach(it, self.paint) } else { 0.0 };
        let shadows: Vec<_> = self.contours.iter().map(|it| it.shadows(margin(it))).collect();
        let adds_up = |it| is_opaque && self.is_stroked && self.course(it).is_some();
        let add_up: Vec<bool> = self.contours.iter().map(adds_up).collect();
        let mut groups: Vec<usize> = (0..shadows.len()).collect();
        for (a, b) in (0..shadows.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
            let mut pairs = shadows[a].iter().zip(&shadows[b]);
            if !(pairs.any(|(a, b)| a[1] <= b[0] || b[1] <= a[0]) || (add_up[a] && add_up[b])) {
                let (kept, lost) = (groups[a].min(groups[b]), groups[a].max(groups[b]));
                groups.iter_mut().filter(|it| **it == lost).for_each(|it| *it = kept);
            }
        }
        groups
    }

    fn piece(&self, contours: Vec<&Contour>) -> Piece {
        let hull = contours.iter().fold(Hull::NOWHERE, |hull, it| hull.join(it.hull()));
        let Some(courses) = contours.iter().map(|it| self.course(it)).collect::<Option<Vec<_>>>()
        else {
            let name = self.spelling(&contours, hull.low);
            return Piece { name, hull, courses: Vec::new(), width: 0.0, counts_turns: false };
        };
        let Paint { stroke_width, stroke_miter, stroke_cap, stroke_join, .. } = *self.paint;
        let mut name = vec![0.0, courses.len() as f64];
        name.extend(courses.iter().map(|it| it.segment_count() as f64));
        if !self.is_stroked {
            // Four lines wind around no point twice.
            let is_simple =
                matches!(contours[..], [it] if it.may_be_rect() && courses[0].segment_count() == 4);
            name.push((self.is_even_odd && !is_simple).into());
            return Piece { name, hull, courses, width: 0.0, counts_turns: !self.is_even_odd };
        }
        let has_cap = courses.iter().any(|it| !it.is_closed);
        let has_join = courses.iter().any(|it| it.segment_count() > 1);
        name.push(if has_cap { stroke_cap.into() } else { -1.0 });
        name.push(if has_join { stroke_join.into() } else { -1.0 });
        name.push(if has_join && stroke_join == MITER_JOIN { stroke_miter.into() } else { -1.0 });
        let width = f64::from(stroke_width) * self.space.area_scale().sqrt();
        // A width of 0 means a whole pixel.
        name.push((stroke_width == 0.0).into());
        name.push(hairline_weight(stroke_width, self.space).unwrap_or(-1.0).into());
        Piece { name, hull, courses, width, counts_turns: false }
    }

    /// Every verb and number, as seen from the corner. Only a shift can be in the matrix or in them.
    fn spelling(&self, contours: &[&Contour], corner: Vector) -> Vec<f64> {
        let Paint { stroke_width, stroke_miter, stroke_cap, stroke_join, .. } = *self.paint;
        let segments = || contours.iter().flat_map(|it| &it.segments);
        // Rounding can decide whether a last dash is drawn, how a sharp turn in a curve is stroked, and at
        // which pixel a blur starts.
        let is_curved = segments().any(|it| it.verb != Verb::Line);
        let is_blurred = self.paint.mask_filter.is_some();
        let must_stay = self.paint.path_effect.is_some()
            || (self.is_stroked && (is_curved || is_blurred))
            || (is_blurred && !self.space.has_exact_inverse());
        let is_lone_rect = matches!(&self.contours[..], [it] if it.may_be_rect());
        let is_special = is_lone_rect || is_blurred;
        let flags = [self.is_even_odd, self.is_stroked].map(u8::from);
        let mut name = vec![1.0, stroke_width.into(), stroke_miter.into()];
        if is_special {
            let (verbs, points) = &self.verbatim;
            name.extend(verbs.iter().map(|&verb| f64::from(verb as u8)).chain([-1.0]));
            name.extend(points.iter().flat_map(|it| minus([it.x, it.y].map(f64::from), corner)));
        }
        name.push(f64::NEG_INFINITY);
        name.extend(
            [self.given as u8, stroke_cap, stroke_join].into_iter().chain(flags).map(f64::from),
        );
        name.extend(self.space.linear_part());
        name.extend(self.space.rounded_linear_part().map(f64::from));
        name.extend(self.space.place(corner));
        name.extend(if must_stay { corner } else { [0.0; 2] });
        for contour in contours {
            name.extend([contour.segments.len() as f64, contour.is_closed.into()]);
            for segment in &contour.segments {
                name.extend([f64::from(segment.verb as u8), segment.weight]);
                name.extend(segment.points.iter().flat_map(|&it| minus(it, corner)));
            }
        }
        name
    }
}

/// In 256ths, if Skia draws the stroke as a hairline. It measures the pen roughly, so a turn changes the
/// result (`DrawTreatAAStrokeAsHairline`, `modifyPaintForHairlines`). Lines that lie close together add up a difference.
fn hairline_weight(width: f32, space: &Space) -> Option<f32> {
    let [sx, kx, ky, sy] = space.rounded_linear_part().map(|entry| (entry * width).abs());
    let [across, down] = [[sx, ky], [kx, sy]].map(|[x, y]| x.max(y) + x.min(y) / 2.0);
    (across.max(down) <= 1.0).then(|| (across.midpoint(down) * 256.0).floor())
}
