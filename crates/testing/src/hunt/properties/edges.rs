//! What the pixels on an edge depend on.

use crate::given::{Contour, Fill, Given};
use crate::hunt::aim::*;
use crate::program::{Node, Paint, Program};

fn shape(aim: &Aim) -> Mark {
    let (fill, stroke) = (aim.shape(aim.opaque()), aim.stroke(aim.width(), aim.opaque()));
    aim.pick(&[fill.clone(), fill, stroke, aim.subject()])
}

pub fn ignores_spelling(aim: &Aim) -> Program {
    let by =
        [(); 2].map(|()| aim.pick(&[aim.whole(-40..40), aim.beside(&[1000.0, 60_000.0]).round()]));
    let paint = aim.pick(&[aim.opaque(), aim.stroked(aim.width(), aim.opaque())]);
    let unsteady = aim.plain_shape(aim.sliver(), aim.stroked(aim.broad_width(), aim.opaque()));
    let shape = aim
        .one_way(&[aim.plain_shape(aim.area(), paint), unsteady])
        .with(|it| it.mask_filter = aim.sometimes(0.15, || aim.blur(aim.sigma())));
    all![either(shape.far_from_origin(by), shape)]
}

pub fn drawn_as_clipped(aim: &Aim) -> Program {
    let (shape, edges) = (aim.outline(aim.opaque()), aim.area());
    // These two drift least.
    let side = aim.beside(&[33.0, 50.0]);
    let circle =
        mark(kind("oval"), shifted([0.0, 0.0, side, side], [edges[0], edges[1]]), aim.opaque());
    let on_halves = outset(edges, 4.0).map(|it| (2.0 * it).round() / 2.0);
    let round = mark(Given::Round([aim.whole(1..40) / 2.0; 2]), on_halves, aim.opaque());
    let shape = aim.pick(&[shape, circle, round]);
    let content = fill(shape.paint.clone());
    let rewrite = match aim.chance(0.5) {
        true => either(shape.clone(), save(all![shape.clip(false), content])),
        false => aim.mask_to_clip(shape, content),
    };
    let rewrites = times(aim.pick(&[1, 1, 2, 5]), |_| rewrite.clone());
    aim.one_way(&[rewrites.clone(), all![nested(rewrites)]])
}

/// Skia tiles a draw and hardens a clip from 2¹³ on, fills no path from 2¹⁴ on, and no rectangle from 2¹⁵ on.
pub fn far_rows(aim: &Aim) -> Program {
    let limit = aim.pick(&[2730.0, 8191.0, 8191.0, 8191.0, 8191.0, 10_920.0, 16_383.0, 32_767.0]);
    let start = limit + aim.pick(&[aim.whole(-70..6), aim.whole(-70..6), aim.whole(6..300)]);
    let by = aim.pick(&[[0.0, start], [0.0, start], [start, 0.0]]);
    let rewrite =
        if aim.chance(0.6) { drawn_as_clipped(aim) } else { all![aim.resurfaced(shape(aim))] };
    all![Node::Cull([0.0, 0.0, 64.0 + by[0], 64.0 + by[1]]), Node::Shift(by), rewrite]
}

/// On a surface with a side of 2¹⁴ pixels, every clip is hard (`SkRasterClipStack`). From 2¹³ on, the end of
/// the window matters to an inverse clip, and to a draw just outside (`SkDrawTiler`).
pub fn ignores_surface(aim: &Aim) -> Program {
    let side = aim.beside(&[8192.0, 9000.0, 16_384.0, 20_000.0]).round();
    let cull = aim.pick(&[[0.0, 0.0, 64.0, side], [0.0, 0.0, side, 64.0]]);
    let content = aim.pick(&[fill(aim.opaque()), shape(aim)]);
    let clipped = save(all![aim.any_clip(), content.clone()]);
    let blurred = Paint { image_filters: vec![aim.any("blur")], ..Paint::default() };
    let inverse = path(vec![aim.contour()], Fill::Inverse, aim.opaque()).clip(aim.chance(0.3));
    let (start, gap) = (aim.whole(8..40), aim.between(0.0..0.6));
    let line = Contour::of_lines(&[[4.0, start - gap], [60.0, start - gap]], false);
    let beside = path(vec![line], Fill::Winding, aim.stroked(aim.thin_width(), aim.opaque()));
    let rewrite = aim.one_way(&[
        all![aim.cut_to(CANVAS, clipped.clone())],
        all![tightened(outset(CANVAS, 32.0), blurred, clipped)],
        all![unclipped(clip(CANVAS), all![inverse, content])],
        all![clip([0.0, start, side, side]), unclipped(clip(CANVAS), beside)],
    ]);
    all![Node::Cull(cull), rewrite]
}

pub fn ignores_window(aim: &Aim) -> Program {
    let inner = maybe(aim.sometimes(0.3, || aim.any_clip()));
    if aim.chance(0.15) {
        return layer_in_corner_rows(aim);
    }
    all![aim.resurfaced(save(all![inner, shape(aim)]))]
}

/// The layer under a rounded clip stays only in the rows with corners.
fn layer_in_corner_rows(aim: &Aim) -> Program {
    let (edges, radius) = (outset(aim.pixels(), 4.0), aim.whole(1..6));
    let content = all![fill(aim.paint()), aim.subject()];
    let rows = [0.0, edges[1] + radius, 64.0, edges[3] - radius];
    let middle = rect(rows, Paint { aliased: true, ..Paint::default() });
    let whole = layer(None, Paint::default(), content.clone());
    let bands =
        all![save(all![middle.clip(true), whole.clone()]), save(all![middle.clip(false), content])];
    all![mark(Given::Round([radius; 2]), edges, Paint::default()).clip(false), either(whole, bands)]
}

/// A hole across the whole window makes that smaller (`SkAAClip::trimBounds`), and a hard one makes it a region.
pub fn ignores_hole(aim: &Aim) -> Program {
    let cut = aim.whole(10..54) + aim.fraction();
    let across =
        aim.pick(&[[-30.0, cut, 94.0, 94.0], [-30.0, -30.0, 94.0, cut], [cut, -30.0, 94.0, 94.0]]);
    let edges = aim.pick(&[across, across, aim.area()]);
    let hole = aim.plain_shape(edges, Paint { aliased: aim.chance(0.3), ..Paint::default() });
    let cover = rect(outset(rounded_out(edges), aim.whole(0..2)), aim.opaque());
    all![unclipped(hole.clip(true), shape(aim)), cover]
}

/// Under a soft clip, a small shape is not filled through a mask (`SkScan::AntiFillPath`).
pub fn ignores_idle_clip(aim: &Aim) -> Program {
    let shape = aim.pick(&[aim.outline(aim.opaque()), shape(aim)]);
    aim.reclipped(outset(shape.edges, shape.paint.stroke.map_or(0.0, |it| it.0)), shape)
}

pub fn clip_ignores_idle_clip(aim: &Aim) -> Program {
    let edges @ [_, top, ..] = aim.nearly_pixels();
    // Skia's recorder would make a rectangle of this path, so its extra point is put in line afterwards.
    let bent = path(vec![aim.padded_frame(edges, MARKER)], Fill::Winding, Paint::default());
    let straight = Node::Patch { marker: MARKER.to_bits(), offset: 0, word: top.to_bits() };
    let other = aim.outline(aim.opaque());
    let (edges, inner) = aim.one_way(&[
        (edges, all![clip(edges)]),
        (edges, all![bent.clip(false), straight]),
        (other.edges, all![other.clip(false)]),
    ]);
    aim.reclipped(edges, all![inner, fill(aim.opaque())])
}

pub fn glyphs_ignore_clip(aim: &Aim) -> Program {
    let em = aim.beside(&[40.0, 84.0, 255.0, 257.0, 400.0]);
    let stretch = aim.pick(&[1.0, 4.0, 8.0]);
    let mut text = aim.glyphs(em / stretch);
    // Some part of the ring is in view.
    let ([x, y], (sin, cos)) = (aim.point(), aim.between(0.0..6.3).sin_cos());
    text.origins = vec![[x - 0.35 * em * (1.0 + cos), y + 0.4 * text.size * (1.0 + sin)]];
    (text.glyph, text.stretch) = (1, stretch);
    all![aim.resurfaced(mark(Given::Text(text), CANVAS, aim.opaque()))]
}

pub fn ignores_layer(aim: &Aim) -> Program {
    let subject = aim.pick(&[shape(aim), shape(aim).with(|it| it.aliased = true)]);
    let turned = save(all![maybe(aim.sometimes(0.4, || matrix(aim.affine()))), subject.clone()]);
    all![match aim.below(3) {
        0 => refiltered(aim.color_matrix(&[0.5, -1.0]).part(), turned),
        1 => bounds_to_clip(aim.pixels(), turned),
        _ => tightened(outset(subject.edges, aim.whole(1..9)), faded(0.9), subject),
    }]
}
