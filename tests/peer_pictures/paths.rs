//! Other spellings of a path.

use fastrand::Rng;
use skia_safe::paint::{Cap, Join, Style};
use skia_safe::{
    BlendMode, Canvas, Matrix, Paint, Path, PathBuilder, PathDirection, PathEffect, PathFillType,
    PictureRecorder, Point, RRect, Rect,
};

use crate::{paint, pick, rect};

/// Each segment has its start and its end, and a conic's weight.
#[derive(Clone)]
struct Contour {
    segments: Vec<(Vec<Point>, f32)>,
    is_closed: bool,
}

/// A polygon around the middle of the box, with some sides curved. Now and then it crosses itself.
fn contour(random: &mut Rng, within: Rect) -> Contour {
    let (count, turns) = (random.usize(1..6), pick(random, &[1.0, 1.0, 1.0, 2.0]));
    let (phase, is_closed) = (random.f32() * 7.0, random.bool());
    let at = |step: f32, radius: f32| {
        let (sin, cos) =
            (phase + turns * step * std::f32::consts::TAU / (count + 1) as f32).sin_cos();
        let point = within.center()
            + Point::new(cos * within.width(), sin * within.height()) * (radius / 2.0);
        Point::new(point.x.round(), point.y.round())
    };
    let curves = random.bool();
    let segment = |step: usize| {
        let controls = if curves { random.usize(..3) } else { 0 };
        let mut points = vec![at(step as f32, 1.0)];
        for control in 1..=controls {
            let bulge = pick(random, &[1.0, 1.0, 1.2, 0.0]);
            points.push(at(step as f32 + control as f32 / (controls + 1) as f32, bulge));
        }
        points.push(at(((step + 1) % (count + 1)) as f32, 1.0));
        (points, pick(random, &[1.0, 0.7, 0.5, 3.0]))
    };
    Contour { segments: (0..count + usize::from(is_closed)).map(segment).collect(), is_closed }
}

fn path(contours: &[Contour], fill: PathFillType) -> Path {
    let mut builder = PathBuilder::new_with_fill_type(fill);
    for contour in contours {
        builder.move_to(contour.segments[0].0[0]);
        for (points, weight) in &contour.segments {
            match points[1..] {
                [to] => builder.line_to(to),
                [control, to] => builder.conic_to(control, to, *weight),
                _ => builder.cubic_to(points[1], points[2], points[3]),
            };
        }
        if contour.is_closed {
            builder.close();
        }
    }
    builder.detach()
}

fn fill_type(random: &mut Rng) -> PathFillType {
    pick(random, &[PathFillType::Winding, PathFillType::EvenOdd])
}

fn pen(random: &mut Rng) -> Paint {
    let alpha = pick(random, &[255, 255, 128]);
    let mut pen = paint(random, alpha);
    pen.set_style(pick(
        random,
        &[
            Style::Fill,
            Style::Fill,
            Style::Stroke,
            Style::Stroke,
            Style::Stroke,
            Style::StrokeAndFill,
        ],
    ));
    pen.set_stroke_width(pick(random, &[0.0, 0.6, 3.0, 3.0, 8.0, 24.0, 60.0]));
    pen.set_stroke_cap(pick(random, &[Cap::Butt, Cap::Round, Cap::Square]));
    pen.set_stroke_join(pick(random, &[Join::Miter, Join::Round, Join::Bevel]));
    pen.set_stroke_miter(pick(random, &[4.0, 10.0, std::f32::consts::SQRT_2]));
    pen.set_path_effect(PathEffect::dash(&[12.0, 9.0], 0.0).filter(|_| random.u8(..6) == 0));
    if random.u8(..6) == 0 {
        pen.set_blend_mode(pick(random, &[BlendMode::Src, BlendMode::Xor, BlendMode::Multiply]));
    }
    pen
}

/// Another start, direction, order of verbs or fill type, in a draw or in a clip.
pub fn respell(canvas: &Canvas, random: &mut Rng, is_rewritten: bool) {
    let (pen, mut fill, is_clip) = (pen(random), fill_type(random), random.u8(..4) == 0);
    let mut contours: Vec<Contour> = (0..random.usize(1..3))
        .map(|_| {
            let within = rect(random).with_outset((8.0, 8.0));
            contour(random, within)
        })
        .collect();
    for _ in 0..if is_rewritten { random.usize(1..3) } else { 0 } {
        let Contour { segments, is_closed } = &mut contours[0];
        let at = random.usize(..segments.len());
        let (points, weight) = segments[at].clone();
        match (random.u8(..8), &points[..]) {
            (0 | 1, _) => segments.rotate_left(if *is_closed { at } else { 0 }),
            (2, _) => segments.insert(at, (vec![points[0]; random.usize(2..5)], 1.0)),
            (3, &[from, to]) => {
                let middle = (from + to) * 0.5;
                segments.splice(at..=at, [(vec![from, middle], 1.0), (vec![middle, to], 1.0)]);
            }
            (3, &[from, control, to]) => {
                let towards = |end: Point| end + (control - end) * (2.0 / 3.0);
                segments[at] = (vec![from, towards(from), towards(to), to], weight);
            }
            (4, _) => *is_closed = !*is_closed,
            (5, _) => fill = fill_type(random),
            _ => {
                segments.reverse();
                segments.iter_mut().for_each(|it| it.0.reverse());
            }
        }
    }
    match is_clip {
        true => canvas
            .clip_path(&path(&contours, fill), None, pen.is_anti_alias())
            .draw_color(pen.color(), None),
        false => canvas.draw_path(&path(&contours, fill), &pen),
    };
}

pub fn merge(canvas: &Canvas, random: &mut Rng, is_rewritten: bool) {
    let (pen, fill, pitch) = (pen(random), fill_type(random), pick(random, &[20.0, 34.0, 44.0]));
    let in_row = |at: usize| {
        let within = Rect::from_xywh(4.0 + pitch * at as f32, random.u8(..80).into(), 36.0, 44.0);
        contour(random, within)
    };
    let contours: Vec<Contour> = (0..3).map(in_row).collect();
    for contours in contours.chunks(if is_rewritten { 3 } else { random.usize(1..3) }) {
        canvas.draw_path(&path(contours, fill), &pen);
    }
}

/// The matrix goes into the points and the pen.
pub fn bake(canvas: &Canvas, random: &mut Rng, is_rewritten: bool) {
    let (mut pen, fill, within) = (pen(random), fill_type(random), rect(random));
    let path = path(&[contour(random, within)], fill);
    let scale = pick(random, &[1.0, 2.0, 1.37, 0.7]);
    let mut matrix =
        Matrix::rotate_deg_pivot(pick(random, &[0.0, 0.0, 30.0, 90.0]), within.center());
    matrix.post_scale((scale * pick(random, &[1.0, 1.0, 1.0, -1.0, 1.6]), scale), within.center());
    matrix.post_translate((pick(random, &[0.0, 8.0, 0.3]), 4.0));
    let unit = pick(random, &[1.0, 1.0, 300.0, 0.004]);
    let path = path.make_scale((1.0 / unit, 1.0 / unit));
    matrix.pre_scale((unit, unit), None);
    if is_rewritten {
        pen.set_stroke_width(pen.stroke_width() * scale);
        canvas.draw_path(&path.make_transform(&matrix), &pen);
    } else {
        pen.set_stroke_width(pen.stroke_width() / unit);
        canvas.concat(&matrix).draw_path(&path, &pen);
    }
}

/// A path that is a rectangle, a rounded one, an oval or a line is drawn as one.
pub fn to_shape(canvas: &Canvas, random: &mut Rng, is_rewritten: bool) {
    let (pen, rect, radius) = (pen(random), rect(random), pick(random, &[0.0, 2.0, 12.0, 99.0]));
    canvas.rotate(pick(random, &[0.0, 0.0, 17.0]), Some(rect.center()));
    let ends = [Point::new(rect.left, rect.top), Point::new(rect.right, rect.bottom)];
    let (rrect, start) = (RRect::new_rect_xy(rect, radius, radius), random.usize(..8));
    let direction = pick(random, &[PathDirection::CW, PathDirection::CCW]);
    match (random.u8(..4) == 0, is_rewritten) {
        (true, true) => canvas.draw_line(ends[0], ends[1], &pen),
        (true, false) => canvas.draw_path(&Path::line(ends[0], ends[1]), &pen),
        (false, true) => canvas.draw_rrect(rrect, &pen),
        (false, false) => {
            canvas.draw_path(&Path::rrect_with_start_index(rrect, direction, start), &pen)
        }
    };
}

/// Two pictures for [`record`], and whether Skia draws them alike.
pub const THRESHOLDS: [(&str, &str, bool); 16] = [
    ("M8 8H99V99H8ZM30 30V70H70V30Z", "M8 8V99H99V8ZM30 30H70V70H30Z", true),
    ("M8 8H99V99H8ZM30 30V70H70V30Z", "M8 8H99V99H8ZM30 30H70V70H30Z", false),
    ("M8 8H99V99H8Z; M30 30V70H70V30Z", "M8 8H99V99H8ZM30 30V70H70V30Z", false),
    ("M8 8H99L8 99Z; M110 20V110H20Z", "M8 8H99L8 99ZM110 20V110H20Z", true),
    ("M8 8L99 20L50 99Z", "M8 8L99.001 20L50 99Z", true),
    ("M8 8L99 20L50 99Z", "M8 8L106 20L50 99Z", false),
    ("stroke M20 20H99V99H20Z", "stroke M99 99V20H60H20V99Z", true),
    ("stroke M20 20H99V99H20Z", "stroke M20 20H99V99H20V20", false),
    ("stroke M20 20H99", "stroke M20 20H110H99", false),
    ("stroke M20 60H99; stroke M60 20V99", "stroke M20 60H99M60 20V99", true),
    ("stroke faint M20 60H99; stroke faint M60 20V99", "stroke faint M20 60H99M60 20V99", false),
    // A leg within the tolerance gives the cap its direction.
    ("stroke square M40 60l.001 0L99 60", "stroke square M40 60l.001 .001L99 60", false),
    // The miter is 4 widths long, to within the tolerance.
    ("stroke M10 44.5085L70 60L10 75.4915", "stroke M10 44.5075L70 60L10 75.4925", false),
    ("stroke dashed M8 30H99; stroke dashed M8 70H99", "stroke dashed M8 30H99M8 70H99", true),
    ("stroke dashed M8 30H99", "stroke dashed M99 30H8", false),
    ("stroke dashed M8 30H60; stroke dashed M60 30H120", "stroke dashed M8 30H60H120", false),
];

/// Draws with `;` between them. Each is some words for its paint, and a path as SVG writes it.
pub fn record(draws: &str) -> Vec<u8> {
    let mut recorder = PictureRecorder::new();
    let canvas = recorder.begin_recording(Rect::from_wh(128.0, 128.0), false);
    for draw in draws.split(';') {
        let (words, path) = draw.split_at(draw.find('M').unwrap());
        let mut pen = Paint::default();
        pen.set_anti_alias(true).set_stroke(words.contains("stroke")).set_stroke_width(16.0);
        pen.set_alpha(if words.contains("faint") { 128 } else { 255 });
        pen.set_stroke_cap(if words.contains("square") { Cap::Square } else { Cap::Butt });
        pen.set_path_effect(
            PathEffect::dash(&[12.0, 9.0], 0.0).filter(|_| words.contains("dashed")),
        );
        canvas.draw_path(&Path::from_svg(path).unwrap(), &pen);
    }
    recorder.finish_recording_as_picture(None).unwrap().serialize().to_vec()
}
