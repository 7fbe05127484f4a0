//! Reading, in one place for all commands.
//!
//! [`source`] opens and decodes a file and tells its format. The reader for that format feeds a
//! [`Collector`], which becomes an [`Input`].

mod binary;
mod collect;
mod labels;
mod mapped;
mod pairs;
mod region;
mod shapes;
mod source;
mod table;

use std::fmt::Display;
use std::path::Path;
use std::time::Duration;

use predicates::{AsPoint, Point, Rect};

use crate::args::{InputFlags, Parts};
use crate::globe::Globe;
use crate::output::counted;
use crate::{Failure, Xy};
use collect::Collector;
use labels::Labels;
use mapped::Points;
pub(crate) use mapped::map;
pub(crate) use region::{Polygon, read_region};
use source::Source;

/// What a command needs from its file.
#[derive(Clone, Copy, Default)]
pub(crate) struct Request<'a> {
    /// What lines stand for if the user does not say. By default, their segments.
    pub(crate) lines: Option<Parts>,
    /// Only the hull of the points matters, so a long file need not be held whole.
    pub(crate) hull_only: bool,
    /// The column or property that puts sites in groups.
    pub(crate) group_by: Option<&'a str>,
    /// The columns to look for are an angle and a radius.
    pub(crate) polar: bool,
    /// The points are the corners of one ring, so a file with several is refused.
    pub(crate) one_ring: bool,
}

impl Request<'_> {
    /// For a command that has no use for segments.
    pub(crate) const POINTS: Self = Self {
        lines: Some(Parts::Vertices),
        hull_only: false,
        group_by: None,
        polar: false,
        one_ring: false,
    };
}

/// The sites of a file, in file order and in the plane.
#[derive(Debug)]
pub(crate) struct Input {
    /// The file, as messages name it.
    pub(crate) file: String,
    pub(crate) sites: Sites,
    /// The plane that the sites were projected to, if they were in degrees.
    pub(crate) globe: Option<Globe>,
    /// The number of sites in the file, which is more than [`len`](Self::len) if only the hull was kept.
    pub(crate) total: usize,
    /// In that case, the number in the file of each site that was kept.
    numbers: Vec<usize>,
    names: Labels,
    /// Whether some label was not Unicode.
    guessed_encoding: bool,
    groups: Labels,
}

#[derive(Debug)]
pub(crate) enum Sites {
    Points(Points),
    Segments(Vec<[Xy; 2]>),
}

impl Sites {
    /// The points, or both ends of each segment.
    pub(crate) fn coordinates(&self) -> &[Xy] {
        match self {
            Self::Points(points) => points,
            Self::Segments(segments) => segments.as_flattened(),
        }
    }

    fn noun(&self) -> &'static str {
        match self {
            Self::Points(_) => "point",
            Self::Segments(_) => "segment",
        }
    }

    fn len(&self) -> usize {
        match self {
            Self::Points(points) => points.len(),
            Self::Segments(segments) => segments.len(),
        }
    }
}

impl Input {
    pub(crate) fn len(&self) -> usize {
        self.sites.len()
    }

    /// The sites, for a command that takes only points.
    pub(crate) fn points(&self) -> Result<&[Xy], Failure> {
        match &self.sites {
            Sites::Points(points) => Ok(points),
            Sites::Segments(_) => Err(self.failure(
                "this needs points, not segments; pick two --columns, or pass --shapes vertices to use their ends",
            )),
        }
    }

    /// The ends of a site, which are equal for a point.
    pub(crate) fn ends(&self, site: usize) -> [Point; 2] {
        match &self.sites {
            Sites::Points(points) => [points[site].to_point(); 2],
            Sites::Segments(segments) => segments[site].map(AsPoint::to_point),
        }
    }

    /// Such as "12 points".
    pub(crate) fn counted(&self) -> String {
        counted(self.total, self.sites.noun())
    }

    /// The number that a site has in the file, and so in every answer.
    pub(crate) fn number(&self, site: usize) -> usize {
        self.numbers.get(site).copied().unwrap_or(site)
    }

    pub(crate) fn name(&self, site: usize) -> Option<&str> {
        self.names.get(site).filter(|name| !name.is_empty())
    }

    pub(crate) fn has_names(&self) -> bool {
        !self.names.is_empty()
    }

    pub(crate) fn group(&self, site: usize) -> Option<&str> {
        self.groups.get(site)
    }

    /// The sites of each group, in order of first appearance, if groups were asked for.
    pub(crate) fn groups(&self) -> Option<Vec<(&str, Vec<usize>)>> {
        (!self.groups.is_empty()).then(|| self.groups.partition())
    }

    pub(crate) fn bounds(&self) -> Rect {
        let around = Rect::around(self.sites.coordinates().iter().map(|point| point.to_point()));
        around.unwrap_or(Rect { min: Point::default(), max: Point::default() })
    }

    /// What the user should know about how the file was read.
    pub(crate) fn warnings(&self) -> impl Iterator<Item = String> {
        let encoding = "warning: some names are not UTF-8, and were read as windows-1252; if they look wrong, pass --encoding";
        self.globe
            .iter()
            .filter_map(Globe::warning)
            .chain(self.guessed_encoding.then(|| encoding.into()))
    }

    pub(crate) fn failure(&self, problem: impl Display) -> Failure {
        Failure::in_file(&self.file, problem)
    }
}

/// What is wrong with a file, and where. The message gives the cure.
#[derive(Debug)]
struct Fault(String);

impl Fault {
    fn new(problem: impl Display) -> Self {
        Self(problem.to_string())
    }

    fn at(line: u64, problem: impl Display) -> Self {
        Self(format!("line {line}: {problem}"))
    }
}

impl From<std::io::Error> for Fault {
    fn from(error: std::io::Error) -> Self {
        Self(format!("cannot read: {error}"))
    }
}

/// Reads the sites of a file. Also returns the time that went into hulls of chunks on the way.
pub(crate) fn read(
    path: &Path,
    flags: &InputFlags,
    request: &Request<'_>,
) -> Result<(Input, Duration), Failure> {
    let file = source::display_name(path);
    let read =
        Source::open(path, flags).and_then(|source| read_source(source, &file, flags, request));
    read.map_err(|Fault(problem)| Failure::in_file(&file, problem))
}

fn read_source(
    source: Source,
    file: &str,
    flags: &InputFlags,
    request: &Request<'_>,
) -> Result<(Input, Duration), Fault> {
    // Geometries are held whole anyway, and a line after many points would make segments of them.
    let is_geometry = matches!(source, Source::Wkt(_) | Source::GeoJson(_));
    let request = &Request { hull_only: request.hull_only && !is_geometry, ..*request };
    let mut collector = Collector::new(flags, request);
    match source {
        Source::Raw(reader, length) => binary::read_raw(reader, length, &mut collector)?,
        Source::Npy(reader) => binary::read_npy(reader, &mut collector)?,
        Source::Table(reader) => table::read(reader, &mut collector)?,
        Source::Pairs(reader) => pairs::read(reader, &mut collector)?,
        Source::Wkt(text) => shapes::parse_wkt(&text)?.collect(&mut collector)?,
        Source::GeoJson(text) => {
            shapes::parse_geojson(&text, flags, request)?.collect(&mut collector)?
        }
    }
    collector.finish(file.into())
}
