//! The polar chart: departures from the reference circle, magnified, on a grid of rings.

use std::f64::consts::TAU;

use farpoint_io::Xy;
use predicates::{AsPoint, Circle, Point, sort};
use roundness::Shape;

use super::measure::{Measure, Method};
use super::profile::strip;
use crate::picture::{Ink, Pen, Picture};
use crate::text::{round_length, rounded, significant};
use crate::view::View;

/// The rings of the grid, as shares of the window's half-width.
const INNERMOST: f64 = 0.3;
const RING_GAP: f64 = 0.075;
const RINGS: i32 = 8;

/// More points than this are too dense to need joining, which would take a sorted copy of them.
const MOST_JOINED: usize = 100_000;

/// The first of the references that were `found` is the one that the chart is about.
pub(super) fn draw(
    profile: &[Xy],
    found: &[(Method, &Measure)],
    filter: &str,
    view: View<'_>,
) -> Picture {
    let mut pen = Pen::new(view);
    let [(method, measure), others @ ..] = found else { return pen.finish("Roundness") };
    let points = profile.iter().map(|point| point.to_point());
    let (center, radii) = match measure.shape {
        Shape::Annulus { center, inner_radius, outer_radius } => {
            (center, [inner_radius, outer_radius])
        }
        // A strip has no centre to draw a chart about, so it is shown as it is.
        Shape::Strip { direction } => {
            pen.rings(Ink::Answer, "thinnest strip", &[strip(profile, direction)]);
            pen.dots(Ink::Site, "profile", profile.len(), points);
            let width = view.sites.length_text(measure.width);
            return pen.finish(&format!("Straighter than any circle: width {width}"));
        }
    };
    let chart = Chart::new(&view, center, radii);
    chart.draw_grid(&mut pen);

    let mut trace = |ink: Ink, legend: &str, circle: Circle| {
        pen.lines(ink, legend, 400, [chart.outline(circle)])
    };
    for ((other, measure), tint) in others.iter().zip([0, 2, 3]) {
        measure
            .circle
            .into_iter()
            .for_each(|circle| trace(Ink::Owner(tint), other.title(), circle));
    }
    radii
        .into_iter()
        .for_each(|radius| trace(Ink::Answer, method.title(), Circle { center, radius }));
    // A trace of ordinary length is drawn boldly. A very long one is fine and thinned.
    let count = if profile.len() <= 20_000 { 1 } else { profile.len() };
    if count <= MOST_JOINED {
        pen.lines(Ink::Site, "profile", count, chart.strokes(profile));
    } else {
        pen.dots(Ink::Site, "profile", count, points.map(|point| chart.place(point)));
    }
    let contacts =
        measure.touched(view.sites).into_iter().map(|site| chart.place(profile[site].to_point()));
    pen.dots(Ink::Answer, "contact", measure.sites.len(), contacts);
    pen.cross(Ink::Answer, chart.middle);

    let (division, center) = (rounded(chart.division), view.sites.place_text(center));
    pen.magnify(
        chart.gap / chart.division,
        format!("one ring is {division}; {filter}; centre {center}"),
    );
    pen.finish(&format!(
        "Roundness {} ({})",
        rounded(significant(measure.width, 4)),
        method.title()
    ))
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
        let [width, height] = view.bounds.half_size();
        // The zone takes from two to five rings. A profile with no width still needs some scale.
        let division =
            round_length(((outer - inner) / 2.0).max(1e-14 * outer).max(f64::MIN_POSITIVE));
        Self {
            center,
            radius: inner.midpoint(outer),
            division,
            middle: view.bounds.center(),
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
        sort::by(&mut samples, |a, b| a.0.total_cmp(&b.0));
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

    fn draw_grid(&self, pen: &mut Pen<'_>) {
        let at = |ring: f64, degrees: i32| {
            polar(self.middle, self.ring(ring), f64::from(degrees).to_radians())
        };
        let rings =
            (0..=RINGS).map(|ring| (0..=180).map(|step| at(f64::from(ring), 2 * step)).collect());
        let spokes =
            (0..12).map(|spoke| vec![at(0.0, 30 * spoke), at(f64::from(RINGS) + 0.2, 30 * spoke)]);
        pen.lines(Ink::Idle, "", 1000, rings.chain(spokes));
        for degrees in (0..360).step_by(30) {
            pen.centered(Ink::Edge, at(f64::from(RINGS) + 0.75, degrees), &format!("{degrees}°"));
        }
    }
}

fn angle(offset: Point) -> f64 {
    offset.y.atan2(offset.x)
}

fn polar(center: Point, radius: f64, angle: f64) -> Point {
    Point::new(center.x + radius * angle.cos(), center.y + radius * angle.sin())
}
