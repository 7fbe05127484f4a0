//! The input, and the passes that are not about any one shape.

use core::cmp::Ordering;
use core::ops::ControlFlow;

use predicates::screen::Screen;
use predicates::{AsPoint, InputError, Point, scan};

/// A read-only slice of at least one point, all finite. It is no larger than the reference.
#[derive(Clone, Copy, Debug)]
pub struct PointSet<'a, P> {
    pub(crate) points: &'a [P],
}

/// A point of the input, with its index.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Site {
    pub(crate) index: usize,
    pub(crate) point: Point,
}

impl Site {
    /// Whether this site replaces `best`, given how its merit compares. Of equals, the first wins.
    #[inline]
    pub(crate) fn beats(self, best: Self, merit: Ordering) -> bool {
        merit.then(best.index.cmp(&self.index)).is_gt()
    }
}

/// A list of witnesses remembers this many, to tell their repeats without another pass.
const REMEMBERED: usize = 8;

impl<'a, P: AsPoint> PointSet<'a, P> {
    /// Checks the points in one pass. There is no limit on their number.
    ///
    /// # Errors
    ///
    /// [`InputError`] if there are no points, or one has a NaN or an infinity.
    pub fn new(points: &'a [P]) -> Result<Self, InputError> {
        if points.is_empty() {
            return Err(InputError::Empty);
        }
        match scan::select(points, |p| !p.is_finite(), |index, _| ControlFlow::Break(index)) {
            ControlFlow::Break(index) => Err(InputError::NotFinite { index }),
            ControlFlow::Continue(()) => Ok(Self { points }),
        }
    }

    /// The input.
    pub fn points(self) -> &'a [P] {
        self.points
    }

    /// The first site that is at the same place as `site`, and stands for it: `site` itself, unless
    /// it is a repeat. `None` if there is no such index. One pass.
    pub fn first_equal(self, site: usize) -> Option<usize> {
        let point = self.get(site)?.point;
        let is_equal = |other: Point| (other.x == point.x) & (other.y == point.y);
        scan::select(self.points, is_equal, |index, _| ControlFlow::Break(index)).break_value()
    }

    #[inline]
    pub(crate) fn site(self, index: usize) -> Site {
        Site { index, point: self.point(index) }
    }

    #[inline]
    pub(crate) fn point(self, index: usize) -> Point {
        self.points[index].to_point()
    }

    pub(crate) fn get(self, index: usize) -> Option<Site> {
        (index < self.points.len()).then(|| self.site(index))
    }

    /// One whole pass, in the loose order of [`scan::refine`].
    #[inline]
    pub(crate) fn search<S: Screen>(self, screen: S, mut visit: impl FnMut(Site, &mut S)) {
        let _ = scan::refine(self.points, screen, |index, point, screen| {
            visit(Site { index, point }, screen);
            ControlFlow::Continue(())
        });
    }

    /// The site of greatest merit, in one pass. `merit` compares a point with the best so far, and
    /// `screen` may hide the points that are worse than a given one.
    #[inline]
    pub(crate) fn best<S: Screen>(
        self,
        mut best: Site,
        screen: impl Fn(Point) -> S,
        merit: impl Fn(Point, Point) -> Ordering,
    ) -> Site {
        self.search(screen(best.point), |site, current| {
            let is_same = site.point == best.point;
            let merit = if is_same { Ordering::Equal } else { merit(site.point, best.point) };
            if site.beats(best, merit) {
                (best, *current) = (site, screen(site.point));
            }
        });
        best
    }

    /// The sites that pass `test`, in rising order and without repeats. One pass, and past the
    /// first [`REMEMBERED`] places, one more for each point that passes.
    pub(crate) fn witnesses(
        self,
        screen: impl Screen,
        test: impl Fn(Point) -> bool,
    ) -> impl Iterator<Item = usize> {
        let (mut start, mut known, mut count) = (0, [Point::default(); REMEMBERED], 0);
        core::iter::from_fn(move || {
            let visit = |offset: usize, point: Point| {
                let index = start + offset;
                let is_new = !known[..count].contains(&point)
                    && test(point)
                    && (count < REMEMBERED || self.first_equal(index) == Some(index));
                if is_new { ControlFlow::Break(index) } else { ControlFlow::Continue(()) }
            };
            let found = scan::select(&self.points[start..], |p| !screen.hides(p), visit);
            start = found.break_value().map_or(self.points.len(), |index| index + 1);
            let index = found.break_value()?;
            if count < REMEMBERED {
                (known[count], count) = (self.point(index), count + 1);
            }
            Some(index)
        })
    }
}
