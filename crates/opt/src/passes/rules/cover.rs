//! The opaque draws that follow a command, and may hide what it draws.

use super::Rewrite;
use super::edge::Region;
use super::effort::MAX_CLIPS;
use crate::facts::{DrawKind, Hull, fills};
use crate::passes::{MAX_COVERING_COMMANDS, MAX_COVERING_NEIGHBOURS};
use crate::picture::{Blend, Command, Shape};

/// A path could cover too, if it were a rectangle. Decoding each one to find out costs more than that saves.
pub fn may_cover(command: &Command) -> bool {
    match command {
        Command::Draw { shape, .. } => !matches!(shape, Shape::Path(_)),
        _ => matches!(command, Command::DrawPaint(_)),
    }
}

impl Rewrite<'_> {
    /// Those from `start` on whose boxes are enough, as far as a proof's place reaches. Each comes
    /// with whether only draws lie before it.
    pub(super) fn covers(
        &self,
        start: usize,
        is_enough: impl Fn(&Hull) -> bool,
    ) -> Vec<(usize, bool)> {
        let (commands, mut found) = (&self.picture.commands, Vec::new());
        let (mut depth, mut neighbours, mut is_next_to_it, mut closed) = (0_usize, 0, true, 0);
        let mut rest = start..commands.len().min(start + MAX_COVERING_COMMANDS);
        while let Some(index) = rest.next().filter(|_| neighbours < MAX_COVERING_NEIGHBOURS) {
            match commands[index] {
                _ if self.view.unlisted(index).is_some() => break,
                Command::Restore if depth == 0 => break,
                Command::Clip { .. } | Command::Transform { .. } if depth == 0 => break,
                Command::Restore => depth -= 1,
                Command::Save => depth += 1,
                Command::SaveLayer(_) => rest.start = self.sites[self.position_of(index)].end + 1,
                _ => {}
            }
            is_next_to_it &= commands[index].is_draw();
            if may_cover(&commands[index])
                && self.is_opaque_shape(index)
                && self.draw_hull(index).as_ref().is_some_and(&is_enough)
                && self.in_force_at(index).nth(MAX_CLIPS).is_none()
            {
                found.push((index, is_next_to_it));
            }
            if depth == 0 {
                (neighbours, closed) = (neighbours + 1, found.len());
            }
        }
        found.truncate(closed);
        found
    }

    fn is_opaque_shape(&self, index: usize) -> bool {
        let paint = self.paint_at(index);
        let most = match paint.blend {
            Blend::SrcOver if paint.color.alpha == 1.0 => DrawKind::Opaque,
            Blend::Src => DrawKind::PaintsOnce,
            _ => return false,
        };
        fills(paint) && self.draw_kind(index).is_some_and(|kind| kind <= most)
    }

    /// A draw's shape, and the clips on its surface.
    pub(super) fn limits(&self, draw: usize) -> impl Iterator<Item = Region> {
        self.region(draw).into_iter().chain(self.clips_at(draw))
    }
}
