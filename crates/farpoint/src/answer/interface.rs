//! The one trait of all answers.

use std::fmt;
use std::io::Write;
use std::path::Path;

use farpoint_io::{Features, Layer, Result};

use super::json::WriteJson;
use super::output::Output;
use crate::picture::Picture;
use crate::sites::Sites;

/// What every answer gives: its [`features`](Self::features) as a layer, its JSON through
/// [`Serialize`](serde::Serialize), its summary through [`Display`](fmt::Display), and its
/// [`picture`](Self::picture). No answer knows a file format.
///
/// Coordinates are in the system of the input, and on the globe lengths are in metres. Everything
/// comes in an order that depends only on the input.
pub trait Answer: fmt::Display + WriteJson {
    /// The sites that it is about.
    fn sites(&self) -> &Sites<'_>;

    /// Its shapes, such as cells or circles, made one at a time as they are written. Each has the
    /// attribute `sites`, and `name` if the input has names.
    ///
    /// # Errors
    ///
    /// If the window has no area, or a corner is beyond the range of doubles.
    fn stream(&self) -> Result<Features<'_>>;

    /// Its numbers as plain rows, such as edges or centres, made one at a time. This is what CSV holds.
    ///
    /// # Errors
    ///
    /// If it needs a window, and that has no area.
    fn table(&self) -> Result<Features<'_>>;

    /// A map of it, with a title, a legend and a scale.
    ///
    /// # Errors
    ///
    /// Those of [`stream`](Self::stream).
    #[doc(alias("svg", "plot", "draw"))]
    fn picture(&self) -> Result<Picture>;

    /// All of [`stream`](Self::stream), held as a layer.
    ///
    /// # Errors
    ///
    /// Those of [`stream`](Self::stream).
    fn features(&self) -> Result<Layer> {
        self.stream()?.try_into()
    }

    /// Writes it to any stream. It does its own buffering.
    ///
    /// # Errors
    ///
    /// If the stream fails, or the method that gives this output does.
    fn write_to(&self, out: &mut dyn Write, output: Output) -> Result<()> {
        match output {
            Output::Text => out.write_all(format!("{self}\n").as_bytes())?,
            Output::Json => self.write_json(out)?,
            Output::Svg => out.write_all(self.picture()?.svg().as_bytes())?,
            Output::Layer(format) => {
                let features = if format.is_geometric() { self.stream()? } else { self.table()? };
                farpoint_io::write_to(out, features, format)?;
            }
        }
        Ok(out.flush()?)
    }

    /// Writes it as the [`Output`] that the extension of `path` names. The file is replaced whole or
    /// not at all.
    ///
    /// # Errors
    ///
    /// If the extension names no output, and those of [`write_to`](Self::write_to).
    fn save(&self, path: impl AsRef<Path>) -> Result<()>
    where
        Self: Sized,
    {
        let output = Output::of_path(path.as_ref())?;
        farpoint_io::replace_file(path, |out| self.write_to(out, output))
    }
}

/// Writes the lines of a summary, and after them how the sites were projected.
pub(crate) fn write_summary(
    formatter: &mut fmt::Formatter<'_>,
    sites: &Sites<'_>,
    mut lines: Vec<String>,
) -> fmt::Result {
    lines.extend(sites.projection().map(|projection| projection.to_string()));
    formatter.write_str(&lines.join("\n"))
}
