//! Finds the coordinates of a table where the options do not name them: by the names of its columns, by
//! a column of geometries, or as its only numbers.

use super::columns::{Columns, Sample, cells};
use super::names::{self, Meaning, Role};
use super::number::is_coordinate;
use super::{angle, embedded};
use crate::read::builder::Builder;
use crate::read::fault::Fault;
use crate::unit::Unit;

pub(super) const PLANE: [Role; 2] = [Role::X, Role::Y];
pub(super) const GLOBE: [Role; 2] = [Role::Longitude, Role::Latitude];
pub(super) const POLAR: [Role; 2] = [Role::Angle, Role::Radius];

/// The ends that names may speak of: two for a segment, or none for a point.
const ENDS: [&[Option<u8>]; 5] =
    [&[Some(1), Some(2)], &[Some(0), Some(1)], &[Some(0), Some(2)], &[None, Some(2)], &[None]];

impl Columns {
    /// One column of geometries, two of a point and perhaps its height, or four of a segment.
    pub(super) fn guess(
        &mut self,
        rows: &Sample<'_>,
        counted: bool,
        builder: &mut Builder<'_>,
    ) -> Result<Vec<usize>, Fault> {
        let options = builder.options;
        if options.polar {
            return self.polar(rows, builder);
        }
        // A file with both has already been projected by someone who knew the right plane.
        let systems = if options.wants_degrees() { [GLOBE, PLANE] } else { [PLANE, GLOBE] };
        let mut named = self.plainly_named(&systems)?;
        if let Some(column) = self.geometry_column(rows, named.is_some())? {
            match &named {
                Some(named) if self.comes_before_geometry(named, column, rows, builder) => {}
                _ => return Ok(vec![column]),
            }
        }
        if named.is_none() {
            named = self.otherwise_named(&systems, rows, false)?;
        }
        if named.is_none() {
            named = self.otherwise_named(&systems, rows, true)?;
        }
        match named {
            Some(mut found) => {
                if options.heights {
                    self.check_report(&found, rows, builder)?;
                    found.extend(self.height_beside(&found));
                }
                Ok(found)
            }
            None if self.names_both(POLAR) => Err(Fault::new(
                "the columns are an angle and a radius; pass `polar` to roundness, or choose with `columns`",
            )),
            None => self.numeric(rows, counted, builder),
        }
    }

    /// Columns beside a point repeat it, and may say that it is in degrees. Beside a shape they are its
    /// middle, or its label's place. Unless the two agree, the user is told which is read.
    fn comes_before_geometry(
        &self,
        named: &[usize],
        column: usize,
        rows: &Sample<'_>,
        builder: &mut Builder<'_>,
    ) -> bool {
        let filled = rows
            .iter()
            .filter(|row| row.get(column).is_some_and(|cell| embedded::is_geometry(cell)));
        let points: Option<Vec<_>> =
            filled.take(20).map(|row| Some((row, embedded::point(&row[column])?))).collect();
        let is_repeated = |(row, point): &(&&Vec<String>, [f64; 2])| {
            // The columns may have fewer digits.
            let is_near = |axis: usize| {
                row.get(named[axis])
                    .and_then(|cell| cell.replace(',', ".").parse::<f64>().ok())
                    .is_none_or(|own| (own - point[axis]).abs() <= 1e-4 * own.abs().max(1.0))
            };
            is_near(0) && is_near(1)
        };
        if points.as_ref().is_some_and(|points| points.iter().all(is_repeated)) {
            return true;
        }
        let wants_a_plane = builder.options.crs.as_ref().is_some_and(|crs| !crs.is_geographic());
        let comes_first =
            points.is_some() && !(wants_a_plane && self.role(named[0]) == Some(Role::Longitude));
        let [read, other] = if comes_first { [named[0], column] } else { [column, named[0]] }
            .map(|it| self.describe(it));
        builder.warn(format!(
            "{read} is read, and not {other}, which says something else; choose with `columns`"
        ));
        comes_first
    }

    fn plainly_named(&self, systems: &[[Role; 2]]) -> Result<Option<Vec<usize>>, Fault> {
        systems.iter().find_map(|&roles| self.pair(roles, "").transpose()).transpose()
    }

    /// The only pair whose names have other words too, and are `tentative` or not. Its columns must hold numbers.
    fn otherwise_named(
        &self,
        systems: &[[Role; 2]],
        rows: &Sample<'_>,
        tentative: bool,
    ) -> Result<Option<Vec<usize>>, Fault> {
        let is_numeric = |&column: &usize| {
            rows.is_empty()
                || cells(rows, column)
                    .any(|cell| is_coordinate(cell) || angle::parse(cell).is_some())
        };
        let mut qualifiers: Vec<&str> = self
            .meanings
            .iter()
            .flatten()
            .filter(|it| it.is_tentative == tentative)
            .map(|it| &*it.qualifier)
            .collect();
        qualifiers.sort_unstable();
        qualifiers.dedup();
        for &roles in systems {
            let pairs = qualifiers
                .iter()
                .take(100)
                .filter_map(|qualifier| self.pair(roles, qualifier).transpose());
            let mut pairs: Vec<Vec<usize>> = pairs.collect::<Result<_, _>>()?;
            pairs.retain(|pair| pair.iter().all(is_numeric));
            pairs.sort_unstable();
            let sure = |role| {
                self.with(move |it| it.role == role && !it.is_tentative)
                    .filter(is_numeric)
                    .collect::<Vec<_>>()
            };
            match (&pairs[..], &sure(roles[0])[..], &sure(roles[1])[..]) {
                ([only], ..) => return Ok(Some(only.clone())),
                ([first, second, ..], ..) => {
                    let [first, second] = [first, second].map(|pair| {
                        format!("{:?} and {:?}", self.header[pair[0]], self.header[pair[1]])
                    });
                    return Err(Fault::new(format_args!(
                        "{first} are coordinates, and so are {second}; choose with `columns`"
                    )));
                }
                ([], &[x], &[y]) => return Ok(Some(vec![x, y])),
                _ => {}
            }
        }
        Ok(None)
    }

    /// The columns that have these roles and this qualifier.
    pub(super) fn pair(
        &self,
        roles: [Role; 2],
        qualifier: &str,
    ) -> Result<Option<Vec<usize>>, Fault> {
        for ends in ENDS {
            let wanted = ends.iter().flat_map(|&end| roles.map(|role| (role, end)));
            let columns = |wanted| {
                let mut all: Vec<usize> = self
                    .with(|it| (it.role, it.end) == wanted && it.qualifier == qualifier)
                    .collect();
                // Beside `lat`, a `lat_rad` is derived from it.
                let is_usual = |&column: &usize| self.unit(column) != Some(Unit::Radian);
                if all.iter().any(is_usual) {
                    all.retain(is_usual);
                }
                all
            };
            let found: Vec<Vec<usize>> = wanted.map(columns).collect();
            if found.iter().all(|columns| !columns.is_empty()) {
                let Some(twice) = found.iter().find(|columns| columns.len() > 1) else {
                    return Ok(Some(found.concat()));
                };
                let [a, b] = [0, 1].map(|i| &self.header[twice[i]]);
                return Err(Fault::new(format_args!(
                    "{a:?} and {b:?} name the same coordinate; choose with `columns`"
                )));
            }
        }
        Ok(None)
    }

    fn with(&self, is_wanted: impl Fn(&Meaning) -> bool) -> impl Iterator<Item = usize> {
        (0..self.header.len()).filter(move |&column| self.meaning(column).is_some_and(&is_wanted))
    }

    pub(super) fn names_both(&self, roles: [Role; 2]) -> bool {
        roles
            .iter()
            .all(|&role| self.with(|it| it.role == role && !it.is_tentative).next().is_some())
    }

    /// The z that goes with x and y, or else a height.
    fn height_beside(&self, found: &[usize]) -> Option<usize> {
        let own = self.meaning(found[0]).filter(|own| found.len() == 2 && own.role == Role::X)?;
        let with = |qualifier: &str| {
            self.with(|it| it.role == Role::Z && it.qualifier == qualifier).next()
        };
        with(&own.qualifier).or_else(|| with(names::OTHER_WORD))
    }

    /// Of several, the one that GIS programs would have written, unless `others` can stand in.
    fn geometry_column(&self, rows: &Sample<'_>, has_others: bool) -> Result<Option<usize>, Fault> {
        const USUAL: [&str; 6] = ["geometry", "geom", "the_geom", "wkt", "wkb_geometry", "shape"];
        let mut found: Vec<usize> = (0..self.width)
            .filter(|&column| cells(rows, column).any(embedded::is_geometry))
            .collect();
        let is_usual = |&column: &usize| {
            USUAL.iter().any(|name| self.title(column).eq_ignore_ascii_case(name))
        };
        if found.iter().any(is_usual) {
            found.retain(is_usual);
        }
        match found[..] {
            [first, second, ..] if !has_others => Err(Fault::new(format_args!(
                "{} and {} both hold geometries; choose one with `columns`",
                self.describe(first),
                self.describe(second)
            ))),
            _ => Ok(found.first().copied()),
        }
    }

    pub(super) fn numeric_columns(&self, rows: &Sample<'_>) -> Vec<usize> {
        let is_label = |column: usize| {
            self.is_plainly(column, Role::Name) || self.is_plainly(column, Role::Id)
        };
        let is_numeric = |&column: &usize| {
            !is_label(column) && (self.width == 2 || cells(rows, column).any(is_coordinate))
        };
        let mut numeric: Vec<usize> = (0..self.width).filter(is_numeric).collect();
        // R and pandas give the labels of the rows no name.
        if numeric.len() == 3
            && numeric[0] == 0
            && self.header.first().is_some_and(String::is_empty)
        {
            numeric.remove(0);
        }
        numeric
    }

    /// The only two columns of numbers. Below a count there may be three, if one is constant or a height.
    fn numeric(
        &mut self,
        rows: &Sample<'_>,
        counted: bool,
        builder: &mut Builder<'_>,
    ) -> Result<Vec<usize>, Fault> {
        let mut numeric = self.numeric_columns(rows);
        if counted && numeric.len() == 3 {
            if builder.options.heights {
                return Ok(numeric);
            }
            let level = |&column: &usize| {
                let mut values = cells(rows, column).map(|cell| cell.parse::<f64>().ok());
                let first = values.next()??;
                values.all(|value| value == Some(first)).then_some((column, first))
            };
            self.level = numeric.iter().rev().find_map(level);
            numeric.retain(|&column| self.level.is_none_or(|(level, _)| level != column));
        }
        if let [first, second] = numeric[..] {
            // One column that is named as a coordinate still says which is which.
            let is_swapped = matches!(self.role(first), Some(Role::Y | Role::Latitude))
                || matches!(self.role(second), Some(Role::X | Role::Longitude));
            let is_swapped = is_swapped
                && self.role(first) != self.role(second)
                && self.role(second) != Some(Role::Z);
            let angle = |column| angle::first_evident(cells(rows, column));
            match [first, second].map(|column| angle(column).map(|angle| angle.role)) {
                [Some(Some(own)), Some(Some(other))] if own != other => return Ok(numeric),
                [None, None] if !is_swapped => {
                    return Ok(self.taken_as(numeric, "x and y", builder));
                }
                _ => {}
            }
        }
        Err(Fault::new(format_args!(
            "{}, and no header says which are x and y; say so, as in `columns` 1,2{}",
            holding(numeric.len()),
            if builder.options.heights && numeric.len() > 2 { " or 1,2,3" } else { "" }
        )))
    }

    /// Two columns whose names, if they have any, say nothing that is understood.
    pub(super) fn taken_as(
        &self,
        pair: Vec<usize>,
        meaning: &str,
        builder: &mut Builder<'_>,
    ) -> Vec<usize> {
        if pair.iter().all(|&column| self.header.get(column).is_some_and(|name| !name.is_empty())) {
            let [first, second] = [0, 1].map(|place| &self.header[pair[place]]);
            builder.warn(format!("{first:?} and {second:?} are taken as {meaning}, in that order; pass `columns` to confirm or to change that"));
        }
        pair
    }
}

pub(super) fn holding(count: usize) -> String {
    match count {
        0 | 1 => "there is no pair of numeric columns and no WKT".into(),
        _ => format!("{count} columns hold numbers"),
    }
}
