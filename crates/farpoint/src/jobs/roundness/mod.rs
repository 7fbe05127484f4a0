//! `farpoint roundness`.

mod chart;
mod report;

use std::borrow::Cow;

use clap::ValueEnum;
use predicates::{AsPoint, Point};
use roundness::{ProfileError, ReferenceError};

use crate::args::{Common, parse_positive};
use crate::failure::check_usage;
use crate::input::{Input, Request};
use crate::session::Session;
use crate::{Failure, Xy};
use report::{Measure, Roundness};

/// Roundness to ISO 12181: the four reference circles, each with its peak-to-valley width
#[derive(clap::Args, Debug)]
#[command(
    after_help = "Examples:\n  farpoint roundness bore.csv\n  farpoint roundness trace.csv --polar --nominal 12.5 --filter 50 -o chart.svg"
)]
pub(super) struct Args {
    /// Give only this reference
    #[arg(long, value_name = "NAME")]
    method: Option<Method>,
    /// The columns are an angle and a radius
    #[arg(long)]
    polar: bool,
    /// With --polar, add this radius to each reading, for a probe that measures departures from it
    #[arg(long, value_name = "RADIUS", value_parser = parse_positive)]
    nominal: Option<f64>,
    /// With --polar, the unit of the angles [default: degrees]
    #[arg(long, value_name = "UNIT")]
    angles: Option<AngleUnit>,
    /// Smooth with the Gaussian filter that passes half at this many undulations per revolution
    #[arg(long, value_name = "UPR", value_parser = parse_positive)]
    filter: Option<f64>,
    /// Give only the minimum zone of x and y, in a fixed amount of memory, at the cost of time
    #[arg(long)]
    constant_space: bool,
    #[command(flatten)]
    common: Common,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Method {
    #[value(alias = "mzc")]
    MinimumZone,
    #[value(alias = "lsc")]
    LeastSquares,
    #[value(alias = "mcc")]
    MinimumCircumscribed,
    #[value(alias = "mic")]
    MaximumInscribed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum AngleUnit {
    Degrees,
    Radians,
}

pub(super) fn run(args: &Args) -> Result<(), Failure> {
    let is_other = args.method.is_some_and(|method| method != Method::MinimumZone);
    check_usage(&[
        (
            args.constant_space && is_other,
            "--constant-space gives only the minimum zone; drop it, or drop --method",
        ),
        (
            args.constant_space && args.polar,
            "--constant-space cannot hold the points that --polar makes; drop it, or give a file of x and y",
        ),
        (
            args.constant_space && args.filter.is_some(),
            "--constant-space cannot hold the profile that --filter makes; drop one of them",
        ),
        (
            args.polar && args.common.input.lonlat,
            "--polar reads an angle and a radius, not places on the globe; drop --lonlat",
        ),
        (
            !args.polar && args.nominal.is_some(),
            "--nominal is for a trace of angles and readings; pass --polar too",
        ),
        (
            !args.polar && args.angles.is_some(),
            "--angles is for a trace of angles and readings; pass --polar too",
        ),
    ])?;
    let common = args.common.limited(args.constant_space);
    let session = Session::new(&common, &[])?;
    if args.constant_space {
        return in_constant_space(session);
    }
    let input = session.read(&Request { polar: args.polar, ..Request::POINTS })?;
    let profile = session.timed("compute", &input, || profile(args, &input))?;
    let methods = args.method.as_ref().map_or(Method::value_variants(), std::slice::from_ref);
    let measures = session.timed("compute", &input, || {
        methods.iter().map(|&method| (method, measure(method, &profile))).collect::<Vec<_>>()
    });
    // Among four, one that does not exist is part of the answer. Alone, it is no answer.
    if let [(_, Err(error))] = measures[..] {
        return Err(input.failure(error));
    }
    session.finish(&input, &Roundness { profile: &profile, measures, filter: args.filter })
}

fn in_constant_space(session: Session<'_>) -> Result<(), Failure> {
    let input = session.map_or_read(&Request::POINTS)?;
    let measure = super::constant_space::minimum_zone(&session, &input, |zone| zone.into())?;
    let measures = vec![(Method::MinimumZone, Ok(measure))];
    session.finish(&input, &Roundness { profile: input.points()?, measures, filter: None })
}

fn measure(method: Method, profile: &[Xy]) -> Result<Measure, ReferenceError> {
    match method {
        Method::MinimumZone => Ok(roundness::minimum_zone(profile)?.into()),
        Method::LeastSquares => roundness::least_squares(profile).map(Measure::from),
        Method::MinimumCircumscribed => {
            roundness::minimum_circumscribed(profile).map(Measure::from)
        }
        Method::MaximumInscribed => roundness::maximum_inscribed(profile).map(Measure::from),
    }
}

/// The points to measure: the input, out of polar form and through the filter if it was asked for.
fn profile<'a>(args: &Args, input: &'a Input) -> Result<Cow<'a, [Xy]>, Failure> {
    let points = |prepared: Result<Vec<Point>, ProfileError>| match prepared {
        Ok(points) => Ok(Cow::Owned(points.into_iter().map(Xy::from).collect())),
        Err(error @ ProfileError::CutOff) => Err(Failure::Usage(format!("--filter: {error}"))),
        Err(error @ ProfileError::Radius { .. }) if args.polar => {
            Err(input.failure(format_args!("{error} with --nominal")))
        }
        Err(error) => Err(input.failure(error)),
    };
    let mut profile = Cow::Borrowed(input.points()?);
    if args.polar {
        profile = points(roundness::from_polar(
            &in_radians(&profile, args.angles, input)?,
            args.nominal.unwrap_or(0.0),
        ))?;
    }
    if let Some(cut_off) = args.filter {
        // A trace was taken about its spindle. Other points have no centre until one is fitted.
        let fitted = || {
            roundness::least_squares(&profile)
                .map(|fit| fit.circle.center)
                .map_err(|error| input.failure(error))
        };
        let center = if args.polar { Point::default() } else { fitted()? };
        profile = points(roundness::gaussian_filter(&profile, center, cut_off))?;
    }
    Ok(profile)
}

fn in_radians(trace: &[Xy], unit: Option<AngleUnit>, input: &Input) -> Result<Vec<Xy>, Failure> {
    match unit {
        None if trace.iter().all(|sample| sample.to_point().x.abs() < 7.0) => {
            Err(input.failure("every angle is below 7, so they may be radians; pass --angles radians or --angles degrees"))
        }
        Some(AngleUnit::Radians) => Ok(trace.into()),
        // Whole turns come off exactly, so that repeated turns fall on the same angles.
        _ => Ok(trace.iter().map(|&[angle, reading]| [angle.rem_euclid(360.0).to_radians(), reading]).collect()),
    }
}
