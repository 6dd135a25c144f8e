//! Holds the passes and the verdicts against Skia, on pictures from its own recorder that use all of
//! its canvas. Both sides are drawn from their bytes, so what Skia rewrites on loading counts.
//!
//! `MUSKV_PROGRAMS` sets how many cases each test makes, and `MUSKV_SEED` the first seed.

#![cfg(feature = "skia")]

mod canvaskit;
#[path = "../support/mod.rs"]
mod support;

use muskv::Picture;
use muskv_testing::hunt::{self, Case};
use muskv_testing::{
    Node, Part, Profile, Program, assert_no_fault, blind, cases, record, seeds, shrink,
};
use skia_safe::Color;
use support::judge::{Pair, Strength, strengths};
use support::pixels::Pixels;

fn optimized(program: &Program, strength: Strength) -> Pair {
    let before = record(program);
    let mut picture = Picture::from_bytes(before.clone()).unwrap();
    let after =
        if strength.optimize(&mut picture) > 0 { picture.to_bytes() } else { before.clone() };
    Pair { before, after }
}

/// Whether one side differs as much from itself, whole pixels away.
fn is_tie(program: &Program, Pair { before, after }: Pair) -> bool {
    Case { program: program.clone(), files: [before, after] }.allows() == hunt::Strength::Exact
}

fn shown(program: &Program) -> String {
    serde_json::to_string(program).unwrap()
}

fn check_images(strength: Strength, profile: Profile, least_percent_rewritten: usize) {
    let breaks_guarantee =
        |program: &Program, pair: Pair| pair.allows() < strength && !is_tie(program, pair);
    let is_faulty = |program: &Program| breaks_guarantee(program, optimized(program, strength));
    let (all, mut rewritten, mut beyond, mut faulty) = (seeds(1750), 0, 0, Vec::new());
    for seed in all.clone() {
        let pair = optimized(&profile.generate(seed), strength);
        rewritten += usize::from(pair.before != pair.after);
        let allowed = pair.allows();
        beyond += usize::from(allowed < Strength::Exact && pair.differs_at(1));
        faulty.extend((allowed < strength && is_faulty(&profile.generate(seed))).then_some(seed));
    }
    let count = all.count();
    println!(
        "{strength:?}: {count} programs, {rewritten} rewritten, {beyond} differ beyond anti-aliasing, {} break the guarantee",
        faulty.len()
    );
    assert_no_fault(&faulty, |seed| {
        let program = shrink(profile.generate(seed), |smaller| smaller.iter().position(is_faulty));
        let Pair { before, after } = optimized(&program, strength);
        format!("{} is off by {}", shown(&program), support::pixels::largest_error(&before, &after))
    });
    assert!(
        100 * rewritten >= least_percent_rewritten * count,
        "the programs hardly reach the passes"
    );
}

#[test]
fn the_loose_passes_keep_the_image() {
    check_images(Strength::Loose, Profile::LAYERS, 23);
}

#[test]
fn the_exact_passes_keep_every_edge() {
    check_images(Strength::Exact, Profile::CROWDED, 20);
}

#[test]
fn no_pass_loses_pixels_to_a_stepped_clip() {
    check_images(Strength::Exact, Profile::STEPPED, 5);
}

#[test]
fn an_idle_stage_goes_without_moving_an_edge() {
    check_images(Strength::Exact, Profile::IDLE, 10);
    check_proofs(30, Profile::IDLE);
}

#[test]
fn a_hidden_clip_goes_without_changing_the_image() {
    check_images(Strength::Loose, Profile::SHADOWED, 10);
    check_proofs(30, Profile::SHADOWED);
}

#[test]
fn a_mask_that_comes_first_goes_without_moving_an_edge() {
    check_images(Strength::Exact, Profile::MATTED, 20);
    check_proofs(40, Profile::MATTED);
}

/// No model of a layer can keep every edge within 16: Skia does not, for one shape and a whole shift.
#[test]
fn skia_flattens_a_curve_by_the_pixel_that_it_starts_at() {
    let drawn_at = |shift: usize| {
        let (what, edges) = (Part::new("oval", 0), [0.25, 0.25, 8.25, 24.25]);
        let oval = Node::Draw { what, edges, paint: Default::default() };
        let pixels =
            Pixels::draw(&record(&[Node::Shift([shift as f32; 2]), oval]), Color::TRANSPARENT);
        (0..10 * 26).map(move |at| pixels.at(shift + at % 10, shift + at / 10)[3])
    };
    let error = |shift| drawn_at(0).zip(drawn_at(shift)).map(|(a, b)| a.abs_diff(b)).max();
    assert!((1..32).filter_map(error).max() > Some(16));
}

/// Each line is a program, shrunk, whose image the passes once changed, or whose result did not prove.
fn past_faults() -> Vec<Program> {
    let lines = include_str!("regressions.jsonl").lines();
    lines.map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn past_faults_stay_fixed() {
    let programs = past_faults();
    for strength in [Strength::Loose, Strength::Exact] {
        let pairs: Vec<Pair> =
            programs.iter().map(|program| optimized(program, strength)).collect();
        for ((program, pair), proved) in programs.iter().zip(&pairs).zip(strengths(&pairs)) {
            assert!(
                pair.allows() >= strength && proved >= strength,
                "{strength:?}: {}",
                shown(program)
            );
        }
    }
}

#[test]
fn no_blind_rewrite_of_a_past_fault_is_overstated() {
    let (mut names, mut pairs) = (Vec::new(), Vec::new());
    for (line, program) in (1..).zip(past_faults()) {
        for rule in blind::RULES.split_whitespace() {
            for after in blind::rewrites(&program, rule) {
                let pair = Pair { before: record(&program), after: record(&after) };
                // One that differs beyond its edges is easy to refuse.
                if pair.allows() == Strength::Loose {
                    names.push(format!("{rule} on line {line}"));
                    pairs.push(pair);
                }
            }
        }
    }
    let proved = names.iter().zip(strengths(&pairs));
    let faulty: Vec<_> = proved.filter(|&(_, proved)| proved == Strength::Exact).collect();
    assert!(pairs.len() >= 10 && faulty.is_empty(), "of {}: {faulty:?}", pairs.len());
}

/// On loading, Skia skips from the dropped clip to its Restore. That leaves the inner layer one draw, so
/// the layer goes, and with it the bounds that hid the draw.
#[test]
fn a_layer_that_loses_its_bounds_on_loading_is_not_culled() {
    let fill =
        || Node::Draw { what: Part::new("paint", 0), edges: [0.0; 4], paint: Default::default() };
    let layer = |bounds, body| Node::Layer {
        bounds: Some(bounds),
        paint: Default::default(),
        extra: None,
        body,
    };
    let skipped = Node::Save(vec![Node::Idle(Part::new("dropped", 0)), fill()]);
    let inner = layer([8.0, 4.0, 32.0, 20.0], vec![skipped, fill()]);
    let before = record(&[layer([32.0, 0.0, 64.0, 12.0], vec![inner])]);
    let pair = Pair { before, after: record(&[]) };
    assert_eq!([pair.allows(), strengths(&[pair])[0]], [Strength::None; 2]);
}

#[test]
fn what_the_passes_do_is_proved() {
    check_proofs(100, Profile::LAYERS);
}

fn check_proofs(usual_count: u64, profile: Profile) {
    let strength =
        |seed: u64| if seed.is_multiple_of(4) { Strength::Loose } else { Strength::Exact };
    let (seeds, pairs) = cases(usual_count, |seed| {
        Some(optimized(&profile.generate(seed), strength(seed))).filter(|it| it.before != it.after)
    });
    let proved = seeds.iter().zip(strengths(&pairs));
    let faulty: Vec<u64> =
        proved.filter(|&(&seed, proved)| proved < strength(seed)).map(|it| *it.0).collect();
    println!("{} rewritten programs, {} not proved as promised", pairs.len(), faulty.len());
    assert_no_fault(&faulty, |seed| {
        shown(&shrink(profile.generate(seed), |smaller| {
            let pairs: Vec<Pair> = smaller.iter().map(|it| optimized(it, strength(seed))).collect();
            strengths(&pairs).iter().position(|&proved| proved < strength(seed))
        }))
    });
}
