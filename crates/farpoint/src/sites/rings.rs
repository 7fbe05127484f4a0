//! The vertices of some features, read as the rings of one polygon.

use std::f64::consts::FRAC_PI_2;
use std::ops::Range;

use farpoint_io::{Geometries, Part, Xy, parts};
use lec::{OutlineError, Polygon};

use super::list::Sites;
use super::long_sides::long_way;
use super::outline::Outline;
use super::projected::projected;
use super::region::is_ring;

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
                    Part::Line(line) if is_ring(&line) => rings.parts.push(own),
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

    /// The polygon of the `sites`, among the points of their surface.
    pub(crate) fn outline(&self, sites: &Sites<'_>) -> Result<Outline, OutlineError> {
        let places = sites.places().flat();
        let is_closed =
            |ring: &Range<usize>| ring.len() > 1 && places[ring.start] == places[ring.end - 1];
        let starts = |ring: &Range<usize>| ring.start..ring.end - usize::from(is_closed(ring));
        if sites.projection().is_some_and(|projection| !projection.geodesic) {
            let parts =
                Vec::from_iter(self.parts.iter().map(|rings| rings.iter().map(starts).collect()));
            return projected(&parts, places, &*sites.surface);
        }
        let polygon = Polygon::new(self.paths(places))?;
        Ok(Outline { polygon, starts: self.parts.iter().flatten().flat_map(starts).collect() })
    }

    /// Refuses a side that goes round the back of the Earth, where a projection of the `sites` does not reach.
    pub(crate) fn check_reach(&self, sites: &Sites<'_>) -> farpoint_io::Result<()> {
        let Some((earth, plane)) =
            sites.surface.ellipsoid().zip(sites.projection().filter(|it| !it.geodesic))
        else {
            return Ok(());
        };
        let mut sides = self
            .paths(sites.places().flat())
            .flatten()
            .flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        let is_behind = |(from, to): &(&Xy, &Xy)| {
            let middle = [0, 1].map(|axis| from[axis].midpoint(to[axis]));
            (to[0] - from[0]).abs() > 90.0
                && earth.distance(plane.center, middle) > FRAC_PI_2 * earth.radius()
        };
        sides.find(is_behind).map_or(Ok(()), |(&from, &to)| {
            Err(sites.error(format_args!(
                "{}, and leaves the hemisphere that a projection can hold",
                long_way([from, to])
            )))
        })
    }

    /// The places round each ring of each part.
    pub(crate) fn paths<'a>(
        &self,
        places: &'a [Xy],
    ) -> impl Iterator<Item = impl Iterator<Item = &'a [Xy]>> {
        self.parts.iter().map(move |rings| rings.iter().map(move |ring| &places[ring.clone()]))
    }
}
