//! Signs that the columns which were found are not all that a table means to say.

use super::columns::{Columns, Sample, cells};
use super::names::{self, Role};
use crate::read::builder::Builder;
use crate::read::fault::Fault;

impl Columns {
    /// An angle may be spread over columns, or have its hemisphere in the header. Alone it is no place.
    pub(super) fn expect_whole_angles(&self, rows: &Sample<'_>) -> Result<(), Fault> {
        let is_unsigned = |column| {
            cells(rows, column).all(|cell| {
                cell.starts_with(|first: char| first.is_ascii_digit())
                    && !cell.ends_with(char::is_alphabetic)
            })
        };
        let axes =
            [(self.coordinates[0], ["E", "W"], "west"), (self.coordinates[1], ["N", "S"], "south")];
        let have_sides = axes
            .iter()
            .all(|(column, sides, _)| cells(rows, column + 1).all(|cell| sides.contains(&cell)));
        for (column, [positive, negative], way) in axes {
            let next = self.meaning(column + 1).filter(|next| Some(next.role) == self.role(column));
            let is_whole = cells(rows, column).all(|cell| !cell.contains(['.', ',']));
            let has_minutes = is_whole
                && next.is_some_and(|next| next.qualifier.contains("min") || next.qualifier == "s");
            let has_side = have_sides && cells(rows, column + 1).any(|cell| cell == negative);
            let [own, next] = [column, column + 1].map(|column| self.describe(column));
            if has_minutes || (has_side && is_unsigned(column)) {
                return Err(Fault::new(format_args!(
                    "{own} seems to go on in {next}; join them, as in 52°30'12\"S, or give signed degrees"
                )));
            }
            let says = |words: &[&str]| names::has_word(&self.title(column), words);
            if says(&[&negative.to_lowercase(), way])
                && !says(&[&positive.to_lowercase(), "east", "north"])
                && is_unsigned(column)
            {
                return Err(Fault::new(format_args!(
                    "{own} counts to the {way}; give it a minus sign, or confirm it with `columns`"
                )));
            }
        }
        Ok(())
    }

    pub(super) fn expect_one_unit(&self, builder: &Builder<'_>) -> Result<(), Fault> {
        let all = self.coordinates.iter().filter(|_| !builder.options.polar);
        let units: Vec<_> =
            all.filter_map(|&column| Some((self.describe(column), self.unit(column)?))).collect();
        let odd = units.iter().find(|(_, unit)| unit.turn().is_some_and(|turn| turn != 360.0));
        if let Some((column, unit)) = odd.filter(|_| builder.layer.crs.is_geographic()) {
            return Err(Fault::new(format_args!("{column} is in {unit}; convert it to degrees")));
        }
        let lengths: Vec<_> =
            units.iter().filter(|(_, unit)| unit.nanometres().is_some()).collect();
        match lengths.windows(2).find(|pair| pair[0].1 != pair[1].1) {
            Some([(first, own), (second, other)]) => Err(Fault::new(format_args!(
                "{first} is in {own}, but {second} is in {other}; convert one of them"
            ))),
            _ => Ok(()),
        }
    }

    /// A measuring machine's report may list nominal places, or the hits of several features.
    pub(super) fn check_report(
        &self,
        found: &[usize],
        rows: &Sample<'_>,
        builder: &mut Builder<'_>,
    ) -> Result<(), Fault> {
        const MEASURED: [&str; 7] = ["act", "xact", "actl", "actual", "meas", "measured", "ist"];
        const NOMINAL: [&str; 8] =
            ["nom", "nominal", "theo", "theoretical", "soll", "dev", "deviation", "abweichung"];
        let says = |column: usize, words: &[&str]| names::has_word(&self.title(column), words);
        let own = self.describe(found[0]);
        if !says(found[0], &MEASURED) {
            if let Some(other) = (0..self.width)
                .find(|&column| self.role(column) == Some(Role::X) && says(column, &MEASURED))
            {
                return Err(Fault::new(format_args!(
                    "{own} may be nominal, since there is {} too; choose with `columns`",
                    self.describe(other)
                )));
            }
            if (0..self.width).any(|column| says(column, &NOMINAL)) {
                builder.warn(format!("{own} and those with it are taken as measured places, with no deviation added; pass `columns` to confirm or to change that"));
            }
        }
        let is_label = |&column: &usize| {
            ["feature", "element", "merkmal"]
                .iter()
                .any(|name| self.title(column).eq_ignore_ascii_case(name))
        };
        for column in (0..self.width).filter(is_label) {
            let labels: Vec<&str> = cells(rows, column).collect();
            // A label for each hit is no feature.
            if (2..=labels.len() / 3).contains(&labels.chunk_by(|a, b| a == b).count()) {
                builder.warn(format!(
                    "{} names several features, which are taken as one profile; give each a file",
                    self.describe(column)
                ));
            }
        }
        Ok(())
    }
}
