//! The largest inscribed circle of each feature.

use farpoint_io::{FieldType, Geometry, Result, Value, Xy};
use predicates::{Circle, Point, Rect};
use segment_hull::Metric;

use super::answer::Each;
use super::finding::{Finding, Settings, Subject};
use crate::answer::Keys;
use crate::options::Options;
use crate::sites::Input;
use crate::surface::{Fit, has_finite_outline};
use crate::text::pair;
use crate::view::{View, including_circle};

/// The largest circle inside each polygon, whose centre is its pole of inaccessibility. It is exact, and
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
/// If there is no polygon, or the border of one crosses itself, or one spans more than a hemisphere.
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
    /// Its centre in the plane of the feature.
    plane: Point,
}

impl Finding for Inscribed {
    const LIST: &str = "circles";
    const TITLE: &str = "Largest inscribed circle";
    const NEEDS_POLYGON: bool = true;

    fn find(subject: &Subject<'_>) -> Result<(Self, Option<String>)> {
        let sites = subject.sites()?;
        let outline = subject.outline(&sites)?;
        let found =
            lec::inscribed_circle_with(&outline.polygon, &subject.settings.options.random());
        let inscribed = Self {
            center: sites.place(found.circle.center),
            radius: sites
                .surface
                .clear_radius(found.circle, &mut outline.polygon.sides().map(|side| side.1)),
            centers: found.centers.map(|ends| ends.map(|end| sites.place(end))),
            sites: outline.sites_of(&found.sites),
            contacts: found.contacts.into_iter().map(|contact| sites.place(contact)).collect(),
            plane: found.circle.center,
        };
        Ok((inscribed, sites.warnings().pop()))
    }

    fn shape(&self, subject: &Subject<'_>) -> Result<Option<Geometry>> {
        let (sites, circle) =
            (subject.sites()?, Circle { center: self.plane, radius: self.radius });
        // A point among polygons would not fit every format.
        if self.radius == 0.0 {
            return Ok(None);
        }
        sites.expect_finite_shapes(has_finite_outline(circle, Metric::L2))?;
        // The circle of a river would be a few corners if the whole feature set its tolerance.
        let extent = including_circle(Rect { min: self.plane, max: self.plane }, circle);
        Ok(Some(View::new(&sites, &subject.options(), extent).circle(
            circle,
            Metric::L2,
            Fit::Within,
        )))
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
