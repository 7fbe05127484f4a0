//! A quick first test of whether a point is one of a few.

use alloc::vec;
use alloc::vec::Vec;

use predicates::Point;

/// A bit for the hash of each of some points. It passes those, and about one other in 64.
///
/// ```
/// use dcel::{Point, Sieve};
///
/// let sieve = Sieve::new([Point::new(0.0, 1.0)].into_iter());
/// assert!(sieve.passes(Point::new(-0.0, 1.0)));
/// assert!((2..1000).filter(|&y| sieve.passes(Point::new(0.0, y.into()))).count() < 30);
/// ```
#[derive(Clone, Debug)]
pub struct Sieve {
    words: Vec<u64>,
}

impl Sieve {
    /// O(n).
    pub fn new(points: impl ExactSizeIterator<Item = Point>) -> Self {
        let mut sieve = Self { words: vec![0; points.len().max(64).next_power_of_two()] };
        for point in points {
            let (word, bit) = sieve.place(point);
            sieve.words[word] |= bit;
        }
        sieve
    }

    /// Whether `point` may equal one of them.
    #[inline]
    pub fn passes(&self, point: Point) -> bool {
        let (word, bit) = self.place(point);
        self.words[word] & bit != 0
    }

    #[inline]
    fn place(&self, point: Point) -> (usize, u64) {
        // Adding zero gives both zeros the same bits.
        let [x, y] = [point.x + 0.0, point.y + 0.0].map(f64::to_bits);
        let hash = (x ^ y.rotate_left(29)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let place = hash >> (58 - self.words.len().trailing_zeros());
        ((place / 64) as usize, 1 << (place % 64))
    }
}
