//! The well-known text of coordinate systems: the first version, Esri's dialect of it, and the second.

use super::definition::{DEGREE, Definition, Named, Space};
use super::method::Method;
use super::parameter::{Parameter, Quantity, squashed};
use super::shift::Shift;

/// Real definitions nest eight deep.
const MAX_DEPTH: usize = 32;

const GEODETIC: &[&str] =
    &["GEOGCS", "GEOGCRS", "GEOGRAPHICCRS", "GEODCRS", "GEODETICCRS", "BASEGEOGCRS", "BASEGEODCRS"];
const UNITS: &[&str] = &["UNIT", "ANGLEUNIT", "LENGTHUNIT", "SCALEUNIT"];

/// `KEYWORD["value", 1.5, CHILD[...]]`
#[derive(Debug, Default)]
struct Node {
    keyword: String,
    values: Vec<String>,
    children: Vec<Node>,
}

impl Node {
    /// Reads what follows the opening bracket.
    fn parse(keyword: &str, rest: &mut &str, depth: usize) -> Option<Self> {
        let mut node = Self { keyword: keyword.trim().to_uppercase(), ..Self::default() };
        if depth == MAX_DEPTH {
            return None;
        }
        loop {
            let (word, after) = rest.split_at(rest.find(['"', '[', '(', ',', ']', ')'])?);
            let (mark, word) = (after.as_bytes()[0], word.trim());
            *rest = &after[1..];
            match mark {
                b'"' => {
                    let (text, after) = rest.split_once('"')?;
                    node.values.push(text.into());
                    *rest = after;
                }
                b'[' | b'(' => node.children.push(Self::parse(word, rest, depth + 1)?),
                _ => node.values.extend((!word.is_empty()).then(|| word.into())),
            }
            if matches!(mark, b']' | b')') {
                return Some(node);
            }
        }
    }

    fn all(&self, keywords: &[&str]) -> impl Iterator<Item = &Self> {
        self.children.iter().filter(move |child| keywords.contains(&&*child.keyword))
    }

    fn child(&self, keywords: &[&str]) -> Option<&Self> {
        self.all(keywords).next()
    }

    fn text(&self, index: usize) -> String {
        self.values.get(index).cloned().unwrap_or_default()
    }

    fn number(&self, index: usize) -> Option<f64> {
        self.values.get(index)?.parse().ok()
    }

    fn named(&self) -> Option<Named> {
        Some((self.text(0), self.number(1)?))
    }

    fn code(&self) -> Option<u32> {
        let mut ids = self.all(&["AUTHORITY", "ID"]);
        ids.find(|id| id.text(0).eq_ignore_ascii_case("EPSG"))?.text(1).parse().ok()
    }

    /// Its own unit, or that of its first axis.
    fn unit(&self) -> Option<Named> {
        self.child(UNITS).or_else(|| self.child(&["AXIS"])?.child(UNITS))?.named()
    }
}

pub(super) fn is_first_version(text: &str) -> bool {
    let keywords = ["GEOGCS[", "PROJCS[", "COMPD_CS[", "LOCAL_CS[", "GEOCCS["];
    keywords.iter().any(|keyword| text.starts_with(keyword))
}

pub(super) fn parse(text: &str) -> Option<Definition> {
    let (keyword, mut rest) = text.split_once(['[', '('])?;
    define(&Node::parse(keyword, &mut rest, 0)?)
}

fn define(node: &Node) -> Option<Definition> {
    let is_cartesian =
        || node.child(&["CS"]).is_some_and(|cs| cs.text(0).eq_ignore_ascii_case("Cartesian"));
    let space = match &*node.keyword {
        "BOUNDCRS" => {
            let shift = Some(bound_shift(node).unwrap_or(Shift::Other));
            return Some(Definition { shift, ..define(node.children.first()?)? });
        }
        "SOURCECRS" => return define(node.children.first()?),
        "COMPD_CS" | "COMPOUNDCRS" => {
            let part = define(node.children.first()?)?;
            return Some(Definition { code: node.code().or(part.code), is_compound: true, ..part });
        }
        "PROJCS" | "PROJCRS" | "PROJECTEDCRS" => Space::Projected,
        "LOCAL_CS" | "ENGCRS" | "ENGINEERINGCRS" => Space::Local,
        "GEOCCS" => Space::Geocentric,
        keyword if GEODETIC.contains(&keyword) && is_cartesian() => Space::Geocentric,
        keyword if GEODETIC.contains(&keyword) => Space::Geographic,
        _ => return None,
    };
    let (name, code) = (node.text(0), node.code());
    let length_unit =
        node.unit().filter(|_| space != Space::Geographic).unwrap_or(("metre".into(), 1.0));
    let mut axes: Vec<_> =
        node.all(&["AXIS"]).map(|axis| [axis.text(0), axis.text(1).to_lowercase()]).collect();
    // Esri names no axes. Those of Krovak's projection run south and west unless this parameter turns them.
    let is_unturned = |it: &Node| it.text(0) == "X_Scale" && it.number(1) == Some(1.0);
    if axes.is_empty() && node.all(&["PARAMETER"]).any(is_unturned) {
        axes =
            [["Southing", "south"], ["Westing", "west"]].map(|axis| axis.map(String::from)).into();
    }
    let own = Definition {
        space,
        name,
        code,
        horizontal: code,
        length_unit,
        axes,
        ..Definition::default()
    };
    if space == Space::Local {
        return Some(own);
    }

    let base = node.child(GEODETIC).unwrap_or(node);
    let datum = base.child(&["DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE"])?;
    let ellipsoid = datum.child(&["SPHEROID", "ELLIPSOID"])?;
    let angle_unit = base.unit().unwrap_or(("degree".into(), DEGREE));
    let meridian = base.child(&["PRIMEM"]).and_then(|meridian| {
        Some((
            meridian.text(0),
            meridian.number(1)? * meridian.unit().map_or(1.0, |unit| unit.1 / DEGREE),
        ))
    });
    let conversion = node.child(&["CONVERSION"]).unwrap_or(node);
    let parameter = |parameter: &Node| {
        let ((name, value), unit) = (parameter.named()?, parameter.unit());
        let factor = match Quantity::of(&name) {
            Quantity::Angle => in_degrees(unit.map_or(angle_unit.1, |unit| unit.1)),
            Quantity::Length => unit.map_or(own.length_unit.1, |unit| unit.1),
            Quantity::Ratio => 1.0,
        };
        Some((name, value * factor))
    };
    Some(Definition {
        base: base.text(0),
        datum: datum.text(0),
        datum_code: datum.code(),
        shift: datum.child(&["EXTENSION"]).map(|_| Shift::Other).or_else(|| {
            let numbers = datum.child(&["TOWGS84"])?;
            Some(Shift::Helmert(std::array::from_fn(|place| numbers.number(place).unwrap_or(0.0))))
        }),
        is_extended: node.all(&["EXTENSION"]).any(|it| it.text(0) == "PROJ4"),
        ellipsoid: (
            ellipsoid.text(0),
            ellipsoid.number(1)? * ellipsoid.unit().map_or(1.0, |unit| unit.1),
        ),
        inverse_flattening: ellipsoid.number(2)?,
        meridian: meridian.unwrap_or(("Greenwich".into(), 0.0)),
        method: conversion
            .child(&["PROJECTION", "METHOD"])
            .map(|it| it.text(0))
            .unwrap_or_default(),
        parameters: conversion.all(&["PARAMETER"]).filter_map(parameter).collect(),
        angle_unit: angle_unit.clone(),
        ..own.clone()
    })
}

fn bound_shift(node: &Node) -> Option<Shift> {
    let target = node.child(&["TARGETCRS"])?.children.first()?;
    let transformation = node.child(&["ABRIDGEDTRANSFORMATION"])?;
    let parameters = transformation.all(&["PARAMETER"]).filter_map(|parameter| {
        let ((name, value), unit) = (parameter.named()?, parameter.unit().map(|unit| unit.1));
        // With no unit, the scale is given whole, and not as its difference from 1.
        let is_whole = unit.is_none() && name.to_lowercase().starts_with("scale");
        Some(if is_whole { (name, value - 1.0, Some(1.0)) } else { (name, value, unit) })
    });
    Some(Shift::new(&target.text(0), &transformation.child(&["METHOD"])?.text(0), parameters))
}

/// A unit of angle in degrees. The degree itself is given to 15 digits, which must not blur a value.
pub(super) fn in_degrees(radians: f64) -> f64 {
    (radians / DEGREE * 1e9).round() / 1e9
}

/// The first version.
pub(super) fn write(definition: &Definition, code: Option<u32>) -> Option<String> {
    let Definition { name, base, datum, ellipsoid, inverse_flattening, .. } = definition;
    let quoted = |name: &str| format!("\"{}\"", name.replace('"', "'"));
    let pair = |(name, size): &Named| format!("{},{size}", quoted(name));
    let [id, datum_id] = [code, definition.datum_code]
        .map(|code| code.map(|code| format!(r#",AUTHORITY["EPSG","{code}"]"#)).unwrap_or_default());
    let shift = match definition.shift {
        Some(Shift::Helmert(numbers)) => {
            format!(",TOWGS84[{}]", numbers.map(|it| it.to_string()).join(","))
        }
        _ => String::new(),
    };
    let (name, length_unit) = (quoted(name), pair(&definition.length_unit));
    let geographic = format!(
        "GEOGCS[{},DATUM[{},SPHEROID[{},{inverse_flattening}]{shift}{datum_id}],PRIMEM[{}],UNIT[{}]",
        quoted(base),
        quoted(datum.trim_end_matches(" ensemble")),
        pair(ellipsoid),
        pair(&definition.meridian),
        pair(&definition.angle_unit),
    );
    match definition.space {
        Space::Geocentric => None,
        Space::Local => Some(format!("LOCAL_CS[{name},UNIT[{length_unit}]{id}]")),
        Space::Geographic => Some(format!("{geographic}{id}]")),
        Space::Projected => {
            let (method, parameters) = projection(definition);
            let parameter = |(name, value): Named| {
                let unit = match Quantity::of(&name) {
                    Quantity::Angle => in_degrees(definition.angle_unit.1),
                    Quantity::Length => definition.length_unit.1,
                    Quantity::Ratio => 1.0,
                };
                format!(",PARAMETER[{}]", pair(&(name, value / unit)))
            };
            let (method, parameters) =
                (quoted(method), String::from_iter(parameters.into_iter().map(parameter)));
            // Axes that run east and north go without saying, and those round a pole have no form here.
            let axes = match &definition.axes[..] {
                [first, second, ..] if [first, second].iter().any(|[_, way]| way == "west") => {
                    [first, second]
                        .map(|[name, way]| {
                            format!(",AXIS[{},{}]", quoted(name), squashed(way).to_uppercase())
                        })
                        .concat()
                }
                _ => String::new(),
            };
            Some(format!(
                "PROJCS[{name},{geographic}],PROJECTION[{method}]{parameters},UNIT[{length_unit}]{axes}{id}]"
            ))
        }
    }
}

/// The method and its parameters, under the names of the first version where those are known.
fn projection(definition: &Definition) -> (&str, Vec<Named>) {
    let Some(method) = Method::of(definition) else {
        return (&definition.method, definition.parameters.clone());
    };
    let named = |(parameter, _, value): (Parameter, _, f64)| match (parameter, method.family) {
        (Parameter::FirstParallel, "polar") => (Parameter::Latitude.wkt_name(false).into(), value),
        (Parameter::FirstParallel, "krovak") => ("pseudo_standard_parallel_1".into(), value),
        _ => (parameter.wkt_name(method.is_central()).into(), value),
    };
    (method.wkt_names[0], method.values(definition).map(named).collect())
}
