//! A Voronoi diagram that changes.

mod locate;
mod mesh;

use alloc::collections::BTreeSet;
use alloc::vec::Vec;
use core::cmp::Ordering;

use dcel::{PointDiagram, Triangulation};
use predicates::{AsPoint, InputError, Point, check_count, check_points, orient};
use voronoi_convex::Options;

use crate::build::diagram_of;
use crate::tiled::triangulate;
pub use locate::DynamicLocator;
use mesh::Mesh;

/// A nearest-point Voronoi diagram that sites can be added to and removed from.
///
/// A site keeps its index for life, and no index is used twice. After any changes, the diagram is the
/// one that a fresh build of the remaining sites gives.
///
/// ```
/// use voronoi_general::dynamic_voronoi;
///
/// let mut shops = dynamic_voronoi(&[[0, 0], [6, 0], [3, 1], [3, 9]])?;
/// assert_eq!(shops.neighbors(0), [1, 2, 3]);
/// shops.remove(2)?;
/// let opened = shops.insert([-5, 4])?;
/// assert_eq!(shops.neighbors(0), [1, 3, opened]);
/// assert_eq!(shops.locator().site([-3, 3]), Some(opened));
/// assert_eq!(shops.diagram().unwrap().triangle_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[doc(alias = "dynamic Delaunay triangulation")]
#[derive(Clone, Debug)]
pub struct DynamicVoronoi {
    points: Vec<Point>,
    present: Vec<bool>,
    /// The lowest site at each place.
    shape: Shape,
    /// The other sites, which wait for a lower one at their place to go.
    waiting: BTreeSet<Placed>,
    options: Options,
}

#[derive(Clone, Debug)]
#[expect(
    clippy::large_enum_variant,
    reason = "there is one of these, and it is nearly always the large one"
)]
enum Shape {
    /// No three sites make a triangle.
    Line(BTreeSet<Placed>),
    Plane(Mesh),
}

/// The site to remove is not there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("there is no site {index}, or it was removed already")]
#[non_exhaustive]
pub struct NoSuchSite {
    /// The index that was given.
    pub index: usize,
}

/// A diagram that can change, starting with some sites or none. O(n log n).
///
/// # Errors
///
/// [`InputError`] if there are too many points, or one has a NaN or an infinity.
pub fn dynamic_voronoi<P: AsPoint>(points: &[P]) -> Result<DynamicVoronoi, InputError> {
    dynamic_voronoi_with(points, &Options::default())
}

/// [`dynamic_voronoi`] with options.
///
/// # Errors
///
/// [`InputError`] if there are too many points, or one has a NaN or an infinity.
pub fn dynamic_voronoi_with<P: AsPoint>(
    points: &[P],
    options: &Options,
) -> Result<DynamicVoronoi, InputError> {
    DynamicVoronoi::new(points, options)
}

impl Default for DynamicVoronoi {
    /// No sites yet.
    fn default() -> Self {
        Self::of(Vec::new(), &Options::default())
    }
}

impl DynamicVoronoi {
    /// The same as [`dynamic_voronoi_with`].
    ///
    /// # Errors
    ///
    /// [`InputError`] if there are too many points, or one has a NaN or an infinity.
    pub fn new<P: AsPoint>(points: &[P], options: &Options) -> Result<Self, InputError> {
        if !points.is_empty() {
            check_points(points)?;
        }
        Ok(Self::of(points.iter().map(|point| point.to_point()).collect(), options))
    }

    fn of(points: Vec<Point>, options: &Options) -> Self {
        let (present, all) =
            (alloc::vec![true; points.len()], (0..points.len() as u32).collect::<Vec<_>>());
        let mut new = Self {
            points,
            present,
            shape: Shape::Line(BTreeSet::new()),
            waiting: BTreeSet::new(),
            options: *options,
        };
        let mut has_face = alloc::vec![false; all.len()];
        new.rebuild(&all).into_iter().for_each(|site| has_face[site as usize] = true);
        new.waiting = all
            .into_iter()
            .filter(|&site| !has_face[site as usize])
            .map(|site| new.placed(site))
            .collect();
        new
    }

    /// Where a site is, or `None` if it has been removed or never was.
    pub fn point(&self, site: usize) -> Option<Point> {
        self.present.get(site)?.then(|| self.points[site])
    }

    /// Adds a site, and returns its index, which is the next unused one.
    ///
    /// It takes O(m) for m neighbours, after a walk from the nearest of a few sites: about n^(1/3) steps
    /// on evenly spread sites, and O(n) at worst. The first site off a line takes O(n log n).
    ///
    /// # Errors
    ///
    /// [`InputError`] if the point has a NaN or an infinity, or no index is left. Nothing then changes.
    pub fn insert(&mut self, point: impl AsPoint) -> Result<usize, InputError> {
        self.insert_point(point.to_point())
    }

    fn insert_point(&mut self, point: Point) -> Result<usize, InputError> {
        let index = self.points.len();
        check_count(index + 1)?;
        if !point.is_finite() {
            return Err(InputError::NotFinite { index });
        }
        self.points.push(point);
        self.present.push(true);
        let placed = self.placed(index as u32);
        let is_new = match &mut self.shape {
            Shape::Plane(mesh) => mesh.insert(&self.points, placed.site),
            Shape::Line(line) => match line.first().zip(line.last()) {
                Some((first, last)) if !orient(first.point, last.point, point).is_zero() => {
                    let mut sites: Vec<u32> = line.iter().map(|placed| placed.site).collect();
                    sites.push(placed.site);
                    self.rebuild(&sites);
                    true
                }
                _ => first_at(line, point).is_none() && line.insert(placed),
            },
        };
        self.waiting.extend((!is_new).then_some(placed));
        Ok(index)
    }

    /// Removes a site, in expected O(m) for m neighbours (Chew, application 1). Among duplicates or
    /// collinear sites it takes O(log n) more.
    /// If the site has duplicates, the lowest of them takes over its face.
    ///
    /// # Errors
    ///
    /// [`NoSuchSite`] if it was removed already, or never was.
    #[doc(alias = "delete")]
    pub fn remove(&mut self, site: usize) -> Result<(), NoSuchSite> {
        let placed = Placed {
            point: self.point(site).ok_or(NoSuchSite { index: site })?,
            site: site as u32,
        };
        self.present[site] = false;
        if self.waiting.remove(&placed) {
            return Ok(());
        }
        let heir = first_at(&self.waiting, placed.point).and_then(|heir| self.waiting.take(&heir));
        match (&mut self.shape, heir) {
            (Shape::Line(line), _) => {
                line.remove(&placed);
                line.extend(heir);
            }
            (Shape::Plane(mesh), Some(heir)) => mesh.rename(placed.site, heir.site),
            (Shape::Plane(mesh), None) => {
                if let Some(line) = mesh.remove(&self.points, placed.site) {
                    self.shape =
                        Shape::Line(line.into_iter().map(|site| self.placed(site)).collect());
                }
            }
        }
        Ok(())
    }

    /// The sites whose faces share an edge with that of `site`, counter-clockwise from the lowest, in
    /// time proportional to its Delaunay neighbours. A site without a face has none.
    pub fn neighbors(&self, site: usize) -> Vec<usize> {
        let Some(placed) = self.point(site).map(|point| Placed { point, site: site as u32 }) else {
            return Vec::new();
        };
        let mut neighbors: Vec<u32> = match &self.shape {
            _ if self.waiting.contains(&placed) => Vec::new(),
            Shape::Plane(mesh) => mesh.neighbors(placed.site).collect(),
            Shape::Line(line) => line
                .range(..placed)
                .next_back()
                .into_iter()
                .chain(line.range(placed..).nth(1))
                .map(|p| p.site)
                .collect(),
        };
        let lowest = (0..neighbors.len()).min_by_key(|&i| neighbors[i]).unwrap_or(0);
        neighbors.rotate_left(lowest);
        neighbors.into_iter().map(|site| site as usize).collect()
    }

    /// The whole diagram as it is now, or `None` if no site is left. It is a copy, made in O(n).
    /// Its points include those that were removed, which have no faces.
    pub fn diagram(&self) -> Option<PointDiagram<'_, Point>> {
        let (triangulation, sites) = match &self.shape {
            Shape::Line(line) if line.is_empty() => return None,
            Shape::Line(line) => (
                Triangulation::path(line.len() as u32),
                line.iter().map(|placed| placed.site).collect(),
            ),
            Shape::Plane(mesh) => mesh.snapshot(),
        };
        Some(diagram_of(&self.points, triangulation, sites))
    }

    fn placed(&self, site: u32) -> Placed {
        Placed { point: self.points[site as usize], site }
    }

    /// Starts afresh from some sites, and returns those that got faces.
    fn rebuild(&mut self, sites: &[u32]) -> Vec<u32> {
        let points: Vec<Point> = sites.iter().map(|&site| self.points[site as usize]).collect();
        let (mut triangulation, corners) = triangulate(&&points[..]);
        triangulation.relabel(|corner| sites[corners[corner as usize] as usize]);
        let kept: Vec<u32> =
            corners.iter().filter_map(|&corner| sites.get(corner as usize).copied()).collect();
        self.shape = match Mesh::new(triangulation, self.points.len(), &self.options) {
            Some(mesh) => Shape::Plane(mesh),
            None => Shape::Line(kept.iter().map(|&site| self.placed(site)).collect()),
        };
        kept
    }
}

/// A site, ordered by its place and then by its index.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Placed {
    point: Point,
    site: u32,
}

fn first_at(sites: &BTreeSet<Placed>, point: Point) -> Option<Placed> {
    sites.range(Placed { point, site: 0 }..).next().filter(|first| first.point == point).copied()
}

impl Eq for Placed {}

impl Ord for Placed {
    fn cmp(&self, other: &Self) -> Ordering {
        self.point.compare_xy(other.point).then(self.site.cmp(&other.site))
    }
}

impl PartialOrd for Placed {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// As its [`diagram`](DynamicVoronoi::diagram).
#[cfg(feature = "serde")]
impl serde::Serialize for DynamicVoronoi {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.diagram().serialize(serializer)
    }
}
