//! The operands of uninterpreted commands, as far as `skp_parser` prints them.

use super::{Dumper, data_name, outline, text};
use crate::export::command::describe;
use crate::export::command::{Source, named};
use crate::export::spell;
use crate::export::spell::POINT_MODES;
use crate::json::value::{Entry, Json, entry};
use crate::picture::{ClipOp, PaintId, PathId};
use crate::skp::cursor::{Span, words};
use crate::skp::{self, Cursor, SkpResources, op, tables};

pub fn image(resources: &SkpResources, span: &Span) -> Entry {
    let name = data_name(resources.digester().bytes("image", span));
    entry("image", Json::object([entry("data", name)]))
}

fn clip_op(mode: u32) -> Entry {
    entry("op", spell::clip_op(if mode & 1 == 1 { ClipOp::Intersect } else { ClipOp::Difference }))
}

impl Dumper<'_> {
    pub(super) fn operands(&self, op: u8, cursor: &mut Cursor) -> skp::Result<Json> {
        Ok(match op {
            _ if skp::unknown::is_unknown(op, self.resources.contents.scope.version) => {
                let operands = Json::row(words(cursor.take(cursor.remaining())?));
                named(&format!("UnknownOp{op}"), [entry("words", operands)])
            }
            op::RESET_CLIP => named("ResetClip", []),
            op::CLIP_REGION => named(
                "ClipRegion",
                [entry("region", outline::region(cursor)?), clip_op(cursor.word()?)],
            ),
            // Skia has no name for it.
            op::CLIP_SHADER => {
                let shader = self.carrier(cursor)?.shader;
                let shader = shader.map(|id| entry("shader", self.named_effect(id).write()));
                named("", shader.into_iter().chain([clip_op(cursor.word()?)]))
            }
            op::DRAW_CLEAR => {
                named("DrawClear", [entry("color", spell::packed_color(cursor.word()?))])
            }
            op::DRAW_BEHIND => {
                named("DrawPaint", [entry("paint", self.paint(PaintId(cursor.word()? - 1)))])
            }
            op::DRAW_ANNOTATION => annotation(cursor)?,
            op::DRAW_SHADOW => self.shadow(cursor)?,
            op::DRAW_DRAWABLE | op::DRAW_DRAWABLE_MATRIX => named("DrawDrawable", []),
            op::DRAW_QUAD => named("DrawEdgeAAQuad", []),
            op::DRAW_IMAGE_SET | op::DRAW_IMAGE_SET_UNSAMPLED => named("DrawEdgeAAImageSet", []),
            _ => {
                let _paint = cursor.word()?;
                self.after_paint(op, cursor)?
            }
        })
    }

    fn after_paint(&self, op: u8, cursor: &mut Cursor) -> skp::Result<Json> {
        Ok(match op {
            op::DRAW_TEXT_BLOB => text::dump(self.resources, cursor)?,
            op::DRAW_REGION => named("DrawRegion", [entry("region", outline::region(cursor)?)]),
            op::DRAW_DRRECT => named(
                "DrawDRRect",
                [
                    entry("outer", spell::rrect(cursor.rrect()?)),
                    entry("inner", spell::rrect(cursor.rrect()?)),
                ],
            ),
            op::DRAW_ARC => {
                let operands = [
                    entry("coords", spell::rect(cursor.rect()?)),
                    entry("startAngle", cursor.scalar()?),
                    entry("sweepAngle", cursor.scalar()?),
                    entry("useCenter", cursor.word()? != 0),
                ];
                named("DrawArc", operands)
            }
            op::DRAW_POINTS => {
                let mode = entry("mode", POINT_MODES[cursor.word()? as usize]);
                named("DrawPoints", [mode, entry("points", spell::points(cursor.array(8)?))])
            }
            op::DRAW_PATCH => patch(cursor)?,
            op::DRAW_VERTICES => named("DrawVertices", []),
            op::DRAW_ATLAS => named("DrawAtlas", []),
            _ => self.image_draw(op, cursor)?,
        })
    }

    fn image_draw(&self, op: u8, cursor: &mut Cursor) -> skp::Result<Json> {
        let index = cursor.word()?;
        let span = &self.resources.contents.tables.images[index as usize];
        let mut entries = vec![image(self.resources, span)];
        let sampling = |cursor: &mut Cursor| match op {
            op::DRAW_IMAGE | op::DRAW_IMAGE_RECT => {
                cursor.sampling(self.resources.contents.scope.version)
            }
            _ => Ok(skp::Sampling::default()),
        };
        if matches!(op, op::DRAW_IMAGE | op::DRAW_IMAGE_UNSAMPLED) {
            entries.extend([
                entry("coords", spell::point(cursor.point()?)),
                entry("sampling", spell::sampling(sampling(cursor)?)),
            ]);
            entries.push(entry("uniqueID", index + 1));
            let encoded = tables::image(&mut Cursor::within(&self.resources.file, span.clone()))?;
            entries.extend(png_size(encoded).into_iter().flatten());
            return Ok(named("DrawImage", entries));
        }
        let is_lattice = !matches!(op, op::DRAW_IMAGE_RECT | op::DRAW_IMAGE_RECT_UNSAMPLED);
        if op == op::DRAW_IMAGE_NINE {
            let [left, top, right, bottom] = integers(cursor)?;
            entries.push(entry(
                "lattice",
                Json::object(divisions(&[left, right], &[top, bottom], None)),
            ));
        } else if is_lattice {
            entries.push(entry("lattice", lattice(cursor)?));
        } else if op == op::DRAW_IMAGE_RECT || cursor.bool()? {
            entries.push(entry("src", spell::rect(cursor.rect()?)));
        }
        let target = cursor.rect()?;
        entries.push(entry("dst", spell::rect(target)));
        if !is_lattice {
            entries.push(entry("sampling", spell::sampling(sampling(cursor)?)));
            entries.extend((cursor.word()? == 0).then(|| entry("strict", true)));
        }
        entries.push(entry("shortDesc", describe(target)));
        Ok(named(if is_lattice { "DrawImageLattice" } else { "DrawImageRect" }, entries))
    }

    fn shadow(&self, cursor: &mut Cursor) -> skp::Result<Json> {
        let operands = [
            entry("path", self.path(PathId(cursor.word()? - 1))),
            entry("zPlane", Json::row(cursor.scalars::<3>()?)),
            entry("lightPositions", Json::row(cursor.scalars::<3>()?)),
            entry("lightRadius", cursor.scalar()?),
            entry("ambientColor", spell::packed_color(cursor.word()?)),
            entry("spotColor", spell::packed_color(cursor.word()?)),
        ];
        let flags = cursor.word()?;
        let set = [("transparentOccluder", 1), ("geometricOnly", 2)]
            .into_iter()
            .filter(|(_, bit)| flags & bit != 0);
        Ok(named("DrawShadow", operands.into_iter().chain(set.map(|(key, _)| entry(key, true)))))
    }
}

/// `skp_parser` decodes the image for its size. Skia stores most as PNG, whose header says it.
fn png_size(encoded: &[u8]) -> Option<[Entry; 2]> {
    let (&[width, height], _) = encoded.strip_prefix(b"\x89PNG")?.get(12..20)?.as_chunks() else {
        return None;
    };
    Some([entry("width", u32::from_be_bytes(width)), entry("height", u32::from_be_bytes(height))])
}

fn annotation(cursor: &mut Cursor) -> skp::Result<Json> {
    let (rect, key) = (cursor.rect()?, String::from_utf8_lossy(cursor.string()?));
    let operands = [
        entry("coords", spell::rect(rect)),
        entry("key", &*key),
        entry("value", &*String::from_utf8_lossy(cursor.array(1)?)),
        entry("shortDesc", format!("{} {key}", describe(rect))),
    ];
    Ok(named("DrawAnnotation", operands))
}

fn patch(cursor: &mut Cursor) -> skp::Result<Json> {
    let mut entries = vec![entry("cubics", spell::points(cursor.items(12, 8)?))];
    let has = cursor.word()?;
    if has & 2 != 0 {
        entries.push(entry(
            "colors",
            Json::array(words(cursor.items(4, 4)?).map(spell::packed_color)),
        ));
    }
    if has & 1 != 0 {
        entries.push(entry("textureCoords", spell::points(cursor.items(4, 8)?)));
    }
    Ok(named("DrawPatch", entries))
}

fn integers(cursor: &mut Cursor) -> skp::Result<[i32; 4]> {
    Ok([cursor.word()?, cursor.word()?, cursor.word()?, cursor.word()?].map(|word| word as i32))
}

fn divisions(x: &[i32], y: &[i32], bounds: Option<[i32; 4]>) -> Vec<Entry> {
    let mut entries = vec![entry("xCount", x.len() as u32), entry("yCount", y.len() as u32)];
    entries.extend(bounds.map(|bounds| entry("bounds", Json::row(bounds))));
    entries
        .extend([entry("xDivs", Json::array(x.to_vec())), entry("yDivs", Json::array(y.to_vec()))]);
    entries
}

fn lattice(cursor: &mut Cursor) -> skp::Result<Json> {
    let [x, y] = [cursor.array(4)?, cursor.array(4)?]
        .map(|list| words(list).map(|word| word as i32).collect::<Vec<_>>());
    let cells = cursor.array(1)?;
    let _colors = cursor.items(cells.len() as u32, 4)?;
    let mut entries = divisions(&x, &y, Some(integers(cursor)?));
    let rows =
        cells.chunks(x.len() + 1).map(|row| Json::array(row.iter().map(|&cell| u32::from(cell))));
    entries.extend((!cells.is_empty()).then(|| entry("flags", Json::array(rows))));
    Ok(Json::object(entries))
}
