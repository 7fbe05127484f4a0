//! The window through which an answer is cut to shapes or drawn.

use dcel::Window;
use farpoint_io::Result;
use farpoint_io::geo_types::Geometry;
use predicates::{Circle, Point, Rect};
use segment_hull::Metric;

use crate::options::Options;
use crate::sites::Sites;
use crate::surface::Fit;

#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub(crate) sites: &'a Sites<'a>,
    /// The box of the window, in the plane.
    pub(crate) bounds: Rect,
    /// How far an exported curve may be from the true one.
    pub(crate) tolerance: f64,
}

impl<'a> View<'a> {
    /// The view that the options ask for, or else one of `extent` with a margin.
    pub(crate) fn new(sites: &'a Sites<'a>, options: &Options, extent: Rect) -> Self {
        Self::of(sites, options, with_margin(extent, 3.0, 0.12))
    }

    /// The same with only so much margin that `extent` is surely inside.
    pub(crate) fn close(sites: &'a Sites<'a>, options: &Options, extent: Rect) -> Self {
        Self::of(sites, options, with_margin(extent, f64::INFINITY, 0.01))
    }

    fn of(sites: &'a Sites<'a>, options: &Options, usual: Rect) -> Self {
        let clip = options.clip.map(|[left, bottom, right, top]| Rect {
            min: Point::new(left, bottom),
            max: Point::new(right, top),
        });
        let bounds = sites.surface.window(clip, usual);
        let [width, height] = bounds.half_size();
        Self { sites, bounds, tolerance: options.tolerance.unwrap_or(2e-4 * width.max(height)) }
    }

    pub(crate) fn window(&self) -> Result<Window> {
        let refusal = |error| self.sites.error(format_args!("{error}; pass a larger `clip`"));
        Ok(Window::rect(self.bounds).map_err(refusal)?.with_tolerance(self.tolerance))
    }

    /// A ring that is counter-clockwise and not closed. With fewer than three corners it is a line or a point.
    pub(crate) fn ring(&self, ring: &[Point]) -> Geometry {
        self.sites.surface.ring(ring, self.tolerance)
    }

    /// The ring to draw for a circle, whose radius is measured along the surface.
    pub(crate) fn outline(&self, circle: Circle, metric: Metric) -> Vec<Point> {
        self.sites.surface.outline(circle, metric, self.tolerance)
    }

    /// A circle as a polygon. One that is too small to draw is a point.
    pub(crate) fn circle(&self, circle: Circle, metric: Metric, fit: Fit) -> Geometry {
        match circle.radius > 0.0 {
            true => self.sites.surface.circle(circle, metric, fit, self.tolerance),
            false => self.ring(&[circle.center]),
        }
    }
}

/// The smallest box that holds `rect` and a circle of any metric.
pub(crate) fn including_circle(rect: Rect, Circle { center, radius }: Circle) -> Rect {
    let corner = |reach: f64| Point::new(center.x + reach, center.y + reach);
    rect.including(corner(-radius)).including(corner(radius))
}

/// A box that has area, with a `share` of its length as room round `rect`. Without that room, it is at
/// most `aspect` times as long as it is wide.
fn with_margin(rect: Rect, aspect: f64, share: f64) -> Rect {
    let rect = finite(rect);
    let ([width, height], center) = (rect.half_size(), rect.center());
    let longer = if rect.min == rect.max { 1.0 } else { width.max(height) };
    let least = (8.0 * f64::EPSILON * center.x.abs().max(center.y.abs())).max(f64::MIN_POSITIVE);
    let [x, y] =
        [width, height].map(|half| (half.max(longer / aspect) + share * longer).max(least));
    finite(Rect {
        min: Point::new(center.x - x, center.y - y),
        max: Point::new(center.x + x, center.y + y),
    })
}

fn finite(Rect { min, max }: Rect) -> Rect {
    let limited = |value: f64| value.clamp(-f64::MAX, f64::MAX);
    let [min, max] = [min, max].map(|corner| Point::new(limited(corner.x), limited(corner.y)));
    Rect { min, max }
}
