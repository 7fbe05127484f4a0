//! The cells as polygons in degrees.

use std::borrow::Cow;
use std::collections::HashMap;

use dcel::{Cells, Cut, Edges, FaceId, Window};
use predicates::{Point, Rect};

use super::GlobeDiagram;
use super::borders::{Borders, Traced, in_shares};
use super::fence::Fence;
use super::mesh::{Mesh, is_within};
use super::near_side::SURELY_NEAR;
use crate::area::Area;
use crate::ball::Ball;
use crate::draw::{lines, unroll};
use crate::error::Error;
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
        let (borders, mesh) = self.borders(area, tolerance);
        let borders = Borders { holds_sites: false, ..borders };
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
        let (traced, mut path) = (Traced::new(&mesh, &borders), Vec::new());
        for side in (0..3 * mesh.len())
            .filter(|&side| side < mesh.triangles.twin(side) && traced.is_near(side))
        {
            path.clear();
            traced.follow(side, &mut path);
            give_path(&path);
        }
    }

    /// Rings that wind round each cell once, as far as it is in the area.
    fn rings(&self, area: &Area, tolerance: f64) -> Vec<(usize, Vec<Point>)> {
        let ((borders, mesh), bounds) = (self.borders(area, tolerance), area.bounds());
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

        let (traced, firsts) = (Traced::new(&mesh, &borders), mesh.arrivals());
        let rings = in_shares(firsts.len() as u32, &|corner, out| {
            let (first, face) = (firsts[corner as usize], self.faces[corner as usize] as usize);
            let sides = mesh.round_head(first);
            if sides.clone().any(|side| traced.is_near(side)) {
                let (path, missing) = outline(&traced, sides, borders.fence);
                out.extend([path].into_iter().chain(missing).flat_map(|path| unrolled(face, path)));
            }
        });
        match borders.fence {
            Some(fence) if !(0..3 * mesh.len()).any(|side| traced.is_near(side)) => {
                let cost = |corner: usize| self.cost().of(fence.ball.center, mesh.spots[corner]);
                let owner = (0..firsts.len())
                    .map(|corner| (cost(corner), corner))
                    .min_by(|a, b| a.0.total_cmp(&b.0));
                owner
                    .into_iter()
                    .flat_map(|it| unrolled(self.faces[it.1] as usize, fence.ring()))
                    .collect()
            }
            _ => rings,
        }
    }

    /// How to trace the edges for an area, and the mesh, settled as far as that needs.
    fn borders(&self, area: &Area, tolerance: f64) -> (Borders<'_>, Cow<'_, Mesh>) {
        let (cost, mesh, window) = (self.cost(), &self.mesh, area.ball(&self.earth));
        let most = |&spot: &Vector| {
            let (distance, error) = self.earth.rough_estimate(window.center, spot);
            cost.sign * (distance + error)
        };
        let owner = cost.sign * mesh.spots.iter().map(most).fold(f64::INFINITY, f64::min);
        let reach = |ball: Ball| owner + ball.radius + MARGIN * self.earth.radius;
        let is_near_side = |ball: Ball| reach(ball) < SURELY_NEAR * self.earth.half_meridian;
        let fence = Fence::round(&self.earth, window).filter(|fence| is_near_side(fence.ball));
        let borders = Borders { cost, window, tolerance, holds_sites: true, fence };
        if is_near_side(window) || (0..mesh.len()).all(|triangle| mesh.is_settled(triangle)) {
            return (borders, Cow::Borrowed(mesh));
        }
        let mut mesh = mesh.clone();
        mesh.settle_more(cost, &is_within(cost, reach(window)));
        (borders, Cow::Owned(mesh))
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

/// The closed path round a cell that has some `sides`, and any rings that must be added to it.
fn outline(
    traced: &Traced<'_>,
    sides: impl Iterator<Item = u32>,
    fence: Option<Fence<'_>>,
) -> (Vec<Point>, Vec<Vec<Point>>) {
    let (mut path, mut part, mut is_cut) = (Vec::with_capacity(8), Vec::new(), false);
    let mut lead = |path: &mut Vec<Point>, to: Point| match fence {
        _ if path.pop_if(|last| *last == to).is_some() || path.is_empty() => {}
        Some(fence) => {
            is_cut = true;
            fence.lead(path, to);
        }
        None => {}
    };
    for side in sides {
        traced.follow(side, &mut part);
        part.first().into_iter().for_each(|&first| lead(&mut path, first));
        path.append(&mut part);
    }
    path.first().copied().into_iter().for_each(|first| lead(&mut path, first));
    let missing =
        fence.filter(|_| is_cut).into_iter().flat_map(|fence| fence.missing(&path)).collect();
    (path, missing)
}
