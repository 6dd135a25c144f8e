//! What Skia draws with.

use skia_safe::Surface;

#[cfg(any(feature = "gl", feature = "vulkan"))]
use super::ganesh::{Ganesh, GaneshError};
use super::{Area, RasterError};

pub enum Backend {
    Cpu,
    #[cfg(any(feature = "gl", feature = "vulkan"))]
    Ganesh(Ganesh),
}

impl Backend {
    #[cfg(feature = "gl")]
    pub fn gl() -> Result<Self, GaneshError> {
        super::gl::start().map(Self::Ganesh)
    }

    #[cfg(feature = "vulkan")]
    pub fn vulkan() -> Result<Self, GaneshError> {
        super::vulkan::start().map(Self::Ganesh)
    }

    pub fn name(&self) -> String {
        match self {
            Self::Cpu => "CPU".into(),
            #[cfg(any(feature = "gl", feature = "vulkan"))]
            Self::Ganesh(ganesh) => format!("Ganesh on {}", ganesh.driver),
        }
    }

    /// The part of an area that one surface can hold.
    pub fn fit(&self, area: Area) -> Area {
        let side = match self {
            Self::Cpu => i32::MAX,
            #[cfg(any(feature = "gl", feature = "vulkan"))]
            Self::Ganesh(ganesh) => ganesh.context.max_render_target_size(),
        };
        let cropped = area.cropped || area.width.max(area.height) > side;
        Area { width: area.width.min(side), height: area.height.min(side), cropped, ..area }
    }

    pub fn surface(&mut self, area: Area) -> Result<Surface, RasterError> {
        let surface = match self {
            Self::Cpu => {
                skia_safe::surfaces::raster(&area.info(skia_safe::ColorType::N32), None, None)
            }
            #[cfg(any(feature = "gl", feature = "vulkan"))]
            Self::Ganesh(ganesh) => ganesh.surface(area),
        };
        surface.ok_or(RasterError::Surface(area.width, area.height))
    }
}
