use std::str::FromStr;

use crate::crs::Crs;
use crate::error::{Error, Result};

/// How to read what a file leaves open. The defaults go by its content.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The coordinate columns, by name or by position from 1: one of WKT or WKB, two for points, three
    /// for points with heights, four for segments.
    pub columns: Vec<String>,
    /// The column or property that [names](crate::Layer::names) each feature. By default it is one
    /// called name or id, if there is one.
    pub name: Option<String>,
    /// The attributes to keep, by name or by position from 1. They are called as they are here. By
    /// default all are kept.
    pub attributes: Option<Vec<String>>,
    /// Coordinates are longitude and latitude in degrees, whatever the file suggests.
    pub lonlat: bool,
    /// Coordinates are in a plane, whatever the file suggests.
    pub planar: bool,
    /// The columns to look for are an angle and a radius, which stand in for x and y.
    pub polar: bool,
    /// The decimal mark, where a number such as 1,234 could be read either way.
    pub decimal: Option<DecimalMark>,
    /// The encoding of text. By default it is UTF-8, UTF-16 or Windows-1252, as found.
    pub encoding: Option<Encoding>,
    /// The content is raw little-endian doubles, whatever its name.
    pub raw: bool,
    /// The layer, sheet or member to read, where a file has several.
    #[doc(alias("sheet", "table"))]
    pub layer: Option<String>,
    /// The coordinate system of a file that does not state one. A file that states another is refused.
    pub crs: Option<Crs>,
    /// Rows of a table that have no coordinates are left out, and not refused. The others keep their
    /// [numbers](crate::Layer::number).
    pub skip_missing: bool,
    /// A third coordinate is [kept](crate::Layer::heights).
    pub heights: bool,
    /// Whether the first row of a table is a header, where it is all numbers, such as pandas' `0,1`.
    pub header: Option<bool>,
}

/// What stands between the whole part of a number and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// As in 1.5.
    Point,
    /// As in 1,5.
    Comma,
}

/// An encoding of text. It is parsed from a label of the WHATWG's standard, such as `windows-1251`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding(pub(super) &'static encoding_rs::Encoding);

impl FromStr for Encoding {
    type Err = Error;

    fn from_str(label: &str) -> Result<Self> {
        let encoding = encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).map(Self);
        encoding.ok_or_else(|| Error::options("not a known encoding; try windows-1252 or utf-16le"))
    }
}

impl ReadOptions {
    /// These options with other [`columns`](Self::columns).
    #[must_use]
    pub fn with_columns(self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { columns: columns.into_iter().map(Into::into).collect(), ..self }
    }

    /// These options with another column for the [`name`](Self::name).
    #[must_use]
    pub fn with_name(self, column: impl Into<String>) -> Self {
        Self { name: Some(column.into()), ..self }
    }

    /// These options with only these [`attributes`](Self::attributes).
    #[must_use]
    pub fn with_attributes(self, columns: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { attributes: Some(columns.into_iter().map(Into::into).collect()), ..self }
    }

    /// These options with [`lonlat`](Self::lonlat) on or off.
    #[must_use]
    pub fn with_lonlat(self, lonlat: bool) -> Self {
        Self { lonlat, ..self }
    }

    /// These options with [`planar`](Self::planar) on or off.
    #[must_use]
    pub fn with_planar(self, planar: bool) -> Self {
        Self { planar, ..self }
    }

    /// These options with [`polar`](Self::polar) on or off.
    #[must_use]
    pub fn with_polar(self, polar: bool) -> Self {
        Self { polar, ..self }
    }

    /// These options with another [`decimal`](Self::decimal) mark.
    #[must_use]
    pub fn with_decimal(self, decimal: impl Into<Option<DecimalMark>>) -> Self {
        Self { decimal: decimal.into(), ..self }
    }

    /// These options with another [`encoding`](Self::encoding).
    #[must_use]
    pub fn with_encoding(self, encoding: impl Into<Option<Encoding>>) -> Self {
        Self { encoding: encoding.into(), ..self }
    }

    /// These options with [`raw`](Self::raw) on or off.
    #[must_use]
    pub fn with_raw(self, raw: bool) -> Self {
        Self { raw, ..self }
    }

    /// These options with another [`layer`](Self::layer).
    #[must_use]
    pub fn with_layer(self, layer: impl Into<String>) -> Self {
        Self { layer: Some(layer.into()), ..self }
    }

    /// These options with another [`crs`](Self::crs).
    #[must_use]
    pub fn with_crs(self, crs: impl Into<Option<Crs>>) -> Self {
        Self { crs: crs.into(), ..self }
    }

    /// These options with [`skip_missing`](Self::skip_missing) on or off.
    #[must_use]
    pub fn with_skip_missing(self, skip_missing: bool) -> Self {
        Self { skip_missing, ..self }
    }

    /// These options with [`heights`](Self::heights) on or off.
    #[must_use]
    pub fn with_heights(self, heights: bool) -> Self {
        Self { heights, ..self }
    }

    /// These options with another word on the [`header`](Self::header).
    #[must_use]
    pub fn with_header(self, header: impl Into<Option<bool>>) -> Self {
        Self { header: header.into(), ..self }
    }

    /// Checks what can be checked without a file. Reading does this too.
    ///
    /// # Errors
    ///
    /// If the options contradict each other, or there is a wrong number of `columns`.
    pub fn check(&self) -> Result<()> {
        let problem = if self.columns.len() > 4 || (self.columns.len() == 3 && !self.heights) {
            "`columns` takes two columns for points, four for segments, or one of WKT"
        } else if self.lonlat && self.planar {
            "`lonlat` cannot go with `planar`; drop one of them"
        } else if self.lonlat && self.polar {
            "`polar` reads an angle and a radius, not places on the globe; drop `lonlat`"
        } else {
            return Ok(());
        };
        Err(Error::options(problem))
    }

    /// Whether coordinates are asked to be degrees.
    pub(super) fn wants_degrees(&self) -> bool {
        self.lonlat || (!self.planar && self.crs.as_ref().is_some_and(Crs::is_geographic))
    }

    /// The first attribute that the options need the file to have.
    pub(super) fn first_label(&self) -> Option<&str> {
        self.attributes.iter().flatten().chain(&self.name).next().map(String::as_str)
    }
}
