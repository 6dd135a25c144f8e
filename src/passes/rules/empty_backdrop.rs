//! On transparency, `SaveLayer(blend) { … }  ⇒  SaveLayer(SrcOver) { … }`, and
//! `SaveLayer { … }  ⇒  Save { … }` whatever it holds, by `EmptyBackdrop`.

use super::rewrite::is_plain;
use super::{Rewrite, Rule, Ruling, require};
use crate::facts::{copies_onto_transparent, ignores_transparent};
use crate::picture::{Blend, Paint};

pub const RULE: Rule = Rule { wants, apply, goes_backwards: false };

fn wants(paint: &Paint) -> bool {
    is_plain(paint) || (paint.blend != Blend::SrcOver && copies_onto_transparent(paint.blend))
}

fn apply(layer: &mut Rewrite) -> Ruling {
    require(layer.site().is_on_transparent, "something may be drawn below it")?;
    let (paint, start) = (*layer.paint(), layer.site().start);
    if is_plain(&paint) {
        let clip = layer.clip_for_bounds()?;
        layer.require_cheap_to_dissolve()?;
        layer.dissolve(clip);
        return Ok(());
    }
    if paint.image_filter.is_none() && !ignores_transparent(paint.blend) {
        // Skia ignored them under the old blend.
        layer.set_bounds(None);
    }
    let has_sure_bounds =
        layer.layer().bounds.is_none() || layer.stages().filters.keeps_transparent;
    require(has_sure_bounds, "Skia may ignore its bounds")?;
    layer.repaint(start, Paint { blend: Blend::SrcOver, ..paint });
    Ok(())
}
