//! The library's options, its prover and its errors. `compatibility.rs` has the released functions.

mod support;

use std::io::ErrorKind::{IsADirectory, NotADirectory, NotFound};
use std::time::Duration;
use std::{fs, thread};

use muskv::{
    Drawing, Error, ErrorKind, Guarantee, OptimizeOptions, Pass, Picture, Proof, ProveOptions,
    Prover, Reason, Scales, Tactic, Verdict,
};
use support::traces::{FLAT, LAYERED, RECOLOURED, picture, trace};
use support::{Finish, listing, muskv, project};
use tempfile::tempdir;

/// The layer can go only if an edge may change.
const UNDER_SOFT_CLIP: &str = "clip rrect 8 8 120 120 16; layer; paint black; paint white; restore";
const SMALL_ROUND_MASK: &str = "clip rect 0 0 32 32; layer; paint red; rect 0 0 16 32 blue; \
                                layer blend=DstIn; oval 0 0 32 32; restore; restore";
/// The clip lies between pixels at a scale of 1 or 2, and not at 1.25.
const UNDER_WHOLE_CLIP: &str = "clip rect 9 9 121 121; layer; paint black; paint white; restore";

fn load(listing: &str) -> Picture {
    Picture::from_bytes(listing::to_json(listing)).unwrap()
}

fn prover(options: ProveOptions) -> Prover {
    Prover::new(&options).unwrap()
}

fn reasons(proof: &Proof) -> Vec<Option<Reason>> {
    assert_eq!(proof.is_proved(), proof.steps.iter().all(|step| step.explanation.is_none()));
    assert!(!proof.is_proved() || proof.steps.iter().all(|step| step.failures.is_empty()));
    proof.steps.iter().map(|step| step.reason).collect()
}

#[test]
fn each_option_of_the_optimizer_does_what_its_flag_does() {
    let home = tempdir().unwrap();
    let (usual, scales) = (OptimizeOptions::new, Scales::new(&[1.25]).unwrap());
    let one_pass = || usual().passes(&[Pass::SrcOverLayer]);
    let loose = || usual().guarantee(Guarantee::Loose);
    for (listing, without, options, flags) in [
        (LAYERED, usual(), usual().passes(&[Pass::EmptyLayer]), "--passes=empty-layer"),
        (UNDER_SOFT_CLIP, usual(), loose(), "--loose"),
        (SMALL_ROUND_MASK, loose(), loose().eager(true), "--loose --eager"),
        (
            UNDER_WHOLE_CLIP,
            one_pass(),
            one_pass().scales(&scales),
            "--passes=srcover-layer --scale=1.25",
        ),
    ] {
        let input = picture(home.path().join("in.json"), listing);
        let output = home.path().join("out.json");
        muskv("opt").arg(&input).arg("-o").arg(&output).args(flags.split(' ')).finish().exits(0);

        let optimized = |options: &OptimizeOptions| {
            let mut picture = load(listing);
            picture.optimize_with(options);
            picture.to_json()
        };
        assert_eq!(optimized(&options), fs::read_to_string(&output).unwrap(), "{flags}");
        assert_ne!(optimized(&options), optimized(&without), "{flags} changes nothing");
        let in_one_call = muskv::optimize(fs::read(&input).unwrap(), &options).unwrap();
        assert_eq!(in_one_call, fs::read(&output).unwrap(), "{flags}");

        let folder = muskv::trace_with(&input, home.path().join("traces"), &options).unwrap();
        let manifest: serde_json::Value =
            serde_json::from_slice(&fs::read(folder.join("trace.json")).unwrap()).unwrap();
        let last = manifest["steps"].as_array().unwrap().last().unwrap()["snapshot"].as_str();
        assert_eq!(fs::read_to_string(folder.join(last.unwrap())).unwrap(), optimized(&options));
        assert_eq!(manifest["generator"], concat!("muskv ", env!("CARGO_PKG_VERSION")));
    }
}

#[test]
fn one_prover_serves_several_threads() {
    let home = tempdir().unwrap();
    let prover = prover(ProveOptions::new().jobs(1));
    let file = |name: &str, listing| picture(home.path().join(name), listing);
    let [layered, flat, recoloured] = [file("a", LAYERED), file("b", FLAT), file("c", RECOLOURED)];
    thread::scope(|scope| {
        scope.spawn(|| assert_eq!(reasons(&prover.check_files(&layered, &flat).unwrap()), [None]));
        let proof = prover.check_files(&layered, &recoloured).unwrap();
        assert_eq!(reasons(&proof), [Some(Reason::Mismatch)]);
        let verdict = if cfg!(feature = "skia") { Verdict::Refuted } else { Verdict::Unknown };
        assert_eq!(proof.steps[0].verdict, verdict);
    });
    let folder = trace(home.path().join("trace"), &[LAYERED, FLAT]);
    assert!(thread::spawn(move || prover.prove(folder)).join().unwrap().unwrap().is_proved());
    assert!(home.path().join("trace/Proof.lean").exists());
}

#[test]
fn two_pictures_are_checked_in_memory() {
    let prover = prover(ProveOptions::new().guarantee(Guarantee::Exact));
    let optimized = |listing| {
        let (before, mut after) = (load(listing), load(listing));
        assert_eq!(after.optimize_loosely(&[Pass::SrcOverLayer]), 1);
        prover.check(&before, &after).unwrap()
    };
    assert_eq!(reasons(&optimized(LAYERED)), [None]);
    assert_eq!(reasons(&optimized(UNDER_SOFT_CLIP)), [Some(Reason::Loose)]);

    let [before, after] = [LAYERED, RECOLOURED].map(|it| load(it).to_skp().unwrap());
    let proof = prover.check_bytes(&before[..], after).unwrap();
    assert_eq!((reasons(&proof), proof.as_printed), (vec![Some(Reason::Mismatch)], false));
    let error = prover.check_bytes(before, "no picture").unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NotAPicture);
}

#[test]
fn each_of_many_folders_gets_its_own_answer_in_order() {
    let home = tempdir().unwrap();
    let folders = [
        trace(home.path().join("right"), &[LAYERED, FLAT]),
        home.path().join("absent"),
        trace(home.path().join("wrong"), &[LAYERED, FLAT, RECOLOURED]),
        trace(home.path().join("short"), &[LAYERED]),
    ];
    let prover = prover(ProveOptions::new().jobs(2));
    let answer =
        |result: Result<Proof, Error>| result.map(|it| reasons(&it)).map_err(|it| it.kind());
    let answers: Vec<_> = prover.prove_all(&folders).into_iter().map(answer).collect();
    let expected = [
        Ok(vec![None]),
        Err(ErrorKind::Io(NotFound)),
        Ok(vec![None, Some(Reason::Mismatch)]),
        Err(ErrorKind::InvalidTrace),
    ];
    assert_eq!(answers, expected);
    assert!(prover.prove_all(&folders[..0]).is_empty());
}

#[test]
fn the_limits_and_the_tactic_reach_lean() {
    let home = tempdir().unwrap();
    let folder = trace(home.path().join("trace"), &[LAYERED, FLAT]);
    let prove = |options| reasons(&prover(options).prove(&folder).unwrap());
    let usual = ProveOptions::new;
    assert_eq!(prove(usual().time_limit(Duration::from_nanos(1))), [Some(Reason::Timeout)]);
    assert_eq!(prove(usual().memory_limit(1)), [Some(Reason::Memory)]);
    for (tactic, has_grind) in [(Tactic::Grind, true), (Tactic::Checker, false)] {
        assert_eq!(prove(usual().tactic(tactic).time_limit(Duration::MAX)), [None]);
        let lean = fs::read_to_string(folder.join("Proof.lean")).unwrap();
        assert_eq!(
            lean.lines().any(|it| it.trim_start().starts_with("grind")),
            has_grind,
            "{lean}"
        );
    }
}

#[test]
#[cfg(feature = "skia")]
fn skia_draws_the_steps_and_the_scales_that_are_asked_for() {
    let home = tempdir().unwrap();
    let flat = "clip rect 9 9 121 121; paint black; paint white";
    let folder = trace(home.path().join("trace"), &[UNDER_WHOLE_CLIP, flat]);
    let step = |options| {
        let step = prover(options).prove(&folder).unwrap().steps.remove(0);
        (step.drawn, step.guarantee, step.reason)
    };
    let scaled = || ProveOptions::new().scales(&Scales::new(&[1.25]).unwrap());
    assert_eq!(step(ProveOptions::new()), (true, Some(Guarantee::Exact), None));
    assert_eq!(step(scaled()), (true, Some(Guarantee::Loose), None));
    assert_eq!(
        step(scaled().drawing(Drawing::UnprovedOnly)),
        (false, Some(Guarantee::Exact), None)
    );
    assert_eq!(step(scaled().drawing(Drawing::Strict)), (true, None, Some(Reason::Contradiction)));
}

#[test]
#[cfg(not(feature = "skia"))]
fn strict_drawing_needs_skia() {
    let error = Prover::new(&ProveOptions::new().drawing(Drawing::Strict)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NoSkia);
}

#[test]
fn an_option_out_of_range_is_refused() {
    let usual = ProveOptions::new;
    let zeros = [usual().jobs(0), usual().memory_limit(0), usual().time_limit(Duration::ZERO)];
    let scales =
        [0.0, -1.0, 125.0, f32::NAN, f32::INFINITY].map(|it| Scales::new(&[2.0, it]).err());
    for error in zeros.iter().map(|options| Prover::new(options).err()).chain(scales) {
        let error = error.expect("it is refused");
        assert!(matches!(error, Error::Options(_)) && error.kind() == ErrorKind::InvalidOption);
    }
    assert_eq!(Scales::new(&[2.0, 1.0, 1.5, 2.0]).unwrap(), Scales::new(&[1.5, 2.0]).unwrap());
}

#[test]
fn each_bad_input_has_its_kind_and_its_path() {
    let home = tempdir().unwrap();
    let skp = fs::read(project("examples/captures/badge__layer_0.skp")).unwrap();
    let of_version = |version: u32| [&skp[..8], &version.to_le_bytes(), &skp[12..]].concat();
    let dump = |listing: &str| listing::to_json(listing).into_bytes();
    for (bytes, kind) in [
        (Vec::new(), ErrorKind::NotAPicture),
        (b"<html>".to_vec(), ErrorKind::NotAPicture),
        (b"{\"name\": 1}".to_vec(), ErrorKind::NotAPicture),
        (dump(LAYERED)[..60].to_vec(), ErrorKind::Damaged { offset: None }),
        (skp[..14].to_vec(), ErrorKind::Damaged { offset: Some(12) }),
        (of_version(20), ErrorKind::Version(20)),
        (of_version(999), ErrorKind::Version(999)),
        (b"{\"version\": 2, \"commands\": []}".to_vec(), ErrorKind::Unsupported),
        (dump(&"save;".repeat(2000)), ErrorKind::TooLarge),
    ] {
        let file = home.path().join("picture");
        fs::write(&file, &bytes).unwrap();
        let error = Picture::load(&file).unwrap_err();
        assert_eq!((error.kind(), error.path()), (kind, Some(&*file)), "{error}");
        let error = muskv::optimize(&bytes, &OptimizeOptions::new()).unwrap_err();
        assert_eq!((error.kind(), error.path()), (kind, None), "{error}");
        let error = Picture::from_bytes(bytes).unwrap_err();
        assert_eq!((error.kind(), error.path()), (kind, None), "{error}");
    }

    let input = picture(home.path().join("site.json"), LAYERED);
    let (absent, below_a_file) = (home.path().join("absent"), input.join("traces"));
    for (error, kind, path) in [
        (Picture::load(home.path()).err(), IsADirectory, home.path()),
        (muskv::check(&input, &absent).err(), NotFound, &absent),
        (muskv::trace(&input, &below_a_file, Pass::ALL).err(), NotADirectory, &below_a_file),
    ] {
        let error = error.expect("it fails");
        assert_eq!((error.kind(), error.path()), (ErrorKind::Io(kind), Some(path)), "{error}");
    }
    assert_eq!(Error::Input("a caller's own".into()).kind(), ErrorKind::Other);
}
