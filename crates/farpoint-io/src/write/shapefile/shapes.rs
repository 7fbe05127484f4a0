//! The `.shp` file and its index, the `.shx` file.

use std::fs::File;
use std::io::{BufWriter, Seek, Write};

use geo_types::{Coord, Geometry};

use super::{expect_room, rewound, spool};
use crate::error::{Error, Result};
use crate::geometry::{Part, is_clockwise, parts};
use crate::write::survey::{Kind, Survey, bounds};

const HEADER_BYTES: u64 = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
enum ShapeType {
    Null = 0,
    Point = 1,
    PolyLine = 3,
    Polygon = 5,
    MultiPoint = 8,
}

pub(super) struct Shapes {
    shape_type: ShapeType,
    bounds: [f64; 4],
    /// The shapes and the index, and how long each is.
    files: [(BufWriter<File>, u64); 2],
    count: u32,
    record: Vec<u8>,
}

impl Shapes {
    pub(super) fn new(survey: &Survey) -> Result<Self> {
        let shape_type = match survey.kind() {
            None if survey.kinds.is_empty() => ShapeType::Null,
            Some(Kind::Point) => ShapeType::Point,
            Some(Kind::MultiPoint) => ShapeType::MultiPoint,
            Some(Kind::LineString | Kind::MultiLineString) => ShapeType::PolyLine,
            Some(Kind::Polygon | Kind::MultiPolygon) => ShapeType::Polygon,
            Some(Kind::GeometryCollection) | None => {
                return Err(Error::input(format_args!(
                    "a Shapefile holds only points, only lines or only polygons, but here are {:?}; write a GeoPackage",
                    survey.kinds
                )));
            }
        };
        let mut files = [(spool()?, HEADER_BYTES), (spool()?, HEADER_BYTES)];
        files.iter_mut().try_for_each(|(file, _)| file.write_all(&[0; HEADER_BYTES as usize]))?;
        Ok(Self {
            shape_type,
            bounds: survey.bounds.unwrap_or_default(),
            files,
            count: 0,
            record: Vec::new(),
        })
    }

    pub(super) fn write(&mut self, geometry: Option<&Geometry>) -> Result<()> {
        self.record.clear();
        match geometry.and_then(|geometry| Some((paths(geometry), bounds(geometry)?))) {
            Some((paths, bounds)) => self.lay_out(&paths, bounds),
            None => self.record.extend((ShapeType::Null as u32).to_le_bytes()),
        }
        let [(shapes, end), (index, index_end)] = &mut self.files;
        expect_room(*end + 8 + self.record.len() as u64)?;
        self.count += 1;
        // Places and lengths count pairs of bytes.
        let [number, start, length] =
            [self.count, (*end / 2) as u32, (self.record.len() / 2) as u32].map(u32::to_be_bytes);
        index.write_all([start, length].as_flattened())?;
        shapes.write_all([number, length].as_flattened())?;
        (*end, *index_end) = (*end + 8 + self.record.len() as u64, *index_end + 8);
        Ok(shapes.write_all(&self.record)?)
    }

    fn lay_out(&mut self, paths: &[Vec<Coord>], bounds: [f64; 4]) {
        let (record, has_parts) =
            (&mut self.record, matches!(self.shape_type, ShapeType::PolyLine | ShapeType::Polygon));
        record.extend((self.shape_type as u32).to_le_bytes());
        if self.shape_type != ShapeType::Point {
            record.extend(bounds.map(f64::to_le_bytes).as_flattened());
            let starts =
                paths.iter().scan(0, |end, path| Some(std::mem::replace(end, *end + path.len())));
            let counts = has_parts
                .then_some(paths.len())
                .into_iter()
                .chain([paths.iter().map(Vec::len).sum()]);
            record.extend(
                counts
                    .chain(starts.filter(|_| has_parts))
                    .flat_map(|count| (count as u32).to_le_bytes()),
            );
        }
        record
            .extend(paths.iter().flatten().flat_map(|at| [at.x, at.y]).flat_map(f64::to_le_bytes));
    }

    pub(super) fn finish(self) -> Result<[File; 2]> {
        let [shapes, index] = self.files.map(|(mut file, length)| {
            file.rewind()?;
            file.write_all(
                [9994, 0, 0, 0, 0, 0, (length / 2) as u32].map(u32::to_be_bytes).as_flattened(),
            )?;
            file.write_all([1000, self.shape_type as u32].map(u32::to_le_bytes).as_flattened())?;
            file.write_all(self.bounds.map(f64::to_le_bytes).as_flattened())?;
            rewound(file)
        });
        Ok([shapes?, index?])
    }
}

/// Outer rings run clockwise, and holes the other way.
fn paths(geometry: &Geometry) -> Vec<Vec<Coord>> {
    let mut paths = Vec::new();
    for part in parts(geometry) {
        for (place, path) in part.paths().enumerate().filter(|(_, path)| !path.is_empty()) {
            let is_reversed = matches!(part, Part::Polygon(_))
                && is_clockwise(path.iter().copied()) != (place == 0);
            paths.push(if is_reversed {
                path.iter().rev().copied().collect()
            } else {
                path.to_vec()
            });
        }
    }
    paths
}
