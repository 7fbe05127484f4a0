//! The smallest circle that holds a set of points.

use predicates::screen::Rim;
use predicates::{AsPoint, Circle, Point, Sign, Support, in_diametral_circle};

use crate::{HalfEdge, PointSet, Vertex};

/// The smallest enclosing circle, with its witnesses.
#[derive(Clone, Copy, Debug)]
pub struct EnclosingCircle<'a, P> {
    /// The centre is correctly rounded, and the radius is within two units in the last place.
    /// A radius beyond the range of doubles is infinite.
    pub circle: Circle,
    set: PointSet<'a, P>,
    support: Support,
}

impl<'a, P: AsPoint> EnclosingCircle<'a, P> {
    /// Every site that is exactly on the circle, in rising order. Of equal points, the first.
    /// They are read in one pass, and one more for each after the eighth.
    pub fn sites(&self) -> impl Iterator<Item = usize> + use<'a, P> {
        let support = self.support;
        let inside = Rim::of_support(&support, Sign::Positive);
        self.set.witnesses(inside, move |point| support.holds(point).is_zero())
    }
}

/// Far more passes than are usual. After them the diagram takes over, which bounds the time.
const MOST_PASSES: usize = 32;

impl<'a, P: AsPoint> PointSet<'a, P> {
    /// The minimum bounding circle: the smallest that holds all the points. That of a single point has radius 0.
    ///
    /// It keeps the circle of a few points, and adds each point that it finds outside, until a pass
    /// finds none. That usually takes two or three passes, and O(h) at worst.
    #[doc(alias(
        "minimum bounding circle",
        "minimum enclosing circle",
        "smallest enclosing circle",
        "miniball"
    ))]
    pub fn enclosing_circle(self) -> EnclosingCircle<'a, P> {
        self.enclosing_circle_after(MOST_PASSES)
    }

    fn enclosing_circle_after(self, passes: usize) -> EnclosingCircle<'a, P> {
        self.settle(Pool::new(self.point(0)), passes)
            .unwrap_or_else(|| self.enclosing_circle_by_enumeration())
    }

    /// The same circle, found among the edges and vertices of the farthest diagram in O(h) passes.
    ///
    /// The centre is the midpoint of two neighbours that lies on their own edge, or else a vertex
    /// whose polygon has no obtuse side (Asano and Konagaya, section 5).
    pub fn enclosing_circle_by_enumeration(self) -> EnclosingCircle<'a, P> {
        let diagram = self.farthest();
        // Seen from a vertex, the distance to the farthest site falls along an edge just if the angle
        // opposite its two sites is obtuse. From infinity it always falls.
        let falls = |edge: HalfEdge, end: Vertex| {
            let [a, b] = edge.points();
            end.points().into_iter().any(|apex| in_diametral_circle(a, b, apex).is_positive())
        };
        let on_edge = diagram.edges().find_map(|edge| {
            let [a, b] = edge.half.points();
            let mut ends = [edge.from, edge.to].into_iter().flatten();
            ends.all(|end| falls(edge.half, end)).then_some(Support::Two(a, b))
        });
        let at_vertex = || {
            let is_lowest = |&end: &Vertex| diagram.around(end).all(|edge| !falls(edge, end));
            let [a, b, c] = diagram.vertices().find(is_lowest)?.points();
            Some(Support::Three(a, b, c))
        };
        let support = on_edge.or_else(at_vertex).unwrap_or(Support::One(self.point(0)));
        let (Support::One(mut leftmost)
        | Support::Two(mut leftmost, _)
        | Support::Three(mut leftmost, ..)) = support;
        self.search(Rim::of_support(&support, Sign::Positive), |site, _| {
            if site.point.compare_xy(leftmost).is_lt() && support.holds(site.point).is_zero() {
                leftmost = site.point;
            }
        });
        EnclosingCircle { circle: support.circle(leftmost), set: self, support }
    }

    /// Grows the circle of `pool` until it holds all the points, or gives up.
    fn settle(self, mut pool: Pool, passes: usize) -> Option<EnclosingCircle<'a, P>> {
        (0..passes).find_map(|_| {
            // Measuring to the leftmost witness makes the radius the same whichever support was found.
            let (mut leftmost, mut grew) = (pool.points[0], false);
            self.search(Rim::of_support(&pool.support, Sign::Positive), |site, screen| match pool
                .support
                .holds(site.point)
            {
                Sign::Negative => {
                    pool.add(site.point);
                    (grew, *screen) = (true, Rim::of_support(&pool.support, Sign::Positive));
                }
                Sign::Zero if site.point.compare_xy(leftmost).is_lt() => leftmost = site.point,
                _ => {}
            });
            let support = pool.support;
            (!grew).then(|| EnclosingCircle {
                circle: support.circle(leftmost),
                set: self,
                support,
            })
        })
    }
}

/// The points that have lately been on the circle, newest first, and their smallest circle.
/// Keeping more than the three that fix it stops the circle from rocking between old answers.
struct Pool {
    points: [Point; Self::SIZE],
    count: usize,
    support: Support,
}

impl Pool {
    const SIZE: usize = 16;

    fn new(first: Point) -> Self {
        Self { points: [first; Self::SIZE], count: 1, support: Support::One(first) }
    }

    /// Adds a point that is outside the circle, which therefore grows.
    fn add(&mut self, point: Point) {
        self.support = Support::through_one(point, &self.points[..self.count]);
        // Those that fix the circle move to the front, so the one that drops out is never among them.
        let mut front = 0;
        for place in 0..self.count {
            if self.support.rests_on(self.points[place]) {
                self.points[front..=place].rotate_right(1);
                front += 1;
            }
        }
        self.count = Self::SIZE.min(self.count + 1);
        self.points.copy_within(..self.count - 1, 1);
        self.points[0] = point;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn running_out_of_passes_changes_nothing() {
        let points = oracle::shapes::spiral(500);
        let (set, expected) =
            (PointSet::new(&points).unwrap(), voronoi_convex::enclosing_circle(&points).unwrap());
        assert!(set.settle(Pool::new(set.point(0)), 1).is_none());
        for passes in 0..=MOST_PASSES {
            let found = set.enclosing_circle_after(passes);
            assert_eq!(found.circle, expected.circle);
            assert!(found.sites().eq(expected.sites.iter().copied()));
        }
    }
}
