//! Tells the format of some bytes from what is in them, and hands them to its reader.

use std::cell::Cell;
use std::io::{BufReader, Read};

use flate2::read::MultiGzDecoder;

use super::builder::Builder;
use super::bytes::Bytes;
use super::fault::Fault;
use super::reader::Reader;
use super::text::{self, GUESSED, Mended};
use super::{binary, json, npy, pairs, table, wkt};
use crate::format::{Format, behind};

/// A KMZ in a zip that was sent under gzip is three deep. An archive can hold itself.
const MAX_ARCHIVES: u8 = 3;

/// Formats that are known and not read: where the sign is, the sign, and what to say.
const UNREAD: [(usize, &[u8], &str); 15] = [
    (0, b"\xd0\xcf\x11\xe0", "an old or locked Office file; save it as xlsx or CSV"),
    (0, b"7z\xbc\xaf", "a 7z archive; unpack it"),
    (0, b"Rar!\x1a", "a RAR archive; unpack it"),
    (4, b"1AY&SY", "packed with bzip2; unpack it"),
    (0, b"\xfd7zXZ", "packed with xz; unpack it"),
    (0, b"\x28\xb5\x2f\xfd", "packed with zstd; unpack it"),
    (257, b"ustar\0", "a tar archive; unpack it"),
    (257, b"ustar  \0", "a tar archive; unpack it"),
    (0, b"%PDF-", "a PDF; export the numbers as CSV"),
    (0, b"II*\0", "a TIFF image; give points, lines or polygons"),
    (0, b"MM\0*", "a TIFF image; give points, lines or polygons"),
    (0, b"\x89PNG", "a PNG image; give points, lines or polygons"),
    (0, b"\x89HDF", "HDF5 or netCDF; export the points as CSV"),
    (0, b"ARROW1\0", "an Arrow file; save it as Parquet"),
    (0, b"LASF\0", "a LAS point cloud; export the points as CSV"),
];

pub(super) fn read(mut bytes: Bytes<'_>, builder: &mut Builder<'_>) -> Result<(), Fault> {
    let extension = bytes.extension();
    if builder.options.raw || extension == Format::Raw.name() {
        builder.set_format(Format::Raw);
        return binary::read_raw(bytes.reader, bytes.length, builder);
    }
    if bytes.depth > MAX_ARCHIVES {
        return Err(Fault::new(format_args!(
            "archives nest more than {MAX_ARCHIVES} deep; unpack it"
        )));
    }
    let head = bytes.peek()?;
    let has =
        |place: usize, sign: &[u8]| head.get(place..).is_some_and(|rest| rest.starts_with(sign));
    if let Some((.., what)) = UNREAD.iter().find(|(place, sign, _)| has(*place, sign)) {
        return Err(Fault::new(format_args!("this is {what}")));
    }
    match head[..] {
        [0x1f, 0x8b, ..] => {
            // Any name will do for `points.csv.gz`, but `points.f64.gz` is told by its name alone.
            let (path, unpacker) =
                (bytes.path.with_extension(""), MultiGzDecoder::new(bytes.reader));
            read(Bytes::unpacked(path, unpacker, bytes.limit, bytes.depth), builder)
        }
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => {
            behind!("zip", super::archive::read(bytes, builder, read), Fault::new)
        }
        [b'f', b'g', b'b', version @ 4..=9, b'f', b'g', b'b', ..] => Err(Fault::new(format_args!(
            "this is version {version} of FlatGeobuf, which is not read; save it as version 3"
        ))),
        [b'f', b'g', b'b', 0..=3, b'f', b'g', b'b', ..] => {
            behind!("flatgeobuf", super::flatgeobuf::read(bytes.reader, builder), Fault::new)
        }
        _ if has(0, b"SQLite format 3\0") => {
            behind!("geopackage", super::geopackage::read(bytes, builder), Fault::new)
        }
        [b'P', b'A', b'R', b'1', 0x15, ..] => {
            behind!("geoparquet", super::geoparquet::read(bytes, builder), Fault::new)
        }
        _ if has(0, b"\x93NUMPY") => {
            builder.set_format(Format::Npy);
            npy::read(&head, bytes.reader, builder)
        }
        _ if ["shx", "dbf", "prj", "cpg"].contains(&&*extension) => {
            Err(Fault::new("this is one part of a Shapefile; give the .shp file beside it"))
        }
        [0, 0, 0x27, 0x0a, ..] => {
            behind!("shapefile", super::shapefile::read_loose(bytes, builder), Fault::new)
        }
        _ => {
            bytes.reader = text::decoded(&head, bytes.reader, builder.options);
            read_text(bytes, builder)
        }
    }
}

fn read_text(mut bytes: Bytes<'_>, builder: &mut Builder<'_>) -> Result<(), Fault> {
    let (head, extension) = (bytes.peek()?, bytes.extension());
    if is_binary(&head) {
        let names = ["fgb", "gpkg", "gz", "kmz", "npy", "parquet", "shp", "xlsx", "zip"];
        return Err(match names.contains(&&*extension) {
            true => Fault::new(format_args!(
                "this does not start as a .{extension} file does; export it again"
            )),
            false => {
                Fault::new("this is not text; if it is raw doubles, name it .f64 or pass `raw`")
            }
        });
    }
    let start = head.trim_ascii_start();
    let second = start.get(1..).and_then(|rest| rest.trim_ascii_start().first());
    match (start.first(), second) {
        (Some(b'{' | 0x1e), _) | (Some(b'['), Some(b'{')) => {
            mended(bytes.reader, builder, json::read)
        }
        (Some(b'['), None | Some(b'[' | b']' | b'-' | b'0'..=b'9')) => {
            builder.set_format(Format::Pairs);
            pairs::read(bytes.reader, builder)
        }
        (Some(b'<'), Some(b'?' | b'!')) => read_xml(bytes.reader, builder),
        _ if [b"<kml", b"<gpx"].iter().any(|root| start.starts_with(*root)) => {
            read_xml(bytes.reader, builder)
        }
        // Its parser says best what is wrong with a file that was meant to be JSON.
        (Some(_), _) if extension.ends_with("json") => mended(bytes.reader, builder, json::read),
        _ if wkt::starts_a_geometry(&text::decode(start)) => {
            let mut whole = Vec::new();
            bytes.reader.read_to_end(&mut whole)?;
            wkt::read(&text::decode(&whole), builder)
        }
        _ => table::read(bytes.reader, builder),
    }
}

/// Text may have a few zeros, where fields of a fixed width were padded.
fn is_binary(head: &[u8]) -> bool {
    let zeros = head.iter().filter(|&&byte| byte == 0).count();
    zeros > 0 && (8 * zeros > head.len() || head.iter().any(|byte| matches!(byte, 1..=8 | 14..=25)))
}

#[cfg_attr(not(feature = "xml"), allow(unused_variables, reason = "there is no reader"))]
fn read_xml(reader: Reader<'_>, builder: &mut Builder<'_>) -> Result<(), Fault> {
    behind!("xml", mended(reader, builder, super::xml::read), Fault::new)
}

fn mended(
    reader: Reader<'_>,
    builder: &mut Builder<'_>,
    read: fn(BufReader<Mended<'_>>, &mut Builder<'_>) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let is_guessed = Cell::new(false);
    read(BufReader::with_capacity(1 << 16, Mended::new(reader, &is_guessed)), builder)?;
    if is_guessed.get() {
        builder.warn(GUESSED);
    }
    Ok(())
}
