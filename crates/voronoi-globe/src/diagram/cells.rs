//! The cells as polygons in degrees.

use std::borrow::Cow;
use std::collections::HashMap;

use dcel::{Cells, Cut, Edges, FaceId, Triangulation, Window};
use predicates::{Point, Rect};

use super::GlobeDiagram;
use super::borders::{Borders, Traced, in_shares};
use super::mesh::{Mesh, is_within};
use super::near_side::SURELY_NEAR;
use crate::area::Area;
use crate::draw::{lines, unroll};
use crate::error::Error;
use crate::search::Ball;
use crate::vector::Vector;

/// The share of the map that a cell is taken to have. It has from none to three quarters.
const CELL_SHARE: f64 = 0.4;

/// In radii. A triangle whose vertex is so far beyond all of an area has no say in it.
const MARGIN: f64 = 0.05;

impl GlobeDiagram {
    /// The cells within an area, as a valid coverage of it, each by the index of its face. Their sides are
    /// straight in degrees, and within `tolerance` metres of the true borders. They are cut at the antimeridian
    /// and closed over the poles. O(m log m) for m corners.
    ///
    /// ```
    /// use voronoi_globe::{Area, Ellipsoid, voronoi};
    ///
    /// let diagram = voronoi(&Ellipsoid::wgs84(), &[[0, 0], [180, 0]])?;
    /// let cut = diagram.cut(&Area::world(), 1.0)?;
    /// assert_eq!(Vec::from_iter(cut.cells().map(|(_, polygons)| polygons.len())), [1, 2]);
    /// # Ok::<(), voronoi_globe::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the tolerance asks for more than a thousand million corners.
    #[doc(alias("Voronoi cell", "Thiessen polygon", "clip"))]
    pub fn cut(&self, area: &Area, tolerance: f64) -> Result<Cut, Error> {
        Ok(Cut::new(self.rings(area, tolerance), area.rings())?)
    }

    /// Gives the borders between the cells, as lines on the map. They are within `tolerance` metres of the true
    /// ones in an area, and are not cut to it. This is for a picture, and much quicker than [`cut`](Self::cut).
    pub fn for_each_border(&self, area: &Area, tolerance: f64, give: &mut dyn FnMut(&[Point])) {
        let borders = Borders { cost: self.cost(), window: area.ball(&self.earth), tolerance };
        let mut give_path = |path: &[Point]| match path
            .windows(2)
            .all(|side| (side[1].x - side[0].x).abs() <= 180.0)
            && path.iter().all(|at| at.y.abs() < 90.0)
        {
            true => give(path),
            false => lines(path).iter().for_each(|line| give(line)),
        };
        if let [left, right] = self.mesh.spots[..] {
            let path = borders.closed([left, right]);
            return give_path(&[&path[..], &path[..1]].concat());
        }
        let (mesh, mut path) = (self.mesh_for(borders.window), Vec::new());
        let traced = Traced::new(&mesh, &borders);
        for side in (0..3 * mesh.len()).filter(|&side| side < mesh.triangles.twin(side)) {
            path.clear();
            traced.follow(side, &mut path);
            path.push(traced.places[mesh.triangles.twin(side) as usize / 3]);
            give_path(&path);
        }
    }

    /// Rings that wind round each cell once, as far as it is in the area.
    fn rings(&self, area: &Area, tolerance: f64) -> Vec<(usize, Vec<Point>)> {
        let (borders, bounds) = (
            Borders { cost: self.cost(), window: area.ball(&self.earth), tolerance },
            area.bounds(),
        );
        let unrolled = |face: usize, path: Vec<Point>| {
            let meets = move |Rect { min, max }| {
                min.x <= bounds.max.x
                    && bounds.min.x <= max.x
                    && min.y <= bounds.max.y
                    && bounds.min.y <= max.y
            };
            let rings = unroll(path, CELL_SHARE).into_iter();
            rings
                .filter(move |ring| Rect::around(ring.iter().copied()).is_some_and(meets))
                .map(move |ring| (face, ring))
        };
        match self.mesh.spots[..] {
            [_] => return Area::world().rings().map(|ring| (0, ring.into())).collect(),
            [left, right] => {
                let path = borders.closed([left, right]);
                let paths = [path.clone(), path.into_iter().rev().collect()];
                let faces = self.faces.iter().zip(paths);
                return faces.flat_map(|(&face, path)| unrolled(face as usize, path)).collect();
            }
            _ => {}
        }

        let mesh = self.mesh_for(borders.window);
        let (traced, firsts) = (Traced::new(&mesh, &borders), mesh.arrivals());
        in_shares(firsts.len() as u32, &|corner, out| {
            let (first, mut path) = (firsts[corner as usize], Vec::with_capacity(8));
            let next = |&side: &u32| {
                Some(Triangulation::previous(mesh.triangles.twin(side)))
                    .filter(|&next| next != first)
            };
            std::iter::successors(Some(first), next)
                .for_each(|side| traced.follow(side, &mut path));
            out.extend(unrolled(self.faces[corner as usize] as usize, path));
        })
    }

    /// The mesh, settled as far as a window needs.
    fn mesh_for(&self, Ball { center, radius }: Ball) -> Cow<'_, Mesh> {
        let (cost, mesh) = (self.cost(), &self.mesh);
        if (0..mesh.len()).all(|triangle| mesh.is_settled(triangle)) {
            return Cow::Borrowed(mesh);
        }
        let most = |&spot: &Vector| {
            let (distance, error) = self.earth.estimate(center, spot);
            cost.sign * (distance + error)
        };
        let owner = cost.sign * mesh.spots.iter().map(most).fold(f64::INFINITY, f64::min);
        let reach = owner + radius + MARGIN * self.earth.radius;
        if reach < SURELY_NEAR * self.earth.half_meridian {
            return Cow::Borrowed(mesh);
        }
        let (mut mesh, is_within) = (mesh.clone(), is_within(cost, reach));
        mesh.settle_more(cost, &is_within);
        Cow::Owned(mesh)
    }

    /// A cell with a hole is cut in two through it.
    pub(super) fn cells_in(&self, window: &Window) -> Cells<'_> {
        let (mut cells, mut pending) = (Vec::new(), Vec::from_iter(Area::new([window.corners()])));
        while let Some(area) = pending.pop() {
            let Ok(cut) = self.cut(&area, window.tolerance()) else { continue };
            let found = Vec::from_iter(cut.cells());
            let mut holes =
                found.iter().flat_map(|(_, pieces)| pieces).flat_map(|piece| &piece.holes);
            match holes.find_map(|hole| Rect::around(hole.iter().copied())) {
                Some(hole) => pending.extend(area.halves(hole.center().x)),
                None => cells.extend(found),
            }
        }
        cells.sort_by_key(|cell| cell.0);
        let rings = |(face, pieces): (usize, Vec<dcel::Piece>)| {
            (FaceId::from_index(face), pieces.into_iter().map(|piece| piece.outer).collect())
        };
        Cells::of_mended(cells.into_iter().map(rings))
    }

    pub(super) fn edges_in(&self, window: &Window) -> Edges<'_> {
        let mut pieces: HashMap<[usize; 2], Vec<Vec<Point>>> = HashMap::new();
        let cut =
            Area::new([window.corners()]).and_then(|area| self.cut(&area, window.tolerance()));
        for ([from, to], faces) in cut.iter().flat_map(Cut::sides) {
            match faces {
                [Some(left), Some(right)] if left < right => {
                    pieces.entry([left, right]).or_default().push(vec![from, to])
                }
                [Some(left), Some(right)] => {
                    pieces.entry([right, left]).or_default().push(vec![to, from])
                }
                _ => {}
            }
        }
        Edges::new(self.dcel.canonical_edges().filter_map(move |edge| {
            Some((edge, pieces.remove(&self.dcel.sides(edge)?.map(FaceId::index))?))
        }))
    }
}
