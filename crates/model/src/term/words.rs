//! How each term is spelled in Lean.

use std::fmt::{self, Display, Formatter};

use super::number::{Channel, as_hex};
use super::{Blend, Filter, Filtering, ImageFilter, LayerPaint, Paint, Shader, Shape, Term};
use crate::facts::{Edge, Factor};

fn joined(items: impl IntoIterator<Item: Display>, separator: &str) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(separator)
}

fn spaced(items: impl IntoIterator<Item: Display>) -> String {
    joined(items, " ")
}

/// The term's own words. The [`Printer`](super::Printer) adds its parts.
impl Display for Term {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Shape(shape, bounds) => write!(out, "{shape} {}", spaced(bounds)),
            Self::Spelled { spelling, .. } => write!(out, "spelled {spelling}"),
            Self::Paint(paint) => paint.fmt(out),
            Self::LayerPaint(paint) => paint.fmt(out),
            Self::Transform { replaces, entries: entries @ [sx, kx, tx, ky, sy, ty] } => {
                match [sx, kx, ky, sy].map(|entry| entry.value()) {
                    _ if *replaces => write!(out, "setMatrix {}", spaced(entries)),
                    [1.0, 0.0, 0.0, 1.0] => write!(out, "translate {tx} {ty}"),
                    _ => write!(out, "concat {}", spaced(entries)),
                }
            }
            Self::Clip { is_difference: false, .. } => out.write_str("clip"),
            Self::Clip { is_difference: true, .. } => out.write_str("clipOut"),
            Self::DrawPaint(_) => out.write_str("drawPaint"),
            Self::Draw { overlaps: true, .. } => out.write_str("drawOverlapping"),
            Self::Draw { overlaps: false, .. } => out.write_str("draw"),
            Self::Foreign(content) => write!(out, "foreign {content}"),
            Self::Untouched(run) => write!(out, "untouched {run}"),
            Self::Block { layer: None, .. } => out.write_str("save"),
            Self::Block { layer: Some(_), .. } => out.write_str("saveLayer"),
            Self::Seq(..) => out.write_str(";;"),
            Self::Skip => out.write_str("skip"),
        }
    }
}

impl Display for Shape {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let word = |edge| match edge {
            Edge::Hard => "hard",
            Edge::Soft => "soft",
            Edge::SoftPath => "softPath",
            Edge::SoftRect => "softRect",
        };
        match *self {
            Self::Rect(edge) => write!(out, "rect {}", word(edge)),
            Self::RRect { radii, largest: [x, y], edge } => {
                write!(out, "rrect {radii} {x} {y} {}", word(edge))
            }
            Self::Path(outline, edge) => write!(out, "path {outline} {}", word(edge)),
            Self::Stroke { outline, width, edge } => {
                write!(out, "stroke {outline} {width} {}", word(edge))
            }
            Self::Image(outline, edge) => write!(out, "image {outline} {}", word(edge)),
            Self::Inverse(outline, edge) => write!(out, "inverse {outline} {}", word(edge)),
            Self::Near(edge) => write!(out, "near {}", word(edge)),
            Self::Glyphs => out.write_str("glyphs"),
            Self::AtLeast(rest) => write!(out, "atLeast {rest}"),
        }
    }
}

impl Display for Paint {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Shaded {
                shader: Shader::Solid([red, green, blue]),
                alpha,
                ref filters,
                blend: Blend::SRC_OVER,
            } if filters.is_empty() => match as_hex([red, green, blue, alpha]) {
                Some((word, hex)) => write!(out, "{word} {hex:#010x}"),
                None => write!(out, "rgba {}", spaced([red, green, blue, alpha].map(Channel))),
            },
            Self::Shaded { ref shader, alpha, ref filters, blend } => {
                let (alpha, filters) = (Channel(alpha), joined(filters, ", "));
                write!(out, "Paint.mk ({shader}) {alpha} [{filters}] {blend}")
            }
            Self::Uninterpreted(content, blend) => write!(out, "uninterpreted {content} {blend}"),
        }
    }
}

impl Display for Shader {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Solid(color) => write!(out, ".solid {}", spaced(color.map(Channel))),
            Self::Opaque { content, has_seams } => write!(out, ".opaque {content} {has_seams}"),
            Self::Other { content, has_seams } => write!(out, ".other {content} {has_seams}"),
            Self::Gradient { content, has_seams, is_opaque, layout, stops } => {
                let stops =
                    stops.iter().map(|stop| format!("⟨{}⟩", joined(stop.map(Channel), ", ")));
                write!(
                    out,
                    ".gradient {content} {has_seams} {is_opaque} {layout} [{}]",
                    joined(stops, ", ")
                )
            }
        }
    }
}

impl Display for Filter {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Fade(alpha) => write!(out, ".fade {}", Channel(*alpha)),
            Self::Luma => out.write_str(".luma"),
            Self::Matrix { content, is_affine, rows } => {
                let word = if *is_affine { "affine" } else { "matrix" };
                let rows = rows.iter().map(|row| format!("⟨{}⟩", joined(row, ", ")));
                write!(out, ".{word} {content} [{}]", joined(rows, ", "))
            }
            Self::Tint(color) => write!(out, ".tint {}", spaced(color.map(Channel))),
        }
    }
}

impl Display for Blend {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let word = |factor| match factor {
            Factor::Zero => "zero",
            Factor::One => "one",
            Factor::Alpha => "alpha",
            Factor::Inverse => "inverse",
        };
        match *self {
            Self::SRC_OVER => out.write_str("srcOver"),
            Self::DST_IN => out.write_str("dstIn"),
            Self::PorterDuff(source, backdrop) => {
                write!(out, "(.porterDuff .{} .{})", word(source), word(backdrop))
            }
            Self::Mix(mode) => write!(out, "(.mix {mode})"),
            Self::Other(mode) => write!(out, "(.other {mode})"),
            Self::Lcd => out.write_str(".lcd"),
        }
    }
}

impl Display for Filtering {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match self.reach {
            Some(reach) => write!(out, "⟨{}, some {reach}⟩", self.content),
            None => write!(out, "⟨{}, none⟩", self.content),
        }
    }
}

impl Display for LayerPaint {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let bounds = self.bounds.map_or("none".to_owned(), |it| format!("(box {})", spaced(it)));
        match self.image_filter {
            ImageFilter::None => write!(out, "layer {bounds}"),
            ImageFilter::Color => write!(out, "paddedLayer {bounds}"),
            ImageFilter::Other(whole) => write!(out, "filteredLayer {bounds} {whole}"),
            ImageFilter::PartlyIdle { working, whole } => {
                write!(out, "idlyFilteredLayer {bounds} {working} {whole}")
            }
        }?;
        write!(out, " [{}] {}", joined(&self.filters, ", "), self.blend)
    }
}
