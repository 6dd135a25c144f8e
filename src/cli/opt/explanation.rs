//! `muskv opt --explain`

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::cli::terminal::{self, plain};
use crate::passes::Selection;
use crate::picture::Picture;
use crate::{listing, passes};

pub fn of(picture: &Picture, selection: &Selection) -> String {
    let loose = passes::removed_if_loose(picture, selection);
    let describe = |index| format!("command {index}: {}", plain(listing::describe(picture, index)));
    let mut text = String::new();
    let mut tally = BTreeMap::<String, usize>::new();
    for stay in passes::remaining_layers(picture, selection) {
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
            &format!("\n--loose would remove {}.\n", terminal::count(loose.len(), "more layer"));
    }
    text
}
