//! What Skia itself changes when it loads a picture and saves it again.

use std::mem::discriminant;

use super::difference::Difference;
use crate::listing::assets::{Asset, assets};
use crate::picture::{Command, Picture, Rect, Shape};

/// Each draw that has a font or an image, with its index and its box.
fn uses(picture: &Picture) -> impl Iterator<Item = (usize, Option<Rect>, Vec<Asset>)> {
    let used = |(index, command): (usize, &Command)| {
        let Command::DrawContent { content, .. } = *command else { return None };
        Some((index, picture.resources.extent(content), assets(picture, content)))
    };
    picture.commands.iter().enumerate().filter_map(used).filter(|(.., assets)| !assets.is_empty())
}

pub fn first(before: &Picture, after: &Picture) -> Option<Difference> {
    other_bytes(before, after).or_else(|| dropped_under_thin_clip(before, after))
}

fn dropped_under_thin_clip(before: &Picture, after: &Picture) -> Option<Difference> {
    let common = before.commands.len().min(after.commands.len());
    let index = (0..common)
        .find(|&at| discriminant(&before.commands[at]) != discriminant(&after.commands[at]))?;
    let Command::Clip { shape: Shape::Rect(rect), anti_alias: false, .. } =
        before.commands[index.checked_sub(1)?]
    else {
        return None;
    };
    let is_thin = (rect.right - rect.left).min(rect.bottom - rect.top) < 1.0;
    (is_thin && after.commands[index] == Command::Restore).then(|| Difference {
        sentence: format!(
            "What follows the clip at command {} is missing after. That clip is under a pixel wide and not \
             anti-aliased, so Skia may round it to nothing, and drop its content on loading",
            index - 1
        ),
        commands: [Some(index); 2],
        rule: None,
    })
}

/// A font or an image that differs, as far as both pictures draw those in the same places.
fn other_bytes(before: &Picture, after: &Picture) -> Option<Difference> {
    let mut pairs = uses(before).zip(uses(after)).take_while(|(old, new)| old.1 == new.1);
    pairs.find_map(|((old_index, _, old), (new_index, _, new))| {
        let (old, new) = old.iter().zip(&new).find(|(old, new)| old.digest != new.digest)?;
        let sentence = format!(
            "The {} at command {old_index} before has other bytes than the {} at command {new_index} after",
            old.name, new.name
        );
        Some(Difference { sentence, commands: [Some(old_index), Some(new_index)], rule: None })
    })
}
