//! Layers that are on the allow-list.

use std::ops::Range;

use super::color;
use super::commands::Converter;
use super::node::{NodeId, Role};
use super::phrase::{Sort, numbers};
use crate::facts::ImageFilter;
use crate::picture::{Blend, Layer, Rect};

impl Converter<'_> {
    /// `commands` runs from the SaveLayer through its Restore.
    pub fn layer(
        &mut self,
        layer: &Layer,
        commands: Range<usize>,
        mut body: Vec<NodeId>,
    ) -> NodeId {
        let paint = self.picture.paint_or_default(layer.paint);
        let bounds = match layer.bounds {
            None => "none".to_owned(),
            // If Skia folds the layer on loading, the bounds are lost. That depends on its spelling.
            Some(bounds) if self.facts.peephole(self.picture, commands.start).is_some() => {
                let spelling = &self.picture.commands[commands.clone()];
                let symbol = self.symbol("bounds", |key| _ = key.commands(spelling));
                body.insert(0, self.clip_to_at_least(symbol, bounds));
                "none".to_owned()
            }
            Some(bounds) => format!("(box {})", numbers(&bounds.edges())),
        };
        let (head, mut filters) = match self.facts.image_filter(self.picture, paint.image_filter) {
            ImageFilter::None => (format!("layer {bounds}"), Vec::new()),
            ImageFilter::Color(filter) => {
                (format!("paddedLayer {bounds}"), self.filters(Some(filter)))
            }
            ImageFilter::Other => {
                let working = self.facts.without_idle_stages(self.picture, paint.image_filter);
                let mut symbol = |id| self.symbol("image filter", |key| _ = key.effect(id));
                let whole = symbol(paint.image_filter);
                let head = match working {
                    None => format!("filteredLayer {bounds} {whole}"),
                    _ => format!("idlyFilteredLayer {bounds} {} {whole}", symbol(working)),
                };
                (head, Vec::new())
            }
        };
        filters.extend(fade(paint.color.alpha));
        filters.extend(self.filters(paint.color_filter));
        self.save_layer(&head, &filters, paint.blend, body)
    }

    pub fn save_layer(
        &mut self,
        head: &str,
        filters: &[String],
        blend: Blend,
        body: Vec<NodeId>,
    ) -> NodeId {
        let (is_mask, blend) = (blend == Blend::DstIn, self.blend(blend));
        let text = format!("{head} [{}] {blend}", filters.join(", "));
        let phrase = self.nodes.phrases.call(Sort::LayerPaint, text, &[]);
        self.node(Role::Layer { is_mask }, "saveLayer", &[phrase], body)
    }

    /// A clip that keeps all of the box. The symbol says what else it keeps.
    pub fn clip_to_at_least(&mut self, symbol: usize, bounds: Rect) -> NodeId {
        let words = format!("atLeast {symbol} {}", numbers(&bounds.edges()));
        let shape = self.nodes.phrases.call(Sort::Shape, words, &[]);
        self.node(Role::Clip { is_difference: false }, "clip", &[shape], Vec::new())
    }
}

pub fn fade(alpha: f32) -> Option<String> {
    (alpha != 1.0).then(|| format!(".fade {}", color::channel(alpha)))
}
