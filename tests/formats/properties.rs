//! Round trips, on seeded random changes to real pictures. `MUSKV_SEED` sets the first seed.

use std::panic::catch_unwind;

use fastrand::Rng;
use muskv::Picture;
use serde_json::{Value, json};

use crate::scramble::scramble;
use crate::versions::RECORDED;
use crate::{capture, dump, dump_of, laws, sampler};

/// `make` gives an input for each of `count` seeds. At least a fifth must be pictures.
fn assert_lawful(count: u64, make: impl Fn(&mut Rng) -> Vec<u8>) {
    let is_picture = |&seed: &u64| {
        let bytes = make(&mut Rng::with_seed(seed));
        catch_unwind(|| laws::check(&bytes)).unwrap_or_else(|_| panic!("at seed {seed}"))
    };
    let pictures = seeds(count).filter(is_picture).count() as u64;
    assert!(pictures >= count / 5, "only {pictures} of {count} inputs get past the reader");
}

fn seeds(count: u64) -> std::ops::Range<u64> {
    let first = std::env::var("MUSKV_SEED").map_or(0, |text| text.parse().expect("MUSKV_SEED"));
    first..first + count
}

fn spoil(mut bytes: Vec<u8>, random: &mut Rng) -> Vec<u8> {
    const WORDS: [u32; 6] = [0, 1, 2, u32::MAX, 0x7FC0_0000, 0x7F80_0000];
    for _ in 0..random.usize(1..4) {
        let [at, from] = [(); 2].map(|()| random.usize(8..bytes.len() - 4));
        match random.u8(..3) {
            0 => bytes[at] ^= 1 << random.u8(..8),
            1 => bytes.copy_within(from..from + 4, at),
            _ => bytes[at..at + 4].copy_from_slice(&random.choice(WORDS).unwrap().to_le_bytes()),
        }
    }
    bytes
}

#[test]
fn a_spoiled_picture_is_refused_or_survives_a_round_trip() {
    assert_lawful(600, |random| spoil(capture(), random));
    assert_lawful(120, |random| spoil(sampler(random.choice(RECORDED).unwrap()), random));
}

#[test]
fn a_scrambled_dump_is_refused_or_survives_a_round_trip() {
    let root: Value = serde_json::from_str(&dump(sampler(110))).unwrap();
    let commands = root["commands"].as_array().unwrap();
    assert_lawful(3000, |random| {
        let part = &commands[random.usize(..commands.len() - 10)..][..10];
        scramble(json!({"version": 1, "dim": [64, 64], "commands": part}), random).into_bytes()
    });
}

#[test]
fn any_finite_number_survives_json_bit_for_bit() {
    for seed in seeds(1000) {
        let mut random = Rng::with_seed(seed);
        let floats = std::iter::repeat_with(|| f32::from_bits(random.u32(..)));
        let coords: Vec<f32> = floats.filter(|value| value.is_finite()).take(4).collect();
        let oval = format!(r#"{{"command": "DrawOval", "coords": {coords:?}, "paint": {{}}}}"#);
        let skp = Picture::from_bytes(dump(dump_of(&oval))).unwrap().to_skp().unwrap();
        let expected: Vec<u8> = coords.iter().flat_map(|value| value.to_le_bytes()).collect();
        assert!(skp.windows(16).any(|window| window == expected), "{coords:?}");
    }
}
