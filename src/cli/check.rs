//! `muskv check`

use std::path::PathBuf;

use super::options::ProverOptions;
use super::results::OutputOptions;
use super::{Outcome, input, terminal};
use crate::prove::Keep;
use crate::trace::Trace;

/// Prove that two pictures give the same image
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  muskv check before.skp after.skp
  ./my-optimizer before.skp | muskv check before.skp -
  muskv check before.json after.json --json --keep proof/

Exit status: 0 proved, 1 not proved, 2 bad input, usage or toolchain.")]
pub struct Arguments {
    /// The picture before, or - for standard input
    #[arg(value_name = "A")]
    before: PathBuf,
    /// The picture after, or - for standard input
    #[arg(value_name = "B")]
    after: PathBuf,
    /// Leave the generated Lean, the image of a counterexample, and each failing place as a small pair, in this folder
    #[arg(long, value_name = "DIR")]
    keep: Option<PathBuf>,
    #[command(flatten)]
    output: OutputOptions,
    #[command(flatten)]
    prover: ProverOptions,
}

pub fn run(arguments: Arguments) -> Outcome {
    arguments.output.publish(|| {
        if !arguments.prover.ignored.is_empty() {
            terminal::warning("--ignore does nothing, since `check` reads just its two pictures");
        }
        let paths = [&arguments.before, &arguments.after];
        input::require_one_stream(paths)?;
        let [before, after] = paths.map(|path| input::bytes(path));
        let names = paths.map(|path| input::name(path));
        let trace = Trace::named(names, [before?, after?], arguments.prover.reading)?;
        let prover = arguments.prover.prover(1)?;
        let _bar = terminal::progress(1, "proving");
        Ok(vec![prover.prove(trace, arguments.keep.clone().map_or(Keep::Nowhere, Keep::Apart))])
    })
}
