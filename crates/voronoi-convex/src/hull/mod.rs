//! The convex hull.

mod filter;

use alloc::vec::Vec;

use dcel::wrap_sorted;
use predicates::{AsPoint, InputError, Point, check_count};

use crate::ConvexPolygon;
use crate::sites::{Pick, Site, in_shares};

/// The corners of a convex hull, counter-clockwise from the leftmost (the lowest, if several are).
///
/// Points on its sides are not corners. Of equal points, the one with the lowest index is listed.
/// Collinear points have a hull of two corners, and equal points a hull of one.
/// Two hulls are equal if their corners are.
#[doc(alias = "convex hull")]
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Hull {
    corners: Vec<Site>,
    site_count: usize,
}

impl PartialEq for Hull {
    fn eq(&self, other: &Self) -> bool {
        self.corners == other.corners
    }
}

/// The convex hull. O(n log n) at worst, and O(n) if the points are sorted by x, rising or falling,
/// or are a convex ring. On most input it takes little more than one vector pass.
///
/// # Errors
///
/// [`InputError`] if there are no points or too many, or one has a NaN or an infinity.
#[doc(alias = "convex hull")]
pub fn hull<P: AsPoint>(points: &[P]) -> Result<Hull, InputError> {
    check_count(points.len())?;
    if let Some(polygon) = ConvexPolygon::detect(points) {
        let sites = polygon.strict_ring().into_iter();
        let corners = sites.map(|site| Site::of(points, site as usize)).collect();
        return Ok(Hull::of_ring(corners, points.len()));
    }
    hull_of_shares(points.len(), &|range| filter::outside_box(&points[range]))
}

fn hull_of_shares(site_count: usize, pick: Pick<'_>) -> Result<Hull, InputError> {
    let mut parts: Vec<Hull> = in_shares(site_count, pick, corners_among)?
        .into_iter()
        .map(|corners| Hull { corners, site_count })
        .collect();
    // Merging in pairs copies each corner log2(threads) times.
    while parts.len() > 1 {
        let merged =
            |pair: &[Hull]| pair.get(1).map_or_else(|| pair[0].clone(), |b| pair[0].merge(b));
        parts = parts.chunks(2).map(merged).collect();
    }
    parts.pop().ok_or(InputError::Empty)
}

fn corners_among(mut sites: Vec<Site>) -> Vec<Site> {
    filter::thin(&mut sites);
    if sites.is_sorted_by(|a, b| a.point.x >= b.point.x) {
        sites.reverse();
    } else if !sites.is_sorted_by(|a, b| a.point.x <= b.point.x) {
        sites.sort_unstable_by(|a, b| a.point.x.total_cmp(&b.point.x));
    }
    wrap_columns(&sites)
}

impl Hull {
    /// The index of each corner.
    pub fn sites(&self) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.corners.iter().map(|corner| corner.index)
    }

    /// The position of each corner.
    pub fn corners(&self) -> impl ExactSizeIterator<Item = Point> + Clone {
        self.corners.iter().map(|corner| corner.point)
    }

    /// The length of the list that the indices refer to: every site that was seen, corner or not.
    pub fn site_count(&self) -> usize {
        self.site_count
    }

    /// The hull of this one's points followed by the other's, in time linear in their corners. The
    /// other's indices go on from [`site_count`](Self::site_count). The hulls may overlap.
    ///
    /// ```
    /// use voronoi_convex::hull;
    ///
    /// let points = [[0, 0], [4, 0], [2, 1], [2, 5], [2, -3], [3, 0]];
    /// let mut so_far = hull(&points[..2])?;
    /// for chunk in points[2..].chunks(2) {
    ///     so_far = so_far.concat(&hull(chunk)?);
    /// }
    /// assert_eq!(so_far, hull(&points)?);
    /// # Ok::<(), voronoi_convex::InputError>(())
    /// ```
    #[doc(alias("append", "union"))]
    #[must_use]
    pub fn concat(&self, other: &Self) -> Self {
        self.merge(&other.clone().offset(self.site_count))
    }

    /// The same hull with `offset` added to each index, for points that were a chunk of a longer list.
    #[must_use]
    pub fn offset(mut self, offset: usize) -> Self {
        self.corners.iter_mut().for_each(|corner| corner.index += offset);
        self.site_count = self.site_count.saturating_add(offset);
        self
    }

    /// Like [`concat`](Self::concat), but every index stays as it is. It is for chunks that come out
    /// of order, each with its [`offset`](Self::offset).
    ///
    /// ```
    /// use voronoi_convex::hull;
    ///
    /// let points = [[0, 0], [4, 0], [2, 1], [2, 5], [2, -3], [3, 0]];
    /// let merged = hull(&points[3..])?.offset(3).merge(&hull(&points[..3])?);
    /// assert_eq!(merged, hull(&points)?);
    /// # Ok::<(), voronoi_convex::InputError>(())
    /// ```
    #[must_use]
    pub fn merge(&self, other: &Self) -> Self {
        let sites = merge_by_x(self.by_x().into_iter(), other.by_x().into_iter());
        Self { corners: wrap_columns(&sites), site_count: self.site_count.max(other.site_count) }
    }

    fn of_ring(mut corners: Vec<Site>, site_count: usize) -> Self {
        let leftmost =
            (0..corners.len()).min_by(|&a, &b| corners[a].point.compare_xy(corners[b].point));
        corners.rotate_left(leftmost.unwrap_or(0));
        Self { corners, site_count }
    }

    fn by_x(&self) -> Vec<Site> {
        let rising =
            self.corners.windows(2).take_while(|pair| pair[0].point.x <= pair[1].point.x).count();
        let (lower, upper) = self.corners.split_at(rising + 1);
        merge_by_x(lower.iter().copied(), upper.iter().rev().copied())
    }
}

/// The hull of sites that are sorted by x alone. Only the two ends of a column can be corners.
fn wrap_columns(sites: &[Site]) -> Vec<Site> {
    let mut ends = Vec::with_capacity(sites.len());
    for column in sites.chunk_by(|a, b| a.point.x == b.point.x) {
        let end = |sign: f64| {
            let key = |site: &Site| (sign * site.point.y, site.index);
            column
                .iter()
                .fold(column[0], |best, site| if key(site) < key(&best) { *site } else { best })
        };
        let (bottom, top) = (end(1.0), end(-1.0));
        ends.push(bottom);
        ends.extend((top.point != bottom.point).then_some(top));
    }
    wrap_sorted(&ends, |site| site.point)
}

fn merge_by_x(first: impl Iterator<Item = Site>, second: impl Iterator<Item = Site>) -> Vec<Site> {
    let mut second = second.peekable();
    let mut merged = Vec::new();
    for site in first {
        merged.extend(core::iter::from_fn(|| second.next_if(|other| other.point.x < site.point.x)));
        merged.push(site);
    }
    merged.extend(second);
    merged
}

#[cfg(feature = "geo-types")]
impl From<&Hull> for geo_types::Polygon {
    fn from(hull: &Hull) -> Self {
        Self::new(hull.corners().collect(), Vec::new())
    }
}
