//! What is known of the colours that a draw paints.

use super::space::unmap;
use super::{Facts, Hull, Listed, Resampled, Space, blend, require};
use crate::picture::{
    Blend, Command, ContentKind, Effect, EffectId, GradientKind, Matrix, Paint, Picture, TileMode,
};

/// Under a matrix that shrinks areas more, a gradient's own may leave the product without an inverse.
const MIN_AREA_SCALE: f64 = 1e-4;
/// In pixels. Floats place the points of a shader to a hundredth of one.
const MAX_EXTENT: f32 = 131_072.0;
/// How many texels, or stops of a gradient that repeats, may fall into one pixel.
const MAX_TEXELS: f32 = 128.0;
const MAX_STOPS: f32 = 4.0;
/// In texels. Floats still hold a small part of one after this shift.
const MAX_SHIFT: f32 = 65_536.0;
/// In texels. A sampler's 16.16 numbers wrap around a little further out (`bilerp_clamp_8888`).
const LAST_TEXEL: f64 = 32_000.0;
/// A pixel with more colour than alpha clamps on some backdrops and not on others.
const TOO_BRIGHT: &str =
    "a shader or an image whose colours may lie outside sRGB, or a damaged or huge image";

/// How much is known of the colours that a draw paints, from most to least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum DrawKind {
    Opaque,
    /// Each pixel is painted once, so a filter or an alpha can be added.
    PaintsOnce,
    /// The same, but nothing can be added, since its filter or its shader is not interpreted.
    Uninterpreted,
    /// A pixel may be painted several times.
    Overlapping,
}

impl DrawKind {
    fn opaque_only_if(self, condition: bool) -> Self {
        if condition { self } else { self.max(Self::PaintsOnce) }
    }
}

/// What is known of a shader, in local coordinates.
#[derive(Clone, Copy)]
pub(super) struct Shader {
    /// Under any matrix that shrinks little.
    kind: DrawKind,
    /// No point of a gradient, nor the origin of an image, lies further along an axis.
    extent: f32,
    /// If it repeats or has texels, this length must cover a pixel.
    grain: f32,
    /// Whether it has no local matrix around it.
    is_bare: bool,
}

impl Facts {
    fn shader(&self, picture: &Picture, id: EffectId) -> Listed<Shader> {
        self.shaders.get(id, || match picture.effect(id) {
            Effect::LocalMatrixShader { matrix, shader } => {
                let Shader { kind, extent, grain, is_bare } = self.shader(picture, shader)?;
                // Otherwise a pixel's place along it may overflow, and Skia still takes it for opaque.
                require(
                    kind == DrawKind::Uninterpreted || (is_bare && matrix.is_moderate()),
                    "a gradient under a matrix of its own that is out of range",
                )?;
                require(
                    grain.is_infinite() || keeps_texels(&matrix),
                    "a shader that repeats from far away",
                )?;
                let extent = matrix.extent_after(extent);
                Ok(Shader { kind, extent, grain: grain * matrix.least_stretch(), is_bare: false })
            }
            Effect::Gradient { kind, tile, stops, extent, spacing, .. } => {
                let has_gaps = kind == GradientKind::Conical || tile == TileMode::Decal;
                let is_opaque = !has_gaps && stops.iter().all(|stop| stop[3] == 1.0);
                let repeats = matches!(tile, TileMode::Repeat | TileMode::Mirror);
                let grain = if repeats { MAX_STOPS * spacing } else { f32::INFINITY };
                let kind = DrawKind::Opaque.opaque_only_if(is_opaque);
                Ok(Shader { kind, extent, grain, is_bare: true })
            }
            Effect::Texture { .. } => {
                let kind = DrawKind::Uninterpreted;
                Ok(Shader { kind, extent: 0.0, grain: MAX_TEXELS, is_bare: true })
            }
            Effect::WideShader => Err(TOO_BRIGHT),
            _ => Err("a shader that is not listed"),
        })
    }

    /// What is known of the paint's colour, or of its shader, before its alpha applies.
    pub fn shading(&self, picture: &Picture, paint: &Paint, space: &Space) -> Listed<DrawKind> {
        let Some(id) = paint.shader else { return Ok(DrawKind::Opaque) };
        let Shader { kind, extent, grain, .. } = self.shader(picture, id)?;
        let least_grain = (space.shift() * f64::from(MAX_TEXELS / MAX_SHIFT)).max(1.0);
        // Skia works the layer's origin into one inverse matrix, in floats (`MatrixRec::apply`).
        require(
            f64::from(extent) * space.largest() <= MAX_EXTENT.into()
                && f64::from(grain) * space.least_stretch() >= least_grain,
            "a shader that lies so far away, or is so fine, that rounding shows",
        )?;
        Ok(kind.opaque_only_if(space.area_scale() >= MIN_AREA_SCALE))
    }

    /// Whether the shader may smooth texels that are out of range, somewhere in this local box. Skia tests
    /// that itself, but not always on the box that it paints (`Draw::drawRect`, `Draw::drawRRect`).
    pub(super) fn may_wrap_texels(&self, picture: &Picture, shader: EffectId, hull: Hull) -> bool {
        match self.effect(picture, shader) {
            Effect::LocalMatrixShader { matrix, shader } => matrix.as_affine().is_none_or(|it| {
                self.may_wrap_texels(picture, shader, unmap(it.map(f64::from), hull))
            }),
            Effect::Texture { is_smoothed: true, .. } => !hull.is_below(LAST_TEXEL),
            _ => false,
        }
    }

    /// Whether all that it paints is a colour of sRGB.
    pub(super) fn has_sound_colors(
        &self,
        picture: &Picture,
        draw: &Command,
        paint: &Paint,
    ) -> bool {
        let is_sound = |id| self.shader(picture, id).is_ok();
        // Another mask filter may add light.
        let is_blur =
            |id| matches!(self.effect(picture, id), Effect::Blur { .. } | Effect::PixelBlur);
        paint.color.is_in_gamut()
            && paint.mask_filter.is_none_or(is_blur)
            && paint.shader.is_none_or(is_sound)
            && !self.has_wide_image(picture, draw)
            && self.color_filter(picture, paint.color_filter).is_listed
    }

    fn has_wide_image(&self, picture: &Picture, draw: &Command) -> bool {
        matches!(*draw, Command::DrawContent { kind: ContentKind::Image, content, .. }
            if self.wide_images.get(content, || picture.resources.may_leave_srgb(content)))
    }

    /// Its kind, and whether its colours are opaque but for the paint's alpha.
    pub(super) fn colors(
        &self,
        picture: &Picture,
        command: &Command,
        paint: &Paint,
        space: &Space,
    ) -> Listed<(DrawKind, bool)> {
        require(paint.color.is_in_gamut(), "a colour outside the gamut")?;
        let mut kind = self.shading(picture, paint, space)?;
        // If Skia cannot run a shader it draws nothing, and what lies below stays.
        let is_sure = match paint.blend {
            _ if kind == DrawKind::Opaque || blend::ignores_transparent(paint.blend) => true,
            Blend::Src | Blend::Clear => false,
            _ => kind == DrawKind::PaintsOnce && space.area_scale() >= MIN_AREA_SCALE,
        };
        require(is_sure, "a shader that may fail, with a blend that acts on transparency")?;
        require(!self.has_wide_image(picture, command), TOO_BRIGHT)?;
        if let Command::DrawContent { kind: ContentKind::Image, content, .. } = *command {
            // Skia makes no shader of it, and fills with the paint's colour unless it copies (`SkImageShader::MakeSubset`).
            let cubic = picture.resources.image_rect(content).and_then(|it| it.cubic);
            require(
                cubic.iter().flatten().all(|it| (0.0..=1.0).contains(it)),
                "an image whose cubic sampling is out of range",
            )?;
            kind = kind.max(DrawKind::PaintsOnce);
        }
        let filter = self.color_filter(picture, paint.color_filter);
        require(filter.is_listed, "a colour filter that is not listed")?;
        let kind = match filter.is_known {
            true => kind.opaque_only_if(filter.keeps_opaque),
            false => DrawKind::Uninterpreted,
        };
        Ok((kind.opaque_only_if(paint.color.alpha == 1.0), kind == DrawKind::Opaque))
    }

    /// Whether it may take the nearest texel in fixed point. With an alpha Skia steps in 16.16, from the
    /// start of each span, and without one in 32.32 (`SkBitmapProcState::chooseShaderProc32`).
    pub fn steps_by_alpha(&self, picture: &Picture, draw: &Command, space: &Space) -> bool {
        self.has_coarse_sampler(picture, draw, space, |image| image.has_seams)
    }

    /// Whether its sampler depends on the order of its surface's channels, which is the native one
    /// under an image filter (`SkBitmapDevice::createDevice`, `SkBlitter::UseLegacyBlitter`).
    pub fn samples_by_surface(&self, picture: &Picture, draw: &Command, space: &Space) -> bool {
        self.has_coarse_sampler(picture, draw, space, |_| true)
    }

    /// Whether it draws an image, or has one as its shader.
    pub(super) fn samples_image(&self, picture: &Picture, draw: &Command) -> bool {
        matches!(draw, Command::DrawContent { kind: ContentKind::Image, .. })
            || self.has_texture(picture, picture.paint_or_default(draw.paint()))
    }

    /// Whether its shader is that of an image or of one colour.
    pub fn has_texture(&self, picture: &Picture, paint: &Paint) -> bool {
        paint.shader.is_some_and(|id| {
            self.shader(picture, id).is_ok_and(|it| it.kind == DrawKind::Uninterpreted)
        })
    }

    /// Whether Skia may sample its shader in fixed point, or else its image, if that passes the test.
    fn has_coarse_sampler(
        &self,
        picture: &Picture,
        draw: &Command,
        space: &Space,
        test: impl Fn(Resampled) -> bool,
    ) -> bool {
        let paint = picture.paint_or_default(draw.paint());
        let is_coarse = |image: Resampled| image.has_coarse_sampler && test(image);
        paint.color_filter.is_none()
            && (self.has_texture(picture, paint)
                || Resampled::of(picture, draw, space).is_some_and(is_coarse))
    }

    /// Whether its colour may jump along a line, where the rounding of a coordinate picks the side.
    pub fn has_seams(&self, picture: &Picture, draw: &Command, space: &Space) -> bool {
        Resampled::of(picture, draw, space).is_some_and(|it| it.has_seams)
            || self.shader_has_seams(picture, picture.paint_or_default(draw.paint()).shader)
    }

    fn shader_has_seams(&self, picture: &Picture, shader: Option<EffectId>) -> bool {
        match shader.map(|id| self.effect(picture, id)) {
            None => false,
            // Skia may step in 16-bit fractions of the image, and so miss a texel's neighbour (`pack`).
            Some(Effect::Texture { is_smoothed, repeats }) => !is_smoothed || repeats,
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
}

/// Whether floats still hold a small part of a texel after the shift of this local matrix.
fn keeps_texels(matrix: &Matrix) -> bool {
    matrix.as_affine().is_some_and(|[sx, kx, tx, ky, sy, ty]| {
        tx.abs().max(ty.abs()) <= MAX_SHIFT * sx.hypot(ky).min(kx.hypot(sy))
    })
}
