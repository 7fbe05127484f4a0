//! Inserts many sites at once, each in a *lane* of its own.
//!
//! One insertion is a chain of tests whose outcomes the processor cannot predict. Insertions that are far
//! apart do not depend on each other, so each step here is taken for all the lanes together: the tests run
//! on vectors, and their outcomes sort the lanes into lists instead of branching.
//!
//! The mesh is only read until every cavity is known. A lane is *lost* if it leaves the patch, takes too
//! long, or shares a corner with another's cavity. It then changes nothing, and its site is handed back.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::hint::cold_path;

use dcel::{Patch, PatchView, Triangulation};
use predicates::Point;
use voronoi_convex::kernel::circle_conflict;

use super::cavities::Cavities;
use super::circles::{Circles, Exits, Verdicts, WIDTH, bits};
use super::triangle_near;

/// A lane has at least this many sites, so that those of one batch are seldom neighbours.
const SHORTEST_LANE: usize = 80;

/// Fewer sites than this are quicker one by one.
pub(super) const FEWEST_SITES: usize = 8 * SHORTEST_LANE;

/// The lanes share out about this many sites at a time, which keeps their memory close together.
const WINDOW: usize = 30_000;

/// A walk is given up after this many triangles. It needs about three.
const LONGEST_WALK: usize = 40;

/// The site of each lane: its corner, its position, and the triangle that its walk has reached.
pub(super) struct Lanes {
    pub(super) corners: [u32; WIDTH],
    pub(super) sites: [Point; WIDTH],
    pub(super) triangles: [u32; WIDTH],
}

/// Inserts what it can of the rising `corners`, whose triangles must be in the patch, and returns the
/// rest in order. O(1) for each, apart from searches as far as `reach` for a place to start.
pub(super) fn insert(
    points: &[Point],
    mut patch: Patch<'_>,
    corners: &[u32],
    reach: u32,
) -> Vec<u32> {
    if corners.len() < FEWEST_SITES {
        return corners.into();
    }
    let (mut cavities, mut left) = (Box::new(Cavities::EMPTY), Vec::new());
    let windows = corners.len().div_ceil(WINDOW);
    for window in corners.chunks(corners.len().div_ceil(windows)) {
        insert_window(points, &mut patch, window, reach, &mut cavities, &mut left);
    }
    left.sort_unstable();
    left
}

fn insert_window(
    points: &[Point],
    patch: &mut Patch<'_>,
    corners: &[u32],
    reach: u32,
    cavities: &mut Cavities,
    left: &mut Vec<u32>,
) {
    let mut lanes =
        Lanes { corners: [0; WIDTH], sites: [Point::default(); WIDTH], triangles: [0; WIDTH] };
    let mut circles = Circles::EMPTY;
    let length = corners.len().div_ceil(WIDTH).max(SHORTEST_LANE);
    let mut queues: [&[u32]; WIDTH] = [&[]; WIDTH];
    queues.iter_mut().zip(corners.chunks(length)).for_each(|(queue, chunk)| *queue = chunk);
    let (mut inserted, mut again) = (0_u64, 0);
    loop {
        let mut busy = again;
        for lane in bits(!again) {
            let Some(&corner) = queues[lane].split_off_first() else { continue };
            let previous = lanes.corners[lane];
            lanes.triangles[lane] = if inserted >> lane & 1 == 1 && corner - previous <= reach {
                2 * previous
            } else {
                triangle_near(patch.view(), corner, reach).unwrap_or(u32::MAX)
            };
            (lanes.corners[lane], lanes.sites[lane]) = (corner, points[corner as usize]);
            busy |= 1 << lane;
            let next = queues[lane].first().map_or(corner, |&next| next);
            predicates::prefetch(points, next as usize);
            patch.view().prefetch(6 * next);
            patch.view().prefetch(6 * next + 5);
        }
        if busy == 0 {
            return;
        }
        let arrived = walk(points, patch.view(), &mut lanes, &mut circles, busy);
        let found = cavities.find(points, patch.view(), &lanes, arrived);
        inserted = arrived & !(found.lost | found.crowded);
        cavities.fill(patch, &lanes, inserted);
        // A lane that only met another has a second try while its memory is at hand.
        again = found.crowded & !found.lost & !again;
        left.extend(bits(busy & !inserted & !again).map(|lane| lanes.corners[lane]));
    }
}

/// Walks each lane to a triangle that its site destroys, and returns those that got there. Only that
/// test needs to be exact.
#[inline(never)]
fn walk(
    points: &[Point],
    patch: PatchView<'_>,
    lanes: &mut Lanes,
    circles: &mut Circles,
    busy: u64,
) -> u64 {
    let mut order = [0_u8; WIDTH];
    let mut exits = Exits { sides: [0; WIDTH], is_beyond: [false; WIDTH] };
    let (mut walking, mut lost) = (busy, 0);
    for step in 0..LONGEST_WALK {
        let mut count = 0;
        for lane in bits(walking) {
            let Some(corners) = patch.apexes(lanes.triangles[lane]) else {
                cold_path();
                lost |= 1 << lane;
                continue;
            };
            circles.set(count, points, corners, lanes.sites[lane]);
            order[count % WIDTH] = lane as u8;
            count += 1;
        }
        let Verdicts { mut outside, in_doubt, .. } = circles.test_with_exits(count, &mut exits);
        for place in bits(in_doubt) {
            let lane = usize::from(order[place]);
            let corners = patch.apexes(lanes.triangles[lane]).unwrap_or_default();
            let infinity = corners.iter().position(|&corner| corner == Triangulation::INFINITY);
            // Where there is a way on, a later triangle will do as well, and may be easier to test.
            let goes_on = (infinity.is_none() && exits.is_beyond[place] && step < LONGEST_WALK / 2)
                || !circle_conflict(points, corners, lanes.sites[lane]).is_positive();
            outside |= u64::from(goes_on) << place;
            // The way out of a ghost is back into the hull.
            exits.sides[place] = infinity.map_or(exits.sides[place], |infinity| infinity as u8);
        }
        walking = 0;
        for place in bits(outside) {
            let lane = usize::from(order[place]) % WIDTH;
            let triangle = &mut lanes.triangles[lane];
            *triangle = patch.twin(3 * *triangle + u32::from(exits.sides[place])) / 3;
            patch.prefetch(3 * *triangle);
            patch.prefetch(3 * *triangle + 2);
            walking |= 1 << lane;
        }
        if walking == 0 {
            break;
        }
    }
    busy & !(lost | walking)
}
