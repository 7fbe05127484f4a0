//! Lawson's flips, in rounds.
//!
//! A round first tests all the sides that are in doubt. Those tests do not depend on each other, so they
//! run on vectors, and their outcomes fill a list instead of branching. Then it flips the illegal sides
//! whose triangles no other flip of the round has changed. The sides round each flip are in doubt again.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::hint::select_unpredictable;

use bytemuck::Zeroable;
use predicates::scan::set_bits;
use predicates::vectors::{self, Vectors};
use predicates::{Sign, in_circle};

use super::mesh::{Arrays, Corner, Side, TRIANGLES, TileMesh, others};

/// A round flips each triangle at most once and lists two of its sides, so no list is longer than this.
pub(super) const LONGEST_LIST: usize = 2 * TRIANGLES;

/// The memory of the flips.
pub(super) struct Flipper {
    pub(super) lists: Box<Lists>,
    /// Each side that was found tied, and in which round.
    ties: Vec<(Side, u16)>,
}

#[derive(Zeroable)]
pub(super) struct Lists {
    pub(super) doubtful: [Side; LONGEST_LIST],
    illegal: [Side; LONGEST_LIST],
    /// The last round in which each triangle changed.
    changed: [u16; TRIANGLES],
}

impl Flipper {
    pub(super) fn new() -> Self {
        Self { lists: bytemuck::zeroed_box(), ties: Vec::new() }
    }

    /// Makes a mesh Delaunay whose only illegal sides are among the first `count` that are doubtful, and
    /// lists the sides that are tied. It gives up after `budget` tests.
    pub(super) fn legalize(
        &mut self,
        mesh: &mut TileMesh,
        mut count: usize,
        mut budget: usize,
    ) -> Option<()> {
        let (Self { lists, ties }, arrays) = (self, &mut *mesh.arrays);
        lists.changed[..usize::from(mesh.end) / 4].fill(0);
        ties.clear();
        let mut round = 0_u16;
        while count > 0 {
            (round, budget) = (round.checked_add(1)?, budget.checked_sub(count)?);
            let illegal = vectors::run(
                #[inline(always)]
                |vectors| test(vectors, lists, arrays, count, &mut |side| ties.push((side, round))),
            );
            count = flip(lists, arrays, illegal, round);
        }
        let still_holds = |&&(side, round): &&(Side, u16)| {
            [side, arrays.twin(side)]
                .iter()
                .all(|&side| lists.changed[usize::from(side) / 4] < round)
        };
        mesh.ties.clear();
        mesh.ties.extend(ties.iter().filter(still_holds).map(|tie| tie.0));
        Some(())
    }
}

/// Lists the illegal sides among the first `count` that are doubtful, and returns how many they are.
#[inline(always)]
fn test(
    vectors: Vectors,
    lists: &mut Lists,
    mesh: &Arrays,
    count: usize,
    tied: &mut dyn FnMut(Side),
) -> usize {
    let (Lists { doubtful, illegal, .. }, mut found) = (lists, 0);
    for (sides, first) in doubtful.as_chunks::<64>().0.iter().zip((0..count).step_by(64)) {
        let (length, mut inside, mut outside) = ((count - first).min(64), 0_u64, 0_u64);
        for four in sides.as_chunks::<4>().0[..length.div_ceil(4)].iter().rev() {
            let signs = vectors.in_circle(
                #[inline(always)]
                |lane| mesh.quadrilateral(four[lane]),
            );
            inside = inside << 4 | u64::from(signs.positive);
            outside = outside << 4 | u64::from(signs.negative);
        }
        (0..length).for_each(|_| predicates::tally());
        let all = u64::MAX >> (64 - length);
        for place in set_bits(all & !(inside | outside)) {
            match test_exactly(mesh, sides[place]) {
                Sign::Positive => inside |= 1 << place,
                Sign::Zero => tied(sides[place]),
                Sign::Negative => {}
            }
        }
        for place in set_bits(all & inside) {
            illegal[found % LONGEST_LIST] = sides[place];
            found += 1;
        }
    }
    found
}

#[inline(never)]
fn test_exactly(mesh: &Arrays, side: Side) -> Sign {
    let [&a, &b, &c, &across] = mesh.quadrilateral(side);
    if mesh.apex(mesh.twin(side)) == Corner::FAR {
        Sign::Negative
    } else {
        in_circle(a, b, c, across)
    }
}

/// Flips what it can of the first `count` illegal sides, and returns how many sides are doubtful now.
#[inline(never)]
fn flip(lists: &mut Lists, mesh: &mut Arrays, count: usize, round: u16) -> usize {
    let (Lists { doubtful, illegal, changed }, mut chosen) = (lists, 0);
    for place in 0..count.min(LONGEST_LIST) {
        let side = illegal[place];
        let [own, other] = [side, mesh.twin(side)].map(|side| usize::from(side) / 4 % TRIANGLES);
        let is_free = (changed[own] != round) & (changed[other] != round);
        for triangle in [own, other] {
            changed[triangle] = select_unpredictable(is_free, round, changed[triangle]);
        }
        illegal[chosen % LONGEST_LIST] = side;
        chosen += usize::from(is_free);
    }
    for (&side, listed) in illegal[..chosen].iter().zip(doubtful.as_chunks_mut().0) {
        let twin = mesh.twin(side);
        let ([next, previous], [twin_next, twin_previous]) = (others(side), others(twin));
        *listed = [side, previous, twin, twin_previous];
        mesh.set_apex(previous, mesh.apex(twin));
        mesh.set_apex(twin_previous, mesh.apex(side));
        let (beyond, twin_beyond) = (mesh.twin(next), mesh.twin(twin_next));
        mesh.link(side, twin_beyond);
        mesh.link(twin, beyond);
        mesh.link(next, twin_next);
    }
    4 * chosen
}
