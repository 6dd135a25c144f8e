//! `muskv dump`

use std::path::PathBuf;

use super::{Outcome, Status, input, terminal};
use crate::file::Reading;
use crate::listing;

/// Print a picture as skp_parser JSON, or as a listing for people
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  muskv dump site.skp > site.json
  muskv dump --listing site.skp | less")]
pub struct Arguments {
    /// An .skp file or an skp_parser dump, or - for standard input
    file: PathBuf,
    /// Print one indented line per command instead of JSON
    #[arg(short, long)]
    listing: bool,
    #[command(flatten)]
    reading: Reading,
}

pub fn run(arguments: Arguments) -> Outcome {
    let document = input::read(&arguments.file, arguments.reading)?;
    if arguments.listing {
        terminal::print(listing::render(&document.picture))?;
    } else {
        terminal::stream(|out| document.write_json(out))?;
    }
    Ok(Status::Success)
}
