//! Points, lines and solid polygons, for a circle to keep clear of.

use dcel::is_simple;
use predicates::{AsPoint, Point, check_count};

use crate::area::{Area, oriented};
use crate::error::{Error, check_place};
use crate::side::Side;

/// Shapes in degrees. Each side is straight in degrees, even if it spans more than 180. Shapes with one number
/// are one site, and they may touch, cross and overlap.
#[derive(Clone, Debug, Default)]
pub struct Obstacles {
    /// A point is a side with no length.
    pub(crate) sides: Vec<Side>,
    /// The site of each side.
    pub(crate) sites: Vec<usize>,
    /// Each has a solid on its left, and says whether it is a hole.
    rings: Vec<(Vec<Point>, bool)>,
}

impl Obstacles {
    /// Adds a line through some places, or a point if there is one.
    pub fn add_line<P: AsPoint>(&mut self, site: usize, path: &[P]) {
        for ends in path.windows(path.len().clamp(1, 2)) {
            self.sides
                .push(Side::straight([&ends[0], &ends[ends.len() - 1]].map(|end| end.to_point())));
            self.sites.push(site);
        }
    }

    /// Adds a solid polygon, with its outer ring first. Rings may run either way, and need not be closed. One that
    /// crosses itself holds all the ground that it winds round.
    pub fn add_polygon<'a, P: AsPoint + 'a>(
        &mut self,
        site: usize,
        rings: impl IntoIterator<Item = &'a [P]>,
    ) {
        for (place, mut ring) in oriented(rings).enumerate() {
            ring.dedup();
            ring.extend(ring.first().copied().filter(|first| ring.last() != Some(first)));
            self.add_line(site, &ring);
            if ring.len() > 1 {
                ring.pop();
            }
            self.rings.push((ring, place > 0));
        }
    }

    pub(crate) fn check(&self) -> Result<(), Error> {
        check_count(self.sides.len())?;
        let ends = self
            .sides
            .iter()
            .zip(&self.sites)
            .flat_map(|(side, &site)| side.ends.map(|end| (site, end)));
        ends.into_iter().try_for_each(|(site, end)| check_place(site, end).map(drop))
    }

    /// The ground of all the polygons, if they have any.
    pub(crate) fn solids(&self) -> Result<Option<Area>, Error> {
        let (plain, crossed): (Vec<_>, Vec<_>) =
            self.rings.iter().partition(|(ring, _)| is_simple(ring));
        let lobes =
            Vec::from_iter(crossed.into_iter().flat_map(|(ring, is_hole)| lobes(ring, *is_hole)));
        match Area::new(plain.into_iter().map(|(ring, _)| ring).chain(&lobes).map(Vec::as_slice)) {
            Err(Error::EmptyArea) => Ok(None),
            area => area.map(Some),
        }
    }
}

/// Rings that wind once round all that a ring winds round either way: clockwise for a hole.
fn lobes(ring: &[Point], is_hole: bool) -> Vec<Vec<Point>> {
    let reversed = |ring: &[Point]| Vec::from_iter(ring.iter().rev().copied());
    let areas =
        Vec::from_iter([ring, &reversed(ring)].into_iter().flat_map(|ring| Area::new([ring])));
    let rings = areas.iter().flat_map(Area::rings);
    rings.map(|ring| if is_hole { reversed(ring) } else { ring.into() }).collect()
}
