//! The edges as paths in degrees. Each is traced once, so the two cells beside it have the same corners.

use std::collections::HashMap;
use std::f64::consts::TAU;
use std::sync::{Mutex, PoisonError};

use predicates::{Point, threads};

use super::fence::{Fence, Kept};
use super::mesh::Mesh;
use crate::ball::Ball;
use crate::bisector::{Bisector, Cost};
use crate::draw::{Knot, Tracer, is_straight};
use crate::ellipsoid::NOISE;
use crate::vector::Vector;

/// All the edges of a mesh.
pub(super) struct Traced<'a> {
    mesh: &'a Mesh,
    /// That of each vertex, unless it is far outside a fence.
    places: Vec<Point>,
    /// By the lower of its two sides, what is known of each edge.
    courses: Vec<Course>,
    /// By the same, all the corners of each that is bent or cut off.
    paths: HashMap<u32, Vec<Point>>,
}

#[derive(Clone, Copy)]
struct Course {
    /// Whether any of it is within the fence, and whether it comes to the window.
    is_kept: bool,
    is_near: bool,
    has_path: bool,
}

impl<'a> Traced<'a> {
    pub(super) fn new(mesh: &'a Mesh, borders: &Borders<'_>) -> Self {
        let (earth, fence) = (borders.cost.earth, borders.fence);
        let places = in_shares(mesh.len(), &|triangle, out| {
            let vertex = mesh.vertices[triangle as usize];
            let is_needed =
                fence.is_none_or(|fence| fence.chord(vertex) <= 2.0 * fence.ball.radius);
            out.push(if is_needed { earth.rounded_place(vertex) } else { Point::default() });
        });
        let paths = Mutex::new(HashMap::new());
        let courses = in_shares(3 * mesh.len(), &|side, out| {
            let (twin, mut path) = (mesh.triangles.twin(side), Vec::new());
            let ends = [side, twin].map(|it| it as usize / 3);
            let knots =
                ends.map(|end| Knot { at: 0.0, spot: mesh.vertices[end], place: places[end] });
            let sites = || {
                let [tail, head, _] = mesh.spots_of(side);
                [head, tail]
            };
            let is_near = (side < twin).then(|| borders.between(sites, knots, &mut path)).flatten();
            out.push(Course {
                is_kept: is_near.is_some(),
                is_near: is_near == Some(true),
                has_path: !path.is_empty(),
            });
            if !path.is_empty() {
                paths.lock().unwrap_or_else(PoisonError::into_inner).insert(side, path);
            }
        });
        Self {
            mesh,
            places,
            courses,
            paths: paths.into_inner().unwrap_or_else(PoisonError::into_inner),
        }
    }

    fn course(&self, side: u32) -> (u32, Course) {
        let lower = side.min(self.mesh.triangles.twin(side));
        (lower, self.courses[lower as usize])
    }

    /// Whether the edge through a side comes to the window.
    pub(super) fn is_near(&self, side: u32) -> bool {
        self.course(side).1.is_near
    }

    /// Adds the corners of the half-edge that leaves a triangle through a side, with both ends.
    pub(super) fn follow(&self, side: u32, path: &mut Vec<Point>) {
        match self.course(side) {
            (_, Course { is_kept: false, .. }) => {}
            (_, Course { has_path: false, .. }) => path.extend(
                [side, self.mesh.triangles.twin(side)].map(|it| self.places[it as usize / 3]),
            ),
            (lower, _) if lower == side => path.extend(&self.paths[&lower]),
            (lower, _) => path.extend(self.paths[&lower].iter().rev()),
        }
    }
}

/// What `work` gives for each number below `count`, in order.
pub(super) fn in_shares<T: Send>(count: u32, work: &(dyn Fn(u32, &mut Vec<T>) + Sync)) -> Vec<T> {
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
pub(super) struct Borders<'a> {
    pub(super) cost: Cost<'a>,
    pub(super) window: Ball,
    pub(super) tolerance: f64,
    /// Whether each cell must hold its own site, however coarse that is.
    pub(super) holds_sites: bool,
    pub(super) fence: Option<Fence<'a>>,
}

impl Borders<'_> {
    /// How far a piece of the bisector of two sites may stray, if it is all in a ball.
    fn allowed(&self, [left, right]: [Vector; 2], piece: Ball) -> f64 {
        let (earth, apart) = (self.cost.earth, (left - right).length());
        let (to_window, error) = earth.estimate(piece.center, self.window.center);
        let outside = to_window - error - self.window.radius - piece.radius;
        let to_site = (piece.center - left).length();
        let clear = (to_site - piece.radius).max(apart / 2.0) / 8.0;
        self.tolerance.min(if self.holds_sites { clear } else { f64::INFINITY }).max(outside / 4.0)
    }

    /// Traces an edge, unless it is one straight line between its ends. It says whether it comes to the window, or
    /// gives `None` if it is all outside the fence.
    fn between(
        &self,
        sites: impl Fn() -> [Vector; 2],
        ends @ [from, to]: [Knot; 2],
        path: &mut Vec<Point>,
    ) -> Option<bool> {
        let (earth, length) = (self.cost.earth, (to.spot - from.spot).length());
        // An edge that is in the window needs no cutting, and nor does a short one within the fence.
        let (mut fence, mut is_near) = (self.fence, true);
        if let Some(own) = fence {
            let [first, last] = ends.map(|end| own.chord(end.spot));
            let (farther, radius) = (first.max(last), own.ball.radius);
            if farther - 1.5 * length > radius {
                return None;
            } else if own.is_near(farther) || farther <= radius && length <= 0.05 * radius {
                (fence, is_near) = (None, own.is_near(farther - length));
            }
        }
        let sites = sites();
        let is_direct = |[from, to]: [Knot; 2]| {
            let whole = Ball { center: from.spot, radius: (to.spot - from.spot).length() };
            let is_smooth = from.spot.dot(sites[0]) > -0.9 * earth.radius * earth.radius;
            from.place == to.place
                || is_smooth && is_straight(earth, [from.spot, to.spot], self.allowed(sites, whole))
        };
        if fence.is_none() && is_direct(ends) {
            return Some(is_near);
        }
        let bisector = Bisector::new(self.cost, sites);
        let [start, end] = bisector.span([from.spot, to.spot]);
        let ends = [Knot { at: start, ..from }, Knot { at: end, ..to }];
        let Kept { ends, is_near } = match fence {
            Some(fence) => fence.keep(&bisector, ends)?,
            None => Kept { ends, is_near },
        };
        path.push(ends[0].place);
        if !is_direct(ends) {
            self.trace(&bisector, sites, ends, path);
        }
        path.push(ends[1].place);
        Some(is_near)
    }

    /// All of the bisector of two sites.
    pub(super) fn closed(&self, sites: [Vector; 2]) -> Vec<Point> {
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
        let spread = 8.0 * NOISE / (sites[0] - sites[1]).length();
        let is_on = |piece: Ball, spot: Vector, distance: f64| {
            let blur = spread * ((piece.center - sites[0]).length() - piece.radius);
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
        // The borders of close sites run side by side a long way. With their corners side by side too, they seldom cross.
        let is_bundled =
            (ends[1].at - ends[0].at) * earth.radius > 100.0 * (sites[0] - sites[1]).length();
        let strides = (1..8).filter(|_| is_bundled).map(|level| TAU / f64::from(12 << level));
        let aligned = strides.flat_map(|step| {
            [(ends[0].at / step + 0.01).ceil() * step, (ends[1].at / step - 0.01).floor() * step]
        });
        let mut aligned = Vec::from_iter(aligned.filter(|&at| ends[0].at < at && at < ends[1].at));
        // Right beside a pole, a corner would have any longitude.
        aligned.retain(|at| poles.clone().all(|pole| (pole.at - at).abs() > 1e-5));
        aligned.sort_by(f64::total_cmp);
        aligned.dedup_by(|a, b| *a - *b < 1e-9);
        let stops =
            poles.chain(aligned.into_iter().map(|at| Knot::new(earth, at, bisector.at(at))));
        tracer.trace(ends, stops.collect(), TAU / 12.0, path);
    }
}
