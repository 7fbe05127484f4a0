//! From the place of a site to its row and its number, and back.

use std::ops::Range;

use farpoint_io::Layer;

use super::Sites;

impl<'a> Sites<'a> {
    pub(super) fn thinned(&self) -> Option<&'a Layer> {
        self.layer.filter(|layer| self.has_gaps && layer.dropped() > 0)
    }

    pub(crate) fn row_of(&self, site: usize) -> usize {
        self.rows.as_ref().map_or(site, |rows| rows[site] as usize)
    }

    /// The row of a site, or its place if a row may have several sites.
    pub(crate) fn index(&self, site: usize) -> usize {
        if self.has_gaps { self.row_of(site) } else { site }
    }

    /// The site with that [`index`](Self::index).
    pub(crate) fn at_index(&self, index: usize) -> Option<usize> {
        match self.rows.as_ref().filter(|_| self.has_gaps) {
            Some(rows) => rows.binary_search(&u32::try_from(index).ok()?).ok(),
            None => (index < self.len()).then_some(index),
        }
    }

    /// One more than the highest index that a site could have.
    pub(crate) fn index_count(&self) -> usize {
        self.layer.filter(|_| self.has_gaps).map_or(self.len(), Layer::len)
    }

    pub(crate) fn numbers(&self, sites: impl IntoIterator<Item = usize>) -> Vec<usize> {
        sites.into_iter().map(|site| self.number(site)).collect()
    }

    /// The site with a number.
    pub(crate) fn find(&self, number: usize) -> Option<usize> {
        let (mut low, mut high) = if self.has_gaps { (0, self.len()) } else { (number, number) };
        while low < high {
            let middle = low.midpoint(high);
            (low, high) =
                if self.number(middle) < number { (middle + 1, high) } else { (low, middle) };
        }
        (low < self.len() && self.number(low) == number).then_some(low)
    }

    /// The sites with some numbers. A number that no site has is passed over.
    pub(crate) fn find_all(&self, numbers: &[usize]) -> Vec<usize> {
        numbers.iter().filter_map(|&number| self.find(number)).collect()
    }

    /// The sites of each row that has any.
    pub(crate) fn by_row(&self) -> impl Iterator<Item = Range<usize>> {
        let mut next = 0;
        std::iter::from_fn(move || {
            let first = Some(next).filter(|&first| first < self.len())?;
            next = (first..self.len())
                .find(|&site| self.row_of(site) != self.row_of(first))
                .unwrap_or(self.len());
            Some(first..next)
        })
    }
}
