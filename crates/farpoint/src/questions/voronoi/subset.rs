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
pub(super) struct Subset<D: ?Sized> {
    pub(super) diagram: Box<D>,
    /// The number among all of each of its sites, unless it has them all.
    pub(super) kept: Option<Vec<usize>>,
}

impl<D: ?Sized> Subset<D> {
    pub(super) fn among_all(&self, site: usize) -> usize {
        self.kept.as_ref().map_or(site, |kept| kept[site])
    }
}

impl<D: Diagram + Sync + ?Sized> Diagram for Subset<D> {
    fn dcel(&self) -> &Dcel {
        self.diagram.dcel()
    }

    fn kind(&self) -> Kind {
        self.diagram.kind()
    }

    fn sites(&self, face: FaceId) -> Sites<'_> {
        match &self.kept {
            Some(kept) => {
                Sites::owned(self.diagram.sites(face).map(|site| kept[site] as u32).collect())
            }
            None => self.diagram.sites(face),
        }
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

impl<D: StraightDiagram + Sync + ?Sized> StraightDiagram for Subset<D> {
    fn line(&self, edge: HalfEdgeId) -> Option<Line> {
        self.diagram.line(edge)
    }
}
