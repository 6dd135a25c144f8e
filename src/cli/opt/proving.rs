//! `muskv opt --prove`: each input gets a temporary trace, whose last snapshot is the result.
//!
//! The trace starts with the input's own bytes, and its last file is delivered as it is, so muskv's
//! writer lies wholly inside the proof.

use std::path::{Path, PathBuf};

use muskv_judge::Hash;

use super::{Arguments, Delivered, Job, Tally};
use crate::cli::results::table;
use crate::cli::{Outcome, Status, input, terminal};
use crate::prove::TraceReport;
use crate::system::{Scratch, atomic};
use crate::trace::Recorder;

struct Traced<'a> {
    job: &'a Job,
    folder: PathBuf,
    input: Hash,
    was_gzipped: bool,
}

pub fn run(arguments: &Arguments, jobs: &[Job], tally: &mut Tally) -> Outcome<()> {
    if arguments.selection().passes.is_empty() {
        return Err("--passes none makes no step, so there is nothing for --prove to check".into());
    }
    let scratch = Scratch::new()?;
    let traced = trace(arguments, jobs, scratch.path(), tally);
    deliver_proved(arguments, &traced, tally)
}

fn trace<'a>(
    arguments: &Arguments,
    jobs: &'a [Job],
    root: &Path,
    tally: &mut Tally,
) -> Vec<Traced<'a>> {
    let (selection, mut traced) = (arguments.selection(), Vec::new());
    let mut recorder = Recorder::new(root, &selection, &[]);
    for job in jobs {
        match record(arguments, job, &mut recorder) {
            Ok(one) => traced.push(one),
            Err(error) => tally.add(job, Err(error)),
        }
    }
    traced
}

fn record<'a>(arguments: &Arguments, job: &'a Job, recorder: &mut Recorder) -> Outcome<Traced<'a>> {
    let (document, bytes) = input::read_with_bytes(&job.input, arguments.prover.reading)?;
    arguments.accept(job, &document)?;
    let was_gzipped = document.was_gzipped;
    let (folder, manifest) = recorder.record(&job.input, document)?;
    atomic::write(&folder.join(manifest.source.snapshot), &bytes)?;
    Ok(Traced { job, folder, input: Hash::of(&bytes), was_gzipped })
}

fn deliver_proved(arguments: &Arguments, traced: &[Traced], tally: &mut Tally) -> Outcome<()> {
    let folders = traced.iter().map(|it| Ok(it.folder.clone())).collect();
    for (one, result) in traced.iter().zip(arguments.prover.prove_found(folders)?) {
        match result {
            Ok(report) if report.is_proved() => {
                tally.add(one.job, deliver(arguments, one, &report))
            }
            Ok(report) => {
                let report = TraceReport { path: one.job.input.clone(), ..report };
                terminal::print_to_stderr(&table::render(&[&report], true));
                tally.fail(Some(one.job), Status::Unproved);
            }
            Err(error) => tally.add(one.job, Err(format!("{}: {error}", one.job.name()).into())),
        }
    }
    Ok(())
}

fn deliver(arguments: &Arguments, traced: &Traced, report: &TraceReport) -> Outcome<Delivered> {
    let (first, last) = (&report.steps[0], &report.steps[report.steps.len() - 1]);
    let (result, bytes) = input::read_with_bytes(&last.after, arguments.prover.reading)?;
    let bytes = traced.job.pack(bytes, traced.was_gzipped)?;
    if !report.chain.as_ref().is_some_and(|chain| chain.leads(traced.input, Hash::of(&bytes))) {
        return Err(format!(
            "{}: the proof is not about this input and its result",
            traced.job.name()
        )
        .into());
    }
    if let Some(caveat) = report.caveat().filter(|_| report.newer_version.is_some()) {
        terminal::note(format!("{}: {caveat}", traced.job.name()));
    }
    for note in &report.notes {
        terminal::note(note.replace(&*traced.folder.to_string_lossy(), &traced.job.name()));
    }
    traced.job.write(&arguments.writer, &bytes)?;
    arguments.describe(traced.job, first.layers_before, &result)
}

#[cfg(test)]
mod tests {
    use std::fs;

    use clap::Parser;

    use super::*;
    use crate::cli::opt::job;
    use crate::file::Document;

    #[derive(Parser)]
    struct Command {
        #[command(flatten)]
        arguments: Arguments,
    }

    #[test]
    fn a_planted_bug_leaves_no_unproved_file() {
        let home = tempfile::tempdir().unwrap();
        let [out, traces] = ["out", "traces"].map(|name| home.path().join(name));
        let inputs =
            ["badge", "cards"].map(|name| format!("examples/captures/{name}__layer_0.skp"));
        let line = ["opt", &inputs[0], &inputs[1], "--prove", "-o", out.to_str().unwrap()];
        let Command { arguments } = Command::parse_from(line);
        let jobs: Vec<Job> =
            job::plan(&arguments.inputs, Some(&out), &[]).unwrap().into_iter().flatten().collect();
        let mut tally = Tally::default();
        let traced = trace(&arguments, &jobs, &traces, &mut tally);

        // The last pass loses the last draw of the first picture.
        let manifest = crate::trace::Manifest::read(&traced[0].folder).unwrap().unwrap();
        let last = traced[0].folder.join(manifest.snapshots().last().unwrap());
        let mut document = Document::read(&last, Default::default()).unwrap();
        let commands = &mut document.picture.commands;
        let is_draw = |command: &_| matches!(command, crate::picture::Command::Draw { .. });
        commands.remove(commands.iter().rposition(is_draw).unwrap());
        fs::write(last, document.to_bytes()).unwrap();

        deliver_proved(&arguments, &traced, &mut tally).unwrap();
        assert_eq!(
            (tally.status, tally.failed),
            (Some(Status::Unproved), vec![inputs[0].clone().into()])
        );
        let written = crate::system::visible_entries(&out).unwrap();
        assert_eq!(written, [out.join("cards__layer_0.skp")]);
    }

    #[test]
    fn a_proved_trace_of_another_picture_delivers_nothing() {
        let home = tempfile::tempdir().unwrap();
        let [input, out, traces] = ["in.json", "out.json", "traces"].map(|it| home.path().join(it));
        fs::copy("tests/fixtures/trace-v1/src.json", &input).unwrap();
        let line = ["opt", input.to_str().unwrap(), "--prove", "-o", out.to_str().unwrap()];
        let Command { arguments } = Command::parse_from(line);
        let jobs: Vec<Job> =
            job::plan(&arguments.inputs, Some(&out), &[]).unwrap().into_iter().flatten().collect();
        let mut tally = Tally::default();
        let traced = trace(&arguments, &jobs, &traces, &mut tally);

        let manifest = crate::trace::Manifest::read(&traced[0].folder).unwrap().unwrap();
        for snapshot in manifest.snapshots() {
            fs::write(traced[0].folder.join(snapshot), "{\"commands\":[]}").unwrap();
        }
        deliver_proved(&arguments, &traced, &mut tally).unwrap();
        assert_eq!((tally.status, out.exists()), (Some(Status::Trouble), false));
    }

    #[test]
    fn the_proof_runs_from_the_inputs_bytes_to_the_delivered_ones() {
        let home = tempfile::tempdir().unwrap();
        let [input, out, traces] = ["in.json", "out.json", "traces"].map(|it| home.path().join(it));
        // muskv's writer would spell neither file this way.
        let given = "warning: none\n{\"commands\":[]}";
        let proved = "{ \"commands\" : [ ] }";
        fs::write(&input, given).unwrap();
        let line = ["opt", input.to_str().unwrap(), "--prove", "-o", out.to_str().unwrap()];
        let Command { arguments } = Command::parse_from(line);
        let jobs: Vec<Job> =
            job::plan(&arguments.inputs, Some(&out), &[]).unwrap().into_iter().flatten().collect();
        let mut tally = Tally::default();
        let traced = trace(&arguments, &jobs, &traces, &mut tally);

        let folder = &traced[0].folder;
        assert_eq!(fs::read_to_string(folder.join("src.json")).unwrap(), given);
        let manifest = crate::trace::Manifest::read(folder).unwrap().unwrap();
        fs::write(folder.join(manifest.snapshots().last().unwrap()), proved).unwrap();
        deliver_proved(&arguments, &traced, &mut tally).unwrap();
        assert_eq!(fs::read_to_string(out).unwrap(), proved);
    }
}
