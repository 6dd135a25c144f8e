//! What one draw rounds by itself, whatever lies below it or around it.

use super::{Draw, Facts, blend};
use crate::picture::{Command, Picture};

/// In levels of 255.
pub struct OwnError {
    /// What each of its parts adds where it hides nothing, as along an edge.
    pub levels: f32,
    /// What all of it adds over its area, if it is faint.
    pub area: f32,
    /// The share of the error below that it surely hides.
    pub cover: f32,
}

impl OwnError {
    pub fn of((picture, facts): (&Picture, &Facts), command: &Command, draw: &Draw) -> Self {
        let paint = picture.paint_or_default(command.paint());
        let is_image = facts.samples_image(picture, command);
        // Skia may shade in floats, and a layer then rounds both the colour and the alpha.
        let is_shaded = is_image || paint.shader.is_some();
        let levels = if is_shaded { 2.0 } else { 1.0 };
        // Its product with an alpha is a third rounding, where a colour has two.
        let cover = draw.least_alpha / if is_shaded && draw.least_alpha < 1.0 { 1.5 } else { 1.0 };
        let filter = facts.color_filter(picture, paint.color_filter);
        // The shader's own rounding goes through the blend, and a sampler's through the filter too.
        let gain = if is_shaded { blend::source_gain(paint.blend) } else { 1.0 }
            * if is_image { filter.steepness } else { 1.0 };
        // A translucent shader rounds its product with its own alpha, and then that with the paint's.
        let fades_twice =
            paint.shader.is_some() && draw.least_alpha == 0.0 && paint.color.alpha != 1.0;
        let roundings =
            levels * draw.faint_parts.max(1.0) + f32::from(fades_twice) + filter.roundings();
        Self { levels, area: gain * roundings, cover }
    }
}
