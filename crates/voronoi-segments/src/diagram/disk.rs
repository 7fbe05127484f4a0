//! Empty circles as values, for a search of the diagram that must stay exact.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::cmp::Ordering;

use dcel::{FaceId, HalfEdgeId, VertexId};
use predicates::real::Rough;
use predicates::{Circle, Point, Rect, Segment, Sign};

use super::NearestDiagram;
use crate::circle::{Exact, Form, Third, orient};
use crate::elements::{Course, Element};
use crate::geometry::{Carrier, Contact, Heading, Place};

/// A circle that touches the segments and that none enters, held exactly, with the faces that meet at its centre.
///
/// Its *spokes* run from where it touches the features of those faces to the centre. A line that is
/// passed as a [`Segment`] must be finite and have length.
#[doc(alias("empty circle", "clearance", "maximal disk"))]
#[derive(Clone, Debug)]
pub struct Disk<'a> {
    diagram: &'a NearestDiagram,
    circle: Exact<'a>,
    faces: Vec<FaceId>,
}

impl NearestDiagram {
    /// The disk about a vertex, or `None` at infinity. Its faces are counter-clockwise.
    pub fn disk(&self, vertex: VertexId) -> Option<Disk<'_>> {
        Some(Disk::new(self, self.exact(vertex)?, self.dcel.faces_around(vertex).collect()))
    }

    /// The disks whose centres are where a segment meets an edge, other than a piece or an edge that
    /// runs along it. One at a vertex comes for each such edge, with the two faces of that.
    ///
    /// `start` has a face that holds the start of the segment. It looks at each edge of each face that the
    /// segment meets.
    pub fn crossings(&self, segment: Segment, start: &[FaceId]) -> Vec<Disk<'_>> {
        let (track, mut disks) = (Carrier::new(segment.ends()), Vec::new());
        let (mut seen, mut done) = (BTreeSet::from_iter(start.iter().copied()), BTreeSet::new());
        let mut pending = if segment.from == segment.to { Vec::new() } else { start.to_vec() };
        while let Some(face) = pending.pop() {
            done.insert(face);
            for edge in self.dcel.boundary(face) {
                let Some(other) = self.dcel.right(edge).filter(|it| !done.contains(it)) else {
                    continue;
                };
                let circles = self.circles_on(edge, track);
                if (circles.iter().any(Option::is_some) || self.meets_piece(edge, track))
                    && seen.insert(other)
                {
                    pending.push(other);
                }
                let disk = |circle| Disk::new(self, circle, [face, other].into());
                disks.extend(circles.into_iter().flatten().map(disk));
            }
        }
        disks
    }

    /// The circles of an edge whose centres are on a segment.
    fn circles_on(&self, edge: HalfEdgeId, segment: Carrier) -> [Option<Exact<'_>>; 2] {
        let Some(course) = self.course(edge) else { return [None; 2] };
        let track = Third::Track(segment);
        let forms = match course {
            Course::Piece(_) => [None, None],
            Course::Perpendicular { foot, line, .. } => [Some(Form::Foot(foot, line, track)), None],
            Course::Points(points) => [Some(Form::Points(points, track)), None],
            Course::Lines(lines) => [Some(Form::Lines(lines, track)), None],
            Course::Parabola { focus, directrix, .. } => [segment, segment.reversed()]
                .map(|line| Some(Form::Parabola(directrix, focus, Third::Track(line)))),
        };
        let is_within = |circle: &Exact<'_>| {
            let past = |end: Point| circle.lies(Heading::Along(segment), end.into());
            let beyond =
                |vertex| Some(circle.compare_along(&self.exact(vertex)?, course.heading()));
            past(segment.from) != Sign::Negative
                && past(segment.to) != Sign::Positive
                && beyond(self.dcel.origin(edge)) != Some(Ordering::Less)
                && beyond(self.dcel.destination(edge)) != Some(Ordering::Greater)
        };
        forms.map(|form| Exact::checked(form?).filter(is_within))
    }

    /// Whether an edge is a piece that a segment meets, or is in line with.
    fn meets_piece(&self, edge: HalfEdgeId, segment: Carrier) -> bool {
        let Some(Course::Piece(piece)) = self.course(edge) else { return false };
        let straddle = |line: Carrier, ends: [Place<'_>; 2]| {
            let [a, b] = ends.map(|end| orient([line.from.into(), line.to.into(), end]));
            !(a * b).is_positive()
        };
        straddle(piece.carrier, [segment.from.into(), segment.to.into()])
            && straddle(segment, piece.ends.map(|end| self.elements().place(end)))
    }
}

impl<'a> Disk<'a> {
    pub(super) fn new(diagram: &'a NearestDiagram, circle: Exact<'a>, faces: Vec<FaceId>) -> Self {
        Self { diagram, circle, faces }
    }

    /// The faces that hold the centre.
    pub fn faces(&self) -> &[FaceId] {
        &self.faces
    }

    /// The centre and the radius, correctly rounded.
    pub fn round(&self) -> Circle {
        self.circle.round(1.0)
    }

    /// The least and the greatest that the radius can be. They may be infinite.
    pub fn radius_bounds(&self) -> [f64; 2] {
        self.circle.ball.radius_bounds()
    }

    /// A box that holds the centre. It may be infinite.
    pub fn center_bounds(&self) -> Rect {
        let (center, error) = (self.circle.ball.center, self.circle.ball.error);
        let [x, y] = [center.x, center.y].map(|at| Rough::within(at, error).bounds());
        Rect { min: Point::new(x[0], y[0]), max: Point::new(x[1], y[1]) }
    }

    /// Compares the radii.
    pub fn compare_radius(&self, other: &Self) -> Ordering {
        self.circle.compare_radius(&other.circle)
    }

    /// Orders the centres by x, then by y.
    pub fn compare_xy(&self, other: &Self) -> Ordering {
        let along = |axis| self.circle.compare_along(&other.circle, Heading::Along(axis));
        along(Carrier::X_AXIS).then_with(|| along(Carrier::Y_AXIS))
    }

    /// Positive if the centre is to the left of a line, negative if to the right, zero if on it.
    pub fn side_of(&self, line: Segment) -> Sign {
        self.circle.side_of(Carrier::new(line.ends()))
    }

    fn contact(&self, face: FaceId) -> Contact<'a> {
        self.diagram.elements().contact(self.diagram.element(face))
    }

    /// The sign of the spoke of a face, in the direction of `way`.
    pub fn spoke_along(&self, face: FaceId, way: Segment) -> Sign {
        let way = Carrier::new(way.ends());
        match self.contact(face) {
            Contact::Point(place) => self.circle.lies(Heading::Along(way), place),
            Contact::Line(line) => line.turn_to(way),
        }
    }

    /// Positive if the spoke of a face heads to the left of `way`.
    pub fn spoke_across(&self, face: FaceId, way: Segment) -> Sign {
        let way = Carrier::new(way.ends());
        match self.contact(face) {
            Contact::Point(place) => self.circle.lies(Heading::Across(way), place),
            Contact::Line(line) => line.line().along(&way.line()),
        }
    }

    /// Positive if the spoke of the second face heads to the left of that of the first.
    pub fn turn(&self, first: FaceId, second: FaceId) -> Sign {
        let [a, b] = [first, second].map(|face| self.diagram.element(face));
        match (self.contact(first), self.contact(second)) {
            _ if a == b || self.diagram.elements().are_incident(a, b) => Sign::Zero,
            (Contact::Point(a), Contact::Point(b)) => {
                self.circle.lies(Heading::AcrossChord([a, b]), a)
            }
            (Contact::Point(place), Contact::Line(line)) => {
                self.circle.lies(Heading::Along(line), place)
            }
            (Contact::Line(line), Contact::Point(place)) => {
                -self.circle.lies(Heading::Along(line), place)
            }
            (Contact::Line(a), Contact::Line(b)) => a.turn_to(b),
        }
    }

    /// If the disk touches a piece in this face, and can roll along it to the left of its spoke or to the
    /// right, the direction of that.
    pub fn roll(&self, face: FaceId, to_left: bool) -> Option<Segment> {
        let elements = self.diagram.elements();
        let piece = elements.directed(self.diagram.element(face))?;
        let way = if to_left { piece.carrier.reversed() } else { piece.carrier };
        let end = elements.place(piece.ends[usize::from(!to_left)]);
        self.circle
            .lies(Heading::Along(way), end)
            .is_negative()
            .then_some(Segment::new(way.from, way.to))
    }

    /// The node at which it touches the feature of a face, or else that piece.
    fn touched(&self, face: FaceId) -> Element {
        let element = self.diagram.element(face);
        let Some(piece) = self.diagram.elements().directed(element) else { return element };
        let end = [true, false].iter().position(|&to_left| self.roll(face, to_left).is_none());
        end.map_or(element, |end| Element::node(piece.ends[end]))
    }

    /// Every site on the circle, in rising order.
    pub fn sites(&self) -> Vec<usize> {
        let touched = BTreeSet::from_iter(self.faces.iter().map(|&face| self.touched(face)));
        let sites = touched.into_iter().flat_map(|element| self.diagram.layout.sites(element));
        BTreeSet::from_iter(sites.map(|&site| site as usize)).into_iter().collect()
    }

    /// The points at which it touches them, by x and then y. Those inside a piece are found in plain floats.
    pub fn contacts(&self) -> Vec<Point> {
        let (center, elements) = (self.round().center, self.diagram.elements());
        let point = |&face: &FaceId| match self.touched(face) {
            element if element.as_node().is_some() => elements.nodes[element.0 as usize >> 1],
            side => elements
                .directed(side)
                .map_or(center, |it| Segment::new(it.carrier.from, it.carrier.to).nearest(center)),
        };
        let mut points: Vec<Point> = self.faces.iter().map(point).collect();
        predicates::sort::by(&mut points, |a, b| a.compare_xy(*b));
        points.dedup();
        points
    }
}
