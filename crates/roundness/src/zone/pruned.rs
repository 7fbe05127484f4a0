//! The thinnest annulus from the few points that matter.

use predicates::band::{Band, Border};
use predicates::{AsPoint, InputError, Point, check_points};

use super::between::Between;
use super::overlay;

/// This many points are solved outright.
const FEW: usize = 48;

/// A larger list starts from the solution of every so-manieth point.
const THINNING: usize = 32;

/// A profile takes fewer rounds than this.
const PATIENCE: usize = 7;

/// From then on, every third round takes on this many times as many points.
const GROWTH: usize = 16;

/// The thinnest band, and some sites that include all those on its borders. It checks that the points are finite.
pub(super) fn thinnest<P: AsPoint>(points: &[P]) -> Result<(Band, Vec<usize>), InputError> {
    // Only the whole list can tell which bad point is the first.
    solve(points, &mut Vec::new()).map_err(|error| check_points(points).err().unwrap_or(error))
}

/// `working` collects the points that the overlay is run on. It recurses log n / 5 deep.
fn solve<P: AsPoint>(
    points: &[P],
    working: &mut Vec<Point>,
) -> Result<(Band, Vec<usize>), InputError> {
    let step = THINNING.min(points.len().div_ceil(FEW));
    let sample = Vec::from_iter(points.iter().step_by(step).map(|point| point.to_point()));
    let mut band = if points.len() <= FEW {
        working.extend(&sample);
        overlay::thinnest(working)?
    } else {
        solve(&sample, working)?.0
    };
    let (mut batch, mut rounds, mut is_sparse) = (8, 0, true);
    // A pass keeps what is near the borders, and serves until they move further than that.
    let (mut passed, mut kept) = (Between::NOTHING, Vec::new());
    loop {
        let between = Between::of(&band);
        if !passed.is_within(between) {
            passed = between.narrowed(&sample);
            kept = passed.outside(points);
            if let Some(&index) = kept.iter().find(|&&site| !points[site].to_point().is_finite()) {
                return Err(InputError::NotFinite { index });
            }
        }
        let holds = between.test();
        let near =
            Vec::from_iter(kept.iter().copied().filter(|&site| !holds(points[site].to_point())));
        // While some are plainly outside, those that are on a border to within rounding can wait.
        let is_stray = between.strays();
        let far =
            Vec::from_iter(near.iter().copied().filter(|&site| is_stray(points[site].to_point())));
        let mut strays = worst_strays(&band, points, &far, batch);
        if strays.is_empty() {
            strays = worst_strays(&band, points, &near, batch);
        }
        if strays.is_empty() {
            return Ok((band, near));
        }
        working.extend(strays.into_iter().map(|site| points[site].to_point()));
        (rounds, batch) = (rounds + 1, batch + batch / 2);
        let is_stalled = rounds >= PATIENCE && (rounds - PATIENCE).is_multiple_of(3);
        let filled = if is_stalled && is_sparse { fill_gaps(points, working)? } else { None };
        is_sparse &= !is_stalled || filled.is_some();
        band = filled.map_or_else(|| overlay::thinnest(working), Ok)?;
    }
}

/// Those of some sites that are beyond a border, and at most the `most` worst for each. They are likeliest to matter.
pub(super) fn worst_strays<P: AsPoint>(
    band: &Band,
    points: &[P],
    sites: &[usize],
    most: usize,
) -> Vec<usize> {
    let point = |site: usize| points[site].to_point();
    let beyond = |border| {
        let is_beyond = |&site: &usize| band.excess(border, point(site)).is_positive();
        let mut strays = Vec::from_iter(sites.iter().copied().filter(is_beyond));
        if strays.len() > most {
            strays.select_nth_unstable_by(most, |&a, &b| {
                band.moved(border, point(a)).excess(border, point(b)).into()
            });
        }
        strays.into_iter().take(most)
    };
    Border::BOTH.into_iter().flat_map(beyond).collect()
}

/// Where many annuli are nearly as thin, as for a circle with its centre, a round closes one gap between
/// the working points and the next finds another. This narrows all the gaps at once, and gives the
/// new band. If that would make the overlay quadratic, it changes nothing.
fn fill_gaps<P: AsPoint>(
    points: &[P],
    working: &mut Vec<Point>,
) -> Result<Option<Band>, InputError> {
    let step = Some(points.len() / (GROWTH * working.len())).filter(|&step| step > 4).unwrap_or(1);
    let more = points.iter().step_by(step).map(|point| point.to_point());
    let filled: Vec<Point> = working.iter().copied().chain(more).collect();
    Ok(overlay::thinnest_if_sparse(&filled)?.inspect(|_| *working = filled))
}
