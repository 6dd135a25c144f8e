//! Errors of a level each, which add up or are magnified.

use crate::given::{Contour, Fill, Given, Text};
use crate::hunt::aim::*;
use crate::program::{Edges, Node, Paint, Program};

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
    kept_layer(None, Paint::default(), aim.pick(&bodies))
}

/// A layer whose filter paints all around its one pixel.
fn washed(at: f32, paint: &Paint) -> Node {
    let [red, green, blue] = paint.color;
    let image_filters = vec![Given::Wash([red, green, blue, 1.0 - paint.fade]).into()];
    let speck = rect([at, 0.0, at + 1.0, 1.0], Paint::default());
    kept_layer(None, Paint { image_filters, ..Paint::default() }, speck)
}

pub fn faint_draws(aim: &Aim) -> Program {
    let (paint, edges, growth) =
        (smooth(aim, aim.faint_alpha()), aim.pixels(), aim.pick(&[0.0, 1.0]));
    let (color, dither) = (paint.color, aim.chance(0.1));
    let (veil, way) = (aim.sometimes(0.2, || faded(aim.alpha())), aim.below(10));
    let thinned = thinned(aim, edges, &paint);
    let draws = times(aim.count(), |at| {
        let draw = rect(outset(edges, growth * at), Paint { dither, ..paint.clone() });
        match way {
            0 => all![kept_layer(None, Paint::default(), draw)],
            1 => all![washed(at, &paint)],
            2..7 => all![thinned.clone()],
            _ => all![draw],
        }
    });
    let draws = veil.map_or(draws.clone(), |paint| all![layer(None, paint, unlayered(draws))]);
    rounded_anew(aim, color, draws)
}

/// Each paint is off by as much as a step may round it, often across the middle between two levels.
pub fn rounded_paints(aim: &Aim) -> Program {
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
    let rewrite = aim.pick(&[folded.clone(), folded, merged]);
    all![fill(smooth(aim, 1.0)), times(aim.count(), |_| rewrite.clone())]
}

/// One draw, or a few, of very many parts in a few pixels.
pub fn faint_parts(aim: &Aim) -> Program {
    let paint = smooth(aim, aim.pick(&[1.0, aim.alpha(), aim.faint_alpha()]));
    let (color, count) = (paint.color, aim.count() * aim.pick(&[1, 1, 8]));
    let ([x, y], leg) = (aim.point(), aim.beside(&[0.0, 1.0 / 64.0, 0.0625, 0.25, 1.0, 20.0]));
    let mask_filter = aim.sometimes(0.15, || aim.blur(aim.beside(&[0.05, 0.54])));
    let pen = Paint { aliased: aim.chance(0.3), mask_filter, ..paint.clone() };
    let (hairline, drift) = (aim.stroked(aim.thin_width(), pen), aim.pick(&[0.0, 0.002, 0.05]));
    let points: Vec<_> =
        (0..=count).map(|at| [x + leg * (at % 2) as f32, y + drift * at as f32]).collect();
    let mut zigzag = Contour::of_lines(&points, false);
    if aim.chance(0.2) {
        for (points, _) in &mut zigzag.segments {
            points.splice(1..1, [[x + 4.0 * leg, y], [x - 3.0 * leg, y]]);
        }
    }
    let bursts = Given::Bursts { on: aim.beside(&[0.07, 0.25]), off: 0.0, count: aim.count() };
    let dashes = aim.dashes_of(aim.beside(&[1.0, 0.25, 0.04, 0.01]));
    let dashes = Some(aim.pick(&[dashes, bursts.into()]));
    let dashed = |paint: Paint| Paint { path_effect: dashes.clone(), ..paint };
    let draw = match aim.below(9) {
        0..3 => path(vec![zigzag], Fill::Winding, hairline),
        3 => path(vec![zigzag], Fill::Winding, dashed(hairline)),
        4 => {
            let pen = dashed(aim.uncapped(aim.width(), paint));
            mark(Given::Line, [4.0, y, 60.0, y], pen)
        }
        5 => {
            let arc =
                Given::Arc { start: 0.0, sweep: aim.beside(&[700.0, 3950.0]), has_center: false };
            mark(arc, [8.0, y, 56.0, y + leg + 0.02], hairline)
        }
        6 => mark(Given::Line, [4.0, y, 60.0, y], dashed(hairline)),
        // Skia's lines bunch where a long curve starts slowly.
        7 => {
            let end = [x + aim.beside(&[100.0, 2000.0, 20_000.0]), y];
            let segments = vec![(vec![[x, y], [x, y], [x, y], end], 1.0)];
            path(vec![Contour { segments, is_closed: false }], Fill::Winding, hairline)
        }
        _ => {
            let text = aim.glyphs(aim.beside(&[0.5, 1.0, 4.0, 20.0]));
            mark(Given::Text(Text { origins: points, ..text }), CANVAS, paint)
        }
    };
    let barely = [0.0, y.floor() + 1.0 - aim.beside(&[0.006, 0.02]), 64.0, 64.0];
    let barely =
        aim.sometimes(0.2, || mark(Given::Round([2.0; 2]), barely, Paint::default()).clip(false));
    let draws = all![maybe(barely), times(aim.pick(&[1, 1, 2, 3, 7]), |_| draw.clone())];
    let steep = aim.sometimes(0.2, || filtered(aim.color_matrix(&[2.0, 3.9]).part()));
    let scene = rounded_anew(aim, color, draws);
    steep.map_or(scene.clone(), |paint| all![layer(None, paint, scene)])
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
    let draws = match aim.below(7) {
        0 | 1 => times(count, |at| shape.at(grown(at))),
        2 => times(count, |at| shape.at(grown(at)).with(|it| *it = pen.clone())),
        3 => times(count, |at| save(all![shape.at(grown(at)).clip(false), fill(paint.clone())])),
        4 => {
            let is_layered = aim.chance(0.5);
            let inside = times(count, |at| {
                let draw = rect([0.0, 0.0, 40.0, 24.0 + at], paint.clone());
                if is_layered { kept_layer(None, Paint::default(), draw) } else { save(draw) }
            });
            all![shape.at(grown(40.0)).clip(false), inside]
        }
        kind => {
            let step = aim.pick(&[[0.0, 0.0], [0.0, 1.0], [0.25 * text.size, 0.0], [1.0, 0.0]]);
            let origin = |at: usize| [left + step[0] * at as f32, top + 24.0 + step[1] * at as f32];
            let origins: Vec<_> = (0..count).map(origin).collect();
            // The clip keeps only what lies left of the origins, or well below them.
            let stretch = aim.pick(&[1.0, 1.0, -1.0]);
            let beside = [
                [-64.0, 0.0, left.floor(), 64.0],
                [0.0, (top + 24.0 + 0.2 * text.size).ceil(), 64.0, 64.0],
            ];
            let beside = aim.sometimes(0.4, || clip(aim.pick(&beside)));
            let blob = |origins: &[[f32; 2]]| {
                let text = Text { origins: origins.to_vec(), stretch, ..text.clone() };
                Program::from(mark(Given::Text(text), CANVAS, paint.clone()))
            };
            let blobs = origins.chunks(if kind == 5 { count } else { 1 }).flat_map(blob);
            all![maybe(beside), blobs.collect::<Program>()]
        }
    };
    rounded_anew(aim, paint.color, draws)
}

pub fn blend_gain(aim: &Aim) -> Program {
    let modes =
        "Overlay Overlay Overlay SoftLight HardLight Difference Exclusion Plus Multiply ColorDodge";
    let blends = [(); 2].map(|()| fill(Paint { blend: Some(aim.any(modes)), ..smooth(aim, 1.0) }));
    let (count, period, in_layers) = (1 + aim.below(8), 1 + aim.below(2), aim.chance(0.2));
    let blend = |at: f32| match (&blends[at as usize % period], in_layers) {
        (draw, false) => all![draw.clone()],
        (draw, true) => {
            let paint = Paint { blend: draw.paint.blend.clone(), ..Paint::default() };
            all![layer(None, paint, draw.with(|it| it.blend = None))]
        }
    };
    all![slightly_off(aim), times(count, blend)]
}

pub fn filter_gain(aim: &Aim) -> Program {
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
