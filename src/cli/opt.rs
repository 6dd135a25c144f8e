//! `muskv opt`

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::PathBuf;

use super::options::PassOptions;
use super::terminal::{self, plain};
use super::{Outcome, Status};
use crate::file::Document;
use crate::passes::Selection;
use crate::picture::Picture;
use crate::system::atomic;
use crate::{listing, passes};

/// Optimize a picture, with no trace
#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  muskv opt site.skp -o fast.skp
  muskv opt site.skp -o fast.skp --passes paper
  muskv opt site.skp --explain")]
pub struct Arguments {
    /// An .skp file or an skp_parser dump
    file: PathBuf,
    /// Where to write the result, in the format of FILE
    #[arg(short, long, value_name = "OUT", required_unless_present = "explain")]
    output: Option<PathBuf>,
    #[command(flatten)]
    selection: PassOptions,
    /// Say why each remaining layer stays, by its index in the result
    #[arg(long)]
    explain: bool,
}

pub fn run(arguments: Arguments) -> Outcome {
    let mut document = Document::read(&arguments.file)?;
    let before = document.picture.layer_count();
    let selection = arguments.selection.selection();
    passes::optimize(&mut document.picture, &selection);
    if let Some(output) = &arguments.output {
        atomic::write(output, &document.to_bytes())?;
    }
    let after = document.picture.layer_count();
    let summary = format!("{}: layers {before} → {after}\n", plain(arguments.file.display()));
    if arguments.explain {
        terminal::print(summary + &explanation(&document.picture, &selection))?;
    } else if console::user_attended() {
        terminal::print(summary)?;
    }
    Ok(Status::Success)
}

fn explanation(picture: &Picture, selection: &Selection) -> String {
    let loose = passes::removed_if_loose(picture, selection);
    let describe = |index| format!("command {index}: {}", plain(listing::describe(picture, index)));
    let mut text = String::new();
    let mut tally = BTreeMap::<String, usize>::new();
    for stay in passes::remaining_layers(picture, selection.guarantee) {
        let reason = format!("{} ({})", stay.reason(), stay.pass.name());
        text += &format!("\n{}\n  stays: {reason}\n", describe(stay.command));
        if let Some(culprit) = stay.culprit.filter(|&culprit| culprit != stay.command) {
            text += &format!("  see {}\n", describe(culprit));
        }
        if loose.contains(&stay.command) {
            text += "  --loose would remove it\n";
        }
        *tally.entry(reason).or_default() += 1;
    }
    let mut tally: Vec<_> = tally.into_iter().collect();
    tally.sort_by_key(|&(_, layers)| Reverse(layers));
    if !tally.is_empty() {
        text += "\nlayers  reason\n";
    }
    for (reason, layers) in tally {
        text += &format!("{layers:>6}  {reason}\n");
    }
    if !loose.is_empty() {
        text +=
            &format!("\n--loose would remove {} more.\n", terminal::count(loose.len(), "layer"));
    }
    text
}
