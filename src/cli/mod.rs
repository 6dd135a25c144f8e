//! The command line: one file per command.

mod check;
mod doctor;
mod dump;
mod input;
mod lean;
mod opt;
mod options;
mod prove;
mod results;
mod setup;
mod skia;
mod terminal;
mod trace;

use std::process::ExitCode;

use clap::parser::ValueSource;
use clap::{ArgMatches, CommandFactory, FromArgMatches, Parser};

/// How a command ended, from best to worst. The number is the exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Success = 0,
    /// A step is not proved, or two images differ.
    Unproved = 1,
    /// Bad input, usage or toolchain.
    Trouble = 2,
}

/// An error is printed, without its sources, and ends in [`Status::Trouble`].
type Outcome<T = Status> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

const AFTER_HELP: &str = "\
Examples:
  muskv opt site.skp -o fast.skp --prove   Optimize, and write the result once it is proved
  muskv trace site.skp                     Optimize, with a snapshot per pass in traces/site/
  muskv prove traces/site/                 Have Lean check every step
  muskv check old.skp new.skp              Judge another optimizer's output

Exit status: 0 all proved, 1 a step is not proved, 2 bad input, usage or toolchain.";

/// Makes Skia pictures cheaper to draw, and proves in Lean that the image did not change
#[derive(Parser)]
#[command(name = "muskv", version, after_help = AFTER_HELP)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(clap::Subcommand)]
enum Command {
    Trace(trace::Arguments),
    Prove(prove::Arguments),
    Check(check::Arguments),
    Opt(opt::Arguments),
    Dump(dump::Arguments),
    #[command(flatten)]
    Skia(skia::Command),
    Setup(setup::Arguments),
    Doctor(doctor::Arguments),
    Lean(lean::Arguments),
    /// Print a shell's completion script
    #[command(after_help = "Example:\n  source <(muskv completions bash)")]
    Completions {
        shell: clap_complete::Shell,
    },
}

/// The `muskv` program.
pub fn run() -> ExitCode {
    let parsed = Arguments::command().try_get_matches().and_then(|matches| {
        warn_of_idle_options(&matches);
        Arguments::from_arg_matches(&matches)
    });
    let arguments = parsed.unwrap_or_else(|error| {
        if error.use_stderr() {
            let cause =
                error.to_string().lines().next().unwrap_or_default().replacen("error: ", "", 1);
            let told = results::OutputOptions::tell_of_usage(
                &std::env::args_os().collect::<Vec<_>>(),
                cause,
            );
            told.unwrap_or_else(terminal::error);
        }
        error.exit()
    });
    let outcome = match arguments.command {
        Command::Trace(arguments) => trace::run(arguments),
        Command::Prove(arguments) => prove::run(arguments),
        Command::Check(arguments) => check::run(arguments),
        Command::Opt(arguments) => opt::run(arguments),
        Command::Dump(arguments) => dump::run(arguments),
        Command::Skia(command) => command.run(),
        Command::Setup(arguments) => setup::run(arguments),
        Command::Doctor(arguments) => doctor::run(arguments),
        Command::Lean(arguments) => lean::run(arguments),
        Command::Completions { shell } => completions(shell),
    };
    let status = outcome.unwrap_or_else(|error| {
        terminal::error(error);
        Status::Trouble
    });
    ExitCode::from(status as u8)
}

fn warn_of_idle_options(matches: &ArgMatches) {
    let Some((name @ ("trace" | "opt"), given)) = matches.subcommand() else { return };
    let program = Arguments::command();
    for option in program.find_subcommand(name).into_iter().flat_map(clap::Command::get_arguments) {
        if option.get_help_heading() == Some(options::WITH_PROVE)
            && given.value_source(option.get_id().as_str()) == Some(ValueSource::CommandLine)
            && !given.get_flag("prove")
        {
            let name = option.get_long().unwrap_or_default();
            terminal::warning(format!("--{name} does nothing without --prove"));
        }
    }
}

fn completions(shell: clap_complete::Shell) -> Outcome {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "muskv", &mut script);
    terminal::print(script)?;
    Ok(Status::Success)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_command_has_an_example() {
        Arguments::command().debug_assert();
        for command in Arguments::command().get_subcommands() {
            let help = command.clone().render_long_help().to_string();
            let example = format!("muskv {}", command.get_name());
            let examples = help.split_once("Example").map_or("", |(_, examples)| examples);
            assert!(examples.contains(&example), "`{example} --help` has no example");
        }
    }
}
