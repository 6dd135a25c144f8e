//! On transparency, `SaveLayer(blend) { … }  ⇒  SaveLayer(SrcOver) { … }`, and
//! `SaveLayer { … }  ⇒  Save { … }` whatever it holds, by `EmptyBackdrop`.

use super::rewrite::is_plain;
use super::{Offer, Rewrite, Rule, Ruling, require};
use crate::facts::{copies_onto_transparent, ignores_transparent};
use crate::picture::{Blend, Paint};

pub const RULE: Rule = Rule { wants, apply, offer: Offer::Layers };

fn wants(paint: &Paint) -> bool {
    is_plain(paint) || (paint.blend != Blend::SrcOver && copies_onto_transparent(paint.blend))
}

fn apply(layer: &mut Rewrite) -> Ruling {
    require(layer.site().is_on_transparent, "something may be drawn below it")?;
    layer.require_alpha()?;
    let (paint, start) = (*layer.paint(), layer.site().start);
    if is_plain(&paint) {
        let clip = layer.prepare_to_dissolve()?;
        layer.dissolve(clip);
        return Ok(());
    }
    if !ignores_transparent(paint.blend) {
        // Skia ignored them under the old blend.
        layer.set_bounds(None);
    }
    layer.repaint(start, Paint { blend: Blend::SrcOver, ..paint });
    Ok(())
}
