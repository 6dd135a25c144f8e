//! Clean-up that happens however muskv ends, even by SIGKILL.

use std::ffi::OsStr;
use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};

/// A shell that waits for its input to close, which the kernel sees to when muskv dies, and then
/// runs one script. It leads a process group of its own, out of the reach of Ctrl-C.
pub struct Cleanup(Child);

impl Cleanup {
    /// `script` sees `argument` as `$1`.
    pub fn start(script: &'static str, argument: &OsStr) -> io::Result<Self> {
        Command::new("/bin/sh")
            .args(["-c", &format!("read -r _; {script}"), "muskv-cleanup"])
            .arg(argument)
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .process_group(0)
            .spawn()
            .map(Self)
    }

    pub fn process_group(&self) -> i32 {
        self.0.id() as i32
    }
}

impl Drop for Cleanup {
    fn drop(&mut self) {
        // Waiting closes the input first.
        let _ = self.0.wait();
    }
}
