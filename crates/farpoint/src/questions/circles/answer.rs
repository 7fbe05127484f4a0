//! A list of circles as an answer.

use std::collections::HashSet;
use std::fmt;

use farpoint_io::{Column, Features, FieldType, GeometryType, Result, Value};
use lec::CenterKind;
use predicates::Point;
use segment_hull::Metric;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::circle::{Circle, words_for};
use crate::answer::{
    Answer, Keys, Row, Shape, Streamed, end_object, features, table, write_summary,
};
use crate::options::Options;
use crate::picture::{Ink, MOST_LABELS, Pen, Picture};
use crate::questions::hull::Convex;
use crate::sites::{Duplicates, Ground, Sites};
use crate::surface::{Fit, has_finite_outline};
use crate::text::{MOST_DESCRIBED, pair, printable, rounded};
use crate::view::{Contents, ROUGH, View};

/// Enclosing or empty circles. Its features are polygons that hold the former and lie within the
/// latter, and its table is their centres.
#[derive(Debug)]
pub struct Circles<'a> {
    sites: Sites<'a>,
    options: Options,
    purpose: Purpose,
    groups: Option<&'a Column>,
    circles: Vec<Circle>,
}

#[derive(Debug)]
pub(super) enum Purpose {
    Enclosing,
    Touching(Metric),
    /// The centres are confined to a region, or else to the hull.
    Empty(Option<Box<Ground>>),
}

impl<'a> Circles<'a> {
    pub(super) fn new(
        sites: Sites<'a>,
        options: &Options,
        (purpose, groups): (Purpose, Option<&'a Column>),
        circles: Vec<Circle>,
    ) -> Result<Self> {
        sites.expect_finite(circles.iter().all(Circle::is_finite))?;
        Ok(Self { sites, options: options.clone(), purpose, groups, circles })
    }

    /// There is at least one. Groups come in order of first appearance, and empty circles largest first.
    pub fn circles(&self) -> &[Circle] {
        &self.circles
    }

    fn metric(&self) -> Metric {
        if let Purpose::Touching(metric) = self.purpose { metric } else { Metric::L2 }
    }

    fn title(&self) -> String {
        match self.purpose {
            Purpose::Enclosing => "Smallest enclosing circle".into(),
            Purpose::Touching(Metric::L1) => "Smallest touching diamond (L1)".into(),
            Purpose::Touching(Metric::L2) => "Smallest touching circle".into(),
            Purpose::Touching(Metric::LINF) => "Smallest touching square (L∞)".into(),
            Purpose::Touching(metric) => format!("Smallest touching disk (L{})", metric.p()),
            Purpose::Empty(_) if self.circles.len() == 1 => "Largest empty circle".into(),
            Purpose::Empty(_) => "Largest empty circles".into(),
        }
    }

    fn properties(&self, circle: &Circle) -> Keys {
        circle.keys(if let Purpose::Touching(metric) = self.purpose { Some(metric) } else { None })
    }

    fn describe(&self, circle: &Circle) -> String {
        let group =
            circle.group.as_deref().map(|group| printable(group) + ": ").unwrap_or_default();
        let (center, radius) = (pair(circle.center), self.sites.length_text(circle.radius));
        let touched = match circle.touched(&self.sites) {
            none if none.is_empty() => "only the border".into(),
            some if circle.touches_border == Some(true) => {
                self.sites.list(some) + " and the border"
            }
            some => self.sites.list(some),
        };
        let mut parts =
            vec![format!("  {group}centre {center}, radius {radius}, touching {touched}")];
        parts.extend(
            (self.metric() == Metric::LINF)
                .then(|| format!("side {}", rounded(2.0 * circle.radius))),
        );
        parts.extend(
            circle.centers.map(|[from, to]| {
                format!("the centre can slide from {} to {}", pair(from), pair(to))
            }),
        );
        // Far from a single site, the distance can peak by itself.
        let is_alone =
            self.sites.earth().is_some() && self.sites.are_points() && circle.sites.len() == 1;
        parts.extend(circle.center_kind.map(|kind| match kind {
            CenterKind::Crossing if is_alone => "on the border of the region".into(),
            CenterKind::Vertex if is_alone && circle.touches_border != Some(true) => {
                "at its antipode".into()
            }
            _ => words_for(kind).1.into(),
        }));
        parts.join("; ")
    }

    fn touched(&self) -> Vec<usize> {
        let mut seen = HashSet::new();
        let all = self.circles.iter().flat_map(|circle| circle.touched(&self.sites));
        all.filter(|&site| seen.insert(site)).collect()
    }

    /// Between groups, equal sites are no duplicates.
    fn duplicates(&self) -> Duplicates<'_> {
        let mut duplicates = Duplicates::of(&self.sites, &self.touched());
        let group = |site| self.groups.map(|column| self.sites.value(column, site));
        duplicates.pairs.retain(|&[site, first]| group(site) == group(first));
        duplicates
    }

    /// Gives, for any tolerance, the rings that the centres are confined to: those of the region, or else of the hull.
    fn border(&self) -> Result<impl Fn(f64) -> Vec<Vec<Point>>> {
        let is_in_hull = matches!(self.purpose, Purpose::Empty(None));
        let hull = is_in_hull.then(|| Convex::new(&self.sites)).transpose()?;
        Ok(move |tolerance| match (&self.purpose, &hull) {
            (Purpose::Empty(Some(region)), _) => region.rings(&self.sites),
            (_, Some(hull)) => hull.rings(&self.sites, tolerance),
            _ => Vec::new(),
        })
    }

    fn view(&self, border: &[Vec<Point>]) -> Result<View<'_>> {
        let circles = &Vec::from_iter(self.circles.iter().map(Circle::in_plane));
        let is_finite = circles.iter().all(|&circle| has_finite_outline(circle, self.metric()));
        self.sites.expect_finite_shapes(is_finite)?;
        let contents = Contents { has_sites: true, rings: border, circles };
        Ok(View::showing(&self.sites, &self.options, contents))
    }
}

impl Answer for Circles<'_> {
    fn sites(&self) -> &Sites<'_> {
        &self.sites
    }

    fn stream(&self) -> Result<Features<'_>> {
        let (view, metric) = (self.view(&self.border()?(ROUGH))?, self.metric());
        let keys = self.circles.iter().take(1).flat_map(|circle| self.properties(circle));
        let fields: Vec<_> = keys.map(|(name, field_type, _)| (name, field_type)).collect();
        Ok(features(&self.sites, &fields, move |sink| {
            self.circles.iter().try_for_each(|circle| {
                let fit = match self.purpose {
                    Purpose::Empty(_) => Fit::Within,
                    _ => circle.fit_around(metric, &self.sites),
                };
                let values =
                    self.properties(circle).into_iter().map(|(_, _, value)| value).collect();
                sink(Shape(
                    view.circle(circle.in_plane(), metric, fit),
                    &circle.touched(&self.sites),
                    values,
                ))
            })
        }))
    }

    fn table(&self) -> Result<Features<'_>> {
        let fields = [
            ("radius", FieldType::Real),
            ("sites", FieldType::IntegerList),
            ("group", FieldType::Text),
        ];
        Ok(table(&self.sites, (GeometryType::Point, 0), &fields, |sink| {
            self.circles.iter().try_for_each(|Circle { radius, sites, group, plane, .. }| {
                let values = vec![
                    (*radius).into(),
                    sites.iter().copied().collect(),
                    group.as_deref().into(),
                ];
                sink(Row(&[plane.0], values))
            })
        }))
    }

    fn picture(&self) -> Result<Picture> {
        let (border, metric, count) = (self.border()?, self.metric(), self.circles.len());
        let mut pen = Pen::new(self.view(&border(ROUGH))?);
        let border = border(pen.view.tolerance);
        let is_whole_earth = self.sites.earth().is_some()
            && border.iter().flatten().all(|at| at.y.abs() == 90.0 && at.x.abs() == 180.0);
        if !border.is_empty() && !is_whole_earth {
            pen.rings(Ink::Outline, "region", &border);
        }
        let noun = if metric == Metric::L2 { "circle" } else { "disk" };
        let legend = match &self.circles[..] {
            [only] => format!("radius {}", self.sites.length_text(only.radius)),
            _ => format!("{noun} and centre"),
        };
        let view = pen.view;
        let outlines = self.circles.iter().map(|circle| view.outline(circle.in_plane(), metric));
        // The fills and marks of many circles would hide the sites, and each other.
        let few = if count <= MOST_LABELS { &self.circles[..] } else { &[] };
        if few.is_empty() {
            pen.borders(
                Ink::Answer,
                noun,
                4 * count,
                outlines.flatten().map(|ring| [&ring[..], &ring[..1]].concat()),
            );
        } else {
            outlines.for_each(|rings| pen.rings(Ink::Answer, &legend, &rings));
        }
        pen.sites_and_witnesses(&format!("site on a {noun}"), &self.touched());
        for Circle { plane: (center, slide), group, .. } in few {
            slide.iter().for_each(|ends| pen.lines(Ink::Outline, "other centres", 1, [ends]));
            pen.cross(Ink::Answer, *center);
            if let Some(group) = group {
                // A bare number would be taken for that of a site.
                let lead = if group.parse::<f64>().is_ok() { "group " } else { "" };
                pen.label(Ink::Answer, *center, &format!("{lead}{group}"));
            }
        }
        Ok(pen.finish(&self.title()))
    }
}

impl fmt::Display for Circles<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = vec![format!("{} of {}", self.title(), self.sites.counted())];
        lines.extend(self.circles.iter().take(MOST_DESCRIBED).map(|circle| self.describe(circle)));
        if self.circles.len() > MOST_DESCRIBED {
            lines.push(format!(
                "  and {} more; CSV lists them all",
                self.circles.len() - MOST_DESCRIBED
            ));
        }
        lines.extend(self.duplicates().line());
        write_summary(formatter, &self.sites, lines)
    }
}

impl Serialize for Circles<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let circle = |circle: &Circle| {
            let keys = self.properties(circle).into_iter();
            let mut keys: Vec<_> = keys.map(|(name, _, value)| (name.into(), value)).collect();
            keys.push(("sites".into(), circle.sites.iter().copied().collect()));
            let names = self.sites.names(circle.touched(&self.sites));
            keys.extend(
                names.map(|names| ("names".into(), names.into_iter().map(String::from).collect())),
            );
            Value::Object(keys)
        };
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry("circles", &Streamed::new(self.circles.iter().map(circle)))?;
        object.serialize_entry("duplicates", &self.duplicates())?;
        end_object(object, &self.sites)
    }
}
