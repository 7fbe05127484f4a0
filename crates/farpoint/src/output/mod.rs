//! Writing. A job's answer is a [`Report`], which each format's writer asks for its content.

mod destination;
mod features;
mod json;
mod outline;
mod picture;
mod replace;
mod table;
mod text;
mod view;

use std::io::{self, Write};

use predicates::Rect;

use crate::args::Format;
pub(crate) use destination::Destination;
pub(crate) use features::{Features, Shape};
pub(crate) use json::{JsonObject, Streamed};
pub(crate) use outline::Fit;
pub(crate) use picture::{Ink, MOST_LABELS, Picture, TINTS};
pub(crate) use table::Table;
pub(crate) use text::{counted, round_length, rounded, significant};
pub(crate) use view::{View, printable};

/// A buffered output. It is a concrete type so that the many small writes are inlined.
pub(crate) type Out<'a> = io::BufWriter<&'a mut dyn Write>;

/// An answer, in every format. Coordinates are in the plane; the [`View`] takes them back to the globe.
pub(crate) trait Report {
    /// A few lines for a person.
    fn text(&self, view: &View<'_>, out: &mut Out<'_>) -> io::Result<()>;

    fn json(&self, view: &View<'_>, object: &mut JsonObject<'_, '_>) -> io::Result<()>;

    fn geojson(&self, view: &View<'_>, features: &mut Features<'_, '_>) -> io::Result<()>;

    fn csv(&self, view: &View<'_>, table: &mut Table<'_, '_>) -> io::Result<()>;

    /// Draws the answer, and returns the picture's title.
    fn draw(&self, view: &View<'_>, picture: &mut Picture<'_, '_>) -> io::Result<String>;

    /// Whether doubles can hold the numbers that the answer is about. If not, it is refused whole.
    fn is_finite(&self) -> bool {
        true
    }

    /// The same for the corners of its shapes. If not, only GeoJSON and SVG are refused.
    fn has_finite_shapes(&self) -> bool {
        true
    }

    /// What the default window should show, given the box round the input.
    fn extent(&self, input: Rect) -> Rect {
        input
    }
}

pub(crate) fn write(
    report: &dyn Report,
    view: &View<'_>,
    format: Format,
    out: &mut Out<'_>,
) -> io::Result<()> {
    match format {
        Format::Text => {
            report.text(view, out)?;
            view.input.globe.iter().try_for_each(|globe| writeln!(out, "{}", globe.summary()))
        }
        Format::Json => {
            let mut object = JsonObject::new(out);
            report.json(view, &mut object)?;
            object.finish(view)
        }
        Format::Geojson => {
            let mut features = Features::new(view, out)?;
            report.geojson(view, &mut features)?;
            features.finish()
        }
        Format::Csv => {
            let mut table = Table::new(out);
            report.csv(view, &mut table)?;
            table.finish()
        }
        Format::Svg => {
            let mut picture = Picture::new(view, out)?;
            let title = report.draw(view, &mut picture)?;
            picture.finish(&title)
        }
    }
}
