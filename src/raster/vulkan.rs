//! A Vulkan device with no window, and Ganesh on it.

use std::ffi::c_void;

use ash::vk::{self, Handle};
use skia_safe::gpu::{self, vk::GetProcOf};

use super::ganesh::Ganesh;
use super::gpu::StartError;

fn fail(cause: impl ToString) -> StartError {
    let needs = "Vulkan 1.1 and a driver (Debian: libvulkan1, mesa-vulkan-drivers)";
    StartError { interface: "Vulkan", cause: cause.to_string(), needs }
}

pub fn refused() -> StartError {
    fail("Skia does not accept this driver")
}

/// The loader is never unloaded, and nothing here is destroyed, so all outlives Skia's use.
pub struct Device {
    pub entry: &'static ash::Entry,
    pub instance: ash::Instance,
    pub adapter: vk::PhysicalDevice,
    pub handle: vk::Device,
    pub queue: vk::Queue,
    pub family: u32,
    pub driver: String,
}

impl Device {
    pub fn open() -> Result<Self, StartError> {
        // SAFETY: the system's loader has the interface that the Vulkan standard gives it.
        unsafe {
            let entry: &ash::Entry = Box::leak(Box::new(ash::Entry::load().map_err(fail)?));
            let application = vk::ApplicationInfo::default().api_version(vk::API_VERSION_1_1);
            let wanted = vk::InstanceCreateInfo::default().application_info(&application);
            let instance = entry.create_instance(&wanted, None).map_err(fail)?;
            let (adapter, family) = choose_adapter(&instance)?;
            let queues = [vk::DeviceQueueCreateInfo::default()
                .queue_family_index(family)
                .queue_priorities(&[1.0])];
            let wanted = vk::DeviceCreateInfo::default().queue_create_infos(&queues);
            let device = instance.create_device(adapter, &wanted, None).map_err(fail)?;
            let properties = instance.get_physical_device_properties(adapter);
            let name = properties.device_name_as_c_str().unwrap_or(c"unnamed driver");
            let driver = format!("Vulkan, {}", name.to_string_lossy());
            let queue = device.get_device_queue(family, 0);
            Ok(Self { entry, instance, adapter, handle: device.handle(), queue, family, driver })
        }
    }
}

pub fn start() -> Result<Ganesh, StartError> {
    let Device { entry, instance, adapter, handle, queue, family, driver } = Device::open()?;
    // SAFETY: the handles belong together, and Skia asks only for functions of those.
    unsafe {
        let address = |of: GetProcOf| {
            let found = match of {
                GetProcOf::Instance(owner, name) => {
                    entry.get_instance_proc_addr(vk::Instance::from_raw(owner as u64), name)
                }
                GetProcOf::Device(owner, name) => {
                    instance.get_device_proc_addr(vk::Device::from_raw(owner as u64), name)
                }
            };
            found.map_or(std::ptr::null(), |function| function as *const c_void)
        };
        let mut handles = gpu::vk::BackendContext::new(
            instance.handle().as_raw() as _,
            adapter.as_raw() as _,
            handle.as_raw() as _,
            (queue.as_raw() as _, family as usize),
            &address,
        );
        handles.set_max_api_version(vk::API_VERSION_1_1);
        let context = gpu::direct_contexts::make_vulkan(&handles, None).ok_or_else(refused)?;
        Ok(Ganesh { context, driver })
    }
}

/// One that can draw, with the family of queues for that. A GPU comes before software.
fn choose_adapter(instance: &ash::Instance) -> Result<(vk::PhysicalDevice, u32), StartError> {
    // SAFETY: the instance is alive, and each adapter is one of its own.
    unsafe {
        let drawing = |adapter| {
            let families = instance.get_physical_device_queue_family_properties(adapter);
            let family =
                families.iter().position(|it| it.queue_flags.contains(vk::QueueFlags::GRAPHICS))?;
            Some((adapter, family as u32))
        };
        let is_software = |&(adapter, _): &(vk::PhysicalDevice, u32)| {
            instance.get_physical_device_properties(adapter).device_type
                == vk::PhysicalDeviceType::CPU
        };
        let adapters = instance.enumerate_physical_devices().map_err(fail)?.into_iter();
        adapters
            .filter_map(drawing)
            .min_by_key(is_software)
            .ok_or_else(|| fail("no device can draw"))
    }
}
