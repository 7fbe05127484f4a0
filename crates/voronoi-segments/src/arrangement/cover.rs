//! Finds which polygons cover the ground beside each piece.
//!
//! Each piece hangs on the one below it, so they form a tree whose root is the ground far below. A walk
//! through that tree crosses one piece at each step, up or back, and keeps the winding numbers in step.

use alloc::collections::BTreeSet;
use alloc::vec;
use alloc::vec::Vec;

use super::Arrangement;
use crate::lists::Lists;
use crate::shapes::{NONE, Ring, Shapes};

/// What covers a face of the arrangement.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ground {
    /// The lowest site that is solid there, if any.
    pub(crate) solid: u32,
    pub(crate) is_in_bounds: bool,
}

/// How the rings wind round some ground.
pub(crate) struct Windings<'a> {
    shapes: &'a Shapes,
    pub(crate) rings: Vec<i32>,
    /// For each polygon, the outer rings that wind round the ground, less the holes that do.
    pub(crate) depths: Vec<i32>,
    /// The site and the number of each polygon that covers it.
    solids: BTreeSet<(u32, u32)>,
    /// How many polygons of the bounds do.
    bounds: u32,
}

impl<'a> Windings<'a> {
    fn far_away(shapes: &'a Shapes) -> Self {
        let (rings, depths) = (vec![0; shapes.rings.len()], vec![0; shapes.parts.len()]);
        Self { shapes, rings, depths, solids: BTreeSet::new(), bounds: 0 }
    }

    fn ground(&self) -> Ground {
        let polygon = self.solids.first().map_or(NONE, |solid| solid.0);
        let outside = self.shapes.outside.filter(|_| self.bounds == 0).unwrap_or(NONE);
        Ground { solid: polygon.min(outside), is_in_bounds: self.bounds > 0 }
    }

    /// Steps over some members: upwards if `way` is 1, and back if it is -1.
    fn cross(&mut self, members: &[u32], way: i32) {
        for member in members.iter().map(|&member| self.shapes.members[member as usize]) {
            let Some(&Ring { part, is_hole }) = self.shapes.rings.get(member.ring as usize) else {
                continue;
            };
            let winding = &mut self.rings[member.ring as usize];
            let was_wound = *winding != 0;
            *winding +=
                if member.segment.from.compare_xy(member.segment.to).is_lt() { way } else { -way };
            let depth = &mut self.depths[part as usize];
            let (change, did_cover) = (i32::from(*winding != 0) - i32::from(was_wound), *depth > 0);
            *depth += if is_hole { -change } else { change };
            match (self.shapes.parts[part as usize], did_cover, *depth > 0) {
                (Some(site), false, true) => _ = self.solids.insert((site, part)),
                (Some(site), true, false) => _ = self.solids.remove(&(site, part)),
                (None, false, true) => self.bounds += 1,
                (None, true, false) => self.bounds -= 1,
                _ => {}
            }
        }
    }
}

impl Arrangement {
    /// The ground above each piece, and last the ground that is far away.
    pub(crate) fn grounds(&self, shapes: &Shapes) -> Vec<Ground> {
        let mut grounds = vec![Windings::far_away(shapes).ground(); self.pieces.len() + 1];
        if !shapes.rings.is_empty() {
            self.wind(shapes, &mut |piece, above| grounds[piece as usize] = above.ground());
        }
        grounds
    }

    /// Visits each piece, with the winding numbers above it.
    pub(crate) fn wind(&self, shapes: &Shapes, visit: &mut dyn FnMut(u32, &Windings<'_>)) {
        let root = self.pieces.len() as u32;
        let parents = self.below_piece.iter().map(|&below| below.min(root));
        let children = Lists::of_pairs(root as usize + 1, parents.zip(0..));
        let (mut windings, mut path) = (Windings::far_away(shapes), vec![children.get(root)]);
        // Each list on the path starts with the piece that is being visited.
        while let Some(&pieces) = path.last() {
            if let Some(&piece) = pieces.first() {
                windings.cross(self.members.get(piece), 1);
                visit(piece, &windings);
                path.push(children.get(piece));
            } else {
                path.pop();
                if let Some(&done) = path.last_mut().and_then(|rest| rest.split_off_first()) {
                    windings.cross(self.members.get(done), -1);
                }
            }
        }
    }
}
