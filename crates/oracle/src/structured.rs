//! The inputs that people really have, of any size: full of ties and near-ties, and in a meaningful order.

use std::f64::consts::{PI, TAU};

use proptest::prelude::*;
use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::Xy;
use crate::shapes::polar;

/// A kind of layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// Whole numbers, row by row.
    Grid,
    /// The same, turned, so that every cell is only nearly a square.
    RotatedGrid,
    /// A dense wavy line, and last a few sites beside it, which have very many neighbours.
    Track,
    /// Even steps round one circle.
    Ring,
    /// Even steps round several circles with one centre.
    Rings,
    /// First some hubs, and then the rim of each, the largest first.
    Hubs,
    /// Tight clusters of very different sizes.
    Clusters,
    /// Random sites with so few digits that many are equal, collinear or cocircular as typed.
    Decimals,
}

impl Family {
    /// Every family.
    pub const ALL: [Self; 8] = [
        Self::Grid,
        Self::RotatedGrid,
        Self::Track,
        Self::Ring,
        Self::Rings,
        Self::Hubs,
        Self::Clusters,
        Self::Decimals,
    ];
}

/// The recipe for some sites. A failing test prints this, and not thousands of numbers.
#[derive(Clone, Copy, Debug)]
pub struct Structured {
    /// The layout.
    pub family: Family,
    /// The number of sites.
    pub count: usize,
    /// Settles the rest: angles, scale, origin, and whether the order is kept.
    pub seed: u64,
}

/// Each order of magnitude is as likely as any other.
pub(crate) fn sizes(least: usize, most: usize) -> impl Strategy<Value = usize> {
    ((least as f64).ln()..=(most as f64).ln()).prop_map(|log| log.exp().round() as usize)
}

/// From `least` to `most` sites, with each order of magnitude as likely as any other.
pub fn structured(least: usize, most: usize) -> impl Strategy<Value = Structured> {
    (prop::sample::select(&Family::ALL[..]), sizes(least, most), any::<u64>())
        .prop_map(|(family, count, seed)| Structured { family, count, seed })
}

/// `count` points at even steps round the unit circle.
pub fn even_circle(count: usize) -> Vec<Xy> {
    (0..count).map(|i| polar(1.0, TAU * i as f64 / count as f64)).collect()
}

/// Hubs in a row, and then the rim of each, with as many sites as `spokes` says.
pub fn wheels(spokes: &[usize]) -> Vec<Xy> {
    let hubs = (0..spokes.len()).map(|hub| [3.0 * hub as f64, 0.0]);
    let rim = |([x, _], &count): (Xy, &usize)| {
        even_circle(count).into_iter().map(move |[u, v]| [x + u, 0.9 * v])
    };
    hubs.clone().chain(hubs.zip(spokes).flat_map(rim)).collect()
}

impl Structured {
    /// The sites. Seed 0 leaves them as they are laid out.
    pub fn points(self) -> Vec<Xy> {
        let random = &mut ChaCha8Rng::seed_from_u64(self.seed);
        let scale = [1.0, 1.0, 0.1, 3.7][self.seed as usize % 4];
        let origin = [[0.0, 0.0], [0.0, 0.0], [7.3, 51.1], [512_000.1, 4_649_000.0]]
            [self.seed as usize / 4 % 4];
        let mut points = self.layout(random);
        points.truncate(self.count);
        if self.seed / 16 % 4 == 3 {
            points.shuffle(random);
        }
        points.into_iter().map(|[x, y]| [origin[0] + scale * x, origin[1] + scale * y]).collect()
    }

    fn layout(self, random: &mut ChaCha8Rng) -> Vec<Xy> {
        let (count, side) = (self.count, self.count.isqrt() + 1);
        let grid = (0..count).map(|i| [(i % side) as f64, (i / side) as f64]);
        match self.family {
            Family::Grid => grid.collect(),
            Family::RotatedGrid => {
                let turns = [[0.6, 0.8], polar(1.0, PI / 4.0), polar(1.0, random.random())];
                let [cos, sin] = turns[random.random_range(0..turns.len())];
                grid.map(|[x, y]| [cos * x - sin * y, sin * x + cos * y]).collect()
            }
            Family::Track => {
                let fixes = count - count / 32;
                let fix = |i: usize| 100.0 * i as f64 / fixes as f64;
                let town = |_| [random.random_range(0.0..100.0), random.random_range(-20.0..20.0)];
                (0..fixes)
                    .map(fix)
                    .map(|x| [x, (x / 10.0).sin()])
                    .chain((fixes..count).map(town))
                    .collect()
            }
            Family::Ring => even_circle(count),
            Family::Rings => {
                let ring = even_circle(count.div_ceil(random.random_range(2..=side)));
                let scaled =
                    |i: usize| ring[i % ring.len()].map(|part| part * (1 + i / ring.len()) as f64);
                (0..count).map(scaled).collect()
            }
            Family::Hubs => {
                let halves = (1..=(count / 4).max(2).ilog2()).map(|halving| count >> halving);
                wheels(&halves.chain([8]).collect::<Vec<_>>())
            }
            Family::Clusters => {
                let centers: Vec<Xy> = (0..5).map(|_| random.random()).collect();
                let site = |i: usize| {
                    let reach = 0.03_f64.powi(1 + i as i32 % 5) * random.random::<f64>();
                    let [x, y] = polar(reach, TAU * random.random::<f64>());
                    [centers[i % 5][0] + x, centers[i % 5][1] + y]
                };
                (0..count).map(site).collect()
            }
            Family::Decimals => (0..count)
                .map(|_| [(); 2].map(|()| random.random_range(0..2 * side) as f64 / 100.0))
                .collect(),
        }
    }
}
