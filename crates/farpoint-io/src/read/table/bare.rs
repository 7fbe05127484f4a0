//! Rows that are only coordinates. They are read straight from the text, with no search for their fields.

use super::Rows;
use super::dialect::Dialect;
use super::lines::Lines;
use crate::read::builder::Builder;
use crate::read::fault::Fault;

impl Rows {
    /// What parts the fields, if each column is a coordinate and nothing else.
    pub(super) fn bare_delimiter(&self, dialect: Dialect) -> Option<u8> {
        let (Dialect::Delimited(delimiter), columns) = (dialect, &self.columns) else {
            return None;
        };
        let is_bare = columns.coordinates.len() == columns.width
            && (0..columns.width).all(|column| columns.coordinates.contains(&column))
            && (columns.height, columns.geometry, columns.level) == (None, None, None)
            && self.attributes.is_empty();
        is_bare.then_some(delimiter)
    }

    /// Reads the lines that are at hand, up to one that is anything but plain numbers with single delimiters between them.
    #[inline]
    pub(super) fn read_bare(
        &mut self,
        lines: &mut Lines<'_>,
        delimiter: u8,
        builder: &mut Builder<'_>,
    ) -> Result<(), Fault> {
        let coordinates = &self.columns.coordinates[..];
        loop {
            let (number, mut rest) = lines.at_hand();
            let mut fields = [0.0; 4];
            for (column, field) in (1..=coordinates.len()).zip(&mut fields) {
                let Some((value, after)) = self.numbers.parse_start(rest) else { return Ok(()) };
                (*field, rest) = match (after, column == coordinates.len()) {
                    ([b'\n', after @ ..] | [b'\r', b'\n', after @ ..], true) => (value, after),
                    ([mark, after @ ..], false) if *mark == delimiter => (value, after),
                    _ => return Ok(()),
                };
            }
            lines.pass_line(rest.len());
            let mut ends = [[0.0; 2]; 2];
            for (value, &column) in ends.as_flattened_mut().iter_mut().zip(coordinates) {
                *value = fields[column];
            }
            self.count += 1;
            builder
                .push(&ends[..coordinates.len() / 2])
                .map_err(|problem| Fault::at(number, problem))?;
        }
    }
}
