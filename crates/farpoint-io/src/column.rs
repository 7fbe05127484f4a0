//! One attribute of every feature of a layer.

use std::borrow::Cow;

use crate::value::{FieldType, Value};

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
    Spelled {
        text: String,
        ends: Vec<usize>,
    },
    Typed(Vec<Value<'static>>),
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
        Self { name, field_type, cells: Cells::Typed(Vec::new()) }
    }

    pub(crate) fn spelled(name: String) -> Self {
        let cells = Cells::Spelled { text: String::new(), ends: Vec::new() };
        Self { name, field_type: None, cells }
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
            Cells::Spelled { ends, .. } => ends.len(),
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
            Cells::Typed(values) => match values.get(row) {
                Some(Value::Text(text)) => Value::from(&**text),
                other => other.cloned().unwrap_or_default(),
            },
            Cells::Spelled { .. } => match (self.text(row), self.field_type()) {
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
            Cells::Spelled { text, ends } => {
                let start = || row.checked_sub(1).map_or(0, |before| ends[before]);
                ends.get(row).map_or("", |&end| &text[start()..end]).into()
            }
            Cells::Typed(_) => match self.get(row) {
                Value::Text(text) => text,
                other => other.to_string().into(),
            },
        }
    }

    #[inline]
    pub(crate) fn push(&mut self, value: Value<'_>) {
        match &mut self.cells {
            Cells::Spelled { text, ends } => {
                if let Value::Text(field) = value {
                    text.push_str(&field);
                }
                ends.push(text.len());
            }
            Cells::Typed(values) => {
                let types = self.field_type.into_iter().chain(value.field_type());
                self.field_type = types.reduce(FieldType::join);
                values.push(value.into_owned());
            }
        }
    }

    /// Gives the fields of a table the type that they all have, with this decimal mark.
    pub(crate) fn infer_type(&mut self, decimal: char) {
        if matches!(self.cells, Cells::Spelled { .. }) {
            let fields = (0..self.len()).map(|row| self.text(row)).filter(|text| !text.is_empty());
            let mut types = fields.map(|field| type_of(&field, decimal));
            let found = types.next().flatten().and_then(|first| {
                types.try_fold(first, |all, one| {
                    Some(all.join(one?)).filter(|&all| all != FieldType::Json)
                })
            });
            self.field_type = found;
        }
    }

    /// The values of these rows alone.
    pub(crate) fn select(&self, rows: &[usize]) -> Self {
        let cells = match &self.cells {
            Cells::Typed(values) => {
                Cells::Typed(rows.iter().map(|&row| values[row].clone()).collect())
            }
            Cells::Spelled { .. } => {
                let mut selected = Self::spelled(String::new());
                rows.iter().for_each(|&row| selected.push(self.text(row).into()));
                selected.cells
            }
        };
        Self { name: self.name.clone(), field_type: self.field_type, cells }
    }

    /// About how much memory it uses.
    pub(crate) fn bytes(&self) -> usize {
        match &self.cells {
            Cells::Spelled { text, ends } => text.len() + size_of_val(&ends[..]),
            Cells::Typed(values) => size_of_val(&values[..]),
        }
    }
}

/// `None` for text. Postcodes and phone numbers would lose their lead as numbers, and long serial
/// numbers their last digits, so those are text too.
fn type_of(field: &str, decimal: char) -> Option<FieldType> {
    if field.eq_ignore_ascii_case("true") || field.eq_ignore_ascii_case("false") {
        return Some(FieldType::Boolean);
    }
    let digits = field.strip_prefix('-').unwrap_or(field).as_bytes();
    if matches!(digits, [] | [b'0', b'0'..=b'9', ..]) || !digits[0].is_ascii_digit() {
        return None;
    }
    if digits.iter().all(u8::is_ascii_digit) {
        return field.parse::<i64>().ok().map(|_| FieldType::Integer);
    }
    // A code such as 12E3 has neither a decimal mark nor a sign in its exponent.
    let is_marked = field.contains(decimal) || field[1..].contains(['+', '-']);
    let has_other_mark = field.contains(if decimal == '.' { ',' } else { '.' });
    let number = field.replace(decimal, ".").parse::<f64>().ok();
    number
        .filter(|number| is_marked && !has_other_mark && number.is_finite())
        .map(|_| FieldType::Real)
}
