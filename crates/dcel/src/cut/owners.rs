//! Finds which cell has the ground on each side of each side, by carrying winding numbers up the sweep.

use alloc::vec::Vec;

use predicates::Point;

use super::noding::{Dart, Graph, REGION};

/// The owner of ground that is outside the region, or in no cell.
pub(super) const NONE: u32 = u32::MAX;

/// A side with different owners below it and above.
#[derive(Clone, Copy, Debug)]
pub(super) struct Border {
    pub(super) ends: [Point; 2],
    pub(super) owners: [u32; 2],
    /// An earlier border of the polygon that is below it, if one is.
    pub(super) floor: u32,
}

/// What is known of the ground above a side.
#[derive(Clone, Copy)]
struct Ground {
    region: i32,
    cells: Cells,
    floor: u32,
}

/// The winding numbers of the cells.
#[derive(Clone, Copy)]
enum Cells {
    /// One winds once round the ground, or none does.
    Plain(u32),
    /// Rounding has folded a sliver over. They are at this place in a list.
    Folded(u32),
}

/// Each cell whose winding number is not zero, with that.
type Windings = Vec<(u32, i32)>;

pub(super) fn borders(graph: &Graph, beyond: i32) -> Vec<Border> {
    let outside = Ground { region: beyond, cells: Cells::Plain(NONE), floor: NONE };
    let (mut grounds, mut borders) = (Vec::<Ground>::with_capacity(graph.below.len()), Vec::new());
    let (mut folded, mut windings) = (Vec::<Windings>::new(), Windings::new());
    for ((ends, darts), below) in graph.sides().zip(&graph.below) {
        let below = below.map_or(outside, |side| grounds[side as usize]);
        windings.clear();
        match below.cells {
            Cells::Plain(cell) => windings.extend((cell != NONE).then_some((cell, 1))),
            Cells::Folded(place) => windings.extend(&folded[place as usize]),
        }
        let mut above = Ground { region: below.region + cross(darts, &mut windings), ..below };
        above.cells = match windings[..] {
            [] => Cells::Plain(NONE),
            [(cell, 1)] => Cells::Plain(cell),
            _ => {
                folded.push(windings.clone());
                Cells::Folded(folded.len() as u32 - 1)
            }
        };
        let owners = [below, above].map(|ground| match ground.cells {
            _ if ground.region <= 0 => NONE,
            Cells::Plain(cell) => cell,
            Cells::Folded(place) => folded[place as usize]
                .iter()
                .filter(|it| it.1 > 0)
                .map(|it| it.0)
                .min()
                .unwrap_or(NONE),
        });
        if owners[0] != owners[1] {
            above.floor = borders.len() as u32;
            borders.push(Border { ends, owners, floor: below.floor });
        }
        grounds.push(above);
    }
    borders
}

/// Takes the windings of the cells across a side, and gives the change in that of the region.
fn cross(darts: &[Dart], windings: &mut Windings) -> i32 {
    let mut region = 0;
    for &Dart { owner, step, .. } in darts {
        match windings.iter_mut().find(|(cell, _)| *cell == owner) {
            _ if owner == REGION => region += step,
            Some((_, winding)) => *winding += step,
            None => windings.push((owner, step)),
        }
    }
    windings.retain(|&(_, winding)| winding != 0);
    region
}
