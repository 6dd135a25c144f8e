//! Which seeds a test tries, and how it reports those that fail.

use std::fmt::Display;
use std::ops::Range;

fn setting(name: &str) -> Option<u64> {
    std::env::var(name).ok().map(|text| text.parse().expect(name))
}

/// `MUSKV_PROGRAMS` sets how many there are, and `MUSKV_SEED` the first.
pub fn seeds(usual_count: u64) -> Range<u64> {
    let first = setting("MUSKV_SEED").unwrap_or(0);
    first..first + setting("MUSKV_PROGRAMS").unwrap_or(usual_count)
}

/// As many cases as there are [`seeds`], going on past each seed that gives none.
pub fn cases<T>(usual_count: u64, mut make: impl FnMut(u64) -> Option<T>) -> (Vec<u64>, Vec<T>) {
    let seeds = seeds(usual_count);
    (seeds.start..).filter_map(|seed| Some((seed, make(seed)?))).take(seeds.count()).unzip()
}

/// Fails with the first `MUSKV_SHOWN` faults, shrunk.
pub fn assert_no_fault<T: Display>(faulty: &[u64], shrunk: impl Fn(u64) -> T) {
    let shown = faulty.iter().take(setting("MUSKV_SHOWN").unwrap_or(4) as usize);
    let listings: String = shown.map(|&seed| format!("seed {seed}: {}\n", shrunk(seed))).collect();
    assert!(faulty.is_empty(), "{} faults, at the seeds {faulty:?}\n{listings}", faulty.len());
}
