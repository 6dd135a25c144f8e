//! What one command does in a given canvas state, whatever was drawn before it.

use super::magnifier::MAX_GAIN;
use super::{Draw, Facts, Figure, Hull, Listed, Resampled, Space, State, require};
use crate::picture::{ClipOp, Command, Picture, Reach};

/// In pixels. Skia takes an image for a copy only if it lies within four times as much of whole pixels.
const MAX_IMAGE_DRIFT: f64 = 1.0 / 1024.0;

/// Where a listed draw paints.
#[derive(Clone, Copy, Debug)]
pub struct Painted {
    /// That of its figure.
    pub hull: Hull,
    pub drifts: bool,
    pub is_scanned: bool,
}

impl Painted {
    /// With no figure, it fills the clip.
    pub fn of(figure: Option<Figure>, space: &Space) -> Self {
        Self {
            hull: figure.map_or(Hull::EVERYWHERE, |it| it.hull(space)),
            drifts: figure.is_some_and(|it| it.drifts(space)),
            is_scanned: figure.is_some_and(|it| it.is_scanned(space)),
        }
    }

    /// A box that holds what it paints inside its surface's clips. Where edges are `sharp`, none drifts.
    pub fn reach(&self, state: &State, sharp: bool) -> Hull {
        // The window is known at a scale of 1 only.
        let window = if state.space.is_scaled() { Hull::EVERYWHERE } else { state.window };
        let reach = if self.drifts && !sharp { self.hull.widened_in(window) } else { self.hull };
        state.clip_hull.meet(reach)
    }
}

impl Facts {
    /// Also tests the draw against the clips and layers around it.
    pub fn draw_in(&self, picture: &Picture, command: &Command, state: &State) -> Listed<Draw> {
        let draw = self.draw(picture, command, &state.space)?;
        require(
            !draw.figure.is_some_and(|it| it.may_lose_a_row(state)),
            "a narrow rectangle as a path, under a clip with steps or holes",
        )?;
        require(
            !draw.figure.is_some_and(|it| self.may_lose_its_fringe(picture, command, &it, state)),
            "an outline that may only just reach into a window that ends far from the origin",
        )?;
        let paint = picture.paint_or_default(command.paint());
        let is_image = self.samples_image(picture, command);
        // A stretched blur jumps by a pixel once its edge passes a whole one (`filterRectsToNine`).
        require(
            state.space.drift() <= MAX_IMAGE_DRIFT || !(is_image || paint.mask_filter.is_some()),
            "an image or a blur under matrices that round its place",
        )?;
        if !is_image {
            return Ok(draw);
        }
        // The clip and the surface's size pick the precision of a sampler (`Draw::drawBitmap`, `Draw::drawPaint`).
        let gain = self.color_filter(picture, paint.color_filter).steepness * state.magnifier.gain;
        require(gain <= MAX_GAIN, "an image with a filter that magnifies how it is sampled")?;
        let painted = state.shown().meet(Painted::of(draw.figure, &state.space).hull);
        let wraps = |shader| {
            self.may_wrap_texels(picture, shader, state.space.unmap(painted.outset([2.0; 2])))
        };
        require(
            painted.is_empty() || !paint.shader.is_some_and(wraps),
            "an image shader that is drawn very far from its image",
        )?;
        let image = Resampled::of(picture, command, &state.space);
        require(
            !image.is_some_and(|it| it.is_crushed),
            "an image with thousands of texels to a pixel",
        )?;
        // Whether Skia copies it depends on how far the filter's layer reaches (`clipHandlesSprite`).
        require(
            !(state.is_filtered && state.has_soft_clip && image.is_some_and(|it| it.may_be_copied)),
            "an image of nearly its own size, under a soft clip in an image filter",
        )?;
        Ok(draw)
    }

    /// In a far window Skia skips a draw whose box misses the clip, without its usual pixel to spare
    /// (`SkDrawTiler`). The edge of a far figure records its whole window anyway.
    fn may_lose_its_fringe(
        &self,
        picture: &Picture,
        draw: &Command,
        figure: &Figure,
        state: &State,
    ) -> bool {
        let (space, shown) = (&state.space, state.shown());
        let misses = |filled: Figure| filled.hull(space).is_apart(shown);
        state.has_far_window()
            && figure.is_scanned(space)
            && !figure.is_far(space)
            && !figure.reach(space).is_apart(shown)
            // A complex clip may leave less than the window.
            && (state.last_complex_clip.is_some()
                || self.filled(picture, draw, space).is_ok_and(|it| it.is_some_and(misses)))
    }

    /// The state after the command at `index`, if that is a matrix, a clip or a SaveLayer.
    pub fn state_after(
        &self,
        picture: &Picture,
        index: usize,
        here: &State,
    ) -> Listed<Option<State>> {
        match picture.commands[index] {
            Command::Transform { matrix, spelling } => {
                let space = (here.space.after(picture.matrix(matrix), spelling))
                    .ok_or("a matrix that has depth or perspective, or is out of range")?;
                Ok(Some(State { space, ..*here }))
            }
            Command::Clip { shape, op, anti_alias } => {
                let figure = self.clip(picture, shape, op, anti_alias, here)?;
                let next = here.clipped(index, &figure, op == ClipOp::Difference);
                require(
                    !next.loading.loses_content()
                        || skips_only_what_it_hides(picture, self, index, &figure, here),
                    "a clip after which Skia may skip the rest of its block on loading",
                )?;
                Ok(Some(next))
            }
            Command::SaveLayer(layer) => self.layer(picture, index, &layer, here).map(Some),
            Command::Other { reach: Reach::Nothing | Reach::Annotation, .. } => Ok(None),
            Command::SaveBehind(_) | Command::Other { .. } => Err("a command that is not listed"),
            _ => Ok(None),
        }
    }
}

/// Whether all that Skia would skip after the clip at `index` is one draw, of which the clip keeps nothing.
/// A draw that fills the clip is meant for the cull rectangle, so a hole need only cover that.
fn skips_only_what_it_hides(
    picture: &Picture,
    facts: &Facts,
    index: usize,
    clip: &Figure,
    state: &State,
) -> bool {
    let [Command::Clip { op, .. }, draw, Command::Restore, ..] = picture.commands[index..] else {
        return false;
    };
    let (space, hull) = (&state.space, clip.hull(&state.space));
    let hides = |reach: Option<Hull>| match op {
        ClipOp::Intersect => reach.is_some_and(|it| it.rounded_out().is_apart(hull.rounded_out())),
        ClipOp::Difference => {
            clip.holds(space, hull)
                && hull == hull.rounded()
                && state.loading.kept.is_within(hull)
                && reach.is_none_or(|it| it.meet(state.window).is_within(hull))
        }
    };
    draw.is_draw()
        && facts
            .draw(picture, &draw, space)
            .is_ok_and(|it| hides(it.figure.map(|it| it.reach(space))))
}
