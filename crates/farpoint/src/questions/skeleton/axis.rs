//! The two kinds of medial axis, read alike.

use std::ops::Range;

use dcel::{Cells, Diagram, FaceId, HalfEdgeId, VertexId};
use farpoint_io::{Error, Geometries, Layer, Result};
use predicates::{Circle, Point, Segment};
use voronoi_convex::ConvexPolygon;
use voronoi_segments::Feature;

use crate::options::Options;
use crate::sites::{Outline, Rings, Sites};

#[derive(Debug)]
#[allow(clippy::large_enum_variant, reason = "an answer has just one")]
pub(super) enum Axis {
    /// It is built in linear time, and its edges are straight.
    Convex(voronoi_convex::MedialAxis),
    General {
        axis: voronoi_segments::MedialAxis,
        /// As those of an [`Outline`].
        starts: Vec<usize>,
        rings: Vec<Vec<Point>>,
    },
}

/// The largest inscribed circle.
#[derive(Debug)]
pub(super) struct Inscribed {
    pub(super) circle: Circle,
    pub(super) centers: Option<[Point; 2]>,
    pub(super) sites: Vec<usize>,
}

impl Axis {
    /// The sites are the vertices.
    pub(super) fn new(sites: &Sites<'_>, options: &Options) -> Result<(Self, Inscribed)> {
        let flat = || sites.error("the corners are on one line; give a polygon with area");
        let rings = rings_of(sites)?;
        // A side right round the Earth has both its ends at one point.
        let goes_round = sites.projection().is_some()
            && sites.places().flat().windows(2).any(|it| (it[1][0] - it[0][0]).abs() == 360.0);
        if rings.count() == 1
            && !goes_round
            && let Ok(polygon) = ConvexPolygon::new(sites.points()?)
        {
            let axis = polygon.medial_axis(&options.random()).ok_or_else(flat)?;
            let voronoi_convex::InscribedCircle { circle, centers, sites, .. } =
                axis.inscribed_circle();
            return Ok((Self::Convex(axis), Inscribed { circle, centers, sites }));
        }
        rings.check_reach(sites)?;
        let outline = rings.outline(sites).map_err(|error| blame(sites, error))?;
        let axis = outline.polygon.medial_axis(&options.random());
        let collapsed =
            || sites.error("the border only runs there and back; give a polygon with area");
        let found = lec::InscribedCircle::of_axis(&axis).ok_or_else(collapsed)?;
        let touched = outline.sites_of(&found.sites);
        let Outline { polygon, starts } = outline;
        let rings = polygon.rings().map(Vec::from).collect();
        let inscribed = Inscribed { circle: found.circle, centers: found.centers, sites: touched };
        Ok((Self::General { axis, starts, rings }, inscribed))
    }

    pub(super) fn diagram(&self) -> &dyn Diagram {
        match self {
            Self::Convex(axis) => axis,
            Self::General { axis, .. } => axis.diagram(),
        }
    }

    /// The site at the start of the side that has a face.
    pub(super) fn site(&self, face: FaceId) -> usize {
        let side = self.diagram().sites(face).next().unwrap_or_default();
        if let Self::General { starts, .. } = self { starts[side] } else { side }
    }

    /// The sites of the sides that have ground, in rising order.
    pub(super) fn sites(&self) -> Vec<usize> {
        let mut sites: Vec<usize> = match self {
            Self::Convex(axis) => axis.dcel().faces().map(|face| self.site(face)).collect(),
            Self::General { axis, .. } => axis.faces().map(|face| self.site(face)).collect(),
        };
        sites.sort_unstable();
        sites.dedup();
        sites
    }

    pub(super) fn edges(&self) -> Box<dyn Iterator<Item = HalfEdgeId> + '_> {
        match self {
            Self::Convex(axis) => Box::new(axis.dcel().canonical_edges()),
            Self::General { axis, .. } => Box::new(axis.edges()),
        }
    }

    pub(super) fn edge_count(&self) -> usize {
        match self {
            Self::Convex(axis) => axis.dcel().edge_count(),
            Self::General { axis, .. } => axis.edges().count(),
        }
    }

    pub(super) fn vertex_count(&self) -> usize {
        match self {
            Self::Convex(axis) => axis.dcel().vertex_count(),
            Self::General { axis, .. } => axis.vertices().count(),
        }
    }

    /// The ends of an edge, with `None` for one that is a corner of the polygon.
    pub(super) fn ends(&self, edge: HalfEdgeId) -> [Option<VertexId>; 2] {
        let ends = self.diagram().dcel().ends(edge);
        let Self::General { axis, .. } = self else { return ends };
        ends.map(|end| end.filter(|&vertex| !axis.diagram().is_on_segment(vertex)))
    }

    /// The start (0) or the end (1) of an edge, with its clearance.
    pub(super) fn circle(&self, edge: HalfEdgeId, end: usize) -> Circle {
        let dcel = self.diagram().dcel();
        let vertex = [dcel.origin(edge), dcel.destination(edge)][end];
        match self {
            Self::Convex(axis) => {
                Circle { center: axis.segment(edge)[end], radius: axis.clearance(vertex) }
            }
            Self::General { axis, .. } => {
                axis.diagram().circle(vertex).expect("the axis is bounded")
            }
        }
    }

    /// Each edge as a path of points with their clearances.
    pub(super) fn paths(
        &self,
        tolerance: f64,
    ) -> Box<dyn Iterator<Item = (HalfEdgeId, Vec<Circle>)> + '_> {
        let ends = |edge| [0, 1].map(|end| self.circle(edge, end));
        let Self::General { axis, .. } = self else {
            return Box::new(self.edges().map(move |edge| (edge, ends(edge).into())));
        };
        Box::new(axis.paths(tolerance).map(move |(edge, path)| {
            let ([first, last], diagram) = (ends(edge), axis.diagram());
            let nearest =
                |at: Point| match diagram.dcel().left(edge).map(|face| diagram.feature(face)) {
                    Some(Feature::Point(point)) => point,
                    Some(Feature::Piece { ends: [from, to], .. }) => {
                        Segment::new(from, to).nearest(at)
                    }
                    None => at,
                };
            let between = path.get(1..path.len().saturating_sub(1)).unwrap_or_default().iter();
            let between =
                between.map(|&center| Circle { center, radius: center.distance(nearest(center)) });
            (edge, [first].into_iter().chain(between).chain([last]).collect())
        }))
    }

    /// The parts of the faces that are in the polygon. A side may have several unless that is convex.
    pub(super) fn cells(&self, tolerance: f64) -> Cells<'_> {
        match self {
            Self::Convex(axis) => axis.cells(&axis.window()),
            Self::General { axis, .. } => axis.cells(tolerance),
        }
    }
}

/// All the vertices are one ring, unless the features have several.
fn rings_of(sites: &Sites<'_>) -> Result<Rings> {
    let rings = match sites.layer().map(|layer| layer.geometries()) {
        Some(all @ Geometries::Any(_)) => Rings::of_rows(all, 0..all.len(), 0),
        _ => Rings::default(),
    };
    match rings.count() + rings.open_lines {
        0 | 1 => Ok(Rings::of_list(sites.len())),
        _ if rings.open_lines > 0 => {
            Err(sites.error("there are several lines, and not all are closed; give polygons"))
        }
        _ => Ok(rings),
    }
}

/// Names the first feature that has a fault of its own, if one has.
fn blame(sites: &Sites<'_>, error: lec::OutlineError) -> Error {
    let own_fault = |layer: &Layer, own: Range<usize>| {
        let row = sites.row_of(own.start);
        let rings = Rings::of_rows(layer.geometries(), row..row + 1, own.start);
        let fault = rings.outline(sites).err().filter(|_| rings.count() > 0)?;
        Some(layer.error_of_feature(row, fault))
    };
    let named =
        sites.layer().and_then(|layer| sites.by_row().find_map(|own| own_fault(layer, own)));
    named.unwrap_or_else(|| sites.error(error))
}
