//! The sites that repeat an earlier one, so that none is dropped in silence.

use std::collections::HashMap;

use dcel::Sieve;
use farpoint_io::{FieldType, Value, Xy};
use predicates::AsPoint;
use serde::{Serialize, Serializer};
use voronoi_globe::wrapped;

use super::explode::Coordinates;
use super::list::Sites;
use crate::text::counted;

pub(crate) struct Duplicates<'a> {
    sites: &'a Sites<'a>,
    /// `[site, first]` for each site that an earlier one stands for, in order.
    pub(crate) pairs: Vec<[usize; 2]>,
}

impl<'a> Duplicates<'a> {
    pub(crate) fn new(sites: &'a Sites<'a>, pairs: Vec<[usize; 2]>) -> Self {
        Self { sites, pairs }
    }

    /// The later sites that equal one of `listed`.
    pub(crate) fn of(sites: &'a Sites<'a>, listed: &[usize]) -> Self {
        let Coordinates::Whole(whole) = &sites.coordinates else {
            return Self::new(sites, Self::find(sites, listed).collect());
        };
        let key = |site: usize| {
            let bits = |path: &[Xy]| {
                Vec::from_iter(path.as_flattened().iter().map(|it| (it + 0.0).to_bits()))
            };
            Vec::from_iter(whole.paths(site).map(|(path, role)| (bits(path), role)))
        };
        let mut firsts = HashMap::new();
        for &site in listed {
            firsts.entry(key(site)).and_modify(|first| *first = site.min(*first)).or_insert(site);
        }
        let pairs = (0..sites.len()).filter_map(|site| Some([site, *firsts.get(&key(site))?]));
        Self::new(sites, pairs.filter(|[site, first]| first < site).collect())
    }

    /// Their pairs in order, without holding them.
    pub(crate) fn find(sites: &Sites<'_>, listed: &[usize]) -> impl Iterator<Item = [usize; 2]> {
        // A segment is the same from either end.
        let is_on_earth = sites.earth().is_some();
        let key = move |site: usize| {
            let ends = sites.ends(site).map(|end| if is_on_earth { wrapped(end) } else { end });
            let [a, b] = ends.map(|end| [end.x + 0.0, end.y + 0.0].map(f64::to_bits));
            [a.min(b), a.max(b)]
        };
        let mut firsts: Vec<_> = listed.iter().map(|&site| (key(site), site)).collect();
        firsts.sort_unstable();
        firsts.dedup_by_key(|first| first.0);
        let first = move |site: usize| {
            Some(firsts[firsts.binary_search_by_key(&key(site), |first| first.0).ok()?].1)
        };
        // A few witnesses among millions of points should not cost a search for each.
        let points =
            if sites.are_points() && !is_on_earth { sites.coordinates.flat() } else { &[] };
        let witnesses = if points.is_empty() { &[] } else { listed };
        let sieve = Sieve::new(witnesses.iter().map(|&site| points[site].to_point()));
        let suspects = (0..sites.len()).filter(move |&site| {
            points.get(site).is_none_or(|point| sieve.passes(point.to_point()))
        });
        let pairs = suspects.filter_map(move |site| Some([site, first(site)?]));
        pairs.filter(|[site, first]| first < site)
    }

    /// The field that lists the other sites of a cell.
    pub(crate) const FIELD: (&'static str, FieldType) = ("duplicates", FieldType::IntegerList);

    /// Gives the value of that field for a site. It is null if sites were dropped.
    pub(crate) fn into_lists(mut self) -> impl Fn(usize) -> Value<'static> + use<'a> {
        self.pairs.sort_unstable_by_key(|&[site, first]| [first, site]);
        move |first| {
            let from = &self.pairs[self.pairs.partition_point(|pair| pair[1] < first)..];
            let others = from.iter().take_while(|pair| pair[1] == first);
            if self.sites.is_whole() {
                others.map(|pair| self.sites.number(pair[0])).collect()
            } else {
                Value::Null
            }
        }
    }

    /// The line for a summary, if there is anything to say.
    pub(crate) fn line(&self) -> Option<String> {
        let repeats: Vec<usize> = self.pairs.iter().map(|&[site, _]| site).collect();
        Self::line_of(self.sites, &repeats, repeats.len())
    }

    /// The same from the `first` of `count` duplicates.
    pub(crate) fn line_of(sites: &Sites<'_>, first: &[usize], count: usize) -> Option<String> {
        if !sites.is_whole() {
            return Some("The file was read in chunks, so duplicates are not listed. Of equal sites, the first stands for all.".into());
        }
        let (number, listed) = (counted(count, "duplicate"), sites.list_first(first, count));
        (count > 0).then(|| format!("{number}, for which the first equal site stands: {listed}"))
    }
}

/// They are unknown if sites were dropped.
impl Serialize for Duplicates<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let numbers = self.pairs.iter().map(|pair| pair.map(|site| self.sites.number(site)));
        self.sites.is_whole().then(|| numbers.collect::<Vec<_>>()).serialize(serializer)
    }
}
