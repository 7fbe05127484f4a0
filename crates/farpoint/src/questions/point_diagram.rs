//! The diagram of points, which two questions start from.

use std::borrow::Cow;

use dcel::PointDiagram;
use farpoint_io::{Result, Xy};
use predicates::InputError;
use voronoi_globe::{Ellipsoid, GlobeDiagram};

use crate::options::Options;
use crate::sites::{Coordinates, Sites};

/// The nearest or the farthest diagram. It borrows the caller's points if the sites do.
pub(super) fn of_sites<'a>(
    sites: &Sites<'a>,
    farthest: bool,
    options: &Options,
) -> Result<PointDiagram<'a, Xy>> {
    let diagram = match sites.coordinates {
        Coordinates::Points(Cow::Borrowed(points)) => of_points(points, farthest, options),
        _ => of_points(sites.points()?, farthest, options).map(PointDiagram::into_owned),
    };
    diagram.map_err(|error| sites.error(error))
}

pub(super) fn of_points<'a>(
    points: &'a [Xy],
    farthest: bool,
    options: &Options,
) -> Result<PointDiagram<'a, Xy>, InputError> {
    match farthest {
        true => voronoi_convex::farthest_with(points, &options.random()),
        false => voronoi_general::voronoi_with(points, &options.random()),
    }
}

/// The same for places on the Earth.
pub(super) fn on_earth(
    earth: &Ellipsoid,
    places: &[Xy],
    farthest: bool,
) -> Result<GlobeDiagram, voronoi_globe::Error> {
    let build = if farthest { voronoi_globe::farthest } else { voronoi_globe::voronoi };
    build(earth, places)
}
