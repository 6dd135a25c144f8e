//! The paints of layers that are on the allow-list.

use super::symbol::Namer;
use super::{paint, shape};
use crate::facts::{self, Facts, Space};
use crate::picture::{Layer, Rect};
use crate::term::{Blend, Filter, Filtering, ImageFilter, LayerPaint, Number};

pub fn paint(facts: &Facts, namer: &mut Namer, layer: &Layer, space: &Space) -> LayerPaint {
    let picture = namer.picture;
    let paint = picture.paint_or_default(layer.paint);
    let (image_filter, mut filters) = match facts.image_filter(picture, paint.image_filter) {
        facts::ImageFilter::None => (ImageFilter::None, Vec::new()),
        facts::ImageFilter::Color(filter) => {
            (ImageFilter::Color, paint::filters(facts, namer, Some(filter)))
        }
        facts::ImageFilter::Other => {
            let mut name = |filter| namer.name("image filter", |key| key.effect(filter));
            let whole = name(paint.image_filter);
            let spread = paint.image_filter.and_then(|id| facts.spread(picture, id, space));
            // Skia rounds the radius of a blur up.
            let reach = spread.filter(|it| !it.floods).map(|it| it.reach.ceil() as u32 + 2);
            let filter = match facts.without_idle_stages(picture, paint.image_filter) {
                None => ImageFilter::Other(Filtering { content: whole, reach }),
                working => ImageFilter::PartlyIdle {
                    working: Filtering { content: name(working), reach },
                    whole,
                },
            };
            (filter, Vec::new())
        }
    };
    let faded = faded(layer.bounds, paint.color.alpha);
    filters.extend(faded.filters);
    filters.extend(paint::filters(facts, namer, paint.color_filter));
    LayerPaint { image_filter, filters, blend: paint::blend(namer, paint.blend), ..faded }
}

/// The paint of a layer that has nothing but bounds and an alpha.
pub fn faded(bounds: Option<Rect>, alpha: f32) -> LayerPaint {
    LayerPaint {
        bounds: bounds.map(shape::bounds),
        image_filter: ImageFilter::None,
        filters: Vec::from_iter((alpha != 1.0).then(|| Filter::Fade(Number::new(alpha)))),
        blend: Blend::SRC_OVER,
    }
}
