//! One JSON object, which may turn out to be a collection, a feature, a geometry or a plain record.

mod coordinates;

use std::fmt;

use geo_types::{Geometry, GeometryCollection};
use serde::de::{DeserializeSeed, Deserializer, IgnoredAny, MapAccess, SeqAccess, Visitor};

use crate::error::excerpt;
use crate::read::heights::Heights;
use crate::value::{AnyValue, Value};
use coordinates::{Coordinates, Nested};

pub(super) type Entries = Vec<(String, Value<'static>)>;

const GEOMETRY_TYPES: [&str; 7] = [
    "Point",
    "MultiPoint",
    "LineString",
    "MultiLineString",
    "Polygon",
    "MultiPolygon",
    "GeometryCollection",
];

/// Its members come in any order, so what it is shows only at its end.
#[derive(Default)]
pub(super) struct Object {
    coordinates: Option<Nested>,
    geometries: Option<Vec<Object>>,
    pub(super) geometry: Option<Box<Object>>,
    pub(super) properties: Entries,
    /// Whether it had a list of features, which were handed on as they came.
    pub(super) has_features: bool,
    pub(super) others: Entries,
}

/// What takes the features of a collection.
pub(super) trait Context {
    fn heights(&mut self) -> &mut Heights;

    fn wants(&self, property: &str) -> bool;

    /// An error stops the parser. The context keeps what it was.
    fn take_feature(&mut self, feature: Object) -> Result<(), ()>;
}

impl Object {
    pub(super) fn get(&self, key: &str) -> Option<&Value<'static>> {
        self.others.iter().find(|(name, _)| name == key).map(|(_, value)| value)
    }

    pub(super) fn kind(&self) -> &str {
        self.get("type").and_then(Value::as_str).unwrap_or_default()
    }

    pub(super) fn is_geometry(&self) -> bool {
        GEOMETRY_TYPES.contains(&self.kind())
            && (self.coordinates.is_some() || self.geometries.is_some())
    }

    pub(super) fn into_geometry(mut self) -> Result<Option<Geometry>, String> {
        match (self.coordinates.take(), self.geometries.take(), self.kind()) {
            (_, Some(members), "GeometryCollection") => {
                let members =
                    members.into_iter().filter_map(|member| member.into_geometry().transpose());
                Ok(Some(Geometry::GeometryCollection(GeometryCollection(
                    members.collect::<Result<_, _>>()?,
                ))))
            }
            (Some(coordinates), _, kind) if GEOMETRY_TYPES.contains(&kind) => {
                coordinates.into_geometry(kind)
            }
            (.., kind) if GEOMETRY_TYPES.contains(&kind) => {
                Err(format!("the {kind} has no list of coordinates; give one"))
            }
            (.., kind) => Err(format!(
                "a geometry has the type {:?}, which GeoJSON does not know; give one such as \"Point\"",
                excerpt(kind)
            )),
        }
    }
}

/// Reads an [`Object`]. Only one that `is_outermost` can be a collection.
pub(super) struct ObjectSeed<'a> {
    pub(super) context: &'a mut dyn Context,
    pub(super) is_outermost: bool,
}

impl<'a> ObjectSeed<'a> {
    pub(super) fn inner(context: &'a mut dyn Context) -> Self {
        Self { context, is_outermost: false }
    }
}

impl<'de> DeserializeSeed<'de> for ObjectSeed<'_> {
    type Value = Object;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Object, D::Error> {
        deserializer.deserialize_map(self)
    }
}

impl<'de> Visitor<'de> for ObjectSeed<'_> {
    type Value = Object;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Object, A::Error> {
        let mut object = Object::default();
        while let Some(key) = entries.next_key::<String>()? {
            let member = Member {
                key: &key,
                object: &mut object,
                context: self.context,
                is_outermost: self.is_outermost,
            };
            if let Some(value) = entries.next_value_seed(member)? {
                object.others.push((key, value));
            }
        }
        Ok(object)
    }
}

/// Puts a member in its place if it has the form that GeoJSON gives its key, and else returns it.
struct Member<'a> {
    key: &'a str,
    object: &'a mut Object,
    context: &'a mut dyn Context,
    is_outermost: bool,
}

impl<'de> DeserializeSeed<'de> for Member<'_> {
    type Value = Option<Value<'static>>;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Self::Value, D::Error> {
        deserializer.deserialize_any(self)
    }
}

macro_rules! plain_values {
    ($($method:ident($($value:ident: $type:ty)?);)*) => {$(
        fn $method<E: serde::de::Error>(self, $($value: $type)?) -> Result<Self::Value, E> {
            AnyValue.$method($($value)?).map(Some)
        }
    )*};
}

impl<'de> Visitor<'de> for Member<'_> {
    type Value = Option<Value<'static>>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        AnyValue.expecting(formatter)
    }

    plain_values! {
        visit_unit();
        visit_bool(value: bool);
        visit_i64(value: i64);
        visit_u64(value: u64);
        visit_f64(value: f64);
        visit_str(value: &str);
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Self::Value, A::Error> {
        match self.key {
            "coordinates" => {
                self.object.coordinates =
                    Some(Coordinates(self.context.heights()).visit_seq(items)?)
            }
            "geometries" => {
                let members = std::iter::from_fn(|| {
                    items.next_element_seed(ObjectSeed::inner(self.context)).transpose()
                });
                self.object.geometries = Some(members.collect::<Result<_, _>>()?);
            }
            "features" if self.is_outermost => {
                self.object.has_features = true;
                while let Some(feature) =
                    items.next_element_seed(ObjectSeed::inner(self.context))?
                {
                    self.context
                        .take_feature(feature)
                        .map_err(|()| serde::de::Error::custom(""))?;
                }
            }
            _ => return AnyValue.visit_seq(items).map(Some),
        }
        Ok(None)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Self::Value, A::Error> {
        match self.key {
            "geometry" => {
                self.object.geometry =
                    Some(Box::new(ObjectSeed::inner(self.context).visit_map(entries)?))
            }
            "properties" => {
                while let Some(key) = entries.next_key::<String>()? {
                    match self.context.wants(&key) {
                        true => self.object.properties.push((key, entries.next_value()?)),
                        false => _ = entries.next_value::<IgnoredAny>()?,
                    }
                }
            }
            _ => return AnyValue.visit_map(entries).map(Some),
        }
        Ok(None)
    }
}

/// A geometry that is the text of one field of a table.
pub(super) fn parse_geometry(
    text: &str,
    heights: &mut Heights,
) -> Result<Option<Geometry>, String> {
    let object =
        ObjectSeed::inner(heights).deserialize(&mut serde_json::Deserializer::from_str(text));
    object.map_err(|error| format!("{error}; correct the GeoJSON"))?.into_geometry()
}

impl Context for Heights {
    fn heights(&mut self) -> &mut Heights {
        self
    }

    fn wants(&self, _: &str) -> bool {
        false
    }

    fn take_feature(&mut self, _: Object) -> Result<(), ()> {
        Err(())
    }
}
