//! What surrounds the map: the title, the legend and the scale.

use std::io::{self, Write};

use super::Ink;
use super::canvas::{Canvas, SIDE};
use super::labels::{escaped, text_width};
use crate::output::{Out, View, round_length, rounded};

const MARGIN: f64 = 20.0;
const ABOVE: f64 = 66.0;
const BELOW: f64 = 66.0;
const GREY: &str = "#5f6b77";

#[derive(PartialEq)]
pub(super) enum Swatch {
    Dot,
    Line,
}

/// One entry of the legend.
pub(super) struct Key {
    swatch: Swatch,
    ink: Ink,
    text: String,
}

impl Key {
    pub(super) fn new(swatch: Swatch, ink: Ink, text: &str) -> Self {
        Self { swatch, ink, text: text.into() }
    }
}

pub(super) struct Frame {
    canvas: Canvas,
    legend: Vec<Key>,
    /// Whether some marks were left out.
    pub(super) thinned: bool,
    /// How many times larger than life the scale bar is, and what to say in place of where the window is.
    pub(super) magnified: Option<(f64, String)>,
}

impl Frame {
    /// Starts the document, and in it the map.
    pub(super) fn open(canvas: Canvas, out: &mut Out<'_>) -> io::Result<Self> {
        let [map_width, map_height] = canvas.size;
        let (width, height) = (SIDE + 2.0 * MARGIN, (map_height + ABOVE + BELOW).ceil());
        let left = (width - map_width) / 2.0;
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12">
<rect width="{width}" height="{height}" fill="white"/>
<svg x="{left:.1}" y="{ABOVE}" width="{map_width:.1}" height="{map_height:.1}" fill="none" stroke-linecap="round" stroke-linejoin="round">"#
        )?;
        Ok(Self { canvas, legend: Vec::new(), thinned: false, magnified: None })
    }

    /// Adds an entry to the legend, unless it has no text or is there already.
    pub(super) fn explain(&mut self, key: Key) {
        if !key.text.is_empty() && self.legend.iter().all(|known| known.text != key.text) {
            self.legend.push(key);
        }
    }

    pub(super) fn close(self, view: &View<'_>, title: &str, out: &mut Out<'_>) -> io::Result<()> {
        let [map_width, map_height] = self.canvas.size;
        writeln!(
            out,
            r##"<rect width="{map_width:.1}" height="{map_height:.1}" stroke="#b8c0c8" stroke-width="2"/></svg>"##
        )?;
        let (title, subtitle) = (escaped(title), escaped(&self.subtitle(view)));
        writeln!(
            out,
            r#"<text x="{MARGIN}" y="32" font-size="19" font-weight="bold" fill="{}">{title}</text>"#,
            Ink::Site.color()
        )?;
        writeln!(out, r#"<text x="{MARGIN}" y="52" fill="{GREY}">{subtitle}</text>"#)?;
        let below = ABOVE + map_height;
        self.write_legend(below + 22.0, out)?;
        self.write_scale(view, below + 48.0, out)?;
        writeln!(out, "</svg>")
    }

    fn subtitle(&self, view: &View<'_>) -> String {
        let input = view.input;
        let file = input.file.rsplit(['/', '\\']).next().unwrap_or_default();
        let mut subtitle = format!("{file}, {}", input.counted());
        if input.total > input.len() {
            subtitle += "; only the corners of their hull are drawn";
        } else if self.thinned {
            subtitle += "; thinned where marks overlap";
        }
        subtitle
    }

    fn write_legend(&self, y: f64, out: &mut Out<'_>) -> io::Result<()> {
        let mut x = MARGIN;
        for Key { swatch, ink, text } in &self.legend {
            let (stroke, width) = match swatch {
                Swatch::Dot => ("m8 0h0", 7.0),
                Swatch::Line => ("h16", ink.width(1)),
            };
            let (color, dashes) = (ink.color(), ink.dashes());
            write!(
                out,
                r#"<path stroke="{color}" stroke-width="{width}"{dashes} stroke-linecap="round" d="M{x:.1} {:.1}{stroke}"/>"#,
                y - 4.0
            )?;
            writeln!(out, r#"<text x="{:.1}" y="{y:.1}">{}</text>"#, x + 22.0, escaped(text))?;
            x += 40.0 + text_width(text);
        }
        Ok(())
    }

    /// The middle of the window, with no more digits than a pixel can tell.
    fn center_text(&self, view: &View<'_>) -> String {
        const METRES_A_DEGREE: f64 = 111e3;
        let unit = if view.input.globe.is_some() { METRES_A_DEGREE } else { 1.0 };
        let step = 10_f64.powf((self.canvas.pixel_length() / unit).log10().floor());
        let [x, y] = view.place(view.bounds().center()).map(|value| {
            let coarse = (value / step).round() * step;
            rounded(if coarse.is_finite() { coarse } else { value })
        });
        format!("({x}, {y})")
    }

    /// A bar of a round length, and where the window is.
    fn write_scale(&self, view: &View<'_>, y: f64, out: &mut Out<'_>) -> io::Result<()> {
        let (magnification, note) = self.magnified.clone().unzip();
        let pixel = self.canvas.pixel_length() / magnification.unwrap_or(1.0);
        let length = round_length(160.0 * pixel);
        let text = match &view.input.globe {
            Some(_) if length >= 1000.0 => format!("{} km", rounded(length / 1000.0)),
            Some(_) => format!("{} m", rounded(length)),
            None => rounded(length),
        };
        let pixels = length / pixel;
        if pixels.is_finite() {
            write!(
                out,
                r#"<path fill="none" stroke="{GREY}" d="M{MARGIN} {:.1}v6h{pixels:.1}v-6"/>"#,
                y - 8.0
            )?;
            writeln!(
                out,
                r#"<text x="{:.1}" y="{y:.1}" fill="{GREY}">{text}</text>"#,
                MARGIN + pixels + 8.0
            )?;
        }
        let center = self.center_text(view);
        let error = view
            .input
            .globe
            .as_ref()
            .map(|globe| format!("; scale error up to {:.2}%", 100.0 * globe.scale_error()));
        let (x, error) = (MARGIN + SIDE, error.unwrap_or_default());
        let note = note.unwrap_or_else(|| format!("centred on {center}{error}"));
        writeln!(out, r#"<text x="{x}" y="{y:.1}" text-anchor="end" fill="{GREY}">{note}</text>"#)
    }
}
