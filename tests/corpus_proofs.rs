//! Traces and proves real pictures, and judges the corpus's labelled pairs.

mod support;

use std::fs;
use std::path::{Path, PathBuf};

use serde_json::Value;
use support::traces::{copy_of_traces, outcomes, steps};
use support::{Finish, corpus, entries, muskv, prove_by_lean, run};
use tempfile::{TempDir, tempdir};

/// Traces a folder of the corpus, and gives the `trace.json` of each picture by its stem.
fn trace(pictures: &str, flags: &[&str]) -> (TempDir, Vec<(PathBuf, Value)>) {
    let traces = tempdir().unwrap();
    muskv("trace").arg(corpus(pictures)).arg("-o").arg(traces.path()).args(flags).finish().exits(0);
    let read = |folder: PathBuf| {
        let manifest = serde_json::from_slice(&fs::read(folder.join("trace.json")).unwrap());
        (folder, manifest.unwrap())
    };
    let manifests = entries(traces.path()).into_iter().map(read).collect();
    (traces, manifests)
}

fn records(manifest: &Value) -> &[Value] {
    manifest["steps"].as_array().unwrap()
}

fn layers_removed(manifest: &Value) -> u64 {
    let layers = |step: &Value, key: &str| step[key].as_u64().unwrap();
    let steps = records(manifest);
    layers(&steps[0], "layers_before") - layers(steps.last().unwrap(), "layers_after")
}

/// With Skia, `--pixels` draws each step too, and hides nothing: where Skia disagrees, the step fails.
#[track_caller]
fn assert_all_proved(folder: &Path, traces: usize) -> Vec<Value> {
    let pixels = cfg!(feature = "skia").then_some("--pixels");
    let finished = muskv("prove").arg(folder).arg("--json").args(pixels).finish();
    let failed: Vec<_> =
        steps(&finished).into_iter().filter(|step| step["verdict"] != "proved").collect();
    assert!(failed.is_empty(), "{failed:#?}");
    assert_eq!(finished.json()["traces"].as_array().unwrap().len(), traces);
    steps(&finished.exits(0))
}

/// Proves every step, and then each source against its last snapshot in a single step.
fn prove_stepwise_and_at_once(pictures: &str, count: usize, percent_by_grind: usize) -> u64 {
    let (traces, manifests) = trace(pictures, &[]);
    let steps = assert_all_proved(traces.path(), count);
    assert!(steps.iter().all(|step| step["guarantee"] == "exact"));
    let by_grind = steps.iter().filter(|step| step["closed_by"] == "grind").count();
    let records_of_all = manifests.iter().flat_map(|(_, manifest)| records(manifest));
    let changing = records_of_all.filter(|step| step["rewrites"][0].is_number()).count();
    assert!(100 * by_grind >= percent_by_grind * changing, "grind closed {by_grind} of {changing}");

    let pairs = tempdir().unwrap();
    for (folder, manifest) in &manifests {
        let pair = pairs.path().join(folder.file_name().unwrap());
        fs::create_dir(&pair).unwrap();
        for (name, end) in
            [("src", &manifest["source"]), ("opt1", records(manifest).last().unwrap())]
        {
            let snapshot = folder.join(end["snapshot"].as_str().unwrap());
            fs::copy(&snapshot, pair.join(name).with_extension(snapshot.extension().unwrap()))
                .unwrap();
        }
    }
    assert_all_proved(pairs.path(), count);
    manifests.iter().map(|(_, manifest)| layers_removed(manifest)).sum()
}

fn prove_loosely(pictures: &str, count: usize) -> u64 {
    let (traces, manifests) = trace(pictures, &["--loose", "--eager"]);
    assert_eq!(manifests.len(), count);
    assert_all_proved(traces.path(), count);
    manifests.iter().map(|(_, manifest)| layers_removed(manifest)).sum()
}

#[test]
#[ignore = "needs the corpus"]
fn the_top_sites_prove() {
    // One step has too many lemmas for `grind`, so the checker joins them.
    let removed = [prove_stepwise_and_at_once("top-sites", 69, 98), prove_loosely("top-sites", 69)];
    assert!(removed[0] >= 73 && removed[1] >= 184, "only {removed:?} of 318 layers go");
}

#[test]
#[ignore = "needs the corpus"]
fn the_unit_dumps_prove() {
    prove_stepwise_and_at_once("unit", 20, 100);
}

#[test]
#[ignore = "needs the corpus"]
fn the_captures_prove() {
    let removed = prove_stepwise_and_at_once("chromium", 30, 90);
    assert!(removed >= 619, "only {removed} of 4,128 layers go");
}

#[test]
#[ignore = "needs the corpus"]
fn the_captures_prove_loosely() {
    let removed = prove_loosely("chromium", 30);
    assert!(removed >= 1784, "only {removed} of 4,128 layers go");
}

#[test]
#[ignore = "needs the corpus"]
fn the_papers_passes_do_real_work() {
    let removed = |manifests: &[(PathBuf, Value)]| -> Vec<u64> {
        manifests.iter().map(|(_, manifest)| layers_removed(manifest)).collect()
    };
    let (_traces, sites) = trace("top-sites", &["--passes", "paper"]);
    let changed = removed(&sites).iter().filter(|&&layers| layers > 0).count();
    let [from_sites, from_captures]: [u64; 2] =
        [&sites, &trace("chromium", &["--passes", "paper"]).1].map(|all| removed(all).iter().sum());
    assert!(changed >= 23 && from_sites >= 116, "{changed} sites lose {from_sites} layers");
    assert!(from_captures >= 1764, "the captures lose {from_captures} layers");

    let (_, pinterest) = sites.iter().find(|(it, _)| it.ends_with("Pinterest__layer_106")).unwrap();
    let fired = records(pinterest).iter().filter(|step| step["rewrites"][0].is_number());
    let fired: Vec<_> = fired.map(|step| step["pass"].as_str().unwrap()).collect();
    assert_eq!(fired, ["subsume-luma", "dstin-to-clip", "srcover-layer"]);
}

fn copy_of_pairs(pairs: &str) -> TempDir {
    copy_of_traces(&corpus(pairs))
}

#[test]
#[ignore = "needs the corpus"]
fn pairs_that_keep_the_image_prove_in_both_formats() {
    assert_all_proved(copy_of_pairs("pairs/same").path(), 13);
    assert_all_proved(copy_of_pairs("pairs-json/same").path(), 13);
}

fn guarantees(pairs: &str) -> Vec<Value> {
    let finished = prove_by_lean(&[&copy_of_pairs(pairs).path(), &"--json"]);
    assert_eq!(finished.json()["errors"], serde_json::json!([]));
    steps(&finished).iter().map(|step| step["guarantee"].clone()).collect()
}

#[test]
#[ignore = "needs the corpus"]
fn no_trap_and_no_near_miss_is_proved() {
    assert_eq!(guarantees("pairs/traps"), vec![Value::Null; 29]);
    assert_eq!(guarantees("pairs/near-misses"), vec![Value::Null; 6]);
}

#[test]
#[ignore = "needs the corpus"]
fn no_pair_at_skias_thresholds_is_overstated() {
    assert_eq!(guarantees("pairs/area-traps"), vec![Value::Null; 15]);
    assert_eq!(guarantees("pairs/unloadable"), [Value::Null]);
    let edges = guarantees("pairs/edge-traps");
    assert!(edges.len() == 7 && edges.iter().all(|guarantee| guarantee != "exact"));
}

#[test]
#[ignore = "needs the corpus"]
fn a_frame_of_flutter_proves_as_given_and_as_the_passes_leave_it() {
    let (pair, traces) = (corpus("pairs/reported-right/bar-on-ground"), tempdir().unwrap());
    run("check", &[&pair.join("src.skp"), &pair.join("opt1.skp"), &"--exact"]).exits(0);
    run("trace", &[&pair.join("src.skp"), &"-o", &traces.path(), &"--prove", &"--exact"]).exits(0);
}

#[test]
#[ignore = "needs the corpus"]
fn icons_and_animations_prove() {
    prove_stepwise_and_at_once("svg", 13, 100);
    prove_stepwise_and_at_once("lottie", 14, 100);
}

#[test]
#[ignore = "needs the corpus"]
fn only_the_pairs_that_keep_their_edges_on_every_surface_are_exact() {
    assert_eq!(guarantees("pairs/exact"), ["exact"; 6]);
    assert_eq!(guarantees("pairs/surfaces"), ["loose"; 3]);
    let bleeding = guarantees("pairs/bleed");
    assert!(bleeding.len() == 11 && bleeding.iter().all(|guarantee| guarantee != "exact"));
}

#[test]
#[ignore = "needs the corpus"]
fn the_rewrites_of_other_optimizers_prove() {
    let steps = assert_all_proved(copy_of_pairs("pairs/peers").path(), 21);
    let those = |field: &str, value: Value| -> Vec<_> {
        let matching = steps.iter().filter(|step| step[field] == value);
        matching.map(|step| step["after"].as_str().unwrap().rsplit('/').nth(1).unwrap()).collect()
    };
    assert_eq!(those("rounds", true.into()), ["alpha-times-alpha", "filter-into-colour"]);
    assert_eq!(those("guarantee", "loose".into()), ["filter-into-colour"]);
}

/// With Skia, `--pixels` draws each step too.
#[test]
#[ignore = "needs the corpus"]
fn the_source_of_each_hard_pair_optimizes_and_proves() {
    let sources: Vec<PathBuf> = (["traps", "bleed", "surfaces"].iter())
        .flat_map(|kind| entries(&corpus("pairs").join(kind)))
        .map(|pair| pair.join("src.skp"))
        .collect();
    for flag in [None, Some("--loose")] {
        let traces = tempdir().unwrap();
        let chosen = &sources[..if flag.is_some() { 29 } else { 43 }];
        muskv("trace").args(chosen).arg("-o").arg(traces.path()).args(flag).finish().exits(0);
        let steps = assert_all_proved(traces.path(), chosen.len());
        assert!(flag.is_some() || steps.iter().all(|step| step["guarantee"] == "exact"));
    }
}

/// Each pair that changes the image, and words that its explanation must have.
const CAUSES: [(&str, &str); 24] = [
    ("alpha-dropped", "draws that may overlap: see command 3"),
    ("alpha-into-overlap", "draws that may overlap: see command 3"),
    ("alpha-into-points", "it holds points, a mesh, an atlas or a lattice: see command 4"),
    ("bounds-dropped", "command 1 (SaveLayer) cuts it only before"),
    ("clip-crosses-blur", "command 1 (ClipRect) cuts it only after"),
    ("clip-leaks", "command 1 (ClipRect) cuts it only after"),
    ("draw-after-mask", "must not reach what is drawn after the mask"),
    ("dstin-draw-is-no-layer", "a DstIn draw, which is no mask"),
    ("filter-floods", "a colour filter that is not listed for layers"),
    ("gradient-decal", "shader is not opaque everywhere: see command 3"),
    ("gradient-smaller", "the gradient at command 3 may not cover"),
    ("gradient-translucent", "shader is not opaque everywhere: see command 3"),
    ("init-with-previous", "may not start empty"),
    ("inner-mask-leaks", "the mask reaches the backdrop"),
    ("inner-multiply", "a blend other than SrcOver, which would reach the backdrop"),
    ("luma-grey", "the mask is not opaque: see command 5"),
    ("luma-two-draws", "draws that may overlap: see command 6"),
    ("mask-bounds", "command 2 (ClipRect) cuts it only after"),
    ("mask-moved", "the mask's shape under the mask's matrix"),
    ("mask-stroked", "the mask is a stroke: see command 4"),
    ("mask-translucent", "the mask is not opaque: see command 4"),
    ("mask-under-clip", "erases nothing outside a clip"),
    ("order-swapped", "The order differs"),
    ("other-image", "The encoded image (PNG of"),
];

#[test]
#[ignore = "needs the corpus"]
fn lean_rejects_every_pair_that_changes_the_image_and_the_cause_is_named() {
    let finished = prove_by_lean(&[&copy_of_pairs("pairs/differ").path(), &"--json"]).exits(1);
    assert_eq!(outcomes(&finished), ["mismatch"; 24]);
    let verdict = if cfg!(feature = "skia") { "refuted" } else { "unknown" };
    for (step, (pair, cause)) in steps(&finished).iter().zip(CAUSES) {
        assert!(step["after"].as_str().unwrap().contains(pair), "{step}");
        assert!(step["lean_says"].as_str().unwrap().contains("decide"), "{step}");
        assert!(step["mismatch"].to_string().contains(cause), "{step}");
        assert_eq!(step["verdict"], verdict, "{step}");
    }
}

#[test]
#[ignore = "needs the corpus"]
fn as_json_only_the_pairs_whose_dumps_hide_the_change_prove() {
    let finished = prove_by_lean(&[&copy_of_pairs("pairs-json/differ").path(), &"--json"]).exits(1);
    let all = finished.json();
    assert_eq!(all["traces"].as_array().unwrap().len(), 24);
    for trace in all["traces"].as_array().unwrap() {
        let path = Path::new(trace["path"].as_str().unwrap());
        let is_hidden = path.ends_with("other-image") || path.ends_with("init-with-previous");
        assert!(is_hidden || trace["steps"][0]["verdict"] != "proved", "{path:?}");
        assert_eq!(trace["as_printed"], true);
    }
}

#[test]
#[ignore = "needs the corpus"]
fn among_many_rewrites_just_the_wrong_cards_are_named() {
    let steps = steps(&prove_by_lean(&[&copy_of_pairs("pairs/many-rewrites").path(), &"--json"]));
    let firsts = |step: &Value| -> Vec<_> {
        step["failures"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["before"]["first"].clone())
            .collect()
    };
    // The SaveLayers of cards 6 and 21.
    assert_eq!(steps.iter().map(firsts).collect::<Vec<_>>(), [&[][..], &[91], &[28, 91]]);
    assert_eq!(
        steps.iter().map(|it| it["places_that_hold"].clone()).collect::<Vec<_>>(),
        [30, 29, 28]
    );
}

#[test]
#[ignore = "needs the corpus"]
fn what_real_renderers_ship_proves_and_their_bugs_do_not() {
    let proved = |pairs| guarantees(pairs).iter().filter(|it| !it.is_null()).count();
    assert_eq!(
        ["pairs/reported-right", "pairs/svgo", "pairs/reported-wrong"].map(proved),
        [16, 12, 0]
    );
}
