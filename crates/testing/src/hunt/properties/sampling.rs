//! What picks Skia's sampler, and where that starts to step.

use crate::given::{Given, Gradient, Image};
use crate::hunt::aim::*;
use crate::program::{Node, Paint, Program};

fn image(aim: &Aim) -> Mark {
    aim.placed_image(
        aim.image(),
        aim.pick(&[Paint::default(), Paint::default(), faded(aim.alpha())]),
    )
}

/// An image or a gradient that may start very far away.
fn texture(aim: &Aim) -> Mark {
    let zoom = aim.beside(&[1.0, 0.3, 0.5, 2.0, 3.0, 4e-5, 100.0]);
    let shift = aim.pick(&[0.0, aim.fraction(), aim.beside(&[1000.0, 60_000.0, 1e6, 9e6])]);
    let matrix = [zoom, 0.0, shift, 0.0, zoom, 0.0];
    let texture = Given::Texture { image: aim.image(), tile: aim.below(4), matrix };
    let gradient = Given::Gradient(Gradient { matrix, ..aim.gradient() });
    let shader = Some(aim.pick(&[texture.clone(), texture, gradient]).into());
    rect(aim.pixels(), Paint { shader, ..aim.pick(&[Paint::default(), faded(aim.alpha())]) })
}

pub fn ignores_clip(aim: &Aim) -> Program {
    let image = image(aim);
    let idle = aim.idle_clip(image.edges);
    match aim.below(3) {
        0 => all![unclipped(idle, image)],
        1 => all![idle, unlayered(image)],
        _ => all![aim.resurfaced(image)],
    }
}

pub fn ignores_flag(aim: &Aim) -> Program {
    let image = image(aim);
    all![either(image.clone(), image.with(|it| it.aliased = !it.aliased))]
}

pub fn ignores_paint(aim: &Aim) -> Program {
    // One that is nearly its own size is copied, and not sampled.
    let (spec, [x, y]) = (aim.image(), [aim.fraction(), aim.fraction()]);
    let size = spec.side as f32 * aim.pick(&[aim.between(0.4..0.9), aim.between(1.1..4.0)]);
    let scaled = mark(Given::Image(spec), [x, y, x + size, y + size], aim.opaque());
    let image = aim.pick(&[scaled.clone(), scaled, texture(aim)]);
    let on_transparency = image.with(|it| it.blend = Some(aim.any("Src DstOver Plus")));
    match aim.below(5) {
        0 => all![kept_layer(None, Paint::default(), either(on_transparency, image))],
        1 => all![folded(faded(aim.alpha()), image)],
        2 => all![folded(filtered(aim.color_filter()), image)],
        _ => all![folded(aim.mild_blend(), image)],
    }
}

/// Of a file that is cut off, Skia draws the rows that it can decode, and copies the rest as transparent.
pub fn opaque_image(aim: &Aim) -> Program {
    let kept = aim.pick(&[1.0, aim.between(0.3..1.0)]);
    let file = Image { alpha: 255, kept, ..aim.image() };
    let image = aim.placed_image(file, Paint::default());
    let shader = Some(Given::Texture { image: file, tile: aim.below(3), matrix: IDENTITY }.into());
    let rewrite = aim.pick(&[
        either(image.clone(), image.with(|it| it.blend = Some(kind("Src")))),
        unlayered(image),
        unlayered(rect(aim.area(), Paint { shader, ..Paint::default() })),
    ]);
    let content = all![aim.subject(), maybe(aim.sometimes(0.4, || aim.any_clip())), rewrite];
    aim.pick(&[content.clone(), all![layer(None, Paint::default(), content)]])
}

pub fn ignores_origin(aim: &Aim) -> Program {
    let far = aim.pick(&[0.0, 0.0, aim.beside(&[1000.0, 60_000.0])]);
    let subject = aim.pick(&[texture(aim), texture(aim), image(aim)]);
    let moved = all![Node::Shift([-far, 0.0]), subject.at(shifted(subject.edges, [far, 0.0]))];
    all![aim.cut_to(aim.pixels(), save(moved))]
}
