//! Each limit is met and passed, by a process whose memory and time are capped.

use std::fs::File;
use std::process::Command;

use muskv::{Pass, Picture};

use crate::skp::{self, DRAW_PAINT, DRAW_PICTURE, RESTORE, SAVE, Skp};
use crate::support::listing::to_json;
use crate::support::{Finish, Finished};
use crate::{capture, dump_of, gzip, laws, on_file};

const MIB: usize = 1 << 20;

/// Past the address space an allocation fails, and past the processor time a signal ends muskv.
fn capped(mebibytes: usize, arguments: &str) -> Command {
    let script = format!(r#"ulimit -v {} && ulimit -t 30 && exec "$0" "$@""#, mebibytes << 10);
    let mut command = Command::new("sh");
    command.args(["-c", &script, env!("CARGO_BIN_EXE_muskv")]).args(arguments.split(' '));
    command
}

fn read(bytes: impl AsRef<[u8]>) -> Finished {
    on_file(&mut capped(320, "opt --passes none -o out"), "in", bytes)
}

fn dumped(bytes: impl AsRef<[u8]>) -> Finished {
    on_file(&mut capped(320, "dump"), "in", bytes)
}

fn repeated(command: &str, count: usize) -> String {
    dump_of(format!("{command},").repeat(count).trim_end_matches(','))
}

/// A picture that draws `inner` this many times.
fn drawing(inner: Vec<u8>, times: usize) -> Vec<u8> {
    Skp { pictures: vec![inner], ..Skp::of(DRAW_PICTURE.repeat(times)) }.bytes()
}

fn shaded(name: &str, payload: &[u32]) -> Skp {
    let (effect_names, paints) = (vec![name.into()], vec![skp::shaded_paint(payload)]);
    Skp { ops: DRAW_PAINT.to_vec(), effect_names, paints, pictures: Vec::new() }
}

#[test]
fn file_size() {
    let cause = "larger than the limit of 512 MiB";
    let folder = tempfile::tempdir().unwrap();
    let sparse = folder.path().join("sparse.skp");
    File::create(&sparse).unwrap().set_len(512 * MIB as u64 + 1).unwrap();
    capped(128, "dump").arg(sparse).finish().exits(2).says(cause);
    read(gzip(vec![b' '; MIB]).repeat(4096)).exits(2).says(cause);
    // A stream has no length, so it is read up to the limit.
    capped(1280, "dump /dev/zero").finish().exits(2).says(cause);
}

#[test]
fn command_count() {
    let cause = "more than the limit of 2000000 commands";
    read(Skp::of(vec![RESTORE; 2_000_000]).bytes()).exits(0);
    read(Skp::of(vec![RESTORE; 2_000_001]).bytes()).exits(2).says(cause);
    read(repeated(r#"{"command":"Restore"}"#, 2_000_001)).exits(2).says(cause);
}

#[test]
fn commands_multiplied_by_nesting() {
    let leaf = Skp::of(vec![SAVE, RESTORE]).bytes();
    let bomb = (0..60).fold(leaf, |inner, _| drawing(inner, 2));
    dumped(bomb).exits(2).says("more than the limit of 2000000 commands");
}

#[test]
fn save_depth() {
    let binary = |depth| Skp::of(vec![SAVE; depth]).bytes();
    let text = |depth| repeated(r#"{"command":"SaveLayer"}"#, depth).into_bytes();
    for picture in [binary, text] {
        on_file(&mut capped(320, "opt -o out"), "in", picture(1024)).exits(0);
        read(picture(1025)).exits(2).says("Saves nest deeper than the limit of 1024");
    }
}

#[test]
fn picture_depth() {
    let nested = |depth| (1..depth).fold(Skp::default().bytes(), |inner, _| drawing(inner, 1));
    assert_eq!(dumped(nested(100)).exits(0).stdout.matches("BeginDrawPicture").count(), 99);
    dumped(nested(101)).exits(2).says("pictures nest deeper than the limit of 100");
}

#[test]
fn reuse_of_a_paint() {
    let large = || shaded("SkRuntimeShader", &vec![0; MIB / 4]);
    let drawn = |times| Skp { ops: DRAW_PAINT.repeat(times), ..large() }.bytes();
    read(drawn(250)).exits(0);
    dumped(drawn(260)).exits(2).says("more than the limit of 256 MiB");
}

#[test]
fn reuse_of_a_picture_whose_paints_are_never_used() {
    let inner = Skp { paints: vec![skp::paint(0.0, 1.0); 100_000], ..Skp::default() };
    dumped(drawing(inner.bytes(), 1_000_000)).exits(2).says("more than the limit of 256 MiB");
}

/// A dump repeats the name wherever the effect is used.
#[test]
fn length_of_the_name_of_an_effect() {
    let picture = Skp { ops: DRAW_PAINT.repeat(1000), ..shaded(&"a".repeat(MIB), &[]) };
    read(picture.bytes()).exits(2).says("an effect's name is too long");
}

#[test]
fn size_of_a_json_command() {
    let command = format!(r#"{{"command": "DrawPoints", "points": [{}0]}}"#, "0,".repeat(16 * MIB));
    read(dump_of(&command)).exits(2).says("one command is longer than the limit of 32 MiB");
}

#[test]
fn depth_of_json() {
    let nested = "[".repeat(MIB) + &"]".repeat(MIB);
    let command = format!(r#"{{"command": "Save", "note": {nested}}}"#);
    read(dump_of(&command)).exits(2).says("recursion limit");
}

#[test]
fn effects_nested_without_end_are_carried_along() {
    const DEPTH: u32 = 20_000;
    let identity = skp::floats(&[1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0]);
    let level = |below: u32| [&identity[..], &[1, 44 * below + 40]].concat();
    let payload: Vec<_> =
        (0..DEPTH).rev().flat_map(level).chain(identity.clone()).chain([0]).collect();
    let picture = shaded("SkLocalMatrixShader", &payload).bytes();
    on_file(&mut capped(320, "dump --listing"), "in", &picture).exits(0).says("shader=@");
    on_file(&mut capped(320, "opt -o out"), "in", &picture).exits(0);
}

/// Each layer that goes can add a level to the filter of what it held. The roundings of hundreds
/// of layers add up, so those stay.
#[test]
fn the_passes_compose_no_filter_too_deep_to_read_back() {
    for (depth, left) in [(3, 0), (300, 300)] {
        let nest = "layer filter=gray;".repeat(depth)
            + "rect 0 0 8 8; rect 4 4 9 9"
            + &";restore".repeat(depth);
        let dump = Picture::from_bytes(to_json(&nest)).unwrap();
        for bytes in [dump.to_bytes(), dump.to_skp().unwrap()] {
            assert!(laws::check(&bytes));
            let mut picture = Picture::from_bytes(bytes).unwrap();
            picture.optimize(Pass::ALL);
            assert_eq!(picture.layer_count(), left);
        }
    }
}

/// Otherwise a picture well within the limits could come out with too many paints.
#[test]
fn a_paint_that_the_passes_add_and_then_replace_is_not_written() {
    let nest =
        "layer filter=gray;".repeat(3) + "rect 0 0 8 8; rect 4 4 9 9" + &";restore".repeat(3);
    let skp = Picture::from_bytes(to_json(&nest)).unwrap().to_skp().unwrap();
    let mut picture = Picture::from_bytes(&*skp).unwrap();
    picture.optimize(Pass::ALL);
    assert_eq!(picture.layer_count(), 0);
    assert_eq!(skp::paint_count(&picture.to_bytes()), skp::paint_count(&skp) + 2);
}

#[test]
fn a_key_repeated_without_end_takes_linear_time() {
    let keys = r#""data": "data/0", "#.repeat(200_000);
    let text = dump_of(&format!(r#"{{{keys} "command": "DrawMesh"}}"#));
    on_file(&mut capped(320, "dump --listing"), "in", text).exits(0).says("0  DrawMesh @");
}

/// Any word could be a length or a count, so each in turn claims more than the cap allows.
#[test]
fn no_length_is_believed() {
    let folder = tempfile::tempdir().unwrap();
    let whole = capture();
    let mut command = capped(320, "trace --passes none -o traces");
    for offset in 8..whole.len() - 3 {
        let mut spoiled = whole.clone();
        spoiled[offset..offset + 4].copy_from_slice(&0x3FFF_FFFC_u32.to_le_bytes());
        let name = format!("{offset}.skp");
        std::fs::write(folder.path().join(&name), spoiled).unwrap();
        command.arg(name);
    }
    let finished = command.current_dir(&folder).finish().exits(2).says("runs past the end");
    let errors = finished.stderr.lines().filter(|line| line.contains("cannot read")).count();
    assert_eq!(errors + finished.stdout.lines().count(), whole.len() - 11, "{}", finished.stderr);
}

#[test]
fn a_large_file_in_a_folder_is_never_held_unless_it_is_a_picture() {
    let home = tempfile::tempdir().unwrap();
    let write = |name: &str, bytes: &[u8]| std::fs::write(home.path().join(name), bytes).unwrap();
    let events = format!(r#"{{"events": [{}0]}}"#, "[0],".repeat(MIB));
    write("log.json", events.as_bytes());
    // Gzip members can follow each other.
    let padding = gzip(" ".repeat(MIB)).repeat(100);
    write("trace.json", &[gzip(&events), padding.clone()].concat());
    write("bomb.json.gz", &[gzip(r#"{"commands": ["#), padding.repeat(6)].concat());
    write("good.skp", &capture());
    let finished = capped(200, "opt . --explain").current_dir(&home).finish().exits(2);
    let finished = finished.says("good.skp: layers").says("bomb.json.gz: it is larger than");
    assert_eq!(finished.stderr.lines().count(), 1, "{}", finished.stderr);

    let named = on_file(&mut capped(200, "dump"), "log.json", events);
    named.exits(2).says("log.json: ").says("no list of `commands`");
}
