//! Triangles as a plain list that knows their neighbours, which is how other programs take them.

use alloc::vec;
use alloc::vec::Vec;

use predicates::{AsPoint, Point, orient};

use crate::topology::NONE;

/// Counter-clockwise triangles, each with the neighbour opposite each corner.
///
/// ```
/// let points = [[0.0, 0.0], [4.0, 0.0], [2.0, 1.0], [2.0, -1.0]];
/// let mesh = dcel::TriangleMesh::new(vec![[0, 3, 2], [1, 2, 3]]);
/// assert_eq!(mesh.neighbors(0), [Some(1), None, None]);
/// assert_eq!(mesh.locate(&points, &[[3.0, 0.0], [3.0, 1.0]]), [Some(1), None]);
/// ```
#[doc(alias("simplices", "TIN", "adjacency"))]
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TriangleMesh {
    triangles: Vec<[u32; 3]>,
    neighbors: Vec<[u32; 3]>,
}

impl TriangleMesh {
    /// Joins triangles along the sides that they share. O(n log d), where at most d meet at a site.
    pub fn new(triangles: Vec<[u32; 3]>) -> Self {
        let corners = triangles.as_flattened();
        // The ends of the side opposite a corner, the lower first.
        let side = |corner: usize| {
            let [a, b] = [1, 2].map(|step| triangles[corner / 3][(corner + step) % 3]);
            (a.min(b) as usize, a.max(b))
        };
        // A counting sort by the lower end leaves only a few sides to compare with each other.
        let mut ends = vec![0_u32; corners.iter().max().map_or(0, |&last| last as usize + 2)];
        (0..corners.len()).for_each(|corner| ends[side(corner).0 + 1] += 1);
        (1..ends.len()).for_each(|site| ends[site] += ends[site - 1]);
        let mut sides = vec![(0_u32, 0_u32); corners.len()];
        for corner in 0..corners.len() {
            let (low, high) = side(corner);
            sides[ends[low] as usize] = (high, corner as u32);
            ends[low] += 1;
        }
        let (mut neighbors, mut start) = (vec![[NONE; 3]; triangles.len()], 0);
        for end in ends {
            let own = &mut sides[core::mem::replace(&mut start, end as usize)..end as usize];
            own.sort_unstable();
            for pair in own.windows(2).filter(|pair| pair[0].0 == pair[1].0) {
                for (corner, other) in [(pair[0].1, pair[1].1), (pair[1].1, pair[0].1)] {
                    neighbors.as_flattened_mut()[corner as usize] = other / 3;
                }
            }
        }
        Self { triangles, neighbors }
    }

    /// The sites of each triangle.
    pub fn triangles(&self) -> &[[u32; 3]] {
        &self.triangles
    }

    /// The triangle opposite each corner of one, or `None` on the border.
    #[inline]
    pub fn neighbors(&self, triangle: usize) -> [Option<usize>; 3] {
        self.neighbors[triangle].map(|other| (other != NONE).then_some(other as usize))
    }

    /// For each query, a triangle that holds it, border included, or `None` if none does. It is exact.
    ///
    /// The triangles must be a nearest or a farthest Delaunay triangulation of `points`. It walks from each
    /// query to one close by, which for m queries among evenly spread sites takes about √(n m) + m log m steps.
    #[doc(alias("find_simplex", "point location"))]
    pub fn locate<P: AsPoint, Q: AsPoint>(
        &self,
        points: &[P],
        queries: &[Q],
    ) -> Vec<Option<usize>> {
        let mut found = vec![None; queries.len()];
        let all = queries.iter().map(|query| query.to_point()).zip(0..);
        let mut tour: Vec<(Point, usize)> = all.filter(|(query, _)| query.is_finite()).collect();
        tour.sort_unstable_by(|a, b| a.0.compare_xy(b.0).then(a.1.cmp(&b.1)));
        let (length, mut last) = (tour.len().isqrt().max(1), 0);
        for (strip, queries) in tour.chunks_mut(length).enumerate() {
            let way: f64 = if strip % 2 == 0 { 1.0 } else { -1.0 };
            queries.sort_unstable_by(|a, b| {
                (way * a.0.y).total_cmp(&(way * b.0.y)).then(a.1.cmp(&b.1))
            });
            for &(query, place) in &*queries {
                found[place] = self.walk(points, query, &mut last).then_some(last);
            }
        }
        found
    }

    /// Crosses any side that has `query` beyond it, and says whether a triangle was reached that holds it.
    /// In a Delaunay triangulation that never comes to a triangle twice.
    fn walk<P: AsPoint>(&self, points: &[P], query: Point, triangle: &mut usize) -> bool {
        for _ in 0..self.triangles.len() {
            let corners = self.triangles[*triangle].map(|site| points[site as usize].to_point());
            let is_beyond = |&corner: &usize| {
                orient(corners[(corner + 1) % 3], corners[(corner + 2) % 3], query).is_negative()
            };
            let Some(corner) = (0..3).find(is_beyond) else { return true };
            let Some(next) = self.neighbors(*triangle)[corner] else { return false };
            *triangle = next;
        }
        false
    }
}
