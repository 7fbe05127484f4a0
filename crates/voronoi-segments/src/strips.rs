//! A hierarchy of turned boxes over a sequence, in which neighbours are near each other (Ballard's strip tree).
//!
//! It is built in O(n) with no sort. The boxes follow the run of an outline, so those of long, slanting
//! sides are thin. They only rule things out: every box is grown by more than its rounding, and after an
//! overflow its size is infinite or NaN, which rules out nothing.

use alloc::vec;
use alloc::vec::Vec;

use predicates::Point;
use predicates::real::{cross, dot, normalizer};

/// A bound on the relative error of a length that is found in a dozen operations.
pub(crate) const SLACK: f64 = 16.0 * f64::EPSILON;

/// Lengths near 1 are squared, so one below this may be lost.
const UNDERFLOW: f64 = 1e-150;

/// A box that is turned to run along a unit `axis`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Strip {
    center: Point,
    axis: [f64; 2],
    /// Half its length along the axis, and across.
    half: [f64; 2],
}

/// A vector of length 1 to within rounding, which is along the x axis if there is no direction.
pub(crate) fn unit([x, y]: [f64; 2]) -> [f64; 2] {
    let scale = normalizer(x.abs().max(y.abs()));
    let [x, y] = [x * scale, y * scale];
    let length = libm::sqrt(x * x + y * y);
    if length > 0.0 && length.is_finite() { [x / length, y / length] } else { [1.0, 0.0] }
}

#[inline(always)]
pub(crate) fn offset(from: Point, to: Point) -> [f64; 2] {
    [to.x - from.x, to.y - from.y]
}

impl Strip {
    /// The strip round some points, each of which may have been rounded.
    #[inline]
    pub(crate) fn around(points: &[Point], axis: [f64; 2]) -> Self {
        let (origin, mut low, mut high) = (points[0], [0.0_f64; 2], [0.0_f64; 2]);
        let mut size = origin.x.abs() + origin.y.abs();
        for &point in points {
            let offset = offset(origin, point);
            for (index, length) in [dot(axis, offset), cross(axis, offset)].into_iter().enumerate()
            {
                low[index] = if length < low[index] { length } else { low[index] };
                high[index] = if length > high[index] { length } else { high[index] };
            }
            // This is where an overflow shows.
            size += 0.0 * (offset[0].abs() + offset[1].abs());
        }
        let [u, v] = [0, 1].map(|index| low[index].midpoint(high[index]));
        let margin = SLACK * (size + (high[0] - low[0]) + (high[1] - low[1])) + f64::MIN_POSITIVE;
        Self {
            center: Point::new(
                origin.x + (u * axis[0] - v * axis[1]),
                origin.y + (u * axis[1] + v * axis[0]),
            ),
            axis,
            half: [0, 1].map(|index| high[index].midpoint(-low[index]) + margin),
        }
    }

    fn corners(self) -> [Point; 4] {
        let (Self { center, axis: [x, y], half: [u, v] }, signs) =
            (self, [[1., 1.], [1., -1.], [-1., 1.], [-1., -1.]]);
        signs.map(|[a, b]: [f64; 2]| {
            Point::new(center.x + (a * u * x - b * v * y), center.y + (a * u * y + b * v * x))
        })
    }

    /// The strip round two: along the axis of the larger or along the way between them, whichever is smaller.
    /// Turned boxes round turned boxes grow loose, so one that is not much smaller gives way to an upright one.
    fn joined(a: Self, b: Self) -> Self {
        let corners = [a.corners(), b.corners()];
        let around = |axis| Self::around(corners.as_flattened(), axis);
        let larger = if a.half[0] + a.half[1] < b.half[0] + b.half[1] { b } else { a };
        let share = |own: &Self, other: &Self| {
            (own.half[0] / other.half[0]) * (own.half[1] / other.half[1])
        };
        let [first, second, upright] =
            [larger.axis, unit(offset(a.center, b.center)), [1.0, 0.0]].map(around);
        let turned = if share(&second, &first) < 1.0 { second } else { first };
        if share(&turned, &upright) < 0.6 { turned } else { upright }
    }

    /// Half the length of its shadow on a unit direction.
    #[inline(always)]
    fn reach(&self, way: [f64; 2]) -> f64 {
        self.half[0] * dot(self.axis, way).abs() + self.half[1] * cross(self.axis, way).abs()
    }

    /// Whether the two surely have no point in common.
    #[inline]
    pub(crate) fn misses(&self, other: &Self) -> bool {
        let gap = offset(self.center, other.center);
        let sizes = gap[0].abs()
            + gap[1].abs()
            + self.half[0]
            + self.half[1]
            + other.half[0]
            + other.half[1];
        let (cosine, sine) = (dot(self.axis, other.axis).abs(), cross(self.axis, other.axis).abs());
        let parts = |own: &Self, Self { half: [u, v], .. }: &Self| {
            let along = dot(own.axis, gap).abs() - own.half[0] - (u * cosine + v * sine);
            let across = cross(own.axis, gap).abs() - own.half[1] - (u * sine + v * cosine);
            (along > SLACK * sizes) | (across > SLACK * sizes)
        };
        parts(self, other) | parts(other, self)
    }

    /// Whether it surely misses the ray from a point to the right.
    #[inline]
    pub(crate) fn misses_ray(&self, from: Point) -> bool {
        let [x, y] = offset(from, self.center);
        let doubt = SLACK * (x.abs() + y.abs() + self.half[0] + self.half[1]);
        (y.abs() - self.reach([0.0, 1.0]) > doubt) | (-x - self.reach([1.0, 0.0]) > doubt)
    }
}

/// Measures from one point, in units that keep squares in range.
#[derive(Clone, Copy)]
pub(crate) struct Ruler {
    from: Point,
    /// Lengths are multiplied by this power of two.
    pub(crate) scale: f64,
}

impl Ruler {
    /// The distance to a strip is at least this.
    #[inline]
    fn to_strip(self, strip: &Strip) -> f64 {
        let gap = offset(self.from, strip.center);
        let doubt = SLACK * (gap[0].abs() + gap[1].abs());
        // `max` turns a NaN into zero.
        let beyond = |length: f64, half: f64| ((length.abs() - half - doubt) * self.scale).max(0.0);
        let [u, v] = [
            beyond(dot(strip.axis, gap), strip.half[0]),
            beyond(cross(strip.axis, gap), strip.half[1]),
        ];
        libm::sqrt(u * u + v * v) * (1.0 - SLACK) - UNDERFLOW
    }

    /// Bounds on the distance to a segment, whose ends may each be off by `rounding`.
    #[inline]
    pub(crate) fn to_segment(self, [start, end]: [Point; 2], rounding: f64) -> [f64; 2] {
        let [to, along] =
            [self.from, end].map(|at| offset(start, at).map(|part| part * self.scale));
        // Any share gives an upper bound, and this one is so near the best that the foot is off by 6 u |to|.
        let share = dot(to, along) / dot(along, along);
        let share = if share > 0.0 { share.min(1.0) } else { 0.0 };
        let rest = [to[0] - share * along[0], to[1] - share * along[1]];
        let sizes = to[0].abs() + to[1].abs() + along[0].abs() + along[1].abs();
        let (length, doubt) =
            (libm::sqrt(dot(rest, rest)), SLACK * sizes + rounding * self.scale + UNDERFLOW);
        if doubt.is_finite() { [length - doubt, length + doubt] } else { [0.0, f64::INFINITY] }
    }
}

/// A node of a tree: its level above the leaves, and its place there.
pub(crate) type Node = (usize, usize);

/// The strips of the leaves, then those of their pairs, and so on up to one.
#[derive(Clone, Debug)]
pub(crate) struct StripTree(Vec<Vec<Strip>>);

impl StripTree {
    /// There must be a leaf.
    pub(crate) fn new(leaves: Vec<Strip>) -> Self {
        let mut levels = vec![leaves];
        while let Some(level @ [_, _, ..]) = levels.last().map(Vec::as_slice) {
            let parent = |pair: &[Strip]| pair.iter().copied().reduce(Strip::joined);
            levels.push(level.chunks(2).filter_map(parent).collect());
        }
        Self(levels)
    }

    fn root(&self) -> Node {
        (self.0.len() - 1, 0)
    }

    #[inline(always)]
    fn strip(&self, (level, place): Node) -> &Strip {
        &self.0[level][place]
    }

    #[inline(always)]
    fn children(&self, (level, place): Node) -> impl Iterator<Item = Node> + use<> {
        (2 * place..self.0[level - 1].len().min(2 * place + 2)).map(move |child| (level - 1, child))
    }

    pub(crate) fn ruler(&self, from: Point) -> Ruler {
        let Strip { center, half, .. } = *self.strip(self.root());
        let size = offset(from, center).iter().chain(&half).map(|part| part.abs()).sum::<f64>();
        Ruler { from, scale: normalizer(size) }
    }

    /// Visits the leaves that are not ruled out, and returns the number of strips that it looked at.
    pub(crate) fn search(
        &self,
        rules_out: impl Fn(&Strip) -> bool,
        mut visit: impl FnMut(usize),
    ) -> usize {
        let (mut pending, mut steps) = (vec![self.root()], 0);
        while let Some(node) = pending.pop() {
            steps += 1;
            match node {
                _ if rules_out(self.strip(node)) => {}
                (0, leaf) => visit(leaf),
                _ => pending.extend(self.children(node)),
            }
        }
        steps
    }

    /// Visits the leaves that may be within `reach`, the nearer ones early. Each visit gives the reach
    /// from then on. It returns the number of strips that it looked at.
    pub(crate) fn search_near(
        &self,
        ruler: Ruler,
        mut reach: f64,
        mut visit: impl FnMut(usize) -> f64,
    ) -> usize {
        let (mut pending, mut steps) = (Vec::with_capacity(self.0.len() + 1), 0);
        pending.push((self.root(), 0.0));
        while let Some((node, distance)) = pending.pop() {
            steps += 1;
            predicates::tally();
            match node {
                _ if distance > reach => {}
                (0, leaf) => reach = visit(leaf),
                _ => {
                    let first = pending.len();
                    pending
                        .extend(self.children(node).map(|it| (it, ruler.to_strip(self.strip(it)))));
                    if let [a, b] = &mut pending[first..]
                        && a.1 < b.1
                    {
                        core::mem::swap(a, b);
                    }
                }
            }
        }
        steps
    }

    /// Whether `are_apart` holds for all pairs of different leaves whose strips meet, the lower one first.
    /// It gives up, with `false`, when it has looked at `budget` pairs.
    pub(crate) fn all_pairs(
        &self,
        mut budget: usize,
        mut are_apart: impl FnMut(usize, usize) -> bool,
    ) -> bool {
        let mut pending = Vec::new();
        for (level, strips) in self.0.iter().enumerate() {
            for first in (0..strips.len() - 1).step_by(2) {
                pending.push([(level, first), (level, first + 1)]);
                while let Some([a, b]) = pending.pop() {
                    let Some(left) = budget.checked_sub(1) else { return false };
                    budget = left;
                    match (a, b) {
                        _ if self.strip(a).misses(self.strip(b)) => {}
                        ((0, a), (0, b)) if are_apart(a, b) => {}
                        ((0, _), (0, _)) => return false,
                        _ if a.0 >= b.0 => pending.extend(self.children(a).map(|child| [child, b])),
                        _ => pending.extend(self.children(b).map(|child| [a, child])),
                    }
                }
            }
        }
        true
    }
}
