//! Runs the wheel's Lean, which is only a shared library, in a child process.
//!
//! The child is this same executable under another name. It turns into Lean before `main` starts,
//! so any program that links this crate can prove, with no helper to install.

use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::Command;

const NAME: &str = "muskv-lean";

/// A command that takes Lean's own arguments.
pub fn command(shared_library: &Path) -> Command {
    // Unlike the executable's path, this holds even if the file has since been replaced.
    let mut command = Command::new("/proc/self/exe");
    command.arg0(NAME).arg(shared_library);
    command
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod child {
    use std::ffi::{CStr, OsStr, c_char, c_int, c_ulong};
    use std::os::unix::ffi::OsStrExt;

    use libloading::os::unix::{Library, RTLD_GLOBAL, RTLD_NOW};

    type Arguments = *const *const c_char;
    type Main = unsafe extern "C" fn(c_int, Arguments) -> c_int;

    /// In the auxiliary vector: whether the program runs with raised privileges.
    const AT_SECURE: c_ulong = 23;

    unsafe extern "C" {
        safe fn getauxval(kind: c_ulong) -> c_ulong;
    }

    #[used]
    #[unsafe(link_section = ".init_array")]
    static BEFORE_MAIN: unsafe extern "C" fn(c_int, Arguments) = become_lean;

    /// # Safety
    /// The arguments are those of `main`, which glibc passes to every initializer.
    unsafe extern "C" fn become_lean(count: c_int, arguments: Arguments) {
        // SAFETY: there are `count` C strings, which last as long as the process.
        let argument = |index| unsafe { CStr::from_ptr(*arguments.add(index)) }.to_bytes();
        if count < 2 || argument(0) != super::NAME.as_bytes() || getauxval(AT_SECURE) != 0 {
            return;
        }
        // SAFETY: the parent has checked that this is Lean's library, whose `lean_main` has the
        // signature of a C `main`. Its path serves as the program's name.
        let status = unsafe {
            Library::open(Some(OsStr::from_bytes(argument(1))), RTLD_NOW | RTLD_GLOBAL).and_then(
                |library| {
                    let library = std::mem::ManuallyDrop::new(library);
                    Ok(library.get::<Main>(b"lean_main")?(count - 1, arguments.add(1)))
                },
            )
        };
        std::process::exit(status.unwrap_or_else(|error| {
            let cause = std::error::Error::source(&error).map(ToString::to_string);
            eprintln!("{error}: {}", cause.unwrap_or_default());
            2
        }));
    }
}
