//! Reports the sites that repeat an earlier one, so that none is dropped in silence.

use std::io::{self, Write};

use crate::input::Input;
use crate::output::{JsonObject, Out, Streamed, View, counted};

/// `[site, first]` for each site that an earlier one stands for.
#[derive(Default)]
pub(super) struct Duplicates(pub(super) Vec<[usize; 2]>);

impl Duplicates {
    /// The later sites that equal one of `listed`.
    pub(super) fn of(view: &View<'_>, listed: impl IntoIterator<Item = usize>) -> Self {
        Self(Self::pairs(view, listed).collect())
    }

    /// The same in order, without holding them.
    pub(super) fn pairs(
        view: &View<'_>,
        listed: impl IntoIterator<Item = usize>,
    ) -> impl Iterator<Item = [usize; 2]> {
        Self::among(view.input, listed)
    }

    /// The same, before there is a view.
    pub(super) fn among(
        input: &Input,
        listed: impl IntoIterator<Item = usize>,
    ) -> impl Iterator<Item = [usize; 2]> {
        let key =
            |site: usize| input.ends(site).map(|end| [end.x + 0.0, end.y + 0.0].map(f64::to_bits));
        let mut firsts: Vec<_> = listed.into_iter().map(|site| (key(site), site)).collect();
        firsts.sort_unstable();
        let first = move |site: usize| {
            Some(firsts[firsts.binary_search_by_key(&key(site), |first| first.0).ok()?].1)
        };
        let pairs = (0..input.len()).filter_map(move |site| Some([site, first(site)?]));
        pairs.filter(|[site, first]| first < site)
    }

    pub(super) fn text(&self, view: &View<'_>, out: &mut Out<'_>) -> io::Result<()> {
        Self::summary(view, self.0.len(), self.0.iter().map(|pair| pair[0]), out)
    }

    /// The line for `count` duplicates, which are `sites`.
    pub(super) fn summary(
        view: &View<'_>,
        count: usize,
        sites: impl Iterator<Item = usize>,
        out: &mut Out<'_>,
    ) -> io::Result<()> {
        if view.input.total > view.input.len() {
            writeln!(
                out,
                "The file was read in chunks, so duplicates are not listed. Of equal sites, the first stands for all."
            )?;
        } else if count > 0 {
            let (count, sites) = (counted(count, "duplicate"), view.list(sites));
            writeln!(out, "{count}, for which the first equal site stands: {sites}")?;
        }
        Ok(())
    }

    pub(super) fn json(&self, view: &View<'_>, object: &mut JsonObject<'_, '_>) -> io::Result<()> {
        let known = view.input.total == view.input.len();
        object.entry("duplicates", known.then(|| Streamed::new(self.0.iter())))
    }
}
