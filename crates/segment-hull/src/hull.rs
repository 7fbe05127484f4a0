//! The farthest hull, in any metric.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use predicates::{AsSegment, Point, Sign, threads};

use crate::error::MAX_SEGMENTS;
use crate::filter::Site;
use crate::piece::{self, Form, Piece};
use crate::solve::Solver;
use crate::{Direction, Error, GaussianMap, Metric, Options, filter, quadrants};

/// The closed polygon, which may cross itself, whose edges and vertices give the faces of the
/// farthest Voronoi diagram in their order at infinity. For points it is their convex hull.
/// Papadopoulou and Dey define it in section 2.1, and Theorem 1 gives that order.
///
/// It keeps what it needs of its segments, so it outlives them.
#[derive(Clone, Debug, PartialEq)]
pub struct FarthestHull {
    metric: Metric,
    shape: Shape,
    /// The number of segments that it was built from.
    count: usize,
}

#[derive(Clone, Debug, PartialEq)]
enum Shape {
    Round(GaussianMap),
    Square(Vec<Piece>),
}

/// An edge of a [`FarthestHull`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct HullEdge {
    /// What it stands for.
    pub kind: EdgeKind,
    /// Its start and its end. In L1 and L∞ they are correctly rounded crossings, and may be equal.
    pub ends: [Point; 2],
    /// The segments at its start and at its end.
    pub sites: [usize; 2],
    /// Its place in the Gaussian map: the normal towards the side that every other segment reaches.
    pub normal: Direction,
}

/// What an edge of the hull is in the diagram.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum EdgeKind {
    /// A hull segment: all or part of a segment of the input. It has a strip of the diagram.
    Segment,
    /// A supporting segment, which joins the ends of two segments. It has a ray.
    Supporting,
    /// Part of one of the four bounding lines of L1 or L∞. It has a quadrant.
    Bounding,
}

/// The Euclidean farthest hull. O(n log n), after a filter that drops inner segments in O(n).
///
/// # Errors
///
/// [`Error::Empty`], [`Error::NotFinite`] or [`Error::TooMany`].
pub fn hull<S: AsSegment>(segments: &[S]) -> Result<FarthestHull, Error> {
    hull_with(segments, &Options::default())
}

/// Like [`hull()`], in any metric and by any construction. It is exact in all of them.
///
/// # Errors
///
/// Those of [`hull()`].
pub fn hull_with<S: AsSegment>(segments: &[S], options: &Options) -> Result<FarthestHull, Error> {
    // Fewer segments than this are not worth a thread.
    const SHARE: usize = 1 << 14;
    if segments.len() > MAX_SEGMENTS {
        return Err(Error::TooMany { count: segments.len() });
    }
    let share = threads::share(segments.len(), SHARE);
    let part = |(number, chunk)| {
        hull_of_share(chunk, options).map_err(|error| match error {
            Error::NotFinite { index } => Error::NotFinite { index: number * share + index },
            other => other,
        })
    };
    threads::reduce(segments.chunks(share).enumerate(), part, |a, b| a?.merge(&b?))
        .unwrap_or(Err(Error::Empty))
}

fn hull_of_share<S: AsSegment>(segments: &[S], options: &Options) -> Result<FarthestHull, Error> {
    let (sites, metric) = (filter::candidates(segments, options.filter)?, options.metric);
    let shape = if metric.is_square() {
        Shape::Square(quadrants::build(&sites, metric))
    } else {
        Shape::Round(GaussianMap::build(&sites, options.construction))
    };
    Ok(FarthestHull { metric, shape, count: segments.len() })
}

impl FarthestHull {
    /// The metric that it was built for.
    pub fn metric(&self) -> Metric {
        self.metric
    }

    /// The Gaussian map. In L1 and L∞ there is none beyond the normals of the [`edges`](Self::edges),
    /// since there a face belongs to an edge, never to a vertex.
    pub fn gaussian_map(&self) -> Option<&GaussianMap> {
        match &self.shape {
            Shape::Round(map) => Some(map),
            Shape::Square(_) => None,
        }
    }

    /// The owner of each face of the diagram, counter-clockwise. A segment may come many times. O(h).
    pub fn sites(&self) -> Vec<usize> {
        piece::faces(&self.pieces()).1.into_iter().map(|site| site as usize).collect()
    }

    /// The edges, by their normals, counter-clockwise. Each starts where the one before ends. O(h).
    ///
    /// A Euclidean hull that is a single point has none.
    pub fn edges(&self) -> Vec<HullEdge> {
        match &self.shape {
            Shape::Round(map) => {
                let apart = map.neighbors().filter(|(before, arc)| before.vertex() != arc.vertex());
                let edges = apart.map(|(before, arc)| HullEdge {
                    kind: if arc.follows_segment(before) {
                        EdgeKind::Segment
                    } else {
                        EdgeKind::Supporting
                    },
                    ends: [before.vertex(), arc.vertex()],
                    sites: [before.site(), arc.site()],
                    normal: arc.start(),
                });
                edges.collect()
            }
            Shape::Square(lines) => {
                let (solver, count) = (Solver::new(lines, self.metric), lines.len() as u32);
                let corner = |line: u32| solver.corner_of_lines([line, (line + 1) % count], 0.0);
                let mut from = corner(count - 1);
                let edges = (0..).zip(lines).map(|(index, line)| {
                    let (to, is_axis) = (corner(index), matches!(line.form, Form::Axis { .. }));
                    HullEdge {
                        kind: if is_axis { EdgeKind::Bounding } else { EdgeKind::Segment },
                        ends: [core::mem::replace(&mut from, to), to],
                        sites: [line.site as usize; 2],
                        normal: line.normal,
                    }
                });
                edges.collect()
            }
        }
    }

    /// The segment that is the farthest from far away in a direction, or just counter-clockwise of it
    /// if that makes a difference. O(log h).
    ///
    /// Outside L1, L2 and L∞ the direction is first turned into a normal of the disk, which rounds.
    pub fn farthest_in(&self, direction: Direction) -> usize {
        match &self.shape {
            Shape::Round(map) if self.metric == Metric::L2 => map.arc_at(direction).site(),
            Shape::Round(map) => {
                map.arc_at(Direction::of(self.metric.dual().support(direction.unit()))).site()
            }
            Shape::Square(lines) => {
                let turn =
                    |quadrant| Direction::of(self.metric.corner(quadrant)).turn_to(direction);
                let holds = |&axis: &u8| turn(axis + 3) >= Sign::Zero && turn(axis) < Sign::Zero;
                let axis = (0..4).find(holds).unwrap_or(0);
                let is_before = |line: &Piece| matches!(line.form, Form::Axis { quadrant } | Form::Slant { quadrant } if quadrant < axis);
                lines[lines.partition_point(is_before)].site as usize
            }
        }
    }

    /// The hull of this one's segments followed by the other's, which are numbered on from there.
    /// O(h) for the h arcs of both, so chunks can be done apart, on any number of threads (Lemma 6).
    ///
    /// # Errors
    ///
    /// [`Error::MixedMetrics`], or [`Error::TooMany`] if an index would pass `u32::MAX`.
    #[doc(alias("concat", "append", "union"))]
    pub fn merge(&self, other: &Self) -> Result<Self, Error> {
        let count = self.count.saturating_add(other.count);
        u32::try_from(count).map_err(|_| Error::TooMany { count })?;
        let (offset, metric) = (self.count as u32, self.metric);
        let shape = match (&self.shape, &other.shape) {
            _ if metric != other.metric => return Err(Error::MixedMetrics),
            (Shape::Round(a), Shape::Round(b)) => Shape::Round(a.merge(b, offset)),
            _ => Shape::Square(quadrants::merge(&self.pieces(), &other.pieces(), offset, metric)),
        };
        Ok(Self { metric, shape, count })
    }

    /// Adds a segment, and returns its index. After an error the hull is as it was.
    ///
    /// It takes O(log h + k) predicates, where k arcs are changed or walked. The walk leaps over
    /// what it can, so among short segments k is little more than the arcs that change; among long
    /// ones that cross, it can be h. In L1 and L∞, k is the number of edges that go.
    ///
    /// The hull is one array, as [`GaussianMap::arcs`] shows it. So a segment that changes the hull
    /// also moves up to h entries in memory. For many segments at once, use [`merge`](Self::merge).
    ///
    /// # Errors
    ///
    /// [`Error::NotFinite`], or [`Error::TooMany`] if its index would pass `u32::MAX`.
    pub fn insert(&mut self, segment: impl AsSegment) -> Result<usize, Error> {
        let (index, segment) = (self.count, segment.to_segment());
        if !segment.is_finite() {
            return Err(Error::NotFinite { index });
        }
        let count = index.saturating_add(1);
        u32::try_from(count).map_err(|_| Error::TooMany { count })?;
        let site = Site { segment, index: index as u32 };
        match &mut self.shape {
            Shape::Round(map) => map.insert(site),
            Shape::Square(lines) => quadrants::insert(lines, site, self.metric),
        }
        self.count = count;
        Ok(index)
    }

    pub(crate) fn pieces(&self) -> Cow<'_, [Piece]> {
        match &self.shape {
            Shape::Round(map) => piece::ring(map).into(),
            Shape::Square(lines) => lines.into(),
        }
    }
}
