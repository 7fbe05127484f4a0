//! The largest empty circle.

use dcel::PointDiagram;
use farpoint_io::{Layer, Result, Xy};
use lec::{Gaps, largest_empty_circles, largest_empty_circles_among, largest_empty_circles_inside};
use voronoi_globe::Ellipsoid;

use super::answer::{Circles, Purpose};
use super::circle::Circle;
use crate::options::{Options, Shapes, common_setters, refuse, setters};
use crate::sites::{Ground, Input, Sites};

/// The largest empty circle: the spot in the hull of the sites that is farthest from all of them.
/// O(n log n). On the globe, the hull of sites that fit in no hemisphere is the whole Earth.
///
/// ```
/// let gap = farpoint::lec(&[[0, 0], [8, 0], [8, 6], [0, 6]])?;
/// assert_eq!((gap.circles()[0].center, gap.circles()[0].radius), ([4.0, 3.0], 5.0));
/// # Ok::<(), farpoint::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`voronoi()`](crate::voronoi()), and if the circle is beyond the range of doubles.
#[doc(alias(
    "largest empty circle",
    "pole of inaccessibility",
    "largest gap",
    "obnoxious facility"
))]
pub fn lec<'a>(sites: impl Into<Input<'a>>) -> Result<Circles<'a>> {
    lec_with(sites, &LecOptions::default())
}

/// Like [`lec()`], within any region, for several gaps, and among lines and polygons. Only the centres are
/// confined to the region, unless the circles are to stay [`inside`](LecOptions::inside).
///
/// ```
/// use farpoint::geo_types::Rect;
/// use farpoint::{Layer, LecOptions, Shapes};
///
/// let [lake, county] = [(6., 10.), (10., 10.)].map(|far| Layer::from_iter([farpoint::io::Geometry::from(Rect::new((0., 0.), far))]));
/// let options = LecOptions::default().with_shapes(Shapes::Whole).with_within(&county);
/// assert_eq!(farpoint::lec_with(&lake, &options)?.circles()[0].radius, 4.0);
/// assert_eq!(farpoint::lec_with(&lake, &options.with_inside(true))?.circles()[0].radius, 2.0);
/// # Ok::<(), farpoint::Error>(())
/// ```
///
/// # Errors
///
/// Those of [`lec()`] and of [`LecOptions::check`]; or if the region has no polygon, has one that is not
/// valid, or is not on the same surface as the sites.
pub fn lec_with<'a>(sites: impl Into<Input<'a>>, options: &LecOptions<'_>) -> Result<Circles<'a>> {
    find(sites.into(), options)
}

/// Which empty circles to find. By default it is the largest in the hull of the sites.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LecOptions<'a> {
    /// The polygons that the centres must lie in. A closed line, or a plain list of points, is one ring.
    pub within: Option<&'a Layer>,
    /// How many to give of the largest circles that no small move can enlarge. There may be fewer.
    pub top: usize,
    /// Whether each whole circle stays in the region or the hull, and not only its centre.
    pub inside: bool,
    /// What all questions take.
    pub common: Options,
}

impl Default for LecOptions<'_> {
    fn default() -> Self {
        Self { within: None, top: 1, inside: false, common: Options::default() }
    }
}

impl<'a> LecOptions<'a> {
    setters! {
        with_within(within: impl Into<Option<&'a Layer>>);
        with_top(top: usize);
        with_inside(inside: bool);
        with_common(common: Options);
    }
    common_setters!();

    /// Checks what can be checked without sites. [`lec_with`] does this too.
    ///
    /// # Errors
    ///
    /// If an option is out of range.
    pub fn check(&self) -> Result<()> {
        refuse(&[(self.top == 0, "`top` takes a whole number from 1")])?;
        self.common.check()
    }
}

fn find<'a>(input: Input<'a>, options: &LecOptions<'_>) -> Result<Circles<'a>> {
    options.check()?;
    let is_reduced =
        options.common.shapes.is_none() && input.has_lines_and_polygons().contains(&true);
    let mut sites = Sites::new(input, &options.common, Shapes::Vertices)?;
    let hint = "lines and polygons count as their vertices, so a circle may cross them; pass `shapes` whole to keep clear of them";
    sites.warnings.extend((is_reduced && sites.are_points()).then(|| hint.into()));
    if !sites.are_points() {
        sites.doubt_own_sides();
    }
    let region = options.within.map(|layer| Ground::new(layer, &mut sites)).transpose()?;
    let circles = match sites.earth().copied() {
        Some(earth) => on_earth(&earth, &mut sites, region.as_ref(), options)?,
        None => in_plane(&sites, region.as_ref(), options)?,
    };
    if let (Some([left, bottom, right, top]), Some(&Circle { center: [x, y], .. })) =
        (options.common.clip, circles.first())
    {
        let turns = if sites.earth().is_some() { &[-360.0, 0.0, 360.0][..] } else { &[0.0] };
        let is_shown = (bottom..=top).contains(&y)
            && turns.iter().any(|turn| (left..=right).contains(&(x + turn)));
        let hint = "the centre is outside `clip`, which only frames the picture; pass `within` to search there";
        sites.warnings.extend((!is_shown).then(|| hint.into()));
    }
    Circles::new(sites, &options.common, (Purpose::Empty(region.map(Box::new)), None), circles)
}

fn in_plane(
    sites: &Sites<'_>,
    region: Option<&Ground>,
    options: &LecOptions<'_>,
) -> Result<Vec<Circle>> {
    let (region, top, random) = (region.map(|it| &it.places), options.top, options.common.random());
    let among =
        if options.inside { largest_empty_circles_inside } else { largest_empty_circles_among };
    let found = match sites.points() {
        Ok(points) if !options.inside => {
            largest_empty_circles(points, region, top, &random).map_err(|why| sites.error(why))?
        }
        _ => among(&sites.coordinates.shapes(), region, top, &random)
            .map_err(|why| sites.error(why))?,
    };
    Ok(found.into_iter().map(|found| circle_of(sites, found, options.inside)).collect())
}

fn circle_of(sites: &Sites<'_>, found: lec::EmptyCircle, inside: bool) -> Circle {
    Circle {
        center_kind: Some(found.center_kind),
        touches_border: inside.then_some(!found.surrounded && found.circle.radius > 0.0),
        ..Circle::new(sites, found.circle, None, found.sites)
    }
}

/// The largest empty circle that touches one of the `sites` that `is_wanted`, from their nearest `diagram`.
pub(crate) fn largest_touching<'a>(
    mut sites: Sites<'a>,
    diagram: &PointDiagram<'_, Xy>,
    within: Option<&Layer>,
    is_wanted: impl Fn(usize) -> bool,
) -> Result<Option<Circles<'a>>> {
    let region = within.map(|layer| Ground::new(layer, &mut sites)).transpose()?;
    let found = Gaps::new(diagram).and_then(|gaps| match &region {
        Some(region) => gaps.largest_touching(&region.places, is_wanted),
        None => gaps.largest_touching(&gaps.hull(), is_wanted),
    });
    let Some(found) = found else { return Ok(None) };
    let (circle, purpose) = (circle_of(&sites, found, false), Purpose::Empty(region.map(Box::new)));
    Circles::new(sites, &Options::default(), (purpose, None), vec![circle]).map(Some)
}

fn on_earth(
    earth: &Ellipsoid,
    sites: &mut Sites<'_>,
    region: Option<&Ground>,
    options: &LecOptions<'_>,
) -> Result<Vec<Circle>> {
    let region = region.and_then(Ground::area);
    let among = match options.inside {
        true => voronoi_globe::largest_empty_circles_inside,
        false => voronoi_globe::largest_empty_circles_among,
    };
    let found = match sites.points() {
        Ok(points) if !options.inside => {
            voronoi_globe::largest_empty_circles(earth, points, region, options.top)
        }
        _ => among(earth, &sites.coordinates.obstacles(), region, options.top),
    };
    let found = found.map_err(|why| sites.error(why))?;
    sites
        .warnings
        .extend(found.first().and_then(|first| loose_search(first.tolerance, first.radius)));
    let circle = |found: voronoi_globe::EmptyCircle| Circle {
        center_kind: Some(found.center_kind),
        touches_border: options.inside.then_some(found.touches_border),
        ..Circle::on_earth(sites, found.center, found.radius, found.sites)
    };
    Ok(found.into_iter().map(circle).collect())
}

/// The warning for a search on the Earth that gave up some of its precision, if one did.
pub(crate) fn loose_search(tolerance: f64, radius: f64) -> Option<String> {
    (tolerance > 1e-3 + 1e-9 * radius).then(|| {
        format!("the free ground is a long, narrow strip, so the search stopped early; a circle up to {tolerance:.3} m larger may exist")
    })
}
