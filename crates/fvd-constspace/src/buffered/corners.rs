//! The hull, many corners a pass.
//!
//! A pass finds the lower hull from the last known corner to a limit, which it draws in whenever the
//! chain outgrows half the buffer. A second pass then finds the bridge to the points beyond the
//! limit. Each such pair gains a corner, and leaves half a buffer of points behind. The upper hull
//! is the same, turned round.

use core::cmp::Ordering;

use predicates::scan::BLOCK;
use predicates::screen::{Rim, Screen, Wedge};
use predicates::{AsPoint, Point, Sign, orient};

use crate::PointSet;
use crate::point_set::Site;

/// With fewer words a pair of passes gains so little that gift wrapping is quicker.
const LEAST_CHAIN: usize = 32;

/// The way along one half of the hull.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Heading {
    Right,
    Left,
}

impl Heading {
    #[inline]
    pub(super) fn compare(self, a: Point, b: Point) -> Ordering {
        if self == Self::Right { a.compare_xy(b) } else { b.compare_xy(a) }
    }
}

impl<P: AsPoint> PointSet<'_, P> {
    /// The leftmost site and the rightmost, in one pass.
    pub(super) fn ends(self) -> [usize; 2] {
        let between = |[left, right]: [Site; 2]| {
            move |point: Point| (left.point.x < point.x) & (point.x < right.point.x)
        };
        let mut ends = [self.site(0); 2];
        self.search(between(ends), |site, screen| {
            for (end, heading) in ends.iter_mut().zip([Heading::Left, Heading::Right]) {
                if site.beats(*end, heading.compare(site.point, end.point)) {
                    *end = site;
                }
            }
            *screen = between(ends);
        });
        ends.map(|end| end.index)
    }

    /// Sorts sites along a heading, and equal ones by index.
    pub(super) fn sort(self, sites: &mut [usize], heading: Heading) {
        sites.sort_unstable_by(|&a, &b| {
            heading.compare(self.point(a), self.point(b)).then(a.cmp(&b))
        });
    }

    /// Adds a site that is not behind the end of a convex chain, and returns the new length.
    pub(super) fn extend_chain(self, chain: &mut [usize], mut length: usize, site: usize) -> usize {
        let (point, at) = (self.point(site), |place: usize| self.point(chain[place]));
        if length > 0 && at(length - 1) == point {
            return length;
        }
        while length > 1 && !orient(at(length - 2), at(length - 1), point).is_positive() {
            length -= 1;
        }
        chain[length] = site;
        length + 1
    }

    /// The place of the side of a chain that spans `point`. The chain has at least two corners.
    #[inline]
    pub(super) fn side_spanning(self, chain: &[usize], heading: Heading, point: Point) -> usize {
        let inner = &chain[1..chain.len() - 1];
        inner.partition_point(|&corner| heading.compare(self.point(corner), point).is_le())
    }
}

/// The corners, counter-clockwise from the leftmost.
pub(super) struct Corners<'a, 'b, P> {
    set: PointSet<'a, P>,
    /// The leftmost and the rightmost.
    pub(super) ends: [usize; 2],
    chain: &'b mut [usize],
    /// `chain[next..last]` are yet to be given out, and `chain[last]` begins the next chain.
    next: usize,
    last: usize,
    /// `None` once the leftmost corner is reached again.
    heading: Option<Heading>,
}

impl<'a, 'b, P: AsPoint> Corners<'a, 'b, P> {
    /// The buffer has at least eight words.
    pub(super) fn new(set: PointSet<'a, P>, chain: &'b mut [usize]) -> Self {
        let ends = set.ends();
        let mut corners = Self { set, ends, chain, next: 0, last: 0, heading: None };
        corners.restart();
        corners
    }

    pub(super) fn restart(&mut self) {
        let is_one_point = self.ends[0] == self.ends[1];
        (self.chain[0], self.next, self.last) = (self.ends[0], 0, usize::from(is_one_point));
        self.heading = (!is_one_point).then_some(Heading::Right);
    }

    fn advance(&mut self, heading: Heading) {
        let goal = self.ends[usize::from(heading == Heading::Right)];
        (self.chain[0], self.chain[1]) = (self.chain[self.last], goal);
        let length = if self.chain.len() < LEAST_CHAIN {
            let next = self.set.next_corner(self.set.site(self.chain[0]));
            self.chain[1] = next.map_or(goal, |next| next.index);
            2
        } else {
            let length = self.chain_to_limit(heading);
            if self.chain[length - 1] == goal { length } else { self.bridge(length, heading) }
        };
        (self.next, self.last) = (0, length - 1);
        if self.chain[self.last] == goal {
            self.heading = (heading == Heading::Right).then_some(Heading::Left);
        }
    }

    /// The convex chain of the points between `chain[0]` and a limit that starts as `chain[1]`.
    fn chain_to_limit(&mut self, heading: Heading) -> usize {
        let (set, ends, chain) = (self.set, self.ends, &mut *self.chain);
        // After the `length` corners come the points that were found outside them, up to `filled`.
        let (mut length, mut filled) = (2, 2);
        let (start, room) = (chain[0], chain.len());
        let mut screen = Above::new(set, &chain[..length], heading, ends);
        let mut visit = |site: Site, screen: &mut Above| {
            if is_outside(set, &chain[..length], heading, site) {
                (chain[filled], filled) = (site.index, filled + 1);
            }
            // Wrapping early keeps the screen close.
            if filled == chain.len().min(2 * length) {
                let most = if filled == chain.len() { filled / 2 } else { filled };
                length = wrap(set, &mut chain[..filled], heading).min(most);
                (filled, *screen) = (length, Above::new(set, &chain[..length], heading, ends));
            }
        };
        // In input that runs along the hull the other way, each point would draw the limit in once more.
        for site in (start.saturating_sub(room.min(512))..start).rev().map(|index| set.site(index))
        {
            if !screen.hides(site.point) {
                visit(site, &mut screen);
            }
        }
        set.search(screen, visit);
        wrap(set, &mut chain[..filled], heading)
    }

    /// Cuts a chain back to its true corners, and adds the next, from the points beyond its end.
    fn bridge(&mut self, mut length: usize, heading: Heading) -> usize {
        let (set, chain) = (self.set, &mut *self.chain);
        let limit = set.point(chain[length - 1]);
        let mut end = set.site(self.ends[usize::from(heading == Heading::Right)]);
        length = set.extend_chain(chain, length, end.index) - 1;
        // No point behind the limit is outside a tangent to the chain.
        let inside =
            |from: usize, to: Point| Rim::parallel(to, [set.point(from), to], Sign::Positive);
        set.search(inside(chain[length - 1], end.point), |site, screen| {
            if heading.compare(site.point, limit).is_gt() {
                let turn = orient(set.point(chain[length - 1]), site.point, end.point);
                if site
                    .beats(end, Ordering::from(turn).then(heading.compare(site.point, end.point)))
                {
                    (end, length) = (site, set.extend_chain(chain, length, site.index) - 1);
                    *screen = inside(chain[length - 1], end.point);
                }
            }
        });
        length + 1
    }
}

impl<P: AsPoint> Iterator for Corners<'_, '_, P> {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        if self.next == self.last {
            self.advance(self.heading?);
        }
        self.next += 1;
        Some(self.chain[self.next - 1])
    }
}

/// Replaces some sites by their convex chain, and returns its length. O(s log s).
fn wrap<P: AsPoint>(set: PointSet<'_, P>, sites: &mut [usize], heading: Heading) -> usize {
    set.sort(sites, heading);
    (0..sites.len()).fold(0, |length, place| set.extend_chain(sites, length, sites[place]))
}

/// Whether a site between the ends of a chain would change it. O(log s).
fn is_outside<P: AsPoint>(
    set: PointSet<'_, P>,
    chain: &[usize],
    heading: Heading,
    site: Site,
) -> bool {
    let side = set.side_spanning(chain, heading, site.point);
    let [from, to] = [chain[side], chain[side + 1]].map(|corner| set.site(corner));
    match [from, to].into_iter().find(|corner| corner.point == site.point) {
        Some(corner) => site.index < corner.index,
        None => {
            heading.compare(from.point, site.point).is_lt()
                && heading.compare(site.point, to.point).is_lt()
                && orient(from.point, to.point, site.point).is_negative()
        }
    }
}

/// Hides points beyond the ends of a chain, and those inside the chain of a few of its corners.
#[derive(Clone, Copy)]
struct Above {
    span: [f64; 2],
    /// Whether that is the span of all the points, and so hides none.
    is_whole: bool,
    /// Its first side, if their number is odd.
    side: Option<Rim>,
    /// The rest, in pairs.
    wedges: [Wedge; MOST_WEDGES],
    count: usize,
}

const MOST_WEDGES: usize = 4;

impl Above {
    fn new<P: AsPoint>(
        set: PointSet<'_, P>,
        chain: &[usize],
        heading: Heading,
        ends: [usize; 2],
    ) -> Self {
        let sides = (chain.len() - 1).min(2 * MOST_WEDGES);
        let corner = |number: usize| set.point(chain[number * (chain.len() - 1) / sides]);
        let mut wedges = [Wedge::NONE; MOST_WEDGES];
        for (middle, wedge) in (1 + sides % 2..sides).step_by(2).zip(&mut wedges) {
            *wedge = Wedge::new(corner(middle), corner(middle + 1), corner(middle - 1));
        }
        let [first, last] = [0, sides].map(corner);
        Self {
            span: if heading == Heading::Right { [first.x, last.x] } else { [last.x, first.x] },
            is_whole: ends.contains(&chain[0]) && ends.contains(&chain[chain.len() - 1]),
            side: (sides % 2 == 1)
                .then(|| Rim::parallel(first, [first, corner(1)], Sign::Positive)),
            wedges,
            count: sides / 2,
        }
    }

    #[inline(always)]
    fn is_beyond(&self, point: Point) -> bool {
        (point.x < self.span[0]) | (point.x > self.span[1])
    }
}

impl Screen for Above {
    #[inline(always)]
    fn hides(&self, point: Point) -> bool {
        self.is_beyond(point)
            || (self.side.is_none_or(|side| side.hides(point))
                && self.wedges[..self.count].iter().all(|wedge| wedge.hides(point)))
    }

    #[inline(always)]
    fn hides_all<P: AsPoint>(&self, block: &[P; BLOCK]) -> bool {
        !self.is_whole && (|point| self.is_beyond(point)).hides_all(block)
    }

    #[inline(always)]
    fn open<P: AsPoint>(&self, block: &[P; BLOCK]) -> u32 {
        let mut outside = self.side.map_or(0, |side| side.open(block));
        for wedge in &self.wedges[..self.count] {
            outside |= wedge.open(block);
        }
        if outside == 0 { 0 } else { outside & (|point| self.is_beyond(point)).open(block) }
    }
}
