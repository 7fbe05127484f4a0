//! Many dots or lines of one kind, thinned if they are a crowd.

use predicates::Point;

use super::canvas::{Canvas, Coverage};
use super::ink::Ink;
use super::svg::Svg;

/// More marks of one kind than this are thinned.
pub(super) const CROWD: usize = 8000;

/// A path of this many marks is short enough for every SVG reader.
const MARKS_A_PATH: usize = 2000;

pub(super) struct Marks<'a> {
    svg: &'a mut Svg,
    canvas: Canvas,
    coverage: Option<Coverage>,
    /// The start of each path.
    opening: String,
    written: usize,
}

impl<'a> Marks<'a> {
    /// Starts about `count` marks, with strokes of this width.
    pub(super) fn new(
        svg: &'a mut Svg,
        canvas: Canvas,
        ink: Ink,
        width: f64,
        count: usize,
    ) -> Self {
        // A crowd is pale, so that what is drawn over it stands out.
        let pale = if count > CROWD && ink == Ink::Site { r#" stroke-opacity=".5""# } else { "" };
        let (color, dashes) = (ink.color(), ink.dashes());
        let opening =
            format!(r#"<path stroke="{color}" stroke-width="{width:.1}"{dashes}{pale} d=""#);
        Self { svg, canvas, coverage: (count > CROWD).then(Coverage::new), opening, written: 0 }
    }

    pub(super) fn dot(&mut self, point: Point) {
        let pixel @ [x, y] = self.canvas.pixel(point);
        if self.canvas.shows(pixel)
            && self.coverage.as_mut().is_none_or(|all| all.adds(pixel, pixel))
        {
            self.make_room();
            write!(self.svg, "M{x:.1} {y:.1}h0");
        }
    }

    pub(super) fn line(&mut self, path: &[Point]) {
        self.canvas.follow(path).for_each(|path| self.straight_line(&path));
    }

    fn straight_line(&mut self, path: &[Point]) {
        let strokes =
            path.windows(2).map(|ends| [ends[0], ends[1]].map(|end| self.canvas.pixel(end)));
        let adds =
            |all: &mut Coverage| strokes.filter(|&[from, to]| all.adds(from, to)).count() > 0;
        if self.coverage.as_mut().is_none_or(adds) {
            self.make_room();
            trace(self.svg, self.canvas, path);
        }
    }

    fn make_room(&mut self) {
        if self.written.is_multiple_of(MARKS_A_PATH) {
            self.close();
            write!(self.svg, "{}", self.opening);
        }
        self.written += 1;
    }

    pub(super) fn close(&mut self) {
        if self.written > 0 {
            writeln!(self.svg, r#""/>"#);
        }
    }
}

/// Writes a ring, and closes it.
pub(super) fn trace_ring(svg: &mut Svg, canvas: Canvas, ring: &[Point]) {
    let closed = canvas.chart.map(|_| Vec::from_iter(ring.iter().chain(ring.first()).copied()));
    for path in canvas.follow(closed.as_deref().unwrap_or(ring)) {
        trace(svg, canvas, &path);
        write!(svg, "z");
    }
}

/// Writes the corners of a path, leaving out those within half a pixel of the last one written.
fn trace(svg: &mut Svg, canvas: Canvas, path: &[Point]) {
    let mut last: Option<[f64; 2]> = None;
    for (index, &point) in path.iter().enumerate() {
        let [x, y] = canvas.pixel(point);
        if index + 1 == path.len() || last.is_none_or(|last| (x - last[0]).hypot(y - last[1]) > 0.5)
        {
            write!(svg, "{}{x:.1} {y:.1}", if last.is_none() { 'M' } else { ' ' });
            last = Some([x, y]);
        }
    }
}
