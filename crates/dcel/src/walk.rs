//! Follows a path of straight lines through a diagram, from face to face.

use predicates::{Circle, Line, Point, Sign};

use crate::{FaceId, HalfEdgeId, StraightDiagram, VertexId};

/// A place on a path through a diagram with convex faces (Chew and Drysdale's walk).
///
/// One rule settles every tie: the path is taken to be moved right by an infinitesimal, and up by a
/// far smaller one. So it never meets a vertex or runs along an edge, and a closed path crosses the
/// edges round any vertex a consistent number of times.
///
/// The walk remembers by which edge it expects to leave its face, and only turns that pointer as the
/// path turns. Round a counter-clockwise convex polygon it never turns back, so the polygon costs
/// O(k + n) in all. Any one line costs O(n) at worst.
#[derive(Debug)]
pub struct Walk<'a, D> {
    diagram: &'a D,
    disks: &'a [Option<Circle>],
    face: FaceId,
    exit: Option<HalfEdgeId>,
}

impl<D> Clone for Walk<'_, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D> Copy for Walk<'_, D> {}

impl<'a, D: StraightDiagram> Walk<'a, D> {
    /// Starts strictly inside `face`.
    pub fn inside(diagram: &'a D, face: FaceId) -> Self {
        Self { diagram, disks: &[], face, exit: diagram.dcel().boundary(face).next() }
    }

    /// Starts at a point, given as the side of any line that it is on. It tries every face, in O(n).
    pub fn at(diagram: &'a D, side_of: impl Fn(&Line) -> Sign) -> Self {
        let dcel = diagram.dcel();
        let holds = |&face: &FaceId| {
            dcel.boundary(face)
                .filter_map(|edge| diagram.line(edge))
                .all(|line| moved(side_of(&line), &line).is_positive())
        };
        Self::inside(diagram, dcel.faces().find(holds).unwrap_or(FaceId(0)))
    }

    /// Lends it a small disk round each vertex that has one, such as those of
    /// [`PointDiagram::vertex_disks`](crate::PointDiagram::vertex_disks). They settle most steps sooner.
    #[must_use]
    pub fn with_disks(self, disks: &'a [Option<Circle>]) -> Self {
        Self { disks, ..self }
    }

    /// The face that the walk is in.
    pub fn face(&self) -> FaceId {
        self.face
    }

    /// Goes from `from`, where the walk must be, to `to`. See [`along`](Self::along).
    pub fn between(&mut self, from: Point, to: Point, cross: impl FnMut(HalfEdgeId, Line)) {
        if from != to {
            self.along(&Line::through(from, to), |line| line.side(to), cross);
        }
    }

    /// Goes forward along `path`, which must pass through the walk's place, to the point whose side of
    /// any line `end_side` gives. To go on for ever, let that be negative.
    ///
    /// `cross` gets each half-edge that is crossed, from its left to its right, with its line.
    /// O(n) at worst; see [`Walk`].
    pub fn along(
        &mut self,
        path: &Line,
        end_side: impl Fn(&Line) -> Sign,
        mut cross: impl FnMut(HalfEdgeId, Line),
    ) {
        let dcel = self.diagram.dcel();
        while let Some(exit) = self.find_exit(path) {
            self.exit = Some(exit);
            let (Some(line), Some(beyond)) = (self.diagram.line(exit), dcel.right(exit)) else {
                return;
            };
            if moved(end_side(&line), &line).is_positive() {
                return;
            }
            cross(exit, line);
            (self.face, self.exit) = (beyond, Some(dcel.next(dcel.twin(exit))));
        }
    }

    /// The edge of the face that starts to the right of `path` and ends to its left. There is none only
    /// in a face without edges, or in a half-plane whose border is parallel to the path.
    fn find_exit(&self, path: &Line) -> Option<HalfEdgeId> {
        let (dcel, first) = (self.diagram.dcel(), self.exit?);
        let is_left = |vertex: VertexId| self.side_of(vertex, path).is_positive();
        let mut edge = first;
        if is_left(dcel.destination(edge)) {
            while is_left(dcel.origin(edge)) {
                edge = Some(dcel.previous(edge)).filter(|&edge| edge != first)?;
            }
            return Some(edge);
        }
        loop {
            edge = Some(dcel.next(edge)).filter(|&edge| edge != first)?;
            if is_left(dcel.destination(edge)) {
                return Some(edge);
            }
        }
    }

    fn side_of(&self, vertex: VertexId, path: &Line) -> Sign {
        let disk = self.disks.get(vertex.index()).copied().flatten();
        if let Some(side) = disk.and_then(|disk| path.side_of_disk(disk.center, disk.radius)) {
            return side;
        }
        let is_finite = !self.diagram.dcel().is_at_infinity(vertex);
        let side = match is_finite.then(|| self.diagram.crossing(vertex)).flatten() {
            Some(crossing) => crossing.side_of(path),
            // The one real edge of a vertex at infinity heads inwards from it.
            None => {
                self.diagram.dcel().around(vertex).find_map(|edge| self.diagram.line(edge)).map_or(
                    Sign::Zero,
                    |ray| match path.turn_to(&ray) {
                        Sign::Zero => ray.anchor_crossing().side_of(path),
                        inwards => -inwards,
                    },
                )
            }
        };
        // Moving the path one way is moving the vertex the other.
        -moved(-side, path)
    }
}

/// The side of `line` that a point is on after the infinitesimal move, given the side that it was on.
fn moved(side: Sign, line: &Line) -> Sign {
    let towards = |x: f64, y: f64| line.turn_to(&Line::through(Point::default(), Point::new(x, y)));
    match side {
        Sign::Zero => Some(towards(1.0, 0.0))
            .filter(|side| !side.is_zero())
            .unwrap_or_else(|| towards(0.0, 1.0)),
        side => side,
    }
}
