//! Errors of a level each, which add up or are magnified.

use crate::given::{Contour, Fill, Given, Gradient, Image, Point, Text};
use crate::hunt::aim::*;
use crate::program::{Edges, Node, Paint, Part, Program};

fn smooth(aim: &Aim, alpha: f32) -> Paint {
    Paint { color: aim.color(), ..faded(alpha) }
}

/// Any rewrite after which each draw, which has this colour, rounds in another way.
fn rounded_anew(aim: &Aim, color: [f32; 3], draws: Program) -> Program {
    match aim.below(4) {
        0 => all![fill(Paint { color, ..Paint::default() }), dropped(save(draws))],
        _ => all![fill(smooth(aim, 1.0)), unlayered(draws)],
    }
}

/// Two pictures that differ by a level or two.
fn slightly_off(aim: &Aim) -> Program {
    let [ground, lower, upper] = [(); 3].map(|()| smooth(aim, aim.between(0.2..1.0)));
    let ground = fill(aim.pick(&[Paint { fade: 0.0, ..ground.clone() }, ground]));
    let gradient = Some(Given::Gradient(aim.gradient()).into());
    let lower = rect(CANVAS, Paint { shader: aim.pick(&[None, gradient]), ..lower });
    let upper = rect(CANVAS, upper);
    match aim.chance(0.7) {
        true => all![ground, unlayered(all![lower, upper])],
        false => all![ground, lower, folded(faded(aim.between(0.1..1.0)), upper)],
    }
}

/// Layers that leave as little of an opaque draw as the paint has.
fn thinned(aim: &Aim, edges: Edges, paint: &Paint) -> Node {
    let ([red, green, blue], alpha) = (paint.color, 1.0 - paint.fade);
    let solid = rect(edges, Paint { fade: 0.0, ..paint.clone() });
    let solid = aim.pick(&[all![solid.clone()], all![nested(solid)]]);
    let blended = |mode, body| kept_layer(None, Paint::blending(mode), body);
    let [little, most] = [alpha, 1.0 - alpha].map(|it| all![rect(edges, faded(it))]);
    let all_but_a_side = [edges[0], edges[1] + alpha, edges[2], edges[3]];
    let bodies = [
        all![kept_layer(
            None,
            filtered(Given::Tint([red, green, blue, alpha]).into()),
            solid.clone()
        )],
        all![most.clone(), blended("SrcOut", solid.clone())],
        all![little.clone(), blended("SrcIn", solid.clone())],
        all![solid.clone(), blended("DstOut", most)],
        all![solid.clone(), blended("DstIn", little)],
        all![solid, rect(all_but_a_side, Paint::blending("Clear"))],
    ];
    kept_layer(None, Paint::default(), aim.one_way(&bodies))
}

/// A layer whose filter paints all around its one pixel.
fn washed(at: f32, paint: &Paint) -> Node {
    const SRC_OVER: usize = 3;
    let [red, green, blue] = paint.color;
    let image_filters = vec![Given::Wash([red, green, blue, 1.0 - paint.fade], SRC_OVER).into()];
    let speck = rect([at, 0.0, at + 1.0, 1.0], Paint::default());
    kept_layer(None, Paint { image_filters, ..Paint::default() }, speck)
}

/// Skia blends a shader otherwise than a layer, so each fade may round by more than a level.
fn solidly_faded(aim: &Aim) -> Program {
    let fade = || {
        let [red, green, blue] = aim.color();
        let stops = [0.0, 1.0].map(|at| (at, [red, green, blue, 1.0])).to_vec();
        let flat = Gradient { kind: 0, tile: 0, stops, ..aim.gradient() };
        folded(faded(aim.between(0.25..0.27)), rect(CANVAS, shaded(flat)))
    };
    let usual = fade();
    let overlay = Paint { color: aim.color(), ..Paint::blending("Overlay") };
    let scene = all![fill(smooth(aim, 1.0)), times(12, |_| usual.clone()), times(2, |_| fade())];
    let steep = filtered(aim.color_matrix(&[1.9]).part());
    aim.one_way(&[all![scene.clone(), fill(overlay)], all![layer(None, steep, scene)]])
}

/// Draws or layers that are just not faint leave as much error as may be, for what follows to add to.
pub fn solid_draws(aim: &Aim) -> Program {
    let (edges, alpha, color) = (aim.pixels(), aim.between(0.25..0.3), aim.color());
    let draw = |alpha| rect(edges, Paint { color, ..faded(alpha) });
    let solid = aim.one_way(&[all![draw(alpha)], all![kept_layer(None, faded(alpha), draw(1.0))]]);
    let (pile, faint) = (times(aim.count(), |_| solid.clone()), draw(aim.whole(1..8) / 255.0));
    let blend = Paint { blend: Some(aim.any("Overlay SoftLight")), ..smooth(aim, 1.0) };
    let topped = |added| all![pile.clone(), times(added, |_| faint.clone())];
    match aim.way(5) {
        0 => rounded_anew(aim, color, topped(4 + aim.below(6))),
        1 => all![
            rounded_anew(aim, color, topped(0)),
            times(1 + aim.below(2), |_| fill(blend.clone()))
        ],
        // SoftLight magnifies most where it lightens dark colours.
        2 => {
            let dark = |alpha| {
                rect(edges, Paint { color: aim.color().map(|it| it / 8.0), ..faded(alpha) })
            };
            let (ground, solid, faint) = (dark(1.0), dark(alpha), dark(aim.between(0.0..0.05)));
            let draws = all![times(12, |_| solid.clone()), times(2, |_| faint.clone())];
            let light = Paint { color: [1.0; 3], ..Paint::blending("SoftLight") };
            all![nested(all![ground, unlayered(draws)]), fill(light)]
        }
        3 => solidly_faded(aim),
        // On a translucent pixel, Difference adds twice the error of the alpha to that of the colour.
        _ => {
            let veil = rect(edges, smooth(aim, aim.whole(1..12) / 255.0));
            let veils = times(4 + aim.below(3), |_| veil.clone());
            let draws = all![draw(aim.between(0.5..0.8)), unlayered(veils)];
            let difference = Paint { color: aim.color(), ..Paint::blending("Difference") };
            all![layer(None, Paint::default(), all![draws, fill(difference)])]
        }
    }
}

pub fn faint_draws(aim: &Aim) -> Program {
    let (paint, edges, growth) =
        (smooth(aim, aim.faint_alpha()), aim.pixels(), aim.pick(&[0.0, 1.0]));
    let (color, dither) = (paint.color, aim.chance(0.1));
    let (veil, way) = (aim.sometimes(0.2, || faded(aim.alpha())), aim.way(7));
    let thinned = thinned(aim, edges, &paint);
    let draws = times(aim.count(), |at| {
        let draw = rect(outset(edges, growth * at), Paint { dither, ..paint.clone() });
        match way {
            0 => all![kept_layer(None, Paint::default(), draw)],
            1 => all![washed(at, &paint)],
            2 => all![draw],
            _ => all![thinned.clone()],
        }
    });
    let draws = veil.map_or(draws.clone(), |paint| all![layer(None, paint, unlayered(draws))]);
    rounded_anew(aim, color, draws)
}

/// About as many faint layers as the budget allows, each of which rounds otherwise than a faint draw.
/// A nested picture has a budget of its own.
fn faintly_faded(aim: &Aim) -> Program {
    let draw =
        rect(aim.pixels(), Paint { color: aim.color().map(|it| 0.6 * it), ..Paint::default() });
    let fade = folded(faded(aim.between(0.002..0.02)), draw);
    let more = aim.one_way(&[None, Some(nested(times(2, |_| fade.clone())))]);
    let ground = Paint { color: [aim.between(0.8..1.0); 3], ..Paint::default() };
    all![fill(ground), times(5 + aim.below(2), |_| fade.clone()), maybe(more)]
}

/// As many layers, which blend a colour that is nearly black, or which tint a faint one several times.
fn faintly_blended(aim: &Aim) -> Program {
    let dark = Paint { color: aim.color().map(|it| it / 128.0), ..Paint::default() };
    // With a matrix, a draw is blended in floats.
    let blended = Paint { filters: vec![ColorMatrix::scale(1.0, 0.0).part()], ..aim.mild_blend() };
    let tint = Part::from(Given::Tint([1.0, 1.0, 1.0, aim.between(0.75..1.0)]));
    let tinted = Paint { filters: vec![tint; 2 + aim.below(3)], ..Paint::default() };
    let (paint, own) = aim.one_way(&[(blended, dark), (tinted, faded(aim.between(0.0..0.1)))]);
    let blend = folded(paint, rect(aim.pixels(), own));
    all![fill(smooth(aim, 1.0)), times(5 + aim.below(2), |_| blend.clone())]
}

/// As many images, each scaled by an alpha and then blended in 8 bits, unless they have a matrix.
fn faint_images(aim: &Aim) -> Program {
    let image = aim.copied_image(Image { alpha: aim.whole(1..40) as u8, ..aim.image() });
    let (image, inverse) =
        (Mark { paint: faded(aim.alpha()), ..image }, ColorMatrix::scale(-1.0, 0.5));
    let draws = [vec![rect(CANVAS, aim.opaque())], vec![image; 5 + aim.below(2)]].concat();
    let with = |filters: Vec<Part>| -> Program {
        draws.iter().flat_map(|it| all![it.with(|own| own.filters = filters.clone())]).collect()
    };
    all![either(layer(None, filtered(inverse.part()), with(vec![])), with(vec![inverse.part()]))]
}

/// Each paint is off by as much as a step may round it, often across the middle between two levels.
pub fn rounded_paints(aim: &Aim) -> Program {
    match aim.way(5) {
        0 => return faintly_faded(aim),
        1 => return faintly_blended(aim),
        2 => return faint_images(aim),
        _ => {}
    }
    let halfway = (aim.whole(0..6) + 0.5 + aim.between(-0.04..0.04)) / 255.0;
    let alpha = aim.pick(&[halfway, halfway, aim.faint_alpha(), aim.between(0.25..1.0)]);
    let outer = aim.between(alpha.sqrt()..1.0);
    let slip = aim.between(-1.0..1.0) * (alpha / 33.0).min(1.0 / 256.0);
    let draw = rect(aim.pixels(), smooth(aim, alpha / outer));
    let tint = aim.pick(&[0.0, aim.between(-1.0..1.0) / 256.0]);
    let after = draw.with(|it| {
        it.fade = 1.0 - (alpha + slip);
        it.color = it.color.map(|channel| (channel + tint).clamp(0.0, 1.0));
    });
    let (depth, slight) = (2 + aim.below(7), aim.beside(&[63.0 / 64.0]).min(254.0 / 255.0));
    let solid = all![draw.with(|it| it.fade = aim.between(0.65..0.72))];
    let fades =
        (0..depth).fold(solid.clone(), |body, _| all![kept_layer(None, faded(slight), body)]);
    let merged = either(fades, kept_layer(None, faded(slight.powi(depth as i32)), solid));
    let folded = either(kept_layer(None, faded(outer), draw), after);
    let rewrite = aim.one_way(&[folded, merged]);
    all![fill(smooth(aim, 1.0)), times(aim.count(), |_| rewrite.clone())]
}

/// A few copies of a draw that has very many parts near one point. Each part hardly changes a pixel, for one
/// reason at a time, since the model guards against each by itself. The draw is given the pen of a hairline.
fn piled(aim: &Aim, draw: impl Fn(Paint, Point) -> Mark) -> Program {
    let ([x, y], little) = (aim.point(), aim.beside(&[0.006, 0.02, 0.04]));
    // Skia would snap the top of an outline to a quarter of a row, but it keeps a side as it is.
    let beside = [x.round() + 1.0 - little, -8.0, 72.0, 72.0];
    let barely = mark(Given::Round([2.0; 2]), beside, Paint::default()).clip(false);
    let just_solid = aim.pick(&[0.0625, 0.0625, 0.25]) * aim.between(1.0..1.1);
    let faint = (aim.pick(&[aim.alpha(), aim.faint_alpha()]), aim.pick(&[0.0, aim.thin_width()]));
    let ((alpha, width), point, clip, is_magnified) = aim.one_way(&[
        (faint, [x, y], None, false),
        // A hairline then spills a little into the next row.
        ((1.0, 0.0), [x, y.floor() + 0.5 + little], None, false),
        ((1.0, 0.0), [x.round() + 0.25, y], Some(barely), false),
        ((just_solid, 0.0), [x, y], None, true),
    ]);
    let draw = draw(aim.stroked(width, smooth(aim, alpha)), point);
    let copies = aim.one_way(&[1, aim.pick(&[2, 3, 3, 6, 6, 7, 12])]);
    let draws = all![maybe(clip), times(copies, |_| draw.clone())];
    let scene = rounded_anew(aim, draw.paint.color, draws);
    if is_magnified { aim.magnified(scene) } else { scene }
}

/// Points that go to and fro.
fn zigzag(aim: &Aim, [x, y]: Point) -> Vec<Point> {
    let leg = aim.beside(&[0.0, 1.0 / 64.0, 0.0625, 0.25, 1.0, 20.0, 20.0]);
    let (count, drift) = (aim.count() * aim.pick(&[1, 1, 8]), aim.pick(&[0.0, 0.0, 0.002, 0.05]));
    (0..=count).map(|at| [x + leg * (at % 2) as f32, y + drift * at as f32]).collect()
}

pub fn faint_parts(aim: &Aim) -> Program {
    let way = aim.way(11);
    // Skia halves a line of over 511 pixels, and both halves blend the pixel in the middle.
    let wide = (way == 9).then_some(Node::Cull([0.0, 0.0, 600.0, 64.0]));
    let scene = piled(aim, |pen, [x, y]| {
        let points = zigzag(aim, [x, y]);
        let (leg, mut lines) = (points[1][0] - x, Contour::of_lines(&points, false));
        let stroke = |contours, pen| path(contours, Fill::Winding, pen);
        match way {
            0 => {
                let apart = points.windows(2).map(|it| Contour::of_lines(it, false)).collect();
                stroke(aim.pick(&[vec![lines], apart]), pen)
            }
            1 => stroke(vec![lines], Paint { aliased: true, ..pen }),
            2 => {
                let mask_filter = Some(aim.blur(aim.beside(&[0.05, 0.54])));
                stroke(vec![lines], Paint { mask_filter, ..pen })
            }
            3 => {
                for (points, _) in &mut lines.segments {
                    points.splice(1..1, [[x + 4.0 * leg, y], [x - 3.0 * leg, y]]);
                }
                stroke(vec![lines], pen)
            }
            // Skia's lines bunch where a long curve starts slowly.
            4 => {
                let end = [x + aim.beside(&[100.0, 2000.0, 20_000.0]), y];
                stroke(vec![Contour::of_segment(vec![[x, y], [x, y], [x, y], end], 1.0)], pen)
            }
            5 => {
                let sweep = aim.beside(&[700.0, 3950.0]);
                let arc = Given::Arc { start: 0.0, sweep, has_center: false };
                mark(arc, [8.0, y, 56.0, y + leg + 0.02], pen)
            }
            // They all lie near the ends of a conic that hardly leans towards its far control point.
            6 => {
                let (far, near) = (aim.beside(&[100.0, 600.0]), aim.between(0.05..1.0));
                let points = vec![[x, y], [x + far, y + far / 6.0], [x, y + near]];
                stroke(vec![Contour::of_segment(points, near / far / 2.0)], pen)
            }
            // Each side of a speck or a flat shape is a line of its own.
            7 => {
                let side = aim.whole(1..12) / 64.0;
                let what = aim.pick(&[kind("rect"), Given::Round([side / 3.0; 2]).into()]);
                mark(what, [x, y, x + aim.pick(&[side, 15.0]), y + side], pen)
            }
            // They also bunch where a curve turns back.
            8 => {
                let points =
                    vec![[x, y], [x + aim.between(1.5..9.0), y], [x + aim.between(0.0..0.3), y]];
                stroke(vec![Contour::of_segment(points, aim.pick(&[1.0, 0.5]))], pen)
            }
            9 => mark(Given::Line, [x, y, 590.0, y], pen),
            _ => {
                let text =
                    Text { origins: points, ..aim.glyphs(aim.beside(&[0.5, 1.0, 4.0, 20.0])) };
                mark(
                    Given::Text(text),
                    CANVAS,
                    Paint { stroke: aim.pick(&[None, pen.stroke]), ..pen },
                )
            }
        }
    });
    all![maybe(wide), scene]
}

pub fn faint_dashes(aim: &Aim) -> Program {
    let way = aim.way(4);
    piled(aim, |pen, [x, y]| {
        let even = aim.dashes_of(aim.beside(&[1.0, 0.25, 0.04, 0.01]));
        let bursts = Given::Bursts { on: aim.beside(&[0.07, 0.25]), off: 0.0, count: aim.count() };
        let dashed = |dashes| Paint { path_effect: Some(dashes), ..pen.clone() };
        let line = |pen| mark(Given::Line, [4.0, y, 60.0, y], pen);
        match way {
            0 => line(dashed(even)),
            1 => line(dashed(bursts.into())),
            2 => line(aim.uncapped(aim.width(), dashed(aim.pick(&[even, bursts.into()])))),
            _ => {
                let pen = dashed(aim.pick(&[even, aim.sparse_dashes()]));
                path(vec![Contour::of_lines(&zigzag(aim, [x, y]), false)], Fill::Winding, pen)
            }
        }
    })
}

/// Shapes of other sizes, or the parts of one draw, with an edge in common that barely covers its pixels.
pub fn shared_edges(aim: &Aim) -> Program {
    let paint = smooth(aim, aim.pick(&[1.0, 1.0, aim.between(0.25..1.0)]));
    let (count, growth) = (aim.count(), aim.pick(&[0.0, 0.6, 1.0]));
    let [left, top] = [(); 2].map(|()| aim.whole(4..20) - aim.beside(&[0.006, 0.02, 0.06, 0.3]));
    let grown = |at: f32| [left, top, left + 20.0, top + 20.0 + growth * at];
    let (shape, pen) = (aim.outline(paint.clone()), aim.stroked(aim.width(), paint.clone()));
    let (shape, text) = (
        Mark { what: aim.pick(&[shape.what.clone(), kind("triangle")]), ..shape },
        aim.glyphs(aim.whole(8..40)),
    );
    let draws = match aim.way(7) {
        0 => times(count, |at| shape.at(grown(at))),
        1 => times(count, |at| shape.at(grown(at)).with(|it| *it = pen.clone())),
        2 => times(count, |at| save(all![shape.at(grown(at)).clip(false), fill(paint.clone())])),
        way @ (3 | 4) => {
            let is_layered = way == 4;
            let inside = times(count, |at| {
                let draw = rect([0.0, 0.0, 40.0, 24.0 + at], paint.clone());
                if is_layered { kept_layer(None, Paint::default(), draw) } else { save(draw) }
            });
            all![shape.at(grown(40.0)).clip(false), inside]
        }
        way => {
            let step = aim.pick(&[[0.0, 0.0], [0.0, 1.0], [0.25 * text.size, 0.0], [1.0, 0.0]]);
            let origin = |at: usize| [left + step[0] * at as f32, top + 24.0 + step[1] * at as f32];
            let origins: Vec<_> = (0..count).map(origin).collect();
            // Of mirrored glyphs, a clip keeps only what lies well left of their origins.
            let (stretch, beside) = match way {
                5 => (1.0, None),
                _ => (-1.0, Some(clip([-64.0, 0.0, left.floor() - 2.0, 64.0]))),
            };
            let blob = |origins: &[[f32; 2]]| {
                let text = Text { origins: origins.to_vec(), stretch, ..text.clone() };
                Program::from(mark(Given::Text(text), CANVAS, paint.clone()))
            };
            let blobs = origins.chunks(aim.pick(&[count, 1])).flat_map(blob);
            all![maybe(beside), blobs.collect::<Program>()]
        }
    };
    rounded_anew(aim, paint.color, draws)
}

pub fn blend_gain(aim: &Aim) -> Program {
    let modes =
        "Overlay Overlay Overlay SoftLight HardLight Difference Exclusion Plus Multiply ColorDodge";
    let blends = [(); 2].map(|()| fill(Paint { blend: Some(aim.any(modes)), ..smooth(aim, 1.0) }));
    let (count, period) = (1 + aim.below(8), 1 + aim.below(2));
    // What a layer holds need not be listed.
    let layered = aim.one_way(&[None, None, Some("paint"), Some("region")]);
    let blend = |at: f32| match (&blends[at as usize % period], layered) {
        (draw, None) => all![draw.clone()],
        (draw, Some(what)) => {
            let paint = Paint { blend: draw.paint.blend.clone(), ..Paint::default() };
            let own = Paint { blend: None, ..draw.paint.clone() };
            all![kept_layer(None, paint, mark(kind(what), CANVAS, own))]
        }
    };
    all![slightly_off(aim), times(count, blend)]
}

/// Dozens of stages that each magnify an error little or not at all. They keep the values of the content,
/// and drive apart those on either side.
fn chained(aim: &Aim) -> Program {
    let (grey, fades) = (aim.between(0.3..0.7), [(); 3].map(|()| aim.between(0.4..0.75)));
    let [ground, lower, upper] =
        fades.map(|fade| rect(CANVAS, Paint { color: [grey; 3], fade, ..Paint::default() }));
    let total = 1.0 - fades.iter().product::<f32>();
    let mut adds_alpha = ColorMatrix::scale(1.0, 0.0);
    adds_alpha.0.iter_mut().for_each(|row| (row[3], row[4]) = (1.0, -total));
    // Skia stores the result for a blur. Each stage then moves a value by a level, or not at all.
    let (slope, half_level) = (aim.between(0.01..0.022), aim.sign() * 0.5 / 255.0 / total);
    let slight =
        ColorMatrix::scale(1.0 + slope, grey + half_level / slope + aim.between(-0.004..0.004));
    let blur = Given::Blur { sigma: 0.5, style: 0 }.into();
    let stage = aim.one_way(&[vec![adds_alpha.part()], vec![slight.part(), blur]]);
    let paint =
        Paint { image_filters: vec![stage; 12 + aim.below(20)].concat(), ..Paint::default() };
    all![layer(None, paint, all![ground, unlayered(all![lower, upper])])]
}

pub fn filter_gain(aim: &Aim) -> Program {
    if aim.way(2) == 0 {
        return chained(aim);
    }
    let wrap = |body: Program, _| {
        let filter =
            aim.pick(&[aim.color_matrix(&[1.4, 2.0, 3.9, -3.9, 8.0]).part(), aim.color_filter()]);
        let staged =
            Paint { image_filters: vec![aim.color_matrix(&[2.0, 3.9]).part()], ..Paint::default() };
        let paint = aim.pick(&[
            filtered(filter.clone()),
            filtered(filter),
            staged,
            aim.mild_blend(),
            faded(aim.alpha()),
        ]);
        vec![Node::Layer { bounds: None, paint, extra: None, body }]
    };
    (0..1 + aim.below(3)).fold(slightly_off(aim), wrap)
}
