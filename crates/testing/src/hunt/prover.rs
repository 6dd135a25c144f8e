//! Asks any release of muskv what it proves, without its second opinion from Skia.

use std::io::{self, Error};
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::Value;

use super::case::Case;
use super::pixels::Strength;

pub struct Prover {
    program: PathBuf,
    /// Those that this release has.
    flags: Vec<&'static str>,
}

impl Prover {
    pub fn new(program: &Path) -> io::Result<Self> {
        let mut prover = Self { program: program.to_owned(), flags: Vec::new() };
        let help = String::from_utf8_lossy(&prover.prove(Path::new("--help"))?.stdout).into_owned();
        // A release without `--no-pixels` draws a proved step only on request.
        let wanted = ["--json", "--jobs=1", "--tactic=checker", "--no-pixels"].into_iter();
        prover.flags = wanted
            .filter(|flag| flag.split('=').next().is_some_and(|it| help.contains(it)))
            .collect();
        match prover.flags.contains(&"--json") {
            true => Ok(prover),
            false => Err(prover.error("it has no command `prove --json`")),
        }
    }

    fn prove(&self, argument: &Path) -> io::Result<Output> {
        let output =
            Command::new(&self.program).arg("prove").args(&self.flags).arg(argument).output();
        output.map_err(|cause| self.error(&cause.to_string()))
    }

    fn error(&self, cause: &str) -> Error {
        Error::other(format!("{}: {cause}", self.program.display()))
    }

    /// All in one run. A pair that muskv refuses to read, or on which Lean gives up, is not proved.
    pub fn ask(&self, cases: &[&Case]) -> io::Result<Vec<Strength>> {
        if cases.is_empty() {
            return Ok(Vec::new());
        }
        let home = tempfile::tempdir()?;
        // If this one does not prove, muskv does not work, and finding nothing would mean nothing.
        let control = Case::new(Vec::new());
        for (number, case) in cases.iter().copied().chain([&control]).enumerate() {
            case.write(&home.path().join(format!("pair{number}")))?;
        }
        let output = self.prove(home.path())?;
        let report: Value = serde_json::from_slice(&output.stdout).unwrap_or_default();
        let mut strengths = vec![Strength::None; cases.len() + 1];
        for trace in report["traces"].as_array().into_iter().flatten() {
            let number =
                trace["path"].as_str().and_then(|it| it.rsplit_once("pair")?.1.parse().ok());
            let strength = number.and_then(|number: usize| strengths.get_mut(number));
            let step = &trace["steps"][0];
            // The first release has one guarantee, which is the loose one.
            *strength.ok_or_else(|| self.error("it reports on an unknown trace"))? =
                match (step["verdict"].as_str(), step["guarantee"].as_str()) {
                    (Some("proved"), Some("exact")) => Strength::Exact,
                    (Some("proved"), _) => Strength::Loose,
                    _ => Strength::None,
                };
        }
        if strengths.pop() == Some(Strength::None) {
            let said = String::from_utf8_lossy(&output.stderr);
            let last = said.lines().last().unwrap_or_default();
            return Err(self.error(&format!(
                "it does not prove a picture equal to itself ({}): {last}",
                output.status
            )));
        }
        Ok(strengths)
    }
}
