//! `muskv opt`: folders, pipes, names, and `--prove`.

mod support;

use std::fs::{self, File};
use std::io::{Read, Write};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;

use flate2::{Compression, read::GzDecoder, write::GzEncoder};
use muskv::{Pass, Picture};
use support::machine::{Machine, eventually};
use support::traces::{LAYERED, names, picture};
use support::{Finish, corpus, entries, muskv, project, run};
use tempfile::tempdir;

const BADGE: &str = "examples/captures/badge__layer_0.skp";

fn optimized(path: &Path) -> Vec<u8> {
    let mut picture = Picture::load(path).unwrap();
    picture.optimize(Pass::ALL);
    picture.to_bytes()
}

#[test]
fn a_folder_keeps_its_shape_and_a_bad_file_does_not_stop_the_rest() {
    let home = tempdir().unwrap();
    let (pictures, out) = (home.path().join("in"), home.path().join("in/fast"));
    let inputs = ["a.json", "deep/a.json"].map(|name| picture(pictures.join(name), LAYERED));
    fs::write(pictures.join("cut.skp"), "skiapict").unwrap();
    for _ in 0..2 {
        let finished = run("opt", &[&pictures, &"-o", &out]).exits(2).says("truncated");
        assert!(
            finished.stdout.is_empty() && finished.stderr.ends_with("cut.skp\n"),
            "{finished:?}"
        );
        finished.says("2 pictures").says("layers 2 → 0");
        assert_eq!(names(&out), "a.json deep");
    }
    assert_eq!(fs::read(out.join("deep/a.json")).unwrap(), optimized(&inputs[1]));
}

#[test]
fn no_result_takes_the_place_of_another_or_of_an_input() {
    let home = tempdir().unwrap();
    let [a, b] = ["a/x.json", "b/x.json"].map(|name| picture(home.path().join(name), LAYERED));
    let out = home.path().join("out");
    run("opt", &[&a, &b, &"-o", &out]).exits(2).says("another result");
    assert!(!out.exists());
    run("opt", &[&a, &b, &"-o", &a]).exits(2).says("is no folder");
    run("opt", &[&a, &b, &"-o", &"-"]).exits(2).says("is no folder");

    let inner = picture(home.path().join("a/sub/x.json"), LAYERED);
    run("opt", &[&a, &inner.parent().unwrap().parent().unwrap(), &"-o", &home.path().join("a")])
        .exits(0);
    assert_eq!(Picture::load(&inner).unwrap().layer_count(), 0);
}

#[test]
fn a_pipe_carries_only_the_picture() {
    let input = File::open(project(BADGE)).unwrap();
    let output = muskv("opt").args(["-", "-o", "-", "--explain"]).stdin(input).output().unwrap();
    assert_eq!(output.stdout, optimized(&project(BADGE)));
    assert!(
        String::from_utf8_lossy(&output.stderr)
            .contains("standard input → standard output: layers 3 → 2")
    );
    muskv("opt").args(["-", "-o", "-"]).finish().exits(2).says("cannot read standard input");
}

#[test]
fn a_gzipped_file_stays_gzipped_unless_its_new_name_says_otherwise() {
    let home = tempdir().unwrap();
    let [input, zipped, plain] =
        ["a.skp.gz", "b.skp.gz", "b.skp"].map(|name| home.path().join(name));
    let mut encoder = GzEncoder::new(File::create(&input).unwrap(), Compression::fast());
    encoder.write_all(&fs::read(project(BADGE)).unwrap()).and_then(|()| encoder.finish()).unwrap();
    for output in [&zipped, &plain, &input] {
        run("opt", &[&input, &"-o", output]).exits(0);
    }
    assert_eq!(fs::read(plain).unwrap(), optimized(&project(BADGE)));
    for output in [zipped, input] {
        let mut bytes = Vec::new();
        GzDecoder::new(File::open(output).unwrap()).read_to_end(&mut bytes).unwrap();
        assert_eq!(bytes, optimized(&project(BADGE)));
    }
}

#[test]
fn a_misleading_name_or_a_read_only_file_is_refused() {
    let home = tempdir().unwrap();
    let [json, kept] = ["out.json", "kept.skp"].map(|name| home.path().join(name));
    run("opt", &[&project(BADGE), &"-o", &json]).exits(2).says("out.json").says("muskv dump");
    fs::write(&kept, "kept").unwrap();
    fs::set_permissions(&kept, fs::Permissions::from_mode(0o444)).unwrap();
    run("opt", &[&project(BADGE), &"-o", &kept]).exits(2).says("read-only");
    assert_eq!((names(home.path()), fs::read(kept).unwrap()), ("kept.skp".into(), b"kept".into()));
}

#[test]
fn a_result_is_written_only_once_it_is_proved() {
    let machine = Machine::with_lake("! grep -qs 777.0 Trace.lean || kill -s SEGV $$");
    let good = picture(machine.path("in/good.json"), LAYERED);
    picture(machine.path("in/marked.json"), &format!("clip rect 0 0 777 777; {LAYERED}"));
    let mut opt = machine.muskv("opt");
    let finished =
        opt.arg(machine.path("in")).args(["--prove", "-o"]).arg(machine.path("out")).finish();
    assert!(finished.exits(1).says("proved exact").stderr.ends_with("marked.json\n"));
    assert_eq!(names(&machine.path("out")), "good.json");
    assert_eq!(fs::read(machine.path("out/good.json")).unwrap(), optimized(&good));
}

#[test]
fn a_proved_result_is_the_same_through_gzip_a_pipe_and_in_place() {
    let home = tempdir().unwrap();
    let unzipped = |bytes: Vec<u8>| {
        let mut plain = Vec::new();
        GzDecoder::new(&bytes[..]).read_to_end(&mut plain).unwrap();
        plain
    };
    let (expected, zipped) = (optimized(&project(BADGE)), home.path().join("a.skp.gz"));
    let mut encoder = GzEncoder::new(File::create(&zipped).unwrap(), Compression::fast());
    encoder.write_all(&fs::read(project(BADGE)).unwrap()).and_then(|()| encoder.finish()).unwrap();
    let mut pipe = muskv("opt");
    pipe.args(["-", "-o", "-", "--prove"]).stdin(File::open(&zipped).unwrap());
    assert_eq!(unzipped(pipe.output().unwrap().stdout), expected);

    let wide = picture(home.path().join("b.json"), LAYERED);
    let text = format!("\u{feff}unsupported: a\r\n{}", fs::read_to_string(&wide).unwrap());
    fs::write(&wide, text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>()).unwrap();
    let expected_dump = optimized(&wide);
    run("opt", &[&home.path(), &"-o", &home.path(), &"--prove"]).exits(0).says("2 pictures");
    assert_eq!(unzipped(fs::read(zipped).unwrap()), expected);
    assert_eq!(fs::read(wide).unwrap(), expected_dump);
}

#[test]
fn a_provers_option_without_prove_gets_a_warning() {
    let home = tempdir().unwrap();
    let input = picture(home.path().join("a.json"), LAYERED);
    run("opt", &[&input, &"--explain", &"--exact"])
        .exits(0)
        .says("--exact does nothing without --prove");
    let traces = home.path().join("traces");
    run("trace", &[&input, &"-o", &traces, &"--json"])
        .exits(0)
        .says("--json does nothing without --prove");
    assert_eq!(run("trace", &[&input, &"-o", &traces, &"--allow-newer"]).exits(0).stderr, "");
}

#[test]
#[ignore = "needs the corpus"]
fn real_pictures_are_optimized_and_proved() {
    let out = tempdir().unwrap();
    let mut inputs = entries(&corpus("chromium"));
    inputs.retain(|it| {
        it.extension().is_some_and(|it| it == "skp") && it.metadata().unwrap().len() < 60_000
    });
    muskv("opt")
        .args(&inputs)
        .args(["--prove", "-o"])
        .arg(out.path())
        .finish()
        .exits(0)
        .says("proved exact");
    assert!(inputs.len() > 2);
    for input in inputs {
        assert_eq!(
            fs::read(out.path().join(input.file_name().unwrap())).unwrap(),
            optimized(&input)
        );
    }
}

#[test]
fn a_small_round_mask_becomes_a_clip_only_eagerly() {
    let home = tempdir().unwrap();
    let flag = "clip rect 0 0 48 48; layer; paint red; rect 0 0 24 48 blue; layer blend=DstIn; oval 0 0 48 48";
    let input = picture(home.path().join("in.json"), &format!("{flag}; restore; restore"));
    run("opt", &[&input, &"--explain"]).says("layers 2 → 2").says("curved clip would be slower");
    run("opt", &[&input, &"--explain", &"--eager"]).says("layers 2 → 1");
    run("opt", &[&input, &"--explain", &"--passes", &"paper"]).says("layers 2 → 0");
}

#[test]
fn a_dump_with_no_size_is_drawn_as_large_after_the_passes() {
    let listing = "clear; rect 0 0 1300 1600 white blend=Src; rect 100 100 1250 1500 blue";
    let mut dump: serde_json::Value =
        serde_json::from_str(&support::listing::to_json(listing)).unwrap();
    dump.as_object_mut().unwrap().remove("dim");
    let mut picture = muskv::Picture::from_bytes(dump.to_string()).unwrap();
    let before = picture.to_skp().unwrap();
    picture.optimize(muskv::Pass::ALL);
    let after = picture.to_skp().unwrap();
    let cull = [0.0, 0.0, 1300.0, 1600.0].map(f32::to_le_bytes).concat();
    assert!(before != after && before[12..28] == cull && after[12..28] == cull);
}

#[test]
fn ignore_leaves_out_inputs_with_and_without_prove() {
    let home = tempdir().unwrap();
    let inputs = home.path().join("in");
    for name in ["a.json", "b.json", "old/c.json"] {
        picture(inputs.join(name), LAYERED);
    }
    let ignore = ["--ignore", "b.*", "--ignore", "old", "--ignore", "src.json", "-o"];
    for (number, (command, options, expected)) in
        [("opt", &[][..], "a.json"), ("opt", &["--prove"], "a.json"), ("trace", &[], "a")]
            .into_iter()
            .enumerate()
    {
        let out = home.path().join(number.to_string());
        let mut line = muskv(command);
        line.args([&inputs, &inputs.join("b.json")]).args(options).args(ignore).arg(&out);
        assert!(!line.finish().exits(0).stderr.contains("warning"));
        assert_eq!(names(&out), expected);
    }
    let only = inputs.join("a.json");
    run("opt", &[&only, &"--explain", &"--ignore", &"a.*"]).exits(2).says("--ignore leaves out");
    run("check", &[&only, &only, &"--ignore", &"a.*"]).exits(0).says("--ignore does nothing");
}

#[test]
fn the_reasons_of_a_folder_are_added_up_for_people_and_as_json() {
    let home = tempdir().unwrap();
    let faded = "layer alpha=0.5; rect 8 8 80 80 red; rect 48 48 120 120 blue; restore";
    picture(home.path().join("a.json"), &format!("{faded}; {faded}"));
    picture(home.path().join("b.json"), &format!("{LAYERED}; {faded}"));
    let reason = "it holds draws that may overlap";
    run("opt", &[&home.path(), &"--explain"]).exits(0).says(&format!(
        "In all, 2 pictures: layers 4 → 3\n\nlayers  reason\n     3  {reason} (fold-opacity)\n"
    ));

    fs::write(home.path().join("cut.skp"), "skiapict").unwrap();
    let all = run("opt", &[&home.path(), &"--explain", &"--json"]).exits(2).json();
    let expected = serde_json::json!([{"pass": "fold-opacity", "reason": reason, "layers": 3}]);
    assert_eq!(all["reasons"], expected);
    let first = &all["pictures"][0];
    assert_eq!([&first["layers_after"], &first["stays"][1]["command"]], [2, 4]);
    assert_eq!(first["stays"][1]["see"]["command"], 6);
    assert!(all["errors"][0].as_str().unwrap().contains("cut.skp"));
    run("opt", &[&project(BADGE), &"--explain", &"--json", &"-o", &"-"]).exits(2);
}

#[test]
fn a_text_shadow_is_called_a_blur() {
    let shadow = project("tests/fixtures/effects/text-shadow.skp");
    run("opt", &[&shadow, &"--explain"]).exits(0).says("it holds a blur that does not scale");
}

/// The limit's signal ends muskv in the middle of writing, as Ctrl-C may.
#[test]
fn a_signal_while_writing_leaves_the_old_file_and_no_other() {
    let home = tempdir().unwrap();
    let out = home.path().join("out.skp");
    fs::write(&out, "old").unwrap();
    let mut limited = std::process::Command::new("sh");
    limited.args(["-c", r#"ulimit -c 0; ulimit -f 1; exec "$0" opt "$1" -o "$2""#]);
    limited.arg(env!("CARGO_BIN_EXE_muskv")).args([&project(BADGE), &out]);
    assert_eq!(limited.finish().status, None);
    eventually("the rest is gone", || (names(home.path()) == "out.skp").then_some(()));
    assert_eq!(fs::read(out).unwrap(), b"old");
}
