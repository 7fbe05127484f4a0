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
    let mut batch = 8;
    loop {
        let near = near_borders(&band, points);
        let strays = Border::BOTH.map(|border| {
            let near = near.iter().map(|&site| points[site].to_point());
            near.filter(|&point| band.excess(border, point).is_positive()).collect::<Vec<_>>()
        });
        if strays.iter().all(Vec::is_empty) {
            return Ok((band, near));
        }
        // The worst are likeliest to matter. If rounds go on, the batches grow, so there are O(log n).
        for (border, mut strays) in Border::BOTH.into_iter().zip(strays) {
            if strays.len() > batch {
                let worst_first =
                    |&a: &Point, &b: &Point| band.moved(border, a).excess(border, b).into();
                strays.select_nth_unstable_by(batch, worst_first);
            }
            working.extend(strays.into_iter().take(batch));
        }
        (band, batch) = (overlay::thinnest(working)?, batch + batch / 2);
    }
}

/// The sites that floats cannot place strictly between the borders.
fn near_borders<P: AsPoint>(band: &Band, points: &[P]) -> Vec<usize> {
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
