//! Finds the first thing that two sides draw differently, and the rule that bears on it.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::mark::{Clip, Kind, Mark, is_mask};
use super::side::Side;
use crate::facts::Space;
use crate::listing;
use crate::passes::{Pass, Stay};
use crate::picture::{Command, Picture, Rect};

pub struct Difference {
    pub sentence: String,
    /// The given command on each side.
    pub commands: [Option<usize>; 2],
    pub rule: Option<(Pass, String)>,
}

pub type Sides<'a> = [Side<'a>; 2];

pub fn first(sides: &Sides) -> Option<Difference> {
    let count = sides[0].marks.all.len().max(sides[1].marks.all.len());
    let (position, contrast) = (0..count).find_map(|at| Some((at, contrast(sides, at)?)))?;
    let marks = sides.each_ref().map(|side| side.marks.all.get(position));
    let rank = marks.iter().flatten().map(|mark| mark.rank).max().unwrap_or(0);
    if let Some(difference) = [0, 1].into_iter().find_map(|side| lone_layer(sides, side, rank)) {
        return Some(difference);
    }
    let commands = [0, 1].map(|side| marks[side].map(|mark| sides[side].origin(mark.index)));
    let rule = contrast.culprit.or(commands[0]).and_then(|given| misapplied_rule(sides, given));
    let repaints = |pass| matches!(pass, Pass::SubsumeLuma | Pass::FoldFilter | Pass::FoldOpacity);
    let is_repainted = matches!(marks, [Some(old), Some(new)] if old.paint != new.paint && old.subject == new.subject);
    let rule = rule.filter(|&(pass, _)| repaints(pass) || !is_repainted);
    Some(Difference { sentence: contrast.sentence, commands, rule })
}

/// The nearest rewrite of a layer that the second side has done away with too, but not as we would.
fn misapplied_rule(sides: &Sides, given: usize) -> Option<(Pass, String)> {
    let [before, after] = sides.each_ref().map(|side| {
        let mut counts = HashMap::<String, usize>::new();
        for (index, command) in side.given.commands.iter().enumerate() {
            if matches!(command, Command::SaveLayer(_)) {
                *counts.entry(listing::describe(side.given, index)).or_default() += 1;
            }
        }
        counts
    });
    let (start, pass) = sides[0].rewrites_near(given).into_iter().find(|&(start, _)| {
        let text = listing::describe(sides[0].given, start);
        before.get(&text) != after.get(&text)
    })?;
    let has_shader =
        |command: &Command| sides[0].given.paint_or_default(command.paint()).shader.is_some();
    if pass == Pass::DstInToClip && given > start && has_shader(&sides[0].given.commands[given]) {
        let condition = format!("the gradient at command {given} may not cover all of its content");
        return Some((Pass::GradientMask, condition));
    }
    Some((pass, format!("it applies to the layer at command {start}, but {}", obligation(pass))))
}

fn obligation(pass: Pass) -> &'static str {
    match pass {
        Pass::SrcOverLayer | Pass::EmptyBackdrop => {
            "its bounds must become a clip, and its clips and matrix must end where it did"
        }
        Pass::DstInToClip => {
            "the clip must be the mask's shape under the mask's matrix, without the layer's bounds, \
             and must not reach what is drawn after the mask"
        }
        Pass::SubsumeLuma => "the draw must take the luminance of its colour as its alpha",
        Pass::FoldFilter | Pass::FoldOpacity => "each draw must take on all of the layer's paint",
        _ => "nothing else may change",
    }
}

/// A layer that no pass can remove from one side, and that the other side lacks.
pub fn lone_layer(sides: &Sides, on: usize, rank: usize) -> Option<Difference> {
    fn layers<'a>(side: &'a Side) -> impl Iterator<Item = &'a Mark> {
        side.marks.all.iter().filter(|mark| mark.kind == Kind::LayerStart)
    }
    let (side, other) = (&sides[on], &sides[1 - on]);
    let theirs: HashSet<_> = layers(other).map(|it| (it.rank, &it.paint, &it.subject)).collect();
    let is_lone = |it: &&Mark| !theirs.contains(&(it.rank, &it.paint, &it.subject));
    let is_mask = |index: usize| is_mask(&side.optimized, &side.optimized.commands[index]);
    let mut layer = layers(side).filter(is_lone).find(|it| it.rank <= rank || is_mask(it.index))?;
    let stay_of = |index| side.stays.iter().find(|stay| stay.command == index);
    // The real obstacle may be a layer inside it.
    while let Some(inner) = stay_of(layer.index)?.culprit.filter(|&inner| inner > layer.index)
        && let Some(inner) = layers(side).filter(is_lone).find(|it| it.index == inner)
    {
        layer = inner;
    }
    let stay @ &Stay { command, pass, culprit, .. } = stay_of(layer.index)?;

    let facing =
        other.marks.all.iter().find(|it| it.rank >= layer.rank && it.kind != Kind::LayerEnd);
    let mut commands = [Some(side.origin(command)), facing.map(|it| other.origin(it.index))];
    commands.rotate_left(on);
    let (index, name, other_name) = (side.origin(command), side.name, other.name);
    let sentence = match facing.filter(|it| it.kind == Kind::LayerStart && it.rank == layer.rank) {
        Some(it) if side.optimized.layer_count() == other.optimized.layer_count() => {
            let theirs = other.origin(it.index);
            let sentence = format!(
                "The layer at command {index} {name} has another paint than that at command {theirs} {other_name}"
            );
            return Some(Difference { sentence, commands, rule: None });
        }
        _ => format!(
            "The layer at command {index} {name} cannot be removed, and has no match {other_name}"
        ),
    };
    let culprit = culprit.filter(|&culprit| culprit != command).map(|culprit| {
        let rewrite = side.rewrite_around(side.origin(culprit)).filter(|&(start, _)| start > index);
        let since = rewrite.map(|(start, pass)| {
            format!(", once {} has taken the layer at command {start}", pass.name())
        });
        format!(": see {}{}", side.mention(culprit), since.unwrap_or_default())
    });
    let condition = format!("{}{}", stay.reason(), culprit.unwrap_or_default());
    Some(Difference { sentence, commands, rule: Some((pass, condition)) })
}

struct Contrast {
    sentence: String,
    /// A given command of the first side that it is about.
    culprit: Option<usize>,
}

fn contrast(sides: &Sides, position: usize) -> Option<Contrast> {
    let [before, after] = sides;
    let say = |sentence| Some(Contrast { sentence, culprit: None });
    let (old, new) = match (before.marks.all.get(position), after.marks.all.get(position)) {
        (Some(old), Some(new)) => (old, new),
        (Some(old), None) => {
            return say(format!("Nothing after matches {} before", before.mention(old.index)));
        }
        (None, new) => {
            return say(format!("Nothing before matches {} after", after.mention(new?.index)));
        }
    };
    let both =
        || format!("{} before and {} after", before.mention(old.index), after.mention(new.index));
    let is_alike =
        |a: &Mark, b: &Mark| a.kind == b.kind && a.subject == b.subject && a.paint == b.paint;
    let comes_next = |side: &Side, wanted| {
        side.marks.all.get(position + 1).is_some_and(|it| is_alike(it, wanted))
    };
    if !is_alike(old, new) {
        return say(match (comes_next(before, new), comes_next(after, old)) {
            (true, true) => format!("The order differs: {} have changed places", both()),
            (true, false) => format!("Nothing after matches {} before", before.mention(old.index)),
            (false, true) => format!("Nothing before matches {} after", after.mention(new.index)),
            _ if old.kind != new.kind => {
                format!("The layers hold different commands, from {}", both())
            }
            _ if old.kind == Kind::Unlisted => {
                format!("The matrix or clip differs between {}", both())
            }
            _ if old.subject != new.subject => {
                format!("The shape or content differs between {}", both())
            }
            _ => format!(
                "The paint differs between {}: expected {}, found {}",
                both(),
                quoted(&old.paint),
                quoted(&new.paint)
            ),
        });
    }
    if old.space.zip(new.space).is_some_and(|(old, new)| !is_close(old, new)) {
        let blame = |side: &Side, mark: &Mark| {
            side.marks
                .last_move(&side.optimized, mark.index)
                .map(|it| format!("; see {} {}", side.mention(it), side.name))
        };
        let [first, second] =
            [blame(before, old), blame(after, new)].map(Option::unwrap_or_default);
        return say(format!("The matrix differs between {}{first}{second}", both()));
    }
    let (first, second) = ((before, old), (after, new));
    [(first, second), (second, first)].into_iter().find_map(|((side, own), (other, facing))| {
        let clip = side.clips_on(own).find(|clip| !is_implied(clip, other, facing))?;
        let sentence = format!(
            "The clip differs between {}: {} cuts it only {}",
            both(),
            side.mention(clip.index),
            side.name
        );
        Some(Contrast {
            sentence,
            culprit: std::ptr::eq(side, before).then(|| side.origin(clip.index)),
        })
    })
}

/// A listing leaves out all that has its default value.
fn quoted(paint: &str) -> String {
    if paint.is_empty() { "the default paint".to_owned() } else { format!("`{paint}`") }
}

/// Products of floats round, and not alike on both sides.
fn is_near(a: f32, b: f32) -> bool {
    a == b || (a - b).abs() <= 1e-4 + 1e-6 * a.abs()
}

fn is_close(a: Space, b: Space) -> bool {
    a.entries().into_iter().zip(b.entries()).all(|(a, b)| is_near(a, b))
}

fn is_implied(clip: &Clip, side: &Side, mark: &Mark) -> bool {
    let hulls = || side.clips_on(mark).filter_map(|it| it.hull).chain(mark.hull);
    let holds = |outer: Rect| {
        let inwards = |rect: Rect| [rect.left, rect.top, -rect.right, -rect.bottom];
        (0..4).all(|edge| {
            let limit = inwards(outer)[edge];
            hulls().any(|hull| inwards(hull)[edge] >= limit || is_near(inwards(hull)[edge], limit))
        })
    };
    let is_same = |subject: &str, space| subject == clip.subject && is_close(space, clip.space);
    side.clips_on(mark).any(|it| is_same(&it.subject, it.space))
        || mark
            .hull
            .and(mark.space)
            .is_some_and(|it| is_same(&format!("Intersect {}", mark.subject), it))
        || (clip.is_box && clip.hull.is_some_and(holds))
}

/// The sides look alike here, and Lean still could not match them.
pub fn in_spelling(
    pictures @ [before, after]: [&Picture; 2],
    place: &[Range<usize>; 2],
) -> Difference {
    let command = |side: usize, offset: usize| {
        Some(place[side].start + offset).filter(|&index| index < pictures[side].commands.len())
    };
    let text = |side, offset| command(side, offset).map(|it| listing::describe(pictures[side], it));
    let offset = (0..place[0].len().max(place[1].len())).find(|&at| text(0, at) != text(1, at));
    let sentence = match offset {
        _ if before.resources.unknown_header() != after.resources.unknown_header() => {
            "The dumps differ outside their commands, under a key that muskv does not know"
                .to_owned()
        }
        Some(offset) => format!(
            "The pictures first differ at command {}. They may draw the same, in a way that the checker cannot follow",
            place[0].start + offset
        ),
        None => "The commands look the same, but an image, font or effect that they use does not"
            .to_owned(),
    };
    let commands = [0, 1].map(|side| command(side, offset.unwrap_or(0)));
    Difference { sentence, commands, rule: None }
}
