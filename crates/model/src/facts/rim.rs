//! The pixels that a draw may cover so little that it rounds them, and hides nothing: those on its own
//! soft edge, and on that of a clip.

use std::f64::consts::SQRT_2;
use std::sync::Arc;

use foldhash::HashMap;

use super::contour::{Contour, Segment, length};
use super::course;
use super::parts::{LINES, LONG_LINE, lines_at_a_pixel, segments};
use super::pen::{BUTT_CAP, is_line, may_be_hairline};
use super::trace::{Part, Trace, cover};
use super::{Draw, Edge, Facts, Hull, Painted, Space, State};
use crate::picture::{Command, ContentId, ContentKind, Picture, Point, Rect, Shape, Style};

/// In pixels. It is the box of a hairline shape of three, with its margin.
const TINY: f64 = 8.0;
/// How many dashes may touch a pixel, if there are at most two to a pixel. Caps make each a pixel longer.
const DASHES: f32 = 3.0;
const CAPPED_DASHES: f32 = DASHES + 2.0;

#[derive(Clone, Copy, PartialEq)]
enum Own {
    None,
    Outline,
    /// Each is blended by itself. Together they have up to so many lines at a pixel.
    Segments(f32),
    /// Nothing is known of where its edges run.
    Box,
}

/// The state of the clips, as far as it leads back to the soft ones on the surface.
#[derive(Clone, Copy)]
struct Clips {
    has_soft_one: bool,
    last_complex: Option<usize>,
}

impl Clips {
    fn of(state: &State) -> Self {
        Self { has_soft_one: state.has_soft_clip, last_complex: state.last_complex_clip }
    }
}

/// The matrix and the clips before each complex clip that is soft, or follows a soft one.
#[derive(Default)]
pub struct SoftClips(HashMap<usize, (Space, Clips)>);

impl SoftClips {
    pub fn add(&mut self, index: usize, before: &State, after: &State) {
        if after.has_soft_clip && after.last_complex_clip == Some(index) {
            self.0.insert(index, (before.space, Clips::of(before)));
        }
    }
}

pub struct Rim {
    /// It holds all of those pixels.
    pub hull: Hull,
    draw: Command,
    space: Space,
    own: Own,
    clips: Clips,
    /// The levels that each part may add to a pixel.
    levels: f32,
}

impl Rim {
    /// Where a layer that changes this box meets the soft clips outside it. One that fades has another, since
    /// it rounds each edge in it anew.
    pub fn of_layer(
        layer: &Command,
        fades: bool,
        hull: Hull,
        outside: &State,
    ) -> impl Iterator<Item = Self> {
        let (hull, levels) = (hull.meet(outside.window), outside.magnifier.joint_gain.round());
        let kinds = [fades.then_some(Own::Box), outside.has_soft_clip.then_some(Own::None)];
        kinds.into_iter().flatten().filter(move |_| !hull.is_empty()).map(move |own| Self {
            hull,
            draw: *layer,
            space: outside.space,
            own,
            clips: Clips::of(outside),
            levels,
        })
    }

    /// An image filter around it may carry its edges anywhere within its reach.
    pub fn spread(self, state: &State) -> Self {
        if state.filter_reach == 0.0 {
            return self;
        }
        Self { hull: state.spread(self.hull), own: Own::Box, levels: self.weight(), ..self }
    }

    pub fn times(self, factor: f32) -> Self {
        Self { levels: self.levels * factor, ..self }
    }

    /// The most levels that it may add to a pixel.
    pub fn weight(&self) -> f32 {
        self.levels * if let Own::Segments(count) = self.own { count } else { 1.0 }
    }
}

pub struct Tracer<'a> {
    pub picture: &'a Picture,
    pub facts: &'a Facts,
    pub soft_clips: &'a SoftClips,
}

impl Tracer<'_> {
    /// `None` if it has no such pixels, or if it is faint and so already counts once in each.
    pub fn rim(
        &self,
        command: &Command,
        draw: &Draw,
        painted: &Painted,
        is_faint: bool,
        state: &State,
    ) -> Option<Rim> {
        let (paint, space) = (self.picture.paint_or_default(command.paint()), state.space);
        let is_curved = painted.is_scanned
            && draw.figure.is_some_and(|it| matches!(it.edge, Edge::Soft | Edge::SoftPath));
        let is_hairline = (paint.style != Style::Fill || is_line(command))
            && may_be_hairline(paint.stroke_width.into(), &space);
        let has_loose_dashes = paint.path_effect.is_some() && (is_hairline || is_line(command));
        let dashes = if paint.stroke_cap == BUTT_CAP { DASHES } else { CAPPED_DASHES };
        let mut depth = if has_loose_dashes { dashes } else { 1.0 };
        // Even a hard part hides nothing if its paint is faint, or a clip covers little of it.
        let has_faint_parts =
            (is_hairline || has_loose_dashes) && (is_faint || state.has_soft_clip);
        let mut hull = painted.hull;
        // The opposite sides of a tiny or flat shape may fall in one pixel.
        let lines = if hull.size().iter().any(|&side| side < TINY) { 2.0 * LINES } else { LINES };
        let own = match *command {
            // The font says whether glyphs are smooth, and not the paint.
            Command::DrawContent { kind: ContentKind::Text, content, .. } => {
                let (stated, overlap) = self.glyphs(content);
                let pen = if paint.style == Style::Fill { 0.0 } else { paint.stroke_width.into() };
                // Small glyphs that are apart may share a pixel too.
                let em = self.facts.em(self.picture, content) * space.least_stretch();
                let widening = 1.0 + (1.0 + pen * space.stretch()) / em;
                depth *= (overlap as f64 * widening.powi(2)).floor() as f32;
                if let Some(stated) = stated.filter(|_| paint.style == Style::Fill) {
                    hull = space.map_rect(stated).outset([1.0; 2]);
                }
                Own::Box
            }
            _ if !is_curved && !has_faint_parts => Own::None,
            Command::DrawContent { kind: ContentKind::Outline, .. } => {
                // A ring has two outlines.
                depth *= if is_hairline { 4.0 * lines } else { 1.0 };
                Own::Box
            }
            Command::Draw { shape: Shape::Path(_), .. } if is_hairline => {
                depth *= if paint.stroke_cap == BUTT_CAP { 1.0 } else { 2.0 };
                let contours = self.facts.contours(self.picture, command, &space);
                // A fill closes each contour with one more line.
                let lines = |all: &[Contour]| {
                    all.len()
                        + segments(all)
                            .map(|it| lines_at_a_pixel(it, &space) as usize)
                            .sum::<usize>()
                };
                Own::Segments(contours.map_or(f32::MAX, |all| lines(&all) as f32))
            }
            Command::Draw { shape, .. } if is_hairline => {
                depth *= if matches!(shape, Shape::Rect(_)) { lines } else { 2.0 * lines };
                Own::Outline
            }
            _ => {
                let is_halved =
                    is_hairline && length(hull.size()) * space.screens.most >= LONG_LINE;
                let blits_twice = !is_faint && draw.figure.is_some_and(|it| it.may_blit_twice());
                depth *= if is_halved || blits_twice { 2.0 } else { 1.0 };
                Own::Outline
            }
        };
        let is_single = depth == 1.0 && !matches!(own, Own::Segments(_));
        let is_idle = (own == Own::None && !state.has_soft_clip) || (is_faint && is_single);
        let (hull, levels) =
            (hull.meet(state.window), (depth * state.magnifier.joint_gain).round());
        (!is_idle && !hull.is_empty()).then(|| Rim {
            hull,
            draw: *command,
            space,
            own,
            clips: Clips::of(state),
            levels,
        })
    }

    /// The box that holds the glyphs, and the most of them that overlap, if each fills its em.
    fn glyphs(&self, text: ContentId) -> (Option<Rect>, usize) {
        /// With more in a column, it is taken for crowded.
        const MAX_COLUMN: usize = 512;
        self.facts.glyphs.get(text, || {
            let em = self.facts.em(self.picture, text) as f32;
            let mut origins = self.picture.resources.glyph_origins(text);
            origins.sort_unstable_by(|a, b| a.x.total_cmp(&b.x));
            let depth = |(at, first): (usize, &Point)| {
                let column = origins[at..].iter().take_while(|it| it.x - first.x < em);
                match origins.get(at + MAX_COLUMN) {
                    Some(far) if far.x - first.x < em => MAX_COLUMN,
                    _ => column.filter(|it| (it.y - first.y).abs() < em).count(),
                }
            };
            (
                self.picture.resources.stated_bounds(text),
                origins.iter().enumerate().map(depth).fold(1, usize::max),
            )
        })
    }

    /// `None` if nothing is known but its box, or tracing would take too long.
    pub fn trace(&self, rim: &Rim) -> Option<Trace> {
        let contours = match rim.own {
            Own::None => Arc::default(),
            Own::Box => return None,
            _ => self.facts.contours(self.picture, &rim.draw, &rim.space)?,
        };
        let (mut parts, mut boxes, levels) = (Vec::new(), Vec::with_capacity(64), rim.levels as u8);
        if let Own::Segments(_) = rim.own {
            let is_filled = self.picture.paint_or_default(rim.draw.paint()).style != Style::Stroke;
            for contour in contours.iter() {
                let filled = is_filled.then(|| contour.filled());
                for segment in &filled.as_ref().unwrap_or(contour).segments {
                    // It is a pixel wide, and its caps add half a pixel.
                    cover(segment, &rim.space, 1.0, rim.hull, &mut boxes)?;
                    let lines = lines_at_a_pixel(segment, &rim.space) as u8;
                    parts.push(Part { end: boxes.len(), levels: levels.saturating_mul(lines) });
                }
            }
        } else {
            self.add_outline(&rim.draw, &contours, &rim.space, rim.hull, &mut boxes)?;
            self.add_clips(rim, &mut boxes)?;
            parts.push(Part { end: boxes.len(), levels });
        }
        Some(Trace::new(&boxes, parts))
    }

    fn add_clips(&self, rim: &Rim, boxes: &mut Vec<Hull>) -> Option<()> {
        let mut clips = rim.clips;
        while clips.has_soft_one {
            // A nested picture cannot look back at the clips around it.
            let Some(index) = clips.last_complex else {
                boxes.push(rim.hull);
                break;
            };
            let (clip, (space, before)) =
                (&self.picture.commands[index], self.soft_clips.0.get(&index)?);
            if let Command::Clip { anti_alias: true, .. } = clip {
                match self.facts.contours(self.picture, clip, space) {
                    Some(contours) => self.add_outline(clip, &contours, space, rim.hull, boxes)?,
                    None => boxes.push(rim.hull),
                }
            }
            clips = *before;
        }
        Some(())
    }

    /// Adds boxes that hold the edge of a fill or a clip, or all of a stroke, as far as that lies in `window`.
    fn add_outline(
        &self,
        command: &Command,
        contours: &[Contour],
        space: &Space,
        window: Hull,
        boxes: &mut Vec<Hull>,
    ) -> Option<()> {
        let paint = self.picture.paint_or_default(command.paint());
        let is_stroked = paint.style != Style::Fill || is_line(command);
        let radius = (f64::from(paint.stroke_width) / 2.0 * space.stretch()).max(0.5);
        let reach = if is_stroked { radius * SQRT_2 } else { 0.0 };
        let has_sharp_joints =
            is_stroked && matches!(command, Command::Draw { shape: Shape::Path(_), .. });
        for contour in contours {
            let joint = course::reach(contour, paint) * space.stretch();
            let mut ends =
                [contour.points().next(), contour.segments.last().map(|it| it.ends()[1])];
            ends.iter_mut().for_each(|end| *end = end.filter(|_| paint.style != Style::Stroke));
            let closing = ends[0].zip(ends[1]).map(|(start, end)| Segment::line(end, start));
            for segment in contour.segments.iter().chain(&closing) {
                cover(segment, space, reach, window, boxes)?;
                let start = space.place(segment.points[0]);
                let miter = Hull { low: start, high: start }.outset([joint; 2]).meet(window);
                boxes.extend((has_sharp_joints && !miter.is_empty()).then_some(miter));
            }
        }
        Some(())
    }
}
