//! The same programs in a second build of Skia, whose scan converter may round another way.

use std::fs;
use std::process::Command;

use crate::generator::generate;
use crate::optimized;
use crate::support::judge::{Strength, seeds};
use crate::support::pixels::Pixels;
use crate::support::{Finish, project};

#[test]
fn canvaskit_draws_every_edge_as_before() {
    let all = seeds(500);
    let rewritten: Vec<_> = all
        .clone()
        .map(|seed| (seed, optimized(&generate(seed), Strength::Exact)))
        .filter(|(_, pair)| pair.before != pair.after)
        .collect();
    let folder = tempfile::tempdir().unwrap();
    let mut canvaskit = Command::new(project("scripts/with-canvaskit"));
    canvaskit.current_dir(&folder).arg("node").arg(project("tests/drawing/canvaskit.cjs")).arg(".");
    for (number, bytes) in rewritten.iter().flat_map(|(_, it)| [&it.before, &it.after]).enumerate()
    {
        let name = format!("{number}.skp");
        fs::write(folder.path().join(&name), bytes).unwrap();
        canvaskit.arg(name);
    }
    canvaskit.finish().exits(0);

    let drawing = |number: usize| Pixels::from_png(&folder.path().join(format!("{number}.png")));
    let errors = rewritten.iter().enumerate().map(|(number, (seed, _))| {
        (drawing(2 * number).largest_error(&drawing(2 * number + 1)), seed)
    });
    let (error, seed) = errors.max().expect("some program is rewritten");
    println!("{} programs, {} rewritten, off by at most {error}", all.count(), rewritten.len());
    assert!(error <= 16, "seed {seed} is off by {error}");
}
