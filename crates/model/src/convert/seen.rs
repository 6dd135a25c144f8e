//! What a command can see of those before it.
//!
//! The symbol of a command that is not on the allow-list names all of that as well, so no step that
//! changes any of it is proved.

use super::symbol::Namer;
use crate::facts::Unlisted;
use crate::term::Symbol;

/// Symbols are made only once one is needed.
#[derive(Default)]
pub struct Seen {
    /// Each matrix, clip and SaveLayer in force, with a symbol for it and all before it.
    state: Vec<(usize, Option<Symbol>)>,
    surface: Surface,
    /// A symbol for the state at the start of the picture.
    start: Symbol,
}

#[derive(Clone, Copy, Default)]
struct Surface {
    /// A symbol for what was drawn on it before the command `unnamed`.
    earlier: Symbol,
    unnamed: usize,
}

/// What a Restore goes back to.
pub struct Saved {
    depth: usize,
    surface: Option<Surface>,
}

impl Seen {
    pub fn inside(start: Symbol) -> Self {
        Self { start, ..Self::default() }
    }

    pub fn add_to_state(&mut self, command: usize) {
        self.state.push((command, None));
    }

    pub fn save(&self) -> Saved {
        Saved { depth: self.state.len(), surface: None }
    }

    pub fn save_layer(&mut self, command: usize) -> Saved {
        let saved = Saved { surface: Some(self.surface), ..self.save() };
        self.surface = Surface { earlier: 0, unnamed: command };
        self.add_to_state(command);
        saved
    }

    pub fn restore(&mut self, saved: Saved) {
        self.state.truncate(saved.depth);
        self.surface = saved.surface.unwrap_or(self.surface);
    }

    /// A symbol for these commands, and all that they see.
    pub fn name(&mut self, namer: &mut Namer, run: &Unlisted) -> Symbol {
        let (commands, state) = (&namer.picture.commands, self.name_state(namer));
        if run.reads_back {
            let Surface { earlier, unnamed } = self.surface;
            let drawn = &commands[unnamed..run.start];
            let earlier = namer.name("surface", |key| key.word(earlier).commands(drawn));
            self.surface = Surface { earlier, unnamed: run.start };
        }
        let surface = if run.reads_back { self.surface.earlier } else { 0 };
        namer.name("foreign", |key| {
            key.word(state).word(surface).commands(&commands[run.start..run.end])
        })
    }

    pub fn name_state(&mut self, namer: &mut Namer) -> Symbol {
        let named = self.state.iter().rposition(|(_, symbol)| symbol.is_some());
        let mut symbol = named.and_then(|at| self.state[at].1).unwrap_or(self.start);
        for (index, name) in &mut self.state[named.map_or(0, |at| at + 1)..] {
            let command = &namer.picture.commands[*index];
            symbol = namer.name("state", |key| key.word(symbol).command(command));
            *name = Some(symbol);
        }
        symbol
    }
}
