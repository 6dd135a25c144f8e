//! A Ganesh context on OpenGL, with no window.

use khronos_egl as egl;
use skia_safe::gpu;

use super::ganesh::Ganesh;
use super::gpu::StartError;

fn fail(cause: impl ToString) -> StartError {
    let needs = "EGL 1.5 and a driver (Debian: libegl-mesa0, libgl1-mesa-dri)";
    StartError { interface: "OpenGL", cause: cause.to_string(), needs }
}

type Egl = egl::DynamicInstance<egl::EGL1_5>;

pub fn start() -> Result<Ganesh, StartError> {
    // SAFETY: the system's libEGL has the interface that the EGL standard gives it.
    let egl = unsafe { Egl::load_required() }.map_err(fail)?;
    // A driver's threads and exit handlers must not outlive its code, so it is never unloaded.
    let egl: &Egl = Box::leak(Box::new(egl));
    make_current(egl)?;
    let address =
        |name: &str| egl.get_proc_address(name).map_or(std::ptr::null(), |f| f as *const _);
    let context = gpu::gl::Interface::new_load_with(address)
        .and_then(|interface| gpu::direct_contexts::make_gl(interface, None))
        .ok_or_else(|| fail("Skia does not accept this driver"))?;
    let renderer = renderer(egl).unwrap_or_else(|| "unnamed driver".into());
    Ok(Ganesh { context, driver: format!("OpenGL, {renderer}") })
}

fn make_current(egl: &Egl) -> Result<(), StartError> {
    const SURFACELESS_MESA: egl::Enum = 0x31DD;
    // SAFETY: the default display is valid on every platform.
    let display = unsafe {
        (egl.get_platform_display(SURFACELESS_MESA, egl::DEFAULT_DISPLAY, &[egl::ATTRIB_NONE]).ok())
            .or_else(|| egl.get_display(egl::DEFAULT_DISPLAY))
    };
    let display = display.ok_or_else(|| fail("there is no display"))?;
    egl.initialize(display).map_err(fail)?;
    egl.bind_api(egl::OPENGL_API).map_err(fail)?;
    let wanted =
        [egl::SURFACE_TYPE, egl::PBUFFER_BIT, egl::RENDERABLE_TYPE, egl::OPENGL_BIT, egl::NONE];
    let config = egl.choose_first_config(display, &wanted).map_err(fail)?;
    let config = config.ok_or_else(|| fail("no configuration supports OpenGL"))?;
    let context = egl.create_context(display, config, None, &[egl::NONE]).map_err(fail)?;
    egl.make_current(display, None, None, Some(context)).map_err(fail)
}

fn renderer(egl: &Egl) -> Option<String> {
    const RENDERER: u32 = 0x1F01;
    type GetString = extern "system" fn(u32) -> *const std::ffi::c_char;
    let address = egl.get_proc_address("glGetString")?;
    // SAFETY: that is glGetString's type, and it returns null or a static C string.
    unsafe {
        let name = std::mem::transmute::<extern "system" fn(), GetString>(address)(RENDERER);
        (!name.is_null()).then(|| std::ffi::CStr::from_ptr(name).to_string_lossy().into_owned())
    }
}
