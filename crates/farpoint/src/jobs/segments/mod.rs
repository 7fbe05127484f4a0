//! `hull`, `voronoi --farthest` and `enclose` on segments, and on points in any metric but L2.

pub(super) mod diagram;
pub(super) mod enclose;
pub(super) mod hull;
mod hull_picture;

use std::borrow::Cow;

use segment_hull::{Metric, Options};

use crate::input::{Input, Sites};
use crate::session::Session;
use crate::{Failure, Xy};

#[derive(clap::Args, Clone, Copy, Debug)]
pub(super) struct MetricFlag {
    /// How distance is measured: l2, l1, linf (a square disk), or any number p from 1
    #[arg(long, value_name = "M", default_value = "l2", allow_negative_numbers = true)]
    metric: Metric,
}

impl MetricFlag {
    pub(super) fn is_euclidean(self) -> bool {
        self.metric == Metric::L2
    }

    /// The input as segments, unless it is points in L2, which have algorithms of their own.
    pub(super) fn task<'a>(
        self,
        session: &Session<'_>,
        input: &'a Input,
    ) -> Result<Option<Task<'a>>, Failure> {
        if input.globe.is_some() && !self.is_euclidean() {
            return Err(input.failure(format_args!(
                "the globe has no axes for --metric {}; project the data first, or pass --planar",
                self.metric
            )));
        }
        let segments = match &input.sites {
            Sites::Points(_) if self.is_euclidean() => return Ok(None),
            Sites::Points(points) => points.iter().map(|&point| [point; 2]).collect(),
            Sites::Segments(segments) => Cow::from(segments),
        };
        let options = Options::default().with_metric(self.metric).with_seed(session.flags.seed);
        Ok(Some(Task { input, segments, options }))
    }
}

pub(super) struct Task<'a> {
    input: &'a Input,
    segments: Cow<'a, [[Xy; 2]]>,
    options: Options,
}

/// Such as " in L∞", for a title. The usual metric goes without saying.
fn in_metric(metric: Metric) -> String {
    match metric.p() {
        2.0 => String::new(),
        f64::INFINITY => " in L∞".into(),
        p => format!(" in L{p}"),
    }
}
