//! Trims many edges in one pass.
//!
//! Of a few edges, each has a screen of its own, which is run on every point.
//!
//! For more, the mesh holds the two sites of each edge and the best apexes so far. The points that might be
//! better are added, and when it is full it is triangulated again and cut back. An edge of the whole
//! diagram is an edge of every subset that has its two sites, so none is lost on the way.

use predicates::screen::Rim;
use predicates::{AsPoint, Point, Proximity, Sign, in_circle, orient, scan};

use super::mesh::Mesh;
use super::{NONE, retain};
use crate::point_set::Site;
use crate::{Edge, HalfEdge, PointSet, Vertex};

/// The left and right sites of an edge, then the apexes at its front and back, which may be `NONE`.
pub(super) type Lane = [usize; 4];

/// Up to this many screens are quicker than the mesh, whose search is not vectorised.
const MOST_SCREENS: usize = 512;

/// What is known of the lanes before a pass.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Known {
    /// Each is an edge, and has its back apex.
    Back,
    /// Each is a pair of corners of the hull.
    Nothing,
}

/// Finds the apexes of each lane, in one pass of expected O(n log s).
/// The pairs that have an edge move to the front, and their number is returned.
pub(super) fn trim<P: AsPoint>(
    set: PointSet<'_, P>,
    mesh: &mut Mesh<'_, '_, P>,
    lanes: &mut [Lane],
    known: Known,
) -> usize {
    let count = lanes.len() * if known == Known::Back { 1 } else { 2 };
    let (_, room, _) = bytemuck::pod_align_to_mut(mesh.scratch());
    match room.get_mut(..count).filter(|_| count <= MOST_SCREENS) {
        Some(screens) => by_screens(set, screens, lanes, known),
        None => by_mesh(set, mesh, lanes),
    }
}

/// The screens of the fronts come first, and then any of the backs.
fn by_screens<P: AsPoint>(
    set: PointSet<'_, P>,
    screens: &mut [Rim],
    lanes: &mut [Lane],
    known: Known,
) -> usize {
    let count = lanes.len();
    let task = |number: usize| match number.checked_sub(count) {
        None => (number, 2, Sign::Positive),
        Some(lane) => (lane, 3, Sign::Negative),
    };
    for (number, screen) in screens.iter_mut().enumerate() {
        let (lane, _, side) = task(number);
        *screen = half_edge(set, lanes[lane]).first_screen(side);
    }
    // The first lane has walked the longest, so its sites are apexes of many others.
    let hints = [lanes[0][0], lanes[0][1]];
    let mut visit = |number: usize, index: usize, point: Point, screen: &mut Rim| {
        let (lane, end, side) = task(number);
        let lane = &mut lanes[lane];
        if lane[0] == NONE {
            return *screen = Rim::ALL;
        }
        let (edge, site) = (half_edge(set, *lane), Site { index, point });
        if let Some(closer) = edge.better_screen(side, set.get(lane[end]), site) {
            (lane[end], *screen) = (index, closer);
        } else if known == Known::Nothing && are_crossed(edge, side, set.get(lane[end]), point) {
            lane[0] = NONE;
        }
    };
    for (number, screen) in screens.iter_mut().enumerate() {
        hints.into_iter().for_each(|hint| visit(number, hint, set.point(hint), screen));
    }
    scan::refine_each(set.points, screens, &mut visit);
    retain(lanes, |&mut lane| {
        let [left, _, front, back] = lane;
        let is_crossed = |back: Site| {
            are_crossed(half_edge(set, lane), Sign::Positive, set.get(front), back.point)
        };
        known == Known::Back || (left != NONE && !set.get(back).is_some_and(is_crossed))
    })
}

/// Whether an apex on one `side` and a point on the other leave the edge no length.
fn are_crossed(edge: HalfEdge, side: Sign, apex: Option<Site>, point: Point) -> bool {
    let [a, b] = edge.points();
    let excludes = |apex: Site| in_circle(a, b, apex.point, point) != side;
    point != a && point != b && orient(a, b, point) == -side && apex.is_some_and(excludes)
}

fn by_mesh<P: AsPoint>(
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

fn half_edge<P: AsPoint>(set: PointSet<'_, P>, [left, right, ..]: Lane) -> HalfEdge {
    HalfEdge { left: set.site(left), right: set.site(right), proximity: Proximity::Farthest }
}

/// The edge of a lane that has been trimmed.
pub(super) fn edge<P: AsPoint>(set: PointSet<'_, P>, lane: Lane) -> Edge {
    let (half, [.., front, back]) = (half_edge(set, lane), lane);
    let end = |arriving, apex| Some(Vertex { arriving, apex: set.get(apex)? });
    Edge { half, from: end(half.twin(), back), to: end(half, front) }
}

#[cfg(test)]
mod tests {
    extern crate std;

    use std::vec;
    use std::vec::Vec;

    use oracle::inputs::{config, convex_ring, points};
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #![proptest_config(config(300))]

        /// Only a large buffer reaches the mesh through the public functions, and these inputs are full of ties.
        #[test]
        fn the_screens_and_the_mesh_find_the_edges_of_the_plain_walk(points in prop_oneof![points(2, 40), convex_ring(20)]) {
            let set = PointSet::new(&points).unwrap();
            let corners = Vec::from_iter(set.hull());
            let pairs = corners.iter().flat_map(|&left| corners.iter().map(move |&right| [left, right, NONE, NONE]));
            let pairs = Vec::from_iter(pairs.filter(|[left, right, ..]| left < right));
            let apex = |half, side| set.apex(half, side).map_or(NONE, |site| site.index);
            let halves = Vec::from_iter(set.farthest().edges().map(|edge| edge.half));
            for group in pairs.chunks(3) {
                let edges = group.iter().filter_map(|&[left, right, ..]| {
                    let half = *halves.iter().find(|half| [half.left(), half.right()] == [left, right])?;
                    Some([left, right, apex(half, Sign::Positive), apex(half, Sign::Negative)])
                });
                let (expected, mut buffer) = (Vec::from_iter(edges), vec![0; 16 * 11]);
                let mut lanes = group.to_vec();
                let count = by_screens(set, &mut vec![Rim::NONE; 2 * group.len()], &mut lanes, Known::Nothing);
                prop_assert_eq!(&lanes[..count], &expected[..]);
                let mut lanes = group.to_vec();
                let count = by_mesh(set, &mut Mesh::new(set, set.ends(), &mut buffer), &mut lanes);
                prop_assert_eq!(&lanes[..count], &expected[..]);
            }
        }
    }
}
