//! Tables, as spreadsheets and instruments save them.
//!
//! The first lines settle the [`dialect`], where the data starts, and the [`columns`]. After that
//! every line is either a site or an error: nothing that could be data is skipped.

mod angle;
mod attributes;
mod bare;
mod checks;
mod columns;
mod dialect;
mod doubts;
mod embedded;
mod guess;
mod header;
mod lines;
mod listing;
mod names;
mod number;
mod polar;
mod search;
mod typed;

use super::builder::Builder;
use super::fault::Fault;
use super::reader::Reader;
use super::text::decode;
use attributes::Attributes;
use checks::{footer, is_row, is_rule};
use columns::Columns;
use dialect::{Dialect, Fields, Row, is_comment};
use header::Preamble;
use lines::{Line, Lines};
use number::{Numbers, is_missing};
pub(super) use typed::locate;

/// The layout is worked out from this many lines.
const SAMPLE_LINES: usize = 1000;

/// Once it has a few lines, the sample also ends at this size, since each of its fields is copied.
const SAMPLE_BYTES: usize = 1 << 20;

pub(super) fn read(reader: Reader<'_>, builder: &mut Builder<'_>) -> Result<(), Fault> {
    read_lines(reader, false, builder)
}

/// Reads cells with tabs between them, of which just those that are text have quotes.
#[cfg(feature = "xlsx")]
pub(super) fn read_sheet(reader: Reader<'_>, builder: &mut Builder<'_>) -> Result<(), Fault> {
    read_lines(reader, true, builder)
}

fn read_lines(reader: Reader<'_>, is_sheet: bool, builder: &mut Builder<'_>) -> Result<(), Fault> {
    let mut lines = Lines::new(reader, is_sheet);
    let (mut sample, mut bytes, mut lead, mut is_full) = (Vec::new(), 0, 0, false);
    while !is_full && let Some((number, text)) = lines.next()? {
        // The comments at the top tell nothing of the rows, however many they are.
        lead +=
            usize::from(lead == sample.len() && (is_comment(text) || text.trim_ascii().is_empty()));
        sample.push(Line { number, text: text.to_vec() });
        bytes += text.len() + 1;
        is_full = sample.len() - lead == SAMPLE_LINES || (sample.len() > 3 && bytes > SAMPLE_BYTES);
    }
    if !is_sheet && builder.options.columns.is_empty() && listing::is_listing(&sample) {
        return listing::read(&sample, lines, builder);
    }
    let dialect = if is_sheet { Dialect::Delimited(b'\t') } else { Dialect::of(&sample) };
    let Some(Preamble { length, header, count }) = Preamble::of(&sample, dialect, builder)? else {
        while let Some((number, text)) = lines.next()? {
            if !is_comment(text) && dialect.fields(text).is_some() {
                return Err(Fault::at(
                    number,
                    "too many lines come before this first row; remove them",
                ));
            }
        }
        return Ok(());
    };
    let data = &sample[length..];
    let rows = data.iter().filter(|line| is_row(&line.text));
    let rows: Vec<Vec<String>> = rows.filter_map(|line| dialect.fields(&line.text)).collect();
    if rows.is_empty() && !is_full {
        return Ok(());
    }
    let columns = Columns::choose(header, count.is_some(), &rows, builder)?;
    let attributes = Attributes::choose(&columns, is_sheet, builder)?;
    let numbers =
        columns.numbers(&rows, builder.options.decimal, dialect == Dialect::Delimited(b';'));
    let mut table = Table {
        row: Row::new(dialect),
        rows: Rows { columns, attributes, numbers, count: 0, counted: 0 },
    };

    for line in data {
        table.read_line(&line.text, builder).map_err(|problem| Fault::at(line.number, problem))?;
    }
    let bare = table.rows.bare_delimiter(dialect);
    while let Some((number, text)) = lines.next()? {
        table.read_line(text, builder).map_err(|problem| Fault::at(number, problem))?;
        bare.map_or(Ok(()), |delimiter| table.rows.read_bare(&mut lines, delimiter, builder))?;
    }
    let Rows { columns, attributes, numbers, count: found, .. } = table.rows;
    columns.finish(builder);
    let decimal = if is_sheet { '.' } else { numbers.decimal() };
    attributes.finish(decimal, builder);
    match count {
        Some((line, count)) if count != found => Err(Fault::at(
            line,
            format_args!(
                "this says that {count} rows follow, but {found} do; correct it or remove it"
            ),
        )),
        _ => Ok(()),
    }
}

struct Table {
    row: Row,
    rows: Rows,
}

struct Rows {
    columns: Columns,
    attributes: Attributes,
    numbers: Numbers,
    count: u64,
    /// How many rows the footers so far account for.
    counted: u64,
}

impl Table {
    #[inline]
    fn read_line(&mut self, line: &[u8], builder: &mut Builder<'_>) -> Result<(), String> {
        match self.row.split(line) {
            Some(row) if self.rows.columns.geometry.is_some() => {
                self.rows.read_geometry(&row, line, builder)
            }
            Some(row) => self.rows.read_coordinates(&row, line, builder),
            // That is how a table of one column writes a row with no geometry.
            None if line == b"\"\"" && self.rows.columns.geometry.is_some() => {
                builder.push_geometry(None).map(|()| self.rows.attributes.push_blank(builder))
            }
            // Separators with nothing between them are how a data frame writes a row of missing values.
            None if builder.options.skip_missing
                && line.iter().any(|byte| b",;\t".contains(byte)) =>
            {
                self.rows.skip(builder);
                Ok(())
            }
            None => Ok(()),
        }
    }
}

impl Rows {
    #[inline]
    fn read_coordinates(
        &mut self,
        row: &Fields<'_>,
        line: &[u8],
        builder: &mut Builder<'_>,
    ) -> Result<(), String> {
        let mut ends = [[0.0; 2]; 2];
        for (axis, (value, &column)) in
            ends.as_flattened_mut().iter_mut().zip(&self.columns.coordinates).enumerate()
        {
            match self.numbers.parse(row.get(column), axis) {
                Ok(number) => *value = number,
                Err(problem) => return self.read_unusual(row, line, column, &problem, builder),
            }
        }
        if !self.columns.is_site(row)? {
            return Ok(());
        }
        self.columns.check_width(row)?;
        if let Some((column, level)) = self.columns.level
            && self.numbers.parse_plain(row.get(column)) != Ok(level)
        {
            return Err(format!(
                "column {} is no longer constant; pick the plane with `columns`",
                column + 1
            ));
        }
        self.count += 1;
        builder.push(&ends[..self.columns.coordinates.len() / 2])?;
        if let Some(column) = self.columns.height {
            builder.heights.push(
                self.numbers
                    .parse_plain(row.get(column))
                    .ok()
                    .map(|z| z * self.columns.height_scale),
            );
        }
        self.attributes.push(row, builder);
        Ok(())
    }

    /// A line that has no number in a `column` of coordinates.
    #[cold]
    fn read_unusual(
        &mut self,
        row: &Fields<'_>,
        line: &[u8],
        column: usize,
        problem: &str,
        builder: &mut Builder<'_>,
    ) -> Result<(), String> {
        if self.is_furniture(row, line)? {
            Ok(())
        } else if builder.options.skip_missing && is_missing(row.get(column)) {
            self.columns.check_width(row).map(|()| self.skip(builder))
        } else {
            Err(format!("{} {problem}", self.columns.describe(column)))
        }
    }

    fn read_geometry(
        &mut self,
        row: &Fields<'_>,
        line: &[u8],
        builder: &mut Builder<'_>,
    ) -> Result<(), String> {
        let field = decode(row.get(self.columns.geometry.unwrap_or_default()));
        if !embedded::is_geometry(&field) && self.is_furniture(row, line)?
            || !self.columns.is_site(row)?
        {
            return Ok(());
        }
        self.columns.check_width(row)?;
        self.count += 1;
        embedded::push(&field.into(), builder)?;
        self.attributes.push(row, builder);
        Ok(())
    }

    /// Whether a line is a comment, a rule, the header again, or a footer that has the count right.
    fn is_furniture(&mut self, row: &Fields<'_>, line: &[u8]) -> Result<bool, String> {
        let Some(stated) = footer(line) else {
            return Ok(row.is_comment() || is_rule(line) || self.columns.is_header(row));
        };
        match self.count - std::mem::replace(&mut self.counted, self.count) {
            found if found == stated => Ok(true),
            found => Err(format!(
                "this says that there are {stated} rows, but there are {found}; correct it or remove it"
            )),
        }
    }

    fn skip(&mut self, builder: &mut Builder<'_>) {
        self.count += 1;
        builder.layer.skip();
    }
}
