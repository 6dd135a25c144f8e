//! Signals, crashes and damage yield no false "proved", no stray process and no stray file.

mod support;

use std::fs;
use std::os::unix::fs::symlink;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use support::machine::{Machine, eventually, managed_lean};
use support::traces::{FLAT, LAYERED, RECOLOURED, outcomes, trace};
use support::{Finish, Finished, entries, muskv};
use tempfile::{TempDir, tempdir};

/// `muskv prove` on a true trace that keeps Lean busy, with a temporary folder of its own.
struct Proving {
    child: Child,
    temporary: PathBuf,
    _home: TempDir,
}

impl Proving {
    fn start() -> Self {
        managed_lean();
        let home = tempdir().unwrap();
        let draws: String = (0..1000).map(|at| format!("rect {at} 0 9000 {at} red;")).collect();
        let snapshots = ["layer", "save"].map(|start| format!("{start}; {draws} restore"));
        let folder = trace(home.path().join("trace"), &[&snapshots[0], &snapshots[1]]);
        let temporary = home.path().canonicalize().unwrap().join("tmp");
        fs::create_dir(&temporary).unwrap();
        let mut prove = muskv("prove");
        prove.arg(folder).args(["--json", "--lean", "managed"]).env("TMPDIR", &temporary);
        // A shell's background job ignores SIGINT, and muskv would inherit that.
        let heed_interrupts = || {
            // SAFETY: restoring a default action installs no handler.
            unsafe { libc::signal(libc::SIGINT, libc::SIG_DFL) };
            Ok(())
        };
        // SAFETY: `signal` may be called between fork and exec.
        unsafe { prove.pre_exec(heed_interrupts) };
        let child = prove.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        Self { child, temporary, _home: home }
    }

    /// The ids and names of the live processes that inherited this run's temporary folder.
    fn processes(&self) -> Vec<(u32, String)> {
        let mark = format!("TMPDIR={}\0", self.temporary.display());
        let text =
            |path: PathBuf| Some(String::from_utf8_lossy(&fs::read(path).ok()?).into_owned());
        let ours = |process: PathBuf| {
            let id = process.file_name()?.to_str()?.parse().ok()?;
            text(process.join("environ"))?.contains(&mark).then_some(())?;
            Some((id, text(process.join("cmdline"))?.split('\0').next()?.to_owned()))
        };
        entries(Path::new("/proc")).into_iter().filter_map(ours).collect()
    }

    fn lean(&self) -> Option<u32> {
        self.processes().into_iter().find(|(_, name)| name.ends_with("bin/lean")).map(|(id, _)| id)
    }

    fn finish_cleanly(mut self) -> Finished {
        let status = eventually("muskv ends", || self.child.try_wait().unwrap()).code();
        eventually("all is cleaned up", || {
            (self.processes().is_empty() && entries(&self.temporary).is_empty()).then_some(())
        });
        Finished { status, ..self.child.wait_with_output().unwrap().into() }
    }
}

fn signal(name: &str, process: u32) {
    Command::new("sh").args(["-c", &format!("kill -s {name} {process}")]).finish();
}

#[test]
fn lean_ends_with_muskv() {
    for name in ["INT", "TERM", "KILL"] {
        let proving = Proving::start();
        // Stopped, it cannot end by finishing its work.
        signal("STOP", eventually("Lean runs", || proving.lean()));
        signal(name, proving.child.id());
        let finished = proving.finish_cleanly();
        assert_eq!((finished.status, &*finished.stdout), (None, ""), "after SIG{name}");
    }
}

#[test]
fn a_killed_or_crashed_lean_proves_nothing() {
    for name in ["KILL", "ABRT"] {
        let mut proving = Proving::start();
        eventually("muskv ends", || {
            proving.lean().inspect(|&lean| signal(name, lean));
            proving.child.try_wait().unwrap()
        });
        let finished = proving.finish_cleanly().exits(1).says("ended by signal");
        assert_eq!(outcomes(&finished), ["crash"]);
        assert!(!finished.stdout.contains("LEAN_PATH"), "{}", finished.stdout);
    }
}

#[test]
fn a_damaged_library_is_built_again_once_by_runs_at_the_same_time() {
    let home = tempdir().unwrap();
    let lean = managed_lean();
    let cache = home.path().join("a cache: 名前");
    fs::create_dir(&cache).unwrap();
    symlink(lean, cache.join(lean.file_name().unwrap())).unwrap();
    let start = |(name, after): (&str, &str)| {
        let mut prove = muskv("prove");
        prove.arg(trace(home.path().join(name), &[LAYERED, after]));
        prove.args(["--json", "--lean", "managed"]).env("MUSKV_CACHE", &cache);
        prove.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    };
    let finish = |child: Child| Finished::from(child.wait_with_output().unwrap());
    finish(start(("true", FLAT))).exits(0);

    let library = entries(&cache.join("libraries")).into_iter().find(|it| it.is_dir()).unwrap();
    let compiled = library.join(".lake/build/lib/lean/Muskia/Spec/Denote.olean");
    let mut bytes = fs::read(&compiled).unwrap();
    let middle = bytes.len() / 2;
    bytes[middle] ^= 1;
    fs::write(&compiled, &bytes).unwrap();

    let runs = [("true", FLAT), ("false", RECOLOURED)].map(start).map(finish);
    assert_eq!(runs.each_ref().map(outcomes), [["proved"], ["mismatch"]]);
    assert_eq!(runs.iter().filter(|run| run.stderr.contains("building")).count(), 1);
    assert_ne!(fs::read(compiled).unwrap(), bytes);
}

#[test]
fn a_full_disk_gives_no_verdict() {
    managed_lean();
    let home = tempdir().unwrap();
    let folder = trace(home.path().into(), &[LAYERED, FLAT]);
    let finished = Command::new("sh")
        .args(["-c", r#"trap '' XFSZ; ulimit -f 0; exec "$0" prove --lean managed --json "$1""#])
        .args([Path::new(env!("CARGO_BIN_EXE_muskv")), &folder])
        .finish();
    assert!(outcomes(&finished.exits(2).says("cannot write")).is_empty());
}

/// Every write to `/dev/full` fails as on a full disk.
#[test]
fn a_folder_that_fills_while_lean_runs_gives_no_verdict() {
    let fill =
        r#"[ ! -e Trace.lean ] || { ln -s /dev/full room; echo 'failed to write' >&2; exit 1; }"#;
    let finished = Machine::with_lake(fill).prove(&[LAYERED, FLAT]).finish().exits(2);
    assert!(outcomes(&finished.says("No space left on device").says("TMPDIR")).is_empty());
}

#[test]
fn a_small_proof_works_under_a_limit_on_address_space() {
    managed_lean();
    let home = tempdir().unwrap();
    let folder = trace(home.path().into(), &[LAYERED, FLAT]);
    let prove = |settings: &str| {
        let script =
            format!(r#"ulimit -v 4000000; {settings} exec "$0" prove --lean managed --json "$1""#);
        let program = Path::new(env!("CARGO_BIN_EXE_muskv"));
        Command::new("sh").args(["-c", &script]).args([program, &folder]).finish()
    };
    assert_eq!(outcomes(&prove("").exits(0)), ["proved"]);
    let with_large_stacks = prove("LEAN_STACK_SIZE_KB=1048576").exits(1).says("ulimit -v");
    assert_eq!(outcomes(&with_large_stacks), ["memory"]);
}
