//! Many rewrites of other optimizers in one step of a real capture. Skia says which steps keep the image.
//!
//! `MUSKV_PROGRAMS` sets how many steps each test makes, and `MUSKV_SEED` the first seed.

mod rewrites;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{env, fs, thread};

use fastrand::Rng;

use super::{Drawing, Options, Prover, Reason, StepReport};
use crate::facts::{Facts, Survey};
use crate::file::Document;
use crate::system::visible_entries;

struct Capture {
    document: Document,
    survey: Survey,
}

fn captures() -> Vec<Capture> {
    let folder =
        Path::new(&env::var_os("MUSKV_CORPUS").expect("MUSKV_CORPUS is set")).join("chromium");
    let read = |path: &PathBuf| {
        let document = Document::read(path, Default::default()).unwrap();
        Capture { survey: Survey::new(&document.picture, &Facts::default()), document }
    };
    let is_capture = |path: &&PathBuf| path.extension().is_some_and(|it| it == "skp");
    visible_entries(&folder).unwrap().iter().filter(is_capture).map(read).collect()
}

/// The chance of a capture falls with its size, so that each takes a like share of the time.
fn pick<'a>(captures: &'a [Capture], random: &mut Rng) -> &'a Capture {
    loop {
        let capture = &captures[random.usize(..captures.len())];
        if random.usize(..=capture.document.picture.commands.len()) < 30 {
            return capture;
        }
    }
}

fn setting(name: &str, usual: u64) -> u64 {
    env::var(name).map_or(usual, |text| text.parse().expect(name))
}

/// The verdicts on steps that Skia draws the same, or with one wrong rewrite and differently.
fn verdicts(usual_count: u64, is_wrong: bool) -> Vec<(u64, StepReport)> {
    let kept = env::var_os("MUSKV_KEEP").map(PathBuf::from);
    let (captures, scratch) = (captures(), tempfile::tempdir().unwrap());
    let (home, mut dropped) = (kept.as_deref().unwrap_or(scratch.path()), 0);
    let mut make = |seed: u64| {
        let random = &mut Rng::with_seed(seed);
        let Capture { document, survey } = pick(&captures, random);
        let [before, after] = rewrites::step(document, survey, random, is_wrong)?;
        if crate::raster::compare(&before, &after).unwrap().counterexample.is_some() != is_wrong {
            dropped += 1;
            return None;
        }
        let folder = home.join(seed.to_string());
        fs::create_dir_all(&folder).unwrap();
        fs::write(folder.join("src.skp"), before.to_bytes()).unwrap();
        fs::write(folder.join("opt1.skp"), after.to_bytes()).unwrap();
        Some((seed, folder))
    };
    let count = setting("MUSKV_PROGRAMS", usual_count) as usize;
    let (seeds, folders): (Vec<u64>, Vec<PathBuf>) =
        (setting("MUSKV_SEED", 0)..).filter_map(&mut make).take(count).unzip();
    let jobs = thread::available_parallelism().unwrap().get();
    let options = Options { drawing: Drawing::UnprovedOnly, ..Options::default() };
    let reports = Prover::new(options, &|_| {}).unwrap().prove_folders(&folders, jobs, &|| {});
    let steps: Vec<StepReport> =
        reports.into_iter().map(|it| it.unwrap().steps.remove(0)).collect();
    let mut tally = BTreeMap::<String, usize>::new();
    for step in &steps {
        *tally
            .entry(format!("{} {:?} {:?}", step.verdict, step.guarantee, step.reason))
            .or_default() += 1;
    }
    println!("{count} steps, after {dropped} that Skia drew otherwise: {tally:#?}");
    seeds.into_iter().zip(steps).collect()
}

#[test]
#[ignore = "needs the corpus"]
fn right_rewrites_at_many_places_prove() {
    let steps = verdicts(20, false);
    let failed: Vec<_> =
        steps.iter().filter(|(_, step)| !step.passes()).map(|(seed, _)| seed).collect();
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
