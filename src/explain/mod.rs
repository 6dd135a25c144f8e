//! Says where two pictures part. No verdict depends on it.
//!
//! The step's other places are taken out, and both sides are optimized, so that the rewrites which are
//! right drop out of the comparison.

mod bystander;
mod difference;
mod edge;
mod header;
mod mark;
mod resave;
mod side;

use std::fmt;
use std::ops::Range;

use serde::Serialize;

pub use self::bystander::Bystanders;
use self::difference::{Difference, Sides};
use self::side::Side;
use crate::file::Document;
use crate::picture::Picture;
use crate::{Guarantee, listing};

/// Commands shown above and below the one in question.
const CONTEXT: usize = 2;

#[derive(Clone, Debug, Serialize)]
pub struct Mismatch {
    /// What differs, as a sentence.
    difference: String,
    before: Spot,
    after: Spot,
    closest_rule: Option<ClosestRule>,
}

#[derive(Clone, Debug, Serialize)]
struct Spot {
    /// `None` past the last command.
    command: Option<usize>,
    context: Vec<Line>,
}

#[derive(Clone, Debug, Serialize)]
struct Line {
    index: usize,
    text: String,
}

#[derive(Clone, Debug, Serialize)]
struct ClosestRule {
    pass: &'static str,
    /// The side condition that failed.
    condition: String,
}

/// The one place of a step that is to be explained.
pub struct Focus {
    /// Its commands, before and after.
    pub place: [Range<usize>; 2],
    /// The indices of the commands to compare, which leave out the step's other places.
    pub kept: [Vec<usize>; 2],
}

/// Why that place is not proved to keep `guarantee`.
pub fn mismatch(documents: [&Document; 2], guarantee: Guarantee, focus: &Focus) -> Mismatch {
    let pictures = documents.map(|document| &document.picture);
    let in_focus = || sides(pictures, guarantee, focus.kept.clone());
    let in_spelling = || difference::in_spelling(pictures, &focus.place);
    if let Some(sentence) = Bystanders::new(pictures).cause(&focus.place) {
        let commands = focus.place.each_ref().map(|it| Some(it.start));
        return describe(Difference { sentence: sentence.into(), commands, rule: None }, pictures);
    } else if guarantee == Guarantee::Exact {
        return describe(edge::first(&in_focus()).unwrap_or_else(in_spelling), pictures);
    } else if let Some(found) = header::loading(pictures).or_else(|| header::sizes(pictures)) {
        return describe(found, pictures);
    }
    let Some(formats) = header::Formats::of(documents) else {
        let found =
            resave::first(pictures, &focus.place).or_else(|| difference::first(&in_focus()));
        return describe(found.unwrap_or_else(in_spelling), pictures);
    };
    let dumps = formats.as_dumps.as_ref().map(|dumps| dumps.each_ref().map(|dump| &dump.picture));
    let found = dumps.and_then(|dumps| {
        let all = dumps.map(|dump| (0..dump.commands.len()).collect());
        difference::first(&sides(dumps, guarantee, all))
    });
    describe(formats.explain(found), dumps.unwrap_or(pictures))
}

fn sides(pictures: [&Picture; 2], guarantee: Guarantee, kept: [Vec<usize>; 2]) -> Sides<'_> {
    let [before, after] = kept;
    [
        Side::new(pictures[0], before, "before", guarantee),
        Side::new(pictures[1], after, "after", guarantee),
    ]
}

fn describe(found: Difference, [before, after]: [&Picture; 2]) -> Mismatch {
    Mismatch {
        difference: found.sentence,
        before: Spot::new(before, found.commands[0]),
        after: Spot::new(after, found.commands[1]),
        closest_rule: found
            .rule
            .map(|(pass, condition)| ClosestRule { pass: pass.name(), condition }),
    }
}

impl Spot {
    fn new(picture: &Picture, command: Option<usize>) -> Self {
        let centre = command.unwrap_or(picture.commands.len());
        let indices =
            centre.saturating_sub(CONTEXT)..picture.commands.len().min(centre + CONTEXT + 1);
        let line = |index| Line { index, text: listing::describe(picture, index) };
        Self { command, context: indices.map(line).collect() }
    }

    fn show(&self, title: &str, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{title}:")?;
        for Line { index, text } in &self.context {
            writeln!(
                out,
                "  {} {index:>5}  {text}",
                if self.command == Some(*index) { '>' } else { ' ' }
            )?;
        }
        if self.command.is_none() { writeln!(out, "  >        (the end)") } else { Ok(()) }
    }
}

impl Mismatch {
    pub fn summary(&self) -> String {
        match &self.closest_rule {
            Some(ClosestRule { pass, condition }) => {
                format!("{}. Closest rule, {pass}: {condition}", self.difference)
            }
            None => self.difference.clone(),
        }
    }
}

impl fmt::Display for Mismatch {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{}.", self.difference)?;
        if let Some(ClosestRule { pass, condition }) = &self.closest_rule {
            writeln!(out, "Closest rule, {pass}: {condition}.")?;
        }
        self.before.show("Before", out)?;
        self.after.show("After", out)
    }
}
