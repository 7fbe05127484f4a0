//! The columns of a table that are not coordinates.

use std::borrow::Cow;
use std::collections::HashSet;

use super::columns::Columns;
use super::dialect::Fields;
use crate::column::{Column, calendar_type, type_of};
use crate::read::builder::Builder;
use crate::read::fault::Fault;
use crate::read::text::{GUESSED, decode};

/// Copies fields into the columns of a layer.
pub(super) struct Attributes {
    /// Where in a row each of the layer's columns is, and last its names.
    positions: Vec<usize>,
    /// Whether each had a field whose quotes mark it as text.
    are_text: Vec<bool>,
    /// Whether every text has quotes, and nothing else has.
    is_sheet: bool,
    /// Whether some field was not Unicode.
    is_guessed: bool,
}

impl Attributes {
    /// Gives the layer the columns that the options ask for.
    pub(super) fn choose(
        columns: &Columns,
        is_sheet: bool,
        builder: &mut Builder<'_>,
    ) -> Result<Self, Fault> {
        let name = builder.options.name.as_deref().map(|name| columns.find(name)).transpose()?;
        let name = name.or_else(|| columns.usual_name());
        let asked = |name: &String| Ok((columns.find(name)?, name.clone()));
        let chosen = match &builder.options.attributes {
            Some(names) => names.iter().map(asked).collect::<Result<_, Fault>>()?,
            None => all(columns),
        };
        let (mut positions, names): (Vec<_>, Vec<_>) = chosen.into_iter().unzip();
        builder.layer.columns = names.into_iter().map(Column::spelled).collect();
        builder.layer.names = name.map(|position| Column::spelled(columns.title(position)));
        positions.extend(name);
        Ok(Self { are_text: vec![false; positions.len()], positions, is_sheet, is_guessed: false })
    }

    pub(super) fn is_empty(&self) -> bool {
        self.positions.is_empty()
    }

    #[inline]
    pub(super) fn push(&mut self, row: &Fields<'_>, builder: &mut Builder<'_>) {
        let (layer, mut bytes) = (&mut builder.layer, 0);
        let columns = layer.columns.iter_mut().chain(&mut layer.names);
        for ((&position, column), is_text) in
            self.positions.iter().zip(columns).zip(&mut self.are_text)
        {
            let text = decode(row.get(position));
            if !*is_text && row.is_quoted(position) && !text.is_empty() {
                // Some programs quote everything, and all must quote a decimal comma.
                let is_bare = |column| !row.is_quoted(column) && !row.get(column).is_empty();
                *is_text = self.is_sheet || (!text.contains(',') && (0..row.len()).any(is_bare));
            }
            self.is_guessed |= matches!(text, Cow::Owned(_));
            bytes += text.len() + size_of::<usize>();
            column.push(text.into());
        }
        builder.spend(bytes);
    }

    pub(super) fn push_blank(&self, builder: &mut Builder<'_>) {
        let (rows, layer) = (builder.layer.len(), &mut builder.layer);
        layer.columns.iter_mut().chain(&mut layer.names).for_each(|column| column.pad(rows));
    }

    pub(super) fn finish(self, decimal: char, builder: &mut Builder<'_>) {
        let type_of = |field: &str| {
            type_of(field, decimal).or_else(|| calendar_type(field).filter(|_| self.is_sheet))
        };
        for (column, &is_text) in builder.layer.columns.iter_mut().zip(&self.are_text) {
            // A name is text even if it is all digits.
            if !is_text && !column.name().eq_ignore_ascii_case("name") {
                column.infer_type(type_of);
            }
        }
        if self.is_guessed {
            builder.warn(GUESSED);
        }
    }
}

/// Every column but the coordinates, each under a name of its own.
fn all(columns: &Columns) -> Vec<(usize, String)> {
    let mut taken = HashSet::new();
    let named = |position: usize| {
        let mut name = columns.title(position);
        while !taken.insert(name.clone()) {
            name += &format!("_{}", position + 1);
        }
        (position, name)
    };
    (0..columns.width).filter(|column| !columns.is_used(*column)).map(named).collect()
}
