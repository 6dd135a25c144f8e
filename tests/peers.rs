//! Rewrites that other optimizers make: each right one proves, and its near miss does not.

mod support;

use support::traces::{steps, trace};
use support::{prove_by_lean, run};
use tempfile::tempdir;

const TWO: &str = "rect 8 8 80 80 red; rect 48 48 120 120 blue";

/// A source, a right rewrite of it, and a wrong one. `TWO` stands for two draws that overlap.
const CASES: [[&str; 3]; 15] = [
    ["TWO; paint green blend=Src", "paint green", "paint blend=Src gradient=linear,decal,1,1"],
    [
        "clip rect 0 0 64 64; oval 70 8 120 60; oval 60 8 120 60",
        "clip rect 0 0 64 64; oval 60 8 120 60",
        "clip rect 0 0 64 64",
    ],
    ["TWO; oval 8 8 60 60 alpha=0", "TWO", "TWO; oval 8 8 60 60 alpha=0 blend=Src"],
    [
        "oval 40 40 88 88 red; rect 32 32 96 96 blue",
        "rect 32 32 96 96 blue",
        "oval 32 32 96 96 blue",
    ],
    [
        "oval 8 8 40 40; oval 48 8 90 40 red; rect 80 8 99 40",
        "oval 48 8 90 40 red; oval 8 8 40 40; rect 80 8 99 40",
        "oval 8 8 40 40; rect 80 8 99 40; oval 48 8 90 40 red",
    ],
    [
        "rect 8 8 40 80 red; rect 40 8 64 80 red; rect 64 8 99 80 red",
        "rect 8 8 99 80 red",
        "rect 8 8 99 90 red",
    ],
    ["translate 8 4; rect 0 0 40 40", "rect 8 4 48 44", "rect 4 8 44 48"],
    ["translate 8 4; rrect 0.5 0 40 40 9", "rrect 8.5 4 48 44 9", "rrect 8 4 47.5 44 9"],
    ["clip rrect 8 8 120 120 16; rect 24 8 104 120", "rect 24 8 104 120", "rect 8 8 120 120"],
    [
        "rrect 8 8 99 99 9 red",
        "save; clip rrect 8 8 99 99 9; paint red; restore",
        "save; clip rect 8 8 99 99; paint red; restore",
    ],
    [
        "layer alpha=0.5; save; clip rect 0 0 60 128; TWO; restore; save; clip rect 60 0 128 128; TWO",
        "layer alpha=0.5; clip rect 0 0 60 128; TWO; restore; layer alpha=0.5; clip rect 60 0 128 128; TWO",
        "layer alpha=0.5; clip rect 0 0 70 128; TWO; restore; layer alpha=0.5; clip rect 60 0 128 128; TWO",
    ],
    [
        "layer; TWO; rect 40 40 88 88 blend=DstOut",
        "clip rect 40 40 88 88 difference; TWO",
        "clip rect 40 40 88 88; TWO",
    ],
    [
        "layer; rect 32 32 96 96; layer blend=SrcIn; TWO",
        "clip rect 32 32 96 96; TWO",
        "clip oval 32 32 96 96; TWO",
    ],
    // Once the hidden draw is gone, the layer can go too.
    [
        "TWO; layer alpha=0.5; oval 40 40 88 88 red; rect 32 32 96 96 blue",
        "TWO; rect 32 32 96 96 blue alpha=0.5",
        "TWO; oval 40 40 88 88 red alpha=0.5; rect 32 32 96 96 blue alpha=0.5",
    ],
    [
        "TWO; layer blend=Multiply; oval 40 40 88 88 red; rect 32 32 96 96 green",
        "TWO; rect 32 32 96 96 green blend=Multiply",
        "TWO; oval 40 40 88 88 red blend=Multiply; rect 32 32 96 96 green blend=Multiply",
    ],
];

#[test]
fn the_right_rewrites_prove_exactly_and_the_wrong_ones_do_not() {
    let home = tempdir().unwrap();
    for (number, case) in CASES.iter().enumerate() {
        let [source, right, wrong] = case.map(|listing| listing.replace("TWO", TWO));
        trace(home.path().join(format!("right/{number:02}")), &[&source, &right]);
        trace(home.path().join(format!("wrong/{number:02}")), &[&source, &wrong]);
    }
    prove_by_lean(&[&home.path().join("right"), &"--exact"]).exits(0);
    let wrong = steps(&prove_by_lean(&[&home.path().join("wrong"), &"--json"]).exits(1));
    assert_eq!(wrong.len(), CASES.len());
    assert!(wrong.iter().all(|step| step["reason"] == "mismatch"), "{wrong:#?}");
}

/// What follows the shift, the same with the shift in its coordinates, and a wrong one.
const MOVES: [[&str; 3]; 6] = [
    ["rrect 0 0 40 40 9 stroke=4", "rrect 8 4 48 44 9 stroke=4", "rrect 8 4 48 44 9 stroke=5"],
    ["oval 1.5 0 40 30 stroke=0", "oval 9.5 4 48 34 stroke=0", "rect 9.5 4 48 34 stroke=0"],
    ["rrect 0 0 40 40 9 blur=3", "rrect 8 4 48 44 9 blur=3", "rrect 8 4 48 44 18 blur=3"],
    ["rect 0 0 40 40 blur=3", "rect 8 4 48 44 blur=3", "rect 4 8 44 48 blur=3"],
    ["path 0 0 40 0 0 40", "path 8 4 48 4 8 44", "path 8 4 48 4 48 44"],
    ["path 0 0 40 0 0 40 stroke=3", "path 8 4 48 4 8 44 stroke=3", "path 8 0 48 0 8 40 stroke=3"],
];

#[test]
fn a_shift_into_a_path_a_stroke_or_a_blur_proves_loosely() {
    let home = tempdir().unwrap();
    for (number, [draw, right, wrong]) in MOVES.iter().enumerate() {
        let source = format!("translate 8 4; {draw}");
        trace(home.path().join(format!("right/{number}")), &[&source, right, &source]);
        trace(home.path().join(format!("wrong/{number}")), &[&source, wrong]);
    }
    let shaded = "stroke=4 gradient=linear,clamp,1,1";
    trace(
        home.path().join("wrong/shaded"),
        &[&format!("translate 8 4; rect 0 0 40 40 {shaded}"), &format!("rect 8 4 48 44 {shaded}")],
    );
    let right = steps(&prove_by_lean(&[&home.path().join("right"), &"--json"]).exits(0));
    assert_eq!(right.len(), 2 * MOVES.len());
    assert!(right.iter().all(|step| step["guarantee"] == "loose"), "{right:#?}");
    let wrong = steps(&prove_by_lean(&[&home.path().join("wrong"), &"--json"]).exits(1));
    assert_eq!(wrong.len(), MOVES.len() + 1);
    assert!(wrong.iter().all(|step| step["reason"] == "mismatch"), "{wrong:#?}");
}

/// A source, the guarantee of a right rewrite of it, that rewrite, and one that Skia draws differently.
const FACTS: [[&str; 4]; 20] = [
    ["path 8 8 99 20 50 99", "loose", "path 50 99 99 20 8 8", "path 50 99 99 40 8 8"],
    [
        "clip path 8 8 99 20 50 99; TWO",
        "loose",
        "clip path 99 20 50 99 50 99 8 8; TWO",
        "clip path 99 20 50 99 8 40; TWO",
    ],
    [
        "path 9 9 50 9 99 9 99 99 9 99 stroke=8",
        "loose",
        "rect 9 9 99 99 stroke=8",
        "rrect 9 9 99 99 20 stroke=8",
    ],
    ["scale 2 2; rrect 4 4 50 50 9", "loose", "rrect 8 8 100 100 18", "rrect 8 8 100 100 2"],
    [
        "scale 2 2; oval 9 9 50 50 stroke=8",
        "loose",
        "oval 18 18 100 100 stroke=16",
        "oval 18 18 100 100 stroke=8",
    ],
    ["translate 0.3 0; oval 8 8 99 60", "loose", "oval 8.3 8 99.3 60", "oval 13 8 104 60"],
    // Skia covers a curve a little differently from another start, or the other way round.
    [
        "rotate 17; path 30 8 30 60 99 60 99 8",
        "loose",
        "rotate 17; rect 30 8 99 60",
        "rect 30 8 99 60",
    ],
    ["paint blue; oval 8 8 99 99 blue alpha=0.5", "exact", "paint blue", "oval 8 8 99 99 blue"],
    [
        "paint red; TWO; oval 8 90 40 120 red",
        "exact",
        "paint red; TWO",
        "paint red; rect 8 8 80 80 red",
    ],
    [
        "paint #0000ff; oval 8 8 99 99 #ff000033",
        "loose",
        "paint #0000ff; oval 8 8 99 99 #3300cc",
        "oval 8 8 99 99 #3300cc",
    ],
    [
        "TWO; oval 8 8 99 99 blend=DstIn",
        "exact",
        "TWO",
        "TWO; oval 8 8 99 99 blend=DstIn alpha=0.5",
    ],
    ["TWO; layer blend=Dst; TWO", "exact", "TWO", "TWO; layer blend=DstOut; TWO"],
    ["TWO; scale 0 0; oval 8 8 99 99", "exact", "TWO", "TWO; scale 0 0; paint"],
    [
        "TWO; scale 0 1; rect 8 8 99 99 stroke=0",
        "exact",
        "TWO",
        "TWO; scale 0 1; setmatrix 1 0 0 0 1 0; rect 8 8 99 99",
    ],
    [
        "translate 0.5 0.5; layer bounds=0,0,0,0; TWO",
        "exact",
        "",
        "translate 0.5 0.5; layer bounds=0,0,0,0; paint",
    ],
    [
        "clip rect 0 0 40 128; layer imagefilter=blur:4; rect 60 8 99 99",
        "exact",
        "",
        "clip rect 0 0 40 128; layer imagefilter=blur:4; rect 41 8 99 99",
    ],
    [
        "clip rect 0 0 40 128; layer imagefilter=offset:-30,0; rect 50 8 60 99; rect 80 8 99 99",
        "exact",
        "clip rect 0 0 40 128; layer imagefilter=offset:-30,0; rect 50 8 60 99",
        "",
    ],
    [
        "layer; TWO; layer blend=DstIn; rect 30 30 60 60 alpha=0.5; rect 40 40 70 70",
        "exact",
        "layer bounds=30,30,70,70; TWO; layer blend=DstIn; rect 30 30 60 60 alpha=0.5; rect 40 40 70 70",
        "layer bounds=30,30,60,60; TWO; layer blend=DstIn; rect 30 30 60 60 alpha=0.5; rect 40 40 70 70",
    ],
    [
        "clip rrect 8 8 120 120 20; layer; TWO",
        "exact",
        "clip rrect 8 8 120 120 20; save; clip rect 0 30 128 98 aliased; TWO; restore; \
         save; clip rect 0 0 128 30 aliased; layer; TWO; restore; restore; clip rect 0 98 128 128 aliased; layer; TWO",
        "clip rrect 8 8 120 120 20; save; clip rect 0 34 128 98 aliased; TWO; restore; \
         save; clip rect 0 0 128 30 aliased; layer; TWO; restore; restore; clip rect 0 98 128 128 aliased; layer; TWO",
    ],
    [
        "clip rrect 20 20 108 108 9 difference; rrect 20 24 108 112 9 blur=4",
        "exact",
        "save; clip rect 0 30 128 98 aliased; clip rect 20 20 108 108 difference aliased; rrect 20 24 108 112 9 blur=4; restore; \
         clip rrect 20 20 108 108 9 difference; clip rect 0 30 128 98 difference aliased; rrect 20 24 108 112 9 blur=4",
        "save; clip rect 0 30 128 98 aliased; clip rect 26 20 108 108 difference aliased; rrect 20 24 108 112 9 blur=4; restore; \
         clip rrect 20 20 108 108 9 difference; clip rect 0 30 128 98 difference aliased; rrect 20 24 108 112 9 blur=4",
    ],
];

#[test]
fn geometry_colours_and_boxes_are_known_and_skia_refutes_each_near_miss() {
    let home = tempdir().unwrap();
    for (number, case) in FACTS.iter().enumerate() {
        let [source, _, right, wrong] = case.map(|listing| listing.replace("TWO", TWO));
        trace(home.path().join(format!("right/{number:02}")), &[&source, &right]);
        trace(home.path().join(format!("wrong/{number:02}")), &[&source, &wrong]);
    }
    let [right, wrong] =
        ["right", "wrong"].map(|it| steps(&prove_by_lean(&[&home.path().join(it), &"--json"])));
    assert_eq!([right.len(), wrong.len()], [FACTS.len(); 2]);
    let verdict = if cfg!(feature = "skia") { "refuted" } else { "unknown" };
    for ((case, right), wrong) in FACTS.iter().zip(right).zip(wrong) {
        assert_eq!(right["guarantee"], case[1], "{case:?}");
        assert_eq!([&wrong["verdict"], &wrong["reason"]], [verdict, "mismatch"], "{case:?}");
    }
}

/// A source, its guarantee once it is rounded, a right rounding, and a wrong one.
const ROUNDINGS: [[&str; 4]; 7] = [
    [
        "paint #0000ff; paint #ff000035",
        "loose",
        "paint #3500ca blend=Src",
        "paint #3700ca blend=Src",
    ],
    [
        "layer alpha=0.4; oval 8 8 60 60 #2040e0c8",
        "exact",
        "oval 8 8 60 60 #2040e050",
        "oval 8 8 60 60 #2040e052",
    ],
    [
        "layer alpha=0.5; layer alpha=0.7; TWO",
        "exact",
        "layer #00000059; TWO",
        "layer #0000005c; TWO",
    ],
    [
        "layer alpha=0.5; rect 8 8 60 60 filter=invert alpha=0.7",
        "exact",
        "rect 8 8 60 60 filter=invert #00000059",
        "rect 8 8 60 60 #00000059",
    ],
    [
        "rect 8 8 60 60 #102030 filter=invert",
        "loose",
        "rect 8 8 60 60 #efdfcf",
        "rect 8 8 60 60 #efdfd2",
    ],
    [
        "rect 8 8 60 60 #10203080 filter=tint:#ff8000",
        "exact",
        "rect 8 8 60 60 #ff800080",
        "rect 8 8 60 60 #ff8000",
    ],
    // The errors of faint draws add up, so being within one level is not enough.
    [
        "layer #00000040; oval 8 8 60 60 #00000010",
        "exact",
        "oval 8 8 60 60 #00000004",
        "oval 8 8 60 60 #00000005",
    ],
];

#[test]
fn a_rounded_colour_proves_only_within_the_tolerance_and_says_so() {
    let home = tempdir().unwrap();
    for (number, case) in ROUNDINGS.iter().enumerate() {
        let [source, _, right, wrong] = case.map(|listing| listing.replace("TWO", TWO));
        trace(home.path().join(format!("right/{number}")), &[&source, &right]);
        trace(home.path().join(format!("wrong/{number}")), &[&source, &wrong]);
    }
    trace(
        home.path().join("wrong/nudged"),
        &["oval 8 8 60 60 #00000080", "oval 8 8 60 60 #00000081"],
    );
    let right = prove_by_lean(&[&home.path().join("right"), &"--json"]).exits(0);
    assert!(right.stderr.contains("may be off by 1 in 255"), "{}", right.stderr);
    for (step, case) in steps(&right).iter().zip(ROUNDINGS) {
        assert!(step["rounds"] == true && step["guarantee"] == case[1], "{step}");
    }
    let wrong = steps(&prove_by_lean(&[&home.path().join("wrong"), &"--json"]).exits(1));
    assert_eq!(wrong.len(), ROUNDINGS.len() + 1);
    assert!(wrong.iter().all(|step| step["reason"] == "mismatch"), "{wrong:#?}");
}

#[test]
fn roundings_are_counted_along_a_trace_and_the_fifth_fails() {
    let nested = format!("layer #00000080; layer #00000080; {TWO}; restore; restore");
    let folded = format!("layer #00000040; {TWO}; restore");
    // Five nested fades on one pixel would be a pile, in which no colour may be rounded.
    let place =
        |is_folded| format!("translate 120 0; {};", if is_folded { &folded } else { &nested });
    let snapshots: Vec<String> =
        (0..=5).map(|done| (0..5).map(|at| place(at < done)).collect()).collect();
    let home = tempdir().unwrap();
    let listings: Vec<&str> = [0, 0, 1, 2, 2, 3, 4, 5].map(|at| &*snapshots[at]).to_vec();
    let folder = trace(home.path().join("trace"), &listings);
    let steps = steps(&prove_by_lean(&[&folder, &"--json"]).exits(1));
    let counts: Vec<_> = steps.iter().map(|step| step["roundings"].as_u64().unwrap()).collect();
    assert_eq!(counts, [0, 1, 2, 2, 3, 4, 5]);
    assert!(
        steps[..6].iter().all(|step| step["reason"].is_null()) && steps[6]["reason"] == "rounding"
    );
    let proof = std::fs::read_to_string(folder.join("Proof.lean")).unwrap();
    assert!(proof.contains("theorem src_eq_opt6 : UpToRounding .loose 4 src opt6"), "{proof}");
    run("lean", &[&folder.join("Proof.lean")]).exits(0);
}

/// The channels in both orders, on grey and on white. Some roundings add up only on such a backdrop.
#[cfg(feature = "skia")]
fn on_light_grounds(skp: &[u8]) -> impl Iterator<Item = u8> + use<> {
    use skia_safe::{Color, ColorType, ImageInfo, Picture, surfaces};
    let (picture, mut channels) = (Picture::from_bytes(skp).unwrap(), Vec::new());
    for order in [ColorType::BGRA8888, ColorType::RGBA8888] {
        let info = ImageInfo::new_n32_premul((128, 128), None).with_color_type(order);
        let mut surface = surfaces::raster(&info, None, None).unwrap();
        for ground in [Color::new(0xFFE0_E0E0), Color::WHITE] {
            surface.canvas().clear(ground).draw_picture(&picture, None, None);
            channels.extend(surface.peek_pixels().unwrap().bytes().unwrap());
        }
    }
    channels.into_iter()
}

/// Each pair is such a rewrite at one of Skia's thresholds, which its name gives.
#[test]
fn no_rewrite_proves_where_skia_takes_another_way() {
    let pairs = "tests/fixtures/overstated";
    let mut outcomes = support::traces::recorded_outcomes(pairs);
    let differing_only_on_edges = [
        "far-hard-oval",
        "first-row-snaps",
        "fold-annotation",
        "fold-merged-alpha",
        "mirrored-texel-centres",
        "nested-circles",
        "nested-first-row",
        "star-taken-for-convex",
        "twice-faded",
    ];
    outcomes.sort();
    assert_eq!(outcomes, [&["mismatch"; 322][..], &["proved"; 9]].concat());
    for name in differing_only_on_edges {
        let [before, after] =
            ["src", "opt1"].map(|it| support::project(&format!("{pairs}/{name}/{it}.skp")));
        run("check", &[&before, &after, &"--exact", &"--no-pixels"]).exits(1).says("not exact");
    }
    #[cfg(feature = "skia")]
    for pair in support::entries(&support::project(pairs)) {
        let [before, after] = ["src.skp", "opt1.skp"].map(|it| pair.join(it));
        // `diff` draws with the native order of channels, and the tests' own surface with the other.
        let differs =
            run("diff", &[&before, &after, &"--json"]).json()["differing_pixels"].as_u64().unwrap()
                > 0
                || {
                    let [before, after] = [before, after].map(|it| std::fs::read(it).unwrap());
                    support::pixels::largest_error(&before, &after) > 16
                        || on_light_grounds(&before)
                            .zip(on_light_grounds(&after))
                            .any(|(a, b)| a.abs_diff(b) > 8)
                };
        assert!(differs, "{}", pair.display());
    }
}

#[test]
fn a_layer_may_not_move_under_the_nearest_texels_of_a_shader() {
    let [before, after] = ["src", "opt1"]
        .map(|it| support::project(&format!("tests/fixtures/texture-seam/{it}.skp")));
    run("check", &[&before, &after, &"--exact", &"--no-pixels"]).exits(1).says("not exact");
}

#[test]
fn a_layer_stays_around_faint_glyphs_that_may_overlap() {
    let home = tempdir().unwrap();
    for (name, alpha) in [("faint", "0.01"), ("plain", "0.5")] {
        let [layered, flat] = ["layer", "save"].map(|it| {
            format!("paint white; {it}; text 8 40 advance=0 alpha={alpha}; rect 0 90 9 99; restore")
        });
        trace(home.path().join(name), &[&layered, &flat]);
    }
    assert_eq!(
        support::traces::outcomes(&prove_by_lean(&[&home.path(), &"--json"])),
        ["mismatch", "proved"]
    );
}
