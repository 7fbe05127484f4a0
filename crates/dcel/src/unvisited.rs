//! A bit for each half-edge, for passes that go round every face or every vertex once.

use alloc::vec;
use alloc::vec::Vec;

/// The half-edges `0..count` that a pass has not come to. The next one is found with no branch for each.
#[derive(Clone, Debug)]
pub(crate) struct Unvisited {
    words: Vec<u64>,
    /// All the words before this one are zero.
    passed: usize,
}

impl Unvisited {
    /// All of them.
    pub(crate) fn new(count: usize) -> Self {
        let mut words = vec![u64::MAX; count / 64 + 1];
        words[count / 64] = (1 << (count % 64)) - 1;
        Self { words, passed: 0 }
    }

    /// Takes one out.
    #[inline(always)]
    pub(crate) fn visit(&mut self, edge: u32) {
        self.words[edge as usize / 64] &= !(1 << (edge % 64));
    }

    /// The lowest that is left, in amortised O(1).
    #[inline(always)]
    pub(crate) fn lowest(&mut self) -> Option<u32> {
        while *self.words.get(self.passed)? == 0 {
            self.passed += 1;
        }
        Some(64 * self.passed as u32 + self.words[self.passed].trailing_zeros())
    }
}
