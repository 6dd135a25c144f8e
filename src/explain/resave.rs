//! What Skia itself changes when it loads a picture and saves it again.

use std::mem::discriminant;
use std::ops::Range;

use super::difference::Difference;
use crate::listing::assets::{Asset, assets};
use crate::picture::{Command, Picture, Rect, Shape};

/// Each of those draws that has a font or an image, with its index and its box.
fn uses(
    picture: &Picture,
    commands: Range<usize>,
) -> impl Iterator<Item = (usize, Option<Rect>, Vec<Asset>)> {
    let used = |index: usize| {
        let Command::DrawContent { content, .. } = picture.commands[index] else { return None };
        Some((index, picture.resources.extent(content), assets(picture, content)))
    };
    commands.filter_map(used).filter(|(.., assets)| !assets.is_empty())
}

pub fn first(pictures: [&Picture; 2], place: &[Range<usize>; 2]) -> Option<Difference> {
    other_bytes(pictures, place).or_else(|| dropped_under_thin_clip(pictures, place))
}

fn dropped_under_thin_clip(
    [before, after]: [&Picture; 2],
    place: &[Range<usize>; 2],
) -> Option<Difference> {
    let mut pairs = place[0].clone().zip(place[1].start..after.commands.len());
    let (index, facing) = pairs
        .find(|&(a, b)| discriminant(&before.commands[a]) != discriminant(&after.commands[b]))?;
    let Command::Clip { shape: Shape::Rect(rect), anti_alias: false, .. } =
        before.commands[index.checked_sub(1)?]
    else {
        return None;
    };
    let is_thin = (rect.right - rect.left).min(rect.bottom - rect.top) < 1.0;
    (is_thin && after.commands[facing] == Command::Restore).then(|| Difference {
        sentence: format!(
            "What follows the clip at command {} is missing after. That clip is under a pixel wide and not \
             anti-aliased, so Skia may round it to nothing, and drop its content on loading",
            index - 1
        ),
        commands: [Some(index), Some(facing)],
        rule: None,
    })
}

/// A font or an image that differs, as far as both pictures draw those in the same places.
fn other_bytes(pictures: [&Picture; 2], place: &[Range<usize>; 2]) -> Option<Difference> {
    let [before, after] = [0, 1].map(|side| uses(pictures[side], place[side].clone()));
    let mut pairs = before.zip(after).take_while(|(old, new)| old.1 == new.1);
    pairs.find_map(|((old_index, _, old), (new_index, _, new))| {
        let (old, new) = old.iter().zip(&new).find(|(old, new)| old.digest != new.digest)?;
        let sentence = format!(
            "The {} at command {old_index} before has other bytes than the {} at command {new_index} after",
            old.name, new.name
        );
        Some(Difference { sentence, commands: [Some(old_index), Some(new_index)], rule: None })
    })
}
