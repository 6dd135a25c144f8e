//! Leaves each failing place as a small pair, for a bug report.

use std::path::Path;

use super::excerpt::alone;
use super::failures::FailingPlace;
use crate::facts::{Facts, Survey};
use crate::file::Document;
use crate::hints::Place;
use crate::system::{FileContext, FileError, atomic};

/// Writes each place as a trace of its own, with the matrices, clips and layers around it.
/// `all` are the step's places. No verdict depends on this, so a failure is only a note.
pub fn leave(
    folder: &Path,
    documents: [&Document; 2],
    failures: &mut [FailingPlace],
    all: &[&Place],
) -> Result<(), String> {
    if failures.is_empty() {
        return Ok(());
    }
    let surveys = documents.map(|document| Survey::new(&document.picture, &Facts::default()));
    let mut write = |failure: &mut FailingPlace| -> Result<(), FileError> {
        let files = [0, 1].map(|side| {
            alone(documents[side], &surveys[side], side, &failure.place, all).to_bytes()
        });
        // With the content in its name, a pair never takes the place of another picture.
        let hash = blake3::hash(&files.concat()).to_hex();
        let folder = folder.join(format!("place-{}-{hash:.8}", failure.place.commands[0].start));
        std::fs::create_dir_all(&folder).or_cannot("create", &folder)?;
        for ((name, document), bytes) in ["src", "opt1"].iter().zip(documents).zip(&files) {
            atomic::write(&folder.join(name).with_extension(document.format().extension()), bytes)?;
        }
        failure.pair = Some(folder.display().to_string());
        Ok(())
    };
    failures
        .iter_mut()
        .try_for_each(&mut write)
        .map_err(|error| format!("a failing place was not kept: {error}"))
}
