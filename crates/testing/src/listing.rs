//! Writes a program as a listing, which `tests/support/listing.rs` turns into a dump.
//!
//! Skia's recorder drops idle commands and folds some layers. A listing keeps them, so that Skia
//! first meets them when it loads the picture.

use fastrand::Rng;

use crate::given::Fill;
use crate::parts::{Palette, affine, any, color_matrix, pick, polygon};
use crate::program::{Edges, Node, Paint, Part, SIDE};

/// `None` if it has a part that a listing cannot say.
pub fn listing(program: &[Node]) -> Option<String> {
    Some(format!("size {SIDE} {SIDE}\n{}", lines(program)?))
}

fn lines(program: &[Node]) -> Option<String> {
    program.iter().map(|node| Some(command(node)? + "\n")).collect()
}

fn command(node: &Node) -> Option<String> {
    Some(match node {
        Node::Save(body) => format!("save\n{}restore", lines(body)?),
        Node::Layer { bounds, paint, extra, body } => {
            let bounds = bounds.map_or(String::new(), |it| format!(" bounds={}", joined(&it, ",")));
            let paint = if *paint == Paint::default() { String::new() } else { options(paint)? };
            let backdrop = match extra {
                None => "",
                Some(extra) => (extra.0 == "backdrop").then_some(" backdrop=blur:3")?,
            };
            format!("layer{bounds}{paint}{backdrop}\n{}restore", lines(body)?)
        }
        Node::Matrix(part) if part.0 == "affine" => {
            let (entries, replaces) = affine(part);
            format!("{} {}", if replaces { "setmatrix" } else { "matrix" }, joined(&entries, " "))
        }
        Node::Shift([x, y]) => format!("translate {x} {y}"),
        Node::Idle(part) if part.0 == "identity" => "scale 1 1".to_owned(),
        Node::Clip { shape: kind, edges, aliased, difference } => {
            let flags = [flag(*difference, " difference"), flag(*aliased, " aliased")].concat();
            format!("clip {}{flags}", shape(kind, *edges))
        }
        Node::Draw { what, edges: edges @ [left, top, _, bottom], paint } => {
            let geometry = match &*what.0 {
                "paint" => "paint".to_owned(),
                "image" => format!("image {}", joined(edges, " ")),
                "text" => format!("text {left} {bottom} size=36 advance={}", 2 + what.1 % 2 * 18),
                "points" => {
                    let points = [left + 6.0, top + 6.0, left + 12.0, top + 12.0];
                    format!("points {} stroke=12", joined(&points, " "))
                }
                _ => shape(what, *edges),
            };
            geometry + &options(paint)?
        }
        _ => return None,
    })
}

fn joined(numbers: &[f32], separator: &str) -> String {
    numbers.iter().map(f32::to_string).collect::<Vec<_>>().join(separator)
}

fn flag(is_set: bool, word: &str) -> &str {
    if is_set { word } else { "" }
}

fn shape(part: &Part, edges: Edges) -> String {
    let numbers = joined(&edges, " ");
    match &*part.0 {
        "rect" | "oval" => format!("{} {numbers}", part.0),
        "round" => format!("rrect {numbers} {}", part.1),
        "rrect" => format!("rrect {numbers} {}", 2 + part.1 % 7),
        _ => {
            let (corners, fill) = polygon(part, edges);
            let fill = match fill {
                Fill::Winding => "",
                Fill::EvenOdd => " evenodd",
                Fill::Inverse => " inverse",
            };
            format!("path {}{fill}", joined(corners.as_flattened(), " "))
        }
    }
}

fn options(paint: &Paint) -> Option<String> {
    let [red, green, blue] = paint.color.map(|channel| (channel * 255.0).round() as u8);
    let mut words = vec![format!(" #{red:02x}{green:02x}{blue:02x}")];
    words.extend((paint.fade != 0.0).then(|| format!("alpha={}", 1.0 - paint.fade)));
    words.extend(paint.aliased.then(|| "aliased".to_owned()));
    words.extend(paint.stroke.map(|(width, _)| format!("stroke={width}")));
    words.extend(paint.blend.iter().map(|blend| format!("blend={}", blend.0)));
    if let Some(part) = &paint.shader {
        words.push(format!("gradient={}", gradient(part)?));
    }
    if let Some(part) = &paint.mask_filter {
        words.push((part.0 == "blur").then_some("blur=3")?.to_owned());
    }
    if !paint.filters.is_empty() {
        let filters: Option<Vec<_>> = paint.filters.iter().rev().map(color_filter).collect();
        words.push(format!("filter={}", filters?.join("+")));
    }
    if !paint.image_filters.is_empty() {
        words.push(format!("imagefilter={}", image_filter(&paint.image_filters)?));
    }
    paint.path_effect.is_none().then(|| words.join(" "))
}

fn gradient(part: &Part) -> Option<String> {
    let random = &mut part.details();
    let mut kind = pick(random, &["linear", "linear", "radial", "sweep"]);
    let mut tile = pick(random, &["clamp", "clamp", "repeat", "mirror"]);
    let mut alphas = pick(random, &["1,1", "1,1,1"]);
    match &*part.0 {
        "opaque" => {}
        "translucent" => alphas = pick(random, &["1,0.25", "1,0,1"]),
        "decal" => tile = "decal",
        "conical" => kind = "conical",
        _ => return None,
    }
    Some(format!("{kind},{tile},{alphas}"))
}

fn color_filter(part: &Part) -> Option<String> {
    let random = &mut part.details();
    let color =
        |random: &mut Rng| format!("#{:06x}{}", random.u32(..1 << 24), pick(random, &["", "a0"]));
    Some(match &*part.0 {
        "luma" | "gray" | "invert" | "flood" => part.0.clone(),
        "fade" => pick(random, &["fade", "boost"]).to_owned(),
        "tint" => format!("tint:{}", color(random)),
        "blend" => format!("tint:{}:{}", color(random), pick(random, &["SrcOver", "SrcATop"])),
        "quarters" => format!("matrix:{}", joined(&color_matrix(part), ",")),
        _ => return None,
    })
}

/// In a listing, only an offset takes an input.
fn image_filter(stages: &[Part]) -> Option<String> {
    let (last, earlier) = stages.split_last()?;
    let random = &mut last.details();
    Some(match (&*last.0, earlier) {
        ("blur", []) => "blur:3".to_owned(),
        ("tiled-blur", []) => format!("blur:3:{}", pick(random, &["clamp", "mirror"])),
        ("color", []) => {
            format!("color:{}", color_filter(&any(random, Palette::LISTING.color_filters))?)
        }
        ("offset", []) => "offset:8,8".to_owned(),
        ("offset", _) => {
            format!("offset:{}:{}", pick(random, &["0,0", "8,8"]), image_filter(earlier)?)
        }
        _ => return None,
    })
}
