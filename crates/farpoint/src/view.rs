//! The window through which an answer is cut to shapes or drawn.

use dcel::Window;
use farpoint_io::{Geometry, Result, parts};
use predicates::{AsPoint, Circle, Point, Rect};
use segment_hull::Metric;
use voronoi_globe::Area;

use crate::options::Options;
use crate::sites::Sites;
use crate::surface::{Extent, Fit};

/// About how long a degree of latitude is, in metres.
pub(crate) const DEGREE: f64 = 111e3;

/// In metres. It is the tolerance of shapes on the Earth that are drawn only to find a window for them.
pub(crate) const ROUGH: f64 = 1e3;

#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    pub(crate) sites: &'a Sites<'a>,
    /// The box of the window, among the points of the surface. On the Earth it may run on past 180.
    pub(crate) bounds: Rect,
    /// The box of places that the caller gave.
    pub(crate) clip: Option<Rect>,
    /// How far an exported curve may be from the true one.
    pub(crate) tolerance: f64,
}

/// What a view is to show.
#[derive(Clone, Copy, Default)]
pub(crate) struct Contents<'a> {
    pub(crate) has_sites: bool,
    pub(crate) rings: &'a [Vec<Point>],
    pub(crate) circles: &'a [Circle],
}

impl Contents<'_> {
    pub(crate) const SITES: Self = Self { has_sites: true, rings: &[], circles: &[] };

    /// The box round it.
    pub(crate) fn extent(&self, sites: &Sites<'_>) -> Rect {
        let Some(earth) = sites.earth() else {
            let corners = self.has_sites.then(|| sites.bounds().corners()).into_iter().flatten();
            let all = corners
                .chain(self.rings.iter().flatten().copied())
                .chain(self.circles.iter().map(|it| it.center));
            let around = Rect::around(all).unwrap_or_else(|| sites.bounds());
            return self.circles.iter().copied().fold(around, including_circle);
        };
        let mut extent = Extent::new();
        match (self.has_sites, sites.points()) {
            (false, _) => {}
            (true, Ok(places)) => {
                places.iter().for_each(|place| extent.add_place(place.to_point()))
            }
            (true, Err(_)) => sites.sides().for_each(|side| extent.add_side(side.ends())),
        }
        self.rings.iter().for_each(|ring| extent.add_ring(ring));
        self.circles.iter().for_each(|&circle| extent.add_circle(earth, circle));
        extent.rect()
    }
}

impl<'a> View<'a> {
    /// The view that the options ask for, or else one of `extent` with a margin.
    pub(crate) fn new(sites: &'a Sites<'a>, options: &Options, extent: Rect) -> Self {
        Self::of(sites, options, extent, [3.0, 0.12])
    }

    /// The same for some contents.
    pub(crate) fn showing(sites: &'a Sites<'a>, options: &Options, contents: Contents<'_>) -> Self {
        Self::new(sites, options, contents.extent(sites))
    }

    /// The same with only so much margin that `extent` is surely inside.
    pub(crate) fn close(sites: &'a Sites<'a>, options: &Options, extent: Rect) -> Self {
        Self::of(sites, options, extent, [f64::INFINITY, 0.01])
    }

    fn of(sites: &'a Sites<'a>, options: &Options, extent: Rect, margin: [f64; 2]) -> Self {
        let clip = options.clip.map(|[left, bottom, right, top]| Rect {
            min: Point::new(left, bottom),
            max: Point::new(right, top),
        });
        let is_in_degrees = sites.earth().is_some();
        let usual = if is_in_degrees {
            with_margin_in_degrees(extent, margin)
        } else {
            with_margin(extent, margin)
        };
        let bounds = sites.surface.window(clip, usual);
        let [width, height] = match bounds.half_size() {
            [width, height] if is_in_degrees => {
                [width.min(180.0) * squeeze(bounds), height.min(90.0)].map(|half| half * DEGREE)
            }
            half => half,
        };
        Self {
            sites,
            bounds,
            clip,
            tolerance: options.tolerance.unwrap_or(2e-4 * width.max(height)),
        }
    }

    pub(crate) fn window(&self) -> Result<Window> {
        let refusal = |error| self.sites.error(format_args!("{error}; pass a larger `clip`"));
        Ok(Window::rect(self.bounds).map_err(refusal)?.with_tolerance(self.tolerance))
    }

    /// The ground on the globe that cells are cut to: the window, or what of a region is in it.
    pub(crate) fn area(&self, region: Option<&Area>) -> Result<Option<Area>> {
        let own = (region.is_none() && self.sites.earth().is_some()).then_some(self.bounds);
        let Some(bounds) = self.clip.or(own) else {
            return Ok(Some(region.cloned().unwrap_or_else(Area::world)));
        };
        let refusal = |_| {
            self.sites.error(
                "`clip` is beyond a pole; give its sides in degrees, with the longitudes first",
            )
        };
        let window = Area::of_box(bounds).map_err(refusal)?;
        Ok(match region {
            Some(region) => region.intersection(&window),
            None => Some(window),
        })
    }

    /// A ring that is counter-clockwise and not closed. With fewer than three corners it is a line or a point.
    pub(crate) fn ring(&self, ring: &[Point]) -> Geometry {
        self.sites.surface.ring(ring, self.tolerance)
    }

    /// The rings to draw for a circle, whose radius is measured along the surface.
    pub(crate) fn outline(&self, circle: Circle, metric: Metric) -> Vec<Vec<Point>> {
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

/// The points, the lines and the closed rings of a geometry.
pub(crate) fn rings_of(geometry: &Geometry) -> Vec<Vec<Point>> {
    let all = Vec::from_iter(parts(geometry));
    let paths = all.iter().flat_map(|part| part.paths());
    paths.map(|path| path.iter().map(|at| at.to_point()).collect()).collect()
}

/// The smallest box that holds `rect` and a circle of any metric.
pub(crate) fn including_circle(rect: Rect, Circle { center, radius }: Circle) -> Rect {
    let corner = |reach: f64| Point::new(center.x + reach, center.y + reach);
    rect.including(corner(-radius)).including(corner(radius))
}

/// A box that has area, with a `share` of its length as room round `rect`. Without that room, it is at
/// most `aspect` times as long as it is wide.
fn with_margin(rect: Rect, [aspect, share]: [f64; 2]) -> Rect {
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

/// The same by lengths on the ground. A box that comes to a pole goes round it, if it is wide.
fn with_margin_in_degrees(rect: Rect, margin: [f64; 2]) -> Rect {
    let (Rect { min, max }, scale) = (rect, [squeeze(rect) * DEGREE, DEGREE]);
    if max.x - min.x >= 360.0 {
        let room = 2.0 * margin[1] * (max.y - min.y).max(1e-5);
        return Rect {
            min: Point::new(min.x, (min.y - room).max(-90.0)),
            max: Point::new(max.x, (max.y + room).min(90.0)),
        };
    }
    let ([width, height], center) = (rect.half_size(), rect.center());
    let corner = Point::new(width * scale[0], height * scale[1]);
    let grown =
        with_margin(Rect { min: Point::new(-corner.x, -corner.y), max: corner }, margin).max;
    let [south, north] =
        [-1.0, 1.0].map(|way| (center.y + way * (grown.y / scale[1]).max(1e-9)).clamp(-90.0, 90.0));
    let [west, east] = match (grown.x / scale[0]).max(1e-9) {
        half if half >= 180.0
            || half > 45.0 && (south > 0.0 && north == 90.0 || north < 0.0 && south == -90.0) =>
        {
            [-180.0, 180.0]
        }
        half => [center.x - half, center.x + half],
    };
    Rect { min: Point::new(west, south), max: Point::new(east, north) }
}

/// How long a degree of longitude is in the middle of a box, as a share of one of latitude.
fn squeeze(rect: Rect) -> f64 {
    rect.center().y.clamp(-90.0, 90.0).to_radians().cos()
}

fn finite(Rect { min, max }: Rect) -> Rect {
    let limited = |value: f64| value.clamp(-f64::MAX, f64::MAX);
    let [min, max] = [min, max].map(|corner| Point::new(limited(corner.x), limited(corner.y)));
    Rect { min, max }
}
