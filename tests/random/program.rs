//! A program and a rewrite of it, as the lines of one diff, and how to shrink them.

use std::fmt;

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Both,
    Before,
    After,
}

#[derive(Clone, Default)]
pub struct Program(pub Vec<(Side, String)>);

impl Program {
    /// Reads what `Display` prints.
    pub fn parse(diff: &str) -> Self {
        let line = |line: &str| match line.trim().split_once(' ') {
            Some(("-", text)) => (Side::Before, text.trim().to_owned()),
            Some(("+", text)) => (Side::After, text.trim().to_owned()),
            _ => (Side::Both, line.trim().to_owned()),
        };
        Self(diff.split(['\n', ';']).map(line).filter(|(_, text)| !text.is_empty()).collect())
    }

    pub fn listing(&self, side: Side) -> String {
        let lines = self.0.iter().filter(|(own, _)| [Side::Both, side].contains(own));
        lines.fold("size 64 64\n".to_owned(), |listing, (_, text)| listing + text + "\n")
    }

    /// Deletes lines and options for as long as the fault stays. `first_faulty` gets all the
    /// candidates of a round at once, so that one run of Lean can judge them.
    pub fn shrink(mut self, first_faulty: impl Fn(&[Self]) -> Option<usize>) -> Self {
        loop {
            let mut candidates = self.smaller();
            match first_faulty(&candidates) {
                Some(index) => self = candidates.swap_remove(index),
                None => return self,
            }
        }
    }

    /// Those that lose the most come first.
    fn smaller(&self) -> Vec<Self> {
        let without = |gone: &dyn Fn(usize) -> bool| {
            Self((0..self.0.len()).filter(|&at| !gone(at)).map(|at| self.0[at].clone()).collect())
        };
        let groups = self.groups();
        let mut candidates = Vec::new();
        for &(open, close) in &groups {
            candidates.push(without(&|at| (open..=close).contains(&at)));
        }
        for &(open, close) in &groups {
            candidates.push(without(&|at| at == open || at == close));
        }
        for line in 0..self.0.len() {
            candidates.push(without(&|at| at == line || at == line + 1));
            candidates.push(without(&|at| at == line));
        }
        candidates.sort_by_key(|candidate| candidate.0.len());
        for (line, (_, text)) in self.0.iter().enumerate() {
            for option in text.split(' ').filter(|word| word.contains('=') || *word == "aliased") {
                let mut candidate = self.clone();
                candidate.0[line].1 = text.replacen(&format!(" {option}"), "", 1);
                candidates.push(candidate);
            }
        }
        candidates
    }

    /// The line of each Save or SaveLayer of the source, and of its Restore.
    fn groups(&self) -> Vec<(usize, usize)> {
        let (mut open, mut groups) = (Vec::new(), Vec::new());
        for (line, (_, text)) in self.0.iter().enumerate().filter(|(_, line)| line.0 != Side::After)
        {
            if opens(text) {
                open.push(line);
            } else if text == "restore" {
                groups.extend(open.pop().map(|start| (start, line)));
            }
        }
        groups
    }
}

fn opens(text: &str) -> bool {
    text == "save" || text.starts_with("layer")
}

impl fmt::Display for Program {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|(side, text)| match side {
            Side::Both => writeln!(out, "  {text}"),
            Side::Before => writeln!(out, "- {text}"),
            Side::After => writeln!(out, "+ {text}"),
        })
    }
}

#[test]
fn shrinking_keeps_only_what_the_fault_needs() {
    let program =
        Program::parse("save; - layer alpha=0.5 blend=Src; oval 0 0 8 8; restore; restore");
    let is_faulty = |program: &Program| program.listing(Side::Before).contains("blend=Src");
    let small = program.shrink(|candidates| candidates.iter().position(is_faulty));
    assert_eq!(small.to_string(), "- layer blend=Src\n");
}
