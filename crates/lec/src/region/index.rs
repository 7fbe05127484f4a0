//! The sides of a region in an R-tree, for questions about one place on its border.

use alloc::vec::Vec;

use predicates::{Crossing, Line, Point, Rect, orient};
use rstar::{AABB, RTree, RTreeObject, SelectionFunction};

use super::Region;

type Bounds = AABB<[f64; 2]>;

struct Side([Point; 2]);

impl RTreeObject for Side {
    type Envelope = Bounds;

    fn envelope(&self) -> Bounds {
        Bounds::from_corners(self.0[0].into(), self.0[1].into())
    }
}

/// Each question takes about O(log k) for each side whose box meets its point or its line.
pub(crate) struct SideIndex {
    tree: RTree<Side>,
    is_one_polygon: bool,
}

impl SideIndex {
    /// O(k log k).
    pub(crate) fn new(region: &Region) -> Self {
        Self {
            tree: RTree::bulk_load(region.sides().map(Side).collect()),
            is_one_polygon: region.parts.len() == 1,
        }
    }

    /// The sides whose boxes meet a box, which may be infinite.
    pub(crate) fn near(&self, Rect { min, max }: Rect) -> impl Iterator<Item = [Point; 2]> {
        let bounds = Bounds::from_corners(min.into(), max.into());
        self.tree.locate_in_envelope_intersecting(&bounds).map(|side| side.0)
    }

    /// The sides that pass through a point, which rounds to `rounded`.
    pub(crate) fn through(&self, point: &Crossing, rounded: Point) -> Vec<[Point; 2]> {
        // Rounding is monotone, so it never takes a point out of a box.
        let near = self.near(Rect { min: rounded, max: rounded });
        near.filter(|&side| passes_through(side, point)).collect()
    }

    /// Whether the region holds the points just past `point` along `way`. `meeting` are the sides through
    /// that point, and none leaves it that way.
    pub(crate) fn leads_inside(
        &self,
        point: &Crossing,
        meeting: &[[Point; 2]],
        way: &Line,
    ) -> bool {
        // The inside is on the left of each side.
        let is_left = |&[from, to]: &[Point; 2]| Line::through(from, to).turn_to(way).is_positive();
        match *meeting {
            [_, ..] if meeting.iter().all(is_left) => true,
            [_] if self.is_one_polygon => false,
            [[before, corner], [next, after]] | [[next, after], [before, corner]]
                if self.is_one_polygon && corner == next =>
            {
                orient(before, corner, after).is_negative() && meeting.iter().any(is_left)
            }
            _ => self.winds_round(point, way),
        }
    }

    /// The same, by the winding number there.
    fn winds_round(&self, point: &Crossing, way: &Line) -> bool {
        let count = |&Side([from, to]): &Side| {
            let side = || point.side_of(&Line::through(from, to));
            match (way.side(from).is_positive(), way.side(to).is_positive()) {
                (false, true) => i64::from(side().is_positive()),
                (true, false) => -i64::from(side().is_negative()),
                _ => 0,
            }
        };
        self.tree.locate_with_selection_function(CutBy(way)).map(count).sum::<i64>() > 0
    }
}

fn passes_through([from, to]: [Point; 2], point: &Crossing) -> bool {
    let side = Line::through(from, to);
    point.side_of(&side).is_zero()
        && !point.side_of(&side.across(from)).is_negative()
        && !point.side_of(&side.across(to)).is_positive()
}

/// Selects the boxes that have a corner on the left of a line, and one that is not.
struct CutBy<'a>(&'a Line);

impl SelectionFunction<Side> for CutBy<'_> {
    fn should_unpack_parent(&self, bounds: &Bounds) -> bool {
        let ([left, bottom], [right, top]) = (bounds.lower(), bounds.upper());
        let is_left = |x: f64, y: f64| self.0.side(Point::new(x, y)).is_positive();
        // The two corners that are farthest to either side are opposite each other.
        is_left(left, bottom) != is_left(right, top) || is_left(left, top) != is_left(right, bottom)
    }
}
