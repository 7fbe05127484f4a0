//! Rows that have types but no geometry, as JSON records and plain Parquet do. Their coordinates are
//! found as in any other table.

use super::columns::Columns;
use super::number::{Numbers, is_missing};
use super::{SAMPLE_LINES, embedded};
use crate::column::Column;
use crate::read::builder::Builder;
use crate::read::fault::Fault;
use crate::read::properties::Properties;
use crate::value::Value;

/// Makes features of so many rows. The columns that are not coordinates become their attributes.
pub(in crate::read) fn locate(
    mut properties: Properties,
    rows: usize,
    builder: &mut Builder<'_>,
) -> Result<(), Fault> {
    if rows == 0 {
        return Ok(());
    }
    let all = &properties.columns;
    let header: Vec<String> = all.iter().map(|column| column.name().into()).collect();
    let sample = (0..rows.min(SAMPLE_LINES))
        .map(|row| all.iter().map(|column| column.text(row).into()).collect());
    let sample: Vec<Vec<String>> = sample.collect();
    let columns = Columns::choose(header, false, &sample, builder)?;
    let mut numbers = columns.numbers(&sample, builder.options.decimal, false);

    let mut kept = Vec::new();
    for row in 0..rows {
        let in_row = |problem: String| Fault::new(format_args!("record {row}: {problem}"));
        if push(row, all, &columns, &mut numbers, builder).map_err(in_row)? {
            kept.push(row);
        }
    }
    columns.finish(builder);
    let attributes = std::mem::take(&mut properties.columns).into_iter().enumerate();
    properties.columns = attributes
        .filter(|(place, _)| !columns.is_used(*place))
        .map(|(_, column)| column)
        .collect();
    if kept.len() < rows {
        properties
            .columns
            .iter_mut()
            .chain(&mut properties.ids)
            .for_each(|column| *column = column.select(&kept));
    }
    properties.finish(false, builder)
}

/// Says whether the row was kept.
fn push(
    row: usize,
    all: &[Column],
    columns: &Columns,
    numbers: &mut Numbers,
    builder: &mut Builder<'_>,
) -> Result<bool, String> {
    if let Some(column) = columns.geometry {
        return embedded::push(&all[column].get(row), builder).map(|()| true);
    }
    let mut ends = [[0.0; 2]; 2];
    for (axis, (value, &column)) in
        ends.as_flattened_mut().iter_mut().zip(&columns.coordinates).enumerate()
    {
        let (cell, text) = (all[column].get(row), || all[column].text(row));
        let number = cell.as_f64().filter(|number| number.is_finite());
        *value = match number.map_or_else(|| numbers.parse(text().as_bytes(), axis), Ok) {
            Ok(number) => number,
            Err(_) if builder.options.skip_missing && is_missing(text().as_bytes()) => {
                builder.layer.skip();
                return Ok(false);
            }
            Err(problem) => return Err(format!("{} {problem}", columns.describe(column))),
        };
    }
    builder.push(&ends[..columns.coordinates.len() / 2])?;
    if let Some(column) = columns.height {
        let height = match all[column].get(row) {
            Value::Text(text) => numbers.parse_plain(text.as_bytes()).ok(),
            other => other.as_f64(),
        };
        builder.heights.push(height.map(|z| z * columns.height_scale));
    }
    Ok(true)
}
