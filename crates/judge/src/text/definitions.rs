//! The definitions of the snapshots, and of their parts that have a name.

use muskv_model::term::{Printer, Term, TermId, Terms, snapshot_name};
use serde::Serialize;
use serde_json::json;

use super::render;
use crate::hint::Layout;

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
    let definitions: Vec<Definition> = printer.named().map(define).collect();
    render("terms", json!({ "definitions": definitions }))
}

/// Defines a snapshot that repeats an earlier one as that one. For any other it is empty.
pub fn alias(printer: &Printer, position: usize, term: TermId) -> String {
    let (name, first) = (snapshot_name(position), printer.name(term));
    let alias = (name != first).then(|| Definition {
        name,
        sort: "Cmd",
        value: format!(" {first}"),
        found_in: None,
    });
    render("terms", json!({ "definitions": Vec::from_iter(alias) }))
}
