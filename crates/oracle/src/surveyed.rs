//! Outlines as a survey gives them: turned, moved to map coordinates, and written with few decimals.

use std::f64::consts::{FRAC_PI_4, TAU};

use proptest::prelude::*;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::Xy;
use crate::outlines::{coast, comb, river};
use crate::shapes::polar;
use crate::structured::{even_circle, sizes};

/// A kind of polygon. Each is some thousands of units wide.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outline {
    /// A rough island.
    Coast,
    /// The same with a lake.
    Lake,
    /// Long and narrow.
    River,
    /// Teeth with parallel sides, all but one equally wide.
    Comb,
    /// Two regular polygons with one centre.
    RingRoad,
    /// The streets between a grid of square blocks, which are its holes.
    Streets,
    /// A disk as a raster has it, with a corner at every pixel along its border.
    Pixels,
}

/// The recipe for a polygon. Rounding may make its rings touch or cross.
#[derive(Clone, Copy, Debug)]
pub struct Surveyed {
    /// The shape.
    pub outline: Outline,
    /// About how many corners it has.
    pub count: usize,
    /// Settles the rest: the angle, the origin and the number of decimals.
    pub seed: u32,
}

/// From about `least` to `most` corners.
pub fn surveyed(least: usize, most: usize) -> impl Strategy<Value = Surveyed> {
    use Outline::*;
    let outlines = prop::sample::select(&[Coast, Lake, River, Comb, RingRoad, Streets, Pixels][..]);
    (outlines, sizes(least, most), any::<u32>().no_shrink())
        .prop_map(|(outline, count, seed)| Surveyed { outline, count, seed })
}

fn scaled(ring: Vec<Xy>, scale: f64) -> Vec<Xy> {
    ring.into_iter().map(|corner| corner.map(|part| part * scale)).collect()
}

fn square([x, y]: Xy, size: f64) -> Vec<Xy> {
    vec![[x, y], [x + size, y], [x + size, y + size], [x, y + size]]
}

impl Surveyed {
    /// The outer ring, counter-clockwise, and then the holes, clockwise.
    pub fn rings(self) -> Vec<Vec<Xy>> {
        let random = &mut ChaCha8Rng::seed_from_u64(self.seed.into());
        let turns = [
            [1.0, 0.0],
            [0.6, 0.8],
            polar(1.0, FRAC_PI_4),
            polar(1.0, TAU * random.random::<f64>()),
        ];
        let [cos, sin] = turns[random.random_range(0..turns.len())];
        let origin = [0.0, 1e7][random.random_range(0..2)];
        let steps = [None, Some(1.0), Some(10.0), Some(1000.0)][random.random_range(0..4)];
        let written = |value: f64| steps.map_or(value, |steps| (value * steps).round() / steps);
        let mut rings = self.layout();
        rings[1..].iter_mut().for_each(|hole| hole.reverse());
        for corner @ &mut [x, y] in rings.iter_mut().flatten() {
            *corner = [cos * x - sin * y, sin * x + cos * y].map(|part| written(origin + part));
        }
        rings
    }

    fn layout(self) -> Vec<Vec<Xy>> {
        let (count, seed) = (self.count, u64::from(self.seed));
        let island = |count, seed, radius: f64| scaled(coast(count, seed), radius / 2f64.powi(29));
        match self.outline {
            Outline::Coast => vec![island(count, seed, 1000.0)],
            Outline::Lake => {
                vec![island(count / 2, seed, 1000.0), island(count / 2, seed + 1, 300.0)]
            }
            Outline::River => vec![scaled(river(count, seed), 4.0)],
            Outline::Comb => vec![scaled(comb(count / 4, seed as usize % count), 5.0)],
            Outline::RingRoad => {
                [1000.0, 900.0].map(|it| scaled(even_circle(count / 2), it)).into()
            }
            Outline::Streets => {
                let side = (count / 4).isqrt();
                let block = |i: usize| [i % side, i / side].map(|it| 100.0 * it as f64 + 20.0);
                let blocks = (0..side * side).map(|i| square(block(i), 80.0));
                [square([0.0; 2], 100.0 * side as f64 + 20.0)].into_iter().chain(blocks).collect()
            }
            Outline::Pixels => {
                let (radius, mut quarter) = ((count / 8) as i32, Vec::new());
                let [mut x, mut y] = [radius, 0];
                while x > 0 {
                    quarter.push([x, y].map(f64::from));
                    let can_rise = (x - 1).pow(2) + (y + 1).pow(2) <= radius.pow(2) && y < radius;
                    (x, y) = if can_rise { (x, y + 1) } else { (x - 1, y) };
                }
                let turned =
                    |turns| quarter.iter().map(move |&at| (0..turns).fold(at, |[x, y], _| [-y, x]));
                vec![scaled((0..4).flat_map(turned).collect(), 30.0)]
            }
        }
    }
}
