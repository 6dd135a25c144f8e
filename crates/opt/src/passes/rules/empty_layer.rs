//! `SaveLayer { no draws }  ⇒  nothing`, by `EmptyLayer`.

use super::{Offer, Refusal, Rewrite, Rule, Ruling, require};
use crate::facts::{ImageFilter, ignores_transparent};

pub const RULE: Rule =
    Rule { wants: |paint| ignores_transparent(paint.blend), apply, offer: Offer::LayersBackwards };

fn apply(layer: &mut Rewrite) -> Ruling {
    if !layer.layer().bounds.is_some_and(|bounds| bounds.is_empty() && !layer.site().is_ambiguous) {
        layer.walk(layer.site().body(), |item| Err(Refusal::at(item.index, "it is not empty")))?;
    }
    let paints_nothing = layer.stages().image_filter != ImageFilter::Other;
    require(paints_nothing, "its filter may paint transparent pixels too")?;
    layer.require_no_annotation(layer.site().body())?;
    layer.remove();
    Ok(())
}
