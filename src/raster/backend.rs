//! What Skia draws with.

use skia_safe::{ColorType, Surface};

#[cfg(feature = "graphite")]
use super::graphite::Graphite;
use super::{Area, Image, RasterError};
#[cfg(any(feature = "gl", feature = "vulkan"))]
use super::{ganesh::Ganesh, gpu::StartError};

pub enum Backend {
    Cpu,
    #[cfg(any(feature = "gl", feature = "vulkan"))]
    Ganesh(Ganesh),
    #[cfg(feature = "graphite")]
    Graphite(Graphite),
}

impl Backend {
    #[cfg(feature = "gl")]
    pub fn gl() -> Result<Self, StartError> {
        super::gl::start().map(Self::Ganesh)
    }

    #[cfg(feature = "vulkan")]
    pub fn vulkan() -> Result<Self, StartError> {
        super::vulkan::start().map(Self::Ganesh)
    }

    #[cfg(feature = "graphite")]
    pub fn graphite() -> Result<Self, StartError> {
        Graphite::start().map(Self::Graphite)
    }

    pub fn name(&self) -> String {
        match self {
            Self::Cpu => "CPU".into(),
            #[cfg(any(feature = "gl", feature = "vulkan"))]
            Self::Ganesh(ganesh) => format!("Ganesh on {}", ganesh.driver),
            #[cfg(feature = "graphite")]
            Self::Graphite(graphite) => format!("Graphite on {}", graphite.driver),
        }
    }

    /// The part of an area that one surface can hold.
    pub fn fit(&self, area: Area) -> Area {
        let side = match self {
            Self::Cpu => i32::MAX,
            #[cfg(any(feature = "gl", feature = "vulkan"))]
            Self::Ganesh(ganesh) => ganesh.context.max_render_target_size(),
            #[cfg(feature = "graphite")]
            Self::Graphite(graphite) => graphite.max_side(),
        };
        let cropped = area.cropped || area.width.max(area.height) > side;
        Area { width: area.width.min(side), height: area.height.min(side), cropped, ..area }
    }

    pub fn surface(&mut self, area: Area) -> Result<Surface, RasterError> {
        let surface = match self {
            Self::Cpu => skia_safe::surfaces::raster(&area.info(ColorType::N32), None, None),
            #[cfg(any(feature = "gl", feature = "vulkan"))]
            Self::Ganesh(ganesh) => ganesh.surface(area),
            #[cfg(feature = "graphite")]
            Self::Graphite(graphite) => graphite.surface(area),
        };
        surface.ok_or(RasterError::Surface(area.width, area.height))
    }

    /// Waits until all is drawn.
    pub fn finish(&mut self) -> Result<(), RasterError> {
        let is_drawn = match self {
            Self::Cpu => true,
            #[cfg(any(feature = "gl", feature = "vulkan"))]
            Self::Ganesh(ganesh) => !ganesh.context.flush_submit_and_sync_cpu().abandoned(),
            #[cfg(feature = "graphite")]
            Self::Graphite(graphite) => graphite.finish(),
        };
        if is_drawn { Ok(()) } else { Err(RasterError::Drawing(self.name())) }
    }

    /// `surface` is the one that it made for `area`.
    pub fn read(&mut self, surface: &mut Surface, area: Area) -> Result<Image, RasterError> {
        self.finish()?;
        let (width, height) = (area.width as usize, area.height as usize);
        let (mut pixels, info) = (vec![[0; 4]; width * height], area.info(ColorType::RGBA8888));
        let is_read = match self {
            #[cfg(feature = "graphite")]
            Self::Graphite(graphite) => graphite.read(surface, &mut pixels),
            _ => surface.read_pixels(&info, pixels.as_flattened_mut(), width * 4, (0, 0)),
        };
        if is_read {
            Ok(Image { width, height, pixels })
        } else {
            Err(RasterError::Drawing(self.name()))
        }
    }
}
