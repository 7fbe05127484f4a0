//! The cavities of a batch of sites: found together, breadth first, and then filled.
//!
//! Each corner of a cavity brings one triangle to the new fan. The first three bring the triangle that
//! the walk ended in and the site's two fresh ones, and each later corner the triangle that it was found
//! in. So a side of the rim knows its own triangle and its neighbour's, and the rim needs no order.

use core::hint::cold_path;
use core::ops::Range;

use dcel::{Link, Patch, PatchView, Triangulation};
use predicates::Point;
use voronoi_convex::kernel::circle_conflict;

use super::batch::Lanes;
use super::circles::{Circles, Verdicts, WIDTH, bits};

/// The most probes of one batch. A lane needs nine on average.
const ROOM: usize = 16 * WIDTH;

/// The most tests of one batch, each of up to [`WIDTH`] probes.
const TESTS: usize = 48;

/// Corners share this many claims, which can only make a lane seem crowded.
const CLAIMS: usize = 1 << 14;

/// A corner of a cavity, with the first side of the new triangle that it is the tail of.
#[derive(Clone, Copy)]
#[repr(align(8))]
struct Spoke {
    corner: u32,
    side: u32,
}

/// A side to look across from inside a cavity, as in [`voronoi_convex::kernel::insert_in_triangle`].
#[derive(Clone, Copy)]
struct Probe {
    tail: Spoke,
    head: Spoke,
    side: Link,
    lane: u32,
}

/// The steps are separate, short loops, and each starts to fetch what the next one needs.
pub(super) struct Cavities {
    probes: [Probe; ROOM],
    /// The corner across each probe.
    apexes: [u32; ROOM],
    circles: Circles,
    /// For each test, its first probe, and a mask of those that are on a rim.
    rims: [(usize, u64); TESTS],
    test_count: usize,
    /// For each corner, the `batch` and the lane that last had it in a cavity.
    claims: [u16; CLAIMS],
    /// A multiple of [`WIDTH`].
    batch: u16,
    failed: Failed,
}

/// The lanes whose cavities cannot be filled.
#[derive(Clone, Copy)]
pub(super) struct Failed {
    /// It leaves the patch or is too large.
    pub(super) lost: u64,
    /// It shares a corner with another. Those of the other lanes do not touch, so filling each leaves
    /// every side Delaunay.
    pub(super) crowded: u64,
}

impl Cavities {
    pub(super) const EMPTY: Self = {
        let spoke = Spoke { corner: 0, side: 0 };
        Self {
            probes: [Probe { tail: spoke, head: spoke, side: Link::new(0, false), lane: 0 }; ROOM],
            apexes: [0; ROOM],
            circles: Circles::EMPTY,
            rims: [(0, 0); TESTS],
            test_count: 0,
            claims: [0; CLAIMS],
            batch: 0,
            failed: Failed { lost: 0, crowded: 0 },
        }
    };

    /// Searches from the triangles of the `arrived` lanes, which their sites must destroy.
    pub(super) fn find(
        &mut self,
        points: &[Point],
        patch: PatchView<'_>,
        lanes: &Lanes,
        arrived: u64,
    ) -> Failed {
        self.batch = self.batch.wrapping_add(WIDTH as u16);
        (self.failed, self.test_count) = (Failed { lost: 0, crowded: 0 }, 0);
        let (mut tested, mut count) = (0, self.begin(patch, lanes, arrived));
        while tested < count && count + 2 * WIDTH <= ROOM && self.test_count < TESTS {
            let probes = tested..count.min(tested + WIDTH);
            let open = self.look_across(points, patch, probes.clone());
            let Verdicts { inside, outside, .. } = self.test(points, lanes, probes.clone());
            self.rims[self.test_count] = (tested, outside);
            self.test_count += 1;
            count = self.deepen(patch, tested, inside & open, count);
            tested = probes.end;
        }
        self.probes[tested..count].iter().for_each(|probe| self.failed.lost |= 1 << probe.lane);
        self.failed
    }

    /// Builds the fans of some lanes, which must not have failed.
    #[inline(never)]
    pub(super) fn fill(&self, patch: &mut Patch<'_>, lanes: &Lanes, chosen: u64) {
        for &(first, rim) in &self.rims[..self.test_count] {
            for place in bits(rim) {
                let Probe { tail, head, side, lane } = self.probes[(first + place) % ROOM];
                let lane = lane as usize % WIDTH;
                if chosen >> lane & 1 == 1 {
                    let corners = [tail.corner, lanes.corners[lane], head.corner];
                    patch.set_in_fan([tail.side, head.side], corners, side);
                }
            }
        }
    }

    /// Lists the three sides of each lane's triangle, and returns how many there are.
    #[inline(never)]
    fn begin(&mut self, patch: PatchView<'_>, lanes: &Lanes, arrived: u64) -> usize {
        let mut count = 0;
        for lane in bits(arrived) {
            let (first, fresh) = (3 * lanes.triangles[lane], 6 * lanes.corners[lane]);
            let [a, b, c] = patch.apexes(lanes.triangles[lane]).unwrap_or_default();
            let a = self.claim(a, first, lane as u32);
            let (b, c) = (self.claim(b, fresh, lane as u32), self.claim(c, fresh + 3, lane as u32));
            self.probes[count..count + 3].copy_from_slice(&[
                Probe::across(patch, first, [c, b], lane as u32),
                Probe::across(patch, first + 1, [a, c], lane as u32),
                Probe::across(patch, first + 2, [b, a], lane as u32),
            ]);
            count += 3;
        }
        count
    }

    /// Notes the apexes of some probes, and returns a mask without those that leave the patch.
    #[inline(never)]
    fn look_across(&mut self, points: &[Point], patch: PatchView<'_>, range: Range<usize>) -> u64 {
        let mut open = u64::MAX;
        let probes = self.probes[range.clone()].iter().zip(&mut self.apexes[range]);
        for (place, (probe, apex)) in probes.enumerate() {
            *apex = patch.apex(probe.side.side()).unwrap_or_else(|| {
                cold_path();
                self.failed.lost |= 1 << probe.lane;
                open ^= 1 << place;
                0
            });
            predicates::prefetch(points, *apex as usize);
        }
        open
    }

    /// Tests some probes exactly, and marks the ties.
    #[inline(never)]
    fn test(&mut self, points: &[Point], lanes: &Lanes, range: Range<usize>) -> Verdicts {
        let (probes, apexes) = (&mut self.probes[range.clone()], &self.apexes[range]);
        let site = |probe: &Probe| lanes.sites[probe.lane as usize % WIDTH];
        for (place, (probe, &apex)) in (0..WIDTH).zip(probes.iter().zip(apexes)) {
            let corners = [probe.tail.corner, probe.head.corner, apex];
            self.circles.set(place, points, corners, site(probe));
        }
        let mut verdicts = self.circles.test(probes.len());
        for place in bits(verdicts.in_doubt) {
            let probe = &mut probes[place];
            let corners = [probe.tail.corner, probe.head.corner, apexes[place]];
            let sign = circle_conflict(points, corners, site(probe));
            probe.side = Link::new(probe.side.side(), sign.is_zero());
            verdicts.inside |= u64::from(sign.is_positive()) << place;
            verdicts.outside |= u64::from(!sign.is_positive()) << place;
        }
        verdicts
    }

    /// Lists from `count` on the other two sides of each triangle that is `inside`, and returns the new count.
    #[inline(never)]
    fn deepen(
        &mut self,
        patch: PatchView<'_>,
        first: usize,
        inside: u64,
        mut count: usize,
    ) -> usize {
        for probe in bits(inside).map(|place| (first + place) % ROOM) {
            let Probe { tail, head, side, lane } = self.probes[probe];
            let [following, previous] = Triangulation::others(side.side());
            let apex = self.claim(self.apexes[probe], side.side() / 3 * 3, lane);
            self.probes[count..count + 2].copy_from_slice(&[
                Probe::across(patch, previous, [tail, apex], lane),
                Probe::across(patch, following, [apex, head], lane),
            ]);
            count += 2;
        }
        count
    }

    /// The first lane to reach a corner has it for the whole batch.
    #[inline(always)]
    fn claim(&mut self, corner: u32, side: u32, lane: u32) -> Spoke {
        let (claim, ours) = (&mut self.claims[corner as usize % CLAIMS], self.batch | lane as u16);
        if usize::from((*claim ^ ours).wrapping_sub(1)) < WIDTH - 1 {
            cold_path();
            // Two cavities that touch at a ghost also share its other corners.
            self.failed.crowded |= u64::from(corner != Triangulation::INFINITY) << lane;
        } else {
            *claim = ours;
        }
        Spoke { corner, side }
    }
}

impl Probe {
    #[inline(always)]
    fn across(patch: PatchView<'_>, inner: u32, [tail, head]: [Spoke; 2], lane: u32) -> Self {
        let side = patch.twin(inner);
        patch.prefetch(side);
        Self { tail, head, side: Link::new(side, false), lane }
    }
}
