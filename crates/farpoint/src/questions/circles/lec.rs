//! The largest empty circle.

use farpoint_io::{Layer, Result};
use lec::{
    EmptyCircle, Region, largest_empty_circles, largest_empty_circles_among,
    largest_empty_circles_inside,
};
use predicates::{Segment, sort};

use super::answer::{Circles, Purpose, border};
use super::circle::Circle;
use crate::options::{Options, Shapes, common_setters, refuse, setters};
use crate::sites::{Input, Sites, region};

/// The largest empty circle: the spot in the hull of the sites that is farthest from all of them.
/// O(n log n).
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
    let region = options.within.map(|layer| region(layer, &mut sites)).transpose()?;
    let (found, radii) = match sites.points() {
        Ok(points) if !options.inside => {
            let found = largest_empty_circles(
                points,
                region.as_ref(),
                options.top,
                &options.common.random(),
            );
            let found = found.map_err(|error| sites.error(error))?;
            let radii = sites
                .surface
                .empty_radii(&Vec::from_iter(found.iter().map(|one| one.circle)), points);
            (found, radii)
        }
        _ => among_shapes(&sites, region.as_ref(), options)?,
    };
    let circle = |index: usize| {
        let EmptyCircle { circle, center_kind, sites: touched, surrounded, .. } = &found[index];
        Circle {
            radius: radii[index],
            center_kind: Some(*center_kind),
            touches_border: options.inside && !surrounded && circle.radius > 0.0,
            ..Circle::new(&sites, *circle, None, touched.iter().copied())
        }
    };
    // Measuring on the globe may swap two that are close.
    let order = sort::order(radii.len(), &|a, b| radii[b].total_cmp(&radii[a]));
    let circles = order.into_iter().map(circle).collect();
    Circles::new(sites, &options.common, (Purpose::Empty(region), None), circles)
}

/// The circles, and their radii along the surface.
fn among_shapes(
    sites: &Sites<'_>,
    region: Option<&Region>,
    options: &LecOptions<'_>,
) -> Result<(Vec<EmptyCircle>, Vec<f64>)> {
    let find =
        if options.inside { largest_empty_circles_inside } else { largest_empty_circles_among };
    let found = find(&sites.coordinates.shapes(), region, options.top, &options.common.random());
    let found = found.map_err(|error| sites.error(error))?;
    let fences = if options.inside { border(sites, region) } else { Vec::new() };
    let radius = |found: &EmptyCircle| {
        let sides = fences.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
        let mut sides = sides.map(|(&from, &to)| Segment::new(from, to)).chain(sites.sides());
        sites.surface.clear_radius(found.circle, &mut sides)
    };
    let radii = found.iter().map(radius).collect();
    Ok((found, radii))
}
