//! Well-known text: one geometry after another, each perhaps with an `SRID=...;` before it.

use geo_types::Geometry;
use wkt::TryFromWkt;

use super::builder::Builder;
use super::fault::Fault;
use crate::crs::Crs;

pub(super) fn read(text: &str, builder: &mut Builder<'_>) -> Result<(), Fault> {
    let (mut geometries, mut lines, mut crs) = (Vec::new(), Vec::new(), Crs::PLANAR);
    let (mut line, mut rest) = (1, text);
    loop {
        let start =
            rest.len() - rest.trim_start_matches(|c: char| c.is_whitespace() || c == ';').len();
        line += rest[..start].matches('\n').count() as u64;
        let (mut piece, after) = rest[start..].split_at(wkt_length(&rest[start..]));
        if piece.is_empty() {
            break;
        }
        let breaks = piece.matches('\n').count() as u64;
        if let Some((code, geometry)) = split_srid(piece) {
            crs = if code == 0 { Crs::PLANAR } else { Crs::named(&format!("EPSG:{code}")) };
            piece = geometry;
        }
        let fault = |error| Fault::at(line, format_args!("{error}; correct the WKT"));
        geometries.push(Geometry::try_from_wkt_str(piece).map_err(fault)?);
        lines.push(line);
        (line, rest) = (line + breaks, after);
    }
    builder.expect_no_attributes()?;
    builder.suggest(crs);
    for (geometry, &line) in geometries.into_iter().zip(&lines) {
        builder.push_geometry(Some(geometry)).map_err(|problem| Fault::at(line, problem))?;
    }
    if let Some(origin) = &mut builder.layer.origin {
        origin.lines = lines;
    }
    Ok(())
}

/// The code, or 0 if it is unknown, and the rest. Anything else before a semicolon may be data, and
/// is left for the parser to refuse.
fn split_srid(text: &str) -> Option<(i64, &str)> {
    let (srid, rest) = text.split_once(';')?;
    let (key, code) = srid.split_once('=')?;
    let code: i64 = code.trim().parse().ok()?;
    key.trim().eq_ignore_ascii_case("SRID").then_some((code.max(0), rest))
}

/// The length of the first geometry: up to its closing bracket, or its word EMPTY.
fn wkt_length(text: &str) -> usize {
    let (bytes, mut depth) = (text.as_bytes(), 0);
    let ends = |&end: &usize| {
        depth += i32::from(bytes[end - 1] == b'(') - i32::from(bytes[end - 1] == b')');
        depth <= 0
            && (bytes[end - 1] == b')'
                || bytes[end.saturating_sub(5)..end].eq_ignore_ascii_case(b"EMPTY"))
    };
    (1..=bytes.len()).find(ends).unwrap_or(bytes.len())
}
