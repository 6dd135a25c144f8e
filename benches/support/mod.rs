//! Runs muskv under GNU time, which also counts the Lean processes that it starts.

#![allow(dead_code, reason = "each benchmark uses a part")]

pub mod shapes;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

pub const MUSKV: &str = env!("CARGO_BIN_EXE_muskv");

/// What follows `--` in `cargo bench`, or else `default`.
pub fn inputs(default: &str) -> Vec<PathBuf> {
    let named: Vec<PathBuf> =
        std::env::args_os().skip(1).filter(|it| it != "--bench").map(PathBuf::from).collect();
    if named.is_empty() { vec![default.into()] } else { named }
}

#[derive(Clone, Copy)]
pub struct Cost {
    pub seconds: f64,
    pub cpu_seconds: f64,
    /// The peak of the largest process.
    pub megabytes: f64,
}

/// Panics unless the program exits with 0.
pub fn cost_of(program: &Path, arguments: &[&dyn AsRef<OsStr>]) -> Cost {
    let mut command = Command::new("time");
    command.args(["--format", "%U %S %M"]).arg(program).args(arguments);
    let start = Instant::now();
    let output = command.output().expect("GNU time is installed (Debian: apt install time)");
    let seconds = start.elapsed().as_secs_f64();
    let [said, complained] =
        [&output.stdout, &output.stderr].map(|text| String::from_utf8_lossy(text));
    assert!(output.status.success(), "{command:?} failed:\n{said}{complained}");
    let figures = complained.lines().last().unwrap_or_default().split(' ').flat_map(str::parse);
    let [user, system, kilobytes]: [f64; 3] =
        figures.collect::<Vec<_>>().try_into().expect("three numbers");
    Cost { seconds, cpu_seconds: user + system, megabytes: kilobytes / 1024.0 }
}

pub fn cost(arguments: &[&dyn AsRef<OsStr>]) -> Cost {
    cost_of(MUSKV.as_ref(), arguments)
}
