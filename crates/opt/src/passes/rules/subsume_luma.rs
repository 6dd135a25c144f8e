//! `SaveLayer(luma) { draw(colour) }  ⇒  Save { draw(luma(colour)) }`, by `SubsumeLuma`.

use super::carry::Carriers;
use super::rewrite::has_filter;
use super::{Offer, Refusal, Rewrite, Rule, Ruling, require};
use crate::picture::{Color, Command, Paint};

pub const RULE: Rule = Rule { wants: has_filter, apply, offer: Offer::Layers };

fn apply(layer: &mut Rewrite) -> Ruling {
    let stages = layer.stages();
    require(stages.filters.is_luma, "its filter is not luminance")?;
    let Carriers::One(index) = layer.find_carriers()? else {
        return Err(Refusal::new("it holds more than one draw"));
    };
    let own = *layer.paint_at(index);
    let is_shape =
        matches!(layer.picture.commands[index], Command::Draw { .. } | Command::DrawPaint(_));
    let is_solid = is_shape && own.shader.is_none() && own.color_filter.is_none();
    layer.carry(Carriers::One(index))?;

    let carried = *layer.paint_at(index);
    // Only black and white are the same in every colour space.
    let is_sure = layer.is_sharp() || [0.0, 1.0].contains(&carried.color.red);
    if let Some(alpha) = exact_luma(carried.color).filter(|_| is_solid && is_sure) {
        let color = Color { alpha, ..Color::BLACK };
        layer.repaint(index, Paint { color, color_filter: None, ..carried });
    }
    Ok(())
}

/// The luminance of any other colour would round, so that draw keeps the filter.
fn exact_luma(Color { red, green, blue, alpha }: Color) -> Option<f32> {
    (red == green && red == blue && (red == 1.0 || alpha == 1.0)).then_some(red * alpha)
}
