//! The largest empty circles.

use lec::CenterKind;
use predicates::{AsPoint, Point};

use crate::area::Area;
use crate::bisector::Cost;
use crate::diagram::Gaps;
use crate::ellipsoid::{Ellipsoid, TIE, TOUCH, wrapped};
use crate::error::Error;
use crate::flat;
use crate::hull::Rim;
use crate::obstacles::Obstacles;
use crate::search::{Domain, Field, Hit, Peak, Peaks, Search, Tree, tolerance};
use crate::side::Side;

/// About what a search needs for each peak, if the peaks differ.
const STEPS_A_PEAK: usize = 1000;

/// A circle with no site inside it, which no small move can enlarge.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct EmptyCircle {
    /// Its longitude and latitude.
    pub center: Point,
    /// In metres, along geodesics from that centre.
    pub radius: f64,
    /// What kind of place the centre is. Any that is off the border is a [`Vertex`](CenterKind::Vertex), though
    /// on the far side of the Earth one or two sites can fix it. Any on a side is a [`Crossing`](CenterKind::Crossing).
    pub center_kind: CenterKind,
    /// The sites that are within a micrometre of it, in rising order. Of equal points it has the first.
    pub sites: Vec<usize>,
    /// Whether it was kept inside a region, and touches the border of that.
    pub touches_border: bool,
    /// No circle that was passed over is larger than it by more than these metres. That is 0.25 mm plus 2.5e-10
    /// of the radius, or three times that among many nearly equal gaps. A long sliver or corridor can make it more.
    pub tolerance: f64,
}

/// The `count` largest circles that hold no site and that no small move can enlarge, largest first. There may be
/// fewer. Their centres are in the region, or else in the [`hull`](crate::hull()). O(n log n), plus the search.
///
/// ```
/// use voronoi_globe::{Area, Ellipsoid, largest_empty_circles};
///
/// // Ducie Island, Motu Nui and Maher Island, and three places that are elsewhere.
/// let land = [[-124.787, -24.678], [-109.453, -27.201], [-126.375, -72.963], [0., 0.], [90., 0.], [180., -40.]];
/// let pacific = Area::new([&[[-150, -70], [-100, -70], [-100, -30], [-150, -30]][..]])?;
/// let nemo = &largest_empty_circles(&Ellipsoid::wgs84(), &land, Some(&pacific), 9)?;
/// assert!(nemo.iter().any(|it| it.sites == [0, 1, 2] && (it.radius / 1000.0).round() == 2688.0));
/// # Ok::<(), voronoi_globe::Error>(())
/// ```
///
/// # Errors
///
/// If there are no sites or too many, or one is no longitude and latitude.
#[doc(alias("pole of inaccessibility", "Point Nemo", "largest gap"))]
pub fn largest_empty_circles<P: AsPoint>(
    earth: &Ellipsoid,
    sites: &[P],
    region: Option<&Area>,
    count: usize,
) -> Result<Vec<EmptyCircle>, Error> {
    let spots = earth.spots(sites)?;
    let hull =
        region.is_none().then(|| Rim::new(earth, &spots, &|site| sites[site].to_point())).flatten();
    let border = border(region, hull.as_ref());
    let domain = Domain { area: region, hull: hull.as_ref(), border: &border, solids: None };
    if count == 0 {
        return Ok(Vec::new());
    }
    let mut gaps = Gaps::new(earth, spots)?;
    // Nearer than this a peak off the border is a vertex. Beyond it, the distance to a site may not be convex.
    let (known_below, mut peaks) = (0.88 * earth.convex_radius(), Peaks::new(count));
    let field = Field { cost: Cost { earth, sign: 1.0 }, tree: &gaps.tree()? };
    let stretches = gaps.stretches(field.tree, &border);
    // The one best circle is no smaller than any on the border, which may spare all the vertices.
    let highest = stretches
        .iter()
        .filter(|it| count == 1 && it.bound.is_finite())
        .max_by(|a, b| a.bound.total_cmp(&b.bound));
    let ends =
        highest.iter().flat_map(|it| it.span.map(|at| border[it.side as usize].spot(earth, at)));
    let floor = ends.map(|end| field.lowest(end).cost - TOUCH).fold(0.0, f64::max);
    for (spot, cost) in
        gaps.largest(count, [floor, known_below], &|spot| domain.contains(earth, spot))
    {
        peaks.push(Peak { spot, place: earth.rounded_place(spot), cost, kind: CenterKind::Vertex });
    }
    let floor = peaks.floor().max(floor);
    let stretches = stretches.into_iter().filter(|it| it.bound > floor);
    let search = Search::along(field, domain, peaks, known_below, stretches);
    let witnesses = |hits: &[Hit]| {
        let mut touched = Vec::from_iter(hits.iter().map(|hit| hit.source as usize));
        touched.sort_unstable();
        (touched, false)
    };
    Ok(circles(&field, search.run(), some_place(region, sites[0].to_point()), &witnesses))
}

/// Like [`largest_empty_circles`], among lines and solid polygons. The hull is that of their vertices. If they
/// cover the whole region, the one answer has radius 0. O(n log n), plus the search.
///
/// # Errors
///
/// If there are no obstacles or too many, or a vertex is no longitude and latitude.
pub fn largest_empty_circles_among(
    earth: &Ellipsoid,
    obstacles: &Obstacles,
    region: Option<&Area>,
    count: usize,
) -> Result<Vec<EmptyCircle>, Error> {
    among(earth, obstacles, region, count, false)
}

/// Like [`largest_empty_circles_among`], with each whole circle in the region or the hull.
///
/// # Errors
///
/// Those of [`largest_empty_circles_among`].
pub fn largest_empty_circles_inside(
    earth: &Ellipsoid,
    obstacles: &Obstacles,
    region: Option<&Area>,
    count: usize,
) -> Result<Vec<EmptyCircle>, Error> {
    among(earth, obstacles, region, count, true)
}

fn among(
    earth: &Ellipsoid,
    obstacles: &Obstacles,
    region: Option<&Area>,
    count: usize,
    is_fenced: bool,
) -> Result<Vec<EmptyCircle>, Error> {
    obstacles.check()?;
    if count == 0 {
        return Ok(Vec::new());
    }
    let hull = region.is_none().then(|| {
        let places = Vec::from_iter(obstacles.sides.iter().flat_map(|side| side.ends));
        Rim::new(earth, &Vec::from_iter(places.iter().map(|&place| earth.spot(place))), &|vertex| {
            places[vertex]
        })
    });
    let (hull, solids, world) = (hull.flatten(), obstacles.solids()?, Area::world());
    // Where a border may run along a solid, only the exact difference tells that there is no ground between them.
    let is_cut = |solids: &&Area| region.is_some() || is_fenced || solids.meets_map_edge();
    let free =
        solids.as_ref().filter(is_cut).map(|solids| region.unwrap_or(&world).without(solids));
    let (mut sides, mut border) = (obstacles.sides.clone(), border(region, hull.as_ref()));
    if is_fenced {
        sides.append(&mut border);
    }
    let field = Field { cost: Cost { earth, sign: 1.0 }, tree: &Tree::of_sides(earth, sides)? };
    let area = free.as_ref().map_or(region, Option::as_ref);
    let domain = Domain { area, hull: hull.as_ref(), border: &border, solids: solids.as_ref() };
    let found = match free {
        Some(None) => (Vec::new(), 1.0),
        _ => search_among(field, domain, count),
    };
    let witnesses = |hits: &[Hit]| {
        let mut sites = Vec::from_iter(
            hits.iter().filter_map(|hit| obstacles.sites.get(hit.source as usize).copied()),
        );
        let touches_border = sites.len() < hits.len();
        sites.sort_unstable();
        sites.dedup();
        (sites, touches_border)
    };
    Ok(circles(&field, found, some_place(region, obstacles.sides[0].ends[0]), &witnesses))
}

/// A search is the quicker, unless many gaps are nearly equal. Then the diagram in the plane finds them all at once.
fn search_among(field: Field<'_>, domain: Domain<'_>, count: usize) -> (Vec<Peak>, f64) {
    let mut search = Search::new(field, domain, Peaks::new(count), 0.0);
    let patience = field.tree.len() / 16 + STEPS_A_PEAK.saturating_mul(count.min(8));
    let summits = (!search.advance(patience))
        .then(|| flat::summits(field.cost.earth, &field.tree.sides, search.to_beat()));
    let Some(summits) = summits.flatten() else { return search.run() };
    search.climb_summits(summits);
    let (peaks, looseness) = search.run();
    // A summit and the peak that it stands for may each be off by the tolerance.
    (peaks, looseness + 2.0)
}

fn border(region: Option<&Area>, hull: Option<&Rim>) -> Vec<Side> {
    let of_region = region.into_iter().flat_map(Area::border).map(Side::straight);
    of_region.chain(hull.into_iter().flat_map(|hull| hull.sides.iter().copied())).collect()
}

/// Where a circle of radius 0 goes: at the first corner of the region, or else at a site.
fn some_place(region: Option<&Area>, site: Point) -> Point {
    region.and_then(|area| area.rings().next()).map_or(wrapped(site), |ring| ring[0])
}

/// Gives the sites of what a circle touches, and whether the border is among that.
type Witnesses<'a> = &'a dyn Fn(&[Hit]) -> (Vec<usize>, bool);

fn circles(
    field: &Field<'_>,
    (peaks, looseness): (Vec<Peak>, f64),
    otherwise: Point,
    witnesses: Witnesses<'_>,
) -> Vec<EmptyCircle> {
    let circle = |center: Point, radius: f64, center_kind: CenterKind, hits: &[Hit]| {
        let (sites, touches_border) = witnesses(hits);
        let touches_border = touches_border && radius > 0.0;
        EmptyCircle {
            center,
            radius,
            center_kind,
            sites,
            touches_border,
            tolerance: looseness * tolerance(radius),
        }
    };
    let of_peak = |peak: &Peak| {
        let (hits, radius) = field.touching(peak);
        circle(peak.place, radius, peak.kind, &hits)
    };
    let mut circles = Vec::from_iter(peaks.iter().map(of_peak));
    if circles.is_empty() {
        let hits = field.tree.within(field.cost, field.cost.earth.spot(otherwise), TIE);
        circles.push(circle(otherwise, 0.0, CenterKind::Corner, &hits));
    }
    circles.sort_by(|a, b| b.radius.total_cmp(&a.radius).then(a.center.compare_xy(b.center)));
    circles
}
