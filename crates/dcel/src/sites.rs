//! The sites that own a face.

use alloc::borrow::Cow;
use alloc::vec::Vec;

/// The sites of a face.
#[derive(Clone, Debug)]
pub struct Sites<'a> {
    indices: Cow<'a, [u32]>,
    taken: usize,
}

impl<'a> Sites<'a> {
    /// For implementing [`Diagram`](crate::Diagram) where the sites are stored.
    pub fn new(indices: &'a [u32]) -> Self {
        Self { indices: indices.into(), taken: 0 }
    }

    /// For implementing [`Diagram`](crate::Diagram) where they are worked out.
    pub fn owned(indices: Vec<u32>) -> Self {
        Self { indices: indices.into(), taken: 0 }
    }
}

impl Iterator for Sites<'_> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        let site = *self.indices.get(self.taken)?;
        self.taken += 1;
        Some(site as usize)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.indices.len() - self.taken;
        (left, Some(left))
    }
}

impl ExactSizeIterator for Sites<'_> {}
