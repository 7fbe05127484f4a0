//! Chew's algorithm, for any diagram whose sites form a ring and whose edges a tree.

use alloc::vec::Vec;

use dcel::{Link, Triangulation};
use fvd_constspace::chew::find_neighbors;
use predicates::{Sign, scan};

use super::cavity::insert_at_side;

/// Triangulates the ring of corners `0..n`, inserting them in `order`, which has all n >= 3 of them.
///
/// `conflict` gets three corners in ring order, and the new one. The first three of `order` must
/// form a triangle. If the order is uniformly random, it is called fewer than 5 n times on average.
///
/// The real triangles come first, then the ghost of each side of the ring in turn.
///
/// ```
/// use predicates::{AsPoint, in_circle};
/// use voronoi_convex::kernel::triangulate_ring;
///
/// let kite = [[0, 0], [3, -1], [6, 0], [3, 1]].map(AsPoint::to_point);
/// let at = |corner: u32| kite[corner as usize];
/// let mesh = triangulate_ring(&[0, 2, 1, 3], |[a, b, c], new| in_circle(at(a), at(b), at(c), at(new)));
///
/// // Both real triangles have the short diagonal.
/// assert!((0..2).map(|t| mesh.triangle(t)).all(|corners| corners.contains(&1) && corners.contains(&3)));
/// ```
#[inline]
pub fn triangulate_ring(
    order: &[u32],
    conflict: impl FnMut([u32; 3], u32) -> Sign,
) -> Triangulation {
    scan::vectorized(
        #[inline(always)]
        || {
            // Fresh memory needs no clearing.
            let mut ring = Ring {
                mesh: Triangulation::with_triangles(2 * order.len() - 2),
                ..Ring::default()
            };
            ring.triangulate(order, conflict);
            ring.mesh
        },
    )
}

/// The memory of [`triangulate_ring`], for those who call it often.
#[derive(Clone, Debug, Default)]
pub(super) struct Ring {
    mesh: Triangulation,
    /// The corners before and after each one, at the moment that it is inserted.
    neighbors: Vec<[u32; 2]>,
}

impl Ring {
    #[inline(always)]
    pub(super) fn triangulate(
        &mut self,
        order: &[u32],
        mut conflict: impl FnMut([u32; 3], u32) -> Sign,
    ) -> &Triangulation {
        self.neighbors.resize(order.len(), [0; 2]);
        find_neighbors(order, &mut self.neighbors);
        let (count, mesh) = (order.len() as u32, &mut self.mesh);
        mesh.resize(2 * order.len() - 2);
        // While the ring grows, a ghost holds the side that now starts at its corner.
        let ghost = |corner: u32| count - 2 + corner;
        for corner in 0..count {
            let following = if corner + 1 == count { 0 } else { corner + 1 };
            mesh.set_ghost(ghost(corner), [corner, following], ghost(following));
        }
        let hull_side = |corner: u32| 3 * ghost(corner);

        // The first two corners are a flat ring, whose two sides are each other's twins.
        let (first, second) = (order[0], order[1]);
        mesh.link(hull_side(first), Link::new(hull_side(second), false));
        // The last two rounds run straight through memory. A uniform order has no such end.
        let ends_in_rounds = order[order.len() - order.len() / 8..].is_sorted();
        let early = if ends_in_rounds { &order[..order.len() / 4] } else { order };
        for (step, &new) in order.iter().enumerate().skip(2) {
            // The early rounds stride over memory, so what later corners need is fetched in the meantime.
            if let Some(later) = early.get(step..).and_then(<[_]>::first_chunk::<25>) {
                // Each of these reads what the one before fetched, a few corners ago.
                let (view, side) =
                    (mesh.view(), |new: u32| hull_side(self.neighbors[new as usize][0]));
                predicates::prefetch(&self.neighbors, later[24] as usize);
                view.prefetch(3 * later[24]);
                view.prefetch(hull_side(later[24]));
                view.prefetch(side(later[16]));
                view.prefetch(view.twin(side(later[9])));
                // A side that is not in the ring yet still has the twin that an earlier, larger ring left.
                let inside = view.twin(side(later[4]));
                if view.apex(inside).is_some() {
                    mesh.exits(inside).into_iter().for_each(|exit| view.prefetch(exit));
                }
            }
            // Each corner brings one triangle. Keeping them in ring order keeps neighbours close in memory.
            let fresh = new - u32::from(new > first) - u32::from(new > second);
            let [tail, head] = self.neighbors[new as usize];
            let onward = insert_at_side(
                mesh,
                [tail, new, head],
                hull_side(tail),
                fresh,
                #[inline(always)]
                |corners| {
                    if corners[2] == Triangulation::INFINITY {
                        Sign::Negative
                    } else {
                        conflict(corners, new)
                    }
                },
            );
            mesh.link(onward, Link::new(hull_side(new), false));
        }
        mesh
    }
}

/// Moves a third corner that makes a real triangle with the first two into third place, and says
/// whether there is one. The rest keep their order.
pub fn start_with_triangle(order: &mut [u32], mut is_flat: impl FnMut([u32; 3]) -> bool) -> bool {
    let third = (2..order.len()).find(|&i| !is_flat([order[0], order[1], order[i]]));
    third.inspect(|&third| order[2..=third].rotate_right(1)).is_some()
}
