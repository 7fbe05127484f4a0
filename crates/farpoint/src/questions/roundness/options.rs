use farpoint_io::{Result, Unit};
use roundness::Orientation;

use super::measure::Method;
use crate::options::{Options, common_setters, is_positive, refuse, setters};

/// How to prepare a profile, and what to measure. By default it is all four references, unfiltered.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RoundnessOptions {
    /// The only reference to give.
    pub method: Option<Method>,
    /// The coordinates are an angle and a radius.
    pub polar: bool,
    /// With `polar`, the radius to add to each reading, for a probe that measures departures from it.
    pub nominal: Option<f64>,
    /// The unit of `nominal`. By default it is that of the readings.
    pub nominal_unit: Option<Unit>,
    /// With `polar`, the unit of the angles. By default it is the one that the [layer](farpoint_io::Layer::units)
    /// names, or else degrees, unless they could all be radians.
    pub angles: Option<AngleUnit>,
    /// The plane in which a profile with [heights](farpoint_io::Layer::heights) is judged. By default it is
    /// that of x and y, unless the profile is [rounder](roundness::Plane::roundest) in another.
    pub plane: Option<Orientation>,
    /// The undulations per revolution at which a Gaussian filter passes half.
    pub filter: Option<f64>,
    /// It gives only the minimum zone, in a fixed amount of memory, at the cost of time.
    pub constant_space: bool,
    /// What all questions take.
    pub common: Options,
}

/// The unit of the angles of a trace.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AngleUnit {
    /// 360 to a turn.
    Degrees,
    /// 2π to a turn.
    Radians,
    /// 400 to a turn.
    Gon,
}

impl RoundnessOptions {
    setters! {
        with_method(method: impl Into<Option<Method>>);
        with_polar(polar: bool);
        with_nominal(nominal: impl Into<Option<f64>>);
        with_nominal_unit(nominal_unit: impl Into<Option<Unit>>);
        with_plane(plane: impl Into<Option<Orientation>>);
        with_angles(angles: impl Into<Option<AngleUnit>>);
        with_filter(filter: impl Into<Option<f64>>);
        with_constant_space(constant_space: bool);
        with_common(common: Options);
    }
    common_setters!();

    /// Checks what can be checked without a profile. [`roundness_with`](crate::roundness_with) does this too.
    ///
    /// # Errors
    ///
    /// If the options contradict each other, or one is out of range.
    pub fn check(&self) -> Result<()> {
        let Self { method, polar, nominal, angles, filter, constant_space, .. } = *self;
        refuse(&[
            (
                constant_space && method.is_some_and(|method| method != Method::MinimumZone),
                "`constant_space` gives only the minimum zone; drop it, or drop `method`",
            ),
            (
                constant_space && polar,
                "`constant_space` cannot hold the points that `polar` makes; drop it, or give a file of x and y",
            ),
            (
                constant_space && filter.is_some(),
                "`constant_space` cannot hold the profile that `filter` makes; drop one of them",
            ),
            (
                !polar && nominal.is_some(),
                "`nominal` is for a trace of angles and readings; pass `polar` too",
            ),
            (
                !polar && angles.is_some(),
                "`angles` is for a trace of angles and readings; pass `polar` too",
            ),
            (
                polar && self.plane.is_some(),
                "a `polar` trace lies in one plane already; drop `plane`",
            ),
            (
                self.nominal_unit.is_some_and(|unit| unit.nanometres().is_none()),
                "`nominal` takes a length",
            ),
            (!nominal.is_none_or(is_positive), "`nominal` takes a number above zero"),
        ])?;
        self.common.check()
    }
}
