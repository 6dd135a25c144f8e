//! Reads the axioms that `lean --json` lists.

use std::process::Output;

use serde::Deserialize;

const ALLOWED_AXIOMS: [&str; 3] = ["propext", "Quot.sound", "Classical.choice"];

#[derive(Deserialize)]
struct Message {
    severity: String,
    data: String,
}

/// What Lean printed for information, if it ended with status 0 and no error. Else its first error.
pub fn information(output: &Output) -> Result<Vec<String>, Option<String>> {
    let with_severity = |severity: &'static str| {
        let lines = output.stdout.split(|&byte| byte == b'\n');
        let messages = lines.filter_map(|line| serde_json::from_slice::<Message>(line).ok());
        messages.filter(move |message| message.severity == severity).map(|message| message.data)
    };
    match with_severity("error").next() {
        None if output.status.success() => Ok(with_severity("information").collect()),
        error => Err(error),
    }
}

/// The axioms that `#print axioms` listed for `theorem`, if all are allowed.
pub fn axioms(information: &[String], theorem: &str) -> Result<Vec<String>, String> {
    let subject = format!("'{theorem}' ");
    let reports: Vec<&str> =
        information.iter().filter_map(|text| Some(text.strip_prefix(&subject)?.trim())).collect();
    let missing = || format!("Lean printed no list of axioms for {theorem}");
    let &[report] = reports.as_slice() else { return Err(missing()) };
    if report == "does not depend on any axioms" {
        return Ok(Vec::new());
    }
    let list = report.strip_prefix("depends on axioms: [").and_then(|list| list.strip_suffix(']'));
    let axioms: Vec<&str> = list.ok_or_else(missing)?.split(',').map(str::trim).collect();
    match axioms.iter().find(|axiom| !ALLOWED_AXIOMS.contains(axiom)) {
        Some(axiom) => Err(format!("{theorem} depends on the axiom {axiom}")),
        None => Ok(axioms.into_iter().map(str::to_owned).collect()),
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
            axioms(&information(&output(0, &messages)).unwrap(), "t1")
                .map(|axioms| axioms.join(" "))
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
            assert!(judge(lines).is_err(), "{lines:?}");
        }
    }

    #[test]
    fn a_good_list_does_not_outweigh_a_bad_end() {
        let list = ("information", "'t1' does not depend on any axioms");
        let judge = |status, messages: &[_]| information(&output(status, messages)).map(drop);
        assert_eq!(judge(0, &[list]), Ok(()));
        assert_eq!(judge(9, &[list]), Err(None));
        assert_eq!(judge(1 << 8, &[list]), Err(None));
        assert_eq!(judge(0, &[list, ("error", "no")]), Err(Some("no".to_owned())));
    }
}
