//! Layers, their filters, and the matrices around them.

use crate::blind;
use crate::generator::Profile;
use crate::given::{Given, Image, Sampling};
use crate::hunt::aim::*;
use crate::parts::Palette;
use crate::program::{Node, Paint, Part, Program};

/// A rule with no side condition, on a program with parts from all of Skia's canvas.
pub fn unlisted(aim: &Aim) -> Program {
    let (profile, rules) = aim.pick(&[
        (Profile::LAYERS, blind::RULES),
        (Profile::LAYERS, blind::NEAR_MISSES),
        (Profile::STEPPED, blind::RULES),
        (Profile::MATTED, blind::RULES),
        (Profile::IDLE, "drop-idle-stage"),
        (Profile::SHADOWED, "drop-hole"),
    ]);
    let before = profile.generate(aim.word().into());
    let after = blind::rewrite(&before, rules, aim.word().into());
    maybe(after.map(|after| either(before, after)))
}

/// Shifts that cancel on paper. The small ones are lost beside the far one, and together they show.
fn drifted(aim: &Aim) -> Program {
    let (far, step) = (aim.whole(8000..65_000), aim.sign() / aim.pick(&[512.0, 1024.0]));
    let (count, shift) = (aim.pick(&[3, aim.count()]), |by| Node::Shift([by; 2]));
    let drift =
        all![shift(far), times(count, |_| shift(step)), shift(-far), shift(-step * count as f32)];
    let image = aim.copied_image(Image { sampling: Sampling::Linear, ..aim.image() });
    match aim.way(3) {
        0 => all![drift, bounds_to_clip(aim.pixels(), all![fill(aim.opaque())])],
        1 => all![drift, folded(filtered(aim.color_matrix(&[-1.0]).part()), image)],
        _ => all![
            dropped(drift),
            aim.pick(&[aim.subject(), image.at(shifted(image.edges, [0.5, 0.0]))])
        ],
    }
}

/// Each matrix undoes the last product, and makes another that is nearly flat. The last makes none.
/// That multiplies their roundings, and a shape far from the origin shows them.
fn unflattened(aim: &Aim) -> Program {
    let times = |[a, b, c, d]: [f64; 4], [e, f, g, h]: [f64; 4]| {
        [a * e + b * g, a * f + b * h, c * e + d * g, c * f + d * h]
    };
    let inverse = |[a, b, c, d]: [f64; 4]| [d, -b, -c, a].map(|it| it / (a * d - b * c));
    let flat = |side: f64| {
        let low = f64::from(aim.between(3.0..6.0));
        [5.0, 5.0 * side, low, side * (low + 0.16)]
    };
    let (far, mut product) = (aim.whole(30_000..65_000), [1.0, 0.0, 0.0, 1.0]);
    let mut matrices = all![Node::Shift([-far; 2])];
    for next in [flat(1.0), flat(-1.0), flat(1.0), flat(-1.0), product] {
        let step @ [sx, kx, ky, sy] = times(inverse(product), next).map(|it| it as f32);
        product = times(product, step.map(f64::from));
        matrices.push(matrix([sx, kx, 0.0, ky, sy, 0.0]));
    }
    let [x, _, y, _] =
        times(inverse(product), [far.into(), 0.0, far.into(), 0.0]).map(|it| it as f32);
    let edges = aim.pixels();
    aim.boxed_in(
        outset(edges, aim.whole(1..3)),
        save(all![matrices, rect(shifted(edges, [x, y]), aim.opaque())]),
    )
}

pub fn matrix_range(aim: &Aim) -> Program {
    let (zoom, far) = (aim.beside(&[1e-3, 1e3, 1e-6, 64.0]), aim.beside(&[1000.0, 65_000.0, 4e6]));
    let skew = aim.beside(&[0.9, 0.99, 0.9999]);
    let odd = match aim.way(8) {
        0 => all![scale(zoom), scale(1.0 / zoom)],
        1 => all![
            Node::Shift([far, 0.0]),
            Node::Shift([aim.fraction(), 0.0]),
            Node::Shift([-far, 0.0])
        ],
        2 => all![matrix([1.0, skew, -32.0, skew, 1.0, -32.0])],
        3 => times(aim.count(), |at| scale(if at % 2.0 == 0.0 { 1.1 } else { 1.0 / 1.1 })),
        4 => all![maybe(aim.sometimes(0.5, || aim.any_clip())), aim.idle_skews()],
        5 => return drifted(aim),
        6 => return unflattened(aim),
        _ => all![Node::Matrix(aim.any(Palette::CANVAS.odd_matrices))],
    };
    let subject = aim.pick(&[aim.subject(), aim.subject(), fill(aim.paint())]);
    match aim.chance(0.5) {
        true => all![odd, aim.resurfaced(subject)],
        false => all![aim.resurfaced(all![odd, subject])],
    }
}

/// What may paint although it has no area.
fn stubborn(aim: &Aim) -> Program {
    let far = aim.beside(&[30.0, 3000.0]);
    let line = mark(Given::Line, [0.0, -far, 0.0, far], aim.stroked(aim.width(), aim.opaque()));
    let odd = mark(aim.any(Palette::CANVAS.contents), aim.area(), aim.opaque());
    let inverse = mark(kind("inverse"), aim.area(), aim.opaque());
    let draw = aim.pick(&[aim.subject(), aim.subject(), line, odd, inverse]);
    let draw = draw.with(|it| {
        it.mask_filter = aim.sometimes(0.2, || aim.any("device-blur blur"));
        it.image_filters.extend(aim.sometimes(0.1, || aim.any("shader image color blur")));
    });
    all![maybe(aim.sometimes(0.1, || Node::Matrix(kind("set")))), draw]
}

pub fn empty_bounds(aim: &Aim) -> Program {
    let ([x, y], size) = (aim.point(), aim.whole(0..30));
    let bounds = aim.pick(&[[x, y, x, y + size], [x, y, x + size, y], [x + size, y, x, y + 9.0]]);
    let filter =
        Paint { image_filters: vec![aim.any(Palette::CANVAS.image_filters)], ..Paint::default() };
    let blend = Paint { blend: Some(aim.any(Palette::CANVAS.blends)), ..Paint::default() };
    let paint = aim.pick(&[
        faded(aim.alpha()),
        filtered(aim.any(Palette::CANVAS.color_filters)),
        blend,
        filter,
    ]);
    let body = times(1 + aim.below(2), |_| stubborn(aim));
    all![
        maybe(aim.sometimes(0.4, || matrix(aim.affine()))),
        dropped(layer(Some(bounds), paint, body))
    ]
}

pub fn zero_scale(aim: &Aim) -> Program {
    let first = aim.one_way(&[Program::new(), all![matrix(aim.affine())], aim.idle_skews()]);
    let [x, y] = aim.pick(&[[0.0, 0.0], [0.0, 1.0], [2.0, 0.0]]);
    let flat = matrix([x, 0.0, 0.0, 0.0, y, 0.0]);
    all![dropped(save(all![Node::Shift(aim.point()), first, flat, stubborn(aim)]))]
}

pub fn layer_bounds(aim: &Aim) -> Program {
    let (bounds, body) = (aim.area(), all![aim.subject(), aim.subject()]);
    let paint = aim.pick(&[faded(aim.alpha()), aim.mild_blend(), filtered(aim.color_filter())]);
    let bounded = layer(Some(bounds), paint.clone(), body.clone());
    let inner = layer(None, paint.clone(), all![clip(rounded_out(bounds)), body.clone()]);
    let outer = save(all![clip(rounded_out(bounds)), layer(None, paint, body.clone())]);
    let extra = Some(aim.any(Palette::CANVAS.layer_extras));
    let flagged = Node::Layer { bounds: None, paint: Paint::default(), extra, body: body.clone() };
    let (pixels, trace) = (aim.pixels(), aim.trace());
    let touching = aim.plain_shape(outset(pixels, 0.8 * trace), aim.opaque());
    let within = |margin| kept_layer(Some(outset(pixels, margin)), faded(0.9), touching.clone());
    match aim.way(5) {
        0 => all![either(flagged, save(body))],
        1 => all![either(within(trace), within(aim.between(0.1..1.0)))],
        _ => all![either(bounded, aim.pick(&[inner, outer]))],
    }
}

pub fn mattes(aim: &Aim) -> Program {
    let (mask, content) = (aim.outline(aim.opaque()), all![aim.subject(), aim.subject()]);
    let group = |bounds, body| layer(bounds, Paint::default(), body);
    let clipped = |is_hole| save(all![mask.clip(is_hole), group(None, content.clone())]);
    let matted = |bounds, mode| {
        group(bounds, all![mask.clone(), layer(bounds, Paint::blending(mode), content.clone())])
    };
    let erased = group(
        None,
        all![content.clone(), mask.with(|it| it.blend = Some(aim.any("DstOut Clear")))],
    );
    let mode = aim.pick(&["SrcIn", "DstIn", "SrcATop", "DstOut"]);
    all![match aim.below(4) {
        0 => either(matted(None, "SrcIn"), clipped(false)),
        1 => either(matted(None, "SrcOut"), clipped(true)),
        2 => either(erased, clipped(true)),
        _ => either(matted(None, mode), matted(Some(outset(mask.edges, aim.whole(0..3))), mode)),
    }]
}

/// Some stages, and how far they carry a pixel.
fn stages(aim: &Aim) -> (Vec<Part>, f32) {
    let stage = |_| {
        let (sigma, by) =
            (aim.sigma(), [aim.whole(-12..13) + aim.pick(&[0.0, 0.0, 0.5]), aim.whole(-12..13)]);
        let far = by[0].abs().max(by[1].abs());
        aim.pick(&[
            (Given::Blur { sigma, style: 0 }.into(), 3.0 * sigma),
            (Given::Blur { sigma, style: 0 }.into(), 3.0 * sigma),
            (Given::Offset(by).into(), far),
            (Given::Echo(by).into(), far),
            (aim.color_matrix(&[0.5, -1.0, 3.9]).part(), 0.0),
            (aim.any("shadow crop blend color idle"), 14.0),
        ])
    };
    let (parts, reaches): (Vec<Part>, Vec<f32>) = (0..1 + aim.below(3)).map(stage).unzip();
    (parts, reaches.iter().sum())
}

pub fn filter_reach(aim: &Aim) -> Program {
    let ((image_filters, reach), edge) = (stages(aim), aim.whole(8..30));
    let start = edge + reach + aim.pick(&[0.0, 1.0, 2.01]);
    let far = rect([start, 4.0, start + 40.0, 60.0], aim.opaque());
    let paint = Paint { image_filters, ..Paint::default() };
    let rewrite = match aim.chance(0.5) {
        true => dropped(layer(None, paint, far)),
        false => layer(None, paint, all![aim.subject(), dropped(far)]),
    };
    all![clip([0.0, 0.0, edge, 64.0]), rewrite]
}

/// Each stage floods, so that its crop shows unless the window lies inside it. Their roundings add up.
fn cropped_often(aim: &Aim) -> Program {
    const PLUS: usize = 12;
    let (window, alpha) = ([28.0, 28.0, 36.0, 36.0], aim.whole(100..250));
    let mut thinned = [[0.0; 5]; 4];
    thinned[3][3] = 1.0 - aim.between(0.5..1.5) / alpha;
    let stage = |at: usize| {
        let (flood, crop) = (
            Given::Wash([0.0, 0.0, 0.0, 1.0 / 255.0], PLUS),
            Given::Crop(outset(window, at as f32)),
        );
        [flood, Given::ColorMatrix(thinned), crop].map(Part::from)
    };
    let paint = Paint {
        image_filters: (1..20 + aim.below(12)).flat_map(stage).collect(),
        ..Paint::default()
    };
    all![aim.cut_to(window, kept_layer(None, paint, rect(CANVAS, faded(alpha / 255.0))))]
}

/// Tints alone round after each, while one colour matrix makes Skia run them all in floats.
fn tinted_often(aim: &Aim) -> Program {
    let tint = Given::Tint([1.0, 1.0, 1.0, aim.between(250.0..255.0) / 255.0]);
    let stage = [vec![tint.into(); 1 + aim.below(4)], vec![Given::Offset([1.0, 0.0]).into()]];
    let image_filters = vec![stage.concat(); 1 + aim.below(4)].concat();
    let (matrix, content) = (aim.color_matrix(&[1.0]).part(), rect(aim.pixels(), aim.paint()));
    let tinted = |filters| {
        let paint = Paint { image_filters: image_filters.clone(), filters, ..Paint::default() };
        layer(None, paint, content.clone())
    };
    all![either(layer(None, filtered(matrix.clone()), tinted(vec![])), tinted(vec![matrix]))]
}

/// Skia joins two colour filters into one, unless a crop between them shows.
pub fn filter_stages(aim: &Aim) -> Program {
    match aim.way(4) {
        0 => return cropped_often(aim),
        1 => return tinted_often(aim),
        _ => {}
    }
    const DST_OVER: usize = 4;
    let (gain, [red, green, blue]) = (aim.beside(&[16.0, 256.0]), aim.color());
    let scaled = |by| ColorMatrix::scale(by, 0.0).part();
    let thinned = [red, green, blue].map(|it| [0.0, 0.0, 0.0, 0.0, it]);
    let thinned = [thinned[0], thinned[1], thinned[2], [0.0, 0.0, 0.0, 1.0 / gain, 0.0]];
    let under = |alpha| Part::from(Given::Wash([0.0, 0.0, 0.0, alpha], DST_OVER));
    let stages = [
        aim.sometimes(0.7, || under(aim.between(0.0..1.0))),
        Some(aim.one_way(&[scaled(1.0 / gain), Given::ColorMatrix(thinned).into()])),
        Some(aim.pick(&[Given::Crop(outset(CANVAS, -1.0)).into(), aim.any("crop offset idle")])),
        aim.sometimes(0.7, || under(1.0)),
        Some(scaled(gain)),
    ];
    let paint = Paint { image_filters: stages.into_iter().flatten().collect(), ..Paint::default() };
    all![aim.cut_to(
        aim.pixels(),
        layer(None, paint, all![rect(aim.pixels(), aim.paint()), aim.subject()])
    )]
}

/// Skia works out the filter's matrix from the layer's corner, in floats that are coarse so far from the origin.
fn resampled_far_off(aim: &Aim) -> Program {
    let (far, zoom) =
        (aim.whole(8000..65_000) + aim.pick(&[0.0, 0.5]), aim.pick(&[3.0, 7.0, 11.0, 47.0]));
    let resampled = vec![Given::Resample([aim.whole(0..2), 0.0]).into()];
    let slight = vec![Given::Blur { sigma: 0.001, style: 0 }.into()];
    let padded = [slight.clone(), vec![aim.any("idle"); aim.count()]].concat();
    let image = mark(
        Given::Image(Image { size: [16; 2], ..aim.image() }),
        [32.0, 32.0, 48.0, 48.0],
        Paint::default(),
    );
    let content = all![Node::Matrix(kind("set")), image];
    let bounded = |image_filters| {
        let bounds =
            shifted([0.0, aim.whole(0..20) + 0.5, 90.0, 90.0], [0.0, far]).map(|it| it / zoom);
        layer(Some(bounds), Paint { image_filters, ..Paint::default() }, content.clone())
    };
    let [before, after] =
        aim.one_way(&[[resampled.clone(), resampled], [padded, slight]]).map(bounded);
    all![clip(CANVAS), Node::Shift([0.0, -far]), scale(zoom), either(before, after)]
}

/// Skia blurs a smaller copy from a sigma of 135 on, and draws nothing of a layer that it cannot allocate.
pub fn filter_ignores_bounds(aim: &Aim) -> Program {
    if aim.way(4) == 0 {
        return resampled_far_off(aim);
    }
    let (mut image_filters, _) = stages(aim);
    // A layer of a size between these could be allocated, and would take all memory.
    let (wide, vast) = (aim.beside(&[500.0, 2048.0]).round(), aim.beside(&[3e6, 1e8]).round());
    let zoom = aim.pick(&[1.0, 1.0, 1.0, 2.0, 512.0]);
    let (wide, vast) = (wide / zoom, (vast / zoom).round());
    let sigma = aim.beside(&[30.0, 99.0, 136.0]) / zoom;
    let large: Part = match aim.below(8) {
        0 => Given::Blur { sigma, style: 0 }.into(),
        1 => Given::Echo([wide, 0.0]).into(),
        2 => Given::Offset([vast; 2]).into(),
        _ => Given::Echo([vast; 2]).into(),
    };
    if zoom > 1.0 || aim.chance(0.2) {
        image_filters = vec![large];
    } else if aim.chance(0.1) {
        image_filters.push(aim.any(Palette::CANVAS.image_filters));
    }
    let edges = aim.area();
    let body = all![
        scale(1.0 / zoom),
        aim.plain_shape(edges, aim.paint()),
        rect(outset(edges, -1.0), aim.paint())
    ];
    let zoomed = |node| save(all![scale(zoom), node]);
    let paint = Paint { image_filters, ..Paint::default() };
    let mut padded = paint.clone();
    padded.image_filters.push(aim.any("idle"));
    let bounds = outset(edges, aim.pick(&[0.0, 1.0, 8.0])).map(|it| it / zoom);
    all![match aim.below(4) {
        0 => zoomed(either(layer(None, padded, body.clone()), layer(None, paint, body))),
        1 => aim.resurfaced(zoomed(layer(None, paint, body))),
        _ => zoomed(tightened(bounds, paint, body)),
    }]
}
