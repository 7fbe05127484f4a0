//! The records of a `.shp` file. The library's own reader believes every count, and ends at the record that
//! lies last in the file, which after an edit is not the last of the index.

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read};

use shapefile::header::Header;
use shapefile::{ReadableShape, Shape};

use super::damaged;
use crate::read::fault::Fault;

const HEADER_BYTES: u64 = 100;

pub(super) struct Records {
    shapes: Part,
    index: Option<Part>,
    /// The bytes that no record has taken. An index could name one record again and again.
    unclaimed: u64,
    record: Vec<u8>,
}

struct Part {
    reader: BufReader<File>,
    extension: &'static str,
    place: u64,
    /// Where its header says that it ends.
    end: u64,
}

impl Records {
    pub(super) fn open(shapes: File, index: Option<File>) -> Result<Self, Fault> {
        Ok(Self {
            unclaimed: shapes.metadata()?.len().saturating_sub(HEADER_BYTES),
            shapes: Part::open(shapes, "shp")?,
            index: index.map(|file| Part::open(file, "shx")).transpose()?,
            record: Vec::new(),
        })
    }

    pub(super) fn next(&mut self) -> Result<Option<Shape>, Fault> {
        let Part { place, end, .. } = self.index.as_ref().unwrap_or(&self.shapes);
        if place + 8 > *end {
            return Ok(None);
        }
        if let Some(index) = &mut self.index {
            self.shapes.go_to(index.pair()?[0])?;
        }
        let [_number, length] = self.shapes.pair()?;
        self.unclaimed = (self.unclaimed.checked_sub(8 + length))
            .ok_or_else(|| damaged("its shapes are longer than its .shp file"))?;
        self.record.resize(length as usize, 0);
        self.shapes.fill(&mut self.record)?;
        let length = (i32::try_from(length).ok().filter(|_| has_room(&self.record)))
            .ok_or_else(|| damaged("a shape counts more points than it has"))?;
        Shape::read_from(&mut Cursor::new(&self.record), length).map(Some).map_err(damaged)
    }
}

impl Part {
    fn open(file: File, extension: &'static str) -> Result<Self, Fault> {
        let mut part = Self { reader: BufReader::new(file), extension, place: 0, end: 0 };
        let mut header = [0; HEADER_BYTES as usize];
        part.fill(&mut header)?;
        let header = Header::read_from(&mut &header[..]).map_err(damaged)?;
        Ok(Self { end: 2 * u64::from(header.file_length.cast_unsigned()), ..part })
    }

    fn fill(&mut self, bytes: &mut [u8]) -> Result<(), Fault> {
        self.place += bytes.len() as u64;
        self.reader.read_exact(bytes).map_err(|error| match error.kind() {
            io::ErrorKind::UnexpectedEof => {
                damaged(format_args!("its .{} file ends too soon", self.extension))
            }
            _ => error.into(),
        })
    }

    /// Two places or lengths, which the file counts in pairs of bytes.
    fn pair(&mut self) -> Result<[u64; 2], Fault> {
        let mut words = [[0; 4]; 2];
        self.fill(words.as_flattened_mut())?;
        Ok(words.map(|word| 2 * u64::from(u32::from_be_bytes(word))))
    }

    fn go_to(&mut self, place: u64) -> io::Result<()> {
        let from = std::mem::replace(&mut self.place, place);
        self.reader.seek_relative(place.cast_signed() - from.cast_signed())
    }
}

/// Whether a record is long enough for the parts and the points that it counts after its type and its box.
fn has_room(record: &[u8]) -> bool {
    let number = |word: &[u8; 4]| u64::from(u32::from_le_bytes(*word));
    let (Some((kind, _)), Some(rest)) = (record.split_first_chunk(), record.get(36..)) else {
        return true;
    };
    let has_points = |points: u64| 16 * points <= rest.len() as u64;
    match (number(kind), rest.as_chunks().0) {
        (8 | 18 | 28, [points, ..]) => has_points(number(points)),
        (3 | 5 | 13 | 15 | 23 | 25 | 31, [parts, points, rest @ ..]) => {
            let is_within = |start: &[u8; 4]| number(start) <= number(points);
            let starts = rest.get(..number(parts) as usize);
            has_points(number(points)) && starts.is_some_and(|all| all.iter().all(is_within))
        }
        _ => true,
    }
}
