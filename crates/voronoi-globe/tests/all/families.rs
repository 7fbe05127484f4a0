//! Places of many kinds, most of them degenerate.

use std::f64::consts::TAU;

use proptest::prelude::*;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use voronoi_globe::{Ellipsoid, Point};

pub(crate) type Xy = [f64; 2];

pub(crate) fn random(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

pub(crate) fn anywhere(random: &mut ChaCha8Rng) -> Xy {
    [random.random_range(-180.0..180.0), random.random_range(-1.0..1.0_f64).asin().to_degrees()]
}

pub(crate) fn step(earth: &Ellipsoid, from: Xy, azimuth: f64, distance: f64) -> Xy {
    let Point { x, y } = earth.destination(from, azimuth, distance);
    [x, y]
}

pub(crate) fn near(earth: &Ellipsoid, random: &mut ChaCha8Rng, center: Xy, radius: f64) -> Xy {
    step(
        earth,
        center,
        random.random_range(0.0..360.0),
        radius * random.random_range(0.0..1.0_f64).sqrt(),
    )
}

pub(crate) fn antipode([longitude, latitude]: Xy) -> Xy {
    [longitude - 180_f64.copysign(longitude), -latitude]
}

/// A ring that is counter-clockwise in degrees, and may run on past 180.
pub(crate) fn star(random: &mut ChaCha8Rng, [x, y]: Xy, size: f64, count: u8) -> Vec<Xy> {
    let corner = |place: u8| {
        let (angle, reach) =
            (TAU * f64::from(place) / f64::from(count), size * random.random_range(0.3..1.0));
        [x + 2.0 * reach * angle.cos(), (y + reach * angle.sin()).clamp(-90.0, 90.0)]
    };
    (0..count).map(corner).collect()
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Family {
    World,
    Cluster,
    Graticule,
    SmallGrid,
    Meridian,
    Parallel,
    Geodesic,
    /// It is straight in degrees, as a line with added vertices is.
    Transect,
    Ring,
    Antipodes,
    Twins,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Case {
    pub(crate) family: Family,
    pub(crate) count: usize,
    pub(crate) seed: u64,
}

pub(crate) fn cases(most: usize) -> impl Strategy<Value = Case> {
    use Family::*;
    let all = [
        World, Cluster, Cluster, Graticule, SmallGrid, Meridian, Parallel, Geodesic, Transect,
        Ring, Antipodes, Twins,
    ];
    (prop::sample::select(all.to_vec()), 1..=most, any::<u32>().no_shrink())
        .prop_map(|(family, count, seed)| Case { family, count, seed: seed.into() })
}

impl Case {
    /// WGS 84 mostly, or else a sphere or the flattest ellipsoid.
    pub(crate) fn earth(self) -> Ellipsoid {
        match self.seed % 8 {
            0 => Ellipsoid::new(6_371_000.0, 0.0).unwrap(),
            1 => Ellipsoid::new(6_378_388.0, 1.0 / 150.0).unwrap(),
            _ => Ellipsoid::wgs84(),
        }
    }

    pub(crate) fn places(self) -> Vec<Xy> {
        let (earth, random) = (&self.earth(), &mut random(self.seed));
        let special = [[180.0, 0.0], [-179.99, 40.0], [0.0, 90.0], [20.0, -89.9], [0.0, 0.0]];
        let center =
            special.get(random.random_range(0..12)).copied().unwrap_or_else(|| anywhere(random));
        let size = [0.3, 50.0, 2e4, 2e4, 5e5, 3e6, 9e6, 1.4e7][random.random_range(0..8)];
        let (azimuth, pitch) =
            (random.random_range(0.0..360.0), [90.0, 45.0, 30.0, 10.0][random.random_range(0..4)]);
        // More places lie on a finer lattice.
        let (mut places, fine): (Vec<Xy>, _) = (Vec::new(), (1 + self.count / 100) as f64);
        while places.len() < self.count {
            let mut whole = |most: f64| (fine * random.random_range(-most..=most)).round() / fine;
            let degrees = size / 1e5 / 4.0;
            let place = match (self.family, places.last().copied()) {
                (Family::World, _) => anywhere(random),
                (Family::Graticule, _) => {
                    [pitch * whole(360.0 / pitch), pitch * whole(90.0 / pitch)]
                }
                (Family::SmallGrid, _) => [
                    center[0] + degrees * whole(2.0),
                    (center[1] + degrees * whole(2.0)).clamp(-90.0, 90.0),
                ],
                (Family::Meridian, _) => step(earth, center, 0.0, size * whole(40.0) / 40.0),
                (Family::Parallel, _) => [center[0] + degrees * whole(20.0) / 5.0, center[1]],
                (Family::Geodesic, _) => step(earth, center, azimuth, size * whole(40.0) / 40.0),
                (Family::Transect, _) => {
                    let (along, (sin, cos)) =
                        (degrees * whole(400.0) / 400.0, f64::to_radians(azimuth).sin_cos());
                    [center[0] + along * sin, (center[1] + along * cos).clamp(-90.0, 90.0)]
                }
                (Family::Ring, _) => step(earth, center, 7.5 * whole(24.0), size),
                (Family::Antipodes, Some(last)) if places.len() % 2 == 1 => antipode(last),
                (Family::Twins, Some(last)) if !places.len().is_multiple_of(3) => {
                    let apart = 10_f64.powf(whole(4.0) - 3.5);
                    near(earth, random, last, apart)
                }
                _ => near(earth, random, center, size),
            };
            places.push(place);
        }
        places
    }
}
