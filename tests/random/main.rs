//! Holds the passes and the semantics against Skia, on seeded random listings, as dumps and as `.skp`.
//!
//! `MUSKV_PROGRAMS` sets how many programs each test makes, and `MUSKV_SEED` the first seed.

#![cfg(feature = "skia")]

mod generator;
mod mutation;
mod parts;
mod program;
mod regressions;
#[path = "../support/mod.rs"]
mod support;

use muskv::{Pass, Picture};

use generator::generate;
use program::{Program, Side};
use support::judge::{Pair, assert_no_fault, proved, seeds};
use support::listing;

fn load(program: &Program, side: Side) -> Picture {
    Picture::from_bytes(listing::to_json(&program.listing(side))).unwrap()
}

/// The source and what the passes make of it. Odd seeds optimize the dump, even ones the `.skp`.
fn optimized(program: &Program, seed: u64) -> Pair {
    let dump = load(program, Side::Before);
    let before = dump.to_skp().unwrap();
    let mut picture =
        if seed % 2 == 1 { dump } else { Picture::from_bytes(before.clone()).unwrap() };
    picture.optimize_loosely(Pass::ALL);
    Pair { before, after: picture.to_skp().unwrap() }
}

fn rewritten(program: &Program) -> Pair {
    let [before, after] =
        [Side::Before, Side::After].map(|side| load(program, side).to_skp().unwrap());
    Pair { before, after }
}

/// The program without its careless rewrite.
fn source(seed: u64) -> Program {
    Program::parse(generate(seed).listing(Side::Before).trim_start_matches("size 64 64"))
}

#[test]
fn an_optimized_program_draws_the_same() {
    let pairs: Vec<(u64, Pair)> =
        seeds(1000).map(|seed| (seed, optimized(&source(seed), seed))).collect();
    let changed = pairs.iter().filter(|(_, pair)| pair.before != pair.after).count();
    let faulty: Vec<u64> =
        pairs.iter().filter(|(_, pair)| pair.draws_differently()).map(|it| it.0).collect();
    println!(
        "{} programs, {changed} changed by the passes, {} drawn differently",
        pairs.len(),
        faulty.len()
    );
    assert_no_fault(&faulty, |seed| {
        source(seed)
            .shrink(|smaller| smaller.iter().position(|it| optimized(it, seed).draws_differently()))
    });
    assert!(changed >= pairs.len() / 4, "the programs hardly reach the passes");
}

#[test]
fn no_pair_that_draws_differently_is_proved() {
    let first_faulty = |programs: &[Program]| {
        let pairs = programs.iter().map(rewritten).enumerate();
        let (indices, pairs): (Vec<_>, Vec<_>) =
            pairs.filter(|(_, pair)| pair.draws_differently()).unzip();
        proved(&pairs).iter().position(|&is_proved| is_proved).map(|at| indices[at])
    };
    let all = seeds(150);
    let pairs = all.clone().map(|seed| (seed, rewritten(&generate(seed))));
    let (differing, pairs): (Vec<u64>, Vec<Pair>) =
        pairs.filter(|(_, pair)| pair.draws_differently()).unzip();
    let faulty: Vec<u64> =
        differing.iter().zip(proved(&pairs)).filter(|it| it.1).map(|it| *it.0).collect();
    let count = all.count();
    println!(
        "{count} rewrites, {} drawn differently, of those {} proved",
        pairs.len(),
        faulty.len()
    );
    assert_no_fault(&faulty, |seed| generate(seed).shrink(first_faulty));
    assert!(pairs.len() >= count / 8, "the programs hold hardly a wrong rewrite");
}

#[test]
fn an_optimized_program_is_proved() {
    let all = seeds(60).map(|seed| (seed, optimized(&source(seed), seed)));
    let (changed, pairs): (Vec<u64>, Vec<Pair>) =
        all.filter(|(_, pair)| pair.before != pair.after).unzip();
    let faulty: Vec<u64> =
        changed.iter().zip(proved(&pairs)).filter(|it| !it.1).map(|it| *it.0).collect();
    println!("{} programs changed by the passes, {} not proved", pairs.len(), faulty.len());
    assert_no_fault(&faulty, |seed| {
        source(seed).shrink(|smaller| {
            let pairs = smaller.iter().map(|it| optimized(it, seed)).enumerate();
            let (indices, pairs): (Vec<_>, Vec<_>) =
                pairs.filter(|(_, pair)| pair.before != pair.after).unzip();
            let mut batches = pairs.chunks(8).flat_map(proved);
            batches.position(|is_proved| !is_proved).map(|at| indices[at])
        })
    });
    assert!(!pairs.is_empty());
}
