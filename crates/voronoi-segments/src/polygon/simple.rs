//! A quick proof that no two sides meet, which spares most polygons the sweep.
//!
//! A run of sides that all advance in one direction cannot meet itself, and runs whose strips are apart cannot
//! meet each other. Only what is left is compared side by side. At the first contact, or when the work is no
//! longer linear, it gives up.

use alloc::vec::Vec;

use predicates::real::{cross, dot, normalizer};
use predicates::{Point, orient};

use super::{Leaf, Outline, Polygon};
use crate::strips::{SLACK, Strip, offset, unit};

/// The pairs of strips that may be compared for each leaf. A step of a ray costs about a quarter as much.
const STEPS_A_LEAF: usize = 100;

/// How far from the start of a leaf all sides advance in one direction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Run {
    Short,
    Leaf,
    TwoLeaves,
}

/// The most clockwise and the most counter-clockwise of some directions, if they fit in half a turn.
#[derive(Clone, Copy)]
struct Cone([[f64; 2]; 2]);

impl Cone {
    #[inline]
    fn of(corners: &[Point]) -> Self {
        let first = offset(corners[0], corners[1]);
        let scale = normalizer(first[0].abs().max(first[1].abs()));
        let ways = corners.windows(2).map(|ends| offset(ends[0], ends[1]).map(|part| part * scale));
        ways.fold(Self([first.map(|part| part * scale); 2]), Self::including)
    }

    #[inline(always)]
    fn including(self, way: [f64; 2]) -> Self {
        let [right, left] = self.0;
        let pick = |is_beyond, own| core::hint::select_unpredictable(is_beyond, way, own);
        Self([pick(cross(way, right) > 0.0, right), pick(cross(left, way) > 0.0, left)])
    }

    /// Its middle, if all these sides surely advance along that.
    #[inline]
    fn axis_of(self, corners: &[Point]) -> Option<[f64; 2]> {
        let [right, left] = self.0.map(unit);
        let axis = unit([right[0] + left[0], right[1] + left[1]]);
        let advances = |ends: &[Point]| {
            let way @ [x, y] = offset(ends[0], ends[1]);
            dot(axis, way) > SLACK * (x.abs() + y.abs()) + f64::MIN_POSITIVE
        };
        corners.windows(2).fold(true, |all, ends| all & advances(ends)).then_some(axis)
    }
}

/// The strip and the run of each leaf.
pub(super) fn survey(outline: &Outline, leaves: &[Leaf]) -> (Vec<Strip>, Vec<Run>) {
    let corners = |leaf: &Leaf| outline.between(leaf.first, leaf.last);
    let cones: Vec<Cone> = leaves.iter().map(|leaf| Cone::of(corners(leaf))).collect();
    let survey = |(index, leaf): (usize, &Leaf)| {
        let (own, cone) = (corners(leaf), cones[index]);
        let next = leaves.get(index + 1).filter(|next| next.ring == leaf.ring);
        let both = next.and_then(|next| {
            let wider = cones[index + 1].0.into_iter().fold(cone, Cone::including);
            wider.axis_of(outline.between(leaf.first, next.last))
        });
        let (axis, run) = (both.map(|axis| (axis, Run::TwoLeaves)))
            .or_else(|| Some((cone.axis_of(own)?, Run::Leaf)))
            .unwrap_or_else(|| (unit(offset(own[0], own[own.len() / 2])), Run::Short));
        (Strip::around(own, axis), run)
    };
    leaves.iter().enumerate().map(survey).unzip()
}

impl Polygon {
    /// Whether it is proved that no sides meet but neighbours at their corner, and that each ring is in its place.
    pub(super) fn is_surely_simple(&self, runs: &[Run]) -> bool {
        let budget = STEPS_A_LEAF * self.leaves.len();
        let are_apart = |a: usize, b: usize| {
            (b == a + 1 && runs[a] == Run::TwoLeaves)
                || self.are_apart(self.leaves[a], self.leaves[b])
        };
        self.outline.rings.iter().all(|ring| ring.last - ring.first >= 3)
            && (0..runs.len()).all(|leaf| runs[leaf] != Run::Short || are_apart(leaf, leaf))
            && self.tree.all_pairs(budget, are_apart)
            && self.are_rings_in_place(4 * budget)
    }

    /// The second leaf is the first, or comes after it.
    fn are_apart(&self, first: Leaf, second: Leaf) -> bool {
        let (ring, corners) = (self.outline.rings[first.ring as usize], &self.outline.corners);
        let ends = |corner: u32| [corners[corner as usize], corners[corner as usize + 1]];
        (first.first..first.last).all(|own| {
            let [a, b] = ends(own);
            let (min, max) =
                (Point::new(a.x.min(b.x), a.y.min(b.y)), Point::new(a.x.max(b.x), a.y.max(b.y)));
            let start = if first.first == second.first { own + 1 } else { second.first };
            (start..second.last).all(|other| {
                let [c, d] = ends(other);
                let is_beside = (c.x < min.x) & (d.x < min.x)
                    | (c.x > max.x) & (d.x > max.x)
                    | (c.y < min.y) & (d.y < min.y)
                    | (c.y > max.y) & (d.y > max.y);
                match first.ring == second.ring {
                    _ if is_beside => true,
                    true if other == own + 1 => !turns_back(a, b, d),
                    true if own == ring.first && other + 1 == ring.last => !turns_back(c, a, b),
                    _ => {
                        (orient(a, b, c) * orient(a, b, d)).is_positive()
                            || (orient(c, d, a) * orient(c, d, b)).is_positive()
                    }
                }
            })
        })
    }

    /// Whether just the holes are inside an odd number of the other rings.
    fn are_rings_in_place(&self, budget: usize) -> bool {
        let mut probe = self.probe();
        match self.outline.rings[..] {
            [only] => !only.is_hole,
            ref rings => (0..).zip(rings).all(|(number, ring)| {
                probe.is_odd(self.outline.corners[ring.first as usize], Some(number))
                    == ring.is_hole
                    && probe.steps() < budget
            }),
        }
    }
}

fn turns_back(before: Point, corner: Point, after: Point) -> bool {
    before.compare_xy(corner) != corner.compare_xy(after) && orient(before, corner, after).is_zero()
}
