//! The question, and its answer.

use std::fmt;

use farpoint_io::{Features, Result, Xy};
use predicates::{Point, Rect};
use segment_hull::{FarthestHull, Metric};
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::convex::Convex;
use super::farthest::Farthest;
use super::gaussian_map;
use crate::answer::{Answer, end_object, write_summary};
use crate::options::{Options, Shapes, common_setters, setters};
use crate::picture::Picture;
use crate::sites::{Duplicates, Input, Sites};
use crate::view::{Contents, ROUGH, View};

/// The convex hull of points, or the farthest hull of segments. O(n log n).
///
/// On the globe the sides of a convex hull are geodesics. That of points which fit in no hemisphere is the
/// whole Earth, and has no corners.
///
/// ```
/// let hull = farpoint::hull(&[[0, 0], [4, 0], [1, 1], [0, 3]])?;
/// assert_eq!((hull.owners(), hull.corners()[1]), (vec![0, 1, 3], [4.0, 0.0]));
/// # Ok::<(), farpoint::Error>(())
/// ```
///
/// # Errors
///
/// If there are no sites, one is not finite, or segments span more than a hemisphere.
#[doc(alias("convex hull", "minimum convex polygon"))]
pub fn hull<'a>(sites: impl Into<Input<'a>>) -> Result<Hull<'a>> {
    hull_with(sites, &HullOptions::default())
}

/// Like [`hull()`], in any metric.
///
/// # Errors
///
/// Those of [`hull()`] and of [`Options::check`]; if the metric is not L2 on the globe; or if a corner
/// is beyond the range of doubles.
pub fn hull_with<'a>(sites: impl Into<Input<'a>>, options: &HullOptions) -> Result<Hull<'a>> {
    Hull::new(sites.into(), options)
}

/// Which hull to build.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct HullOptions {
    /// How distance is measured. In any but L2, points have a farthest hull as segments do.
    pub metric: Metric,
    /// What all questions take.
    pub common: Options,
}

impl HullOptions {
    setters! {
        with_metric(metric: Metric);
        with_common(common: Options);
    }
    common_setters!();
}

/// A hull. A convex one is one polygon, with a table of its corners. A farthest hull may cross itself,
/// so its features and its table are its edges.
#[derive(Debug)]
pub struct Hull<'a> {
    sites: Sites<'a>,
    options: Options,
    outline: Outline,
}

#[derive(Debug)]
enum Outline {
    Convex(Convex),
    Farthest(Farthest),
}

impl<'a> Hull<'a> {
    fn new(input: Input<'a>, HullOptions { metric, common }: &HullOptions) -> Result<Self> {
        common.check()?;
        let mut sites = Sites::new(input, common, Shapes::Segments)?;
        if sites.are_segments() {
            sites.project(None)?;
        }
        let outline = match sites.segments(*metric)? {
            None => Outline::Convex(Convex::new(&sites)?),
            Some(segments) => {
                let hull = segment_hull::hull_with(&segments, &common.for_segments(*metric));
                let hull = Farthest::new(hull.map_err(|why| sites.error(why))?);
                sites.expect_finite(hull.edges.iter().all(|edge| edge.ends[0].is_finite()))?;
                Outline::Farthest(hull)
            }
        };
        Ok(Self { sites, options: common.clone(), outline })
    }

    /// The numbers of the sites that have a face of the farthest diagram, counter-clockwise. For a
    /// convex hull they are those of its corners.
    pub fn owners(&self) -> Vec<usize> {
        self.sites.numbers(self.held_owners())
    }

    /// The corners in order, not closed.
    pub fn corners(&self) -> Vec<Xy> {
        self.points().into_iter().map(|corner| self.sites.place(corner)).collect()
    }

    /// The edges and the Gaussian map of a farthest hull, in the plane. `None` for a convex hull.
    pub fn farthest(&self) -> Option<&FarthestHull> {
        match &self.outline {
            Outline::Convex(_) => None,
            Outline::Farthest(farthest) => Some(&farthest.hull),
        }
    }

    fn held_owners(&self) -> Vec<usize> {
        match &self.outline {
            Outline::Convex(hull) => hull.sites.clone(),
            Outline::Farthest(hull) => hull.owners.clone(),
        }
    }

    fn points(&self) -> Vec<Point> {
        match &self.outline {
            Outline::Convex(hull) => hull.corners.clone(),
            Outline::Farthest(hull) => hull.corners(),
        }
    }

    fn view(&self) -> View<'_> {
        let extent = match &self.outline {
            Outline::Convex(hull) => {
                Contents { rings: &hull.rings(&self.sites, ROUGH), ..Contents::SITES }
                    .extent(&self.sites)
            }
            Outline::Farthest(hull) => gaussian_map::extent(
                hull.corners().into_iter().fold(self.sites.bounds(), Rect::including),
            ),
        };
        View::new(&self.sites, &self.options, extent)
    }
}

impl Answer for Hull<'_> {
    fn sites(&self) -> &Sites<'_> {
        &self.sites
    }

    fn stream(&self) -> Result<Features<'_>> {
        Ok(match &self.outline {
            Outline::Convex(hull) => hull.polygon(self.view()),
            Outline::Farthest(hull) => hull.features(self.view()),
        })
    }

    fn table(&self) -> Result<Features<'_>> {
        Ok(match &self.outline {
            Outline::Convex(hull) => hull.table(&self.sites),
            Outline::Farthest(hull) => hull.table(&self.sites),
        })
    }

    fn picture(&self) -> Result<Picture> {
        Ok(match &self.outline {
            Outline::Convex(hull) => hull.draw(self.view()),
            Outline::Farthest(hull) => gaussian_map::draw(hull, self.view()),
        })
    }
}

impl fmt::Display for Hull<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = match &self.outline {
            Outline::Convex(hull) => hull.summary(&self.sites),
            Outline::Farthest(hull) => hull.summary(&self.sites),
        };
        lines.extend(Duplicates::of(&self.sites, &self.held_owners()).line());
        write_summary(formatter, &self.sites, lines)
    }
}

impl Serialize for Hull<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let (owners, mut object) = (self.held_owners(), serializer.serialize_map(None)?);
        object.serialize_entry("sites", &self.sites.numbers(owners.iter().copied()))?;
        if let Outline::Convex(_) = self.outline {
            object.serialize_entry("corners", &self.corners())?;
        }
        if let Some(names) = self.sites.names(owners.iter().copied()) {
            object.serialize_entry("names", &names)?;
        }
        if let Outline::Farthest(hull) = &self.outline {
            object.serialize_entry("metric", &hull.hull.metric().to_string())?;
            object.serialize_entry("corners", &self.corners())?;
            hull.serialize_edges_and_map(&self.sites, &mut object)?;
        }
        object.serialize_entry("duplicates", &Duplicates::of(&self.sites, &owners))?;
        end_object(object, &self.sites)
    }
}
