//! Installs conda-forge's build of Lean into the cache.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::installed::{self, PACKAGE};
use super::{Notify, ToolchainError, cache};
use crate::system::{FileContext, Scratch, files_below, process};

const IS_SUPPORTED: bool = cfg!(all(target_os = "linux", target_arch = "x86_64"));
/// Lean and the libraries that it links. Its other dependencies only serve to compile programs.
const SPECS: [&str; 5] = [
    "lean4==4.33.0[build=h6c1889d_0]",
    "gmp==6.3.0[build=hfd2156b_3]",
    "libuv==1.52.1[build=h280c20c_1]",
    "libstdcxx==16.2.0[build=h934c35e_7]",
    "libgcc==16.2.0[build=ha9f2e26_7]",
];
/// The conda project's own library.
const RATTLER: &str = "py-rattler==0.28.0";
/// The download and what it unpacks to, which are both there for a moment.
const MEGABYTES_NEEDED: u64 = 3800;
const TIME_LIMIT: Duration = Duration::from_secs(3 * 3600);
/// In the temporary folder: where Lean is put, and where packages are downloaded and unpacked.
const PREFIX: &str = "./lean";
const PACKAGES: &str = "packages";

enum Installer {
    Conda(PathBuf),
    Pip { python: PathBuf },
}

/// Gives the folder of a whole, verified Lean.
pub fn ensure(notify: Notify) -> Result<PathBuf, ToolchainError> {
    let folder = installed::folder()?;
    let fill = || {
        let installers = installers()?;
        notify(&format!(
            "installing Lean once, into {}: {PACKAGE} from conda-forge, 600 MB to fetch and 2.8 GB on disk",
            folder.display()
        ));
        require_space(&folder)?;
        let mut causes = Vec::new();
        for installer in installers {
            // However muskv ends, this goes, and no half of a Lean is left behind.
            let scratch = Scratch::within(&folder)?;
            match with_progress(scratch.path(), notify, || installer.run(scratch.path())) {
                Ok(()) => return adopt(&scratch.path().join(PREFIX), &folder),
                Err(cause) => causes.push(cause),
            }
        }
        Err(ToolchainError::Install(format!(
            "{}\nCheck the network and the disk's free space, and try again. For a machine with no \
             network, run `muskv setup` on another, and copy its cache.",
            causes.join("\n")
        )))
    };
    cache::ensure(&folder, || installed::is_intact(&folder).then_some(()), fill, notify)?;
    Ok(folder)
}

fn installers() -> Result<Vec<Installer>, ToolchainError> {
    let find = |name: &str| std::path::absolute(which::which(name).ok()?).ok();
    let conda = ["micromamba", "mamba", "conda"].into_iter().filter_map(find).map(Installer::Conda);
    let pip = find("python3").or_else(|| find("python")).map(|python| Installer::Pip { python });
    let installers: Vec<Installer> = conda.chain(pip).collect();
    let cause = match installers[..] {
        _ if !IS_SUPPORTED => "conda-forge has a build only for x86-64 Linux.",
        [] => {
            "there is no micromamba, mamba, conda or python3 on PATH. Install one of them; for \
             Python on Debian, python3-pip."
        }
        _ => return Ok(installers),
    };
    Err(ToolchainError::Install(cause.to_owned()))
}

fn require_space(folder: &Path) -> Result<(), ToolchainError> {
    match rustix::fs::statvfs(folder)
        .map(|disk| disk.f_bavail.saturating_mul(disk.f_frsize) / 1_000_000)
    {
        Ok(free) if free < MEGABYTES_NEEDED => Err(ToolchainError::Install(format!(
            "it takes {MEGABYTES_NEEDED} MB, and the disk of {} has {free} MB free. Make room, or \
             set MUSKV_CACHE to a folder on another disk.",
            folder.display()
        ))),
        _ => Ok(()),
    }
}

/// The installers report in different ways, or not at all, so this watches the folder grow.
fn with_progress<T>(folder: &Path, notify: Notify, work: impl FnOnce() -> T) -> T {
    let (_working, done) = mpsc::channel::<()>();
    thread::scope(|scope| {
        scope.spawn(move || {
            let mut reported = 0;
            while done.recv_timeout(Duration::from_secs(3)) == Err(RecvTimeoutError::Timeout) {
                let files = files_below(&folder.join(PACKAGES), usize::MAX).unwrap_or_default();
                let megabytes = files.iter().map(|(_, file)| file.len()).sum::<u64>() / 1_000_000;
                if megabytes >= reported + 100 {
                    notify(&format!(
                        "installing Lean: {megabytes} MB of at most {MEGABYTES_NEEDED} written"
                    ));
                    reported = megabytes;
                }
            }
        });
        let _working = _working;
        work()
    })
}

impl Installer {
    /// Paths are relative to `scratch`, so that no program has to parse the cache's path.
    fn run(&self, scratch: &Path) -> Result<(), String> {
        let run = |name: &str, command: &mut Command| match process::run(
            command.current_dir(scratch),
            TIME_LIMIT,
        ) {
            Ok(Some(output)) if output.status.success() => Ok(()),
            Ok(Some(output)) => Err(format!("{name} failed:\n{}", process::last_words(&output))),
            Ok(None) => Err(format!("{name} did not finish within three hours")),
            Err(error) => Err(format!("{name} does not start: {error}")),
        };
        match self {
            Self::Conda(program) => run(
                &program.display().to_string(),
                Command::new(program)
                    .args(["create", "--yes", "--quiet", "--no-deps", "--prefix", PREFIX])
                    .args(["--override-channels", "--channel", "conda-forge"])
                    .args(SPECS)
                    .env("CONDA_PKGS_DIRS", PACKAGES)
                    .envs([("CONDA_REGISTER_ENVS", "false"), ("MAMBA_REGISTER_ENVS", "false")]),
            ),
            Self::Pip { python } => {
                let (pip, module) = which::which("pip3")
                    .map_or((python.clone(), &["-m", "pip"][..]), |pip| (pip, &[]));
                run(
                    "pip",
                    Command::new(pip)
                        .args(module)
                        .args([
                            "install",
                            "--quiet",
                            "--disable-pip-version-check",
                            "--no-input",
                            "--no-user",
                        ])
                        .args(["--only-binary", ":all:", "--target", "tools", RATTLER]),
                )?;
                run(
                    RATTLER,
                    Command::new(python)
                        .args(["-c", include_str!("install.py"), PREFIX, PACKAGES])
                        .args(SPECS)
                        .env("PYTHONPATH", "tools"),
                )
            }
        }
    }
}

/// Lean finds its files relative to itself, so it can be moved.
fn adopt(prefix: &Path, folder: &Path) -> Result<(), ToolchainError> {
    for entry in prefix.read_dir().into_iter().flatten().flatten() {
        let target = folder.join(entry.file_name());
        fs::rename(entry.path(), &target).or_cannot("create", &target)?;
    }
    installed::verify(folder).map_err(ToolchainError::Install)
}
