//! Edges as paths and faces as polygons, inside a window.
//!
//! The tree is cut off at a radius that no point near the window reaches, so no far-away vertex is
//! ever used. Each edge is flattened once, and each face is closed well outside the window.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;
use core::f64::consts::{FRAC_PI_4, PI, TAU};

use dcel::{Cells, Coverage, Edges, FaceId, HalfEdgeId, Pieces, VertexId, Window};
use predicates::{Circle, Point, Rect, Segment};

use super::SegmentDiagram;
use super::assemble::Course;
use super::shrunk::{SHRINK, scaled};
use crate::track::Track;
use crate::{LP_TOLERANCE, lp, piece};

/// A tolerance below this share of the window is raised to it, which bounds the size of a path.
const FINEST: f64 = 1e-10;

/// Rounding may put the two ends of a thin face out of order, but by far less than this angle.
const SLACK: f64 = 1e-6;

/// A [`SegmentDiagram`] with its curves flattened, for one window.
///
/// The rings of the faces are a valid [`Coverage`] of the window. Where a face is thinner than the
/// tolerance, its two borders may be drawn as one, which cuts it in pieces or leaves it none.
#[derive(Clone, Debug)]
pub struct Drawing<'a> {
    diagram: Cow<'a, SegmentDiagram>,
    window: Window,
    /// If the diagram and its window have been shrunk, the window that was asked for.
    full_size: Option<Window>,
    /// For the lower half of each edge.
    paths: Vec<Vec<Point>>,
    /// For each face, its parts inside the window.
    rings: Vec<Vec<Vec<Point>>>,
}

impl SegmentDiagram {
    /// Flattens the edges to within `tolerance` where they pass through a window. It takes O(h log h), and
    /// time for the points, whose number grows with 1 / sqrt(tolerance).
    /// Nothing is drawn where the distance to the farthest segment is beyond the range of doubles.
    pub fn drawing(&self, window: &Window, tolerance: f64) -> Drawing<'_> {
        self.flattened(window, tolerance).with_faces()
    }

    pub(super) fn clipped_cells(&self, window: &Window) -> Cells<'_> {
        Cells::of_mended(self.dcel.faces().zip(self.drawing(window, window.tolerance()).rings))
    }

    pub(super) fn clipped_edges(&self, window: &Window) -> Edges<'_> {
        let drawing = self.flattened(window, window.tolerance());
        Edges::new(self.dcel.canonical_edges().map(move |edge| (edge, drawing.edge(edge))))
    }

    /// A drawing that has only its edges so far.
    fn flattened(&self, window: &Window, tolerance: f64) -> Drawing<'_> {
        match self.shrunk_with(window) {
            Some((diagram, round)) => {
                Drawing::new(Cow::Owned(diagram), round, Some(window.clone()), tolerance * SHRINK)
            }
            None => Drawing::new(Cow::Borrowed(self), window.clone(), None, tolerance),
        }
    }

    /// The face with the widest range of directions.
    fn widest_face(&self) -> usize {
        let (faces, _) = piece::faces(&self.pieces);
        let mut widths = vec![0.0; self.owners.len()];
        let following = self.pieces.iter().cycle().skip(1);
        for ((piece, next), face) in self.pieces.iter().zip(following).zip(faces) {
            let wraps = next.normal < piece.normal;
            widths[face as usize] +=
                next.normal.angle() - piece.normal.angle() + if wraps { TAU } else { 0.0 };
        }
        (0..widths.len()).max_by(|&a, &b| widths[a].total_cmp(&widths[b])).unwrap_or(0)
    }
}

impl<'a> Drawing<'a> {
    fn new(
        diagram: Cow<'a, SegmentDiagram>,
        window: Window,
        full_size: Option<Window>,
        tolerance: f64,
    ) -> Self {
        let (bounds, root) = (window.bounds(), diagram.disk.circle);
        let reach = reach_of(bounds);
        // No Lp distance is more than 1.5 times the Euclidean one.
        let level = root.radius + 1.5 * (root.center.distance(bounds.center()) + 3.0 * reach);
        let resolution = if diagram.metric.is_exact() {
            0.0
        } else {
            lp::resolution(&diagram.pieces, root.radius)
        };
        let pen = Pen {
            resolution,
            diagram: &diagram,
            bounds,
            level,
            tolerance: tolerance.max(FINEST * reach),
        };
        let mut paths = vec![Vec::new(); diagram.dcel.half_edge_capacity()];
        diagram.dcel.edges().for_each(|edge| paths[edge.index()] = pen.path(edge));
        // Nothing can be clipped against a corner that has overflowed.
        paths.iter_mut().for_each(|path| path.retain(|point| point.is_finite()));
        Self { diagram, window, full_size, paths, rings: Vec::new() }
    }

    fn with_faces(mut self) -> Self {
        let sweeps = self.sweeps();
        let parts = |(face, sweep): (FaceId, &Option<f64>)| {
            sweep.map_or_else(Vec::new, |sweep| self.parts(face, sweep))
        };
        self.rings = self.diagram.dcel.faces().zip(&sweeps).map(parts).collect();
        let is_in_range =
            self.diagram.disk.circle.radius.is_finite() || self.diagram.owners.len() == 1;
        // With no edge near the window, one face has all of it.
        if is_in_range && sweeps.iter().all(Option::is_none) {
            let whole = self.full_size.as_ref().unwrap_or(&self.window).corners().to_vec();
            self.rings[self.diagram.widest_face()].push(whole);
        }
        Coverage::mend(&mut self.rings, Pieces::Many);
        self
    }

    /// The parts of a half-edge inside the window. A curve may come in more than once.
    /// It costs as [`Window::clip_path`] does.
    pub fn edge(&self, edge: HalfEdgeId) -> Vec<Vec<Point>> {
        self.clipped(self.path(edge), Window::clip_path)
    }

    /// The parts of a face inside the window, as counter-clockwise rings that are not closed.
    pub fn face(&self, face: FaceId) -> Vec<Vec<Point>> {
        self.rings[face.index()].clone()
    }

    /// The same before mending. `sweep` is the angle that the face's open side takes up.
    fn parts(&self, face: FaceId, sweep: f64) -> Vec<Vec<Point>> {
        let mut ring = self.border(face);
        let (center, far) = (self.window.bounds().center(), 2.0 * reach_of(self.window.bounds()));
        let (start, steps) =
            (self.bearing(ring[ring.len() - 1]), libm::ceil(sweep / FRAC_PI_4).max(1.0));
        ring.extend((0..=steps as u32).map(|step| {
            let (y, x) = libm::sincos(start + sweep * f64::from(step) / steps);
            Point::new(center.x + far * x, center.y + far * y)
        }));
        self.clipped(ring, Window::clip_ring)
    }

    fn clipped(
        &self,
        whole: Vec<Point>,
        clip: fn(&Window, Vec<Point>) -> Vec<Vec<Point>>,
    ) -> Vec<Vec<Point>> {
        let parts = clip(&self.window, whole);
        let Some(window) = &self.full_size else { return parts };
        let grown =
            |part: Vec<Point>| part.into_iter().map(|at| scaled(at, 1.0 / SHRINK)).collect();
        parts.into_iter().flat_map(|part| clip(window, grown(part))).collect()
    }

    fn path(&self, edge: HalfEdgeId) -> Vec<Point> {
        match self.diagram.dcel.twin(edge) {
            twin if twin < edge => self.paths[twin.index()].iter().rev().copied().collect(),
            _ => self.paths[edge.index()].clone(),
        }
    }

    /// The edges of a face, from where they come in to where they leave.
    fn border(&self, face: FaceId) -> Vec<Point> {
        let dcel = &self.diagram.dcel;
        let mut edges: Vec<HalfEdgeId> = dcel.boundary(face).collect();
        let fictitious = edges.iter().position(|&edge| dcel.right(edge).is_none());
        edges.rotate_left(fictitious.unwrap_or(0));
        let mut border: Vec<Point> = edges.into_iter().flat_map(|edge| self.path(edge)).collect();
        border.dedup();
        border
    }

    fn bearing(&self, point: Point) -> f64 {
        let center = self.window.bounds().center();
        libm::atan2(point.y - center.y, point.x - center.x)
    }

    /// For each face that comes near the window, the angle that its open side takes up.
    fn sweeps(&self) -> Vec<Option<f64>> {
        let sweep = |face| {
            let border = self.border(face);
            let angle = self.bearing(*border.first()?) - self.bearing(*border.last()?);
            Some(angle - TAU * libm::floor((angle + SLACK) / TAU))
        };
        let mut sweeps: Vec<Option<f64>> = self.diagram.dcel.faces().map(sweep).collect();
        // They add up to one turn, unless nearly a turn looked like none, or the other way round.
        let turns = sweeps.iter().flatten().sum::<f64>() / TAU;
        if !(0.5..1.5).contains(&turns) {
            let widest = self.diagram.widest_face();
            let others = sweeps.iter_mut().enumerate().filter(|(face, _)| *face != widest);
            let mut rest = 0.0;
            for sweep in others.flat_map(|(_, sweep)| sweep) {
                *sweep -= if *sweep > 1.5 * PI { TAU } else { 0.0 };
                rest += *sweep;
            }
            sweeps[widest].iter_mut().for_each(|sweep| *sweep = TAU - rest);
        }
        sweeps
    }
}

/// Half the diagonal.
fn reach_of(bounds: Rect) -> f64 {
    let [x, y] = bounds.half_size();
    libm::hypot(x, y)
}

struct Pen<'a> {
    diagram: &'a SegmentDiagram,
    bounds: Rect,
    /// The radius at which the tree is cut off.
    level: f64,
    /// A stretch whose radius changes by no more than this is drawn straight.
    resolution: f64,
    tolerance: f64,
}

impl Pen<'_> {
    fn path(&self, edge: HalfEdgeId) -> Vec<Point> {
        let Self { diagram, .. } = self;
        let Some(([left, right], course)) = diagram.pieces_of(edge) else { return Vec::new() };
        let circle = |vertex: VertexId| diagram.circle(vertex);
        let [from, to] = [diagram.dcel.origin(edge), diagram.dcel.destination(edge)].map(circle);
        let falling = |inner| self.outwards([left, right], inner, from).into_iter().rev();
        let rising = |inner| self.outwards([right, left], inner, to);
        match course {
            Course::Falls => falling(to).collect(),
            Course::Rises => rising(from),
            Course::Dips => {
                let root = Some(diagram.disk.circle);
                falling(root).chain(rising(root).into_iter().skip(1)).collect()
            }
            Course::Level => [from, to].into_iter().flatten().map(|end| end.center).collect(),
        }
    }

    /// The path of the corner between two pieces, from one circle up to another or to the cut.
    fn outwards(&self, pair: [u32; 2], inner: Option<Circle>, outer: Option<Circle>) -> Vec<Point> {
        let Some(inner) = inner.filter(|inner| inner.radius < self.level) else {
            return Vec::new();
        };
        if let Some(end) = self.straight_end(pair, inner, outer) {
            return vec![inner.center, end];
        }
        let track = Track::new(self.diagram.solver(), pair);
        let at = |radius: f64| Circle { center: track.at(radius), radius };
        // A centre that overflowed before the diagram was shrunk is found again from its radius.
        let in_range = |end: Circle| if end.center.is_finite() { end } else { at(end.radius) };
        let outer = outer.filter(|outer| outer.radius < self.level);
        let (inner, outer) = (in_range(inner), outer.map_or_else(|| at(self.level), in_range));
        let Some(least) = track.bend() else { return vec![inner.center, outer.center] };

        let (mut path, mut from, mut pending) = (vec![inner.center], inner, vec![(outer, 0)]);
        while let Some((to, depth)) = pending.pop() {
            // Even steps in this root are even steps along the directrix of a parabola.
            let [low, high] = [from, to].map(|end| libm::sqrt((end.radius - least).max(0.0)));
            let radius = least + low.midpoint(high) * low.midpoint(high);
            let is_resolved = to.radius - from.radius > self.resolution;
            let middle =
                (is_resolved && from.radius < radius && radius < to.radius).then(|| at(radius));
            match middle.filter(|middle| self.needs(from.center, middle.center, to.center, depth)) {
                Some(middle) => pending.extend([(to, depth + 1), (middle, depth + 1)]),
                None => {
                    path.push(to.center);
                    from = to;
                }
            }
        }
        path
    }

    /// In Lp, the far end of an edge that can be drawn straight. Where pieces differ only in their last
    /// bits, their bisector may miss the vertices, and such an edge is then the true border.
    fn straight_end(&self, pair: [u32; 2], inner: Circle, outer: Option<Circle>) -> Option<Point> {
        let solver = Some(self.diagram.solver()).filter(|solver| !solver.metric.is_exact())?;
        let (Point { x, y }, pieces) = (inner.center, pair.map(|piece| solver.piece(piece)));
        let step = |[u, v]: [f64; 2], by: f64| Circle {
            center: Point::new(x + by * u, y + by * v),
            radius: self.level,
        };
        let rise = self.level - inner.radius;
        let end = match outer {
            Some(outer) if outer.radius < self.level => outer,
            Some(Circle { center, radius }) => {
                step([center.x - x, center.y - y], rise / (radius - inner.radius))
            }
            None => step(solver.metric.support(pieces[1].normal.unit()), rise),
        };
        // Distances are convex, so an owner that is farthest at both ends and halfway is so throughout.
        let middle = Circle {
            center: inner.center.midpoint(end.center),
            radius: inner.radius.midpoint(end.radius),
        };
        let touches_both = |&Circle { center, radius }: &Circle| {
            let gaps = pieces.map(|piece| solver.metric.distance(center, piece.segment) - radius);
            gaps.iter().all(|gap| gap.abs() <= self.resolution + LP_TOLERANCE * radius)
        };
        [middle, end].iter().all(touches_both).then_some(end.center)
    }

    /// Whether the chord between two points of a curve needs the point between them.
    fn needs(&self, from: Point, middle: Point, to: Point, depth: u32) -> bool {
        let length = from.distance(middle) + middle.distance(to);
        let Rect { min, max } = self.bounds;
        let gap =
            (min.x - middle.x).max(middle.x - max.x).max(min.y - middle.y).max(middle.y - max.y);
        // An Lp curve may bend both ways, and a point near one end says little about the rest.
        let is_fair = self.diagram.metric.is_exact()
            || (depth >= 3 && from.distance(middle).min(middle.distance(to)) > length / 5.0);
        let sag = middle.distance(Segment::new(from, to).nearest(middle));
        let grain = 8.0 * f64::EPSILON * middle.x.abs().max(middle.y.abs());
        let allowed = (self.tolerance / 4.0).max(grain);
        gap < length && length > allowed && depth < 48 && (sag > allowed || !is_fair)
    }
}
