//! A tree of boxes that is built once, and then searched.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use predicates::Rect;

/// Boxes, numbered in the order in which they were given.
pub(super) struct Boxes {
    /// The root is the last.
    nodes: Vec<Node>,
}

struct Node {
    bounds: Rect,
    /// The least number of a box below it.
    first: usize,
    halves: Option<[usize; 2]>,
}

impl Boxes {
    pub(super) fn new(boxes: impl Iterator<Item = Rect>) -> Self {
        let mut boxes: Vec<(usize, Rect)> = boxes.enumerate().collect();
        let mut tree = Self { nodes: Vec::with_capacity(2 * boxes.len()) };
        if !boxes.is_empty() {
            tree.add(&mut boxes, true);
        }
        tree
    }

    fn add(&mut self, boxes: &mut [(usize, Rect)], is_by_x: bool) -> usize {
        let node = if let [(first, bounds)] = *boxes {
            Node { bounds, first, halves: None }
        } else {
            let key = |bounds: &Rect| if is_by_x { bounds.min.x } else { bounds.min.y };
            let other = |bounds: &Rect| if is_by_x { bounds.min.y } else { bounds.min.x };
            let middle = boxes.len() / 2;
            boxes.select_nth_unstable_by(middle, |(_, a), (_, b)| {
                key(a).total_cmp(&key(b)).then(other(a).total_cmp(&other(b)))
            });
            let (low, high) = boxes.split_at_mut(middle);
            let halves = [self.add(low, !is_by_x), self.add(high, !is_by_x)];
            let [low, high] = halves.map(|half| &self.nodes[half]);
            let bounds = low.bounds.including(high.bounds.min).including(high.bounds.max);
            Node { bounds, first: low.first.min(high.first), halves: Some(halves) }
        };
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// The numbers of those that pass a test, from the least. A box round one that passes must pass too.
    pub(super) fn find(&self, passes: impl Fn(Rect) -> bool) -> impl Iterator<Item = usize> {
        let entry = move |index: usize| {
            passes(self.nodes[index].bounds).then(|| Reverse((self.nodes[index].first, index)))
        };
        let mut open = BinaryHeap::from_iter(self.nodes.len().checked_sub(1).and_then(&entry));
        std::iter::from_fn(move || {
            loop {
                let Reverse((first, index)) = open.pop()?;
                let Some(halves) = self.nodes[index].halves else { return Some(first) };
                open.extend(halves.into_iter().filter_map(&entry));
            }
        })
    }
}
