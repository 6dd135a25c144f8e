//! Reads what a Lean process printed. Nothing else decides that a theorem is proved.

use std::process::Output;

use serde::Deserialize;

const ALLOWED_AXIOMS: [&str; 3] = ["propext", "Quot.sound", "Classical.choice"];

/// Why a run of Lean proved nothing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    /// Lean reported an error in the proof.
    Rejected(String),
    TimedOut,
    /// Lean reached its limit on memory or on recursion.
    Exhausted(String),
    /// Lean was killed, or ended without saying why.
    Crashed(String),
    /// Lean ended well, but a list of axioms is missing or has one that is not allowed.
    Axioms(String),
}

/// The wording only chooses between failures.
impl Failure {
    /// Lean reported this about a declaration.
    pub fn of_error(text: &str) -> Self {
        Self::exhaustion(text).unwrap_or_else(|| Self::Rejected(shortened(text)))
    }

    /// Lean ended early, with these last words.
    pub fn of_abort(text: &str) -> Self {
        let failure = Self::exhaustion(text).unwrap_or_else(|| Self::Crashed(shortened(text)));
        match (failure, crate::system::process::address_space_limit()) {
            (Self::Exhausted(words) | Self::Crashed(words), Some(bytes)) => {
                Self::Exhausted(format!(
                    "`ulimit -v` allows only {} MB of address space: raise or lift that limit\n{words}",
                    bytes >> 20
                ))
            }
            (failure, _) => failure,
        }
    }

    /// An error outside every proof is no mismatch.
    pub fn before_comparing(self) -> Self {
        match self {
            Self::Rejected(error) => Self::Crashed(format!("outside the proofs: {error}")),
            other => other,
        }
    }

    fn exhaustion(text: &str) -> Option<Self> {
        const PHRASES: [&str; 8] = [
            "excessive memory",
            "out of memory",
            "bad_alloc",
            "cannot allocate memory",
            "stack overflow",
            "deep recursion",
            "maximum recursion",
            "deterministic",
        ];
        let has_phrase =
            |line: &&str| PHRASES.iter().any(|phrase| line.to_lowercase().contains(phrase));
        let line = text.lines().find(has_phrase)?;
        Some(Self::Exhausted(shortened(line.trim().trim_start_matches("what():"))))
    }
}

#[derive(Deserialize)]
struct Message {
    severity: String,
    data: String,
}

fn messages(output: &Output) -> impl Iterator<Item = Message> {
    output.stdout.split(|&byte| byte == b'\n').filter_map(|line| serde_json::from_slice(line).ok())
}

/// Requires that `lean --json` ended in time, with status 0 and no error.
pub fn clean(output: Option<Output>) -> Result<Output, Failure> {
    let output = output.ok_or(Failure::TimedOut)?;
    let error = messages(&output).find(|message| message.severity == "error");
    let stderr = String::from_utf8_lossy(&output.stderr);
    match (output.status.code(), error.map(|error| error.data)) {
        (Some(0), None) => Ok(output),
        (Some(0 | 1), Some(error)) => Err(Failure::of_error(&error)),
        _ => Err(Failure::of_abort(&format!("{}\n{stderr}", output.status))),
    }
}

/// What Lean printed for information, such as the answers to `#print axioms`.
pub fn information(output: &Output) -> Vec<String> {
    messages(output).filter(|it| it.severity == "information").map(|it| it.data).collect()
}

/// The axioms that `#print axioms` listed for `theorem`, if all are allowed.
pub fn axioms(information: &[String], theorem: &str) -> Result<Vec<String>, Failure> {
    let subject = format!("'{theorem}' ");
    let reports: Vec<&str> =
        information.iter().filter_map(|text| Some(text.strip_prefix(&subject)?.trim())).collect();
    let missing = || Failure::Axioms(format!("Lean printed no list of axioms for {theorem}"));
    let &[report] = reports.as_slice() else { return Err(missing()) };
    if report == "does not depend on any axioms" {
        return Ok(Vec::new());
    }
    let list = report.strip_prefix("depends on axioms: [").and_then(|list| list.strip_suffix(']'));
    let axioms: Vec<&str> = list.ok_or_else(missing)?.split(',').map(str::trim).collect();
    match axioms.iter().find(|axiom| !ALLOWED_AXIOMS.contains(axiom)) {
        Some(axiom) => Err(Failure::Axioms(format!("{theorem} depends on the axiom {axiom}"))),
        None => Ok(axioms.into_iter().map(str::to_owned).collect()),
    }
}

/// A failed goal can print a whole picture.
fn shortened(text: &str) -> String {
    const CHARACTERS: usize = 1500;
    let text = text.trim();
    match text.char_indices().nth(CHARACTERS) {
        Some((end, _)) => format!("{} …", &text[..end]),
        None => text.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use std::os::unix::process::ExitStatusExt;

    use super::*;

    fn output(wait_status: i32, messages: &[(&str, &str)]) -> Output {
        let line = |(severity, data): &(&str, &str)| {
            format!("{}\n", serde_json::json!({ "severity": severity, "data": data }))
        };
        let stdout = messages.iter().map(line).collect::<String>().into_bytes();
        Output { status: ExitStatusExt::from_raw(wait_status), stdout, stderr: Vec::new() }
    }

    #[test]
    fn only_one_list_of_standard_axioms_for_that_very_theorem_counts() {
        let judge = |lines: &[&str]| {
            let messages: Vec<_> = lines.iter().map(|&line| ("information", line)).collect();
            axioms(&information(&output(0, &messages)), "t1").map(|axioms| axioms.join(" "))
        };
        let standard = "'t1' depends on axioms: [propext,\n Quot.sound]";
        assert_eq!(judge(&[standard]).unwrap(), "propext Quot.sound");
        assert_eq!(judge(&["'t1' does not depend on any axioms"]).unwrap(), "");
        for lines in [
            &[][..],
            &[standard, standard],
            &["'t10' depends on axioms: [propext]"],
            &["'t1' depends on axioms: [propext"],
            &["'t1' depends on axioms: [propext, sorryAx]"],
            &["'t1' depends on axioms: [t1]"],
        ] {
            assert!(matches!(judge(lines), Err(Failure::Axioms(_))), "{lines:?}");
        }
    }

    #[test]
    fn a_good_list_does_not_outweigh_a_bad_end() {
        let list = ("information", "'t1' does not depend on any axioms");
        let judge = |status, messages: &[_]| clean(Some(output(status, messages))).map(drop);
        assert_eq!(judge(0, &[list]), Ok(()));
        assert!(matches!(judge(9, &[list]), Err(Failure::Crashed(_))));
        assert!(matches!(judge(1 << 8, &[list]), Err(Failure::Crashed(_))));
        assert!(matches!(judge(0, &[list, ("error", "no")]), Err(Failure::Rejected(_))));
        assert_eq!(clean(None).map(drop), Err(Failure::TimedOut));
    }
}
