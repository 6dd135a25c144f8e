//! Sorts a picture's commands by the allow-list. The converter and the passes both follow this.
//!
//! What is not listed may depend on the whole canvas state. So it must stay as it is spelled, and so
//! must every matrix, clip and layer around it.

use super::loading::LoadingClip;
use super::rounding::Errors;
use super::{
    DrawKind, Facts, Hull, Listed, Painted, Screens, State, blend, complex_clips, require,
};
use crate::picture::{Blend, Command, Picture, Reach};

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
    /// Whether it may leave a pixel with more colour than alpha.
    may_be_bright: bool,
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
        painted: Painted,
    },
    /// A position in `Survey::unlisted`.
    Unlisted(u32),
}

/// An open Save or SaveLayer, with the positions of the states before and after it.
#[derive(Clone, Copy)]
struct Block {
    start: usize,
    outside: u32,
    inside: u32,
}

#[derive(Default)]
pub struct Survey {
    entries: Vec<Entry>,
    states: Vec<State>,
    unlisted: Vec<Unlisted>,
    pub(super) errors: Errors,
    /// Whether an unlisted command may have left a pixel with more colour than alpha.
    may_be_too_bright: bool,
}

impl Survey {
    pub fn new(picture: &Picture, facts: &Facts) -> Self {
        Self::default().redone(picture, facts, Screens::UNSCALED)
    }

    /// Keeps nothing of this one but its memory.
    pub fn redone(self, picture: &Picture, facts: &Facts, screens: Screens) -> Self {
        let Self { mut entries, mut states, errors, .. } = self;
        drop(errors);
        entries.clear();
        states.clear();
        let start = State::start(picture.cull, screens);
        Self { entries, states, ..Self::default() }.run(start, picture, facts, usize::MAX)
    }

    /// Whether all commands before `end` are listed. That one must lie in no layer.
    pub fn lists_start(picture: &Picture, facts: &Facts, screens: Screens, end: usize) -> bool {
        let start = State::start(picture.cull, screens);
        Self::default().run(start, picture, facts, end).unlisted.is_empty()
    }

    /// Of a picture that the surveyed one draws.
    pub(super) fn nested(&self, start: State, picture: &Picture, facts: &Facts) -> Self {
        let empty =
            Self { errors: self.errors.nested(), may_be_too_bright: true, ..Self::default() };
        empty.run(start, picture, facts, usize::MAX)
    }

    /// Stops early if it gets to the command at `end`.
    fn run(self, start: State, picture: &Picture, facts: &Facts, end: usize) -> Self {
        let commands = &picture.commands[..end.min(picture.commands.len())];
        let mut survey = self;
        survey.entries.reserve(commands.len());
        survey.states.reserve(1 + commands.iter().filter(|it| it.sets_state()).count());
        survey.states.push(start);
        if let Err(what) = check_whole(picture) {
            let end = picture.commands.len();
            let (reads_back, may_be_bright) = (false, true);
            survey.unlisted.push(Unlisted {
                what,
                start: 0,
                end,
                reads_back,
                may_be_bright,
                state: 0,
            });
            survey.entries.resize(end, Entry::Unlisted(0));
        }
        let (mut state, mut open) = (0, Vec::<Block>::new());
        loop {
            let index = survey.entries.len();
            state = match picture.commands.get(index) {
                _ if index >= end => return survey,
                None if open.is_empty() => return survey,
                // The end closes what is still open.
                None | Some(Command::Restore) => survey.close(picture, facts, state, &mut open),
                Some(command) => match survey.visit(picture, facts, state) {
                    Ok(inside) => {
                        open.extend(command.opens_block().then_some(Block {
                            start: index,
                            outside: state,
                            inside,
                        }));
                        inside
                    }
                    Err(what) => survey.pass_over(picture, facts, what, state, open.is_empty()),
                },
            };
            if let Some((depth, what)) = survey.spoiled_layer(picture, facts, index, &open) {
                state = survey.take_back(picture, facts, what, open[depth]);
                open.truncate(depth);
            }
        }
    }

    /// The outermost open layer that cannot be listed with the commands from `index` on, and what it is then.
    fn spoiled_layer(
        &self,
        picture: &Picture,
        facts: &Facts,
        index: usize,
        open: &[Block],
    ) -> Option<(usize, &'static str)> {
        let run = self.unlisted.last().filter(|run| run.start == index)?;
        let opener = |block: &Block| picture.commands[block.start];
        let paint = |block: &Block| picture.paint_or_default(opener(block).paint());
        let outermost = open.iter().position(|block| opener(block) != Command::Save)?;
        // Skia opens no layer under an empty clip, so a ResetClip inside reaches the surface below.
        if facts.may_escape(picture, run.start..run.end) {
            return Some((outermost, "a layer that may hold a clip that is not listed"));
        }
        let may_wrap = |block: &Block| {
            paint(block).color.alpha != 1.0
                || blend::feeds_back(paint(block).blend)
                || self.states[block.outside as usize].has_soft_clip
                || paint(block).image_filter.or(paint(block).color_filter).is_some()
        };
        let is_spoiled = |block: &Block| opener(block) != Command::Save && may_wrap(block);
        let depth = open.iter().position(is_spoiled).filter(|_| run.may_be_bright)?;
        Some((depth, "a layer that may magnify a colour outside sRGB"))
    }

    /// Adds the entry of a Restore, if that is next, and gives the state after it.
    fn close(
        &mut self,
        picture: &Picture,
        facts: &Facts,
        state: u32,
        open: &mut Vec<Block>,
    ) -> u32 {
        self.entries.extend(
            (self.entries.len() < picture.commands.len()).then_some(Entry::Listed { state }),
        );
        let Some(block) = open.pop() else { return state };
        let layer @ Command::SaveLayer(_) = &picture.commands[block.start] else {
            return block.outside;
        };
        let [outside, inside] = [block.outside, block.inside].map(|it| &self.states[it as usize]);
        match self.errors.close_layer((picture, facts), layer, outside, inside) {
            Ok(()) => block.outside,
            Err(what) => self.take_back(picture, facts, what, block),
        }
    }

    /// For a layer that turns out not to be listed.
    fn take_back(
        &mut self,
        picture: &Picture,
        facts: &Facts,
        what: &'static str,
        layer: Block,
    ) -> u32 {
        self.entries.truncate(layer.start);
        self.errors.forget_layers(layer.start);
        self.pass_over(picture, facts, what, layer.outside, false)
    }

    /// Adds the entry of the next command, and gives the state after it.
    fn visit(&mut self, picture: &Picture, facts: &Facts, state: u32) -> Listed<u32> {
        let (index, here) = (self.entries.len(), &self.states[state as usize]);
        let command = &picture.commands[index];
        let paint = picture.paint_or_default(command.paint());
        require(
            !(self.may_be_too_bright && blend::may_wrap(paint.blend)),
            "a blend that may overflow on an earlier colour outside sRGB",
        )?;
        if command.is_draw() {
            let draw = facts.draw_in(picture, command, here)?;
            let painted = Painted::of(draw.figure, &here.space);
            self.errors.draw((picture, facts), command, &draw, &painted, here)?;
            self.entries.push(Entry::Draw { state, kind: draw.kind, painted });
            return Ok(state);
        }
        let next = facts.state_after(picture, index, here)?;
        match (command, &next) {
            (Command::Clip { .. }, Some(next)) => self.errors.clip(index, here, next),
            (Command::SaveLayer(_), _) => self.errors.open_layer(index),
            _ => {}
        }
        self.entries.push(Entry::Listed { state });
        let Some(next) = next else { return Ok(state) };
        self.states.push(next);
        Ok(self.states.len() as u32 - 1)
    }

    /// Adds the entries of the next command and of all that it takes with it. The state stays.
    fn pass_over(
        &mut self,
        picture: &Picture,
        facts: &Facts,
        what: &'static str,
        state: u32,
        is_outermost: bool,
    ) -> u32 {
        let (start, count) = (self.entries.len(), picture.commands.len());
        let end = match picture.commands[start] {
            Command::SaveLayer(_) | Command::SaveBehind(_) => {
                count.min(picture.end_of_block(start + 1) + 1)
            }
            Command::Other { reach: Reach::Pixels, .. } => {
                self.errors.may_nest_picture(&self.states[state as usize]);
                start + 1
            }
            command if command.is_draw() => start + 1,
            // There, a Restore with nothing to close does not end it.
            _ if is_outermost => count,
            _ => picture.end_of_block(start),
        };
        let reads_back = facts.may_read_back(picture, start..end);
        let blends = |it: &Command| picture.paint_or_default(it.paint()).blend != Blend::SrcOver;
        self.errors.pass_over(picture.commands[start..end].iter().any(blends));
        let may_be_bright = facts.may_be_bright(picture, start..end);
        self.may_be_too_bright |= may_be_bright;
        self.entries.resize(end, Entry::Unlisted(self.unlisted.len() as u32));
        self.unlisted.push(Unlisted { what, start, end, reads_back, may_be_bright, state });
        state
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

    /// Whether the roundings of all its draws may add up to over so many levels in the box.
    pub fn error_exceeds(&self, hull: Hull, levels: f32) -> bool {
        self.errors.exceed(hull, levels)
    }

    /// Each look into a nested picture spends of the budget that they share. This undoes all of them.
    pub fn forget_nested(&self) {
        self.errors.forget_nested();
    }

    pub fn is_nested(&self) -> bool {
        self.errors.is_nested()
    }

    /// In order.
    pub fn unlisted_runs(&self) -> &[Unlisted] {
        &self.unlisted
    }

    pub fn state_before(&self, run: &Unlisted) -> &State {
        &self.states[run.state as usize]
    }

    /// The state before a listed command, or before the run that an unlisted one is in.
    pub fn state(&self, index: usize) -> &State {
        match self.entries[index] {
            Entry::Listed { state } | Entry::Draw { state, .. } => &self.states[state as usize],
            Entry::Unlisted(position) => self.state_before(&self.unlisted[position as usize]),
        }
    }

    /// The complex clips in force at a command, on any surface, the latest first.
    pub fn complex_clips(&self, index: usize) -> impl Iterator<Item = usize> {
        complex_clips(index, |it| self.state(it))
    }

    /// For a listed draw: its kind, and a box that holds what it paints inside its surface's clips.
    /// Where edges are `sharp`, none drifts.
    pub fn draw(&self, index: usize, sharp: bool) -> Option<(DrawKind, Hull)> {
        let Entry::Draw { state, kind, painted } = self.entries[index] else { return None };
        Some((kind, painted.reach(&self.states[state as usize], sharp)))
    }

    pub fn painted(&self, index: usize) -> Option<&Painted> {
        if let Entry::Draw { painted, .. } = &self.entries[index] { Some(painted) } else { None }
    }

    pub fn draw_kind(&self, index: usize) -> Option<DrawKind> {
        if let Entry::Draw { kind, .. } = self.entries[index] { Some(kind) } else { None }
    }
}

fn check_whole(picture: &Picture) -> Listed<()> {
    let may_nest = |it: &Command| matches!(it, Command::Other { reach: Reach::Nesting, .. });
    require(!picture.commands.iter().any(may_nest), "a Save or Restore that is not understood")?;
    require(
        picture.cull.is_none_or(LoadingClip::is_precise),
        "a picture whose cull rectangle is huge or far from the origin",
    )
}
