//! `SaveLayer(offset by nothing ∘ filter) { content }  ⇒  SaveLayer(filter) { content }`, by `IdleFilter`.
//!
//! Chromium records a text shadow that has no offset in this way.

use super::{Offer, Refusal, Rewrite, Rule, Ruling};
use crate::picture::Paint;

pub const RULE: Rule =
    Rule { wants: |paint| paint.image_filter.is_some(), apply, offer: Offer::Layers };

fn apply(layer: &mut Rewrite) -> Ruling {
    let paint = *layer.paint();
    let working = layer.facts.without_idle_stages(layer.picture, paint.image_filter);
    let working = working.ok_or(Refusal::new("its image filter's last stage does something"))?;
    layer.require_any_margin(layer.site().body())?;
    layer.repaint(layer.index, Paint { image_filter: Some(working), ..paint });
    Ok(())
}
