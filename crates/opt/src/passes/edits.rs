//! Insertions and removals, which wait until a pass ends so that indices hold while it runs.

use std::ops::Range;

use crate::picture::Command;

struct Insertion {
    before: usize,
    command: Command,
    /// The command that it stands in for.
    origin: usize,
    /// Whether it ends a block that starts before its place.
    closes: bool,
}

#[derive(Default)]
pub struct Edits {
    insertions: Vec<Insertion>,
    removals: Vec<Range<usize>>,
    /// The last command that hides a part of a draw, which is clipped out.
    pub last_cover: Option<usize>,
    /// The last list of commands, kept for its memory.
    spare: Vec<Command>,
}

impl Edits {
    /// Commands inserted at one place keep the order of the calls, but a Restore comes first.
    pub fn insert(&mut self, before: usize, command: Command, origin: usize) {
        let closes = command == Command::Restore;
        self.insertions.push(Insertion { before, command, origin, closes });
    }

    /// Inserts a Save around the commands, each of which comes with its origin.
    pub fn insert_block(&mut self, before: usize, body: Vec<(Command, usize)>, origin: usize) {
        let block =
            [(Command::Save, origin)].into_iter().chain(body).chain([(Command::Restore, origin)]);
        let insertion = |(command, origin)| Insertion { before, command, origin, closes: false };
        self.insertions.extend(block.map(insertion));
    }

    /// What is inserted between two of these commands goes with them.
    pub fn remove(&mut self, commands: Range<usize>) {
        self.removals.push(commands);
    }

    pub fn is_empty(&self) -> bool {
        self.insertions.is_empty() && self.removals.is_empty()
    }

    /// How many of all the commands follow the last cover, if the edits only clip hidden parts out. That
    /// leaves the roundings as they are, and so the later commands on the allow-list or off it.
    pub fn untouched_tail(&self, count: usize) -> Option<usize> {
        self.last_cover.filter(|_| self.removals.is_empty()).map(|cover| count - cover - 1)
    }

    /// `origins`, if given, has an entry for each command and is edited alike.
    pub fn merge(&mut self, commands: &mut Vec<Command>, origins: Option<&mut Vec<usize>>) {
        if self.is_empty() {
            return;
        }
        self.insertions.sort_by_key(|it| (it.before, !it.closes));
        self.removals.sort_by_key(|removal| removal.start);
        if let Some(origins) = origins {
            *origins = self.merged(origins, Vec::new(), |insertion| origins[insertion.origin]);
        }
        let spare = std::mem::take(&mut self.spare);
        let merged = self.merged(commands, spare, |insertion| insertion.command);
        self.spare = std::mem::replace(commands, merged);
        self.insertions.clear();
        self.removals.clear();
        self.last_cover = None;
    }

    fn merged<T: Copy>(
        &self,
        old: &[T],
        mut new: Vec<T>,
        value: impl Fn(&Insertion) -> T,
    ) -> Vec<T> {
        new.clear();
        new.reserve(old.len() + self.insertions.len());
        let (mut copied, mut removals) = (0, self.removals.iter().peekable());
        let mut copy_until = |new: &mut Vec<T>, end: usize| {
            while let Some(removal) = removals.next_if(|removal| removal.start < end) {
                new.extend_from_slice(&old[copied..removal.start.max(copied)]);
                copied = copied.max(removal.end.min(old.len()));
            }
            new.extend_from_slice(&old[copied..end.max(copied)]);
            copied = copied.max(end);
            copied
        };
        for insertion in &self.insertions {
            if copy_until(&mut new, insertion.before) == insertion.before {
                new.push(value(insertion));
            }
        }
        copy_until(&mut new, old.len());
        new
    }
}
