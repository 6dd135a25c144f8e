//! Says where two pictures part. No verdict depends on it.
//!
//! Both sides are optimized first, so that the rewrites which are right drop out of the comparison.

mod difference;
mod edge;
mod header;
mod mark;
mod resave;
mod side;

use std::fmt;

use serde::Serialize;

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
    before: Place,
    after: Place,
    closest_rule: Option<ClosestRule>,
}

#[derive(Clone, Debug, Serialize)]
struct Place {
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

/// Why the pictures are not proved to keep `guarantee`.
pub fn mismatch(before: &Document, after: &Document, guarantee: Guarantee) -> Mismatch {
    let (documents, pictures @ [before, after]) =
        ([before, after], [&before.picture, &after.picture]);
    if guarantee == Guarantee::Exact {
        return describe(edge::first(&sides(pictures, guarantee)), pictures);
    } else if let Some(found) = header::loading(pictures).or_else(|| header::sizes(pictures)) {
        return describe(found, pictures);
    }
    let Some(formats) = header::Formats::of(documents) else {
        let found =
            resave::first(before, after).or_else(|| difference::first(&sides(pictures, guarantee)));
        return describe(found.unwrap_or_else(|| difference::in_spelling(pictures)), pictures);
    };
    let dumps = formats.as_dumps.as_ref().map(|dumps| dumps.each_ref().map(|dump| &dump.picture));
    let found = dumps.and_then(|dumps| difference::first(&sides(dumps, guarantee)));
    describe(formats.explain(found), dumps.unwrap_or(pictures))
}

fn sides([before, after]: [&Picture; 2], guarantee: Guarantee) -> Sides<'_> {
    [Side::new(before, "before", guarantee), Side::new(after, "after", guarantee)]
}

fn describe(found: Difference, [before, after]: [&Picture; 2]) -> Mismatch {
    Mismatch {
        difference: found.sentence,
        before: Place::new(before, found.commands[0]),
        after: Place::new(after, found.commands[1]),
        closest_rule: found
            .rule
            .map(|(pass, condition)| ClosestRule { pass: pass.name(), condition }),
    }
}

impl Place {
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
