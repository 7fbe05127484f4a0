//! Preparing a profile: from a polar trace, and through the Gaussian filter.

use std::f64::consts::{LN_2, TAU};

use predicates::{AsPoint, InputError, Point, check_points, sort};

/// The finest cut-off. Instruments offer up to 1500 or 5000.
const MOST_UNDULATIONS: f64 = 100_000.0;

/// Why a profile cannot be prepared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ProfileError {
    /// The samples are not valid.
    #[error(transparent)]
    Input(#[from] InputError),
    /// A radius is zero, negative or beyond the range of doubles.
    #[error(
        "sample {index} has no positive radius; if these are probe readings, give the nominal radius"
    )]
    Radius {
        /// The first such sample.
        index: usize,
    },
    /// The cut-off is out of range.
    #[error("the cut-off must be from 1 to {MOST_UNDULATIONS} undulations per revolution")]
    CutOff,
}

/// The points of a trace of `[angle, reading]`, with angles in radians, in any order and at any steps.
/// The radius is `nominal_radius` plus the reading, so pass zero if the readings are radii. O(n).
///
/// # Errors
///
/// [`ProfileError::Radius`] if a radius is not above zero, and [`ProfileError::Input`] for samples
/// that are not valid.
pub fn from_polar<P: AsPoint>(
    trace: &[P],
    nominal_radius: f64,
) -> Result<Vec<Point>, ProfileError> {
    check_points(trace)?;
    let point = |(index, sample): (usize, &P)| {
        let Point { x: angle, y: reading } = sample.to_point();
        let (radius, (sin, cos)) = (nominal_radius + reading, angle.sin_cos());
        (radius > 0.0 && radius.is_finite())
            .then(|| Point::new(radius * cos, radius * sin))
            .ok_or(ProfileError::Radius { index })
    };
    trace.iter().enumerate().map(point).collect()
}

/// Moves each point along its ray from `center`, to take out the waves that are finer than `cut_off`
/// undulations per revolution. O(n log n + cut_off).
///
/// This is the Gaussian filter of ISO 16610-21: of a wave with k undulations it passes
/// 2^-(k / cut_off)^2, so half at the cut-off. It is approximate, and wants about seven samples to the
/// cut-off's wavelength. Each sample counts for the angle that it covers, so steps may be uneven. At
/// the ends of an open arc the weights are renormalised.
///
/// # Errors
///
/// [`ProfileError::CutOff`], [`ProfileError::Radius`] if a point is at the centre, and
/// [`ProfileError::Input`] for points that are not valid.
pub fn gaussian_filter<P: AsPoint>(
    points: &[P],
    center: Point,
    cut_off: f64,
) -> Result<Vec<Point>, ProfileError> {
    check_points(points)?;
    if !(1.0..=MOST_UNDULATIONS).contains(&cut_off) {
        return Err(ProfileError::CutOff);
    }
    let polar = |(index, point): (usize, &P)| {
        let point = point.to_point();
        let (angle, radius) =
            ((point.y - center.y).atan2(point.x - center.x), point.distance(center));
        (radius > 0.0 && radius.is_finite())
            .then_some((angle, radius))
            .ok_or(ProfileError::Radius { index })
    };
    let samples: Vec<(f64, f64)> =
        points.iter().enumerate().map(polar).collect::<Result<_, _>>()?;
    let kernel = Kernel::new(cut_off);
    // Only the departures from one radius are summed, in units of it, to keep their digits.
    let base = samples.iter().fold(samples[0].1, |base, sample| base.max(sample.1 / 2.0));
    let mut sums = vec![[0.0; 2]; kernel.nodes];
    for ((angle, radius), share) in samples.iter().zip(shares(&samples, kernel.deviation)) {
        for (node, weight) in kernel.taps(*angle) {
            sums[node][0] += share * weight * (radius / base - 1.0);
            sums[node][1] += share * weight;
        }
    }
    let smoothed = |(index, &(angle, _)): (usize, &(f64, f64))| {
        let add = |[top, bottom]: [f64; 2], (node, weight): (usize, f64)| {
            [top + weight * sums[node][0], bottom + weight * sums[node][1]]
        };
        let [top, bottom] = kernel.taps(angle).fold([0.0; 2], add);
        let (radius, (sin, cos)) = (base + base * top / bottom, angle.sin_cos());
        let point = Point::new(center.x + radius * cos, center.y + radius * sin);
        point.is_finite().then_some(point).ok_or(ProfileError::Radius { index })
    };
    samples.iter().enumerate().map(smoothed).collect()
}

/// The angle that each sample covers. A gap counts for no more than `widest`, since it was not measured.
fn shares(samples: &[(f64, f64)], widest: f64) -> Vec<f64> {
    let order = sort::order(samples.len(), &|a, b| samples[a].0.total_cmp(&samples[b].0));
    // Samples at one angle, as from several turns, split its share.
    let groups: Vec<&[usize]> = order.chunk_by(|&a, &b| samples[a].0 == samples[b].0).collect();
    let mut shares = vec![0.0; samples.len()];
    for (from, to) in groups.iter().zip(groups.iter().cycle().skip(1)) {
        let gap = samples[to[0]].0 - samples[from[0]].0;
        let half = (if gap > 0.0 { gap } else { gap + TAU }).min(2.0 * widest) / 2.0;
        for group in [from, to] {
            group.iter().for_each(|&sample| shares[sample] += half / group.len() as f64);
        }
    }
    shares
}

/// A Gaussian is two narrower ones in turn. Spreading the samples onto even nodes with one, and
/// gathering with the other, takes a fixed number of taps a sample however dense they are.
struct Kernel {
    /// The standard deviation of the whole filter, in radians.
    deviation: f64,
    nodes: usize,
}

impl Kernel {
    fn new(cut_off: f64) -> Self {
        let deviation = (2.0 * LN_2).sqrt() / cut_off;
        // At 2.5 nodes to a deviation, their sum differs from the integral by under 1e-13.
        Self { deviation, nodes: (2.5 * TAU / deviation).ceil() as usize }
    }

    fn taps(&self, angle: f64) -> impl Iterator<Item = (usize, f64)> {
        let step = TAU / self.nodes as f64;
        let (nearest, reach) =
            ((angle / step).round() as i64, (5.5 * self.deviation / step).ceil() as i64);
        (nearest - reach..=nearest + reach).map(move |node| {
            let distance = (node as f64 * step - angle) / self.deviation;
            (node.rem_euclid(self.nodes as i64) as usize, (-distance * distance).exp())
        })
    }
}
