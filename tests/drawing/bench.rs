//! What `bench` reports. No test here depends on how long anything takes.

use crate::support::{Finish, Finished, muskv, project};

fn bench(options: &[&str]) -> Finished {
    let badge = project("examples/captures/badge__layer_0.skp");
    muskv("bench").arg(badge).args(["--budget", "0", "--rounds", "2"]).args(options).finish()
}

#[test]
fn the_json_has_every_figure() {
    let result = bench(&["--json", "--loose"]).exits(0).json();
    let (picture, summary) = (&result["pictures"][0], &result["summary"]);
    assert_eq!(
        [&picture["layers_before"], &picture["layers_after"], &picture["rounds"]],
        [3, 0, 2]
    );
    for key in ["speedup", "speedup_with_optimizing", "optimize_over_draw", "round_trip_over_skia"]
    {
        assert!(summary[key].as_f64().unwrap() > 0.0, "{key}");
    }
    assert!(picture["noise"].as_f64().unwrap() >= 1.0);
}

#[test]
fn the_passes_can_be_chosen_and_a_bad_file_does_not_stop_the_rest() {
    bench(&["--passes", "none", "missing.skp"])
        .exits(2)
        .says("missing.skp")
        .says("3 → 3")
        .says("speed-up");
}

#[test]
fn each_back_end_needs_its_feature_and_names_its_driver() {
    for (backend, name, is_built) in [
        ("gl", "Ganesh on OpenGL, ", cfg!(feature = "gl")),
        ("vulkan", "Ganesh on Vulkan, ", cfg!(feature = "vulkan")),
        ("graphite", "Graphite on Vulkan, ", cfg!(feature = "graphite")),
    ] {
        let finished = bench(&["--backend", backend]);
        if is_built {
            finished.exits(0).says(name);
        } else {
            finished.exits(2).says(&format!("--features {backend}"));
        }
    }
}
