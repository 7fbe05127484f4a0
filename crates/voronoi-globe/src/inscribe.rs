//! The largest circle inside an area.

use predicates::Point;

use crate::area::Area;
use crate::bisector::Cost;
use crate::ellipsoid::Ellipsoid;
use crate::error::Error;
use crate::flat;
use crate::search::{Domain, Field, Peaks, Search, Tree, tolerance};
use crate::side::Side;
use crate::vector::Vector;

/// The largest circle inside an area, and its witnesses.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct InscribedCircle {
    /// Its longitude and latitude. If it can slide, this is the western end.
    pub center: Point,
    /// In metres, along geodesics from that centre.
    pub radius: f64,
    /// If it can slide between two parallels, the western and the eastern end of its way.
    pub centers: Option<[Point; 2]>,
    /// The places at which it touches the border, by longitude and then latitude.
    pub contacts: Vec<Point>,
    /// As [`EmptyCircle::tolerance`](crate::EmptyCircle::tolerance).
    pub tolerance: f64,
}

impl InscribedCircle {
    /// One that cannot slide, with the usual tolerance.
    fn new(
        earth: &Ellipsoid,
        center: Point,
        radius: f64,
        contacts: impl IntoIterator<Item = Vector>,
    ) -> Self {
        let mut contacts =
            Vec::from_iter(contacts.into_iter().map(|spot| earth.rounded_place(spot)));
        contacts.sort_by(|a, b| a.compare_xy(*b));
        contacts.dedup();
        Self { center, radius, centers: None, contacts, tolerance: tolerance(radius) }
    }
}

/// The largest circle inside an area, whose centre is its pole of inaccessibility. Only the
/// [`border`](Area::border) holds it back, and no cut at the antimeridian or a pole. O(k log k), plus the search. An area of
/// up to a few kilometres needs none, since the exact circle of a plane is within the tolerance.
///
/// ```
/// use voronoi_globe::{Area, Ellipsoid, Point, Rect, inscribed_circle};
///
/// let arctic = Area::of_box(Rect { min: Point::new(-180.0, 70.0), max: Point::new(180.0, 90.0) })?;
/// let circle = inscribed_circle(&Ellipsoid::wgs84(), &arctic)?;
/// assert_eq!((circle.center.y, (circle.radius / 1000.0).round()), (90.0, 2233.0));
/// # Ok::<(), voronoi_globe::Error>(())
/// ```
///
/// # Errors
///
/// If the area has too many corners.
#[doc(alias("maximum inscribed circle", "pole of inaccessibility", "polylabel"))]
pub fn inscribed_circle(earth: &Ellipsoid, area: &Area) -> Result<InscribedCircle, Error> {
    let summit = match flat::inscribed_circle(earth, area) {
        Some(flat::Inscribed::Circle { center, radius, contacts }) => {
            return Ok(InscribedCircle::new(earth, center, radius, contacts));
        }
        Some(flat::Inscribed::Corridor(spot)) => Some(spot),
        None => None,
    };
    let sides = Vec::from_iter(area.border().into_iter().map(Side::straight));
    let Some(corner) = sides.first().map(|side| side.ends[0]) else {
        return Ok(InscribedCircle::new(earth, Point::default(), earth.half_meridian, []));
    };
    let field = Field { cost: Cost { earth, sign: 1.0 }, tree: &Tree::of_sides(earth, sides)? };
    let search = || {
        Search::new(field, Domain { area: Some(area), ..Domain::default() }, Peaks::new(1), 0.0)
            .run()
    };
    let (peaks, looseness) = summit
        .and_then(|spot| field.peak_above(spot))
        .map_or_else(search, |peak| (vec![peak], 1.0));
    let Some(mut peak) = peaks.first().copied() else {
        let point = InscribedCircle::new(earth, corner, 0.0, []);
        return Ok(InscribedCircle {
            tolerance: looseness * point.tolerance,
            contacts: vec![corner],
            ..point
        });
    };
    let centers = field.slide(&peak);
    if let Some([west, _]) = centers {
        (peak.place, peak.spot) = (west, earth.spot(west));
    }
    let (hits, radius) = field.touching(&peak);
    let circle = InscribedCircle::new(earth, peak.place, radius, hits.iter().map(|hit| hit.spot));
    Ok(InscribedCircle { centers, tolerance: looseness * circle.tolerance, ..circle })
}
