//! Unlisted commands of which Skia draws nothing.

use super::{Facts, Survey, Unlisted, blend};
use crate::picture::{Command, ContentKind, Picture, Reach, Shape};

impl Facts {
    /// Whether the run is a layer with empty bounds, or all that follows a scale of zero.
    pub fn is_void(&self, picture: &Picture, survey: &Survey, run: &Unlisted) -> bool {
        let (first, rest) =
            (&picture.commands[run.start], &picture.commands[run.start + 1..run.end]);
        match *first {
            // Skia opens no such layer, and empties the clip instead (`SkCanvas::internalSaveLayer`).
            Command::SaveLayer(layer) => {
                let paint = picture.paint_or_default(layer.paint);
                layer.bounds.is_some_and(|it| it.is_valid() && it.is_empty())
                    && blend::ignores_transparent(paint.blend)
                    && run.end <= picture.end_of_block(run.start + 1) + 1
                    && paint.image_filter.is_none()
                    && self.color_filter(picture, paint.color_filter).is_known
                    && self.peephole(picture, run.start).is_none()
                    && [first].into_iter().chain(rest).all(keeps_to_the_clip)
            }
            Command::Transform { matrix, .. } => {
                let Some([sx, kx, _, ky, sy, _]) = picture.matrix(matrix).as_affine() else {
                    return false;
                };
                let is_flat = [[sx, kx], [ky, sy]].map(|row| row == [0.0; 2]);
                // Skews that cancel in doubles can leave a trace in Skia's floats.
                let is_exact = survey.state_before(run).space.is_exact();
                (is_flat == [true; 2] || (is_exact && is_flat.contains(&true)))
                    && rest
                        .iter()
                        .all(|it| keeps_to_the_clip(it) && is_skipped_if_flat(picture, it))
            }
            _ => false,
        }
    }
}

fn keeps_to_the_clip(command: &Command) -> bool {
    match command {
        Command::SaveLayer(layer) => layer.extras.is_none(),
        Command::Other { reach, .. } => matches!(reach, Reach::Nothing | Reach::Annotation),
        command => !matches!(command, Command::SaveBehind(_)),
    }
}

/// Whether it draws nothing under a matrix that gives each box no width or no height, and leaves the
/// matrix so. An empty box meets no clip (`SkCanvas::internalQuickReject`).
fn is_skipped_if_flat(picture: &Picture, command: &Command) -> bool {
    let paint = picture.paint_or_default(command.paint());
    let has_box = paint.image_filter.is_none() && paint.path_effect.is_none();
    match *command {
        Command::Transform { matrix, spelling } => {
            !spelling.replaces() && picture.matrix(matrix).as_affine().is_some()
        }
        Command::DrawPaint(_) => false,
        Command::Draw { shape: Shape::Path(id), .. } => {
            has_box && !picture.resources.path(id).is_inverse()
        }
        Command::Draw { .. } => has_box,
        // Skia does not test the box of a line (`SkCanvas::onDrawPoints`).
        Command::DrawContent { kind: ContentKind::Batch, .. } => false,
        Command::DrawContent { content, .. } => {
            has_box && picture.resources.extent(content).is_some()
        }
        _ => true,
    }
}
