//! The commands that draw, time and record pictures.

mod arguments;
#[cfg(feature = "skia")]
mod bench;
mod capture;
#[cfg(feature = "skia")]
mod draw;
#[cfg(feature = "skia")]
mod report;

use super::Outcome;
#[cfg(feature = "skia")]
use crate::raster::Backend;

#[derive(clap::Subcommand)]
pub enum Command {
    Render(arguments::Render),
    Diff(arguments::Diff),
    Bench(arguments::Bench),
    Report(arguments::Report),
    Capture(capture::Arguments),
}

impl Command {
    pub fn run(self) -> Outcome {
        match self {
            Self::Capture(arguments) => capture::run(arguments),
            #[cfg(feature = "skia")]
            Self::Render(arguments) => draw::render(arguments),
            #[cfg(feature = "skia")]
            Self::Diff(arguments) => draw::diff(arguments),
            #[cfg(feature = "skia")]
            Self::Bench(arguments) => bench::run(arguments),
            #[cfg(feature = "skia")]
            Self::Report(arguments) => report::run(arguments),
            #[cfg(not(feature = "skia"))]
            _ => Err(lacks("skia").into()),
        }
    }
}

#[cfg(feature = "skia")]
impl arguments::Drawing {
    fn start(&self) -> Outcome<Backend> {
        match self.backend {
            arguments::Backend::Cpu => Ok(Backend::Cpu),
            #[cfg(feature = "gl")]
            arguments::Backend::Gl => Ok(Backend::gl()?),
            #[cfg(not(feature = "gl"))]
            arguments::Backend::Gl => Err(lacks("gl").into()),
            #[cfg(feature = "vulkan")]
            arguments::Backend::Vulkan => Ok(Backend::vulkan()?),
            #[cfg(not(feature = "vulkan"))]
            arguments::Backend::Vulkan => Err(lacks("vulkan").into()),
            #[cfg(feature = "graphite")]
            arguments::Backend::Graphite => Ok(Backend::graphite()?),
            #[cfg(not(feature = "graphite"))]
            arguments::Backend::Graphite => Err(lacks("graphite").into()),
        }
    }
}

#[cfg(not(all(feature = "gl", feature = "graphite")))]
fn lacks(feature: &str) -> String {
    let install = format!("cargo install --path . --features {feature}");
    let how = match feature {
        "graphite" => format!("scripts/with-skia {install}"),
        _ => format!(
            "{install}\n\
             Where Skia's binaries cannot be downloaded, put `scripts/with-skia` before that command."
        ),
    };
    format!(
        "this needs a muskv built with the `{feature}` feature. In its source folder, run\n{how}"
    )
}
