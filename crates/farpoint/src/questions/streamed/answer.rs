//! The question, and its answer.

use std::cell::Cell;
use std::fmt;

use dcel::{Coverage, Kind, Pieces, Window};
use farpoint_io::{Features, Result};
use fvd_constspace::Proximity;
use serde::ser::Error;
use serde::{Serialize, Serializer};

use super::lowest::Lowest;
use super::passes::{Clipped, PASSES_A_FACE, Passes};
use super::{json, picture};
use crate::answer::{Answer, Row, Shape, site_features, write_summary};
use crate::options::{Options, Shapes};
use crate::picture::Picture;
use crate::questions::voronoi::{VoronoiOptions, edge_table, extent, headline};
use crate::sites::{Duplicates, Input, Sites};
use crate::view::View;

/// The duplicates of this many sites are looked for in one pass.
const BATCH: usize = 1 << 14;

const CELLS_A_BATCH: usize = 1 << 8;

/// The same diagram as [`voronoi()`](crate::voronoi()) gives, in a fixed amount of memory and O(n²) time.
///
/// It only checks the sites. The work is done each time that the answer is read.
///
/// ```
/// let diagram = farpoint::streamed_voronoi(&[[0, 0], [4, 0], [0, 3]])?;
/// assert_eq!(diagram.to_string(), "Voronoi diagram of 3 points: 3 faces, 3 edges, 1 vertex");
/// # Ok::<(), farpoint::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`voronoi()`](crate::voronoi()).
#[doc(alias("constant_space", "constant workspace"))]
pub fn streamed_voronoi<'a>(sites: impl Into<Input<'a>>) -> Result<StreamedVoronoi<'a>> {
    streamed_voronoi_with(sites, &VoronoiOptions::default())
}

/// Like [`streamed_voronoi`], for the nearest or the farthest diagram. The farthest takes O(n h), for
/// h corners of the hull.
///
/// # Errors
///
/// Those of [`streamed_voronoi`] and of [`VoronoiOptions::check_streamed`].
pub fn streamed_voronoi_with<'a>(
    sites: impl Into<Input<'a>>,
    options: &VoronoiOptions<'_>,
) -> Result<StreamedVoronoi<'a>> {
    StreamedVoronoi::new(sites.into(), options)
}

/// A diagram that is found while it is written. It gives what a [`Voronoi`](crate::Voronoi) does, though
/// edges may come in another order. Only its JSON holds the whole diagram, to number the vertices.
#[derive(Debug)]
pub struct StreamedVoronoi<'a> {
    sites: Sites<'a>,
    options: Options,
    proximity: Proximity,
}

impl<'a> StreamedVoronoi<'a> {
    fn new(input: Input<'a>, options: &VoronoiOptions<'_>) -> Result<Self> {
        options.check_streamed()?;
        let sites = Sites::new(input, &options.common, Shapes::Segments)?;
        sites.point_set()?;
        let proximity = if options.farthest { Proximity::Farthest } else { Proximity::Nearest };
        Ok(Self { sites, options: options.common.clone(), proximity })
    }

    /// It cannot fail, since the sites have been checked.
    fn passes(&self) -> Result<Passes<'_>> {
        Ok(Passes::new(self.sites.point_set()?, self.proximity, &self.options))
    }

    fn view(&self, kind: Kind) -> View<'_> {
        View::new(&self.sites, &self.options, extent(kind, self.sites.bounds()))
    }

    /// Each face is walked twice: those that rounding folds must be known before any is written.
    fn cells(&self, window: &Window, sink: &mut dyn FnMut(Shape<'_>) -> Result<()>) -> Result<()> {
        let passes = self.passes()?;
        let count = match self.proximity {
            Proximity::Nearest => self.sites.len(),
            Proximity::Farthest => passes.with_faces(|faces| faces.count()),
        };
        passes.announce(2 * PASSES_A_FACE * count);
        let done = Cell::new(0);
        let tick = |_: &usize| passes.reach(done.replace(done.get() + 1) + 1, Some(2 * count));
        let ring = |site| window.rounded_ring(passes.boundary(site));
        let neighbors = |site| passes.boundary(site).map(|Clipped(edge)| edge.half.right());
        let coverage = passes.with_faces(|faces| {
            Coverage::new(window.bounds(), faces.inspect(tick), ring, neighbors)
        });
        passes.with_faces(|faces| {
            let cell = |site| Some((site, coverage.cell(site, ring)?.into_corners()));
            let rings = Box::new(faces.inspect(tick).filter_map(cell));
            let mut polygons = self.sites.surface.polygons(rings, Pieces::One, window.tolerance());
            // One pass over the sites finds the duplicates of a whole batch of cells.
            loop {
                let batch: Vec<_> = polygons.by_ref().take(CELLS_A_BATCH).collect();
                if batch.is_empty() {
                    return Ok(());
                }
                let owners: Vec<usize> = batch.iter().map(|cell| cell.0).collect();
                let others = Duplicates::of(&self.sites, &owners).into_lists();
                let mut shapes = batch.into_iter();
                shapes.try_for_each(|(site, cell)| {
                    sink(Shape(cell.into(), &[site], vec![others(site)]))
                })?;
            }
        })
    }

    /// The sites with a face, and their duplicates.
    fn census(&self, passes: &Passes<'_>) -> [Lowest; 2] {
        let [mut owners, mut duplicates] = [Lowest::default(), Lowest::default()];
        passes.with_faces(|faces| {
            let mut faces = faces.inspect(|&site| owners.add(site)).peekable();
            while faces.peek().is_some() {
                let batch: Vec<usize> = faces.by_ref().take(BATCH).collect();
                Duplicates::find(&self.sites, &batch).for_each(|[site, _]| duplicates.add(site));
            }
        });
        [owners, duplicates]
    }
}

impl Answer for StreamedVoronoi<'_> {
    fn sites(&self) -> &Sites<'_> {
        &self.sites
    }

    fn stream(&self) -> Result<Features<'_>> {
        let window = self.view(self.passes()?.kind()).window()?;
        Ok(site_features(&self.sites, &[Duplicates::FIELD], move |sink| self.cells(&window, sink)))
    }

    fn table(&self) -> Result<Features<'_>> {
        let passes = self.passes()?;
        let window = self.view(passes.kind()).window()?;
        Ok(edge_table(&self.sites, move |sink| {
            passes.with_edges(|edges| {
                let mut clipped =
                    edges.filter_map(|edge| Some((edge.half, window.clip_edge(&Clipped(edge))?)));
                clipped.try_for_each(|(half, ends)| {
                    let owners =
                        [half.left(), half.right()].map(|site| [self.sites.number(site)].into());
                    sink(Row(&ends, owners.into()))
                })
            })
        }))
    }

    fn picture(&self) -> Result<Picture> {
        let passes = self.passes()?;
        picture::draw(&passes, self.view(passes.kind()))
    }
}

impl fmt::Display for StreamedVoronoi<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (passes, sites) = (self.passes().map_err(|_| fmt::Error)?, &self.sites);
        let (edges, [owners, duplicates]) =
            (passes.with_edges(|edges| edges.count()), self.census(&passes));
        // Euler's formula gives the vertices, which saves a second enumeration.
        let mut lines =
            vec![headline(passes.kind(), [owners.count, edges, edges + 1 - owners.count], sites)];
        if self.proximity == Proximity::Farthest {
            lines.push(format!(
                "Sites with a face: {}",
                sites.list_first(&owners.first(), owners.count)
            ));
        }
        lines.extend(Duplicates::line_of(sites, &duplicates.first(), duplicates.count));
        write_summary(formatter, sites, lines)
    }
}

impl Serialize for StreamedVoronoi<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        json::serialize(&self.passes().map_err(S::Error::custom)?, &self.sites, serializer)
    }
}
