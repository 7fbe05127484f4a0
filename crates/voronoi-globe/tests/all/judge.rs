//! Brute force, with nothing but GeographicLib's distances.

use geo::{Area as _, Contains, Intersects, Validation};
use voronoi_globe::{Ellipsoid, Piece, Point};

use crate::families::{Xy, step};

pub(crate) fn xy(point: Point) -> Xy {
    [point.x, point.y]
}

/// The least distance to a site, or with the sign -1 minus the greatest.
pub(crate) fn least(earth: &Ellipsoid, sites: &[Xy], at: Xy, sign: f64) -> f64 {
    sites.iter().map(|&site| sign * earth.distance(at, site)).fold(f64::INFINITY, f64::min)
}

pub(crate) fn mix(from: Xy, to: Xy, share: f64) -> Xy {
    [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))
}

/// To a side that is straight in degrees: every dip among its samples is followed down.
pub(crate) fn to_side(earth: &Ellipsoid, [from, to]: [Xy; 2], at: Xy) -> f64 {
    let count = 2 + ((to[0] - from[0]).hypot(to[1] - from[1]) / 5.0) as usize;
    let distance = |share: f64| earth.distance(at, mix(from, to, share.clamp(0.0, 1.0)));
    let samples = Vec::from_iter((0..=count).map(|place| distance(place as f64 / count as f64)));
    let is_dip = |&place: &usize| {
        samples[place] <= samples[place.saturating_sub(1)].min(samples[count.min(place + 1)])
    };
    let bottom = |place: usize| {
        let [mut low, mut high] =
            [-1.0, 1.0].map(|way| ((place as f64 + way) / count as f64).clamp(0.0, 1.0));
        for _ in 0..if from == to { 0 } else { 48 } {
            let [early, late] = [0.45, 0.55].map(|share| low + share * (high - low));
            (low, high) =
                if distance(early) < distance(late) { (low, late) } else { (early, high) };
        }
        distance(low).min(distance(high)).min(samples[place])
    };
    (0..=count).filter(is_dip).map(bottom).fold(f64::INFINITY, f64::min)
}

pub(crate) fn sides(ring: &[Xy]) -> Vec<[Xy; 2]> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, &to)| [from, to]).collect()
}

/// The highest score that a pattern search reaches from the best few of some starts. Where it may not go, the
/// score is minus infinity.
pub(crate) fn highest(
    earth: &Ellipsoid,
    starts: &[Xy],
    stride: f64,
    score: &dyn Fn(Xy) -> f64,
) -> f64 {
    let mut scored = Vec::from_iter(starts.iter().map(|&start| (score(start), start)));
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    let climb = |&(mut best, mut at): &(f64, Xy)| {
        let mut stride = stride;
        for round in 0..70 {
            let tries = (0..7).map(|way| {
                step(earth, at, f64::from(way) * 360.0 / 7.0 + f64::from(round) * 20.0, stride)
            });
            match tries.map(|next| (score(next), next)).max_by(|a, b| a.0.total_cmp(&b.0)) {
                Some(better) if better.0 > best => (best, at) = better,
                _ => stride *= 0.6,
            }
        }
        best
    };
    scored.iter().take(3).map(climb).fold(f64::NEG_INFINITY, f64::max)
}

/// Valid polygons on the map.
pub(crate) struct Shape(pub(crate) geo::MultiPolygon);

impl Shape {
    pub(crate) fn new(pieces: &[Piece]) -> Self {
        let ring =
            |ring: &Vec<Point>| geo::LineString::from_iter(ring.iter().map(|&corner| xy(corner)));
        let polygon = |piece: &Piece| {
            geo::Polygon::new(ring(&piece.outer), piece.holes.iter().map(ring).collect())
        };
        let shape = Self(pieces.iter().map(polygon).collect());
        assert!(shape.rim().all(|[x, y]| x.abs() <= 180.0 && y.abs() <= 90.0), "off the map");
        // The check takes quadratic time.
        assert!(
            shape.rim().count() > 400 || shape.0.is_valid(),
            "{:?}",
            shape.0.validation_errors()
        );
        shape
    }

    pub(crate) fn area(&self) -> f64 {
        self.0.signed_area()
    }

    /// Whether it has a place, by any spelling of that.
    pub(crate) fn has(&self, [x, y]: Xy) -> bool {
        let is_at_pole = y.abs() == 90.0 && self.rim().any(|corner| corner[1] == y);
        is_at_pole
            || [-360.0, 0.0, 360.0]
                .iter()
                .any(|shift| self.0.intersects(&geo::Point::new(x + shift, y)))
    }

    /// Whether a place is strictly inside.
    pub(crate) fn surrounds(&self, [x, y]: Xy) -> bool {
        [-360.0, 0.0, 360.0].iter().any(|shift| self.0.contains(&geo::Point::new(x + shift, y)))
    }

    /// Its corners, and two places on each side.
    pub(crate) fn rim(&self) -> impl Iterator<Item = Xy> {
        let rings = self
            .0
            .iter()
            .flat_map(|polygon| [polygon.exterior()].into_iter().chain(polygon.interiors()));
        let lines = rings.flat_map(|ring| ring.lines());
        lines.flat_map(|line| {
            [0.0, 0.37, 0.62].map(|share| mix(line.start.into(), line.end.into(), share))
        })
    }
}
