//! A Ganesh context on Vulkan, with no window.

use std::ffi::c_void;

use ash::vk::{self, Handle};
use skia_safe::gpu::{self, vk::GetProcOf};

use super::ganesh::{Ganesh, GaneshError};

fn fail(cause: impl ToString) -> GaneshError {
    let needs = "Vulkan 1.1 and a driver (Debian: libvulkan1, mesa-vulkan-drivers)";
    GaneshError { interface: "Vulkan", cause: cause.to_string(), needs }
}

pub fn start() -> Result<Ganesh, GaneshError> {
    // SAFETY: the system's loader has the interface that the Vulkan standard gives it. It is never
    // unloaded, and neither the instance nor the device is destroyed, so all outlive Skia's use.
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
            device.handle().as_raw() as _,
            (device.get_device_queue(family, 0).as_raw() as _, family as usize),
            &address,
        );
        handles.set_max_api_version(vk::API_VERSION_1_1);
        let context = gpu::direct_contexts::make_vulkan(&handles, None)
            .ok_or_else(|| fail("Skia does not accept this driver"))?;
        let properties = instance.get_physical_device_properties(adapter);
        let name = properties.device_name_as_c_str().unwrap_or(c"unnamed driver").to_string_lossy();
        Ok(Ganesh { context, driver: format!("Vulkan, {name}") })
    }
}

/// One that can draw, with the family of queues for that. A GPU comes before software.
fn choose_adapter(instance: &ash::Instance) -> Result<(vk::PhysicalDevice, u32), GaneshError> {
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
