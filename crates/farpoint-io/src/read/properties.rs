//! The attributes of a format that has types of its own.

use std::collections::HashMap;

use super::builder::Builder;
use super::fault::Fault;
use super::options::ReadOptions;
use crate::column::Column;
use crate::value::{FieldType, Value};

/// As many as a spreadsheet has.
pub(super) const MAX_COLUMNS: usize = 16_384;

/// The attributes that name features, if none is asked for.
const USUAL_NAMES: [&str; 2] = ["name", "id"];

#[derive(Default)]
pub(super) struct Properties {
    pub(super) columns: Vec<Column>,
    slots: HashMap<String, usize>,
    pub(super) ids: Option<Column>,
}

/// Whether the options have a use for an attribute.
pub(super) fn is_wanted(name: &str, options: &ReadOptions) -> bool {
    let is_it = |wanted: &str| wanted.eq_ignore_ascii_case(name);
    options.attributes.as_ref().is_none_or(|asked| asked.iter().any(|wanted| is_it(wanted)))
        || options.name.as_deref().map_or_else(|| USUAL_NAMES.into_iter().any(is_it), is_it)
}

impl Properties {
    /// Adds a column, under a name of its own, and gives its slot.
    pub(super) fn declare(&mut self, name: &str, field_type: Option<FieldType>) -> usize {
        let (mut name, slot) = (name.to_owned(), self.columns.len());
        while self.slots.contains_key(&name) {
            name += &format!("_{}", slot + 1);
        }
        self.slots.insert(name.clone(), slot);
        self.columns.push(Column::typed(name, field_type));
        slot
    }

    #[cfg(feature = "xml")]
    pub(super) fn has(&self, name: &str) -> bool {
        self.slots.contains_key(name)
    }

    /// Of two values for one row, the first stays.
    pub(super) fn set(&mut self, slot: usize, row: usize, value: Value<'_>) {
        put(&mut self.columns[slot], row, value);
    }

    /// The same in a format whose features each have their own keys.
    pub(super) fn set_named(
        &mut self,
        name: &str,
        row: usize,
        value: Value<'_>,
    ) -> Result<(), Fault> {
        let slot = self.slots.get(name).copied().unwrap_or_else(|| self.declare(name, None));
        self.set(slot, row, value);
        match slot < MAX_COLUMNS {
            true => Ok(()),
            false => Err(Fault::new(format_args!(
                "there are more than {MAX_COLUMNS} different keys; drop some"
            ))),
        }
    }

    pub(super) fn set_id(&mut self, row: usize, id: Value<'_>) {
        if id != Value::Null {
            put(self.ids.get_or_insert_with(|| Column::typed("id".into(), None)), row, id);
        }
    }

    /// Gives the layer the attributes and the names that the options ask for. Ids can be names if they
    /// `are_meant`, and are not just a count of rows.
    pub(super) fn finish(
        mut self,
        are_meant: bool,
        builder: &mut Builder<'_>,
    ) -> Result<(), Fault> {
        let (options, rows) = (builder.options, builder.layer.len());
        self.columns.iter_mut().chain(&mut self.ids).for_each(|column| column.pad(rows));
        let asked = |key: &String| {
            let missing = || Fault::new(format_args!("no feature has the property {key:?}"));
            self.loosely(key, true).ok_or_else(missing)
        };
        let usual = || USUAL_NAMES.into_iter().find_map(|key| self.loosely(key, are_meant));
        let names = options.name.as_ref().map(asked).transpose()?.or_else(usual);
        let layer = &mut builder.layer;
        match names {
            Some(Found::Slot(slot)) if options.attributes.is_none() => {
                layer.naming_column = Some(slot)
            }
            other => layer.names = other.map(|found| self.column(found)),
        }
        layer.columns = match &options.attributes {
            Some(keys) => {
                let column = |key: &String| Ok(self.column(asked(key)?).renamed(key.clone()));
                keys.iter().map(column).collect::<Result<_, Fault>>()?
            }
            None => self.columns,
        };
        layer.ids = self.ids;
        Ok(())
    }

    /// One attribute in any case, if some feature has it. Ids may stand in for one called `id`.
    fn loosely(&self, key: &str, with_ids: bool) -> Option<Found> {
        let is_it = |(_, column): &(usize, &Column)| {
            column.name().eq_ignore_ascii_case(key) && column.has_values()
        };
        let found: Vec<(usize, &Column)> = self.columns.iter().enumerate().filter(is_it).collect();
        let ids = self.ids.as_ref().filter(|_| with_ids && key == "id");
        if let ([(slot, _)], None) = (&found[..], ids) {
            return Some(Found::Slot(*slot));
        }
        let all: Vec<&Column> = found.iter().map(|found| found.1).chain(ids).collect();
        let value =
            |row: usize| all.iter().map(|column| column.get(row)).find(|it| *it != Value::Null);
        Some(Found::Merged(Column::new(key, (0..all.first()?.len()).map(value))))
    }

    fn column(&self, found: Found) -> Column {
        match found {
            Found::Slot(slot) => self.columns[slot].clone(),
            Found::Merged(column) => column,
        }
    }
}

enum Found {
    Slot(usize),
    Merged(Column),
}

fn put(column: &mut Column, row: usize, value: Value<'_>) {
    if column.len() <= row {
        column.pad(row);
        column.push(value);
    }
}
