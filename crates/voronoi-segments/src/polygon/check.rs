//! The full check of a polygon, by the winding numbers of its arrangement.

use alloc::vec;
use alloc::vec::Vec;

use super::{OutlineError, Polygon};
use crate::arrangement::Arrangement;
use crate::shapes::NONE;

impl Polygon {
    /// Each ring must wind round its ground once and in one sense, and all ground must be covered once or
    /// not at all. O(n log n), and O(log n) for each crossing.
    pub(super) fn check_by_sweep(&self) -> Result<(), OutlineError> {
        let shapes = self.shapes();
        let graph = Arrangement::new(&shapes).map_err(|_| OutlineError::TooMany)?;
        let rings_of = |piece: u32| {
            graph
                .members
                .get(piece)
                .iter()
                .map(|&member| shapes.members[member as usize].ring as usize)
        };
        // For each ring, the first piece with a winding number above it that is below zero, above zero,
        // and beyond one.
        let mut firsts = vec![[NONE; 3]; shapes.rings.len()];
        let mut faulty = Vec::new();
        graph.wind(&shapes, &mut |piece, above| {
            faulty.extend((!(0..=1).contains(&above.depths[0])).then_some(piece));
            for ring in rings_of(piece) {
                let winding = above.rings[ring];
                for (first, holds) in
                    firsts[ring].iter_mut().zip([winding < 0, winding > 0, winding.abs() > 1])
                {
                    *first = if holds { piece.min(*first) } else { *first };
                }
            }
        });
        let twisted = firsts.iter().map(|&[below, above, beyond]| below.max(above).min(beyond));
        let Some(fault) = twisted.chain(faulty).min().filter(|&piece| piece != NONE) else {
            return Ok(());
        };

        // The place to show is one where the border of that ring meets another stretch.
        let mut degrees = vec![0_u32; graph.nodes.len()];
        graph.pieces.iter().flat_map(|piece| piece.ends).for_each(|end| degrees[end as usize] += 1);
        let ring = rings_of(fault).next();
        let own = (0..)
            .zip(&graph.pieces)
            .filter(|(piece, _)| rings_of(*piece).any(|it| Some(it) == ring));
        let junctions =
            own.flat_map(|(_, piece)| piece.ends).filter(|&end| degrees[end as usize] > 2);
        let is_crossing =
            |node: &u32| graph.crossings.binary_search_by_key(node, |it| it.0).is_ok();
        let at = |node: u32| graph.nodes[node as usize];
        Err(match junctions.min_by_key(|node| (!is_crossing(node), *node)) {
            Some(node) => OutlineError::Crossing { at: at(node) },
            None => OutlineError::Misplaced { at: at(graph.pieces[fault as usize].ends[0]) },
        })
    }
}
