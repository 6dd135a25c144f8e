//! How layers magnify the rounding errors of what they hold.

use super::pile::{FLOOR, LEAST_ALPHA, Veil};
use super::{Gain, Listed, blend, require};
use crate::picture::{Blend, Paint};

/// The largest error that may build up at a pixel, in levels of 255.
pub const BUDGET: f32 = 8.0;
/// Of the filters around a layer, together.
pub const MAX_GAIN: f32 = 4.0;

/// What the layers around a command do to its errors.
#[derive(Clone, Copy, Debug)]
pub struct Magnifier {
    /// Of an error in one channel, and of errors in colour and alpha at once.
    pub(super) gain: f32,
    pub joint_gain: f32,
    /// A draw with less is faint, once the layers have faded it.
    pub(super) least_alpha: f32,
    /// How many of the layers change colours, and round them anew.
    stages: f32,
    pub(super) is_in_layer: bool,
    /// Whether the innermost layer can leave an opaque draw faint.
    pub(super) dilutes: bool,
}

impl Magnifier {
    pub const NONE: Self = Self {
        gain: 1.0,
        joint_gain: 1.0,
        least_alpha: LEAST_ALPHA,
        stages: 0.0,
        is_in_layer: false,
        dilutes: false,
    };

    /// Inside the layer that a paint puts around a nested picture.
    pub fn in_faded_picture(self, alpha: f32) -> Option<Self> {
        let inside = Self { stages: self.stages + f32::from(alpha != 1.0), ..self.faded(alpha) };
        (!inside.rounds_again(&self)).then_some(inside)
    }

    /// Whether the layers leave colours and their errors as they are.
    pub fn is_idle(&self) -> bool {
        self.stages == 0.0 && self.least_alpha == LEAST_ALPHA
    }

    /// Whether the innermost layer rounds colours that one further out rounds too. The floor allows for only one.
    pub(super) fn rounds_again(&self, outside: &Self) -> bool {
        self.stages > outside.stages && outside.stages > 0.0
    }

    fn faded(self, alpha: f32) -> Self {
        Self { least_alpha: self.least_alpha / alpha, is_in_layer: true, ..self }
    }

    /// `filters` is the gain of all the layer's filters.
    pub fn in_layer(self, paint: &Paint, filters: Gain, keeps_opaque: bool) -> Listed<Self> {
        let of_blend = blend::source_gain(paint.blend);
        let gain = self.gain * filters.largest() * of_blend;
        let has_filter = paint.color_filter.is_some() || paint.image_filter.is_some();
        let joint_gain = self.joint_gain * filters.joint() * of_blend;
        let stages = self.stages + f32::from(paint.color.alpha != 1.0 || has_filter);
        require(gain <= MAX_GAIN, "a filter that can magnify a rounding error")?;
        require(FLOOR + stages * gain <= BUDGET, "a layer in so many that their roundings add up")?;
        // Under another blend or a filter that lowers alpha, a draw that is nearly opaque may hide nothing.
        // Under a high gain even the floor is too much.
        let is_mild = paint.blend == Blend::SrcOver && keeps_opaque && joint_gain <= 2.0;
        // Such a filter may move onto draws that overlap, whose colours then round anew.
        let least_gain = if has_filter { 1.5 } else { 1.0 };
        let least_alpha = if is_mild {
            self.least_alpha * filters.largest().max(least_gain)
        } else {
            self.least_alpha.max(1.0)
        };
        // With an image filter, a layer gets other blitters than with a colour filter or with none.
        let joint_gain = joint_gain.max(if has_filter { 2.0 * gain.max(1.0) } else { 1.0 });
        let inside = Self { gain, joint_gain, least_alpha, stages, dilutes: !keeps_opaque, ..self };
        Ok(inside.faded(paint.color.alpha))
    }

    /// For what blends with this alpha, and is not faint.
    pub(super) fn veil(&self, alpha: f32, repeats: bool) -> Veil {
        let alpha = (alpha * LEAST_ALPHA / self.least_alpha).max(LEAST_ALPHA);
        Veil { alpha, gain: self.gain, repeats }
    }

    /// Whether a draw with this alpha may round a pixel and hide little of the error below.
    pub(super) fn finds_faint(&self, alpha: f32, blend: Blend) -> bool {
        match blend {
            // In a layer, what these leave of a pixel may be faint.
            Blend::Clear | Blend::Src if !self.is_in_layer => false,
            Blend::Src | Blend::SrcOver => alpha < self.least_alpha,
            _ => true,
        }
    }
}
