//! One attribute of every feature of a layer.

mod cells;
mod spelling;

use std::borrow::Cow;

use crate::value::{FieldType, Value};
use cells::{Texts, Typed};
pub(crate) use spelling::{calendar_type, type_of};

/// One attribute of every feature of a [`Layer`](crate::Layer).
#[doc(alias("attribute", "property"))]
#[derive(Clone, Debug, PartialEq)]
pub struct Column {
    name: String,
    /// `None` while every value is null.
    field_type: Option<FieldType>,
    cells: Cells,
}

#[derive(Clone, Debug, PartialEq)]
enum Cells {
    /// The fields of a table as they were spelled, in one buffer. They are parsed when asked for.
    Spelled(Texts),
    Typed(Typed),
}

impl Column {
    /// A column of these values. Its type is the narrowest that holds them all.
    pub fn new<'a>(
        name: impl Into<String>,
        values: impl IntoIterator<Item = impl Into<Value<'a>>>,
    ) -> Self {
        let mut column = Self::typed(name.into(), None);
        values.into_iter().for_each(|value| column.push(value.into()));
        column
    }

    pub(crate) fn typed(name: String, field_type: Option<FieldType>) -> Self {
        Self { name, field_type, cells: Cells::Typed(Typed::default()) }
    }

    pub(crate) fn spelled(name: String) -> Self {
        Self { name, field_type: None, cells: Cells::Spelled(Texts::default()) }
    }

    pub(crate) fn renamed(self, name: String) -> Self {
        Self { name, ..self }
    }

    /// What it is called.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The type of its values. A column with none is text.
    pub fn field_type(&self) -> FieldType {
        self.field_type.unwrap_or(FieldType::Text)
    }

    /// The number of values, which is that of the features.
    pub fn len(&self) -> usize {
        match &self.cells {
            Cells::Spelled(fields) => fields.len(),
            Cells::Typed(values) => values.len(),
        }
    }

    /// Whether it has no values.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The value of a feature. An empty field of a table is null, and so is a row past the end.
    pub fn get(&self, row: usize) -> Value<'_> {
        match &self.cells {
            Cells::Typed(values) => values.get(row),
            Cells::Spelled(_) => match (self.text(row), self.field_type()) {
                (text, _) if text.is_empty() => Value::Null,
                (text, FieldType::Boolean) => text.eq_ignore_ascii_case("true").into(),
                (text, FieldType::Integer) => text.parse::<i64>().ok().into(),
                (text, FieldType::Real) => text.replace(',', ".").parse::<f64>().ok().into(),
                (text, _) => text.into(),
            },
        }
    }

    /// The same as text, spelled as a table had it. Null is empty.
    pub fn text(&self, row: usize) -> Cow<'_, str> {
        match &self.cells {
            Cells::Spelled(fields) => fields.get(row).into(),
            Cells::Typed(_) => match self.get(row) {
                Value::Text(text) => text,
                other => other.to_string().into(),
            },
        }
    }

    /// Whether some value is not null.
    pub(crate) fn has_values(&self) -> bool {
        match &self.cells {
            Cells::Spelled(fields) => (0..fields.len()).any(|row| !fields.get(row).is_empty()),
            Cells::Typed(values) => values.has_values(),
        }
    }

    #[inline]
    pub(crate) fn push(&mut self, value: Value<'_>) {
        match &mut self.cells {
            Cells::Spelled(fields) => _ = fields.push(value.as_str().unwrap_or_default()),
            Cells::Typed(values) => {
                let own = match self.field_type {
                    Some(FieldType::Date | FieldType::DateTime) => {
                        value.as_str().and_then(calendar_type).or(value.field_type())
                    }
                    _ => value.field_type(),
                };
                self.field_type = self.field_type.into_iter().chain(own).reduce(FieldType::join);
                values.push(&value);
            }
        }
    }

    /// Adds nulls up to this length.
    pub(crate) fn pad(&mut self, len: usize) {
        match &mut self.cells {
            Cells::Spelled(fields) => (fields.len()..len).for_each(|_| _ = fields.push("")),
            Cells::Typed(values) => values.pad(len),
        }
    }

    /// Gives the fields of a table the type that they all spell, if there is one.
    pub(crate) fn infer_type(&mut self, type_of: impl Fn(&str) -> Option<FieldType>) {
        let Cells::Spelled(fields) = &self.cells else { return };
        let fields = (0..fields.len()).map(|row| fields.get(row)).filter(|text| !text.is_empty());
        let mut types = fields.map(type_of);
        self.field_type = types.next().flatten().and_then(|first| {
            types.try_fold(first, |all, one| {
                Some(all.join(one?)).filter(|&all| all != FieldType::Json)
            })
        });
    }

    /// The values of these rows alone.
    pub(crate) fn select(&self, rows: &[usize]) -> Self {
        let is_spelled = matches!(self.cells, Cells::Spelled(_));
        let name = self.name.clone();
        let mut selected = if is_spelled { Self::spelled(name) } else { Self::typed(name, None) };
        for &row in rows {
            selected.push(if is_spelled { self.text(row).into() } else { self.get(row) });
        }
        Self { field_type: self.field_type, ..selected }
    }

    /// About how much memory it uses.
    pub(crate) fn bytes(&self) -> usize {
        match &self.cells {
            Cells::Spelled(fields) => fields.bytes(),
            Cells::Typed(values) => values.bytes(),
        }
    }
}
