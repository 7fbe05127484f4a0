//! The passes that find an edge, and where it ends.
//!
//! Asano and Konagaya, section 3, take the largest circle, which may leave a site out. Here an in-circle
//! test decides. Cocircular sites are the subject of their section 4.2.

use core::cmp::Ordering;
use core::ops::ControlFlow;

use predicates::screen::Rim;
use predicates::{AsPoint, Point, Proximity, Sign, compare_distance, in_circle, orient, scan};

use crate::point_set::Site;
use crate::{HalfEdge, PointSet};

/// The side of a vertex's circle on which all the other points are: positive for the inside.
pub(crate) fn allowed_side(proximity: Proximity) -> Sign {
    match proximity {
        Proximity::Nearest => Sign::Negative,
        Proximity::Farthest => Sign::Positive,
    }
}

impl HalfEdge {
    /// The screen with which the search for the [apex](PointSet::apex) on one `side` starts.
    pub(crate) fn first_screen(self, side: Sign) -> Rim {
        Rim::parallel(self.left.point, self.points(), -side)
    }

    /// The screen to go on with, if `site` is a better apex than the one so far.
    #[inline]
    pub(crate) fn better_screen(self, side: Sign, apex: Option<Site>, site: Site) -> Option<Rim> {
        let ([a, b], allowed, point) =
            (self.points(), allowed_side(self.proximity) * side, site.point);
        if point == a || point == b || orient(a, b, point) != side {
            return None;
        }
        let merit = |best: Point| {
            if point == best {
                return Ordering::Equal;
            }
            Ordering::from(-allowed * in_circle(a, b, best, point))
                .then_with(|| (side * orient(a, best, point)).into())
        };
        let is_better = apex.is_none_or(|best| site.beats(best, merit(best.point)));
        is_better.then(|| Rim::through(a, b, point, allowed))
    }
}

impl<P: AsPoint> PointSet<'_, P> {
    /// The site that ends an edge, among those on one `side` of the line from its left site to its
    /// right one: positive for the front, negative for the back. `None` if that side is empty.
    ///
    /// Of cocircular sites it takes the neighbour of the left site on the circle, which skips the
    /// edges of length zero. As the edge exists, a circle that is still too generous to one side
    /// has the whole other side where it belongs, so the screen needs no test of the side.
    pub(crate) fn apex(self, edge: HalfEdge, side: Sign) -> Option<Site> {
        let mut apex = None;
        self.search(edge.first_screen(side), |site, screen| {
            if let Some(closer) = edge.better_screen(side, apex, site) {
                (apex, *screen) = (Some(site), closer);
            }
        });
        apex
    }

    /// The nearest site elsewhere, whose face always borders that of `site`. `None` if there is
    /// none, or if `site` is a repeat.
    pub(crate) fn nearest_neighbor(self, site: Site) -> Option<Site> {
        let mut nearest: Option<Site> = None;
        let scanned = scan::refine(self.points, Rim::NONE, |index, point, screen| {
            let other = Site { index, point };
            let beats =
                |best: Site| other.beats(best, compare_distance(site.point, best.point, point));
            if point != site.point && nearest.is_none_or(beats) {
                (nearest, *screen) = (Some(other), Rim::about(site.point, point, Sign::Negative));
            } else if point == site.point && index < site.index {
                return ControlFlow::Break(());
            }
            ControlFlow::Continue(())
        });
        nearest.filter(|_| scanned.is_continue())
    }

    /// The nearest-diagram edge by which a face comes back from infinity, given the one by which it
    /// leaves: that of the next point along the hull. For a half-plane the two are the same.
    pub(crate) fn returning_edge(self, leaving: HalfEdge) -> HalfEdge {
        let [apex, start] = leaving.points();
        // No point is to the left of the ray to `start`, so turn clockwise from it, by half a turn at most.
        let merit = |point: Point, best: Point| match orient(apex, best, point) {
            _ if point == apex => Ordering::Less,
            Sign::Zero if point.compare_xy(apex) == best.compare_xy(apex) => {
                compare_distance(apex, best, point)
            }
            Sign::Zero if best.compare_xy(apex) == start.compare_xy(apex) => Ordering::Greater,
            Sign::Zero => Ordering::Less,
            turn => (-turn).into(),
        };
        let left_of = |best| Rim::parallel(apex, [apex, best], Sign::Positive);
        HalfEdge { right: self.best(leaving.right, left_of, merit), ..leaving }
    }
}
