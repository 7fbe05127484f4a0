//! The one trait of all answers.

use std::fmt;
use std::io::{self, Write};
use std::path::Path;

use farpoint_io::{Features, Format, Layer, Result, Written};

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
    /// attribute `sites`, and `name` if the input has names. One that stands for one site also has its
    /// number as `site`, its id and its attributes. Those whose names are taken get the prefix `source_`.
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

    /// Writes its JSON as one object, with a line for each key.
    ///
    /// # Errors
    ///
    /// If the stream fails.
    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        self.write_serialized(out)
    }

    /// Writes it to any stream. It does its own buffering.
    ///
    /// # Errors
    ///
    /// If the stream fails, or the method that gives this output does.
    fn write_to(&self, out: &mut dyn Write, output: Output) -> Result<Written> {
        match output {
            Output::Text => out.write_all(format!("{self}\n").as_bytes())?,
            Output::Json => self.write_json(out)?,
            Output::Svg => out.write_all(self.picture()?.svg().as_bytes())?,
            Output::Layer(format) => {
                return farpoint_io::write_to(out, layer_for(self, format)?, format);
            }
        }
        out.flush()?;
        Ok(Written::default())
    }

    /// Writes it to a file, which is replaced whole or not at all.
    ///
    /// # Errors
    ///
    /// Those of [`write_to`](Self::write_to).
    fn save_as(&self, path: &Path, output: Output) -> Result<Written> {
        match output {
            Output::Layer(format) => farpoint_io::write_as(path, layer_for(self, format)?, format),
            _ => farpoint_io::replace_file(path, |out| self.write_to(out, output).map(drop))
                .map(|()| Written::default()),
        }
    }

    /// Writes it as the [`Output`] that the extension of `path` names.
    ///
    /// # Errors
    ///
    /// If the extension names no output, and those of [`write_to`](Self::write_to).
    fn save(&self, path: impl AsRef<Path>) -> Result<Written>
    where
        Self: Sized,
    {
        self.save_as(path.as_ref(), Output::of_path(path.as_ref())?)
    }
}

fn layer_for(answer: &(impl Answer + ?Sized), format: Format) -> Result<Features<'_>> {
    let features = if format.is_geometric() { answer.stream()? } else { answer.table()? };
    // Our `name` only repeats an attribute such as `NAME`, and a database cannot hold both.
    let names =
        features.schema().fields.iter().filter(|field| field.name.eq_ignore_ascii_case("name"));
    let is_repeated = names.count() > 1 && format.is_geometric() && format != Format::GeoJson;
    Ok(if is_repeated { features.without_field("name") } else { features })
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
