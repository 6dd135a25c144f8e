//! Unbalanced Saves and numbers that are not finite mean what they mean to Skia.

use muskv::Picture;

use crate::skp::{self, DRAW_PAINT, DRAW_PICTURE, RESTORE, SAVE, SAVE_LAYER, Skp};
use crate::support::listing::to_json;
use crate::support::muskv;
use crate::{dump, dump_of, laws, listing, on_file};

fn played(picture: &Skp) -> String {
    let root: serde_json::Value = serde_json::from_str(&dump(picture.bytes())).unwrap();
    let commands = root["commands"].as_array().unwrap();
    commands.iter().map(|it| it["command"].as_str().unwrap()).collect::<Vec<_>>().join(" ")
}

fn unbalanced() -> Skp {
    Skp::of([&[RESTORE][..], &SAVE_LAYER, &[SAVE], &DRAW_PAINT].concat())
}

#[test]
fn a_spare_restore_does_nothing_and_the_end_closes_what_is_open() {
    assert_eq!(played(&unbalanced()), "SaveLayer Save DrawPaint Restore Restore");
}

#[test]
fn a_nested_picture_cannot_unbalance_the_one_that_draws_it() {
    let outer = Skp { pictures: vec![unbalanced().bytes()], ..Skp::of(DRAW_PICTURE.to_vec()) };
    let inside = played(&unbalanced());
    assert_eq!(played(&outer), format!("BeginDrawPicture Save {inside} Restore EndDrawPicture"));
}

#[test]
fn both_formats_keep_an_unbalanced_picture_as_it_is() {
    let json = to_json("restore; layer; save; paint #ff0000 aliased");
    for bytes in [unbalanced().bytes(), json.into_bytes()] {
        let written = Picture::from_bytes(bytes).unwrap().to_bytes();
        assert_eq!(
            listing(written),
            "0  Restore\n1  SaveLayer\n2    Save\n3      DrawPaint #ff0000\n"
        );
    }
}

/// Asserts how many layers the passes leave, and that Lean proves each step.
#[track_caller]
fn assert_optimizes(picture: impl AsRef<[u8]>, layers: &str) {
    on_file(muskv("trace").args(["--prove", "--no-pixels"]), "picture", picture)
        .exits(0)
        .says(layers)
        .says("proved");
}

#[test]
fn an_unbalanced_picture_is_optimized_and_proved() {
    let spare_restore = "restore; layer; rect 0 0 9 9; rect 5 5 20 20 red; restore; restore";
    assert_optimizes(to_json(spare_restore), "layers 1 → 0");
    assert_optimizes(unbalanced().bytes(), "layers 1 → 0");
}

#[test]
fn a_layer_beside_a_number_that_is_not_finite_is_optimized_and_proved() {
    let text = to_json("rect 0 0 77 88; layer; rect 0 0 9 9; rect 5 5 20 20 red; restore");
    assert_optimizes(text.replace("77.0", "nan").replace("88.0", "inf"), "layers 1 → 0");
}

#[test]
fn every_spelling_of_a_number_that_is_not_finite() {
    for coords in
        ["nan, nan, inf, -inf", "NaN, -nan(ind), Infinity, -Infinity", "-nan, nan, 1e39, -1e39"]
    {
        let text =
            dump_of(&format!(r#"{{"command": "DrawRect", "coords": [{coords}], "paint": {{}}}}"#));
        for form in [dump(&text), text] {
            assert_eq!(listing(form), "0  DrawRect [NaN NaN inf -inf]\n");
        }
    }
}

#[test]
fn those_spellings_in_a_string_are_text() {
    let text =
        dump_of(r#"{"command": "DrawAnnotation", "coords": [nan, 0, 1, 1], "key": "\"inf"}"#);
    assert!(dump(text).contains(r#""key": "\"inf""#));
}

#[test]
fn a_number_that_is_carried_along_does_not_drift() {
    for number in ["1e-45", "1.17549e-38", "3.40282e+38", "0.100000001", "4294967295"] {
        let written = dump(dump(dump_of(&format!(r#"{{"command": "DrawMesh", "z": {number}}}"#))));
        assert!(written.contains(&format!("\"z\": {number}\n")), "{written}");
    }
}

#[test]
fn an_skp_keeps_every_bit_of_such_numbers() {
    let odd = [0x7FC0_1234, 0xFF80_0001, f32::INFINITY.to_bits(), (-0.0_f32).to_bits()];
    let (rect, translate) = (skp::op(21, &[&[1], &odd[..]].concat()), skp::op(35, &odd[..2]));
    let bytes = Skp::of([rect, translate].concat()).bytes();
    assert!(laws::check(&bytes));
    assert_eq!(Picture::from_bytes(&*bytes).unwrap().to_bytes(), bytes);
}

#[test]
fn skia_replaces_an_odd_alpha_stroke_width_or_radius() {
    let (nan, inf) = (f32::NAN, f32::INFINITY);
    let rrect = |paint, right, radius| {
        let shape = skp::floats(&[&[0.0, 0.0, right, 8.0][..], &[radius; 8]].concat());
        skp::op(22, &[vec![paint], shape].concat())
    };
    let ops = [rrect(1, 8.0, nan), rrect(2, inf, 2.0)].concat();
    let binary = Skp { paints: vec![skp::paint(nan, nan), skp::paint(-inf, inf)], ..Skp::of(ops) };
    let text = dump_of(
        r#"{"command": "DrawRRect", "coords": [[0, 0, 8, 8], [nan, 2], [2, 2], [2, 2], [2, 2]],
            "paint": {"strokeWidth": nan, "color": [nan, 255, 0, 0]}},
           {"command": "DrawRRect", "coords": [[0, 0, inf, 8], [2, 2], [2, 2], [2, 2], [2, 2]],
            "paint": {"strokeWidth": -inf, "color": [inf, 255, 0, 0]}}"#,
    );
    for bytes in [binary.bytes(), text.into_bytes()] {
        assert_eq!(
            listing(&bytes),
            "0  DrawRRect [0 0 8 8] radius=0 #ff000000\n1  DrawRRect [0 0 0 0] radius=0 #ff0000\n"
        );
        assert!(!dump(bytes).contains("strokeWidth"));
    }
}

/// Skia drops such a shader, so no pass may take it for a gradient.
#[test]
fn a_gradient_with_such_a_number_is_not_interpreted() {
    let text = to_json("paint gradient=linear,clamp,1,1");
    assert!(listing(&text).contains("shader=linear-gradient"));
    assert!(listing(text.replace("[48,0]", "[inf,0]")).contains("shader=@"));
}

/// A layer clamps such colours before its filter, and a draw does not.
#[test]
fn a_gradient_that_may_leave_the_gamut_takes_no_filter() {
    let text = to_json("layer filter=gray; rect 0 0 64 64 gradient=linear,clamp,1,1; restore");
    let is_folded = |text: &str| Picture::from_bytes(text).unwrap().optimize(muskv::Pass::ALL) > 0;
    assert!(is_folded(&text));
    let in_oklch = text.replace(r#"_uint":0"#, r#"_uint":96"#);
    let too_red = text.replace("[1.0,1.0,0.5,0.0]", "[1.0,1.5,0.5,0.0]");
    for text in [in_oklch, too_red] {
        let mut picture = Picture::from_bytes(text).unwrap();
        picture.optimize(&[muskv::Pass::FoldFilter]);
        assert_eq!(picture.layer_count(), 1);
    }
}
