//! The arguments of the commands that need Skia, which every build has so that it can show help.

use std::path::PathBuf;
use std::time::Duration;

use crate::cli::options::{PassOptions, ProverOptions, Screens};
use crate::file::Reading;

/// Draw a picture as a PNG [needs the `skia` feature]
#[derive(clap::Args)]
#[command(after_help = "Examples:
  muskv render site.skp -o site.png
  muskv render site.skp -o top.png --area 0,0,1280,720")]
pub struct Render {
    pub file: PathBuf,
    /// The PNG to write [default: the file's stem with .png, in the current folder]
    #[arg(short, long, value_name = "PNG")]
    pub output: Option<PathBuf>,
    /// The part to draw [default: the picture's cull]
    #[arg(long, value_name = "LEFT,TOP,RIGHT,BOTTOM", value_parser = edges)]
    #[arg(allow_hyphen_values = true)]
    pub area: Option<[f32; 4]>,
    #[command(flatten)]
    pub drawing: Drawing,
    #[command(flatten)]
    pub reading: Reading,
}

/// Compare two pictures' pixels; exit 1 if they differ beyond anti-aliasing [needs the `skia` feature]
#[derive(clap::Args)]
#[command(after_help = "Example:\n  muskv diff old.skp new.skp -o diff.png")]
pub struct Diff {
    pub before: PathBuf,
    pub after: PathBuf,
    /// Write before, difference and after side by side
    #[arg(short, long, value_name = "PNG")]
    pub output: Option<PathBuf>,
    /// Print the result as JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub drawing: Drawing,
    #[command(flatten)]
    pub reading: Reading,
}

/// Time drawing before and after optimizing, and the optimizer itself [needs the `skia` feature]
#[derive(clap::Args)]
#[command(after_help = "Examples:
  muskv bench captures/
  muskv bench site.skp --passes paper --backend gl --json")]
pub struct Bench {
    /// Pictures, folders of them, or .mskp documents
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    #[command(flatten)]
    pub passes: PassOptions,
    #[command(flatten)]
    pub timing: Timing,
    /// Print the result as JSON
    #[arg(long)]
    pub json: bool,
    #[command(flatten)]
    pub screens: Screens,
    #[command(flatten)]
    pub reading: Reading,
}

/// Prove, draw and time traces, and write the results as one HTML page [needs the `skia` feature]
#[derive(clap::Args)]
#[command(after_help = "Example:\n  muskv report traces/ -o report.html")]
pub struct Report {
    /// Trace folders, or folders with traces anywhere below them
    #[arg(required = true, value_name = "DIR")]
    pub folders: Vec<PathBuf>,
    /// The page to write
    #[arg(short, long, value_name = "HTML", default_value = "report.html")]
    pub output: PathBuf,
    /// Time the passes as `--loose` runs them [default: as trace.json says]
    #[arg(long)]
    pub loose: bool,
    #[command(flatten)]
    pub timing: Timing,
    #[command(flatten)]
    pub prover: ProverOptions,
}

#[derive(clap::Args)]
pub struct Drawing {
    /// What to draw with
    #[arg(long, value_enum, default_value_t = Backend::Cpu)]
    pub backend: Backend,
}

#[derive(clap::Args)]
pub struct Timing {
    #[command(flatten)]
    pub drawing: Drawing,
    /// How long to time each picture; a slow one still gets --rounds
    #[arg(long, value_name = "SECONDS", default_value = "1", value_parser = seconds)]
    pub budget: Duration,
    /// The fewest rounds of interleaved drawing for each picture
    #[arg(long, value_name = "N", default_value_t = 5, value_parser = clap::value_parser!(u16).range(1..))]
    pub rounds: u16,
}

#[derive(Clone, Copy, clap::ValueEnum)]
pub enum Backend {
    Cpu,
    /// Ganesh on OpenGL, through EGL [needs the `gl` feature]
    Gl,
    /// Ganesh on Vulkan [needs the `vulkan` feature]
    Vulkan,
    /// Graphite on Vulkan [needs the `graphite` feature]
    Graphite,
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (0.0..=86_400.0).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("expected from 0 to 86400 seconds")
}

fn edges(text: &str) -> Result<[f32; 4], &'static str> {
    let numbers: Option<Vec<f32>> = text.split(',').map(|edge| edge.trim().parse().ok()).collect();
    match numbers.as_deref() {
        Some(&[left, top, right, bottom]) if left < right && top < bottom => {
            Ok([left, top, right, bottom])
        }
        _ => Err("expected four numbers, with left below right and top below bottom"),
    }
}
