//! Text on the map. Each label takes the first of its places that is free, or is left out.

use std::io::{self, Write};

use predicates::Point;

use super::{Ink, Picture};
use crate::Xy;
use crate::output::printable;

/// More labels than this would hide the picture.
pub(crate) const MOST_LABELS: usize = 60;

impl Picture<'_, '_> {
    /// Labels some sites, unless they are too many.
    pub(crate) fn site_labels(
        &mut self,
        sites: impl ExactSizeIterator<Item = usize>,
    ) -> io::Result<()> {
        let mut sites =
            Some(sites).filter(|sites| sites.len() <= MOST_LABELS).into_iter().flatten();
        sites.try_for_each(|site| self.site_label(Ink::Site, site))
    }

    /// Labels a site. A segment has its label by its middle, and clear of its line.
    pub(crate) fn site_label(&mut self, ink: Ink, site: usize) -> io::Result<()> {
        let [from, to] = self.view.input.ends(site);
        let mut corners = self.corners(from.midpoint(to));
        if (to.x - from.x) * (to.y - from.y) > 0.0 {
            corners.rotate_left(2);
        }
        self.write_text(ink, &self.view.label(site), &corners)
    }

    /// Writes text beside a point.
    pub(crate) fn label(&mut self, ink: Ink, point: Point, text: &str) -> io::Result<()> {
        self.write_text(ink, text, &self.corners(point))
    }

    /// The places round a point: two on the rising diagonal, then two on the falling one.
    fn corners(&self, point: Point) -> [(f64, f64, f64); 4] {
        let [x, y] = self.canvas.pixel(point);
        let (left, right, above, below) = (x - 6.0, x + 6.0, y - 6.0, y + 14.0);
        [(right, above, 0.0), (left, below, 1.0), (left, above, 1.0), (right, below, 0.0)]
    }

    /// Writes text with its middle on a point.
    pub(crate) fn centered(&mut self, ink: Ink, point: Point, text: &str) -> io::Result<()> {
        let [x, y] = self.canvas.pixel(point);
        self.write_text(ink, text, &[(x, y + 4.0, 0.5)])
    }

    /// Writes text in the middle of a ring that is large enough for it.
    pub(crate) fn caption(&mut self, ink: Ink, ring: &[Point], text: &str) -> io::Result<()> {
        let pixels: Vec<Xy> = ring.iter().map(|&point| self.canvas.pixel(point)).collect();
        let (mut area, mut x, mut y) = (0.0, 0.0, 0.0);
        for (a, b) in pixels.iter().zip(pixels.iter().cycle().skip(1)) {
            let part = (a[1] * b[0] - a[0] * b[1]) / 2.0;
            (area, x, y) =
                (area + part, x + part * (a[0] + b[0]) / 3.0, y + part * (a[1] + b[1]) / 3.0);
        }
        if area < 12_000.0 {
            Ok(())
        } else {
            self.write_text(
                ink,
                text,
                &[0.0, 16.0, -16.0].map(|down| (x / area, y / area + down, 0.5)),
            )
        }
    }

    /// Each place is the x and y of the baseline, and the share of the text that is to the left of it.
    fn write_text(&mut self, ink: Ink, text: &str, places: &[(f64, f64, f64)]) -> io::Result<()> {
        let text: String = text.chars().take(32).collect();
        let width = text_width(&text);
        let area = |&(x, y, share): &(f64, f64, f64)| {
            [x - share * width, y - 10.0, x + (1.0 - share) * width, y + 2.0]
        };
        let is_free = |[left, top, right, bottom]: [f64; 4]| {
            let clear = |other: &[f64; 4]| {
                right < other[0] || other[2] < left || bottom < other[1] || other[3] < top
            };
            self.canvas.shows([left, top])
                && self.canvas.shows([right, bottom])
                && self.labelled.iter().all(clear)
        };
        let Some(place @ &(x, y, share)) = places.iter().find(|place| is_free(area(place))) else {
            return Ok(());
        };
        self.labelled.push(area(place));
        let (anchor, color, text) =
            (["start", "middle", "end"][(2.0 * share) as usize], ink.color(), escaped(&text));
        // A white rim keeps it legible over lines and crowds.
        writeln!(
            self.out,
            r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}" fill="{color}" stroke="white" stroke-width="3" paint-order="stroke">{text}</text>"#
        )
    }
}

/// About how many pixels wide some text is, in the widest of the usual sans-serif fonts.
pub(super) fn text_width(text: &str) -> f64 {
    let width = |letter: char| match letter {
        ' ' | ',' | '.' | '\'' | 'f' | 'i' | 'j' | 'l' | 'r' | 't' | 'I' => 4.2,
        'm' | 'w' | 'M' | 'W' => 11.2,
        'A'..='Z' => 8.6,
        _ => 7.4,
    };
    text.chars().map(width).sum()
}

pub(super) fn escaped(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
