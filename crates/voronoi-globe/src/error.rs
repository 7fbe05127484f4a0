//! What has no answer, and the check at the door.

use predicates::{AsPoint, InputError, Point, check_count};

/// Why a question has no answer.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// There are no sites, or too many.
    #[error(transparent)]
    Input(#[from] InputError),
    /// A longitude is not from -360 to 360, or a latitude not from -90 to 90.
    #[error("({}, {}) of site {index} is no longitude and latitude", at.x, at.y)]
    NoPlace {
        /// The site, or the ring of an area.
        index: usize,
        /// The two numbers.
        at: Point,
    },
    /// The ellipsoid is not about as round as the Earth, or not about as large.
    #[error(
        "the ellipsoid needs a radius from 1,000 to 10,000 km and a flattening from 0 to 1/150"
    )]
    Ellipsoid,
    /// The area has no ground.
    #[error("the region is empty")]
    EmptyArea,
}

pub(crate) fn check_place(index: usize, at: Point) -> Result<Point, Error> {
    match at.x.abs() <= 360.0 && at.y.abs() <= 90.0 {
        true => Ok(at),
        false => Err(Error::NoPlace { index, at }),
    }
}

pub(crate) fn check_places<P: AsPoint>(places: &[P]) -> Result<(), Error> {
    check_count(places.len())?;
    let mut all = places.iter().enumerate();
    all.try_for_each(|(index, place)| check_place(index, place.to_point()).map(drop))
}
