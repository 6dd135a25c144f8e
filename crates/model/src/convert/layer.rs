//! The paints of layers that are on the allow-list.

use std::ops::Range;

use super::symbol::Namer;
use super::{Source, paint, shape};
use crate::facts::{self, FARTHEST_ORIGIN, Hull};
use crate::picture::{Layer, Rect};
use crate::term::{Blend, Filter, Filtering, ImageFilter, LayerPaint, Number, Paint, Shader};

/// `commands` are those of the layer, from its SaveLayer on.
pub fn paint(
    source: Source,
    namer: &mut Namer,
    layer: &Layer,
    commands: Range<usize>,
) -> LayerPaint {
    let (Source { picture, facts, survey }, start) = (source, commands.start);
    let space = &survey.state(start).space;
    let paint = picture.paint_or_default(layer.paint);
    let (image_filter, mut filters) = match facts.image_filter(picture, paint.image_filter) {
        facts::ImageFilter::None => (ImageFilter::None, Vec::new()),
        facts::ImageFilter::Color(filter) => {
            (ImageFilter::Color, paint::filters(facts, namer, Some(filter)))
        }
        facts::ImageFilter::Other => {
            let spread = paint.image_filter.and_then(|id| facts.spread(picture, id, space));
            // Its layer starts as far before the clip as it reaches, unless bounds stop that. A curve on a tie
            // then rounds another way, which no shift of the picture undoes.
            let shows_origin = spread.is_some_and(|it| it.keeps_edges && it.reach > 0.0)
                && commands.into_iter().any(|index| source.is_scanned(index));
            let bounds = layer.bounds.filter(|_| shows_origin);
            let kept = bounds.map_or(Hull::EVERYWHERE, |it| space.map(Hull::of(it)).rounded_out());
            let origin = kept.low.map(|edge| edge.max(FARTHEST_ORIGIN) + 0.0);
            let mut name =
                |filter| namer.name("image filter", |key| key.effect(filter).doubles(&origin));
            let whole = name(paint.image_filter);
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

/// What stands for the layer among the paints that may be rounded, as `Cmd.unround` has it.
pub fn as_draw(layer: &LayerPaint) -> Paint {
    let (shader, alpha) = (Shader::Solid([Number::new(0.0); 3]), Number::new(1.0));
    Paint::Shaded { shader, alpha, filters: layer.filters.clone(), blend: Blend::SRC_OVER }
}
