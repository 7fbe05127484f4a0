//! Where the corner between two pieces is at each radius.

mod corner;

use predicates::Point;

use crate::piece::shared_foot;
use crate::solve::Solver;
use crate::{Direction, Metric};
pub(crate) use corner::Corner;

/// The path of the corner between two pieces as the radius changes, in plain floats.
pub(crate) enum Track<'a> {
    /// Between two lines.
    Lines(Solver<'a>, [u32; 2]),
    /// From a point, at this velocity.
    Ray(Point, [f64; 2]),
    /// Between points in L2: their midpoint, the way out, and half their distance.
    Points(Point, [f64; 2], f64),
    /// The focus, the axis, the way out along the directrix, and the focus's distance from that.
    Parabola(Point, [f64; 2], [f64; 2], f64),
    Numerical(Corner),
}

impl<'a> Track<'a> {
    /// The second piece follows the first counter-clockwise.
    pub(crate) fn new(solver: Solver<'a>, pair: [u32; 2]) -> Self {
        let [a, b] = pair.map(|piece| solver.piece(piece));
        if let Some([point, normal]) = shared_foot(solver.pieces, pair) {
            let velocity = solver.metric.support(solver.piece(normal).normal.unit());
            return Self::Ray(solver.piece(point).anchor(), velocity);
        }
        match (a.is_line(), b.is_line()) {
            (true, true) => Self::Lines(solver, pair),
            _ if solver.metric != Metric::L2 => Self::Numerical(Corner::new(&solver, pair)),
            (false, false) => {
                let (a, b) = (a.anchor(), b.anchor());
                Self::Points(a.midpoint(b), Direction::left_of(a, b).unit(), a.distance(b) / 2.0)
            }
            (line_first, _) => {
                let (line, focus, way) = if line_first { (a, b, 1.0) } else { (b, a, -1.0) };
                let axis @ [x, y] = line.normal.unit();
                Self::Parabola(
                    focus.anchor(),
                    axis,
                    [-y * way, x * way],
                    solver.height(line, focus.anchor()),
                )
            }
        }
    }

    /// If the path is curved, the radius at which it turns back.
    pub(crate) fn bend(&self) -> Option<f64> {
        match self {
            Self::Parabola(.., height) => Some(height / 2.0),
            Self::Numerical(corner) => Some(corner.least_radius()),
            _ => None,
        }
    }

    pub(crate) fn at(&self, radius: f64) -> Point {
        let step =
            |from: Point, [x, y]: [f64; 2], by: f64| Point::new(from.x + by * x, from.y + by * y);
        let root = |a: f64, b: f64| libm::sqrt(a.max(0.0)) * libm::sqrt(b);
        match *self {
            Self::Lines(solver, lines) => solver.corner_of_lines(lines, radius),
            Self::Ray(from, velocity) => step(from, velocity, radius),
            Self::Points(middle, way, half) => {
                step(middle, way, root(radius - half, radius + half))
            }
            Self::Parabola(focus, axis, way, height) => {
                step(step(focus, axis, radius - height), way, root(2.0 * radius - height, height))
            }
            Self::Numerical(corner) => corner.point(radius),
        }
    }
}
