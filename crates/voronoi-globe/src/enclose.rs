//! The smallest circle round some points.

use predicates::{AsPoint, Point};

use crate::area::Area;
use crate::bisector::Cost;
use crate::disk::{Disk, convex_disk, farthest};
use crate::ellipsoid::{Ellipsoid, TOUCH, wrapped};
use crate::error::Error;
use crate::search::{Domain, Field, Peaks, Search, Tree};
use crate::side::Side;
use crate::vector::Vector;

/// See [`wide_center`].
const SAMPLE: usize = 128;

/// A circle on the ellipsoid, and its witnesses.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Circle {
    /// Its longitude and latitude.
    pub center: Point,
    /// In metres, along geodesics from that centre.
    pub radius: f64,
    /// The sites that are within a micrometre of it, in rising order. Of equal sites it has the first.
    pub sites: Vec<usize>,
}

/// The smallest circle that holds every site. It may be larger than a hemisphere.
///
/// If it is smaller, it is unique, and takes a few passes over the sites. Otherwise there are many local optima,
/// and a search finds one that is within 0.25 mm plus 2.5e-10 of the radius of the best.
///
/// ```
/// use voronoi_globe::{Ellipsoid, Point, enclosing_circle};
///
/// let circle = enclosing_circle(&Ellipsoid::wgs84(), &[[170, 0], [-170, 0], [180, 3]])?;
/// assert_eq!((circle.center, circle.sites), (Point::new(180.0, 0.0), vec![0, 1]));
/// assert_eq!(circle.radius.round(), 1_113_195.0);
/// # Ok::<(), voronoi_globe::Error>(())
/// ```
///
/// # Errors
///
/// If there are no sites or too many, or one is no longitude and latitude.
#[doc(alias("minimum bounding circle", "smallest enclosing circle", "spherical cap", "1-center"))]
pub fn enclosing_circle<P: AsPoint>(earth: &Ellipsoid, sites: &[P]) -> Result<Circle, Error> {
    smallest(earth, sites, None)
}

/// Like [`enclosing_circle`], for the `ground` of a polygon and sites that follow its border closely. The circle round
/// those alone may have the ground outside it.
///
/// ```
/// use voronoi_globe::{Area, Ellipsoid, enclosing_circle_of_area};
///
/// let (map, lake) = ([[-180, -90], [180, -90], [180, 90], [-180, 90]], [[-1, 0], [0, 1], [1, 0], [0, -1]]);
/// let circle = enclosing_circle_of_area(&Ellipsoid::wgs84(), &lake, &Area::new([&map[..], &lake[..]])?)?;
/// assert!(circle.radius > 19_800_000.0);
/// # Ok::<(), voronoi_globe::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`enclosing_circle`].
pub fn enclosing_circle_of_area<P: AsPoint>(
    earth: &Ellipsoid,
    sites: &[P],
    ground: &Area,
) -> Result<Circle, Error> {
    smallest(earth, sites, Some(ground))
}

/// The distance from a centre peaks only at its antipode. So the border bounds the ground, unless that is on it.
fn smallest<P: AsPoint>(
    earth: &Ellipsoid,
    sites: &[P],
    ground: Option<&Area>,
) -> Result<Circle, Error> {
    let spots = earth.spots(sites)?;
    let holds_ground =
        |disk: &Disk| ground.is_none_or(|it| !it.contains(earth.place(-disk.center)));
    let center = match (convex_disk(earth, &spots).filter(holds_ground), ground) {
        (Some(disk), _) => disk.center,
        (None, None) => wide_center(earth, &spots, None)?,
        (None, Some(ground)) => {
            match Area::world().without(ground).and_then(|rest| rest.opposite().ok()) {
                Some(centers) => wide_center(earth, &spots, Some(&centers))?,
                None => {
                    let center = wrapped(sites[0].to_point());
                    return Ok(Circle { center, radius: earth.half_meridian, sites: Vec::new() });
                }
            }
        }
    };
    let radius = farthest(earth, &spots, center).0;
    let is_on = |&site: &usize| {
        let (distance, error) = earth.estimate(center, spots[site]);
        distance + error >= radius - TOUCH && earth.between(center, spots[site]) >= radius - TOUCH
    };
    let mut on = Vec::from_iter((0..spots.len()).filter(is_on));
    drop_repeats(&mut on, |site| spots[site]);
    if let [only] = on[..]
        && radius <= TOUCH
    {
        return Ok(Circle { center: wrapped(sites[only].to_point()), radius, sites: on });
    }
    let center = earth.rounded_place(center);
    let radius =
        on.iter().map(|&site| earth.between(earth.spot(center), spots[site])).fold(0.0, f64::max);
    Ok(Circle { center, radius, sites: on })
}

/// The centre, in any `area`, of a circle that is too large to be convex. The best circle of a sample is the
/// best of all once it holds them, so a sample is tried first. That spares a search among many sites on one circle.
fn wide_center(earth: &Ellipsoid, spots: &[Vector], area: Option<&Area>) -> Result<Vector, Error> {
    let border = Vec::from_iter(area.into_iter().flat_map(Area::border).map(Side::straight));
    let domain = Domain { area, border: &border, ..Domain::default() };
    let search = |spots: &[Vector]| {
        let tree = &Tree::of_points(earth, spots, |site| site as u32)?;
        let field = Field { cost: Cost { earth, sign: -1.0 }, tree };
        let (peaks, _) = Search::new(field, domain, Peaks::new(1), f64::NEG_INFINITY).run();
        Ok::<_, Error>(peaks.first().map_or((spots[0], 0.0), |peak| (peak.spot, -peak.cost)))
    };
    let mut sample = Vec::from_iter(spots.iter().copied().step_by(spots.len().div_ceil(SAMPLE)));
    for _ in 0..if spots.len() > 100 * SAMPLE { SAMPLE / 2 } else { 0 } {
        let (center, radius) = search(&sample)?;
        match farthest(earth, spots, center) {
            (distance, _) if distance <= radius + TOUCH => return Ok(center),
            (_, site) => sample.push(spots[site]),
        }
    }
    search(spots).map(|found| found.0)
}

/// Keeps the lowest of the sites that have one spot, and sorts them.
fn drop_repeats(sites: &mut Vec<usize>, spot: impl Fn(usize) -> Vector) {
    let key = |site: usize| {
        let Vector { x, y, z } = spot(site);
        [x, y, z].map(|part| (part + 0.0).to_bits())
    };
    sites.sort_unstable_by_key(|&site| (key(site), site));
    sites.dedup_by_key(|site| key(*site));
    sites.sort_unstable();
}
