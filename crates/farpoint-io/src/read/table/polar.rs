//! Finds the columns of a trace of angles and readings.

use super::columns::{Columns, Sample};
use super::guess::{GLOBE, PLANE, POLAR, holding};
use super::names::{self, Role};
use crate::read::builder::Builder;
use crate::read::fault::Fault;

const BOTH: &str = "the angle and the radius";

impl Columns {
    /// The angle and the radius, by their names or their units.
    pub(super) fn polar(
        &self,
        rows: &Sample<'_>,
        builder: &mut Builder<'_>,
    ) -> Result<Vec<usize>, Fault> {
        if let Some(named) = self.pair(POLAR, "")? {
            return Ok(named);
        }
        let numeric = self.numeric_columns(rows);
        let says = |words: &[&str]| {
            numeric.iter().find(|&&column| names::has_word(&self.title(column), words))
        };
        if let (Some(&column), 2) =
            (says(&["diameter", "dia", "diam", "durchmesser", "ø"]), numeric.len())
        {
            return Err(Fault::new(format_args!(
                "{} is a diameter, which says nothing of odd lobes; give the radius",
                self.describe(column)
            )));
        }
        let by_unit = |column: usize| {
            self.unit(column)
                .map(|unit| if unit.nanometres().is_some() { Role::Radius } else { Role::Angle })
        };
        let named = |role| {
            numeric
                .iter()
                .copied()
                .filter(|&column| self.role(column) == Some(role))
                .collect::<Vec<_>>()
        };
        let find = |role| match named(role) {
            none if none.is_empty() => {
                numeric.iter().copied().filter(|&column| by_unit(column) == Some(role)).collect()
            }
            some => some,
        };
        let other = |taken: usize| numeric[0] + numeric[1] - taken;
        match (&find(Role::Angle)[..], &find(Role::Radius)[..], numeric.len()) {
            ([], ..) if self.names_both(PLANE) || self.names_both(GLOBE) => Err(Fault::new(
                "the columns are named as x and y, not as an angle and a radius; drop `polar`, or choose with `columns`",
            )),
            (&[angle], &[radius], _) if angle != radius => Ok(vec![angle, radius]),
            (&[angle], [], 2) => Ok(self.taken_as(vec![angle, other(angle)], BOTH, builder)),
            ([], &[radius], 2) => Ok(self.taken_as(vec![other(radius), radius], BOTH, builder)),
            ([], [], 2) => Ok(self.taken_as(numeric, BOTH, builder)),
            _ => Err(Fault::new(format_args!(
                "{}, and no header says which are {BOTH}; say so, as in `columns` 1,2",
                holding(numeric.len())
            ))),
        }
    }
}
