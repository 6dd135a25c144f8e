//! `Save { ClipOut(round); A }; opaque B  ⇒  Save { A }; B` where B hides all of the hole, by `HiddenClip`.
//!
//! Chromium cuts a box out of its own shadow in this way, also when the box is opaque. A large hole
//! saves more filling than its curves cost, so it becomes a rectangle instead.

use super::edge::Region;
use super::{Offer, Refusal, Rewrite, Rule, Ruling, require, require_at};
use crate::facts::{Edge, Hull};
use crate::passes::MAX_COVERING_COMMANDS;
use crate::picture::{Blend, ClipOp, Command, Shape};

pub const RULE: Rule = Rule { wants: |_| true, apply, offer: Offer::Commands(is_hole) };

/// In pixels.
const MIN_HOLE_AREA: f64 = 64.0 * 64.0;

fn is_hole(commands: &[Command]) -> bool {
    matches!(commands[0], Command::Clip { op: ClipOp::Difference, .. })
}

fn apply(clip: &mut Rewrite) -> Ruling {
    let (index, commands) = (clip.index, &clip.picture.commands);
    require(clip.is_sharp(), "the hole and its cover may share the pixels on their edges")?;
    require(commands[..index].last() == Some(&Command::Save), "it starts no Save")?;
    let hole = clip.region(index).filter(|it| it.figure.edge == Edge::Soft);
    let (hole, (_, radius)) =
        hole.and_then(|it| Some((it, it.round_box()?))).ok_or(Refusal::new("it is not round"))?;

    let hull = hole.figure.hull(&hole.space);
    let is_inside = |limit: Region| clip.spares(&limit, hull) || limit.encloses(&hole);
    let covers = clip.covers(end_of_shapes(clip)? + 1, |cover| hull.is_within(*cover));
    require(covers.iter().any(|it| clip.limits(it.0).all(is_inside)), "a part of the hole shows")?;
    require_uncut_by_hosts(clip, hull)?;

    let core = hull.outset([-0.3125 * radius - 1.0; 2]);
    clip.edits.remove(index..index + 1);
    if core.area() >= MIN_HOLE_AREA {
        let shape = Shape::Rect(hole.space.unmap(core).to_rect());
        let rect = Command::Clip { shape, op: ClipOp::Difference, anti_alias: false };
        clip.edits.insert(index + 1, rect, index);
    }
    Ok(())
}

impl Region {
    /// On the surface: the box of the centres of its corners, and their radius. It follows `Outline.roundBox`.
    fn round_box(&self) -> Option<(Hull, f64)> {
        let [scale, _] = self.space.upright_scales().filter(|[x, y]| x == y)?;
        let radius = scale * f64::from(self.figure.circular_radius()?);
        // Otherwise these numbers may round, and the checker's do not.
        self.space.is_exact().then(|| (self.figure.hull(&self.space).outset([-radius; 2]), radius))
    }

    fn encloses(&self, inner: &Self) -> bool {
        let boxes = inner.round_box().zip(self.round_box());
        !self.is_difference && boxes.is_some_and(|(a, b)| a.0.is_within(b.0) && a.1 <= b.1)
    }
}

/// The Restore of the clip's block, if that draws only rectangles, round or not.
fn end_of_shapes(clip: &Rewrite) -> Ruling<usize> {
    let (commands, mut depth) = (&clip.picture.commands, 0_usize);
    for index in (clip.index + 1..commands.len()).take(MAX_COVERING_COMMANDS) {
        require_at(index, clip.view.unlisted(index).is_none(), "it clips …")?;
        match commands[index] {
            Command::Restore if depth == 0 => return Ok(index),
            Command::Restore => depth -= 1,
            Command::Save => depth += 1,
            Command::Transform { .. } => {}
            Command::Draw { shape, .. } if !matches!(shape, Shape::Path(_)) => {
                let is_left = |hull| {
                    clip.facts
                        .complex_clips_leave(clip.picture, index, hull, |it| clip.state_at(it))
                };
                let reason = "the box around the clips may cut a curve, whose blur would show that";
                require_at(index, clip.blurred_outline(index).is_none_or(is_left), reason)?;
            }
            _ => return Err(Refusal::at(index, "it clips more than shadows")),
        }
    }
    Err(Refusal::new("it clips too much"))
}

/// The rewrite would be right. But a clip, bounds or a mask further out cut the cover in the checker's
/// normal form, which then could not follow this and a layer's rewrite in one step.
fn require_uncut_by_hosts(clip: &Rewrite, hull: Hull) -> Ruling {
    for index in clip.in_force_at(clip.index) {
        let is_uncut = match clip.picture.commands[index] {
            Command::SaveLayer(layer) => {
                let (body, space) =
                    (clip.sites[clip.position_of(index)].body(), clip.state_at(index).space);
                layer.bounds.is_none_or(|it| hull.is_within(space.map_rect(it)))
                    && body.len() <= MAX_COVERING_COMMANDS
                    && (index..body.end).all(|at| clip.paint_at(at).blend == Blend::SrcOver)
            }
            _ => clip.region(index).is_some_and(|it| clip.spares(&it, hull)),
        };
        require_at(index, is_uncut, "a layer around it may cut its cover")?;
    }
    Ok(())
}
