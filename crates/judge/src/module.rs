//! Puts the definitions and the goals of several traces into one module.

use crate::Goal;
use crate::text::{Claim, ROOT, append, chain, header};

/// A part of a module, by the position of its goal among all of them.
#[derive(Clone, Copy)]
pub enum Part {
    /// Those of a trace, by its first goal.
    Definitions(usize),
    Lemmas(usize),
    Theorem(usize),
}

/// Each text lacks its header.
pub struct Module {
    /// The modules that come before it.
    pub imported: Vec<String>,
    pub body: String,
    /// The line at which each part starts.
    pub parts: Vec<(usize, Part)>,
}

pub fn namespace(trace: usize) -> String {
    format!("Trace{trace}")
}

/// Lean is asked only the first goal of each run.
pub fn alike<'a>(goals: &'a [&'a Goal]) -> impl Iterator<Item = &'a [&'a Goal]> {
    goals.chunk_by(|a, b| a.repeats(b))
}

impl Module {
    pub fn new(traces: &[&[&Goal]]) -> Self {
        let (mut body, mut imported, mut parts) = (String::new(), Vec::new(), Vec::new());
        let (mut line, mut position) = (1 + header(ROOT).matches('\n').count(), 0);
        let mut add = |part: Option<Part>, text: &str| {
            parts.extend(part.map(|part| (line, part)));
            let start = body.len();
            append(&mut body, text);
            line += body[start..].matches('\n').count();
        };
        for (trace, goals) in traces.iter().enumerate() {
            let opening = format!("namespace {}", namespace(trace));
            add(Some(Part::Definitions(position)), &opening);
            match pieces(goals[0].definitions())[..] {
                [whole] => add(None, whole),
                ref pieces => imported.extend(pieces.iter().map(|it| format!("{opening}\n{it}"))),
            }
            // Each theorem and each name costs Lean a millisecond or two, and most steps change nothing.
            let (mut links, mut defined) = (Vec::<(Claim, usize)>::new(), None);
            for run in alike(goals) {
                let (goal, reached) = (run[0], run[run.len() - 1].claim.after);
                let is_new = defined.replace(goal.claim.after) != Some(goal.claim.before);
                let aliases = &goal.aliases()[usize::from(!is_new)..];
                add(Some(Part::Lemmas(position)), &(aliases.concat() + goal.lemmas()));
                add(Some(Part::Theorem(position)), goal.theorem());
                position += run.len();
                match links.last_mut() {
                    Some((_, last))
                        if *last == goal.claim.before && goal.terms[0] == goal.terms[1] =>
                    {
                        *last = reached
                    }
                    _ => {
                        add(None, &goal.claim.corollary());
                        links.push((goal.claim, reached));
                    }
                }
            }
            add(None, &chain(&links));
            add(None, &format!("end {}", namespace(trace)));
        }
        Self { imported, body, parts }
    }
}

/// Cuts long terms between definitions. Lean keeps all that it has worked out of a file until the end,
/// so each piece is to be a module.
fn pieces(mut terms: &str) -> Vec<&str> {
    const BYTES: usize = 1 << 19;
    let mut pieces = Vec::new();
    while let Some(gap) =
        memchr::memmem::find(terms.as_bytes().get(BYTES..).unwrap_or_default(), b"\n\n")
    {
        let piece;
        (piece, terms) = terms.split_at(BYTES + gap + 1);
        pieces.push(piece);
    }
    pieces.push(terms);
    pieces
}
