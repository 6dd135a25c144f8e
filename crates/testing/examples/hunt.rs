//! The command behind `scripts/hunt`.

use std::num::NonZero;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};
use std::{io, thread};

use clap::Parser;
use clap::builder::PossibleValuesParser;
use muskv_testing::hunt::{Ledger, Limit, PROPERTIES, Prover, Search};

/// Searches for pairs of pictures that muskv proves and Skia draws differently
#[derive(Parser)]
#[command(
    bin_name = "scripts/hunt",
    args_override_self = true,
    after_help = "Exit status: 0 nothing found, 1 a wrong proof, 2 the search could not run."
)]
struct Arguments {
    /// How long to search
    #[arg(long, value_name = "N", value_parser = minutes)]
    minutes: Duration,
    /// Another seed gives other cases
    #[arg(long, value_name = "S")]
    seed: u64,
    /// Any release of muskv [default: a build of this checkout]
    #[arg(long, value_name = "PROGRAM")]
    muskv: PathBuf,
    /// Search only these properties, with commas between them
    #[arg(long, value_name = "NAMES", value_delimiter = ',', hide_possible_values = true)]
    #[arg(value_parser = PossibleValuesParser::new(PROPERTIES.iter().map(|it| it.name)))]
    only: Vec<String>,
    /// How many cores to use [default: all]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZero<usize>>,
    /// The folder that gets a trace for each find
    out: PathBuf,
}

fn minutes(text: &str) -> Result<Duration, &'static str> {
    let minutes = text.parse().ok().filter(|it: &f64| *it > 0.0 && *it <= 1e6);
    minutes
        .map(|it| Duration::from_secs_f64(60.0 * it))
        .ok_or("it must be above 0, and at most a million")
}

fn search(Arguments { minutes, seed, muskv, only, jobs, out }: Arguments) -> io::Result<Ledger> {
    let mut properties = PROPERTIES.to_vec();
    properties.retain(|it| only.is_empty() || only.iter().any(|name| name == it.name));
    let search = Search {
        properties: &properties,
        prover: &Prover::new(&muskv)?,
        seed,
        limit: Limit::Until(Instant::now() + minutes),
        jobs: jobs.map_or_else(thread::available_parallelism, Ok)?.get(),
        out: &out,
        notify: &|find| println!("{find}"),
    };
    search.run()
}

fn main() -> ExitCode {
    match search(Arguments::parse()) {
        Ok(ledger) => {
            print!("{ledger}");
            ExitCode::from(u8::from(ledger.finds() > 0))
        }
        Err(error) => {
            eprintln!("hunt: {error}");
            ExitCode::from(2)
        }
    }
}
