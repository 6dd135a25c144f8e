//! `SaveLayer(alpha, blend) { draws }  ⇒  Save { draws, each with both }`, by `FoldOpacity`.

use super::rewrite::{has_filter, is_plain};
use super::{Offer, Rewrite, Rule, Ruling};

pub const RULE: Rule =
    Rule { wants: |paint| !has_filter(paint) && !is_plain(paint), apply, offer: Offer::Layers };

fn apply(layer: &mut Rewrite) -> Ruling {
    let carriers = layer.find_carriers()?;
    layer.carry(carriers)
}
