//! The nearest diagram of more points than one machine holds, a tile at a time.

use dcel::{Diagram, PointDiagram};
use farpoint_io::{Layer, Result, Xy};
use predicates::{Point, Rect};

use super::build::Built;
use super::cells::{CellOptions, Cutter};
use super::list::CellList;
use crate::options::{Options, Shapes};
use crate::questions::circles::{Circles, largest_touching};
use crate::questions::point_diagram;
use crate::sites::{Input, Sites};

/// The nearest diagram of the points in one box of the plane, and which of its cells are those of the whole.
///
/// Split the plane into boxes, and start with all the sites of each *pending*. A site is *settled* once no point
/// outside the box could change its cell, or a cell that touches it. The others, with the sites round them, are
/// the tile's [`halo`](Self::halo). The halos of neighbouring tiles are all that the tile of their joint box
/// needs, and so on, until the whole plane settles what is left. For evenly spread points a halo has O(√n) sites.
///
/// ```
/// use farpoint::{CellOptions, Tile};
///
/// let west = Vec::from_iter((0..400).map(|site| [site / 20, site % 20]));
/// let (far, all) = (f64::INFINITY, Vec::from_iter(0..400));
/// let tile = Tile::new(&west, &all, [-far, -far, 20.0, far])?;
/// assert_eq!((tile.settled().len(), tile.halo(None).pending.len()), (256, 144));
/// assert_eq!(tile.cells(&CellOptions::default())?.count(), 256);
/// # Ok::<(), farpoint::Error>(())
/// ```
#[doc(alias("distributed", "out of core", "partition"))]
#[derive(Debug)]
pub struct Tile<'a> {
    sites: Sites<'a>,
    built: Built<'a>,
    /// The face of each site, which for a repeated one is that of the first.
    faces: Vec<u32>,
    settled: Vec<usize>,
    unsettled: Vec<usize>,
}

/// What a [`Tile`] hands on to the next larger one. Both lists rise.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Halo {
    /// The sites that are still pending, and those that touch them or their neighbours.
    pub sites: Vec<usize>,
    /// Those of them that are still pending.
    pub pending: Vec<usize>,
}

impl<'a> Tile<'a> {
    /// Takes the `points` of a tile, in the order that they have in the whole; the places among them of those that
    /// are `pending`; and its `bounds`, `[xmin, ymin, xmax, ymax]`, which may be infinite. Expected O(n log n).
    ///
    /// Points on a side of the box may belong to either tile. More points of the whole may be added, from
    /// anywhere, but not as pending.
    ///
    /// # Errors
    ///
    /// If there are no points, one is not finite, they are on the globe, or a pending site is not among them.
    pub fn new(points: impl Into<Input<'a>>, pending: &[usize], bounds: [f64; 4]) -> Result<Self> {
        let sites = Sites::new(points.into(), &Options::default(), Shapes::Vertices)?;
        if sites.earth().is_some() {
            return Err(sites.error("tiles are for points in a plane; project them first"));
        }
        if let Some(site) = pending.iter().find(|&&site| site >= sites.len()) {
            return Err(sites.error(format_args!("the pending site {site} is not in the tile")));
        }
        let diagram = point_diagram::of_sites(&sites, false, &Options::default())?;
        let mut faces = vec![0; sites.len()];
        diagram.dcel().faces().for_each(|face| faces[diagram.site(face)] = face.index() as u32);
        diagram.duplicates().into_iter().for_each(|[site, first]| faces[site] = faces[first]);

        let [left, bottom, right, top] = bounds;
        let bounds = Rect { min: Point::new(left, bottom), max: Point::new(right, top) };
        // Where rounding folds a cell, mending it changes the cells beside it, so those wait too.
        let waits = diagram.with_touching_faces(&diagram.exposed_faces(bounds));
        let mut pending = pending.to_vec();
        pending.sort_unstable();
        pending.dedup();
        let (unsettled, settled) = pending.iter().partition(|&&site| waits[faces[site] as usize]);
        Ok(Self { sites, built: Built::Points(diagram), faces, settled, unsettled })
    }

    /// The pending sites that it settles, in rising order.
    pub fn settled(&self) -> &[usize] {
        &self.settled
    }

    /// What the next larger tile needs of it. A settled site that is `carried` stays pending, so that its
    /// [gap](Self::largest_gap) is compared with those of the other tiles there. O(n).
    pub fn halo(&self, carried: Option<usize>) -> Halo {
        let mut pending = self.unsettled.clone();
        pending.extend(carried.filter(|site| self.settled.binary_search(site).is_ok()));
        pending.sort_unstable();
        let diagram = self.diagram();
        let is_near =
            diagram.with_touching_faces(&diagram.with_touching_faces(&self.faces_of(&pending)));
        let near = diagram.dcel().faces().filter(|face| is_near[face.index()]);
        let mut sites = Vec::from_iter(near.map(|face| diagram.site(face)).chain(pending.clone()));
        sites.sort_unstable();
        sites.dedup();
        Halo { sites, pending }
    }

    /// The cell of each [settled](Self::settled) site in turn, as [`Voronoi::cells`](crate::Voronoi::cells) gives it.
    /// For the cells of all tiles to fit together, each needs the same window or region.
    ///
    /// # Errors
    ///
    /// Those of [`Voronoi::cells`](crate::Voronoi::cells).
    pub fn cells(&self, options: &CellOptions<'_>) -> Result<CellList> {
        let Self { built, sites, .. } = self;
        let cutter =
            Cutter { built, sites, options: &Options::default(), within: None, disk: None };
        let mut list = cutter.list(options)?;
        list.cells = self.settled.iter().map(|&site| list.cells[site].clone()).collect();
        Ok(list)
    }

    /// The largest empty circle that touches a [settled](Self::settled) site, with that site. Its centre is
    /// `within` a region, or else in the hull of the points: so add the corners of the whole hull to each tile.
    /// `None` if no settled cell meets that.
    ///
    /// # Errors
    ///
    /// Those of [`lec_with`](crate::lec_with).
    pub fn largest_gap(&self, within: Option<&Layer>) -> Result<Option<(usize, Circles<'_>)>> {
        let is_settled = self.faces_of(&self.settled);
        let is_wanted = |site: usize| is_settled[self.faces[site] as usize];
        let found = largest_touching(self.sites.borrowed(), self.diagram(), within, is_wanted)?;
        Ok(found.and_then(|gap| {
            let touched = self.faces_of(&gap.circles()[0].touched(&self.sites));
            Some((*self.settled.iter().find(|&&site| touched[self.faces[site] as usize])?, gap))
        }))
    }

    fn diagram(&self) -> &PointDiagram<'a, Xy> {
        let Built::Points(diagram) = &self.built else { unreachable!("a tile is built of points") };
        diagram
    }

    /// For each face, whether it is that of one of some sites.
    fn faces_of(&self, sites: &[usize]) -> Vec<bool> {
        let mut is_theirs = vec![false; self.diagram().dcel().face_count()];
        sites.iter().for_each(|&site| is_theirs[self.faces[site] as usize] = true);
        is_theirs
    }
}
