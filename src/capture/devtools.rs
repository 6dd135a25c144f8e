//! A headless Chromium, driven over the DevTools pipe, so that no port is open.

use std::fs::{self, File};
use std::io::{self, BufRead, BufReader, Write};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdin, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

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
    /// That of the tab.
    session: Option<Value>,
    /// Those of the page's workers.
    workers: Vec<Value>,
    is_offline: bool,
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
            let mut parsed = messages.map_while(Result::ok).filter_map(parse);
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
            workers: Vec::new(),
            is_offline: false,
            events: Vec::new(),
        })
    }

    /// Later calls go to this tab.
    pub fn open_tab(&mut self) -> Result<(), CaptureError> {
        self.call("Target.setAutoAttach", attach_to(&["shared_worker", "service_worker"]))?;
        let tab = self.call("Target.createTarget", json!({"url": "about:blank"}))?;
        let attach = json!({"targetId": tab["targetId"], "flatten": true});
        self.session = Some(self.call("Target.attachToTarget", attach)?["sessionId"].take());
        watch().into_iter().try_for_each(|(method, it)| self.call(method, it).map(drop))
    }

    /// From now on nothing that the page or its workers send reaches a server.
    pub fn go_offline(&mut self) -> Result<(), CaptureError> {
        const METHOD: &str = "Network.emulateNetworkConditionsByRule";
        let all = json!({
            "urlPattern": "", "offline": true, "latency": 0, "downloadThroughput": -1, "uploadThroughput": -1
        });
        let offline = json!({"offline": true, "matchedNetworkConditions": [all]});
        self.is_offline = true;
        // A worker that is busy, or has ended, gives no answer.
        for worker in self.workers.clone() {
            self.send(Some(worker), METHOD, offline.clone())?;
        }
        self.call(METHOD, offline)?;
        // A dedicated worker's requests get past those rules. This holds each, and none is let go.
        self.call("Fetch.enable", json!({})).map(drop)
    }

    pub fn call(&mut self, method: &'static str, parameters: Value) -> Result<Value, CaptureError> {
        let id = self.send(self.session.clone(), method, parameters)?;
        loop {
            let mut reply = self.next_reply(self.deadline)?.ok_or(CaptureError::Timeout)?;
            if reply["id"] == id {
                return match reply["error"]["message"].as_str() {
                    Some(text) => Err(CaptureError::Refused { method, message: text.to_owned() }),
                    None => Ok(reply["result"].take()),
                };
            }
        }
    }

    /// Lets the page run. Its dialogs and new workers would stand still during a plain sleep.
    pub fn wait(&mut self, time: Duration) -> Result<(), CaptureError> {
        let end = Instant::now() + time;
        while self.next_reply(end)?.is_some() {}
        Ok(())
    }

    /// Sees to the events that come before it. Gives `None` once it is `end`.
    fn next_reply(&mut self, end: Instant) -> Result<Option<Value>, CaptureError> {
        while let Some(left) = end.checked_duration_since(Instant::now()) {
            match self.replies.recv_timeout(left) {
                Ok(event) if event["method"].is_string() => self.see_to(event)?,
                Ok(reply) => return Ok(Some(reply)),
                Err(RecvTimeoutError::Timeout) => break,
                Err(RecvTimeoutError::Disconnected) => return Err(self.ended()),
            }
        }
        Ok(None)
    }

    fn see_to(&mut self, mut event: Value) -> Result<(), CaptureError> {
        let (tab, method) = (self.session.clone(), event["method"].clone());
        let is_of_tab = tab.as_ref() == Some(&event["sessionId"]);
        if method == "Page.javascriptDialogOpening" {
            // An open dialog stops the page.
            self.send(tab, "Page.handleJavaScriptDialog", json!({"accept": false}))?;
        } else if method == "Inspector.targetCrashed" && is_of_tab {
            return Err(CaptureError::Load("its renderer crashed".into()));
        } else if method == "Target.attachedToTarget" {
            // One that starts offline never runs.
            if event["params"]["targetInfo"]["type"] != "page" && !self.is_offline {
                self.start_worker(event["params"]["sessionId"].take())?;
            }
        } else if !method.as_str().is_some_and(|it| it.starts_with("Network.")) {
            self.events.push(event);
        }
        Ok(())
    }

    fn start_worker(&mut self, worker: Value) -> Result<(), CaptureError> {
        let start = ("Runtime.runIfWaitingForDebugger", json!({}));
        for (method, parameters) in watch().into_iter().chain([start]) {
            self.send(Some(worker.clone()), method, parameters)?;
        }
        self.workers.push(worker);
        Ok(())
    }

    fn send(
        &mut self,
        session: Option<Value>,
        method: &str,
        parameters: Value,
    ) -> Result<u64, CaptureError> {
        self.calls += 1;
        let mut request = json!({"id": self.calls, "method": method, "params": parameters});
        if let Some(session) = session {
            request["sessionId"] = session;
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

/// The calls for a page or a worker before it runs. Only a connection that was watched from its start
/// can be taken offline.
fn watch() -> [(&'static str, Value); 2] {
    [("Network.enable", json!({})), ("Target.setAutoAttach", attach_to(&["worker"]))]
}

fn attach_to(kinds: &[&str]) -> Value {
    let filter: Vec<Value> = kinds.iter().map(|kind| json!({"type": kind})).collect();
    json!({"autoAttach": true, "waitForDebuggerOnStart": true, "flatten": true, "filter": filter})
}

/// A page's text may hold half of a surrogate pair, which no Rust string can. muskv needs no character
/// that takes a pair, so each half becomes U+FFFD.
fn parse(mut message: Vec<u8>) -> Option<Value> {
    for at in 0..message.len() {
        if let [b'\\', b'u', b'd' | b'D', b'8' | b'9' | b'a'..=b'f' | b'A'..=b'F', _, _, ..] =
            message[at..]
        {
            message[at + 2..at + 6].copy_from_slice(b"fffd");
        }
    }
    serde_json::from_str(&String::from_utf8_lossy(&message)).ok()
}
