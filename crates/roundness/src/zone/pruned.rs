//! The thinnest annulus from the few points that matter.

use std::ops::ControlFlow;

use predicates::band::{Band, Border, Center};
use predicates::real::normalizer;
use predicates::{AsPoint, InputError, Point, scan};

use super::overlay;

/// This many points are solved outright.
const FEW: usize = 48;

/// A larger list starts from the solution of every so-manieth point.
const THINNING: usize = 32;

/// A profile takes fewer rounds than this.
const PATIENCE: usize = 7;

/// From then on, every third round takes on this many times as many points.
const GROWTH: usize = 16;

/// The thinnest band, and some sites that include all those on its borders.
pub(super) fn thinnest<P: AsPoint>(points: &[P]) -> Result<(Band, Vec<usize>), InputError> {
    solve(points, &mut Vec::new())
}

/// `working` collects the points that the overlay is run on. It recurses log n / 5 deep.
fn solve<P: AsPoint>(
    points: &[P],
    working: &mut Vec<Point>,
) -> Result<(Band, Vec<usize>), InputError> {
    let mut band = if points.len() <= FEW {
        working.extend(points.iter().map(|point| point.to_point()));
        overlay::thinnest(working)?
    } else {
        let step = THINNING.min(points.len().div_ceil(FEW));
        solve(
            &points.iter().step_by(step).map(|point| point.to_point()).collect::<Vec<_>>(),
            working,
        )?
        .0
    };
    let (mut batch, mut rounds, mut is_sparse) = (8, 0, true);
    loop {
        let near = near_borders(&band, points);
        let strays = worst_strays(&band, points, &near, batch);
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

/// The sites that floats cannot place strictly between the borders.
pub(super) fn near_borders<P: AsPoint>(band: &Band, points: &[P]) -> Vec<usize> {
    let Center::At(exact) = band.center() else { return (0..points.len()).collect() };
    let center = exact.round();
    let [inner, outer] = Border::BOTH.map(|border| exact.distance(band.on(border)));
    // The centre is off by half a unit in the last place, each radius by two, and a distance below by four.
    let error = f64::EPSILON * (center.x.abs() + center.y.abs() + 16.0 * outer) + f64::MIN_POSITIVE;
    let scale = normalizer(outer);
    let [low, high] =
        [inner + error, (outer - error).max(0.0)].map(|radius| (radius * scale).powi(2));
    let is_between = move |point: Point| {
        let (x, y) = ((point.x - center.x) * scale, (point.y - center.y) * scale);
        (low < x * x + y * y) & (x * x + y * y < high)
    };
    let mut near = Vec::new();
    let _: ControlFlow<()> = scan::select(
        points,
        |point| !is_between(point),
        |site, _| {
            near.push(site);
            ControlFlow::Continue(())
        },
    );
    near
}

#[cfg(test)]
mod tests {
    use oracle::shapes;
    use predicates::Crossing;

    use super::*;

    /// Points within a few doubles of both borders, about centres that doubles do not hold.
    #[test]
    fn no_point_on_or_beyond_a_border_is_passed_over() {
        for (case, [x, y]) in shapes::uniform(120).into_iter().enumerate() {
            let (away, inner) = ([0.0, 1.0, 1e3, 1e9][case % 4], [0.999, 0.5, 1e-3][case % 3]);
            let at = |radius: f64, turn: f64| {
                Point::new(
                    away * x + radius * (7.0 * turn).cos(),
                    away * y + radius * (7.0 * turn).sin(),
                )
            };
            let center =
                Crossing::circumcenter(at(1.0, x), at(1.0, x + 0.3), at(1.0, x + 0.6)).unwrap();
            let band = Band::new(Center::At(center), at(inner, y), at(1.0, x));
            let points: Vec<Point> = shapes::uniform(1000)
                .iter()
                .map(|&[side, turn]| at(if side < 0.5 { inner } else { 1.0 }, turn))
                .collect();
            let near = near_borders(&band, &points);
            let is_inside =
                |point| Border::BOTH.iter().all(|&border| band.excess(border, point).is_negative());
            assert!(
                (0..points.len()).all(|site| near.contains(&site) || is_inside(points[site])),
                "case {case}"
            );
        }
    }
}
