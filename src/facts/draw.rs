//! The draws on the allow-list, and what is known of each.

use std::f64::consts::SQRT_2;

use super::{Edge, Facts, Figure, Hull, Listed, Outline, Space, blend, require};
use crate::picture::{
    Blend, Command, ContentKind, Effect, EffectId, GradientKind, ImageRect, Paint, Picture, Rect,
    Shape, Smoothing, Style, TileMode,
};

/// A blurred shape is cut this far outside the clip (`SkDrawBase.cpp`), less a margin.
const MAX_BLUR_REACH: f64 = 120.0;
/// Of an extent, which is four ems high. Skia draws glyphs of over 256 pixels as paths.
const MAX_TEXT_HEIGHT: f64 = 1024.0;
const MITER_JOIN: u8 = 0;

/// How much is known of the colours that a draw paints, from most to least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum DrawKind {
    Opaque,
    /// Each pixel is painted once, so a filter or an alpha can be added.
    PaintsOnce,
    /// The same, but nothing can be added. Its filter is not interpreted, or its colours may lie outside
    /// sRGB, where a layer would clamp them first.
    Uninterpreted,
    /// A pixel may be painted several times.
    Overlapping,
}

#[derive(Clone, Copy, Debug)]
pub struct Draw {
    pub kind: DrawKind,
    /// With none, it fills the clip.
    pub figure: Option<Figure>,
}

impl Facts {
    /// `None` for a shader that is not listed.
    pub fn shader(&self, picture: &Picture, id: EffectId) -> Option<DrawKind> {
        self.shaders.get(id, || match picture.effect(id) {
            Effect::LocalMatrixShader { matrix, shader } => {
                let is_sure = matrix.is_moderate()
                    && matches!(picture.effect(shader), Effect::Gradient { .. });
                // Skia draws nothing if the product of the matrices has no inverse.
                self.shader(picture, shader)
                    .map(|kind| if is_sure { kind } else { kind.max(DrawKind::PaintsOnce) })
            }
            Effect::Gradient { kind, tile, stop_alphas, .. } => {
                let has_gaps = kind == GradientKind::Conical || tile == TileMode::Decal;
                let is_opaque = !has_gaps && stop_alphas.iter().all(|&alpha| alpha == 1.0);
                Some(if is_opaque { DrawKind::Opaque } else { DrawKind::PaintsOnce })
            }
            Effect::Texture | Effect::WideGradient => Some(DrawKind::Uninterpreted),
            _ => None,
        })
    }

    pub fn draw(&self, picture: &Picture, command: &Command, space: &Space) -> Listed<Draw> {
        let paint = picture.paint_or_default(command.paint());
        require(paint.image_filter.is_none(), "a draw with an image filter")?;
        require(!blend::amplifies(paint.blend), "a blend that can magnify a rounding error")?;
        let mut kind = self.colors(picture, command, paint)?;
        let figure = match self.filled(picture, command, space)? {
            None => {
                require(fills(paint), "a DrawPaint with a stroke or an effect").map(|()| None)?
            }
            Some(figure) if fills(paint) && !is_line(command) => Some(figure),
            Some(figure) => Some(self.widened(picture, command, figure, space)?),
        };
        if figure.is_some_and(|it| matches!(it.outline, Outline::Near | Outline::Glyphs)) {
            require(paint.blend == Blend::SrcOver, "a blend on a draw that may overlap itself")?;
            kind = DrawKind::Overlapping;
        }
        require(
            figure.is_none_or(|it| it.is_in_range(space)),
            "a draw whose numbers are out of range",
        )?;
        Ok(Draw { kind, figure })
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

    fn colors(&self, picture: &Picture, command: &Command, paint: &Paint) -> Listed<DrawKind> {
        require(paint.color.is_in_gamut(), "a colour outside the gamut")?;
        let shader = paint.shader.map_or(Some(DrawKind::Opaque), |id| self.shader(picture, id));
        let mut kind = shader.ok_or("a shader that is not listed")?;
        // If Skia cannot run a shader it draws nothing, and what lies below stays.
        let is_sure = kind == DrawKind::Opaque || !matches!(paint.blend, Blend::Src | Blend::Clear);
        require(is_sure, "a Src or Clear draw with a shader that may fail")?;
        if let Command::DrawContent { kind: ContentKind::Image, content, .. } = *command {
            let is_wide =
                self.wide_images.get(content, || picture.resources.may_leave_srgb(content));
            kind = kind.max(if is_wide { DrawKind::Uninterpreted } else { DrawKind::PaintsOnce });
        }
        let filter = self.color_filter(picture, paint.color_filter);
        require(filter.is_listed, "a colour filter that is not listed")?;
        Ok(match kind {
            _ if !filter.is_known => DrawKind::Uninterpreted,
            DrawKind::Opaque if paint.color.alpha != 1.0 || !filter.keeps_opaque => {
                DrawKind::PaintsOnce
            }
            kind => kind,
        })
    }

    /// What it would cover as a plain fill.
    fn filled(
        &self,
        picture: &Picture,
        command: &Command,
        space: &Space,
    ) -> Listed<Option<Figure>> {
        let paint = picture.paint_or_default(command.paint());
        let edge = Edge::of(paint.anti_alias);
        match *command {
            Command::Draw { shape, .. } => {
                let mut figure =
                    self.figure(picture, shape, edge).ok_or("a shape that is not finite")?;
                figure.edge = match (figure.outline, shape) {
                    _ if !paint.anti_alias => Edge::Hard,
                    (Outline::RRect(_), _) => Edge::Soft,
                    (_, Shape::Path(_)) => Edge::SoftPath,
                    _ => Edge::SoftRect,
                };
                Ok(Some(figure))
            }
            Command::DrawContent { kind: ContentKind::Batch, content, .. } => {
                let [from, to] = picture
                    .resources
                    .line(content)
                    .ok_or("points, a mesh, an atlas or a lattice")?;
                let bounds = Rect::new(from.x, from.y, to.x, to.y);
                require(bounds.is_finite(), "a shape that is not finite")?;
                Ok(Some(Figure { outline: Outline::Path, edge, bounds: bounds.sorted() }))
            }
            Command::DrawContent { kind, content, .. } => {
                let bounds = self.extents.get(content, || picture.resources.extent(content));
                let bounds = bounds.ok_or("a draw with no known edges")?;
                let outline = match kind {
                    ContentKind::Image => Outline::Image,
                    ContentKind::Text
                        if f64::from(bounds.bottom - bounds.top) * space.largest()
                            < MAX_TEXT_HEIGHT =>
                    {
                        Outline::Glyphs
                    }
                    ContentKind::Text => Outline::Near,
                    _ => Outline::Path,
                };
                Ok(Some(Figure { outline, edge, bounds }))
            }
            _ => Ok(None),
        }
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
        let is_dashed = |id| self.effect(picture, id) == Effect::Dash;
        require(paint.path_effect.is_none_or(is_dashed), "a path effect other than dashes")?;
        let blur = match paint.mask_filter.map(|id| self.effect(picture, id)) {
            None => 0.0,
            Some(Effect::Blur { sigma }) => 3.0 * f64::from(sigma),
            Some(_) => return Err("a mask filter other than a blur"),
        };
        let scales = space.upright_scales().filter(|[x, y]| x == y);
        // Skia blurs by one sigma for both axes, the mean of the two scales.
        require(
            blur == 0.0 || (scales.is_some() && blur * space.largest() < MAX_BLUR_REACH),
            "a blur that is wide or distorted",
        )?;

        let width = if paint.style == Style::Fill && !is_line(command) {
            0.0
        } else {
            f64::from(paint.stroke_width)
        };
        let corners = match command {
            Command::Draw { shape: Shape::Rect(_), .. } if paint.path_effect.is_none() => 1.0,
            Command::Draw { shape: Shape::Rect(_) | Shape::Oval(_) | Shape::RRect(_), .. } => {
                SQRT_2
            }
            _ if paint.stroke_join == MITER_JOIN && !is_line(command) => {
                f64::from(paint.stroke_miter).max(SQRT_2)
            }
            _ => SQRT_2,
        };
        let reach = blur + if width > 0.0 { width / 2.0 * corners } else { 0.0 };
        // A stroke of at most one pixel is a hairline, which is drawn segment by segment.
        let paints_once = width * space.largest() > 1.001
            && !spreads(paint)
            && !matches!(filled.outline, Outline::Near | Outline::Glyphs);
        Ok(Figure {
            outline: if paints_once { Outline::Stroke(paint.stroke_width) } else { Outline::Near },
            edge: Edge::of(paint.anti_alias),
            bounds: Hull::of(filled.bounds).outset([reach; 2]).to_rect(),
        })
    }

    /// Whether its colour may jump along a line, where the rounding of a coordinate picks the side.
    pub fn has_seams(&self, picture: &Picture, draw: &Command, space: &Space) -> bool {
        let image = match *draw {
            Command::DrawContent { kind: ContentKind::Image, content, .. } => picture
                .resources
                .image_rect(content)
                .filter(|it| it.smoothing == Smoothing::Nearest),
            _ => None,
        };
        let splits_pixels = |ImageRect { source, target, .. }| {
            let (source, target) = (Hull::of(source), space.map(Hull::of(target)));
            let is_whole = [source, target].iter().all(|it| *it == it.rounded_out());
            !(is_whole && space.keeps_rects() && source.area() == target.area())
        };
        image.is_some_and(splits_pixels)
            || self.shader_has_seams(picture, picture.paint_or_default(draw.paint()).shader)
    }

    fn shader_has_seams(&self, picture: &Picture, shader: Option<EffectId>) -> bool {
        match shader.map(|id| self.effect(picture, id)) {
            None | Some(Effect::Texture) => false,
            Some(Effect::LocalMatrixShader { shader, .. }) => {
                self.shader_has_seams(picture, Some(shader))
            }
            Some(Effect::Gradient { kind, tile, has_hard_stop, .. }) => {
                has_hard_stop
                    || matches!(kind, GradientKind::Sweep | GradientKind::Conical)
                    || matches!(tile, TileMode::Repeat | TileMode::Decal)
            }
            Some(_) => true,
        }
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

/// A line is the only batch that is listed. Skia strokes it whatever the paint's style.
fn is_line(draw: &Command) -> bool {
    matches!(draw, Command::DrawContent { kind: ContentKind::Batch, .. })
}

fn spreads(paint: &Paint) -> bool {
    paint.path_effect.is_some() || paint.mask_filter.is_some() || paint.image_filter.is_some()
}

/// Whether a draw with this paint stays inside its shape.
pub fn fills(paint: &Paint) -> bool {
    paint.style == Style::Fill && !spreads(paint)
}
