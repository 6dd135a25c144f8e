//! The operands of a command that is carried along as it was printed.

use super::error::Parsed;
use super::text;
use super::value::Json;
use crate::picture::{Rect, extent};

pub struct Content {
    /// A command without the paint of a `DrawContent`, or the extras of a layer.
    pub operands: Json,
    /// Counts from 1 among the commands of its name, if the dump leaves out some of its operands.
    pub occurrence: Option<u32>,
}

impl Content {
    pub fn name(&self) -> &str {
        self.operands.required("command", Json::text).unwrap_or_default()
    }

    pub(super) fn extent(&self) -> Parsed<Option<Rect>> {
        let rect = |key| self.operands.required(key, Json::rect);
        let rrect = |key| self.operands.required(key, Json::rrect);
        let scalar = |key| self.operands.required(key, Json::scalar);
        Ok(match self.name() {
            "DrawImageRect" => extent::of_image(rect("src")?, rect("dst")?),
            "DrawDRRect" => extent::of_ring(&rrect("outer")?, &rrect("inner")?),
            "DrawArc" => {
                extent::of_arc(rect("coords")?, scalar("startAngle")?, scalar("sweepAngle")?)
            }
            "DrawTextBlob" => text::extent(&self.operands)?,
            _ => None,
        })
    }
}
