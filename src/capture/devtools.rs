//! A headless Chromium, driven over the DevTools pipe, so that no port is open.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Instant;

use serde_json::{Value, json};

use super::CaptureError;
use crate::system::process::Group;

const FLAGS: [&str; 15] = [
    "--headless",
    "--remote-debugging-pipe",
    "--enable-gpu-benchmarking",
    // `printToSkPicture` writes its files from the renderer, which the sandbox forbids.
    "--no-sandbox",
    // It records one process, so every frame must be in that one.
    "--disable-site-isolation-trials",
    "--disable-features=IsolateSandboxedIframes",
    // Otherwise Chromium paints only what is near the viewport.
    "--blink-settings=mainFrameClipsContent=false",
    "--disable-gpu",
    "--disable-dev-shm-usage",
    "--hide-scrollbars",
    "--no-first-run",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
];

pub struct Browser {
    child: Child,
    group: Option<Group>,
    requests: ChildStdin,
    replies: Receiver<Value>,
    log: PathBuf,
    deadline: Instant,
    calls: u64,
    session: Option<Value>,
    /// What Chromium has announced, until somebody takes it.
    pub events: Vec<Value>,
}

impl Browser {
    /// It runs in `folder`, where the profile and the log go.
    pub fn start(program: &Path, folder: &Path, deadline: Instant) -> Result<Self, CaptureError> {
        Self::spawn(program, folder, deadline)
            .map_err(|cause| CaptureError::Start { program: program.to_owned(), cause })
    }

    fn spawn(program: &Path, folder: &Path, deadline: Instant) -> io::Result<Self> {
        let program = which::which(program).map_err(|_| io::Error::other("no such program"))?;
        let (program, folder) = (std::path::absolute(program)?, &std::path::absolute(folder)?);
        let log = folder.join("chromium.log");
        let mut profile = std::ffi::OsString::from("--user-data-dir=");
        profile.push(folder.join("profile"));
        let mut command = Command::new("/bin/sh");
        // Chromium reads descriptor 3 and writes descriptor 4.
        command.args(["-c", r#"exec "$@" 3<&0 4>&1 </dev/null >&2"#, "muskv-capture"]);
        command.arg(program).args(FLAGS).arg(profile).arg("about:blank").env("TMPDIR", folder);
        command.current_dir(folder);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(File::create(&log)?);
        let group = Group::new()?;
        let mut child = group.spawn(&mut command)?;
        let requests = child.stdin.take().expect("it is piped");
        let messages = BufReader::new(child.stdout.take().expect("it is piped")).split(0);
        let (sender, replies) = mpsc::channel();
        std::thread::Builder::new().spawn(move || {
            let mut parsed =
                messages.map_while(|message| serde_json::from_slice(&message.ok()?).ok());
            parsed.try_for_each(|message| sender.send(message))
        })?;
        Ok(Self {
            child,
            group: Some(group),
            requests,
            replies,
            log,
            deadline,
            calls: 0,
            session: None,
            events: Vec::new(),
        })
    }

    /// Later calls go to this tab.
    pub fn open_tab(&mut self) -> Result<(), CaptureError> {
        let tab = self.call("Target.createTarget", json!({"url": "about:blank"}))?;
        let attach = json!({"targetId": tab["targetId"], "flatten": true});
        self.session = Some(self.call("Target.attachToTarget", attach)?["sessionId"].take());
        Ok(())
    }

    pub fn call(&mut self, method: &'static str, parameters: Value) -> Result<Value, CaptureError> {
        let id = self.send(method, parameters)?;
        loop {
            let left = self.deadline.checked_duration_since(Instant::now());
            let mut message = match self.replies.recv_timeout(left.ok_or(CaptureError::Timeout)?) {
                Ok(message) => message,
                Err(RecvTimeoutError::Timeout) => return Err(CaptureError::Timeout),
                Err(RecvTimeoutError::Disconnected) => return Err(self.ended()),
            };
            if message["method"] == "Page.javascriptDialogOpening" {
                // An open dialog stops the page.
                self.send("Page.handleJavaScriptDialog", json!({"accept": false}))?;
            } else if message["method"] == "Inspector.targetCrashed" {
                return Err(CaptureError::Load("its renderer crashed".into()));
            } else if message["id"] == id {
                return match message["error"]["message"].as_str() {
                    Some(text) => Err(CaptureError::Refused { method, message: text.to_owned() }),
                    None => Ok(message["result"].take()),
                };
            } else if message["method"].is_string() {
                self.events.push(message);
            }
        }
    }

    fn send(&mut self, method: &str, parameters: Value) -> Result<u64, CaptureError> {
        self.calls += 1;
        let mut request = json!({"id": self.calls, "method": method, "params": parameters});
        if let Some(session) = &self.session {
            request["sessionId"] = session.clone();
        }
        self.requests.write_all(format!("{request}\0").as_bytes()).map_err(|_| self.ended())?;
        Ok(self.calls)
    }

    fn ended(&self) -> CaptureError {
        let log = String::from_utf8_lossy(&fs::read(&self.log).unwrap_or_default()).into_owned();
        let lines: Vec<&str> = log.lines().collect();
        CaptureError::Ended { log: lines[lines.len().saturating_sub(5)..].join("\n") }
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        drop(self.group.take());
        let _ = self.child.wait();
    }
}
