//! The vertices of some features, read as the rings of one polygon.

use std::ops::Range;

use farpoint_io::{Geometries, Part, parts};
use lec::{OutlineError, Polygon};
use predicates::AsPoint;

use super::list::Sites;

/// The rings of each part, as ranges of the sites that [`Shapes::Vertices`](crate::Shapes) gives.
#[derive(Clone, Debug, Default)]
pub(crate) struct Rings {
    parts: Vec<Vec<Range<usize>>>,
    /// The number of lines that are not closed, and so no rings.
    pub(crate) open_lines: usize,
}

impl Rings {
    /// One ring of all the sites.
    pub(crate) fn of_list(count: usize) -> Self {
        Self { parts: vec![std::iter::once(0..count).collect()], open_lines: 0 }
    }

    /// The polygons and the closed lines of some rows, whose vertices start at the site `next`.
    pub(crate) fn of_rows(geometries: Geometries<'_>, rows: Range<usize>, mut next: usize) -> Self {
        let mut rings = Self::default();
        for geometry in rows.filter_map(|row| geometries.get(row)) {
            for part in parts(&geometry) {
                let is_polygon = matches!(part, Part::Polygon(_));
                let range = |path: &[_]| {
                    let start = next;
                    next += path.len() - usize::from(is_polygon && path.len() > 1);
                    start..next
                };
                let own = Vec::from_iter(part.paths().map(range));
                match part {
                    _ if own[0].is_empty() => {}
                    Part::Polygon(_) => rings.parts.push(own),
                    Part::Line(line) if line.0.len() > 3 && line.is_closed() => {
                        rings.parts.push(own)
                    }
                    Part::Line(_) => rings.open_lines += 1,
                    Part::Point(_) => {}
                }
            }
        }
        rings
    }

    pub(crate) fn count(&self) -> usize {
        self.parts.iter().map(Vec::len).sum()
    }

    /// Gives the site at the start of each side of the [`polygon`](Self::polygon). A site that closes its
    /// ring starts none.
    pub(crate) fn starts(&self, sites: &Sites<'_>) -> Starts {
        let mut next = 0;
        let first = |ring: &Range<usize>| {
            let is_closed = ring.len() > 1 && sites.ends(ring.start) == sites.ends(ring.end - 1);
            let side = next;
            next += ring.len() - usize::from(is_closed);
            [side, ring.start]
        };
        Starts(self.parts.iter().flatten().map(first).collect())
    }

    /// The polygon, in the plane of the sites, which must be points. A fault is told at its place.
    pub(crate) fn polygon(&self, sites: &Sites<'_>) -> Result<Polygon, OutlineError> {
        let corners = sites.coordinates.flat();
        let parts = self.parts.iter().map(|rings| rings.iter().map(|ring| &corners[ring.clone()]));
        Polygon::new(parts).map_err(|mut error| {
            if let OutlineError::Crossing { at } | OutlineError::Misplaced { at } = &mut error {
                *at = sites.place(*at).to_point();
            }
            error
        })
    }
}

/// The first side and the first site of each ring.
#[derive(Debug)]
pub(crate) struct Starts(Vec<[usize; 2]>);

impl Starts {
    pub(crate) fn site(&self, side: usize) -> usize {
        let [first, site] = self.0[self.0.partition_point(|ring| ring[0] <= side) - 1];
        site + (side - first)
    }
}
