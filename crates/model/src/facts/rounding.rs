//! A budget for the error of rounding to 8 bits, in levels of 255.
//!
//! Each blend rounds, and each draw covers a part of the error below it. So the error stays small
//! under draws that are a quarter opaque or more. Under fainter ones it adds up, and some blends and
//! filters multiply it. What would pass the budget at some pixel is not listed.

use std::cell::RefCell;
use std::rc::Rc;

use super::boxes::Boxes;
use super::crowd::{self, Crowd};
use super::magnifier::{BUDGET, Magnifier};
use super::own_error::OwnError;
use super::pile::{FLOOR, Piles};
use super::rim::{Rim, SoftClips, Tracer};
use super::{
    Draw, DrawKind, Edge, Facts, Figure, Hull, Listed, Outline, Painted, State, blend, require,
};
use crate::picture::{Blend, Command, Picture};

/// What the pictures that are nested in another may add together.
pub const NESTED_SHARE: f32 = 2.0;
const NESTED_BUDGET: f32 = FLOOR + NESTED_SHARE;
/// Each soft edge is faint at some pixel, and adds a level there. Such a pixel may pass the budget by this
/// much. An edge can really add a third more, and twelve have moved a pixel by over 16.
const EDGE_ALLOWANCE: f32 = 5.0;

const PILED_UP: &str = "a draw or a layer on so many faint ones that their roundings add up";

/// What an open layer holds so far.
struct Content {
    /// The index of its SaveLayer.
    start: usize,
    hull: Hull,
    error: f32,
    /// Whether some draw is in no pile.
    has_solid_draw: bool,
    /// Whether an unlisted blend may have left such a draw faint.
    is_thinned: bool,
    /// Whether it holds an unlisted command, which may paint outside the box.
    holds_unlisted: bool,
}

/// The errors over areas, and those on edges.
#[derive(Default)]
struct Tally {
    piles: Piles,
    crowd: Crowd<Rim>,
}

/// The errors that a picture's commands have left so far.
#[derive(Default)]
pub struct Errors {
    tally: Rc<RefCell<Tally>>,
    nested_tally: Rc<RefCell<Tally>>,
    is_nested: bool,
    layers: Vec<Content>,
    soft_clips: SoftClips,
    /// Where a smooth shape or a nested picture may have left a pixel with an error that no blend may multiply.
    rough_edges: Boxes<()>,
}

impl Errors {
    /// For a picture that this one draws. It starts in a layer, which may be closed if the picture has a paint.
    pub fn nested(&self) -> Self {
        let [tally, nested_tally] = [(); 2].map(|()| Rc::clone(&self.nested_tally));
        let mut errors = Self { tally, nested_tally, is_nested: true, ..Self::default() };
        errors.open_layer(0);
        errors
    }

    pub fn is_nested(&self) -> bool {
        self.is_nested
    }

    /// Gives the nested pictures their whole budget back.
    pub fn forget_nested(&self) {
        self.nested_tally.take();
    }

    /// Whether the errors over areas pass so many levels anywhere in the box.
    pub fn exceed(&self, hull: Hull, levels: f32) -> bool {
        let piles = &mut self.tally.borrow_mut().piles;
        let is_piled = piles.largest() > levels && piles.error_in(hull) > levels;
        !hull.is_empty() && (is_piled || piles.floor_in(hull) > levels)
    }

    /// Whether the errors in the box leave room for those that the nested pictures have added so far.
    pub fn has_room_for_nested(&self, picture: &Picture, hull: Hull) -> bool {
        if self.is_nested || hull.is_empty() {
            return true;
        }
        let (own, nested) = (&mut *self.tally.borrow_mut(), &mut *self.nested_tally.borrow_mut());
        let error = own.piles.most_in(hull);
        // All of their edges are traced already.
        let mut counts = (0..=u8::MAX).map(f32::from);
        let edges = counts.find(|&it| nested.crowd.is_within(hull, it, |_| None));
        let added = edges.unwrap_or(f32::INFINITY) + nested.piles.most_in(hull) - FLOOR;
        let facts = Facts::default();
        let tracer = self.tracer((picture, &facts));
        error + NESTED_SHARE <= BUDGET
            && own.crowd.is_within(hull, self.room_for_edges(error + added), |it| tracer.trace(it))
    }

    /// Notes the clip at `index`, with the states around it.
    pub fn clip(&mut self, index: usize, before: &State, after: &State) {
        self.soft_clips.add(index, before, after);
    }

    pub fn draw(
        &mut self,
        source @ (picture, _): (&Picture, &Facts),
        command: &Command,
        draw: &Draw,
        painted: &Painted,
        state: &State,
    ) -> Listed {
        let (paint, hull) = (picture.paint_or_default(command.paint()), painted.hull);
        let (shown, gain) = (state.spread(hull), state.magnifier.joint_gain);
        let is_solid = draw.kind == DrawKind::Opaque && paint.blend == Blend::SrcOver;
        let shows_twice = !is_solid && draw.figure.is_some_and(|it| it.may_blit_twice());
        require(
            !shows_twice || state.magnifier.gain <= 1.01,
            "a translucent smooth path, under a filter that magnifies the pixels it paints twice",
        )?;
        let is_like_a_clip = draw.figure.is_some_and(|it| it.is_softly_rounded());
        require(
            !is_like_a_clip || state.magnifier.gain <= 1.01,
            "a smooth rounded shape, under a filter that magnifies how its edge differs from a clip's",
        )?;
        let OwnError { levels, area: own_error, cover } = OwnError::of(source, command, draw);
        let is_faint = draw.faint_parts > 0.0
            || own_error > FLOOR
            || state.magnifier.finds_faint(cover, paint.blend);
        if let Some(rim) = self.tracer(source).rim(command, draw, painted, is_faint, state) {
            self.add_rim(source, rim.times(levels).spread(state))?;
        }
        let cuts_pixels = draw.figure.is_some_and(has_soft_sides) && hull != hull.rounded_out();
        let mut error = 0.0;
        if is_faint {
            error = self.pile(source, shown, paint.blend, gain * own_error, FLOOR, state)?;
        } else if cuts_pixels {
            // In a corner, two sides multiply.
            let coverage = (state.magnifier.least_alpha / cover).sqrt().min(1.0);
            for side in hull.faint_sides(coverage.into()) {
                error = self
                    .pile(source, state.spread(side), paint.blend, levels * gain, FLOOR, state)?
                    .max(error);
            }
        }
        // What Src leaves in a layer is blended on Restore.
        if !is_faint && (paint.blend == Blend::SrcOver || state.magnifier.is_in_layer) {
            // Soft parts count as edges instead.
            let repeats = draw.kind == DrawKind::Overlapping
                && draw.figure.is_some_and(|it| it.edge == Edge::Hard);
            self.raise_floor(shown, cover, repeats, state)?;
        }
        if shows_twice || is_like_a_clip || (cuts_pixels && !is_faint) {
            self.rough_edges.add(shown, ());
        }
        self.add_to_layer(shown, error, !is_faint);
        Ok(())
    }

    /// For what blends with at least this alpha, and is not faint.
    fn raise_floor(&mut self, hull: Hull, alpha: f32, repeats: bool, state: &State) -> Listed {
        if alpha == 1.0 {
            return Ok(());
        }
        let piles = &mut self.tally.borrow_mut().piles;
        piles.add_veil(hull, state.magnifier.veil(alpha, repeats));
        require(!self.is_nested || piles.floor_in(hull) <= NESTED_BUDGET, PILED_UP)
    }

    fn tracer<'a>(&'a self, (picture, facts): (&'a Picture, &'a Facts)) -> Tracer<'a> {
        Tracer { picture, facts, soft_clips: &self.soft_clips }
    }

    fn budget(&self) -> f32 {
        if self.is_nested { NESTED_BUDGET } else { BUDGET }
    }

    /// How many soft edges may meet in a pixel that has this error already.
    fn room_for_edges(&self, error: f32) -> f32 {
        self.budget() + EDGE_ALLOWANCE - error
    }

    fn add_rim(&self, source: (&Picture, &Facts), rim: Rim) -> Listed {
        let Tally { piles, crowd } = &mut *self.tally.borrow_mut();
        let (hull, tracer) = (rim.hull, self.tracer(source));
        let (edge, trace) =
            (crowd::Edge::new(hull, rim.weight(), rim), |it: &Rim| tracer.trace(it));
        let has_room = crowd.is_roomy(&edge, EDGE_ALLOWANCE) || {
            crowd.has_room(&edge, self.room_for_edges(piles.most_in(hull)), trace)
        };
        require(has_room, PILED_UP)?;
        // The other nested pictures could not trace it later.
        if self.is_nested {
            edge.trace(trace);
        }
        crowd.add(edge);
        Ok(())
    }

    pub fn open_layer(&mut self, start: usize) {
        self.layers.push(Content {
            start,
            hull: Hull::NOWHERE,
            error: 0.0,
            has_solid_draw: false,
            is_thinned: false,
            holds_unlisted: false,
        });
    }

    /// Forgets the open layers from this command on.
    pub fn forget_layers(&mut self, start: usize) {
        self.layers.retain(|layer| layer.start < start);
    }

    /// Notes a draw that may be a nested picture. That has a meaning, and may paint all of the window.
    pub fn may_nest_picture(&mut self, state: &State) {
        let shown = state.spread(Hull::EVERYWHERE);
        self.rough_edges.add(shown, ());
        self.add_to_layer(shown, 0.0, true);
    }

    /// Notes unlisted commands. A blend other than SrcOver among them may take alpha from what the open
    /// layer holds.
    pub fn pass_over(&mut self, may_blend: bool) {
        if let Some(layer) = self.layers.last_mut() {
            layer.is_thinned |= may_blend && layer.has_solid_draw;
            layer.holds_unlisted = true;
        }
    }

    /// To its surface a layer is one more draw, which is faint unless it leaves solid draws solid.
    pub fn close_layer(
        &mut self,
        source @ (picture, facts): (&Picture, &Facts),
        layer: &Command,
        outside: &State,
        inside: &State,
    ) -> Listed {
        let Content { mut hull, mut error, mut has_solid_draw, is_thinned, holds_unlisted, .. } =
            self.layers.pop().expect("each listed layer is opened");
        let paint = picture.paint_or_default(layer.paint());
        let spread = paint.image_filter.and_then(|id| facts.spread(picture, id, &outside.space));
        let floods = spread.is_some_and(|it| it.floods);
        if holds_unlisted {
            self.pass_over(false);
        }
        // An unlisted command rounds alike in both pictures, so only a blend with a gain minds where it paints.
        if floods || (holds_unlisted && blend::backdrop_gain(paint.blend) > 1.0) {
            hull = Hull::EVERYWHERE;
        }
        let touched = if blend::ignores_transparent(paint.blend) { hull } else { Hull::EVERYWHERE };
        let fades = paint.color.alpha != 1.0 && has_solid_draw;
        for rim in Rim::of_layer(layer, fades, touched, outside) {
            self.add_rim(source, rim.spread(outside))?;
        }
        let Magnifier { gain, dilutes, .. } = inside.magnifier;
        let is_faint = paint.blend != Blend::SrcOver
            || floods
            || is_thinned
            || (dilutes && has_solid_draw)
            || inside.magnifier.rounds_again(&outside.magnifier);
        // Skia cuts off the product with a layer's alpha, where it rounds that of a draw (`SkAlphaMulQ`).
        let truncates = paint.color.alpha != 1.0 && (is_faint || error > 0.0);
        if is_faint || truncates || dilutes || gain > outside.magnifier.gain {
            hull = outside.spread(hull);
            let roundings = (facts.color_filter(picture, paint.color_filter))
                .roundings_after(spread.map_or(0.0, |it| it.roundings));
            // Its filters magnify the rounding of even its solid draws, and a faint layer hides none of that.
            let own = if is_faint { (gain / outside.magnifier.gain).round().max(1.0) } else { 0.0 };
            let added = outside.magnifier.joint_gain * (own + f32::from(truncates) + roundings);
            error =
                self.pile(source, hull, paint.blend, added, error.max(FLOOR * gain), outside)?;
            has_solid_draw &= !is_faint;
        }
        if has_solid_draw && !is_faint {
            self.raise_floor(outside.spread(hull), paint.color.alpha, false, outside)?;
        }
        self.add_to_layer(hull, error, has_solid_draw);
        Ok(())
    }

    fn add_to_layer(&mut self, hull: Hull, error: f32, is_solid: bool) {
        if let Some(layer) = self.layers.last_mut().filter(|_| !hull.is_empty()) {
            (layer.hull, layer.error) = (layer.hull.join(hull), layer.error.max(error));
            layer.has_solid_draw |= is_solid;
        }
    }

    /// Gives the error after a blend that adds `added`, and leaves at least `least`.
    fn pile(
        &mut self,
        source: (&Picture, &Facts),
        hull: Hull,
        blend: Blend,
        added: f32,
        least: f32,
        state: &State,
    ) -> Listed<f32> {
        if hull.is_empty() {
            return Ok(0.0);
        }
        let Tally { piles, crowd } = &mut *self.tally.borrow_mut();
        let below = piles.error_in(hull);
        let floor = piles.floor_in(hull);
        // Its formula doubles a rounded product.
        let added = if blend == Blend::Exclusion { 2.0 * added } else { added };
        let error = match blend::backdrop_gain(blend) {
            1.0 => (below.max(floor) + added).max(least),
            // It would multiply the errors of the picture around it too.
            _ if self.is_nested => f32::INFINITY,
            _ if self.rough_edges.meeting(hull).next().is_some() => f32::INFINITY,
            // The gain allows for one rounding.
            gain => {
                (below.max(floor * state.magnifier.gain) * gain + (added - 1.0).max(0.0)).max(least)
            }
        };
        require(error <= self.budget(), PILED_UP)?;
        // The count of an edge could not follow its gain.
        let room =
            if blend::backdrop_gain(blend) == 1.0 { self.room_for_edges(error) } else { 0.0 };
        let tracer = self.tracer(source);
        require(crowd.is_within(hull, room, |it| tracer.trace(it)), PILED_UP)?;
        piles.add(hull, error, error - below);
        Ok(error)
    }
}

/// Whether it is an upright box that covers the pixels on its sides by their area.
fn has_soft_sides(figure: Figure) -> bool {
    figure.edge == Edge::SoftRect || (figure.edge == Edge::Soft && figure.outline == Outline::Image)
}
