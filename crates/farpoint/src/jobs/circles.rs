//! The report for any answer that is a list of circles.

use std::io::{self, Write};

use predicates::{Circle, Point, Rect, Sign, orient};
use segment_hull::Metric;
use serde_json::{Map, Value, json};

use super::duplicates::Duplicates;
use crate::input::Input;
use crate::output::{
    Features, Fit, Ink, JsonObject, MOST_LABELS, Out, Picture, Report, Streamed, Table, View,
    printable,
};

/// A summary describes this many circles at most.
const MOST_DESCRIBED: usize = 1000;

/// One circle of an answer.
pub(super) struct Found {
    /// The centre is in the plane. On the globe the radius is in metres.
    pub(super) circle: Circle,
    /// The sites that it touches.
    pub(super) sites: Vec<usize>,
    /// The group that it is for.
    pub(super) group: Option<String>,
    /// More keys for JSON and GeoJSON.
    pub(super) keys: Map<String, Value>,
    /// The same for a person.
    pub(super) remark: Option<String>,
    /// What shape it has.
    pub(super) metric: Metric,
    /// The ends of the interval of its centres, if it has more than one.
    pub(super) slide: Option<[Point; 2]>,
}

impl Found {
    pub(super) fn new(circle: Circle, sites: Vec<usize>) -> Self {
        Self {
            circle,
            sites,
            group: None,
            keys: Map::new(),
            remark: None,
            metric: Metric::L2,
            slide: None,
        }
    }

    /// Whether it is a square whose corners doubles hold, and which does reach its sites. Then its
    /// polygon needs no room for rounding, and stays on the grid of a layout.
    fn is_exact_square(&self, view: &View<'_>) -> bool {
        let Circle { center, radius } = self.circle;
        let adds_exactly = |a: f64, b: f64| (a + b) - a == b && (a + b) - b == a;
        let is_exact = |at: f64| adds_exactly(at, radius) && adds_exactly(at, -radius);
        if !self.metric.is_square() || !is_exact(center.x) || !is_exact(center.y) {
            return false;
        }
        let corners = self.metric.outline(self.circle, radius);
        self.sites.iter().map(|&site| view.input.ends(site)).all(|[from, to]| {
            let is_beyond = |i: usize| {
                [from, to]
                    .iter()
                    .all(|&end| orient(corners[i], corners[(i + 1) % 4], end).is_negative())
            };
            let passes_by = |side| corners.iter().all(|&corner| orient(from, to, corner) == side);
            !(0..4).any(is_beyond) && !passes_by(Sign::Positive) && !passes_by(Sign::Negative)
        })
    }

    /// On the globe, measures the radius again along the Earth, to the farthest of `points`.
    pub(super) fn measured(mut self, input: &Input, points: impl Iterator<Item = Point>) -> Self {
        if let Some(globe) = &input.globe {
            let distances = points.map(|point| globe.distance(self.circle.center, point));
            self.circle.radius = distances.reduce(f64::max).unwrap_or(self.circle.radius);
        }
        self
    }

    /// Everything but the sites.
    fn properties(&self, view: &View<'_>) -> Map<String, Value> {
        let group = self.group.as_ref().map(|group| ("group".into(), json!(group)));
        let circle = [
            ("center".into(), json!(view.place(self.circle.center))),
            ("radius".into(), json!(self.circle.radius)),
        ];
        group.into_iter().chain(circle).chain(self.keys.clone()).collect()
    }
}

pub(super) struct Circles {
    /// Such as "Smallest enclosing circle".
    pub(super) title: String,
    pub(super) circles: Vec<Found>,
    /// Whether their polygons must hold them or lie within them.
    pub(super) fit: Fit,
    /// The rings of the region that the centres were confined to, if any.
    pub(super) region: Vec<Vec<Point>>,
}

impl Circles {
    /// Circles round their sites, which no region confines.
    pub(super) fn enclosing(title: &str, circles: Vec<Found>) -> Self {
        Self { title: title.into(), circles, fit: Fit::Around, region: Vec::new() }
    }

    fn touched(&self) -> Vec<usize> {
        self.circles.iter().flat_map(|found| &found.sites).copied().collect()
    }

    /// Between groups, equal sites are no duplicates.
    fn duplicates(&self, view: &View<'_>) -> Duplicates {
        let mut duplicates = Duplicates::of(view, self.touched());
        duplicates.0.retain(|&[site, first]| view.input.group(site) == view.input.group(first));
        duplicates
    }
}

impl Report for Circles {
    fn text(&self, view: &View<'_>, out: &mut Out<'_>) -> io::Result<()> {
        writeln!(out, "{} of {}", self.title, view.input.counted())?;
        for Found { circle, sites, group, remark, .. } in self.circles.iter().take(MOST_DESCRIBED) {
            let group =
                group.as_deref().map(|group| format!("{}: ", printable(group))).unwrap_or_default();
            let (center, radius) =
                (view.place_text(circle.center), view.length_text(circle.radius));
            let remark = remark.as_ref().map(|remark| format!("; {remark}")).unwrap_or_default();
            writeln!(
                out,
                "  {group}centre {center}, radius {radius}, touching {}{remark}",
                view.list(sites.iter().copied())
            )?;
        }
        if self.circles.len() > MOST_DESCRIBED {
            writeln!(
                out,
                "  and {} more; --format csv lists them all",
                self.circles.len() - MOST_DESCRIBED
            )?;
        }
        self.duplicates(view).text(view, out)
    }

    fn json(&self, view: &View<'_>, object: &mut JsonObject<'_, '_>) -> io::Result<()> {
        let circle = |found: &Found| {
            let (mut keys, sites) = (found.properties(view), found.sites.iter().copied());
            keys.insert("sites".into(), json!(view.numbers(sites.clone())));
            keys.extend(view.names(sites).map(|names| ("names".into(), json!(names))));
            keys
        };
        object.entry("circles", Streamed::new(self.circles.iter().map(circle)))?;
        self.duplicates(view).json(view, object)
    }

    fn geojson(&self, view: &View<'_>, features: &mut Features<'_, '_>) -> io::Result<()> {
        self.circles.iter().try_for_each(|found| {
            let fit = if found.is_exact_square(view) { Fit::Near } else { self.fit };
            let sites = found.sites.iter().copied();
            features.add_circle((found.circle, found.metric, fit), sites, &found.properties(view))
        })
    }

    fn csv(&self, view: &View<'_>, table: &mut Table<'_, '_>) -> io::Result<()> {
        table.row((view.axes(), "radius", "sites", "group"))?;
        self.circles.iter().try_for_each(|Found { circle, sites, group, .. }| {
            let sites = Table::sites(&view.numbers(sites.iter().copied()));
            table.row((
                view.place(circle.center),
                circle.radius,
                sites,
                group.as_deref().map(Table::text),
            ))
        })
    }

    fn draw(&self, view: &View<'_>, picture: &mut Picture<'_, '_>) -> io::Result<String> {
        if !self.region.is_empty() {
            picture.rings(Ink::Outline, "region", &self.region)?;
        }
        let is_round = self.circles.iter().all(|found| found.metric == Metric::L2);
        let (noun, count) = (if is_round { "circle" } else { "disk" }, self.circles.len());
        let legend = match &self.circles[..] {
            [only] => format!("radius {}", view.length_text(only.circle.radius)),
            _ => format!("{noun} and centre"),
        };
        let tolerance = picture.tolerance();
        let mut outlines = self
            .circles
            .iter()
            .map(|found| view.outline(found.circle, found.metric, Fit::Near, tolerance));
        // The fills and marks of many circles would hide the sites, and each other.
        let few = if count <= MOST_LABELS { &self.circles[..] } else { &[] };
        if few.is_empty() {
            let closed = outlines.map(|ring| [&ring[..], &ring[..1]].concat());
            picture.lines(Ink::Answer, noun, 4 * count, closed)?;
        } else {
            outlines.try_for_each(|ring| picture.rings(Ink::Answer, &legend, &[ring]))?;
        }
        picture.input_and_witnesses(&format!("site on a {noun}"), &self.touched())?;
        for Found { circle, slide, group, .. } in few {
            slide
                .iter()
                .try_for_each(|ends| picture.lines(Ink::Outline, "other centres", 1, [ends]))?;
            picture.cross(Ink::Answer, circle.center)?;
            if let Some(group) = group {
                // A bare number would be taken for that of a site.
                let lead = if group.parse::<f64>().is_ok() { "group " } else { "" };
                picture.label(Ink::Answer, circle.center, &format!("{lead}{group}"))?;
            }
        }
        Ok(self.title.clone())
    }

    fn is_finite(&self) -> bool {
        self.circles.iter().all(|Found { circle, slide, .. }| {
            is_finite(*circle) && slide.iter().flatten().all(|end| end.is_finite())
        })
    }

    fn has_finite_shapes(&self) -> bool {
        self.circles.iter().all(|found| has_finite_outline(found.circle, found.metric))
    }

    fn extent(&self, input: Rect) -> Rect {
        let input = self.region.iter().flatten().copied().fold(input, Rect::including);
        self.circles.iter().fold(input, |extent, found| including_circle(extent, found.circle))
    }
}

pub(super) fn is_finite(circle: Circle) -> bool {
    circle.center.is_finite() && circle.radius.is_finite()
}

/// A round outline has enough corners to be cut off at the largest double. The others may have four.
pub(super) fn has_finite_outline(circle: Circle, metric: Metric) -> bool {
    let reach = circle.center.x.abs().max(circle.center.y.abs()) + circle.radius;
    metric == Metric::L2 || reach.is_finite()
}

/// The smallest box that holds `rect` and a circle of any metric.
pub(super) fn including_circle(rect: Rect, Circle { center, radius }: Circle) -> Rect {
    let corner = |reach: f64| Point::new(center.x + reach, center.y + reach);
    rect.including(corner(-radius)).including(corner(radius))
}
