//! One job on one input, for farpoint and its peers.

use std::cell::LazyCell;
use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode};
use oracle::{Xy, shapes};

pub(crate) type Layout = fn(usize) -> Vec<Xy>;

/// A smooth input, a noisy one and a degenerate one.
pub(crate) const LAYOUTS: [(&str, Layout); 3] =
    [("spiral", shapes::spiral), ("uniform", shapes::uniform), ("grid", shapes::grid)];

pub(crate) struct Race<'a, I, F> {
    group: BenchmarkGroup<'a, WallTime>,
    /// Made only if a filter lets one of the entries run.
    input: LazyCell<I, F>,
}

impl<'a, I, F: FnOnce() -> I> Race<'a, I, F> {
    pub(crate) fn new(criterion: &'a mut Criterion, name: &str, input: F) -> Self {
        let mut group = criterion.benchmark_group(name);
        group.sample_size(10).sampling_mode(SamplingMode::Flat);
        group.warm_up_time(Duration::from_millis(100)).measurement_time(Duration::from_millis(500));
        Self { group, input: LazyCell::new(input) }
    }

    /// Times `work` on the input as it is.
    pub(crate) fn entry<O>(&mut self, name: &str, work: impl Fn(&I) -> O) -> &mut Self {
        self.sampled(name, |input, count| {
            timed(|| (0..count).for_each(|_| drop(black_box(work(input))))).1
        })
    }

    /// Takes the time that `work` reports for itself.
    pub(crate) fn reported(&mut self, name: &str, work: impl Fn(&I) -> Duration) -> &mut Self {
        // Criterion sizes its samples by these times, which may be a small part of each run.
        self.sampled(name, |input, count| work(input) * count)
    }

    /// Times `work` on what `prepare` makes of the input. Preparing is not timed.
    pub(crate) fn prepared<P, O>(
        &mut self,
        name: &str,
        prepare: impl Fn(&I) -> P,
        work: impl Fn(P) -> O,
    ) -> &mut Self {
        let once = |prepared: P| timed(|| black_box(work(prepared))).1;
        self.sampled(name, |input, count| (0..count).map(|_| once(prepare(input))).sum())
    }

    /// Criterion wants ten samples. Of slow work it gets as many as fit in [`BUDGET`], and then the fastest again.
    fn sampled(&mut self, name: &str, sample: impl Fn(&I, u32) -> Duration) -> &mut Self {
        let (input, mut spent, mut taken, mut fastest) =
            (&self.input, Duration::ZERO, 0, f64::INFINITY);
        self.group.bench_function(name, |bencher| {
            let input = &**input;
            bencher.iter_custom(|count| {
                if taken >= 2 && spent > BUDGET {
                    return Duration::from_secs_f64(fastest * count as f64);
                }
                let (time, whole) = timed(|| sample(input, count as u32));
                (spent, taken, fastest) =
                    (spent + whole, taken + 1, fastest.min(time.as_secs_f64() / count as f64));
                time
            });
        });
        self
    }
}

const BUDGET: Duration = Duration::from_secs(4);

fn timed<O>(work: impl FnOnce() -> O) -> (O, Duration) {
    let start = Instant::now();
    (work(), start.elapsed())
}
