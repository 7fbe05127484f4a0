//! The report for a diagram that is not stored. Each format is written while its edges are found.

use std::io::{self, Write};

use dcel::{Coverage, Kind, Pieces, StraightEdge, Window};
use fvd_constspace::{Diagram, Edge, PointSet, Proximity};
use predicates::{Crossing, Line, Point, Rect};

use super::lowest::Lowest;
use crate::Xy;
use crate::jobs::diagram::{Tinted, draw_far_owners, extent, headline, title};
use crate::jobs::duplicates::Duplicates;
use crate::output::{Features, Ink, JsonObject, Out, Picture, Report, TINTS, Table, View};
use crate::progress::Quadratic;

/// The words lent to the farthest diagram, whatever the input: 2 MiB, for 4096 edges a pass.
const BUFFER_WORDS: usize = 1 << 18;

/// A pass with that buffer is not vectorised, and takes as long as a plain pass for every so many edges.
const EDGES_A_PASS: usize = 64;

/// About how many passes it takes to walk round a face.
const PASSES_A_FACE: usize = 8;

/// The duplicates of this many sites are looked for in one pass.
const BATCH: usize = 1 << 14;

/// A picture of a farthest diagram with no more faces than this gives them colours.
const MOST_TINTED: usize = 60;

pub(super) struct StreamedDiagram<'a> {
    set: PointSet<'a, Xy>,
    diagram: Diagram<'a, Xy>,
    /// It counts sites for the nearest diagram. The size of the farthest is not known in advance.
    pub(super) progress: Quadratic,
    /// The bar has to go before anything is written.
    shares_terminal: bool,
}

/// An edge, for a [`Window`] to clip.
struct Clipped(Edge);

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

impl<'a> StreamedDiagram<'a> {
    pub(super) fn new(set: PointSet<'a, Xy>, proximity: Proximity, shares_terminal: bool) -> Self {
        let length = (proximity == Proximity::Nearest).then_some(set.points().len() as u64);
        let progress = Quadratic::new(length);
        Self { set, diagram: set.diagram(proximity), progress, shares_terminal }
    }

    pub(super) fn kind(&self) -> Kind {
        match self.diagram.proximity() {
            Proximity::Nearest => Kind::Nearest,
            Proximity::Farthest => Kind::Farthest,
        }
    }

    /// Call this before the first write.
    pub(super) fn start_writing(&self) {
        if self.shares_terminal {
            self.progress.bar.finish_and_clear();
        }
    }

    /// Gives `read` every edge once, with its lower site on the left.
    pub(super) fn with_edges<T>(
        &self,
        read: impl FnOnce(&mut dyn Iterator<Item = Edge>) -> T,
    ) -> T {
        match self.diagram.proximity() {
            Proximity::Nearest => {
                self.announce(PASSES_A_FACE * self.set.points().len());
                let reach = |edge: &Edge| self.progress.reach(edge.half.left());
                read(&mut self.diagram.edges().inspect(reach))
            }
            Proximity::Farthest => {
                // It is quadratic only if much of the input is on the hull, which shows as it goes.
                let count = |(done, edge): (usize, Edge)| {
                    self.announce(done / EDGES_A_PASS);
                    self.progress.reach(done);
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

    fn announce(&self, passes: usize) {
        self.progress.announce("this diagram", self.set.points().len(), passes);
    }

    /// The corners of the part of a face that is in the window.
    fn ring(&self, site: usize, window: &Window) -> Option<Vec<Point>> {
        Some(window.clip_face(self.diagram.boundary(site).map(Clipped))?.corners().to_vec())
    }

    /// The sites with a face, and their duplicates.
    fn census(&self, view: &View<'_>) -> [Lowest; 2] {
        let [mut owners, mut duplicates] = [Lowest::default(), Lowest::default()];
        self.with_faces(|faces| {
            let mut faces = faces.inspect(|&site| owners.add(site)).peekable();
            while faces.peek().is_some() {
                Duplicates::pairs(view, faces.by_ref().take(BATCH))
                    .for_each(|[site, _]| duplicates.add(site));
            }
        });
        [owners, duplicates]
    }

    fn draw_edges(
        &self,
        window: &Window,
        faces: usize,
        picture: &mut Picture<'_, '_>,
    ) -> io::Result<()> {
        let count = faces * if self.kind() == Kind::Farthest { 2 } else { 3 };
        self.with_edges(|edges| {
            picture.lines(
                Ink::Edge,
                "edge",
                count,
                edges.filter_map(|edge| window.clip_edge(&Clipped(edge))),
            )
        })
    }

    fn draw_tinted(
        &self,
        owners: &[usize],
        view: &View<'_>,
        picture: &mut Picture<'_, '_>,
    ) -> io::Result<()> {
        let window = view.window()?;
        // The colours go round the hull. The last avoids that of the first, which is its neighbour.
        let tint = |rank: usize| {
            if rank + 1 == owners.len() && rank.is_multiple_of(TINTS.len()) {
                2
            } else {
                rank % TINTS.len()
            }
        };
        let tinted = |(rank, &site)| Tinted {
            tint: tint(rank),
            sites: vec![site],
            rings: self.ring(site, &window).into_iter().collect(),
        };
        let faces: Vec<Tinted> = owners.iter().enumerate().map(tinted).collect();
        faces.iter().try_for_each(|face| face.fill(picture))?;
        self.draw_edges(&window, owners.len(), picture)?;
        draw_far_owners(&faces, view, picture)
    }
}

impl Report for StreamedDiagram<'_> {
    fn text(&self, view: &View<'_>, out: &mut Out<'_>) -> io::Result<()> {
        let (edges, [owners, duplicates]) =
            (self.with_edges(|edges| edges.count()), self.census(view));
        self.start_writing();
        // Euler's formula gives the vertices, which saves a second enumeration.
        let counts = [owners.count, edges, edges + 1 - owners.count];
        writeln!(out, "{}", headline(self.kind(), counts, view))?;
        if self.kind() == Kind::Farthest {
            writeln!(out, "Sites with a face: {}", view.list(owners.padded()))?;
        }
        Duplicates::summary(view, duplicates.count, duplicates.padded(), out)
    }

    fn json(&self, view: &View<'_>, object: &mut JsonObject<'_, '_>) -> io::Result<()> {
        super::json::write(self, view, object)
    }

    fn geojson(&self, view: &View<'_>, features: &mut Features<'_, '_>) -> io::Result<()> {
        self.start_writing();
        let window = view.window()?;
        let ring = |site| window.rounded_ring(self.diagram.boundary(site).map(Clipped));
        let neighbors = |site| self.diagram.boundary(site).map(|edge| edge.half.right());
        let count = match self.diagram.proximity() {
            Proximity::Nearest => self.set.points().len(),
            Proximity::Farthest => self.with_faces(|faces| faces.count()),
        };
        // Each face is walked twice: those that rounding folds must be known before any is written.
        self.announce(2 * PASSES_A_FACE * count);
        self.progress.bar.set_length(2 * count as u64);
        let mut done = 0;
        let mut tick = |_: &usize| {
            done += 1;
            self.progress.reach(done);
        };
        let coverage = self.with_faces(|faces| {
            Coverage::new(window.bounds(), faces.inspect(&mut tick), ring, neighbors)
        });
        self.with_faces(|faces| {
            let cell = |site| Some((site, coverage.cell(site, ring)?.into_corners()));
            features.add_cells(faces.inspect(tick).filter_map(cell), Pieces::One, |site| [site])
        })
    }

    fn csv(&self, view: &View<'_>, table: &mut Table<'_, '_>) -> io::Result<()> {
        self.start_writing();
        let window = view.window()?;
        table.row((view.end_axes(), "left", "right"))?;
        self.with_edges(|edges| {
            for edge in edges {
                let owners =
                    [edge.half.left(), edge.half.right()].map(|site| view.input.number(site));
                if let Some(ends) = window.clip_edge(&Clipped(edge)) {
                    table.row((ends.map(|end| view.place(end)), owners))?;
                }
            }
            Ok(())
        })
    }

    fn draw(&self, view: &View<'_>, picture: &mut Picture<'_, '_>) -> io::Result<String> {
        self.start_writing();
        let mut faces = view.input.len();
        if self.kind() == Kind::Farthest {
            let (owners, more) = self
                .with_faces(|faces| (faces.take(MOST_TINTED).collect::<Vec<_>>(), faces.count()));
            if more == 0 {
                return self.draw_tinted(&owners, view, picture).map(|()| title(self.kind()));
            }
            faces = owners.len() + more;
        }
        self.draw_edges(&view.window()?, faces, picture)?;
        picture.input(Ink::Site, "site")?;
        picture.site_labels(0..view.input.len())?;
        Ok(title(self.kind()))
    }

    fn extent(&self, input: Rect) -> Rect {
        extent(self.kind(), input)
    }
}
