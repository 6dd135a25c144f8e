//! Options that several commands share.

use crate::passes::{self, Pass};

#[derive(clap::Args)]
pub struct PassOptions {
    // The full path keeps clap from reading `Vec` as an option that repeats.
    #[arg(long, value_name = "NAMES", default_value = "all", value_parser = passes::select)]
    #[arg(help = passes_help())]
    pub passes: ::std::vec::Vec<Pass>,
}

fn passes_help() -> String {
    let names: Vec<&str> = Pass::ALL.iter().map(|pass| pass.name()).collect();
    format!("The passes to run, separated by commas: all, paper, none, {}", names.join(", "))
}
