//! Drawing with CanvasKit, which is another build of Skia.

use std::path::PathBuf;
use std::process::Command;

use super::pixels::Pixels;
use super::{Finish, project};

/// Both sides of each pair of `.skp` files. They are decoded a pair at a time, as captures are large.
pub fn draw_pairs(pairs: &[[PathBuf; 2]]) -> impl Iterator<Item = [Pixels; 2]> {
    let folder = tempfile::tempdir().unwrap();
    let mut canvaskit = Command::new(project("scripts/with-canvaskit"));
    canvaskit.arg("node").arg(project("tests/support/canvaskit.cjs")).arg(folder.path());
    canvaskit.args(pairs.as_flattened()).finish().exits(0);
    let drawing =
        move |number: usize| Pixels::from_png(&folder.path().join(format!("{number}.png")));
    (0..pairs.len()).map(move |pair| [2 * pair, 2 * pair + 1].map(&drawing))
}
