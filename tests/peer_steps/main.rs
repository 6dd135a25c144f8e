//! Many rewrites of other optimizers in one step of a real capture. Skia says which steps keep the image.
//!
//! `MUSKV_PROGRAMS` sets how many steps each test makes, and `MUSKV_SEED` the first seed.

#![cfg(feature = "skia")]

mod rewrites;
#[path = "../support/mod.rs"]
mod support;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::{env, fs};

use fastrand::Rng;
use muskv::{Drawing, ProveOptions, Prover, Reason, Step};
use muskv_model::facts::{Facts, Survey};
use muskv_opt::export::to_bytes;
use muskv_picture::picture::Picture;
use muskv_testing::cases;
use support::{corpus, entries, run};

struct Capture {
    picture: Picture,
    survey: Survey,
}

fn captures() -> Vec<Capture> {
    let read = |path: &PathBuf| {
        let picture = muskv_picture::file::read(fs::read(path).unwrap(), false).unwrap();
        Capture { survey: Survey::new(&picture, &Facts::default()), picture }
    };
    let is_capture = |path: &&PathBuf| path.extension().is_some_and(|it| it == "skp");
    entries(&corpus("chromium")).iter().filter(is_capture).map(read).collect()
}

/// The chance of a capture falls with its size, so that each takes a like share of the time.
fn pick<'a>(captures: &'a [Capture], random: &mut Rng) -> &'a Capture {
    loop {
        let capture = &captures[random.usize(..captures.len())];
        if random.usize(..=capture.picture.commands.len()) < 30 {
            return capture;
        }
    }
}

/// A step cannot be proved if it takes a command off the allow-list, as by too many faint draws.
fn is_listed_alike(side: &Picture, capture: &Survey) -> bool {
    let causes = |it: &Survey| it.unlisted_runs().iter().map(|run| run.what).collect::<Vec<_>>();
    causes(&Survey::new(side, &Facts::default())) == causes(capture)
}

/// The verdicts on steps that Skia draws the same, or with one wrong rewrite and differently.
fn verdicts(usual_count: u64, is_wrong: bool) -> Vec<(u64, Step)> {
    let kept = env::var_os("MUSKV_KEEP").map(PathBuf::from);
    let (captures, scratch) = (captures(), tempfile::tempdir().unwrap());
    let (home, mut dropped, mut unlisted) = (kept.as_deref().unwrap_or(scratch.path()), 0, 0);
    let (seeds, folders) = cases(usual_count, |seed| {
        let random = &mut Rng::with_seed(seed);
        let Capture { picture, survey } = pick(&captures, random);
        let [before, after] = rewrites::step(picture, survey, random, is_wrong)?;
        if !is_wrong && ![&before, &after].into_iter().all(|side| is_listed_alike(side, survey)) {
            unlisted += 1;
            return None;
        }
        let folder = home.join(seed.to_string());
        let files = ["src.skp", "opt1.skp"].map(|name| folder.join(name));
        fs::create_dir_all(&folder).unwrap();
        fs::write(&files[0], to_bytes(&before)).unwrap();
        fs::write(&files[1], to_bytes(&after)).unwrap();
        if run("diff", &[&files[0], &files[1], &"--json"]).json()["beyond_anti_aliasing"]
            != is_wrong
        {
            fs::remove_dir_all(&folder).unwrap();
            dropped += 1;
            return None;
        }
        Some(folder)
    });
    let prover = Prover::new(&ProveOptions::new().drawing(Drawing::UnprovedOnly)).unwrap();
    let steps: Vec<Step> =
        prover.prove_all(&folders).into_iter().map(|it| it.unwrap().steps.remove(0)).collect();
    let mut tally = BTreeMap::<String, usize>::new();
    for step in &steps {
        *tally
            .entry(format!("{} {:?} {:?}", step.verdict, step.guarantee, step.reason))
            .or_default() += 1;
    }
    println!("{unlisted} steps took a command off the allow-list");
    println!("{} steps, after {dropped} that Skia drew otherwise: {tally:#?}", steps.len());
    seeds.into_iter().zip(steps).collect()
}

#[test]
#[ignore = "needs the corpus"]
fn right_rewrites_at_many_places_prove() {
    let steps = verdicts(20, false);
    let failed: Vec<_> =
        steps.iter().filter(|(_, step)| step.reason.is_some()).map(|(seed, _)| seed).collect();
    println!("not proved: {failed:?}");
    assert!(20 * failed.len() <= steps.len());
}

#[test]
#[ignore = "needs the corpus"]
fn one_near_miss_among_them_is_rejected() {
    for (seed, step) in verdicts(12, true) {
        assert_eq!(step.reason, Some(Reason::Mismatch), "seed {seed}");
    }
}
