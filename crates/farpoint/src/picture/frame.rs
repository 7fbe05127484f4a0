//! What surrounds the map: the title, the legend and the scale.

use super::canvas::{Canvas, SIDE};
use super::chart::Chart;
use super::ink::Ink;
use super::svg::{Svg, escaped, text_width};
use crate::text::{pair, round_length, rounded};
use crate::view::{DEGREE, View};

const MARGIN: f64 = 20.0;
const ABOVE: f64 = 66.0;
const BELOW: f64 = 66.0;
const GREY: &str = "#5f6b77";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Swatch {
    Dot,
    Line,
}

/// One entry of the legend.
struct Key {
    swatch: Swatch,
    ink: Ink,
    text: String,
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
    pub(super) fn open(canvas: Canvas, svg: &mut Svg) -> Self {
        let [map_width, map_height] = canvas.size;
        let (width, height) = (SIDE + 2.0 * MARGIN, (map_height + ABOVE + BELOW).ceil());
        let left = (width - map_width) / 2.0;
        writeln!(
            svg,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12">
<rect width="{width}" height="{height}" fill="white"/>
<svg x="{left:.1}" y="{ABOVE}" width="{map_width:.1}" height="{map_height:.1}" fill="none" stroke-linecap="round" stroke-linejoin="round">"#
        );
        Self { canvas, legend: Vec::new(), thinned: false, magnified: None }
    }

    /// Adds an entry to the legend, unless it has no text or is there already.
    pub(super) fn explain(&mut self, swatch: Swatch, ink: Ink, text: &str) {
        if !text.is_empty() && self.legend.iter().all(|known| known.text != text) {
            self.legend.push(Key { swatch, ink, text: text.into() });
        }
    }

    pub(super) fn close(self, view: &View<'_>, title: &str, svg: &mut Svg) {
        let [map_width, map_height] = self.canvas.size;
        writeln!(
            svg,
            r##"<rect width="{map_width:.1}" height="{map_height:.1}" stroke="#b8c0c8" stroke-width="2"/></svg>"##
        );
        let (title, subtitle) = (escaped(title), escaped(&self.subtitle(view)));
        writeln!(
            svg,
            r#"<text x="{MARGIN}" y="32" font-size="19" font-weight="bold" fill="{}">{title}</text>"#,
            Ink::Site.color()
        );
        writeln!(svg, r#"<text x="{MARGIN}" y="52" fill="{GREY}">{subtitle}</text>"#);
        let below = ABOVE + map_height;
        self.write_legend(below + 22.0, svg);
        self.write_scale(view, below + 48.0, svg);
        writeln!(svg, "</svg>")
    }

    fn subtitle(&self, view: &View<'_>) -> String {
        let mut subtitle = view.sites.counted();
        if let Some(file) = view.sites.file().and_then(|path| path.rsplit(['/', '\\']).next()) {
            subtitle = format!("{file}, {subtitle}");
        }
        if !view.sites.is_whole() {
            subtitle += "; only the corners of their hull are drawn";
        } else if self.thinned {
            subtitle += "; thinned where marks overlap";
        }
        subtitle
    }

    fn write_legend(&self, y: f64, svg: &mut Svg) {
        let mut x = MARGIN;
        for Key { swatch, ink, text } in &self.legend {
            let (stroke, width) = match swatch {
                Swatch::Dot => ("m8 0h0", 7.0),
                Swatch::Line => ("h16", ink.width(1)),
            };
            let (color, dashes) = (ink.color(), ink.dashes());
            write!(
                svg,
                r#"<path stroke="{color}" stroke-width="{width}"{dashes} stroke-linecap="round" d="M{x:.1} {:.1}{stroke}"/>"#,
                y - 4.0
            );
            writeln!(svg, r#"<text x="{:.1}" y="{y:.1}">{}</text>"#, x + 22.0, escaped(text));
            x += 40.0 + text_width(text);
        }
    }

    /// The middle of the window, with no more digits than a pixel can tell.
    fn center_text(&self, view: &View<'_>) -> String {
        let unit = if view.sites.surface.ellipsoid().is_some() { DEGREE } else { 1.0 };
        let step = 10_f64.powf((self.canvas.pixel_length() / unit).log10().floor());
        let center = match self.canvas.chart {
            Some(Chart::Azimuthal(center)) => center,
            _ => view.bounds.center(),
        };
        pair(view.sites.place(center).map(|value| {
            let coarse = (value / step).round() * step;
            if coarse.is_finite() { coarse } else { value }
        }))
    }

    /// A bar of a round length, and where the window is.
    fn write_scale(&self, view: &View<'_>, y: f64, svg: &mut Svg) {
        let (magnification, note) = self.magnified.clone().unzip();
        let pixel = self.canvas.pixel_length() / magnification.unwrap_or(1.0);
        let length = round_length(160.0 * pixel);
        let text = match view.sites.surface.ellipsoid() {
            Some(_) if length >= 1000.0 => format!("{} km", rounded(length / 1000.0)),
            Some(_) => format!("{} m", rounded(length)),
            None => rounded(length),
        };
        // A map of the world has no one scale.
        let (pixels, is_world) = (length / pixel, self.canvas.chart == Some(Chart::EqualEarth));
        let note = if is_world { Some("Equal Earth projection".into()) } else { note };
        if pixels.is_finite() && !is_world {
            write!(
                svg,
                r#"<path fill="none" stroke="{GREY}" d="M{MARGIN} {:.1}v6h{pixels:.1}v-6"/>"#,
                y - 8.0
            );
            writeln!(
                svg,
                r#"<text x="{:.1}" y="{y:.1}" fill="{GREY}">{text}</text>"#,
                MARGIN + pixels + 8.0
            );
        }
        let center = self.center_text(view);
        let error = (view.sites.projection().filter(|plane| !plane.geodesic))
            .map(|plane| format!("; scale error up to {:.2}%", 100.0 * plane.scale_error));
        let (x, error) = (MARGIN + SIDE, error.unwrap_or_default());
        let note = note.unwrap_or_else(|| format!("centred on {center}{error}"));
        writeln!(svg, r#"<text x="{x}" y="{y:.1}" text-anchor="end" fill="{GREY}">{note}</text>"#)
    }
}
