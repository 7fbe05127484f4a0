//! Many short lists in two arrays.

use alloc::vec;
use alloc::vec::Vec;

/// A list of numbers for each key from 0.
#[derive(Clone, Debug)]
pub(crate) struct Lists {
    /// Where each list starts, and then where the last one ends.
    starts: Vec<u32>,
    items: Vec<u32>,
}

impl Lists {
    pub(crate) fn new() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }

    /// Sorts `(key, item)` pairs by counting. The items of a key keep their order.
    pub(crate) fn of_pairs(keys: usize, pairs: impl Iterator<Item = (u32, u32)> + Clone) -> Self {
        let mut starts = vec![0; keys + 2];
        pairs.clone().for_each(|(key, _)| starts[key as usize + 2] += 1);
        (2..starts.len()).for_each(|key| starts[key] += starts[key - 1]);
        let mut items = vec![0; starts[keys + 1] as usize];
        pairs.for_each(|(key, item)| {
            let free = &mut starts[key as usize + 1];
            items[*free as usize] = item;
            *free += 1;
        });
        starts.pop();
        Self { starts, items }
    }

    /// Adds the list of the next key.
    pub(crate) fn push(&mut self, items: impl IntoIterator<Item = u32>) {
        self.items.extend(items);
        self.starts.push(self.items.len() as u32);
    }

    #[inline]
    pub(crate) fn get(&self, key: u32) -> &[u32] {
        &self.items[self.starts[key as usize] as usize..self.starts[key as usize + 1] as usize]
    }

    /// All the items, list by list.
    pub(crate) fn into_items(self) -> Vec<u32> {
        self.items
    }
}
