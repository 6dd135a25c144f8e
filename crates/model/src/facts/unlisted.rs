//! What commands that are not listed may do to those around them.
//!
//! Most harm comes from a *bright* pixel, which has more colour than alpha. Skia's sums can wrap around on
//! one, and so turn an error of one level into any other.

use std::ops::Range;

use super::{Facts, ImageFilter, blend};
use crate::picture::{Command, ContentKind, Layer, Picture, Reach};

/// So many nested pictures are looked into. Any more may hold anything.
const MAX_PICTURES: u32 = 64;

impl Facts {
    /// Whether the commands may move or magnify what is already on their surface, if they are not listed.
    pub fn may_read_back(&self, picture: &Picture, range: Range<usize>) -> bool {
        picture.commands[range].iter().any(|command| {
            blend::feeds_back(picture.paint_or_default(command.paint()).blend)
                || self.is_barrier(picture, command)
        })
    }

    /// Whether it may do so, and is never listed.
    pub fn is_barrier(&self, picture: &Picture, command: &Command) -> bool {
        let reads = matches!(
            command,
            Command::SaveBehind(_)
                | Command::SaveLayer(Layer { extras: Some(_), .. })
                | Command::Other { reach: Reach::Pixels | Reach::Anything, .. }
        );
        // Even SrcOver may wrap, under an alpha, a mask or a soft edge (`blit_row_s32a_blend`, `blend_row_A8`).
        reads || self.is_bright(picture, command)
    }

    /// Whether the commands may leave a bright pixel.
    pub(super) fn may_be_bright(&self, picture: &Picture, range: Range<usize>) -> bool {
        self.any_at_depth(picture, range, Self::is_bright, &mut MAX_PICTURES.clone())
    }

    /// Whether one of the commands may undo the clips around it.
    pub(super) fn may_escape(&self, picture: &Picture, range: Range<usize>) -> bool {
        let escapes = |_: &Self, _: &Picture, it: &Command| {
            matches!(it, Command::Other { reach: Reach::Anything, .. })
        };
        self.any_at_depth(picture, range, escapes, &mut MAX_PICTURES.clone())
    }

    /// Looks into nested pictures. Anything else that draws by itself, such as a drawable, passes the test.
    fn any_at_depth(
        &self,
        picture: &Picture,
        range: Range<usize>,
        test: fn(&Self, &Picture, &Command) -> bool,
        pictures_left: &mut u32,
    ) -> bool {
        picture.commands[range].iter().any(|command| {
            let &Command::Other { reach: Reach::Pixels, content } = command else {
                return test(self, picture, command);
            };
            let call = picture.resources.draw_picture(content).filter(|_| *pictures_left > 0);
            call.is_none_or(|call| {
                *pictures_left -= 1;
                let layer = Layer { bounds: None, paint: call.paint, extras: None };
                let all = 0..call.picture.commands.len();
                test(self, picture, &Command::SaveLayer(layer))
                    || Self::default().any_at_depth(&call.picture, all, test, pictures_left)
            })
        })
    }

    /// Whether it may make a bright pixel of others that are not.
    fn is_bright(&self, picture: &Picture, command: &Command) -> bool {
        let paint = picture.paint_or_default(command.paint());
        let has_sound_colors = match command {
            Command::SaveBehind(_) | Command::SaveLayer(Layer { extras: Some(_), .. }) => false,
            Command::SaveLayer(_) => self.color_filter(picture, paint.color_filter).is_listed,
            // The others have colours or images of their own.
            Command::DrawContent { kind: ContentKind::Batch, content, .. }
                if !picture.resources.is_points(*content) =>
            {
                false
            }
            Command::Other { reach: Reach::Anything | Reach::Nesting, .. } => false,
            _ if command.is_draw() => self.has_sound_colors(picture, command, paint),
            _ => return false,
        };
        let has_sound_filter = self.image_filter(picture, paint.image_filter) != ImageFilter::Other
            || self.has_listed_stages(picture, paint.image_filter);
        !has_sound_colors || !has_sound_filter || blend::amplifies(paint.blend)
    }
}
