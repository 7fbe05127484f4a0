//! JSON objects, read as they come: GeoJSON, a sequence of it, or records with keys for coordinates.
//! No more than one feature is held as JSON.

use std::fmt;
use std::io::BufReader;

use serde::de::{Deserializer, Error, MapAccess, SeqAccess, Visitor};

use super::builder::Builder;
use super::fault::Fault;
use super::heights::Heights;
use super::json_object::{Context, Entries, Object, ObjectSeed};
use super::properties::{Properties, is_wanted};
use super::table;
use super::text::Mended;
use crate::crs::Crs;
use crate::format::Format;
use crate::value::Value;

const CURE: &str = "give GeoJSON, a list of records, or a list of pairs [[x, y], ...]";

/// Each spelling of a system may take a search of the register.
const MAX_SYSTEMS: usize = 16;

/// An object under a longer name stays one value, since the name would be copied to each of its keys.
const MAX_PREFIX: usize = 1000;

pub(super) fn read(text: BufReader<Mended<'_>>, builder: &mut Builder<'_>) -> Result<(), Fault> {
    let mut parser = serde_json::Deserializer::from_reader(text);
    let mut reader = Reader {
        builder,
        properties: Properties::default(),
        records: 0,
        first_record: None,
        systems: Vec::new(),
        fault: None,
    };
    // That is how the parser tells that another document follows.
    while parser.end().is_err() {
        let parsed = parser.deserialize_any(Document(&mut reader));
        parsed
            .map_err(|error| reader.fault.take().unwrap_or_else(|| Fault::in_json(&error, CURE)))?;
    }
    reader.finish()
}

struct Reader<'r, 'a> {
    builder: &'r mut Builder<'a>,
    properties: Properties,
    records: usize,
    /// If it stays the only one, it may be a wrapper round the real records.
    first_record: Option<Entries>,
    /// Each way in which the file has stated its system.
    systems: Vec<Value<'static>>,
    fault: Option<Fault>,
}

impl Context for Reader<'_, '_> {
    fn heights(&mut self) -> &mut Heights {
        &mut self.builder.heights
    }

    fn wants(&self, property: &str) -> bool {
        is_wanted(property, self.builder.options)
    }

    fn take_feature(&mut self, feature: Object) -> Result<(), ()> {
        self.take(feature, true).map_err(|fault| self.fault = Some(fault))
    }
}

impl Reader<'_, '_> {
    fn take(&mut self, mut object: Object, is_in_collection: bool) -> Result<(), Fault> {
        let row = self.builder.layer.len();
        let has_geometry =
            object.geometry.as_ref().is_some_and(|geometry| !geometry.kind().is_empty());
        let is_feature = object.kind() == "Feature";
        if !(is_feature || has_geometry || object.is_geometry() || object.has_features) {
            return match object.kind() {
                "FeatureCollection" => Err(Fault::new(
                    "a FeatureCollection has no list of features, or is inside another; correct it",
                )),
                "Topology" => Err(Fault::new("this is TopoJSON; convert it to GeoJSON")),
                _ if is_in_collection => Err(Fault::in_feature(
                    row,
                    "this is no Feature of GeoJSON; convert the file to GeoJSON",
                )),
                "Point" | "MultiPoint" | "LineString" | "Polygon" | "MultiPolygon"
                    if object.others.len() < 3 =>
                {
                    self.builder.push_feature(object.into_geometry())
                }
                _ => {
                    let inner = object
                        .geometry
                        .map(|geometry| ("geometry".into(), Value::Object(geometry.others)));
                    self.take_record(
                        object.others.into_iter().chain(inner).chain(object.properties).collect(),
                    )
                }
            };
        }
        for stated in [Some(&object), object.geometry.as_deref()].into_iter().flatten() {
            stated.get("crs").map_or(Ok(()), |system| self.state(system))?;
        }
        if object.has_features {
            return Ok(());
        } else if object.is_geometry() && !has_geometry {
            return self.builder.push_feature(object.into_geometry());
        } else if object.get("geometry").is_some_and(|other| *other != Value::Null) {
            return Err(Fault::in_feature(row, "its geometry is no object; give one, or null"));
        }
        self.builder.push_feature(
            object.geometry.take().map_or(Ok(None), |geometry| geometry.into_geometry()),
        )?;
        let values = object.properties.iter().map(|entry| &entry.1).chain(object.get("id"));
        values.for_each(|value| self.doubt_digits(value));
        for (key, value) in object.others {
            match &*key {
                "id" if is_feature => self.properties.set_id(row, value),
                _ if !is_feature && self.wants(&key) => {
                    self.properties.set_named(&key, row, value)?
                }
                _ => {}
            }
        }
        object
            .properties
            .into_iter()
            .try_for_each(|(key, value)| self.properties.set_named(&key, row, value))
    }

    /// The parser makes a double of a whole number beyond 64 bits, such as a serial number.
    fn doubt_digits(&mut self, value: &Value<'_>) {
        if matches!(value, Value::Real(number) if (i64::MAX as f64..1e40).contains(&number.abs())) {
            self.builder.warn("some attributes are numbers beyond 64 bits, which are rounded; quote them to keep their digits");
        }
    }

    fn state(&mut self, system: &Value<'static>) -> Result<(), Fault> {
        if self.systems.contains(system) || *system == Value::Null {
            return Ok(());
        } else if self.systems.len() == MAX_SYSTEMS {
            return Err(Fault::new(format_args!(
                "the coordinate system is stated in more than {MAX_SYSTEMS} ways; state it once"
            )));
        }
        self.systems.push(system.clone());
        let keys = system.get("properties").unwrap_or(system);
        let code = || keys.get("code").map(|code| format!("EPSG:{code}"));
        let name = keys.get("name").map(Value::to_string).or_else(code);
        self.builder.state(Crs::named(&name.unwrap_or_else(|| keys.to_string())))
    }

    fn take_record(&mut self, entries: Entries) -> Result<(), Fault> {
        if self.records == 0 && self.first_record.is_none() {
            self.first_record = Some(entries);
            return Ok(());
        }
        self.first_record
            .take()
            .into_iter()
            .chain([entries])
            .try_for_each(|entries| self.push_record(entries))
    }

    fn push_record(&mut self, entries: Entries) -> Result<(), Fault> {
        self.records += 1;
        self.flatten("", entries)
    }

    /// The keys of an object within a record count as its own, as in `location.lat`.
    fn flatten(&mut self, prefix: &str, entries: Entries) -> Result<(), Fault> {
        entries.into_iter().try_for_each(|(key, value)| {
            let is_geometry = value.get("type").and(value.get("coordinates")).is_some();
            match value {
                Value::Object(inner) if !is_geometry && prefix.len() + key.len() <= MAX_PREFIX => {
                    self.flatten(&format!("{prefix}{key}."), inner)
                }
                value => {
                    self.doubt_digits(&value);
                    self.properties.set_named(&format!("{prefix}{key}"), self.records - 1, value)
                }
            }
        })
    }

    fn unwrap(&mut self, only: Entries) -> Result<(), Fault> {
        let is_list =
            |(_, value): &&(String, Value<'_>)| matches!(value.items(), [Value::Object(_), ..]);
        let names: Vec<String> =
            only.iter().filter(is_list).map(|(name, _)| name.clone()).collect();
        if names.is_empty() {
            return self.push_record(only);
        }
        let chosen = &names[self.builder.choose_layer(&names)?];
        let list = only.into_iter().find(|entry| entry.0 == *chosen && is_list(&entry));
        let Some((_, Value::List(records))) = list else { return Ok(()) };
        records.into_iter().try_for_each(|record| match record {
            Value::Object(entries) => self.push_record(entries),
            _ => Err(Fault::new(format_args!("record {} is no object; {CURE}", self.records))),
        })
    }

    fn finish(mut self) -> Result<(), Fault> {
        if let Some(only) = self.first_record.take() {
            self.unwrap(only)?;
        }
        match (self.records, self.builder.layer.len()) {
            (0, _) => {
                self.builder.set_format(Format::GeoJson);
                self.builder.presume_degrees();
                self.builder.ignore_columns();
                self.properties.finish(true, self.builder)
            }
            (rows, 0) => {
                self.builder.set_format(Format::Records);
                table::locate(self.properties, rows, self.builder)
            }
            _ => Err(Fault::new(
                "some objects are GeoJSON, and some have no geometry; give one kind",
            )),
        }
    }
}

/// An object, or a list of them.
struct Document<'d, 'r, 'a>(&'d mut Reader<'r, 'a>);

impl Document<'_, '_, '_> {
    fn take<E: Error>(&mut self, object: Object) -> Result<(), E> {
        self.0
            .take(object, false)
            .map_err(|fault| self.0.fault = Some(fault))
            .map_err(|()| E::custom(""))
    }
}

impl<'de> Visitor<'de> for Document<'_, '_, '_> {
    type Value = ();

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("an object or a list")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, entries: A) -> Result<(), A::Error> {
        let object = ObjectSeed { context: self.0, is_outermost: true }.visit_map(entries)?;
        self.take(object)
    }

    fn visit_seq<A: SeqAccess<'de>>(mut self, mut items: A) -> Result<(), A::Error> {
        while let Some(object) = items.next_element_seed(ObjectSeed::inner(self.0))? {
            self.take(object)?;
        }
        Ok(())
    }
}
