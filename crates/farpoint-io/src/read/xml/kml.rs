//! KML. Each placemark is a feature, and each folder is a layer.

use std::collections::HashMap;

use geo_types::{
    Coord, Geometry, GeometryCollection, LineString, MultiLineString, MultiPoint, MultiPolygon,
    Point,
};

use super::{Document, Element, number};
use crate::format::Format;
use crate::geometry::polygon;
use crate::read::builder::Builder;
use crate::read::choice::{absent, list};
use crate::read::fault::Fault;
use crate::read::heights::Heights;
use crate::read::properties::{Properties, is_wanted};
use crate::value::{FieldType, Value};

/// The layer that is all of them.
const ALL: &str = "*";

pub(super) fn read(document: &mut Document<'_>, builder: &mut Builder<'_>) -> Result<(), Fault> {
    builder.set_format(Format::Kml);
    let wanted = builder.wanted_layer.take();
    let mut reader = Reader {
        wanted,
        properties: Properties::default(),
        types: HashMap::new(),
        layers: Vec::new(),
    };
    reader.read_folder(document, wanted.is_none_or(|name| name == ALL), builder)?;
    match (wanted, &reader.layers[..]) {
        (Some(name), layers @ [_, ..]) if builder.layer.is_empty() => Err(absent(name, layers)),
        (None, layers @ [_, _, ..]) => Err(Fault::new(format_args!(
            "there are {} folders: {}; pick one with `layer`, or all with `layer` '{ALL}'",
            layers.len(),
            list(layers)
        ))),
        _ => reader.properties.finish(false, builder),
    }
}

struct Reader<'a> {
    wanted: Option<&'a str>,
    properties: Properties,
    /// The types that the file's schemas give their fields.
    types: HashMap<String, FieldType>,
    /// The folders that hold placemarks themselves.
    layers: Vec<String>,
}

impl Reader<'_> {
    fn read_folder(
        &mut self,
        document: &mut Document<'_>,
        mut is_chosen: bool,
        builder: &mut Builder<'_>,
    ) -> Result<(), Fault> {
        let (mut name, mut has_placemarks) = (String::new(), false);
        while let Some(child) = document.next_child(&mut String::new())? {
            if child.name == "Folder" || child.name == "Document" {
                self.read_folder(document, is_chosen, builder)?;
                continue;
            }
            let child = document.complete(child)?;
            match &*child.name {
                "name" => {
                    name = child.text.trim().into();
                    is_chosen |= self
                        .wanted
                        .is_some_and(|wanted| wanted.to_lowercase() == name.to_lowercase());
                }
                "Schema" => self.types.extend(child.all("SimpleField").filter_map(declared)),
                "NetworkLink" => builder.warn("the file links to others, which are not read"),
                "Placemark" => {
                    if !std::mem::replace(&mut has_placemarks, true) {
                        self.layers.push(name.clone());
                    }
                    if is_chosen {
                        self.take(&child, builder)?;
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn take(&mut self, placemark: &Element, builder: &mut Builder<'_>) -> Result<(), Fault> {
        let row = builder.layer.len();
        let members = members(placemark, &mut builder.heights);
        builder.push_feature(
            members.map(|mut all| if all.len() > 1 { Some(gathered(all)) } else { all.pop() }),
        )?;
        self.properties.set_id(row, placemark.attribute("id").into());

        let own = ["name", "description", "address"]
            .map(|key| Some((key, placemark.child_text(key)?.into())));
        let spans = placemark
            .all("TimeSpan")
            .flat_map(|span| &span.children)
            .map(|end| (&*end.name, end.text.trim().into()));
        let stamps = placemark
            .all("TimeStamp")
            .filter_map(|stamp| Some(("timestamp", stamp.child_text("when")?.into())));
        let mut entries: Vec<(&str, Value<'_>)> =
            own.into_iter().flatten().chain(stamps).chain(spans).collect();
        for data in placemark.all("ExtendedData").flat_map(|extended| &extended.children) {
            match (&*data.name, data.attribute("name")) {
                ("Data", Some(name)) => entries.push((name, data.child_text("value").into())),
                ("SchemaData", _) => entries.extend(data.all("SimpleData").filter_map(|simple| {
                    let name = simple.attribute("name")?;
                    Some((name, typed(simple.text.trim(), self.types.get(name))))
                })),
                (name, _) => entries.push((name, data.text.trim().into())),
            }
        }
        for (index, (key, value)) in
            entries.iter().enumerate().filter(|(_, entry)| is_wanted(entry.0, builder.options))
        {
            // A field of the data may have the name of one of the placemark's own.
            let earlier = entries[..index.min(6)]
                .iter()
                .find(|earlier| earlier.0 == *key && earlier.1 != *value);
            let key = earlier.map_or_else(|| (*key).to_owned(), |_| format!("{key}_2"));
            self.properties.set_named(&key, row, value.clone())?;
        }
        Ok(())
    }
}

fn declared(field: &Element) -> Option<(String, FieldType)> {
    let field_type = match field.attribute("type")?.trim_start_matches("xsd:") {
        "int" | "uint" | "short" | "ushort" => FieldType::Integer,
        "float" | "double" => FieldType::Real,
        "bool" | "boolean" => FieldType::Boolean,
        _ => FieldType::Text,
    };
    Some((field.attribute("name")?.into(), field_type))
}

/// What is not of its field's type stays text.
fn typed<'a>(text: &'a str, field_type: Option<&FieldType>) -> Value<'a> {
    let value = match (field_type, text) {
        (None | Some(FieldType::Text), _) => None,
        (_, "") => Some(Value::Null),
        (Some(FieldType::Boolean), "1" | "true" | "0" | "false") => {
            Some((text == "1" || text == "true").into())
        }
        (Some(FieldType::Integer), _) => text.parse().ok().map(Value::Integer),
        _ => text.parse().ok().map(Value::Real),
    };
    value.unwrap_or(text.into())
}

/// The geometries among the children of an element.
fn members(parent: &Element, heights: &mut Heights) -> Result<Vec<Geometry>, String> {
    let mut all = Vec::new();
    for element in &parent.children {
        match &*element.name {
            "Point" => all.extend(path(element, heights)?.points().map(Geometry::from)),
            "LineString" | "LinearRing" => all.push(path(element, heights)?.into()),
            "Polygon" => {
                let boundaries =
                    element.all("outerBoundaryIs").chain(element.all("innerBoundaryIs"));
                let rings = boundaries.flat_map(|boundary| boundary.all("LinearRing"));
                all.push(
                    polygon(rings.map(|ring| path(ring, heights)).collect::<Result<_, _>>()?)
                        .into(),
                );
            }
            "Track" => {
                let fixes = element.all("coord").filter(|fix| !fix.text.trim().is_empty());
                let fixes = fixes.map(|fix| position(fix.text.split_whitespace(), heights));
                all.push(LineString(fixes.collect::<Result<_, _>>()?).into());
            }
            "Model" => {
                for place in element.all("Location") {
                    let axes = ["longitude", "latitude"]
                        .map(|axis| place.child_text(axis).unwrap_or_default());
                    all.push(Point(position(axes.into_iter(), heights)?).into());
                }
            }
            "MultiGeometry" | "MultiTrack" => all.push(gathered(members(element, heights)?)),
            _ => {}
        }
    }
    Ok(all)
}

fn gathered(members: Vec<Geometry>) -> Geometry {
    fn all<T: TryFrom<Geometry>>(members: &[Geometry]) -> Option<Vec<T>> {
        members.iter().map(|member| member.clone().try_into().ok()).collect()
    }
    (all(&members).map(|points| MultiPoint(points).into()))
        .or_else(|| all(&members).map(|lines| MultiLineString(lines).into()))
        .or_else(|| all(&members).map(|polygons| MultiPolygon(polygons).into()))
        .unwrap_or(Geometry::GeometryCollection(GeometryCollection(members)))
}

/// Blanks part the positions, but people put them after commas too.
fn path(element: &Element, heights: &mut Heights) -> Result<LineString, String> {
    let text = element.child_text("coordinates").unwrap_or_default();
    let tight = text.split(',').map(str::trim).collect::<Vec<_>>().join(",");
    tight.split_whitespace().map(|tuple| position(tuple.split(','), heights)).collect()
}

fn position<'a>(
    numbers: impl Iterator<Item = &'a str>,
    heights: &mut Heights,
) -> Result<Coord, String> {
    match numbers.map(number).collect::<Result<Vec<_>, _>>()?[..] {
        [x, y] => Ok(heights.position(x, y, None)),
        [x, y, z] => Ok(heights.position(x, y, Some(z))),
        ref other => Err(format!(
            "a position has {} numbers; give longitude,latitude and a blank before the next",
            other.len()
        )),
    }
}
