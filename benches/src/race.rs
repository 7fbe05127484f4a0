//! One job on one input, for farpoint and its peers.

use std::cell::LazyCell;
use std::time::Duration;

use criterion::measurement::WallTime;
use criterion::{BatchSize, BenchmarkGroup, Criterion, SamplingMode};

pub(crate) struct Race<'a, I, F> {
    group: BenchmarkGroup<'a, WallTime>,
    /// Made only if a filter lets one of the entries run.
    input: LazyCell<I, F>,
}

impl<'a, I, F: FnOnce() -> I> Race<'a, I, F> {
    pub(crate) fn new(criterion: &'a mut Criterion, name: &str, input: F) -> Self {
        let mut group = criterion.benchmark_group(name);
        group.sample_size(10).sampling_mode(SamplingMode::Flat);
        group.warm_up_time(Duration::from_millis(100)).measurement_time(Duration::from_secs(1));
        Self { group, input: LazyCell::new(input) }
    }

    /// Times `work` on the input as it is.
    pub(crate) fn entry<O>(&mut self, name: &str, work: impl Fn(&I) -> O) -> &mut Self {
        let input = &self.input;
        self.group.bench_function(name, |bencher| {
            let input = &**input;
            bencher.iter(|| work(input));
        });
        self
    }

    /// Takes the time that `work` reports for itself.
    pub(crate) fn reported(&mut self, name: &str, work: impl Fn(&I) -> Duration) -> &mut Self {
        let input = &self.input;
        self.group.bench_function(name, |bencher| {
            // Criterion sizes its samples by these times, which may be a small part of each run.
            bencher.iter_custom(|count| work(input) * count as u32);
        });
        self
    }

    /// Times `work` on what `prepare` makes of the input. Preparing is not timed.
    pub(crate) fn prepared<P, O>(
        &mut self,
        name: &str,
        prepare: impl Fn(&I) -> P,
        work: impl Fn(P) -> O,
    ) -> &mut Self {
        let input = &self.input;
        self.group.bench_function(name, |bencher| {
            bencher.iter_batched(|| prepare(input), &work, BatchSize::PerIteration)
        });
        self
    }
}
