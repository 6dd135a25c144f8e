//! A picture as an indented listing, for people.

pub mod assets;
mod naming;
pub mod paint;

use std::fmt::Write;

use crate::picture::{
    ClipOp, Command, ContentKind, Digest, Layer, Matrix, Naming, Outline, Picture, Point, RRect,
    Rect, Shape, Subject,
};

/// Deeper commands are indented no further, so that lines stay short.
const MAX_INDENT: usize = 40;

/// One line for each command, with its index.
pub fn render(picture: &Picture) -> String {
    let width = picture.commands.len().saturating_sub(1).to_string().len();
    let (mut listing, mut depth) = (String::new(), 0_usize);
    for (index, command) in picture.commands.iter().enumerate() {
        if *command == Command::Restore {
            depth = depth.saturating_sub(1);
        }
        let indent = 2 * depth.min(MAX_INDENT);
        _ = writeln!(listing, "{index:width$}  {:indent$}{}", "", describe(picture, index));
        if command.opens_block() {
            depth += 1;
        }
    }
    listing
}

/// One line, with no text from the file but the letters of a command's name. What is not shown is told apart by a short digest.
pub fn describe(picture: &Picture, index: usize) -> String {
    let paint = |id| paint::describe(picture, picture.paint(id));
    let content = |id| fingerprint(picture, Subject::Content(id));
    let name = |id| naming::name(picture, id);
    let words = match picture.commands[index] {
        Command::Save => vec!["Save".into()],
        Command::Restore => vec!["Restore".into()],
        Command::SaveBehind(id) => vec!["SaveBehind".into(), content(id)],
        Command::SaveLayer(Layer { bounds, paint: id, extras }) => vec![
            "SaveLayer".into(),
            bounds.map(|bounds| format!("bounds={}", rect(&bounds))).unwrap_or_default(),
            id.map(paint).unwrap_or_default(),
            extras.map(|id| format!("{}={}", name(id), content(id))).unwrap_or_default(),
        ],
        Command::Transform { matrix: id, spelling } => {
            let verb = if spelling.replaces() { "SetMatrix" } else { "Concat" };
            vec![verb.into(), matrix(picture.matrix(id))]
        }
        Command::Clip { shape: outline, op, anti_alias } => vec![
            format!("Clip{}", shape(picture, outline)),
            if op == ClipOp::Difference { "difference" } else { "" }.into(),
            if anti_alias { "aa" } else { "" }.into(),
        ],
        Command::DrawPaint(id) => vec!["DrawPaint".into(), paint(id)],
        Command::Draw { shape: outline, paint: id } => {
            vec![format!("Draw{}", shape(picture, outline)), paint(id)]
        }
        Command::DrawContent { kind, content: id, paint: paint_id } => vec![
            match kind {
                ContentKind::Image => "DrawImage".into(),
                ContentKind::Text => "DrawText".into(),
                ContentKind::Outline | ContentKind::Batch => name(id),
            },
            content(id),
            picture
                .resources
                .extent(id)
                .map(|extent| format!("within {}", rect(&extent)))
                .unwrap_or_default(),
            paint_id.map(paint).unwrap_or_default(),
        ],
        Command::Other { content: id, .. } => vec![name(id), content(id)],
    };
    join(words)
}

fn join(mut words: Vec<String>) -> String {
    words.retain(|word| !word.is_empty());
    words.join(" ")
}

pub fn fingerprint(picture: &Picture, subject: Subject) -> String {
    let resources = &picture.resources;
    let naming =
        if resources.ranked_blobs().is_some() { Naming::ByRank } else { Naming::AsPrinted };
    let [a, b, c, ..]: Digest = resources.digest(subject, naming);
    format!("@{a:02x}{b:02x}{c:02x}")
}

/// The shortest text that reads back the same, with an exponent where that is shorter.
fn number(value: f32) -> String {
    if value == 0.0 || (1e-5..1e9).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}

fn numbers(values: &[f32]) -> String {
    values.iter().copied().map(number).collect::<Vec<_>>().join(" ")
}

pub fn rect(rect: &Rect) -> String {
    format!("[{}]", numbers(&rect.edges()))
}

fn rrect(RRect { rect: bounds, radii }: &RRect) -> String {
    let radius = |Point { x, y }: Point| {
        if x == y { number(x) } else { format!("{}x{}", number(x), number(y)) }
    };
    let radii =
        if *radii == [radii[0]; 4] { radius(radii[0]) } else { radii.map(radius).join(",") };
    format!("{} radius={radii}", rect(bounds))
}

fn shape(picture: &Picture, shape: Shape) -> String {
    match shape {
        Shape::Rect(bounds) => format!("Rect {}", rect(&bounds)),
        Shape::Oval(bounds) => format!("Oval {}", rect(&bounds)),
        Shape::RRect(id) => format!("RRect {}", rrect(&picture.rrect(id))),
        Shape::Path(id) => {
            let path = picture.resources.path(id);
            let outline = match (&path.outline, path.hull()) {
                (Outline::RRect(round), _) => rrect(round),
                (Outline::Verbs { verbs, .. }, Some(hull)) => {
                    format!("{} verbs within {}", verbs.len(), rect(&hull))
                }
                (Outline::Verbs { verbs, .. }, None) => format!("{} verbs", verbs.len()),
            };
            let fill = ["", " even-odd", " inverse", " inverse even-odd"][path.fill as usize];
            format!("Path {} {outline}{fill}", fingerprint(picture, Subject::Path(id)))
        }
    }
}

fn matrix(matrix: &Matrix) -> String {
    match matrix.as_affine() {
        Some([1.0, 0.0, 0.0, 0.0, 1.0, 0.0]) => "identity".into(),
        Some([1.0, 0.0, x, 0.0, 1.0, y]) => format!("translate({})", numbers(&[x, y])),
        Some([x, 0.0, 0.0, 0.0, y, 0.0]) => format!("scale({})", numbers(&[x, y])),
        Some(entries) => format!("[{}; {}]", numbers(&entries[..3]), numbers(&entries[3..])),
        None => format!("[{}]", matrix.0.map(|row| numbers(&row)).join("; ")),
    }
}
