//! The two rewrites that Skia makes on its own whenever it loads a picture (`SkRecordOpts.cpp`).
//!
//! Both remove a layer without regard to its bounds and flags. Whether one fires depends on which
//! commands Skia's recorder keeps, so this errs towards saying that it may.

use crate::picture::{Blend, Command, Effect, EffectId, Matrix, Picture, Reach, Shape, Spelling};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Peephole {
    /// The layer's alpha moves onto its one draw.
    OneDraw,
    /// The layer merges with the clipped, empty layer that is all of its content.
    EmptyInnerLayer,
}

/// The rewrite that may remove the SaveLayer at `start`. `decode` is [`Picture::effect`], or a cache of it.
pub fn at(
    picture: &Picture,
    start: usize,
    decode: impl Fn(EffectId) -> Effect,
) -> Option<Peephole> {
    let paint = picture.paint_or_default(picture.commands[start].paint());
    // An effect that is not understood may be one that Skia drops.
    let is_kept = |effect| decode(effect) != Effect::Other;
    if !matches!(paint.blend, Blend::SrcOver | Blend::Custom(_)) {
        return None;
    }
    let peephole = matching_body(picture, start, picture.commands[start].paint().is_some())?;
    [paint.color_filter, paint.image_filter]
        .into_iter()
        .flatten()
        .all(|effect| !is_kept(effect))
        .then_some(peephole)
}

fn matching_body(picture: &Picture, start: usize, has_paint: bool) -> Option<Peephole> {
    let (mut depth, mut draws, mut may_draw, mut clips, mut layers) = (0_usize, 0, false, 0, 0);
    // Skia unrolls an empty picture that has a paint into an empty layer (`SkCanvas::drawPicture`).
    let mut may_hold_picture = false;
    for command in &picture.commands[start + 1..] {
        match *command {
            Command::Restore if depth == 0 => break,
            Command::Restore => depth -= 1,
            // A Save is recorded only once something changes the state that it guards. A SaveBehind
            // outside the clip is a Save (`SkCanvas::only_axis_aligned_saveBehind`).
            Command::Save | Command::SaveBehind(_) => depth += 1,
            Command::SaveLayer(_) if clips == 1 && layers == 0 => (depth, layers) = (depth + 1, 1),
            // It is dropped, and under an empty clip so is the rest of its block (`SkPicturePlayback.cpp`).
            Command::Clip { shape: Shape::Rect(rect), .. } if !rect.is_finite() => {
                return Some(Peephole::OneDraw);
            }
            Command::Clip { .. } if depth > 0 && clips == 0 => clips = 1,
            Command::SaveLayer(_) | Command::Clip { .. } => return None,
            Command::Transform { matrix, spelling } => {
                let is_always_kept = spelling.replaces() || spelling == Spelling::Concat44;
                if is_always_kept || *picture.matrix(matrix) != Matrix::IDENTITY {
                    return None;
                }
            }
            Command::DrawPaint(paint) | Command::Draw { paint, .. } => {
                match picture.paint(paint).blend {
                    Blend::SrcOver | Blend::Custom(_) => draws += 1,
                    Blend::Src if !has_paint => draws += 1,
                    _ => return None,
                }
            }
            Command::DrawContent { .. } => may_draw = true,
            Command::Other { reach: Reach::Pixels, .. } => {
                (may_draw, may_hold_picture) = (true, true)
            }
            Command::Other { .. } => {}
        }
        if draws + clips > 1 {
            return None;
        }
    }
    // Measuring content is slow, so it waits until nothing else has ruled the match out.
    if may_draw {
        let body = &picture.commands[start + 1..picture.end_of_block(start + 1)];
        let is_certain = |command: &&Command| {
            matches!(command, Command::DrawContent { content, .. }
                if picture.resources.extent(*content).is_some())
        };
        let is_content = |command: &&Command| matches!(command, Command::DrawContent { .. });
        if draws + clips + body.iter().filter(is_content).count() > 1 {
            draws += body.iter().filter(is_certain).take(2).count();
        }
    }
    match (clips, layers, draws) {
        (0, 0, 1) => Some(Peephole::OneDraw),
        (0, 0, 0) if may_draw => Some(Peephole::OneDraw),
        (1, 1, 0) => Some(Peephole::EmptyInnerLayer),
        (1, 0, 0) if may_hold_picture => Some(Peephole::EmptyInnerLayer),
        _ => None,
    }
}
