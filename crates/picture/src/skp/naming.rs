//! What to call the commands that are carried along, for people.

use super::cursor::Cursor;
use super::op::{self, layer};
use super::{CHECKED, ops};

pub fn name(op: u8, operands: Cursor) -> String {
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
