//! Edges as paths and faces as polygons, inside a window.
//!
//! Edges are cut off at a *level*: a radius that no circle near the window reaches. So no far-away vertex is
//! ever used, and each face is closed well outside the window. A parabola keeps its apex, so each chord stays
//! in the face of its focus, and flattening alone never folds a ring.

use alloc::vec;
use alloc::vec::Vec;
use core::cell::OnceCell;
use core::f64::consts::{FRAC_PI_2, FRAC_PI_4, TAU};

use dcel::{Cells, Cut, FaceId, HalfEdgeId, Pieces, VertexId, Window};
use predicates::real::dot;
use predicates::{Circle, Point, Rect};

use super::NearestDiagram;
use super::curve::{across, direction, height, normal};
use crate::elements::Course;
use crate::geometry::{Carrier, Heading, Place};
use crate::strips::offset;

/// A tolerance below this share of the window is raised to it, which bounds the size of a path.
const FINEST: f64 = 1e-10;

/// Where the level would overflow, everything is drawn this much smaller and then grown again.
const SHRINK: f64 = 1.0 / 256.0;

impl NearestDiagram {
    /// [`cells`](dcel::Diagram::cells) for just the faces that are `wanted`.
    pub(crate) fn cells_of(
        &self,
        window: &Window,
        wanted: &dyn Fn(FaceId) -> bool,
    ) -> Cells<'static> {
        let pen = Pen::new(self, window);
        let rings =
            self.dcel.faces().filter(|&face| wanted(face)).map(|face| (face, pen.ring(face)));
        let rings = rings.flat_map(|(face, ring)| {
            pen.grown(ring, Window::clip_ring).into_iter().map(move |it| (face, it))
        });
        Cells::of_rings(rings, Pieces::Many, window)
    }

    /// The cell of each site inside a window: its faces, joined into polygons that may have holes.
    /// They are a valid coverage, and the numbers of the [`Cut`] are sites. It costs as [`cells`](dcel::Diagram::cells) does.
    #[doc(alias("Voronoi cell", "Thiessen polygon", "dissolve"))]
    pub fn regions(&self, window: &Window) -> Cut {
        self.joined_by_owner(self.cells_of(window, &|_| true))
    }

    pub(crate) fn joined_by_owner(&self, cells: Cells<'_>) -> Cut {
        let cells = cells.map(|(face, cell)| (self.owner(face), cell.into_corners()));
        Cut::of_cells(cells).expect("the corners are inside the window")
    }
}

/// Draws a diagram for one window.
pub(crate) struct Pen<'a> {
    diagram: &'a NearestDiagram,
    window: Window,
    /// All that follows is multiplied by this.
    factor: f64,
    bounds: Rect,
    level: f64,
    tolerance: f64,
    /// The circle of each vertex, or `None` if it is beyond the level.
    circles: Vec<OnceCell<Option<Circle>>>,
}

fn step(from: Point, [x, y]: [f64; 2], by: f64) -> Point {
    Point::new(from.x + by * x, from.y + by * y)
}

fn scaled(point: Point, factor: f64) -> Point {
    Point::new(point.x * factor, point.y * factor)
}

fn half_diagonal(bounds: Rect) -> f64 {
    let [x, y] = bounds.half_size();
    libm::hypot(x, y)
}

impl<'a> Pen<'a> {
    pub(crate) fn new(diagram: &'a NearestDiagram, window: &Window) -> Self {
        let all = diagram.elements().nodes.iter().copied().fold(window.bounds(), Rect::including);
        let is_huge =
            [all.min, all.max].iter().any(|at| at.x.abs().max(at.y.abs()) > SHRINK * f64::MAX);
        let factor = if is_huge { SHRINK } else { 1.0 };
        let [all, bounds] = [all, window.bounds()]
            .map(|Rect { min, max }| Rect { min: scaled(min, factor), max: scaled(max, factor) });
        Self {
            diagram,
            window: window.clone(),
            factor,
            bounds,
            level: 4.0 * half_diagonal(all).max(f64::MIN_POSITIVE),
            tolerance: (factor * window.tolerance()).max(FINEST * half_diagonal(bounds)),
            circles: vec![OnceCell::new(); diagram.dcel.vertex_capacity()],
        }
    }

    fn circle(&self, vertex: VertexId) -> Option<Circle> {
        *self.circles[vertex.index()].get_or_init(|| {
            Some(self.diagram.exact(vertex)?.round(self.factor))
                .filter(|it| it.radius <= self.level)
        })
    }

    pub(super) fn clipped_path(&self, edge: HalfEdgeId) -> Vec<Vec<Point>> {
        let mut path = Vec::new();
        self.draw(edge, &mut path);
        let parts = self.grown(path, Window::clip_path);
        parts.into_iter().flat_map(|part| self.window.clip_path(part)).collect()
    }

    /// The path of an edge that stays inside the bounds of the sites.
    pub(crate) fn inner_path(&self, edge: HalfEdgeId) -> Vec<Point> {
        let mut path = Vec::new();
        self.draw(edge, &mut path);
        path.iter_mut().for_each(|point| *point = scaled(*point, 1.0 / self.factor));
        path
    }

    /// A path or a ring at full size. If it was shrunk, it is first clipped so that it cannot overflow.
    fn grown(
        &self,
        whole: Vec<Point>,
        clip: fn(&Window, Vec<Point>) -> Vec<Vec<Point>>,
    ) -> Vec<Vec<Point>> {
        let shrunk = (self.factor != 1.0).then(|| Window::rect(self.bounds).ok()).flatten();
        let Some(window) = shrunk else { return vec![whole] };
        let mut parts = clip(&window, whole);
        parts.iter_mut().flatten().for_each(|point| *point = scaled(*point, 1.0 / self.factor));
        parts
    }

    /// The border of a face, counter-clockwise, closed along the level.
    fn ring(&self, face: FaceId) -> Vec<Point> {
        let (dcel, mut ring, mut gaps) = (&self.diagram.dcel, Vec::new(), Vec::new());
        if dcel.face_count() == 1 {
            return self.bounds.corners().into();
        }
        for edge in dcel.canonical_boundary(face) {
            let start = ring.len();
            self.draw(edge, &mut ring);
            match self.circle(dcel.destination(edge)) {
                Some(_) => _ = ring.pop(),
                None => gaps.extend((ring.len() > start).then_some(ring.len())),
            }
        }
        // Over a piece the level is straight.
        if let Some(node) = self.diagram.element(face).as_node() {
            let center = scaled(self.diagram.elements().nodes[node as usize], self.factor);
            for gap in gaps.into_iter().rev() {
                let arc = self.arc(center, ring[gap - 1], ring[gap % ring.len()]);
                ring.splice(gap..gap, arc);
            }
        }
        ring
    }

    /// The corners that lead round a node from one point of the level to another.
    fn arc(&self, center: Point, from: Point, to: Point) -> impl Iterator<Item = Point> + use<> {
        let [start, end] = [from, to].map(|at| libm::atan2(at.y - center.y, at.x - center.x));
        // A face takes little more than half a turn. Rounding may put the ends of a thin one out of order.
        let sweep = end - start - TAU * libm::floor((end - start + FRAC_PI_2) / TAU);
        let (steps, level) = (libm::ceil(sweep / FRAC_PI_4), self.level);
        (1..steps as u32).map(move |count| {
            let (y, x) = libm::sincos(start + sweep * f64::from(count) / steps);
            step(center, [x, y], level)
        })
    }

    /// Appends the part of a half-edge that is below the level. Its twin has the same points.
    fn draw(&self, edge: HalfEdgeId, path: &mut Vec<Point>) {
        let (dcel, start) = (&self.diagram.dcel, path.len());
        let Some([left, right]) = dcel.sides(edge) else { return };
        self.draw_forwards(if left < right { edge } else { dcel.twin(edge) }, path);
        if left > right {
            path[start..].reverse();
        }
    }

    fn draw_forwards(&self, edge: HalfEdgeId, path: &mut Vec<Point>) {
        let (dcel, Some(course)) = (&self.diagram.dcel, self.diagram.course(edge)) else { return };
        let vertices = [dcel.origin(edge), dcel.destination(edge)];
        let ends = vertices.map(|vertex| self.circle(vertex));
        let at = |place: Place<'_>| scaled(place.at, self.factor);
        let mut line = |far: &dyn Fn(f64) -> Point| {
            path.extend(
                [(ends[0], -1.0), (ends[1], 1.0)]
                    .map(|(end, way)| end.map_or_else(|| far(way), |it| it.center)),
            );
        };
        // Whether the edge passes a point between its sites, if both its ends are beyond the level.
        let passes = |place| {
            let side = |end: usize| {
                self.diagram.exact(vertices[end]).map(|it| it.lies(course.heading(), place))
            };
            side(0).is_none_or(|it| it.is_negative()) && side(1).is_none_or(|it| it.is_positive())
        };
        match (course, ends[0].or(ends[1])) {
            (Course::Points([place, _]) | Course::Parabola { focus: place, .. }, None)
                if !passes(place) => {}
            (Course::Lines(_) | Course::Piece(_), None) => {}
            (Course::Piece(_), Some(near)) => line(&|_| near.center),
            (Course::Perpendicular { foot, line: own, .. }, _) => {
                line(&|_| step(at(foot), normal(own), self.level))
            }
            (Course::Points(chord @ [a, b]), _) => line(&|way| {
                let half = at(a).distance(at(b)) / 2.0;
                let reach = libm::sqrt(self.level - half) * libm::sqrt(self.level + half);
                step(at(a).midpoint(at(b)), across(chord), way * reach)
            }),
            (Course::Lines(lines), Some(near)) => line(&|_| {
                // So far out, the two normals are close, and their sum does not cancel.
                let [a, b] = lines.map(normal);
                step(
                    near.center,
                    [a[0] + b[0], a[1] + b[1]],
                    (self.level - near.radius) / (1.0 + dot(a, b)),
                )
            }),
            (Course::Parabola { focus, directrix, is_forwards }, _) => {
                let parabola = Parabola::new(focus, directrix, self.factor);
                let end = |end: usize| match ends[end] {
                    Some(circle) => {
                        (self.place_on(&parabola, vertices[end], circle), circle.center)
                    }
                    None => {
                        let along = parabola.reach(self.level)
                            * if (end == 1) == is_forwards { 1.0 } else { -1.0 };
                        (along, parabola.rising(along, self.level - parabola.height))
                    }
                };
                self.flatten(&parabola, end(0), end(1), path);
            }
        }
    }

    /// How far along the directrix from the focus a vertex is.
    fn place_on(&self, parabola: &Parabola<'_>, vertex: VertexId, circle: Circle) -> f64 {
        if circle.radius < 2.0 * parabola.height {
            return dot(offset(parabola.focus, circle.center), parabola.along);
        }
        // On a parabola that is thinner than the spacing of doubles, only the radius tells.
        let (focus, directrix) = parabola.exactly;
        let side =
            self.diagram.exact(vertex).map(|exact| exact.lies(Heading::Along(directrix), focus));
        parabola.reach(circle.radius) * side.map_or(0.0, |side| f64::from(side as i8))
    }

    /// Appends an arc, given each end with its place along the directrix.
    fn flatten(
        &self,
        parabola: &Parabola<'_>,
        mut from: (f64, Point),
        to: (f64, Point),
        path: &mut Vec<Point>,
    ) {
        let mut pending = vec![to];
        if (from.0 < 0.0 && to.0 > 0.0) || (from.0 > 0.0 && to.0 < 0.0) || parabola.height == 0.0 {
            pending.push((0.0, parabola.at(0.0)));
        }
        path.push(from.1);
        while let Some(&to) = pending.last() {
            let along = from.0.midpoint(to.0);
            let middle = parabola.at(along);
            if along != from.0
                && along != to.0
                && self.needs(from.1, middle, to.1, parabola.sag(from.0, to.0))
            {
                pending.push((along, middle));
            } else {
                path.push(to.1);
                from = to;
                pending.pop();
            }
        }
    }

    /// Whether a chord needs the point of its arc that is farthest from it.
    fn needs(&self, from: Point, middle: Point, to: Point, sag: f64) -> bool {
        let grain = 8.0 * f64::EPSILON * middle.x.abs().max(middle.y.abs());
        // The arc is inside the triangle of its ends and the crossing of their tangents.
        let tip = step(middle, offset(from.midpoint(to), middle), 1.0);
        let Rect { min, max } = Rect { min: from, max: from }.including(to).including(tip);
        let is_in_sight = min.x <= self.bounds.max.x
            && min.y <= self.bounds.max.y
            && max.x >= self.bounds.min.x
            && max.y >= self.bounds.min.y;
        sag > self.tolerance.max(grain) && is_in_sight
    }
}

/// A parabola in doubles. Its points go by how far along the directrix they are from the focus.
struct Parabola<'a> {
    exactly: (Place<'a>, Carrier),
    focus: Point,
    along: [f64; 2],
    /// That of the focus above the directrix.
    height: f64,
}

impl<'a> Parabola<'a> {
    fn new(focus: Place<'a>, directrix: Carrier, factor: f64) -> Self {
        let (along, height) = (direction(directrix), height(focus, directrix, factor));
        Self { exactly: (focus, directrix), focus: scaled(focus.at, factor), along, height }
    }

    /// How far along the circles of some radius are, on either side.
    fn reach(&self, radius: f64) -> f64 {
        libm::sqrt(self.height) * libm::sqrt((2.0 * radius - self.height).max(0.0))
    }

    fn rising(&self, along: f64, above_focus: f64) -> Point {
        let [x, y] = self.along;
        Point::new(
            self.focus.x + (along * x - above_focus * y),
            self.focus.y + (along * y + above_focus * x),
        )
    }

    fn at(&self, along: f64) -> Point {
        let above_apex = if along == 0.0 { 0.0 } else { along * (along / self.height) };
        self.rising(along, above_apex.midpoint(-self.height))
    }

    /// The greatest distance between an arc and its chord.
    fn sag(&self, from: f64, to: f64) -> f64 {
        let half = to.midpoint(-from);
        half * (half / libm::hypot(self.height, from.midpoint(to))) / 2.0
    }
}
