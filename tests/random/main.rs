//! Holds the passes and the semantics against Skia, on seeded random listings, as dumps and as `.skp`.
//!
//! `MUSKV_PROGRAMS` sets how many programs each test makes, and `MUSKV_SEED` the first seed.

#![cfg(feature = "skia")]

mod mutation;
mod regressions;
#[path = "../support/mod.rs"]
mod support;
mod tools;

use muskv::{Pass, Picture};
use muskv_testing::{Profile, Program, assert_no_fault, cases, listing, seeds, shrink};
use support::judge::{Pair, proved};

fn load(listing: &str) -> Picture {
    Picture::from_bytes(support::listing::to_json(listing)).unwrap()
}

/// Each seed gives a program, save for the few with filters that a listing cannot chain.
fn source(seed: u64) -> Option<Program> {
    Some(Profile::NEAR_MISSES.generate(seed)).filter(|program| listing(program).is_some())
}

fn listed(program: &Program) -> String {
    listing(program).expect("a part of a source has a listing too")
}

/// The source and what the passes make of it. Odd seeds optimize the dump, even ones the `.skp`.
fn optimized(listing: &str, seed: u64) -> Pair {
    let dump = load(listing);
    let before = dump.to_skp().unwrap();
    let mut picture =
        if seed % 2 == 1 { dump } else { Picture::from_bytes(before.clone()).unwrap() };
    picture.optimize_loosely(Pass::ALL);
    Pair { before, after: picture.to_skp().unwrap() }
}

#[test]
fn an_optimized_program_draws_the_same() {
    let (seeds, pairs) = cases(1000, |seed| Some(optimized(&listed(&source(seed)?), seed)));
    let changed = pairs.iter().filter(|pair| pair.before != pair.after).count();
    let faulty: Vec<u64> = seeds
        .iter()
        .zip(&pairs)
        .filter(|(_, pair)| pair.draws_differently())
        .map(|it| *it.0)
        .collect();
    println!(
        "{} programs, {changed} changed by the passes, {} drawn differently",
        pairs.len(),
        faulty.len()
    );
    assert_no_fault(&faulty, |seed| {
        let is_faulty = |program: &Program| optimized(&listed(program), seed).draws_differently();
        listed(&shrink(source(seed).unwrap(), |smaller| smaller.iter().position(is_faulty)))
    });
    assert!(changed >= pairs.len() / 4, "the programs hardly reach the passes");
}

#[test]
fn an_optimized_program_is_proved() {
    let all = seeds(60).filter_map(|seed| Some((seed, optimized(&listed(&source(seed)?), seed))));
    let (changed, pairs): (Vec<u64>, Vec<Pair>) =
        all.filter(|(_, pair)| pair.before != pair.after).unzip();
    let faulty: Vec<u64> =
        changed.iter().zip(proved(&pairs)).filter(|it| !it.1).map(|it| *it.0).collect();
    println!("{} programs changed by the passes, {} not proved", pairs.len(), faulty.len());
    assert_no_fault(&faulty, |seed| {
        listed(&shrink(source(seed).unwrap(), |smaller| {
            let pairs = smaller.iter().map(|it| optimized(&listed(it), seed)).enumerate();
            let (indices, pairs): (Vec<_>, Vec<_>) =
                pairs.filter(|(_, pair)| pair.before != pair.after).unzip();
            let mut batches = pairs.chunks(8).flat_map(proved);
            batches.position(|is_proved| !is_proved).map(|at| indices[at])
        }))
    });
    assert!(!pairs.is_empty());
}
