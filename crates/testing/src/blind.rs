//! The rewrites that optimizers make, applied wherever they fit, with no side condition.

use fastrand::Rng;

use crate::parts::any;
use crate::program::{Edges, Node, Paint, Part, Program, edits, spliced};

pub const RULES: &str = "layer-to-save bounds-to-clip drop-bounds tight-bounds fold fold-src-over \
    luma-to-alpha blend-to-src-over drop-layer mask-to-clip mask-to-outer-clip mask-to-bare-clip drop-state \
    cull swap join bake-move src-for-src-over clip-and-fill hole-to-clip src-in-to-clip inline \
    clip-out-next drop-idle-stage drop-hole";

/// muskv's own rules without their conditions, and near misses of them. The three that `hide` keep Skia
/// from folding a layer as it loads.
pub const NEAR_MISSES: &str = "layer-to-save bounds-to-clip drop-bounds tight-bounds too-tight-bounds \
    fold fold fold-src-over fold-without-bounds luma-to-alpha blend-to-src-over drop-layer mask-to-clip \
    mask-to-clip mask-to-outer-clip mask-to-bare-clip hide-by-clip hide-by-matrix hide-by-draw";

/// The seed picks one of `rules`, and the place among those where it fits.
pub fn rewrite(program: &Program, rules: &str, seed: u64) -> Option<Program> {
    let random = &mut Rng::with_seed(!seed);
    let rewrites = rewrites(program, &any(random, rules).0);
    rewrites.get(random.usize(..).checked_rem(rewrites.len())?).cloned()
}

/// Each program that one use of `rule` gives.
pub fn rewrites(program: &Program, rule: &str) -> Vec<Program> {
    edits(program, &|list, at| {
        let in_place = rewritten(&list[at], rule).map(|nodes| spliced(list, at, nodes));
        let masked = mask_clips(&list[at]).filter(|_| rule == "mask-to-clip");
        let clipped = |clips| {
            [&[Node::Save([clips, list[..at].to_vec()].concat())], &list[at + 1..]].concat()
        };
        in_place
            .into_iter()
            .chain(masked.map(clipped))
            .chain(with_neighbour(list, at, rule))
            .collect()
    })
}

/// The rules of other optimizers, which are about draws. Most take the node after the draw as well.
fn with_neighbour(list: &[Node], at: usize, rule: &str) -> Option<Program> {
    let pair = |nodes: Program| [&list[..at], &nodes, &list[at + 2..]].concat();
    let draw = |what: &Part, edges, paint: &Paint| Node::Draw {
        what: what.clone(),
        edges,
        paint: paint.clone(),
    };
    let clip = |what: &Part, edges: &Edges, paint: &Paint, difference| Node::Clip {
        shape: what.clone(),
        edges: *edges,
        aliased: paint.aliased,
        difference,
    };
    Some(match (rule, &list[at], list.get(at + 1)) {
        ("cull", Node::Draw { .. }, _) => spliced(list, at, []),
        ("drop-hole", Node::Clip { difference: true, .. }, _) => spliced(list, at, []),
        ("inline", Node::Picture { cull, shift, fade, pen: None, body }, _) => {
            let body = [&[Node::Shift(*shift)], &body[..]].concat();
            let bounds = Some(std::array::from_fn(|edge| cull[edge] + shift[edge % 2]));
            spliced(
                list,
                at,
                [match *fade {
                    Some(fade) => Node::Layer {
                        bounds,
                        paint: Paint { fade, ..Paint::default() },
                        extra: None,
                        body,
                    },
                    None => Node::Save(body),
                }],
            )
        }
        ("swap", first @ (Node::Draw { .. } | Node::Layer { .. }), Some(second)) => {
            pair(vec![second.clone(), first.clone()])
        }
        ("join", Node::Draw { what, paint, .. }, Some(Node::Draw { .. })) => {
            pair(vec![draw(what, hull(&list[at..at + 2])?, paint)])
        }
        ("bake-move", Node::Matrix(part), Some(Node::Draw { what, edges, paint }))
            if part.0 == "move" =>
        {
            let random = &mut part.details();
            let shift = [random.i32(-12..12), random.i32(-12..12)].map(|it| it as f32);
            pair(vec![
                draw(what, std::array::from_fn(|edge| edges[edge] + shift[edge % 2]), paint),
                list[at].clone(),
            ])
        }
        ("src-for-src-over", Node::Draw { what, edges, paint }, _) if paint.blend.is_none() => {
            spliced(
                list,
                at,
                [draw(what, *edges, &Paint { blend: Some(Part::new("Src", 0)), ..paint.clone() })],
            )
        }
        ("clip-and-fill", Node::Draw { what, edges, paint }, _) => spliced(
            list,
            at,
            [Node::Save(vec![
                clip(what, edges, paint, false),
                draw(&Part::new("paint", 0), *edges, paint),
            ])],
        ),
        ("clip-out-next", first @ Node::Draw { .. }, Some(Node::Draw { edges, paint, .. })) => {
            let hole = clip(&Part::new("rect", 0), edges, paint, true);
            spliced(list, at, [Node::Save(vec![hole, first.clone()])])
        }
        ("hole-to-clip", Node::Draw { what, edges, paint }, _)
            if paint.blend.as_ref()?.0 == "DstOut" =>
        {
            [
                &[Node::Save([&[clip(what, edges, paint, true)], &list[..at]].concat())],
                &list[at + 1..],
            ]
            .concat()
        }
        (
            "src-in-to-clip",
            Node::Draw { what, edges, paint },
            Some(Node::Layer { paint: layer, body, .. }),
        ) if layer.blend.as_ref()?.0 == "SrcIn" => {
            pair(vec![Node::Save([&[clip(what, edges, paint, false)], &body[..]].concat())])
        }
        _ => return None,
    })
}

fn rewritten(node: &Node, rule: &str) -> Option<Program> {
    let Node::Layer { bounds, paint, extra, mut body } = node.clone() else {
        return (rule == "drop-state"
            && matches!(node, Node::Matrix(_) | Node::Clip { .. } | Node::Idle(_)))
        .then(Vec::new);
    };
    let layer = |bounds, paint, body| Node::Layer { bounds, paint, extra: extra.clone(), body };
    let clip =
        |edges| Node::Clip { shape: Part::new("rect", 0), edges, aliased: true, difference: false };
    let saved = |body: Program| Node::Save(bounds.map(clip).into_iter().chain(body).collect());
    let is_plain = paint == Paint::default();
    Some(vec![match rule {
        "layer-to-save" if is_plain => Node::Save(body),
        "bounds-to-clip" if is_plain && bounds.is_some() => saved(body),
        "drop-bounds" if bounds.is_some() => layer(None, paint, body),
        "tight-bounds" => layer(Some(hull(&body)?), paint, body),
        "too-tight-bounds" => {
            let [left, top, right, bottom] = hull(&body)?;
            layer(Some([left + 4.0, top, right, bottom]), paint, body)
        }
        "hide-by-clip" | "hide-by-matrix" | "hide-by-draw" => {
            let (what, edges) = (Part::new("rect", 0), bounds?);
            let idle = match rule {
                "hide-by-clip" => clip(edges),
                "hide-by-matrix" => Node::Idle(Part::new("identity", 0)),
                _ => Node::Draw { what, edges: [8.0; 4], paint: Paint::default() },
            };
            layer(bounds, paint, [vec![idle], body].concat())
        }
        "blend-to-src-over" if paint.blend.is_some() => {
            layer(bounds, Paint { blend: None, ..paint }, body)
        }
        "drop-idle-stage" => {
            let mut paint = paint;
            paint.image_filters.pop().filter(|stage| stage.0 == "idle")?;
            layer(bounds, paint, body)
        }
        "drop-layer" => return Some(Vec::new()),
        "fold" | "fold-src-over" | "fold-without-bounds" if !is_plain => {
            repaint(&mut body, &|own| {
                own.fade = 1.0 - (1.0 - own.fade) * (1.0 - paint.fade);
                own.filters.extend(paint.filters.iter().cloned());
                own.image_filters.extend(paint.image_filters.iter().cloned());
                own.blend =
                    paint.blend.clone().or(own.blend.take().filter(|_| rule != "fold-src-over"));
            });
            if rule == "fold-without-bounds" { Node::Save(body) } else { saved(body) }
        }
        "luma-to-alpha" if paint.filters.iter().any(|filter| filter.0 == "luma") => {
            repaint(&mut body, &|own| {
                (own.fade, own.color) = (1.0 - own.color[1] * (1.0 - own.fade), [0.0; 3])
            });
            saved(body)
        }
        "mask-to-outer-clip" | "mask-to-bare-clip" => {
            let mut clips = mask_clips(&body.pop()?)?;
            clips.push(if rule == "mask-to-outer-clip" {
                layer(bounds, paint, body)
            } else {
                saved(body)
            });
            Node::Save(clips)
        }
        _ => return None,
    }])
}

/// The matrices and clips of a DstIn layer, with each draw as one more clip.
fn mask_clips(mask: &Node) -> Option<Program> {
    fn clips(body: &[Node]) -> Program {
        let clip = |node: &Node| match node {
            Node::Draw { what, .. } if what.0 == "paint" => Vec::new(),
            Node::Draw { what, edges, paint } => {
                vec![Node::Clip {
                    shape: what.clone(),
                    edges: *edges,
                    aliased: paint.aliased,
                    difference: false,
                }]
            }
            Node::Layer { body, .. } => clips(body),
            _ => vec![node.clone()],
        };
        body.iter().flat_map(clip).collect()
    }
    match mask {
        Node::Layer { paint: Paint { blend: Some(blend), .. }, body, .. } if blend.0 == "DstIn" => {
            Some(clips(body))
        }
        _ => None,
    }
}

fn repaint(body: &mut Program, change: &dyn Fn(&mut Paint)) {
    for node in body {
        match node {
            Node::Save(inner) => repaint(inner, change),
            _ => node.paint_mut().into_iter().for_each(change),
        }
    }
}

/// Around the draws, as if there were no matrices, strokes or effects.
fn hull(body: &[Node]) -> Option<Edges> {
    let boxes = body.iter().filter_map(|node| match node {
        Node::Draw { edges, .. } => Some(*edges),
        Node::Save(inner) | Node::Layer { body: inner, .. } => hull(inner),
        _ => None,
    });
    boxes.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])
}
