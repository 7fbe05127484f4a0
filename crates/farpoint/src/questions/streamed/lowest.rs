//! A list of sites for a summary, which names only the first few however many there are.

use std::collections::BTreeSet;

/// More than a summary or a picture names.
const KEPT: usize = 64;

/// The lowest of some different sites, and how many there are in all.
#[derive(Default)]
pub(super) struct Lowest {
    kept: BTreeSet<usize>,
    pub(super) count: usize,
}

impl Lowest {
    pub(super) fn add(&mut self, site: usize) {
        self.count += 1;
        self.kept.insert(site);
        if self.kept.len() > KEPT {
            self.kept.pop_last();
        }
    }

    /// The lowest, in order.
    pub(super) fn first(&self) -> Vec<usize> {
        self.kept.iter().copied().collect()
    }
}
