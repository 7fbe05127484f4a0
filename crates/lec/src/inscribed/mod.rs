//! The largest circle inside a polygon: the vertex of its medial axis with the greatest clearance.

mod boxes;

use alloc::vec;
use alloc::vec::Vec;

use dcel::{Diagram, VertexId};
use predicates::{Circle, Point};
use voronoi_general::Options;
use voronoi_segments::{Disk, MedialAxis, NearestDiagram, Polygon};

/// The largest circle inside a polygon, and its witnesses.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct InscribedCircle {
    /// The leftmost such circle, and of those the lowest. Its centre and its radius are correctly rounded.
    pub circle: Circle,
    /// If it can slide between parallel sides, the ends of the interval of its centres, the leftmost first.
    pub centers: Option<[Point; 2]>,
    /// The sides that it touches, in rising order. At a corner it touches all that end there.
    pub sites: Vec<usize>,
    /// The points at which it touches them, by x and then y.
    pub contacts: Vec<Point>,
}

/// The largest inscribed circle, whose centre is the pole of inaccessibility. A polygon with no area has
/// one of radius 0, at its leftmost corner.
///
/// A search of ever smaller boxes leaves the few sides that can hold the circle, and their diagram settles
/// it exactly. That mostly takes O(n). Where much of the polygon is equally wide, as a road or a ring is, the
/// search stops after O(n) steps, and the diagram is that of more sides or of all: expected O(n log n).
///
/// ```
/// use lec::{Point, Polygon, inscribed_circle};
///
/// let ell = Polygon::of_ring(&[[0, 0], [9, 0], [9, 2], [4, 2], [4, 9], [0, 9]])?;
/// let found = inscribed_circle(&ell);
/// assert_eq!((found.circle.center, found.circle.radius), (Point::new(2.0, 2.0), 2.0));
/// assert_eq!((found.sites, found.centers.unwrap()[1]), (vec![0, 2, 3, 5], Point::new(2.0, 7.0)));
/// # Ok::<(), lec::OutlineError>(())
/// ```
#[doc(alias(
    "maximum inscribed circle",
    "pole of inaccessibility",
    "polylabel",
    "Chebyshev center"
))]
pub fn inscribed_circle(polygon: &Polygon) -> InscribedCircle {
    inscribed_circle_with(polygon, &Options::default())
}

/// [`inscribed_circle`] with options, which affect only the time.
pub fn inscribed_circle_with(polygon: &Polygon, options: &Options) -> InscribedCircle {
    (boxes::search(polygon, options))
        .or_else(|| InscribedCircle::of_axis(&polygon.medial_axis(options)))
        .unwrap_or_else(|| InscribedCircle::of_collapsed(polygon))
}

impl InscribedCircle {
    /// The circle from a medial axis that is at hand, in O(n), or `None` if the polygon has no area.
    pub fn of_axis(axis: &MedialAxis) -> Option<Self> {
        Self::of_largest(axis.diagram(), axis.vertices().collect())
    }

    fn of_largest(diagram: &NearestDiagram, mut vertices: Vec<VertexId>) -> Option<Self> {
        let floor = vertices.iter().map(|&it| diagram.radius_bounds(it)[0]).fold(0.0, f64::max);
        vertices.retain(|&vertex| diagram.radius_bounds(vertex)[1] >= floor);
        let disks = vertices.into_iter().filter_map(|vertex| Some((vertex, diagram.disk(vertex)?)));
        let better = |a: &Disk<'_>, b: &Disk<'_>| a.compare_radius(b).then_with(|| b.compare_xy(a));
        let (vertex, disk) = disks.max_by(|a, b| better(&a.1, &b.1))?;

        let (dcel, circle) = (diagram.dcel(), disk.round());
        let level_from =
            |vertex, back| dcel.around(vertex).find(|&it| Some(it) != back && diagram.is_level(it));
        let slide = core::iter::successors(level_from(vertex, None), |&edge| {
            level_from(dcel.destination(edge), Some(dcel.twin(edge)))
        });
        let last = slide.last().and_then(|edge| diagram.position(dcel.destination(edge)));
        let centers = last.filter(|&last| last != circle.center).map(|last| [circle.center, last]);
        Some(Self { circle, centers, sites: disk.sites(), contacts: disk.contacts() })
    }

    fn of_collapsed(polygon: &Polygon) -> Self {
        let center =
            polygon.rings().flatten().copied().min_by(|a, b| a.compare_xy(*b)).unwrap_or_default();
        let touched = polygon.sides().filter(|(_, side)| side.ends().contains(&center));
        let sites = touched.map(|(number, _)| number).collect();
        Self {
            circle: Circle { center, radius: 0.0 },
            centers: None,
            sites,
            contacts: vec![center],
        }
    }
}
