//! The hull on the left, and on the right the circle of directions that is its Gaussian map.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use predicates::{Circle, Point, Rect};
use segment_hull::{EdgeKind, Metric};

use super::farthest::{Farthest, KINDS};
use crate::picture::{Ink, Pen, Picture, TINTS};
use crate::view::View;

/// A map with more arcs than this has no room for their labels.
const MOST_LABELLED: usize = 40;

/// Adds room for the map.
pub(super) fn extent(hull: Rect) -> Rect {
    let ([width, height], center) = (hull.half_size(), hull.center());
    let size = if hull.min == hull.max { 1.0 } else { width.max(height) };
    let [width, height] = [width.max(0.8 * size), height.max(0.8 * size)];
    Rect {
        min: Point::new(center.x - width, center.y - height),
        max: Point::new(center.x + width + 1.9 * size, center.y + height),
    }
}

pub(super) fn draw(hull: &Farthest, view: View<'_>) -> Picture {
    let (bounds, mut pen) = (view.bounds, Pen::new(view));
    let [width, height] = bounds.half_size();
    let radius = (0.32 * width).min(0.7 * height);
    let center = Point::new(bounds.max.x - 1.4 * radius, bounds.center().y);
    let at = |angle: f64, share: f64| {
        Point::new(center.x + share * radius * angle.cos(), center.y + share * radius * angle.sin())
    };

    // Owners take the tints in turn round the map, so that neighbours differ.
    let mut owners = BTreeMap::new();
    for &site in &hull.owners {
        let rank = owners.len();
        owners.entry(site).or_insert(rank % TINTS.len());
    }
    if let [first, .., last] = hull.owners[..]
        && first != last
        && owners[&first] == owners[&last]
    {
        owners.insert(last, 2);
    }
    let tint = |site: usize| owners.get(&site).copied().unwrap_or(0);
    let spans = spans(hull);
    let outline = |&(from, to, _): &(f64, f64, usize)| {
        let steps = ((to - from) * 24.0).ceil().max(1.0);
        (0..=steps as u32)
            .map(|step| at(from + (to - from) * f64::from(step) / steps, 1.0))
            .collect::<Vec<_>>()
    };
    if spans.len() <= 10 * MOST_LABELLED {
        spans
            .iter()
            .for_each(|span| pen.fill(tint(span.2), &[outline(span), vec![center]].concat()));
    }
    pen.lines(Ink::Idle, "", 1000, [outline(&(0.0, TAU, 0))]);

    pen.all_sites(Ink::Idle, "site without a face");
    for (kind, _, legend) in KINDS {
        let edges: Vec<_> = hull.edges.iter().filter(|edge| edge.kind == kind).collect();
        let ink = if kind == EdgeKind::Segment { Ink::Highlight } else { Ink::Joining };
        if !edges.is_empty() {
            pen.lines(ink, legend, edges.len(), edges.iter().map(|edge| edge.ends));
            let normals =
                edges.iter().map(|edge| [0.0, 1.06].map(|share| at(edge.normal.angle(), share)));
            pen.lines(ink, legend, edges.len(), normals);
        }
    }
    for shade in 0..TINTS.len() {
        let mut owned = owners.keys().copied().filter(|&site| tint(site) == shade);
        pen.sites(Ink::Owner(shade), "site, in the colour of its arc", owners.len(), &mut owned);
        let arcs =
            spans.iter().filter(|span| tint(span.2) == shade && span.0 < span.1).map(outline);
        pen.lines(Ink::Owner(shade), "", spans.len(), arcs);
    }
    let metric = hull.hull.metric();
    if metric != Metric::L2 {
        let disk = metric.outline(Circle { center, radius: 0.3 * radius }, pen.view.tolerance);
        pen.rings(Ink::Site, "the metric's disk", &[disk]);
    }
    if spans.len() <= MOST_LABELLED {
        for &(from, to, site) in &spans {
            pen.centered(
                Ink::Owner(tint(site)),
                at(from.midpoint(to), 1.17),
                &view.sites.label(site),
            );
        }
    }
    let labelled = owners.iter().filter(|_| owners.len() <= MOST_LABELLED);
    labelled.for_each(|(&site, &tint)| pen.site_label(Ink::Owner(tint), site));
    pen.finish(&(hull.title() + ", and its Gaussian map"))
}

/// The angles that each face reaches infinity between, and its owner.
fn spans(hull: &Farthest) -> Vec<(f64, f64, usize)> {
    let arcs = hull.arcs();
    if arcs.is_empty() {
        // With a square disk a bounding line has a quarter of the directions, and a slanted one a single diagonal.
        let span = |edge: &segment_hull::HullEdge| {
            let reach = if edge.kind == EdgeKind::Bounding { TAU / 8.0 } else { 0.0 };
            (edge.normal.angle() - reach, edge.normal.angle() + reach, edge.sites[0])
        };
        return hull.edges.iter().map(span).collect();
    }
    let mut spans: Vec<(f64, f64, usize)> = Vec::new();
    for (arc, next) in arcs.iter().zip(arcs.iter().cycle().skip(1)) {
        let wraps = next.start() <= arc.start();
        let width = next.start().angle() - arc.start().angle() + if wraps { TAU } else { 0.0 };
        match spans.last_mut().filter(|last| last.2 == arc.site()) {
            Some(last) => last.1 += width,
            None => spans.push((arc.start().angle(), arc.start().angle() + width, arc.site())),
        }
    }
    if let [first, .., last] = &mut spans[..]
        && first.2 == last.2
    {
        first.0 -= last.1 - last.0;
        spans.pop();
    }
    spans
}
