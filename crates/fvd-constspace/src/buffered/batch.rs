//! Trims many edges in one pass.
//!
//! The mesh holds the two sites of each edge and the best apexes so far. The points that might be
//! better are added, and when it is full it is triangulated again and cut back. An edge of the whole
//! diagram is an edge of every subset that has its two sites, so none is lost on the way.

use predicates::{AsPoint, Point, Proximity};

use super::mesh::Mesh;
use super::{NONE, retain};
use crate::{Edge, HalfEdge, PointSet, Vertex};

/// The left and right sites of an edge, then the apexes at its front and back, which may be `NONE`.
pub(super) type Lane = [usize; 4];

/// Finds both apexes for each pair of corners of the hull, in one pass of expected O(n log s).
/// The pairs that have an edge move to the front, and their number is returned.
pub(super) fn trim<P: AsPoint>(
    set: PointSet<'_, P>,
    mesh: &mut Mesh<'_, '_, P>,
    lanes: &mut [Lane],
) -> usize {
    let mut count = restart(mesh, lanes);
    set.search(
        |_: Point| false,
        |site, _| {
            if mesh.matters(site) {
                mesh.add(site.index);
                if mesh.is_full() {
                    count = update(mesh, &mut lanes[..count]);
                    count = restart(mesh, &mut lanes[..count]);
                }
            }
        },
    );
    if mesh.is_stale() { update(mesh, &mut lanes[..count]) } else { count }
}

/// Cuts the mesh back to the sites that the lanes name.
fn restart<P: AsPoint>(mesh: &mut Mesh<'_, '_, P>, lanes: &mut [Lane]) -> usize {
    mesh.clear();
    lanes.as_flattened().iter().filter(|&&site| site != NONE).for_each(|&site| mesh.add(site));
    update(mesh, lanes)
}

fn update<P: AsPoint>(mesh: &mut Mesh<'_, '_, P>, lanes: &mut [Lane]) -> usize {
    mesh.build();
    retain(lanes, |[left, right, apexes @ ..]| {
        mesh.watch([*left, *right]).map(|found| *apexes = found).is_some()
    })
}

/// The edge of a lane that has been trimmed.
pub(super) fn edge<P: AsPoint>(set: PointSet<'_, P>, [left, right, front, back]: Lane) -> Edge {
    let half =
        HalfEdge { left: set.site(left), right: set.site(right), proximity: Proximity::Farthest };
    let end = |arriving, apex| Some(Vertex { arriving, apex: set.get(apex)? });
    Edge { half, from: end(half.twin(), back), to: end(half, front) }
}
