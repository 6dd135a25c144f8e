//! `content; SaveLayer(DstIn) { opaque gradient over all of it }  ⇒  content`, by `GradientMask`.

use super::rewrite::is_mask;
use super::{Offer, Rewrite, Rule, Ruling, require};

pub const RULE: Rule = Rule { wants: is_mask, apply, offer: Offer::LayersBackwards };

fn apply(layer: &mut Rewrite) -> Ruling {
    require(layer.holds_shader(), "the mask is no gradient")?;
    let mask = layer.examine_mask()?;
    let is_gradient = mask.draw.is_some_and(|draw| layer.paint_at(draw).shader.is_some());
    require(is_gradient, "the mask is no gradient")?;
    layer.require_covered(&mask)?;
    layer.remove();
    Ok(())
}

impl Rewrite<'_> {
    /// Whether its first draw or inner layer has a shader.
    pub fn holds_shader(&self) -> bool {
        let mut paints =
            self.picture.commands[self.site().body()].iter().filter_map(|it| it.paint());
        paints.next().is_some_and(|paint| self.picture.paint(paint).shader.is_some())
    }
}
