//! Where each result of `opt` goes.

use std::collections::{HashMap, HashSet};
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use flate2::Compression;
use flate2::write::GzEncoder;

use crate::cli::Outcome;
use crate::cli::input::{self, is_stream};
use crate::cli::terminal::{self, plain};
use crate::file::{Format, pages};
use crate::system::{FileContext, atomic};
use crate::trace::{self, Ignore};

pub struct Job {
    pub input: PathBuf,
    output: Option<PathBuf>,
}

/// One input that cannot be placed does not stop the rest.
pub fn plan(
    inputs: &[PathBuf],
    output: Option<&Path>,
    ignored: &[Ignore],
) -> Outcome<Vec<Outcome<Job>>> {
    let names_folder = |path: &Path| {
        !is_stream(path) && (path.is_dir() || path.as_os_str().as_encoded_bytes().ends_with(b"/"))
    };
    let is_document = |path: &Path| !is_stream(path) && pages::is_document(path);
    if let [input] = inputs
        && !names_folder(input)
        && !is_document(input)
        && !ignored.iter().any(|pattern| pattern.matches(input))
        && !output.is_some_and(names_folder)
    {
        return Ok(vec![Ok(Job { input: input.clone(), output: output.map(Path::to_owned) })]);
    }
    if inputs.iter().any(|input| is_stream(input)) {
        return Err("standard input must be the only input, and its output a file or -".into());
    }
    let is_file = |path: &&Path| match path.exists() {
        _ if is_stream(path) => true,
        true => !path.is_dir(),
        false => !names_folder(path) && path.extension().is_some_and(|it| it == "mskp"),
    };
    if let Some(file) = output.filter(is_file) {
        let file = file.display();
        return Err(format!(
            "{file} is no folder, which -o needs for a folder, the pages of an .mskp, or several files"
        )
        .into());
    }
    let real_output = output.map(real);
    let mut jobs: Vec<Outcome<Job>> = Vec::new();
    for found in trace::pictures(inputs, ignored) {
        let input = match found {
            Ok(input) => input,
            Err(error) => {
                jobs.push(Err(error.into()));
                continue;
            }
        };
        let given = inputs.iter().find(|given| input.starts_with(given)).unwrap_or(&input);
        // A page goes where its document would.
        let file = pages::document_of(&input).unwrap_or(&input);
        let below = file.strip_prefix(given).ok().filter(|_| given != file);
        let is_earlier_result = below.zip(real_output.as_ref()).is_some_and(|(_, output)| {
            real(file).starts_with(output) && !real(given).starts_with(output)
        });
        let subfolder = below.and_then(Path::parent).unwrap_or("".as_ref());
        let name = input.file_name().unwrap_or_default();
        let output = output.map(|folder| folder.join(subfolder).join(name));
        jobs.extend((!is_earlier_result).then(|| Ok(Job { input, output })));
    }
    Ok(without_clashes(jobs))
}

/// With its links resolved, as far as it exists.
fn real(path: &Path) -> PathBuf {
    path.canonicalize().or_else(|_| std::path::absolute(path)).unwrap_or_else(|_| path.to_owned())
}

fn without_clashes(jobs: Vec<Outcome<Job>>) -> Vec<Outcome<Job>> {
    let inputs: HashSet<PathBuf> = jobs.iter().flatten().map(|job| real(&job.input)).collect();
    let mut writers = HashMap::<PathBuf, usize>::new();
    for output in jobs.iter().flatten().filter_map(|job| job.output.as_deref()) {
        *writers.entry(real(output)).or_default() += 1;
    }
    let check = |job: Job| {
        let Some(output) = &job.output else { return Ok(job) };
        let clash = match real(output) {
            target if writers[&target] > 1 => "where another result goes too",
            target if inputs.contains(&target) && target != real(&job.input) => {
                "which is another input"
            }
            _ => return Ok(job),
        };
        Err(format!("{} would be written to {}, {clash}", job.name(), output.display()).into())
    };
    jobs.into_iter().map(|job| job.and_then(check)).collect()
}

/// The format that a file's name claims, and whether it claims to be gzipped.
fn claims(path: &Path) -> (Option<Format>, bool) {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let unzipped = name.strip_suffix(".gz");
    let ends_in =
        |format: &Format| unzipped.unwrap_or(&name).ends_with(&format!(".{}", format.extension()));
    ([Format::Skp, Format::Json].into_iter().find(ends_in), unzipped.is_some())
}

impl Job {
    pub fn name(&self) -> String {
        plain(input::name(&self.input).display())
    }

    /// Whether a result in this format may be written.
    pub fn check(&self, format: Format) -> Outcome<()> {
        let Some(output) = &self.output else { return Ok(()) };
        let claimed = claims(output).0;
        let problem = if is_stream(output) {
            let is_garble = format == Format::Skp && io::stdout().is_terminal();
            is_garble.then_some("an .skp is binary, and standard output is a terminal")
        } else if output.metadata().is_ok_and(|file| file.permissions().readonly()) {
            Some("it is read-only")
        } else if claimed.is_some_and(|it| it != format) && real(output) != real(&self.input) {
            Some(match format {
                Format::Skp => {
                    "the result is an .skp, as its input is. `muskv dump` makes JSON of it"
                }
                Format::Json => {
                    "the result is JSON, as its input is. Give it a name that ends in .json"
                }
            })
        } else {
            None
        };
        problem.map_or(Ok(()), |it| Err(format!("cannot write {}: {it}", output.display()).into()))
    }

    /// The bytes of the result's file: gzipped if the output's name or the input calls for it.
    pub fn pack(&self, bytes: Vec<u8>, was_gzipped: bool) -> Outcome<Vec<u8>> {
        let Some(output) = &self.output else { return Ok(bytes) };
        let (format, is_named_gz) = claims(output);
        // From `a.skp.gz` to `b.skp` asks for the plain file.
        let drops_gz = format.is_some() && claims(&self.input).1;
        if is_named_gz || (was_gzipped && !drops_gz) {
            return Ok(gzip(&bytes).or_cannot("compress", output)?);
        }
        Ok(bytes)
    }

    /// Writes these very bytes.
    pub fn write(&self, writer: &atomic::Writer, bytes: &[u8]) -> Outcome<()> {
        match &self.output {
            None => Ok(()),
            Some(output) if is_stream(output) => Ok(terminal::print(bytes)?),
            Some(output) => Ok(writer.write(output, bytes)?),
        }
    }
}

fn gzip(bytes: &[u8]) -> io::Result<Vec<u8>> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes)?;
    encoder.finish()
}
