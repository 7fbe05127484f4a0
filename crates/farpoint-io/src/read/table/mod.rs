//! Tables, as spreadsheets and instruments save them.
//!
//! The first lines settle the [`dialect`], where the data starts, and the [`columns`]. After that
//! every line is either a site or an error: nothing that could be data is skipped.

mod attributes;
mod columns;
mod dialect;
mod header;
mod lines;
mod number;
mod search;

use super::builder::Builder;
use super::fault::Fault;
use super::source::Reader;
use crate::crs::Crs;
use attributes::Attributes;
use columns::Columns;
use dialect::{Dialect, Row};
use header::Preamble;
use lines::{Line, Lines};
use number::Numbers;

/// The layout is worked out from this many lines.
const SAMPLE_LINES: usize = 1000;

/// Once it has a few lines, the sample also ends at this size, since each of its fields is copied.
const SAMPLE_BYTES: usize = 1 << 20;

pub(super) fn read(reader: Reader<'_>, builder: &mut Builder<'_>) -> Result<(), Fault> {
    let mut lines = Lines::new(reader);
    let (mut sample, mut bytes, mut is_full) = (Vec::new(), 0, false);
    while !is_full && let Some((number, text)) = lines.next()? {
        sample.push(Line { number, text: text.to_vec() });
        bytes += text.len();
        is_full = sample.len() == SAMPLE_LINES || (sample.len() > 3 && bytes > SAMPLE_BYTES);
    }
    let dialect = Dialect::of(&sample);
    let Some(preamble) = Preamble::of(&sample, dialect)? else { return Ok(()) };
    let data = &sample[preamble.length..];
    let rows: Vec<Vec<String>> =
        data.iter().filter_map(|line| dialect.fields(&line.text)).collect();
    if rows.is_empty() && !is_full {
        return Ok(());
    }
    let columns = Columns::choose(&preamble, &rows, builder.options)?;
    let attributes = Attributes::choose(&columns, builder)?;
    if columns.in_degrees {
        builder.suggest(Crs::LONLAT);
    }
    let fields = rows
        .iter()
        .flat_map(|row| columns.coordinates.iter().filter_map(|&column| row.get(column)));
    let numbers =
        Numbers::new(builder.options.decimal, dialect == Dialect::Delimited(b';'), fields);
    let mut table = Table { row: Row::new(dialect), columns, attributes, numbers, count: 0 };

    for line in data {
        table.read_line(&line.text, builder).map_err(|problem| Fault::at(line.number, problem))?;
    }
    while let Some((number, text)) = lines.next()? {
        table.read_line(text, builder).map_err(|problem| Fault::at(number, problem))?;
    }
    table.attributes.finish(table.numbers.decimal(), builder);
    match preamble.count {
        Some((line, count)) if count != table.count => Err(Fault::at(
            line,
            format_args!(
                "this says that {count} rows follow, but {} do; correct it or remove it",
                table.count
            ),
        )),
        _ => Ok(()),
    }
}

struct Table {
    row: Row,
    columns: Columns,
    attributes: Attributes,
    numbers: Numbers,
    count: u64,
}

impl Table {
    #[inline]
    fn read_line(&mut self, line: &[u8], builder: &mut Builder<'_>) -> Result<(), String> {
        let Some(row) = self.row.split(line) else { return Ok(()) };
        let mut ends = [[0.0; 2]; 2];
        for (value, &column) in ends.as_flattened_mut().iter_mut().zip(&self.columns.coordinates) {
            match self.numbers.parse(row.get(column)) {
                Ok(number) => *value = number,
                Err(_) if row.is_comment() || self.columns.is_header(&row) => return Ok(()),
                Err(problem) => return Err(format!("{} {problem}", self.columns.describe(column))),
            }
        }
        if !self.columns.is_site(&row)? {
            return Ok(());
        }
        self.columns.check_width(&row)?;
        if let Some((column, level)) = self.columns.level
            && self.numbers.parse(row.get(column)) != Ok(level)
        {
            return Err(format!(
                "column {} is no longer constant; pick the plane with `columns`",
                column + 1
            ));
        }
        self.count += 1;
        builder.push(&ends[..self.columns.coordinates.len() / 2])?;
        self.attributes.push(&row, builder);
        Ok(())
    }
}
