//! Puts the definitions and the goals of several traces into one module.

use muskv_model::term::{Printer, Term, Terms, snapshot_name};
use serde::Serialize;
use serde_json::json;

use super::{chain, header, render};
use crate::Goal;
use crate::hint::Layout;
use crate::lean::ROOT;

#[derive(Serialize)]
struct Definition {
    name: String,
    sort: &'static str,
    value: String,
    found_in: Option<String>,
}

pub fn definitions(terms: &Terms, printer: &Printer, layout: &Layout) -> String {
    let span = |span: [usize; 2]| match span.map(snapshot_name) {
        [first, last] if first == last => first,
        [first, last] => format!("{first} to {last}"),
    };
    let define = |id| {
        let is_long = matches!(terms[id], Term::Block { .. } | Term::Seq(..) | Term::Skip);
        Definition {
            name: printer.name(id).to_owned(),
            sort: terms[id].sort(),
            value: format!("{}{}", if is_long { "\n  " } else { " " }, printer.value(id)),
            found_in: layout.named.get(&id).copied().flatten().map(span),
        }
    };
    let mut definitions: Vec<Definition> = printer.named().map(define).collect();
    for (position, &term) in layout.snapshots.iter().enumerate() {
        let (name, first) = (snapshot_name(position), printer.name(term));
        if name != first {
            let value = format!(" {first}");
            definitions.push(Definition { name, sort: "Cmd", value, found_in: None });
        }
    }
    render("terms", json!({ "definitions": definitions }))
}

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
            for goal in *goals {
                add(Some(Part::Lemmas(position)), goal.lemmas());
                add(Some(Part::Theorem(position)), goal.theorem());
                position += 1;
            }
            add(None, &chain(&goals.iter().map(|goal| goal.claim).collect::<Vec<_>>()));
            add(None, &format!("end {}", namespace(trace)));
        }
        Self { imported, body, parts }
    }
}

/// Adds a part to a file, after an empty line.
pub fn append(file: &mut String, part: &str) {
    if !part.trim().is_empty() {
        file.extend(["\n", part.trim(), "\n"]);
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
