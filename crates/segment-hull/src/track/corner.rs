//! Where the circle about a point meets the level curve of a neighbouring piece.

use core::f64::consts::PI;

use predicates::Point;

use crate::Metric;
use crate::metric::{dot, power};
use crate::piece::shared_foot;
use crate::solve::Solver;
use crate::zero::zero;

/// The corner between two pieces, of which at least one is a point, as seen from a point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Corner {
    metric: Metric,
    pub(crate) point: Point,
    /// The angle at which the corner is at its least radius: straight towards the other piece.
    pub(crate) toward: f64,
    /// 1 if it moves counter-clockwise from there as the radius grows, and else -1.
    way: f64,
    other: Other,
}

#[derive(Clone, Copy, Debug)]
enum Other {
    /// A point, at this offset.
    Point([f64; 2]),
    /// A line with this normal, of dual length 1, that is this far behind the point.
    Line([f64; 2], f64),
}

impl Corner {
    /// The second piece follows the first counter-clockwise. If both are points, it is seen from the first.
    pub(crate) fn new(solver: &Solver<'_>, pair: [u32; 2]) -> Self {
        Self::seen_from(solver, pair, usize::from(solver.piece(pair[0]).is_line()))
    }

    pub(crate) fn seen_from(solver: &Solver<'_>, pair: [u32; 2], end: usize) -> Self {
        let (metric, point, piece) =
            (solver.metric, solver.piece(pair[end]).anchor(), solver.piece(pair[1 - end]));
        let other = match shared_foot(solver.pieces, pair) {
            Some([_, normal]) => {
                Other::Line(metric.dual().normalized(solver.piece(normal).normal.unit()), 0.0)
            }
            None if piece.is_line() => {
                let unit = piece.normal.unit();
                let length = metric.dual().length(unit);
                Other::Line(
                    unit.map(|part| part / length),
                    solver.height(piece, point).max(0.0) / length,
                )
            }
            None => Other::Point([piece.anchor().x - point.x, piece.anchor().y - point.y]),
        };
        let [x, y] = match other {
            Other::Point(offset) => offset,
            Other::Line(normal, _) => metric.support(normal).map(|part| -part),
        };
        Self {
            metric,
            point,
            toward: libm::atan2(y, x),
            way: if end == 0 { 1.0 } else { -1.0 },
            other,
        }
    }

    pub(crate) fn least_radius(&self) -> f64 {
        match self.other {
            Other::Point(offset) => self.metric.length(offset) / 2.0,
            Other::Line(_, height) => height / 2.0,
        }
    }

    /// How far the corner has moved round the circle, from 0 to π. It grows with the radius.
    pub(crate) fn walked(&self, radius: f64) -> f64 {
        if matches!(self.other, Other::Line(_, 0.0)) {
            return PI;
        }
        // Beyond this the corner stands still, and the offset over the radius would underflow.
        let radius = match self.other {
            Other::Point([x, y]) => radius.min(1e100 * x.abs().max(y.abs())),
            Other::Line(..) => radius,
        };
        let excess = |walked: f64| {
            let at = self.metric.toward(self.toward + self.way * walked);
            match self.other {
                Other::Line(normal, height) => dot(normal, at) - 1.0 + height / radius,
                Other::Point([x, y]) => {
                    self.growth(at[0], -x / radius) + self.growth(at[1], -y / radius)
                }
            }
        };
        let far = match self.other {
            Other::Line(_, height) => height / radius,
            Other::Point(_) => excess(PI),
        };
        zero(excess, (0.0, excess(0.0)), (PI, far), f64::EPSILON)
    }

    /// From the point to the corner.
    pub(crate) fn offset(&self, radius: f64) -> [f64; 2] {
        self.metric.toward(self.toward + self.way * self.walked(radius)).map(|part| radius * part)
    }

    pub(crate) fn point(&self, radius: f64) -> Point {
        let [x, y] = self.offset(radius);
        Point::new(self.point.x + x, self.point.y + y)
    }

    /// |value + step|^p - |value|^p, without cancellation, so that points a hair apart still have a bisector.
    fn growth(&self, value: f64, step: f64) -> f64 {
        let (p, before) = (self.metric.p(), power(value.abs(), self.metric.p()));
        if step.abs() < value.abs() / 4.0 {
            before * libm::expm1(p * libm::log1p(step / value))
        } else {
            power((value + step).abs(), p) - before
        }
    }
}
