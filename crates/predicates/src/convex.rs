//! Whether a ring of corners is a convex polygon.

use crate::signs::cross_estimate;
use crate::{AsPoint, InputError, Point, Sign, check_count, check_points, orient, scan};

/// Why a list of corners is not a convex polygon.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PolygonError {
    /// The corners are not a valid list of points.
    #[error(transparent)]
    Input(#[from] InputError),
    /// The boundary turns the wrong way, or doubles back.
    #[error("the polygon is not convex at corner {index}; remove the dent or take its convex hull")]
    Reflex {
        /// The first such corner.
        index: usize,
    },
    /// The boundary always turns the same way, but goes round more than once.
    #[error(
        "the polygon is not convex: at corner {index} it is on a second lap; take its convex hull"
    )]
    SecondLap {
        /// A corner that is reached after a full turn.
        index: usize,
    },
}

/// Which way a convex ring runs: positive if counter-clockwise, negative if clockwise, and zero if
/// all its corners are collinear, in whatever order. O(n).
///
/// Straight corners are allowed, and so is a corner that repeats the one before it or closes the ring.
///
/// # Errors
///
/// If the corners fail [`check_points`], or the ring has a reflex corner or goes round more than once.
pub fn convex_winding<P: AsPoint>(corners: &[P]) -> Result<Sign, PolygonError> {
    check_points(corners)?;
    if let Ok(winding) = follow(corners, Sign::Zero) {
        return Ok(winding);
    }
    // The first turn may itself be the dent. The leftmost corner never is, so it says which way is right.
    let turns = turns(corners).map(|(_, [a, b, c])| (b, orient(a, b, c)));
    let leftmost = turns.filter(|(_, turn)| !turn.is_zero()).min_by(|a, b| a.0.compare_xy(b.0));
    follow(corners, leftmost.map_or(Sign::Zero, |(_, turn)| turn))
}

/// Like [`convex_winding`], but it gives up at the first doubt, so most lists that are not convex
/// cost O(1). A list with a NaN or an infinity is not convex.
pub fn is_convex<P: AsPoint>(corners: &[P]) -> Option<Sign> {
    follow(corners, Sign::Zero).ok().filter(|_| check_points(corners).is_ok())
}

/// The winding of a ring that plain floats show to be convex with no straight or repeated corner, in
/// one vector pass. `None` proves nothing; on most other lists it comes in O(1).
pub fn surely_strictly_convex<P: AsPoint>(corners: &[P]) -> Option<Sign> {
    const BLOCK: usize = 256;
    let (&[first, second], &[before_last, last]) = (corners.first_chunk()?, corners.last_chunk()?);
    check_count(corners.len()).ok()?;
    // How many corners surely turn left, how many right, and how many times the heading reverses.
    #[inline(always)]
    fn tally<P: AsPoint>(corners: &[P]) -> [usize; 3] {
        let mut counts = [0; 3];
        for &[a, b, c] in corners.array_windows() {
            let (a, b, c) = (a.to_point(), b.to_point(), c.to_point());
            let (value, error) = cross_estimate([b.x - a.x, b.y - a.y, c.x - b.x, c.y - b.y]);
            let heads_right = |p: Point, q: Point| (p.x < q.x) | ((p.x == q.x) & (p.y < q.y));
            counts[0] += usize::from(value > error);
            counts[1] += usize::from(value < -error);
            counts[2] += usize::from(heads_right(a, b) != heads_right(b, c));
        }
        counts
    }
    scan::vectorized(
        #[inline(always)]
        || {
            let [mut left, mut right, mut reversals] = tally(&[before_last, last, first, second]);
            for start in (0..corners.len() - 2).step_by(BLOCK) {
                let end = corners.len().min(start + BLOCK + 2);
                let more = tally(&corners[start..end]);
                (left, right, reversals) = (left + more[0], right + more[1], reversals + more[2]);
                if left.max(right) < end {
                    return None;
                }
            }
            (corners.len() > 2 && reversals == 2).then_some(if left > 0 {
                Sign::Positive
            } else {
                Sign::Negative
            })
        },
    )
}

/// Walks round the ring, which must turn as `winding` says, or as its first turn does if that is zero.
fn follow<P: AsPoint>(corners: &[P], mut winding: Sign) -> Result<Sign, PolygonError> {
    let mut fault = None;
    let mut reversals = 0;
    for (index, [a, b, c]) in turns(corners) {
        let turn = orient(a, b, c);
        if winding.is_zero() {
            winding = turn;
        }
        // One lap changes between heading right and heading left exactly twice.
        let reverses = ((a.x, a.y) < (b.x, b.y)) != ((b.x, b.y) < (c.x, c.y));
        reversals += usize::from(reverses);
        if turn != winding && !turn.is_zero() {
            return Err(PolygonError::Reflex { index });
        } else if reverses && turn.is_zero() {
            fault.get_or_insert(PolygonError::Reflex { index });
        } else if reversals > 2 {
            fault.get_or_insert(PolygonError::SecondLap { index });
        }
    }
    fault.filter(|_| !winding.is_zero()).map_or(Ok(winding), Err)
}

/// Each distinct corner's index, with the corner between its two neighbours.
fn turns<P: AsPoint>(corners: &[P]) -> impl Iterator<Item = (usize, [Point; 3])> {
    let points = corners.iter().map(|corner| corner.to_point());
    let first = points.clone().next().unwrap_or_default();
    let last = points.clone().rposition(|point| point != first);
    let mut before = last.map_or(first, |last| corners[last].to_point());
    let mut here = (0, first);
    let lap = points.take(last.map_or(0, |last| last + 1)).chain([first]).enumerate();
    lap.filter_map(move |(index, point)| {
        if point == here.1 {
            return None;
        }
        let turn = (here.0, [before, here.1, point]);
        (before, here) = (here.1, (index, point));
        Some(turn)
    })
}
