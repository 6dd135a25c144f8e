//! The paints of draws that are on the allow-list.

use super::respelled::Part;
use super::seen::Seen;
use super::symbol::Namer;
use super::{Changes, LISTED, Source, paint};
use crate::facts::{DrawKind, Hull, Resampled, is_copied_like_src_over};
use crate::picture::{self, Command, ContentKind, Subject};
use crate::term::{Blend, Number, Paint, Shader, Symbol};

/// The paint of the draw, or of a part of it, and whether that may paint a pixel more than once.
pub fn paint(
    source: Source,
    changes: &Changes,
    namer: &mut Namer,
    seen: &mut Seen,
    index: usize,
    part: Option<Part>,
) -> (Paint, bool) {
    let Source { picture, facts, survey } = source;
    let kind = facts
        .draw(picture, &picture.commands[index], &survey.state(index).space)
        .expect(LISTED)
        .kind;
    let sampler = sampler(source, namer, seen, index);
    let paint = match kind < DrawKind::Uninterpreted {
        true => shaded(source, changes, namer, index, sampler),
        false => uninterpreted(source, namer, seen, index, sampler, part),
    };
    (paint, kind == DrawKind::Overlapping)
}

fn blend(Source { picture, survey, .. }: Source, index: usize) -> picture::Blend {
    let command = &picture.commands[index];
    match is_copied_like_src_over(picture, command, &survey.state(index).space) {
        true => picture::Blend::SrcOver,
        false => picture.paint_or_default(command.paint()).blend,
    }
}

/// A symbol for all that picks Skia's sampler, if the draw has an image, and else 0.
fn sampler(source: Source, namer: &mut Namer, seen: &mut Seen, index: usize) -> Symbol {
    let Source { picture, facts, survey } = source;
    let (command, state) = (&picture.commands[index], survey.state(index));
    let paint = picture.paint_or_default(command.paint());
    let is_native = state.is_padded && facts.samples_by_surface(picture, command, &state.space);
    // The last bit of the scale can pick another level of a mipmap (`SkMipmapAccessor`).
    let scale = state.space.rounded_linear_part();
    // A trace of a shift can end a copy, or cost a sixteenth of a texel (`SkTreatAsSprite`, `pack`).
    let slip = state.space.shift_error();
    let Some(image) = Resampled::of(picture, command, &state.space) else {
        return match command {
            _ if facts.has_texture(picture, paint) => namer.name("texture sampler", |key| {
                key.word(is_native.into()).floats(&scale).floats(&slip)
            }),
            Command::DrawContent { kind: ContentKind::Image, .. } if slip != [0.0; 2] => {
                namer.name("copy", |key| key.floats(&slip))
            }
            _ => 0,
        };
    };
    let is_held = image.may_be_copied && state.has_soft_clip;
    // A nested picture cannot look back at the clips around it.
    let outside = if is_held && survey.is_nested() { seen.name_state(namer) } else { 0 };
    namer.name("sampler", |key| {
        key.word(paint.anti_alias.into()).word(is_native.into()).floats(&scale).floats(&slip);
        if image.has_coarse_sampler {
            key.blend(blend(source, index))
                .word(paint.dither.into())
                .word(paint.color_filter.is_some().into());
        }
        if is_held {
            key.word(outside).word(state.may_be_boxed.into()).rect(Some(state.window.to_rect()));
            for clip in survey.complex_clips(index) {
                let before = survey.state(clip);
                key.command(&picture.commands[clip]).floats(&before.space.entries());
                key.word(before.has_soft_clip.into());
            }
        }
        key
    })
}

/// A symbol for where the clips may cut a blurred outline, and 0 for any other draw.
fn cut_before_blur(source: Source, namer: &mut Namer, seen: &mut Seen, index: usize) -> Symbol {
    let Source { picture, facts, survey } = source;
    let state = survey.state(index);
    let Some(hull) = facts.blurred_outline(picture, &picture.commands[index], &state.space) else {
        return 0;
    };
    let Hull { low, high } = state.window;
    let cut_sides = [
        [0, 1].map(|axis| if low[axis] > hull.low[axis] { low[axis] + 0.0 } else { f64::MIN }),
        [0, 1].map(|axis| if high[axis] < hull.high[axis] { high[axis] + 0.0 } else { f64::MAX }),
    ];
    // A nested picture cannot look back at the clips around it.
    let outside = if survey.is_nested() { seen.name_state(namer) } else { 0 };
    namer.name("cut", |key| {
        key.word(outside).doubles(cut_sides.as_flattened());
        if !facts.complex_clips_leave(picture, index, hull, |it| survey.state(it)) {
            let earlier = |&clip: &usize| survey.state(clip).last_clip;
            let is_clip = |&it: &usize| matches!(picture.commands[it], Command::Clip { .. });
            let latest = std::iter::successors(state.last_clip, earlier).find(is_clip);
            key.rect(latest.map(|clip| survey.state(clip + 1).window.to_rect()));
            for clip in survey.complex_clips(index) {
                key.command(&picture.commands[clip]).floats(&survey.state(clip).space.entries());
            }
        }
        key
    })
}

fn shaded(
    source: Source,
    changes: &Changes,
    namer: &mut Namer,
    index: usize,
    sampler: Symbol,
) -> Paint {
    let Source { picture, facts, survey, .. } = source;
    let (command, space) = (&picture.commands[index], &survey.state(index).space);
    let paint = picture.paint_or_default(command.paint());
    let has_seams = facts.has_seams(picture, command, space);
    let [red, green, blue, alpha] = paint.color.channels();
    let image = match *command {
        Command::DrawContent { kind: ContentKind::Image, content, .. } => Some(content),
        _ => None,
    };
    let shading = facts.shading(picture, paint, space).expect(LISTED);
    let shader = match (image, paint.shader.map(|_| shading)) {
        (None, None) => Shader::Solid([red, green, blue].map(Number::new)),
        (None, Some(DrawKind::Opaque)) => {
            let content = namer.name("gradient", |key| key.effect(paint.shader));
            Shader::Opaque { content, has_seams }
        }
        _ => {
            // An image that has only alpha takes the paint's colour or shader.
            let content = namer.name("shader", |key| {
                key.effect(paint.shader).floats(&[red, green, blue]).word(sampler);
                image.into_iter().fold(key, |key, image| key.subject(Subject::Content(image)))
            });
            Shader::Other { content, has_seams }
        }
    };
    let ramp = paint
        .shader
        .filter(|_| image.is_none())
        .and_then(|id| changes.recolored.ramp(source, namer, id));
    let shader = match (shader, ramp) {
        (Shader::Opaque { content, .. } | Shader::Other { content, .. }, Some(ramp)) => {
            Shader::Gradient {
                content,
                has_seams,
                is_opaque: shading == DrawKind::Opaque,
                layout: namer.name("layout", |key| key.digest(ramp.layout)),
                stops: ramp.stops.iter().map(|stop| stop.map(Number::new)).collect(),
            }
        }
        (shader, _) => shader,
    };
    let filters = paint::filters(facts, namer, paint.color_filter);
    let blend = paint::blend(namer, blend(source, index));
    Paint::Shaded { shader, alpha: Number::new(alpha), filters, blend }
}

fn uninterpreted(
    source: Source,
    namer: &mut Namer,
    seen: &mut Seen,
    index: usize,
    sampler: Symbol,
    part: Option<Part>,
) -> Paint {
    let Source { picture, facts, survey, .. } = source;
    let command = &picture.commands[index];
    let paint = picture.paint_or_default(command.paint());
    let is_lcd = facts.asks_for_lcd(picture, command);
    let blend = if is_lcd { Blend::Lcd } else { paint::blend(namer, paint.blend) };
    let cut = cut_before_blur(source, namer, seen, index);
    // The last bit of the scale can shift dashes, and widen a blur.
    let scale = survey.state(index).space.rounded_linear_part();
    let content = namer.name("draw", |key| match part {
        // Its kind names the pen.
        Some(part) => part.kind.name(key).ink(paint).word(sampler).word(cut),
        None => key.command(command).floats(&scale).word(sampler).word(cut),
    });
    if !facts.has_seams(picture, command, &survey.state(index).space) {
        return Paint::Uninterpreted(content, blend);
    }
    let shader = Shader::Other { content, has_seams: true };
    Paint::Shaded { shader, alpha: Number::new(1.0), filters: Vec::new(), blend }
}
