//! One run of a question: check, read, ask, write.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::Arc;

use crate::cli::destination::Destination;
use crate::cli::flags::{Common, parse_window};
use crate::cli::progress::{self, Quadratic};
use crate::cli::question::{Needs, Question, with_flags};
use crate::cli::source;
use crate::cli::stopwatch::Stopwatch;
use crate::io::{Format, Layer, read_in_chunks, read_with};
use crate::{Error, Event, Output, Result, keep_hull};

/// Work on more sites than this shows a spinner.
const MANY_SITES: usize = 500_000;

/// What follows a run while the library works.
#[derive(Default)]
struct Watch {
    clock: Stopwatch,
    progress: Quadratic,
}

impl Watch {
    fn observe(&self, event: Event) {
        match event {
            Event::Removing => self.clock.start("remove"),
            Event::Removed => self.clock.start("compute"),
            Event::Quadratic { task, sites } => self.progress.announce(task, sites),
            Event::Progress { done, total } => self.progress.reach(done, total),
        }
    }
}

pub(crate) fn run(question: &Question) -> Result<()> {
    let (flags, needs) = (question.common(), question.needs());
    let watch = Arc::new(Watch::default());
    let observer = Arc::clone(&watch);
    let ask =
        question.prepare(flags.options().with_observer(move |event| observer.observe(event)))?;
    let inputs: Vec<_> = needs.region.into_iter().chain([flags.file.as_path()]).collect();
    let destination = Destination::new(flags.output.output.as_deref(), &inputs)?;
    let output = flags.output.format.map_or_else(|| destination.output(), Ok)?;
    // Each thread has a stack, so in constant space there is one, however many cores there are.
    start_threads(if needs.constant_space { Some(NonZeroUsize::MIN) } else { flags.threads });

    if let Some(bits) =
        std::env::var("FARPOINT_VECTOR_BITS").ok().and_then(|bits| bits.parse().ok())
    {
        predicates::vectors::limit_bits(bits);
    }

    watch.clock.start("read");
    let sites = read_sites(flags, &needs, output, &watch.clock)?;
    let region = needs.region.map(|path| read_region(path, flags, &needs, &sites)).transpose()?;

    let is_long = sites.len() > MANY_SITES && !needs.constant_space;
    let spinner = is_long.then(|| progress::bar("compute", None));
    watch.clock.start("compute");
    let answer = ask(&sites, region.as_ref());
    drop(spinner);
    let answer = answer.inspect_err(|_| watch.progress.clear())?;

    // An answer that is found as it is written cannot be timed apart, so all of it is computing.
    watch.clock.start(if needs.streamed { "compute" } else { "write" });
    let spinner = (is_long && destination.is_file()).then(|| progress::bar("write", None));
    let written = destination.write(answer.as_ref(), output, &watch.progress);
    watch.clock.start("write");
    let timings = watch.clock.report();
    watch.progress.clear();
    drop(spinner);
    write_notes(
        [answer.sites().warnings(), written?.warnings].concat(),
        if flags.timing { &timings } else { &[] },
    )
}

/// Makes this thread one of a pool that lasts as long as the process.
fn start_threads(limit: Option<NonZeroUsize>) {
    let cores = std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
    let count = limit.unwrap_or(cores).min(cores).get();
    // If the system refuses more threads, this one still does all the work. So it does in a pool
    // that an earlier command of the demo has started.
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count).use_current_thread().build();
    std::mem::forget(pool);
}

fn read_sites(
    flags: &Common,
    needs: &Needs<'_>,
    output: Output,
    clock: &Stopwatch,
) -> Result<Layer> {
    let mut options = flags.input.options().with_attributes(needs.attribute);
    options = options.with_polar(needs.polar).with_heights(needs.heights);
    // Attributes take time and memory, so they are read only for an output that holds them.
    let holds_attributes = match output {
        Output::Layer(Format::Wkt) => false,
        Output::Layer(format) if format.is_geometric() => needs.attributes_in_features,
        Output::Layer(_) => needs.attributes_in_table,
        _ => false,
    };
    if holds_attributes {
        options.attributes = None;
    }
    let source = if needs.constant_space { source::map } else { source::open }(&flags.file);
    // What cannot be thinned is read whole, so that a file of too many rows is refused unread.
    if !needs.only_hull
        || options.lonlat
        || options.crs.as_ref().is_some_and(|crs| crs.is_geographic())
        || options.columns.len() == 4
    {
        return read_with(source, &options);
    }
    read_in_chunks(source, &options, |layer| {
        clock.start("compute");
        keep_hull(layer);
        clock.start("read");
    })
}

fn read_region(path: &Path, flags: &Common, needs: &Needs<'_>, sites: &Layer) -> Result<Layer> {
    let sides = path.to_str().filter(|_| !path.exists()).and_then(|text| parse_window(text).ok());
    if let Some([left, bottom, right, top]) = sides {
        let corners = vec![[left, bottom], [right, bottom], [right, top], [left, top]];
        return Ok(Layer::from(corners));
    }
    let options = flags.input.region_options(needs.region_layer);
    let region = read_with(source::open(path), &options).map_err(|error| {
        let renamed = Error::input(error.message().replace("`layer`", "`within_layer`"));
        error.file().into_iter().fold(renamed, Error::in_file)
    })?;
    // The flag says that both are degrees, whatever their files say.
    Ok(if options.lonlat { region.with_crs(sites.crs().clone()) } else { region })
}

fn write_notes(warnings: Vec<String>, timings: &[String]) -> Result<()> {
    let warnings = warnings.into_iter().map(|warning| format!("warning: {}", with_flags(&warning)));
    let mut notes = io::stderr().lock();
    (warnings.chain(timings.iter().cloned()).try_for_each(|line| writeln!(notes, "{line}")))
        .map_err(|error| Error::from(error).in_writing().in_file("standard error"))
}
