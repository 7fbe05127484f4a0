//! A bit for each half-edge, for passes that go round every face or every vertex once.

use alloc::vec;
use alloc::vec::Vec;

/// The half-edges `0..count` that a pass has not come to. The next one is found with no branch for each.
///
/// ```
/// let mut unvisited = dcel::Unvisited::new(4);
/// [0, 1, 3].into_iter().for_each(|edge| unvisited.visit(edge));
/// assert_eq!(unvisited.lowest(), Some(2));
/// ```
#[derive(Clone, Debug)]
pub struct Unvisited {
    words: Vec<u64>,
    /// All the words before this one are zero.
    passed: usize,
}

impl Unvisited {
    /// The half-edges in one block.
    pub const BLOCK: u32 = u64::BITS;

    /// All of them.
    pub fn new(count: usize) -> Self {
        let mut words = vec![u64::MAX; count / 64 + 1];
        words[count / 64] = (1 << (count % 64)) - 1;
        Self { words, passed: 0 }
    }

    /// Takes one out.
    #[inline(always)]
    pub fn visit(&mut self, edge: u32) {
        self.words[edge as usize / 64] &= !(1 << (edge % 64));
    }

    /// The lowest that is left, in amortised O(1).
    #[inline(always)]
    pub fn lowest(&mut self) -> Option<u32> {
        while *self.words.get(self.passed)? == 0 {
            self.passed += 1;
        }
        Some(64 * self.passed as u32 + self.words[self.passed].trailing_zeros())
    }

    /// The lowest half-edge `h` of a block that is left while its twin `h ^ 1` is not.
    #[inline(always)]
    pub fn frontier(&self, block: u32) -> Option<u32> {
        const EVEN: u64 = u64::MAX / 3;
        let word = self.words[block as usize];
        let frontier = word & !((word & EVEN) << 1 | (word >> 1) & EVEN);
        (frontier != 0).then(|| 64 * block + frontier.trailing_zeros())
    }
}
