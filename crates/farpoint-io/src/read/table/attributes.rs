//! The columns of a table that are not coordinates.

use std::borrow::Cow;
use std::collections::HashSet;

use super::columns::Columns;
use super::dialect::Fields;
use crate::column::Column;
use crate::read::builder::Builder;
use crate::read::content::decode;
use crate::read::fault::Fault;

/// Copies fields into the columns of a layer.
pub(super) struct Attributes {
    /// Where in a row each of the layer's columns is, and last its names.
    positions: Vec<usize>,
    /// Whether some field was not Unicode.
    is_guessed: bool,
}

impl Attributes {
    /// Gives the layer the columns that the options ask for.
    pub(super) fn choose(columns: &Columns, builder: &mut Builder<'_>) -> Result<Self, Fault> {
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
        Ok(Self { positions, is_guessed: false })
    }

    #[inline]
    pub(super) fn push(&mut self, row: &Fields<'_>, builder: &mut Builder<'_>) {
        let (layer, mut bytes) = (&mut builder.layer, 0);
        let columns = layer.columns.iter_mut().chain(&mut layer.names);
        for (&position, column) in self.positions.iter().zip(columns) {
            let text = decode(row.get(position));
            self.is_guessed |= matches!(text, Cow::Owned(_));
            bytes += text.len() + size_of::<usize>();
            column.push(text.into());
        }
        builder.spend(bytes);
    }

    pub(super) fn finish(self, decimal: char, builder: &mut Builder<'_>) {
        const GUESSED: &str = "some names are not UTF-8, and were read as windows-1252; if they look wrong, pass `encoding`";
        builder.layer.columns.iter_mut().for_each(|column| column.infer_type(decimal));
        builder.layer.warnings.extend(self.is_guessed.then(|| GUESSED.into()));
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
    (0..columns.width).filter(|column| !columns.coordinates.contains(column)).map(named).collect()
}
