//! The box of longitudes and latitudes round some shapes. It may cross the antimeridian.

use predicates::{Circle, Point, Rect};
use voronoi_globe::{Ellipsoid, WORLD};

/// Longitudes are held in this many sectors, which is enough to find the widest gap among them.
const SECTORS: usize = 72;

/// What leaves no gap of these degrees goes all the way round.
const LEAST_GAP: f64 = 110.0;

#[derive(Clone, Debug)]
pub(crate) struct Extent {
    /// The least and the greatest longitude in each sector, from 0 to 360.
    sectors: [[f64; 2]; SECTORS],
    latitudes: [f64; 2],
}

const EMPTY: [f64; 2] = [f64::INFINITY, f64::NEG_INFINITY];

fn widen(range: &mut [f64; 2], value: f64) {
    *range = [range[0].min(value), range[1].max(value)];
}

impl Extent {
    pub(crate) fn new() -> Self {
        Self { sectors: [EMPTY; SECTORS], latitudes: EMPTY }
    }

    pub(crate) fn add_place(&mut self, Point { x, y }: Point) {
        let longitude = if (0.0..360.0).contains(&x) { x } else { x.rem_euclid(360.0) };
        widen(
            &mut self.sectors[((longitude / 360.0 * SECTORS as f64) as usize).min(SECTORS - 1)],
            longitude,
        );
        widen(&mut self.latitudes, y);
    }

    /// Adds a side that is straight in degrees.
    pub(crate) fn add_side(&mut self, [from, to]: [Point; 2]) {
        let steps = ((to.x - from.x).abs() / 360.0 * SECTORS as f64) as u32 + 1;
        let along =
            (0..steps).map(|step| from.x + (to.x - from.x) * f64::from(step) / f64::from(steps));
        along.map(|x| Point::new(x, from.y)).chain([to]).for_each(|place| self.add_place(place));
    }

    pub(crate) fn add_ring(&mut self, ring: &[Point]) {
        dcel::sides(ring).for_each(|side| self.add_side(side));
    }

    pub(crate) fn add_circle(&mut self, earth: &Ellipsoid, Circle { center, radius }: Circle) {
        let [south, north] = [(-90.0, 180.0), (90.0, 0.0)].map(|(pole, azimuth)| {
            let has_pole = earth.distance(center, [0.0, pole]) <= radius;
            if has_pole { pole } else { earth.destination(center, azimuth, radius).y }
        });
        let sine = (radius / earth.radius()).sin() / center.y.to_radians().cos();
        let half = if south > -90.0 && north < 90.0 && sine < 1.0 {
            sine.asin().to_degrees()
        } else {
            180.0
        };
        self.add_side([Point::new(center.x - half, south), Point::new(center.x + half, north)]);
    }

    /// Its western side is from -180 to 180. What goes all the way round has the whole map, or a cap if it keeps
    /// well to one side of the equator.
    pub(crate) fn rect(&self) -> Rect {
        let used = self.sectors.iter().filter(|sector| sector[0] <= sector[1]);
        let gap = |(before, after): (&[f64; 2], &[f64; 2])| {
            let width = after[0] - before[1];
            (if width > 0.0 { width } else { width + 360.0 }, after[0])
        };
        let gaps = used.clone().zip(used.cycle().skip(1)).map(gap);
        let ([south, north], (gap, west)) =
            (self.latitudes, gaps.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default());
        let (west, Rect { min, max }) = (if west > 180.0 { west - 360.0 } else { west }, WORLD);
        match () {
            () if gap >= LEAST_GAP => {
                Rect { min: Point::new(west, south), max: Point::new(west + (360.0 - gap), north) }
            }
            () if south >= 25.0 => Rect { min: Point::new(min.x, south), max },
            () if north <= -25.0 => Rect { min, max: Point::new(max.x, north) },
            () => WORLD,
        }
    }
}
