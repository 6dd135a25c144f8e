//! Rewrites that are right on paper, on both sides of a threshold in Skia.

mod support;

use support::prove_by_lean;
use support::traces::{steps, trace};
use tempfile::tempdir;

/// `{}` in the two listings stands for each value in turn, which comes with the guarantee to expect.
type Case<'a> = (&'a str, &'a str, &'a [(&'a str, &'a str)]);

#[track_caller]
fn assert_guarantees(cases: &[Case]) {
    let (home, mut expected) = (tempdir().unwrap(), Vec::new());
    for (before, after, values) in cases {
        for (value, guarantee) in *values {
            let [before, after] = [before, after].map(|it| it.replace("{}", value));
            trace(home.path().join(format!("{:03}", expected.len())), &[&before, &after]);
            expected.push((format!("{before} => {after}"), *guarantee));
        }
    }
    let steps = steps(&prove_by_lean(&[&home.path(), &"--json"]));
    assert_eq!(steps.len(), expected.len());
    for (step, (pair, guarantee)) in steps.iter().zip(expected) {
        assert_eq!(
            step["guarantee"].as_str().or(step["reason"].as_str()),
            Some(guarantee),
            "{pair}"
        );
    }
}

fn times(count: usize, draw: &str) -> String {
    vec![draw; count].join("; ")
}

#[test]
fn an_edge_depends_on_the_form_and_the_box_of_the_clip() {
    assert_guarantees(&[
        (
            "clip rrect 1 1 127 127 14; {}",
            "{}",
            &[
                ("oval 40 40 88 88", "exact"),
                ("rect 40.5 40 50 50", "exact"),
                ("oval 40 40 60 60", "loose"),
                ("oval 30 40 98 88", "loose"),
                ("path 30 30 90 40 50 99", "loose"),
                ("clip rect 40 40 88 88; paint", "exact"),
                ("clip rect 39.9 40 88 88; paint", "loose"),
            ],
        ),
        (
            "save; clip rrect -40 -40 168 45 8 difference; {}; restore; rect -40 -40 168 45",
            "{}; rect -40 -40 168 45",
            &[("rect 5 6 123 121 red", "exact"), ("oval 8 8 120 120 red", "loose")],
        ),
        (
            "size 128 {}; clip rrect 16 0 112 96 40; paint",
            "size 128 {}; rrect 16 0 112 96 40",
            &[
                ("15000; translate 0 2000", "exact"),
                ("15000; translate 0 8100", "loose"),
                ("20000; translate 0 2000", "mismatch"),
                ("20000; translate 0 16400", "mismatch"),
            ],
        ),
        (
            "size 128 9000; translate 0 {}; layer bounds=0,0,99,99; path 9 9 90 20 40 90; rect 1 1 5 5",
            "size 128 9000; translate 0 {}; path 9 9 90 20 40 90; rect 1 1 5 5",
            &[("2000", "exact"), ("8150", "loose")],
        ),
        (
            "clip rect 30 30 99 99; {} clip rrect 0 0 128 128 9; oval 40 40 60 60; oval 60 60 70 70",
            "clip rect 30 30 99 99; {} oval 40 40 60 60; oval 60 60 70 70",
            &[("layer alpha=0.5;", "exact"), ("", "loose")],
        ),
        // Skia folds the first layer as it loads it, and not the second.
        (
            "clip rrect 1 1 127 127 14; layer; {}",
            "clip rrect 1 1 127 127 14; layer; translate 0 0; {}",
            &[
                ("oval 40 40 88 88", "exact"),
                ("oval 40 40 60 60", "mismatch"),
                ("image 40 40 48.3 48 aliased", "mismatch"),
            ],
        ),
        (
            "layer; text 8 60 size={}; rect 1 1 5 5; layer blend=DstIn; rect 0 0 64 64; restore; restore",
            "clip rect 0 0 64 64; text 8 60 size={}; rect 1 1 5 5",
            &[("60", "exact"), ("200", "loose"), ("300", "mismatch")],
        ),
    ]);
}

#[test]
fn an_outline_can_drift_out_of_its_box() {
    assert_guarantees(&[(
        "{}; rect 20 20 100 80",
        "rect 20 20 100 80",
        &[
            ("rrect 20 20 100 80 8 red", "exact"),
            ("oval 21 20 99 80 red", "exact"),
            ("oval 20 20 100 80 red", "loose"),
            ("rrect 20 20 100 80 0.25 red", "loose"),
            ("rect 24 24 96 76 stroke=8 red", "loose"),
        ],
    )]);
}

#[test]
fn a_frame_that_is_thin_on_one_axis_overlaps_itself() {
    assert_guarantees(&[(
        "layer alpha=0.5; scale 1 {}; rect 8 8 99 99 stroke=1.5",
        "scale 1 {}; rect 8 8 99 99 stroke=1.5 alpha=0.5",
        &[("0.75", "exact"), ("0.25", "mismatch")],
    )]);
}

#[test]
fn a_resampled_image_keeps_its_sampler() {
    let (copied, nearly, scaled) =
        ("image 8 8 16 16", "image 8 8 16.3 16 aliased", "image 8 8 99 99");
    assert_guarantees(&[
        (
            "layer blend=Multiply; {}",
            "{} blend=Multiply",
            &[(copied, "exact"), (scaled, "mismatch")],
        ),
        (
            "layer alpha=0.5; translate 0 0; {}",
            "{} alpha=0.5",
            &[(copied, "exact"), (scaled, "mismatch")],
        ),
        ("layer filter=gray; {}", "{} filter=gray", &[(copied, "exact"), (scaled, "mismatch")]),
        ("clip oval -99 -99 120 120; {}", "{}", &[(copied, "exact"), (nearly, "mismatch")]),
        ("{}", "{} aliased", &[(copied, "loose"), (scaled, "mismatch")]),
    ]);
}

#[test]
fn a_colour_may_be_rounded_only_where_the_budget_has_room() {
    let faint = |count| times(count, "rect 8 8 99 99 alpha=0.01");
    let [layered, rounded] =
        ["layer alpha=0.4; rect 8 8 60 60 #2040e032; restore", "rect 8 8 60 60 #2040e014"];
    let beside = times(6, "rect 70 8 99 99 alpha=0.01");
    let [once, twice] =
        [1, 2].map(|count| [layered, rounded].map(|it| format!("{{}}; {}", times(count, it))));
    assert_guarantees(&[
        (&once[0], &once[1], &[(&faint(3), "exact"), (&faint(4), "mismatch"), (&beside, "exact")]),
        (&twice[0], &twice[1], &[(&faint(0), "exact"), (&faint(1), "mismatch")]),
    ]);
}

#[test]
fn roundings_may_add_up_only_so_far() {
    let faint = |count| times(count, "rect 8 8 99 99 alpha=0.01");
    let apart: Vec<_> =
        (0..60).map(|at| format!("rect {0} 8 {0}.5 99 alpha=0.01", 2 * at)).collect();
    let in_layers = times(20, "layer; rect 8 8 99 99 blend=Src alpha=0.01; restore");
    assert_guarantees(&[
        (
            "layer; {}; restore",
            "{}",
            &[
                (&faint(6), "exact"),
                (&faint(7), "mismatch"),
                (&format!("rect 8 8 99 99 alpha=0.3; {}", faint(5)), "exact"),
                (&format!("rect 8 8 99 99 alpha=0.3; {}", faint(6)), "mismatch"),
                (&apart.join("; "), "exact"),
                (&times(30, "rect 8 8 99 99 alpha=0.5"), "exact"),
                (&times(30, "rect 8.99 8 99 99"), "mismatch"),
                (&times(30, "oval 8 8 99 99"), "mismatch"),
                (&times(30, "text 8 40 aliased"), "mismatch"),
                (&format!("clip oval 8 8 99 99; {}", times(30, "paint")), "mismatch"),
                (&times(30, "rect 8.7 8.7 99 99 alpha=0.3"), "mismatch"),
                (&times(9, "path 8 8 99 20 40 99 stroke=0.03"), "mismatch"),
                (&in_layers, "mismatch"),
                (&times(9, "layer imagefilter=blur:4; rect 8 8 99 99; restore"), "mismatch"),
            ],
        ),
        (
            "layer; rect 8 8 80 80 alpha=0.5; rect 9 9 99 99 alpha=0.5; restore; {}",
            "rect 8 8 80 80 alpha=0.5; rect 9 9 99 99 alpha=0.5; {}",
            &[
                ("paint white blend=Overlay", "exact"),
                (&times(2, "paint white blend=Overlay"), "mismatch"),
                ("paint white blend=SoftLight", "mismatch"),
            ],
        ),
    ]);
}

#[test]
fn soft_edges_count_where_they_meet() {
    let each =
        |count, draw: &dyn Fn(usize) -> String| (0..count).map(draw).collect::<Vec<_>>().join("; ");
    let sharing = |count| each(count, &|at| format!("path 8.99 8 60 8 8.99 {}", 40 + 2 * at));
    let rings = each(14, &|at| format!("oval {0} {0} {1} {1}", 4 * at, 128 - 4 * at));
    let under_clip = each(20, &|at| format!("rect 0 0 64 {}", 60 + at));
    let lines = each(20, &|at| format!("text 8 {} size=40", 60 + at));
    assert_guarantees(&[(
        "layer; {}; restore",
        "{}",
        &[
            (&sharing(5), "exact"),
            (&sharing(6), "mismatch"),
            (&rings, "exact"),
            (&format!("clip oval 8 8 99 99; {under_clip}"), "mismatch"),
            (&lines, "mismatch"),
        ],
    )]);
}

#[test]
fn only_one_shape_at_a_pixel_becomes_a_clip() {
    let (shape, apart) = ("rrect 8 8 60 60 9", "rrect 66 8 120 60 9");
    let clipped = |shape| format!("save; clip {shape}; paint; restore");
    let [drawn, as_clip] = [format!("{shape}; {{}}"), format!("{}; {{}}", clipped(shape))];
    let both = |other| [drawn.replace("{}", other), as_clip.replace("{}", &clipped(other))];
    let ([twice, twice_as_clips], [beside, beside_as_clips]) = (both(shape), both(apart));
    assert_guarantees(&[
        (&drawn, &as_clip, &[(shape, "exact"), ("paint white blend=Overlay", "mismatch")]),
        (&twice, &twice_as_clips, &[("", "loose")]),
        (&beside, &beside_as_clips, &[("", "exact")]),
    ]);
}

#[test]
fn floats_hold_the_corners_of_a_shape_far_from_its_origin() {
    assert_guarantees(&[(
        "translate 0 -60000; rrect 8 60008 99 60099 {}",
        "rrect 8 8 99 99 {}",
        &[("6.25", "exact"), ("6.2", "mismatch")],
    )]);
}

#[test]
fn what_skia_may_not_load_or_allocate_or_invert_is_not_proved() {
    assert_guarantees(&[
        (
            "translate {} 0; clip rect 0 0 60 60; oval 8 8 52 52",
            "translate {} 0; oval 8 8 52 52",
            &[("100", "exact"), ("200", "mismatch")],
        ),
        (
            "layer imagefilter=offset:{},0; rect 8 8 40 40; rect 20 20 60 60",
            "layer bounds=0,0,64,64 imagefilter=offset:{},0; rect 8 8 40 40; rect 20 20 60 60",
            &[("60", "exact"), ("9000", "mismatch")],
        ),
        (
            "rect 8 8 40 40; scale {} {}; paint gradient=linear,clamp,1,1",
            "scale {} {}; paint gradient=linear,clamp,1,1",
            &[("0.5", "exact"), ("0.002", "mismatch")],
        ),
    ]);
}

#[test]
fn a_hidden_draw_is_not_taken_for_a_part_of_the_ground() {
    assert_guarantees(&[(
        "rect 0 0 128 128 white; rect {} white; rect {} blue",
        "rect 0 0 128 128 white; rect {} blue",
        &[("0 80 128 128", "exact"), ("0 0 40 128", "exact")],
    )]);
}
