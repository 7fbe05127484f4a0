//! SVG pictures: a map with equal axes, and round it a title, a legend and a scale.
//!
//! Marks are written as they come. Past a few thousand of a kind, those that would fall on ink that
//! is already there are left out, so a picture of a million sites is as small as one of fifty thousand.

mod canvas;
mod frame;
mod ink;

use std::io::{self, Write};

use predicates::{Circle, Point};

use super::{Out, View, printable};
use crate::Xy;
use crate::input::Sites;
use canvas::{Canvas, Coverage};
use frame::{Frame, Key, Swatch};
pub(crate) use ink::{Ink, TINTS};

/// More marks of one kind than this are thinned.
const CROWD: usize = 8000;

/// More labels than this would hide the picture.
const MOST_LABELS: usize = 60;

pub(crate) struct Picture<'a, 'out> {
    view: &'a View<'a>,
    out: &'a mut Out<'out>,
    canvas: Canvas,
    frame: Frame,
    /// The boxes of the labels so far: left, top, right, bottom.
    labelled: Vec<[f64; 4]>,
}

impl<'a, 'out> Picture<'a, 'out> {
    pub(super) fn new(view: &'a View<'a>, out: &'a mut Out<'out>) -> io::Result<Self> {
        let canvas = Canvas::new(view.bounds());
        let frame = Frame::open(canvas, out)?;
        Ok(Self { view, out, canvas, frame, labelled: Vec::new() })
    }

    pub(super) fn finish(self, title: &str) -> io::Result<()> {
        self.frame.close(self.view, title, self.out)
    }

    /// How far a drawn curve may be from the true one.
    pub(crate) fn tolerance(&self) -> f64 {
        self.canvas.pixel_length() / 8.0
    }

    /// Makes the scale bar show lengths that are drawn `factor` times too long, with a note beside it.
    pub(crate) fn magnify(&mut self, factor: f64, note: String) {
        self.frame.magnified = Some((factor, note));
    }

    /// Fills a ring with one of the [`TINTS`].
    pub(crate) fn fill(&mut self, tint: usize, ring: &[Point]) -> io::Result<()> {
        write!(self.out, r#"<path fill="{}" d=""#, TINTS[tint % TINTS.len()].0)?;
        self.trace(ring)?;
        writeln!(self.out, r#"z"/>"#)
    }

    /// Draws closed rings, lightly filled. Rings inside others are holes.
    pub(crate) fn rings<R: AsRef<[Point]>>(
        &mut self,
        ink: Ink,
        legend: &str,
        rings: &[R],
    ) -> io::Result<()> {
        self.frame.explain(Key::new(Swatch::Line, ink, legend));
        let (color, width) = (ink.color(), ink.width(rings.len()));
        write!(
            self.out,
            r#"<path fill="{color}" fill-opacity=".07" fill-rule="evenodd" stroke="{color}" stroke-width="{width}" d=""#
        )?;
        for ring in rings {
            self.trace(ring.as_ref())?;
            write!(self.out, "z")?;
        }
        writeln!(self.out, r#""/>"#)
    }

    /// Draws a circle with a cross at its centre. On the globe its radius is in metres.
    pub(crate) fn circle(&mut self, ink: Ink, legend: &str, circle: Circle) -> io::Result<()> {
        self.rings(ink, legend, &[self.view.outline(circle, self.tolerance())])?;
        self.cross(ink, circle.center)
    }

    pub(crate) fn cross(&mut self, ink: Ink, center: Point) -> io::Result<()> {
        let [x, y] = self.canvas.pixel(center);
        writeln!(
            self.out,
            r#"<path stroke="{}" stroke-width="1.6" d="M{x:.1} {y:.1}m-5 0h10m-5-5v10"/>"#,
            ink.color()
        )
    }

    /// Draws about `count` open paths.
    pub(crate) fn lines<L: AsRef<[Point]>>(
        &mut self,
        ink: Ink,
        legend: &str,
        count: usize,
        paths: impl IntoIterator<Item = L>,
    ) -> io::Result<()> {
        self.frame.explain(Key::new(Swatch::Line, ink, legend));
        let (canvas, mut coverage) = (self.canvas, self.coverage(count));
        let shown = paths.into_iter().filter(|path| {
            let strokes =
                path.as_ref().windows(2).map(|ends| (canvas.pixel(ends[0]), canvas.pixel(ends[1])));
            coverage.as_mut().is_none_or(|coverage| {
                strokes.filter(|&(from, to)| coverage.adds(from, to)).count() > 0
            })
        });
        self.stroke(ink, ink.width(count), shown, |picture, path| picture.trace(path.as_ref()))
    }

    /// Draws about `count` dots.
    pub(crate) fn dots(
        &mut self,
        ink: Ink,
        legend: &str,
        count: usize,
        points: impl IntoIterator<Item = Point>,
    ) -> io::Result<()> {
        self.frame.explain(Key::new(Swatch::Dot, ink, legend));
        let (canvas, mut coverage) = (self.canvas, self.coverage(count));
        let pixels = points
            .into_iter()
            .map(|point| canvas.pixel(point))
            .filter(|&pixel| canvas.shows(pixel));
        let shown = pixels
            .filter(|&pixel| coverage.as_mut().is_none_or(|coverage| coverage.adds(pixel, pixel)));
        self.stroke(ink, ink.diameter(count), shown, |picture, [x, y]| {
            write!(picture.out, "M{x:.1} {y:.1}h0")
        })
    }

    /// Draws some sites of the input, as large as suits `count` of them.
    pub(crate) fn sites(
        &mut self,
        ink: Ink,
        legend: &str,
        count: usize,
        sites: impl IntoIterator<Item = usize>,
    ) -> io::Result<()> {
        let input = self.view.input;
        let ends = sites.into_iter().map(|site| input.ends(site));
        match input.sites {
            Sites::Points(_) => self.dots(ink, legend, count, ends.map(|[point, _]| point)),
            Sites::Segments(_) => self.lines(ink, legend, count, ends),
        }
    }

    /// Draws every site of the input.
    pub(crate) fn input(&mut self, ink: Ink, legend: &str) -> io::Result<()> {
        self.sites(ink, legend, self.view.input.len(), 0..self.view.input.len())
    }

    /// Draws the sites that fix the answer over the rest, with their labels.
    pub(crate) fn witnesses(&mut self, legend: &str, sites: &[usize]) -> io::Result<()> {
        self.sites(Ink::Answer, legend, sites.len(), sites.iter().copied())?;
        self.site_labels(sites.iter().copied())
    }

    /// Labels some sites, unless they are too many.
    pub(crate) fn site_labels(
        &mut self,
        sites: impl ExactSizeIterator<Item = usize>,
    ) -> io::Result<()> {
        let view = self.view;
        let mut sites =
            Some(sites).filter(|sites| sites.len() <= MOST_LABELS).into_iter().flatten();
        sites.try_for_each(|site| {
            let [from, to] = view.input.ends(site);
            self.label(Ink::Site, from.midpoint(to), &view.label(site))
        })
    }

    /// Writes text beside a point, at the first of its corners that is free, if one is.
    pub(crate) fn label(&mut self, ink: Ink, point: Point, text: &str) -> io::Result<()> {
        let [x, y] = self.canvas.pixel(point);
        let corners = [
            (x + 6.0, y - 6.0, 0.0),
            (x - 6.0, y - 6.0, 1.0),
            (x + 6.0, y + 14.0, 0.0),
            (x - 6.0, y + 14.0, 1.0),
        ];
        self.write_text(ink, text, &corners)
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
            self.write_text(ink, text, &[(x / area, y / area, 0.5)])
        }
    }

    /// Each place is the x and y of the baseline, and the share of the text that is to the left of it.
    fn write_text(&mut self, ink: Ink, text: &str, places: &[(f64, f64, f64)]) -> io::Result<()> {
        let text: String = text.chars().take(32).collect();
        let width = 7.0 * text.chars().count() as f64;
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
        writeln!(
            self.out,
            r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}" fill="{color}">{text}</text>"#
        )
    }

    fn coverage(&mut self, count: usize) -> Option<Coverage> {
        self.frame.thinned |= count > CROWD;
        (count > CROWD).then(Coverage::new)
    }

    /// Writes marks as stroked paths, each short enough for every SVG reader.
    fn stroke<T>(
        &mut self,
        ink: Ink,
        width: f64,
        marks: impl Iterator<Item = T>,
        mut write_mark: impl FnMut(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        let mut marks = marks.peekable();
        while marks.peek().is_some() {
            write!(self.out, r#"<path stroke="{}" stroke-width="{width:.1}" d=""#, ink.color())?;
            marks.by_ref().take(2000).try_for_each(|mark| write_mark(self, mark))?;
            writeln!(self.out, r#""/>"#)?;
        }
        Ok(())
    }

    /// Writes the corners of a path, leaving out those within half a pixel of the last one written.
    fn trace(&mut self, path: &[Point]) -> io::Result<()> {
        let mut last: Option<Xy> = None;
        for (index, &point) in path.iter().enumerate() {
            let [x, y] = self.canvas.pixel(point);
            if index + 1 == path.len()
                || last.is_none_or(|last| (x - last[0]).hypot(y - last[1]) > 0.5)
            {
                write!(self.out, "{}{x:.1} {y:.1}", if last.is_none() { 'M' } else { ' ' })?;
                last = Some([x, y]);
            }
        }
        Ok(())
    }
}

fn escaped(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
