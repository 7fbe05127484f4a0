//! Joins the triangles whose sites are on one circle, so that they have one vertex.

use std::collections::BTreeMap;

use dcel::{Link, Triangulation};

use super::circle::Circle;
use super::mesh::Mesh;
use crate::bisector::Cost;
use crate::ellipsoid::TIE;
use crate::vector::Vector;

/// One is nearly always enough.
const MOST_YIELDS: usize = 4;

/// A side, and the margin of the site across it if the circle can tell that.
type Exit = (u32, Option<f64>);

/// Triangles on one circle. Each site is held to that very circle, so ties do not add up along a chain.
struct Group<'a> {
    circle: Circle<'a>,
    /// The square of the size of the triangle that the circle comes from.
    size: f64,
    triangles: Vec<u32>,
    corners: Vec<u32>,
    /// For each corner of the mesh, whether it is among those.
    is_member: Vec<bool>,
    /// The sides to look across, and those across which nothing has joined.
    pending: Vec<Exit>,
    blocked: Vec<Exit>,
    /// The site that has been seen deepest in the circle, if any has, with its margin.
    intruder: Option<(Vector, f64)>,
}

impl Group<'_> {
    fn add(&mut self, corner: u32) {
        self.corners.push(corner);
        self.is_member[corner as usize] = true;
    }

    fn clear(&mut self) {
        self.corners.drain(..).for_each(|corner| self.is_member[corner as usize] = false);
        self.triangles.clear();
        self.blocked.clear();
        self.intruder = None;
    }
}

fn size([a, b, c]: [Vector; 3]) -> f64 {
    (b - a).cross(c - a).square()
}

impl Mesh {
    pub(super) fn is_tied(&self, triangle: u32) -> bool {
        (0..3).any(|side| self.triangles.link_of(3 * triangle + side).is_tied())
    }

    /// Undoes all ties, and gives the triangles that had one.
    pub(super) fn untie(&mut self) -> Vec<u32> {
        let tied = Vec::from_iter((0..self.len()).filter(|&triangle| self.is_tied(triangle)));
        for side in tied.iter().flat_map(|&triangle| 3 * triangle..3 * triangle + 3) {
            self.triangles.link(side, Link::new(self.triangles.twin(side), false));
        }
        tied
    }

    /// Gives the vertex of the largest of some triangles to each neighbour whose sites are on its circle,
    /// and so on outwards.
    pub(super) fn tie(&mut self, cost: Cost<'_>, mut doubtful: Vec<u32>) {
        doubtful.sort();
        doubtful.dedup();
        let mut group = Group {
            circle: Circle::new(cost, Default::default(), Vector::default(), false),
            size: 0.0,
            triangles: Vec::new(),
            corners: Vec::new(),
            is_member: vec![false; self.spots.len()],
            pending: Vec::new(),
            blocked: Vec::new(),
            intruder: None,
        };
        for seed in self.by_size(doubtful) {
            if self.is_tied(seed) || !self.is_settled(seed) {
                continue;
            }
            (group.circle, group.size) = (self.circle(cost, seed), size(self.corners(seed)));
            group.triangles.push(seed);
            self.triangles.triangle(seed).into_iter().for_each(|corner| group.add(corner));
            let exits =
                [0, 1, 2].map(|side| self.exit(&group.circle, &group.is_member, 3 * seed + side));
            group.pending.extend(exits);
            self.spread(&mut group);
            let mut yields = 0..MOST_YIELDS;
            while self.widen(cost, &mut group)
                || self.make_true(&mut group)
                || yields.next().is_some() && self.yield_to_intruder(cost, &mut group)
            {
                self.spread(&mut group);
            }
            group.triangles.iter().for_each(|&triangle| self.set(triangle, &group.circle));
            group.clear();
        }
    }

    /// The largest first. Sizes within a factor of four count as equal, which keeps neighbours together in memory.
    fn by_size(&self, triangles: Vec<u32>) -> impl Iterator<Item = u32> + use<> {
        let mut classes = BTreeMap::<u64, Vec<u32>>::new();
        for triangle in triangles {
            classes.entry(size(self.corners(triangle)).to_bits() >> 54).or_default().push(triangle);
        }
        classes.into_values().rev().flatten()
    }

    #[inline]
    fn exit(&self, circle: &Circle<'_>, is_member: &[bool], side: u32) -> Exit {
        let apex = self.triangles.apex(self.triangles.twin(side)) as usize;
        (side, if is_member[apex] { Some(0.0) } else { circle.margin(self.spots[apex]) })
    }

    fn spread(&mut self, group: &mut Group<'_>) {
        while let Some((side, margin)) = group.pending.pop() {
            let twin = self.triangles.twin(side);
            let may_join = margin.is_some_and(|margin| margin.abs() <= TIE)
                && !self.is_tied(twin / 3)
                // A site twice on one circle would have its face closed in.
                && !group.is_member[self.triangles.apex(twin) as usize]
                && self.quadrilateral(side).is_some();
            if !may_join {
                self.note_intruder(group, (side, margin));
                group.blocked.push((side, margin));
                continue;
            }
            let onwards = Triangulation::others(twin)
                .map(|it| self.exit(&group.circle, &group.is_member, it));
            match onwards.map(|exit| exit.1.map(|margin| margin >= -TIE)) {
                [Some(true), Some(true)] => {
                    self.triangles.link(side, Link::new(twin, true));
                    group.add(self.triangles.apex(twin));
                    group.triangles.push(twin / 3);
                    group.pending.extend(onwards);
                }
                [Some(_), Some(_)] => {
                    onwards.into_iter().for_each(|exit| self.note_intruder(group, exit));
                    group.blocked.push((side, margin));
                }
                _ => group.blocked.push((side, None)),
            }
        }
    }

    fn note_intruder(&self, group: &mut Group<'_>, (side, margin): Exit) {
        if let Some(margin) =
            margin.filter(|&margin| margin < group.intruder.map_or(-TIE, |it| it.1))
        {
            group.intruder = Some((self.spots_of(self.triangles.twin(side))[2], margin));
        }
    }

    /// Three sites of a group that are far apart. The first two are about the farthest.
    fn widest(&self, group: &Group<'_>) -> [Vector; 3] {
        let spots = group.corners.iter().map(|&corner| self.spots[corner as usize]);
        let start = self.spots[group.corners[0] as usize];
        let best = |score: &dyn Fn(Vector) -> f64| {
            spots
                .clone()
                .map(|it| (score(it), it))
                .max_by(|a, b| a.0.total_cmp(&b.0))
                .map_or(start, |it| it.1)
        };
        let first = best(&|spot| (spot - start).square());
        let second = best(&|spot| (spot - first).square());
        let third = best(&|spot| (spot - first).square() * (spot - second).square());
        [first, second, third]
    }

    /// Puts the true circle in place of a rough one, and says whether it did.
    fn make_true(&self, group: &mut Group<'_>) -> bool {
        if !group.circle.is_rough {
            return false;
        }
        group.circle = group.circle.converged(group.circle.in_order(self.widest(group)));
        let doubtful = group.blocked.extract_if(.., |exit| exit.1.is_none());
        group
            .pending
            .extend(doubtful.map(|(side, _)| self.exit(&group.circle, &group.is_member, side)));
        true
    }

    /// A fan has only thin triangles, whose circles are uncertain. This takes the circle of three sites that are
    /// far apart instead, if that is much better and holds all.
    fn widen<'a>(&self, cost: Cost<'a>, group: &mut Group<'a>) -> bool {
        let Some(wide) = (group.triangles.len() > 4).then(|| self.widest(group)) else {
            return false;
        };
        size(wide) > 16.0 * group.size && self.refit(cost, group, wide, 0.1)
    }

    /// Sites that are close together say little of their circle far from them, and rounding may have put a site
    /// inside it there. This takes the circle through that site instead, if it holds all.
    fn yield_to_intruder<'a>(&self, cost: Cost<'a>, group: &mut Group<'a>) -> bool {
        group.intruder.take().is_some_and(|(intruder, _)| {
            let [first, second, _] = self.widest(group);
            self.refit(cost, group, [first, second, intruder], 1.0)
        })
    }

    /// Takes the circle of three spots if it holds the sites, has none of their neighbours inside, and moves the
    /// vertex by less than some `share` of the radius.
    fn refit<'a>(
        &self,
        cost: Cost<'a>,
        group: &mut Group<'a>,
        spots: [Vector; 3],
        share: f64,
    ) -> bool {
        let (wide, before) = (group.circle.in_order(spots), group.circle.vertex);
        let try_out = |circle: &Circle<'_>| {
            let is_same =
                (circle.vertex - before).length() < share * (circle.vertex - wide[0]).length();
            let mut fits = is_same;
            for &corner in group.corners.iter().take_while(|_| is_same) {
                fits &= circle.margin(self.spots[corner as usize])?.abs() <= TIE;
            }
            let rim = group
                .blocked
                .iter()
                .filter(|_| fits)
                .map(|exit| self.exit(circle, &group.is_member, exit.0));
            let rim = Vec::from_iter(rim);
            rim.iter()
                .try_fold(fits, |fits, exit| Some(fits && exit.1? >= -TIE))
                .map(|fits| fits.then_some(rim))
        };
        let mut circle = Circle::through(cost, wide, Some(before));
        let rim = try_out(&circle).or_else(|| {
            circle = circle.converged(wide);
            try_out(&circle)
        });
        let Some(rim) = rim.flatten() else { return false };
        (group.circle, group.size, group.pending) = (circle, group.size.max(size(wide)), rim);
        group.intruder = None;
        group.blocked.clear();
        true
    }
}
