//! The azimuthal equidistant projection of an ellipsoid, about the middle of some places.

use dcel::{Coverage, Pieces};
use farpoint_io::Xy;
use predicates::{AsPoint, Point, Rect};
use voronoi_globe::Ellipsoid;

const MEAN_RADIUS: f64 = 6_371_008.8;

/// A little short of the antipode of the centre, where the projection stops being one to one.
pub(super) const REACH: f64 = 19_900_000.0;

/// A local plane, in metres east and north of its centre.
#[derive(Clone, Debug)]
pub(super) struct Azimuthal {
    pub(super) earth: Ellipsoid,
    pub(super) center: Xy,
    /// The angle from the centre to the farthest place, in radians.
    spread: f64,
}

impl Azimuthal {
    /// The plane for some places, about a `center` or else their middle; or why there is none.
    pub(super) fn around(
        earth: Ellipsoid,
        places: &[Xy],
        given: Option<Xy>,
    ) -> Result<Self, &'static str> {
        let directions: Vec<[f64; 3]> = places.iter().copied().map(direction).collect();
        let mut center = given.map_or_else(|| box_middle(directions.iter().copied()), direction);
        let farthest = |center: [f64; 3]| {
            let found = directions
                .iter()
                .copied()
                .min_by(|&a, &b| dot(a, center).total_cmp(&dot(b, center)));
            found.unwrap_or(center)
        };
        let spread = |center| {
            (dot(farthest(center), center) / dot(center, center).sqrt()).clamp(-1.0, 1.0).acos()
        };
        // The middle of a box serves a region. For a continent or more, creep towards the farthest place,
        // which converges on the centre of the smallest cap (Badoiu and Clarkson).
        if given.is_none() && !(0.0..0.5).contains(&spread(center)) {
            for step in 4..500 {
                let far = farthest(center);
                center = [0, 1, 2]
                    .map(|axis| center[axis] + (far[axis] - center[axis]) / f64::from(step));
            }
        }
        let spread = spread(center);
        if !(0.0..std::f64::consts::FRAC_PI_2).contains(&spread) {
            return Err(
                "this is found in a local projection, but the places span more than a hemisphere; split them, or pass `planar` if they are not degrees",
            );
        }
        Ok(Self { earth, center: place_toward(center), spread })
    }

    pub(super) fn project(&self, [longitude, latitude]: Xy) -> Xy {
        // Both spellings of the antimeridian get the very same point.
        let (distance, azimuth) = self
            .earth
            .course(self.center, [if longitude == -180.0 { 180.0 } else { longitude }, latitude]);
        let (east, north) = azimuth.to_radians().sin_cos();
        [distance * east, distance * north]
    }

    /// Longitude and latitude, or NaNs for a point of the plane that is beyond the antipode.
    pub(super) fn unproject(&self, Point { x, y }: Point) -> Xy {
        let distance = x.hypot(y);
        if distance > REACH {
            return [f64::NAN; 2];
        }
        let place = self.earth.destination(self.center, x.atan2(y).to_degrees(), distance);
        // The round trip is good to some nanometres. Dropping the digits below that gives back the input's own.
        [place.x, place.y].map(|degrees| (degrees * 1e11).round() / 1e11)
    }

    /// The point of the plane that is `distance` metres from `center`, towards `azimuth` degrees.
    pub(super) fn step(&self, center: Point, azimuth: f64, distance: f64) -> Point {
        self.project(self.earth.destination(self.unproject(center), azimuth, distance).into())
            .to_point()
    }

    /// A path in degrees, with enough corners to stay near the straight lines of the plane.
    /// Longitudes run on past 180 instead of jumping, so that a ring across the antimeridian stays whole.
    pub(super) fn unproject_path(&self, path: &[Point], tolerance: f64) -> Vec<Xy> {
        // A piece of length l bends by l^2 / 8R, times the tangent of the latitude: allow for 80 degrees.
        let step = (1.4 * MEAN_RADIUS * tolerance).sqrt().max(100.0);
        let mut places: Vec<Xy> =
            path.first().map(|&start| self.unproject(start)).into_iter().collect();
        for side in path.windows(2) {
            let pieces = (side[0].distance(side[1]) / step).ceil().clamp(1.0, 1e5) as u32;
            // Written so that the cell across the side, which walks it backwards, gets the same bits.
            let mix = |i: u32, a: f64, b: f64| {
                (a * f64::from(pieces - i) + b * f64::from(i)) / f64::from(pieces)
            };
            let between = (1..pieces)
                .map(|i| Point::new(mix(i, side[0].x, side[1].x), mix(i, side[0].y, side[1].y)));
            places.extend(between.chain([side[1]]).map(|point| self.unproject(point)));
        }
        for [longitude, _] in &mut places {
            *longitude = beside(*longitude, self.center[0]);
        }
        places
    }

    /// The rings of a coverage in degrees, not closed. Degrees are rounded too, so each ring is mended
    /// again, and may be gone.
    pub(super) fn unproject_cells(
        &self,
        rings: Vec<Vec<Point>>,
        pieces: Pieces,
        tolerance: f64,
    ) -> Vec<Vec<Vec<Point>>> {
        let in_degrees = |mut ring: Vec<Point>| {
            ring.push(ring[0]);
            let places = self.unproject_path(&ring, tolerance);
            vec![places[..places.len() - 1].iter().map(|place| place.to_point()).collect()]
        };
        let mut cells: Vec<Vec<Vec<Point>>> = rings.into_iter().map(in_degrees).collect();
        // Behind a pole, longitudes jump. No polygon of degrees is right there, and mending would not help.
        let jumps = |ring: &Vec<Point>| dcel::sides(ring).any(|[a, b]| (a.x - b.x).abs() > 180.0);
        if !cells.iter().flatten().any(jumps) {
            Coverage::mend(&mut cells, pieces);
        }
        cells
    }

    /// A path in the plane, with enough corners to follow lines that are straight in degrees.
    pub(super) fn project_path(&self, path: &[Xy]) -> Vec<Xy> {
        let mut points = Vec::from_iter(path.first().map(|&start| self.project(start)));
        for side in path.windows(2) {
            // A side has the same points from either end, so rings that share it still do.
            let ends @ [start, end] = [side[0], side[1]];
            let [from, to] = if start <= end { ends } else { [end, start] };
            // Pieces of 0.05 degrees are right to under a metre.
            let east = to[0] - from[0];
            let pieces = (east.hypot(to[1] - from[1]) / 0.05).ceil() as u32;
            let steps = (1..pieces).map(|step| if start <= end { step } else { pieces - step });
            let shares = steps.map(|step| f64::from(step) / f64::from(pieces));
            let between =
                shares.map(|share| [from[0] + share * east, from[1] + share * (to[1] - from[1])]);
            points.extend(between.chain([end]).map(|place| self.project(place)));
        }
        points
    }

    /// The box in the plane round a box in degrees.
    pub(super) fn project_rect(&self, degrees: Rect) -> Option<Rect> {
        let mix = |step: i32, low: f64, high: f64| low + (high - low) * f64::from(step) / 32.0;
        let mesh = (0..=32).flat_map(|i| (0..=32).map(move |j| (i, j)));
        let places = mesh.map(|(i, j)| {
            [
                mix(i, degrees.min.x, degrees.max.x),
                mix(j, degrees.min.y, degrees.max.y).clamp(-90.0, 90.0),
            ]
        });
        let Rect { min, max } = Rect::around(places.map(|place| self.project(place).to_point()))?;
        // Its sides bow out between those places.
        let room = 0.01 * (max.x - min.x).max(max.y - min.y);
        Some(Rect {
            min: Point::new(min.x - room, min.y - room),
            max: Point::new(max.x + room, max.y + room),
        })
    }

    /// Counts more points of the plane among the places, such as the corners of a region.
    pub(super) fn cover(&mut self, points: &[Xy]) {
        let angles = points.iter().map(|&[x, y]| x.hypot(y).min(REACH) / MEAN_RADIUS);
        self.spread = angles.fold(self.spread, f64::max);
    }

    /// The most by which the plane stretches a short length among the places, as a fraction.
    pub(super) fn scale_error(&self) -> f64 {
        if self.spread > 0.0 { self.spread / self.spread.sin() - 1.0 } else { 0.0 }
    }
}

/// The same meridian, within half a turn of `other`.
fn beside(longitude: f64, other: f64) -> f64 {
    longitude - 360.0 * ((longitude - other) / 360.0).round()
}

/// The middle of the box in space round some places.
pub(super) fn middle(places: impl Iterator<Item = Xy>) -> Xy {
    place_toward(box_middle(places.map(direction)))
}

fn box_middle(directions: impl Iterator<Item = [f64; 3]>) -> [f64; 3] {
    let widen = |ranges: [[f64; 2]; 3], direction: [f64; 3]| {
        [0, 1, 2].map(|axis| {
            [ranges[axis][0].min(direction[axis]), ranges[axis][1].max(direction[axis])]
        })
    };
    directions.fold([[1.0, -1.0]; 3], widen).map(|[low, high]| low.midpoint(high))
}

fn place_toward([x, y, z]: [f64; 3]) -> Xy {
    [y.atan2(x), z.atan2(x.hypot(y))].map(f64::to_degrees)
}

fn direction(place: Xy) -> [f64; 3] {
    let [(sin_longitude, cos_longitude), (z, cos_latitude)] =
        place.map(|degrees| degrees.to_radians().sin_cos());
    [cos_latitude * cos_longitude, cos_latitude * sin_longitude, z]
}

fn dot(a: [f64; 3], b: [f64; 3]) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_curved_face_keeps_both_ends_of_a_neck_that_degrees_close() {
        let plane = Azimuthal::around(Ellipsoid::wgs84(), &[[7.0, 51.0]], None).unwrap();
        let corners =
            [[-9.0, -9.0], [9.0, -9.0], [1e-9, 0.0], [5.0, 5.0], [-5.0, 5.0], [-1e-9, 0.0]];
        let hourglass = corners.map(AsPoint::to_point).to_vec();
        let cells = plane.unproject_cells(vec![hourglass], Pieces::Many, 1.0);
        assert_eq!(cells[0].iter().map(Vec::len).collect::<Vec<_>>(), [3, 3]);
    }
}
