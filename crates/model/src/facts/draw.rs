//! The draws on the allow-list, and what each covers.

use std::f64::consts::SQRT_2;

use super::contour::Contour;
use super::edge::ORDINARY_SCALE;
use super::pen::{MITER_JOIN, is_line, may_be_hairline};
use super::{
    DrawKind, Edge, Facts, Figure, Hull, Listed, Outline, Space, bends, blend, course, require,
};
use crate::picture::{
    Blend, Command, ContentId, ContentKind, Effect, Paint, Picture, Rect, Shape, Style,
};

/// A blurred shape is cut this far outside the clip (`SkDrawBase.cpp`), less a margin.
const MAX_BLUR_REACH: f64 = 120.0;
/// In pixels. Skia draws larger glyphs as paths (`SkStrikeSpec::ShouldDrawAsPath`).
const MAX_EM: f64 = 256.0;
/// In pixels. It is far more than the length of a side that Skia skips.
const MIN_SIDE: f64 = 0.01;

#[derive(Clone, Copy, Debug)]
pub struct Draw {
    pub kind: DrawKind,
    /// With none, it fills the clip.
    pub figure: Option<Figure>,
    /// The least alpha that it paints, away from its edge.
    pub least_alpha: f32,
    /// How many of its parts may each round the same pixel, and hide next to nothing.
    pub faint_parts: f32,
}

impl Facts {
    pub fn draw(&self, picture: &Picture, command: &Command, space: &Space) -> Listed<Draw> {
        let paint = picture.paint_or_default(command.paint());
        require(paint.image_filter.is_none(), "a draw with an image filter")?;
        require(!blend::amplifies(paint.blend), "a blend that can magnify a rounding error")?;
        require(
            paint.color.alpha == 1.0 || !self.steps_by_alpha(picture, command, space),
            "a translucent image whose texels may depend on where a row starts",
        )?;
        let (mut kind, is_flat) = self.colors(picture, command, paint, space)?;
        let filled = self.filled(picture, command, space)?;
        let figure = self.covered(picture, command, filled, space)?;
        filled.iter().try_for_each(|it| self.check_tips(picture, command, it, space))?;
        if figure.is_some_and(|it| matches!(it.outline, Outline::Near | Outline::Glyphs)) {
            require(paint.blend == Blend::SrcOver, "a blend on a draw that may overlap itself")?;
            kind = DrawKind::Overlapping;
        }
        // A stroke of under a pixel is drawn as a fainter one of a whole pixel.
        let is_stroked =
            (paint.style == Style::Stroke || is_line(command)) && paint.stroke_width > 0.0;
        let coverage = if is_stroked { paint.stroke_width * space.largest() as f32 } else { 1.0 };
        let is_even = is_flat && paint.mask_filter.is_none();
        let least_alpha = if is_even { paint.color.alpha * coverage.min(1.0) } else { 0.0 };
        let faint_parts = match kind {
            DrawKind::Overlapping => self.faint_parts(picture, command, least_alpha, space)?,
            _ => 0.0,
        };
        require(
            !(blend::shows_second_blit(paint.blend)
                && figure.is_some_and(|it| it.may_blit_twice())),
            "a blend that shows where a smooth path paints a pixel twice",
        )?;
        Ok(Draw { kind, figure, least_alpha, faint_parts })
    }

    /// What the draw covers, whatever its colours. With none, it fills the clip.
    pub fn figure_of(
        &self,
        picture: &Picture,
        draw: &Command,
        space: &Space,
    ) -> Listed<Option<Figure>> {
        self.covered(picture, draw, self.filled(picture, draw, space)?, space)
    }

    /// The same, from what it would cover as a plain fill.
    fn covered(
        &self,
        picture: &Picture,
        draw: &Command,
        filled: Option<Figure>,
        space: &Space,
    ) -> Listed<Option<Figure>> {
        let paint = picture.paint_or_default(draw.paint());
        let figure = match filled {
            None => {
                return require(fills(paint), "a DrawPaint with a stroke or an effect")
                    .map(|()| None);
            }
            Some(figure) if fills(paint) && !is_line(draw) => figure,
            Some(figure) => self.widened(picture, draw, figure, space)?,
        };
        require(figure.is_in_range(space), "a draw whose numbers are out of range")?;
        Ok(Some(figure))
    }

    /// The bounds that a listed draw would have, if those of its shape were `bounds`.
    pub fn bounds_of(
        &self,
        picture: &Picture,
        command: &Command,
        space: &Space,
        bounds: Rect,
    ) -> Option<Rect> {
        let filled = Figure { bounds, ..self.filled(picture, command, space).ok()?? };
        match fills(picture.paint_or_default(command.paint())) && !is_line(command) {
            true => Some(bounds),
            false => Some(self.widened(picture, command, filled, space).ok()?.bounds),
        }
    }

    /// The longest side of an em in any font of the text.
    pub(super) fn em(&self, picture: &Picture, text: ContentId) -> f64 {
        self.ems.get(text, || picture.resources.largest_em(text).into())
    }

    /// Whether Skia takes the glyphs of the text from masks, on every ordinary screen.
    pub(super) fn has_small_glyphs(
        &self,
        picture: &Picture,
        text: ContentId,
        space: &Space,
    ) -> bool {
        let scale = space.stretch() * (ORDINARY_SCALE / space.screens.most).max(1.0);
        self.em(picture, text) * scale < MAX_EM
    }

    /// What it would cover as a plain fill.
    pub(super) fn filled(
        &self,
        picture: &Picture,
        command: &Command,
        space: &Space,
    ) -> Listed<Option<Figure>> {
        let paint = picture.paint_or_default(command.paint());
        let (edge, mut is_path) = (Edge::Hard, false);
        let figure = match *command {
            Command::Draw { shape, .. } => {
                is_path = matches!(shape, Shape::Path(_));
                self.figure(picture, shape, edge).ok_or("a shape that is not finite")?
            }
            Command::DrawContent { kind: ContentKind::Batch, content, .. } => {
                let [from, to] = picture
                    .resources
                    .line(content)
                    .ok_or("points, a mesh, an atlas or a lattice")?;
                let bounds = Rect::new(from.x, from.y, to.x, to.y);
                require(bounds.is_finite(), "a shape that is not finite")?;
                Figure { outline: Outline::Path, edge, bounds: bounds.sorted() }
            }
            Command::DrawContent { kind, content, .. } => {
                let bounds = self.extents.get(content, || picture.resources.extent(content));
                let bounds = bounds.ok_or("a draw with no known edges")?;
                let size = || self.em(picture, content) + f64::from(paint.stroke_width);
                require(
                    kind != ContentKind::Text || size() * space.glyph_rounding() <= 0.25,
                    "huge glyphs under a matrix that Skia rounds for them",
                )?;
                require(
                    kind != ContentKind::Text
                        || self.em(picture, content) * space.stretch() < MAX_EM,
                    "glyphs so large that Skia fills them as paths, which may have thin tips",
                )?;
                let outline = match kind {
                    ContentKind::Image => Outline::Image,
                    ContentKind::Text if self.has_small_glyphs(picture, content, space) => {
                        Outline::Glyphs
                    }
                    // The font says whether its paths are smooth, and not the paint.
                    ContentKind::Text => {
                        return Ok(Some(Figure {
                            outline: Outline::Near,
                            edge: Edge::SoftPath,
                            bounds,
                        }));
                    }
                    _ => Outline::Path,
                };
                Figure { outline, edge, bounds }
            }
            _ => return Ok(None),
        };
        let edge = match *command {
            _ if !paint.anti_alias => edge,
            // As a clip it would run clockwise (`SkCanvas::clipPath`).
            Command::Draw { shape: Shape::Path(id), .. } if self.path(picture, id).is_reversed => {
                Edge::SoftPath
            }
            _ => figure.soft_edge(space, is_path),
        };
        Ok(Some(Figure { edge, ..figure }))
    }

    /// The figure after the paint's stroke, dashes and blur.
    fn widened(
        &self,
        picture: &Picture,
        command: &Command,
        filled: Figure,
        space: &Space,
    ) -> Listed<Figure> {
        let paint = picture.paint_or_default(command.paint());
        require(filled.outline != Outline::Inverse, "an inverse fill with a stroke or an effect")?;
        // Skia cuts dashes at the clip, and an image at the corner of its tile, before it blurs them
        // (`SkDashPath::InternalFilter`, `SkBitmapDevice::drawBitmap`).
        let is_cut_first = filled.outline == Outline::Image || paint.path_effect.is_some();
        require(
            !is_cut_first || paint.mask_filter.is_none(),
            "a blurred image, or blurred dashes",
        )?;
        self.check_dashes(picture, command, space)?;
        if paint.style != Style::Fill && course::has_tight_box(paint, space) {
            let stays_inside = |it: &Contour| !course::may_overshoot(it, paint, space);
            require(
                self.contours(picture, command, space)
                    .is_some_and(|it| it.iter().all(stays_inside)),
                "a wide stroke along a tight curve, which Skia may skip though it shows",
            )?;
        }
        if let Command::Draw { shape: Shape::Path(id), .. } = *command {
            let is_heavy = paint.style != Style::Fill && self.path(picture, id).has_heavy_conic;
            require(!is_heavy, "a stroke along a conic of a great weight")?;
        }
        let (blur, is_normal) = match paint.mask_filter.map(|id| self.effect(picture, id)) {
            None => (0.0, false),
            Some(Effect::Blur { sigma, is_normal }) => (3.0 * f64::from(sigma), is_normal),
            Some(Effect::PixelBlur) => {
                return Err("a blur that does not scale with the matrix, as a text shadow's");
            }
            Some(_) => return Err("a mask filter that is not listed"),
        };
        // Skia blurs it in another way once floats lose a radius (`SkRRect::transform`, `filterRRectToNine`).
        let keeps_corners = || {
            filled.is_in_range(space)
                && (is_normal || filled.has_sound_corners(MIN_SIDE / space.least_stretch()))
        };
        require(
            paint.mask_filter.is_none()
                || !matches!(filled.outline, Outline::RRect(_))
                || keeps_corners(),
            "a blurred rounded shape, of which floats may lose a corner",
        )?;
        let scales = space.upright_scales().filter(|[x, y]| x == y);
        // Skia blurs by one sigma for both axes, the mean of the two scales.
        require(
            blur == 0.0 || (scales.is_some() && blur * space.stretch() < MAX_BLUR_REACH),
            "a blur that is wide or distorted",
        )?;

        let width = if paint.style == Style::Fill && !is_line(command) {
            0.0
        } else {
            f64::from(paint.stroke_width)
        };
        let is_solid = paint.path_effect.is_none();
        let is_whole = || filled.has_sound_corners(MIN_SIDE / space.least_stretch());
        let corners = match command {
            Command::Draw { shape: Shape::Rect(_), .. } if is_solid => 1.0,
            Command::Draw { shape: Shape::Rect(_), .. } if is_whole() => SQRT_2,
            // A dash that ends just past a joint may turn any way there.
            Command::Draw { shape: Shape::Oval(_) | Shape::RRect(_), .. }
                if is_solid && is_whole() =>
            {
                SQRT_2
            }
            _ if paint.stroke_join == MITER_JOIN && !is_line(command) => {
                f64::from(paint.stroke_miter).max(SQRT_2)
            }
            _ => SQRT_2,
        };
        // Skia strokes a cubic with quadratics of up to a quarter turn, and their control points decide
        // whether the clip cuts it (`SkPathStroker::cubicStroke`, `SkScan::AntiFillPath`).
        let is_hairline =
            paint.anti_alias && paint.style == Style::Stroke && width * space.stretch() <= 1.0;
        let arch = match *command {
            Command::Draw { shape: Shape::Path(id), .. } if width > 0.0 && !is_hairline => {
                f64::from(self.arches.get(id, || bends::longest_arch(&picture.resources.path(id))))
            }
            _ => 0.0,
        };
        let bulge = if arch > 0.0 { (arch + width) / 4.0 } else { 0.0 };
        let reach = blur + if width > 0.0 { width / 2.0 * corners + bulge } else { 0.0 };
        let bounds = Hull::of(filled.bounds).outset([reach; 2]).to_rect();
        let is_filled_rrect = matches!(command, Command::Draw { shape: Shape::RRect(_), .. })
            && paint.style == Style::Fill;
        if is_filled_rrect && is_normal && is_nine_patch(&filled, blur, space) {
            return Ok(Figure { outline: Outline::Glyphs, edge: Edge::Soft, bounds });
        }
        let overlaps_itself = || paint.anti_alias && is_thin_frame(&filled, width, space);
        let paints_once = !may_be_hairline(width, space)
            && !spreads(paint)
            && !overlaps_itself()
            && !matches!(filled.outline, Outline::Near | Outline::Glyphs);
        Ok(Figure {
            outline: if paints_once { Outline::Stroke(paint.stroke_width) } else { Outline::Near },
            edge: Edge::of_path(
                paint.anti_alias || matches!(filled.outline, Outline::Near | Outline::Glyphs),
            ),
            bounds,
        })
    }

    /// Whether two spans of the draw may share a pixel. A convex shape has only one span in each row.
    pub fn blends_twice(&self, picture: &Picture, draw: &Command, space: &Space) -> bool {
        let Ok(Some(figure)) = self.figure_of(picture, draw, space) else { return false };
        let are_spans_apart = match (*draw, figure.outline) {
            (Command::Draw { shape: Shape::Path(id), .. }, Outline::Path) => {
                self.convexities.get(id, || bends::is_convex(&picture.resources.path(id)))
            }
            // The opening of a frame that paints once is over a pixel wide.
            (Command::Draw { shape: Shape::Rect(_), .. }, _) => space.keeps_rects(),
            _ => is_line(draw),
        };
        figure.may_blit_twice() && !are_spans_apart
    }

    /// Whether it is text that a surface with a pixel geometry blends channel by channel.
    pub fn asks_for_lcd(&self, picture: &Picture, draw: &Command) -> bool {
        matches!(*draw, Command::DrawContent { kind: ContentKind::Text, content, .. } if picture.resources.asks_for_lcd(content))
    }
}

/// Whether the draw, if it is listed, leaves all of the clip transparent.
pub fn clears(picture: &Picture, draw: &Command) -> bool {
    let paint = picture.paint_or_default(draw.paint());
    let is_plain = paint.shader.is_none() && paint.color_filter.is_none();
    matches!(draw, Command::DrawPaint(_))
        && is_plain
        && (paint.blend == Blend::Clear || (paint.blend == Blend::Src && paint.color.alpha == 0.0))
}

/// Whether Skia blurs a small copy of the rounded rectangle and stretches that, whatever the clip
/// (`SkBlurMaskFilterImpl::filterRRectToNine`). `blur` is three sigmas.
fn is_nine_patch(filled: &Figure, blur: f64, space: &Space) -> bool {
    let (scale, radii) = (space.largest() * space.screens.least, filled.largest_radii());
    let middle =
        |axis: usize| Hull::of(filled.bounds).size()[axis] - 2.0 * (f64::from(radii[axis]) + blur);
    // Skia rounds the corners and the blur up, and leaves out a blur whose sigma is under 0.54.
    matches!(filled.outline, Outline::RRect(_))
        && blur * scale >= 1.75
        && middle(0).min(middle(1)) * scale >= 8.0
        && !filled.is_far(space)
}

/// Skia paints a pixel of a smooth rectangular frame twice if two of its edges fall in it
/// (`SkScan::AntiFrameRect`).
fn is_thin_frame(filled: &Figure, width: f64, space: &Space) -> bool {
    let on_surface = |size| {
        let pixels = space.map(Hull { low: [0.0; 2], high: size }).size();
        pixels.map(|side| side * space.screens.least)
    };
    let hole = Hull::of(filled.bounds).size().map(|side| side - width);
    let is_thin = |size| on_surface(size).iter().any(|&side| side < 1.001);
    filled.outline == Outline::Rect
        && space.keeps_rects()
        && (is_thin([width; 2]) || (hole.iter().all(|&side| side > 0.0) && is_thin(hole)))
}

fn spreads(paint: &Paint) -> bool {
    paint.path_effect.is_some() || paint.mask_filter.is_some() || paint.image_filter.is_some()
}

/// Whether a draw with this paint stays inside its shape.
pub fn fills(paint: &Paint) -> bool {
    paint.style == Style::Fill && !spreads(paint)
}
