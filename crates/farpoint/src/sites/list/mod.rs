//! The sites of a question, on the surface that is chosen for them.

mod attributes;
mod numbers;

use std::borrow::Cow;
use std::fmt::Display;

use farpoint_io::{Crs, Error, Layer, Result, Xy};
use predicates::{AsPoint, AsSegment, Point, Rect, Segment};
use segment_hull::Metric;
use voronoi_globe::Ellipsoid;

use super::explode::Coordinates;
use super::input::{Given, Input};
use super::long_sides::long_side_doubt;
use crate::options::{Options, Shapes};
use crate::surface::{Earth, Local, Plane, Projection, Surface};
use crate::text::{counted, metres, pair, rounded};

const _: () = assert!(farpoint_io::MAX_FEATURES == predicates::MAX_SITES);

/// The sites that an answer is about. They are numbered from 0 in the order of the input, where a line
/// or a polygon gives one for each of its [`Shapes`].
///
/// Where no feature gives more than one site, each has the number of its feature. So one that has no
/// geometry, or was skipped or [dropped](Layer::retain), does not renumber those after it.
// Inside the crate a *site* is an index into the coordinates, and the caller sees its *number*.
#[derive(Debug)]
pub struct Sites<'a> {
    /// They are points of the surface.
    pub(crate) coordinates: Coordinates<'a>,
    /// The same as they were given, if they have been projected.
    given: Option<Coordinates<'a>>,
    pub(crate) surface: Box<dyn Surface>,
    layer: Option<&'a Layer>,
    /// The feature of each site, unless they are one for one.
    rows: Option<Vec<u32>>,
    /// Whether sites have the numbers of their features, and some of those are left out.
    has_gaps: bool,
    pub(crate) warnings: Vec<String>,
}

impl Sites<'_> {
    /// The number of sites, with any that were dropped.
    pub fn count(&self) -> usize {
        self.len() + self.thinned().map_or(0, Layer::dropped)
    }

    /// The number of the site at some place among those that are held, as a [`diagram`](crate::Voronoi::diagram) gives it.
    #[inline]
    pub fn number(&self, site: usize) -> usize {
        self.layer.filter(|_| self.has_gaps).map_or(site, |layer| layer.number(self.row_of(site)))
    }

    /// The row of the input that a site comes from, which is the way to its attributes. `None` if
    /// there is no such site, or it was dropped. O(log n).
    pub fn row(&self, number: usize) -> Option<usize> {
        self.find(number).map(|site| self.row_of(site))
    }

    /// The [name](Layer::names) of that row, unless it is empty. O(log n).
    pub fn name(&self, number: usize) -> Option<Cow<'_, str>> {
        self.name_of(self.find(number)?)
    }

    /// A point of the plane of any [projection](Self::projection), in the coordinates of the input.
    pub fn place(&self, point: Point) -> Xy {
        self.surface.place(point)
    }

    /// How the answer was found, if the sites are on the globe.
    pub fn projection(&self) -> Option<Projection> {
        self.surface.projection()
    }

    /// What the user should know about how the sites were read and projected.
    pub fn warnings(&self) -> Vec<String> {
        let stretched = self.projection().and_then(|projection| projection.warning());
        let read = self.layer.iter().flat_map(|layer| layer.warnings());
        stretched.into_iter().chain(read.chain(&self.warnings).cloned()).collect()
    }
}

impl<'a> Sites<'a> {
    /// Takes in the input of a question for which lines are `usual`ly these shapes. This is the one
    /// place where the plane or the Earth is chosen.
    pub(crate) fn new(input: Input<'a>, options: &Options, usual: Shapes) -> Result<Self> {
        let layer = input.layer();
        let (coordinates, rows) = match input.0 {
            Given::Bare(coordinates) => coordinates.split(options.shapes),
            Given::Layer(layer) => Coordinates::of(layer.geometries(), options.shapes, usual),
        };
        if coordinates.len() == 0 {
            return Err(error(layer, NO_POINTS));
        }
        let are_single = rows.as_ref().is_none_or(|rows| rows.is_sorted_by(|a, b| a < b));
        let has_gaps = are_single
            && layer.is_some_and(|it| it.len() + it.dropped() + it.skipped() > coordinates.len());
        let surface =
            surface_of(coordinates.flat(), layer.map_or(Crs::PLANAR, |layer| layer.crs().clone()));
        let surface = surface.map_err(|why| error(layer, why))?;
        Ok(Self { coordinates, given: None, surface, layer, rows, has_gaps, warnings: Vec::new() })
    }

    /// The same for bare vertices, such as those of one feature.
    pub(crate) fn of_vertices(vertices: &'a [Xy], crs: Crs) -> Result<Self> {
        let bare = Self::new(vertices.into(), &Options::default(), Shapes::Vertices)?;
        Ok(Self { surface: surface_of(vertices, crs).map_err(Error::input)?, ..bare })
    }

    /// The same sites, whose surface and warnings can be changed apart from these.
    pub(crate) fn borrowed(&self) -> Sites<'_> {
        Sites {
            coordinates: self.coordinates.borrowed(),
            given: self.given.as_ref().map(Coordinates::borrowed),
            surface: self.surface.boxed(),
            layer: self.layer,
            rows: self.rows.clone(),
            has_gaps: self.has_gaps,
            warnings: self.warnings.clone(),
        }
    }

    /// Takes sites on the Earth to a local plane, about a `center` or else their middle.
    pub(crate) fn project(&mut self, center: Option<Xy>) -> Result<()> {
        if self.surface.ellipsoid().is_some() {
            let mut points = self.places().clone();
            let local = Local::project(points.flat_mut(), self.surface.crs(), center);
            self.surface = Box::new(local.map_err(|why| self.error(why))?);
            let before = std::mem::replace(&mut self.coordinates, points);
            self.given.get_or_insert(before);
        }
        Ok(())
    }

    /// The ellipsoid, if the points of the sites are on it, and not in a plane.
    pub(crate) fn earth(&self) -> Option<&Ellipsoid> {
        self.surface.ellipsoid().filter(|_| self.given.is_none())
    }

    /// The sites in the coordinates of the input.
    pub(crate) fn places(&self) -> &Coordinates<'a> {
        self.given.as_ref().unwrap_or(&self.coordinates)
    }

    /// A length along the surface, for a person.
    pub(crate) fn length_text(&self, length: f64) -> String {
        if self.surface.ellipsoid().is_some() { metres(length) } else { rounded(length) }
    }

    /// Warns if one of some sides on the globe may have been meant to cross the antimeridian.
    pub(crate) fn doubt_long_sides(&mut self, sides: impl IntoIterator<Item = [Point; 2]>) {
        self.warnings.extend(self.surface.ellipsoid().and_then(|_| long_side_doubt(sides)));
    }

    /// The same for those of the sites, before they are projected.
    pub(crate) fn doubt_own_sides(&mut self) {
        let doubt =
            self.earth().and_then(|_| long_side_doubt(self.sides().map(|side| side.ends())));
        self.warnings.extend(doubt);
    }

    pub(crate) fn layer(&self) -> Option<&'a Layer> {
        self.layer
    }

    /// An error that names the file of the sites.
    pub(crate) fn error(&self, problem: impl Display) -> Error {
        error(self.layer, problem)
    }

    /// Refuses an answer unless doubles can hold the numbers that it is about.
    pub(crate) fn expect_finite(&self, is_finite: bool) -> Result<()> {
        let problem = "the answer is beyond the range of doubles; scale the input down";
        if is_finite { Ok(()) } else { Err(self.error(problem)) }
    }

    /// The same for the corners of its shapes, which only features and pictures need.
    pub(crate) fn expect_finite_shapes(&self, is_finite: bool) -> Result<()> {
        let problem = "the outline of the answer is beyond the range of doubles; scale the input down, or use the `format` json";
        if is_finite { Ok(()) } else { Err(self.error(problem)) }
    }

    /// The number of sites that are held.
    pub(crate) fn len(&self) -> usize {
        self.coordinates.len()
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.thinned().is_none()
    }

    pub(crate) fn file(&self) -> Option<&str> {
        self.layer?.file()
    }

    /// The sites, for a question that takes only points.
    pub(crate) fn points(&self) -> Result<&[Xy]> {
        match &self.coordinates {
            Coordinates::Points(points) => Ok(points),
            Coordinates::Segments(_) => Err(self.error(NEEDS_POINTS)),
            Coordinates::Whole(_) => Err(self.error(NOT_WHOLE)),
        }
    }

    /// The same for work in constant space.
    pub(crate) fn point_set(&self) -> Result<fvd_constspace::PointSet<'_, Xy>> {
        let problem = "`constant_space` takes points, not segments; drop it, or pass `shapes` vertices to use their ends";
        let refusal = |error| if self.are_segments() { self.error(problem) } else { error };
        let points = self.points().map_err(refusal)?;
        fvd_constspace::PointSet::new(points).map_err(|error| self.error(error))
    }

    /// The sites as segments, or `None` for points in L2, which have algorithms of their own.
    pub(crate) fn segments(&self, metric: Metric) -> Result<Option<Cow<'_, [[Xy; 2]]>>> {
        if metric != Metric::L2 && self.surface.ellipsoid().is_some() {
            return Err(self.error(format_args!(
                "the globe has no axes for `metric` {metric}; project the data first, or pass `planar`"
            )));
        }
        if let Coordinates::Whole(_) = self.coordinates {
            return Err(self.error(NOT_WHOLE));
        }
        Ok((self.are_segments() || metric != Metric::L2).then(|| self.coordinates.as_segments()))
    }

    pub(crate) fn are_segments(&self) -> bool {
        matches!(self.coordinates, Coordinates::Segments(_))
    }

    pub(crate) fn are_points(&self) -> bool {
        matches!(self.coordinates, Coordinates::Points(_))
    }

    /// Every side of every site. A point is one of no length.
    pub(crate) fn sides(&self) -> Box<dyn Iterator<Item = Segment> + '_> {
        let Coordinates::Whole(whole) = &self.coordinates else {
            return Box::new((0..self.len()).map(|site| self.ends(site).to_segment()));
        };
        let paths = (0..self.len()).flat_map(|site| whole.paths(site));
        let sides = paths.flat_map(|(path, _)| path.windows(path.len().min(2)));
        Box::new(sides.map(|ends| (ends[0], ends[ends.len() - 1]).to_segment()))
    }

    /// The ends of a site, which are equal for a point. A whole feature gives one of its sides.
    #[inline]
    pub(crate) fn ends(&self, site: usize) -> [Point; 2] {
        match &self.coordinates {
            Coordinates::Points(points) => [points[site].to_point(); 2],
            Coordinates::Segments(segments) => segments[site].map(AsPoint::to_point),
            Coordinates::Whole(whole) => whole.middle(site).map(AsPoint::to_point),
        }
    }

    pub(crate) fn bounds(&self) -> Rect {
        let around = Rect::around(self.coordinates.flat().iter().map(|point| point.to_point()));
        around.unwrap_or(Rect { min: Point::default(), max: Point::default() })
    }

    /// A point of the surface in the coordinates of the input, for a person.
    pub(crate) fn place_text(&self, point: Point) -> String {
        pair(self.place(point))
    }

    /// Such as "12 points".
    pub(crate) fn counted(&self) -> String {
        let noun = match self.coordinates {
            Coordinates::Points(_) => "point",
            Coordinates::Segments(_) => "segment",
            Coordinates::Whole(_) => "feature",
        };
        counted(self.count(), noun)
    }
}

pub(super) const NO_POINTS: &str = "there are no points; give at least one, as in the line 1.5,2";

pub(super) const NEEDS_POINTS: &str = "this needs points, not segments; pick two `columns`, or pass `shapes` vertices to use their ends";

const NOT_WHOLE: &str =
    "`shapes` whole is for the nearest diagram and for lec; pass `shapes` vertices or segments";

fn surface_of(places: &[Xy], crs: Crs) -> Result<Box<dyn Surface>, String> {
    Ok(if crs.is_geographic() { Box::new(Earth::new(places, crs)?) } else { Box::new(Plane(crs)) })
}

fn error(layer: Option<&Layer>, problem: impl Display) -> Error {
    layer.map_or_else(|| Error::input(&problem), |layer| layer.error(&problem))
}
