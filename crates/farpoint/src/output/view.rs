//! How an answer is shown: the window, the units, and what sites are called.

use std::cell::OnceCell;
use std::io;

use dcel::Window;
use predicates::{Circle, Point, Rect};
use segment_hull::Metric;

use super::outline::{Fit, outline, unit_outline};
use super::{Report, rounded};
use crate::Xy;
use crate::args::OutputFlags;
use crate::globe::REACH;
use crate::input::Input;

/// A summary lists this many sites at most.
const LISTED: usize = 12;

pub(crate) struct View<'a> {
    pub(crate) input: &'a Input,
    flags: &'a OutputFlags,
    report: &'a dyn Report,
    /// Finding it takes a pass over the input, which not every format needs.
    bounds: OnceCell<Rect>,
}

impl<'a> View<'a> {
    pub(crate) fn new(input: &'a Input, flags: &'a OutputFlags, report: &'a dyn Report) -> Self {
        Self { input, flags, report, bounds: OnceCell::new() }
    }

    /// The box of the window, in the plane.
    pub(crate) fn bounds(&self) -> Rect {
        *self.bounds.get_or_init(|| {
            let usual = || with_margin(self.report.extent(self.input.bounds()));
            let Some(globe) = &self.input.globe else {
                return self.flags.clip.unwrap_or_else(usual);
            };
            let rect =
                self.flags.clip.and_then(|clip| globe.project_rect(clip)).unwrap_or_else(usual);
            // The corners must stay short of the antipode.
            limited(rect, 0.7 * REACH)
        })
    }

    pub(crate) fn window(&self) -> io::Result<Window> {
        Window::rect(self.bounds())
            .map_err(|error| io::Error::other(format!("{error}; pass a larger --clip")))
    }

    /// How far an exported curve may be from the true one.
    pub(crate) fn tolerance(&self) -> f64 {
        let [width, height] = self.bounds().half_size();
        self.flags.tolerance.unwrap_or(2e-4 * width.max(height))
    }

    /// A point of the plane in the coordinates of the input.
    pub(crate) fn place(&self, point: Point) -> Xy {
        self.input.globe.as_ref().map_or(point.into(), |globe| globe.unproject(point))
    }

    /// The headers for a [`place`](Self::place).
    pub(crate) fn axes(&self) -> [&'static str; 2] {
        if self.input.globe.is_some() { ["longitude", "latitude"] } else { ["x", "y"] }
    }

    /// The headers for the two ends of a segment.
    pub(crate) fn end_axes(&self) -> [[String; 2]; 2] {
        [1, 2].map(|end| self.axes().map(|axis| format!("{axis}{end}")))
    }

    /// A place, for a person.
    pub(crate) fn place_text(&self, point: Point) -> String {
        let [x, y] = self.place(point).map(rounded);
        format!("({x}, {y})")
    }

    /// A length in the units of the input, or in metres, for a person.
    pub(crate) fn length_text(&self, length: f64) -> String {
        if self.input.globe.is_some() { format!("{length:.2} m") } else { rounded(length) }
    }

    /// The outline of a circle, counter-clockwise and not closed. On the globe its radius is in metres,
    /// and its corners are on it.
    pub(crate) fn outline(
        &self,
        circle: Circle,
        metric: Metric,
        fit: Fit,
        tolerance: f64,
    ) -> Vec<Point> {
        let Some(globe) = self.input.globe.as_ref().filter(|_| metric == Metric::L2) else {
            return outline(circle, metric, fit, tolerance);
        };
        let ways = unit_outline(metric, circle.radius / tolerance).into_iter();
        ways.map(|way| globe.step(circle.center, -way.y.atan2(way.x).to_degrees(), circle.radius))
            .collect()
    }

    /// The numbers that some sites have in the file.
    pub(crate) fn numbers(&self, sites: impl IntoIterator<Item = usize>) -> Vec<usize> {
        sites.into_iter().map(|site| self.input.number(site)).collect()
    }

    /// The names of some sites, if the input has names.
    pub(crate) fn names(&self, sites: impl IntoIterator<Item = usize>) -> Option<Vec<&str>> {
        self.input.has_names().then(|| {
            sites.into_iter().map(|site| self.input.name(site).unwrap_or_default()).collect()
        })
    }

    /// A site's name, or else its number.
    pub(crate) fn label(&self, site: usize) -> String {
        self.input.name(site).map_or_else(|| self.input.number(site).to_string(), printable)
    }

    /// The first few of some sites, for a person.
    pub(crate) fn list(&self, sites: impl IntoIterator<Item = usize>) -> String {
        let describe = |site: usize| match self.input.name(site) {
            Some(name) => format!("{} ({})", self.input.number(site), printable(name)),
            None => self.label(site),
        };
        let mut sites = sites.into_iter();
        let listed = sites.by_ref().take(LISTED).map(describe).collect::<Vec<_>>().join(", ");
        match sites.count() {
            0 => listed,
            more => format!("{listed} and {more} more"),
        }
    }
}

/// Text without the control characters that a terminal would obey and XML does not allow.
pub(crate) fn printable(text: &str) -> String {
    text.replace(
        |letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}'),
        " ",
    )
}

/// A box with room round `rect`, that has area and is at least a third as wide as it is long.
fn with_margin(rect: Rect) -> Rect {
    let rect = limited(rect, f64::MAX);
    let ([width, height], center) = (rect.half_size(), rect.center());
    let longer = if rect.min == rect.max { 1.0 } else { width.max(height) };
    let least = (8.0 * f64::EPSILON * center.x.abs().max(center.y.abs())).max(f64::MIN_POSITIVE);
    let [x, y] = [width, height].map(|half| (half.max(longer / 3.0) + 0.12 * longer).max(least));
    limited(
        Rect {
            min: Point::new(center.x - x, center.y - y),
            max: Point::new(center.x + x, center.y + y),
        },
        f64::MAX,
    )
}

fn limited(rect: Rect, limit: f64) -> Rect {
    Rect { min: limited_point(rect.min, limit), max: limited_point(rect.max, limit) }
}

fn limited_point(point: Point, limit: f64) -> Point {
    Point::new(point.x.clamp(-limit, limit), point.y.clamp(-limit, limit))
}
