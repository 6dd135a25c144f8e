//! What a proof leaves behind for people. No verdict depends on it, so a failure is only a note.

use std::path::{Path, PathBuf};

use super::excerpt::alone;
use super::failures::FailingPlace;
use crate::facts::{Facts, Survey};
use crate::file::Document;
use crate::hints::Place;
use crate::system::{FileContext, FileError, atomic};
use crate::trace;

/// Where to leave the generated Lean, and the image of each refuted step.
pub enum Keep {
    Nowhere,
    /// In the trace's own folder.
    InTrace(PathBuf),
    /// In a folder that is no trace, which therefore can take each failing place as a pair too.
    Apart(PathBuf),
}

impl Keep {
    pub(super) fn folder(&self) -> Option<&Path> {
        let (Self::InTrace(folder) | Self::Apart(folder)) = self else { return None };
        // Root could write there, and should not.
        let is_read_only = folder.metadata().is_ok_and(|it| it.permissions().readonly());
        (!is_read_only).then_some(folder)
    }
}

pub fn leave_proof(folder: &Path, source: &str) -> Result<(), String> {
    let path = folder.join(trace::PROOF_FILE);
    if !trace::may_replace_proof(&path) {
        return Err(format!(
            "{} is not muskv's, so it was neither read nor replaced",
            path.display()
        ));
    }
    atomic::write(&path, source.as_bytes())
        .map_err(|error| format!("the Lean was not kept: {error}"))
}

/// Writes each place as a trace of its own, with the matrices, clips and layers around it.
/// `all` are the step's places.
pub fn leave_pairs(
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
