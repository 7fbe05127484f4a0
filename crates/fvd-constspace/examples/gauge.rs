//! Firmware for a bore gauge: checks a part from the probe's readings, where they lie in memory.
//!
//! `inspect` uses only `core`. Only `main` needs the standard library, to print.

use fvd_constspace::{InputError, PointSet, Shape};

/// One turn of the probe, in micrometres, as its driver leaves it.
static READINGS: [[i16; 2]; 12] = [
    [5012, -3],
    [4338, 2499],
    [2506, 4323],
    [9, 4994],
    [-2492, 4331],
    [-4324, 2497],
    [-4987, -5],
    [-4319, -2502],
    [-2494, -4337],
    [8, -5006],
    [2507, -4331],
    [4336, -2503],
];

/// The most that the bore may be out of round.
const TOLERANCE: f64 = 10.0;

struct Verdict {
    out_of_round: f64,
    /// The diameter of the smallest circle round the readings.
    diameter: f64,
    passes: bool,
}

fn inspect(readings: &[[i16; 2]]) -> Result<Verdict, InputError> {
    let readings = PointSet::new(readings)?;
    let zone = readings.minimum_zone();
    Ok(Verdict {
        out_of_round: zone.width,
        diameter: 2.0 * readings.enclosing_circle().circle.radius,
        // Readings along a line fit a thin strip, but they are no bore.
        passes: zone.width <= TOLERANCE && matches!(zone.shape, Shape::Annulus { .. }),
    })
}

fn main() -> Result<(), InputError> {
    let Verdict { out_of_round, diameter, passes } = inspect(&READINGS)?;
    let verdict = if passes { "pass" } else { "fail" };
    println!("{verdict}: {diameter:.1} µm across, {out_of_round:.1} µm out of round");
    Ok(())
}
