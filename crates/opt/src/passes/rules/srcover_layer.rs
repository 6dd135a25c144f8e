//! `SaveLayer(bounds) { srcOver… }  ⇒  Save { ClipRect(bounds); srcOver… }`, by `SrcOverLayer`.

use super::rewrite::is_plain;
use super::{Offer, Rewrite, Rule, Ruling, require_at};
use crate::passes::outline::Site;
use crate::picture::Blend;

pub const RULE: Rule = Rule { wants: is_plain, apply, offer: Offer::Layers };

fn apply(layer: &mut Rewrite) -> Ruling {
    layer.require_only_src_over(layer.site())?;
    let clip = layer.prepare_to_dissolve()?;
    layer.dissolve(clip);
    Ok(())
}

impl Rewrite<'_> {
    pub fn require_only_src_over(&self, site: &Site) -> Ruling {
        self.walk(site.body(), |item| {
            let reason = match (self.paint_at(item.index).blend, item.site) {
                (Blend::DstIn, Some(_)) => "it holds a mask, which would reach the backdrop",
                (Blend::DstIn, None) => {
                    "it holds a DstIn draw, which is no mask: it touches only its own shape"
                }
                _ => "it holds a blend other than SrcOver, which would reach the backdrop",
            };
            require_at(item.index, self.paint_at(item.index).blend == Blend::SrcOver, reason)
        })
    }
}
