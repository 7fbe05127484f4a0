//! The forms that an answer is written in.

use std::path::Path;
use std::str::FromStr;

use farpoint_io::{Error, Format, Result};

/// What to write of an [`Answer`](crate::Answer). It is parsed from its [`name`](Self::name), in any case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Output {
    /// The summary, for a person.
    Text,
    /// The whole answer as one JSON object.
    Json,
    /// The picture.
    Svg,
    /// The features in a format for geometries, or else the table.
    Layer(Format),
}

impl Output {
    /// The outputs that can hold any answer.
    pub fn all() -> impl Iterator<Item = Self> {
        let layers = Format::WRITTEN.iter().copied().filter(|format| !format.holds_only_points());
        [Self::Text, Self::Json].into_iter().chain(layers.map(Self::Layer)).chain([Self::Svg])
    }

    /// What it is called.
    pub fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Json => "json",
            Self::Svg => "svg",
            Self::Layer(format) => format.name(),
        }
    }

    /// The extension of its files, which is also taken for its name.
    pub fn extension(self) -> &'static str {
        if self == Self::Text { "txt" } else { self.name() }
    }

    /// Another name that it is parsed from: its extension, or `zip` for a zipped Shapefile.
    pub fn alias(self) -> &'static str {
        if let Self::Layer(format) = self { format.alias() } else { self.extension() }
    }

    /// The output that the extension of a path names. With no extension it is text.
    ///
    /// # Errors
    ///
    /// If the extension names none.
    pub fn of_path(path: &Path) -> Result<Self> {
        path.extension().map_or(Ok(Self::Text), |extension| extension.to_string_lossy().parse())
    }
}

impl FromStr for Output {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let is_named = |output: &Self| {
            [output.name(), output.alias()].iter().any(|own| own.eq_ignore_ascii_case(name))
        };
        Self::all().find(is_named).ok_or_else(|| {
            let known: Vec<_> = Self::all().map(Self::extension).collect();
            Error::options(format_args!("no format is called .{name}; use .{}", known.join(", .")))
        })
    }
}
