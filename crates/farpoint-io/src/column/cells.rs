//! Values in little more room than their content, so that a layer is no larger than its file.

use crate::value::{Value, from_hexadecimal};

/// Pieces of text in one buffer.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Texts {
    text: String,
    ends: Vec<usize>,
}

impl Texts {
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    /// One past the end is empty.
    pub(super) fn get(&self, index: usize) -> &str {
        let start = || index.checked_sub(1).map_or(0, |before| self.ends[before]);
        self.ends.get(index).map_or("", |&end| &self.text[start()..end])
    }

    #[inline]
    pub(super) fn push(&mut self, piece: &str) -> usize {
        self.text.push_str(piece);
        self.ends.push(self.text.len());
        self.ends.len() - 1
    }

    pub(super) fn bytes(&self) -> usize {
        self.text.len() + size_of_val(&self.ends[..])
    }
}

/// Values of any types. A null takes no room, since each feature may have few of a file's many keys.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Typed {
    len: usize,
    /// The rows of the values that come after the first null.
    rows: Vec<u32>,
    tags: Vec<Tag>,
    /// The bits of a number, or an index into `texts`.
    words: Vec<u64>,
    texts: Texts,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Tag {
    Boolean,
    Integer,
    Real,
    Text,
    Hexadecimal,
    Json,
}

impl Typed {
    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn has_values(&self) -> bool {
        !self.tags.is_empty()
    }

    pub(super) fn get(&self, row: usize) -> Value<'_> {
        let dense = self.tags.len() - self.rows.len();
        let later = || self.rows.binary_search(&row.try_into().ok()?).ok();
        let Some(index) = (row < dense).then_some(row).or_else(|| Some(dense + later()?)) else {
            return Value::Null;
        };
        let word = self.words[index];
        let text = || self.texts.get(word as usize);
        match self.tags[index] {
            Tag::Boolean => Value::Boolean(word != 0),
            Tag::Integer => Value::Integer(word.cast_signed()),
            Tag::Real => Value::Real(f64::from_bits(word)),
            Tag::Text => text().into(),
            Tag::Hexadecimal => Value::Binary(from_hexadecimal(text()).unwrap_or_default().into()),
            Tag::Json => Value::from_json(text()),
        }
    }

    pub(super) fn push(&mut self, value: &Value<'_>) {
        let row = self.len;
        self.len += 1;
        let (tag, word) = match value {
            Value::Null => return,
            Value::Boolean(value) => (Tag::Boolean, u64::from(*value)),
            Value::Integer(value) => (Tag::Integer, value.cast_unsigned()),
            Value::Real(value) => (Tag::Real, value.to_bits()),
            Value::Text(text) => (Tag::Text, self.texts.push(text) as u64),
            Value::Binary(_) => (Tag::Hexadecimal, self.texts.push(&value.to_string()) as u64),
            _ => (Tag::Json, self.texts.push(&value.to_json()) as u64),
        };
        self.rows.extend((row > self.tags.len()).then_some(row as u32));
        self.tags.push(tag);
        self.words.push(word);
    }

    /// Adds nulls up to this length.
    pub(super) fn pad(&mut self, len: usize) {
        self.len = self.len.max(len);
    }

    pub(super) fn bytes(&self) -> usize {
        9 * self.tags.len() + size_of_val(&self.rows[..]) + self.texts.bytes()
    }
}
