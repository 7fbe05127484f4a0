//! The Gaussian map (section 2.1 of Papadopoulou and Dey), and the ways to build it.

mod divide;
mod half;
mod insert;
mod march;
mod quick;
mod two_stage;

use alloc::vec::Vec;
use core::ops::Range;

use predicates::{Point, Segment};

use crate::filter::Site;
use crate::{Construction, Direction};
use half::{Tip, WHOLE};

/// Which segment is the farthest from far away, in each direction: a cycle of [`Arc`]s.
///
/// Far out in direction u, the farthest segment ab is the one with the least max(u·a, u·b). Where
/// several share the end that decides, the lowest index owns the arc. The map is the same in every
/// Lp with 1 < p < ∞, if u is read as the normal of the disk.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct GaussianMap {
    /// The first holds the directions just after east, and may start before that.
    arcs: Vec<Arc>,
}

/// The directions in which one end of one segment is the farthest. It ends where the next starts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arc {
    start: Direction,
    tip: Tip,
}

/// Half of the directions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Half {
    /// From east, counter-clockwise, up to west. These belong to the lower hull.
    Upper,
    /// From west up to east. These belong to the upper hull.
    Lower,
}

/// An edge of an envelope in the dual plane, where the point (a, b) is the line y = a x - b.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct DualEdge {
    /// The x at which it starts, rounded. It ends where the next starts, or at infinity.
    pub from: f64,
    /// The point whose dual line it lies on.
    pub vertex: Point,
    /// The segment whose wedge it bounds.
    pub site: usize,
}

impl Arc {
    /// Its first direction.
    pub fn start(&self) -> Direction {
        self.start
    }

    /// The end of the segment, which is a vertex of the hull.
    pub fn vertex(&self) -> Point {
        self.tip.point
    }

    /// The index of the segment.
    pub fn site(&self) -> usize {
        self.tip.site as usize
    }

    /// The segment, from [`vertex`](Self::vertex) to its other end.
    pub fn segment(&self) -> Segment {
        Segment::new(self.tip.point, self.tip.other)
    }

    /// Whether the way here from the arc before runs along a segment, and not across to another.
    pub(crate) fn follows_segment(&self, before: &Self) -> bool {
        let supporting = Direction::left_of(before.vertex(), self.vertex());
        before.vertex() != self.vertex() && supporting.is_upper() != self.start.is_upper()
    }

    fn mapped(&self, map: impl Fn(Point) -> Point + Copy) -> Self {
        let tip = Tip { point: map(self.tip.point), other: map(self.tip.other), ..self.tip };
        Self { start: self.start.mapped(map), tip }
    }
}

impl GaussianMap {
    /// The arcs, counter-clockwise from the one just after east. There is at least one.
    pub fn arcs(&self) -> &[Arc] {
        &self.arcs
    }

    /// The arc that holds a direction; between two arcs, the one that starts there. O(log h).
    pub fn arc_at(&self, direction: Direction) -> &Arc {
        let first = self.arcs[0].start;
        if first != Direction::EAST && first <= direction {
            return &self.arcs[0];
        }
        &self.arcs[self.arcs[1..].partition_point(|arc| arc.start <= direction)]
    }

    /// The arcs of half a turn, counter-clockwise, with the first cut off at the x axis. O(h).
    pub fn half(&self, half: Half) -> Vec<Arc> {
        let start = if half == Half::Upper { Direction::EAST } else { Direction::WEST };
        let later = self.arcs[1..].iter().chain(&self.arcs[..1]);
        let inside =
            later.filter(|arc| arc.start.is_upper() == start.is_upper() && arc.start != start);
        [Arc { start, ..*self.arc_at(start) }].into_iter().chain(inside.copied()).collect()
    }

    /// The envelope of the segments' dual wedges, from left to right (section 2.2). O(h).
    ///
    /// [`Half::Upper`] gives the top of the union of the lower wedges, and [`Half::Lower`] the bottom
    /// of the union of the upper wedges. The direction (u, v) is at x = -u / v.
    pub fn dual_envelope(&self, half: Half) -> Vec<DualEdge> {
        let edge = |(index, arc): (usize, &Arc)| {
            let [x, y] = arc.start.unit();
            let from = if index == 0 { f64::NEG_INFINITY } else { 0.0 - x / y };
            DualEdge { from, vertex: arc.vertex(), site: arc.site() }
        };
        self.half(half).iter().enumerate().map(edge).collect()
    }

    /// Each arc, after the one before it.
    pub(crate) fn neighbors(&self) -> impl Iterator<Item = (&Arc, &Arc)> {
        self.arcs.last().into_iter().chain(&self.arcs).zip(&self.arcs)
    }

    pub(crate) fn build(sites: &[Site], construction: Construction) -> Self {
        let build = match construction {
            Construction::DivideAndConquer => divide::build,
            Construction::Insertion => {
                let mut map = Self::build(&sites[..1], Construction::DivideAndConquer);
                sites[1..].iter().for_each(|&site| map.insert(site));
                return map;
            }
            Construction::TwoStage => two_stage::build,
            Construction::JarvisMarch => march::jarvis,
            Construction::Quickhull => quick::build,
            Construction::Chan => march::chan,
        };
        Self::join(build(sites), &build(&moved(sites, turned)))
    }

    /// The map of both sets, with `offset` added to the sites of the other.
    pub(crate) fn merge(&self, other: &Self, offset: u32) -> Self {
        let [upper, lower] = [Half::Upper, Half::Lower].map(|half| {
            let [mine, mut theirs] = [self, other].map(|map| match half {
                Half::Upper => map.half(half),
                Half::Lower => map.half(half).iter().map(|arc| arc.mapped(turned)).collect(),
            });
            theirs.iter_mut().for_each(|arc| arc.tip.site += offset);
            let mut merged = Vec::new();
            half::merge(&mine, &theirs, WHOLE, &mut merged);
            merged
        });
        Self::join(upper, &lower)
    }

    /// Takes the upper halves of the segments and of their turned copies.
    fn join(mut arcs: Vec<Arc>, turned_half: &[Arc]) -> Self {
        turned_half.iter().for_each(|arc| half::extend(&mut arcs, arc.mapped(turned)));
        let (all, mut map) = (0..arcs.len(), Self { arcs });
        map.close(all);
        map
    }

    /// Makes a cycle of arcs that run from east to east, of which some have a new start or a new
    /// arc before them.
    fn close(&mut self, changed: Range<usize>) {
        let arcs = &mut self.arcs;
        if let [first, .., last] = &mut arcs[..]
            && first.tip == last.tip
        {
            first.start = last.start;
            arcs.pop();
        }
        // Many pairs of points can have one normal. Taking it from the arcs themselves makes even its
        // rounding the same for every construction.
        let count = arcs.len();
        for place in (changed.start..changed.end.min(count)).chain([0]) {
            let before = arcs[place.checked_sub(1).unwrap_or(count - 1)].tip;
            let arc = &mut arcs[place];
            let lower = if before.site < arc.tip.site { before } else { arc.tip };
            let tail = if before.point == arc.tip.point { lower.other } else { before.point };
            if tail != arc.tip.point {
                let normal = Direction::left_of(tail, arc.tip.point);
                let agrees = normal.is_upper() == arc.start.is_upper();
                arc.start = if agrees { normal } else { normal.opposite() };
            }
        }
    }
}

fn turned(point: Point) -> Point {
    Point::new(-point.x, -point.y)
}

fn moved(sites: &[Site], map: impl Fn(Point) -> Point) -> Vec<Site> {
    let moved = |site: &Site| Segment::new(map(site.segment.from), map(site.segment.to));
    sites.iter().map(|site| Site { segment: moved(site), ..*site }).collect()
}
