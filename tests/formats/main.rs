//! Reading and writing `.skp` and JSON.

mod corpus;
mod forms;
mod laws;
mod limits;
mod loading;
mod odd_values;
mod properties;
mod refusals;
mod scramble;
mod skp;
#[path = "../support/mod.rs"]
mod support;
mod versions;

use std::fs;
use std::process::Command;

use muskv::Picture;
use support::{Finish, Finished, muskv, project};

/// A capture from Chromium.
fn capture() -> Vec<u8> {
    fs::read(project("examples/captures/gradient-mask__layer_0.skp")).unwrap()
}

/// A picture with every kind of command and effect that CanvasKit records.
fn sampler(version: u32) -> Vec<u8> {
    fs::read(project(&format!("tests/fixtures/versions/v{version}.skp"))).unwrap()
}

#[track_caller]
fn dump(bytes: impl AsRef<[u8]>) -> String {
    Picture::from_bytes(bytes.as_ref()).unwrap().to_json()
}

#[track_caller]
fn refusal(bytes: impl AsRef<[u8]>) -> String {
    Picture::from_bytes(bytes.as_ref()).unwrap_err().to_string()
}

/// Runs `command` in an empty folder, on a file with this name and content.
fn on_file(command: &mut Command, name: &str, bytes: impl AsRef<[u8]>) -> Finished {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join(name), bytes).unwrap();
    command.arg(name).current_dir(folder.path()).finish()
}

#[track_caller]
fn listing(bytes: impl AsRef<[u8]>) -> String {
    on_file(muskv("dump").arg("--listing"), "picture", bytes).exits(0).stdout
}

fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut encoder, bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}

/// A dump of the commands in this comma-separated list.
fn dump_of(commands: &str) -> String {
    format!(r#"{{"version": 1, "commands": [{commands}]}}"#)
}
