//! The smallest disk that touches every segment.

use predicates::AsSegment;
use segment_hull::{Metric, TouchingDisk, touching_disk_with};
use serde_json::json;

use super::Task;
use crate::Failure;
use crate::input::Input;
use crate::jobs::circles::{Circles, Found};
use crate::jobs::enclose::each_group;
use crate::output::rounded;
use crate::session::Session;

pub(in crate::jobs) fn run(
    session: Session<'_>,
    Task { input, segments, options }: Task<'_>,
) -> Result<(), Failure> {
    let circles = session.compute(input, || {
        each_group(input, &segments, |segments| {
            let disk = touching_disk_with(segments, &options)?;
            let nearest =
                segments.iter().map(|segment| segment.to_segment().nearest(disk.circle.center));
            let found = found(input, &disk, options.metric);
            // A common point stays one on the globe, though the nearest points are rounded.
            let is_point = disk.circle.radius == 0.0;
            Ok::<_, segment_hull::Error>(if is_point {
                found
            } else {
                found.measured(input, nearest)
            })
        })
    })?;
    let title = match options.metric {
        Metric::L1 => "Smallest touching diamond (L1)".into(),
        Metric::L2 => "Smallest touching circle".into(),
        Metric::LINF => "Smallest touching square (L∞)".into(),
        metric => format!("Smallest touching disk (L{})", metric.p()),
    };
    session.finish(input, &Circles::enclosing(&title, circles))
}

fn found(input: &Input, disk: &TouchingDisk, metric: Metric) -> Found {
    let mut found =
        Found { metric, slide: disk.centers, ..Found::new(disk.circle, disk.sites.clone()) };
    let place = |point: predicates::Point| {
        input.globe.as_ref().map_or(point.into(), |globe| globe.unproject(point))
    };
    let centers = disk.centers.map(|ends| ends.map(place));
    found.keys.insert("metric".into(), json!(metric.to_string()));
    found.keys.insert("centers".into(), json!(centers));

    let side =
        (metric == Metric::LINF).then(|| format!("side {}", rounded(2.0 * disk.circle.radius)));
    let slide = centers.map(|ends| {
        let [from, to] = ends.map(|end| format!("({})", end.map(rounded).join(", ")));
        format!("the centre can slide from {from} to {to}")
    });
    let remarks: Vec<String> = side.into_iter().chain(slide).collect();
    found.remark = (!remarks.is_empty()).then(|| remarks.join("; "));
    found
}
