//! A part of the Earth whose border is straight in degrees.

use std::ops::Not;
use std::sync::OnceLock;

use dcel::{Cut, Piece, sides};
use predicates::{AsPoint, Point, Rect, orient};
use rstar::primitives::Line;
use rstar::{AABB, RTree};

use crate::ball::Ball;
use crate::ellipsoid::Ellipsoid;
use crate::error::Error;
use crate::vector::Vector;

/// The map: every longitude and latitude.
pub const WORLD: Rect = Rect { min: Point::new(-180.0, -90.0), max: Point::new(180.0, 90.0) };

/// Whether a side runs along the antimeridian or a pole, where shapes are cut to fit the map.
pub fn is_along_map_edge([from, to]: [Point; 2]) -> bool {
    from.x == to.x && from.x.abs() == 180.0 || is_along_pole([from, to])
}

fn is_along_pole([from, to]: [Point; 2]) -> bool {
    from.y == to.y && from.y.abs() == 90.0
}

/// Polygons in degrees, with their border. Each side is straight in degrees, even if it spans more than 180.
///
/// Longitudes may run on past 180 or -180, and what is beyond comes back in at the other side of the map.
#[doc(alias("region", "window", "polygon"))]
#[derive(Clone, Debug)]
pub struct Area {
    /// They are on the map, and do not overlap.
    pieces: Vec<Piece>,
    ring_count: usize,
    bounds: Rect,
    index: OnceLock<RTree<Line<[f64; 2]>>>,
}

/// How a box lies to an area.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Overlap {
    Outside,
    /// It may meet the border.
    Partly,
    Inside,
}

/// How it lies to all other ground.
impl Not for Overlap {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::Outside => Self::Inside,
            Self::Partly => Self::Partly,
            Self::Inside => Self::Outside,
        }
    }
}

impl Area {
    /// The whole Earth.
    pub fn world() -> Self {
        Self {
            pieces: vec![Piece::solid(WORLD.corners().into())],
            ring_count: 1,
            bounds: WORLD,
            index: OnceLock::new(),
        }
    }

    /// The ground that some rings wind round counter-clockwise, as those of a [`lec::Region`] do. So holes run
    /// clockwise, and parts may touch or overlap. O(k log k).
    ///
    /// # Errors
    ///
    /// If a longitude is beyond ±540 or a latitude beyond ±90, or there is no ground.
    pub fn new<'a, P: AsPoint + 'a>(
        rings: impl IntoIterator<Item = &'a [P]>,
    ) -> Result<Self, Error> {
        let mut copies = Vec::new();
        for (index, ring) in rings.into_iter().enumerate() {
            let corners = ring.iter().map(|corner| corner.to_point());
            if let Some(at) =
                corners.clone().find(|at| !(at.x.abs() <= 540.0 && at.y.abs() <= 90.0))
            {
                return Err(Error::NoPlace { index, at });
            }
            let Some(Rect { min, max }) = Rect::around(corners.clone()) else { continue };
            let corners = with_cuts(Vec::from_iter(corners)).into_iter();
            let shifts = [0.0, -360.0, 360.0]
                .into_iter()
                .filter(|shift| min.x + shift < 180.0 && max.x + shift > -180.0);
            copies.extend(shifts.map(|shift| {
                Vec::from_iter(corners.clone().map(|at| Point::new(at.x + shift, at.y)))
            }));
        }
        Self::of_cut(&Self::world(), copies.iter().map(Vec::as_slice))
    }

    /// The box between two meridians and two parallels. What is beyond a pole is left out.
    ///
    /// # Errors
    ///
    /// If it has no ground.
    pub fn of_box(Rect { min, max }: Rect) -> Result<Self, Error> {
        let turns = 360.0 * ((min.x + 180.0) / 360.0).floor();
        let [west, east] =
            if max.x - min.x >= 360.0 { [-180.0, 180.0] } else { [min.x - turns, max.x - turns] };
        let [south, north] = [min.y, max.y].map(|latitude| latitude.clamp(-90.0, 90.0));
        match west < east && south < north {
            true => {
                Self::new([&Rect { min: Point::new(west, south), max: Point::new(east, north) }
                    .corners()[..]])
            }
            false => Err(Error::EmptyArea),
        }
    }

    /// The part of a window that some rings wind round.
    fn of_cut<'a>(
        window: &Self,
        rings: impl IntoIterator<Item = &'a [Point]>,
    ) -> Result<Self, Error> {
        let cut = Cut::new(window.rings().map(|ring| (0, ring.into())), rings)?;
        let pieces = Vec::from_iter(cut.cells().flat_map(|(_, pieces)| pieces));
        let bounds = Rect::around(pieces.iter().flat_map(|piece| &piece.outer).copied())
            .ok_or(Error::EmptyArea)?;
        let ring_count = pieces.iter().map(|piece| 1 + piece.holes.len()).sum();
        Ok(Self { pieces, ring_count, bounds, index: OnceLock::new() })
    }

    /// The union of some polygons, each with its outer ring first. Rings may run either way.
    ///
    /// # Errors
    ///
    /// Those of [`new`](Self::new).
    pub fn of_polygons<'a, P: AsPoint + 'a>(
        polygons: impl IntoIterator<Item = impl IntoIterator<Item = &'a [P]>>,
    ) -> Result<Self, Error> {
        let rings = Vec::from_iter(polygons.into_iter().flat_map(oriented));
        Self::new(rings.iter().map(Vec::as_slice))
    }

    /// Its polygons on the map.
    pub fn pieces(&self) -> &[Piece] {
        &self.pieces
    }

    /// Their rings, not closed. Outer ones are counter-clockwise, and holes clockwise.
    pub fn rings(&self) -> impl Iterator<Item = &[Point]> {
        self.pieces
            .iter()
            .flat_map(|piece| [&piece.outer].into_iter().chain(&piece.holes))
            .map(Vec::as_slice)
    }

    /// The ground that it has in common with another, if any. O(k log k).
    pub fn intersection(&self, other: &Self) -> Option<Self> {
        Self::of_cut(self, other.rings()).ok()
    }

    /// The box round it on the map.
    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    /// Whether it comes to the antimeridian or a pole.
    pub(crate) fn meets_map_edge(&self) -> bool {
        [self.bounds.min, self.bounds.max]
            .iter()
            .any(|at| at.x.abs() == 180.0 || at.y.abs() == 90.0)
    }

    /// The antipodes of its places.
    pub(crate) fn opposite(&self) -> Result<Self, Error> {
        let opposite = |ring: &[Point]| {
            Vec::from_iter(ring.iter().rev().map(|at| Point::new(at.x + 180.0, -at.y)))
        };
        Self::new(Vec::from_iter(self.rings().map(opposite)).iter().map(Vec::as_slice))
    }

    /// What is left of it without another. `None` if nothing is.
    pub(crate) fn without(&self, other: &Self) -> Option<Self> {
        let reversed =
            Vec::from_iter(other.rings().map(|ring| Vec::from_iter(ring.iter().rev().copied())));
        Self::of_cut(&Self::world(), self.rings().chain(reversed.iter().map(Vec::as_slice))).ok()
    }

    /// Its parts to the west and to the east of a meridian.
    pub(crate) fn halves(&self, longitude: f64) -> impl Iterator<Item = Self> {
        let west = Rect { max: Point::new(longitude, 90.0), ..WORLD };
        let east = Rect { min: Point::new(longitude, -90.0), ..WORLD };
        [west, east].into_iter().filter_map(|half| self.intersection(&Self::of_box(half).ok()?))
    }

    fn sides(&self) -> impl Iterator<Item = [Point; 2]> {
        self.rings().flat_map(sides)
    }

    /// Its border on the Earth. A pole is no side, and nor is the antimeridian where the area goes on beyond it.
    pub fn border(&self) -> Vec<[Point; 2]> {
        let sides = self.sides().filter(|&side| !is_along_pole(side));
        let (cuts, mut border): (Vec<_>, Vec<_>) = sides.partition(|&side| is_along_map_edge(side));
        // Sides at 180 run north and those at -180 run south, so they cancel where there are both.
        let mut steps =
            Vec::from_iter(cuts.iter().flat_map(|[from, to]| [(from.y, 1), (to.y, -1)]));
        steps.sort_by(|a, b| a.0.total_cmp(&b.0));
        let mut count = 0;
        for pair in steps.windows(2) {
            count += pair[0].1;
            let [south, north] =
                [pair[0].0, pair[1].0].map(|it| Point::new(180.0 * f64::from(count), it));
            border.extend((count != 0 && south != north).then_some([south, north]));
        }
        border
    }

    /// One that holds it.
    pub(crate) fn ball(&self, earth: &Ellipsoid) -> Ball {
        let bounds = self.rings().filter_map(|ring| Rect::around(ring.iter().copied()));
        let parts = Vec::from_iter(bounds.map(|bounds| Ball::of_box(earth, bounds)));
        let joined = Ball::around(
            earth,
            &parts,
            parts.iter().fold(Vector::default(), |sum, part| sum + part.center * part.radius),
        );
        Some(Ball::of_box(earth, self.bounds))
            .filter(|whole| whole.radius < joined.radius)
            .unwrap_or(joined)
    }

    fn sides_near(&self, Rect { min, max }: Rect) -> impl Iterator<Item = [Point; 2]> {
        let line = |[from, to]: [Point; 2]| Line::new(from.into(), to.into());
        let index = self.index.get_or_init(|| RTree::bulk_load(self.sides().map(line).collect()));
        let near =
            index.locate_in_envelope_intersecting(&AABB::from_corners(min.into(), max.into()));
        near.map(|line| [line.from.to_point(), line.to.to_point()])
    }

    /// Whether a place with a longitude from -180 to 180 is in it or on its border. Mostly O(log k).
    pub fn contains(&self, place: Point) -> bool {
        if !(self.bounds.min.y..=self.bounds.max.y).contains(&place.y) {
            return false;
        }
        let other_spelling = || place.x.abs() == 180.0 && self.holds(Point::new(-place.x, place.y));
        place.y.abs() == 90.0 || self.holds(place) || other_spelling()
    }

    /// The first side that is due north of a place has the inside below it or above.
    fn holds(&self, at: Point) -> bool {
        let (mut reach, Rect { min, max }) = (0.0, self.bounds);
        while min.x <= at.x && at.x <= max.x && at.y + reach < max.y || reach == 0.0 {
            reach = (4.0 * reach).max((max.y - min.y) / (self.ring_count as f64).sqrt());
            let mut first: Option<[Point; 2]> = None;
            for side @ [from, to] in
                self.sides_near(Rect { min: at, max: Point::new(at.x, at.y + reach) })
            {
                let [west, east] = if from.x <= to.x { side } else { [to, from] };
                let turn = orient(west, east, at);
                if turn.is_zero() && from.y.min(to.y) <= at.y {
                    return true;
                }
                let is_reached =
                    || !orient(west, east, Point::new(at.x, at.y + reach)).is_negative();
                if at.x < east.x
                    && turn.is_negative()
                    && is_reached()
                    && first.is_none_or(|first| is_below([west, east], first))
                {
                    first = Some(side);
                }
            }
            if let Some([from, to]) = first {
                return to.x < from.x;
            }
        }
        false
    }

    /// The sides that meet a box on the map.
    pub(crate) fn sides_in(&self, rect: Rect) -> impl Iterator<Item = [Point; 2]> {
        self.sides_near(rect).filter(move |&[from, to]| {
            let turns = rect.corners().map(|corner| orient(from, to, corner));
            turns[0].is_zero() || turns.iter().any(|&turn| turn != turns[0])
        })
    }

    /// How a box on the map lies to it.
    pub(crate) fn overlap(&self, rect: Rect) -> Overlap {
        match self.sides_in(rect).next() {
            Some(_) => Overlap::Partly,
            None if self.holds(rect.center()) => Overlap::Inside,
            None => Overlap::Outside,
        }
    }
}

/// A ring with a corner wherever it crosses the antimeridian, so that both ends of a cut have one latitude.
fn with_cuts(ring: Vec<Point>) -> Vec<Point> {
    let side = |[from, to]: [Point; 2]| {
        let (west, east) = if from.x < to.x { (from, to) } else { (to, from) };
        let meridians = if from.x < to.x { [-180.0, 180.0] } else { [180.0, -180.0] };
        let crossed = meridians.into_iter().filter(move |&x| west.x < x && x < east.x);
        let at = move |x: f64| {
            Point::new(x, west.y + (east.y - west.y) * (x - west.x) / (east.x - west.x))
        };
        [from].into_iter().chain(crossed.map(at))
    };
    sides(&ring).flat_map(side).collect()
}

/// The rings of a polygon, each with the inside on its left.
pub(crate) fn oriented<'a, P: AsPoint + 'a>(
    rings: impl IntoIterator<Item = &'a [P]>,
) -> impl Iterator<Item = Vec<Point>> {
    rings.into_iter().enumerate().map(|(place, ring)| {
        let mut ring = Vec::from_iter(ring.iter().map(|corner| corner.to_point()));
        if (signed_area(&ring) > 0.0) != (place == 0) {
            ring.reverse();
        }
        ring
    })
}

/// Whether a side from west to east is below another, where both span one meridian and they do not cross.
fn is_below([west, east]: [Point; 2], [from, to]: [Point; 2]) -> bool {
    let [left, right] = if from.x < to.x { [from, to] } else { [to, from] };
    // The one that starts later has its start above the other or below, or else on it.
    match west.x >= left.x {
        true => [west, east]
            .map(|end| orient(left, right, end))
            .into_iter()
            .find(|turn| !turn.is_zero())
            .is_some_and(|turn| turn.is_negative()),
        false => [left, right]
            .map(|end| orient(west, east, end))
            .into_iter()
            .find(|turn| !turn.is_zero())
            .is_some_and(|turn| turn.is_positive()),
    }
}

/// In the squared units of its corners, and negative if the ring runs clockwise.
pub(crate) fn signed_area(ring: &[Point]) -> f64 {
    sides(ring)
        .map(|[from, to]| (from.x - to.x) * ((from.y - ring[0].y) + (to.y - ring[0].y)) / 2.0)
        .sum()
}
