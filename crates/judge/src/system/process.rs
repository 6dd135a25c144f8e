//! Child processes that end, with all their descendants, when muskv is done with them.

use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Output, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use super::cleanup::Cleanup;

/// In bytes, as `ulimit -v` sets it for this process and its children.
pub fn address_space_limit() -> Option<u64> {
    rustix::process::getrlimit(rustix::process::Resource::As).current
}

/// A process group that is killed when this is dropped or muskv dies.
pub struct Group(Cleanup);

impl Group {
    pub fn new() -> io::Result<Self> {
        Cleanup::start("kill -s KILL 0", "".as_ref()).map(Self)
    }

    pub fn spawn(&self, command: &mut Command) -> io::Result<Child> {
        command.process_group(self.0.process_group()).spawn()
    }
}

/// Runs a command to its end, or gives `None` once `limit` has passed.
pub fn run(command: &mut Command, limit: Duration) -> io::Result<Option<Output>> {
    let group = Group::new()?;
    let child =
        group.spawn(command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped()))?;
    let (sender, receiver) = mpsc::channel();
    thread::Builder::new().spawn(move || sender.send(child.wait_with_output()))?;
    let output = receiver.recv_timeout(limit).ok();
    drop(group);
    output.transpose()
}

/// The last lines that a failed command printed, or else how it ended.
pub fn last_words(output: &Output) -> String {
    const LINES: usize = 12;
    let text = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    let lines: Vec<&str> =
        text.iter().flat_map(|text| text.lines()).filter(|line| !line.trim().is_empty()).collect();
    if lines.is_empty() {
        return output.status.to_string();
    }
    lines[lines.len().saturating_sub(LINES)..].join("\n")
}
