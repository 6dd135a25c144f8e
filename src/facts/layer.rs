//! The layers on the allow-list.

use super::peephole::{self, Peephole};
use super::{DrawKind, Facts, Gain, Hull, ImageFilter, Listed, State, blend, require};
use crate::picture::{Blend, Command, Layer, Picture, Reach, Rect};

/// A layer rounds to 8 bits, and all the filters around it magnify that.
const MAX_GAIN: f32 = 4.0;

impl Facts {
    /// Gives the gain inside the layer that starts at `start`.
    pub(super) fn layer(
        &self,
        picture: &Picture,
        start: usize,
        layer: &Layer,
        state: &State,
    ) -> Listed<f32> {
        let paint = picture.paint_or_default(layer.paint);
        require(
            layer.extras.is_none(),
            "a layer with a backdrop or flags, which may not start empty",
        )?;
        require(
            [paint.shader, paint.mask_filter, paint.path_effect] == [None; 3],
            "a layer with a shader or an effect on shapes",
        )?;
        require(!blend::amplifies(paint.blend), "a blend that can magnify a rounding error")?;
        // Skia takes an empty rectangle for nothing, also where its box would touch a pixel.
        let is_nothing = |it: Rect| {
            it == it.sorted()
                && state.space.map(Hull::of(it)).rounded_out().is_empty()
                && self.image_filter(picture, paint.image_filter) != ImageFilter::Other
        };
        let is_sound = layer.bounds.is_none_or(|it| {
            state.space.holds_in_range(it, true) && (!it.is_empty() || is_nothing(it))
        });
        require(is_sound, "a layer whose bounds are empty or out of range")?;

        let filter = self.color_filter(picture, paint.color_filter);
        require(filter.is_known, "a colour filter that is not listed for layers")?;
        let image_gain = match (self.image_filter(picture, paint.image_filter), paint.image_filter)
        {
            (ImageFilter::Color(first), _) => self.color_filter(picture, Some(first)).gain,
            (_, Some(id)) => self
                .image_filter_gain(picture, id, &state.space)
                .ok_or("an image filter that may see where its layer ends")?,
            (_, None) => Gain::ONE,
        };
        require(
            paint.image_filter.is_none() || blend::ignores_transparent(paint.blend),
            "an image filter with a blend that acts on transparency",
        )?;
        require(
            paint.image_filter.is_none() || state.space.upright_scales().is_some(),
            "an image filter under a matrix that turns or flips",
        )?;
        let gain = state.gain * image_gain.then(filter.gain).largest();
        require(gain <= MAX_GAIN, "a filter that can magnify a rounding error")?;

        let folds_unseen = match self.peephole(picture, start) {
            None => true,
            Some(Peephole::OneDraw) => {
                paint.color_filter.is_none()
                    && paint.image_filter.is_none()
                    && self.holds_plain_draws(picture, start, state)
            }
            Some(Peephole::EmptyInnerLayer) => false,
        };
        require(folds_unseen, "a layer that Skia may fold on loading, which would show")?;
        Ok(gain)
    }

    pub fn peephole(&self, picture: &Picture, start: usize) -> Option<Peephole> {
        peephole::at(picture, start, |id| self.effect(picture, id))
    }

    /// Whether all in the layer is painted once with SrcOver. It holds no matrix that matters.
    fn holds_plain_draws(&self, picture: &Picture, start: usize, state: &State) -> bool {
        let is_opaque =
            picture.paint_or_default(picture.commands[start].paint()).color.alpha == 1.0;
        let is_plain = |command: &Command| match command {
            Command::DrawPaint(_) | Command::Draw { .. } | Command::DrawContent { .. } => {
                picture.paint_or_default(command.paint()).blend == Blend::SrcOver
                    && self.draw(picture, command, &state.space).is_ok_and(|it| {
                        it.kind <= DrawKind::PaintsOnce
                            || (is_opaque && it.kind < DrawKind::Overlapping)
                    })
            }
            Command::Save | Command::Restore | Command::Transform { .. } => true,
            _ => {
                matches!(command, Command::Other { reach: Reach::Nothing | Reach::Annotation, .. })
            }
        };
        picture.commands[start + 1..picture.end_of_block(start + 1)].iter().all(is_plain)
    }
}
