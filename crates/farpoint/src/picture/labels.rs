//! Text on the map. Each label takes the first of its places that is free, and if it can one that hides no
//! labelled site, or is left out.

use farpoint_io::Xy;
use predicates::Point;

use super::ink::Ink;
use super::pen::Pen;
use super::svg::{escaped, text_width};

/// More labels than this would hide the picture.
pub(crate) const MOST_LABELS: usize = 60;

impl Pen<'_> {
    /// Draws every site, and over them those that fix the answer, with their labels.
    pub(crate) fn sites_and_witnesses(&mut self, legend: &str, witnesses: &[usize]) {
        // A segment in the colour of the answer would look like a part of it.
        let [others, chosen] = match self.view.sites.are_points() {
            true => [Ink::Site, Ink::Answer],
            false => [Ink::Idle, Ink::Site],
        };
        self.all_sites(others, "site");
        self.sites(chosen, legend, witnesses.len(), &mut witnesses.iter().copied());
        self.site_labels(witnesses.iter().copied());
    }

    /// Labels some sites, unless they are too many.
    pub(crate) fn site_labels(&mut self, sites: impl ExactSizeIterator<Item = usize>) {
        if sites.len() <= MOST_LABELS {
            let sites = Vec::from_iter(sites);
            if self.view.sites.are_points() {
                let dot = |&site: &usize| self.canvas.pixel(self.view.sites.ends(site)[0]);
                self.dotted = sites.iter().map(dot).collect();
            }
            sites.into_iter().for_each(|site| self.site_label(Ink::Site, site));
        }
    }

    /// Labels a site. A segment has its label by its middle, and clear of its line.
    pub(crate) fn site_label(&mut self, ink: Ink, site: usize) {
        let [from, to] = self.view.sites.ends(site);
        let mut corners = self.corners(from.midpoint(to));
        if (to.x - from.x) * (to.y - from.y) > 0.0 {
            corners.rotate_left(2);
        }
        self.write_text(ink, &self.view.sites.label(site), &corners)
    }

    /// Writes text beside a point.
    pub(crate) fn label(&mut self, ink: Ink, point: Point, text: &str) {
        self.write_text(ink, text, &self.corners(point))
    }

    /// The places round a point: two on the rising diagonal, then two on the falling one.
    fn corners(&self, point: Point) -> [(f64, f64, f64); 4] {
        let [x, y] = self.canvas.pixel(point);
        let (left, right, above, below) = (x - 6.0, x + 6.0, y - 6.0, y + 14.0);
        [(right, above, 0.0), (left, below, 1.0), (left, above, 1.0), (right, below, 0.0)]
    }

    /// Writes text with its middle on a point.
    pub(crate) fn centered(&mut self, ink: Ink, point: Point, text: &str) {
        let [x, y] = self.canvas.pixel(point);
        self.write_text(ink, text, &[(x, y + 4.0, 0.5)])
    }

    /// Writes text in the middle of a ring that is large enough for it.
    pub(crate) fn caption(&mut self, ink: Ink, ring: &[Point], text: &str) {
        let pixels: Vec<Xy> = ring.iter().map(|&point| self.canvas.pixel(point)).collect();
        let (mut area, mut x, mut y) = (0.0, 0.0, 0.0);
        for [a, b] in dcel::sides(&pixels) {
            let part = (a[1] * b[0] - a[0] * b[1]) / 2.0;
            (area, x, y) =
                (area + part, x + part * (a[0] + b[0]) / 3.0, y + part * (a[1] + b[1]) / 3.0);
        }
        if area >= 12_000.0 {
            self.write_text(
                ink,
                text,
                &[0.0, 16.0, -16.0].map(|down| (x / area, y / area + down, 0.5)),
            )
        }
    }

    /// Each place is the x and y of the baseline, and the share of the text that is to the left of it.
    fn write_text(&mut self, ink: Ink, text: &str, places: &[(f64, f64, f64)]) {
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
        let hides_a_dot = |place: &&(f64, f64, f64)| {
            let [left, top, right, bottom] = area(place);
            self.dotted.iter().any(|[x, y]| {
                (left - 3.0..right + 3.0).contains(x) && (top - 3.0..bottom + 3.0).contains(y)
            })
        };
        let free = places.iter().filter(|place| is_free(area(place)));
        let Some(place @ &(x, y, share)) = free.min_by_key(hides_a_dot) else { return };
        self.labelled.push(area(place));
        let (anchor, color, text) =
            (["start", "middle", "end"][(2.0 * share) as usize], ink.color(), escaped(&text));
        // A white rim keeps it legible over lines and crowds.
        writeln!(
            self.svg,
            r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}" fill="{color}" stroke="white" stroke-width="3" paint-order="stroke">{text}</text>"#
        )
    }
}
