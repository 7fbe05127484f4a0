//! The largest inscribed circle of each feature.

use farpoint_io::{FieldType, Geometry, Result, Value, Xy};
use predicates::{AsPoint, Circle, Point, Segment};
use segment_hull::Metric;
use voronoi_globe::{Area, is_along_map_edge};

use super::answer::Each;
use super::finding::{Finding, Settings, Subject};
use crate::answer::Keys;
use crate::options::Options;
use crate::questions::circles::loose_search;
use crate::sites::Input;
use crate::surface::{Fit, has_finite_outline};
use crate::text::pair;
use crate::view::{Contents, View};

/// The largest circle inside each polygon, whose centre is its pole of inaccessibility. In a plane it is exact, and
/// takes expected O(n log n) at worst. With the `rayon` feature, the polygons are shared between threads.
///
/// A list of points is read as one ring. A feature with no polygon is skipped, and counted in a
/// [warning](crate::Sites::warnings). One that has no area has a circle of radius 0.
///
/// ```
/// let found = farpoint::inscribe(&[[0, 0], [9, 0], [9, 2], [4, 2], [4, 9], [0, 9]])?;
/// let (_, circle) = found.iter().next().unwrap();
/// assert_eq!((circle.center, circle.radius), ([2.0, 2.0], 2.0));
/// # Ok::<(), farpoint::Error>(())
/// ```
///
/// # Errors
///
/// If there is no polygon, or the border of one crosses itself.
#[doc(alias("maximum inscribed circle", "pole of inaccessibility", "polylabel", "label point"))]
pub fn inscribe<'a>(polygons: impl Into<Input<'a>>) -> Result<Each<'a, Inscribed>> {
    inscribe_with(polygons, &Options::default())
}

/// Like [`inscribe()`], with options.
///
/// # Errors
///
/// Those of [`inscribe()`] and of [`Options::check`], and if `shapes` asks for segments.
pub fn inscribe_with<'a>(
    polygons: impl Into<Input<'a>>,
    options: &Options,
) -> Result<Each<'a, Inscribed>> {
    options.check_polygons()?;
    Each::new(polygons.into(), Settings { options: options.clone(), ..Settings::default() })
}

/// The largest circle inside one feature, in the coordinates of the input, with its witnesses.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Inscribed {
    /// Its centre. Of several such circles it is the leftmost, and then the lowest.
    pub center: Xy,
    /// Its radius, which on the globe is in metres.
    pub radius: f64,
    /// If it can slide between parallel sides, the ends of the interval of its centres.
    pub centers: Option<[Xy; 2]>,
    /// The sides that it touches. Side i starts at vertex i of its own feature.
    pub sites: Vec<usize>,
    /// The points at which it touches them.
    pub contacts: Vec<Xy>,
}

impl Finding for Inscribed {
    const LIST: &str = "circles";
    const TITLE: &str = "Largest inscribed circle";
    const NEEDS_POLYGON: bool = true;

    fn find(subject: &Subject<'_>) -> Result<(Self, Option<String>)> {
        let mut sites = subject.sites()?;
        let outline = subject.outline(&sites)?;
        if let Some(earth) = sites.earth().copied()
            && let Ok(area) = Area::of_polygons(subject.rings.paths(subject.vertices()))
        {
            let found =
                voronoi_globe::inscribed_circle(&earth, &area).map_err(|why| sites.error(why))?;
            sites.doubt_long_sides(outline.polygon.sides().map(|side| side.1.ends()));
            let inscribed = Self {
                center: found.center.into(),
                radius: found.radius,
                centers: found.centers.map(|ends| ends.map(Xy::from)),
                sites: outline.sites_of(&sides_through(&outline.polygon, &found.contacts)),
                contacts: found.contacts.into_iter().map(Xy::from).collect(),
            };
            return Ok((
                inscribed,
                loose_search(found.tolerance, found.radius).or(sites.warnings().pop()),
            ));
        }
        let found =
            lec::inscribed_circle_with(&outline.polygon, &subject.settings.options.random());
        // On the Earth, only a polygon with no area gets here.
        let radius = if sites.earth().is_some() { 0.0 } else { found.circle.radius };
        let inscribed = Self {
            center: sites.place(found.circle.center),
            radius,
            centers: found.centers.map(|ends| ends.map(Xy::from)),
            sites: outline.sites_of(&found.sites),
            contacts: found.contacts.into_iter().map(Xy::from).collect(),
        };
        Ok((inscribed, None))
    }

    fn shape(&self, subject: &Subject<'_>) -> Result<Option<Geometry>> {
        let (sites, circle) =
            (subject.sites()?, Circle { center: self.center.to_point(), radius: self.radius });
        // A point among polygons would not fit every format.
        if self.radius == 0.0 {
            return Ok(None);
        }
        sites.expect_finite_shapes(has_finite_outline(circle, Metric::L2))?;
        // The circle of a river would be a few corners if the whole feature set its tolerance.
        let view = View::showing(
            &sites,
            &subject.options(),
            Contents { circles: &[circle], ..Contents::default() },
        );
        Ok(Some(view.circle(circle, Metric::L2, Fit::Within)))
    }

    fn fields(&self, _: Metric) -> Keys {
        vec![
            ("center", FieldType::RealList, self.center.into()),
            ("radius", FieldType::Real, self.radius.into()),
        ]
    }

    fn lists(&self) -> Vec<(&'static str, Value<'static>)> {
        vec![
            ("centers", self.centers.into()),
            ("sites", self.sites.iter().copied().collect()),
            ("contacts", self.contacts.iter().copied().collect()),
        ]
    }

    fn center(&self) -> Option<Xy> {
        Some(self.center)
    }

    fn describe(&self, length: &dyn Fn(f64) -> String) -> String {
        let slide =
            self.centers.map(|[_, last]| format!("; it can slide as far as {}", pair(last)));
        format!(
            "centre {}, radius {}{}",
            pair(self.center),
            length(self.radius),
            slide.unwrap_or_default()
        )
    }
}

/// The sides of a polygon in degrees that some places are on, as far as those are rounded. They are by longitude.
fn sides_through(polygon: &lec::Polygon, places: &[Point]) -> Vec<usize> {
    const ROUNDING: f64 = 2e-11;
    let has_one = |side: Segment, shift: f64| {
        let [from, to] = side.ends();
        let first = places.partition_point(|place| place.x + shift < from.x.min(to.x) - ROUNDING);
        let near = places[first..].iter().map(|place| Point::new(place.x + shift, place.y));
        // A cut has its ends on the border, but is no part of it.
        let may_be_cut = is_along_map_edge([from, to]);
        near.take_while(|place| place.x <= from.x.max(to.x) + ROUNDING)
            .filter(|place| !may_be_cut || place.y != from.y && place.y != to.y)
            .any(|place| side.nearest(place).distance(place) <= ROUNDING)
    };
    let touched = polygon
        .sides()
        .filter(|&(_, side)| [0.0, -360.0, 360.0].iter().any(|&shift| has_one(side, shift)));
    touched.map(|side| side.0).collect()
}
