//! How the passes and the prover grow on pictures with ten times as many of one thing.
//!
//! Usage: `cargo bench --bench growth -- [passes] [prove]`

mod support;

use std::time::Instant;

use muskv::{Pass, Picture};
use support::shapes::{SHAPES, Shape};
use support::{Cost, cost};

fn main() {
    let is_wanted = |part: &str| {
        let mut named = std::env::args().skip(1).filter(|it| it != "--bench").peekable();
        named.peek().is_none() || named.any(|it| it == part)
    };
    if is_wanted("passes") {
        println!("The passes, on 4,000 and 40,000 commands");
        for shape in SHAPES {
            let [small, large] = time_passes([4000, 40_000].map(|count| shape.skp(count)));
            println!("  {small:7.2} ms  {large:7.2} ms  {:4.1}×  {}", large / small, shape.name);
        }
    }
    if is_wanted("prove") {
        println!("The prover, on 400 and 4,000 commands");
        cost(&[&"setup"]);
        for shape in SHAPES.iter().filter(|it| it.is_also_proved) {
            let [small, large] = [400, 4000].map(|count| prove(shape, count));
            let (before, after) = (small.cpu_seconds, large.cpu_seconds);
            let (ratio, megabytes) = (after / before, large.megabytes);
            println!(
                "  {before:5.1} s  {after:5.1} s  {ratio:4.1}×  {megabytes:4.0} MB  {}",
                shape.name
            );
        }
    }
}

/// The least milliseconds that each file takes. They take turns, so that both meet the same noise.
fn time_passes(files: [Vec<u8>; 2]) -> [f64; 2] {
    let mut least = [f64::INFINITY; 2];
    for at in [0, 1].repeat(15) {
        let mut picture = Picture::from_bytes(files[at].clone()).unwrap();
        let start = Instant::now();
        picture.optimize(Pass::ALL);
        least[at] = least[at].min(1e3 * start.elapsed().as_secs_f64());
    }
    least
}

fn prove(shape: &Shape, count: usize) -> Cost {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("picture.skp");
    std::fs::write(&file, shape.skp(count)).unwrap();
    let trace = muskv::trace(&file, folder.path().join("traces"), Pass::ALL).unwrap();
    cost(&[&"prove", &"--no-pixels", &"--jobs", &"1", &trace])
}
