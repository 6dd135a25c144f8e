//! Keeps the time of a pass in proportion to its picture, however many clips and layers are in force.

use super::rewrite::{is_mask, is_masked};
use super::{Rewrite, Ruling, require};
use crate::picture::{Command, Reach, Shape};

/// How many clips a rule follows back from one command.
pub const MAX_CLIPS: usize = 64;
/// A rule searches all that a layer holds, so each command is searched once for each layer around it.
const MAX_HEIGHT: usize = 16;

/// Whether all of the clips pass the test, and are few enough to tell.
pub fn all_of_few<T>(mut clips: impl Iterator<Item = T>, test: impl FnMut(T) -> bool) -> bool {
    clips.by_ref().take(MAX_CLIPS).all(test) && clips.next().is_none()
}

impl Rewrite<'_> {
    /// Requires that the uneven clips on its surface are few, or no more than `most`.
    pub(super) fn require_few_clips(&self, most: usize) -> Ruling {
        let are_few = self.uneven_indices_at(self.index).nth(most.max(MAX_CLIPS)).is_none();
        require(are_few, "it is under too many clips that are no boxes")
    }

    /// A layer with many levels in it must hold only plain commands, and needs no search. Says whether it is one.
    pub(super) fn require_shallow_or_plain(&self) -> Ruling<bool> {
        let shares_surface = is_mask(self.paint()) || is_masked(self.paint());
        let searched = if shares_surface { self.site().host } else { Some(self.position) };
        let Some(deep) = searched.filter(|&it| self.sites[it].height > MAX_HEIGHT) else {
            return Ok(false);
        };
        let reason = "it holds curves or images, and too many levels of layers to search";
        require(self.holds_plain_commands(deep), reason).map(|()| true)
    }

    /// Those among the commands that may not be plain.
    pub(super) fn delicate<I: Iterator>(&self, commands: I) -> std::iter::Take<I> {
        commands.take(if self.is_among_plain_commands { 0 } else { usize::MAX })
    }

    fn holds_plain_commands(&self, position: usize) -> bool {
        let site = &self.sites[position];
        let is_plain = site.holds_plain_commands.get().unwrap_or_else(|| {
            let (mut rest, mut inner) = (site.body(), position + 1);
            let mut answers = std::iter::from_fn(|| {
                let index = rest.next()?;
                let Some(layer) = self.sites.get(inner).filter(|it| it.start == index) else {
                    return Some(self.is_plain_command(index));
                };
                rest.start = layer.end;
                let position = std::mem::replace(&mut inner, self.position_of(layer.end));
                Some(self.holds_plain_commands(position))
            });
            site.frozen.is_none() && answers.all(|is_plain| is_plain)
        });
        site.holds_plain_commands.set(Some(is_plain));
        is_plain
    }

    /// Whether it is drawn the same on any surface and under any clips, and is no annotation.
    fn is_plain_command(&self, index: usize) -> bool {
        let (command, space) = (&self.picture.commands[index], &self.state_at(index).space);
        let is_box = match (command, self.view.painted(self.picture, index)) {
            (Command::Draw { shape: Shape::Path(_), .. }, _) => false,
            (_, Some(painted)) => !painted.is_scanned,
            _ => self
                .region(index)
                .is_none_or(|it| !it.figure.may_be_complex(space, it.is_difference)),
        };
        is_box
            && !matches!(command, Command::Other { reach: Reach::Annotation, .. })
            && !self.facts.has_seams(self.picture, command, space)
            && self.resampled(index).is_none()
            && !self.samples_by_surface(index)
    }
}
