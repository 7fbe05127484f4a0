//! The names and other attributes of sites.

use std::borrow::Cow;
use std::collections::HashMap;

use farpoint_io::{Column, Layer, Result};

use super::Sites;
use crate::text::printable;

/// A summary lists this many sites at most.
const LISTED: usize = 12;

impl<'a> Sites<'a> {
    pub(crate) fn has_names(&self) -> bool {
        self.layer.and_then(Layer::names).is_some()
    }

    pub(crate) fn name_of(&self, site: usize) -> Option<Cow<'a, str>> {
        Some(self.value(self.layer?.names()?, site)).filter(|name| !name.is_empty())
    }

    /// The names of some sites, if the input has names.
    pub(crate) fn names(
        &self,
        sites: impl IntoIterator<Item = usize>,
    ) -> Option<Vec<Cow<'a, str>>> {
        let name = |site| self.name_of(site).unwrap_or_default();
        self.has_names().then(|| sites.into_iter().map(name).collect())
    }

    /// A site's name, or else its number.
    pub(crate) fn label(&self, site: usize) -> String {
        self.name_of(site).map_or_else(|| self.number(site).to_string(), |name| printable(&name))
    }

    /// The first few of some sites, for a person.
    pub(crate) fn list(&self, sites: impl IntoIterator<Item = usize>) -> String {
        let mut sites = sites.into_iter();
        let listed: Vec<usize> = sites.by_ref().take(LISTED).collect();
        self.list_first(&listed, listed.len() + sites.count())
    }

    /// The same from the `first` of `count` sites.
    pub(crate) fn list_first(&self, first: &[usize], count: usize) -> String {
        let describe = |&site: &usize| match self.name_of(site) {
            Some(name) => format!("{} ({})", self.number(site), printable(&name)),
            None => self.label(site),
        };
        let listed = first.iter().take(LISTED).map(describe).collect::<Vec<_>>().join(", ");
        match count.saturating_sub(LISTED) {
            0 => listed,
            more => format!("{listed} and {more} more"),
        }
    }

    pub(crate) fn column(&self, name: &str) -> Result<&'a Column> {
        let missing = || self.error(format_args!("there is no column {name:?}"));
        self.layer.and_then(|layer| layer.column(name)).ok_or_else(missing)
    }

    pub(crate) fn value(&self, column: &'a Column, site: usize) -> Cow<'a, str> {
        column.text(self.row_of(site))
    }

    /// Each value of a column with its sites, in order of first appearance.
    pub(crate) fn groups(&self, column: &'a Column) -> Vec<(Cow<'a, str>, Vec<usize>)> {
        let (mut places, mut groups) = (HashMap::new(), Vec::new());
        for site in 0..self.len() {
            let place = *places.entry(self.value(column, site)).or_insert_with_key(|value| {
                groups.push((value.clone(), Vec::new()));
                groups.len() - 1
            });
            groups[place].1.push(site);
        }
        groups
    }
}
