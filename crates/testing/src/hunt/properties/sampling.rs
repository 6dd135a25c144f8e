//! What picks Skia's sampler, and where that starts to step.

use crate::given::{Damage, Depth, Format, Given, Gradient, Image, Point, Sampling};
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
    let (skews, image) = match aim.way(5) {
        0 => return all![aim.resurfaced(image(aim))],
        1 => (None, image(aim)),
        2 => (None, aim.copied_image(aim.image())),
        3 => (None, aim.copied_image(aim.image()).with(|it| it.filters = aim.steep_filters())),
        _ => (Some(aim.idle_skews()), image(aim)),
    };
    aim.reclipped(image.edges, save(all![maybe(skews), image]))
}

pub fn ignores_layer(aim: &Aim) -> Program {
    let subject = aim.one_way(&[image(aim), texture(aim)]);
    all![refiltered(aim.color_matrix(&[0.5, -1.0]).part(), subject)]
}

/// Skia picks a level of the mipmaps, and sees whether it may copy, by a matrix in floats. From 2¹⁴ texels
/// on, its fastest sampler does not filter (`SkImageShader::onMakeContext`).
pub fn ignores_numbers(aim: &Aim) -> Program {
    let (spec, corner) = (Image { size: [40; 2], ..aim.image() }, [aim.fraction(), aim.fraction()]);
    let linear = Image { sampling: Sampling::Linear, ..spec };
    match aim.way(4) {
        0 => {
            let [first, second] = [(); 2].map(|()| aim.between(0.6..1.4));
            let scales = [first, second, aim.pick(&[0.25, 0.5, 1.0]) / (first * second)].map(scale);
            let image = Given::Image(Image {
                sampling: aim.pick(&[Sampling::Mipmapped, spec.sampling]),
                ..spec
            });
            let paint =
                aim.pick(&[Paint::default(), filtered(ColorMatrix::scale(0.9, 0.0).part())]);
            let image = mark(image, shifted([0.0, 0.0, 40.0, 40.0], corner), paint);
            let backwards: Program = scales.iter().rev().cloned().collect();
            all![either(all![scales, image.clone()], all![backwards, image])]
        }
        1 => {
            let (zoom, far) = (aim.pick(&[3.0, 5.0, 7.0]), aim.whole(1000..18_000));
            let part = Given::ImagePart(linear, [-far * zoom, 0.0, 105.0, 105.0]);
            let edges = shifted([-far, 0.0, 105.0 / zoom, 105.0 / zoom], [2.0; 2]);
            let steep = filtered(ColorMatrix::scale(3.9, aim.pick(&[0.0, 1.0])).part());
            all![scale(zoom), folded(steep, mark(part, edges, Paint::default()))]
        }
        // The middle of a pixel on its edge lies further from it than 16.16 numbers reach.
        2 => {
            let (wide, right) =
                (Image { size: [aim.pick(&[8000, 16_000]), 2], ..linear }, aim.whole(8..56));
            let edges = [right - aim.between(0.08..0.25), 8.0, right, 56.0];
            // A tint alone runs with 16 bits, and a matrix after it with floats.
            let tinted = filtered(Given::Tint([1.0; 4]).into());
            let crushed = mark(Given::Image(Image { alpha: 0, ..wide }), edges, tinted);
            all![folded(filtered(aim.color_matrix(&[0.9]).part()), crushed)]
        }
        _ => {
            let wide = Image { size: [aim.pick(&[16_383, 16_384, 32_768]), 2], ..linear };
            let part = Given::ImagePart(wide, [0.0, 0.0, aim.between(2.0..40.0), 2.0]);
            let edges = [0.0, 8.0, aim.beside(&[64.0, 512.0]), 56.0];
            all![folded(faded(aim.between(0.3..1.0)), mark(part, edges, Paint::default()))]
        }
    }
}

pub fn ignores_flag(aim: &Aim) -> Program {
    let image = image(aim);
    all![either(image.clone(), image.with(|it| it.aliased = !it.aliased))]
}

pub fn ignores_paint(aim: &Aim) -> Program {
    // One that is nearly its own size is copied, and not sampled.
    let (spec, [x, y]) = (aim.image(), [aim.fraction(), aim.fraction()]);
    let size = spec.size[0] as f32 * aim.pick(&[aim.between(0.4..0.9), aim.between(1.1..4.0)]);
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

/// Its pixels may be damaged, and its headers may be wrong about its alpha.
fn suspect_file(aim: &Aim) -> Image {
    let png = Format::Png { extra: None };
    let decoy = Format::Png { extra: Some(aim.pick(&[*b"tRNS", *b"tEXt", *b"IDAT", *b"PLTE"])) };
    let webp = Format::Webp { claims_alpha: [aim.chance(0.5), aim.chance(0.3)] };
    let (format, alpha, depth) = aim.one_way(&[
        (aim.pick(&[png, Format::Jpeg, webp]), aim.pick(&[255, 90]), Depth::File),
        (png, 255, Depth::Stream),
        (png, 255, Depth::Rows),
        (decoy, 255, Depth::Rows),
        (Format::Jpeg, 255, Depth::Stream),
        (webp, 255, Depth::Stream),
        (webp, 90, Depth::Stream),
    ]);
    let damage = aim.sometimes(0.8, || Damage {
        depth,
        part: aim.pick(&[0.0, aim.between(0.0..1.0), aim.between(0.0..1.0), 1.0]),
        nudge: aim.whole(-4..2) as isize,
        filler: aim.sometimes(0.4, || aim.pick(&[0, 255, aim.below(256) as u8])),
    });
    Image { alpha, format, damage, ..aim.image() }
}

/// Of a damaged file, Skia draws the rows that it can decode, and copies the rest as transparent.
pub fn opaque_image(aim: &Aim) -> Program {
    let file = suspect_file(aim);
    let image = aim.pick(&[aim.copied_image(file), aim.placed_image(file, Paint::default())]);
    // The picture has a word of flags for each image.
    let marker = u32::from_le_bytes(*b"\x89PNG");
    let flags =
        aim.sometimes(0.25, || Node::Patch { marker, offset: -2, word: 1 << aim.below(12) });
    let shader = Some(Given::Texture { image: file, tile: aim.below(3), matrix: IDENTITY }.into());
    let rewrite = aim.pick(&[
        either(image.clone(), image.with(|it| it.blend = Some(kind("Src")))),
        unlayered(image),
        unlayered(rect(aim.area(), Paint { shader, ..Paint::default() })),
    ]);
    let content =
        all![aim.subject(), maybe(aim.sometimes(0.4, || aim.any_clip())), rewrite, maybe(flags)];
    aim.pick(&[content.clone(), all![layer(None, Paint::default(), content)]])
}

/// Skia samples with more precision if any corner of the surface is past 2¹⁵ texels (`SkImageShader::appendStages`).
fn on_the_last_texels(aim: &Aim) -> Program {
    let image = Image { sampling: Sampling::Linear, ..aim.image() };
    let matrix = [1.0, 0.0, aim.whole(40..64) - 32_767.0, 0.0, aim.between(1.0..20.0), 0.0];
    let shader = Some(Given::Texture { image, tile: 0, matrix }.into());
    let paint = Paint { shader, filters: aim.steep_filters(), ..Paint::default() };
    all![aim.cut_to([0.0, 0.0, aim.whole(8..56), 64.0], fill(paint))]
}

/// Many of its stops fall into one pixel, though its ends are not close.
fn finely_striped(aim: &Aim, from: Point) -> Gradient {
    let stripe = |at: u8| (f32::from(at) / 31.0, [f32::from(at % 2), 0.0, 0.0, 1.0]);
    let (kind, length, stops) = aim.pick(&[
        (0, aim.beside(&[0.4]), (0..32).map(stripe).collect()),
        // A narrow sweep, and a cone whose circles all but touch.
        (2, aim.beside(&[2e-4]), vec![stripe(0), stripe(31)]),
        (3, 2.0 - aim.beside(&[0.001]), vec![stripe(0), stripe(31)]),
    ]);
    Gradient { kind, tile: 2, from, span: [length, 0.0], stops, ..aim.gradient() }
}

/// Floats are coarse where its layer lies: in a gradient with far ends or fine stripes, or in a crushed image.
fn coarsely_placed(aim: &Aim) -> Program {
    let far = aim.beside(&[4e6, 9e6]);
    let near = Gradient {
        kind: 0,
        tile: 2,
        from: [0.0, far],
        span: [0.0, aim.whole(3..24)],
        ..aim.gradient()
    };
    let stops = [(0.0, 0.0), (0.5 - 500.0 / far, 0.0), (0.5 + 500.0 / far, 1.0), (1.0, 1.0)];
    let stops = stops.map(|(at, grey)| (at, [grey, grey, grey, 1.0])).to_vec();
    let long =
        Gradient { tile: 0, from: [0.0, -far], span: [0.0, 2.0 * far], stops, ..near.clone() };
    let steep = vec![ColorMatrix::scale(aim.whole(50..200), 0.515).part()];
    let crushing = [1.0, 0.0, 0.0, 0.0, aim.beside(&[1e-6, 1e-5, 4e-5]), 0.0];
    let image = Image { sampling: Sampling::Linear, ..aim.image() };
    let shader = Some(Given::Texture { image, tile: 1, matrix: crushing }.into());
    let (edges, shift) = ([16.0, 16.0, 56.0, 56.0], aim.whole(8000..20_000));
    let fine = fill(shaded(finely_striped(aim, [shift - 20.0, 12.0])));
    let content = aim.one_way(&[
        all![rect(edges, shaded(near))],
        all![rect(edges, Paint { filters: steep, ..shaded(long) })],
        all![rect(edges, Paint { shader, ..Paint::default() })],
        all![clip(edges), Node::Shift([-3.0 * shift, 0.0]), scale(3.0), fine],
    ]);
    let bounded =
        || kept_layer(Some(outset(edges, aim.whole(0..16))), Paint::default(), content.clone());
    all![either(bounded(), bounded())]
}

/// Skia picks the precision of a sampler by a box that need not hold the draw (`SkImageShader::appendStages`).
fn at_the_last_fixed_texel(aim: &Aim) -> Program {
    let zoom = aim.pick(&[1.0, 0.1, 0.01]);
    let shift = 32_768.0 * zoom + aim.whole(0..64);
    let [x, y] = aim.pick(&[[shift, 0.0], [0.0, shift]]);
    let sampling = aim.pick(&[Sampling::Linear, Sampling::Anisotropic]);
    let image = Image { sampling, ..aim.image() };
    let shader =
        Some(Given::Texture { image, tile: 0, matrix: [zoom, 0.0, x, 0.0, zoom, y] }.into());
    let (paint, edges) = (Paint { shader, ..Paint::default() }, aim.pixels());
    let frame = rect(edges, aim.stroked(aim.whole(8..30), paint.clone()));
    let blurred = Paint { mask_filter: Some(aim.blur(aim.sigma())), ..paint };
    aim.one_way(&[
        all![either(frame.clone(), Mark { what: kind("rect-path"), ..frame })],
        all![aim.cut_to(aim.pixels(), mark(Given::Round([3.0; 2]), edges, blurred))],
    ])
}

pub fn ignores_origin(aim: &Aim) -> Program {
    match aim.way(5) {
        0 => return on_the_last_texels(aim),
        1 => return coarsely_placed(aim),
        2 => return at_the_last_fixed_texel(aim),
        _ => {}
    }
    let far = aim.pick(&[0.0, 0.0, aim.beside(&[1000.0, 60_000.0])]);
    let subject = aim.pick(&[texture(aim), texture(aim), image(aim)]);
    let moved = all![Node::Shift([-far, 0.0]), subject.at(shifted(subject.edges, [far, 0.0]))];
    all![aim.cut_to(aim.pixels(), save(moved))]
}
