use alloc::vec::Vec;

use predicates::{AsPoint, Line, Point, PolygonError, Rect, Sign, convex_winding, orient};

/// A bounding box or a convex polygon to clip to, and how finely curves are drawn in it.
#[doc(alias("bounding box", "bbox", "envelope", "clip"))]
#[derive(Clone, Debug, PartialEq)]
pub struct Window {
    /// Counter-clockwise, and none is straight.
    corners: Vec<Point>,
    bounds: Rect,
    is_box: bool,
    tolerance: Option<f64>,
}

/// Why a shape cannot be a [`Window`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum WindowError {
    /// It is not a convex polygon.
    #[error(transparent)]
    Polygon(#[from] PolygonError),
    /// It is flat, or a box whose minimum is above its maximum.
    #[error("the window has no area")]
    NoArea,
}

impl Window {
    /// A box, which must be finite and have area.
    ///
    /// # Errors
    ///
    /// [`WindowError::Polygon`] for a NaN or an infinity, and [`WindowError::NoArea`] if the minimum is
    /// not below the maximum.
    pub fn rect(rect: Rect) -> Result<Self, WindowError> {
        let window = Self::convex(&rect.corners())?;
        if window.bounds == rect { Ok(window) } else { Err(WindowError::NoArea) }
    }

    /// A convex polygon, in either orientation. Repeated and straight corners are dropped. O(k).
    ///
    /// # Errors
    ///
    /// [`WindowError::Polygon`] if the corners are not finite or not a convex ring, and
    /// [`WindowError::NoArea`] if they are collinear.
    pub fn convex<P: AsPoint>(corners: &[P]) -> Result<Self, WindowError> {
        let winding = convex_winding(corners)?;
        let mut ring: Vec<Point> = corners.iter().map(|corner| corner.to_point()).collect();
        if winding.is_negative() {
            ring.reverse();
        }
        crate::ring::drop_repeats(&mut ring);
        let turns = |&i: &usize| {
            let at = |step: usize| ring[(i + step) % ring.len()];
            !orient(at(ring.len() - 1), at(0), at(1)).is_zero()
        };
        let corners: Vec<Point> = (0..ring.len()).filter(turns).map(|i| ring[i]).collect();
        let bounds = Rect::around(corners.iter().copied()).ok_or(WindowError::NoArea)?;
        let is_box = bounds.corners().iter().all(|corner| corners.contains(corner));
        Ok(Self { corners, bounds, is_box, tolerance: None })
    }

    /// This window with another [`tolerance`](Self::tolerance).
    #[must_use]
    pub fn with_tolerance(self, tolerance: f64) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// How far a flattened curve may be from the true one: by default, 1/10000 of the longer side of the bounds.
    pub fn tolerance(&self) -> f64 {
        let [width, height] = self.bounds.half_size();
        self.tolerance.unwrap_or(2e-4 * width.max(height))
    }

    /// Whether a point is inside or on the border. O(k).
    pub(crate) fn covers(&self, point: Point) -> bool {
        self.surely_holds(point)
            || (0..self.corners.len()).all(|side| !self.side(side).side(point).is_negative())
    }

    /// The corners, counter-clockwise.
    pub fn corners(&self) -> &[Point] {
        &self.corners
    }

    /// The bounding box of the window.
    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    /// The side that starts at corner `index`, with the window on its left.
    pub(super) fn side(&self, index: usize) -> Line {
        Line::through(self.corners[index], self.corners[(index + 1) % self.corners.len()])
    }

    /// Whether every point that rounds to `rounded` is inside. Rounding is monotone and the sides of
    /// a box are doubles, so for a box this is a plain comparison.
    #[inline]
    pub(crate) fn surely_holds(&self, rounded: Point) -> bool {
        self.is_box && self.bounds.surrounds(rounded)
    }

    /// Whether every segment whose ends round to these is outside, for the same reason.
    #[inline]
    pub(super) fn surely_misses(&self, [a, b]: [Point; 2]) -> bool {
        let Rect { min, max } = self.bounds;
        a.x.max(b.x) < min.x || a.y.max(b.y) < min.y || a.x.min(b.x) > max.x || a.y.min(b.y) > max.y
    }

    /// The sides by which a line comes in and leaves, or `None` if it misses the inside.
    pub(super) fn entry_and_exit(&self, line: &Line) -> Option<[usize; 2]> {
        let signs = self.corners.iter().map(|&corner| line.side(corner));
        let (mut entry, mut exit) = (None, None);
        let mut from = line.side(self.corners[0]);
        for (side, to) in signs.skip(1).chain([from]).enumerate() {
            match to {
                Sign::Negative if from != to => entry = Some(side),
                Sign::Positive if from != to => exit = Some(side),
                _ => {}
            }
            from = to;
        }
        Some([entry?, exit?])
    }

    /// The corners passed on the way from one side to another, counter-clockwise.
    pub(super) fn corners_between(&self, from: usize, to: usize) -> impl Iterator<Item = Point> {
        let count = self.corners.len();
        (1..=(to + count - from) % count).map(move |step| self.corners[(from + step) % count])
    }
}
