//! Skia's older GPU back end, on either graphics interface.

use skia_safe::gpu::{self, Budgeted, DirectContext};
use skia_safe::{ColorType, Surface};

use super::Area;

/// For the thread that made it.
pub struct Ganesh {
    pub context: DirectContext,
    /// The interface, and the driver's name for itself, which tells a GPU from software.
    pub driver: String,
}

impl Ganesh {
    pub fn surface(&mut self, area: Area) -> Option<Surface> {
        self.context.free_gpu_resources();
        let info = area.info(ColorType::RGBA8888);
        gpu::surfaces::render_target(
            &mut self.context,
            Budgeted::No,
            &info,
            None,
            None,
            None,
            None,
            None,
        )
    }
}
