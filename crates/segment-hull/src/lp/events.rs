//! The collapse in Lp: a piece vanishes at the radius where its length is zero.

use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Ordering;
use core::f64::consts::{PI, TAU};

use predicates::{Circle, Point};

use super::ceiling::Ceiling;
use super::{Extent, HORIZON, LP_TOLERANCE};
use crate::metric::dot;
use crate::piece::{Form, NONE, Piece};
use crate::solve::Solver;
use crate::track::{Corner, Track};
use crate::tree::{Events, Front, Node, Root, Tree};
use crate::zero::zero;
use crate::{Direction, Metric, TouchingDisk};

/// Radii and places that agree to this share of the size are taken to be the same.
const TIE: f64 = LP_TOLERANCE / 1000.0;

/// An edge may leave its wedge by this share of the size, the radius and its length together.
const STRAY: f64 = 1e-6;

/// This many vertices are checked against every segment, and the rest against their neighbours.
const FULLY_CHECKED: usize = 256;

/// O(h log h). `None` if the tree fails its check, or the size is too near the ends of the range of
/// doubles for that to be trusted.
pub(super) fn collapse(
    pieces: &[Piece],
    metric: Metric,
    disk: &TouchingDisk,
) -> Option<Tree<Circle>> {
    let (solver, extent, root) = (Solver::new(pieces, metric), Extent::of(pieces), disk.circle);
    if pieces.len() == 1 {
        let node = Node { event: root, triple: [0; 3], children: [NONE; 2], tied: [false; 2] };
        return Some(Tree { nodes: vec![node], root: Root::Vertex });
    } else if !(1e-280..1e280).contains(&extent.size) {
        return None;
    }
    let geometry =
        Geometry { solver, extent, disk, floor: root.radius + TIE * (extent.size + root.radius) };
    let mut front = Front::new(&geometry, pieces.len());
    front.collapse();

    let left = front.pieces();
    let holds_disk = |&line: &u32| {
        solver.piece(line).is_line() && disk.sites.contains(&(solver.piece(line).site as usize))
    };
    let rails = || {
        let lines: Vec<u32> = left.iter().copied().filter(holds_disk).collect();
        let opposite = |a: u32| {
            lines.iter().copied().find(|&b| solver.piece(a).faces_away_from(solver.piece(b)))
        };
        lines.iter().find_map(|&a| Some([a, opposite(a)?]))
    };
    let tree = match disk.centers.and_then(|ends| Some((ends, rails()?))) {
        Some(([from, to], [a, b])) if !front.triple(a).contains(&b) => {
            let is_forward = dot(tangent(solver.piece(a)), [to.x - from.x, to.y - from.y]) > 0.0;
            let ends = if is_forward { [to, from] } else { [from, to] };
            front.end_in_interval([a, b], ends.map(|center| Circle { center, ..root }))
        }
        _ if left.len() == 2 && root.radius > 0.0 => front.end(root, Root::Inside),
        _ => front.end_at_vertex(root),
    };
    geometry.confirms(&tree).then_some(tree)
}

/// The length of an arc is known only up to a full turn, so an arc that is nearly one is cut in two.
pub(super) fn split_wide_arc(mut pieces: Vec<Piece>) -> Vec<Piece> {
    let count = pieces.len();
    let width = |piece: usize| {
        let [start, end] = [piece, (piece + 1) % count].map(|piece| pieces[piece].normal);
        end.angle() - start.angle() + if end < start { TAU } else { 0.0 }
    };
    if let Some(wide) = (0..count).find(|&piece| width(piece) > 1.01 * PI) {
        let (y, x) = libm::sincos(pieces[wide].normal.angle() + width(wide) / 2.0);
        for piece in &mut pieces {
            if let Form::Point { before } = &mut piece.form {
                *before += u32::from(*before as usize >= wide);
            }
        }
        let form = Form::Point { before: wide as u32 };
        pieces.insert(wide + 1, Piece { form, normal: Direction::of([x, y]), ..pieces[wide] });
    }
    pieces
}

/// The counter-clockwise direction of the level curve along a line.
fn tangent(line: &Piece) -> [f64; 2] {
    let [x, y] = line.normal.unit();
    [-y, x]
}

struct Geometry<'a> {
    solver: Solver<'a>,
    extent: Extent,
    disk: &'a TouchingDisk,
    /// Whatever lasts down to this radius meets at the root.
    floor: f64,
}

/// One end of a line's stretch, by how far along the line its foot is.
enum End {
    /// Next to a point: the corner, and how far along the point is.
    Point(Corner, f64),
    /// Next to a line: where it is at radius 0, and its speed.
    Line(f64, f64),
}

impl Geometry<'_> {
    fn end_of_line(&self, pair: [u32; 2], own: usize) -> End {
        let Self { solver, .. } = self;
        let (line, other, metric) =
            (solver.piece(pair[own]), solver.piece(pair[1 - own]), solver.metric);
        let along = |point: Point| {
            dot(tangent(line), [point.x - line.anchor().x, point.y - line.anchor().y])
        };
        if !other.is_line() {
            return End::Point(Corner::new(solver, pair), along(other.anchor()));
        }
        let [mine, theirs] = [line, other].map(|line| metric.dual().normalized(line.normal.unit()));
        let apart = |a: [f64; 2], b: [f64; 2]| libm::hypot(a[0] - b[0], a[1] - b[1]);
        // For lines that are nearly parallel the difference is all noise, but this bound on it is not.
        let bound = apart(mine, theirs) * apart(metric.support(mine), metric.support(theirs));
        let lag = (1.0 - dot(theirs, metric.support(mine))).clamp(0.0, bound);
        let slope = dot(theirs, tangent(line)).abs().max(f64::EPSILON * f64::EPSILON);
        End::Line(
            along(solver.corner_of_lines(pair, 0.0)),
            if own == 0 { lag } else { -lag } / slope,
        )
    }

    fn line_event(&self, [a, b, c]: [u32; 3], ceiling: f64) -> Option<Circle> {
        let line = self.solver.piece(b);
        let (along, away) = (tangent(line), self.solver.metric.support(line.normal.unit()));
        let ends = [self.end_of_line([a, b], 1), self.end_of_line([b, c], 0)];
        let foot = |end: &End, radius: f64| match end {
            End::Point(corner, start) => {
                start + dot(along, corner.offset(radius)) - radius * dot(along, away)
            }
            End::Line(start, speed) => start + speed * radius,
        };
        let least = ends.iter().map(|end| match end {
            End::Point(corner, _) => corner.least_radius(),
            End::Line(..) => 0.0,
        });
        let length = |radius| foot(&ends[1], radius) - foot(&ends[0], radius);
        let radius = self.vanishing(length, least.fold(0.0, f64::max), ceiling)?;
        let step = steadier(|end, radius| foot(&ends[end], radius), radius);
        let [x, y] = [0, 1].map(|axis| step * along[axis] + radius * away[axis]);
        Some(Circle { center: Point::new(line.anchor().x + x, line.anchor().y + y), radius })
    }

    fn point_event(&self, [a, b, c]: [u32; 3], ceiling: f64) -> Option<Circle> {
        let Self { solver, .. } = self;
        let corners = [Corner::seen_from(solver, [a, b], 1), Corner::seen_from(solver, [b, c], 0)];
        // No arc is much over half a turn, and both corners are inside it for now. That fixes their turns.
        let arc = [b, (b + 1) % solver.pieces.len() as u32].map(|piece| {
            let [x, y] = solver.metric.support(solver.piece(piece).normal.unit());
            libm::atan2(y, x)
        });
        let near = |angle: f64, to: f64| angle - TAU * libm::round((angle - to) / TAU);
        let middle = arc[0].midpoint(near(arc[1], arc[0] + 0.75 * PI));
        let raw = |end: usize, radius| {
            corners[end].toward + [-1.0, 1.0][end] * corners[end].walked(radius)
        };
        let turns = [0, 1].map(|end| raw(end, ceiling)).map(|angle| near(angle, middle) - angle);
        let angle = |end: usize, radius| raw(end, radius) + turns[end];

        let least = corners[0].least_radius().max(corners[1].least_radius());
        let radius =
            self.vanishing(|radius| angle(1, radius) - angle(0, radius), least, ceiling)?;
        let ([x, y], point) = (solver.metric.toward(steadier(angle, radius)), corners[0].point);
        Some(Circle { center: Point::new(point.x + radius * x, point.y + radius * y), radius })
    }

    /// The radius at which a length, which grows with the radius, is zero.
    fn vanishing(&self, length: impl Fn(f64) -> f64, least: f64, ceiling: f64) -> Option<f64> {
        let start = least.max(self.floor).min(ceiling);
        let mut low = Some((start, length(start))).filter(|low| low.1 <= 0.0)?;
        loop {
            let radius = (4.0 * low.0).max(self.extent.size / 16.0).min(ceiling);
            let high = (radius, length(radius));
            if high.1 > 0.0 || radius >= ceiling {
                return Some(zero(&length, low, high, 0.0));
            }
            low = high;
        }
    }

    fn horizon(&self) -> f64 {
        HORIZON * self.extent.size
    }

    /// Events beyond the horizon come in no order. A piece may go there only if its neighbours cut it
    /// off as segments too, and not just as points that have themselves outlived their arcs.
    fn is_overdue(&self, [a, b, c]: [u32; 3]) -> bool {
        let (solver, horizon) = (self.solver, self.horizon());
        [(a, [a, b]), (c, [b, c])].into_iter().all(|(neighbor, pair)| {
            let piece = solver.piece(neighbor);
            let reach =
                || solver.metric.distance(Track::new(solver, pair).at(horizon), piece.segment);
            piece.is_line() || reach() >= horizon * (1.0 - 16.0 * f64::EPSILON) - self.extent.grain
        })
    }

    /// Where circles are nearly flat, the last level curve is a long sliver. The pieces that cap its
    /// ends do not touch the smallest disk, so they vanish where they are.
    fn cap(&self, triple @ [a, b, c]: [u32; 3]) -> Option<Circle> {
        let Self { solver, floor, .. } = *self;
        let touches = |center: Point, piece: u32| {
            let distance = self.distance_to_feature(center, piece);
            (distance - floor).abs() <= self.extent.tolerance(floor) / 4.0
        };
        let root = self.disk.circle.center;
        if self.disk.centers.into_iter().flatten().chain([root]).any(|center| touches(center, b)) {
            return None;
        }
        let corners = [[a, b], [b, c]].into_iter().map(|pair| Track::new(solver, pair).at(floor));
        let fitting = corners.filter(|&center| triple.iter().all(|&piece| touches(center, piece)));
        let inner = fitting.min_by(|a, b| a.distance(root).total_cmp(&b.distance(root)));
        inner.map(|center| Circle { center, radius: floor })
    }

    /// The distance to the point or the line of a piece.
    fn distance_to_feature(&self, point: Point, piece: u32) -> f64 {
        let (piece, metric) = (self.solver.piece(piece), self.solver.metric);
        let offset = [point.x - piece.anchor().x, point.y - piece.anchor().y];
        match piece.is_line() {
            true => dot(metric.dual().normalized(piece.normal.unit()), offset),
            false => metric.length(offset),
        }
    }

    /// Each piece stays farthest along a ray from a vertex, so the edge of two keeps between their rays.
    /// Where pieces are equally far over a whole area, only this shows that edges do not cross.
    fn is_in_wedge(&self, vertex: Circle, pair: [u32; 2], point: Point) -> bool {
        let Circle { center, radius } = vertex;
        let step = [point.x - center.x, point.y - center.y];
        let slack =
            STRAY * (self.extent.size + radius + center.distance(point)) + self.extent.grain;
        let rays = pair.map(|piece| match self.solver.piece(piece) {
            line if line.is_line() => self.solver.metric.support(line.normal.unit()),
            point => {
                [center.x - point.anchor().x, center.y - point.anchor().y].map(|part| part / radius)
            }
        });
        let [ahead, left] = [step, [step[1], -step[0]]].map(|way| rays.map(|ray| dot(ray, way)));
        // Close to a point its direction is noise.
        let is_noise = radius <= self.extent.tolerance(radius) / STRAY
            && pair.iter().any(|&piece| !self.solver.piece(piece).is_line());
        let turns_back = dot(rays[0], rays[1]) > 0.0 && ahead[0].max(ahead[1]) < -slack;
        is_noise || (left[0] >= -slack && left[1] <= slack && !turns_back)
    }

    /// Checks the vertices against the true distances to whole segments, and to the features whose
    /// edges are to pass through them.
    fn confirms(&self, tree: &Tree<Circle>) -> bool {
        let Self { solver, extent, .. } = self;
        let excess = |circle: Circle, piece: u32| {
            let distance = solver.metric.distance(circle.center, solver.piece(piece).segment);
            (distance - circle.radius) / extent.tolerance(circle.radius)
        };
        let holds = |circle: Circle, triple: [u32; 3]| {
            triple.iter().all(|&piece| excess(circle, piece) <= 1.0)
        };
        let locally = tree.nodes.iter().all(|node| {
            let mut children =
                node.children.iter().filter_map(|&child| tree.nodes.get(child as usize));
            let Circle { center, radius } = node.event;
            let is_on = |&piece: &u32| {
                let gap = self.distance_to_feature(center, piece) - radius;
                gap.abs() <= extent.tolerance(radius) && excess(node.event, piece).abs() <= 1.0
            };
            let has_sound_edge = |side: usize| {
                let pair = [node.triple[side], node.triple[side + 1]];
                let child = tree.nodes.get(node.children[side] as usize);
                child.is_none_or(|Node { event: end, .. }| {
                    // An edge that hardly rises is straight, so its owners must be farthest halfway too.
                    let halfway = Circle { center: center.midpoint(end.center), radius };
                    let is_level = end.radius - radius <= extent.resolution(radius);
                    self.is_in_wedge(node.event, pair, end.center)
                        && (!is_level || pair.iter().all(|&piece| excess(halfway, piece) >= -1.0))
                })
            };
            node.triple.iter().all(is_on)
                && (0..2).all(has_sound_edge)
                && children
                    .all(|child| holds(child.event, node.triple) && holds(node.event, child.triple))
        });
        let mut sample = tree.nodes.iter().step_by(tree.nodes.len().div_ceil(FULLY_CHECKED));
        let ceiling = Ceiling::new(solver.metric);
        locally
            && sample.all(|Node { event, .. }| {
                let may_reach = |&piece: &u32| {
                    ceiling.may_reach(event.center, solver.piece(piece).segment, event.radius)
                };
                (0..solver.pieces.len() as u32)
                    .filter(may_reach)
                    .all(|piece| excess(*event, piece) <= 1.0)
            })
    }
}

/// Of a piece's two ends, which should be in one place, the place of the one that moves less with the
/// radius. Where a circle is nearly flat, the other can jump a long way from one double to the next.
fn steadier(place: impl Fn(usize, f64) -> f64, radius: f64) -> f64 {
    let drift = |end| (place(end, radius * (1.0 + TIE)) - place(end, radius * (1.0 - TIE))).abs();
    place(usize::from(drift(1) < drift(0)), radius)
}

impl Events for Geometry<'_> {
    type Event = Circle;

    fn event(&self, triple @ [a, b, c]: [u32; 3], now: Option<&Circle>) -> Option<Circle> {
        let [before, piece, after] = [a, b, c].map(|piece| self.solver.piece(piece));
        let ceiling = now.map_or(self.horizon(), |now| now.radius);
        if !before.is_line() && !after.is_line() && before.anchor() == after.anchor() {
            return None;
        }
        let event = if piece.is_line() {
            self.line_event(triple, ceiling)
        } else {
            self.point_event(triple, ceiling)
        };
        match event.filter(|event| event.radius > self.floor) {
            Some(event) if event.radius >= self.horizon() && !self.is_overdue(triple) => None,
            Some(event) => Some(event),
            None => self.cap(triple),
        }
    }

    fn bounds(event: &Circle) -> [f64; 2] {
        [event.radius; 2]
    }

    fn compare(&self, a: &Circle, b: &Circle) -> Ordering {
        a.radius.total_cmp(&b.radius)
    }

    fn is_last(_: &Circle) -> bool {
        false
    }

    fn coincide(&self, a: &Circle, b: &Circle) -> bool {
        // On the horizon, vertices are apart only because their edges were cut short there.
        let is_far = a.radius.min(b.radius) >= self.horizon();
        let gap = if is_far { 2.0 * self.extent.size } else { TIE * (self.extent.size + a.radius) };
        a.center.distance(b.center) <= gap
    }
}
