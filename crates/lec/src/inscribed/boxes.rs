//! Narrows the search for the inscribed circle down to a few sides.
//!
//! Clearance changes by no more than the distance moved. So a square whose centre is shallower than the best
//! one so far, by more than half its diagonal, cannot hold the answer. The others are quartered. Within the
//! squares that are left, the diagram of the sides that are near them is the true one. Floats only rule things
//! out here, and every bound allows for their rounding.

use alloc::collections::BTreeMap;
use alloc::vec;
use alloc::vec::Vec;

use dcel::{Diagram, VertexId};
use predicates::{Point, Segment};
use voronoi_general::Options;
use voronoi_segments::{Polygon, Probe, Shapes};

use super::InscribedCircle;

/// The whole diagram of fewer sides than this is quicker than the search.
const LEAST_SIDES: usize = 200;

/// The steps that the search may take for each side, and as many again to collect the sides that are left.
/// Together they cost about a fifth of the whole diagram.
const STEPS_A_SIDE: usize = 60;

/// The search ends when this few sides are left.
const FEW_SIDES: usize = 24;

/// No square is smaller than this share of the coordinates, so rounding moves a point by under 2⁻¹⁰ of one.
const FINEST: f64 = 1.0 / (1_u64 << 40) as f64;

/// No point of a square, nor any within 1/64 of its side, is farther from its centre than this many sides.
const REACH: f64 = 0.75;

/// A square of the grid.
#[derive(Clone, Copy)]
struct Square {
    place: [u64; 2],
    /// Bounds on the distance from its centre to the border.
    distance: [f64; 2],
    is_inside: bool,
}

struct Search<'a> {
    probe: Probe<'a>,
    origin: Point,
    /// The side of each square.
    size: f64,
    /// Those that may hold the centre.
    squares: Vec<Square>,
    /// The radius is at least this.
    floor: f64,
}

/// The circle, or `None` if the search does not pay.
pub(super) fn search(polygon: &Polygon, options: &Options) -> Option<InscribedCircle> {
    let budget = STEPS_A_SIDE * Some(polygon.side_count()).filter(|&count| count >= LEAST_SIDES)?;
    let bounds = polygon.bounds();
    let size = 2.0 * bounds.half_size().into_iter().fold(0.0, f64::max);
    let largest = [bounds.min, bounds.max]
        .iter()
        .fold(0.0_f64, |most, at| most.max(at.x.abs()).max(at.y.abs()));
    let finest = FINEST * largest;
    if !(1e-290..1e290).contains(&finest) || size < finest {
        return None;
    }
    let whole = Square { place: [0, 0], distance: [0.0; 2], is_inside: false };
    let mut search = Search {
        probe: polygon.probe(),
        origin: bounds.min,
        size,
        squares: vec![whole],
        floor: 0.0,
    };
    while search.size > 2.0 * finest && search.quarter(budget) {
        if search.size < search.floor / 64.0
            && let Some(sides) = search.near_sides(FEW_SIDES, budget)
        {
            return search.settle(&sides, options);
        }
    }
    let sides = (search.floor > finest)
        .then(|| search.near_sides(polygon.side_count() / 2, 2 * budget))??;
    search.settle(&sides, options)
}

impl Search<'_> {
    fn center(&self, [column, row]: [u64; 2], size: f64) -> Point {
        Point::new(
            self.origin.x + (column as f64 + 0.5) * size,
            self.origin.y + (row as f64 + 0.5) * size,
        )
    }

    /// Halves the squares, unless the steps run out first.
    fn quarter(&mut self, budget: usize) -> bool {
        let (size, mut quarters) = (self.size / 2.0, Vec::new());
        let reach = REACH * size;
        for parent in &self.squares {
            if self.probe.steps() > budget {
                return false;
            }
            for [right, up] in [[0, 0], [1, 0], [0, 1], [1, 1]] {
                let place = [2 * parent.place[0] + right, 2 * parent.place[1] + up];
                let center = self.center(place, size);
                let distance = self.probe.distance_bounds(center);
                if distance[1] + reach < self.floor {
                    continue;
                }
                // No border passes between two centres if one is in the other's empty circle.
                let is_inside = match parent.distance[0] > reach {
                    true => parent.is_inside,
                    false => self.probe.contains(center),
                };
                self.floor = if is_inside { self.floor.max(distance[0]) } else { self.floor };
                quarters.push(Square { place, distance, is_inside });
            }
        }
        quarters.retain(|it| {
            reach + if it.is_inside { it.distance[1] } else { -it.distance[0] } >= self.floor
        });
        (self.size, self.squares) = (size, quarters);
        true
    }

    /// The sides that are nearest to some point of a square, unless they are more than `most` or the steps run out.
    fn near_sides(&mut self, most: usize, budget: usize) -> Option<BTreeMap<usize, Segment>> {
        let mut sides = BTreeMap::new();
        for square in &self.squares {
            let (center, reach) = (
                self.center(square.place, self.size),
                square.distance[1] + 2.0 * REACH * self.size,
            );
            self.probe.sides_near(center, reach, &mut |number, side| {
                if sides.len() <= most {
                    sides.insert(number, side);
                }
            });
            if sides.len() > most || self.probe.steps() > budget {
                return None;
            }
        }
        Some(sides)
    }

    fn settle(
        &self,
        sides: &BTreeMap<usize, Segment>,
        options: &Options,
    ) -> Option<InscribedCircle> {
        let mut shapes = Shapes::default();
        sides.iter().for_each(|(&number, &side)| shapes.add_segment(number, side));
        let diagram = shapes.diagram(options).ok()?;
        let mut places = Vec::from_iter(self.squares.iter().map(|square| square.place));
        places.sort_unstable();
        let is_in_square = |center: Point| {
            let near = |at: f64, origin: f64| {
                [-1.0, 1.0].map(|way| libm::floor((at - origin) / self.size + way / 128.0))
            };
            let [columns, rows] = [near(center.x, self.origin.x), near(center.y, self.origin.y)];
            let is_kept = |x: f64, y: f64| {
                x >= 0.0 && y >= 0.0 && places.binary_search(&[x as u64, y as u64]).is_ok()
            };
            columns.iter().any(|&x| rows.iter().any(|&y| is_kept(x, y)))
        };
        // A circle that reaches the floor is far larger than the rounding of its centre.
        let mut probe = self.probe.clone();
        let is_true = |&vertex: &VertexId| {
            diagram.radius_bounds(vertex)[1] >= self.floor
                && diagram.circle(vertex).is_some_and(|it| {
                    it.radius >= self.floor && is_in_square(it.center) && probe.contains(it.center)
                })
        };
        InscribedCircle::of_largest(&diagram, diagram.dcel().vertices().filter(is_true).collect())
    }
}
