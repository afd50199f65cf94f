//! Times contenders in turns, so that a noisy machine slows them all alike.

use std::collections::BTreeMap;
use std::env;
use std::hint::black_box;
use std::time::{Duration, Instant};

use super::documents::noise;

/// A race has at least this many rounds, however long they take.
const MIN_ROUNDS: usize = 11;

/// A name, and one timed round.
pub type Contender<'a> = (&'static str, &'a mut dyn FnMut() -> Duration);

/// The median seconds of each contender's round. It is empty if a filter skipped the race.
pub type Medians = BTreeMap<&'static str, f64>;

/// How long `work` takes, not counting the drop of its result.
pub fn time<T>(work: impl FnOnce() -> T) -> Duration {
    let start = Instant::now();
    let _result = black_box(work());
    start.elapsed()
}

/// Runs rounds for about this many seconds. If the command line has filters, `name` must hold one.
pub fn race(name: &str, seconds: u64, contenders: &mut [Contender]) -> Medians {
    let filters = Vec::from_iter(env::args().skip(1).filter(|arg| !arg.starts_with('-')));
    if !filters.is_empty() && !filters.iter().any(|filter| name.contains(filter)) {
        return Medians::new();
    }
    println!("{name}");
    // Only `cargo bench` passes this flag. Under `cargo test`, one round shows that all runs.
    let is_timed = env::args().any(|arg| arg == "--bench");
    let (start, mut times) = (Instant::now(), vec![Vec::new(); contenders.len()]);
    for round in 0.. {
        // A new order each round, since each contender inherits the caches of the last.
        let mut order = Vec::from_iter(0..contenders.len());
        order.sort_by_key(|who| noise(round * contenders.len() + who));
        for who in order {
            times[who].push(contenders[who].1());
        }
        if !is_timed || round + 1 >= MIN_ROUNDS && start.elapsed().as_secs() >= seconds {
            break;
        }
    }
    let medians = contenders.iter().zip(times).map(|((name, _), mut times)| {
        times.sort();
        (*name, times[times.len() / 2].as_secs_f64())
    });
    medians.collect()
}
