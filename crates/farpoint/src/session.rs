//! One run of a command: read, compute and write, each timed.

use std::cell::RefCell;
use std::io::{IsTerminal, Write};
use std::num::NonZeroUsize;
use std::path::Path;
use std::time::{Duration, Instant};

use indicatif::ProgressBar;
use voronoi_convex::Options;

use crate::args::{Common, Format};
use crate::input::{self, Input, Request};
use crate::output::{self, Destination, Report, View};
use crate::{Failure, progress};

/// Work on more sites than this shows a spinner.
const MANY_SITES: usize = 500_000;

/// Makes this thread one of a pool that lasts as long as the process.
fn start_threads(limit: Option<NonZeroUsize>) {
    let cores = std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
    let count = limit.unwrap_or(cores).min(cores).get();
    // If the system refuses more threads, this one still does all the work. So it does in a pool
    // that an earlier command of the demo has started.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count).use_current_thread().build();
    std::mem::forget(pool);
}

pub(crate) struct Session<'a> {
    pub(crate) flags: &'a Common,
    format: Format,
    destination: Destination,
    phases: RefCell<Vec<(&'static str, Duration)>>,
}

impl<'a> Session<'a> {
    /// Checks the flags before any work is done. `others` are inputs besides the main file.
    pub(crate) fn new(flags: &'a Common, others: &[&Path]) -> Result<Self, Failure> {
        if !matches!(flags.input.columns.len(), 0 | 2 | 4) {
            return Err(Failure::Usage(
                "--columns takes two columns for points, or four for segments".into(),
            ));
        }
        let destination =
            Destination::new(flags.output.output.as_deref(), &[others, &[&flags.file]].concat())?;
        let format = flags.output.format.map_or_else(|| destination.format(), Ok)?;
        start_threads(flags.threads);
        Ok(Self { flags, format, destination, phases: RefCell::default() })
    }

    pub(crate) fn options(&self) -> Options {
        Options::default().with_seed(self.flags.seed)
    }

    /// Reads the main file.
    pub(crate) fn read(&self, request: &Request<'_>) -> Result<Input, Failure> {
        let start = Instant::now();
        let (input, computing) = input::read(&self.flags.file, &self.flags.input, request)?;
        self.record("read", start.elapsed().saturating_sub(computing));
        self.record("compute", computing);
        Ok(input)
    }

    /// Maps the main file if it is plain raw doubles, and else reads it.
    pub(crate) fn map_or_read(&self, request: &Request<'_>) -> Result<Input, Failure> {
        let start = Instant::now();
        let mapped = input::map(&self.flags.file, &self.flags.input)?;
        self.record("read", start.elapsed());
        mapped.map_or_else(|| self.read(request), Ok)
    }

    /// Whether a progress bar would be torn by an answer that is written while it shows.
    pub(crate) fn writes_to_terminal(&self) -> bool {
        !self.destination.is_file() && std::io::stdout().is_terminal()
    }

    /// Does some work on `input`, and adds its time to a phase.
    pub(crate) fn timed<T>(
        &self,
        phase: &'static str,
        input: &Input,
        work: impl FnOnce() -> T,
    ) -> T {
        let _spinner = (input.len() > MANY_SITES).then(|| progress::bar(phase, None));
        self.timed_quietly(phase, work)
    }

    /// The same with no spinner, for work that shows its own progress.
    pub(crate) fn timed_quietly<T>(&self, phase: &'static str, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = work();
        self.record(phase, start.elapsed());
        result
    }

    /// Does the work of the `compute` phase. An error from it is a fault of the input file.
    pub(crate) fn compute<T, E: std::fmt::Display>(
        &self,
        input: &Input,
        work: impl FnOnce() -> Result<T, E>,
    ) -> Result<T, Failure> {
        self.timed("compute", input, work).map_err(|error| input.failure(error))
    }

    /// Writes the answer, and then any warning and the timings.
    pub(crate) fn finish(self, input: &Input, report: &dyn Report) -> Result<(), Failure> {
        let spinner = (input.len() > MANY_SITES && self.destination.is_file())
            .then(|| progress::bar("write", None));
        self.timed_quietly("write", || self.write(input, report))?;
        drop(spinner);
        self.write_notes(input)
    }

    /// The same for a report that finds its answer as it writes it, under a bar of its own. The two
    /// cannot be timed apart, so all of it counts as computing.
    pub(crate) fn stream(
        self,
        input: &Input,
        report: &dyn Report,
        bar: &ProgressBar,
    ) -> Result<(), Failure> {
        self.timed_quietly("compute", || self.write(input, report))?;
        self.record("write", Duration::ZERO);
        bar.finish_and_clear();
        self.write_notes(input)
    }

    fn write(&self, input: &Input, report: &dyn Report) -> Result<(), Failure> {
        if !report.is_finite() {
            return Err(
                input.failure("the answer is beyond the range of doubles; scale the input down")
            );
        }
        if matches!(self.format, Format::Geojson | Format::Svg) && !report.has_finite_shapes() {
            return Err(input.failure(
                "the outline of the answer is beyond the range of doubles; scale the input down, or use --format json",
            ));
        }
        let view = View::new(input, &self.flags.output, report);
        self.destination.write(|out| output::write(report, &view, self.format, out))
    }

    fn write_notes(self, input: &Input) -> Result<(), Failure> {
        let mut notes = std::io::stderr().lock();
        let timings = self.phases.take().into_iter().filter(|_| self.flags.timing);
        let timings = timings.map(|(phase, time)| format!("{phase}: {:.6} s", time.as_secs_f64()));
        (input.warnings().chain(timings).try_for_each(|line| writeln!(notes, "{line}")))
            .map_err(|error| Failure::writing("standard error", error))
    }

    fn record(&self, phase: &'static str, time: Duration) {
        let mut phases = self.phases.borrow_mut();
        match phases.iter_mut().find(|(name, _)| *name == phase) {
            Some((_, total)) => *total += time,
            None => phases.push((phase, time)),
        }
    }
}
