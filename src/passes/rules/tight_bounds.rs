//! `SaveLayer { content }  ⇒  SaveLayer(box around the content) { content }`, by `TightBounds`.

use super::{Refusal, Rewrite, Rule, Ruling, require};
use crate::facts::ignores_transparent;
use crate::passes::hull::Hull;
use crate::picture::{ClipOp, Command, Shape};

pub const RULE: Rule =
    Rule { wants: |paint| ignores_transparent(paint.blend), apply, goes_backwards: false };

fn apply(layer: &mut Rewrite) -> Ruling {
    let site = layer.site();
    require(layer.stages().ignores_transparent(), "Skia would ignore its bounds")?;
    require(site.peephole.is_none(), "Skia may fold it on loading")?;
    let tight = layer
        .content_hull(site)
        .rounded_out()
        .ok_or(Refusal::new("its content has no known edges"))?;
    let old = layer.layer().bounds.map_or(Hull::EVERYWHERE, Hull::of);
    let clip = match site.start.checked_sub(1).map(|index| layer.picture.commands[index]) {
        Some(Command::Clip { shape: Shape::Rect(rect), op: ClipOp::Intersect, .. }) => {
            Hull::of(rect)
        }
        _ => Hull::EVERYWHERE,
    };
    let is_gain =
        Hull::of(tight).is_within(old) && 2.0 * Hull::of(tight).area() <= old.meet(clip).area();
    require(is_gain, "it is already about as small as its content")?;
    layer.set_bounds(Some(tight));
    Ok(())
}
