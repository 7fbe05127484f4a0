//! Numbers the faces of a finished diagram, and joins them in a tree.

use alloc::vec;
use alloc::vec::Vec;

use predicates::prefetch;

use super::graph::{Finished, NONE, REACH};
use super::members::Source;

/// One bit for each of 64 slots.
#[derive(Clone, Copy, Default)]
struct Block {
    has_face: u64,
    twin_has_face: u64,
}

/// Puts the face of each half-edge in the place of its successor, and gives the source of each face. Face 0 is that
/// of `root`, and each comes after its parent.
///
/// It sweeps the slots in their order, which is kind to the cache, for one whose twin has a face. It goes back
/// to any earlier block that a new face borders.
#[inline(never)]
pub(super) fn trace(diagram: &mut Finished, root: u32) -> Vec<Source> {
    let (slots, sites, rays) = (&mut diagram.half_edges[..], &diagram.lacked[..], &diagram.rays);
    let mut blocks = vec![Block::default(); slots.len().div_ceil(64)];
    for outer in rays.iter().map(|&ray| ray as usize + 1) {
        blocks[outer / 64].has_face |= 1 << (outer % 64);
        slots[outer][0] = NONE;
    }

    let mut sources = Vec::with_capacity(slots.len() / 4 + 1);
    // `behind[1..=waiting]` is a stack of blocks.
    let (mut swept, mut behind, mut waiting) = (0, vec![NONE; 2], 0);
    let (mut first, mut source) = (root, Source::ROOT);
    loop {
        let mut edge = first;
        loop {
            prefetch(slots, edge as usize + REACH);
            let [next, twin] = slots[edge as usize];
            let block = twin / 64;
            slots[edge as usize][0] = sources.len() as u32;
            blocks[edge as usize / 64].has_face |= 1 << (edge % 64);
            blocks[block as usize].twin_has_face |= 1 << (twin % 64);
            if waiting + 1 >= behind.len() {
                behind.resize(2 * behind.len(), 0);
            }
            behind[waiting + 1] = block;
            waiting += usize::from((block < swept) & (block != behind[waiting]));
            edge = next;
            if edge == first {
                break;
            }
        }
        sources.push(source);
        first = loop {
            let block = if waiting > 0 { behind[waiting] } else { swept };
            let Some(bits) = blocks.get(block as usize) else { return sources };
            match bits.twin_has_face & !bits.has_face {
                0 if waiting > 0 => waiting -= 1,
                0 => swept += 1,
                frontier => break 64 * block + frontier.trailing_zeros(),
            }
        };
        let (own, twin) = (first as usize, slots[first as usize][1] as usize);
        [own, twin].into_iter().for_each(|edge| prefetch(sites, edge + REACH));
        source = Source { parent: slots[twin][0], sites: [sites[twin], sites[own]] };
    }
}
