//! Times contenders in turns, so that a noisy machine slows them all alike.

use std::collections::BTreeMap;
use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};

use super::documents::noise;

/// A name, and one timed round.
pub type Contender<'a> = (&'static str, &'a mut dyn FnMut() -> Duration);

/// The median seconds of each contender's round. It is empty if a filter skipped the race.
pub type Medians = BTreeMap<&'static str, f64>;

pub fn harness() -> Criterion {
    Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(2))
        .configure_from_args()
}

/// How long `work` takes, not counting the drop of its result.
pub fn time<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    let _result = black_box(work());
    start.elapsed()
}

/// Criterion decides the number of rounds, and tracks the first contender from run to run.
pub fn race(
    harness: &mut Criterion,
    group: &str,
    name: &str,
    contenders: &mut [Contender],
) -> Medians {
    let mut times = vec![Vec::new(); contenders.len()];
    let mut group = harness.benchmark_group(group);
    group.sampling_mode(SamplingMode::Flat);
    group.bench_function(name, |bencher| {
        bencher.iter_custom(|rounds| {
            let earlier = times[0].len();
            for round in earlier..earlier + rounds as usize {
                // A new order each round, since each contender inherits the caches of the last.
                let mut order = Vec::from_iter(0..contenders.len());
                order.sort_by_key(|who| noise(round * contenders.len() + who));
                for who in order {
                    times[who].push(contenders[who].1());
                }
            }
            times[0][earlier..].iter().sum()
        });
    });
    let medians = contenders
        .iter()
        .zip(times)
        .filter_map(|((name, _), mut times)| {
            times.sort();
            Some((*name, times.get(times.len() / 2)?.as_secs_f64()))
        });
    medians.collect()
}
