//! The layers on the allow-list.

use super::filter::Spread;
use super::peephole::{self, Peephole};
use super::{
    DrawKind, Facts, Figure, Gain, Hull, ImageFilter, Listed, Resampled, Space, State, blend,
    require,
};
use crate::picture::{Blend, Command, Layer, Paint, Picture, Reach, Rect};

/// In pixels. Skia makes a layer that much larger, and draws nothing of one that it cannot allocate.
const MAX_FILTER_REACH: f64 = 2048.0;

/// In pixels. No surface starts further to the left of the picture, or above it.
pub const FARTHEST_ORIGIN: f64 = -16384.0;

/// Whether Skia may keep other pixels than those that these bounds touch (`skif::RoundOut`).
pub(super) fn barely_touches(bounds: Rect, space: &Space) -> bool {
    /// In pixels. Skia first insets them by this much.
    const EPSILON: f64 = 0.001;
    let hull = space.map_rect(bounds);
    let pixels = hull.rounded_out();
    let sides = [(hull.low, pixels.low), (hull.high, pixels.high)];
    let mut edges = sides.into_iter().flat_map(|(own, whole)| own.into_iter().zip(whole));
    let shift = space.shift();
    edges.any(|(edge, whole)| {
        let is_exact = space.is_exact() && edge == whole;
        let rounding = if is_exact { 0.0 } else { f64::from(f32::EPSILON) * (edge.abs() + shift) };
        let (noise, gap) = (space.drift() + rounding, (whole - edge).abs());
        // No surface starts that far out, so such an edge cuts nothing.
        edge > FARTHEST_ORIGIN + 1.0
            && (gap + EPSILON <= noise || gap >= 1.0 - 2.0 * EPSILON - noise)
    })
}

/// What the state inside a layer follows from.
struct LayerEntry<'a> {
    start: usize,
    layer: &'a Layer,
    paint: &'a Paint,
    image_filter: ImageFilter,
    /// Skia then forgets its bounds.
    may_fold: bool,
}

impl LayerEntry<'_> {
    fn state(self, outside: &State, Spread { shift, reach, .. }: Spread) -> State {
        let Self { start, layer, paint, image_filter, may_fold } = self;
        let bounds = layer.bounds.filter(|_| blend::ignores_transparent(paint.blend));
        let kept = bounds.map_or(Hull::EVERYWHERE, |it| outside.space.map_rect(it).rounded_out());
        let (window, loading) = match image_filter {
            ImageFilter::Other => (Hull::EVERYWHERE, outside.loading.filtered(shift)),
            _ => (outside.window, outside.loading),
        };
        let window = if may_fold { window } else { window.meet(kept) };
        State {
            first_row: paint.image_filter.is_none().then_some(window.low[1]),
            last_clip: Some(start),
            last_layer: Some(start),
            is_padded: outside.is_padded || paint.image_filter.is_some(),
            is_filtered: outside.is_filtered || image_filter == ImageFilter::Other,
            loading: loading.within(kept),
            ..outside.on_new_surface(window, reach)
        }
    }
}

impl Facts {
    /// Gives the state inside the layer that starts at `start`.
    pub(super) fn layer(
        &self,
        picture: &Picture,
        start: usize,
        layer: &Layer,
        state: &State,
    ) -> Listed<State> {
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
                && state.space.map_rect(it).rounded_out().is_empty()
                && self.image_filter(picture, paint.image_filter) != ImageFilter::Other
        };
        let is_sound = layer.bounds.is_none_or(|it| {
            state.space.holds_in_range(it, true) && (!it.is_empty() || is_nothing(it))
        });
        require(is_sound, "a layer whose bounds are empty or out of range")?;
        require(
            !layer.bounds.is_some_and(|it| barely_touches(it, &state.space)),
            "a layer whose bounds barely touch a row or a column",
        )?;

        let filter = self.color_filter(picture, paint.color_filter);
        require(filter.is_known, "a colour filter that is not listed for layers")?;
        let image_filter = self.image_filter(picture, paint.image_filter);
        let first = self.color_filter(picture, image_filter.of_colors());
        let spread = match paint.image_filter.filter(|_| image_filter == ImageFilter::Other) {
            Some(id) => self
                .spread(picture, id, &state.space)
                .ok_or("an image filter that may see where its layer ends")?,
            None => Spread::of_colors(first.gain),
        };
        let filter_reach = state.filter_reach + spread.reach;
        require(filter_reach <= MAX_FILTER_REACH, "an image filter that reaches too far")?;
        require(
            paint.image_filter.is_none() || blend::ignores_transparent(paint.blend),
            "an image filter with a blend that acts on transparency",
        )?;
        require(
            paint.image_filter.is_none() || state.space.upright_scales().is_some(),
            "an image filter under a matrix that turns or flips",
        )?;
        let keeps_opaque = first.then(filter).keeps_opaque && image_filter != ImageFilter::Other;
        let is_stored = paint.image_filter.is_some() && paint.color_filter.is_some();
        let gain = if is_stored { spread.gain.stored() } else { spread.gain }.then(filter.gain);
        let magnifier = state.magnifier.in_layer(paint, gain, keeps_opaque)?;

        let peephole = self.peephole(picture, start);
        let folds_unseen = match peephole {
            None => true,
            Some(Peephole::OneDraw) => {
                paint.color_filter.is_none()
                    && paint.image_filter.is_none()
                    && self.holds_plain_draws(picture, start, layer, state)
            }
            Some(Peephole::EmptyInnerLayer) => false,
        };
        require(folds_unseen, "a layer that Skia may fold on loading, which would show")?;

        let entry = LayerEntry { start, layer, paint, image_filter, may_fold: peephole.is_some() };
        Ok(State { filter_reach, magnifier, ..entry.state(state, spread) })
    }

    /// The same for any layer, without a look at the stages of its filter or at the errors that it adds.
    pub fn layer_as_if_listed(
        &self,
        picture: &Picture,
        start: usize,
        layer: &Layer,
        state: &State,
    ) -> State {
        let paint = picture.paint_or_default(layer.paint);
        let image_filter = self.image_filter(picture, paint.image_filter);
        let may_fold = layer.bounds.is_some() && self.peephole(picture, start).is_some();
        let entry = LayerEntry { start, layer, paint, image_filter, may_fold };
        entry.state(state, Spread::of_colors(Gain::ONE))
    }

    pub fn peephole(&self, picture: &Picture, start: usize) -> Option<Peephole> {
        peephole::at(picture, start, |id| self.effect(picture, id))
    }

    /// Whether all in the layer is painted once with SrcOver, and alike on the surface outside it, whose
    /// state this is. It holds no matrix that matters.
    fn holds_plain_draws(
        &self,
        picture: &Picture,
        start: usize,
        layer: &Layer,
        state: &State,
    ) -> bool {
        let (space, is_opaque) =
            (&state.space, picture.paint_or_default(layer.paint).color.alpha == 1.0);
        let feels_surface = |it: Figure| {
            it.may_lose_a_row(state)
                || (it.is_scanned(space)
                    && (state.changes_fill(&it) || (it.is_far(space) && layer.bounds.is_some())))
        };
        let is_held = |draw: &Command| {
            state.has_soft_clip
                && Resampled::of(picture, draw, space).is_some_and(|it| it.may_be_copied)
        };
        let is_plain = |command: &Command| match command {
            Command::DrawPaint(_) | Command::Draw { .. } | Command::DrawContent { .. } => {
                picture.paint_or_default(command.paint()).blend == Blend::SrcOver
                    && !is_held(command)
                    && (is_opaque || !self.steps_by_alpha(picture, command, space))
                    && self.draw(picture, command, space).is_ok_and(|it| {
                        let most =
                            if is_opaque { DrawKind::Uninterpreted } else { DrawKind::PaintsOnce };
                        it.kind <= most && !it.figure.is_some_and(feels_surface)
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
