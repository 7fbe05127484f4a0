//! A Shapefile lists the rings of a feature in any order. Outer ones run clockwise, and holes do not.

use std::cell::OnceCell;

use geo_types::Coord;
use predicates::{Point, Rect, Sign, orient};

use super::Position;
use super::boxes::Boxes;
use crate::geometry::{is_clockwise, twice_area};

type Ring = Vec<Position>;

/// How many sides of a long ring share a box.
const RUN: usize = 32;

/// The rings of each polygon, with the outer one first. If some hole is in no outer ring, the directions
/// mean nothing, and a ring is a hole if an odd number of others are round it.
pub(super) fn group(mut rings: Vec<Ring>) -> Vec<Vec<Ring>> {
    let is_finite = rings.iter().flatten().all(|at| point(at).is_finite());
    if rings.len() < 2 || !is_finite {
        return rings.into_iter().map(|ring| vec![ring]).collect();
    }
    rings.retain(|ring| !ring.is_empty());
    let mut outlines: Vec<Outline<'_>> =
        rings.iter().enumerate().filter_map(Outline::new).collect();
    // Rings do not cross, so this puts each before those that are round it.
    outlines.sort_by(|a, b| {
        let key = |it: &Outline<'_>| 0.0 - it.bounds.min.x;
        key(a).total_cmp(&key(b)).then(a.area.total_cmp(&b.area))
    });
    let owners = by_direction(&outlines).unwrap_or_else(|| by_nesting(&outlines));
    let mut polygons = vec![Vec::new(); rings.len()];
    for (number, ring) in rings.into_iter().enumerate() {
        match owners[number] {
            Some(owner) => polygons[owner].push(ring),
            None => polygons[number].insert(0, ring),
        }
    }
    polygons.retain(|rings| !rings.is_empty());
    polygons
}

/// The outer ring of each hole, unless some hole has none.
fn by_direction(outlines: &[Outline<'_>]) -> Option<Vec<Option<usize>>> {
    let (outers, holes): (Vec<_>, Vec<_>) =
        outlines.iter().partition(|it| is_clockwise(coordinates(it.ring)));
    let mut owners = vec![None; outlines.len()];
    let boxes = OnceCell::new();
    for hole in holes {
        let boxes = boxes.get_or_init(|| Boxes::new(outers.iter().map(|it| it.bounds)));
        let owner = hole.boxes_round(boxes).find(|&outer| outers[outer].holds(hole))?;
        owners[hole.number] = Some(outers[owner].number);
    }
    Some(owners)
}

fn by_nesting(outlines: &[Outline<'_>]) -> Vec<Option<usize>> {
    let boxes = Boxes::new(outlines.iter().map(|it| it.bounds));
    let mut owners = vec![None; outlines.len()];
    for (rank, inner) in outlines.iter().enumerate().rev() {
        let round = inner.boxes_round(&boxes).find(|&it| it > rank && outlines[it].holds(inner));
        owners[inner.number] =
            round.map(|it| outlines[it].number).filter(|&round| owners[round].is_none());
    }
    owners
}

struct Outline<'a> {
    number: usize,
    ring: &'a [Position],
    bounds: Rect,
    area: f64,
    /// The runs of its sides, so that a country with many lakes is not walked once for each.
    runs: OnceCell<Boxes>,
}

impl<'a> Outline<'a> {
    fn new((number, ring): (usize, &'a Ring)) -> Option<Self> {
        let bounds = Rect::around(ring.iter().map(point))?;
        let area = twice_area(coordinates(ring)).abs();
        Some(Self { number, ring, bounds, area, runs: OnceCell::new() })
    }

    fn boxes_round(&self, boxes: &Boxes) -> impl Iterator<Item = usize> {
        boxes.find(|outer| outer.including(self.bounds.min).including(self.bounds.max) == outer)
    }

    /// The first corner of the hole that is not on this ring decides. A faulty hole may stick out there,
    /// so its middle corner has a say too.
    fn holds(&self, hole: &Self) -> bool {
        hole.ring.iter().find_map(|at| self.has(point(at))).unwrap_or(true)
            || self.has(point(&hole.ring[hole.ring.len() / 2])) == Some(true)
    }

    /// Whether a point is inside, or `None` if it is on the ring.
    fn has(&self, at: Point) -> Option<bool> {
        let cross = |is_inside, run| {
            let mut sides = self.corners(run).zip(self.corners(run).skip(1));
            sides.try_fold(is_inside, |is_inside, (from, to)| {
                Some(is_inside != is_crossed(from, to, at)?)
            })
        };
        let count = self.ring.len().div_ceil(RUN);
        if count <= 4 {
            return (0..count).try_fold(false, cross);
        }
        let runs = self.runs.get_or_init(|| {
            Boxes::new((0..count).filter_map(|run| Rect::around(self.corners(run))))
        });
        runs.find(|it| it.min.y <= at.y && at.y <= it.max.y && at.x <= it.max.x)
            .try_fold(false, cross)
    }

    /// Those of one run. The last run closes the ring.
    fn corners(&self, run: usize) -> impl Iterator<Item = Point> {
        self.ring[run * RUN..].iter().chain(self.ring.first()).take(RUN + 1).map(point)
    }
}

/// Whether a side crosses the ray that goes right from a point, or `None` if the point is on it.
fn is_crossed(from: Point, to: Point, at: Point) -> Option<bool> {
    if (from.y > at.y) == (to.y > at.y) {
        let is_on =
            from == at || (from.y == at.y && to.y == at.y && (from.x < at.x) != (to.x < at.x));
        return (!is_on).then_some(false);
    }
    match orient(from, to, at) {
        Sign::Zero => None,
        turn => Some((turn == Sign::Positive) == (to.y > from.y)),
    }
}

fn point(&[x, y, _]: &Position) -> Point {
    Point::new(x, y)
}

fn coordinates(ring: &[Position]) -> impl Iterator<Item = Coord> {
    ring.iter().map(|&[x, y, _]| Coord { x, y })
}
