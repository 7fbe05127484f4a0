//! The kernel of Chew's algorithm, for any diagram whose sites form a ring and whose edges a tree.
//!
//! Take the sites out of the ring in a random order, noting each one's two neighbours. Put them back
//! in reverse: each goes in at the hull side between those neighbours, so nothing has to be searched
//! for. A site has fewer than four neighbours on average, so the expected time is O(n).

use alloc::vec::Vec;

use dcel::{Link, Triangulation};
use predicates::Sign;

/// Triangulates the ring of corners `0..n`, inserting them in `order`, which has all n >= 3 of them.
///
/// `conflict([a, b, c], new)` gets three corners in ring order. It is positive if `new` destroys
/// their triangle, and zero if the four are tied. The first three of `order` must form a triangle.
/// It is called fewer than 5 n times on average if the order is uniformly random.
///
/// The real triangles come first, then the ghost of each side of the ring in turn.
pub fn triangulate(
    order: &[u32],
    mut conflict: impl FnMut([u32; 3], u32) -> Sign,
) -> Triangulation {
    let count = order.len() as u32;
    let neighbors = neighbors_at_insertion(order);
    let mut mesh = Triangulation::with_triangles(2 * order.len() - 2);
    // While the ring grows, a ghost holds the side that now starts at its corner.
    let ghost = |corner: u32| count - 2 + corner;
    for corner in 0..count {
        let following = if corner + 1 == count { 0 } else { corner + 1 };
        mesh.set_ghost(ghost(corner), [corner, following], ghost(following));
    }
    let hull_side = |corner: u32| 3 * ghost(corner);

    // The first two corners are a flat ring, whose two sides are each other's twins.
    mesh.link(hull_side(order[0]), Link::new(hull_side(order[1]), false));
    let (mut pending, mut free) = (Vec::new(), Vec::new());
    for (fresh, &new) in (0..).zip(&order[2..]) {
        let [mut tail, mut head] = neighbors[new as usize];
        let mut spoke = hull_side(tail);
        let mut side = mesh.twin(spoke);
        // Depth first, so that the rim of the cavity is met in order and the fan is built as it goes.
        loop {
            let mut verdict = Sign::Negative;
            if side < hull_side(0) {
                let apex = mesh.head(Triangulation::next(side));
                verdict = conflict([tail, head, apex], new);
                if verdict.is_positive() {
                    free.push(side / 3);
                    pending.push((mesh.twin(Triangulation::next(side)), head));
                    (side, head) = (mesh.twin(Triangulation::previous(side)), apex);
                    continue;
                }
            }
            // A cavity of k triangles has k + 1 such sides. Only the last finds no freed triangle.
            let triangle = free.pop().unwrap_or(fresh);
            mesh.set_triangle(triangle, [tail, new, head]);
            mesh.link(3 * triangle, Link::new(side, verdict.is_zero()));
            mesh.link(3 * triangle + 1, Link::new(spoke, false));
            (spoke, tail) = (3 * triangle + 2, head);
            let Some(following) = pending.pop() else { break };
            (side, head) = following;
        }
        mesh.link(spoke, Link::new(hull_side(new), false));
    }
    mesh
}

/// The corners before and after each one, at the moment that it is inserted.
fn neighbors_at_insertion(order: &[u32]) -> Vec<[u32; 2]> {
    let last = order.len() as u32 - 1;
    let mut ring: Vec<[u32; 2]> =
        (0..=last).map(|corner| [corner.wrapping_sub(1), corner + 1]).collect();
    (ring[0][0], ring[last as usize][1]) = (last, 0);
    for &corner in order[2..].iter().rev() {
        let [before, after] = ring[corner as usize];
        (ring[before as usize][1], ring[after as usize][0]) = (after, before);
    }
    ring
}

/// Moves a third corner that makes a real triangle with the first two into third place, and says
/// whether there is one. The rest keep their order.
pub fn start_with_triangle(order: &mut [u32], mut is_flat: impl FnMut([u32; 3]) -> bool) -> bool {
    let third = (2..order.len()).find(|&i| !is_flat([order[0], order[1], order[i]]));
    third.inspect(|&third| order[2..=third].rotate_right(1)).is_some()
}
