//! The value of one attribute of one feature.

use std::borrow::Cow;
use std::fmt;

use serde::de::{MapAccess, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::digits::append_integer;

/// The value of an attribute, or an id. As text it is bare; lists and objects show as JSON.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Value<'a> {
    /// No value.
    #[default]
    Null,
    /// True or false.
    Boolean(bool),
    /// A whole number.
    Integer(i64),
    /// Any other number.
    Real(f64),
    /// Text.
    Text(Cow<'a, str>),
    /// Bytes. As text they are hexadecimal.
    Binary(Cow<'a, [u8]>),
    /// A list.
    List(Vec<Value<'static>>),
    /// Named values, in order.
    Object(Vec<(String, Value<'static>)>),
}

/// The type of all the values of an attribute. Any of them may also be null.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum FieldType {
    /// True or false.
    Boolean,
    /// Whole numbers of 64 bits.
    Integer,
    /// Numbers, which may be whole.
    Real,
    /// Text. Any numbers among it are written as text too, in a format that has types.
    Text,
    /// Days, as [`Value::Text`] in the form `2024-05-31`.
    Date,
    /// Moments, as [`Value::Text`] in the form `2024-05-31T18:30:00`, perhaps with a fraction and a zone.
    DateTime,
    /// Bytes.
    Binary,
    /// Lists of whole numbers.
    IntegerList,
    /// Lists of numbers.
    RealList,
    /// Other lists, objects, or values of several types.
    Json,
}

impl FieldType {
    /// The narrowest type that holds the values of both.
    pub(crate) fn join(self, other: Self) -> Self {
        match (self, other) {
            _ if self == other => self,
            (Self::Integer, Self::Real) | (Self::Real, Self::Integer) => Self::Real,
            (Self::IntegerList, Self::RealList) | (Self::RealList, Self::IntegerList) => {
                Self::RealList
            }
            (Self::Date | Self::DateTime, Self::Date | Self::DateTime) => Self::DateTime,
            (Self::Text, Self::Date | Self::DateTime)
            | (Self::Date | Self::DateTime, Self::Text) => Self::Text,
            (Self::Text, Self::Boolean | Self::Integer | Self::Real)
            | (Self::Boolean | Self::Integer | Self::Real, Self::Text) => Self::Text,
            _ => Self::Json,
        }
    }
}

impl Value<'_> {
    /// Its type, or `None` if it is null.
    pub fn field_type(&self) -> Option<FieldType> {
        Some(match self {
            Self::Null => return None,
            Self::Boolean(_) => FieldType::Boolean,
            Self::Integer(_) => FieldType::Integer,
            Self::Real(_) => FieldType::Real,
            Self::Text(_) => FieldType::Text,
            Self::Binary(_) => FieldType::Binary,
            Self::List(items) => {
                items.iter().fold(FieldType::IntegerList, |all, item| match item {
                    Self::Integer(_) => all,
                    Self::Real(_) => all.join(FieldType::RealList),
                    _ => FieldType::Json,
                })
            }
            Self::Object(_) => FieldType::Json,
        })
    }

    /// The same value with its own copy of any text.
    pub fn into_owned(self) -> Value<'static> {
        match self {
            Self::Null => Value::Null,
            Self::Boolean(value) => Value::Boolean(value),
            Self::Integer(value) => Value::Integer(value),
            Self::Real(value) => Value::Real(value),
            Self::Text(text) => Value::Text(text.into_owned().into()),
            Self::Binary(bytes) => Value::Binary(bytes.into_owned().into()),
            Self::List(items) => Value::List(items),
            Self::Object(entries) => Value::Object(entries),
        }
    }

    /// A whole number that is too long for 64 bits with a sign keeps its digits, as text.
    #[inline]
    pub(crate) fn from_unsigned(value: u64) -> Self {
        i64::try_from(value).map_or_else(|_| value.to_string().into(), Self::Integer)
    }

    /// The number that it is, if it is one.
    pub fn as_f64(&self) -> Option<f64> {
        match *self {
            Self::Integer(number) => Some(number as f64),
            Self::Real(number) => Some(number),
            _ => None,
        }
    }

    /// The text that it is, if it is text.
    pub fn as_str(&self) -> Option<&str> {
        if let Self::Text(text) = self { Some(text) } else { None }
    }

    /// The value under a key, if it is an object with that key.
    pub fn get(&self, key: &str) -> Option<&Value<'static>> {
        let Self::Object(entries) = self else { return None };
        entries.iter().find(|(name, _)| name == key).map(|(_, value)| value)
    }

    /// Its items, which are none unless it is a list.
    pub fn items(&self) -> &[Value<'static>] {
        if let Self::List(items) = self { items } else { &[] }
    }

    /// What some JSON holds, or else that text.
    pub(crate) fn from_json(text: &str) -> Value<'static> {
        serde_json::from_str(text).unwrap_or_else(|_| text.to_owned().into())
    }

    /// Appends it as JSON. The values that every cell has take a shorter way than the rest.
    #[inline(always)]
    pub(crate) fn append_json(&self, bytes: &mut Vec<u8>) {
        match (self, self.items()) {
            (&Self::Integer(number), _) => append_integer(bytes, number),
            (Self::List(_), []) => bytes.extend_from_slice(b"[]"),
            (_, &[Self::Integer(number)]) => {
                bytes.push(b'[');
                append_integer(bytes, number);
                bytes.push(b']');
            }
            _ => self.append_serialized(bytes),
        }
    }

    #[inline(never)]
    fn append_serialized(&self, bytes: &mut Vec<u8>) {
        // Neither a value nor a list of bytes can fail.
        _ = serde_json::to_writer(bytes, self);
    }

    /// It as JSON, in which text has quotes.
    pub(crate) fn to_json(&self) -> String {
        serde_json::to_string(self).unwrap_or_default()
    }
}

pub(crate) fn hexadecimal(bytes: &[u8]) -> String {
    let digits = bytes.iter().flat_map(|byte| [byte >> 4, byte & 15]);
    digits.map(|digit| char::from(b"0123456789ABCDEF"[usize::from(digit)])).collect()
}

pub(crate) fn from_hexadecimal(text: &str) -> Option<Vec<u8>> {
    let digit = |byte: u8| char::from(byte).to_digit(16);
    let (pairs, []) = text.as_bytes().as_chunks() else { return None };
    pairs.iter().map(|&[high, low]| Some((digit(high)? << 4 | digit(low)?) as u8)).collect()
}

impl<'de> Deserialize<'de> for Value<'static> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(AnyValue)
    }
}

pub(crate) struct AnyValue;

impl<'de> Visitor<'de> for AnyValue {
    type Value = Value<'static>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a value")
    }

    fn visit_unit<E>(self) -> Result<Self::Value, E> {
        Ok(Value::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<Self::Value, E> {
        Ok(value.into())
    }

    fn visit_i64<E>(self, value: i64) -> Result<Self::Value, E> {
        Ok(value.into())
    }

    fn visit_u64<E>(self, value: u64) -> Result<Self::Value, E> {
        Ok(Value::from_unsigned(value))
    }

    fn visit_f64<E>(self, value: f64) -> Result<Self::Value, E> {
        Ok(value.into())
    }

    fn visit_str<E>(self, text: &str) -> Result<Self::Value, E> {
        Ok(text.to_owned().into())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| items.next_element::<Value<'static>>().transpose()).collect()
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Self::Value, A::Error> {
        let entries = std::iter::from_fn(|| entries.next_entry().transpose());
        entries.collect::<Result<_, _>>().map(Value::Object)
    }
}

impl Serialize for Value<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_none(),
            Self::Boolean(value) => serializer.serialize_bool(*value),
            Self::Integer(value) => serializer.serialize_i64(*value),
            Self::Real(value) => serializer.serialize_f64(*value),
            Self::Text(text) => serializer.serialize_str(text),
            Self::Binary(bytes) => serializer.serialize_str(&hexadecimal(bytes)),
            Self::List(items) => serializer.collect_seq(items),
            Self::Object(entries) => {
                serializer.collect_map(entries.iter().map(|(key, value)| (key, value)))
            }
        }
    }
}

impl fmt::Display for Value<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Null => Ok(()),
            Self::Text(text) => formatter.write_str(text),
            Self::Binary(bytes) => formatter.write_str(&hexadecimal(bytes)),
            _ => formatter.write_str(&self.to_json()),
        }
    }
}

impl From<bool> for Value<'_> {
    fn from(value: bool) -> Self {
        Self::Boolean(value)
    }
}

impl From<i64> for Value<'_> {
    fn from(value: i64) -> Self {
        Self::Integer(value)
    }
}

impl From<usize> for Value<'_> {
    #[inline]
    fn from(value: usize) -> Self {
        Self::from_unsigned(value as u64)
    }
}

impl From<f64> for Value<'_> {
    fn from(value: f64) -> Self {
        Self::Real(value)
    }
}

impl<'a> From<&'a str> for Value<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Value<'_> {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

impl<'a> From<Cow<'a, str>> for Value<'a> {
    fn from(text: Cow<'a, str>) -> Self {
        Self::Text(text)
    }
}

impl<'a, T: Into<Value<'a>>> From<Option<T>> for Value<'a> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}

impl<T: Into<Value<'static>>, const N: usize> From<[T; N]> for Value<'_> {
    fn from(items: [T; N]) -> Self {
        items.into_iter().collect()
    }
}

impl<T: Into<Value<'static>>> FromIterator<T> for Value<'_> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::List(items.into_iter().map(Into::into).collect())
    }
}
