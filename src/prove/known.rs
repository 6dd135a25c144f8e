//! The list of `unknown` steps that a team has looked at: a line for each, with the hashes of its two
//! snapshots, and after a `#` anything.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use muskv_picture::file::Text;

use super::{TraceReport, Verdict};
use crate::system::{FileContext, atomic};
use crate::trace::{TraceError, spare_picture};

const HEADER: &str = "# Steps that muskv cannot prove, for `--known`: the hashes of the snapshots before and after.\n";

pub struct Known {
    path: PathBuf,
    /// With the number of its line.
    steps: BTreeMap<[String; 2], usize>,
}

impl Known {
    pub fn read(path: &Path) -> Result<Self, TraceError> {
        let bytes = std::fs::read(path).or_cannot("read", path)?;
        let is_hash = |word: &str| blake3::Hash::from_hex(word).is_ok();
        let mut steps = BTreeMap::new();
        let text = Text::of(&bytes).text.replace("\r\n", "\n");
        for (line, number) in text.trim_start_matches('\u{feff}').split(['\n', '\r']).zip(1..) {
            let entry = line.split_once('#').map_or(line, |(entry, _)| entry);
            match entry.split_whitespace().collect::<Vec<_>>()[..] {
                [] => {}
                [before, after] if is_hash(before) && is_hash(after) => {
                    steps.insert([before, after].map(str::to_ascii_lowercase), number);
                }
                _ => {
                    let problem = format!(
                        "line {number} is not the two hashes of a step, as --write-known gives them"
                    );
                    return Err(TraceError::invalid(path, problem));
                }
            }
        }
        Ok(Self { path: path.to_owned(), steps })
    }

    /// Marks the `unknown` steps that it lists. Gives a note on each entry that was of no use.
    pub fn mark<'a>(&self, reports: impl Iterator<Item = &'a mut TraceReport>) -> Vec<String> {
        let mut verdicts = BTreeMap::new();
        for step in reports.flat_map(|report| &mut report.steps) {
            if let Some(&line) = self.steps.get(&step.hashes) {
                step.known = step.verdict == Verdict::Unknown;
                verdicts.insert(line, step.verdict);
            }
        }
        let mut lines: Vec<usize> = self.steps.values().copied().collect();
        lines.sort_unstable();
        let note = |line: usize| {
            let remark = match verdicts.get(&line) {
                Some(Verdict::Unknown) => return None,
                Some(Verdict::Proved) => "is no longer needed, since its step is proved",
                Some(Verdict::Refuted) => "does not count, since its step is refuted",
                None => "is no longer needed for these traces, since no step has its snapshots",
            };
            Some(format!("{}: the entry on line {line} {remark}", self.path.display()))
        };
        lines.into_iter().filter_map(note).collect()
    }

    pub fn write<'a>(
        path: &Path,
        reports: impl Iterator<Item = &'a TraceReport>,
    ) -> Result<(), TraceError> {
        let steps =
            reports.flat_map(|report| &report.steps).filter(|it| it.verdict == Verdict::Unknown);
        let lines = steps.map(|step| {
            let name = step.after.to_string_lossy().replace(char::is_control, "\u{fffd}");
            format!("{} # {name}\n", step.hashes.join(" "))
        });
        let text: String = [HEADER.to_owned()].into_iter().chain(lines).collect();
        spare_picture(path)?;
        Ok(atomic::write(path, text.as_bytes())?)
    }
}

#[test]
fn a_list_may_have_any_line_ends() {
    let (file, hash) = (tempfile::NamedTempFile::new().unwrap(), "0".repeat(64));
    for end in ["\n", "\r\n", "\r"] {
        std::fs::write(&file, format!("# looked at{end}{hash} {hash}{end}")).unwrap();
        assert!(Known::read(file.path()).unwrap().steps.into_values().eq([2]), "{end:?}");
    }
}
