//! A diagram of some of the sites, with the numbers that they have among all.

use dcel::{
    Cells, Dcel, Diagram, Edges, FaceId, HalfEdgeId, Kind, PointLocator, Positions, Sites,
    StraightDiagram, VertexId, Window,
};
use predicates::{Line, Point};

/// A diagram with straight edges that owns its points.
pub(super) trait Straight: StraightDiagram + std::fmt::Debug + Send + Sync {}

impl<D: StraightDiagram + std::fmt::Debug + Send + Sync> Straight for D {}

#[derive(Debug)]
pub(super) struct Subset {
    pub(super) diagram: Box<dyn Straight>,
    /// The number among all of each of its sites.
    pub(super) kept: Vec<usize>,
}

impl Diagram for Subset {
    fn dcel(&self) -> &Dcel {
        self.diagram.dcel()
    }

    fn kind(&self) -> Kind {
        self.diagram.kind()
    }

    fn sites(&self, face: FaceId) -> Sites<'_> {
        Sites::owned(self.diagram.sites(face).map(|site| self.kept[site] as u32).collect())
    }

    fn position(&self, vertex: VertexId) -> Option<Point> {
        self.diagram.position(vertex)
    }

    fn positions(&self) -> Positions {
        self.diagram.positions()
    }

    fn cells(&self, window: &Window) -> Cells<'_> {
        self.diagram.cells(window)
    }

    fn edges(&self, window: &Window) -> Edges<'_> {
        self.diagram.edges(window)
    }

    fn locator(&self) -> PointLocator<'_> {
        let locator = self.diagram.locator();
        PointLocator::new(move |query| locator.face(query), |face| self.sites(face))
    }
}

impl StraightDiagram for Subset {
    fn line(&self, edge: HalfEdgeId) -> Option<Line> {
        self.diagram.line(edge)
    }
}
