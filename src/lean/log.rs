//! Reads why `lake build` failed. Lake's exit status is the same for a wrong proof and for a Lean
//! that died, so only its log tells them apart. Nothing here can make a step proved.

use std::process::Output;

use super::Failure;

#[derive(Debug, PartialEq, Eq)]
pub enum BuildFailure {
    /// Lean read the file to its end. Each error has its line, counted from 1, or 0 if it is in an import.
    Errors(Vec<(usize, Failure)>),
    Whole(Failure),
}

pub fn read(output: &Output, module: &str) -> BuildFailure {
    const LEVELS: [&str; 5] =
        ["error: ", "warning: ", "info: ", "trace: ", "Some required targets"];
    let log =
        [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes)).join("\n");
    let mut entries: Vec<String> = Vec::new();
    for line in log.lines() {
        match entries.last_mut() {
            Some(entry) if !LEVELS.iter().any(|level| line.starts_with(level)) => {
                entry.extend(["\n", line])
            }
            _ => entries.push(line.to_owned()),
        }
    }
    let located = |entry: &String| {
        let (import, rest) =
            entry.strip_prefix("error: ")?.strip_prefix(module)?.split_once(".lean:")?;
        let (line, rest) = rest.split_once(':')?;
        let line = line.parse().ok().map(|line| if import.is_empty() { line } else { 0 })?;
        Some((line, Failure::of_error(rest.split_once(": ")?.1)))
    };
    let errors: Vec<(usize, Failure)> = entries.iter().filter_map(located).collect();
    let find =
        |start: &str| entries.iter().find_map(|entry| Some(entry.strip_prefix(start)?.trim()));
    let words = find("info: stderr:").unwrap_or_default();
    let cause = match find("error: Lean exited with code ").and_then(|code| code.parse().ok()) {
        Some(1) if !errors.is_empty() => return BuildFailure::Errors(errors),
        Some(code) => format!("{}\n{words}", ending(code)),
        None => {
            let cause = find("error: ").or(log.lines().find(|line| !line.is_empty()));
            format!("`lake build` ended with {}\n{}", output.status, cause.unwrap_or_default())
        }
    };
    BuildFailure::Whole(Failure::of_abort(&cause))
}

/// How Lean ended, from the status that Lake gives for it.
pub fn ending(code: i32) -> String {
    match code {
        129..=192 => format!("Lean was ended by signal {}", code - 128),
        _ => format!("Lean ended with status {code}"),
    }
}
