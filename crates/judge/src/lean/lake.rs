//! How any `lake` is started.

use std::path::PathBuf;
use std::process::Command;

use crate::system::process;

#[derive(Clone, Debug)]
pub struct Lake {
    pub program: PathBuf,
    /// The toolchain that it is to run, if it is elan's.
    pub elan_name: String,
}

impl Lake {
    pub fn command(&self) -> Command {
        const STACK_SIZE: &str = "LEAN_STACK_SIZE_KB";
        let mut command = Command::new(&self.program);
        command.env("ELAN_TOOLCHAIN", &self.elan_name);
        // These would redirect Lake to another Lean, other modules, or artifacts built elsewhere.
        for variable in ["LEAN", "LEAN_PATH", "LEAN_SYSROOT", "LAKE_OVERRIDE_LEAN"] {
            command.env_remove(variable);
        }
        command.env("LAKE_NO_CACHE", "true").env("LAKE_ARTIFACT_CACHE", "false");
        // Each of Lean's threads reserves a gigabyte for its stack, which such a limit counts in full.
        if let Some(bytes) = process::address_space_limit()
            && std::env::var_os(STACK_SIZE).is_none()
        {
            command.env(STACK_SIZE, ((bytes / 64).clamp(8 << 20, 1 << 30) >> 10).to_string());
        }
        command
    }
}
