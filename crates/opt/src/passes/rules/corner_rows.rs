//! A large rounded clip stays only where it is round, by `CornerRows`. Under it Skia fills row by row, also
//! where it keeps all of a row or none.
//!
//! `ClipOut(round); shadow  ⇒  in the middle rows { ClipOut(box); shadow }; ClipOut(round); shadow above and below`
//!
//! `Clip(round); SaveLayer { A }  ⇒  A in the middle; Clip(round); SaveLayer { A } around the middle`

use std::ops::Range;

use super::edge::Region;
use super::rewrite::is_plain;
use super::{Offer, Refusal, Rewrite, Rule, Ruling, require, require_at};
use crate::facts::{Edge, Hull, Outline};
use crate::passes::outline::Site;
use crate::picture::{ClipOp, Command, Shape};

pub const RULE: Rule = Rule { wants: |_| true, apply, offer: Offer::Commands(is_wanted) };

/// How many commands may be repeated.
const MAX_COMMANDS: usize = 16;

fn is_wanted(commands: &[Command]) -> bool {
    match commands {
        [
            Command::Clip { shape: Shape::Rect(_), .. } | Command::Clip { anti_alias: false, .. },
            ..,
        ] => false,
        [Command::Clip { op: ClipOp::Difference, .. }, ..] => true,
        _ => matches!(commands, [Command::Clip { .. }, Command::SaveLayer(_), ..]),
    }
}

fn apply(clip: &mut Rewrite) -> Ruling {
    let is_round = |it: &Region| {
        matches!(it.figure.outline, Outline::RRect(_))
            && it.figure.edge == Edge::Soft
            && it.space.upright_scales().is_some()
    };
    let round = clip.region(clip.index).filter(is_round).ok_or(Refusal::new("it is not round"))?;
    require(!clip.state().is_padded, "it is under an image filter")?;
    let middle = middle(clip, &round);
    clip.require_large_middle(middle, round.is_difference)?;
    if round.is_difference { cut_shadows(clip, &round, middle) } else { cut_layer(clip, middle) }
}

/// A box of whole pixels between its corners, which it holds at any scale.
fn middle(clip: &Rewrite, round: &Region) -> Hull {
    let (Region { figure, space, .. }, [_, radius]) = (round, round.figure.largest_radii());
    let straight = space.map(Hull::of(figure.bounds).outset([0.0, -f64::from(radius)]));
    // Skia would not load a part that lies outside the cull rectangle.
    let loaded = clip.state().loading.kept.outset([-1.0; 2]);
    straight.outset([-clip.margin(); 2]).rounded_in().meet(loaded)
}

fn cut_shadows(clip: &mut Rewrite, round: &Region, middle: Hull) -> Ruling {
    let (state, body) = (clip.state(), leading_shadows(clip));
    require(!state.has_soft_clip, "another soft clip would still fill row by row")?;
    let shadows = body.clone().filter_map(|index| clip.region(index));
    let drawn = shadows.fold(Hull::NOWHERE, |all, it| all.join(it.figure.hull(&it.space)));
    require(middle.is_within(drawn), "no shadow that may be cut fills the hole")?;

    // Two bands that meet have the very same edge there, so they round alike at any scale.
    let all = drawn.outset([2.0 * clip.margin(); 2]).rounded_out();
    let rows = [all.low[1], middle.low[1], middle.high[1], all.high[1]];
    let [above, between, below] = [0, 1, 2].map(|at| in_rows(all, rows[at], rows[at + 1]));
    let hole = round.figure.hull(&round.space);
    let is_whole = round.space.screens.is_whole(in_rows(hole, 0.0, 0.0));
    require(is_whole, "the sides of its hole cut through pixels")?;
    let hole = in_rows(hole, rows[0], rows[3]);
    let is_loaded = !state.loading.kept.meet(between).less(hole).is_empty();
    require(is_loaded, "the sides of its shadow lie outside the picture")?;
    // On a screen that scales, its sides must be as soft as those of the rounded one.
    let hole = clip.pixel_clip(hole, ClipOp::Difference, Edge::Soft)?;
    let band = |pixels| clip.pixel_clip(pixels, ClipOp::Intersect, Edge::Hard);
    let [above, between, below] = [band(above)?, band(between)?, band(below)?];

    repeat(clip, clip.index, &[between, hole], body.clone());
    repeat(clip, body.start, &[above], body.clone());
    repeat(clip, body.start, &[below], body.clone());
    clip.edits.remove(body);
    Ok(())
}

fn in_rows(hull: Hull, top: f64, bottom: f64) -> Hull {
    Hull { low: [hull.low[0], top], high: [hull.high[0], bottom] }
}

/// The most commands after the clip that draw only blurs which may be cut, and leave no state behind.
fn leading_shadows(clip: &Rewrite) -> Range<usize> {
    let start = clip.index + 1;
    let (mut end, mut depth, mut is_moved) = (start, 0_usize, false);
    let starts_block = clip.picture.commands[..clip.index].last() == Some(&Command::Save);
    let rest = (start..clip.picture.commands.len()).take(MAX_COMMANDS);
    for index in rest.take_while(|&index| clip.view.unlisted(index).is_none()) {
        let is_blurred = clip.paint_at(index).mask_filter.is_some();
        match clip.picture.commands[index] {
            Command::Restore if depth == 0 && starts_block => return start..index,
            Command::Restore if depth == 0 => break,
            Command::Restore => depth -= 1,
            Command::Save => depth += 1,
            Command::Transform { .. } => is_moved |= depth == 0,
            Command::Draw { .. } if is_blurred && may_be_cut(clip, index) => {}
            _ => break,
        }
        if depth == 0 && !is_moved {
            end = index + 1;
        }
    }
    start..end
}

/// The layer also stays along the clip's sides, which are soft on a screen that scales.
fn cut_layer(clip: &mut Rewrite, middle: Hull) -> Ruling {
    let index = clip.index;
    let site = clip.sites.get(clip.position_of(index)).filter(|site| site.start == index + 1);
    let site = site.filter(|site| site.frozen.is_none() && !site.may_fold);
    let site = site.ok_or(Refusal::new("no layer follows it"))?;
    require_repeatable(clip, site)?;
    require_idle_inside(clip, site, middle)?;

    let (start, body) = (site.start, site.body());
    let inside = clip.pixel_clip(middle, ClipOp::Intersect, Edge::Hard)?;
    let around = clip.pixel_clip(middle, ClipOp::Difference, Edge::Hard)?;
    repeat(clip, index, &[inside], body.clone());
    clip.edits.insert(start, Command::Save, index);
    // The first spares the layer's blend, and the second its draws.
    clip.edits.insert(start, around, index);
    clip.edits.insert(body.start, around, index);
    clip.edits.insert(body.end + 1, Command::Restore, index);
    Ok(())
}

fn require_repeatable(clip: &Rewrite, site: &Site) -> Ruling {
    let is_short = site.body().len() <= MAX_COMMANDS && site.end < clip.picture.commands.len();
    require(is_short, "its layer holds too much")?;
    site.body().try_for_each(|index| {
        let command = clip.picture.commands[index];
        let is_simple = !matches!(command, Command::SaveLayer(_) | Command::Other { .. });
        require_at(
            index,
            is_simple && may_be_cut(clip, index),
            "its layer holds a curve or a layer",
        )
    })
}

/// Requires that the layer does nothing in the middle.
fn require_idle_inside(clip: &Rewrite, site: &Site, middle: Hull) -> Ruling {
    let is_unbounded =
        matches!(clip.picture.commands[site.start], Command::SaveLayer(it) if it.bounds.is_none());
    require(is_unbounded && is_plain(clip.paint_at(site.start)), "its layer is not plain")?;
    clip.require_only_src_over(site)?;
    clip.require_movable(site.body())?;
    if site.host.is_none() {
        clip.require_no_lcd_text(site.body())?;
    }
    clip.require_few_clips(0)?;
    clip.uneven_clips_at(clip.index).try_for_each(|outer| {
        require_at(outer.index, clip.is_hard(&outer, middle), "another soft clip cuts its layer")?;
        clip.require_same_fill(&outer, site.body())
    })
}

/// A clip that cuts a curve moves its edge, and one with a hole may take a row off a path.
fn may_be_cut(clip: &Rewrite, index: usize) -> bool {
    clip.region(index)
        .is_none_or(|it| !it.figure.is_scanned(&it.space) && !it.figure.is_rect_path())
}

/// Inserts a copy of the commands, under more clips.
fn repeat(clip: &mut Rewrite, before: usize, limits: &[Command], commands: Range<usize>) {
    let copies = commands.map(|index| (clip.picture.commands[index], index));
    let body = limits.iter().map(|&limit| (limit, clip.index)).chain(copies).collect();
    clip.edits.insert_block(before, body, clip.index);
}
