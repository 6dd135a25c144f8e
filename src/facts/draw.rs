//! What a draw paints.

use super::Facts;
use crate::picture::{
    Blend, Command, ContentKind, Effect, EffectId, GradientKind, Paint, Picture, Style, TileMode,
};

/// How much is known of the colours that a draw paints.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DrawKind {
    Opaque,
    /// Each pixel is painted once, so a filter or an alpha can be added.
    PaintsOnce,
    /// Nothing about its paint may change.
    Uninterpreted,
}

impl Facts {
    fn shader(&self, picture: &Picture, id: EffectId) -> DrawKind {
        self.gradients.get(id, || match picture.effect(id) {
            Effect::LocalMatrixShader { shader, .. } => self.shader(picture, shader),
            Effect::Gradient { kind, tile, stop_alphas } => {
                let has_gaps = kind == GradientKind::Conical || tile == TileMode::Decal;
                let is_opaque = !has_gaps && stop_alphas.iter().all(|&alpha| alpha == 1.0);
                if is_opaque { DrawKind::Opaque } else { DrawKind::PaintsOnce }
            }
            _ => DrawKind::Uninterpreted,
        })
    }

    pub fn draw_kind(&self, picture: &Picture, draw: &Command) -> DrawKind {
        let paint = picture.paint_or_default(draw.paint());
        // A hairline is drawn segment by segment.
        let is_hairline = paint.style != Style::Fill && paint.stroke_width == 0.0;
        if spreads(paint) || is_hairline || !paint.color.is_in_gamut() {
            return DrawKind::Uninterpreted;
        }
        let kind = match (draw, paint.shader) {
            (Command::Draw { .. } | Command::DrawContent { kind: ContentKind::Outline, .. }, _) => {
                paint.shader.map_or(DrawKind::Opaque, |shader| self.shader(picture, shader))
            }
            // Under a singular matrix a DrawPaint with a shader draws nothing.
            (Command::DrawPaint(_), None) => DrawKind::Opaque,
            (Command::DrawContent { kind: ContentKind::Image, .. }, None) => DrawKind::PaintsOnce,
            _ => DrawKind::Uninterpreted,
        };
        let stays_opaque = || {
            paint.color.alpha == 1.0 && self.color_filter(picture, paint.color_filter).keeps_opaque
        };
        if kind == DrawKind::Opaque && !stays_opaque() { DrawKind::PaintsOnce } else { kind }
    }

    /// Whether the draw leaves all of the clip transparent.
    pub fn clears(&self, picture: &Picture, draw: &Command) -> bool {
        let paint = picture.paint_or_default(draw.paint());
        let is_transparent = paint.color.alpha == 0.0 && paint.color_filter.is_none();
        matches!(draw, Command::DrawPaint(_))
            && fills(paint)
            && self.draw_kind(picture, draw) != DrawKind::Uninterpreted
            && (paint.blend == Blend::Clear || (paint.blend == Blend::Src && is_transparent))
    }
}

fn spreads(paint: &Paint) -> bool {
    paint.path_effect.is_some() || paint.mask_filter.is_some() || paint.image_filter.is_some()
}

/// Whether a draw with this paint stays inside its shape.
pub fn fills(paint: &Paint) -> bool {
    paint.style == Style::Fill && !spreads(paint)
}
