//! The wheel's Lean, as installed in the user's cache.

use std::path::PathBuf;

use super::run;

/// Installs it if need be, and gives its shared library.
pub fn shared_library() -> PathBuf {
    run("setup", &[&"--lean", &"wheel"]).exits(0);
    let doctor = run("doctor", &[]).exits(0).stdout;
    doctor.lines().find(|line| line.ends_with("libleanshared.so")).unwrap().trim().into()
}
