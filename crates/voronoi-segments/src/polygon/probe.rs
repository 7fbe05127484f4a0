//! Questions about single points, answered from the tree of a polygon's sides.

use predicates::{AsPoint, Point, Segment, orient};

use super::{Leaf, Polygon};

/// Asks a [`Polygon`] about points, and counts the sides and boxes that it looks at, so that a search can
/// keep to a budget. A distance costs as a query of a [`Locator`](crate::Locator) does.
#[derive(Clone, Debug)]
pub struct Probe<'a> {
    polygon: &'a Polygon,
    steps: usize,
}

impl<'a> Probe<'a> {
    pub(super) fn new(polygon: &'a Polygon) -> Self {
        Self { polygon, steps: 0 }
    }

    /// The steps so far.
    pub fn steps(&self) -> usize {
        self.steps
    }

    /// The sides of a leaf, each with the corner at its start.
    #[inline(always)]
    fn open(&mut self, leaf: usize) -> impl Iterator<Item = (u32, [Point; 2])> + use<'a> {
        let Leaf { first, last, .. } = self.polygon.leaves[leaf];
        self.steps += (last - first) as usize;
        (first..).zip(self.polygon.outline.between(first, last).windows(2).map(|it| [it[0], it[1]]))
    }

    /// As [`Polygon::contains`].
    pub fn contains(&mut self, point: impl AsPoint) -> bool {
        self.is_odd(point.to_point(), None)
    }

    /// Whether the ray to the right crosses an odd number of sides, other than those of one ring.
    pub(super) fn is_odd(&mut self, from: Point, skipped: Option<u32>) -> bool {
        let (polygon, mut is_odd) = (self.polygon, false);
        let cross = |leaf: usize| {
            for (_, [start, end]) in
                self.open(leaf).filter(|_| Some(polygon.leaves[leaf].ring) != skipped)
            {
                is_odd ^= (start.y > from.y) != (end.y > from.y)
                    && orient(start, end, from).is_positive() == (end.y > start.y);
            }
        };
        self.steps += polygon.tree.search(|strip| strip.misses_ray(from), cross);
        is_odd
    }

    /// The least and the greatest that the distance from a point to the border can be. They are some 1e-14
    /// of the polygon's size apart.
    pub fn distance_bounds(&mut self, point: impl AsPoint) -> [f64; 2] {
        let tree = &self.polygon.tree;
        let (ruler, mut bounds) = (tree.ruler(point.to_point()), [f64::INFINITY; 2]);
        self.steps += tree.search_near(ruler, f64::INFINITY, |leaf| {
            for [least, most] in self.open(leaf).map(|(_, ends)| ruler.to_segment(ends, 0.0)) {
                bounds = [bounds[0].min(least), bounds[1].min(most)];
            }
            bounds[1]
        });
        [(bounds[0] / ruler.scale).next_down().max(0.0), (bounds[1] / ruler.scale).next_up()]
    }

    /// Visits each side that is within `reach` of a point, with its number, and maybe some that are
    /// beyond by a rounding.
    pub fn sides_near(
        &mut self,
        point: impl AsPoint,
        reach: f64,
        visit: &mut dyn FnMut(usize, Segment),
    ) {
        let Polygon { tree, outline, .. } = self.polygon;
        let ruler = tree.ruler(point.to_point());
        let reach = (reach * ruler.scale).next_up();
        self.steps += tree.search_near(ruler, reach, |leaf| {
            let near = self.open(leaf).filter(|&(_, ends)| ruler.to_segment(ends, 0.0)[0] <= reach);
            near.map(|(corner, _)| outline.side(corner))
                .for_each(|(number, side)| visit(number, side));
            reach
        });
    }
}
