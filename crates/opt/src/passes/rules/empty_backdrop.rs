//! On transparency, `SaveLayer(blend) { … }  ⇒  SaveLayer(SrcOver) { … }`, and
//! `SaveLayer { … }  ⇒  Save { … }` whatever it holds, by `EmptyBackdrop`. The same goes for the blend
//! of a plain layer's first draw.

use super::rewrite::is_plain;
use super::{Offer, Rewrite, Rule, Ruling, require};
use crate::facts::{DrawKind, copies_onto_transparent, ignores_transparent};
use crate::picture::{Blend, Command, Paint};

pub const RULE: Rule = Rule { wants, apply, offer: Offer::Layers };

fn wants(paint: &Paint) -> bool {
    is_plain(paint) || (paint.blend != Blend::SrcOver && copies_onto_transparent(paint.blend))
}

fn apply(layer: &mut Rewrite) -> Ruling {
    if let Some(index) = first_draw_with_idle_blend(layer) {
        layer.repaint(index, Paint { blend: Blend::SrcOver, ..*layer.paint_at(index) });
        return Ok(());
    }
    require(layer.site().is_on_transparent, "something may be drawn below it")?;
    layer.require_alpha()?;
    let (paint, start) = (*layer.paint(), layer.site().start);
    if is_plain(&paint) {
        let clip = layer.prepare_to_dissolve()?;
        if clip.is_some() || layer.clips_at(start).next().is_some() {
            layer.require_no_eraser(layer.site().body())?;
        }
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

/// Src is left alone, since it is faster than SrcOver.
fn first_draw_with_idle_blend(layer: &Rewrite) -> Option<usize> {
    let only_sets_state = |&index: &usize| {
        let command = layer.picture.commands[index];
        matches!(command, Command::Save | Command::Transform { .. } | Command::Clip { .. })
    };
    let first = layer.site().body().find(|index| !only_sets_state(index))?;
    // The symbol of any other draw names its blend too.
    layer
        .draw_kind(first)
        .filter(|&kind| kind < DrawKind::Uninterpreted && !layer.has_coarse_sampler(first))?;
    let blend = layer.paint_at(first).blend;
    let is_idle = copies_onto_transparent(blend)
        && ignores_transparent(blend)
        && !layer.shows_second_blit(first);
    (is_plain(layer.paint()) && is_idle && blend != Blend::SrcOver).then_some(first)
}
