//! Skia's newer GPU back end, on Vulkan, through the functions of `graphite.cpp`.

use std::ffi::c_void;
use std::ptr::NonNull;

use ash::vk;
use skia_safe::Surface;
use skia_safe::wrapper::PointerWrapper;

use super::Area;
use super::gpu::StartError;
use super::vulkan::{self, Device};

type Session = NonNull<c_void>;

unsafe extern "C" {
    fn muskv_graphite_start(
        instance: vk::Instance,
        adapter: vk::PhysicalDevice,
        device: vk::Device,
        queue: vk::Queue,
        family: u32,
        of_instance: vk::PFN_vkGetInstanceProcAddr,
        of_device: vk::PFN_vkGetDeviceProcAddr,
    ) -> Option<Session>;
    fn muskv_graphite_max_side(session: Session) -> i32;
    fn muskv_graphite_surface(session: Session, width: i32, height: i32) -> *mut c_void;
    fn muskv_graphite_finish(session: Session) -> bool;
    fn muskv_graphite_read(session: Session, surface: *mut c_void, pixels: *mut [u8; 4]) -> bool;
}

/// For the thread that made it.
pub struct Graphite {
    /// It is never freed, so it outlives its surfaces.
    session: Session,
    pub driver: String,
}

impl Graphite {
    pub fn start() -> Result<Self, StartError> {
        let device = Device::open()?;
        // SAFETY: the handles belong together, and are never destroyed.
        let session = unsafe {
            muskv_graphite_start(
                device.instance.handle(),
                device.adapter,
                device.handle,
                device.queue,
                device.family,
                device.entry.static_fn().get_instance_proc_addr,
                device.instance.fp_v1_0().get_device_proc_addr,
            )
        };
        Ok(Self { session: session.ok_or_else(vulkan::refused)?, driver: device.driver })
    }

    pub fn max_side(&self) -> i32 {
        // SAFETY: the session is alive.
        unsafe { muskv_graphite_max_side(self.session) }
    }

    pub fn surface(&mut self, area: Area) -> Option<Surface> {
        // SAFETY: the session is alive, and the result is null or an SkSurface that nothing else owns.
        Surface::wrap(
            unsafe { muskv_graphite_surface(self.session, area.width, area.height) }.cast(),
        )
    }

    /// Waits until all is drawn, and says whether that worked.
    pub fn finish(&mut self) -> bool {
        // SAFETY: the session is alive.
        unsafe { muskv_graphite_finish(self.session) }
    }

    /// Of one of its own surfaces.
    pub fn read(&mut self, surface: &mut Surface, pixels: &mut [[u8; 4]]) -> bool {
        assert_eq!(surface.image_info().compute_min_byte_size(), size_of_val(pixels));
        let surface = std::ptr::from_mut(surface.inner_mut()).cast();
        // SAFETY: the session and the surface are alive, and `pixels` has room for all of it.
        unsafe { muskv_graphite_read(self.session, surface, pixels.as_mut_ptr()) }
    }
}
