//! Features that are one site each.

use std::ops::Range;

use farpoint_io::geo_types::Geometry;
use farpoint_io::{Part, Xy, parts};

#[derive(Clone, Debug, Default)]
pub(crate) struct Whole {
    pub(super) vertices: Vec<Xy>,
    /// The vertices of each path.
    paths: Vec<(Range<usize>, Role)>,
    /// The paths of each site.
    sites: Vec<Range<usize>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    /// A line, or a point.
    Open,
    Outer,
    Hole,
}

impl Whole {
    /// The features that have a vertex, and the row of each.
    pub(super) fn of(geometries: &[Option<Geometry>]) -> (Self, Vec<u32>) {
        let (mut whole, mut rows) = (Self::default(), Vec::new());
        for (row, geometry) in (0..).zip(geometries) {
            let first = whole.paths.len();
            for part in geometry.iter().flat_map(parts) {
                let mut role =
                    if matches!(part, Part::Polygon(_)) { Role::Outer } else { Role::Open };
                // Holes in nothing are nothing.
                let is_empty = part.paths().take(1).all(<[_]>::is_empty);
                for path in part.paths().filter(|path| !is_empty && !path.is_empty()) {
                    let start = whole.vertices.len();
                    whole.vertices.extend(path.iter().map(|&vertex| Xy::from(vertex)));
                    whole.paths.push((start..whole.vertices.len(), role));
                    role = Role::Hole;
                }
            }
            if whole.paths.len() > first {
                whole.sites.push(first..whole.paths.len());
                rows.push(row);
            }
        }
        (whole, rows)
    }

    pub(super) fn len(&self) -> usize {
        self.sites.len()
    }

    /// The points, the lines and the closed rings of a site. There is at least one, and none is empty.
    pub(crate) fn paths(&self, site: usize) -> impl Iterator<Item = (&[Xy], Role)> {
        let paths = self.paths[self.sites[site].clone()].iter();
        paths.map(|(vertices, role)| (&self.vertices[vertices.clone()], *role))
    }

    /// The side in the middle of a site's first path, which is where its label goes.
    pub(super) fn middle(&self, site: usize) -> [Xy; 2] {
        let path = &self.vertices[self.paths[self.sites[site].start].0.clone()];
        [path[path.len().saturating_sub(2) / 2], path[path.len() / 2]]
    }

    /// Gives each line or point, and each polygon with its holes, with its site.
    pub(super) fn for_each_part(&self, mut add: impl FnMut(usize, &[(&[Xy], Role)])) {
        for site in 0..self.len() {
            let paths = Vec::from_iter(self.paths(site));
            paths.chunk_by(|_, next| next.1 == Role::Hole).for_each(|part| add(site, part));
        }
    }
}
