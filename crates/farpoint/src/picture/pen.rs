//! What an answer draws itself with.

use predicates::{AsPoint, Point};
use voronoi_globe::{WORLD, is_along_map_edge};

use super::canvas::Canvas;
use super::chart::{Chart, Sheet, graticule};
use super::frame::{Frame, Swatch};
use super::ink::{Ink, TINTS};
use super::marks::{CROWD, Marks, trace_ring};
use super::svg::{Picture, Svg};
use crate::sites::{Coordinates, Role};
use crate::view::View;

/// More solid sites than this are too small to be worth filling.
const MOST_SOLIDS: usize = 4000;

pub(crate) struct Pen<'a> {
    pub(crate) view: View<'a>,
    pub(super) svg: Svg,
    pub(super) canvas: Canvas,
    frame: Frame,
    /// The boxes of the labels so far: left, top, right, bottom.
    pub(super) labelled: Vec<[f64; 4]>,
    /// The pixels of the sites that have labels.
    pub(super) dotted: Vec<[f64; 2]>,
}

impl<'a> Pen<'a> {
    /// Starts a picture. Its own view has the tolerance that suits its pixels.
    pub(crate) fn new(view: View<'a>) -> Self {
        let sheet =
            view.sites.earth().map(|earth| Sheet::new(earth, view.bounds, view.clip.is_some()));
        let (frame, chart, bounds) = match sheet {
            Some(Sheet { chart, frame, ground }) => (frame, Some(chart), ground),
            None => (view.bounds, None, view.bounds),
        };
        let (canvas, mut svg) = (Canvas::new(frame, chart), Svg::default());
        let frame = Frame::open(canvas, &mut svg);
        let view = View { tolerance: canvas.pixel_length() / 8.0, bounds, ..view };
        Self { view, svg, canvas, frame, labelled: Vec::new(), dotted: Vec::new() }
    }

    pub(crate) fn finish(mut self, title: &str) -> Picture {
        if let Some((step, lines)) = self.canvas.chart.and_then(|_| graticule(self.view.bounds)) {
            let mut marks =
                Marks::new(&mut self.svg, self.canvas, Ink::Graticule, 0.7, lines.len());
            lines.iter().for_each(|line| marks.line(line));
            marks.close();
            self.frame.explain(
                Swatch::Line,
                Ink::Graticule,
                &format!("graticule, with parallels every {step}°"),
            );
        }
        if self.canvas.chart == Some(Chart::EqualEarth) {
            let [a, b, c, d] = WORLD.corners();
            self.lines(Ink::Idle, "", 1, [[a, b, c, d, a]]);
        }
        self.frame.close(&self.view, title, &mut self.svg);
        self.svg.finish()
    }

    /// Makes the scale bar show lengths that are drawn `factor` times too long, with a note beside it.
    pub(crate) fn magnify(&mut self, factor: f64, note: String) {
        self.frame.magnified = Some((factor, note));
    }

    /// Fills a ring with one of the [`TINTS`].
    pub(crate) fn fill(&mut self, tint: usize, ring: &[Point]) {
        write!(self.svg, r#"<path fill="{}" d=""#, TINTS[tint % TINTS.len()].0);
        trace_ring(&mut self.svg, self.canvas, ring);
        writeln!(self.svg, r#""/>"#);
    }

    /// Draws closed rings, lightly filled. Rings inside others are holes.
    pub(crate) fn rings(&mut self, ink: Ink, legend: &str, rings: &[Vec<Point>]) {
        self.filled(ink, legend, (rings.len(), 0.07), rings);
    }

    /// The same, as strong as suits `count` of them, and with a fill whose opacity is below 1.
    fn filled(
        &mut self,
        ink: Ink,
        legend: &str,
        (count, opacity): (usize, f64),
        rings: &[Vec<Point>],
    ) {
        self.frame.explain(Swatch::Line, ink, legend);
        let (color, width, percent) = (ink.color(), ink.width(count), (100.0 * opacity).round());
        let stroke = if self.canvas.chart.is_some() { "none" } else { color };
        write!(
            self.svg,
            r#"<path fill="{color}" fill-opacity=".{percent:02}" fill-rule="evenodd" stroke="{stroke}" stroke-width="{width}" d=""#
        );
        rings.iter().for_each(|ring| trace_ring(&mut self.svg, self.canvas, ring));
        writeln!(self.svg, r#""/>"#);
        if self.canvas.chart.is_some() {
            let closed =
                rings.iter().map(|ring| Vec::from_iter(ring.iter().chain(ring.first()).copied()));
            self.borders(ink, legend, count, closed);
        }
    }

    /// Draws about `count` paths round polygons. A cut at the antimeridian or at a pole is no border.
    pub(crate) fn borders(
        &mut self,
        ink: Ink,
        legend: &str,
        count: usize,
        paths: impl IntoIterator<Item = impl AsRef<[Point]>>,
    ) {
        let is_on_earth = self.canvas.chart.is_some();
        let is_border = |&a: &Point, &b: &Point| !is_on_earth || !is_along_map_edge([a, b]);
        let mut marks = self.marks(Swatch::Line, ink, legend, count);
        for path in paths {
            path.as_ref()
                .chunk_by(is_border)
                .filter(|part| !is_on_earth || part.len() > 1)
                .for_each(|part| marks.line(part));
        }
        marks.close();
    }

    pub(crate) fn cross(&mut self, ink: Ink, center: Point) {
        let ([x, y], color) = (self.canvas.pixel(center), ink.color());
        writeln!(
            self.svg,
            r#"<path stroke="{color}" stroke-width="1.6" d="M{x:.1} {y:.1}m-5 0h10m-5-5v10"/>"#
        );
    }

    /// Draws about `count` open paths.
    pub(crate) fn lines(
        &mut self,
        ink: Ink,
        legend: &str,
        count: usize,
        paths: impl IntoIterator<Item = impl AsRef<[Point]>>,
    ) {
        let mut marks = self.marks(Swatch::Line, ink, legend, count);
        paths.into_iter().for_each(|path| marks.line(path.as_ref()));
        marks.close();
    }

    /// The same with the paths that `produce` gives.
    pub(crate) fn lines_from(
        &mut self,
        ink: Ink,
        legend: &str,
        count: usize,
        produce: impl FnOnce(&mut dyn FnMut(&[Point])),
    ) {
        let mut marks = self.marks(Swatch::Line, ink, legend, count);
        produce(&mut |path| marks.line(path));
        marks.close();
    }

    /// Draws about `count` dots.
    pub(crate) fn dots(
        &mut self,
        ink: Ink,
        legend: &str,
        count: usize,
        points: impl IntoIterator<Item = Point>,
    ) {
        let mut marks = self.marks(Swatch::Dot, ink, legend, count);
        points.into_iter().for_each(|point| marks.dot(point));
        marks.close();
    }

    /// Draws some sites, as large as suits `count` of them.
    pub(crate) fn sites(
        &mut self,
        ink: Ink,
        legend: &str,
        count: usize,
        chosen: &mut dyn Iterator<Item = usize>,
    ) {
        let sites = self.view.sites;
        let Coordinates::Whole(whole) = &sites.coordinates else {
            let ends = chosen.map(|site| sites.ends(site));
            return match sites.are_segments() {
                true => self.lines(ink, legend, count, ends),
                false => self.dots(ink, legend, count, ends.map(|[point, _]| point)),
            };
        };
        let (mut lines, mut dots) = (Vec::new(), Vec::new());
        for site in chosen {
            let mut rings = Vec::new();
            for (path, role) in whole.paths(site) {
                match Vec::from_iter(path.iter().map(|vertex| vertex.to_point())) {
                    path if path.len() == 1 => dots.extend(path),
                    path if role == Role::Open || count > MOST_SOLIDS => lines.push(path),
                    ring => rings.push(ring),
                }
            }
            if !rings.is_empty() {
                self.filled(ink, legend, (count, 0.22), &rings);
            }
        }
        if !lines.is_empty() {
            self.lines(ink, legend, count, lines);
        }
        if !dots.is_empty() {
            self.dots(ink, legend, count, dots);
        }
    }

    pub(crate) fn all_sites(&mut self, ink: Ink, legend: &str) {
        let count = self.view.sites.len();
        self.sites(ink, legend, count, &mut (0..count));
    }

    fn marks(&mut self, swatch: Swatch, ink: Ink, legend: &str, count: usize) -> Marks<'_> {
        self.frame.explain(swatch, ink, legend);
        self.frame.thinned |= count > CROWD;
        let width = if swatch == Swatch::Dot { ink.diameter(count) } else { ink.width(count) };
        Marks::new(&mut self.svg, self.canvas, ink, width, count)
    }
}
