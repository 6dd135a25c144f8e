//! From the uninterpreted commands of a dump back to ops.

use super::{Builder, region, stand_in};
use crate::export::binary::output::{Output, write_op};
use crate::export::binary::record::ContentWriter;
use crate::export::spell;
use crate::export::spell::POINT_MODES;
use crate::json::Content;
use crate::json::error::{Invalid, Parsed};
use crate::json::flattenable::Effects;
use crate::json::value::Json;
use crate::json::{paint, path};
use crate::picture::{ContentId, EffectId, Paint, PaintId};
use crate::skp::kind::Kind;
use crate::skp::op::{self, layer};

impl ContentWriter for Builder<'_> {
    fn op(&mut self, out: &mut Vec<u8>, id: ContentId, paint: Option<Option<PaintId>>) -> u8 {
        let (content, mut operands) = (self.resources.content(id), Vec::new());
        let op = match paint {
            Some(paint) => self.draw(&mut operands, content, paint),
            None => self.other(&mut operands, content),
        };
        let name = || Invalid::quote(content.name());
        let op = self.or_note(op.map_err(|cause| Invalid(format!("in a {}, {cause}", name()))));
        write_op(out, op, |out| out.extend_from_slice(&operands));
        op
    }

    fn layer_extras(&mut self, out: &mut Vec<u8>, id: ContentId) -> u32 {
        let carrier =
            self.carrier(&self.resources.content(id).operands, "backdrop", Kind::ImageFilter);
        out.word(self.or_note(carrier));
        layer::BACKDROP
    }
}

impl Builder<'_> {
    /// The index of a paint that holds nothing but one shader or image filter.
    fn carrier(&mut self, command: &Json, key: &str, kind: Kind) -> Parsed<u32> {
        let mut effects = Effects::default();
        let id = effects.add(command.required(key, |effect| paint::read_effect(effect, kind))?);
        let paint = match kind {
            Kind::Shader => Paint { shader: Some(EffectId::Stored(id)), ..Paint::DEFAULT },
            _ => Paint { image_filter: Some(EffectId::Stored(id)), ..Paint::DEFAULT },
        };
        Ok(self.add_paint(&paint, &effects))
    }

    fn image(&mut self, width: f32, height: f32) -> u32 {
        let size = stand_in::image_size(width, height);
        self.stand_ins = true;
        *self.image_indices.entry(size).or_insert_with(|| {
            let mut entry = Vec::new();
            stand_in::image(&mut entry, size);
            self.images.add(&entry) - 1
        })
    }

    fn draw(&mut self, out: &mut Vec<u8>, content: &Content, paint: Option<PaintId>) -> Parsed<u8> {
        let command = &content.operands;
        let scalar = |key| command.required(key, Json::scalar);
        let sampling = || Ok(command.optional("sampling", Json::sampling)?.unwrap_or_default());
        out.word(match paint {
            Some(paint) => paint.0 + 1,
            None if content.name().starts_with("DrawImage") => 0,
            None => self.add_paint(&Paint::DEFAULT, &Effects::default()),
        });
        Ok(match content.name() {
            "DrawTextBlob" => {
                out.word(self.blob(command)?);
                out.scalars(&[scalar("x")?, scalar("y")?]);
                op::DRAW_TEXT_BLOB
            }
            "DrawImage" => {
                let side = |key| Ok(command.optional(key, Json::scalar)?.unwrap_or(64.0));
                out.word(self.image(side("width")?, side("height")?));
                out.scalars(&command.required("coords", Json::scalars::<2>)?);
                out.sampling(&sampling()?);
                op::DRAW_IMAGE
            }
            "DrawImageRect" => {
                let source = command.required("src", Json::rect)?;
                out.word(self.image(source.right, source.bottom));
                out.rect(&source);
                out.rect(&command.required("dst", Json::rect)?);
                out.sampling(&sampling()?);
                out.word((!command.flag("strict")?).into());
                op::DRAW_IMAGE_RECT
            }
            "DrawDRRect" => {
                out.rrect(&command.required("outer", Json::rrect)?);
                out.rrect(&command.required("inner", Json::rrect)?);
                op::DRAW_DRRECT
            }
            "DrawArc" => {
                out.rect(&command.required("coords", Json::rect)?);
                out.scalars(&[scalar("startAngle")?, scalar("sweepAngle")?]);
                out.word(command.flag("useCenter")?.into());
                op::DRAW_ARC
            }
            "DrawPoints" => {
                out.word(command.required("mode", |mode| mode.one_of(&POINT_MODES))? as u32);
                let points =
                    command.required("points", |points| points.list(Json::scalars::<2>))?;
                out.word(points.len() as u32);
                out.scalars(points.as_flattened());
                op::DRAW_POINTS
            }
            _ => {
                command.required("region", |region| region::write(out, region))?;
                op::DRAW_REGION
            }
        })
    }

    fn other(&mut self, out: &mut Vec<u8>, content: &Content) -> Parsed<u8> {
        let command = &content.operands;
        let clip_op = || Ok(command.required("op", Json::clip_op)? as u32);
        Ok(match content.name() {
            _ if command.get("visible") == Some(&Json::Bool(false)) => op::NOOP,
            "ResetClip" => op::RESET_CLIP,
            "ClipRegion" => {
                command.required("region", |region| region::write(out, region))?;
                out.word(clip_op()?);
                out.word(0);
                op::CLIP_REGION
            }
            "" | "ClipShader" => {
                out.word(self.carrier(command, "shader", Kind::Shader)?);
                out.word(clip_op()?);
                op::CLIP_SHADER
            }
            "DrawClear" => {
                out.word(command.required("color", spell::read_packed_color)?);
                op::DRAW_CLEAR
            }
            name @ ("DrawAnnotation" | "BeginDrawPicture" | "EndDrawPicture") => {
                out.rect(&command.optional("coords", Json::rect)?.unwrap_or_default());
                out.string(command.optional("key", Json::text)?.unwrap_or(name));
                out.byte_array(
                    command.optional("value", Json::text)?.unwrap_or_default().as_bytes(),
                );
                op::DRAW_ANNOTATION
            }
            "DrawShadow" => {
                out.word(self.add_path(&command.required("path", path::read)?));
                out.scalars(&command.required("zPlane", Json::scalars::<3>)?);
                out.scalars(&command.required("lightPositions", Json::scalars::<3>)?);
                out.scalars(&[command.required("lightRadius", Json::scalar)?]);
                out.word(command.required("ambientColor", spell::read_packed_color)?);
                out.word(command.required("spotColor", spell::read_packed_color)?);
                let flags = [command.flag("transparentOccluder")?, command.flag("geometricOnly")?];
                out.word(u32::from(flags[0]) | u32::from(flags[1]) << 1);
                op::DRAW_SHADOW
            }
            // The dump has too little of it to draw.
            name if name.starts_with("Draw") => {
                self.stand_ins = true;
                op::NOOP
            }
            _ => return Err(Invalid("nothing says what the command does".into())),
        })
    }
}
