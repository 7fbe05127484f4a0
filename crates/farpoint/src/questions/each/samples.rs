//! Places along a feature on the Earth. Its sides are straight in degrees, so its vertices alone do not
//! bound it: a side bows away from the geodesic between its ends, and a polygon may hold a pole.

use farpoint_io::{Geometry, Part, Xy, parts};
use voronoi_globe::{Area, Ellipsoid};

/// A feature that spans more degrees of longitude or latitude may reach round the Earth.
const WIDE: f64 = 80.0;

/// The places, and for each the vertex at the start of its side. They are the vertices first, in order.
#[derive(Debug, Default)]
pub(super) struct Samples {
    pub(super) places: Vec<Xy>,
    pub(super) vertices: Vec<usize>,
    /// That of its polygons, if they are so wide that it may be outside a circle round their border.
    pub(super) ground: Option<Area>,
}

impl Samples {
    /// Only the vertices, which is enough in a plane.
    pub(super) fn of_vertices(vertices: &[Xy]) -> Self {
        Self { places: vertices.into(), vertices: (0..vertices.len()).collect(), ground: None }
    }

    /// No part of a side is more than `sag` metres from the geodesic between the two places beside it.
    pub(super) fn new(earth: &Ellipsoid, geometry: &Geometry, vertices: &[Xy], sag: f64) -> Self {
        let mut samples = Self::of_vertices(vertices);
        let spread = |axis: usize| {
            let along = vertices.iter().map(|place| place[axis]);
            along.clone().fold(f64::MIN, f64::max) - along.fold(f64::MAX, f64::min)
        };
        let (is_wide, all, mut vertex) =
            (spread(0).max(spread(1)) > WIDE, Vec::from_iter(parts(geometry)), 0);
        for part in &all {
            for path in part.paths() {
                for (place, ends) in path.windows(2).enumerate() {
                    samples.add_side(
                        earth,
                        [ends[0].into(), ends[1].into()],
                        vertex + place,
                        (sag, is_wide),
                    );
                }
                vertex +=
                    path.len() - usize::from(matches!(part, Part::Polygon(_)) && path.len() > 1);
            }
        }
        let polygons = all.iter().filter(|part| matches!(part, Part::Polygon(_)));
        let ground = is_wide.then(|| Area::of_polygons(polygons.map(Part::paths)).ok());
        Self { ground: ground.flatten(), ..samples }
    }

    fn add_side(
        &mut self,
        earth: &Ellipsoid,
        [from, to]: [Xy; 2],
        vertex: usize,
        (sag, is_wide): (f64, bool),
    ) {
        let [east, north] = [0, 1].map(|axis| (to[axis] - from[axis]).to_radians());
        // This bounds the sideways acceleration along it. Beyond a hemisphere, a geodesic bows towards a circle too.
        let bow = east.abs() * (east.abs() + 2.0 * north.abs())
            + if is_wide { north * north } else { 0.0 };
        let steps = (1.01 * earth.radius() * bow / (8.0 * sag)).sqrt().ceil() as u32;
        let shares = (1..steps).map(|step| f64::from(step) / f64::from(steps));
        self.places.extend(
            shares.map(|share| [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]))),
        );
        self.vertices.resize(self.places.len(), vertex);
    }
}
