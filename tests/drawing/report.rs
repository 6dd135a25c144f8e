//! `report`.

use std::fs;

use crate::support::traces::{FLAT, LAYERED, RECOLOURED, trace};
use crate::support::{Finish, project, run};

fn report(traces: &std::path::Path, status: i32) -> String {
    let page = traces.join("report.html");
    run("report", &[&traces, &"-o", &page, &"--budget", &"0", &"--rounds", &"1"]).exits(status);
    fs::read_to_string(page).unwrap()
}

#[test]
fn the_page_shows_each_part_and_loads_nothing() {
    let folder = tempfile::tempdir().unwrap();
    run("trace", &[&project("examples/captures"), &"-o", &folder.path()]).exits(0);
    let page = report(folder.path(), 0);
    let parts = [
        "subsume-luma",
        "SubsumeLuma",
        "theorem src_eq_opt1 : denote src = denote opt1",
        r#"<tr class="removed">"#,
        "Pictures that reach a speed-up",
        "Time to optimize",
    ];
    for part in parts {
        assert!(page.contains(part), "no {part:?}");
    }
    assert_eq!(page.matches(r#" src="data:image/png;base64,iVBOR"#).count(), 3);
    assert_eq!(page.matches(" src=\"").count() + page.matches("href=").count(), 3);
}

#[test]
fn a_wrong_step_is_shown_and_a_name_stays_text() {
    let folder = tempfile::tempdir().unwrap();
    trace(folder.path().join("<script>\"{{x}}"), &[LAYERED, FLAT, RECOLOURED]);
    let page = report(folder.path(), 1);
    assert!(
        page.contains("1 of 2")
            && page.contains("1 refuted")
            && page.contains("Skia draws pixel (49, 49)")
    );
    assert!(page.contains("&lt;script&gt;&quot;{{x}}") && !page.contains("<script"));
}

#[test]
fn nothing_to_prove_gives_no_page() {
    let folder = tempfile::tempdir().unwrap();
    let page = folder.path().join("report.html");
    run("report", &[&folder.path(), &"-o", &page]).exits(2);
    assert!(!page.exists());
}

#[test]
fn no_verdict_wraps_in_chromium() {
    let folder = tempfile::tempdir().unwrap();
    trace(folder.path().join("a"), &[LAYERED, FLAT]);
    let halves = "rect 8 8 40 40 red; rect 40 8 72 40 red";
    trace(folder.path().join("b".repeat(200)), &["rect 8 8 72 40 red", halves]);
    let count_lines =
        "<script>document.title = [...document.querySelectorAll('summary > b')].map(it => {
        const range = new Range(); range.selectNodeContents(it);
        return it.textContent + ' ' + range.getClientRects().length }).join('; ')</script>";
    let page = report(folder.path(), 1).replace("Content-Security-Policy", "none") + count_lines;
    fs::write(folder.path().join("measured.html"), page).unwrap();
    let mut chromium = std::process::Command::new("chromium");
    chromium.args([
        "--headless",
        "--no-sandbox",
        "--disable-gpu",
        "--disable-background-networking",
    ]);
    chromium.args([
        "--disable-component-update",
        "--user-data-dir=profile",
        "--dump-dom",
        format!("file://{}/measured.html", folder.path().display()).as_str(),
    ]);
    chromium.current_dir(&folder).finish().says("<title>proved, exact 1; unknown 1</title>");
}
