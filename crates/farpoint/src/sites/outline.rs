//! A polygon in the plane, whose sides know their sites.

use std::collections::BTreeSet;

use lec::Polygon;

/// A polygon, with where its sides come from.
#[derive(Debug)]
pub(crate) struct Outline {
    pub(crate) polygon: Polygon,
    /// For each of its sides, the site at the start of the side of the input that it is a part of.
    pub(crate) starts: Vec<usize>,
}

impl Outline {
    /// The sites of some sides, in rising order and each once.
    pub(crate) fn sites_of(&self, sides: &[usize]) -> Vec<usize> {
        BTreeSet::from_iter(sides.iter().map(|&side| self.starts[side])).into_iter().collect()
    }
}
