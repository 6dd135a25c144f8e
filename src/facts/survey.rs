//! Sorts a picture's commands by the allow-list. The converter and the passes both follow this.
//!
//! What is not listed may depend on the whole canvas state. So it must stay as it is spelled, and so
//! must every matrix, clip and layer around it.

use std::cell::RefCell;
use std::rc::Rc;

use super::rounding::Piles;
use super::{DrawKind, Edge, Facts, Figure, Formula, Hull, Listed, Screens, State, blend, require};
use crate::picture::{Blend, ClipOp, Command, Layer, Picture, Reach};

#[derive(Clone, Copy, Debug)]
pub struct Unlisted {
    /// What it is, as a noun.
    pub what: &'static str,
    pub start: usize,
    /// Past its last command. A layer takes its content with it, and a matrix or a clip the rest of
    /// its block.
    pub end: usize,
    /// Whether it may move or magnify what is already on its surface, which then must not change either.
    pub reads_back: bool,
    /// A position in `Survey::states`.
    state: u32,
}

#[derive(Clone, Copy, Debug)]
enum Entry {
    Listed {
        state: u32,
    },
    Draw {
        state: u32,
        kind: DrawKind,
        hull: Hull,
        drifts: bool,
        is_faint: bool,
    },
    /// A position in `Survey::unlisted`.
    Unlisted(u32),
}

#[derive(Default)]
pub struct Survey {
    entries: Vec<Entry>,
    states: Vec<State>,
    unlisted: Vec<Unlisted>,
    /// Shared by all the pictures that are nested in one.
    piles: Rc<RefCell<Piles>>,
    nested_piles: Rc<RefCell<Piles>>,
    is_nested: bool,
}

impl Survey {
    pub fn new(picture: &Picture, facts: &Facts) -> Self {
        Self::for_screens(picture, facts, Screens::UNSCALED)
    }

    pub fn for_screens(picture: &Picture, facts: &Facts, screens: Screens) -> Self {
        Self::default().starting_at(State::start(picture.cull, screens), picture, facts)
    }

    /// Of a picture that the surveyed one draws.
    pub(super) fn nested(&self, start: State, picture: &Picture, facts: &Facts) -> Self {
        let [piles, nested_piles] = [(); 2].map(|()| Rc::clone(&self.nested_piles));
        Self { piles, nested_piles, is_nested: true, ..Self::default() }
            .starting_at(start, picture, facts)
    }

    fn starting_at(self, start: State, picture: &Picture, facts: &Facts) -> Self {
        let entries = Vec::with_capacity(picture.commands.len());
        let mut survey = Self { entries, states: vec![start], ..self };
        if picture
            .commands
            .iter()
            .any(|it| matches!(it, Command::Other { reach: Reach::Nesting, .. }))
        {
            let (what, end) = ("a Save or Restore that is not understood", picture.commands.len());
            survey.unlisted.push(Unlisted { what, start: 0, end, reads_back: false, state: 0 });
            survey.entries.resize(end, Entry::Unlisted(0));
        }
        // The start of each open block, and the state before it.
        let (mut state, mut open) = (0, Vec::<(usize, u32)>::new());
        while let index = survey.entries.len()
            && let Some(command) = picture.commands.get(index)
        {
            // The depth of an open layer that turns out not to be listed, and why.
            let mut unlisted_layer = None;
            match survey.visit(picture, facts, state) {
                Ok(_) if *command == Command::Restore => {
                    match open.last().map(|&(start, _)| survey.pile_blur(picture, start)) {
                        Some(Err(what)) => unlisted_layer = Some((open.len() - 1, what)),
                        _ => state = open.pop().map_or(state, |it| it.1),
                    }
                }
                Ok(next) => {
                    open.extend(command.opens_block().then_some((index, state)));
                    state = next;
                }
                Err(what) => survey.pass_over(picture, what, state, open.is_empty()),
            }
            // Skia opens no layer under an empty clip, so a ResetClip inside reaches the surface below.
            let may_escape =
                |it: &Command| matches!(it, Command::Other { reach: Reach::Anything, .. });
            let is_layer = |&(start, _): &(usize, u32)| picture.commands[start] != Command::Save;
            if picture.commands[index..survey.entries.len()].iter().any(may_escape) {
                let what = "a layer that holds a clip that is not listed";
                unlisted_layer = open.iter().position(is_layer).map(|depth| (depth, what));
            }
            if let Some((depth, what)) = unlisted_layer {
                survey.entries.truncate(open[depth].0);
                state = open[depth].1;
                open.truncate(depth);
                survey.pass_over(picture, what, state, false);
            }
        }
        survey
    }

    /// Adds the entry of the next command, and gives the state after it.
    fn visit(&mut self, picture: &Picture, facts: &Facts, state: u32) -> Listed<u32> {
        let (index, here) = (self.entries.len(), &self.states[state as usize]);
        let command = &picture.commands[index];
        let next = match *command {
            Command::Save
            | Command::Restore
            | Command::Other { reach: Reach::Nothing | Reach::Annotation, .. } => None,
            Command::Transform { matrix, spelling } => {
                let space = here.space.after(picture.matrix(matrix), spelling);
                Some(State {
                    space: space
                        .ok_or("a matrix that has depth or perspective, or is out of range")?,
                    ..*here
                })
            }
            Command::Clip { shape, op, anti_alias } => {
                let figure = facts
                    .figure(picture, shape, Edge::of_clip(anti_alias))
                    .ok_or("a clip that is not finite")?;
                let is_in_range = figure.is_in_range(&here.space)
                    && !figure.is_lost_as_clip(&here.space, here.loading.kept);
                require(is_in_range, "a clip whose numbers are out of range")?;
                let next = here.clipped(index, &figure, op == ClipOp::Difference);
                let is_loaded = !next.loading.loses_content()
                    || is_hole_in_one_draw(picture, facts, index, &figure, here);
                require(is_loaded, SKIPS_ON_LOADING)?;
                Some(next)
            }
            Command::SaveLayer(layer) => {
                let inside = facts.layer(picture, index, &layer, here)?;
                let blend = picture.paint_or_default(layer.paint).blend;
                // The draws in any other layer answer for it.
                if !matches!(blend::formula(blend), Formula::PorterDuff(..)) {
                    let reach = inside.filter_reach - here.filter_reach;
                    self.pile(inside.window.outset([reach; 2]), blend, here)?;
                }
                Some(inside)
            }
            Command::DrawPaint(_) | Command::Draw { .. } | Command::DrawContent { .. } => {
                let draw = facts.draw(picture, command, &here.space)?;
                require(
                    !draw.figure.is_some_and(|it| it.may_lose_a_row(here)),
                    "a narrow rectangle as a path, under a clip with steps or holes",
                )?;
                let hull = draw.figure.map_or(Hull::EVERYWHERE, |it| it.hull(&here.space));
                let paint = picture.paint_or_default(command.paint());
                let is_faint = here.magnifier.is_faint(&draw, paint);
                if is_faint {
                    self.pile(hull, paint.blend, here)?;
                }
                let drifts = draw.figure.is_some_and(|it| it.drifts(&here.space));
                self.entries.push(Entry::Draw { state, kind: draw.kind, hull, drifts, is_faint });
                return Ok(state);
            }
            Command::SaveBehind(_) | Command::Other { .. } => {
                return Err("a command that is not listed");
            }
        };
        self.entries.push(Entry::Listed { state });
        self.states.extend(next);
        Ok(next.map_or(state, |_| self.states.len() as u32 - 1))
    }

    fn pile(&self, hull: Hull, blend: Blend, state: &State) -> Listed {
        let floor = if self.is_nested { Piles::NESTED_FLOOR } else { 0.0 };
        self.piles.borrow_mut().add(state.spread(hull), blend, state.magnifier, floor)
    }

    /// If the block that has just ended is a blurred layer, its other draws together are one faint one.
    fn pile_blur(&self, picture: &Picture, start: usize) -> Listed {
        let Entry::Listed { state } = self.entries[start] else { return Ok(()) };
        let is_filtered =
            picture.paint_or_default(picture.commands[start].paint()).image_filter.is_some();
        let outside = &self.states[state as usize];
        let spread = |entry: &Entry| match *entry {
            Entry::Draw { state, hull, is_faint: false, .. } => Some(&self.states[state as usize])
                .filter(|it| it.filter_reach > outside.filter_reach)
                .map(|it| it.spread(hull)),
            _ => None,
        };
        let inside = if is_filtered { &self.entries[start..] } else { &[] };
        inside
            .iter()
            .filter_map(spread)
            .reduce(Hull::join)
            .map_or(Ok(()), |hull| self.pile(hull, Blend::SrcOver, outside))
    }

    fn pass_over(&mut self, picture: &Picture, what: &'static str, state: u32, is_outermost: bool) {
        let (start, count) = (self.entries.len(), picture.commands.len());
        let end = match picture.commands[start] {
            Command::SaveLayer(_) | Command::SaveBehind(_) => {
                count.min(picture.end_of_block(start + 1) + 1)
            }
            Command::DrawPaint(_)
            | Command::Draw { .. }
            | Command::DrawContent { .. }
            | Command::Other { reach: Reach::Pixels, .. } => start + 1,
            // There, a Restore with nothing to close does not end it.
            _ if is_outermost => count,
            _ => picture.end_of_block(start),
        };
        let reads_back = picture.commands[start..end].iter().any(|command| match command {
            Command::SaveBehind(_)
            | Command::SaveLayer(Layer { extras: Some(_), .. })
            | Command::Other { reach: Reach::Pixels | Reach::Anything, .. } => true,
            _ => {
                let blend = picture.paint_or_default(command.paint()).blend;
                blend::amplifies(blend) || blend::backdrop_gain(blend) > 1.0
            }
        });
        self.entries.resize(end, Entry::Unlisted(self.unlisted.len() as u32));
        self.unlisted.push(Unlisted { what, start, end, reads_back, state });
    }

    /// The run of unlisted commands that this one is in.
    pub fn unlisted(&self, index: usize) -> Option<&Unlisted> {
        let Entry::Unlisted(position) = self.entries[index] else { return None };
        Some(&self.unlisted[position as usize])
    }

    /// From this command on, nothing that is drawn is read back.
    pub fn end_of_read_backs(&self) -> usize {
        self.unlisted.iter().filter(|run| run.reads_back).map(|run| run.end).max().unwrap_or(0)
    }

    /// Whether a layer with this blend, which ends at `end`, may meet a pixel with more colour than
    /// alpha, as a colour outside sRGB leaves. A sum that then wraps is not linear in the coverage.
    pub fn may_overflow(&self, blend: Blend, end: usize) -> bool {
        let follows_unlisted = self.unlisted.first().is_some_and(|run| run.start < end);
        blend::may_wrap(blend) && (self.is_nested || follows_unlisted)
    }

    pub fn is_nested(&self) -> bool {
        self.is_nested
    }

    /// In order.
    pub fn unlisted_runs(&self) -> &[Unlisted] {
        &self.unlisted
    }

    pub(super) fn state_before(&self, run: &Unlisted) -> &State {
        &self.states[run.state as usize]
    }

    /// It is for listed commands.
    pub fn state(&self, index: usize) -> &State {
        match self.entries[index] {
            Entry::Listed { state } | Entry::Draw { state, .. } => &self.states[state as usize],
            Entry::Unlisted(_) => {
                unreachable!("nothing is known of the state at an unlisted command")
            }
        }
    }

    /// For a listed draw: its kind, and a box that holds what it paints inside its surface's clips.
    /// Where edges are `sharp`, none drifts.
    pub fn draw(&self, index: usize, sharp: bool) -> Option<(DrawKind, Hull)> {
        let Entry::Draw { state, kind, hull, drifts, .. } = self.entries[index] else {
            return None;
        };
        let state = &self.states[state as usize];
        // The window is known at a scale of 1 only.
        let window = if state.space.is_scaled() { Hull::EVERYWHERE } else { state.window };
        let reach = if drifts && !sharp { hull.widened_in(window) } else { hull };
        Some((kind, state.clip_hull.meet(reach)))
    }

    pub fn draw_kind(&self, index: usize) -> Option<DrawKind> {
        self.draw(index, true).map(|(kind, _)| kind)
    }
}

pub(super) const SKIPS_ON_LOADING: &str =
    "a clip after which Skia may skip the rest of its block on loading";

/// Whether the clip cuts whole pixels out of one draw, which is all that Skia would then skip. That draw
/// lies in the hole, or fills the clip and so is meant for the cull rectangle.
fn is_hole_in_one_draw(
    picture: &Picture,
    facts: &Facts,
    index: usize,
    clip: &Figure,
    state: &State,
) -> bool {
    let [Command::Clip { op: ClipOp::Difference, .. }, draw, Command::Restore, ..] =
        picture.commands[index..]
    else {
        return false;
    };
    let (space, hole) = (&state.space, clip.hull(&state.space));
    let is_inside = |it: Figure| it.reach(space).meet(state.window).is_within(hole);
    matches!(draw, Command::Draw { .. } | Command::DrawPaint(_))
        && hole == hole.rounded()
        && state.loading.kept.is_within(hole)
        && facts.draw(picture, &draw, space).is_ok_and(|it| it.figure.is_none_or(is_inside))
}
