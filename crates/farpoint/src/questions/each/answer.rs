//! What was found for each feature, as an answer.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use farpoint_io::{
    Feature, Features, FieldType, Geometry, GeometryType, Layer, Result, Value, Xy, parts,
};
use predicates::{Point, Rect};
use segment_hull::Metric;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::answer::{Answer, Identity, Keys, Streamed, schema};
use crate::options::{Options, Shapes};
use crate::picture::{Ink, MOST_LABELS, Pen, Picture};
use crate::sites::Sites;
use crate::text::{MOST_DESCRIBED, counted, in_metric, metres, printable, rounded};
use crate::view::View;

/// What a question finds for one feature.
// It bounds a public type, but nobody has to name it.
pub trait Finding: Sized {
    /// The key of their list in JSON.
    const LIST: &str;
    const TITLE: &str;

    /// It, and the whole answer for the vertices of one feature.
    fn ask<'a>(
        vertices: &'a Layer,
        options: &Options,
        metric: Metric,
    ) -> Result<(Self, Box<dyn Answer + 'a>)>;

    /// The numbers of the vertices that fix it.
    fn sites(&mut self) -> &mut Vec<usize>;

    /// What every output says of it.
    fn fields(&self, metric: Metric) -> Keys;

    /// What only JSON says.
    fn lists(&self) -> Vec<(&'static str, Value<'static>)>;

    /// The point that stands for it in a table, if one can.
    fn center(&self) -> Option<Xy>;

    fn describe(&self, length: &dyn Fn(f64) -> String) -> String;
}

/// A [`Circle`](crate::Circle) or the [`Corners`](crate::Corners) of a hull for each feature that has a
/// geometry. Its features carry the number of theirs as `feature`, with its id and its attributes.
///
/// Its sites are the vertices. On the globe each feature is projected about its own middle, so they may
/// be anywhere on the Earth.
#[derive(Debug)]
pub struct Each<'a, T> {
    layer: &'a Layer,
    sites: Sites<'a>,
    options: Options,
    metric: Metric,
    /// The sites of each feature, and what was found.
    found: Vec<(Range<usize>, T)>,
}

impl<'a, T: Finding> Each<'a, T> {
    pub(super) fn new(layer: &'a Layer, options: &Options, metric: Metric) -> Result<Self> {
        let options = options.clone().with_shapes(Shapes::Vertices);
        let sites = Sites::unprojected(layer.into(), &options, Shapes::Vertices)?;
        let mut each = Self { layer, sites, options, metric, found: Vec::new() };
        let mut stretched = None;
        let find = |own: Range<usize>| {
            let mut finding = each.ask(&own, |finding, answer| {
                let warning = answer.sites().warnings().pop();
                stretched = stretched
                    .take()
                    .or(warning.map(|it| format!("feature {}: {it}", each.number(&own))));
                Ok(finding)
            })?;
            finding
                .sites()
                .iter_mut()
                .for_each(|site| *site = each.sites.number(own.start + *site));
            Ok((own, finding))
        };
        each.found = each.sites.by_row().map(find).collect::<Result<_>>()?;
        each.sites.warnings.extend(stretched);
        Ok(each)
    }

    /// The number of each feature, and what was found for it.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (usize, &T)> {
        self.found.iter().map(|(own, finding)| (self.number(own), finding))
    }

    fn number(&self, own: &Range<usize>) -> usize {
        self.layer.number(self.sites.row_of(own.start))
    }

    fn ask<R>(
        &self,
        own: &Range<usize>,
        take: impl FnOnce(T, &dyn Answer) -> Result<R>,
    ) -> Result<R> {
        let vertices = Layer::from(self.sites.points()?[own.clone()].to_vec())
            .with_crs(self.layer.crs().clone());
        // Each feature is drawn as finely as if it were alone.
        let mut options = self.options.clone();
        options.clip = None;
        let taken = T::ask(&vertices, &options, self.metric)
            .and_then(|(finding, answer)| take(finding, &*answer));
        taken.map_err(|error| self.layer.error_at(self.sites.row_of(own.start), error.message()))
    }

    /// It is made again when it is needed, since the polygon of a circle is far larger than the circle.
    fn shape(&self, own: &Range<usize>) -> Result<Option<Geometry>> {
        self.ask(own, |_, answer| {
            let mut shape = None;
            answer.stream()?.for_each(&mut |feature| {
                shape = feature.geometry.map(Cow::into_owned);
                Ok(())
            })?;
            Ok(shape)
        })
    }

    /// Each with its shape, or else with its centre in place of that field.
    fn rows(&self, with_shapes: bool) -> Features<'_> {
        let fields = move |finding: &T| {
            finding
                .fields(self.metric)
                .into_iter()
                .filter(move |key| with_shapes || key.0 != "center")
        };
        let own = self
            .found
            .iter()
            .take(1)
            .flat_map(|(_, finding)| fields(finding))
            .map(|key| (key.0, key.1));
        let own: Vec<_> = [("feature", FieldType::Integer)].into_iter().chain(own).collect();
        let mut schema = schema(
            &self.sites,
            if with_shapes { GeometryType::Any } else { GeometryType::Point },
            &own,
        );
        let identity = Identity::new(Some(self.layer), &mut schema);
        Features::new(schema, move |sink| {
            self.found.iter().try_for_each(|(own, finding)| {
                let geometry = if with_shapes {
                    self.shape(own)?
                } else {
                    finding.center().map(|at| Geometry::Point(at.into()))
                };
                let values =
                    [self.number(own).into()].into_iter().chain(fields(finding).map(|key| key.2));
                sink(
                    identity.add_to(
                        Feature::new(geometry, values.collect()),
                        self.sites.row_of(own.start),
                    ),
                )
            })
        })
    }

    fn title(&self) -> String {
        format!(
            "{}{} of each of {}",
            T::TITLE,
            in_metric(self.metric),
            counted(self.found.len(), "feature")
        )
    }
}

impl<T: Finding> Answer for Each<'_, T> {
    fn sites(&self) -> &Sites<'_> {
        &self.sites
    }

    fn stream(&self) -> Result<Features<'_>> {
        Ok(self.rows(true))
    }

    fn table(&self) -> Result<Features<'_>> {
        Ok(self.rows(self.found.iter().all(|(_, finding)| finding.center().is_none())))
    }

    fn picture(&self) -> Result<Picture> {
        let shapes = self.found.iter().map(|(own, _)| self.shape(own));
        let outlines: Vec<Vec<Point>> =
            shapes.collect::<Result<Vec<_>>>()?.iter().flatten().flat_map(paths).collect();
        let extent = outlines.iter().flatten().copied().fold(self.sites.bounds(), Rect::including);
        let mut pen = Pen::new(View::new(&self.sites, &self.options, extent));
        let given = (0..self.layer.len()).filter_map(|row| self.layer.geometries().get(row));
        let (dots, lines): (Vec<_>, Vec<_>) =
            given.flat_map(|it| paths(&it)).partition(|path| path.len() == 1);
        if !lines.is_empty() {
            pen.lines(Ink::Outline, "feature", self.found.len(), lines);
        }
        if !dots.is_empty() {
            pen.dots(Ink::Site, "point", dots.len(), dots.concat());
        }
        pen.lines(Ink::Answer, &T::TITLE.to_lowercase(), self.found.len(), outlines);
        for (own, finding) in self.found.iter().filter(|_| self.found.len() <= MOST_LABELS) {
            let center = finding.center().map(|[x, y]| Point::new(x, y));
            center.into_iter().for_each(|center| pen.cross(Ink::Answer, center));
            let label = self
                .sites
                .name_of(own.start)
                .map_or_else(|| self.number(own).to_string(), |name| printable(&name));
            pen.label(Ink::Answer, center.unwrap_or(self.sites.ends(own.start)[0]), &label);
        }
        Ok(pen.finish(&self.title()))
    }
}

fn paths(geometry: &Geometry) -> Vec<Vec<Point>> {
    let all = Vec::from_iter(parts(geometry));
    all.iter()
        .flat_map(|part| part.paths())
        .map(|path| path.iter().map(|at| Point::new(at.x, at.y)).collect())
        .collect()
}

impl<T: Finding> fmt::Display for Each<'_, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let length = if self.layer.crs().is_geographic() { metres } else { rounded };
        formatter.write_str(&self.title())?;
        for (own, finding) in self.found.iter().take(MOST_DESCRIBED) {
            let name = self.sites.name_of(own.start).map(|name| format!(" ({})", printable(&name)));
            write!(
                formatter,
                "\n  {}{}: {}",
                self.number(own),
                name.unwrap_or_default(),
                finding.describe(&length)
            )?;
        }
        match self.found.len().saturating_sub(MOST_DESCRIBED) {
            0 => Ok(()),
            more => write!(formatter, "\n  and {more} more; CSV lists them all"),
        }
    }
}

impl<T: Finding> Serialize for Each<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let entry = |(own, finding): &(Range<usize>, T)| {
            let name = self
                .sites
                .has_names()
                .then(|| ("name", self.sites.name_of(own.start).map(String::from).into()));
            let fields =
                finding.fields(self.metric).into_iter().map(|(name, _, value)| (name, value));
            let keys = [("feature", self.number(own).into())]
                .into_iter()
                .chain(name)
                .chain(fields)
                .chain(finding.lists());
            Value::Object(keys.map(|(name, value)| (name.into(), value)).collect())
        };
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry(T::LIST, &Streamed::new(self.found.iter().map(entry)))?;
        object.end()
    }
}
