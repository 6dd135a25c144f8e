//! Where a draw paints, and how often.

use std::f32::consts::SQRT_2;

use crate::given::{Contour, Fill, Given, Pen, Text};
use crate::hunt::aim::*;
use crate::program::{Node, Paint, Program};

pub fn cover_hides(aim: &Aim) -> Program {
    let ([x, y], edges) = (aim.radii().map(|it| it.min(14.0)), outset(aim.area(), 4.0));
    // The three boxes that lie inside a rounded rectangle, and the shape itself.
    let [across, down] = aim.pick(&[[x, 0.0], [0.0, y], [0.3125 * x, 0.3125 * y]]);
    let core = [edges[0] + across, edges[1] + down, edges[2] - across, edges[3] - down];
    let cover = mark(Given::Round([x, y]), edges, aim.opaque());
    let inner =
        cover.at(outset(edges, -aim.pick(&[0.0, 0.5, 1.0, 2.0]))).with(|it| *it = aim.paint());
    let under = aim.pick(&[rect(core, aim.paint()), inner]);
    match aim.below(4) {
        0 => all![unclipped(cover.clip(false), under)],
        1 => all![dropped(aim.subject()), fill(aim.opaque())],
        _ => all![dropped(under), cover],
    }
}

/// Skia has limits at 2¹³, 2¹⁵ and 2¹⁶ for fixed-point numbers, at 2²⁴ for floats, and near 2³⁰ for widths.
pub fn giant_shapes(aim: &Aim) -> Program {
    let far =
        || aim.beside(&[8192.0, 32_768.0, 65_536.0, 1.3e5, 1.7e7, 6.7e7, 1.07e9, 2.1e9, 1e20]);
    let reach = far();
    let edges = [-reach, -aim.pick(&[reach, far()]), reach, aim.pick(&[reach, far()])];
    let shape = aim.pick(&[
        aim.plain_shape(edges, aim.opaque()),
        mark(kind("rect-path"), edges, aim.opaque()),
    ]);
    let content = all![maybe(aim.sometimes(0.5, || aim.any_clip())), aim.subject()];
    match aim.below(4) {
        0 => all![dropped(save(content)), shape],
        1 => all![unclipped(shape.clip(false), content)],
        2 => all![bounds_to_clip(rounded_out(edges), content)],
        _ => all![either(masked(shape, content.clone()), save(content))],
    }
}

/// The clip's edges lie so close that they fill an area, and it applies once to a layer or to each draw.
fn finely_clipped(aim: &Aim) -> Program {
    let (edges, gap) = (outset(aim.area(), 8.0), aim.beside(&[0.3, 0.5]));
    let rings: Vec<_> = (0..aim.count()).map(|at| frame(outset(edges, -gap * at as f32))).collect();
    // This turns only one way, as a convex path does.
    let spiral = Contour::of_lines(
        &rings.iter().flat_map(|it| it.points().step_by(2)).collect::<Vec<_>>(),
        true,
    );
    let fine = path(aim.pick(&[rings, vec![spiral]]), Fill::EvenOdd, Paint::default());
    all![fine.clip(false), unlayered(times(2, |_| fill(aim.opaque())))]
}

pub fn fill_in_box(aim: &Aim) -> Program {
    if aim.way(4) == 0 {
        return finely_clipped(aim);
    }
    let shape = aim.outline(aim.opaque());
    let shape =
        aim.pick(&[shape, aim.shape(aim.opaque()), aim.placed_image(aim.image(), aim.opaque())]);
    aim.boxed_in(outset(shape.edges, aim.pick(&[0.0, 0.0, 1.0])), shape)
}

/// A dash ends all but exactly where two curves of the oval meet, so Skia joins a tiny piece to it.
fn dashed_oval(aim: &Aim, paint: Paint) -> Mark {
    let [across, down] = [(); 2].map(|()| aim.between(2.0..6.0));
    let oval = skia_safe::Path::oval(skia_safe::Rect::new(-across, -down, across, down), None);
    let quarter = skia_safe::PathMeasure::new(&oval, false, None).length() / 4.0;
    let on = quarter * aim.whole(1..4) + aim.between(0.0..1.0) * aim.pick(&[1e-5, 4e-4, 0.01]);
    let path_effect = Some(Given::Dashes { on, off: 500.0, phase: 0.0 }.into());
    let pen = paint.pen.map(|it| Pen { join: 0, miter: aim.whole(4..20), ..it });
    let edges = shifted([-across, -down, across, down], aim.point());
    mark(kind("oval"), edges, Paint { path_effect, pen, ..paint })
}

/// The stroker skips a side that is tiny, and so makes a sharp joint of two right angles (`SkPathStroker::lineTo`).
fn skipped_side(aim: &Aim) -> Program {
    let (width, short) = (aim.whole(8..20), aim.beside(&[1.4e-5, 5e-5]));
    let pen = Some(Pen { cap: 0, join: 0, miter: 20.0 });
    let paint = Paint { stroke: Some((width, 0)), pen, ..aim.opaque() };
    let dashes = Given::Dashes { on: 1.0 + short * aim.between(1.0..10.0), off: 20.0, phase: 0.0 };
    let radii = [(); 2].map(|()| short * aim.between(0.1..0.5));
    let stroke = aim.one_way(&[
        mark(
            Given::OneCorner(radii),
            [0.0, 0.0, short * aim.between(2.0..10.0), short],
            paint.clone(),
        ),
        rect([-1.0, 0.0, 0.0, short], Paint { path_effect: Some(dashes.into()), ..paint }),
    ]);
    aim.boxed_in(outset([32.0; 4], 0.75 * width + 2.0), save(all![Node::Shift([32.0; 2]), stroke]))
}

/// A giant pen on a tiny curve. The window lies beside the box by which Skia skips it (`SkStrokeRec::GetInflationRadius`).
fn overshooting(aim: &Aim) -> Program {
    let (reach, size) = (aim.whole(60..200), aim.beside(&[0.03, 0.3]));
    let points = (0..aim.one_way(&[3, 4])).map(|_| [(); 2].map(|()| size * aim.whole(0..5) / 4.0));
    let curve = Contour::of_segment(points.collect(), aim.beside(&[1e-7, 1e-3, 1.0]));
    let stroke = path(vec![curve], Fill::Winding, aim.stroked(2.0 * reach, aim.opaque()));
    let placed = all![Node::Shift([34.0 + reach, aim.whole(0..64)]), stroke];
    all![aim.cut_to([0.0, 0.0, 32.0, 64.0], save(placed))]
}

/// Skia strokes its cubic with one quadratic, whose control point lies far below the box (`cubicStroke`).
fn sagging(aim: &Aim, paint: Paint) -> Mark {
    let ([x, y], low) = (aim.point().map(|it| it / 2.0), 32.0 + aim.between(6.0..15.0));
    let arch = vec![[8.0, 32.0], [24.0, low], [40.0, low], [56.0, 32.0]];
    let segments = vec![(arch, 1.0), (vec![[56.0, 32.0], [60.0, 16.0], [x, y]], 1.0)];
    path(vec![Contour { segments, is_closed: false }], Fill::Winding, paint)
}

/// Skia strokes a flat quarter as two lines, and the short one may get a miter (`CheckConicLinear`).
fn flat_oval(aim: &Aim) -> Program {
    let (width, far) = (aim.whole(12..30), [(); 2].map(|()| aim.whole(200..2400)));
    let [x, y] = [(); 2].map(|()| aim.between(20.0..30.0));
    let edges = [x - aim.between(100.0..500.0), y, x, y + aim.between(0.1..1.5)];
    let pen = Some(Pen { cap: 0, join: 0, miter: 10.0 });
    let oval = mark(kind("oval"), edges, Paint { stroke: Some((width, 0)), pen, ..aim.opaque() });
    aim.boxed_in(outset(edges, 0.75 * width + 2.0), oval.far_from_origin(far))
}

pub fn stroke_in_box(aim: &Aim) -> Program {
    match aim.way(7) {
        0 => return skipped_side(aim),
        1 => return overshooting(aim),
        2 => return flat_oval(aim),
        _ => {}
    }
    let width = aim.pick(&[aim.width(), 2.0 * aim.whole(1..9)]);
    let pen = aim.stroked(width, aim.opaque());
    let dashed = |dashes| Paint { path_effect: dashes, ..pen.clone() };
    let usual = aim.pick(&[aim.stroke(width, aim.opaque()), rect(aim.area(), pen.clone())]);
    let usual = usual.with(|it| it.path_effect = aim.sometimes(0.15, || aim.dashes()));
    let segment = |points, weight, paint| {
        path(vec![Contour::of_segment(points, weight)], Fill::Winding, paint)
    };
    let near = || [(); 2].map(|()| aim.between(25.0..39.0));
    let stroke = aim.one_way(&[
        usual.clone(),
        usual,
        // Skia gives a line of no length some length, in proportion to its coordinates (`cull_path`).
        segment(vec![near(); 2], 1.0, dashed(Some(aim.sparse_dashes()))),
        segment(vec![near(), near(), near()], aim.beside(&[1e3, 1e5, 2e7]), pen.clone()),
        dashed_oval(aim, pen.clone()),
        sagging(aim, pen.clone()),
    ]);
    let miter = stroke.paint.pen.map_or(0.0, |it| it.miter).max(SQRT_2);
    let corners = match stroke.what.2.as_deref() {
        None if stroke.what.0 == "rect" && stroke.paint.path_effect.is_none() => 1.0,
        Some(Given::Path(..) | Given::Arc { .. }) => miter,
        _ => SQRT_2,
    };
    let reach = width / 2.0 * corners + if width <= 1.0 { 2.0 } else { 0.0 };
    let [left, top, right, bottom] = stroke.edges;
    let sorted = [left.min(right), top.min(bottom), left.max(right), top.max(bottom)];
    let far = aim.one_way(&[0.0, aim.beside(&[1000.0, 60_000.0]).round()]);
    aim.boxed_in(outset(sorted, reach), stroke.far_from_origin([far, aim.pick(&[0.0, far])]))
}

/// Its stated bounds miss a tiny share of a giant glyph.
fn barely_understated(aim: &Aim) -> Mark {
    let size = aim.beside(&[400.0, 2000.0, 8000.0]);
    let stated = Some([size * aim.between(0.0..0.006), -size, 2.0 * size, size]);
    let text = Text { origins: vec![[0.0, 64.0]], stated, ..aim.glyphs(size) };
    mark(Given::Text(text), CANVAS, aim.opaque())
}

/// A blob states bounds of its own, by which Skia may skip it (`SkCanvas::onDrawTextBlob`).
pub fn text_in_box(aim: &Aim) -> Program {
    if aim.way(3) == 0 {
        return all![aim.cut_to(aim.pixels(), barely_understated(aim))];
    }
    let mut text = aim.glyphs(aim.whole(6..40));
    text.stretch = aim.pick(&[1.0, 1.0, 0.5, 3.0]);
    let ([left, y], [right, _]) = (text.origins[0], text.origins[text.origins.len() - 1]);
    let near = outset([left, y, right, y], 2.0 * text.size * text.stretch.max(1.0) + 2.0);
    let capital = [left, y - 0.66 * text.size, right + 0.51 * text.size * text.stretch, y];
    let small = shifted([0.0, 0.0, 4.0, 4.0], aim.point());
    text.stated = aim.pick(&[None, Some(capital), Some(small), Some(small)]);
    let paint = aim.pick(&[aim.opaque(), aim.opaque(), aim.stroked(aim.width(), aim.opaque())]);
    // Skia rounds the matrix of a glyph to 1024ths (`sk_relax`).
    let zoom = aim.one_way(&[1.0, aim.between(1.5..1.8) / 1024.0]);
    text.size /= zoom;
    text.stated = text.stated.filter(|_| zoom == 1.0);
    text.origins.iter_mut().for_each(|origin| *origin = origin.map(|it| it / zoom));
    let text = save(all![scale(zoom), mark(Given::Text(text), CANVAS, paint)]);
    if aim.chance(0.2) { aim.boxed_in(near, text) } else { all![aim.cut_to(aim.pixels(), text)] }
}

pub fn blur_in_box(aim: &Aim) -> Program {
    let sigma = aim.sigma();
    let shape = aim.outline(Paint { mask_filter: Some(aim.blur(sigma)), ..aim.opaque() });
    aim.boxed_in(outset(shape.edges, 3.0 * sigma + 2.0), shape)
}

/// Skia blurs up to 128 pixels past the clip, and stretches a rounded rectangle that has a straight middle.
pub fn blur_ignores_clip(aim: &Aim) -> Program {
    let sigma =
        aim.pick(&[aim.sigma(), aim.sigma(), aim.sigma(), aim.beside(&[20.0, 39.0, 43.0, 90.0])]);
    let paint = Paint { mask_filter: Some(aim.blur(sigma)), ..aim.opaque() };
    let radius = aim.beside(&[0.4, 3.0, 9.0]);
    let side = 2.0 * (radius + 3.0 * sigma) + aim.beside(&[0.0, 3.0, 8.0, 20.0]);
    let edges = shifted([-side, -side, 0.0, 0.0], aim.point().map(|it| it + 10.0));
    let shadow = mark(Given::Round([radius; 2]), edges, paint.clone());
    let others = [aim.shape(paint.clone()), aim.stroke(aim.width(), paint)];
    all![aim.resurfaced(aim.pick(&[shadow, aim.pick(&others)]))]
}

/// Rounding decides whether its last dot is drawn.
fn dotted_line(aim: &Aim) -> Mark {
    let (gap, end) = (aim.between(6.0..14.0), aim.point());
    let dots = Some(Given::Dashes { on: 0.0, off: gap, phase: 0.0 }.into());
    let pen = aim.stroked(aim.whole(4..12), Paint { path_effect: dots, ..aim.opaque() });
    let ends = [[end[0] + aim.sign() * gap * aim.whole(2..9), end[1]], end];
    path(vec![Contour::of_lines(&ends, false)], Fill::Winding, pen)
}

/// Skia cuts off whole periods of the dashes, and floats may be wrong about where one ends (`clip_line`).
fn whole_periods(aim: &Aim) -> Program {
    let (on, count) = (aim.between(4.0..9.0), 1000 + aim.below(2000));
    let pen = |dashes: Given| {
        aim.uncapped(aim.whole(4..12), Paint { path_effect: Some(dashes.into()), ..aim.opaque() })
    };
    let ([x, y], long_period) = (aim.point(), (2.0 * on + 1.0) * count as f32 + on);
    let line = mark(
        Given::Line,
        [x + long_period, y, -20.0, y],
        pen(Given::Bursts { on, off: on, count }),
    );
    // Its first two sides are together a trace shorter than some periods.
    let across = aim.whole(30..56);
    let down = 2.0 * on * (across / on / 2.0 + aim.whole(1..3)).ceil() - across;
    let dashes = Given::Dashes { on, off: on, phase: aim.between(0.0..on) };
    let frame = rect([0.0, 0.0, across, aim.pick(&[down, down.next_down()])], pen(dashes));
    // This one starts near the end of its first side, and is left open.
    let (lead, bottom) = (aim.whole(3..7), 4.0 * on.round());
    let corners =
        [[across - lead, lead], [across, lead], [across, bottom], [0.0, bottom], [0.0, lead]];
    let dashes = Given::Dashes { on: on.round(), off: on.round(), phase: 0.0 };
    let open = path(vec![Contour::of_lines(&corners, false)], Fill::Winding, pen(dashes));
    let stroke = all![Node::Shift([6.0; 2]), aim.one_way(&[line, frame, open])];
    all![aim.cut_to([0.0, 0.0, aim.whole(12..50), 64.0], save(stroke))]
}

/// Skia cuts a line or a rectangle to the clip before it dashes it, and gives up at a million dashes (`SkDashPath.cpp`).
pub fn dashes_ignore_clip(aim: &Aim) -> Program {
    let countless = Given::Dashes { on: 0.0, off: aim.beside(&[1e-4, 4e-5]), phase: 0.0 };
    let fine =
        Given::Dashes { on: aim.beside(&[1.0, 2.0]), off: aim.beside(&[1.0, 2.0]), phase: 0.0 };
    let dashed = |dashes| Paint { path_effect: Some(dashes), ..aim.opaque() };
    let paint = match aim.way(7) {
        0 => aim.uncapped(aim.width(), dashed(countless.into())),
        1 => aim.uncapped(aim.broad_width() / 2.0, dashed(fine.into())),
        2 => aim.stroked(aim.width(), dashed(aim.dashes())),
        3 => {
            let pen = aim.stroked(aim.whole(4..12), dashed(aim.dashes_of(1.0)));
            let spelled = path(aim.respelled(vec![frame(aim.area())]), Fill::Winding, pen);
            let turned = aim.one_way(&[None, Some(matrix(aim.affine()))]);
            return all![aim.cut_to(aim.pixels(), save(all![maybe(turned), spelled]))];
        }
        4 => return all![aim.cut_to(aim.pixels(), dotted_line(aim))],
        5 => return whole_periods(aim),
        // Skia takes the miter for the farthest that a pen reaches.
        _ => {
            let pen = Pen { cap: aim.below(3), join: 0, miter: aim.between(0.0..1.5) };
            Paint { pen: Some(pen), ..aim.stroked(aim.broad_width(), dashed(aim.sparse_dashes())) }
        }
    };
    let ([x, y], far) = (aim.point(), aim.beside(&[20.0, 100.0, 300.0]));
    let ends = [[x - far, y], [x + far, aim.pick(&[y, y, y + far])]];
    let line = path(vec![Contour::of_lines(&ends, false)], aim.fill_rule(), paint.clone());
    let frame = rect([x, y, x + far, y + far], paint.clone());
    let lone = Mark { what: Given::Line.into(), ..line.clone() };
    all![aim.resurfaced(aim.pick(&[line, frame, lone, aim.shape(paint)]))]
}

/// Two spans of a thin or crossing path may share a pixel (`aaa_walk_edges`).
pub fn paints_once(aim: &Aim) -> Program {
    // Where a stroke crosses itself, two spans may each cover most of one pixel.
    if aim.way(3) == 0 {
        let point = |_| [(); 2].map(|()| aim.between(-10.0..74.0));
        let curve = |_| Contour::of_segment((0..3).map(point).collect(), 1.0);
        let pen = aim.stroked(aim.between(1.1..20.0), Paint::default());
        let knot = path((0..2 + aim.below(5)).map(curve).collect(), Fill::Winding, pen);
        return all![folded(faded(0.5), knot)];
    }
    let corners: Vec<_> = (0..3 + aim.below(8)).map(|_| aim.point()).collect();
    let tangle = path(vec![Contour::of_lines(&corners, true)], aim.fill_rule(), aim.opaque());
    let sliver = shifted(
        [0.0, 0.0, aim.beside(&[0.5, 1.0, 1.5, 20.0]), aim.beside(&[1.0, 20.0])],
        aim.point(),
    );
    let sliver =
        aim.plain_shape(sliver, aim.pick(&[aim.opaque(), aim.stroked(aim.width(), aim.opaque())]));
    let subject = aim.pick(&[tangle, sliver, aim.stroke(aim.width(), aim.opaque()), aim.subject()]);
    let paint = aim.one_way(&[faded(aim.alpha()), aim.mild_blend(), filtered(aim.color_filter())]);
    let scene = all![maybe(aim.sometimes(0.2, || matrix(aim.affine()))), folded(paint, subject)];
    aim.one_way(&[scene.clone(), aim.magnified(all![fill(aim.opaque()), scene])])
}
