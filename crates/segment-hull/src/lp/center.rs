//! The smallest touching disk in any Lp.

use alloc::vec::Vec;

use predicates::{Circle, Line, Point, Rect, Segment, sort};

use super::Extent;
use super::ceiling::Ceiling;
use super::frame::Frame;
use crate::metric::dot;
use crate::piece::Piece;
use crate::solve::Solver;
use crate::tree::collapse_exactly;
use crate::{Metric, TouchingDisk};

/// Each cut leaves at most 5/9 of the area, so this many leave less than doubles can tell apart.
const MOST_CUTS: usize = 250;

/// The rounding noise of a distance, as a share of the size of the input.
const NOISE: f64 = 16.0 * f64::EPSILON;

/// O(h log h).
pub(crate) fn disk(pieces: &[Piece], metric: Metric) -> TouchingDisk {
    // Whether the segments have a point in common does not depend on the metric, and L2 knows exactly.
    let euclidean = Solver::new(pieces, Metric::L2);
    let round = TouchingDisk::at_root(&euclidean, &collapse_exactly(&euclidean));
    if round.circle.radius == 0.0 {
        return TouchingDisk { centers: round.centers.filter(|[from, to]| from != to), ..round };
    }
    let problem = Problem::new(pieces, metric, round.circle.center);
    let (center, radius) = problem.minimum();

    let slack = 1e-3 * super::LP_TOLERANCE * (problem.frame.size + radius);
    let touching: Vec<(u32, Segment)> = problem
        .owners
        .iter()
        .copied()
        .filter(|owner| metric.distance(center, owner.1) >= radius - slack)
        .collect();
    let has_length =
        |(_, [a, b]): &(_, [Point; 2])| problem.frame.place(*a) != problem.frame.place(*b);
    let interval = problem.interval(pieces, center, radius, slack).filter(has_length);
    let sites = match interval {
        Some((sites, _)) => sites.to_vec(),
        None => touching.iter().map(|owner| owner.0 as usize).collect(),
    };
    let frame = problem.frame;
    let circle = Circle { center: frame.place(center), radius: frame.length(radius) };
    TouchingDisk::new(circle, interval.map(|(_, ends)| ends.map(|end| frame.place(end))), sites)
}

/// The owners of the faces, moved near the origin and scaled to a size near 1.
pub(super) struct Problem {
    pub(super) metric: Metric,
    pub(super) frame: Frame,
    owners: Vec<(u32, Segment)>,
    corners: [Point; 4],
    ceiling: Ceiling,
}

impl Problem {
    /// `guess` is a centre near the best.
    pub(super) fn new(pieces: &[Piece], metric: Metric, guess: Point) -> Self {
        let bounds @ Rect { min, max } = Extent::of(pieces).bounds;
        let origin = Point::new(guess.x.clamp(min.x, max.x), guess.y.clamp(min.y, max.y));
        let frame = Frame::new(origin, bounds);
        let mut owners: Vec<_> =
            pieces.iter().map(|piece| (piece.site, frame.local_segment(piece.segment))).collect();
        sort::by(&mut owners, |a, b| a.0.cmp(&b.0));
        owners.dedup_by_key(|owner| owner.0);
        // Moving a centre into the box of the segments brings it nearer to all of them.
        let [min, max] = [(frame.local(min), -1.0), (frame.local(max), 1.0)]
            .map(|(end, pad)| Point::new(end.x + pad, end.y + pad));
        Self {
            metric,
            frame,
            owners,
            corners: Rect { min, max }.corners(),
            ceiling: Ceiling::new(metric),
        }
    }

    /// The distance to the farthest segment, and a direction in which it grows.
    pub(super) fn farthest(&self, point: Point) -> (f64, [f64; 2]) {
        let segments = self.owners.iter().map(|owner| owner.1);
        let likeliest = segments
            .clone()
            .map(|segment| (self.ceiling.distance(point, segment), segment))
            .max_by(|a, b| a.0.total_cmp(&b.0));
        let Some((_, likeliest)) = likeliest else { return (0.0, [0.0; 2]) };
        let least = self.metric.distance(point, likeliest);
        let rivals = segments.filter(|&segment| {
            segment == likeliest || self.ceiling.may_reach(point, segment, least)
        });
        let separations = rivals.map(|segment| self.metric.separation(point, segment));
        separations.fold((0.0, [0.0; 2]), |best, other| if other.0 > best.0 { other } else { best })
    }

    /// The method of centres of gravity: cut a polygon that holds the optimum through its centroid,
    /// again and again. It needs no smoothness, so it works for every p.
    pub(super) fn minimum(&self) -> (Point, f64) {
        let start = (Point::default(), self.farthest(Point::default()).0);
        let (mut polygon, mut best) = (self.corners.to_vec(), start);
        for _ in 0..MOST_CUTS {
            let Some(center) = centroid(&polygon) else { break };
            let (radius, slope) = self.farthest(center);
            if radius <= best.1 {
                best = (center, radius);
            }
            polygon =
                cut(&polygon, |corner| dot(slope, [corner.x - center.x, corner.y - center.y]));
        }
        // The Euclidean centre is correctly rounded, and often right: between two points, for one.
        if start.1 <= best.1 * (1.0 + NOISE) { start } else { best }
    }

    /// If the disk lies between two parallel segments and can slide: those, and the ends of its way.
    fn interval(
        &self,
        pieces: &[Piece],
        center: Point,
        radius: f64,
        slack: f64,
    ) -> Option<([usize; 2], [Point; 2])> {
        let metric = self.metric;
        let is_touched = |line: &&Piece| {
            let anchor = self.frame.local(line.anchor());
            let height = dot(
                metric.dual().normalized(line.normal.unit()),
                [center.x - anchor.x, center.y - anchor.y],
            );
            (height - radius).abs() <= slack
        };
        let mut lines: Vec<&Piece> =
            pieces.iter().filter(|piece| piece.is_line()).filter(is_touched).collect();
        sort::by(&mut lines, |a, b| a.normal.cmp(&b.normal));
        let opposite = |line: &Piece| {
            lines.binary_search_by_key(&line.normal.opposite(), |other| other.normal).ok()
        };
        let pair = lines.iter().find_map(|&line| Some([line, lines[opposite(line)?]]))?;

        // Past the end of either segment the distance grows too slowly for a search to notice.
        let along = Line::through(pair[0].segment.from, pair[0].segment.to).direction();
        let [first, second] = pair.map(|line| {
            let slip = radius * dot(along, metric.support(line.normal.unit()));
            let ends = self.frame.local_segment(line.segment).ends();
            let [a, b] = ends.map(|end| dot(along, [end.x - center.x, end.y - center.y]) + slip);
            [a.min(b), a.max(b)]
        });
        let at = |step: f64| Point::new(center.x + step * along[0], center.y + step * along[1]);
        let fits = |step: f64| self.farthest(at(step)).0 <= radius + NOISE;
        let limits = [first[0].max(second[0]), first[1].min(second[1])];
        let [low, high] = limits.map(|limit| {
            let halve = |[good, bad]: [f64; 2], _| match good.midpoint(bad) {
                middle if fits(middle) => [middle, bad],
                middle => [good, middle],
            };
            if fits(limit) { limit } else { (0..60).fold([0.0, limit], halve)[0] }
        });
        (high - low > 1e3 * slack)
            .then(|| (pair.map(|line| line.site as usize), [at(low), at(high)]))
    }
}

fn centroid(polygon: &[Point]) -> Option<Point> {
    let first = *polygon.first()?;
    let (mut area, mut x, mut y) = (0.0, 0.0, 0.0);
    for side in polygon[1..].windows(2) {
        let [a, b] = [side[0], side[1]].map(|corner| [corner.x - first.x, corner.y - first.y]);
        let part = (a[0] * b[1] - a[1] * b[0]).abs();
        (area, x, y) = (area + part, x + part * (a[0] + b[0]), y + part * (a[1] + b[1]));
    }
    (area > 1e-40).then(|| Point::new(first.x + x / (3.0 * area), first.y + y / (3.0 * area)))
}

/// The part of a convex polygon where a linear function is not positive.
fn cut(polygon: &[Point], level: impl Fn(Point) -> f64) -> Vec<Point> {
    let mut kept = Vec::with_capacity(polygon.len() + 1);
    for [from, to] in dcel::sides(polygon) {
        let (a, b) = (level(from), level(to));
        kept.extend((a <= 0.0).then_some(from));
        if (a < 0.0 && b > 0.0) || (a > 0.0 && b < 0.0) {
            let share = a / (a - b);
            kept.push(Point::new(
                from.x + share * (to.x - from.x),
                from.y + share * (to.y - from.y),
            ));
        }
    }
    kept
}
