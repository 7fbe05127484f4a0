//! GeoJSON: a geometry, a feature or a collection, or several of them one after another.

use std::collections::HashSet;

use geo_types::Geometry;
use geojson::{Feature, GeoJson, GeometryValue, JsonObject, feature::Id};

use super::builder::Builder;
use super::fault::Fault;
use crate::column::Column;
use crate::crs::{Crs, is_degrees};
use crate::geometry::find_coordinate;
use crate::value::Value;

pub(super) fn read(text: &str, builder: &mut Builder<'_>) -> Result<(), Fault> {
    let (features, declared) = parse(text)?;
    read_attributes(&features, builder)?;
    let at = |index: usize, problem: String| Fault::new(format_args!("feature {index}: {problem}"));
    let convert = |(index, feature): (usize, Feature)| {
        feature.geometry.as_ref().map(geometry).transpose().map_err(|problem| at(index, problem))
    };
    let geometries: Vec<_> =
        features.into_iter().enumerate().map(convert).collect::<Result<_, _>>()?;

    let is_in_degrees = |geometry| find_coordinate(geometry, |at| !is_degrees(at)).is_none();
    if !declared.is_geographic() || geometries.iter().flatten().all(is_in_degrees) {
        builder.suggest(declared);
    }
    geometries.into_iter().enumerate().try_for_each(|(index, geometry)| {
        builder.push_geometry(geometry).map_err(|problem| at(index, problem))
    })
}

/// The features, and the system that they declare. A projected one anywhere counts for all.
fn parse(text: &str) -> Result<(Vec<Feature>, Crs), Fault> {
    let (mut features, mut crs) = (Vec::new(), Crs::LONLAT);
    let mut declare = |members: &Option<JsonObject>| {
        let system = members.as_ref().and_then(|members| members.get("crs")?.get("properties"));
        if let Some(system) = system.filter(|_| crs.is_geographic()) {
            let name = system.get("name").and_then(|name| name.as_str()).map(String::from);
            let code = || Some(format!("EPSG:{}", system.get("code")?.as_u64()?));
            crs = Crs::named(&name.or_else(code).unwrap_or_else(|| system.to_string()));
        }
    };
    for document in serde_json::Deserializer::from_str(text).into_iter() {
        let (first, cure) = (features.len(), "give GeoJSON, or a list of pairs [[x, y], ...]");
        match document.map_err(|error| Fault::in_json(&error, cure))? {
            GeoJson::Geometry(geometry) => {
                declare(&geometry.foreign_members);
                features.push(Feature::from(geometry));
            }
            GeoJson::Feature(feature) => features.push(feature),
            GeoJson::FeatureCollection(collection) => {
                declare(&collection.foreign_members);
                features.extend(collection.features);
            }
        }
        features[first..].iter().for_each(|feature| declare(&feature.foreign_members));
    }
    Ok((features, crs))
}

fn geometry(geometry: &geojson::Geometry) -> Result<Geometry, String> {
    if has_short_position(&geometry.value) {
        return Err("a position has no x and y; give both".into());
    }
    Geometry::try_from(geometry).map_err(|error| error.to_string())
}

fn read_attributes(features: &[Feature], builder: &mut Builder<'_>) -> Result<(), Fault> {
    let (options, layer) = (builder.options, &mut builder.layer);
    let asked = |key: &String| {
        let missing = || Fault::new(format_args!("no feature has the property {key:?}"));
        loosely(features, key).ok_or_else(missing)
    };
    layer.names = match &options.name {
        Some(key) => Some(asked(key)?),
        None => ["name", "id"].iter().find_map(|key| loosely(features, key)),
    };
    layer.columns = match &options.attributes {
        Some(keys) => keys.iter().map(asked).collect::<Result<_, _>>()?,
        None => every_property(features),
    };
    let has_ids = features.iter().any(|feature| feature.id.is_some());
    layer.ids = has_ids.then(|| Column::new("id", features.iter().map(id)));
    Ok(())
}

/// In the order in which they first appear.
fn every_property(features: &[Feature]) -> Vec<Column> {
    let mut seen = HashSet::new();
    let keys = features.iter().flat_map(Feature::properties_iter).map(|(key, _)| key);
    let column = |key: &String| {
        Column::new(key, features.iter().map(|feature| feature.property(key).map(Value::from_json)))
    };
    keys.filter(|&key| seen.insert(key)).map(column).collect()
}

/// One property in any case, if some feature has it. An id stands in for a property called `id`.
fn loosely(features: &[Feature], key: &str) -> Option<Column> {
    let value = |feature: &Feature| match feature
        .properties_iter()
        .find(|(name, _)| name.eq_ignore_ascii_case(key))
    {
        Some((_, value)) => Value::from_json(value),
        None if key == "id" => id(feature),
        None => Value::Null,
    };
    let values = features.iter().map(value);
    values.clone().any(|value| value != Value::Null).then(|| Column::new(key, values))
}

fn id(feature: &Feature) -> Value<'static> {
    match &feature.id {
        Some(Id::String(text)) => text.clone().into(),
        Some(Id::Number(number)) => Value::from_json(&number.clone().into()),
        None => Value::Null,
    }
}

/// The parser lets such a position through, and the conversion would panic at it.
fn has_short_position(geometry: &GeometryValue) -> bool {
    let is_short = |position: &geojson::Position| position.len() < 2;
    match geometry {
        GeometryValue::Point { coordinates } => is_short(coordinates),
        GeometryValue::MultiPoint { coordinates } | GeometryValue::LineString { coordinates } => {
            coordinates.iter().any(is_short)
        }
        GeometryValue::MultiLineString { coordinates } | GeometryValue::Polygon { coordinates } => {
            coordinates.iter().flatten().any(is_short)
        }
        GeometryValue::MultiPolygon { coordinates } => {
            coordinates.iter().flatten().flatten().any(is_short)
        }
        GeometryValue::GeometryCollection { geometries } => {
            geometries.iter().any(|member| has_short_position(&member.value))
        }
    }
}
