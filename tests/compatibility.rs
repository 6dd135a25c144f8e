//! What the two releases numbered 0.1.0 (commits 51e2694 and a3164b8) offer.
//! Add to this file, and never take from it.

mod support;

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use muskv::{Error, Guarantee, Pass, Picture, Proof, Step, Verdict};
use serde_json::Value;
use support::traces::{FLAT, LAYERED, RECOLOURED, outcomes, picture, trace};
use support::{Finish, muskv, project, run};
use tempfile::tempdir;

const PROVER: &str = "--lean --tactic --timeout --memory -j --jobs --pixels";
const OUTPUT: &str = "--json --junit --github";
const PASSES: &str = "gradient-mask subsume-luma dstin-to-clip srcover-layer empty-layer \
                      empty-backdrop fold-filter fold-opacity tight-bounds";

#[test]
fn every_command_keeps_its_flags() {
    for (command, flags) in [
        ("trace", &["-o --output --passes --prove", PROVER][..]),
        ("prove", &["--shard", OUTPUT, PROVER]),
        ("check", &["--keep", OUTPUT, PROVER]),
        ("opt", &["-o --output --passes --explain"]),
        ("dump", &["-l --listing"]),
        ("render", &["-o --output --area"]),
        ("diff", &["-o --output --json"]),
        ("bench", &["--passes --backend --budget --rounds --json"]),
        ("capture", &["-o --output --chromium --viewport --settle --timeout --force"]),
        ("report", &["-o --output --backend --budget --rounds", PROVER]),
        ("setup", &["--lean"]),
        ("lean", &["--lean"]),
        ("doctor", &[]),
        ("completions", &[]),
    ] {
        let help = run(command, &[&"-h"]).exits(0).stdout;
        let options = help.lines().filter(|line| line.trim_start().starts_with('-'));
        let offered: Vec<&str> =
            options.flat_map(|line| line.trim().split([' ', ',']).take(3)).collect();
        for flag in flags.iter().flat_map(|flags| flags.split(' ')) {
            assert!(offered.contains(&flag), "muskv {command} lacks {flag}");
        }
    }
}

#[test]
fn every_value_of_a_flag_is_still_taken() {
    let home = tempdir().unwrap();
    let input = picture(home.path().join("site.json"), LAYERED);
    for passes in PASSES.split(' ').chain(["all", "paper", "none"]) {
        run("opt", &[&input, &"--explain", &"--passes", &passes]).exits(0);
    }
    for option in
        ["--lean=auto", "--lean=official", "--lean=wheel", "--tactic=checker", "--tactic=grind"]
    {
        run("prove", &[&home.path().join("absent"), &option]).exits(2).says("cannot read");
    }
}

#[track_caller]
fn assert_has(object: &Value, keys: &str) {
    for key in keys.split(' ') {
        assert!(object.get(key).is_some(), "no `{key}` in {object}");
    }
}

#[test]
fn results_keep_their_exit_codes_and_fields() {
    let home = tempdir().unwrap();
    let folder = trace(home.path().join("trace"), &[LAYERED, FLAT]);
    muskv("prove").arg(&folder).env("MUSKV_LEAN", "wheel").finish().exits(0);
    trace(folder.clone(), &[LAYERED, FLAT, RECOLOURED]);
    run("prove", &[&folder]).exits(1);
    run("prove", &[&folder, &"--no-such-flag"]).exits(2);

    let all = run("prove", &[&folder, &"absent", &"--json", &"--lean", &"wheel"]).exits(2).json();
    assert!(all["errors"][0].is_string());
    let report = &all["traces"][0];
    assert_has(report, "path lean as_printed steps notes");
    assert_has(&report["lean"], "version commit");
    assert_eq!(report["lean"]["toolchain"], "wheel");
    let (proved, failed) = (&report["steps"][0], &report["steps"][1]);
    assert_has(
        proved,
        "theorem lemma before after pass layers_before layers_after closed_by axioms",
    );
    assert_eq!(proved["verdict"], "proved");
    assert_eq!(
        [&failed["theorem"], &failed["lemma"], &failed["reason"]],
        ["src_eq_opt2", "opt1_eq_opt2", "mismatch"]
    );
    assert_has(failed, "lean_says");
    assert_has(&failed["mismatch"], "difference before after closest_rule");
    assert_has(&failed["mismatch"]["before"], "command context");
    assert_has(&failed["mismatch"]["before"]["context"][0], "index text");
    if cfg!(feature = "skia") {
        assert_has(&failed["counterexample"], "x y before after backdrop stand_ins image");
    }
}

#[test]
fn traces_that_the_release_wrote_open_whole_and_prove() {
    let home = tempdir().unwrap();
    let copy = Command::new("cp")
        .arg("-r")
        .arg(project("tests/fixtures/release-0.1.0/."))
        .arg(home.path())
        .finish();
    copy.exits(0);
    let finished = run("prove", &[&home.path(), &"--json"]).exits(0);
    assert_eq!(outcomes(&finished), ["proved"; 18]);
    for trace in finished.json()["traces"].as_array().unwrap() {
        let passes =
            trace["steps"].as_array().unwrap().iter().map(|step| step["pass"].as_str().unwrap());
        assert!(passes.eq(PASSES.split(' ')));
        assert_eq!(trace["notes"], serde_json::json!([]));
    }
}

#[test]
fn the_library_keeps_its_functions_and_types() {
    let home = tempdir().unwrap();
    let input = picture(home.path().join("site.json"), LAYERED);
    let mut picture: Picture = Picture::load(&input).unwrap().clone();
    let counts: [usize; 2] = [picture.layer_count(), picture.optimize(Pass::ALL)];
    assert_eq!(counts, [1, 1]);
    let (bytes, json, skp): (Vec<u8>, String, Result<Vec<u8>, Error>) =
        (picture.to_bytes(), picture.to_json(), picture.to_skp());
    assert_eq!(bytes, json.into_bytes());
    assert_eq!(Picture::from_bytes(skp.unwrap()).unwrap().layer_count(), 0);

    use Pass::*;
    assert_eq!(Pass::PAPER, [GradientMask, SubsumeLuma, DstInToClip, SrcOverLayer]);
    let later = [EmptyLayer, EmptyBackdrop, FoldFilter, FoldOpacity, TightBounds];
    assert!(Pass::PAPER.iter().chain(&later).map(|pass| pass.name()).eq(PASSES.split(' ')));
    assert_eq!(SrcOverLayer.theorem(), "SrcOverLayer");

    let folder: PathBuf = muskv::trace(&input, home.path(), &[SrcOverLayer]).unwrap();
    let proof: Proof = muskv::prove(&folder).unwrap();
    assert!(proof.is_proved() && proof.as_printed && proof.lean.starts_with("Lean"));
    let Step { theorem, pass, verdict, explanation, .. } = proof.steps[0].clone();
    assert_eq!(
        (&*theorem, pass.as_deref(), explanation),
        ("src_eq_opt1", Some("srcover-layer"), None)
    );
    match verdict {
        Verdict::Proved => {}
        Verdict::Refuted | Verdict::Unknown => panic!("{verdict}"),
    }
    assert!(muskv::check(&input, folder.join("opt1.json")).unwrap().is_proved());
    match muskv::check(Path::new("absent"), &input) {
        Err(Error::Input(_)) => {}
        Err(Error::Output(cause) | Error::Toolchain(cause)) => panic!("{cause}"),
        other => panic!("{other:?}"),
    }
}

#[test]
fn the_library_keeps_what_the_second_release_added() {
    use Guarantee::{Exact, Loose};
    const ONLY_LOOSE: &str = "clip rrect 8 8 120 120 16; layer; paint black; paint white; restore";
    let home = tempdir().unwrap();
    let input = picture(home.path().join("site.json"), ONLY_LOOSE);
    let (load, passes) = (|| Picture::load(&input).unwrap(), &[Pass::SrcOverLayer]);
    let rewrites: [usize; 4] = [
        load().optimize(passes),
        load().optimize_loosely(passes),
        load().optimize_eagerly(passes, Exact),
        load().optimize_eagerly(passes, Loose),
    ];
    assert_eq!(rewrites, [0, 1, 0, 1]);

    let folder: PathBuf = muskv::trace_loosely(&input, home.path(), passes).unwrap();
    let proofs: [Result<Proof, Error>; 2] =
        [muskv::prove_exactly(&folder), muskv::check_exactly(&input, folder.join("opt1.json"))];
    for proof in proofs.map(Result::unwrap) {
        assert!(!proof.is_proved());
        let Proof { mut steps, .. } = proof;
        let Step { verdict, guarantee, roundings, explanation, .. } = steps.remove(0);
        assert_eq!((verdict, guarantee, roundings), (Verdict::Proved, Some(Loose), 0_usize));
        assert!(explanation.is_some());
    }
    assert!(muskv::prove(&folder).unwrap().is_proved());
}

#[test]
fn every_pass_keeps_its_number_its_name_and_its_theorem() {
    use Pass::*;
    let released = [
        (GradientMask, "gradient-mask"),
        (SubsumeLuma, "subsume-luma"),
        (DstInToClip, "dstin-to-clip"),
        (SrcOverLayer, "srcover-layer"),
        (EmptyLayer, "empty-layer"),
        (EmptyBackdrop, "empty-backdrop"),
        (FoldFilter, "fold-filter"),
        (FoldOpacity, "fold-opacity"),
        (TightBounds, "tight-bounds"),
        (HiddenDraw, "hidden-draw"),
        (IdleFilter, "idle-filter"),
        (HiddenClip, "hidden-clip"),
    ];
    for (number, (pass, name)) in released.into_iter().enumerate() {
        assert_eq!((pass as usize, pass.name()), (number, name));
        assert_eq!(pass.theorem(), format!("{pass:?}"));
        assert!(Pass::ALL.contains(&pass));
    }
}

#[test]
fn the_types_keep_their_traits_and_their_spelling() {
    fn data<T: Clone + Debug + Send + Sync + Unpin + 'static>() {}
    fn key<T: Copy + Eq + Hash>() {}
    fn ordered<T: Ord>() {}
    fn spelling(value: impl Copy + Eq + Display + serde::Serialize) -> String {
        assert_eq!(serde_json::json!(value), value.to_string());
        format!("{value:>8}")
    }
    data::<(Picture, Proof, Step, Pass, Verdict, Guarantee)>();
    key::<(Pass, Guarantee)>();
    ordered::<Guarantee>();
    let _: fn() -> ExitCode = muskv::run_command_line;

    let verdicts = [Verdict::Proved, Verdict::Refuted, Verdict::Unknown];
    assert_eq!(verdicts.map(spelling), ["  proved", " refuted", " unknown"]);
    for guarantee in [Guarantee::Loose, Guarantee::Exact] {
        let expected = match guarantee {
            Guarantee::Loose => "   loose",
            Guarantee::Exact => "   exact",
        };
        assert_eq!(spelling(guarantee), expected);
    }
    assert!(Guarantee::Loose < Guarantee::Exact);
}

#[test]
fn an_error_keeps_its_variants_and_shows_its_cause() {
    type Cause = Box<dyn std::error::Error + Send + Sync>;
    let variants: [fn(Cause) -> Error; 3] = [Error::Input, Error::Output, Error::Toolchain];
    for variant in variants {
        let boxed: Cause = variant("the cause".into()).into();
        assert_eq!(boxed.to_string(), "the cause");
    }
    let home = tempdir().unwrap();
    let input = picture(home.path().join("site.json"), LAYERED);
    let Err(Error::Input(cause)) = Picture::load("absent.skp") else { panic!("it is absent") };
    assert!(cause.to_string().starts_with("cannot read absent.skp: "), "{cause}");
    let below_a_file = muskv::trace(&input, input.join("traces"), Pass::ALL);
    assert!(matches!(below_a_file, Err(Error::Output(_))), "{below_a_file:?}");
}
