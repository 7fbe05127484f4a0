//! PROJJSON, the language in which GeoParquet defines a coordinate system.

use serde_json::{Value as Json, json};

use super::definition::{DEGREE, Definition, Named, Space};
use super::method::Method;
use super::parameter::{Parameter, Quantity};
use super::shift::{self, ARC_SECOND, Shift};
use super::wkt::in_degrees;
use crate::value::Value;

pub(super) fn parse(crs: &Value<'_>) -> Option<Definition> {
    let axes =
        crs.get("coordinate_system").and_then(|it| it.get("axis")).map_or(&[][..], Value::items);
    let code = code_of(crs);
    let is_ellipsoidal =
        || Some(crs.get("coordinate_system")?.get("subtype")?.as_str()? == "ellipsoidal");
    let space = match crs.get("type").and_then(Value::as_str) {
        Some("BoundCRS") => {
            let shift = Some(bound_shift(crs).unwrap_or(Shift::Other));
            return Some(Definition { shift, ..parse(crs.get("source_crs")?)? });
        }
        Some("CompoundCRS") => {
            let part = parse(crs.get("components")?.items().first()?)?;
            return Some(Definition { code: code.or(part.code), is_compound: true, ..part });
        }
        Some("ProjectedCRS") => Space::Projected,
        Some("EngineeringCRS") => Space::Local,
        Some("GeodeticCRS") if is_ellipsoidal() != Some(true) => Space::Geocentric,
        Some("GeographicCRS" | "GeodeticCRS") => Space::Geographic,
        _ => return code.and_then(super::register::look_up),
    };
    let own = Definition {
        space,
        name: name(crs),
        code,
        horizontal: code,
        length_unit: axis_unit(crs)
            .filter(|_| space != Space::Geographic)
            .unwrap_or(("metre".into(), 1.0)),
        axes: axes.iter().map(|axis| [name(axis), text(axis, "direction")]).collect(),
        ..Definition::default()
    };
    if space == Space::Local {
        return Some(own);
    }

    let base = crs.get("base_crs").unwrap_or(crs);
    let datum = base.get("datum").or_else(|| base.get("datum_ensemble"))?;
    let ellipsoid = datum.get("ellipsoid")?;
    let size = |key: &str| measure(ellipsoid.get(key)?, Quantity::Length);
    let major = size("semi_major_axis").or_else(|| size("radius"))?;
    let from_minor = || {
        size("semi_minor_axis").filter(|&minor| minor != major).map(|minor| major / (major - minor))
    };
    let meridian = datum.get("prime_meridian");
    let meridian =
        meridian.and_then(|it| Some((name(it), measure(it.get("longitude")?, Quantity::Angle)?)));
    let conversion = |key: &str| crs.get("conversion")?.get(key);
    let parameter = |it: &Value<'_>| Some((name(it), measure(it, Quantity::of(&name(it)))?));
    Some(Definition {
        base: name(base),
        datum: name(datum),
        datum_code: code_of(datum),
        ellipsoid: (name(ellipsoid), major),
        inverse_flattening: size("inverse_flattening").or_else(from_minor).unwrap_or(0.0),
        meridian: meridian.unwrap_or(("Greenwich".into(), 0.0)),
        angle_unit: axis_unit(base).unwrap_or(("degree".into(), DEGREE)),
        method: conversion("method").map(name).unwrap_or_default(),
        parameters: conversion("parameters")
            .map_or(&[][..], Value::items)
            .iter()
            .filter_map(parameter)
            .collect(),
        ..own
    })
}

fn code_of(object: &Value<'_>) -> Option<u32> {
    let id = object.get("id").or_else(|| object.get("ids")?.items().first())?;
    super::register::code_in(&format!("{}:{}", id.get("authority")?, id.get("code")?))
}

fn bound_shift(crs: &Value<'_>) -> Option<Shift> {
    let transformation = crs.get("transformation")?;
    let parameters =
        transformation.get("parameters")?.items().iter().filter_map(|it| {
            Some((name(it), it.get("value")?.as_f64()?, unit(it).map(|unit| unit.1)))
        });
    Some(Shift::new(
        &name(crs.get("target_crs")?),
        &name(transformation.get("method")?),
        parameters,
    ))
}

fn text(object: &Value<'_>, key: &str) -> String {
    object.get(key).map(Value::to_string).unwrap_or_default()
}

fn name(object: &Value<'_>) -> String {
    text(object, "name")
}

fn axis_unit(crs: &Value<'_>) -> Option<Named> {
    unit(crs.get("coordinate_system")?.get("axis")?.items().first()?)
}

fn unit(object: &Value<'_>) -> Option<Named> {
    let unit = object.get("unit")?;
    match unit.as_str() {
        Some(name) => Some((name.into(), if name == "degree" { DEGREE } else { 1.0 })),
        None => Some((name(unit), unit.get("conversion_factor")?.as_f64()?)),
    }
}

/// A bare number, or one with a unit, in degrees or metres.
fn measure(number: &Value<'_>, quantity: Quantity) -> Option<f64> {
    let factor = unit(number)
        .map(|(_, size)| if quantity == Quantity::Angle { in_degrees(size) } else { size });
    number.as_f64().or_else(|| Some(number.get("value")?.as_f64()? * factor.unwrap_or(1.0)))
}

pub(super) fn write(definition: &Definition, code: Option<u32>) -> Option<Value<'static>> {
    let mut crs = match definition.space {
        Space::Geocentric => return None,
        Space::Geographic => geographic(definition),
        Space::Local => json!({
            "type": "EngineeringCRS",
            "name": definition.name,
            "datum": {"name": "Unknown engineering datum"},
            "coordinate_system": plane(definition),
        }),
        Space::Projected => json!({
            "type": "ProjectedCRS",
            "name": definition.name,
            "base_crs": geographic(definition),
            "conversion": conversion(definition),
            "coordinate_system": plane(definition),
        }),
    };
    if let Some(code) = code {
        crs["id"] = id(code);
    }
    if let Some(Shift::Helmert(numbers)) = definition.shift {
        crs = bound(&crs, numbers)?;
    }
    Some(Value::from_json(&crs.to_string()))
}

fn id(code: u32) -> Json {
    json!({"authority": "EPSG", "code": code})
}

/// A system with its shift to WGS 84.
fn bound(source: &Json, numbers: [f64; 7]) -> Option<Json> {
    let units = [
        json!("metre"),
        json!({"type": "AngularUnit", "name": "arc-second", "conversion_factor": ARC_SECOND}),
        json!({"type": "ScaleUnit", "name": "parts per million", "conversion_factor": 1e-6}),
    ];
    let parameters = (0..).zip(shift::NAMES).zip(numbers).map(|((place, name), value)| {
        json!({"name": name, "value": value, "unit": units[place as usize / 3], "id": id(8605 + place)})
    });
    let mut target = geographic(&super::register::look_up(4326)?);
    target["id"] = id(4326);
    Some(json!({
        "type": "BoundCRS",
        "source_crs": source,
        "target_crs": target,
        "transformation": {
            "name": "Transformation to WGS 84",
            "method": {"name": "Position Vector transformation (geog2D domain)", "id": id(9606)},
            "parameters": Vec::from_iter(parameters),
        },
    }))
}

fn geographic(definition: &Definition) -> Json {
    let Definition { base, datum, ellipsoid: (figure, major), meridian, angle_unit, .. } =
        definition;
    let ellipsoid = match definition.inverse_flattening {
        0.0 => json!({"name": figure, "radius": major}),
        inverse => json!({"name": figure, "semi_major_axis": major, "inverse_flattening": inverse}),
    };
    let unit = match in_degrees(angle_unit.1) {
        1.0 => json!("degree"),
        _ => {
            json!({"type": "AngularUnit", "name": angle_unit.0, "conversion_factor": angle_unit.1})
        }
    };
    let mut axes =
        vec![axis("Geodetic latitude", "north", &unit), axis("Geodetic longitude", "east", &unit)];
    if definition.space == Space::Geographic && definition.axes.len() == 3 {
        axes.push(axis("Ellipsoidal height", "up", &json!("metre")));
    }
    // PROJ knows Esri's names, but only as Esri spells them.
    let datum = match &**datum {
        "D_WGS_1984" | "WGS_1984" => "World Geodetic System 1984".into(),
        esri if esri.starts_with("D_") => esri.into(),
        other => other.replace('_', " "),
    };
    let mut crs = json!({
        "type": "GeographicCRS",
        "name": base,
        "datum": {
            "type": "GeodeticReferenceFrame",
            "name": datum,
            "ellipsoid": ellipsoid,
            "prime_meridian": {"name": meridian.0, "longitude": meridian.1},
        },
        "coordinate_system": {"subtype": "ellipsoidal", "axis": axes},
    });
    if let Some(code) = definition.datum_code {
        crs["datum"]["id"] = id(code);
    }
    crs
}

fn conversion(definition: &Definition) -> Json {
    let parameter = |name: &str, value: f64| {
        let unit = match Quantity::of(name) {
            Quantity::Angle => "degree",
            Quantity::Length => "metre",
            Quantity::Ratio => "unity",
        };
        json!({"name": name, "value": value, "unit": unit})
    };
    let (method, parameters): (&str, Vec<Json>) = match Method::of(definition) {
        Some(method) => (
            method.epsg_name,
            method.values(definition).map(|(_, name, value)| parameter(name, value)).collect(),
        ),
        None => (
            &definition.method,
            definition.parameters.iter().map(|(name, value)| parameter(name, *value)).collect(),
        ),
    };
    json!({"name": definition.name, "method": {"name": method}, "parameters": parameters})
}

fn plane(definition: &Definition) -> Json {
    let unit = match &definition.length_unit {
        (_, 1.0) => json!("metre"),
        (name, size) => json!({"type": "LinearUnit", "name": name, "conversion_factor": size}),
    };
    let is_compass = |[_, way]: &[String; 2]| ["north", "east", "south", "west"].contains(&&**way);
    let axes = match &definition.axes[..] {
        [first, second, ..] if is_compass(first) && is_compass(second) => {
            [first, second].map(|[name, way]| [&**name, &**way])
        }
        _ => [["Easting", "east"], ["Northing", "north"]],
    };
    let mut axes = axes.map(|[name, way]| axis(name, way, &unit));
    if let Some((way, meridians)) = round_a_pole(definition) {
        for ((own, name), longitude) in axes.iter_mut().zip(["Easting", "Northing"]).zip(meridians)
        {
            *own = axis(name, way, &unit);
            own["meridian"] = json!({"longitude": longitude});
        }
    }
    json!({"subtype": "Cartesian", "axis": axes})
}

/// At a pole both axes head the same way, each along a meridian of its own.
fn round_a_pole(definition: &Definition) -> Option<(&'static str, [f64; 2])> {
    let latitude =
        definition.value(Parameter::Latitude).or(definition.value(Parameter::FirstParallel))?;
    let family = Method::of(definition)?.family;
    let (way, up) = if latitude > 0.0 { ("south", 180.0) } else { ("north", 0.0) };
    let meridian = |turn: f64| {
        180.0
            - (180.0 - definition.value(Parameter::Longitude).unwrap_or(0.0) - turn)
                .rem_euclid(360.0)
    };
    (family == "polar" || (family == "equal-area" && latitude.abs() == 90.0))
        .then(|| (way, [90.0, up].map(meridian)))
}

fn axis(name: &str, way: &str, unit: &Json) -> Json {
    json!({"name": name, "abbreviation": "", "direction": way, "unit": unit})
}
