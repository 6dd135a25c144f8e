//! Layers that are on the allow-list.

use std::ops::Range;

use super::commands::Converter;
use super::node::{NodeId, Role};
use super::phrase::{Sort, number, numbers};
use crate::facts::ImageFilter;
use crate::picture::{Blend, Layer};

impl Converter<'_> {
    /// `commands` runs from the SaveLayer through its Restore.
    pub fn layer(
        &mut self,
        layer: &Layer,
        commands: Range<usize>,
        mut body: Vec<NodeId>,
    ) -> NodeId {
        let paint = self.picture.paint_or_default(layer.paint);
        let bounds = match layer.bounds.map(|bounds| numbers(&bounds.edges())) {
            None => "none".to_owned(),
            // If Skia folds the layer on loading, the bounds are lost. That depends on its spelling.
            Some(edges) if self.facts.peephole(self.picture, commands.start).is_some() => {
                let spelling = &self.picture.commands[commands];
                let symbol = self.symbol("bounds", |key| _ = key.commands(spelling));
                let shape =
                    self.nodes.phrases.call(Sort::Shape, format!("atLeast {symbol} {edges}"), &[]);
                body.insert(0, self.node(Role::Clip, "clip", &[shape], Vec::new()));
                "none".to_owned()
            }
            Some(edges) => format!("(box {edges})"),
        };
        let (head, mut filters) = match self.facts.image_filter(self.picture, paint.image_filter) {
            ImageFilter::None => (format!("layer {bounds}"), Vec::new()),
            ImageFilter::Color(filter) => (format!("layer {bounds}"), self.filters(Some(filter))),
            ImageFilter::Other => {
                let symbol = self.symbol("image filter", |key| _ = key.effect(paint.image_filter));
                (format!("filteredLayer {bounds} {symbol}"), Vec::new())
            }
        };
        filters.extend(
            (paint.color.alpha != 1.0).then(|| format!(".fade {}", number(paint.color.alpha))),
        );
        filters.extend(self.filters(paint.color_filter));
        let text = format!("{head} [{}] {}", filters.join(", "), self.blend(paint.blend));
        let phrase = self.nodes.phrases.call(Sort::LayerPaint, text, &[]);
        self.node(
            Role::Layer { is_mask: paint.blend == Blend::DstIn },
            "saveLayer",
            &[phrase],
            body,
        )
    }
}
