//! Proves many traces at once.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::thread;

use super::{ProveError, Prover, TraceReport};
use crate::system::visible_entries;
use crate::trace::Trace;

impl Prover {
    pub fn prove_folder(&self, folder: &Path) -> Result<TraceReport, ProveError> {
        self.prove(&Trace::open(folder)?, Some(folder))
    }

    /// Gives a result for each folder, in their order. `done` is called after each.
    pub fn prove_folders(
        &self,
        folders: &[PathBuf],
        jobs: usize,
        done: &(dyn Fn() + Sync),
    ) -> Vec<Result<TraceReport, ProveError>> {
        // The biggest start first, so that no core is left with one of them at the end.
        let mut queue: Vec<(usize, &PathBuf)> = folders.iter().enumerate().collect();
        queue.sort_by_cached_key(|(_, folder)| Reverse(size(folder)));
        let queue = Mutex::new(queue.into_iter());
        let next = || queue.lock().expect("nothing panics under this lock").next();
        let work = || {
            let results =
                std::iter::from_fn(next).map(|(at, folder)| (at, self.prove_folder(folder)));
            results.inspect(|_| done()).collect::<Vec<_>>()
        };
        let mut results: Vec<_> = thread::scope(|scope| {
            let spawn = |_| thread::Builder::new().spawn_scoped(scope, work);
            let workers: Vec<_> = (0..jobs.min(folders.len())).flat_map(spawn).collect();
            let join = |worker: thread::ScopedJoinHandle<_>| {
                worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            };
            workers.into_iter().flat_map(join).collect()
        });
        // Anything is left only if no thread could be started.
        results.extend(work());
        results.sort_by_key(|&(at, _)| at);
        results.into_iter().map(|(_, result)| result).collect()
    }
}

fn size(folder: &Path) -> u64 {
    let files = visible_entries(folder).unwrap_or_default();
    files.iter().filter_map(|file| file.metadata().ok()).map(|file| file.len()).max().unwrap_or(0)
}
