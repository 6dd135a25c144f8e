//! `render` and `diff`.

use crate::support::pixels::Pixels;
use crate::support::traces::{FLAT, LAYERED, RECOLOURED, names, picture, steps, trace};
use crate::support::{corpus, entries, listing, project, run};

fn render(listing: &str) -> (Pixels, crate::support::Finished) {
    let folder = tempfile::tempdir().unwrap();
    let (file, png) = (picture(folder.path().join("a.json"), listing), folder.path().join("a.png"));
    let finished = run("render", &[&file, &"-o", &png]).exits(0);
    (Pixels::from_png(&png), finished)
}

fn diff(before: &str, after: &str) -> (serde_json::Value, Pixels) {
    let folder = tempfile::tempdir().unwrap();
    let [before, after] = [("a.json", before), ("b.json", after)]
        .map(|(name, text)| picture(folder.path().join(name), text));
    let png = folder.path().join("diff.png");
    let finished = run("diff", &[&before, &after, &"--json", &"-o", &png]);
    let result = finished.json();
    finished.exits(i32::from(result["beyond_anti_aliasing"] == true));
    (result, Pixels::from_png(&png))
}

#[test]
fn a_capture_is_drawn_whole_or_in_part() {
    let folder = tempfile::tempdir().unwrap();
    let (badge, png) =
        (project("examples/captures/badge__layer_0.skp"), folder.path().join("a.png"));
    run("render", &[&badge, &"-o", &png]).exits(0).says("480×360");
    let whole = Pixels::from_png(&png);
    assert_eq!(
        [whole.at(105, 45), whole.at(300, 130)],
        [[0xf4, 0xf1, 0xea, 255], [0xf1, 0xc4, 0x53, 255]]
    );
    run("render", &[&badge, &"-o", &png, &"--area", &"300,130,310,135"]).exits(0);
    let part = Pixels::from_png(&png);
    assert_eq!((part.size(), part.at(0, 0)), ((10, 5), whole.at(300, 130)));
}

#[test]
fn a_dump_gets_stand_ins_and_says_so() {
    for listing in ["text 10 60 size=40", "image 8 8 64 64"] {
        let (pixels, finished) = render(listing);
        finished.says("stand-ins");
        assert!(
            pixels.bytes.iter().filter(|&&byte| byte != 0).count() > 100,
            "`{listing}` drew nothing"
        );
    }
    assert_eq!(render(FLAT).1.stderr, "");
}

#[test]
fn a_picture_with_no_commands_keeps_its_size() {
    assert_eq!(render("size 30 20").0.size(), (30, 20));
}

#[test]
fn a_huge_cull_is_cropped() {
    let (pixels, finished) = render("size 1000000000 16; rect 0 0 8 8 white");
    finished.says("too large to draw whole");
    assert_eq!((pixels.size(), pixels.at(4, 4)), ((65_535, 16), [255; 4]));
}

#[test]
fn bad_input_leaves_no_image_and_an_input_is_never_replaced() {
    let folder = tempfile::tempdir().unwrap();
    let (bad, good) =
        (folder.path().join("bad.skp"), picture(folder.path().join("good.json"), FLAT));
    std::fs::write(&bad, "skiapict").unwrap();
    run("render", &[&bad, &"-o", &folder.path().join("a.png")]).exits(2).says("bad.skp");
    run("diff", &[&good, &bad, &"-o", &folder.path().join("a.png")]).exits(2).says("bad.skp");
    run("render", &[&good, &"-o", &good]).exits(2).says("is an input");
    let before = std::fs::read(&good).unwrap();
    run("render", &[&bad, &"-o", &good]).exits(2).says("good.json: this is a picture");
    run("diff", &[&bad, &bad, &"-o", &good]).exits(2).says("good.json: this is a picture");
    run("report", &[&folder.path(), &"-o", &good]).exits(2).says("good.json: this is a picture");
    assert_eq!(std::fs::read(&good).unwrap(), before);
    assert_eq!(names(folder.path()), "bad.skp good.json");
}

#[test]
fn a_real_change_has_a_pixel_and_three_panels() {
    assert_eq!(diff(LAYERED, FLAT).0["differing_pixels"], 0);
    let (result, panels) = diff(FLAT, RECOLOURED);
    assert_eq!(result["differing_pixels"], 72 * 72);
    let (blue, green) = ([0x20, 0x40, 0xe0, 255], [0x20, 0xc0, 0x40, 255]);
    let expected = serde_json::json!({"x": 49, "y": 49, "before": blue, "after": green, "backdrop": [0, 0, 0, 0]});
    assert_eq!(result["counterexample"], expected);
    assert_eq!([100, 232, 364].map(|x| panels.at(x, 100)), [blue, [220, 0, 0, 255], green]);
}

#[test]
fn anti_aliasing_is_counted_but_no_change() {
    let (result, _) = diff("oval 8 8 120 120 red", "oval 8 8 120 120 red aliased");
    assert!(result["differing_pixels"].as_u64().unwrap() > 100);
    assert_eq!(result["beyond_anti_aliasing"], false);
}

#[test]
fn a_thin_shape_that_goes_is_a_change() {
    let page = "paint white; oval 8 60 60 120 red";
    for shape in [
        "rect 10 20 100 21 blue",
        "rect 10 20.25 100 20.75 blue",
        "rect 10 10 100 40 blue stroke=0",
        "scale 20 20; oval 1 1 5 2 blue stroke=0",
    ] {
        let (result, _) = diff(&format!("{page}; {shape}"), page);
        assert_eq!(result["beyond_anti_aliasing"], true, "{shape}");
    }
    let (result, panels) = diff(&format!("{page}; rect 10 20 100 21 blue"), page);
    assert_eq!([&result["counterexample"]["x"], &result["counterexample"]["y"]], [10, 20]);
    assert_eq!(panels.at(132 + 90, 20), [220, 0, 0, 255]);

    let hairline = "oval 8 8 120 120 red stroke=0";
    assert_eq!(diff(hairline, &format!("{hairline} aliased")).0["beyond_anti_aliasing"], false);
}

#[test]
fn a_step_that_loses_a_thin_shape_is_refuted() {
    let home = tempfile::tempdir().unwrap();
    trace(home.path().into(), &["paint white; rect 10 20 100 21 blue", "paint white"]);
    let step = steps(&run("prove", &[&home.path(), &"--json"]).exits(1)).remove(0);
    assert_eq!(step["verdict"], "refuted");
    assert_eq!(step["failures"][0]["differs"], true);
}

#[test]
fn two_dumps_with_no_size_are_drawn_at_one_size() {
    let home = tempfile::tempdir().unwrap();
    let content = "paint white; save; clip rect 8 900 80 980; rect 8 900 80 980 red; restore";
    let backgrounds = ["clear; rect 0 0 1280 1000 white blend=Src; ", ""];
    let files = [0, 1].map(|side| {
        let text = listing::to_json(&format!("{}{content}", backgrounds[side]));
        let mut dump: serde_json::Value = serde_json::from_str(&text).unwrap();
        dump.as_object_mut().unwrap().remove("dim");
        let file = home.path().join(["src.json", "opt1.json"][side]);
        std::fs::write(&file, dump.to_string()).unwrap();
        file
    });
    run("diff", &[&files[0], &files[1]]).exits(0).says("0 of 1280000 pixels");
    let step = steps(&run("prove", &[&home.path(), &"--json"]).exits(0)).remove(0);
    assert_eq!(step["drawn"], true);
}

/// CanvasKit made the newer file from the older.
#[test]
fn a_runtime_image_filter_of_version_110_is_drawn_also_from_its_dump() {
    let home = tempfile::tempdir().unwrap();
    let [old, new] =
        [109, 110].map(|it| project(&format!("tests/fixtures/effects/runtime-filter-{it}.skp")));
    let (dump, png) = (home.path().join("new.json"), home.path().join("a.png"));
    std::fs::write(&dump, run("dump", &[&new]).exits(0).stdout).unwrap();
    for file in [old, new, dump] {
        run("render", &[&file, &"-o", &png]).exits(0);
        let pixels = Pixels::from_png(&png);
        // The filter swaps red and blue.
        let expected = [[0, 0, 0, 0], [0, 0, 255, 255], [0, 0, 255, 255]];
        assert_eq!([pixels.at(6, 10), pixels.at(22, 10), pixels.at(46, 34)], expected, "{file:?}");
    }
}

#[test]
fn a_change_that_needs_a_backdrop_is_found() {
    let (result, _) = diff("rect 8 8 80 80 red", "rect 8 8 80 80 red blend=Multiply");
    assert_ne!(result["counterexample"]["backdrop"][3].as_u64().unwrap(), 0);
}

#[test]
#[ignore = "needs the corpus"]
fn every_dump_is_drawn() {
    let folder = tempfile::tempdir().unwrap();
    let (dumps, png) = (entries(&corpus("top-sites")), folder.path().join("a.png"));
    assert_eq!(dumps.len(), 69);
    let is_blank = |dump: &&std::path::PathBuf| {
        run("render", &[dump, &"-o", &png]).exits(0);
        let bytes = Pixels::from_png(&png).bytes;
        bytes[4..] == bytes[..bytes.len() - 4]
    };
    assert_eq!(dumps.iter().filter(is_blank).collect::<Vec<_>>(), [&png; 0]);
}

#[test]
#[ignore = "needs the corpus"]
fn diff_agrees_with_the_label_of_every_pair() {
    for (label, status, count) in [("pairs/same", 0, 13), ("pairs/differ", 1, 24)] {
        let pairs = entries(&corpus(label));
        assert_eq!(pairs.len(), count);
        for pair in pairs {
            let finished = run("diff", &[&pair.join("src.skp"), &pair.join("opt1.skp")]);
            assert_eq!(finished.status, Some(status), "{pair:?}: {finished:?}");
        }
    }
}
