//! The map projections of pictures. They are those of a sphere, which no eye can tell from the ellipsoid's.

use predicates::{Circle, Point, Rect};
use voronoi_globe::{Ellipsoid, WORLD};

use crate::surface::Extent;
use crate::view::DEGREE;

const RADIUS: f64 = DEGREE / std::f64::consts::PI * 180.0;

/// In radians. A window that reaches farther from its middle gets a map of the world.
const WIDEST_REGION: f64 = 1.05;

/// From degrees to a plane in metres.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Chart {
    /// Lambert's equal-area projection, about a place.
    Azimuthal(Point),
    /// That of Šavrič, Patterson and Jenny (2018), about longitude 0. It keeps areas too.
    EqualEarth,
}

/// A chart for a window, and what it shows.
pub(super) struct Sheet {
    pub(super) chart: Chart,
    /// The box of its plane.
    pub(super) frame: Rect,
    /// A box of degrees that fills that.
    pub(super) ground: Rect,
}

impl Sheet {
    /// `is_exact` if nothing beyond the window is wanted.
    pub(super) fn new(earth: &Ellipsoid, window: Rect, is_exact: bool) -> Self {
        let mut window = window;
        (window.min.y, window.max.y) =
            (window.min.y.clamp(-90.0, 90.0), window.max.y.clamp(-90.0, 90.0));
        if window.max.x - window.min.x >= 360.0 {
            (window.min.x, window.max.x) = (-180.0, 180.0);
        }
        let center = match window.center() {
            Point { y, .. } if window.max.x - window.min.x == 360.0 => {
                Point::new(0.0, 90_f64.copysign(y))
            }
            center => center,
        };
        let chart = Chart::Azimuthal(center);
        let reach = |frame: Rect| {
            frame.corners().map(|it| it.x.hypot(it.y)).into_iter().fold(0.0, f64::max)
        };
        let angle = |reach: f64| 2.0 * (reach / (2.0 * RADIUS)).min(1.0).asin();
        let points = || mesh(window).map(|place| chart.project(place));
        if points().any(|point| angle(point.x.hypot(point.y)) > WIDEST_REGION) {
            let ground = if is_exact { window } else { WORLD };
            let shown = if ground.min.x < -180.0 || ground.max.x > 180.0 { WORLD } else { ground };
            let Rect { min, max } =
                Rect::around(mesh(shown).map(|it| Chart::EqualEarth.project(it))).unwrap_or(shown);
            let room = 0.012 * (max.x - min.x);
            let frame = Rect {
                min: Point::new(min.x - room, min.y - room),
                max: Point::new(max.x + room, max.y + room),
            };
            return Self { chart: Chart::EqualEarth, frame, ground };
        }
        let (frame, mut cover) = (Rect::around(points()).unwrap_or(window), Extent::new());
        cover.add_circle(earth, Circle { center, radius: 1.02 * RADIUS * angle(reach(frame)) });
        Self { chart, frame, ground: if is_exact { window } else { cover.rect() } }
    }
}

/// Places all over a box.
fn mesh(Rect { min, max }: Rect) -> impl Iterator<Item = Point> {
    let mix = |step: u8, low: f64, high: f64| low + (high - low) * f64::from(step) / 32.0;
    (0..=32).flat_map(move |i| {
        (0..=32).map(move |j| Point::new(mix(i, min.x, max.x), mix(j, min.y, max.y)))
    })
}

impl Chart {
    pub(super) fn project(self, Point { x, y }: Point) -> Point {
        let (sin, cos) = y.to_radians().sin_cos();
        let [x, y] = match self {
            Self::Azimuthal(center) => {
                let (east, north) = ((x - center.x).to_radians(), (y - center.y).to_radians());
                let (sin_center, cos_center) = center.y.to_radians().sin_cos();
                // In these terms nothing cancels near the centre.
                let fall = 2.0 * (east / 2.0).sin().powi(2) * cos;
                let scale = (2.0 / (1.0 + north.cos() - cos_center * fall).max(1e-9)).sqrt();
                [scale * cos * east.sin(), scale * (north.sin() + sin_center * fall)]
            }
            Self::EqualEarth => {
                const TERMS: [(f64, i32); 4] =
                    [(1.340264, 1), (-0.081106, 3), (0.000893, 7), (0.003796, 9)];
                let (half_root, x) =
                    (3_f64.sqrt() / 2.0, if x.abs() > 180.0 { x - 360_f64.copysign(x) } else { x });
                let angle = (half_root * sin).asin();
                let height: f64 =
                    TERMS.iter().map(|&(factor, power)| factor * angle.powi(power)).sum();
                let slope: f64 = TERMS
                    .iter()
                    .map(|&(factor, power)| factor * f64::from(power) * angle.powi(power - 1))
                    .sum();
                [x.to_radians() * angle.cos() / (half_root * slope), height]
            }
        };
        Point::new(RADIUS * x, RADIUS * y)
    }

    /// A path whose sides are straight in degrees, as paths of places that are so close that straight lines on
    /// the chart stay within an eighth of a `pixel`. On the world map, what runs off one side comes back at the other.
    /// `None` if the path will do as it is.
    pub(super) fn follow(self, path: &[Point], pixel: f64) -> Option<Vec<Vec<Point>>> {
        let stride = (pixel / RADIUS / 2.0).sqrt().to_degrees();
        let is_short = |ends: &[Point]| {
            (ends[1].x - ends[0].x).abs() + (ends[1].y - ends[0].y).abs() <= stride
        };
        if path.windows(2).all(is_short) && path.iter().all(|place| place.x.abs() <= 180.0) {
            return None;
        }
        let mut dense = Vec::from_iter(path.first().copied());
        for ends in path.windows(2) {
            let [east, north] = [ends[1].x - ends[0].x, ends[1].y - ends[0].y];
            let steps = (east.hypot(north) / stride).ceil().clamp(1.0, 4000.0) as u32;
            let shares = (1..steps).map(|step| f64::from(step) / f64::from(steps));
            dense.extend(
                shares
                    .map(|it| Point::new(ends[0].x + it * east, ends[0].y + it * north))
                    .chain([ends[1]]),
            );
        }
        if self != Self::EqualEarth || dense.iter().all(|place| place.x.abs() <= 180.0) {
            return Some(vec![dense]);
        }
        let shifts = [-360.0, 0.0, 360.0]
            .into_iter()
            .filter(|shift| dense.iter().any(|it| (it.x + shift).abs() < 180.0));
        Some(
            shifts
                .map(|shift| {
                    dense
                        .iter()
                        .map(|it| Point::new((it.x + shift).clamp(-180.0, 180.0), it.y))
                        .collect()
                })
                .collect(),
        )
    }
}

/// The degrees between the lines of a graticule over a box, and those lines. A small box has none.
pub(super) fn graticule(Rect { min, max }: Rect) -> Option<(f64, Vec<[Point; 2]>)> {
    let step = [30.0, 10.0, 5.0].into_iter().find(|step| max.y - min.y >= 3.0 * step)?;
    let multiples = |low: f64, high: f64, step: f64| {
        ((low / step).ceil() as i32..=(high / step).floor() as i32)
            .map(move |it| f64::from(it) * step)
    };
    let across = if max.x - min.x > 180.0 { 30.0 } else { step };
    let meridians =
        multiples(min.x, max.x, across).map(|x| [Point::new(x, min.y), Point::new(x, max.y)]);
    let parallels =
        multiples(min.y, max.y, step).map(|y| [Point::new(min.x, y), Point::new(max.x, y)]);
    Some((step, meridians.chain(parallels).collect()))
}
