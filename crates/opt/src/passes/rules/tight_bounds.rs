//! `SaveLayer { content }  ⇒  SaveLayer(box around the content) { content }`, by `TightBounds`.

use super::{Offer, Rewrite, Rule, Ruling, require};
use crate::facts::{Hull, ImageFilter, ignores_transparent};

pub const RULE: Rule =
    Rule { wants: |paint| ignores_transparent(paint.blend), apply, offer: Offer::Layers };

fn apply(layer: &mut Rewrite) -> Ruling {
    let (site, state) = (layer.site(), layer.state());
    require(!site.may_fold, "Skia may fold it on loading")?;
    let content = layer.content_hull(site);
    require(!content.is_empty() && content.is_below(1e5), "its content has no known edges")?;
    let tight = state.space.unmap(content).rounded_out().to_rect();
    let kept = state.space.map(Hull::of(tight));
    let old =
        layer.layer().bounds.map_or(Hull::EVERYWHERE, |bounds| state.space.map(Hull::of(bounds)));
    let is_sound = state.space.holds_in_range(tight, true)
        && content.is_within(kept)
        && content.is_within(old);
    // A filter can bring in what lies outside the clip.
    let clip = if layer.stages().image_filter == ImageFilter::Other {
        state.clip_hull.join(kept)
    } else {
        state.clip_hull
    };
    let is_gain =
        2.0 * kept.meet(clip).area() <= old.meet(clip).area() && !kept.meet(clip).is_empty();
    require(is_sound && is_gain, "it is already about as small as its content")?;
    layer.require_uncut(site.body(), Some(state.window), kept.meet(old))?;
    layer.require_movable(site.body())?;
    layer.require_no_outline(site.body())?;
    layer.require_any_clip_steps(site.body())?;
    layer.set_bounds(Some(tight));
    Ok(())
}
