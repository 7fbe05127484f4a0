//! An index of points and sides: a tree of balls, searched for what costs least at a spot.

use predicates::{Point, tally};
use voronoi_general::kernel::hilbert_order;

use crate::ball::Ball;
use crate::bisector::Cost;
use crate::ellipsoid::{Ellipsoid, NOISE};
use crate::error::Error;
use crate::side::{Foot, Side, Span};
use crate::vector::Vector;

/// Each ball holds this many of the level below.
const BRANCHES: usize = 4;

/// In radii. A longer side is held in parts.
const LONGEST: f64 = 0.07;

/// A point, or a part of a side.
#[derive(Clone, Copy, Debug)]
struct Item {
    /// The number of the point or of the side.
    source: u32,
    /// Which part it is, and of how many.
    part: [u16; 2],
}

/// The nearest place of one item.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Hit {
    pub(crate) cost: f64,
    pub(crate) spot: Vector,
    /// The parameter on its side.
    pub(crate) at: f64,
    pub(crate) item: u32,
    /// The number of its point or its side.
    pub(crate) source: u32,
    /// How far along its side the nearest place could jump if the query moved a little.
    pub(crate) leeway: f64,
    /// Whether it is no end of a part, so that the side is square to the way there.
    pub(crate) is_inner: bool,
}

/// What a walk through the tree is for.
pub(crate) trait Visitor {
    /// Nothing that costs more is wanted.
    fn limit(&self) -> f64;

    /// Whether nothing in a ball is wanted, which has none that costs less than `least`.
    fn skips(&self, _ball: Ball, _least: f64) -> bool {
        false
    }

    fn visit(&mut self, hit: Hit);
}

/// It is never empty.
#[derive(Clone, Debug)]
pub(crate) struct Tree {
    /// Those of the items, and then ever fewer.
    levels: Vec<Vec<Ball>>,
    items: Vec<Item>,
    /// There are none if all the items are points.
    pub(crate) sides: Vec<Side>,
}

impl Tree {
    /// One of some spots, which have the `number` of their place in the list.
    pub(crate) fn of_points(
        earth: &Ellipsoid,
        spots: &[Vector],
        number: impl Fn(usize) -> u32,
    ) -> Result<Self, Error> {
        let leaf = |place: u32| {
            let item = Item { source: number(place as usize), part: [0, 1] };
            (Ball { center: spots[place as usize], radius: 0.0 }, item)
        };
        let (balls, items) = order(spots.iter().copied())?.into_iter().map(leaf).unzip();
        Ok(Self::new(earth, balls, items, Vec::new()))
    }

    pub(crate) fn of_sides(earth: &Ellipsoid, sides: Vec<Side>) -> Result<Self, Error> {
        let (mut balls, mut items) = (Vec::new(), Vec::new());
        for (source, side) in (0..).zip(&sides) {
            let parts =
                (side.length(earth, [0.0, 1.0]) / (LONGEST * earth.radius)).ceil().max(1.0) as u16;
            for item in (0..parts).map(|part| Item { source, part: [part, parts] }) {
                balls.push(side.ball(earth, item.span()));
                items.push(item);
            }
        }
        let order = order(balls.iter().map(|ball| ball.center))?;
        let (balls, items) =
            order.iter().map(|&it| (balls[it as usize], items[it as usize])).unzip();
        Ok(Self::new(earth, balls, items, sides))
    }

    fn new(earth: &Ellipsoid, balls: Vec<Ball>, items: Vec<Item>, sides: Vec<Side>) -> Self {
        let mut levels = vec![balls];
        while levels[levels.len() - 1].len() > BRANCHES {
            // Balls round balls grow looser with each level, so each is made from those a few levels down.
            let depth = (levels.len() - 1).clamp(1, 3);
            let parts = levels[levels.len() - depth].chunks(BRANCHES.pow(depth as u32));
            levels.push(parts.map(|parts| Ball::about(earth, parts)).collect());
        }
        Self { levels, items, sides }
    }

    pub(crate) fn len(&self) -> usize {
        self.items.len()
    }

    /// The side of a hit, unless it is a point.
    pub(crate) fn side(&self, hit: &Hit) -> Option<&Side> {
        self.sides.get(hit.source as usize).filter(|side| side.ends[0] != side.ends[1])
    }

    /// What costs least at a spot. Of several, it is the one with the lowest number.
    pub(crate) fn lowest(&self, cost: Cost<'_>, at: Vector) -> Hit {
        self.lowest_of(cost, at, &|_| true).expect("a tree has an item")
    }

    /// The same among the points or sides whose numbers are wanted.
    pub(crate) fn lowest_of(
        &self,
        cost: Cost<'_>,
        at: Vector,
        is_wanted: &dyn Fn(u32) -> bool,
    ) -> Option<Hit> {
        let mut lowest = Lowest { best: None, is_wanted };
        self.walk(cost, at, &mut lowest);
        lowest.best
    }

    /// The nearest place of one item.
    pub(crate) fn hit_of(&self, cost: Cost<'_>, at: Vector, item: u32) -> Hit {
        let mut lowest = Lowest { best: None, is_wanted: &|_| true };
        Walk { tree: self, cost, at }.item(item as usize, &mut lowest);
        lowest.best.expect("nothing limits the search")
    }

    /// All that costs no more than `limit`.
    pub(crate) fn within(&self, cost: Cost<'_>, at: Vector, limit: f64) -> Vec<Hit> {
        let mut within = Within { limit, hits: Vec::new() };
        self.walk(cost, at, &mut within);
        within.hits
    }

    pub(crate) fn walk(&self, cost: Cost<'_>, at: Vector, visitor: &mut impl Visitor) {
        Walk { tree: self, cost, at }.group(self.levels.len() - 1, 0, visitor);
    }
}

impl Item {
    fn span(self) -> Span {
        [0, 1].map(|end| f64::from(self.part[0] + end) / f64::from(self.part[1]))
    }
}

/// An order that keeps neighbours together: along a Hilbert curve in a stereographic plane.
fn order(spots: impl Iterator<Item = Vector> + Clone) -> Result<Vec<u32>, Error> {
    let Some(center) = spots.clone().next().map(Vector::unit) else {
        return Ok(hilbert_order(&[])?);
    };
    let [first, second] = center.frame();
    let image = |spot: Vector| {
        let scale = (1.001 * spot.length() + spot.dot(center)).recip();
        Point::new(spot.dot(first) * scale, spot.dot(second) * scale)
    };
    Ok(hilbert_order(&Vec::from_iter(spots.map(image)))?)
}

struct Walk<'a> {
    tree: &'a Tree,
    cost: Cost<'a>,
    at: Vector,
}

impl Walk<'_> {
    /// No more than the least cost in a ball, and by how much a geodesic could raise that.
    #[inline]
    fn least(&self, ball: Ball) -> (f64, f64) {
        let (distance, error) = self.cost.earth.rough_estimate(self.at, ball.center);
        (self.cost.sign * distance - error - ball.radius, 2.0 * error)
    }

    /// The same, but only from the chord where that is enough: if the ball is beyond a `limit`, or is large.
    #[inline]
    fn quick_least(&self, ball: Ball, limit: f64) -> (f64, f64) {
        let chord = (self.at - ball.center).length();
        let least = chord - ball.radius - NOISE;
        match self.cost.sign > 0.0 && (least > limit || least < ball.radius) {
            true => (least, 0.0),
            false => self.least(ball),
        }
    }

    /// Goes into the balls of a level from `first` on, the most likely first.
    fn group(&self, level: usize, first: usize, visitor: &mut impl Visitor) {
        let (balls, mut order) =
            (&self.tree.levels[level][first..], [((f64::INFINITY, 0.0), 0); BRANCHES]);
        let count = balls.len().min(BRANCHES);
        for (place, &ball) in balls[..count].iter().enumerate() {
            let (entry, mut free) = ((self.quick_least(ball, visitor.limit()), place), place);
            while free > 0 && entry.0.0 < order[free - 1].0.0 {
                (order[free], free) = (order[free - 1], free - 1);
            }
            order[free] = entry;
        }
        tally();
        for &((least, doubt), place) in &order[..count] {
            let (ball, limit) = (balls[place], visitor.limit());
            if least > limit {
                return;
            }
            let is_doubtful = ball.radius > 0.0 && doubt > ball.radius && least + doubt > limit;
            if visitor.skips(ball, least)
                || is_doubtful && self.cost.of(self.at, ball.center) - ball.radius > limit
            {
                continue;
            }
            match level {
                0 => self.item(first + place, visitor),
                _ => self.group(level - 1, BRANCHES * (first + place), visitor),
            }
        }
    }

    fn item(&self, item: usize, visitor: &mut impl Visitor) {
        let (own @ Item { source, .. }, ball) = (self.tree.items[item], self.tree.levels[0][item]);
        if ball.radius > 0.0 {
            return self.part(item as u32, own.span(), ball, visitor);
        }
        let cost = self.cost.of(self.at, ball.center);
        if cost <= visitor.limit() {
            visitor.visit(Hit {
                cost,
                spot: ball.center,
                at: 0.0,
                item: item as u32,
                source,
                leeway: 0.0,
                is_inner: false,
            });
        }
    }

    /// A side is no geodesic, so the distance to it may have several minima. It is halved until it cannot.
    fn part(&self, item: u32, span: Span, ball: Ball, visitor: &mut impl Visitor) {
        let (earth, source) = (self.cost.earth, self.tree.items[item as usize].source);
        let side = &self.tree.sides[source as usize];
        let ((least, doubt), curvature) = (self.least(ball), side.curvature(earth, span));
        let angle = (least + doubt + 2.0 * ball.radius) / earth.polar_radius();
        let is_convex = angle < 1.4 && curvature * earth.radius * angle.tan() < 0.6;
        let mut found = |Foot { at, spot, distance }| {
            let leeway = if is_convex { 0.0 } else { 2.0 * ball.radius };
            if distance <= visitor.limit() {
                visitor.visit(Hit {
                    cost: distance,
                    spot,
                    at,
                    item,
                    source,
                    leeway,
                    is_inner: span[0] < at && at < span[1],
                });
            }
        };
        if side.parallel().is_some() {
            return found(side.foot_on_parallel(earth, span, self.at));
        }
        if is_convex {
            return found(side.foot(earth, span, self.at));
        }
        if ball.radius <= 4e-4 * earth.radius && curvature * ball.radius <= 0.004
            || ball.radius <= 1e-5
        {
            found(side.foot(earth, span, self.at));
            return span.into_iter().for_each(|end| found(side.foot_at(earth, end, self.at)));
        }

        // The distance falls no faster than its slope in the middle, and its curvature, allow.
        let middle = span[0].midpoint(span[1]);
        let (link, ahead) = (earth.link(ball.center, self.at), side.motion(earth, middle).1.unit());
        let (slope, concave) =
            (link.away.dot(ahead), concavity(earth, link.distance + ball.radius));
        let fall = (slope.abs() + (curvature + concave) * ball.radius / 2.0).min(1.0) * ball.radius;
        let mut halves = [[span[0], middle], [middle, span[1]]];
        halves.rotate_left(usize::from(slope < 0.0));
        for half in halves {
            if link.distance - fall - NOISE <= visitor.limit() {
                let ball = side.ball(earth, half);
                let (least, _) = self.least(ball);
                if least <= visitor.limit() && !visitor.skips(ball, least) {
                    self.part(item, half, ball, visitor);
                }
            }
        }
    }
}

/// The most by which the second derivative of the distance from a spot is below zero, up to some `distance`.
/// It has no bound where geodesics may stop being the shortest.
pub(crate) fn concavity(earth: &Ellipsoid, distance: f64) -> f64 {
    match distance / earth.polar_radius() {
        ..=std::f64::consts::FRAC_PI_2 => 0.0,
        angle @ ..std::f64::consts::PI => -angle.tan().recip() / earth.polar_radius(),
        _ => f64::INFINITY,
    }
}

struct Lowest<'a> {
    best: Option<Hit>,
    is_wanted: &'a dyn Fn(u32) -> bool,
}

impl Visitor for Lowest<'_> {
    fn limit(&self) -> f64 {
        self.best.map_or(f64::INFINITY, |best| best.cost)
    }

    fn visit(&mut self, hit: Hit) {
        if self.best.is_none_or(|best| hit.cost < best.cost || hit.source < best.source)
            && (self.is_wanted)(hit.source)
        {
            self.best = Some(hit);
        }
    }
}

struct Within {
    limit: f64,
    hits: Vec<Hit>,
}

impl Visitor for Within {
    fn limit(&self) -> f64 {
        self.limit
    }

    fn visit(&mut self, hit: Hit) {
        self.hits.push(hit);
    }
}
