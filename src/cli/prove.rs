//! `muskv prove`

use std::path::PathBuf;

use super::options::ProverOptions;
use super::results::OutputOptions;
use super::{Outcome, terminal};
use crate::trace;

/// Have Lean check every step of each trace
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  muskv prove traces/site/
  muskv prove traces/ -q
  muskv prove traces/ --json
  muskv prove corpus/ --shard 2/8 --junit results.xml

Exit status: 0 all proved, 1 a step is not proved, 2 bad input, usage or toolchain.")]
pub struct Arguments {
    /// Trace folders, or folders with traces anywhere below them
    #[arg(required = true, value_name = "DIR")]
    folders: Vec<PathBuf>,
    /// Prove only the I-th of N equal shares of the traces, counting from 1
    #[arg(long, value_name = "I/N", value_parser = shard)]
    shard: Option<Shard>,
    #[command(flatten)]
    output: OutputOptions,
    #[command(flatten)]
    prover: ProverOptions,
}

#[derive(Clone, Copy)]
struct Shard {
    number: usize,
    count: usize,
}

fn shard(text: &str) -> Result<Shard, &'static str> {
    let parse = |(number, count): (&str, &str)| {
        Some(Shard { number: number.parse().ok()?, count: count.parse().ok()? })
    };
    (text.split_once('/').and_then(parse))
        .filter(|shard| (1..=shard.count).contains(&shard.number))
        .ok_or("expected I/N with I from 1 to N, such as 2/8")
}

pub fn run(arguments: Arguments) -> Outcome {
    let mut found = trace::discover(&arguments.folders, &arguments.prover.ignored);
    if let Some(Shard { number, count }) = arguments.shard {
        // Every machine must deal the traces out alike. Every shard reports a failed search.
        found.sort_by_key(|folder| folder.as_ref().ok().cloned());
        let mut turns = (1..=count).cycle();
        found.retain(|folder| folder.is_err() || turns.next() == Some(number));
        if found.is_empty() {
            terminal::note(format!("all the traces fall to shards other than {number}/{count}"));
        }
    }
    arguments.output.publish(|| arguments.prover.prove_found(found))
}
