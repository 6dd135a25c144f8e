//! Colours, shaders, blends and colour filters.

use crate::given::{Given, Gradient, Space};
use crate::hunt::aim::*;
use crate::program::{Paint, Part, Program};

/// Its colours may pass 1: by its stops, by their gamut, or by their curve.
fn bright(aim: &Aim, alpha: f32) -> Paint {
    let (mut gradient, gain) = (aim.gradient(), aim.beside(&[1.2, 2.5, 88.0, 250.0]));
    match aim.below(5) {
        0 => return Paint { color: aim.color().map(|it| it * gain), ..faded(alpha) },
        1 => gradient.stops.iter_mut().for_each(|stop| stop.1[0] *= gain),
        2 => gradient.space = Space::Wide,
        3 => gradient.space = Space::Curve { power: aim.beside(&[1.0, 2.2]), factor: gain },
        _ => return Paint { shader: Some(aim.any("image picture color")), ..faded(alpha) },
    }
    gradient.stops.iter_mut().for_each(|stop| stop.1[3] = alpha);
    shaded(gradient)
}

pub fn colors_in_range(aim: &Aim) -> Program {
    let (edges, alpha) = (aim.pixels(), aim.pick(&[0.5, aim.between(0.0..1.0), aim.faint_alpha()]));
    let glare = rect(edges, bright(aim, alpha));
    // With a gradient, some pixel has the very value at which a sum overflows.
    let veil = |paint| rect(edges, Paint { fade: aim.between(0.4..0.75), ..paint });
    let slightly_off = unlayered(all![veil(shaded(gapless(aim))), veil(aim.opaque())]);
    // Src leaves all of the colour in its layer.
    let stored = rect(
        edges,
        Paint {
            color: [aim.beside(&[2.5, 99.0]); 3],
            fade: aim.between(0.7..0.99),
            ..Paint::blending("Src")
        },
    );
    let blend = aim.mild_blend();
    match aim.way(8) {
        0 | 1 => {
            all![unlayered(all![glare, maybe(aim.sometimes(0.7, || rect(edges, aim.paint())))])]
        }
        2 => all![glare, folded(blend, rect(edges, aim.paint()))],
        3 => all![
            slightly_off,
            times(aim.count(), |_| glare.with(|it| it.blend = blend.blend.clone()))
        ],
        4 => all![slightly_off, times(aim.count(), |_| layer(None, blend.clone(), glare.clone()))],
        5 => {
            let path_effect = aim.sometimes(0.3, || aim.any("corner"));
            all![
                slightly_off,
                kept_layer(None, Paint { path_effect, ..faded(aim.between(0.2..1.0)) }, stored)
            ]
        }
        6 => {
            // A draw with an image filter has a layer of its own.
            let image_filters = vec![Given::Offset([1.0, 0.0]).into()];
            let moved = stored.with(|it| (it.blend, it.image_filters) = (None, image_filters));
            let layers = [all![kept_layer(None, Paint::default(), stored)], all![moved]];
            all![slightly_off, aim.any_clip(), aim.one_way(&layers)]
        }
        _ => {
            let [red, green, blue] = aim.color();
            let wash = Given::Wash([red, green, blue, aim.alpha()], aim.below(29));
            let image_filters = vec![aim.pick(&[wash.into(), aim.any("blend")])];
            all![layer(
                None,
                Paint { image_filters, ..Paint::default() },
                all![stored, slightly_off]
            )]
        }
    }
}

pub fn shader_in_range(aim: &Aim) -> Program {
    let dimmed = filtered(aim.color_matrix(&[0.3, 0.5, -1.0]).part());
    let paint =
        aim.pick(&[dimmed.clone(), dimmed, filtered(aim.color_filter()), faded(aim.alpha())]);
    all![folded(paint, rect(aim.pixels(), bright(aim, aim.pick(&[1.0, 1.0, 0.5]))))]
}

/// Neither a cone nor a decal.
fn gapless(aim: &Aim) -> Gradient {
    Gradient { kind: aim.below(3), tile: aim.below(3), ..aim.gradient() }
}

/// Any rewrite that is right if the fill is opaque.
fn taken_for_opaque(aim: &Aim, zoom: f32, paint: Paint) -> Program {
    let (content, cover) = (rect(aim.pixels(), aim.opaque()), fill(paint));
    let scaled = |mark| save(all![scale(zoom), mark]);
    let mask = layer(None, Paint::blending("DstIn"), scaled(cover.clone()));
    match aim.way(4) {
        0 => all![dropped(content), scaled(cover)],
        1 => all![layer(None, Paint::default(), all![content.clone(), content, dropped(mask)])],
        2 => all![content, unlayered(scaled(cover))],
        _ => all![
            content,
            either(scaled(cover.clone()), scaled(cover.with(|it| it.blend = Some(kind("Src")))))
        ],
    }
}

/// Squares overflow from 2⁶⁴ on, and Skia takes a length under 2⁻¹⁵ for none.
pub fn gradient_is_opaque(aim: &Aim) -> Program {
    let extreme = || aim.beside(&[0.0, 3e-5, 0.001, 1.0, 1e7, 2e19, 1e25, 1e30, 2e38]);
    let usual = gapless(aim);
    let from = aim.pick(&[usual.from, [aim.sign() * extreme(), 0.0], [extreme(); 2]]);
    let span = aim.pick(&[usual.span, [extreme(), 0.0]]);
    let thin = aim.beside(&[1e-10, 1e-20, 1e-30]);
    let matrix = [thin, 0.0, 0.0, 0.0, aim.beside(&[1.0, 1e-9]) / thin, 0.0];
    let gradient =
        aim.one_way(&[Gradient { from, span, ..usual.clone() }, Gradient { matrix, ..usual }]);
    taken_for_opaque(aim, 1.0, shaded(gradient))
}

/// Skia finds no inverse for a matrix whose determinant is under 2⁻³⁶.
pub fn gradient_is_drawn(aim: &Aim) -> Program {
    let [zoom, own] =
        [(); 2].map(|()| aim.beside(&[1.0, 0.1, 0.02, 0.01, 0.004, 0.0015, 60.0, 900.0]));
    let skew = aim.pick(&[0.0, 0.0, 0.999 * own]);
    let gradient = Gradient { matrix: [own, skew, 0.0, skew, own, 0.0], ..gapless(aim) };
    taken_for_opaque(aim, zoom, shaded(gradient))
}

/// A matrix after one that clamps a little can magnify what it clamped.
pub fn filtered_stops(aim: &Aim) -> Program {
    let mut gradient = aim.gradient();
    let zoom = aim.beside(&[1.0, 1.0, 1.0, 1000.0]);
    let (length, part) = (aim.beside(&[1e4, 9e6]), aim.between(0.0..1.0));
    if let [_, (start, _), (end, _), _] = gradient.stops[..]
        && zoom > 2.0
    {
        // The view lies between two close stops.
        gradient.from = [-length * (start + part * (end - start)), 0.0];
        (gradient.span, gradient.kind, gradient.matrix) =
            ([length, 0.0], 0, [zoom, 0.0, 0.0, 0.0, zoom, 0.0]);
    }
    let first = aim.color_matrix(&[1.0, -1.0, 0.5, 1.002, 1.0 / 32.0, 1.0 / 512.0]);
    let second = aim.sometimes(0.5, || aim.color_matrix(&[0.5, 4.0, 32.0, 250.0]));
    let matrices: Vec<ColorMatrix> = [first].into_iter().chain(second).collect();
    let (is_even, color, low) = (aim.chance(0.3), aim.color(), aim.alpha());
    for (at, (_, stop)) in gradient.stops.iter_mut().enumerate() {
        let [red, green, blue] = if is_even { color } else { [stop[0], stop[1], stop[2]] };
        *stop = [red, green, blue, if at < 2 { low } else { 1.0 }];
    }
    let mut after = gradient.clone();
    for (_, [red, green, blue, _]) in &mut after.stops {
        let color = matrices.iter().fold([*red, *green, *blue], |color, it| it.apply(color));
        [*red, *green, *blue] = color.map(|it| (it * 255.0).round() / 255.0);
    }
    let before =
        Paint { filters: matrices.iter().map(|it| it.part()).collect(), ..shaded(gradient) };
    all![either(rect(CANVAS, before), rect(CANVAS, shaded(after)))]
}

pub fn blend_formulas(aim: &Aim) -> Program {
    let (below, subject) = (aim.subject(), aim.subject());
    let blended = |modes| subject.with(|it| it.blend = Some(aim.any(modes)));
    match aim.below(7) {
        5 => {
            let ground = aim.opaque();
            let like_it = subject.with(|it| it.color = ground.color);
            all![fill(ground), maybe(aim.sometimes(0.3, || below)), dropped(like_it)]
        }
        6 => {
            let (ground, top) = (aim.opaque(), aim.shape(aim.paint()));
            let mixed = top.with(|it| {
                it.color =
                    [0, 1, 2].map(|at| it.color[at] * (1.0 - it.fade) + ground.color[at] * it.fade);
                it.fade = 0.0;
            });
            all![fill(ground), maybe(aim.sometimes(0.3, || below)), either(top, mixed)]
        }
        0 => all![below, either(subject.clone(), blended("Src"))],
        // On transparency these are SrcOver.
        1 => {
            let first =
                blended("Src DstOver SrcOut DstATop Xor Plus Screen Overlay Multiply SoftLight");
            all![kept_layer(None, Paint::default(), either(first, subject.clone()))]
        }
        2 => all![below, dropped(blended("Dst DstIn"))],
        3 => all![
            below,
            dropped(blended("SrcOver DstOut Xor Plus Multiply").with(|it| it.fade = 1.0))
        ],
        _ => all![below, folded(aim.mild_blend(), subject.clone())],
    }
}

/// Dozens of filters that each round or clamp by under a level.
fn long_chain(aim: &Aim) -> Vec<Part> {
    let ([red, green, blue], little) = (aim.color(), aim.beside(&[0.00099, 0.00195]));
    let mut brighter = ColorMatrix::scale(1.0, 0.0);
    brighter.0.iter_mut().for_each(|row| row[4] = little);
    let tint = Given::Tint([red, green, blue, 1.0 - little]).into();
    vec![aim.pick(&[tint, brighter.part()]); 24 + aim.below(72)]
}

pub fn filter_formulas(aim: &Aim) -> Program {
    let filters = aim.one_way(&[vec![aim.color_filter()], long_chain(aim)]);
    let paint = Paint { filters, ..Paint::default() };
    let matrix = aim.color_matrix(&[0.5, -1.0, 3.0, 250.0, 1100.0]);
    let (first, second) = (aim.shape(aim.paint()), aim.subject());
    let with_filter = |mark: &Mark| mark.with(|it| it.filters = paint.filters.clone());
    match aim.way(4) {
        0 => all![folded(paint, second)],
        // Dividing by the alpha gives back the colour, but for its last digit.
        2 => {
            let [red, green, blue] = first.paint.color;
            // These give the same colour, and hide the gain of what follows them.
            let flat =
                [Given::Tint([red, green, blue, 1.0]).into(), ColorMatrix::scale(0.0, red).part()];
            let mut filters = aim.one_way(&[&[], &flat[..1], &flat[1..]]).to_vec();
            filters.push(ColorMatrix::scale(aim.pick(&[4096.0, 4e6, 6.7e7]), red).part());
            let draw = first.with(|it| (it.fade, it.filters) = (0.0, filters));
            all![folded(faded(aim.whole(64..255) / 255.0), draw)]
        }
        1 => {
            let inside =
                layer(None, Paint::default(), all![with_filter(&first), with_filter(&second)]);
            all![either(layer(None, paint, all![first, second]), inside)]
        }
        _ => {
            let worked_in = first.with(|it| it.color = matrix.apply(it.color));
            all![either(first.with(|it| it.filters = vec![matrix.part()]), worked_in)]
        }
    }
}
