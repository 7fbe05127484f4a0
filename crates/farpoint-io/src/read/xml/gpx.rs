//! GPX. Its waypoints, its routes and its tracks are three layers.

use geo_types::{Coord, Geometry, LineString, MultiLineString, Point};

use super::{Document, Element, number};
use crate::column::{calendar_type, type_of};
use crate::format::Format;
use crate::read::builder::Builder;
use crate::read::choice::{absent, several};
use crate::read::fault::Fault;
use crate::read::heights::Heights;
use crate::read::properties::{Properties, is_wanted};
use crate::value::{FieldType, Value};

/// The elements that are features, and their layers under the names that GDAL gives them.
const LAYERS: [(&str, &str); 3] = [("wpt", "waypoints"), ("rte", "routes"), ("trk", "tracks")];

const NUMBERS: [&str; 10] =
    ["ele", "magvar", "geoidheight", "sat", "hdop", "vdop", "pdop", "speed", "course", "number"];

pub(super) fn read(document: &mut Document<'_>, builder: &mut Builder<'_>) -> Result<(), Fault> {
    builder.set_format(Format::Gpx);
    let (wanted, mut present, mut properties) =
        (builder.wanted_layer.take(), Vec::new(), Properties::default());
    while let Some(child) = document.next_child(&mut String::new())? {
        let feature = document.complete(child)?;
        let Some(&(_, layer)) = LAYERS.iter().find(|(name, _)| *name == feature.name) else {
            continue;
        };
        if !present.iter().any(|name| name == layer) {
            present.push(layer.to_owned());
        }
        if wanted.is_none_or(|wanted| wanted.eq_ignore_ascii_case(layer)) {
            let (row, geometry) = (builder.layer.len(), geometry(&feature, &mut builder.heights));
            builder.push_feature(geometry.map(Some))?;
            let mut entries = Vec::new();
            gather(&feature, &mut entries);
            for (key, text) in
                entries.into_iter().filter(|entry| is_wanted(entry.0, builder.options))
            {
                if key == "time" && calendar_type(text).is_some() && !properties.has(key) {
                    properties.declare(key, Some(FieldType::DateTime));
                }
                properties.set_named(key, row, value(key, text))?;
            }
        }
    }
    match wanted {
        Some(name) if builder.layer.is_empty() && !present.is_empty() => {
            Err(absent(name, &present))
        }
        None if present.len() > 1 => Err(several(&present)),
        _ => properties.finish(false, builder),
    }
}

/// The text of each child, and of each leaf of its extensions.
fn gather<'a>(element: &'a Element, entries: &mut Vec<(&'a str, &'a str)>) {
    for child in &element.children {
        match (&*child.name, child.attribute("href")) {
            ("rtept" | "trkseg", _) => {}
            (name, Some(link)) => entries.push((name, link)),
            (name, None) if child.children.is_empty() && name != "extensions" => {
                entries.push((name, child.text.trim()))
            }
            _ => gather(child, entries),
        }
    }
}

/// Only the standard's own fields are known to be numbers.
fn value<'a>(key: &str, text: &'a str) -> Value<'a> {
    let number = match type_of(text, '.').filter(|_| NUMBERS.contains(&key)) {
        Some(FieldType::Integer) if key == "sat" || key == "number" => {
            text.parse().ok().map(Value::Integer)
        }
        Some(_) => text.parse().ok().map(Value::Real),
        None => None,
    };
    number.unwrap_or(if text.is_empty() { Value::Null } else { text.into() })
}

fn geometry(feature: &Element, heights: &mut Heights) -> Result<Geometry, String> {
    Ok(match &*feature.name {
        "wpt" => Point(position(feature, heights)?).into(),
        "rte" => path(feature, "rtept", heights)?.into(),
        _ => {
            let lines = feature.all("trkseg").map(|segment| path(segment, "trkpt", heights));
            MultiLineString(lines.collect::<Result<_, _>>()?).into()
        }
    })
}

fn path(parent: &Element, name: &str, heights: &mut Heights) -> Result<LineString, String> {
    parent.all(name).map(|point| position(point, heights)).collect()
}

fn position(point: &Element, heights: &mut Heights) -> Result<Coord, String> {
    let axis = |name: &str| {
        number(point.attribute(name).ok_or_else(|| format!("a point has no {name}; give it one"))?)
    };
    Ok(heights.position(
        axis("lon")?,
        axis("lat")?,
        point.child_text("ele").and_then(|text| text.parse().ok()),
    ))
}
