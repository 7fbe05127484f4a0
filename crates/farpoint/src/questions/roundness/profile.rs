//! The points to measure.

use farpoint_io::{Error, Result, Xy};
use predicates::{Point, Rect};
use roundness::{ProfileError, from_polar, gaussian_filter, least_squares};

use super::options::{AngleUnit, RoundnessOptions};
use crate::sites::Sites;

/// The sites out of polar form and through the filter, or `None` if they are measured as they are.
pub(super) fn prepared(sites: &Sites<'_>, options: &RoundnessOptions) -> Result<Option<Vec<Xy>>> {
    let points = |prepared: Result<Vec<Point>, ProfileError>| match prepared {
        Ok(points) => Ok(Some(points.into_iter().map(Xy::from).collect::<Vec<_>>())),
        Err(error @ ProfileError::CutOff) => Err(Error::options(format_args!("`filter`: {error}"))),
        Err(error @ ProfileError::Radius { .. }) if options.polar => {
            Err(sites.error(format_args!("{error} with `nominal`")))
        }
        Err(error) => Err(sites.error(error)),
    };
    let (given, mut prepared) = (sites.points()?, None);
    if options.polar {
        let trace = in_radians(sites, options.angles)?;
        prepared = points(from_polar(&trace, options.nominal.unwrap_or(0.0)))?;
    }
    if let Some(cut_off) = options.filter {
        // A trace was taken about its spindle. Other points have no centre until one is fitted.
        let fitted =
            || least_squares(given).map(|fit| fit.circle.center).map_err(|why| sites.error(why));
        let center = if options.polar { Point::default() } else { fitted()? };
        prepared = points(gaussian_filter(prepared.as_deref().unwrap_or(given), center, cut_off))?;
    }
    Ok(prepared)
}

fn in_radians(sites: &Sites<'_>, unit: Option<AngleUnit>) -> Result<Vec<Xy>> {
    let trace = sites.points()?;
    match unit {
        _ if sites.projection().is_some() => {
            Err(sites.error("`polar` reads an angle and a radius, not places on the globe; pass `planar`"))
        }
        None if trace.iter().all(|[angle, _]| angle.abs() < 7.0) => Err(sites.error(
            "every angle is below 7, so they may be radians; pass `angles` radians or `angles` degrees",
        )),
        Some(AngleUnit::Radians) => Ok(trace.into()),
        // Whole turns come off exactly, so that repeated turns fall on the same angles.
        _ => Ok(trace.iter().map(|&[angle, reading]| [angle.rem_euclid(360.0).to_radians(), reading]).collect()),
    }
}

/// The corners of the shortest piece of the strip along a direction that holds the points.
pub(super) fn strip(points: &[Xy], [x, y]: [f64; 2]) -> Vec<Point> {
    let [left, bottom] = points[0];
    let offsets = points.iter().map(|point| (point[0] - left, point[1] - bottom));
    let turned = offsets.map(|(u, v)| Point::new(u * x + v * y, v * x - u * y));
    let back = |at: Point| Point::new(left + at.x * x - at.y * y, bottom + at.x * y + at.y * x);
    Rect::around(turned).into_iter().flat_map(Rect::corners).map(back).collect()
}
