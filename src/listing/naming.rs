//! What to call the commands that are carried along, for people.

use crate::file::Source;
use crate::json::Content;
use crate::picture::{ContentId, Picture};
use crate::skp::op::{self, layer};
use crate::skp::{CHECKED, Cursor, ops};

/// Skia's name for a command, or for a layer what it has besides bounds and a paint. It holds only
/// letters, digits, hyphens and plus signs.
pub fn name(picture: &Picture, id: ContentId) -> String {
    match Source::of(picture) {
        Source::Skp(file) => of_op(file.op(id)),
        Source::Json(dump) => as_printed(dump.content(id)),
    }
}

fn as_printed(content: &Content) -> String {
    let word =
        |text: &str| text.chars().filter(char::is_ascii_alphanumeric).take(40).collect::<String>();
    let keys = content.operands.entries().iter().take(4).map(|(key, _)| word(key));
    let name = match content.operands.get("command") {
        Some(_) => word(content.name()),
        None => keys.collect::<Vec<_>>().join("+"),
    };
    if name.is_empty() { "Unnamed".to_owned() } else { name }
}

fn of_op((op, operands): (u8, Cursor)) -> String {
    let name = match op {
        op::SAVE_LAYER => return layer_parts(ops::layer_extras(operands).expect(CHECKED).0),
        op::CLIP_REGION => "ClipRegion",
        op::CLIP_SHADER => "ClipShader",
        op::RESET_CLIP => "ResetClip",
        op::ROTATE => "Rotate",
        op::SAVE_BEHIND => "SaveBehind",
        op::DRAW_BEHIND => "DrawBehind",
        op::DRAW_CLEAR => "DrawClear",
        op::DRAW_PICTURE | op::DRAW_PICTURE_MATRIX_PAINT => "DrawPicture",
        op::DRAW_DRAWABLE | op::DRAW_DRAWABLE_MATRIX => "DrawDrawable",
        op::DRAW_POINTS => "DrawPoints",
        op::DRAW_DRRECT => "DrawDRRect",
        op::DRAW_ARC => "DrawArc",
        op::DRAW_REGION => "DrawRegion",
        op::DRAW_PATCH => "DrawPatch",
        op::DRAW_VERTICES => "DrawVertices",
        op::DRAW_ATLAS => "DrawAtlas",
        op::DRAW_IMAGE_NINE | op::DRAW_LATTICE | op::DRAW_LATTICE_UNSAMPLED => "DrawImageLattice",
        op::DRAW_IMAGE_SET | op::DRAW_IMAGE_SET_UNSAMPLED => "DrawEdgeAAImageSet",
        op::DRAW_QUAD => "DrawEdgeAAQuad",
        op::DRAW_SHADOW => "DrawShadow",
        op::DRAW_ANNOTATION => "DrawAnnotation",
        op::NOOP | op::FLUSH | op::PUSH_CULL | op::POP_CULL | op::DRAW_DATA => "NoOp",
        _ => return format!("UnknownOp{op}"),
    };
    name.to_owned()
}

fn layer_parts(has: u32) -> String {
    let parts = [
        (layer::BACKDROP | layer::BACKDROP_SCALE | layer::BACKDROP_TILING, "backdrop"),
        (layer::FLAGS, "flags"),
        (layer::CLIP_MASK | layer::CLIP_MATRIX, "clip-mask"),
        (layer::FILTERS, "filter-list"),
    ];
    parts.iter().filter(|(bits, _)| has & bits != 0).map(|it| it.1).collect::<Vec<_>>().join("+")
}
