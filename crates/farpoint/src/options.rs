//! What every question takes besides its sites.

use std::fmt;
use std::sync::Arc;

use farpoint_io::{Error, Result};

/// The options that all questions share. Those of each question hold them as `common`, and have the
/// same `with_` methods.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Seeds the random orders. It never changes the answer.
    pub seed: u64,
    /// What lines and polygons stand for. By default polygons are their vertices, and lines are their
    /// segments in a question that takes segments.
    pub shapes: Option<Shapes>,
    /// The bounding box `[xmin, ymin, xmax, ymax]` that cells and pictures are cut to. By default it is
    /// the input with a margin. On the globe it is in degrees, and may run on past longitude 180.
    #[doc(alias("bounding box", "bbox", "envelope", "extent"))]
    pub clip: Option<[f64; 4]>,
    /// How far an exported curve may be from the true one, on the globe in metres. By default it is 1/10000 of that box.
    pub tolerance: Option<f64>,
    observer: Option<Observer>,
}

/// The sites that a line or a polygon stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Shapes {
    /// Each vertex is a point.
    Vertices,
    /// Each side is a segment.
    Segments,
    /// Each feature is one site, and polygons are solid. This is for the nearest diagram and for empty circles.
    Whole,
}

/// What an [observer](Options::with_observer) is told while an answer is worked out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// A whole diagram is built, and sites are about to be deleted from it.
    Removing,
    /// They have been deleted.
    Removed,
    /// Work in constant space has turned out to be quadratic, and long. This may come more than once.
    #[non_exhaustive]
    Quadratic {
        /// What is being found, as in "this diagram".
        task: &'static str,
        /// The number of sites.
        sites: usize,
    },
    /// Work in constant space has got so far.
    #[non_exhaustive]
    Progress {
        /// The steps that are done.
        done: usize,
        /// The steps in all. Where that is unknown, a step is an edge.
        total: Option<usize>,
    },
}

#[derive(Clone)]
struct Observer(Arc<dyn Fn(Event) + Send + Sync>);

impl fmt::Debug for Observer {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Observer")
    }
}

/// A `with_` method for each of some fields.
macro_rules! setters {
    ($($method:ident($field:ident: $type:ty);)*) => {$(
        #[doc = concat!("These options with [`", stringify!($field), "`](Self::", stringify!($field), ") set.")]
        #[must_use]
        pub fn $method(self, $field: $type) -> Self {
            Self { $field: $field.into(), ..self }
        }
    )*};
}

/// The `with_` methods of [`Options`], for a type that holds them as `common`.
macro_rules! common_setters {
    () => {
        $crate::options::common_setters! {
            with_seed(seed: u64);
            with_shapes(shapes: $crate::options::Shapes);
            with_clip(clip: [f64; 4]);
            with_tolerance(tolerance: f64);
            with_observer(observer: impl Fn($crate::options::Event) + Send + Sync + 'static);
        }
    };
    ($($method:ident($name:ident: $type:ty);)+) => {$(
        #[doc = concat!("See [`Options::", stringify!($method), "`].")]
        #[must_use]
        pub fn $method(mut self, $name: $type) -> Self {
            self.common = self.common.$method($name);
            self
        }
    )+};
}

pub(crate) use {common_setters, setters};

/// Work that reads this many points takes seconds, and is announced.
const MANY_READS: u64 = 4_000_000_000;

impl Options {
    setters! {
        with_seed(seed: u64);
        with_shapes(shapes: Shapes);
        with_clip(clip: [f64; 4]);
        with_tolerance(tolerance: f64);
    }

    /// These options with a function to tell of each [`Event`], such as one that moves a progress bar.
    #[must_use]
    pub fn with_observer(self, observer: impl Fn(Event) + Send + Sync + 'static) -> Self {
        Self { observer: Some(Observer(Arc::new(observer))), ..self }
    }

    /// Checks what can be checked without sites. Every question does this too.
    ///
    /// # Errors
    ///
    /// If `clip` has no area, or `tolerance` is not a number above zero.
    pub fn check(&self) -> Result<()> {
        let is_box = |clip: [f64; 4]| {
            clip.iter().all(|side| side.is_finite()) && clip[0] < clip[2] && clip[1] < clip[3]
        };
        refuse(&[
            (
                !self.clip.is_none_or(is_box),
                "`clip` takes four numbers, each minimum below its maximum",
            ),
            (!self.tolerance.is_none_or(is_positive), "`tolerance` takes a number above zero"),
        ])
    }

    pub(crate) fn check_each(&self) -> Result<()> {
        self.check_without_segments("`each` holds every feature whole; drop `shapes`")
    }

    pub(crate) fn check_polygons(&self) -> Result<()> {
        self.check_without_segments("this reads the rings of its polygons; drop `shapes`")
    }

    pub(crate) fn check_without_segments(&self, refusal: &str) -> Result<()> {
        refuse(&[(self.shapes == Some(Shapes::Segments), refusal)])?;
        self.check()
    }

    pub(crate) fn random(&self) -> voronoi_convex::Options {
        voronoi_convex::Options::default().with_seed(self.seed)
    }

    pub(crate) fn for_segments(&self, metric: segment_hull::Metric) -> segment_hull::Options {
        segment_hull::Options::default().with_metric(metric).with_seed(self.seed)
    }

    pub(crate) fn tell(&self, event: Event) {
        self.observer.iter().for_each(|Observer(observer)| observer(event));
    }

    /// Tells of a quadratic task, if it makes enough `passes` over its `sites` to matter.
    pub(crate) fn announce(&self, task: &'static str, sites: usize, passes: usize) {
        if (sites as u64).saturating_mul(passes as u64) >= MANY_READS {
            self.tell(Event::Quadratic { task, sites });
        }
    }
}

pub(crate) fn is_positive(value: f64) -> bool {
    value > 0.0 && value.is_finite()
}

/// Refuses with the message of the first rule that is broken. Each says why, and what to do instead.
pub(crate) fn refuse(rules: &[(bool, &str)]) -> Result<()> {
    let broken = rules.iter().find(|(is_broken, _)| *is_broken);
    broken.map_or(Ok(()), |(_, message)| Err(Error::options(message)))
}
