//! `SaveLayer { no draws }  ⇒  nothing`, by `EmptyLayer`.

use super::walk::Place;
use super::{Refusal, Rewrite, Rule, Ruling, require};
use crate::facts::{ImageFilter, ignores_transparent};

pub const RULE: Rule =
    Rule { wants: |paint| ignores_transparent(paint.blend), apply, goes_backwards: true };

fn apply(layer: &mut Rewrite) -> Ruling {
    layer.walk(layer.site().body(), Place::UNMEASURED, |item| {
        Err(Refusal::at(item.index, "it is not empty"))
    })?;
    let stages = layer.stages();
    let paints_nothing = stages.ignores_transparent() && stages.image_filter != ImageFilter::Decal;
    require(paints_nothing, "its filter may paint transparent pixels too")?;
    layer.require_no_annotation()?;
    layer.remove();
    Ok(())
}
