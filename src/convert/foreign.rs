//! Commands that are not on the allow-list. Their symbol names all that they can see as well, so no
//! step that changes any of it is proved.

use super::commands::Converter;
use super::node::{NodeId, Role};
use super::symbol::Key;
use crate::facts::Unlisted;

/// What a command can see of those before it. Symbols are made only once one is needed.
#[derive(Default)]
pub struct Seen {
    /// Each matrix, clip and SaveLayer in force, with a symbol for it and all before it.
    pub state: Vec<(usize, Option<usize>)>,
    pub surface: Surface,
    /// A symbol for the state at the start of the picture.
    start: usize,
}

impl Seen {
    pub fn inside(start: usize) -> Self {
        Self { start, ..Self::default() }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Surface {
    /// A symbol for what was drawn on it before the command `unnamed`.
    earlier: usize,
    unnamed: usize,
}

impl Surface {
    pub fn starting_at(index: usize) -> Self {
        Self { earlier: 0, unnamed: index }
    }
}

impl Converter<'_> {
    pub fn unlisted(&mut self, run: &Unlisted) -> NodeId {
        let (commands, state) = (&self.picture.commands, self.state_symbol());
        if run.reads_back {
            let Surface { earlier, unnamed } = self.seen.surface;
            let fill = |key: &mut Key| {
                _ = key.word(earlier as u32).commands(&commands[unnamed..run.start])
            };
            self.seen.surface =
                Surface { earlier: self.symbol("surface", fill), unnamed: run.start };
        }
        let surface = if run.reads_back { self.seen.surface.earlier } else { 0 };
        self.foreign(|key| {
            _ = key.word(state as u32).word(surface as u32).commands(&commands[run.start..run.end])
        })
    }

    pub fn foreign(&mut self, fill: impl FnOnce(&mut Key)) -> NodeId {
        let symbol = self.symbol("foreign", fill);
        self.node(Role::Foreign, format!("foreign {symbol}"), &[], Vec::new())
    }

    pub fn state_symbol(&mut self) -> usize {
        let named = self.seen.state.iter().rposition(|(_, symbol)| symbol.is_some());
        let mut symbol = named.and_then(|at| self.seen.state[at].1).unwrap_or(self.seen.start);
        for at in named.map_or(0, |at| at + 1)..self.seen.state.len() {
            let command = &self.picture.commands[self.seen.state[at].0];
            symbol = self.symbol("state", |key| _ = key.word(symbol as u32).command(command));
            self.seen.state[at].1 = Some(symbol);
        }
        symbol
    }
}
