//! The passes over the sites that find edges and faces, and tell of their progress.

use dcel::{Kind, StraightEdge};
use farpoint_io::Xy;
use fvd_constspace::{Diagram, Edge, PointSet, Proximity};
use predicates::{Crossing, Line, Point};

use crate::options::{Event, Options};

/// The words lent to the farthest diagram, whatever the input: 2 MiB, for 4096 edges a pass.
const BUFFER_WORDS: usize = 1 << 18;

/// A pass with that buffer is not vectorised, and takes as long as a plain pass for every so many edges.
const EDGES_A_PASS: usize = 64;

/// About how many passes it takes to walk round a face.
pub(super) const PASSES_A_FACE: usize = 8;

#[derive(Clone, Copy)]
pub(super) struct Passes<'a> {
    set: PointSet<'a, Xy>,
    diagram: Diagram<'a, Xy>,
    options: &'a Options,
}

/// An edge, for a window to clip.
pub(super) struct Clipped(pub(super) Edge);

impl StraightEdge for Clipped {
    fn line(&self) -> Option<Line> {
        Some(self.0.half.line())
    }

    fn positions(&self) -> [Option<Point>; 2] {
        [self.0.from, self.0.to].map(|end| Some(end?.position()))
    }

    fn crossing(&self, end: usize) -> Option<Crossing> {
        Some([self.0.from, self.0.to][end]?.crossing())
    }
}

impl<'a> Passes<'a> {
    pub(super) fn new(set: PointSet<'a, Xy>, proximity: Proximity, options: &'a Options) -> Self {
        Self { set, diagram: set.diagram(proximity), options }
    }

    pub(super) fn kind(&self) -> Kind {
        match self.diagram.proximity() {
            Proximity::Nearest => Kind::Nearest,
            Proximity::Farthest => Kind::Farthest,
        }
    }

    /// Gives `read` every edge once, with its lower site on the left.
    pub(super) fn with_edges<T>(
        &self,
        read: impl FnOnce(&mut dyn Iterator<Item = Edge>) -> T,
    ) -> T {
        let count = self.set.points().len();
        match self.diagram.proximity() {
            Proximity::Nearest => {
                self.announce(PASSES_A_FACE * count);
                let reach = |edge: &Edge| self.reach(edge.half.left(), Some(count));
                read(&mut self.diagram.edges().inspect(reach))
            }
            Proximity::Farthest => {
                // It is quadratic only if much of the input is on the hull, which shows as it goes.
                let count = |(done, edge): (usize, Edge)| {
                    self.announce(done / EDGES_A_PASS);
                    self.reach(done, None);
                    edge
                };
                let buffer = &mut vec![0; BUFFER_WORDS];
                read(&mut self.set.farthest_edges_with(buffer).enumerate().map(count))
            }
        }
    }

    /// Gives `read` the site of every face.
    pub(super) fn with_faces<T>(
        &self,
        read: impl FnOnce(&mut dyn Iterator<Item = usize>) -> T,
    ) -> T {
        match self.diagram.proximity() {
            Proximity::Nearest => read(&mut self.diagram.faces()),
            Proximity::Farthest => read(&mut self.set.hull_with(&mut vec![0; BUFFER_WORDS])),
        }
    }

    /// The edges round the face of a site.
    pub(super) fn boundary(&self, site: usize) -> impl Iterator<Item = Clipped> + Clone {
        self.diagram.boundary(site).map(Clipped)
    }

    pub(super) fn announce(&self, passes: usize) {
        self.options.announce("this diagram", self.set.points().len(), passes);
    }

    pub(super) fn reach(&self, done: usize, total: Option<usize>) {
        self.options.tell(Event::Progress { done, total });
    }
}
