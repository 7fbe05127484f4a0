//! The `.dbf` file, in UTF-8. Each field is as wide as its longest value.

use std::io::{self, Write};

use super::expect_room;
use crate::error::{Error, Result, excerpt};
use crate::features::{Feature, Field, Schema};
use crate::value::{FieldType, Value};
use crate::write::fields::{Names, values};

const LONGEST_NAME: usize = 10;
const LONGEST_VALUE: usize = 254;

/// The header gives its own length, and that of a row, in 16 bits.
const MOST_BYTES: usize = u16::MAX as usize;

/// The most that dBASE allows.
const USUAL_FIELDS: usize = 255;

pub(super) struct Table {
    columns: Vec<Column>,
    /// For each name that was changed by more than a cut, a warning.
    renamed: Vec<String>,
}

struct Column {
    field: Field,
    /// The bytes of its longest value.
    longest: usize,
}

impl Table {
    pub(super) fn new(schema: &Schema) -> Self {
        let mut fields = Names::default().claim_fields(schema, LONGEST_NAME);
        let changed =
            schema.fields.iter().zip(&fields).filter(|(old, new)| !old.name.starts_with(&new.name));
        let renamed = changed
            .map(|(old, new)| {
                format!(
                    "a Shapefile has short names, so {:?} is called {:?}",
                    excerpt(&old.name),
                    new.name
                )
            })
            .collect();
        // Some programs refuse a table with no field.
        if fields.is_empty() {
            fields.push(Field::new("id", FieldType::Integer));
        }
        Self {
            columns: fields.into_iter().map(|field| Column { field, longest: 1 }).collect(),
            renamed,
        }
    }

    pub(super) fn widen(&mut self, feature: &Feature<'_>) {
        for (column, value) in self.columns.iter_mut().zip(values(feature)) {
            column.longest = column.longest.max(column.spell(value).len());
        }
    }

    pub(super) fn write_header(&self, rows: u64, out: &mut impl Write) -> Result<()> {
        let (length, width) = (
            33 + 32 * self.columns.len(),
            1 + self.columns.iter().map(|it| it.layout().1).sum::<usize>(),
        );
        if length.max(width) > MOST_BYTES {
            return Err(Error::input(
                "a Shapefile has no room for so many fields; write FlatGeobuf",
            ));
        }
        expect_room(length as u64 + rows * width as u64)?;
        // Version 3, and a fixed date so that the same input gives the same bytes.
        out.write_all(&[3, 70, 1, 1])?;
        out.write_all(&(rows as u32).to_le_bytes())?;
        out.write_all([length, width].map(|bytes| (bytes as u16).to_le_bytes()).as_flattened())?;
        out.write_all(&[0; 20])?;
        for column in &self.columns {
            let (mut description, (code, width, decimals)) = ([0; 32], column.layout());
            description[..column.field.name.len()].copy_from_slice(column.field.name.as_bytes());
            (description[11], description[16], description[17]) = (code, width as u8, decimals);
            out.write_all(&description)?;
        }
        Ok(out.write_all(b"\r")?)
    }

    pub(super) fn write_row(&self, feature: &Feature<'_>, out: &mut impl Write) -> io::Result<()> {
        out.write_all(b" ")?;
        for (column, value) in self.columns.iter().zip(values(feature)) {
            let (text, (code, width, _)) = (column.spell(value), column.layout());
            let text = &text.as_bytes()[..text.floor_char_boundary(width)];
            let blanks = &[b' '; LONGEST_VALUE][..width - text.len()];
            (if code == b'N' { [blanks, text] } else { [text, blanks] })
                .iter()
                .try_for_each(|piece| out.write_all(piece))?;
        }
        Ok(())
    }

    pub(super) fn warnings(self) -> impl Iterator<Item = String> {
        let many = (self.columns.len() > USUAL_FIELDS).then(|| format!("many programs read only {USUAL_FIELDS} fields of a Shapefile; a GeoPackage holds more"));
        let is_long = |it: &&Column| it.field.field_type == FieldType::Integer && it.longest > 18;
        let long = Vec::from_iter(self.columns.iter().filter(is_long).map(|Column { field, .. }| {
            format!("other programs may round the numbers of {:?}, which take more than 18 places; a GeoPackage holds them whole", field.name)
        }));
        let cut = self.columns.into_iter().filter(|column| column.longest > LONGEST_VALUE);
        self.renamed.into_iter().chain(many).chain(long).chain(cut.map(|Column { field, .. }| {
            format!("a Shapefile holds {LONGEST_VALUE} bytes of a value, so some of {:?} are cut short; a GeoPackage holds them whole", field.name)
        }))
    }
}

impl Column {
    /// The letter of its type, its width and its decimals.
    fn layout(&self) -> (u8, usize, u8) {
        let width = self.longest.min(LONGEST_VALUE);
        match self.field.field_type {
            FieldType::Boolean if width == 1 => (b'L', 1, 0),
            FieldType::Date if width <= 8 => (b'D', 8, 0),
            // Readers take these widths for 64 bits, and 15 decimals for a double.
            FieldType::Integer => (b'N', width.max(18), 0),
            FieldType::Real => (b'N', width.max(24), 15),
            _ => (b'C', width, 0),
        }
    }

    fn spell(&self, value: &Value<'_>) -> String {
        match (value, self.field.field_type) {
            (Value::Real(number), _) if !number.is_finite() => String::new(),
            (Value::Null, FieldType::Boolean) => "?".into(),
            (Value::Boolean(value), FieldType::Boolean) => if *value { "T" } else { "F" }.into(),
            (Value::Text(day), FieldType::Date) => day.replace('-', ""),
            _ => value.to_string(),
        }
    }
}
