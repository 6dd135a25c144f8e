//! A budget for the error of rounding to 8 bits, in levels of 255.
//!
//! Each blend rounds, and each draw covers a part of the error below it. So the error stays small
//! under draws that are a quarter opaque or more. Under fainter ones it adds up, and some blends and
//! filters multiply it. What would pass the budget at some pixel is not listed.

use std::cell::RefCell;
use std::rc::Rc;

use super::magnifier::{BUDGET, LEAST_ALPHA, Magnifier};
use super::pile::{FLOOR, Piles};
use super::{Draw, DrawKind, Edge, Figure, Formula, Hull, Listed, Outline, State, blend, require};
use crate::picture::{Blend, Paint};

/// The pictures that are nested in another share a budget of their own.
const NESTED_BUDGET: f32 = 4.0;
/// Each soft edge is faint at some pixel. An edge may be off by more than an area, so it may be drawn
/// this often before it counts.
const FREE_EDGES: f32 = 3.0;
/// The most that draws leave which are translucent, but not faint.
const TRANSLUCENT_FLOOR: f32 = 3.0;

pub const PILED_UP: &str = "a draw or a layer on so many faint ones that their roundings add up";

/// What an open layer holds so far.
struct Content {
    /// The index of its SaveLayer.
    start: usize,
    hull: Hull,
    error: f32,
    /// Whether some draw is in no pile.
    has_solid_draw: bool,
}

/// The errors that a picture's commands have left so far.
#[derive(Default)]
pub struct Errors {
    piles: Rc<RefCell<Piles>>,
    nested_piles: Rc<RefCell<Piles>>,
    is_nested: bool,
    layers: Vec<Content>,
    has_translucent_draw: bool,
    /// Where a smooth path may have left a pixel with an error that no blend may multiply.
    blitted_twice: Vec<Hull>,
}

impl Errors {
    /// For a picture that this one draws.
    pub fn nested(&self) -> Self {
        let [piles, nested_piles] = [(); 2].map(|()| Rc::clone(&self.nested_piles));
        Self { piles, nested_piles, is_nested: true, ..Self::default() }
    }

    pub fn is_nested(&self) -> bool {
        self.is_nested
    }

    /// `hull` is that of the draw's figure.
    pub fn draw(&mut self, draw: &Draw, paint: &Paint, hull: Hull, state: &State) -> Listed {
        let (shown, gain) = (state.spread(hull), state.magnifier.joint_gain);
        let is_solid = draw.kind == DrawKind::Opaque && paint.blend == Blend::SrcOver;
        let shows_twice = !is_solid && draw.figure.is_some_and(|it| it.may_blit_twice());
        require(
            !shows_twice || state.magnifier.gain <= 1.01,
            "a translucent smooth path, under a filter that magnifies the pixels it paints twice",
        )?;
        let is_faint = draw.faint_parts > 0.0
            || state.magnifier.finds_faint(draw, paint)
            || self.repeats_an_edge(draw, hull, state);
        let mut error = 0.0;
        if is_faint {
            error =
                self.pile(shown, paint.blend, gain * draw.faint_parts.max(1.0), FLOOR, state)?;
        } else if draw.figure.is_some_and(|it| it.edge == Edge::SoftRect) {
            // In a corner, two sides multiply.
            let coverage = (LEAST_ALPHA / draw.least_alpha).sqrt().min(1.0);
            for side in hull.faint_sides(coverage.into()) {
                error = self.pile(state.spread(side), paint.blend, gain, FLOOR, state)?.max(error);
            }
        }
        self.has_translucent_draw |= draw.least_alpha < 1.0 && paint.blend == Blend::SrcOver;
        self.blitted_twice.extend(shows_twice.then_some(shown));
        self.add_to_layer(shown, error, !is_faint);
        Ok(())
    }

    /// Whether it may have the same soft edge as several earlier draws: its own, or that of its clip.
    fn repeats_an_edge(&self, draw: &Draw, hull: Hull, state: &State) -> bool {
        // The font says whether glyphs are smooth, and not the paint.
        let is_curved = |it: Figure| {
            it.outline == Outline::Glyphs || matches!(it.edge, Edge::Soft | Edge::SoftPath)
        };
        let shown = hull.meet(state.clip_hull);
        (state.has_soft_clip || draw.figure.is_some_and(is_curved))
            && !shown.is_empty()
            && self.piles.borrow_mut().count_earlier(shown) as f32 * state.magnifier.joint_gain
                >= FREE_EDGES
    }

    pub fn open_layer(&mut self, start: usize) {
        self.layers.push(Content { start, hull: Hull::NOWHERE, error: 0.0, has_solid_draw: false });
    }

    /// Forgets the open layers from this command on.
    pub fn forget_layers(&mut self, start: usize) {
        self.layers.retain(|layer| layer.start < start);
    }

    /// To its surface, a layer that does more than fade is one draw.
    pub fn close_layer(&mut self, blend: Blend, outside: &State, inside: &State) -> Listed {
        let Content { mut hull, mut error, mut has_solid_draw, .. } =
            self.layers.pop().expect("each listed layer is opened");
        let mixes = !matches!(blend::formula(blend), Formula::PorterDuff(..));
        let Magnifier { gain, dilutes, .. } = inside.magnifier;
        if mixes || dilutes || gain > outside.magnifier.gain {
            hull = outside.spread(if blend == Blend::Modulate { Hull::EVERYWHERE } else { hull });
            let is_faint = mixes || (dilutes && has_solid_draw);
            let added = if is_faint { outside.magnifier.joint_gain } else { 0.0 };
            error = self.pile(hull, blend, added, error.max(FLOOR * gain), outside)?;
            has_solid_draw &= !is_faint;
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
    fn pile(&self, hull: Hull, blend: Blend, added: f32, least: f32, state: &State) -> Listed<f32> {
        if hull.is_empty() {
            return Ok(0.0);
        }
        let mut piles = self.piles.borrow_mut();
        let below = piles.error_in(hull);
        let error = match blend::backdrop_gain(blend) {
            1.0 => (below + added).max(least),
            // It would multiply the errors of the picture around it too.
            _ if self.is_nested => f32::INFINITY,
            _ if self.blitted_twice.iter().any(|it| !it.is_apart(hull)) => f32::INFINITY,
            gain => {
                let floor = if self.has_translucent_draw { TRANSLUCENT_FLOOR } else { FLOOR };
                (below.max(floor * state.magnifier.gain) * gain).max(least)
            }
        };
        require(error <= if self.is_nested { NESTED_BUDGET } else { BUDGET }, PILED_UP)?;
        piles.add(hull, error, error - below);
        Ok(error)
    }
}
