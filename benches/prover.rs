//! The CPU time of `muskv prove` on some traces, against that of another muskv, such as a release.
//!
//! Usage: `cargo bench --bench prover -- OTHER_MUSKV TRACES…`

mod support;

use std::path::Path;

use support::{MUSKV, cost_of};

fn main() {
    let inputs = support::inputs(MUSKV);
    let (other, folders) = inputs.split_first().expect("there is a default");
    let programs = [other, Path::new(MUSKV)];
    for program in programs {
        cost_of(program, &[&"setup"]);
    }
    println!("other (s)  this (s)  ratio  peak (MB)  traces");
    for folder in folders {
        let [other, this] = programs.map(|program| cost_of(program, &[&"prove", folder]));
        let (before, after) = (other.cpu_seconds, this.cpu_seconds);
        println!(
            "{before:9.1}  {after:8.1}  {:5.2}  {:9.0}  {}",
            before / after,
            this.megabytes,
            folder.display()
        );
    }
}
