//! Runs muskv under GNU time, which also counts the Lean processes that it starts.

use std::ffi::OsStr;
use std::path::PathBuf;
use std::process::Command;
use std::time::Instant;

/// What follows `--` in `cargo bench`, or else `default`.
pub fn inputs(default: &str) -> Vec<PathBuf> {
    let named: Vec<PathBuf> =
        std::env::args_os().skip(1).filter(|it| it != "--bench").map(PathBuf::from).collect();
    if named.is_empty() { vec![default.into()] } else { named }
}

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    /// The peak of the largest process.
    pub megabytes: f64,
}

/// Panics unless muskv exits with 0.
pub fn cost(arguments: &[&dyn AsRef<OsStr>]) -> Cost {
    let mut command = Command::new("time");
    command.args(["--format", "%M", env!("CARGO_BIN_EXE_muskv")]).args(arguments);
    let start = Instant::now();
    let output = command.output().expect("GNU time is installed (Debian: apt install time)");
    let seconds = start.elapsed().as_secs_f64();
    let [said, complained] =
        [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text));
    assert!(output.status.success(), "{command:?} failed:\n{said}{complained}");
    let kilobytes: f64 =
        complained.lines().last().and_then(|line| line.parse().ok()).expect("a number");
    Cost { seconds, megabytes: kilobytes / 1024.0 }
}
