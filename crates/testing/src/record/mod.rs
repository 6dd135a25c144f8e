//! Plays a program into Skia's own recorder.

mod effects;
mod given;
mod image;

use skia_safe::canvas::{PointMode, SaveLayerFlags, SaveLayerRec};
use skia_safe::utils::CustomTypefaceBuilder;
use skia_safe::vertices::VertexMode;
use skia_safe::*;

use self::effects::{color, image, point, sampling};
use self::given::mode;
use crate::given::Given;
use crate::parts::{Palette, affine, any, pick, polygon};
use crate::program::{Edges, INFINITE, NOT_A_NUMBER, Node, Part, SIDE, nodes};

/// No recorder writes an infinite clip, so this one becomes one afterwards. Skia drops it on loading.
const DROPPED: f32 = 12345.678;

/// The bytes of its `.skp`.
pub fn record(program: &[Node]) -> Vec<u8> {
    let all = nodes(program);
    let cull = all.iter().find_map(|it| if let Node::Cull(cull) = it { Some(*cull) } else { None });
    let cull = cull.map_or(Rect::from_iwh(SIDE, SIDE), rect);
    let mut bytes = picture(program, cull, true).serialize().to_vec();
    let mut replace = |marker: &[u8], offset: isize, new: &[u8]| {
        for found in memchr::memmem::find_iter(&bytes, marker).collect::<Vec<_>>() {
            let start = found.saturating_add_signed(offset);
            if let Some(old) = bytes.get_mut(start..start + new.len()) {
                old.copy_from_slice(new);
            }
        }
    };
    replace(&DROPPED.to_le_bytes(), 0, &f32::INFINITY.to_le_bytes());
    for node in all {
        match node {
            Node::Patch { marker, offset, word } => {
                replace(&marker.to_le_bytes(), 4 * offset, &word.to_le_bytes())
            }
            Node::Layer { paint, .. } | Node::Draw { paint, .. }
                if paint.blend.as_ref().is_some_and(|it| it.0 == "unknown") =>
            {
                replace(b"SkRuntimeBlender", 0, b"SkUnknownBlender")
            }
            _ => {}
        }
    }
    bytes
}

fn picture(program: &[Node], cull: Rect, is_outermost: bool) -> Picture {
    let mut recorder = PictureRecorder::new();
    let canvas = recorder.begin_recording(cull, false);
    // Without any command, Skia would forget the size.
    if is_outermost {
        canvas.draw_annotation(Rect::default(), "start", &Data::new_empty());
    }
    play(canvas, program);
    recorder.finish_recording_as_picture(None).unwrap()
}

fn rect(edges: Edges) -> Rect {
    let [left, top, right, bottom] = edges.map(|edge| match edge.abs() {
        INFINITE => f32::INFINITY.copysign(edge),
        NOT_A_NUMBER => f32::NAN,
        _ => edge,
    });
    Rect { left, top, right, bottom }
}

fn play(canvas: &Canvas, program: &[Node]) {
    for node in program {
        match node {
            Node::Save(body) => {
                canvas.save();
                play(canvas, body);
                canvas.restore();
            }
            Node::Layer { bounds, paint, extra, body } => {
                save_layer(canvas, bounds.map(rect), paint, extra.as_ref());
                play(canvas, body);
                canvas.restore();
            }
            Node::Picture { cull, shift, fade, pen, body } => {
                let mut paint =
                    fade.map(|fade| Paint::new(Color4f::new(0.0, 0.0, 0.0, 1.0 - fade), None));
                if let (Some(paint), Some(width)) = (&mut paint, pen) {
                    paint.set_stroke(true).set_stroke_width(*width);
                }
                let matrix = Matrix::translate((shift[0], shift[1]));
                canvas.draw_picture(
                    picture(body, rect(*cull), false),
                    Some(&matrix),
                    paint.as_ref(),
                );
            }
            Node::Matrix(part) => transform(canvas, part),
            Node::Shift([x, y]) => _ = canvas.translate((*x, *y)),
            Node::Clip { shape, edges, aliased, difference } => {
                let op = if *difference { ClipOp::Difference } else { ClipOp::Intersect };
                clip(canvas, shape, rect(*edges), op, !aliased);
            }
            Node::Draw { what, edges, paint } => {
                draw(canvas, what, rect(*edges), &effects::paint(paint))
            }
            Node::Idle(part) => match &*part.0 {
                "annotation" => {
                    _ = canvas.draw_annotation(
                        Rect::from_wh(9.0, 9.0),
                        "link",
                        &Data::new_str("here"),
                    )
                }
                "dropped" => {
                    _ = canvas.clip_rect(Rect::new(-999.0, -999.0, DROPPED, DROPPED), None, None)
                }
                _ => _ = canvas.concat_44(&M44::new_identity()),
            },
            Node::Cull(_) | Node::Patch { .. } => {}
            Node::Either(_) => panic!("only one side of a rewrite can be recorded"),
        }
    }
}

fn save_layer(
    canvas: &Canvas,
    bounds: Option<Rect>,
    spec: &crate::program::Paint,
    extra: Option<&Part>,
) {
    let paint = effects::paint(spec);
    let kind = extra.map_or("", |extra| &extra.0);
    let backdrop = extra.filter(|_| kind == "backdrop").and_then(|extra| {
        effects::image_filter(&any(&mut extra.details(), Palette::CANVAS.image_filters), None)
    });
    let mut layer = SaveLayerRec::default();
    if let Some(bounds) = &bounds {
        layer = layer.bounds(bounds);
    }
    if *spec != Default::default() {
        layer = layer.paint(&paint);
    }
    if let Some(backdrop) = &backdrop {
        layer = layer.backdrop(backdrop);
    }
    canvas.save_layer(&layer.flags(match kind {
        "previous" => SaveLayerFlags::INIT_WITH_PREVIOUS,
        "lcd" => SaveLayerFlags::PRESERVE_LCD_TEXT,
        "f16" => SaveLayerFlags::F16_COLOR_TYPE,
        _ => SaveLayerFlags::empty(),
    }));
}

fn transform(canvas: &Canvas, part: &Part) {
    if let Some(Given::Matrix(entries)) = part.2.as_deref() {
        canvas.concat(&given::matrix(*entries));
        return;
    }
    let random = &mut part.details();
    let whole = Point::new(random.i32(-12..12) as f32, random.i32(-12..12) as f32);
    let (centre, mut matrix) = (Point::new(32.0, 32.0), Matrix::default());
    let mut zoom = |x: f32, y: f32| _ = canvas.concat(matrix.set_scale((x, y), centre));
    match &*part.0 {
        "move" => _ = canvas.translate(whole),
        "part-move" => _ = canvas.translate(whole * pick(random, &[0.25, 0.5, 0.37])),
        "zoom" => zoom(2.0, pick(random, &[2.0, 1.0, 0.5])),
        "enlarge" => zoom(3.0, 3.0),
        "part-zoom" => zoom(pick(random, &[0.3, 0.77, 1.3]), 0.77),
        "turn" => _ = canvas.rotate(pick(random, &[10.0, 45.0, 90.0, 180.0]), Some(centre)),
        "mirror" => zoom(-1.0, 1.0),
        "set" => _ = canvas.set_matrix(&M44::translate(whole.x, whole.y, 0.0)),
        "affine" => {
            let ([sx, kx, tx, ky, sy, ty], replaces) = affine(part);
            let matrix = M44::from(Matrix::new_all(sx, kx, tx, ky, sy, ty, 0.0, 0.0, 1.0));
            _ = if replaces { canvas.set_matrix(&matrix) } else { canvas.concat_44(&matrix) };
        }
        "singular" => zoom(0.0, pick(random, &[0.0, 1.0])),
        "tiny" => _ = canvas.rotate(10.0, None).scale((pick(random, &[1e-3, 1e-6]), 1e-6)),
        "huge" => zoom(pick(random, &[30.0, 900.0, 1e6]), 30.0),
        "thin" => {
            _ = canvas.concat(&Matrix::new_all(1.0, 1.0, 0.0, 1.0, 1.001, 0.0, 0.0, 0.0, 1.0))
        }
        "flat-z" => _ = canvas.concat_44(&M44::scale(1.0, 1.0, 0.0)),
        "deep" => _ = canvas.concat_44(&M44::rotate(V3::new(0.0, 1.0, 0.0), 0.5)),
        "perspective" => {
            _ = canvas.concat(Matrix::default().set_persp_x(pick(random, &[0.004, 0.01, -0.02])))
        }
        "not-finite" => _ = canvas.translate((pick(random, &[f32::NAN, f32::INFINITY]), 0.0)),
        "cancel" => {
            let far = pick(random, &[1e3, 3e4, 4e6]);
            canvas
                .scale((64.0, 1.0))
                .translate((far, 0.0))
                .translate((0.1, 0.0))
                .translate((-far, 0.0))
                .scale((1.0 / 64.0, 1.0));
        }
        "underflow" => (0..16)
            .for_each(|at| _ = canvas.scale((2_f32.powi(if at < 8 { -20 } else { 20 }), 1.0))),
        "skew" => _ = canvas.skew((0.4, 0.0)),
        other => panic!("no matrix is called {other}"),
    }
}

fn rrect(part: &Part, rect: Rect) -> RRect {
    match &*part.0 {
        "oval" => RRect::new_oval(rect),
        "round" => RRect::new_rect_xy(rect, f32::from(part.1), f32::from(part.1)),
        _ => RRect::new_rect_xy(rect, f32::from(2 + part.1 % 12), f32::from(2 + part.1 % 9)),
    }
}

fn path(part: &Part, rect: Rect) -> Path {
    let at =
        |x: f32, y: f32| Point::new(rect.left + x * rect.width(), rect.top + y * rect.height());
    match &*part.0 {
        "rect-path" => Path::rect(rect, None),
        "line" => Path::line(at(0.0, 0.5), at(1.0, f32::from(part.1 % 2) * 0.5 + 0.5)),
        "curve" => {
            let mut builder = PathBuilder::new();
            builder
                .move_to(at(0.0, 1.0))
                .cubic_to(at(0.0, 0.0), at(1.0, 0.0), at(1.0, 0.7))
                .quad_to(at(0.5, 0.4), at(0.3, 1.0))
                .detach()
        }
        _ => {
            let (corners, fill) = polygon(part, [rect.left, rect.top, rect.right, rect.bottom]);
            let corners: Vec<Point> = corners.into_iter().map(|[x, y]| Point::new(x, y)).collect();
            Path::polygon(&corners, true, given::fill_type(fill), None)
        }
    }
}

fn region(rect: Rect) -> Region {
    let edges =
        [rect.left, rect.top, rect.right, rect.bottom].map(|edge| (edge as i32).clamp(-999, 999));
    let mut region = Region::from_rect(IRect::new(edges[0], edges[1], edges[2], edges[3]));
    region.op_rect(IRect::new(24, 24, 36, 36), region::RegionOp::XOR);
    region
}

fn clip(canvas: &Canvas, shape: &Part, rect: Rect, op: ClipOp, anti_alias: bool) {
    if let Some(shape) = &shape.2 {
        return given::clip(canvas, shape, rect, op, anti_alias);
    }
    match &*shape.0 {
        "rect" => canvas.clip_rect(rect, op, anti_alias),
        "oval" | "rrect" | "round" => canvas.clip_rrect(rrect(shape, rect), op, anti_alias),
        "region" => canvas.clip_region(&region(rect), op),
        "shader" => {
            canvas.clip_shader(effects::shader(&Part::new("translucent", shape.1)).unwrap(), op)
        }
        _ => canvas.clip_path(&path(shape, rect), op, anti_alias),
    };
}

/// Three glyphs that overlap, in a font that is saved with the picture.
fn text(rect: Rect, edging: font::Edging) -> Option<TextBlob> {
    let mut typeface = CustomTypefaceBuilder::new();
    let glyph = Path::rect(Rect::new(0.0, -0.8, 0.7, 0.0), None);
    typeface.set_glyph(0, 0.7, &glyph).set_glyph(1, 0.7, &glyph);
    let mut font = Font::from_typeface(typeface.detach()?, 12.0);
    font.set_edging(edging);
    let origins = [0.0, 5.0, 16.0].map(|x| Point::new(rect.left + x, rect.top + 10.0 + x / 4.0));
    TextBlob::from_pos_text(&[1_u16; 3][..], &origins, &font)
}

fn draw(canvas: &Canvas, what: &Part, rect: Rect, paint: &Paint) {
    if let Some(what) = &what.2 {
        return given::draw(canvas, what, rect, paint);
    }
    let random = &mut what.details();
    let corners = [
        (rect.left, rect.top),
        (rect.right, rect.top),
        (rect.right, rect.bottom),
        (rect.left, rect.bottom),
    ]
    .map(Point::from);
    let colors = [(); 4].map(|()| color(random));
    let blend = mode(random.usize(..29));
    match &*what.0 {
        "paint" => _ = canvas.draw_paint(paint),
        "rect" => _ = canvas.draw_rect(rect, paint),
        "oval" => _ = canvas.draw_oval(rect, paint),
        "rrect" | "round" => _ = canvas.draw_rrect(rrect(what, rect), paint),
        "arc" => {
            _ = canvas.draw_arc(
                rect,
                20.0,
                pick(random, &[0.0, 250.0, 700.0]),
                random.bool(),
                paint,
            )
        }
        "ring" => {
            _ = canvas.draw_drrect(
                rrect(what, rect),
                rrect(what, rect.with_inset((5.0, 5.0))),
                paint,
            )
        }
        "region" => _ = canvas.draw_region(&region(rect), paint),
        "image" => {
            _ = canvas.draw_image_rect_with_sampling_options(
                image(random),
                None,
                rect,
                sampling(random),
                paint,
            )
        }
        "whole-image" => _ = canvas.draw_image(image(random), corners[0], Some(paint)),
        "nine" => {
            _ = canvas.draw_image_nine(
                image(random),
                IRect::new(4, 4, 12, 12),
                rect,
                FilterMode::Linear,
                Some(paint),
            )
        }
        "text" | "lcd-text" => {
            let edging = if what.0 == "text" {
                font::Edging::AntiAlias
            } else {
                font::Edging::SubpixelAntiAlias
            };
            text(rect, edging).inspect(|blob| _ = canvas.draw_text_blob(blob, (0.0, 0.0), paint));
        }
        "points" => {
            _ = canvas.draw_points(
                pick(random, &[PointMode::Points, PointMode::Lines, PointMode::Polygon]),
                &corners,
                paint,
            )
        }
        "segment" => _ = canvas.draw_line(corners[0], corners[random.usize(..4)], paint),
        "vertices" => {
            _ = canvas.draw_vertices(
                &Vertices::new_copy(VertexMode::TriangleStrip, &corners, &corners, &colors, None),
                blend,
                paint,
            )
        }
        "patch" if rect.is_finite() && rect.width().abs().max(rect.height().abs()) < 999.0 => {
            let side = |at: usize| {
                corners[at / 3]
                    + (corners[(at / 3 + 1) % 4] - corners[at / 3]) * ((at % 3) as f32 / 3.0)
            };
            canvas.draw_patch(&std::array::from_fn(side), &colors, None, blend, paint);
        }
        "atlas" => {
            let (places, sprites) = (
                [corners[0], point(random)].map(|at| RSXform::new(1.5, 0.0, at)),
                [Rect::from_wh(16.0, 16.0); 2],
            );
            let stated = random.bool().then(|| Rect::from_wh(12.0, 12.0));
            canvas.draw_atlas(
                &image(random),
                &places,
                &sprites,
                &colors[..2],
                blend,
                sampling(random),
                stated,
                paint,
            );
        }
        "shadow" if rect.is_finite() && rect.width().abs().max(rect.height().abs()) < 99.0 => {
            let (outline, light) = (Path::rect(rect, None), (0.0, 0.0, 200.0));
            canvas.draw_shadow(&outline, (0.0, 0.0, 4.0), light, 60.0, colors[0], colors[1], None);
        }
        // It is empty only once it is loaded. Skia then makes an empty layer of its paint.
        "empty-picture" => {
            let dropped = vec![Node::Idle(Part::new("dropped", 0)); 2];
            canvas.draw_picture(picture(&dropped, rect, false), None, Some(paint));
        }
        "drawable" => {
            let mut recorder = PictureRecorder::new();
            recorder.begin_recording(Rect::from_iwh(SIDE, SIDE), false).draw_oval(rect, paint);
            canvas.draw_drawable(&mut recorder.finish_recording_as_drawable().unwrap(), None);
        }
        _ => _ = canvas.draw_path(&path(what, rect), paint),
    }
}
