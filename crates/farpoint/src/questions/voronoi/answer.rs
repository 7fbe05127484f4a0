//! The question, and its answer.

use std::collections::BTreeSet;
use std::{fmt, io};

use dcel::{Diagram, FaceId, FlatCells, Kind, PointLocator};
use farpoint_io::geo_types::{Line, MultiPolygon, Polygon};
use farpoint_io::{Feature, Features, Geometry, Result, Rings, Value, Xy};
use predicates::{AsPoint, Rect, compare_distance};
use serde::{Serialize, Serializer};

use super::build::{Built, Disk};
use super::cells::{CellOptions, Cutter};
use super::graph::Graph;
use super::kind::{edge_table, headline};
use super::list::CellList;
use super::options::VoronoiOptions;
use super::within::Within;
use super::{json, picture};
use crate::answer::{
    Answer, Row, Shape, features, ring_features, site_features, write_object, write_summary,
};
use crate::options::{Options, Shapes};
use crate::picture::Picture;
use crate::sites::{Duplicates, Ground, Input, Sites};
use crate::text::{counted, in_metric, pair};

/// The Voronoi diagram: where each site is the nearest. Expected O(n log n).
///
/// The sites may be points, segments, or [whole](Shapes::Whole) features. Those may touch, cross and
/// overlap, which adds O(log n) for each crossing.
///
/// ```
/// let diagram = farpoint::voronoi(&[[0.0, 0.0], [4.0, 0.0], [0.0, 3.0]])?;
/// assert_eq!(diagram.polygons()?.len(), 3);
/// assert_eq!(diagram.locator().site([3.0, 1.0]), Some(1));
/// # Ok::<(), farpoint::Error>(())
/// ```
///
/// # Errors
///
/// If there are no sites, or one is not finite. On the globe, lines and higher orders are found in a local
/// [projection](crate::Projection), and must fit in a hemisphere.
#[doc(alias("Thiessen polygon", "Voronoi cell", "Dirichlet tessellation", "catchment"))]
pub fn voronoi<'a>(sites: impl Into<Input<'a>>) -> Result<Voronoi<'a>> {
    voronoi_with(sites, &VoronoiOptions::default())
}

/// Like [`voronoi()`], for the farthest diagram, a higher order, with sites deleted, or with cells that
/// are cut to a region. Cutting takes O((n + m + k) log(n + m)) for m corners and k crossings.
///
/// ```
/// use farpoint::{VoronoiOptions, voronoi_with};
///
/// let masts = [[0, 0], [4, 0], [4, 3], [0, 3], [2, 1]];
/// let pairs = voronoi_with(&masts, &VoronoiOptions::default().with_order(2).with_remove(&[4]))?;
/// assert_eq!(Vec::from_iter(pairs.locator().sites([2, 0]).unwrap()), [0, 1]);
/// # Ok::<(), farpoint::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`voronoi()`] and of [`VoronoiOptions::check`]; if the region is in another system, or its
/// border crosses itself; if a site to remove is not there; or if the
/// order is not below the number of distinct sites, or needs more memory than there is.
#[doc(alias("farthest Voronoi diagram", "order-k Voronoi diagram"))]
pub fn voronoi_with<'a>(
    sites: impl Into<Input<'a>>,
    options: &VoronoiOptions<'_>,
) -> Result<Voronoi<'a>> {
    Voronoi::new(sites.into(), options)
}

/// A Voronoi diagram of any kind. Its features are its cells, and its table is its edges.
///
/// Where each feature is one site, its methods give a site as its row in the layer, so they line up with the layer's
/// columns. A row with no geometry has no cell. Files give the [number](crate::Layer::number) of the row instead, which differs only
/// if rows were skipped or dropped.
#[derive(Debug)]
pub struct Voronoi<'a> {
    sites: Sites<'a>,
    options: Options,
    built: Built<'a>,
    removed: BTreeSet<usize>,
    within: Option<Within>,
    /// That of a farthest diagram of segments.
    disk: Option<Disk>,
}

impl<'a> Voronoi<'a> {
    pub(crate) fn new(input: Input<'a>, options: &VoronoiOptions<'_>) -> Result<Self> {
        options.check()?;
        let is_default =
            options.common.shapes.is_none() && !options.farthest && options.order.is_none();
        let reduces_polygons = is_default && input.has_lines_and_polygons()[1];
        let mut sites = Sites::new(input, &options.common, Shapes::Segments)?;
        let hint =
            "each vertex of a polygon is a site; pass `shapes` whole for a cell round each feature";
        sites.warnings.extend(reduces_polygons.then(|| hint.into()));
        let (built, removed) = Built::new(&mut sites, options)?;
        let disk = built.farthest().map(|curved| Disk::new(curved, &sites)).transpose()?;
        sites.expect_finite(disk.as_ref().is_none_or(|disk| disk.circle.radius.is_finite()))?;
        let cut =
            |region| Within::new(&built, Ground::new(region, &mut sites)?, &sites, &options.common);
        let within = options.within.map(cut).transpose()?;
        Ok(Self { sites, options: options.common.clone(), built, removed, within, disk })
    }

    /// The Voronoi cell of each site, cut to the [window](Options::clip): polygon i is that of site i.
    /// Equal sites have the same polygon, and a site with no cell in the window has an empty one. O(n).
    ///
    /// # Errors
    ///
    /// If the window has no area, or a site can have several polygons, as within a region, in a diagram
    /// of segments, or across the antimeridian. Those have [`multi_polygons`](Self::multi_polygons). A diagram of a higher order has
    /// [`features`](Answer::features).
    #[doc(alias("Voronoi cell", "Thiessen polygon", "cells", "regions"))]
    pub fn polygons(&self) -> Result<Vec<Polygon>> {
        let refusal = || {
            self.sites.error(
                "here a site can have several cells; call multi_polygons() or features() instead",
            )
        };
        if !self.sites.are_points() || self.built.farthest().is_some() || self.within.is_some() {
            return Err(refusal());
        }
        if self.sites.earth().is_none() {
            return self.by_site(Polygon::empty(), |cell, polygon| *cell = polygon);
        }
        let only = |mut cell: MultiPolygon| match cell.0.len() {
            0 | 1 => Ok(cell.0.pop().unwrap_or_else(Polygon::empty)),
            _ => Err(refusal()),
        };
        self.multi_polygons()?.into_iter().map(only).collect()
    }

    /// The same where a cell may have several polygons: in a diagram of segments, or
    /// [within](VoronoiOptions::within) a region. O(n).
    ///
    /// # Errors
    ///
    /// If the window has no area, or the diagram is of a higher order.
    pub fn multi_polygons(&self) -> Result<Vec<MultiPolygon>> {
        self.by_site(MultiPolygon::empty(), |cell, polygon| cell.0.push(polygon))
    }

    fn by_site<T: Clone>(&self, empty: T, add: fn(&mut T, Polygon)) -> Result<Vec<T>> {
        if self.built.is_of_sets() {
            return Err(self
                .sites
                .error("here a site can have several cells; call features() instead"));
        }
        self.cutter().gathered(empty, add)
    }

    /// The cells of any kind of diagram, in any window or region, whatever it was built with.
    ///
    /// ```
    /// let diagram = farpoint::voronoi(&[[1.0, 1.0], [3.0, 1.0]])?;
    /// let west = diagram.cells(&farpoint::CellOptions::default().with_clip([0.0, 0.0, 2.0, 2.0]))?;
    /// assert_eq!((west.polygons(0).len(), west.polygons(1).len()), (1, 0));
    /// # Ok::<(), farpoint::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Those of [`voronoi_with`] for the region, and if the window has no area.
    pub fn cells(&self, options: &CellOptions<'_>) -> Result<CellList> {
        self.cutter().list(options)
    }

    /// The box `[xmin, ymin, xmax, ymax]` that its cells are cut to. It is `None` in a local projection.
    pub fn window(&self) -> Option<[f64; 4]> {
        let Rect { min, max } = self.cutter().view().bounds;
        let is_projected = self.sites.projection().is_some_and(|it| !it.geodesic);
        (!is_projected).then_some([min.x, min.y, max.x, max.y])
    }

    /// Its vertices and edges, as lists. O(n).
    #[doc(alias("ridges", "vertices", "edges"))]
    pub fn graph(&self) -> Graph<'_> {
        Graph::new(&self.built, &self.sites)
    }

    /// `[site, first]` for each site that has no cell of its own because it equals an earlier one.
    pub fn duplicates(&self) -> Vec<[usize; 2]> {
        let pairs = self.built.duplicates(&self.sites).pairs;
        pairs.into_iter().map(|pair| pair.map(|site| self.sites.index(site))).collect()
    }

    /// Sorts some of its points, such as those that the [locator](Self::locator) gives, so that the nearest to
    /// `query` comes first, and of equally near ones the lowest. What is no site goes last.
    pub fn sort_by_distance(&self, query: Xy, sites: &mut [usize]) {
        let place = |site: usize| Some(self.sites.places().flat()[self.sites.at_index(site)?]);
        let compare = |a: Xy, b: Xy| match self.sites.surface.ellipsoid() {
            Some(earth) => earth.distance(query, a).total_cmp(&earth.distance(query, b)),
            None => compare_distance(query.to_point(), a.to_point(), b.to_point()),
        };
        sites.sort_by(|&a, &b| match (place(a), place(b)) {
            (Some(own), Some(other)) => compare(own, other).then(a.cmp(&b)),
            (own, other) => (own.is_none(), a).cmp(&(other.is_none(), b)),
        });
    }

    /// Prepares for point location, with queries in the coordinates of the input. It costs as
    /// [`Diagram::locator`] does.
    #[doc(alias("point location", "nearest neighbor", "nearest neighbour"))]
    pub fn locator(&self) -> PointLocator<'_> {
        let (diagram, surface) = (self.built.diagram(), &self.sites.surface);
        let locator = diagram.locator();
        if surface.ellipsoid().is_none() && self.sites.index_count() == self.sites.len() {
            return locator;
        }
        let rows = |face| diagram.sites(face).map(|site| self.sites.index(site) as u32).collect();
        PointLocator::new(
            move |place| locator.face(surface.point(place.into())),
            move |face| dcel::Sites::owned(rows(face)),
        )
    }

    /// Its topology and its geometry. On the globe that is in degrees, unless the diagram was found in the
    /// plane of a [projection](Sites::projection). Its sites count only the rows that have a geometry: see [`Sites::number`].
    pub fn diagram(&self) -> &dyn Diagram {
        self.built.diagram()
    }

    fn cutter(&self) -> Cutter<'_> {
        let Self { built, sites, options, within, disk, .. } = self;
        Cutter { built, sites, options, within: within.as_ref(), disk: disk.as_ref() }
    }

    fn json(&self) -> json::Json<'_> {
        json::Json {
            built: &self.built,
            within: self.within.as_ref(),
            disk: self.disk.as_ref(),
            sites: &self.sites,
        }
    }

    /// The line for a summary about the sites that lie wholly on others, if any do.
    fn covered_line(&self, owners: Vec<usize>, duplicates: &Duplicates<'_>) -> Option<String> {
        let mut has_cell = vec![false; self.sites.len()];
        let repeats = duplicates.pairs.iter().map(|pair| pair[0]);
        owners.into_iter().chain(repeats).for_each(|site| has_cell[site] = true);
        let covered = Vec::from_iter((0..has_cell.len()).filter(|&site| !has_cell[site]));
        let count = counted(covered.len(), "site");
        (!covered.is_empty())
            .then(|| format!("{count} on others, with no cell: {}", self.sites.list(covered)))
    }
}

impl Answer for Voronoi<'_> {
    fn sites(&self) -> &Sites<'_> {
        &self.sites
    }

    fn stream(&self) -> Result<Features<'_>> {
        let (window, joined) = (self.cutter().view().window()?, self.cutter().joined()?);
        let is_of_sets = self.built.is_of_sets();
        let others = (!is_of_sets).then(|| self.built.duplicates(&self.sites).into_lists());
        if let Some(diagram) = self.cutter().flat() {
            let FlatCells { points, corners, rings, .. } = FlatCells::new(diagram, &window);
            let rings = Rings::new(bytemuck::cast_vec(points), corners, rings)?;
            let diagram = self.built.diagram();
            let owners = |face, owners: &mut Vec<usize>| {
                owners.extend(diagram.sites(FaceId::from_index(face)))
            };
            let values = others
                .map(|others| move |site, values: &mut Vec<Value<'_>>| values.push(others(site)));
            return Ok(ring_features(
                &self.sites,
                rings,
                owners,
                values.map(|values| (&[Duplicates::FIELD][..], values)),
            ));
        }
        let produce = move |sink: &mut dyn FnMut(Shape<'_>) -> Result<()>| {
            let mut owners = Vec::new();
            let mut give = |(face, geometry): (FaceId, Geometry)| {
                owners.splice(.., self.diagram().sites(face));
                sink(Shape(
                    geometry,
                    &owners,
                    others.iter().map(|others| others(owners[0])).collect(),
                ))
            };
            match &joined {
                Some(joined) => joined.shapes().try_for_each(give),
                None => self
                    .cutter()
                    .clipped(&window)
                    .try_for_each(|(face, polygon)| give((face, polygon.into()))),
            }
        };
        Ok(match is_of_sets {
            true => features(&self.sites, &[], produce),
            false => site_features(&self.sites, &[Duplicates::FIELD], produce),
        })
    }

    fn table(&self) -> Result<Features<'_>> {
        let (diagram, window) = (self.diagram(), self.cutter().view().window()?);
        let owners =
            |face| Value::from_iter(diagram.sites(face).map(|site| self.sites.number(site)));
        let whole = edge_table(&self.sites, move |sink| {
            let mut borders =
                diagram.edges(&window).filter(|(edge, _)| self.built.is_border(*edge));
            borders.try_for_each(|(edge, path)| {
                let sides = diagram.dcel().sides(edge).into_iter().flatten();
                path.windows(2)
                    .try_for_each(|ends| sink(Row(ends, sides.clone().map(owners).collect())))
            })
        });
        let is_cut = self.within.is_some() || self.sites.surface.ellipsoid().is_some();
        let Some(joined) = is_cut.then(|| self.cutter().joined()).transpose()?.flatten() else {
            return Ok(whole);
        };
        Ok(Features::new(whole.schema().clone(), move |sink| {
            let mut inner =
                joined.sides().filter_map(|(ends, [left, right])| Some((ends, [left?, right?])));
            inner.try_for_each(|([from, to], faces)| {
                sink(Feature::new(Some(Line::new(from, to).into()), faces.map(owners).into()))
            })
        }))
    }

    fn write_json(&self, out: &mut dyn io::Write) -> io::Result<()> {
        write_object(out, |object| self.json().list(object))
    }

    fn picture(&self) -> Result<Picture> {
        picture::draw(
            &self.built,
            &self.removed,
            self.within.as_ref(),
            self.disk.as_ref(),
            self.cutter().view(),
        )
    }
}

impl fmt::Display for Voronoi<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ((kind, counts), sites) = (self.built.outline(), &self.sites);
        let mut lines = vec![headline(kind, counts, sites)];
        if kind == Kind::Farthest {
            lines.push(format!("Sites with a face: {}", sites.list(self.built.owners())));
        }
        lines.extend(self.within.as_ref().map(Within::line));
        if !self.removed.is_empty() {
            lines.push(format!("Removed: {}", sites.list(self.removed.iter().copied())));
        }
        let duplicates = self.built.duplicates(sites);
        if let Built::Nearest(_) = self.built {
            let owners = self.built.owners();
            lines.push(format!("The faces make up {}", counted(owners.len(), "cell")));
            lines.extend(self.covered_line(owners, &duplicates));
        }
        lines.extend(duplicates.line());
        lines.extend(self.built.farthest().zip(self.disk.as_ref()).map(
            |(curved, Disk { circle, .. })| {
                let metric = in_metric(curved.metric());
                let (center, radius) =
                    (pair(circle.center.into()), sites.length_text(circle.radius));
                format!("Smallest touching disk{metric}: centre {center}, radius {radius}")
            },
        ));
        write_summary(formatter, sites, lines)
    }
}

impl Serialize for Voronoi<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.json().serialize(serializer)
    }
}
