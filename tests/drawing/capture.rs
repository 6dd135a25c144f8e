//! `capture`, with the real Chromium, on local pages.

use std::fs;

use crate::support::pixels::Pixels;
use crate::support::traces::names;
use crate::support::{project, run, server};

#[test]
fn pages_of_one_name_are_kept_apart_and_their_text_is_drawn() {
    let folder = tempfile::tempdir().unwrap();
    let (page, out) = (folder.path().join("a #1 \"名\"/badge.html"), folder.path().join("out"));
    fs::create_dir(page.parent().unwrap()).unwrap();
    fs::write(&page, "<script>alert(1)</script><h1 style='font-size: 90px; margin: 0'>HHH</h1>")
        .unwrap();
    let example = project("examples/pages/badge.html");
    run("capture", &[&example, &page, &"-o", &out, &"--viewport", &"480x360", &"--settle", &"0"])
        .exits(0);
    assert_eq!(names(&out), "badge-2__layer_0.skp badge__layer_0.skp");

    run(
        "diff",
        &[&out.join("badge__layer_0.skp"), &project("examples/captures/badge__layer_0.skp")],
    )
    .exits(0);
    let png = folder.path().join("text.png");
    run("render", &[&out.join("badge-2__layer_0.skp"), &"-o", &png]).exits(0);
    let ink =
        Pixels::from_png(&png).bytes.chunks(4).filter(|pixel| *pixel == [0, 0, 0, 255]).count();
    assert!(ink > 1000, "only {ink} black pixels");

    run("capture", &[&example, &"-o", &out]).exits(2).says("--force");
}

#[test]
fn a_url_is_captured_and_an_error_page_is_not() {
    let port = server::start(|path| {
        (if path == "/page" { "200 OK" } else { "404 Not Found" }, "<hr>".to_owned())
    });
    let folder = tempfile::tempdir().unwrap();
    let [gone, page] = ["gone", "page?x=1"].map(|path| format!("http://127.0.0.1:{port}/{path}"));
    run("capture", &[&gone, &page, &"-o", &folder.path(), &"--settle", &"0"]).exits(2).says("404");
    assert_eq!(names(folder.path()), format!("127.0.0.1-{port}-page__layer_0.skp"));
}

#[test]
fn each_failure_names_its_cause_and_leaves_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let (page, out) = (folder.path().join("busy.html"), folder.path().join("out"));
    fs::write(&page, "<script>for (;;);</script>").unwrap();
    run("capture", &[&"missing.html", &"-o", &out]).exits(2).says("cannot read missing.html");
    run("capture", &[&page, &"-o", &out, &"--chromium", &"./missing"])
        .exits(2)
        .says("cannot start ./missing");
    run("capture", &[&page, &"-o", &out, &"--chromium", &"false"]).exits(2).says("ended early");
    run("capture", &[&page, &"-o", &out, &"--timeout", &"2"]).exits(2).says("--timeout");
    assert!(!out.exists());
}
