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

/// Sites as segments, with the options to work on them.
pub(super) struct Task<'a> {
    input: &'a Input,
    segments: Cow<'a, [[Xy; 2]]>,
    options: Options,
}

impl<'a> Task<'a> {
    /// `None` for points in L2, which have algorithms of their own.
    pub(super) fn of(
        session: &Session<'_>,
        input: &'a Input,
        metric: Metric,
    ) -> Result<Option<Self>, Failure> {
        if input.globe.is_some() && metric != Metric::L2 {
            return Err(input.failure(format_args!(
                "the globe has no axes for --metric {metric}; project the data first, or pass --planar"
            )));
        }
        let segments = match &input.sites {
            Sites::Points(_) if metric == Metric::L2 => return Ok(None),
            Sites::Points(points) => points.iter().map(|&point| [point; 2]).collect(),
            Sites::Segments(segments) => Cow::from(segments),
        };
        let options = Options::default().with_metric(metric).with_seed(session.flags.seed);
        Ok(Some(Self { input, segments, options }))
    }
}

/// Such as " in L∞", for a title. The usual metric goes without saying.
fn in_metric(metric: Metric) -> String {
    match metric.p() {
        2.0 => String::new(),
        f64::INFINITY => " in L∞".into(),
        p => format!(" in L{p}"),
    }
}
