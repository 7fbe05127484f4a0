//! The formats of files.

use std::path::Path;

/// A format that is both read and written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A GeoJSON FeatureCollection. It holds all of a layer.
    GeoJson,
    /// A table. Points and segments have a column for each coordinate, and other geometries one of WKT.
    Csv,
    /// One geometry on each line, and no attributes.
    Wkt,
    /// The JSON list `[[x, y], ...]`, which holds only points.
    Pairs,
    /// A NumPy array of n rows of 2, which holds only points.
    Npy,
    /// Little-endian doubles with nothing between them, which hold only points.
    Raw,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] =
        &[Self::GeoJson, Self::Csv, Self::Wkt, Self::Pairs, Self::Npy, Self::Raw];

    /// Its name, which is also the extension of its files.
    pub fn name(self) -> &'static str {
        match self {
            Self::GeoJson => "geojson",
            Self::Csv => "csv",
            Self::Wkt => "wkt",
            Self::Pairs => "json",
            Self::Npy => "npy",
            Self::Raw => "f64",
        }
    }

    /// The format that the extension of a path names, in any case.
    pub fn of_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        Self::ALL.iter().copied().find(|format| extension.eq_ignore_ascii_case(format.name()))
    }

    /// Whether it has room for nothing but the coordinates of points.
    pub fn holds_only_points(self) -> bool {
        matches!(self, Self::Pairs | Self::Npy | Self::Raw)
    }

    /// Whether it is made for geometries of any type, and not for rows of numbers.
    pub fn is_geometric(self) -> bool {
        matches!(self, Self::GeoJson | Self::Wkt)
    }
}
