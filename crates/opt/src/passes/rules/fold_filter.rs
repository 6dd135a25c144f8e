//! `SaveLayer(filter) { draws }  ⇒  Save { draws, each with the filter }`, by `FoldFilter`.

use super::rewrite::has_filter;
use super::{Offer, Rewrite, Rule, Ruling};

pub const RULE: Rule = Rule { wants: has_filter, apply, offer: Offer::Layers };

fn apply(layer: &mut Rewrite) -> Ruling {
    let carriers = layer.find_carriers()?;
    layer.carry(carriers)
}
