//! Skia judges steps that are handed to it as proved, as a fault of the model would hand them.

#[path = "../../../tests/support/listing.rs"]
#[allow(dead_code)]
mod listing;

use super::*;
use crate::file::Reading;
use crate::trace::Trace;

fn trace(files: impl IntoIterator<Item = Vec<u8>>) -> Trace {
    let snapshot = |(number, bytes)| {
        Snapshot::in_memory(format!("site.{number}"), bytes, Reading { allow_newer: true }, None)
            .unwrap()
    };
    let snapshots = files.into_iter().enumerate().map(snapshot).collect();
    Trace { path: "site".into(), snapshots, found: Vec::new(), manifest: None }
}

fn proved_exact(trace: &Trace, index: usize) -> StepReport {
    let step = StepReport::unknown(trace, index, String::new(), false);
    StepReport { verdict: Verdict::Proved, guarantee: Some(Guarantee::Exact), ..step }
}

fn judged_under(options: &Options, listings: &[&str]) -> Vec<StepReport> {
    let trace = trace(listings.iter().map(|it| listing::to_json(it).into_bytes()));
    let (mut skia, home) = (Judge::new(options), tempfile::tempdir().unwrap());
    let judge = |index| {
        let (mut step, image) = (proved_exact(&trace, index), home.path().join("image.png"));
        let pair = [&trace.snapshots[index], &trace.snapshots[index + 1]];
        skia.judge(&mut step, pair, Some(&image)).unwrap();
        step
    };
    (0..listings.len() - 1).map(judge).collect()
}

fn judged(before: &str, after: &str) -> StepReport {
    judged_under(&Options::default(), &[before, after]).remove(0)
}

fn standing(step: &StepReport) -> String {
    step.guarantee.map_or(step.verdict.to_string(), |it| it.to_string())
}

/// Bars of half a pixel, which vanish without anti-aliasing.
fn comb(left: u32, top: u32, paint: &str) -> String {
    let bar = |x| format!("rect {x}.625 {top} {}.125 {} {paint};", x + 1, top + 20);
    (left..left + 20).map(bar).collect()
}

#[test]
fn a_changed_area_is_refuted_as_a_bug_in_muskv() {
    let step = judged("rect 8 8 40 40 red", "rect 8 8 40 40 blue");
    assert_eq!((step.verdict, step.reason), (Verdict::Refuted, Some(Reason::Contradiction)));
    assert_eq!((step.guarantee, step.lowered_from), (None, Some(Guarantee::Exact)));
    assert!(step.drawn && step.explanation().unwrap().contains("a bug in muskv"));
}

#[test]
fn a_change_that_only_a_backdrop_shows_is_refuted() {
    let step = judged("rect 8 8 40 40 red", "rect 8 8 40 40 red blend=Multiply");
    assert_eq!(step.counterexample.unwrap().backdrop, BACKDROPS[1]);
}

#[test]
fn each_step_of_a_trace_is_judged_by_its_own_two_images() {
    let (red, blue) = ("rect 8 8 40 40 red", "rect 8 8 40 40 blue");
    let (saved, wider) = (format!("save; {blue}"), "rect 8 8 41 40 blue");
    let steps = judged_under(&Options::default(), &[red, blue, &saved, wider, red]);
    let standings: Vec<_> = steps.iter().map(standing).collect();
    assert_eq!(standings, ["refuted", "exact", "loose", "refuted"]);
}

#[test]
fn an_edge_may_move_by_16_and_rounding_is_far_within_that() {
    let line = |color| format!("paint black; rect 8 8 9 40 {color}");
    assert_eq!(standing(&judged(&line("#000000"), &line("#100000"))), "exact");
    assert_eq!(standing(&judged(&line("#000000"), &line("#110000"))), "loose");
    assert_eq!(standing(&judged("paint #808080", "paint #818181")), "exact");
}

#[test]
fn thin_shapes_are_only_loose_though_pixels_fails_them() {
    let (soft, hard) = (comb(8, 8, "red"), comb(8, 8, "red aliased"));
    let step = judged(&soft, &hard);
    assert!(step.passes() && standing(&step) == "loose", "{step:?}");
    let strict = Options { drawing: Drawing::Strict, ..Options::default() };
    assert_eq!(judged_under(&strict, &[&soft, &hard])[0].reason, Some(Reason::Contradiction));
}

#[test]
fn a_large_picture_is_magnified_wherever_it_differs() {
    // The comb lies across the corner of four cells.
    let page = |paint, more| format!("size 800 20000; {} {more}", comb(374, 374, paint));
    assert_eq!(standing(&judged(&page("red", ""), &page("red aliased", ""))), "loose");
    let speck = "rect 766 19967 770 19971 blue";
    let step = judged(&page("red", ""), &page("red aliased", speck));
    let Counterexample { x, y, .. } = step.counterexample.unwrap();
    assert!((766..770).contains(&x) && (19967..19971).contains(&y), "({x}, {y})");
}

#[test]
fn a_window_does_not_hide_a_change_that_comes_from_afar() {
    let page = |color| {
        format!(
            "size 2000 600; rect 8 8 40 40 {color}; layer backdrop=offset:1500,0; restore; \
             rect 8 8 40 40 white"
        )
    };
    let pixel = judged(&page("red"), &page("blue")).counterexample.unwrap();
    assert!(pixel.x >= 1500, "{pixel}");
}

#[test]
fn only_a_file_that_skia_itself_refuses_loses_its_proof() {
    let dump = listing::to_json("rect 8 8 40 40").into_bytes();
    let skp = crate::Picture::from_bytes(dump.clone()).unwrap().to_skp().unwrap();
    let mut newer = skp.clone();
    newer[8] = 111;
    let trace = trace([skp, dump, newer]);
    let strict = Options { drawing: Drawing::Strict, ..Options::default() };
    for (snapshot, reason) in trace.snapshots.iter().zip([Some(Reason::Unloadable), None, None]) {
        let refusal = || Obstacle(snapshot, RasterError::Load);
        assert!(Judge::new(&strict).tell_of(&mut proved_exact(&trace, 0), refusal()).is_err());

        let mut step = proved_exact(&trace, 0);
        Judge::new(&Options::default()).tell_of(&mut step, refusal()).unwrap();
        assert_eq!((step.reason, step.verdict == Verdict::Proved), (reason, reason.is_none()));
        assert!(step.note.unwrap().contains(&format!("{}: Skia m143", snapshot.path.display())));
    }
}
