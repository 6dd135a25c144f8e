//! Warm-up, calibration and interleaving.

use std::time::{Duration, Instant};

use super::Effort;

/// Does its work so many times, and says how long that took.
pub type Task<'a> = Box<dyn FnMut(u32) -> Duration + 'a>;

pub fn repeating<'a, T>(mut work: impl FnMut() -> T + 'a) -> Task<'a> {
    Box::new(move |loops| {
        let start = Instant::now();
        (0..loops).for_each(|_| drop(std::hint::black_box(work())));
        start.elapsed()
    })
}

/// For each task, the seconds that one run took in each round. The order turns from round to round.
pub fn interleave<const N: usize>(tasks: &mut [Task; N], effort: Effort) -> [Vec<f64>; N] {
    let start = Instant::now();
    let loops = tasks.each_mut().map(calibrate);
    let mut times = [(); N].map(|()| Vec::new());
    for round in
        (0..).take_while(|&round| round < effort.min_rounds || start.elapsed() < effort.budget)
    {
        for task in (0..N).map(|place| (place + round) % N) {
            times[task].push(tasks[task](loops[task]).as_secs_f64() / f64::from(loops[task]));
        }
    }
    times
}

/// Warms the caches, then finds how many runs fill a sample of 5 ms, as in Skia's nanobench.
fn calibrate(task: &mut Task) -> u32 {
    const SAMPLE: Duration = Duration::from_millis(5);
    if task(1) > 20 * SAMPLE {
        return 1;
    }
    let mut loops = 1;
    loop {
        let time = task(loops);
        if time >= SAMPLE / 4 || loops >= 1 << 20 {
            return (f64::from(loops) * SAMPLE.div_duration_f64(time)).ceil().min(1e7) as u32;
        }
        loops *= 4;
    }
}

/// Interpolates between the two nearest values, of which there is at least one.
pub fn quantile(values: &[f64], fraction: f64) -> f64 {
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    let place = fraction * (sorted.len() - 1) as f64;
    let (below, above) = (sorted[place.floor() as usize], sorted[place.ceil() as usize]);
    below + (above - below) * place.fract()
}

/// Seconds, in the unit that suits them.
pub fn duration(seconds: f64) -> String {
    match seconds {
        1.0.. => format!("{seconds:.2} s"),
        1e-3.. => format!("{:.2} ms", seconds * 1e3),
        _ => format!("{:.1} µs", seconds * 1e6),
    }
}

#[cfg(test)]
mod tests {
    use std::cell::RefCell;

    use super::*;

    #[test]
    fn samples_are_calibrated_and_take_turns() {
        let calls = RefCell::new(Vec::new());
        let mut tasks = [('a', 10), ('b', 200_000)].map(|(name, micros)| {
            let calls = &calls;
            Box::new(move |loops| {
                calls.borrow_mut().push((name, loops));
                Duration::from_micros(micros) * loops
            }) as Task
        });
        let [a, b] = interleave(&mut tasks, Effort { budget: Duration::ZERO, min_rounds: 2 });
        assert!(calls.borrow().ends_with(&[('a', 500), ('b', 1), ('b', 1), ('a', 500)]));
        assert_eq!((a, b), (vec![1e-5; 2], vec![0.2; 2]));
    }

    #[test]
    fn a_quantile_interpolates() {
        assert_eq!(quantile(&[4.0, 1.0, 2.0, 3.0], 0.5), 2.5);
        assert_eq!(quantile(&[7.0], 0.75), 7.0);
    }
}
