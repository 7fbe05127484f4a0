//! What comes before the data: titles, comments, a count, a header and its units.

use super::checks::is_row;
use super::dialect::{Dialect, is_comment};
use super::embedded::is_geometry;
use super::lines::Line;
use super::names::{Role, meaning};
use super::number::{is_coordinate, is_missing, is_number};
use crate::read::builder::Builder;
use crate::read::fault::Fault;
use crate::unit::Unit;

/// The place of a line in the sample, and its fields.
type Split = (usize, Vec<String>);

pub(super) struct Preamble {
    /// The number of sample lines before the data.
    pub(super) length: usize,
    /// The names of the columns, or none.
    pub(super) header: Vec<String>,
    /// A line that holds only the number of rows, and that number.
    pub(super) count: Option<(u64, u64)>,
}

impl Preamble {
    /// `None` if the file is blank.
    pub(super) fn of(
        sample: &[Line],
        dialect: Dialect,
        builder: &mut Builder<'_>,
    ) -> Result<Option<Self>, Fault> {
        let lines = sample.iter().enumerate().filter(|(_, line)| is_row(&line.text));
        let split = |(index, line): (usize, &Line)| Some((index, names(&line.text, dialect)?));
        let rows: Vec<Split> = lines.filter_map(split).collect();
        let plain: Vec<&Split> =
            rows.iter().filter(|(index, _)| !is_comment(&sample[*index].text)).collect();
        let mut preamble = match Self::named(sample, &rows) {
            Some(named) => named,
            None => match Self::unnamed(sample, &plain, dialect, builder)? {
                Some(unnamed) => unnamed,
                None => return Ok(None),
            },
        };
        let data = &plain[plain.partition_point(|(index, _)| *index < preamble.length)..];
        let has_none = preamble.header.first().is_some_and(|name| !name.is_empty());
        if has_none && has_row_names(preamble.header.len(), data, sample, dialect) {
            preamble.header.insert(0, String::new());
        }
        Ok(Some(preamble))
    }

    /// What ends with a header that names coordinates.
    fn named(sample: &[Line], rows: &[Split]) -> Option<Self> {
        let comment = |index: usize| is_comment(&sample[index].text);
        let first_data =
            rows.iter().position(|(index, fields)| !comment(*index) && numbers(fields) >= 2);
        let is_header = |row: usize, is_plain: bool| {
            let (index, fields) = &rows[row];
            let later = || rows[row + 1..].iter().find(|(later, _)| !comment(*later));
            let fits = || later().is_none_or(|(_, next)| next.len() == fields.len());
            names_coordinates(fields, is_plain) && (!comment(*index) || fits())
        };
        // A title may hold numbers too, but it does not come after a header that names coordinates.
        // Names that are less than plain could be words of the data, so they must come before it.
        let plain = (0..rows.len()).rfind(|&row| is_header(row, true));
        let is_early = |row: usize| numbers(&rows[row].1) == 0 && is_header(row, false);
        let last = plain.or_else(|| {
            (0..first_data.unwrap_or(rows.len())).find(|&row| {
                is_early(row)
                    && rows.last().is_some_and(|last| last.1.len().abs_diff(rows[row].1.len()) <= 1)
            })
        })?;
        let row = rows.iter().position(|(_, fields)| *fields == rows[last].1)?;
        let is_numeric =
            |(index, fields): &&Split| !comment(*index) && numbers(fields) == fields.len();
        if rows[..row].iter().filter(is_numeric).count() > 1
            || (comment(rows[row].0) && first_data.is_some_and(|data| row >= data))
        {
            return None;
        }
        let (index, mut header) = rows[row].clone();
        let units =
            rows.get(row + 1).filter(|(_, fields)| fields.iter().all(|field| is_unit(field)));
        if let Some((_, units)) = units {
            add_units(&mut header, units);
        }
        Some(Self { length: units.map_or(index, |units| units.0) + 1, header, count: None })
    }

    /// What comes before the first row of numbers.
    fn unnamed(
        sample: &[Line],
        rows: &[&Split],
        dialect: Dialect,
        builder: &mut Builder<'_>,
    ) -> Result<Option<Self>, Fault> {
        let Some(mut start) = rows.iter().position(|(_, fields)| numbers(fields) >= 2) else {
            return match rows.iter().find(|(_, fields)| numbers(fields) > 0).or(rows.get(1)) {
                Some((index, _)) => Err(Fault::at(
                    sample[*index].number,
                    "there are not two numbers; give x and y, as in 1.5,2",
                )),
                None => Ok(None),
            };
        };
        // A title such as "Run 3 of 5" has words and another width than the data. Blank-separated, it may be this row.
        let width = rows[start..]
            .iter()
            .rfind(|(_, fields)| numbers(fields) >= 2)
            .map_or(0, |(_, fields)| fields.len());
        let is_title =
            |fields: &[String]| fields.len() != width && fields.len() > numbers(fields) + 1;
        start += rows[start..]
            .iter()
            .take_while(|(_, fields)| is_title(fields) || numbers(fields) == 0)
            .count();
        // A row of the same width with a number in it is faulty data, to be refused rather than skipped.
        // So is one under a header that has nothing where the data has its numbers.
        let is_blank = |row: usize| {
            let pairs = rows[row].1.iter().zip(&rows[start].1);
            row > 0
                && rows[row - 1].1.len() == width
                && pairs
                    .filter(|(_, data)| numbers(std::slice::from_ref(data)) > 0)
                    .all(|(own, _)| is_missing(own.as_bytes()))
        };
        let is_faulty =
            |row: usize| numbers(&rows[row].1) > 0 && (dialect != Dialect::Blanks || width == 2);
        let blanks =
            (0..start).rev().take_while(|&row| rows[row].1.len() == width && is_blank(row)).count();
        start = (0..start)
            .find(|&row| rows[row].1.len() == width && is_faulty(row))
            .unwrap_or(start)
            .min(start - blanks);

        let mut preamble = Self { length: rows[start].0, header: Vec::new(), count: None };
        match rows[..start] {
            [.., (index, fields)] if fields.len() == 1 && is_number(&fields[0]) => {
                let line = sample[*index].number;
                let count = fields[0]
                    .parse()
                    .map_err(|_| Fault::at(line, "there is only one number; give x and y"))?;
                preamble.count = Some((line, count));
            }
            [.., (_, names), (_, units)]
                if names.len() == width && units.iter().all(|field| is_unit(field)) =>
            {
                preamble.header.clone_from(names);
                add_units(&mut preamble.header, units);
            }
            [.., (_, fields)]
                if fields.len() == width
                    || has_row_names(fields.len(), &rows[start..], sample, dialect) =>
            {
                preamble.header.clone_from(fields);
            }
            _ if is_numeric_header(&rows[start..], builder)
                .map_err(|problem| Fault::at(sample[rows[start].0].number, problem))? =>
            {
                // Numbers as names would be taken for positions.
                (preamble.length, preamble.header) =
                    (preamble.length + 1, vec![String::new(); width]);
            }
            _ => {}
        }
        Ok(Some(preamble))
    }
}

/// How many coordinates some fields hold. A geometry counts as two.
fn numbers(fields: &[String]) -> usize {
    fields
        .iter()
        .map(|field| if is_geometry(field) { 2 } else { is_coordinate(field).into() })
        .sum()
}

/// Whether the first of some rows is a header. pandas calls columns that have no names 0 and 1.
fn is_numeric_header(rows: &[&Split], builder: &mut Builder<'_>) -> Result<bool, &'static str> {
    let [(_, first), rest @ ..] = rows else { return Ok(false) };
    let has_index = first[0].is_empty();
    let is_count = first[usize::from(has_index)..]
        .iter()
        .zip(0..)
        .all(|(name, place)| *name == place.to_string());
    if let Some(known) = builder
        .options
        .header
        .or((!is_count || has_index || rest.len() < 2).then_some(is_count && has_index))
    {
        return Ok(known);
    }
    // It writes every float with a fraction, and a site is seldom far from all others.
    let fields = || rest.iter().flat_map(|(_, fields)| fields);
    let are_floats = fields().all(|field| field.contains(['.', ',', 'e']));
    let is_apart = |column: usize| {
        let values = rest.iter().filter_map(|(_, fields)| fields.get(column)?.parse::<f64>().ok());
        let (low, high) = values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| {
            (low.min(value), high.max(value))
        });
        low < high && (column as f64 - low.midpoint(high)).abs() > 2.0 * (high - low)
    };
    if are_floats || (is_apart(0) && is_apart(1)) {
        return Err(
            "this may be a site, or the header that pandas writes; pass `header` yes or `header` no",
        );
    }
    builder.warn("the first row, 0 and 1, is taken as a site; if it is the header that pandas writes, pass `header` yes");
    Ok(false)
}

/// Whether each row has a label before the columns that a header of this `width` names, as R writes.
fn has_row_names(width: usize, rows: &[&Split], sample: &[Line], dialect: Dialect) -> bool {
    // Among commas, a first field of text is more likely to have a comma left unquoted after it.
    let is_label = |field: &str| {
        dialect != Dialect::Delimited(b',') || field.bytes().all(|byte| byte.is_ascii_digit())
    };
    let is_quoted =
        |(index, fields): &&Split| sample[*index].text.starts_with(b"\"") && is_label(&fields[0]);
    let are_counted = || {
        matches!(dialect, Dialect::Blanks | Dialect::Delimited(b'\t'))
            && rows.len() > 2
            && rows.iter().zip(1..).all(|((_, fields), number)| fields[0] == number.to_string())
    };
    width > 0
        && !rows.is_empty()
        && rows.iter().all(|(_, fields)| fields.len() == width + 1)
        && (rows.iter().all(is_quoted) || are_counted())
}

/// Puts a line of units into the names. If it is shorter, it is for the last of them.
fn add_units(header: &mut [String], units: &[String]) {
    let skipped = header.len().saturating_sub(units.len());
    for (name, unit) in header[skipped..].iter_mut().zip(units) {
        if let Some(unit) = Unit::named(bare_unit(unit)) {
            *name += &format!(" [{unit}]");
        }
    }
}

/// The fields of a line that may be a header: without a comment mark, and with `X [mm]` in one piece.
fn names(line: &[u8], dialect: Dialect) -> Option<Vec<String>> {
    let marks = line.iter().take_while(|byte| is_comment(line) && b"#%/ ".contains(byte)).count();
    let mut fields = dialect.fields(&line[marks..])?;
    if dialect == Dialect::Blanks {
        fields.truncate(
            fields
                .iter()
                .skip(2)
                .position(|field| field == "#")
                .map_or(usize::MAX, |place| place + 2),
        );
        fields.dedup_by(|unit, name| {
            let belongs = unit.starts_with(['[', '('])
                && !name.contains(['[', '('])
                && !is_unit(name)
                && !is_number(name);
            if belongs {
                *name = format!("{name} {unit}");
            }
            belongs
        });
    }
    Some(fields)
}

/// Whether fields name both of a pair of coordinates, in words that are `plain` or in any.
fn names_coordinates(fields: &[String], is_plain: bool) -> bool {
    let meanings =
        fields.iter().filter(|field| field.len() < 100).filter_map(|field| meaning(field));
    let roles: Vec<Role> =
        meanings.filter(|it| !is_plain || it.qualifier.is_empty()).map(|it| it.role).collect();
    let pairs =
        [[Role::X, Role::Y], [Role::Longitude, Role::Latitude], [Role::Angle, Role::Radius]];
    pairs.iter().any(|pair| pair.iter().all(|role| roles.contains(role)))
}

/// A field of a line of units or of dashes.
fn is_unit(field: &str) -> bool {
    bare_unit(field).is_empty() || Unit::named(bare_unit(field)).is_some()
}

fn bare_unit(field: &str) -> &str {
    field.trim_matches(['[', ']', '(', ')', '-', '='])
}
