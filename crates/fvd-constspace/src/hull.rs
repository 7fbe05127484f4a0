//! The corners of the convex hull, one pass for each.
//!
//! These are the extreme points of Asano and Konagaya, section 3, with the collinear ones of section 4.1.
//! A wedge replaces their ray from the centroid, which can miss a corner.

use core::iter::successors;
use core::ops::ControlFlow;

use predicates::screen::Wedge;
use predicates::{AsPoint, Point, Sign, orient, scan};

use crate::PointSet;
use crate::point_set::Site;

impl<P: AsPoint> PointSet<'_, P> {
    /// The leftmost site, and of those the lowest. It is always a corner of the hull. One pass.
    #[doc(alias = "FirstExtremePoint")]
    pub fn first_extreme_point(self) -> usize {
        self.leftmost().index
    }

    /// The corner of the hull that follows `site` counter-clockwise, or `None` if `site` is no
    /// corner. If all the points are equal, the first follows itself. One pass.
    #[doc(alias = "CounterClockwiseNextExtremePoint")]
    pub fn next_extreme_point(self, site: usize) -> Option<usize> {
        Some(self.next_corner(self.get(site)?)?.index)
    }

    /// Whether `site` is a corner of the hull. A point within a side is not, and nor is a repeat of
    /// an earlier point. At most one pass: a point well inside is known after a few others.
    #[doc(alias = "ExtremePoint")]
    pub fn is_extreme_point(self, site: usize) -> bool {
        self.next_extreme_point(site).is_some()
    }

    /// The corners of the hull, counter-clockwise from the leftmost. One pass for each.
    /// Collinear points have two corners, and equal points one.
    #[doc(alias("convex hull", "gift wrapping", "Jarvis march"))]
    pub fn hull(self) -> impl Iterator<Item = usize> + Clone {
        self.hull_sides().map(|[from, _]| from.index)
    }

    /// Each corner with the next.
    pub(crate) fn hull_sides(self) -> impl Iterator<Item = [Site; 2]> + Clone {
        let first = self.leftmost();
        let side = move |from| Some([from, self.next_corner(from)?]);
        successors(side(first), move |&[_, to]| if to == first { None } else { side(to) })
    }

    pub(crate) fn leftmost(self) -> Site {
        let right_of = |best: Point| move |point: Point| point.x > best.x;
        self.best(self.site(0), right_of, |point, best| best.compare_xy(point))
    }

    /// Keeps the narrowest wedge at `apex` that holds every point so far. The apex is a corner just
    /// if that stays under half a turn, and then its arms end at the neighbouring corners.
    pub(crate) fn next_corner(self, apex: Site) -> Option<Site> {
        let mut arms: Option<[Site; 2]> = None;
        let scanned = scan::refine(self.points, Wedge::NONE, |index, point, screen| {
            let site = Site { index, point };
            if point != apex.point {
                let [first, last] =
                    arms.insert(widened(apex.point, arms.unwrap_or([site; 2]), site)?);
                *screen = Wedge::new(apex.point, first.point, last.point);
            } else if index < apex.index {
                return ControlFlow::Break(());
            }
            ControlFlow::Continue(())
        });
        scanned.is_continue().then(|| arms.map_or(apex, |[first, _]| first))
    }
}

/// The arms of a wedge that also holds `site`. It breaks if that takes half a turn or more.
fn widened(apex: Point, mut arms: [Site; 2], site: Site) -> ControlFlow<(), [Site; 2]> {
    let mut moved = 0;
    for (arm, outwards) in arms.iter_mut().zip([Sign::Negative, Sign::Positive]) {
        let turn =
            if site.point == arm.point { Sign::Zero } else { orient(apex, arm.point, site.point) };
        if turn == outwards {
            (*arm, moved) = (site, moved + 1);
        } else if turn.is_zero() {
            let heading = arm.point.compare_xy(apex);
            if site.point.compare_xy(apex) != heading {
                return ControlFlow::Break(());
            }
            if site
                .beats(*arm, (Sign::from(site.point.compare_xy(arm.point)) * heading.into()).into())
            {
                *arm = site;
            }
        }
    }
    if moved == 2 { ControlFlow::Break(()) } else { ControlFlow::Continue(arms) }
}
