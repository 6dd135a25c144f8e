//! Sorts a picture's commands by the allow-list. The converter and the passes both follow this.
//!
//! What is not listed may depend on the whole canvas state. So it must stay as it is spelled, and so
//! must every matrix, clip and layer around it.

use super::{DrawKind, Edge, Facts, Hull, ImageFilter, Listed, Space, blend, require};
use crate::picture::{Blend, ClipOp, Command, Layer, Paint, Picture, Reach};

/// The canvas state before a command.
#[derive(Clone, Copy, Debug)]
pub struct State {
    pub space: Space,
    /// A box that holds all that the clips on this surface keep.
    pub clip_hull: Hull,
    /// The whole pixels around all the clips and bounds in force, on any surface up to the nearest
    /// image filter, which draws past those outside it.
    pub window: Hull,
    /// The latest clip or SaveLayer in force. The state before that leads on to the next.
    pub last_clip: Option<usize>,
    /// Whether a clip on this surface is ragged.
    pub is_ragged: bool,
    /// Whether a layer around it has an image filter, for which Skia pads it.
    pub is_padded: bool,
    /// Whether one of those filters moves or mixes pixels.
    pub is_filtered: bool,
    /// How much the filters of those layers can magnify an error.
    pub gain: f32,
}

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
    },
    /// A position in `Survey::unlisted`.
    Unlisted(u32),
}

#[derive(Default)]
pub struct Survey {
    entries: Vec<Entry>,
    states: Vec<State>,
    unlisted: Vec<Unlisted>,
    /// Of the listed draws, the first whose colours are not interpreted.
    first_uninterpreted: Option<usize>,
    has_wrapping_layer: bool,
    is_nested: bool,
}

impl Survey {
    pub fn new(picture: &Picture, facts: &Facts) -> Self {
        let start = State {
            space: Space::START,
            clip_hull: Hull::EVERYWHERE,
            window: Hull::EVERYWHERE,
            last_clip: None,
            is_ragged: false,
            is_padded: false,
            is_filtered: false,
            gain: 1.0,
        };
        Self::starting_at(start, picture, facts)
    }

    pub(super) fn nested(start: State, picture: &Picture, facts: &Facts) -> Self {
        Self { is_nested: true, ..Self::starting_at(start, picture, facts) }
    }

    fn starting_at(start: State, picture: &Picture, facts: &Facts) -> Self {
        let entries = Vec::with_capacity(picture.commands.len());
        let mut survey = Self { entries, states: vec![start], ..Self::default() };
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
            match survey.visit(picture, facts, state) {
                Ok(_) if *command == Command::Restore => {
                    state = open.pop().map_or(state, |it| it.1)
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
            if picture.commands[index..survey.entries.len()].iter().any(may_escape)
                && let Some(depth) = open.iter().position(is_layer)
            {
                survey.entries.truncate(open[depth].0);
                state = open[depth].1;
                open.truncate(depth);
                survey.pass_over(
                    picture,
                    "a layer that holds a clip that is not listed",
                    state,
                    false,
                );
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
                    .figure(picture, shape, Edge::of(anti_alias))
                    .ok_or("a clip that is not finite")?;
                require(figure.is_in_range(&here.space), "a clip whose numbers are out of range")?;
                let hull = if op == ClipOp::Intersect {
                    figure.hull(&here.space)
                } else {
                    Hull::EVERYWHERE
                };
                Some(State {
                    clip_hull: here.clip_hull.meet(hull),
                    window: here.window.meet(if anti_alias {
                        hull.rounded_out()
                    } else {
                        hull.rounded()
                    }),
                    is_ragged: here.is_ragged
                        || figure.is_ragged(&here.space, op == ClipOp::Difference),
                    last_clip: Some(index),
                    ..*here
                })
            }
            Command::SaveLayer(layer) => {
                let Paint { image_filter: filter, blend, .. } =
                    *picture.paint_or_default(layer.paint);
                let bounds = layer.bounds.filter(|_| {
                    blend::ignores_transparent(blend) && facts.peephole(picture, index).is_none()
                });
                let kept = bounds
                    .map_or(Hull::EVERYWHERE, |it| here.space.map(Hull::of(it)).rounded_out());
                self.has_wrapping_layer |= blend::may_wrap(blend);
                let is_filter = facts.image_filter(picture, filter) == ImageFilter::Other;
                Some(State {
                    gain: facts.layer(picture, index, &layer, here)?,
                    is_ragged: false,
                    is_padded: here.is_padded || filter.is_some(),
                    is_filtered: here.is_filtered || is_filter,
                    clip_hull: Hull::EVERYWHERE,
                    window: if is_filter { kept } else { here.window.meet(kept) },
                    last_clip: Some(index),
                    ..*here
                })
            }
            Command::DrawPaint(_) | Command::Draw { .. } | Command::DrawContent { .. } => {
                let draw = facts.draw(picture, command, &here.space)?;
                require(
                    !draw.figure.is_some_and(|it| it.may_lose_a_row(here)),
                    "a narrow rectangle as a path, under a clip with steps or holes",
                )?;
                let hull = draw
                    .figure
                    .map_or(here.clip_hull, |it| here.clip_hull.meet(it.hull(&here.space)));
                if draw.kind == DrawKind::Uninterpreted {
                    self.first_uninterpreted.get_or_insert(index);
                }
                self.entries.push(Entry::Draw { state, kind: draw.kind, hull });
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
            _ => blend::amplifies(picture.paint_or_default(command.paint()).blend),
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
        let unknown = [self.unlisted.first().map(|run| run.start), self.first_uninterpreted];
        blend::may_wrap(blend)
            && (self.is_nested || unknown.into_iter().flatten().any(|index| index < end))
    }

    /// Whether [`Self::may_overflow`] could answer differently without this command.
    pub fn bears_on_overflow(&self, index: usize) -> bool {
        self.has_wrapping_layer
            && self.draw(index).is_some_and(|(kind, _)| kind == DrawKind::Uninterpreted)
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
    pub fn draw(&self, index: usize) -> Option<(DrawKind, Hull)> {
        let Entry::Draw { kind, hull, .. } = self.entries[index] else { return None };
        Some((kind, hull))
    }
}
