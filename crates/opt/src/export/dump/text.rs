//! Text blobs, in a command and in an embedded picture.

use super::data_name;
use crate::export::command::describe;
use crate::export::command::named;
use crate::export::spell;
use crate::export::spell::{DEFAULT_HINTING, FONT_FLAGS, HINTINGS};
use crate::json::keys::SCALE_OR_SKEW;
use crate::json::text::{DEFAULT_SIZE, EDGINGS};
use crate::json::value::{Json, entry};
use crate::picture::{Point, Rect};
use crate::skp::cursor::{Span, floats, words};
use crate::skp::text::{self, Font, Positioning, Run};
use crate::skp::{self, Cursor, SkpResources};

fn read<'a>(resources: &'a SkpResources, blob: &Span) -> skp::Result<(Rect, Vec<Run<'a>>)> {
    let (mut cursor, mut runs) = (Cursor::within(&resources.file, blob.clone()), Vec::new());
    Ok((text::read(&mut cursor, &resources.contents.scope, |run| runs.push(run))?, runs))
}

pub fn dump(resources: &SkpResources, operands: &mut Cursor) -> skp::Result<Json> {
    let (bounds, runs) =
        read(resources, &resources.contents.tables.blobs[operands.word()? as usize - 1])?;
    let Point { x, y } = operands.point()?;
    let placed = Rect::new(bounds.left + x, bounds.top + y, bounds.right + x, bounds.bottom + y);
    let operands = [
        entry("x", x),
        entry("y", y),
        entry("bounds", spell::rect(bounds)),
        entry("runs", Json::array(runs.iter().map(|run| dump_run(resources, run)))),
        entry("shortDesc", describe(placed)),
    ];
    Ok(named("DrawTextBlob", operands))
}

fn dump_run(resources: &SkpResources, run: &Run) -> Json {
    let glyphs = run.glyphs.as_chunks().0.iter().map(|&glyph| u32::from(u16::from_le_bytes(glyph)));
    let positions = match run.positioning {
        Positioning::Advances => None,
        Positioning::Horizontal => Some(Json::array(floats(run.positions))),
        Positioning::Full => Some(spell::points(run.positions)),
        Positioning::Transformed => Some(Json::Array([].into())),
    };
    let entries = [
        run.source.map(|(_, text)| entry("text", &*String::from_utf8_lossy(text))),
        Some(entry("font", dump_font(resources, &run.font))),
        Some(entry("coords", spell::point(run.offset))),
        Some(entry("glyphs", Json::array(glyphs))),
        positions.map(|positions| entry("positions", positions)),
        run.source.map(|(clusters, _)| entry("clusters", Json::array(words(clusters)))),
    ];
    Json::object(entries.into_iter().flatten())
}

fn dump_font(resources: &SkpResources, font: &Font) -> Json {
    let flags = FONT_FLAGS.iter().filter(|(_, bit)| font.packed & bit != 0);
    let (edging, hinting) = ((font.packed >> 2 & 3) as usize, (font.packed & 3) as usize);
    // A font with no typeface gets Skia's empty one.
    let typeface = font
        .typeface
        .map_or([0; 32], |index| resources.digester().typeface(&resources.contents.scope, index));
    let rest = [
        (font.size != DEFAULT_SIZE).then(|| entry("textSize", font.size)),
        (font.scale_x != 1.0).then(|| entry(SCALE_OR_SKEW, font.scale_x)),
        (font.skew_x != 0.0).then(|| entry(SCALE_OR_SKEW, font.skew_x)),
        Some(entry("edging", *EDGINGS.get(edging).unwrap_or(&EDGINGS[0]))),
        (hinting != DEFAULT_HINTING).then(|| entry("hinting", HINTINGS[hinting])),
        Some(entry("typeface", Json::object([entry("data", data_name(typeface))]))),
    ];
    Json::object(flags.map(|&(key, _)| entry(key, true)).chain(rest.into_iter().flatten()))
}

/// The values that Skia flattens a blob to.
pub fn fields(resources: &SkpResources, blob: &Span) -> skp::Result<Vec<(&'static str, Json)>> {
    let (bounds, runs) = read(resources, blob)?;
    let mut fields = vec![("rect", spell::rect(bounds))];
    for Run { positioning, offset, font, glyphs, positions, source } in runs {
        fields.push(("int", (glyphs.len() as u32 / 2).into()));
        fields.push(("int", (positioning as u32 | u32::from(source.is_some()) << 8).into()));
        fields.extend(source.map(|(_, text)| ("int", (text.len() as u32).into())));
        fields.extend([("point", spell::point(offset)), ("int", (font.packed as i32).into())]);
        let has = |bit| font.packed & bit != 0;
        let optional = [
            (!has(text::SIZE_IS_BYTE)).then(|| ("scalar", font.size.into())),
            has(text::HAS_SCALE).then(|| ("scalar", font.scale_x.into())),
            has(text::HAS_SKEW).then(|| ("scalar", font.skew_x.into())),
            has(text::HAS_TYPEFACE).then(|| {
                ("typeface", format!("{:#x}", font.typeface.map_or(0, |index| index + 1)).into())
            }),
        ];
        fields.extend(optional.into_iter().flatten());
        let arrays =
            [glyphs, positions].into_iter().chain(source.into_iter().flat_map(<[_; 2]>::from));
        fields.extend(arrays.map(|bytes| ("byteArray", spell::bytes(bytes))));
    }
    fields.push(("int", 0.into()));
    Ok(fields)
}
