//! Proves many traces at once: each core takes a batch, which shares the starts of Lean.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::thread;

use super::{Keep, ProveError, Prover, TraceReport};
use crate::system::visible_entries;
use crate::trace::Trace;

/// A batch is full at this many bytes of Lean, which take Lean far longer than its start.
const LEAN_BYTES: usize = 400 << 10;
/// Or at this many bytes of snapshots, which stay in memory until their verdicts are in.
const SNAPSHOT_BYTES: u64 = 128 << 20;

type Outcome = Result<TraceReport, ProveError>;

impl Prover {
    /// The same prover, which shares `jobs` cores between this many traces.
    pub fn sharing(&self, jobs: usize, traces: usize) -> Self {
        // Each further thread holds another kernel computation in memory.
        const MOST_THREADS: usize = 4;
        let mut options = self.options.clone();
        options.limits.threads = (jobs / traces.max(1)).clamp(1, MOST_THREADS);
        Self { library: self.library.clone(), options }
    }

    /// Gives a result for each folder, in their order. `done` is called after each.
    pub fn prove_folders(
        &self,
        folders: &[PathBuf],
        jobs: usize,
        done: &(dyn Fn() + Sync),
    ) -> Vec<Outcome> {
        // The biggest start first, so that no core is left with one of them at the end.
        let mut queue: Vec<(usize, u64)> =
            folders.iter().map(|folder| size(folder)).enumerate().collect();
        queue.sort_by_key(|&(_, size)| Reverse(size));
        let queue = Mutex::new(queue.into_iter());
        let next = || queue.lock().expect("nothing panics under this lock").next();
        let share = folders.len().div_ceil(jobs);
        let work = || {
            let batches = std::iter::repeat_with(|| {
                self.prove_batch(folders, std::iter::from_fn(next).take(share))
            });
            batches
                .take_while(|batch| !batch.is_empty())
                .flatten()
                .inspect(|_| done())
                .collect::<Vec<_>>()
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

    /// Takes the positions and sizes of folders from `queue` until the batch is full.
    fn prove_batch(
        &self,
        folders: &[PathBuf],
        queue: impl Iterator<Item = (usize, u64)>,
    ) -> Vec<(usize, Outcome)> {
        let (mut results, mut positions, mut batch) = (Vec::new(), Vec::new(), Vec::new());
        let (mut lean_bytes, mut snapshot_bytes) = (0, 0);
        for (position, size) in queue {
            let folder = &folders[position];
            let trace = Trace::open(folder, &self.options.ignored, self.options.reading)
                .map_err(ProveError::from);
            match trace.and_then(|trace| self.prepare(trace, Keep::InTrace(folder.clone()))) {
                Ok(prepared) => {
                    lean_bytes += prepared.case.size();
                    snapshot_bytes += size * prepared.trace.pictures() as u64;
                    positions.push(position);
                    batch.push(prepared);
                }
                Err(error) => results.push((position, Err(error))),
            }
            if lean_bytes >= LEAN_BYTES || snapshot_bytes >= SNAPSHOT_BYTES {
                break;
            }
        }
        results.extend(positions.into_iter().zip(self.prove_together(&mut batch)));
        results
    }
}

/// Of the largest snapshot.
fn size(folder: &Path) -> u64 {
    let files = visible_entries(folder).unwrap_or_default();
    files.iter().filter_map(|file| file.metadata().ok()).map(|file| file.len()).max().unwrap_or(0)
}
