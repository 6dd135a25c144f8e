//! Runs of text in JSON.

use super::error::{Invalid, Parsed};
use super::keys::SCALE_OR_SKEW;
use super::value::Json;
use crate::picture::extent::{GlyphReach, TextExtent, em};
use crate::picture::{Point, Rect};

pub const DEFAULT_SIZE: f32 = 12.0;
pub const EDGINGS: [&str; 3] = ["alias", "antialias", "subpixelantialias"];

pub fn size(font: &Json) -> Parsed<f32> {
    Ok(font.optional("textSize", Json::scalar)?.unwrap_or(DEFAULT_SIZE))
}

/// The scale and the skew, as far as they are printed. One alone could be either.
pub fn scale_or_skew(font: &Json) -> Parsed<Vec<f32>> {
    let entries = font.entries().iter().filter(|(key, _)| key == SCALE_OR_SKEW);
    entries.map(|(_, value)| value.scalar()).collect()
}

/// Where each glyph stands, unless the font's own advances place them.
pub fn origins(run: &Json) -> Parsed<Option<Vec<Point>>> {
    let offset = run.optional("coords", Json::point)?.unwrap_or_default();
    let origin = |at: &Json| match at {
        Json::Number(_) | Json::Scalar(_) => at.scalar().map(|x| Point { x, ..offset }),
        _ => at.point(),
    };
    let origins = run.optional("positions", |positions| positions.list(origin))?;
    let glyphs = run.required("glyphs", Json::items)?.len();
    if glyphs == 0 || origins.as_ref().is_some_and(|origins| origins.len() != glyphs) {
        return Err(Invalid::expected("some glyphs, and a position for each"));
    }
    Ok(origins)
}

pub fn origin(command: &Json) -> Parsed<Point> {
    Ok(Point { x: command.required("x", Json::scalar)?, y: command.required("y", Json::scalar)? })
}

/// The size, the scale and the skew of a run's font.
fn proportions(run: &Json) -> Parsed<[f32; 3]> {
    let font = run.required("font", Ok)?;
    Ok(match scale_or_skew(font)?[..] {
        [scale, skew] => [size(font)?, scale, skew],
        [either] => [size(font)?, either, either],
        _ => [size(font)?, 1.0, 0.0],
    })
}

pub fn largest_em(command: &Json) -> Parsed<f32> {
    let fonts = command.required("runs", |runs| runs.list(proportions))?;
    Ok(fonts.into_iter().map(|[size, scale, skew]| em(size, scale, skew)).fold(0.0, f32::max))
}

pub fn extent(command: &Json) -> Parsed<Option<Rect>> {
    let mut extent = TextExtent::new(command.required("bounds", Json::rect)?);
    for run in command.required("runs", Json::items)? {
        let reach = GlyphReach::new(proportions(run)?, None);
        let font = run.required("font", Ok)?;
        let may_stray = font.optional("edging", Json::text)? == Some(EDGINGS[0])
            && font.optional("hinting", Json::text)? != Some("none");
        if may_stray || font.optional("fakeBoldText", Json::bool)? == Some(true) {
            return Ok(None);
        }
        let Some(origins) = origins(run)? else { return Ok(None) };
        extent.add_run(origins.into_iter(), &reach);
    }
    Ok(extent.drawn_at(origin(command)?))
}

pub fn asks_for_lcd(command: &Json) -> Parsed<bool> {
    let asks = |run: &Json| {
        Ok(run.required("font", Ok)?.optional("edging", Json::text)? == Some(EDGINGS[2]))
    };
    Ok(command.required("runs", |runs| runs.list(asks))?.contains(&true))
}
