//! The cells as polygons in degrees.

use std::borrow::Cow;
use std::collections::HashMap;
use std::f64::consts::TAU;

use dcel::{Cells, Cut, Edges, FaceId, Triangulation, Window};
use predicates::{Point, Rect, threads};

use super::GlobeDiagram;
use super::mesh::{Mesh, is_within};
use super::near_side::SURELY_NEAR;
use crate::area::Area;
use crate::bisector::{Bisector, Cost};
use crate::draw::{Knot, Tracer, is_straight, unroll};
use crate::ellipsoid::NOISE;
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

    /// Rings that wind round each cell once, as far as it is in the area.
    fn rings(&self, area: &Area, tolerance: f64) -> Vec<(usize, Vec<Point>)> {
        let (cost, ball, bounds) = (self.cost(), area.ball(&self.earth), area.bounds());
        let borders = Borders { cost, window: ball, tolerance };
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

        let mesh = self.mesh_for(ball);
        let places = in_shares(mesh.len(), &|triangle, out| {
            out.push(self.earth.rounded_place(mesh.vertices[triangle as usize]))
        });
        let bent: HashMap<u32, Vec<Point>> =
            HashMap::from_iter(in_shares(3 * mesh.len(), &|side, out| {
                let twin = mesh.triangles.twin(side);
                if side < twin {
                    let ([tail, head, _], ends) =
                        (mesh.spots_of(side), [side, twin].map(|it| it as usize / 3));
                    let path = borders
                        .between([head, tail], ends.map(|end| (mesh.vertices[end], places[end])));
                    out.extend((!path.is_empty()).then_some((side, path)));
                }
            }));
        let mut firsts = vec![0; mesh.spots.len()];
        (0..3 * mesh.len())
            .for_each(|side| firsts[mesh.triangles.corners(side)[1] as usize] = side);
        in_shares(firsts.len() as u32, &|corner, out| {
            let (first, mut path) = (firsts[corner as usize], Vec::with_capacity(8));
            let mut side = first;
            loop {
                let twin = mesh.triangles.twin(side);
                path.push(places[side as usize / 3]);
                match bent.get(&side.min(twin)) {
                    Some(between) if side < twin => path.extend(between),
                    Some(between) => path.extend(between.iter().rev()),
                    None => {}
                }
                side = Triangulation::previous(twin);
                if side == first {
                    break out.extend(unrolled(self.faces[corner as usize] as usize, path));
                }
            }
        })
    }

    /// The mesh, settled as far as a window needs.
    fn mesh_for(&self, Ball { center, radius }: Ball) -> Cow<'_, Mesh> {
        let (cost, mesh) = (self.cost(), &self.mesh);
        if mesh.is_settled.iter().all(|&is_settled| is_settled) {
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
        mesh.settle(cost, &|spots, vertex| is_within(spots[0], vertex));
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

/// What `work` gives for each number below `count`, in order.
fn in_shares<T: Send>(count: u32, work: &(dyn Fn(u32, &mut Vec<T>) + Sync)) -> Vec<T> {
    let share = count.div_ceil(8 * threads::count() as u32).max(16);
    let work = |first: u32| {
        let mut out = Vec::new();
        (first..count.min(first + share)).for_each(|number| work(number, &mut out));
        out
    };
    let join = |mut first: Vec<T>, second| {
        first.extend(second);
        first
    };
    threads::reduce((0..count).step_by(share as usize), work, join).unwrap_or_default()
}

/// Traces bisectors, finely where they are in a window and coarsely elsewhere.
struct Borders<'a> {
    cost: Cost<'a>,
    window: Ball,
    tolerance: f64,
}

impl Borders<'_> {
    /// How far a piece of the bisector of two sites may stray, if it is all in a ball.
    fn allowed(&self, [left, right]: [Vector; 2], piece: Ball) -> f64 {
        let (earth, apart) = (self.cost.earth, (left - right).length());
        let (to_window, error) = earth.estimate(piece.center, self.window.center);
        let outside = to_window - error - self.window.radius - piece.radius;
        // Each cell holds its own site, however coarse the tolerance is.
        let to_site = (piece.center - left).length();
        let clear = (to_site - piece.radius).max(apart / 2.0) / 8.0;
        self.tolerance.min(clear).max(outside / 4.0)
    }

    /// The corners between the two ends of an edge, each a spot and its place.
    fn between(&self, sites: [Vector; 2], [from, to]: [(Vector, Point); 2]) -> Vec<Point> {
        let (earth, mut path) = (self.cost.earth, Vec::new());
        let whole = Ball { center: from.0, radius: (to.0 - from.0).length() };
        let is_smooth = from.0.dot(sites[0]) > -0.9 * earth.radius * earth.radius;
        if from.1 == to.1
            || is_smooth && is_straight(earth, [from.0, to.0], self.allowed(sites, whole))
        {
            return path;
        }
        let bisector = Bisector::new(self.cost, sites);
        let [start, end] = bisector.span([from.0, to.0]);
        let knot = |at: f64, (spot, place)| Knot { at, spot, place };
        self.trace(&bisector, sites, [knot(start, from), knot(end, to)], &mut path);
        path
    }

    /// All of the bisector of two sites.
    fn closed(&self, sites: [Vector; 2]) -> Vec<Point> {
        let bisector = Bisector::new(self.cost, sites);
        let start = Knot::new(self.cost.earth, 1.0, bisector.at(1.0));
        let mut path = vec![start.place];
        self.trace(&bisector, sites, [start, Knot { at: 1.0 + TAU, ..start }], &mut path);
        path
    }

    fn trace(
        &self,
        bisector: &Bisector<'_>,
        sites: [Vector; 2],
        ends: [Knot; 2],
        path: &mut Vec<Point>,
    ) {
        let earth = self.cost.earth;
        // Between two sites of one latitude it runs through the poles.
        let is_meridian = (sites[0].z - sites[1].z).abs() <= NOISE
            && (earth.place(sites[0]).y - earth.place(sites[1]).y).abs() <= 1e-13;
        let poles = [-90.0, 90.0].into_iter().filter(|_| is_meridian).map(|latitude| {
            let spot = earth.spot(Point::new(0.0, latitude));
            Knot::new(
                earth,
                ends[0].at + (bisector.angle_of(spot) - ends[0].at).rem_euclid(TAU),
                spot,
            )
        });
        // Far from two sites that are close, rounding alone moves their bisector a long way.
        let blur = 8.0 * NOISE * earth.radius / (sites[0] - sites[1]).length();
        let is_on = |spot: Vector, distance: f64| {
            distance <= blur
                && (earth.between(spot, sites[0]) - earth.between(spot, sites[1])).abs()
                    <= 4.0 * NOISE
        };
        let tracer = Tracer {
            is_on: &is_on,
            earth,
            curve: &|angle| bisector.at(angle),
            allowed: &|piece| self.allowed(sites, piece),
        };
        tracer.trace(ends, poles.collect(), TAU / 12.0, path);
    }
}
