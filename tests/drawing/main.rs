//! The commands that need Skia or Chromium.

#[path = "../support/mod.rs"]
mod support;

#[cfg(all(feature = "gl", feature = "graphite"))]
mod backends;
#[cfg(feature = "skia")]
mod bench;
#[cfg(feature = "skia")]
mod canvaskit;
#[cfg(feature = "skia")]
mod capture;
#[cfg(feature = "skia")]
mod judge;
#[cfg(feature = "skia")]
mod loader;
#[cfg(feature = "skia")]
mod render;
#[cfg(feature = "skia")]
mod report;
#[cfg(feature = "skia")]
mod resave;
#[cfg(feature = "skia")]
mod scales;
#[cfg(feature = "skia")]
mod surfaces;

#[test]
#[cfg(not(feature = "skia"))]
fn without_skia_the_commands_say_how_to_get_it() {
    let file = support::project("examples/captures/badge__layer_0.skp");
    for command in ["render", "bench", "report"] {
        support::run(command, &[&file]).exits(2).says("--features skia").says("scripts/with-skia");
    }
    support::run("diff", &[&file, &file]).exits(2).says("--features skia");
}
