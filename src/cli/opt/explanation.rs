//! `muskv opt --explain`

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt;

use serde::Serialize;

use crate::cli::terminal::{count, plain};
use crate::passes::Selection;
use crate::picture::Picture;
use crate::{listing, passes};

/// Why each layer of one result stays.
#[derive(Serialize)]
pub struct Explanation {
    path: String,
    layers_before: usize,
    layers_after: usize,
    stays: Vec<Stay>,
}

#[derive(Serialize)]
struct Stay {
    #[serde(flatten)]
    layer: Line,
    /// The one that came closest to removing it.
    pass: &'static str,
    reason: String,
    /// Another command that the reason is about.
    see: Option<Line>,
    loose_would_remove: bool,
}

#[derive(Serialize)]
struct Line {
    command: usize,
    text: String,
}

/// How many layers stay for one reason.
#[derive(Serialize)]
pub struct Reason<'a> {
    pass: &'static str,
    reason: &'a str,
    layers: usize,
}

impl Explanation {
    pub fn new(
        path: String,
        layers_before: usize,
        result: &Picture,
        selection: &Selection,
    ) -> Self {
        let loose = passes::removed_if_loose(result, selection);
        let line = |command| Line { command, text: listing::describe(result, command) };
        let stays = passes::remaining_layers(result, selection).into_iter().map(|stay| Stay {
            layer: line(stay.command),
            pass: stay.pass.name(),
            reason: stay.reason(),
            see: stay.culprit.filter(|&culprit| culprit != stay.command).map(line),
            loose_would_remove: loose.contains(&stay.command),
        });
        Self { path, layers_before, layers_after: result.layer_count(), stays: stays.collect() }
    }
}

impl fmt::Display for Line {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "command {}: {}", self.command, plain(&self.text))
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { path, layers_before, layers_after, stays } = self;
        writeln!(out, "{}: layers {layers_before} → {layers_after}", plain(path))?;
        for Stay { layer, pass, reason, see, loose_would_remove } in stays {
            writeln!(out, "\n{layer}\n  stays: {reason} ({pass})")?;
            see.iter().try_for_each(|line| writeln!(out, "  see {line}"))?;
            if *loose_would_remove {
                writeln!(out, "  --loose would remove it")?;
            }
        }
        out.write_str(&tally(std::slice::from_ref(self)))
    }
}

/// The most common first.
pub fn reasons(all: &[Explanation]) -> Vec<Reason<'_>> {
    let mut counts = BTreeMap::<(&str, &'static str), usize>::new();
    for stay in all.iter().flat_map(|one| &one.stays) {
        *counts.entry((&stay.reason, stay.pass)).or_default() += 1;
    }
    let reason = |((reason, pass), layers)| Reason { pass, reason, layers };
    let mut reasons: Vec<Reason> = counts.into_iter().map(reason).collect();
    reasons.sort_by_key(|reason| Reverse(reason.layers));
    reasons
}

/// The reasons as a table.
pub fn tally(all: &[Explanation]) -> String {
    let row = |Reason { pass, reason, layers }| format!("{layers:>6}  {reason} ({pass})\n");
    let mut text: String = reasons(all).into_iter().map(row).collect();
    if !text.is_empty() {
        text.insert_str(0, "\nlayers  reason\n");
    }
    match all.iter().flat_map(|one| &one.stays).filter(|stay| stay.loose_would_remove).count() {
        0 => text,
        loose => format!("{text}\n--loose would remove {}.\n", count(loose, "more layer")),
    }
}
