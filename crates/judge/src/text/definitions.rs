//! The definitions of the snapshots, and of their parts that have a name.

use muskv_model::term::{Printer, Term, Terms, snapshot_name};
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
