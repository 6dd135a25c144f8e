//! What is no picture, or a damaged one, gets a message that names the file and the cause.

use crate::skp::{self, RESTORE, SAVE, Skp};
use crate::support::listing::to_json;
use crate::support::traces::names;
use crate::support::{Finish, muskv};
use crate::{capture, dump, dump_of, gzip, refusal, sampler};

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, cause: &str) {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("my file.skp"), bytes).unwrap();
    for (command, options) in [("dump", &[][..]), ("opt", &["-o", "out.skp"])] {
        let finished = muskv(command).arg("my file.skp").args(options).current_dir(&home).finish();
        assert_eq!(finished.exits(2).says("cannot read my file.skp: ").says(cause).stdout, "");
    }
    assert_eq!(names(home.path()), "my file.skp");
}

fn utf16(text: &str) -> Vec<u8> {
    text.encode_utf16().flat_map(u16::to_le_bytes).collect()
}

#[test]
fn a_sketchup_model() {
    let header = [&b"\xFF\xFE\xFF\x0E"[..], &utf16("SketchUp Model"), b"\xFF\xFE\xFF\x0A"];
    assert_refused(header.concat(), "it is a SketchUp model");
}

#[test]
fn a_document_of_many_pages() {
    let header = b"Skia Multi-Picture Doc\n\n\x02\0\0\0\x01\0\0\0";
    let document = [&header[..], &capture()].concat();
    assert!(refusal(&document).contains("multi-page Skia document (.mskp)"));
}

#[test]
fn a_version_out_of_range() {
    let range = "muskv reads versions 82 to 110";
    assert_refused(skp::relabelled(capture(), 81), &format!("version 81 is too old: {range}"));
    assert_refused(skp::relabelled(capture(), 111), &format!("version 111 is too new: {range}"));
    assert_refused(r#"{"version": 2, "commands": []}"#, "not version 1 of skp_parser's JSON");
}

#[test]
fn other_kinds_of_file() {
    assert_refused("", "the file is empty");
    assert_refused(b"\x89PNG\r\n\x1a\n", "it is a PNG image");
    assert_refused("<!doctype html>", "it is HTML, SVG or XML");
    assert_refused("version https://git-lfs.github.com/spec/v1\n", "git lfs pull");
    assert_refused("Bad skp: 'a.skp'\n", "it is not a Skia picture");
    assert_refused(r#"{"name": "site"}"#, "it has no list of `commands`");
    assert_refused(gzip(gzip(capture())), "compressed twice");
    assert_refused(utf16(&String::from_utf8_lossy(&capture())), "saved as text");
}

#[test]
fn a_picture_cut_at_any_byte() {
    // The sampler ends with a nested picture, and the capture has Chromium's effects.
    for whole in [capture(), sampler(110)] {
        for length in 1..whole.len() {
            let message = refusal(&whole[..length]);
            assert!(message.contains("the picture is truncated"), "at {length}: {message}");
        }
    }
    assert_refused(&capture()[..700], "the picture is truncated");
}

#[test]
fn a_dump_cut_at_any_byte() {
    let odd = r#"{"command": "DrawAnnotation", "coords": [-inf, nan, -1.5e-07, 1], "key": "é\n"}"#;
    let text =
        dump(to_json("layer filter=luma; path 0 0 8 0 4 4")).replacen('[', &format!("[{odd},"), 1);
    let wide = [&b"\xFF\xFE"[..], &utf16(&dump_of(odd))].concat();
    for (whole, shortest) in [(text.trim_end().as_bytes(), 1), (&gzip(&text), 2), (&wide, 3)] {
        dump(whole);
        for length in shortest..whole.len() {
            let message = refusal(&whole[..length]);
            assert!(message.contains("truncated"), "at {length}: {message}");
        }
    }
}

#[test]
fn two_files_joined() {
    assert_refused(capture().repeat(2), "more bytes follow the end of the picture");
    assert_refused(dump(capture()).repeat(2), "trailing characters");
}

#[test]
fn a_stray_line_is_no_warning_and_keeps_its_number() {
    let text = "unsupported: saveLayer flags\n{\"commands\": [\n<<<<<<< HEAD\n]}";
    assert_refused(text, "at line 3");
}

#[test]
fn a_value_of_the_wrong_type() {
    let text = dump(sampler(110));
    for key in ["x", "bounds", "coords", "dst", "startAngle", "glyphs", "points", "textSize"] {
        for wrong in ["null", r#""n/a""#, r#"[1, "2"]"#] {
            let spoiled =
                text.replace(&format!("{key:?}:"), &format!("{key:?}: {wrong}, \"was\":"));
            let message = refusal(spoiled);
            assert!(message.contains(&format!("in `{key}`, expected")), "{message}");
        }
    }
}

#[test]
fn a_size_that_is_not_finite() {
    for side in ["1e39", "nan", "null"] {
        assert_refused(
            format!(r#"{{"commands": [], "dim": [{side}, 8]}}"#),
            "`dim` is not a width",
        );
    }
}

/// As an unknown command it would close nothing, and so change what all after it means.
#[test]
fn a_misspelt_command() {
    for name in ["restore", "DRAWRECT", " Restore ", "Restore.", "Ｒestore", "Savelayer", ""] {
        let message =
            refusal(dump_of(&format!(r#"{{"command": "Save"}}, {{"command": {name:?}}}"#)));
        assert!(
            message.contains("command 1 ") && message.contains(&format!("{name:?}")),
            "{message}"
        );
    }
}

/// Skia would jump there whenever the clip is empty.
#[test]
fn a_clip_that_points_past_its_restore() {
    let picture = |target| {
        let clip = skp::op(3, &[0, 0, 0, 0, 1, target]);
        Skp::of([&[SAVE], &clip[..], &[RESTORE, SAVE, RESTORE]].concat()).bytes()
    };
    assert!(dump(picture(32)).contains("ClipRect"));
    assert_refused(picture(40), "a clip does not point at the Restore that ends it");
}
