//! The polar chart: departures from the reference circle, magnified, on a grid of rings.

use std::f64::consts::TAU;
use std::io;

use predicates::{AsPoint, Circle, Point};
use roundness::Shape;

use super::report::Roundness;
use crate::Xy;
use crate::output::{Ink, Picture, View, round_length, rounded, significant};

/// The rings of the grid, as shares of the window's half-width.
const INNERMOST: f64 = 0.3;
const RING_GAP: f64 = 0.075;
const RINGS: i32 = 8;

/// More points than this are too dense to need joining, which would take a sorted copy of them.
const MOST_JOINED: usize = 100_000;

pub(super) fn draw(
    report: &Roundness<'_>,
    view: &View<'_>,
    picture: &mut Picture<'_, '_>,
) -> io::Result<String> {
    let Some((method, measure)) = report.found().next() else { return Ok("Roundness".into()) };
    let point = |site: usize| report.profile[site].to_point();
    let (center, radii) = match measure.shape {
        Shape::Annulus { center, inner_radius, outer_radius } => {
            (center, [inner_radius, outer_radius])
        }
        // A strip has no centre to draw a chart about, so it is shown as it is.
        Shape::Strip { direction } => {
            picture.rings(Ink::Answer, "thinnest strip", &[strip(report.profile, direction)])?;
            picture.dots(
                Ink::Site,
                "profile",
                report.profile.len(),
                (0..report.profile.len()).map(point),
            )?;
            return Ok(format!(
                "Straighter than any circle: width {}",
                view.length_text(measure.width)
            ));
        }
    };
    let chart = Chart::new(view, center, radii);
    chart.draw_grid(picture)?;

    let mut trace = |ink: Ink, legend: &str, circle: Circle| {
        picture.lines(ink, legend, 400, [chart.outline(circle)])
    };
    for (tint, (other, measure)) in report.found().skip(1).enumerate() {
        measure.circle().map_or(Ok(()), |circle| {
            trace(Ink::Owner([0, 2, 3][tint % 3]), other.title(), circle)
        })?;
    }
    radii
        .iter()
        .try_for_each(|&radius| trace(Ink::Answer, method.title(), Circle { center, radius }))?;
    // A trace of ordinary length is drawn boldly. A very long one is fine and thinned.
    let count = if report.profile.len() <= 20_000 { 1 } else { report.profile.len() };
    if count <= MOST_JOINED {
        picture.lines(Ink::Site, "profile", count, chart.strokes(report.profile))?;
    } else {
        let places = (0..count).map(|site| chart.place(point(site)));
        picture.dots(Ink::Site, "profile", count, places)?;
    }
    picture.dots(
        Ink::Answer,
        "contact",
        measure.sites.len(),
        measure.sites.iter().map(|&site| chart.place(point(site))),
    )?;
    picture.cross(Ink::Answer, chart.middle)?;

    let magnification = chart.gap / chart.division;
    let note = format!(
        "one ring is {}; {}; centre {}",
        rounded(chart.division),
        report.filter_text(),
        view.place_text(center)
    );
    picture.magnify(magnification, note);
    Ok(format!("Roundness {} ({})", four_digits(measure.width), method.title()))
}

/// The corners of the shortest piece of the strip along `direction` that holds the points.
pub(super) fn strip(points: &[Xy], [x, y]: [f64; 2]) -> Vec<Point> {
    let origin = points[0].to_point();
    let turned = points
        .iter()
        .map(|point| (point[0] - origin.x, point[1] - origin.y))
        .map(|(u, v)| Point::new(u * x + v * y, v * x - u * y));
    let corners = predicates::Rect::around(turned).into_iter().flat_map(predicates::Rect::corners);
    corners
        .map(|corner| {
            Point::new(
                origin.x + corner.x * x - corner.y * y,
                origin.y + corner.x * y + corner.y * x,
            )
        })
        .collect()
}

struct Chart {
    /// The reference centre, and the radius that falls on the middle ring.
    center: Point,
    radius: f64,
    /// The departure that one ring stands for.
    division: f64,
    /// Where the chart is drawn, and the distance between its rings there.
    middle: Point,
    gap: f64,
}

impl Chart {
    fn new(view: &View<'_>, center: Point, [inner, outer]: [f64; 2]) -> Self {
        let [width, height] = view.bounds().half_size();
        // The zone takes from two to five rings. A profile with no width still needs some scale.
        let division =
            round_length(((outer - inner) / 2.0).max(1e-14 * outer).max(f64::MIN_POSITIVE));
        Self {
            center,
            radius: inner.midpoint(outer),
            division,
            middle: view.bounds().center(),
            gap: RING_GAP * width.min(height),
        }
    }

    /// The distance from the middle of the chart to a ring, counted from the innermost.
    fn ring(&self, ring: f64) -> f64 {
        ((INNERMOST / RING_GAP + ring).clamp(0.0, 1e3) * self.gap).min(f64::MAX)
    }

    fn offset(&self, point: Point) -> Point {
        Point::new(point.x - self.center.x, point.y - self.center.y)
    }

    fn place(&self, point: Point) -> Point {
        self.place_offset(self.offset(point))
    }

    fn place_offset(&self, offset: Point) -> Point {
        let rings = (offset.x.hypot(offset.y) - self.radius) / self.division;
        polar(self.middle, self.ring(f64::from(RINGS) / 2.0 + rings), angle(offset))
    }

    /// It is traced in offsets, since the circle itself may reach past the largest double.
    fn outline(&self, circle: Circle) -> Vec<Point> {
        let center = self.offset(circle.center);
        let offset = |degrees: i32| polar(center, circle.radius, f64::from(degrees).to_radians());
        (0..=360).map(|degrees| self.place_offset(offset(degrees))).collect()
    }

    /// From each point to the next by angle, along the chart's curve. A gap in the profile stays open.
    fn strokes(&self, profile: &[Xy]) -> impl Iterator<Item = Vec<Point>> {
        let placed =
            |point: Point| (angle(self.offset(point)), self.place(point).distance(self.middle));
        let mut samples: Vec<(f64, f64)> =
            profile.iter().map(|point| placed(point.to_point())).collect();
        samples.sort_by(|a, b| a.0.total_cmp(&b.0));
        let widest = (8.0 * TAU / samples.len() as f64).clamp(0.1, 2.2);
        samples.push((samples[0].0 + TAU, samples[0].1));
        (1..samples.len()).map(move |i| {
            let (from, to) = (
                samples[i - 1],
                if samples[i].0 - samples[i - 1].0 < widest { samples[i] } else { samples[i - 1] },
            );
            let steps = ((to.0 - from.0) / 0.02) as u32 + 1;
            let at = |share: f64| {
                polar(
                    self.middle,
                    from.1 + share * (to.1 - from.1),
                    from.0 + share * (to.0 - from.0),
                )
            };
            (0..=steps).map(|step| at(f64::from(step) / f64::from(steps))).collect()
        })
    }

    fn draw_grid(&self, picture: &mut Picture<'_, '_>) -> io::Result<()> {
        let at = |ring: f64, degrees: i32| {
            polar(self.middle, self.ring(ring), f64::from(degrees).to_radians())
        };
        let rings =
            (0..=RINGS).map(|ring| (0..=180).map(|step| at(f64::from(ring), 2 * step)).collect());
        let spokes =
            (0..12).map(|spoke| vec![at(0.0, 30 * spoke), at(f64::from(RINGS) + 0.2, 30 * spoke)]);
        picture.lines(Ink::Idle, "", 1000, rings.chain(spokes))?;
        (0..12).try_for_each(|spoke| {
            picture.centered(
                Ink::Edge,
                at(f64::from(RINGS) + 0.75, 30 * spoke),
                &format!("{}°", 30 * spoke),
            )
        })
    }
}

fn angle(offset: Point) -> f64 {
    offset.y.atan2(offset.x)
}

fn polar(center: Point, radius: f64, angle: f64) -> Point {
    Point::new(center.x + radius * angle.cos(), center.y + radius * angle.sin())
}

fn four_digits(value: f64) -> String {
    rounded(significant(value, 4))
}
