//! `muskv report`.

use super::arguments::Report;
use crate::cli::{Outcome, Status, terminal};
use crate::report::{self, Entry};
use crate::system::atomic;
use crate::trace::{Trace, spare_picture};

pub fn run(arguments: Report) -> Outcome {
    spare_picture(&arguments.output)?;
    let (mut backend, effort) = arguments.timing.prepare()?;
    let proofs = arguments.prover.prove_all(&arguments.folders)?;
    let progress = terminal::progress(proofs.len(), "drawing");
    let (mut entries, mut errors, mut status) = (Vec::new(), Vec::new(), Status::Success);
    for proof in progress.wrap_iter(proofs.into_iter()) {
        match proof.and_then(|proof| {
            Ok((
                Trace::open(&proof.path, &arguments.prover.ignored, arguments.prover.reading)?,
                proof,
            ))
        }) {
            Ok((trace, proof)) => {
                let entry = Entry::new(&trace, &proof, &mut backend, effort, arguments.loose);
                if !proof.is_proved() || entry.differs() {
                    status = Status::Unproved;
                }
                entries.push(entry);
            }
            Err(error) => errors.push(error.to_string()),
        }
    }
    drop(progress);
    errors.iter().for_each(terminal::error);
    if !entries.is_empty() {
        let page = report::render(&entries, &errors, &backend.name())?;
        atomic::write(&arguments.output, page.as_bytes())?;
        let (name, traces) =
            (terminal::plain(arguments.output.display()), terminal::count(entries.len(), "trace"));
        let verdict =
            if status == Status::Success { "all proved" } else { "not all proved and drawn alike" };
        terminal::print(format!("{name}: {traces}, {verdict}\n"))?;
    }
    Ok(if errors.is_empty() { status } else { Status::Trouble })
}
