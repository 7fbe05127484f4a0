//! The formats of files.

use std::path::Path;

/// The format of a file. All are read, and those in [`WRITTEN`](Self::WRITTEN) are written too.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A GeoJSON FeatureCollection. It holds all of a layer. A sequence of features is read too.
    GeoJson,
    /// A table. Points and segments have a column for each coordinate, and other geometries one of WKT.
    Csv,
    /// One geometry on each line, and no attributes.
    Wkt,
    /// An SQLite database of layers. It needs the feature `geopackage`.
    GeoPackage,
    /// Binary features, one after another. It needs the feature `flatgeobuf`.
    FlatGeobuf,
    /// Esri's set of files, with one kind of geometry. In a stream, or under a name that ends in `.zip`,
    /// they are zipped. It needs the feature `shapefile`.
    Shapefile,
    /// Parquet, with a column of geometries. It needs the feature `geoparquet`.
    GeoParquet,
    /// The JSON list `[[x, y], ...]`, which holds only points.
    Pairs,
    /// A NumPy array of n rows of 2, which holds only points.
    Npy,
    /// Little-endian doubles with nothing between them, which hold only points.
    Raw,
    /// JSON objects with a key for each coordinate.
    Records,
    /// Google Earth's placemarks. It needs the feature `xml`, and as KMZ `zip` too.
    Kml,
    /// Waypoints, routes and tracks. It needs the feature `xml`.
    Gpx,
    /// An Excel workbook. It needs the feature `xlsx`.
    Xlsx,
    /// The `<x,y,z>` hits of a measuring machine.
    Listing,
}

impl Format {
    /// Every format that is written, if its feature is on.
    pub const WRITTEN: &[Self] = &[
        Self::GeoJson,
        Self::Csv,
        Self::Wkt,
        Self::GeoPackage,
        Self::FlatGeobuf,
        Self::Shapefile,
        Self::GeoParquet,
        Self::Pairs,
        Self::Npy,
        Self::Raw,
    ];

    /// Its name, which is also the extension of its files.
    pub fn name(self) -> &'static str {
        match self {
            Self::GeoJson => "geojson",
            Self::Csv => "csv",
            Self::Wkt => "wkt",
            Self::GeoPackage => "gpkg",
            Self::FlatGeobuf => "fgb",
            Self::Shapefile => "shp",
            Self::GeoParquet => "parquet",
            Self::Pairs | Self::Records => "json",
            Self::Npy => "npy",
            Self::Raw => "f64",
            Self::Kml => "kml",
            Self::Gpx => "gpx",
            Self::Xlsx => "xlsx",
            Self::Listing => "txt",
        }
    }

    /// The other extension that names it, or else the same.
    pub fn alias(self) -> &'static str {
        match self {
            Self::Shapefile => "zip",
            Self::GeoParquet => "geoparquet",
            _ => self.name(),
        }
    }

    /// The format to write that the extension of a path names, in any case.
    pub fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        let is_named = |format: &Self| {
            [format.name(), format.alias()].iter().any(|name| extension.eq_ignore_ascii_case(name))
        };
        Self::WRITTEN.iter().copied().find(is_named)
    }

    /// Whether it has room for nothing but the coordinates of points.
    pub fn holds_only_points(self) -> bool {
        matches!(self, Self::Pairs | Self::Npy | Self::Raw | Self::Listing)
    }

    /// Whether it is made for geometries of any type, and not for rows of numbers.
    pub fn is_geometric(self) -> bool {
        !self.holds_only_points() && !matches!(self, Self::Csv | Self::Records | Self::Xlsx)
    }
}

/// Calls a reader or a writer if its feature is on, and else gives the `$error` of a message.
macro_rules! behind {
    ($feature:literal, $call:expr, $error:path) => {{
        #[cfg(feature = $feature)]
        let outcome = $call;
        #[cfg(not(feature = $feature))]
        let outcome = Err($error(concat!(
            "this build lacks the cargo feature \"",
            $feature,
            "\", which that format needs"
        )));
        outcome
    }};
}

pub(crate) use behind;
