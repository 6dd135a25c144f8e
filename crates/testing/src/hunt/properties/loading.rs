//! What Skia changes as it loads a picture.

use crate::given::{Given, Gradient};
use crate::hunt::aim::*;
use crate::program::{Node, Paint, Program};

/// As [`MARKER`], but a whole number.
const REGION_MARKER: i32 = 937;

/// A command in the box from 2 to 40, with one word overwritten in or near its operands or an effect.
fn damaged(aim: &Aim) -> Program {
    let (edges, paint) = ([MARKER, 8.0, 30.0, 30.0], aim.opaque());
    let painted = |paint| all![rect([12.0, 12.0, 30.0, 30.0], paint)];
    let gradient = Given::Gradient(Gradient { from: [MARKER, 9.0], ..aim.gradient() });
    let dashes = Given::Dashes { on: MARKER, off: 4.0, phase: 0.0 };
    let region = mark(kind("region"), [4.0, 4.0, REGION_MARKER as f32, 30.0], paint.clone());
    let mut text = aim.glyphs(9.0);
    text.origins = vec![[MARKER, 20.0]];
    let (marker, command) = match aim.below(10) {
        0 => (REGION_MARKER as u32, all![region]),
        1 | 2 => (REGION_MARKER as u32, all![region.clip(false), painted(paint)]),
        3 => (MARKER.to_bits(), painted(Paint { shader: Some(gradient.into()), ..paint })),
        4 => (
            MARKER.to_bits(),
            painted(aim.stroked(2.0, Paint { path_effect: Some(dashes.into()), ..paint })),
        ),
        5 => (MARKER.to_bits(), painted(Paint { mask_filter: Some(aim.blur(MARKER)), ..paint })),
        6 => (
            MARKER.to_bits(),
            painted(filtered(
                ColorMatrix([[MARKER, 0.0, 0.0, 0.0, 0.0], [0.0; 5], [0.0; 5]]).part(),
            )),
        ),
        7 => (MARKER.to_bits(), all![mark(Given::Text(text), edges, paint)]),
        _ => (
            MARKER.to_bits(),
            all![mark(aim.any("rrect triangle curve ring arc points"), edges, paint)],
        ),
    };
    let float = aim.pick(&[f32::NAN, f32::INFINITY, -1.0, 1e30]).to_bits();
    let word = aim.pick(&[0, 1, 3, 255, i32::MAX as u32, u32::MAX, float, float]);
    all![save(command), Node::Patch { marker, offset: aim.whole(-8..9) as isize, word }]
}

pub fn file_loads(aim: &Aim) -> Program {
    all![dropped(damaged(aim)), fill(aim.opaque())]
}

pub fn playback_goes_on(aim: &Aim) -> Program {
    let cover = aim.pick(&[fill(aim.opaque()), rect(CANVAS, aim.opaque())]);
    all![dropped(rect(aim.pixels(), aim.opaque())), damaged(aim), cover]
}

/// Skia's recorder would scale the radii down, so they are written afterwards.
pub fn radii_fit(aim: &Aim) -> Program {
    let radius =
        aim.pick(&[aim.between(4.0..40.0), aim.beside(&[50.0, 1e4, 1e30]), -8.0, f32::NAN]);
    let outer = outset(aim.area(), 4.0);
    let mut inner = outer;
    for (edge, inward) in inner.iter_mut().zip([1.0, 1.0, -1.0, -1.0]) {
        *edge += inward * aim.pick(&[0.0, 1.0, aim.whole(0..30)]);
    }
    let round = |edges| mark(Given::Round([MARKER; 2]), edges, aim.opaque());
    let under = round(inner);
    let rewrite = match aim.chance(0.5) {
        true => all![dropped(under), round(outer)],
        false => all![unclipped(round(outer).clip(false), under)],
    };
    all![rewrite, Node::Patch { marker: MARKER.to_bits(), offset: 0, word: radius.to_bits() }]
}

/// A filter carries a draw in from outside the cull rectangle, or from outside another clip.
pub fn clip_loads(aim: &Aim) -> Program {
    if aim.chance(0.4) {
        return nested_clip_loads(aim);
    }
    let by = aim.pick(&[[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0]]);
    let far = aim.pick(&[aim.whole(30..70), aim.whole(70..400)]);
    let edges = shifted(aim.pixels(), by.map(|it| it * far));
    let back = by.map(|it| -it * far);
    let blur = Given::Blur { sigma: far.min(60.0) / 3.0, style: 0 };
    let filter = aim.pick(&[Given::Offset(back), Given::Offset(back), Given::Echo(back), blur]);
    let idle = aim.pick(&[clip(outset(edges, aim.whole(0..4))), aim.idle_clip(edges)]);
    let content = unclipped(idle, aim.plain_shape(edges, aim.opaque()));
    let paint = Paint { image_filters: vec![filter.into()], ..Paint::default() };
    all![maybe(aim.sometimes(0.3, || clip(aim.pixels()))), layer(None, paint, content)]
}

/// A nested picture is loaded inside its own cull rectangle, but may draw outside it.
fn nested_clip_loads(aim: &Aim) -> Program {
    let (cull, edges) = (shifted([0.0, 0.0, 12.0, 12.0], aim.point()), aim.pixels());
    let content =
        unclipped(clip(outset(edges, aim.whole(1..4))), aim.plain_shape(edges, aim.opaque()));
    all![Node::Picture {
        pen: None,
        cull,
        shift: [0.0; 2],
        fade: None,
        body: all![rect(cull, aim.paint()), content]
    }]
}

/// Skia measures clips in floats from the corner of the cull rectangle.
pub fn cull_is_idle(aim: &Aim) -> Program {
    let far = || aim.beside(&[65_536.0, 4e6, 1.7e7, 1e9, 2.1e9, 1e20]);
    let (start, end) = (aim.pick(&[0.0, -far(), -far()]), aim.pick(&[64.0, far()]));
    let cull = Node::Cull([start, aim.pick(&[0.0, start]), end, end]);
    all![cull, aim.cut_to(aim.pixels(), all![aim.subject(), aim.subject()])]
}

/// A SaveBehind outside the clip and its Restore, of which Skia keeps neither. Its recorder cannot write
/// them, so they are written over two draws.
fn idle_save_behind() -> Program {
    let op = |number: u32, bytes: u32| number << 24 | bytes;
    let (save_behind, has_bounds, restore, no_op) = (op(65, 24), 1, op(28, 4), op(36, 20));
    let patch = |(offset, word)| Node::Patch { marker: MARKER.to_bits(), offset, word };
    let patches = [(-2, save_behind), (-1, has_bounds), (4, restore), (5, no_op)].map(patch);
    all![
        rect([MARKER, 500.0, 9.0, 509.0], Paint::default()),
        rect(CANVAS, Paint::default()),
        patches
    ]
}

/// A command that paints nothing is all that keeps Skia from folding the layer.
pub fn fold_is_idle(aim: &Aim) -> Program {
    let paint = aim.pick(&[Paint::default(), faded(aim.alpha())]);
    let blend = aim.sometimes(0.3, || aim.any("Src Src Clear Multiply"));
    let draw = all![aim.subject().with(|it| it.blend = blend)];
    // Skia also folds a layer into an empty one under a clip (`SvgOpacityAndFilterLayerMergePass`).
    let eraser = Paint { blend: Some(aim.any("Clear Src DstIn")), ..Paint::default() };
    let clipped = |inner: Program| all![save(all![clip(aim.pixels()), inner])];
    let content = aim.one_way(&[
        draw.clone(),
        all![idle_save_behind(), draw],
        clipped(all![layer(None, eraser.clone(), Program::new())]),
        clipped(all![mark(kind("empty-picture"), CANVAS, eraser)]),
    ]);
    let idle = Node::Idle(aim.any("annotation identity dropped"));
    let idle = dropped(aim.pick(&[all![idle], all![rect(CANVAS, faded(0.0))]]));
    let body = aim.pick(&[all![idle.clone(), content.clone()], all![content, idle]]);
    let folding = layer(aim.sometimes(0.5, || aim.area()), paint, body);
    all![maybe(aim.sometimes(0.5, || aim.any_clip())), folding]
}

/// Skia loads it at its own scale, which may be far smaller than that of the surface.
pub fn nested_picture(aim: &Aim) -> Program {
    let zoom = aim.pick(&[1.0, 0.25, 8.0, 32.0, 64.0]);
    let shrunk = |edges: [f32; 4]| edges.map(|it| it / zoom);
    let hard = Paint { aliased: aim.chance(0.6), ..Paint::default() };
    let clipped = aim.plain_shape(shrunk(aim.area()), hard).clip(aim.chance(0.15));
    let content =
        all![scale(1.0 / zoom), aim.subject(), rect(outset(aim.area(), 4.0), aim.paint())];
    let body = all![save(all![maybe(aim.sometimes(0.8, || clipped)), content])];
    let cull = shrunk(aim.pick(&[outset(CANVAS, 16.0), outset(CANVAS, 16.0), aim.area()]));
    let fade = aim.sometimes(0.2, || 1.0 - aim.alpha());
    let inlined = match fade {
        Some(fade) => layer(Some(cull), faded(1.0 - fade), body.clone()),
        None => save(body.clone()),
    };
    // Skia reads the pen when it tests whether the picture shows.
    let pen = aim.one_way(&[None, None, Some(aim.pick(&[4.0, 1e19, 3e38]))]);
    all![scale(zoom), either(Node::Picture { cull, shift: [0.0; 2], fade, pen, body }, inlined)]
}
