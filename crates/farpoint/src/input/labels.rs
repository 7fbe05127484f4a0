use std::collections::HashMap;
use std::ops::Range;

/// One piece of text for each site, or none at all, in a single buffer.
#[derive(Debug, Default)]
pub(super) struct Labels {
    text: String,
    spans: Vec<Range<usize>>,
}

impl Labels {
    /// A label that repeats is stored once, since a feature gives its own to every vertex.
    pub(super) fn push(&mut self, label: &str) {
        if !self.text.ends_with(label) {
            self.text.push_str(label);
        }
        self.spans.push(self.text.len() - label.len()..self.text.len());
    }

    pub(super) fn is_empty(&self) -> bool {
        self.spans.is_empty()
    }

    /// The memory in use.
    pub(super) fn bytes(&self) -> usize {
        self.text.len() + size_of_val(&self.spans[..])
    }

    pub(super) fn get(&self, site: usize) -> Option<&str> {
        Some(&self.text[self.spans.get(site)?.clone()])
    }

    /// The labels of these sites alone.
    pub(super) fn select(&self, sites: &[usize]) -> Self {
        let mut selected = Self::default();
        sites.iter().filter_map(|&site| self.get(site)).for_each(|label| selected.push(label));
        selected
    }

    /// Each distinct label with its sites, in order of first appearance.
    pub(super) fn partition(&self) -> Vec<(&str, Vec<usize>)> {
        let (mut places, mut groups) = (HashMap::new(), Vec::new());
        for (site, label) in (0..).map_while(|site| Some((site, self.get(site)?))) {
            let place = *places.entry(label).or_insert_with(|| {
                groups.push((label, Vec::new()));
                groups.len() - 1
            });
            groups[place].1.push(site);
        }
        groups
    }
}
