//! A part of the Earth whose border is straight in degrees.

use std::sync::OnceLock;

use dcel::Cut;
use predicates::{AsPoint, Point, Rect, orient};
use rstar::primitives::Line;
use rstar::{AABB, RTree};

use crate::ellipsoid::Ellipsoid;
use crate::error::Error;
use crate::search::Ball;
use crate::vector::Vector;

/// The map: every longitude and latitude.
pub(crate) const WORLD: Rect =
    Rect { min: Point::new(-180.0, -90.0), max: Point::new(180.0, 90.0) };

/// Polygons in degrees, with their border. Each side is straight in degrees, even if it spans more than 180.
///
/// Longitudes may run on past 180 or -180, and what is beyond comes back in at the other side of the map.
#[doc(alias("region", "window", "polygon"))]
#[derive(Clone, Debug)]
pub struct Area {
    /// They are on the map, do not overlap, and have the inside on their left.
    rings: Vec<Vec<Point>>,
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

impl Area {
    /// The whole Earth.
    pub fn world() -> Self {
        Self { rings: vec![WORLD.corners().into()], bounds: WORLD, index: OnceLock::new() }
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
        Self::of_cut(WORLD, &copies)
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

    fn of_cut(window: Rect, rings: &[Vec<Point>]) -> Result<Self, Error> {
        let cut = Cut::new([(0, window.corners().into())], rings.iter().map(Vec::as_slice))?;
        let pieces = cut.cells().flat_map(|(_, pieces)| pieces);
        let rings =
            Vec::from_iter(pieces.flat_map(|piece| [piece.outer].into_iter().chain(piece.holes)));
        let bounds = Rect::around(rings.iter().flatten().copied()).ok_or(Error::EmptyArea)?;
        Ok(Self { rings, bounds, index: OnceLock::new() })
    }

    /// Its rings on the map, not closed. Outer ones are counter-clockwise, and holes clockwise.
    pub fn rings(&self) -> impl ExactSizeIterator<Item = &[Point]> {
        self.rings.iter().map(Vec::as_slice)
    }

    /// The box round it on the map.
    pub fn bounds(&self) -> Rect {
        self.bounds
    }

    /// What is left of it without another. `None` if nothing is.
    pub(crate) fn without(&self, other: &Self) -> Option<Self> {
        let reversed = other.rings().map(|ring| ring.iter().rev().copied().collect());
        Self::of_cut(WORLD, &Vec::from_iter(self.rings.iter().cloned().chain(reversed))).ok()
    }

    /// Its parts to the west and to the east of a meridian.
    pub(crate) fn halves(&self, longitude: f64) -> impl Iterator<Item = Self> {
        let west = Rect { max: Point::new(longitude, 90.0), ..WORLD };
        let east = Rect { min: Point::new(longitude, -90.0), ..WORLD };
        [west, east].into_iter().filter_map(|half| Self::of_cut(half, &self.rings).ok())
    }

    fn sides(&self) -> impl Iterator<Item = [Point; 2]> {
        self.rings()
            .flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)))
            .map(|(&from, &to)| [from, to])
    }

    /// Its border on the Earth. A pole is no side, and nor is the antimeridian where the area goes on beyond it.
    pub fn border(&self) -> Vec<[Point; 2]> {
        let is_cut = |[from, to]: &[Point; 2]| from.x == to.x && from.x.abs() == 180.0;
        let is_pole = |[from, to]: &[Point; 2]| from.y == to.y && from.y.abs() == 90.0;
        let (cuts, mut border): (Vec<_>, Vec<_>) =
            self.sides().filter(|side| !is_pole(side)).partition(is_cut);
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

    /// Whether a place with a longitude from -180 to 180 is in it or on its border. About O(√k).
    pub(crate) fn contains(&self, place: Point) -> bool {
        if !(self.bounds.min.y..=self.bounds.max.y).contains(&place.y) {
            return false;
        }
        let other_spelling = || place.x.abs() == 180.0 && self.holds(Point::new(-place.x, place.y));
        place.y.abs() == 90.0 || self.holds(place) || other_spelling()
    }

    fn holds(&self, at: Point) -> bool {
        let mut is_inside = false;
        for [from, to] in self.sides_near(Rect { min: at, max: Point::new(at.x, 90.0) }) {
            let (west, east) = if from.x <= to.x { (from, to) } else { (to, from) };
            let turn = orient(west, east, at);
            if turn.is_zero() && from.y.min(to.y) <= at.y {
                return true;
            }
            is_inside ^= at.x < east.x && turn.is_negative();
        }
        is_inside
    }

    /// How a box on the map lies to it.
    pub(crate) fn overlap(&self, rect: Rect) -> Overlap {
        let meets = |[from, to]: [Point; 2]| {
            let turns = rect.corners().map(|corner| orient(from, to, corner));
            turns[0].is_zero() || turns.iter().any(|&turn| turn != turns[0])
        };
        match self.sides_near(rect).any(meets) {
            true => Overlap::Partly,
            false if self.holds(rect.center()) => Overlap::Inside,
            false => Overlap::Outside,
        }
    }
}

/// A ring with a corner wherever it crosses the antimeridian, so that both ends of a cut have one latitude.
fn with_cuts(ring: Vec<Point>) -> Vec<Point> {
    let side = |(&from, &to): (&Point, &Point)| {
        let (west, east) = if from.x < to.x { (from, to) } else { (to, from) };
        let meridians = if from.x < to.x { [-180.0, 180.0] } else { [180.0, -180.0] };
        let crossed = meridians.into_iter().filter(move |&x| west.x < x && x < east.x);
        let at = move |x: f64| {
            Point::new(x, west.y + (east.y - west.y) * (x - west.x) / (east.x - west.x))
        };
        [from].into_iter().chain(crossed.map(at))
    };
    ring.iter().zip(ring.iter().cycle().skip(1)).flat_map(side).collect()
}
