//! SVG pictures: a map with equal axes, and round it a title, a legend and a scale.
//!
//! Marks are written as they come. Past a few thousand of a kind, those that would fall on ink that
//! is already there are left out, so a picture of a million sites is as small as one of fifty thousand.

mod canvas;
mod frame;
mod ink;
mod labels;

use std::io::{self, Write};

use predicates::{Circle, Point};
use segment_hull::Metric;

use super::{Fit, Out, View};
use crate::Xy;
use crate::input::Sites;
use canvas::{Canvas, Coverage};
use frame::{Frame, Key, Swatch};
pub(crate) use ink::{Ink, TINTS};
pub(crate) use labels::MOST_LABELS;

/// More marks of one kind than this are thinned.
const CROWD: usize = 8000;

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
        self.rings(
            ink,
            legend,
            &[self.view.outline(circle, Metric::L2, Fit::Near, self.tolerance())],
        )?;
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
        self.stroke(ink, ink.width(count), count, shown, |picture, path| {
            picture.trace(path.as_ref())
        })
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
        self.stroke(ink, ink.diameter(count), count, shown, |picture, [x, y]| {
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

    /// Draws every site, and over them those that fix the answer, with their labels.
    pub(crate) fn input_and_witnesses(&mut self, legend: &str, sites: &[usize]) -> io::Result<()> {
        // A segment in the colour of the answer would look like a part of it.
        let [others, witnesses] = match self.view.input.sites {
            Sites::Points(_) => [Ink::Site, Ink::Answer],
            Sites::Segments(_) => [Ink::Idle, Ink::Site],
        };
        self.input(others, "site")?;
        self.sites(witnesses, legend, sites.len(), sites.iter().copied())?;
        self.site_labels(sites.iter().copied())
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
        count: usize,
        marks: impl Iterator<Item = T>,
        mut write_mark: impl FnMut(&mut Self, T) -> io::Result<()>,
    ) -> io::Result<()> {
        let (color, dashes, mut marks) = (ink.color(), ink.dashes(), marks.peekable());
        // A crowd is pale, so that what is drawn over it stands out.
        let pale = if count > CROWD && ink == Ink::Site { r#" stroke-opacity=".5""# } else { "" };
        while marks.peek().is_some() {
            write!(
                self.out,
                r#"<path stroke="{color}" stroke-width="{width:.1}"{dashes}{pale} d=""#
            )?;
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
