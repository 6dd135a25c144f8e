//! From the runs of a dump back to a text blob, in the stand-in typeface.

use super::{Builder, stand_in};
use crate::export::binary::output::Output;
use crate::export::spell::{DEFAULT_HINTING, FONT_FLAGS, HINTINGS};
use crate::json::error::Parsed;
use crate::json::text::{self, EDGINGS};
use crate::json::value::Json;
use crate::skp::text::{HAS_SCALE, HAS_SKEW, HAS_TYPEFACE, Positioning};

impl Builder<'_> {
    /// The index of the one typeface.
    pub(super) fn typeface(&mut self) -> u32 {
        (self.has_text, self.stand_ins) = (true, true);
        1
    }

    pub(super) fn blob(&mut self, command: &Json) -> Parsed<u32> {
        let mut out = Vec::new();
        out.rect(&command.required("bounds", Json::rect)?);
        for run in command.required("runs", Json::items)? {
            self.run(&mut out, run)?;
        }
        out.word(0);
        Ok(self.blobs.add(&out))
    }

    fn run(&mut self, out: &mut Vec<u8>, run: &Json) -> Parsed<()> {
        let glyphs = run.required("glyphs", |glyphs| glyphs.list(Json::word))?;
        let origins = text::origins(run)?;
        out.word(glyphs.len() as u32);
        out.word(if origins.is_some() { Positioning::Full } else { Positioning::Advances } as u32);
        let offset = run.optional("coords", Json::scalars::<2>)?.filter(|_| origins.is_none());
        out.scalars(&offset.unwrap_or_default());
        self.font(out, run.required("font", Ok)?)?;
        let glyph = |id| ((id % stand_in::GLYPHS) as u16).to_le_bytes();
        out.byte_array(&glyphs.into_iter().flat_map(glyph).collect::<Vec<_>>());
        out.sized(|out| origins.iter().flatten().for_each(|at| out.scalars(&[at.x, at.y])));
        Ok(())
    }

    fn font(&mut self, out: &mut Vec<u8>, font: &Json) -> Parsed<()> {
        /// On by default, and never printed.
        const BASELINE_SNAP: u32 = 1 << 9;
        let edging = font.optional("edging", |name| name.one_of(&EDGINGS))?.unwrap_or(1);
        let hinting =
            font.optional("hinting", |name| name.one_of(&HINTINGS))?.unwrap_or(DEFAULT_HINTING);
        let mut packed =
            HAS_SCALE | HAS_SKEW | HAS_TYPEFACE | BASELINE_SNAP | (edging << 2 | hinting) as u32;
        for (key, bit) in FONT_FLAGS {
            packed |= if font.flag(key)? { bit } else { 0 };
        }
        let (scale, skew) = match text::scale_or_skew(font)?[..] {
            [scale, skew] => (scale, skew),
            // Chromium fakes italics with a skew of -1/4.
            [skew] if skew < 0.0 => (1.0, skew),
            [scale] => (scale, 0.0),
            _ => (1.0, 0.0),
        };
        out.word(packed);
        out.scalars(&[text::size(font)?, scale, skew]);
        out.word(self.typeface());
        Ok(())
    }
}
