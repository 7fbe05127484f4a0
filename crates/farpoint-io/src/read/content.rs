//! Decodes a source if it is text, and tells its format from what is in it.

use std::io::{self, Cursor, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use encoding_rs_io::DecodeReaderBytesBuilder;

use super::binary;
use super::fault::Fault;
use super::options::ReadOptions;
use super::source::{Reader, Source};
use crate::format::Format;

/// Real geometry nests seven deep. The parsers recurse, so much more is refused before they see it.
const MAX_NESTING: usize = 64;

const WKT_TYPES: [&str; 8] = [
    "POINT",
    "LINESTRING",
    "LINEARRING",
    "POLYGON",
    "MULTIPOINT",
    "MULTILINESTRING",
    "MULTIPOLYGON",
    "GEOMETRYCOLLECTION",
];

pub(super) enum Content<'a> {
    /// With its length in bytes, if it is a file.
    Raw(Reader<'a>, Option<u64>),
    Npy(Reader<'a>),
    Table(Reader<'a>),
    Pairs(Reader<'a>),
    Wkt(String),
    GeoJson(String),
}

impl<'a> Content<'a> {
    pub(super) fn format(&self) -> Format {
        match self {
            Self::Raw(..) => Format::Raw,
            Self::Npy(_) => Format::Npy,
            Self::Table(_) => Format::Csv,
            Self::Pairs(_) => Format::Pairs,
            Self::Wkt(_) => Format::Wkt,
            Self::GeoJson(_) => Format::GeoJson,
        }
    }

    pub(super) fn of(source: Source<'a>, options: &ReadOptions) -> Result<Self, Fault> {
        let (is_raw, is_named_json) = (source.is_raw(options), source.is_named_json());
        let (reader, length) = source.open()?;
        if is_raw {
            return Ok(Self::Raw(reader, length));
        }
        let (head, reader) = peek(reader)?;
        if head.starts_with(b"\x93NUMPY") {
            binary::check_npy_header(&head)?;
            return Ok(Self::Npy(reader));
        } else if head.starts_with(b"PK\x03\x04") || head.starts_with(b"\x1f\x8b") {
            return Err(Fault::new(
                "this is a workbook or an archive; save it as CSV, or unpack it",
            ));
        }
        let mut decoding = DecodeReaderBytesBuilder::new();
        decoding.encoding(
            options.encoding.map(|encoding| encoding.0).or_else(|| unmarked_utf16(&head)),
        );
        let (head, reader) = peek(Box::new(
            decoding.bom_override(true).strip_bom(true).utf8_passthru(true).build(reader),
        ))?;
        if head.contains(&0) {
            return Err(Fault::new(
                "this is not text; if it is raw doubles, name it .f64 or pass `raw`",
            ));
        }
        let start = head.trim_ascii_start();
        let second = start.get(1..).and_then(|rest| rest.trim_ascii_start().first());
        Ok(match (start.first(), second) {
            (Some(b'{'), _) | (Some(b'['), Some(b'{')) => Self::GeoJson(whole_text(reader, true)?),
            (Some(b'['), None | Some(b'[' | b']' | b'-' | b'0'..=b'9')) => Self::Pairs(reader),
            // Its parser says best what is wrong with a file that was meant to be JSON.
            (Some(_), _) if is_named_json => Self::GeoJson(whole_text(reader, true)?),
            _ if is_wkt(start) => Self::Wkt(whole_text(reader, false)?),
            _ => Self::Table(reader),
        })
    }
}

/// Text that is not UTF-8, and has no ``encoding``, is taken for the Western Windows code page.
pub(super) fn decode(bytes: &[u8]) -> std::borrow::Cow<'_, str> {
    str::from_utf8(bytes)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(bytes).0, Into::into)
}

/// The first bytes, and a reader that still starts at the beginning.
fn peek(mut reader: Reader<'_>) -> io::Result<(Vec<u8>, Reader<'_>)> {
    let mut head = Vec::new();
    reader.by_ref().take(4096).read_to_end(&mut head)?;
    Ok((head.clone(), Box::new(Cursor::new(head).chain(reader))))
}

/// In UTF-16, digits and punctuation have a zero in every second byte.
fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let zeros =
        |first: usize| head.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    [(UTF_16LE, 1), (UTF_16BE, 0)]
        .into_iter()
        .find(|&(_, high)| 4 * zeros(high) > head.len() && 16 * zeros(1 - high) < zeros(high))
        .map(|(encoding, _)| encoding)
}

fn is_wkt(start: &[u8]) -> bool {
    let text = String::from_utf8_lossy(start).to_ascii_uppercase();
    let follows_type = |rest: &str| {
        let rest = rest.trim_start().trim_start_matches(['Z', 'M']).trim_start();
        rest.starts_with('(') || rest.starts_with("EMPTY")
    };
    text.starts_with("SRID=")
        || WKT_TYPES.iter().filter_map(|name| text.strip_prefix(name)).any(follows_type)
}

/// Brackets do not count between quotes, in a format that `has_strings`.
fn whole_text(mut reader: Reader<'_>, has_strings: bool) -> Result<String, Fault> {
    let mut bytes = Vec::new();
    reader.read_to_end(&mut bytes)?;
    let (mut line, mut depth, mut quoted, mut escaped) = (1, 0_usize, false, false);
    for &byte in &bytes {
        match byte {
            _ if std::mem::take(&mut escaped) => {}
            b'\n' => line += 1,
            b'"' => quoted = has_strings && !quoted,
            b'\\' => escaped = quoted,
            b'(' | b'[' | b'{' if !quoted => depth += 1,
            b')' | b']' | b'}' if !quoted => depth = depth.saturating_sub(1),
            _ => {}
        }
        if depth > MAX_NESTING {
            return Err(Fault::at(
                line,
                format_args!("brackets nest more than {MAX_NESTING} deep; flatten the geometry"),
            ));
        }
    }
    Ok(String::from_utf8(bytes).unwrap_or_else(|error| decode(error.as_bytes()).into_owned()))
}
