//! The fields of a format that has one table, and no place for ids beside it.

use std::collections::{HashMap, HashSet};

use crate::features::{Feature, Field, Schema};
use crate::value::Value;

/// Names that differ in more than their case, as databases need.
#[derive(Default)]
pub(super) struct Names {
    taken: HashSet<String>,
    /// How many numbers each name has tried, so that its next namesake does not start again.
    tried: HashMap<String, usize>,
}

impl Names {
    /// A name of at most `longest` bytes, with a number at its end if it is taken.
    pub(super) fn claim(&mut self, wanted: &str, longest: usize) -> String {
        let wanted = if wanted.is_empty() { "field" } else { &wanted.replace('\0', "_") };
        let cut = |room: usize| {
            let start = &wanted[..wanted.floor_char_boundary(room)];
            // Readers drop the blanks at the end of a short name, which could make two the same.
            if start.len() < wanted.len() && !start.trim_end().is_empty() {
                start.trim_end()
            } else {
                start
            }
        };
        let tried = self.tried.entry(cut(longest).to_lowercase()).or_default();
        loop {
            let tail = if *tried == 0 { String::new() } else { format!("_{tried}") };
            let name = format!("{}{tail}", cut(longest - tail.len()));
            *tried += 1;
            if self.taken.insert(name.to_lowercase()) {
                return name;
            }
        }
    }

    /// The attributes of a schema and then its ids, each under a name of its own.
    pub(super) fn claim_fields(&mut self, schema: &Schema, longest: usize) -> Vec<Field> {
        let ids =
            schema.id_name().zip(schema.id_type).map(|(name, id_type)| Field::new(name, id_type));
        let all = schema.fields.iter().chain(&ids);
        all.map(|field| Field::new(self.claim(&field.name, longest), field.field_type)).collect()
    }
}

/// One value for each of those fields, and perhaps one more.
pub(super) fn values<'a>(feature: &'a Feature<'a>) -> impl Iterator<Item = &'a Value<'a>> {
    feature.values.iter().chain([&feature.id])
}

/// The error for a value that is not of the type of its field.
#[cfg(any(feature = "flatgeobuf", feature = "geoparquet"))]
pub(super) fn misfit(field: &Field, value: &Value<'_>) -> crate::Error {
    let value = crate::error::excerpt(&value.to_json());
    crate::Error::input(format_args!(
        "the field {:?} is of the type {:?}, but has the value {value}",
        field.name, field.field_type
    ))
}
