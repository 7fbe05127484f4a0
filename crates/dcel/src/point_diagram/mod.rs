//! The nearest or farthest Voronoi diagram of points.

mod locate;
mod shortcut;

use alloc::borrow::Cow;
use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

pub use predicates::Proximity;
use predicates::{AsPoint, Circle, Line, Point, circumcenter, circumcenter_disks};

use crate::Sieve;
use crate::topology::{NONE, Slot};
use crate::{
    Cells, Dcel, Diagram, Edges, FaceId, HalfEdgeId, Kind, PointLocator, Positions, Sites,
    StraightDiagram, Triangulation, VertexId, Window, sort_xy,
};
pub use locate::{Locator, Sampler};

/// The nearest or farthest Voronoi diagram of some points, which is also their Delaunay triangulation.
///
/// It borrows the points, and a site is its index among them. Of equal points the first stands for
/// all. Faces come in the order of their sites. No edge has length zero, so the diagram is the same
/// however it was built, though the numbers of vertices and half-edges are not.
///
/// Only the topology is stored. Positions are worked out when asked for, and are correctly rounded.
#[doc(alias("Voronoi diagram", "Delaunay triangulation"))]
#[derive(Clone, Debug)]
pub struct PointDiagram<'a, P: AsPoint> {
    points: Cow<'a, [P]>,
    proximity: Proximity,
    dcel: Dcel,
    /// The site of each face, in rising order.
    face_sites: Vec<u32>,
    pub(crate) sampler: Sampler,
}

impl<'a, P: AsPoint> PointDiagram<'a, P> {
    /// Reads a Delaunay triangulation whose corner `c` is the site `corner_sites[c]`.
    /// A corner that is not in the triangulation has the site [`Triangulation::INFINITY`]. O(n).
    ///
    /// Nothing is checked: [`validate`](Self::validate) tells whether it was Delaunay.
    pub fn from_triangulation(
        points: impl Into<Cow<'a, [P]>>,
        proximity: Proximity,
        triangulation: Triangulation,
        corner_sites: Vec<u32>,
        sampler: Sampler,
    ) -> Self {
        let points = points.into();
        let (dcel, face_sites) = dual(triangulation, corner_sites, points.len());
        Self { points, proximity, dcel, face_sites, sampler }
    }

    /// The same diagram with its own copy of the points. O(n).
    pub fn into_owned<'any>(self) -> PointDiagram<'any, P> {
        let Self { points, proximity, dcel, face_sites, sampler } = self;
        PointDiagram {
            points: Cow::Owned(points.into_owned()),
            proximity,
            dcel,
            face_sites,
            sampler,
        }
    }

    /// The input.
    pub fn points(&self) -> &[P] {
        &self.points
    }

    /// Whether this is the nearest or the farthest diagram.
    pub fn proximity(&self) -> Proximity {
        self.proximity
    }

    /// The site that owns a face.
    #[inline]
    pub fn site(&self, face: FaceId) -> usize {
        // Where every site has a face, the look-up would only cost a cache miss.
        if self.all_have_faces() { face.index() } else { self.face_sites[face.index()] as usize }
    }

    /// Where the site of a face is.
    #[inline]
    pub fn site_point(&self, face: FaceId) -> Point {
        self.points[self.site(face)].to_point()
    }

    /// The face of a site. There is none for a repeat of an earlier point, nor, in the farthest
    /// diagram, for a site that is no corner of the hull. O(1) if every site has a face, else O(log n).
    pub fn face_of(&self, site: usize) -> Option<FaceId> {
        if self.all_have_faces() {
            return (site < self.face_sites.len()).then(|| FaceId::from_index(site));
        }
        self.face_sites.binary_search(&site.try_into().ok()?).ok().map(FaceId::from_index)
    }

    /// The sites whose faces share an edge with that of `site`, counter-clockwise.
    #[doc(alias("neighbours", "natural neighbors", "adjacent"))]
    pub fn neighbors(&self, site: usize) -> impl Iterator<Item = usize> {
        let faces = self.face_of(site).into_iter().flat_map(|face| self.dcel.neighbors(face));
        faces.map(|face| self.site(face))
    }

    /// The sites with unbounded faces, counter-clockwise, in O(1) each. In the farthest diagram these
    /// are the corners of the convex hull. The nearest adds the sites on its sides, and if all the
    /// sites are collinear it goes there and back.
    ///
    /// It walks round the face at infinity, as in Sacristán's notes under "Convex hull of P".
    #[doc(alias = "convex hull")]
    pub fn hull(&self) -> impl Iterator<Item = usize> {
        self.dcel.unbounded_faces().map(|face| self.site(face))
    }

    /// `[site, first]` for each site that has no face because the earlier site `first` has it, in
    /// order. O(1) if every site has a face, else O(n log n).
    pub fn duplicates(&self) -> Vec<[usize; 2]> {
        if self.all_have_faces() {
            return Vec::new();
        }
        let placed = |&site: &u32| (self.points[site as usize].to_point(), site);
        let mut owners: Vec<_> = self.face_sites.iter().map(placed).collect();
        sort_xy(&mut owners);
        let sieve = Sieve::new(owners.iter().map(|owner| owner.0));
        let mut with_faces = self.face_sites.iter().peekable();
        // The sieve passes every site that has a face.
        (0..self.points.len())
            .filter(|&site| sieve.passes(self.points[site].to_point()))
            .filter(|&site| with_faces.next_if_eq(&&(site as u32)).is_none())
            .filter_map(|site| {
                let point = self.points[site].to_point();
                let found = owners.binary_search_by(|owner| owner.0.compare_xy(point)).ok()?;
                Some([site, owners[found].1 as usize]).filter(|[site, first]| first < site)
            })
            .collect()
    }

    /// For nearly every vertex, a disk of a few doubles that holds it. It is for filters, and takes O(n) with no
    /// exact arithmetic.
    pub fn vertex_disks(&self) -> Vec<Option<Circle>> {
        let mut disks = vec![None; self.dcel.vertex_capacity()];
        let triangle = |vertex| Some((vertex, self.triangle_at(VertexId::from_index(vertex))?));
        circumcenter_disks((0..disks.len()).filter_map(triangle), |vertex, disk| {
            disks[vertex] = disk
        });
        disks
    }

    /// Three sites on the circle of a vertex, or `None` at infinity.
    pub(crate) fn triangle_at(&self, vertex: VertexId) -> Option<[Point; 3]> {
        Some(faces_of(self.dcel.slots_of(vertex))?.map(|face| self.site_point(FaceId(face))))
    }

    #[inline]
    fn all_have_faces(&self) -> bool {
        self.face_sites.len() == self.points.len()
    }
}

impl<P: AsPoint> Diagram for PointDiagram<'_, P> {
    #[inline]
    fn dcel(&self) -> &Dcel {
        &self.dcel
    }

    fn kind(&self) -> Kind {
        match self.proximity {
            Proximity::Nearest => Kind::Nearest,
            Proximity::Farthest => Kind::Farthest,
        }
    }

    fn sites(&self, face: FaceId) -> Sites<'_> {
        Sites::new(&self.face_sites[face.index()..=face.index()])
    }

    fn position(&self, vertex: VertexId) -> Option<Point> {
        let [a, b, c] = self.triangle_at(vertex)?;
        circumcenter(a, b, c)
    }

    fn cells(&self, window: &Window) -> Cells<'_> {
        Cells::of_straight(self, window)
    }

    fn edges(&self, window: &Window) -> Edges<'_> {
        Edges::of_straight(self, window)
    }

    /// It takes O(n), and a query O(log n)
    /// expected steps. Of several sites at the same distance it gives the lowest. See [`Locator`].
    fn locator(&self) -> PointLocator<'_> {
        let locator = Locator::new(self);
        PointLocator::of_batches(
            Box::new(move |queries, faces| locator.fill(queries, faces)),
            |face| self.sites(face),
        )
    }

    fn positions(&self) -> Positions {
        // The sites are scattered in memory, so those of a later vertex are fetched in the meantime.
        const AHEAD: usize = 3 * 48;
        let (points, slots) = (&self.points[..], &self.dcel.slots[..]);
        let face_sites = (!self.all_have_faces()).then_some(&self.face_sites[..]);
        let site = move |face: u32| face_sites.map_or(face, |sites| sites[face as usize]) as usize;
        Positions::of_circles(
            self.dcel.vertex_capacity(),
            #[inline(always)]
            move |vertex| {
                let slots = &slots[self.dcel.range(vertex).start as usize..];
                for slot in slots.get(AHEAD..AHEAD + 3).unwrap_or_default() {
                    predicates::prefetch(points, slot.face as usize);
                }
                let ([a, b, c], point) = (faces_of(slots)?, |face| points[site(face)].to_point());
                Some([point(a), point(b), point(c)])
            },
        )
    }
}

impl<P: AsPoint> StraightDiagram for PointDiagram<'_, P> {
    #[inline]
    fn line(&self, edge: HalfEdgeId) -> Option<Line> {
        let [left, right] = self.dcel.sides(edge)?.map(|face| self.site_point(face));
        // A farthest face lies on the side of the bisector away from its site.
        Some(match self.proximity {
            Proximity::Nearest => Line::bisector(left, right),
            Proximity::Farthest => Line::bisector(right, left),
        })
    }
}

/// The subdivision of a triangulation, and the site of each face.
fn dual(mesh: Triangulation, mut corner_sites: Vec<u32>, site_count: usize) -> (Dcel, Vec<u32>) {
    if corner_sites.len() == site_count && !corner_sites.contains(&NONE) {
        let dcel = mesh.into_dual(site_count, look_up(&corner_sites));
        // The list's memory is already at hand, which a new one's is not.
        corner_sites.iter_mut().zip(0..).for_each(|(site, face)| *site = face);
        return (dcel, corner_sites);
    }
    let face_sites = replace_by_rank(&mut corner_sites, site_count);
    (mesh.into_dual(face_sites.len(), look_up(&corner_sites)), face_sites)
}

/// The corner at infinity is past the end.
fn look_up(faces: &[u32]) -> impl Fn(u32) -> u32 + Copy + Sync {
    move |corner| faces.get(corner as usize).copied().unwrap_or(NONE)
}

/// The first three faces round a vertex, or `None` at infinity. Every vertex here has that many.
#[inline(always)]
fn faces_of(slots: &[Slot]) -> Option<[u32; 3]> {
    let [a, b, c] = *slots.first_chunk()?;
    (a.face.max(b.face).max(c.face) != NONE).then_some([a.face, b.face, c.face])
}

/// Replaces each of some distinct numbers below `limit` by its rank, and returns them sorted.
/// Entries that are [`NONE`] stay so. O(len + limit / 64), with no comparison sort.
fn replace_by_rank(numbers: &mut [u32], limit: usize) -> Vec<u32> {
    let mut present = vec![0_u64; limit.div_ceil(64)];
    for &number in numbers.iter().filter(|&&number| number != NONE) {
        present[number as usize / 64] |= 1 << (number % 64);
    }
    let mut count = 0;
    let running = present.iter().map(|word| {
        count += word.count_ones();
        count - word.count_ones()
    });
    let before: Vec<u32> = running.collect();
    let mut sorted = vec![0; count as usize];
    for number in numbers.iter_mut().filter(|number| **number != NONE) {
        let word = *number as usize / 64;
        let rank = before[word] + (present[word] & ((1 << (*number % 64)) - 1)).count_ones();
        sorted[rank as usize] = core::mem::replace(number, rank);
    }
    sorted
}
