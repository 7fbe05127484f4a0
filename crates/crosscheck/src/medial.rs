//! The medial axis against its definition, exactly.

use dcel::Diagram;
use oracle::Xy;
use predicates::real::{Question, Real, decide, normalizer};
use predicates::{Circle, Point, Sign, orient};
use voronoi_convex::ConvexPolygon;

use crate::{convex_ring, magnitude, options, to_points};

/// The axis of the hull is a tree, and each vertex is the rounded centre of a circle that touches
/// its sides and stays clear of the others. No other tree has that property.
pub fn medial_axis(points: &[Xy], choice: u64) {
    let ring = convex_ring(points);
    let (corners, scale) = (to_points(&ring), normalizer(magnitude(&ring)));
    let side = |index: usize| [corners[index], corners[(index + 1) % corners.len()]];
    let are_in_line = |a: usize, b: usize| {
        side(b).iter().all(|&end| orient(side(a)[0], side(a)[1], end).is_zero())
    };
    let Some(axis) = ConvexPolygon::new(&ring).unwrap().medial_axis(&options(choice)) else {
        return assert!((0..ring.len()).all(|other| are_in_line(0, other)));
    };
    let (dcel, largest) = (axis.dcel(), axis.inscribed_circle().circle.radius);
    assert_eq!(dcel.validate(), Ok(()));
    assert!(dcel.faces().flat_map(|face| axis.sites(face)).eq(0..ring.len()));
    assert_eq!(dcel.unbounded_faces().count(), ring.len());
    let clearances = dcel.vertices().map(|vertex| axis.clearance(vertex));
    assert_eq!(clearances.reduce(f64::max), Some(largest));

    for vertex in dcel.vertices() {
        let mut own: Vec<usize> = dcel.faces_around(vertex).flat_map(|f| axis.sites(f)).collect();
        own.sort_unstable();
        let starts_line = |&&a: &&usize| !own.iter().any(|&b| b < a && are_in_line(a, b));
        let lines: Vec<usize> = own.iter().filter(starts_line).copied().collect();
        let is_split = |&&a: &&usize| {
            own.contains(&((a + 1) % ring.len())) && are_in_line(a, (a + 1) % ring.len())
        };
        // With only two lines, the circle touches one of them at a straight corner.
        let third = match lines.get(2) {
            Some(&third) => Limit::Side(side(third)),
            None => Limit::Foot(side(*own.iter().find(is_split).unwrap())),
        };
        let limits = [Limit::Side(side(lines[0])), Limit::Side(side(lines[1])), third];
        let circle = Tangent { limits, origin: side(lines[0])[0], scale };
        let found =
            Circle { center: axis.position(vertex).unwrap(), radius: axis.clearance(vertex) };
        assert_eq!(decide(&circle), Some(found));
        let is_solved = |other| lines.iter().take(3).any(|&line| are_in_line(line, other));
        for other in (0..ring.len()).filter(|&other| !is_solved(other)) {
            let is_touched = lines.iter().any(|&line| are_in_line(line, other));
            let expected = if is_touched { Sign::Zero } else { Sign::Positive };
            assert_eq!(decide(&Clearance(&circle, side(other))), Some(expected));
        }
    }
}

#[derive(Clone, Copy)]
enum Limit {
    /// The circle touches the line of this side.
    Side([Point; 2]),
    /// Its centre is square to the end of this side.
    Foot([Point; 2]),
}

/// The circle that three limits fix.
struct Tangent {
    limits: [Limit; 3],
    origin: Point,
    scale: f64,
}

impl Tangent {
    /// `[a, b, c, d]` such that a x + b y + c r = d, in scaled lengths from the origin.
    fn equation<T: Real>(&self, limit: Limit, number: impl Fn(f64) -> T + Copy) -> [T; 4] {
        let length = |to: f64, from: f64| (number(to) - number(from)) * number(self.scale);
        let (Limit::Side([from, to]) | Limit::Foot([from, to])) = limit;
        let [dx, dy] = [length(to.x, from.x), length(to.y, from.y)];
        let [x, y] = [length(to.x, self.origin.x), length(to.y, self.origin.y)];
        match limit {
            Limit::Side(_) => [-dy, dx, -(dx * dx + dy * dy).sqrt(), dx * y - dy * x],
            Limit::Foot(_) => [dx, dy, number(0.0), dx * x + dy * y],
        }
    }

    /// x, y, r and their denominator, by Cramer's rule.
    fn solve<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> [T; 4] {
        let [u, v, w] = self.limits.map(|limit| self.equation(limit, number));
        [[3, 1, 2], [0, 3, 2], [0, 1, 3], [0, 1, 2]].map(|[i, j, k]| {
            u[i] * (v[j] * w[k] - v[k] * w[j])
                + u[j] * (v[k] * w[i] - v[i] * w[k])
                + u[k] * (v[i] * w[j] - v[j] * w[i])
        })
    }
}

impl Question for Tangent {
    type Answer = Circle;

    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<Circle> {
        let [x, y, radius, weight] = self.solve(number);
        let round = |value: T, base| value.round_quotient(weight * number(self.scale), base);
        let center = Point::new(round(x, self.origin.x)?, round(y, self.origin.y)?);
        Some(Circle { center, radius: round(radius, 0.0)? })
    }
}

/// Positive if a circle stays clear of the line of a side.
struct Clearance<'a>(&'a Tangent, [Point; 2]);

impl Question for Clearance<'_> {
    type Answer = Sign;

    fn ask<T: Real>(&self, number: impl Fn(f64) -> T + Copy) -> Option<Sign> {
        let [x, y, radius, weight] = self.0.solve(number);
        let [a, b, c, d] = self.0.equation(Limit::Side(self.1), number);
        let gap = (a * x + b * y + c * radius - d * weight).sign()?;
        Some(if weight.sign()?.is_positive() { gap } else { -gap })
    }
}
