//! The input: points, lines and solid polygons, each of which belongs to a site.

use alloc::vec::Vec;

use predicates::{AsPoint, AsSegment, Point, Segment};

/// Stands for no site, no ring, no piece or no face.
pub(crate) const NONE: u32 = u32::MAX;

/// The owner of the inside of a polygon whose sides are sites of their own.
pub(crate) const INSIDE: u32 = NONE - 1;

/// The most ends, crossings and pieces that a diagram can have in all, since handles are 32 bits wide.
pub(crate) const MOST_ELEMENTS: usize = 170_000_000;

/// The sites of a diagram, each made of any points, lines and polygons. They may touch, cross and overlap.
///
/// A site is a number of the caller's choosing. Ground that is equally near several goes to the lowest.
///
/// ```
/// use voronoi_segments::{Diagram, Options, Shapes};
///
/// let mut town = Shapes::default();
/// town.add_polygon(0, [&[[0, 0], [4, 0], [4, 4], [0, 4]][..]]);
/// town.add_line(1, &[[8, -5], [8, 2], [12, 9]]);
/// town.add_point(2, [3, 9]);
/// let diagram = town.diagram(&Options::default())?;
/// let nearest = diagram.locator();
/// assert_eq!([[2, 2], [7, 0], [3, 7]].map(|place| nearest.site(place)), [Some(0), Some(1), Some(2)]);
/// # Ok::<(), voronoi_segments::ShapeError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Shapes {
    pub(crate) members: Vec<Member>,
    pub(crate) rings: Vec<Ring>,
    /// The site of each polygon, or `None` for one of the bounds.
    pub(crate) parts: Vec<Option<u32>>,
    /// The site that has all that is outside the bounds.
    pub(crate) outside: Option<u32>,
    /// The first site whose number is too high.
    too_high: Option<usize>,
}

/// A segment of some site. A point is one of no length.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Member {
    pub(crate) segment: Segment,
    pub(crate) site: u32,
    /// The ring that it is a side of, if any.
    pub(crate) ring: u32,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Ring {
    pub(crate) part: u32,
    pub(crate) is_hole: bool,
}

/// Why some shapes have no diagram.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ShapeError {
    /// There is no point, line or polygon.
    #[error("there are no sites")]
    Empty,
    /// A coordinate is NaN or infinite.
    #[error("site {site} has a NaN or infinite coordinate")]
    NotFinite {
        /// The first such site.
        site: usize,
    },
    /// There are too many segments, or they cross too often, or the number of a site is too high.
    #[error(
        "{count} sites, ends, crossings and pieces are more than the limit of {MOST_ELEMENTS}; split them"
    )]
    TooMany {
        /// How many were counted.
        count: usize,
    },
}

impl Shapes {
    /// Segments, each of which is the site with its index.
    pub fn of_segments<S: AsSegment>(segments: &[S]) -> Self {
        let mut shapes = Self::default();
        shapes.members.reserve_exact(segments.len());
        for (site, segment) in segments.iter().enumerate() {
            shapes.add_segment(site, *segment);
        }
        shapes
    }

    /// Adds a point to a site.
    pub fn add_point(&mut self, site: usize, point: impl AsPoint) {
        self.add_segment(site, point.to_point());
    }

    /// Adds a segment to a site. It may have no length.
    pub fn add_segment(&mut self, site: usize, segment: impl AsSegment) {
        self.add_member(site, segment.to_segment(), NONE);
    }

    /// Adds the line through some points to a site.
    pub fn add_line<P: AsPoint>(&mut self, site: usize, path: &[P]) {
        match *path {
            [only] => self.add_point(site, only),
            _ => path.windows(2).for_each(|ends| self.add_segment(site, (ends[0], ends[1]))),
        }
    }

    /// Adds a solid polygon to a site: its outer ring, then its holes.
    ///
    /// Rings may run either way, and their closing point may be repeated or missing. One that crosses
    /// itself holds all the ground that it winds round.
    pub fn add_polygon<'a, P: AsPoint + 'a>(
        &mut self,
        site: usize,
        rings: impl IntoIterator<Item = &'a [P]>,
    ) {
        self.add_rings(site, rings);
        self.parts.push(Some(site as u32));
    }

    /// Adds a polygon to the bounds, which are the union of all such. Everything outside them is solid,
    /// and belongs to the `site` that was given first. Where they adjoin or overlap, there is no border.
    pub fn add_bounds<'a, P: AsPoint + 'a>(
        &mut self,
        site: usize,
        rings: impl IntoIterator<Item = &'a [P]>,
    ) {
        let first = self.outside.map_or(site, |first| first as usize);
        self.add_rings(first, rings);
        self.parts.push(None);
        self.outside = Some(first as u32);
    }

    /// One more than the highest site. O(n).
    pub fn site_count(&self) -> usize {
        self.members.iter().map(|member| member.site as usize + 1).max().unwrap_or(0)
    }

    /// The ends of all the segments, with each point twice.
    pub fn points(&self) -> impl Iterator<Item = Point> + Clone {
        self.members.iter().flat_map(|member| member.segment.ends())
    }

    fn add_rings<'a, P: AsPoint + 'a>(
        &mut self,
        site: usize,
        rings: impl IntoIterator<Item = &'a [P]>,
    ) {
        for (place, corners) in rings.into_iter().enumerate() {
            let ring = self.rings.len() as u32;
            self.rings.push(Ring { part: self.parts.len() as u32, is_hole: place > 0 });
            let corners = without_closing(corners);
            for (from, to) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                self.add_member(site, (*from, *to).to_segment(), ring);
            }
        }
    }

    pub(crate) fn add_member(&mut self, site: usize, segment: Segment, ring: u32) {
        if site >= MOST_ELEMENTS {
            self.too_high.get_or_insert(site);
        }
        self.members.push(Member { segment, site: site as u32, ring });
    }

    pub(crate) fn check(&self) -> Result<(), ShapeError> {
        let count = self.too_high.unwrap_or(self.members.len());
        match self.members.iter().find(|member| !member.segment.is_finite()) {
            _ if count == 0 => Err(ShapeError::Empty),
            _ if count >= MOST_ELEMENTS => Err(ShapeError::TooMany { count }),
            Some(member) => Err(ShapeError::NotFinite { site: member.site as usize }),
            None => Ok(()),
        }
    }
}

/// The corners of a ring, with the first not repeated at the end.
pub(crate) fn without_closing<P: AsPoint>(ring: &[P]) -> &[P] {
    match ring {
        [first, .., last] if first.to_point() == last.to_point() => &ring[..ring.len() - 1],
        _ => ring,
    }
}

#[cfg(feature = "geo-types")]
impl Shapes {
    /// Adds any geometry to a site. Its polygons are solid.
    pub fn add_geometry(&mut self, site: usize, geometry: &geo_types::Geometry) {
        use geo_types::Geometry;

        let mut pending = alloc::vec![geometry];
        while let Some(geometry) = pending.pop() {
            let mut add_solid = |polygon| self.add_polygon(site, rings_of(polygon));
            match geometry {
                Geometry::Polygon(polygon) => add_solid(polygon),
                Geometry::MultiPolygon(polygons) => polygons.iter().for_each(add_solid),
                Geometry::Rect(rect) => add_solid(&rect.to_polygon()),
                Geometry::Triangle(triangle) => add_solid(&triangle.to_polygon()),
                Geometry::Point(point) => self.add_point(site, *point),
                Geometry::MultiPoint(all) => all.iter().for_each(|&one| self.add_point(site, one)),
                Geometry::Line(line) => self.add_segment(site, *line),
                Geometry::LineString(line) => self.add_line(site, &line.0),
                Geometry::MultiLineString(all) => {
                    all.iter().for_each(|line| self.add_line(site, &line.0));
                }
                Geometry::GeometryCollection(all) => pending.extend(all),
            }
        }
    }
}

#[cfg(feature = "geo-types")]
pub(crate) fn rings_of(polygon: &geo_types::Polygon) -> impl Iterator<Item = &[geo_types::Coord]> {
    [polygon.exterior()].into_iter().chain(polygon.interiors()).map(|ring| &ring.0[..])
}
