//! The edges as paths in degrees. Each is traced once, so the two cells beside it have the same corners.

use std::collections::HashMap;
use std::f64::consts::TAU;

use predicates::{Point, threads};

use super::mesh::Mesh;
use crate::bisector::{Bisector, Cost};
use crate::draw::{Knot, Tracer, is_straight};
use crate::ellipsoid::NOISE;
use crate::search::Ball;
use crate::vector::Vector;

/// All the edges of a mesh.
pub(super) struct Traced<'a> {
    mesh: &'a Mesh,
    /// That of each vertex.
    pub(super) places: Vec<Point>,
    /// The corners between the ends of each edge that has any, by the lower of its two sides.
    bends: HashMap<u32, Vec<Point>>,
    /// Whether it has any, which spares most look-ups.
    is_bent: Vec<bool>,
}

impl<'a> Traced<'a> {
    pub(super) fn new(mesh: &'a Mesh, borders: &Borders<'_>) -> Self {
        let earth = borders.cost.earth;
        let places = in_shares(mesh.len(), &|triangle, out| {
            out.push(earth.rounded_place(mesh.vertices[triangle as usize]))
        });
        let bends = HashMap::from_iter(in_shares(3 * mesh.len(), &|side, out| {
            let twin = mesh.triangles.twin(side);
            if side < twin {
                let ([tail, head, _], ends) =
                    (mesh.spots_of(side), [side, twin].map(|it| it as usize / 3));
                let path = borders
                    .between([head, tail], ends.map(|end| (mesh.vertices[end], places[end])));
                out.extend((!path.is_empty()).then_some((side, path)));
            }
        }));
        let mut is_bent = vec![false; 3 * places.len()];
        bends.keys().for_each(|&side| is_bent[side as usize] = true);
        Self { mesh, places, bends, is_bent }
    }

    /// Adds the corners of the half-edge that leaves a triangle through a side, but not its last.
    pub(super) fn follow(&self, side: u32, path: &mut Vec<Point>) {
        let lower = side.min(self.mesh.triangles.twin(side));
        path.push(self.places[side as usize / 3]);
        match self.is_bent[lower as usize].then(|| &self.bends[&lower]) {
            Some(between) if side == lower => path.extend(between),
            Some(between) => path.extend(between.iter().rev()),
            None => {}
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
