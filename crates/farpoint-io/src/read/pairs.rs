//! A JSON list of pairs, and rows of bare numbers in general.

use std::fmt;
use std::io::BufReader;

use serde::de::{DeserializeSeed, Deserializer, Error, SeqAccess, Visitor};

use super::builder::Builder;
use super::fault::Fault;
use super::reader::Reader;

/// A row is held until it ends, so one that never does is refused before it fills the memory.
const MAX_ROW: usize = 1000;

/// Finds the site in a row of numbers that have no names.
pub(super) struct RowPicker {
    positions: Vec<usize>,
}

impl RowPicker {
    pub(super) fn new(builder: &Builder<'_>) -> Result<Self, Fault> {
        builder.expect_no_attributes()?;
        let position = |column: &String| column.trim().parse::<usize>().ok()?.checked_sub(1);
        let positions: Option<Vec<_>> = builder.options.columns.iter().map(position).collect();
        if builder.options.columns.len() == 1 {
            return Err(Fault::new("this format has only numbers; give two `columns`, or four"));
        }
        let unnamed =
            || Fault::new("the columns have no names; give `columns` as positions from 1");
        Ok(Self { positions: positions.ok_or_else(unnamed)? })
    }

    /// Whether a row is just x and y.
    pub(super) fn is_plain(&self) -> bool {
        self.positions.is_empty()
    }

    pub(super) fn push(&self, row: &[f64], builder: &mut Builder<'_>) -> Result<(), String> {
        let count = row.len();
        if self.is_plain() && count != 2 && !(count == 3 && builder.options.heights) {
            return Err(format!(
                "a row has {count} numbers, not 2; say which are the coordinates with `columns`"
            ));
        }
        let positions = if self.is_plain() { &[0, 1, 2][..count] } else { &self.positions };
        let mut ends = [[0.0; 2]; 2];
        for (value, &position) in ends.as_flattened_mut().iter_mut().zip(positions) {
            *value = *row
                .get(position)
                .ok_or_else(|| format!("a row has {count} numbers, too few for `columns`"))?;
        }
        let rows = builder.layer.len();
        builder.push(&ends[..positions.len() / 2])?;
        if positions.len() == 3 && builder.layer.len() > rows {
            builder.heights.push(Some(ends[1][0]));
        }
        Ok(())
    }
}

/// Reads `[[x, y], ...]` as it comes, without holding the text.
pub(super) fn read(reader: Reader<'_>, builder: &mut Builder<'_>) -> Result<(), Fault> {
    let picker = RowPicker::new(builder)?;
    let mut parser =
        serde_json::Deserializer::from_reader(BufReader::with_capacity(1 << 16, reader));
    let parsed = parser.deserialize_seq(Rows(|row: &[f64]| picker.push(row, builder)));
    parsed
        .and_then(|()| parser.end())
        .map_err(|error| Fault::in_json(&error, "write [[x, y], ...] with finite numbers"))
}

struct Rows<F>(F);

impl<'de, F: FnMut(&[f64]) -> Result<(), String>> Visitor<'de> for Rows<F> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a list of pairs")
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut rows: A) -> Result<(), A::Error> {
        let mut row = Vec::new();
        while rows.next_element_seed(Numbers { row: &mut row, depth: 0 })?.is_some() {
            self.0(&row).map_err(A::Error::custom)?;
            row.clear();
        }
        Ok(())
    }
}

/// A row at depth 0, and one of its numbers at depth 1.
struct Numbers<'a> {
    row: &'a mut Vec<f64>,
    depth: u8,
}

impl<'de> DeserializeSeed<'de> for Numbers<'_> {
    type Value = ();

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        if self.depth == 0 {
            deserializer.deserialize_seq(self)
        } else {
            deserializer.deserialize_any(self)
        }
    }
}

impl<'de> Visitor<'de> for Numbers<'_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(if self.depth == 0 { "a pair" } else { "a number" })
    }

    fn visit_f64<E: Error>(self, value: f64) -> Result<(), E> {
        if self.row.len() == MAX_ROW {
            return Err(E::custom(format_args!("a row has more than {MAX_ROW} numbers")));
        }
        self.row.push(value);
        Ok(())
    }

    /// The builder refuses it, unless missing rows are skipped.
    fn visit_unit<E: Error>(self) -> Result<(), E> {
        self.visit_f64(f64::NAN)
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<(), E> {
        self.visit_f64(value as f64)
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<(), E> {
        self.visit_f64(value as f64)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut numbers: A) -> Result<(), A::Error> {
        if self.depth > 0 {
            return Err(A::Error::custom("the lists nest too deep"));
        }
        while numbers.next_element_seed(Numbers { row: self.row, depth: 1 })?.is_some() {}
        Ok(())
    }
}
