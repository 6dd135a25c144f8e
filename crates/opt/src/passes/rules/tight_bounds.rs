//! `SaveLayer { content }  ⇒  SaveLayer(box around the content) { content }`, by `TightBounds`.

use super::rewrite::{is_mask, is_masked};
use super::{Offer, Refusal, Rewrite, Rule, Ruling, require};
use crate::facts::{FARTHEST_ORIGIN, Hull, ImageFilter, ignores_transparent};
use crate::picture::{Command, Rect};

pub const RULE: Rule =
    Rule { wants: |paint| ignores_transparent(paint.blend), apply, offer: Offer::Layers };

const SMALL_ENOUGH: &str = "it is already about as small as its content";
const NO_EDGES: &str = "its content has no known edges";

fn apply(layer: &mut Rewrite) -> Ruling {
    let (site, state) = (layer.site(), layer.state());
    require(!site.may_fold, "Skia may fold it on loading")?;
    let content = drawn_hull(layer)?;
    let old = layer.layer().bounds.map_or(Hull::EVERYWHERE, |bounds| state.space.map_rect(bounds));
    // A filter can bring in what lies outside the clip.
    let is_spread = layer.stages().image_filter == ImageFilter::Other;
    let halves = |kept: Hull, seen: Hull| {
        let seen = if is_spread { seen.join(kept) } else { seen };
        let is_gain = 2.0 * kept.meet(seen).area() <= old.meet(seen).area();
        require(is_gain && !old.meet(seen).is_empty(), SMALL_ENOUGH)
    };
    // This is quicker than the search for curves.
    halves(content, state.clip_hull)?;
    let (tight, seen) = match layer.require_no_outline(site.body(), is_spread) {
        Ok(()) => (around(layer, content), state.clip_hull),
        Err(refusal) => around_curves(layer, content, is_spread).ok_or(refusal)?,
    };
    let kept = state.space.map_rect(tight);
    let is_sound = state.space.holds_in_range(tight, true)
        && content.is_within(kept)
        && content.is_within(old);
    require(is_sound && (is_spread || !kept.meet(state.clip_hull).is_empty()), SMALL_ENOUGH)?;
    halves(kept, seen)?;
    require_loaded(layer, kept)?;
    layer.require_uncut(site.body(), Some(state.window), kept.meet(old))?;
    layer.require_movable(site.body())?;
    layer.require_any_clip_steps(site.body())?;
    layer.set_bounds(Some(tight));
    Ok(())
}

/// A box around all that is drawn in the layer. A mask acts on all of it, but leaves transparency as it is.
fn drawn_hull(layer: &Rewrite) -> Ruling<Hull> {
    let mut drawn = Hull::NOWHERE;
    layer.walk(layer.site().body(), |item| {
        let paint = layer.paint_at(item.index);
        let is_bare = || layer.clips_at(item.index).next().is_none();
        let hull = match (item.site, layer.kept_by_eraser(item.index)) {
            (Some(inner), _) if (is_mask(paint) || is_masked(paint)) && is_bare() => {
                layer.content_hull(&layer.sites[inner])
            }
            (_, Some(kept)) => kept.figure.hull(&kept.space),
            _ => layer.hull(item),
        };
        drawn = drawn.join(hull);
        require(drawn != Hull::EVERYWHERE, NO_EDGES)
    })?;
    require(!drawn.is_empty() && drawn.is_below(1e5), NO_EDGES).map(|()| drawn)
}

fn around(layer: &Rewrite, content: Hull) -> Rect {
    layer.state().space.unmap(content).rounded_out().to_rect()
}

/// Bounds under which no curve moves, and the part of the surface that they can save. Where the content
/// may show, the layer keeps its top left corner, so that each coordinate rounds as before.
fn around_curves(layer: &Rewrite, content: Hull, is_spread: bool) -> Option<(Rect, Hull)> {
    let (state, space) = (layer.state(), layer.state().space);
    let mut kept = space.screens.touched(content).outset([layer.margin(); 2]);
    if is_spread || state.is_filtered || !kept.is_apart(layer.cull()) {
        space.keeps_rects().then_some(())?;
        kept.low = kept.low.map(|edge| edge.min(FARTHEST_ORIGIN));
    }
    let bounds = Hull::of(around(layer, kept));
    let bounds = layer.layer().bounds.map_or(bounds, |old| bounds.meet(Hull::of(old)));
    (!bounds.is_empty())
        .then(|| (bounds.to_rect(), state.clip_hull.meet(state.window).meet(layer.cull())))
}

/// In a layer outside the cull rectangle, Skia would skip all that follows a clip.
fn require_loaded(layer: &Rewrite, kept: Hull) -> Ruling {
    let is_clip = |&index: &usize| matches!(layer.picture.commands[index], Command::Clip { .. });
    let is_lost = layer.state().loading.within(kept.rounded_out()).loses_content();
    let clip = layer.site().body().filter(|_| is_lost).find(is_clip);
    clip.map_or(Ok(()), |index| {
        Err(Refusal::at(index, "it holds a clip, and lies outside the picture"))
    })
}
