//! Whether two definitions mean the same.

use super::definition::{Definition, Space, is_apart};
use super::method::Method;
use super::parameter::{Parameter, squashed};

impl Definition {
    /// Whether something that both state is different. Programs spell names as they please, so of a
    /// datum only the ellipsoid counts.
    pub(super) fn differs_from(&self, other: &Self) -> bool {
        let sizes = |it: &Self| {
            let unit = if it.space == Space::Geographic { &it.angle_unit } else { &it.length_unit };
            [it.ellipsoid.1, it.inverse_flattening, it.meridian.1, unit.1]
        };
        let family = |it: &Self| {
            Method::of(it).map_or_else(|| squashed(&it.method), |method| method.family.into())
        };
        self.space != other.space
            || sizes(self).into_iter().zip(sizes(other)).any(|(own, other)| is_apart(own, other))
            || family(self) != family(other)
            || Parameter::ALL.into_iter().any(|parameter| {
                let values = self.comparable(parameter).zip(other.comparable(parameter));
                values.is_some_and(|(own, other)| is_apart(own, other))
            })
    }

    /// Two standard parallels may come in either order, and a direction may be counted either way.
    fn comparable(&self, parameter: Parameter) -> Option<f64> {
        let both = self.value(Parameter::FirstParallel).zip(self.value(Parameter::SecondParallel));
        match (parameter, both) {
            (Parameter::FirstParallel, Some((first, second))) => Some(first.min(second)),
            (Parameter::SecondParallel, Some((first, second))) => Some(first.max(second)),
            (Parameter::Azimuth | Parameter::Skew, _) => {
                self.value(parameter).map(|it| it.rem_euclid(360.0))
            }
            _ => self.value(parameter),
        }
    }
}
