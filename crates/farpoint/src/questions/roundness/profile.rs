//! The points to measure.

use std::f64::consts::TAU;

use farpoint_io::{Crs, Error, Layer, Result, Unit, Xy};
use predicates::{Point, Rect};
use roundness::{Orientation, Plane, ProfileError, from_polar, gaussian_filter, least_squares};

use super::measure::{Measure, Method};
use super::options::{AngleUnit, RoundnessOptions};
use crate::sites::{Coordinates, Sites, heights};
use crate::surface;

/// No part is this small in micrometres, so such a nominal radius was meant in millimetres.
const LEAST_MICROMETRES: f64 = 100.0;

/// Two or three are enough, unless the circle is thousands of kilometres wide.
const MOST_RECENTERINGS: usize = 12;

/// Ten turns in radians. Angles with no unit that span less may not be degrees.
const FEW_DEGREES: f64 = 64.0;

/// Takes places on the Earth to the plane about the centre of their circle. There each distance from that centre
/// is true, and each direction, so the circle is the one that geodesics give.
pub(super) fn center_projection(sites: &mut Sites<'_>, options: &RoundnessOptions) -> Result<()> {
    sites.project(None)?;
    for _ in 0..if sites.projection().is_some() { MOST_RECENTERINGS } else { 0 } {
        let method = options.method.unwrap_or(Method::MinimumZone);
        let Some(center) =
            Measure::new(method, sites.points()?).ok().and_then(|it| it.circle).map(|it| it.center)
        else {
            break;
        };
        // The centre of a short arc may be a hemisphere away, and then the last plane stays.
        let place = sites.place(center);
        if center.x.hypot(center.y) < 1e-4
            || place[0].is_nan()
            || sites.project(Some(place)).is_err()
        {
            break;
        }
    }
    Ok(())
}

/// Moves sites that have three coordinates into the plane in which they are judged, and gives that.
pub(super) fn flatten(sites: &mut Sites<'_>, options: &RoundnessOptions) -> Result<Option<Plane>> {
    let is_flat = options.polar || sites.projection().is_some();
    let Some(heights) = sites.layer().filter(|_| !is_flat).and_then(heights) else {
        return match options.plane {
            None | Some(Orientation::Xy) => Ok(None),
            Some(_) => Err(sites.error("`plane` needs x, y and z; name the three `columns`")),
        };
    };
    let points: Vec<[f64; 3]> =
        sites.points()?.iter().zip(heights).map(|(&[x, y], z)| [x, y, z]).collect();
    let whole: Vec<[f64; 3]> =
        points.iter().copied().filter(|point| point[2].is_finite()).collect();
    let plane =
        options.plane.map_or_else(|| Plane::roundest(&whole), |chosen| Plane::new(&whole, chosen));
    let plane = plane.map_err(|why| sites.error(why))?;
    if plane.orientation != Orientation::Xy {
        if let Some(site) = points.iter().position(|point| !point[2].is_finite()) {
            return Err(sites.error(format_args!(
                "site {} has no number for z, which its plane needs; correct it or remove it",
                sites.number(site)
            )));
        }
        sites.coordinates =
            Coordinates::Points(points.iter().map(|&point| plane.project(point).into()).collect());
        sites.surface = Box::new(surface::Plane(Crs::PLANAR));
    }
    Ok(Some(plane))
}

/// The unit of the profile's lengths, if the input or the nominal radius names it.
pub(super) fn length_unit(sites: &Sites<'_>, options: &RoundnessOptions) -> Option<Unit> {
    let [first, second] = sites.layer().map_or([None; 2], Layer::units);
    let stated = if options.polar { second } else { first.or(second) };
    stated.filter(|unit| unit.nanometres().is_some()).or(options.nominal_unit)
}

/// The nominal radius in the unit of the readings.
fn nominal(sites: &mut Sites<'_>, options: &RoundnessOptions) -> Result<f64> {
    let radius = converted_nominal(sites, options)?;
    if radius > 0.0 && sites.bounds().min.y > radius / 2.0 {
        sites.warnings.push(
            "the readings are so large that they may be radii already; if so, drop `nominal`"
                .into(),
        );
    }
    Ok(radius)
}

fn converted_nominal(sites: &mut Sites<'_>, options: &RoundnessOptions) -> Result<f64> {
    let Some(radius) = options.nominal else { return Ok(0.0) };
    let readings = sites.layer().and_then(|layer| layer.units()[1]);
    match (options.nominal_unit, readings.and_then(Unit::nanometres)) {
        (Some(own), Some(size)) => Ok(radius * own.nanometres().unwrap_or(size) / size),
        (Some(own), None) => {
            sites.warnings.push(format!("the header names no unit, so the readings are taken to be in {own} too"));
            Ok(radius)
        }
        (None, Some(size)) if size <= 1e3 && radius * size < LEAST_MICROMETRES * 1e3 => Err(sites.error(format_args!(
            "the readings are in {}, in which a radius of {radius} is tiny; name its unit, as in `nominal` {radius}mm",
            readings.unwrap_or(Unit::Micrometre)
        ))),
        (None, _) => Ok(radius),
    }
}

/// The sites out of polar form and through the filter, or `None` if they are measured as they are.
pub(super) fn prepared(
    sites: &mut Sites<'_>,
    options: &RoundnessOptions,
) -> Result<Option<Vec<Xy>>> {
    let trace = options
        .polar
        .then(|| Ok::<_, Error>((in_radians(sites, options.angles)?, nominal(sites, options)?)))
        .transpose()?;
    let sites = &*sites;
    let points = |prepared: Result<Vec<Point>, ProfileError>| match prepared {
        Ok(points) => Ok(Some(points.into_iter().map(Xy::from).collect::<Vec<_>>())),
        Err(error @ ProfileError::CutOff) => Err(Error::options(format_args!("`filter`: {error}"))),
        Err(error @ ProfileError::Radius { .. }) if options.polar => {
            Err(sites.error(format_args!("{error} with `nominal`")))
        }
        Err(error) => Err(sites.error(error)),
    };
    let (given, mut prepared) = (sites.points()?, None);
    if let Some((trace, nominal)) = trace {
        prepared = points(from_polar(&trace, nominal))?;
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

fn in_radians(sites: &mut Sites<'_>, chosen: Option<AngleUnit>) -> Result<Vec<Xy>> {
    if sites.projection().is_some() {
        return Err(sites
            .error("`polar` reads an angle and a radius, not places on the globe; pass `planar`"));
    }
    let chosen = chosen.map(|unit| match unit {
        AngleUnit::Degrees => Unit::Degree,
        AngleUnit::Radians => Unit::Radian,
        AngleUnit::Gon => Unit::Gon,
    });
    let Rect { min, max } = sites.bounds();
    let stated = sites.layer().and_then(|layer| layer.units()[0]);
    if let Some((chosen, stated)) = chosen.zip(stated.filter(|unit| unit.turn().is_some()))
        && chosen != stated
    {
        sites.warnings.push(format!(
            "the header has the angles in {stated}, but `angles` reads them in {chosen}"
        ));
    }
    let turn = match chosen.or(stated) {
        Some(unit) => unit.turn().ok_or_else(|| {
            sites.error(format_args!("the angles are in {unit:?}, which leaves their size open; pass `angles` degrees, radians or gon"
            , unit = unit.to_string()))
        })?,
        None if min.x.abs().max(max.x.abs()) < 7.0 => {
            return Err(sites.error("every angle is below 7, so they may be radians; pass `angles` radians or `angles` degrees"));
        }
        None => {
            let doubt = "the angles name no unit and span few degrees; if they are radians, pass `angles`, and if they are the radii, name the angles first";
            sites.warnings.extend((max.x - min.x < FEW_DEGREES).then(|| doubt.into()));
            360.0
        }
    };
    // Whole turns come off exactly, so that repeated turns fall on the same angles.
    let convert =
        |angle: f64| if turn == TAU { angle } else { angle.rem_euclid(turn) * (TAU / turn) };
    Ok(sites.points()?.iter().map(|&[angle, reading]| [convert(angle), reading]).collect())
}

/// The corners of the shortest piece of the strip along a direction that holds the points.
pub(super) fn strip(points: &[Xy], [x, y]: [f64; 2]) -> Vec<Point> {
    let [left, bottom] = points[0];
    let offsets = points.iter().map(|point| (point[0] - left, point[1] - bottom));
    let turned = offsets.map(|(u, v)| Point::new(u * x + v * y, v * x - u * y));
    let back = |at: Point| Point::new(left + at.x * x - at.y * y, bottom + at.x * y + at.y * x);
    Rect::around(turned).into_iter().flat_map(Rect::corners).map(back).collect()
}
