//! A capture holds what the page shows, or warns of what it lacks. The pages are served from this test,
//! to the real Chromium.

mod support;

use std::fs;
use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};
use std::os::unix::fs::PermissionsExt;
use std::path::Path;
use std::process::Command;
use std::sync::{LazyLock, Mutex};

use support::machine::eventually;
use support::{Finish, Finished, entries, muskv, run, server};
use tempfile::tempdir;

/// Each page shows this colour where a capture may lose it.
const MARK: &str = "#12ab34";
const MARKED: &str = "<div style='width: 50px; height: 50px; background: #12ab34'></div>";

static PORT: LazyLock<u16> = LazyLock::new(|| server::start(page));

/// The status and any headers, and the body.
fn page(path: &str) -> (&'static str, String) {
    let go = |to: &str, delay: u32| {
        format!("<script>setTimeout(() => location = '{to}', {delay})</script>wait")
    };
    let body = match path {
        "/marked" => MARKED.to_owned(),
        "/sandboxed-frame" => "<iframe sandbox src=/marked></iframe>".to_owned(),
        "/cross-site-frame" => format!("<iframe src=http://localhost:{}/marked></iframe>", *PORT),
        "/refused-frame" => "<iframe src=/no-frames></iframe>".to_owned(),
        "/no-frames" => return ("200 OK\r\nX-Frame-Options: DENY", MARKED.to_owned()),
        "/tall" => format!("<div style='height: 20000px'></div>{MARKED}"),
        "/own-chrome" => {
            format!("<script>var chrome = 1; requestAnimationFrame = null</script>{MARKED}")
        }
        "/sandbox" => {
            let body = format!("{MARKED}<script>document.body.remove()</script>");
            return ("200 OK\r\nContent-Security-Policy: sandbox", body);
        }
        "/scripted-sandbox" => {
            return ("200 OK\r\nContent-Security-Policy: sandbox allow-scripts", MARKED.to_owned());
        }
        "/canvas" => {
            "<canvas id=c></canvas><script>c.getContext('2d').fillRect(0, 0, 9, 9)</script>"
                .to_owned()
        }
        "/half-emoji" => {
            let script = "document.title = c.title = c.textContent = 'ab\\u{1f600}'.slice(0, 3)";
            format!("<canvas></canvas><p id=c></p><script>{script}</script>")
        }
        "/soon" => go("/marked", 100),
        "/late" => go("/marked?secret", 20_000),
        "/late-refresh" => "<meta http-equiv=refresh content='20; url=/marked'>wait".to_owned(),
        "/to-missing" => go("/gone", 100),
        _ => return ("404 Not Found", "gone".to_owned()),
    };
    ("200 OK", body)
}

fn capture(page: &str, out: &Path) -> Command {
    let mut command = muskv("capture");
    command.arg(format!("http://127.0.0.1:{}/{page}", *PORT)).arg("-o").arg(out);
    command
}

/// Also gives whether the mark is in a picture.
fn outcome(mut command: Command, out: &Path) -> (Finished, bool) {
    let finished = command.finish().exits(0);
    let has_mark = |layer: &std::path::PathBuf| {
        run("dump", &[layer, &"--listing"]).exits(0).stdout.contains(MARK)
    };
    (finished, entries(out).iter().any(has_mark))
}

fn captured(page: &str, options: &[&str]) -> (Finished, bool) {
    let out = tempdir().unwrap();
    let mut command = capture(page, out.path());
    command.args(options);
    outcome(command, out.path())
}

#[test]
#[ignore = "needs Chromium"]
fn frames_far_content_and_awkward_pages_are_captured_whole() {
    for page in ["sandboxed-frame", "cross-site-frame", "tall", "own-chrome", "scripted-sandbox"] {
        let (finished, has_mark) = captured(page, &[]);
        assert!(has_mark && finished.stderr.is_empty(), "{page}: {finished:?}");
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_page_that_may_run_no_script_is_captured_without_its_scripts() {
    let (finished, has_mark) = captured("sandbox", &[]);
    assert!(has_mark, "{finished:?}");
    finished.says("Content-Security-Policy");
}

#[test]
#[ignore = "needs Chromium"]
fn what_is_missing_gets_a_warning() {
    captured("canvas", &[]).0.says("warning").says("1 <canvas>");
    captured("half-emoji", &[]).0.says("1 <canvas>");
    captured("refused-frame", &[]).0.says("/no-frames did not load");
    for page in ["late", "late-refresh"] {
        let finished = captured(page, &[]).0.says("redirects later").says("/marked. ");
        assert!(!finished.stderr.contains("secret"));
    }
}

#[test]
#[ignore = "needs Chromium"]
fn a_redirect_is_followed_and_one_to_a_missing_page_is_an_error() {
    let (finished, has_mark) = captured("soon", &["--settle", "3"]);
    assert!(has_mark && finished.stderr.is_empty(), "{finished:?}");

    let home = tempdir().unwrap();
    let (page, out) = (home.path().join("page.html"), home.path().join("out"));
    capture("to-missing", &out).args(["--settle", "3"]).finish().exits(2).says("404").says("/gone");
    fs::write(&page, "<meta http-equiv=refresh content='0; url=gone.html'>").unwrap();
    run("capture", &[&page, &"-o", &out, &"--settle", &"3"]).exits(2).says("gone.html");
    assert!(!out.exists());
}

#[test]
#[ignore = "needs Chromium"]
fn the_temporary_folder_may_have_any_name() {
    let home = tempdir().unwrap();
    let (temporary, out) = (home.path().join("名 é"), home.path().join("out"));
    fs::create_dir(&temporary).unwrap();
    let mut command = capture("marked", &out);
    command.env("TMPDIR", &temporary);
    assert!(outcome(command, &out).1);
}

/// The script stands in for snap's confinement: only in the snap's own folder does Chromium share files.
#[test]
#[ignore = "needs Chromium"]
fn a_chromium_with_a_private_temporary_folder_records_in_the_folder_of_its_snap() {
    let home = tempdir().unwrap();
    let (program, out) = (home.path().join("confined"), home.path().join("out"));
    let script = r#"#!/bin/sh
mkdir -p "$HOME/snap/chromium/common" "$HOME/private"
case $PWD in "$HOME"/snap/*) export TMPDIR=$HOME/private ;; *) cd "$HOME/private" ;; esac
exec chromium "$@"
"#;
    fs::write(&program, script).unwrap();
    fs::set_permissions(&program, fs::Permissions::from_mode(0o755)).unwrap();
    let mut command = capture("marked", &out);
    command.env("HOME", home.path()).arg("--chromium").arg(&program);
    assert!(outcome(command, &out).1);
    assert!(entries(&home.path().join("snap/chromium/common")).is_empty());
}

/// The page and each kind of worker say `early`, and only then does the page finish loading. They say
/// `late` 25 seconds on, which pass only as the clock is wound on. The page redirects after that.
const TALK: &str = "
    const socket = new WebSocket('ws://' + location.host);
    const say = word => { socket.send(word); fetch(`/said-${word}-${self.constructor.name}`) };
    socket.onopen = () => { say('early'); setTimeout(() => say('late'), 25000) };";
const TALKING_PAGE: &str = "<script src=talk.js></script><script>
    new Worker('talk.js'); new SharedWorker('talk.js'); navigator.serviceWorker.register('talk.js');
    onload = () => setTimeout(() => location = '/said-late-redirect', 28000)</script><img src=ready>";

static HEARD: Mutex<Vec<String>> = Mutex::new(Vec::new());

fn heard(word: &str) -> usize {
    HEARD.lock().unwrap().iter().filter(|it| it.contains(word)).count()
}

/// Notes each path that is asked for, and the length of each WebSocket message.
fn listen(mut stream: TcpStream) -> std::io::Result<()> {
    let mut bytes = [0; 4096];
    let length = stream.read(&mut bytes)?;
    let request = String::from_utf8_lossy(&bytes[..length]).into_owned();
    let Some(key) = request.lines().find_map(|it| it.strip_prefix("Sec-WebSocket-Key: ")) else {
        let path = request.split(' ').nth(1).unwrap_or_default();
        HEARD.lock().unwrap().push(path.to_owned());
        eventually("all have spoken", || (path != "/ready" || heard("early") == 8).then_some(()));
        let (kind, body) = if path == "/" { ("html", TALKING_PAGE) } else { ("javascript", TALK) };
        return write!(stream, "HTTP/1.0 200 OK\r\nContent-Type: text/{kind}\r\n\r\n{body}");
    };
    let sign = "import base64, hashlib, sys; print(base64.b64encode(hashlib.sha1(sys.argv[1].encode()).digest()).decode())";
    let signed = format!("{key}258EAFA5-E914-47DA-95CA-C5AB0DC85B11");
    let accept = Command::new("python3").args(["-c", sign, &signed]).finish().exits(0).stdout;
    let headers = format!(
        "Upgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: {}",
        accept.trim()
    );
    write!(stream, "HTTP/1.1 101 Switching Protocols\r\n{headers}\r\n\r\n")?;
    const TEXT_FRAME: u8 = 0x81;
    while stream.read(&mut bytes)? > 1 && bytes[0] == TEXT_FRAME {
        let word = if usize::from(bytes[1] & 0x7F) == "late".len() { "late" } else { "early" };
        HEARD.lock().unwrap().push(format!("{word} message"));
    }
    Ok(())
}

#[test]
#[ignore = "needs Chromium"]
fn nothing_reaches_the_server_while_the_clock_is_wound_on() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}/", listener.local_addr().unwrap());
    std::thread::spawn(move || {
        listener.incoming().flatten().for_each(|it| drop(std::thread::spawn(|| listen(it))));
    });
    let out = tempdir().unwrap();
    run("capture", &[&url, &"-o", &out.path()]).exits(0).says("redirects later");
    assert_eq!([heard("early"), heard("late")], [8, 0], "{HEARD:?}");
}
