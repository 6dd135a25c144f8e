//! What Skia draws on while it is timed.

use std::time::{Duration, Instant};

use skia_safe::Surface;

use crate::raster::{Area, RasterError, Scene};

pub enum Backend {
    Cpu,
    #[cfg(feature = "gl")]
    Gl(Box<super::gl::Context>),
}

impl Backend {
    #[cfg(feature = "gl")]
    pub fn gl() -> Result<Self, super::gl::GlError> {
        super::gl::Context::new().map(Box::new).map(Self::Gl)
    }

    pub fn name(&self) -> String {
        match self {
            Self::Cpu => "CPU".into(),
            #[cfg(feature = "gl")]
            Self::Gl(context) => format!("Ganesh on OpenGL, {}", context.renderer),
        }
    }

    pub(super) fn fit(&self, area: Area) -> Area {
        match self {
            Self::Cpu => area,
            #[cfg(feature = "gl")]
            Self::Gl(context) => {
                let side = context.ganesh.max_render_target_size();
                let cropped = area.cropped || area.width.max(area.height) > side;
                Area { width: area.width.min(side), height: area.height.min(side), cropped, ..area }
            }
        }
    }

    pub(super) fn target(&mut self, area: Area) -> Result<Target, RasterError> {
        // With the usual 32 MB, a page of images would time its decoders.
        skia_safe::graphics::set_resource_cache_total_bytes_limit(1 << 30);
        skia_safe::graphics::purge_all_caches();
        match self {
            Self::Cpu => area.surface().map(Target),
            #[cfg(feature = "gl")]
            Self::Gl(context) => context.surface(area).map(Target),
        }
    }
}

pub struct Target(Surface);

impl Target {
    /// Includes waiting for the GPU to finish each drawing.
    pub fn time(&mut self, scene: &Scene, area: Area, loops: u32) -> Duration {
        let start = Instant::now();
        for _ in 0..loops {
            scene.play(self.0.canvas(), area);
            #[cfg(feature = "gl")]
            if let Some(mut ganesh) = self.0.direct_context() {
                ganesh.flush_submit_and_sync_cpu();
            }
        }
        start.elapsed()
    }
}
