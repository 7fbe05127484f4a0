//! The answer in a plane.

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

/// The diagram of points in a plane.
#[derive(Debug)]
pub(super) struct Planar<'a> {
    sites: Sites<'a>,
    options: Options,
    proximity: Proximity,
}

impl<'a> Planar<'a> {
    pub(super) fn new(input: Input<'a>, options: &VoronoiOptions<'_>) -> Result<Self> {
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

impl Answer for Planar<'_> {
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

impl fmt::Display for Planar<'_> {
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

impl Serialize for Planar<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        json::serialize(&self.passes().map_err(S::Error::custom)?, &self.sites, serializer)
    }
}
