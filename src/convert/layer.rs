//! Layers: a `saveLayer` where the model says all that Skia does, and otherwise `foreign`.

use std::ops::Range;

use super::commands::Converter;
use super::node::{NodeId, Role};
use super::phrase::{Sort, number};
use super::shape::boxed;
use super::symbol::Key;
use crate::facts::ImageFilter;
use crate::facts::peephole::{self, Peephole};
use crate::picture::{Blend, Layer};

impl Converter<'_> {
    /// `commands` runs from the SaveLayer up to its Restore.
    pub fn layer(&mut self, layer: &Layer, commands: Range<usize>, body: Vec<NodeId>) -> NodeId {
        let paint = self.picture.paint_or_default(layer.paint);
        let peephole = peephole::at(self.picture, commands.start, |id| self.picture.effect(id));
        // Whether the peephole fires depends on how the content is spelled.
        let spelling = &self.picture.commands[commands][..];
        let spelling = if peephole.is_some() { spelling } else { &spelling[..1] };
        let spelled = |key: &mut Key| _ = key.text("layer").commands(spelling);

        let image_filter = self.facts.image_filter(self.picture, paint.image_filter);
        let is_modelled = self.facts.is_interpreted(self.picture, layer)
            && peephole != Some(Peephole::EmptyInnerLayer)
            // A backdrop filter inside, say, sees the size that Skia gives this layer.
            && !body.iter().any(|&node| self.nodes[node].holds_foreign);
        let loses_effect =
            peephole.is_some() && (paint.color_filter.is_some() || paint.image_filter.is_some());
        let folds_into_overlap = peephole.is_some()
            && paint.color.alpha != 1.0
            && body.iter().any(|&node| self.nodes[node].holds_uninterpreted);
        if !is_modelled || loses_effect {
            return self.foreign(spelled, body);
        }

        let bounds = layer.bounds.and_then(|bounds| boxed("box", bounds));
        let is_foldable = peephole.is_some() && bounds.is_some();
        let may_ignore_bounds = is_foldable || (bounds.is_some() && paint.color_filter.is_some());
        let bounds = bounds.map_or("none".to_owned(), |bounds| format!("({bounds})"));
        let (filters, blend) = (self.filters(paint.color_filter), self.blend(paint.blend));
        let stages = format!("{} {filters} {blend}", number(paint.color.alpha));
        let text = if folds_into_overlap {
            format!(
                "LayerPaint.mk none (.other {}) 1.0 [] srcOver false 0",
                self.symbol("fold", spelled)
            )
        } else if image_filter == ImageFilter::None && !may_ignore_bounds {
            format!("layer {bounds} {stages}")
        } else {
            let image_filter = match image_filter {
                ImageFilter::None => ".none".to_owned(),
                ImageFilter::Color(filter) => format!("(.color {})", self.filters(Some(filter))),
                _ => format!(
                    "(.other {})",
                    self.symbol("image filter", |key| _ = key.effect(paint.image_filter))
                ),
            };
            let bounds_key = match (is_foldable, may_ignore_bounds) {
                (true, _) => self.symbol("bounds", spelled),
                (_, true) => self
                    .symbol("bounds", |key| _ = key.effect(paint.color_filter).blend(paint.blend)),
                _ => 0,
            };
            format!("LayerPaint.mk {bounds} {image_filter} {stages} {is_foldable} {bounds_key}")
        };
        let phrase = self.nodes.phrases.call(Sort::LayerPaint, text, &[]);
        self.node(
            Role::Layer { is_mask: paint.blend == Blend::DstIn },
            "saveLayer",
            &[phrase],
            body,
        )
    }
}
