//! Well-known text: one geometry after another, each perhaps with an `SRID=...;` before it.
//!
//! Besides the standard it takes what PostGIS writes: a third number with no `Z`, and `EMPTY` members.

use geo_types::{
    Coord, Geometry, GeometryCollection, LineString, MultiLineString, MultiPoint, MultiPolygon,
    Point, Polygon,
};

use super::builder::Builder;
use super::fault::Fault;
use super::heights::Heights;
use crate::format::Format;

/// Real geometry nests seven deep. The parser recurses, so much more is refused.
const MAX_NESTING: usize = 64;

const TYPES: [&str; 9] = [
    "POINT",
    "LINESTRING",
    "LINEARRING",
    "POLYGON",
    "TRIANGLE",
    "MULTIPOINT",
    "MULTILINESTRING",
    "MULTIPOLYGON",
    "GEOMETRYCOLLECTION",
];

/// The types that are not read, in the order of their codes in WKB, which start at 8.
const UNREAD_TYPES: [&str; 9] = [
    "CIRCULARSTRING",
    "COMPOUNDCURVE",
    "CURVEPOLYGON",
    "MULTICURVE",
    "MULTISURFACE",
    "CURVE",
    "SURFACE",
    "POLYHEDRALSURFACE",
    "TIN",
];

/// The name of the type with a code in WKB, if it is one of those.
pub(super) fn unread_type(code: u32) -> Option<&'static str> {
    UNREAD_TYPES.get(code.checked_sub(8)? as usize).copied()
}

pub(super) fn unread(name: &str) -> String {
    format!(
        "a {name} is not read; turn curves and surfaces into lines and polygons first, as with ogr2ogr -nlt CONVERT_TO_LINEAR"
    )
}

pub(super) fn read(text: &str, builder: &mut Builder<'_>) -> Result<(), Fault> {
    builder.set_format(Format::Wkt);
    builder.expect_no_attributes()?;
    let (mut lines, mut line, mut counted, mut rest) = (Vec::new(), 1, 0, text);
    loop {
        rest = rest.trim_start_matches(|letter: char| letter.is_whitespace() || letter == ';');
        if rest.is_empty() {
            break;
        }
        let start = text.len() - rest.len();
        line += text[std::mem::replace(&mut counted, start)..start].matches('\n').count() as u64;
        lines.push(line);
        let mut parser = Parser { rest, heights: &mut builder.heights, has_height: true };
        let (srid, geometry) = parser.whole().map_err(|problem| Fault::at(line, problem))?;
        rest = parser.rest;
        builder.state_srid(srid).map_err(|fault| Fault::at(line, fault.problem))?;
        builder.push_geometry(geometry).map_err(|problem| Fault::at(line, problem))?;
    }
    if let Some(origin) = &mut builder.layer.origin {
        origin.lines = lines;
    }
    Ok(())
}

/// Text that is one geometry and no more, and its SRID. An empty point is no geometry.
pub(super) fn parse(
    text: &str,
    heights: &mut Heights,
) -> Result<(Option<i64>, Option<Geometry>), String> {
    let mut parser = Parser { rest: text, heights, has_height: true };
    let parsed = parser.whole()?;
    if parser.rest.trim().is_empty() { Ok(parsed) } else { Err(parser.unexpected("the end")) }
}

/// Whether text starts with an SRID, or with the name of a type and what must follow that.
pub(super) fn starts_a_geometry(text: &str) -> bool {
    let mut parser = Parser { rest: text, heights: &mut Heights::new(false), has_height: true };
    parser.take("SRID=")
        || parser.srid().is_some()
        || (parser.name().is_some() && (parser.take("(") || parser.take("EMPTY")))
}

struct Parser<'a, 'h> {
    rest: &'a str,
    heights: &'h mut Heights,
    /// Whether a third number is a height, and not a measure.
    has_height: bool,
}

impl Parser<'_, '_> {
    fn whole(&mut self) -> Result<(Option<i64>, Option<Geometry>), String> {
        Ok((self.srid(), self.geometry(0)?))
    }

    /// Passes over a word or a mark, in any case, if it comes next.
    fn take(&mut self, token: &str) -> bool {
        let split = self.rest.trim_start().split_at_checked(token.len());
        split
            .filter(|(next, _)| next.eq_ignore_ascii_case(token))
            .map(|(_, rest)| self.rest = rest)
            .is_some()
    }

    fn unexpected(&self, wanted: &str) -> String {
        match self.rest.trim_start().lines().next() {
            Some(line) => format!(
                "expected {wanted} at {:?}; correct the WKT",
                line.chars().take(24).collect::<String>()
            ),
            None => format!("expected {wanted}, but the text ends; correct the WKT"),
        }
    }

    fn srid(&mut self) -> Option<i64> {
        let start = self.rest;
        let found =
            (self.take("SRID") && self.take("=")).then(|| self.rest.split_once(';')).flatten();
        let found = found.and_then(|(code, rest)| Some((code.trim().parse().ok()?, rest)));
        self.rest = found.map_or(start, |found| found.1);
        found.map(|found| found.0)
    }

    /// The type, past any `Z` or `M` after it.
    fn name(&mut self) -> Option<&'static str> {
        let start = self.rest.trim_start();
        let is_next = |name: &&str| {
            start.get(..name.len()).is_some_and(|next| next.eq_ignore_ascii_case(name))
        };
        let name =
            TYPES.into_iter().chain(UNREAD_TYPES).filter(is_next).max_by_key(|name| name.len())?;
        self.take(name);
        let (has_z, has_m) = (self.take("Z"), self.take("M"));
        self.has_height = has_z || !has_m;
        Some(name)
    }

    fn geometry(&mut self, depth: usize) -> Result<Option<Geometry>, String> {
        if depth == MAX_NESTING {
            return Err(format!(
                "brackets nest more than {MAX_NESTING} deep; flatten the geometry"
            ));
        }
        Ok(Some(match self.name().ok_or_else(|| self.unexpected("a type such as POINT"))? {
            "POINT" => return Ok(self.point()?.map(Geometry::Point)),
            "LINESTRING" | "LINEARRING" => self.path()?.into(),
            "POLYGON" | "TRIANGLE" => self.polygon()?.into(),
            "MULTIPOINT" => {
                let member =
                    |parser: &mut Self| match parser.rest.trim_start().starts_with(['(', 'E', 'e'])
                    {
                        true => parser.point(),
                        false => parser.position().map(|at| Some(Point(at))),
                    };
                MultiPoint(self.list(member)?.into_iter().flatten().collect()).into()
            }
            "MULTILINESTRING" => MultiLineString(self.list(Self::path)?).into(),
            "MULTIPOLYGON" => MultiPolygon(self.list(Self::polygon)?).into(),
            "GEOMETRYCOLLECTION" => {
                let members = self.list(|parser| parser.geometry(depth + 1))?;
                Geometry::GeometryCollection(GeometryCollection(
                    members.into_iter().flatten().collect(),
                ))
            }
            other => return Err(unread(other)),
        }))
    }

    fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T, String>,
    ) -> Result<Vec<T>, String> {
        let mut items = Vec::new();
        if self.take("EMPTY") {
            return Ok(items);
        }
        if !self.take("(") {
            return Err(self.unexpected("an opening bracket"));
        }
        loop {
            items.push(item(self)?);
            if self.take(")") {
                items.shrink_to_fit();
                return Ok(items);
            } else if !self.take(",") {
                return Err(self.unexpected("a comma or a closing bracket"));
            }
        }
    }

    fn point(&mut self) -> Result<Option<Point>, String> {
        match self.list(Self::position)?[..] {
            [] => Ok(None),
            [at] => Ok(Some(Point(at))),
            _ => {
                Err("a point has several positions; put a blank between x and y, and no comma"
                    .into())
            }
        }
    }

    fn path(&mut self) -> Result<LineString, String> {
        self.list(Self::position).map(LineString)
    }

    fn polygon(&mut self) -> Result<Polygon, String> {
        self.list(Self::path).map(crate::geometry::polygon)
    }

    fn position(&mut self) -> Result<Coord, String> {
        let mut wanted = || self.number().ok_or_else(|| self.unexpected("a number"));
        let (x, y) = (wanted()?, wanted()?);
        let [z, _measure] = [self.number(), self.number()];
        Ok(self.heights.position(x, y, z.filter(|_| self.has_height)))
    }

    fn number(&mut self) -> Option<f64> {
        let start = self.rest.trim_start();
        let (number, length) = fast_float2::parse_partial(start).ok()?;
        let rest = &start[length..];
        rest.chars()
            .next()
            .is_none_or(|next| next.is_whitespace() || next == ',' || next == ')')
            .then(|| {
                self.rest = rest;
                number
            })
    }
}
