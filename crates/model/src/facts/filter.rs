//! Colour filters and image filters.

use super::{Facts, Gain, Hull, Space, blend};
use crate::picture::{Blend, Effect, EffectId, FilterStage, Paint, Picture};

/// Beyond this sigma, in pixels, Skia blurs a smaller copy, whose grid depends on the layer's size.
const MAX_SIGMA: f64 = 100.0;
const MAX_IMAGE_FILTER_STAGES: u32 = 64;
/// In a row. The clip decides whether Skia rounds after each (`FilterResult::applyColorFilter`).
const MAX_COLOR_STAGES: u32 = 4;
/// Of one colour filter. Each may clamp by a trace.
const MAX_PARTS: u32 = 8;
/// Of those, the blends. The paint decides whether Skia rounds after each (`SkRasterPipeline::buildLowpPipeline`).
const MAX_BLENDS: u32 = 4;
/// In pixels. Floats may move a layer this far in the offsets of its filter, which then resample it.
const MAX_SLIP: f64 = 1.0 / 64.0;
/// A steeper colour filter shows the last bit of a float, which an alpha before it changes.
const MAX_STEEPNESS: f32 = 1024.0;

#[derive(Clone, Copy, Debug)]
pub struct ColorFilter {
    /// Whether it gives a valid colour that depends on nothing but its input.
    pub is_listed: bool,
    /// Whether the checker knows each of its parts. All of those keep a transparent pixel so.
    pub is_known: bool,
    pub keeps_opaque: bool,
    /// Whether it keeps alpha, and commutes with mixing two colours.
    pub is_affine: bool,
    pub is_luma: bool,
    pub parts: u32,
    blends: u32,
    pub gain: Gain,
    /// The most that it magnifies an error which arises in any of its parts.
    pub steepness: f32,
}

impl ColorFilter {
    const NONE: Self = Self {
        is_listed: true,
        is_known: true,
        keeps_opaque: true,
        is_affine: true,
        is_luma: false,
        parts: 0,
        blends: 0,
        gain: Gain::ONE,
        steepness: 1.0,
    };
    const KNOWN: Self = Self { keeps_opaque: false, is_affine: false, parts: 1, ..Self::NONE };
    const LISTED: Self = Self { is_known: false, ..Self::KNOWN };
    const UNLISTED: Self = Self { is_listed: false, gain: Gain::ANY, ..Self::LISTED };

    pub fn then(self, next: Self) -> Self {
        let (parts, steepness) = (self.parts + next.parts, self.steepness * next.steepness);
        let blends = self.blends + next.blends;
        let is_short = parts <= MAX_PARTS && blends <= MAX_BLENDS;
        Self {
            is_listed: self.is_listed && next.is_listed && is_short,
            is_known: self.is_known && next.is_known && is_short && steepness <= MAX_STEEPNESS,
            keeps_opaque: self.keeps_opaque && next.keeps_opaque,
            is_affine: self.is_affine && next.is_affine,
            is_luma: parts == 1 && (self.is_luma || next.is_luma),
            parts,
            blends,
            gain: self.gain.then(next.gain),
            steepness,
        }
    }

    /// Whether it leaves the colours of this paint as opaque as they are.
    pub fn keeps_alpha_of(self, paint: &Paint) -> bool {
        let is_white = paint.shader.is_none() && paint.color.channels()[..3] == [1.0; 3];
        self.keeps_opaque || (self.is_luma && is_white)
    }

    /// How often Skia may round a colour that it makes translucent.
    pub(super) fn roundings(self) -> f32 {
        if self.keeps_opaque { 0.0 } else { self.blends as f32 }
    }

    /// The same, with the levels of error that its input has.
    pub(super) fn roundings_after(self, input: f32) -> f32 {
        input * self.gain.largest() + self.roundings()
    }

    /// For a filter of one part.
    fn with_steepness(self) -> Self {
        let steepness = self.gain.largest();
        Self { steepness, is_known: self.is_known && steepness <= MAX_STEEPNESS, ..self }
    }

    fn of_part(effect: Effect) -> Self {
        match effect {
            Effect::Luma => Self { is_luma: true, gain: Gain::LUMA, ..Self::KNOWN },
            Effect::ColorMatrix { rows } => Self::of_matrix(rows),
            Effect::BlendColor { color, blend: Blend::SrcIn } if color.is_in_gamut() => {
                let is_opaque = color.alpha == 1.0;
                Self {
                    keeps_opaque: is_opaque,
                    is_affine: is_opaque,
                    gain: Gain::TINT,
                    blends: 1,
                    ..Self::KNOWN
                }
            }
            Effect::BlendColor { color, blend }
                if color.is_in_gamut() && !blend::amplifies(blend) =>
            {
                let gain = if blend == Blend::SoftLight { Gain::SOFT_LIGHT } else { Gain::BLEND };
                Self { gain, blends: 1, ..Self::LISTED }
            }
            Effect::Gamma => Self { gain: Gain::GAMMA, ..Self::LISTED },
            _ => Self::UNLISTED,
        }
    }

    fn of_matrix(rows: [[f32; 5]; 4]) -> Self {
        let gain = Gain::of_matrix(rows);
        // A row that stays in 0..=1 on every colour, to a fraction of the last bit.
        let never_clamps = |&[red, green, blue, alpha, offset]: &[f32; 5]| {
            let sum = |pick: fn(f32, f32) -> f32| {
                [red, green, blue].map(|it| pick(it, 0.0)).iter().sum::<f32>()
            };
            alpha == 0.0 && offset + sum(f32::min) > -1e-3 && offset + sum(f32::max) < 1.001
        };
        match rows[3] {
            [0.0, 0.0, 0.0, 1.0, 0.0] if rows[..3].iter().all(|row| row[3] == 0.0) => Self {
                keeps_opaque: true,
                is_affine: rows[..3].iter().all(never_clamps),
                gain,
                ..Self::KNOWN
            },
            [0.0, 0.0, 0.0, _, 0.0] => Self { gain, ..Self::LISTED },
            // It shows the colour of a nearly transparent pixel, which a layer has all but lost.
            _ => Self { gain: Gain::ANY, ..Self::LISTED },
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImageFilter {
    None,
    /// Only applies this known colour filter.
    Color(EffectId),
    /// Anything else. It is listed only if it has a [`Facts::spread`].
    Other,
}

impl ImageFilter {
    /// The colour filter that is all of it, if there is one.
    pub fn of_colors(self) -> Option<EffectId> {
        if let Self::Color(filter) = self { Some(filter) } else { None }
    }
}

/// What a listed image filter does to an error, and how far it carries a pixel.
#[derive(Clone, Copy)]
pub struct Spread {
    pub gain: Gain,
    /// In pixels, by its offsets.
    pub shift: f64,
    /// By those and its blurs.
    pub reach: f64,
    /// Whether it may paint where its input is transparent.
    pub floods: bool,
    /// Whether its input may show with no blur.
    pub keeps_edges: bool,
    /// The levels of error that its own stages may add.
    pub(super) roundings: f32,
    /// How many colour filters a pixel may pass through.
    colors: u32,
    /// In pixels, by the rounding of its offsets.
    slip: f64,
}

impl Spread {
    pub fn of_colors(gain: Gain) -> Self {
        Self {
            gain,
            shift: 0.0,
            reach: 0.0,
            floods: false,
            keeps_edges: true,
            roundings: 0.0,
            colors: 0,
            slip: 0.0,
        }
    }

    /// Skia blends the two, which rounds once more.
    fn beside(self, other: Self) -> Self {
        Self {
            roundings: self.roundings + other.roundings + 1.0,
            gain: self.gain.plus(other.gain),
            shift: self.shift.max(other.shift),
            reach: self.reach.max(other.reach),
            floods: self.floods || other.floods,
            keeps_edges: self.keeps_edges || other.keeps_edges,
            colors: self.colors.max(other.colors),
            slip: self.slip.max(other.slip),
        }
    }
}

impl Facts {
    pub fn color_filter(&self, picture: &Picture, id: Option<EffectId>) -> ColorFilter {
        let Some(id) = id else { return ColorFilter::NONE };
        self.color_filters.get(id, || match picture.effect(id) {
            Effect::Compose(parts) => {
                let [inner, outer] =
                    [parts.inner, parts.outer].map(|part| self.color_filter(picture, Some(part)));
                inner.then(outer)
            }
            part => ColorFilter::of_part(part).with_steepness(),
        })
    }

    pub fn image_filter(&self, picture: &Picture, id: Option<EffectId>) -> ImageFilter {
        let Some(id) = id else { return ImageFilter::None };
        self.image_filters.get(id, || match self.effect(picture, id) {
            Effect::ColorImageFilter { input: None, filter }
                if self.color_filter(picture, Some(filter)).is_known =>
            {
                ImageFilter::Color(filter)
            }
            _ => ImageFilter::Other,
        })
    }

    /// The image filter less its last stages, if those do nothing and what is left mixes or moves pixels.
    /// Skia may pad the layer of the whole filter more (`SkMatrixTransformImageFilter::requiredInput`).
    pub fn without_idle_stages(&self, picture: &Picture, id: Option<EffectId>) -> Option<EffectId> {
        let input = |&id: &EffectId| match self.effect(picture, id) {
            Effect::ImageFilter { inputs, stage: FilterStage::Idle } => inputs[0],
            _ => None,
        };
        let is_other = |&id: &EffectId| self.image_filter(picture, Some(id)) == ImageFilter::Other;
        std::iter::successors(id, input).skip(1).take_while(is_other).last()
    }

    /// The inputs of an image filter, and what it does to them.
    fn stage(
        &self,
        picture: &Picture,
        id: EffectId,
    ) -> Option<(Vec<Option<EffectId>>, FilterStage)> {
        match self.effect(picture, id) {
            Effect::ColorImageFilter { input, filter } => {
                Some((vec![input], FilterStage::Color(filter)))
            }
            Effect::ImageFilter { inputs, stage } => Some((inputs, stage)),
            _ => None,
        }
    }

    /// Whether each stage of the image filter is of a listed kind, whatever its size.
    pub(super) fn has_listed_stages(&self, picture: &Picture, id: Option<EffectId>) -> bool {
        let mut unseen = Vec::from_iter(id);
        for _ in 0..=MAX_IMAGE_FILTER_STAGES {
            let Some(id) = unseen.pop() else { return true };
            match self.stage(picture, id) {
                None => break,
                Some((_, FilterStage::Blend(blend))) if blend::amplifies(blend) => break,
                Some((_, FilterStage::Color(it)))
                    if !self.color_filter(picture, Some(it)).is_listed =>
                {
                    break;
                }
                Some((inputs, _)) => unseen.extend(inputs.into_iter().flatten()),
            }
        }
        false
    }

    /// `None` if the size of its layer may show in its result.
    pub fn spread(&self, picture: &Picture, id: EffectId, space: &Space) -> Option<Spread> {
        self.spread_of_graph(picture, Some(id), space, &mut MAX_IMAGE_FILTER_STAGES.clone())
    }

    fn spread_of_graph(
        &self,
        picture: &Picture,
        id: Option<EffectId>,
        space: &Space,
        stages_left: &mut u32,
    ) -> Option<Spread> {
        let Some(id) = id else { return Some(Spread::of_colors(Gain::ONE)) };
        *stages_left = stages_left.checked_sub(1)?;
        let (inputs, stage) = self.stage(picture, id)?;
        let mut spreads =
            inputs.into_iter().map(|it| self.spread_of_graph(picture, it, space, stages_left));
        let first = spreads.next()??;
        let before @ Spread { gain, shift, reach, floods, keeps_edges, roundings, colors, slip } =
            spreads.try_fold(first, |all, it| Some(all.beside(it?)))?;
        let scales = space.upright_scales()?;
        // Skia takes an offset through the matrix and its inverse (`Mapping::map`).
        let moved = Some(slip + space.round_trip_error()).filter(|&it| it <= MAX_SLIP);
        match stage {
            FilterStage::Crop => Some(before),
            FilterStage::Idle => Some(Spread { slip: moved?, ..before }),
            FilterStage::Offset(by) => {
                let pixels = [f64::from(by.x) * scales[0], f64::from(by.y) * scales[1]];
                let far = pixels[0].abs().max(pixels[1].abs());
                (space.screens.is_whole(Hull { low: pixels, high: pixels })).then_some(Spread {
                    slip: moved?,
                    shift: shift + far,
                    reach: reach + far,
                    ..before
                })
            }
            FilterStage::Blur(sigma) => {
                let sigma = f64::from(sigma) * space.stretch();
                (sigma < MAX_SIGMA).then(|| Spread {
                    gain: gain.mixed(1.0),
                    reach: reach + 3.0 * sigma,
                    keeps_edges: keeps_edges && sigma < 1.0,
                    ..before
                })
            }
            FilterStage::Blend(blend) => {
                let factor = blend::backdrop_gain(blend) * blend::source_gain(blend);
                let (gain, roundings) = (gain.mixed(factor), roundings * factor);
                (!blend::amplifies(blend)).then_some(Spread { gain, roundings, ..before })
            }
            FilterStage::Color(filter) => {
                let filter = self.color_filter(picture, Some(filter));
                (filter.is_listed && colors < MAX_COLOR_STAGES).then(|| Spread {
                    colors: colors + 1,
                    gain: gain.stored().then(filter.gain),
                    roundings: filter.roundings_after(roundings),
                    floods: floods || !filter.is_known,
                    ..before
                })
            }
        }
    }
}
