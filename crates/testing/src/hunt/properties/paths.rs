//! Other spellings of a path.

use crate::given::{Affine, Contour, Fill, Given, Pen, Point};
use crate::hunt::aim::*;
use crate::program::{Node, Paint, Program, replaced};

fn place([sx, kx, tx, ky, sy, ty]: Affine, [x, y]: Point) -> Point {
    [sx * x + kx * y + tx, ky * x + sy * y + ty]
}

fn with_effects(aim: &Aim, paint: Paint) -> Paint {
    let (dashes, blur) =
        (aim.sometimes(0.15, || aim.dashes()), aim.sometimes(0.08, || aim.blur(aim.sigma())));
    Paint { path_effect: dashes.filter(|_| paint.stroke.is_some()), mask_filter: blur, ..paint }
}

fn fill_or_pen(aim: &Aim) -> Paint {
    let paint = aim.pick(&[aim.opaque(), aim.paint()]);
    with_effects(aim, aim.pick(&[paint.clone(), aim.stroked(aim.width(), paint)]))
}

pub fn respelled_fill(aim: &Aim) -> Program {
    let (paint, rule, zoom) = (
        with_effects(aim, aim.opaque()),
        aim.fill_rule(),
        aim.beside(&[1.0, 1.0, 1.0, 30.0, 1500.0]),
    );
    let centre = aim.point();
    let contours: Vec<_> = (0..1 + aim.below(2))
        .map(|_| aim.contour().mapped(|it| towards(centre, it, zoom)))
        .collect();
    let [before, after] =
        [contours.clone(), aim.respelled(contours)].map(|it| path(it, rule, paint.clone()));
    match aim.chance(0.25) {
        true => all![either(before.clip(false), after.clip(false)), fill(aim.opaque())],
        false => all![either(before, after)],
    }
}

/// With a giant pen, the view is on the rim of the stroke.
pub fn respelled_stroke(aim: &Aim) -> Program {
    let (giant, bend) =
        (aim.beside(&[200.0, 1024.0, 12_000.0, 60_000.0]), aim.beside(&[0.01, 0.0215, 0.05]));
    let ([x, y], long) = ([32.0 - bend * giant / 2.0, 32.0 + giant / 2.0], giant.min(4000.0));
    let joint = Contour::of_lines(&[[x - long, y], [x, y], [x + long, y + bend * long]], false);
    // Skia strokes a nearly straight curve as a line, and each degree has its own limit (`quad_in_line`).
    let (wide, leg) = (aim.whole(300..1024), aim.whole(30..150));
    let (row, bulge) = (32.0 + wide / 2.0, leg * aim.between(0.004..0.014));
    let points = vec![[32.0, row], [32.0 + leg, row + bulge], [32.0 + 2.0 * leg, row]];
    let flat = Contour::of_segment(points, 1.0);
    let usual = (aim.width(), aim.contour());
    let (width, contour) =
        aim.one_way(&[usual.clone(), usual.clone(), usual, (giant, joint), (wide, flat)]);
    let (paint, contours) = (with_effects(aim, aim.stroked(width, aim.paint())), vec![contour]);
    let [before, after] = [contours.clone(), aim.respelled(contours)]
        .map(|it| path(it, Fill::Winding, paint.clone()));
    all![either(before, after)]
}

pub fn path_as_shape(aim: &Aim) -> Program {
    let unsteady = (aim.stroked(aim.broad_width(), aim.opaque()), aim.sliver());
    let (paint, edges) = aim.one_way(&[(fill_or_pen(aim), aim.area()), unsteady]);
    let halves = [(edges[2] - edges[0]) / 2.0, (edges[3] - edges[1]) / 2.0];
    let radii = aim.pick(&[aim.radii(), [halves[0], halves[1] * aim.pick(&[1.0, 0.5])]]);
    let as_path = || {
        let given =
            Given::RoundPath { radii, start: aim.below(8), is_anticlockwise: aim.chance(0.5) };
        mark(given, edges, paint.clone())
    };
    let line = Contour::of_lines(&[[edges[0], edges[1]], [edges[2], edges[3]]], false);
    let pen = aim.stroked(aim.width(), paint.clone());
    let [before, after] = aim.pick(&[
        [as_path(), as_path()],
        [as_path(), mark(Given::Round(radii), edges, paint.clone())],
        [mark(kind("rect-path"), edges, paint.clone()), rect(edges, paint.clone())],
        [path(vec![line], Fill::Winding, pen.clone()), mark(Given::Line, edges, pen)],
    ]);
    all![either(before, after)]
}

fn merged(aim: &Aim, contours: Vec<Contour>, paint: Paint) -> Program {
    let rule = aim.fill_rule();
    let apart =
        times(contours.len(), |at| path(vec![contours[at as usize].clone()], rule, paint.clone()));
    all![
        maybe(aim.sometimes(0.4, || clip(aim.pixels()))),
        either(apart, path(contours, rule, paint))
    ]
}

/// Out of view, and out of the reach of any pen.
fn far_off(aim: &Aim) -> Contour {
    aim.contour().mapped(|[x, y]| [x + 2500.0, y])
}

pub fn merged_paths(aim: &Aim) -> Program {
    let (size, pitch) = (aim.pick(&[0.3, 0.45]), aim.beside(&[22.0, 32.0]));
    let in_row = |at: usize| aim.contour().mapped(|[x, y]| [size * x + pitch * at as f32, y]);
    match aim.way(6) {
        0 | 1 => merged(aim, (0..2 + aim.below(2)).map(in_row).collect(), fill_or_pen(aim)),
        2 | 3 => merged(aim, vec![aim.contour(), far_off(aim)], fill_or_pen(aim)),
        // Where a stroke winds backwards, it cancels another.
        4 => {
            let width = aim.broad_width();
            merged(
                aim,
                vec![aim.coil(width), frame(aim.pixels())],
                aim.stroked(width, aim.opaque()),
            )
        }
        _ => {
            let far = aim.pick(&[2500.0, 20_000.0]);
            let curve = Contour::of_segment([(); 4].map(|()| aim.point()).to_vec(), 1.0);
            let contours = vec![aim.stalling().mapped(|[x, y]| [x + far, y]), curve];
            merged(aim, contours, aim.stroked(aim.whole(4..20), aim.opaque()))
        }
    }
}

/// Its first corner is at the origin, and is barely rounded.
fn barely_round(aim: &Aim, paint: Paint) -> Mark {
    let radii = [aim.whole(1..8), aim.whole(4..48)].map(|it| it / 256.0);
    mark(Given::Round(radii), [0.0, 0.0, aim.whole(30..70), aim.whole(30..70)], paint)
}

/// A convex shape with a barely blunted corner at the origin.
fn blunted(aim: &Aim, paint: Paint) -> Program {
    let (size, blunt) = (aim.whole(30..70), aim.beside(&[0.01, 0.03, 0.15]));
    let polygon =
        |points: &[Point], paint| path(vec![Contour::of_lines(points, true)], Fill::Winding, paint);
    let corners = [[0.0, 0.0], [size, 0.0], [0.0, size]];
    // Floats lose the dent once it is moved from the origin.
    let dent = [[-blunt / 8.0, blunt], [1e-7, 1e-7], [0.0, 1e-7]];
    // Its seed may make it both a stroke and a fill.
    let outlined = Paint { stroke: Some((blunt, aim.word() as u16)), ..paint.clone() };
    // What it sweeps past a quarter is a curve of its own.
    let radius = aim.beside(&[200.0, 500.0]);
    let arc =
        Given::Arc { start: 90.0, sweep: 90.0 + (blunt / radius).to_degrees(), has_center: false };
    // The bevels around a speck make a diamond, which the matrix makes a box.
    let pen = Some(Pen { cap: 0, join: 2, miter: 4.0 });
    let bevelled = Paint { stroke: Some((size, 0)), pen, ..paint.clone() };
    let upright = matrix([0.375, -0.375, 0.1875 * size, 1.0, 1.0, size / 2.0]);
    // A point on a line, or a square cap, adds a corner to its stroke.
    let [start, near, end] = [0.0, blunt, radius].map(|x| [x, radius / 2.0]);
    let speck = Contour::of_lines(&[[0.0, 0.0], [1e-5, 0.0]], false);
    let line = aim.pick(&[
        vec![Contour::of_lines(&[start, near, end], false)],
        vec![Contour::of_lines(&[start, near, end], false), speck],
        vec![Contour::of_segment(vec![start, near, towards(near, end, 0.05), end], 1.0)],
    ]);
    let broad = aim.uncapped(radius, paint.clone());
    let (half, stretch) = (aim.between(0.1..0.5), [1.0, 0.0, 0.0, 0.0, aim.whole(8..40), 0.0]);
    let pen = Some(Pen { cap: 2, join: 0, miter: 4.0 });
    let capped = Paint { stroke: Some((2.0 * half, 0)), pen, ..paint.clone() };
    // The curve of another corner ends just beside this one.
    let lopsided = Given::OneCorner([radius - blunt, radius * aim.between(0.5..1.0)]);
    let mirror = matrix([-1.0, 0.0, radius, 0.0, 1.0, 0.0]);
    aim.one_way(&[
        all![path(line, Fill::Winding, broad)],
        all![matrix(stretch), mark(Given::Line, [half, half, radius, half], capped)],
        all![mirror, mark(lopsided, [0.0, 0.0, radius, radius], paint.clone())],
        all![polygon(&[corners, dent].concat(), paint.clone())],
        all![polygon(&corners, outlined)],
        all![mark(arc, [0.0, -radius, 2.0 * radius, radius], paint.clone())],
        all![upright, rect([0.0, 0.0, blunt, blunt], bevelled)],
        all![barely_round(aim, paint.clone())],
        all![barely_round(aim, paint.clone()).clip(false), fill(paint)],
    ])
}

fn hardened(body: Program) -> Node {
    let harden = |node: &Node| {
        let mut node = node.clone();
        match &mut node {
            Node::Draw { paint: Paint { aliased, .. }, .. } | Node::Clip { aliased, .. } => {
                *aliased = true
            }
            _ => return None,
        }
        Some(vec![node])
    };
    either(body.clone(), replaced(body, &harden))
}

/// Each rewrite takes the shape from Skia's filler for convex ones, or changes what that starts with.
pub fn convex_fill(aim: &Aim) -> Program {
    let (contour, paint) = (|| aim.one_way(&[aim.convex(), aim.spurred()]), aim.opaque());
    let filled = |contour, paint: &Paint| path(vec![contour], Fill::Winding, paint.clone());
    let lone = || all![filled(contour(), &paint)];
    let leaning = || all![matrix(aim.leaning()), blunted(aim, paint.clone())];
    match aim.way(7) {
        0 => merged(aim, vec![contour(), far_off(aim)], paint),
        1 => all![hardened(lone())],
        2 => all![aim.cut_to(aim.pixels(), lone())],
        3 | 4 => all![hardened(leaning())],
        5 => all![aim.cut_to(aim.pixels(), save(leaning()))],
        _ => {
            // The mask of a blur is smooth, whatever the paint says.
            let blurred =
                Paint { aliased: true, mask_filter: Some(aim.blur(aim.sigma())), ..paint.clone() };
            let paint = aim.one_way(&[paint, blurred]);
            let triangle = Contour::of_lines(&[(); 3].map(|()| aim.point()), true);
            let respelled =
                path(aim.respelled(vec![triangle.clone()]), Fill::Winding, paint.clone());
            all![either(filled(triangle, &paint), respelled)]
        }
    }
}

/// Skia sees a rectangle in some spellings of one, and only that snaps to whole pixels (`SkPath::isRect`).
pub fn rect_as_path(aim: &Aim) -> Program {
    let (edges, paint) = (aim.nearly_pixels(), aim.opaque());
    let plain = rect(edges, paint.clone());
    let spelled = path(aim.respelled(vec![frame(edges)]), Fill::Winding, paint.clone());
    match aim.way(3) {
        0 => all![either(plain, spelled)],
        _ => all![either(plain.clip(false), spelled.clip(false)), fill(paint)],
    }
}

/// Skia culls a lone line or rectangle first (`cull_path`), and caps the last contour in a way of its own
/// (`SkPathStroker::finishContour`).
pub fn dashes_ignore_neighbours(aim: &Aim) -> Program {
    let dashed = Paint { path_effect: Some(aim.sparse_dashes()), ..aim.opaque() };
    let (paint, [x, y]) = (aim.stroked(aim.broad_width(), dashed), aim.point());
    let line = Contour::of_lines(&[[x - 200.0, y], [x + 200.0, y]], false);
    let first = aim.one_way(&[aim.pick(&[line, frame(aim.area())]), aim.walk(), aim.looped()]);
    let [before, after] =
        [vec![first.clone()], vec![first.clone(), Contour::of_segment(vec![[x, y]], 1.0)]]
            .map(|it| path(it, Fill::Winding, paint.clone()));
    aim.pick(&[all![either(before, after)], merged(aim, vec![first, far_off(aim)], paint)])
}

fn baked(entries: Affine, contours: Vec<Contour>, rule: Fill, paint: Paint, slip: f32) -> Program {
    let zoom = (entries[0] * entries[4] - entries[1] * entries[3]).abs().sqrt();
    let placed = contours.iter().map(|it| it.mapped(|point| place(entries, point))).collect();
    let stroke = paint.stroke.map(|(width, seed)| ((width * zoom + slip).max(0.0), seed));
    let after = path(placed, rule, Paint { stroke, ..paint.clone() });
    all![either(save(all![matrix(entries), path(contours, rule, paint)]), after)]
}

pub fn baked_matrix(aim: &Aim) -> Program {
    let (unit, mut paint) = (aim.pick(&[1.0, 1.0, 1.0, 512.0, 1.0 / 512.0]), fill_or_pen(aim));
    let [sx, kx, tx, ky, sy, ty] = aim.affine();
    paint.stroke = paint.stroke.map(|(width, seed)| (width / unit, seed));
    let contours = vec![aim.contour().mapped(|point| point.map(|it| it / unit))];
    baked(
        [sx * unit, kx * unit, tx, ky * unit, sy * unit, ty],
        contours,
        aim.fill_rule(),
        paint,
        0.0,
    )
}

/// Lines so close that they fill an area. Skia measures a pen roughly, and gives a hairline its weight in
/// 256ths (`DrawTreatAAStrokeAsHairline`, `modifyPaintForHairlines`).
pub fn hairline_weight(aim: &Aim) -> Program {
    let (width, gap) = (aim.thin_width(), aim.beside(&[0.05, 0.25, 0.7]));
    let paint = aim.stroked(width, aim.pick(&[aim.opaque(), aim.paint()]));
    let line = |at: usize| {
        let y = 24.0 + gap * at as f32;
        Contour::of_lines(&[[16.0, y], [48.0, y]], false)
    };
    let lines = (0..(14.0 / gap) as usize).map(line).collect();
    let slip = aim.pick(&[0.0, aim.between(-1.0..1.0) / 520.0]);
    baked(aim.pick(&[IDENTITY, aim.affine()]), lines, Fill::Winding, paint, slip)
}

/// Floats round a product of scales by their order. The shapes put one of Skia's thresholds between the results.
pub fn scale_order(aim: &Aim) -> Program {
    let factors = [(); 3].map(|()| aim.between(0.8..1.25));
    let zoom: f32 = factors.iter().product();
    let beside = |it: f32| aim.pick(&[it.next_down(), it, it.next_up()]);
    // The stroker skips a shorter segment, which turns the cap (`SkPathStroker::lineTo`).
    let teeny = beside(1.0 / 16_384.0 / zoom);
    let hook = Contour::of_lines(&[[-30.0, 0.0], [0.0, 0.0], [teeny, teeny]], false);
    let pen = Some(Pen { cap: 2, join: 2, miter: 4.0 });
    let capped = Paint { stroke: Some((aim.whole(20..50), 0)), pen, ..aim.opaque() };
    // The width of a blur is six sigmas, rounded up (`SkBlurMask::BlurRect`).
    let blur = Some(aim.blur(beside(aim.whole(2..12) / 6.0 / zoom)));
    let blurred = Paint { mask_filter: blur, ..aim.opaque() };
    let shape = aim.one_way(&[
        path(vec![hook], Fill::Winding, capped),
        rect(shifted(aim.area(), [-32.0; 2]), blurred),
        aim.subject(),
    ]);
    let scales = factors.map(scale);
    let backwards: Program = scales.iter().rev().cloned().collect();
    all![Node::Shift([32.0; 2]), either(all![scales, shape.clone()], all![backwards, shape])]
}
