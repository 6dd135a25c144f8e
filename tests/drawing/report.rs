//! `report`.

use std::fs;

use crate::support::traces::{FLAT, LAYERED, RECOLOURED, trace};
use crate::support::{project, run};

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
