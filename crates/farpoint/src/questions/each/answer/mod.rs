//! What was found for each feature, as an answer.

mod picture;

use std::fmt;
use std::ops::Range;

use farpoint_io::{
    Error, Feature, Features, FieldType, Geometry, GeometryType, Layer, Result, Value,
};
use predicates::threads;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::finding::{Finding, Settings, Subject};
use crate::answer::{Answer, Identity, Streamed, schema};
use crate::options::Shapes;
use crate::picture::Picture;
use crate::sites::{Input, NO_POLYGON, Rings, Sites, is_list};
use crate::surface::Projection;
use crate::text::{MOST_DESCRIBED, counted, in_metric, printable};

/// Each thread takes this many batches of features, so that a slow batch holds up little.
const BATCHES: usize = 16;

/// What was found for each feature that has a geometry: a [`Circle`](crate::Circle), the
/// [`Corners`](crate::Corners) of a hull, an [`Inscribed`](crate::Inscribed) circle or a
/// [`Centerline`](crate::Centerline). Its features carry the number of theirs as `feature`, with its id
/// and its attributes.
///
/// Its sites are the vertices. For a centre line on the globe, each feature is projected about its own middle.
#[derive(Debug)]
pub struct Each<'a, T> {
    /// It is `None` where a list of points is the one ring.
    pub(super) layer: Option<&'a Layer>,
    pub(super) sites: Sites<'a>,
    pub(super) settings: Settings,
    /// The sites of each feature, and what was found.
    pub(super) found: Vec<(Range<usize>, T)>,
}

impl<'a, T: Finding> Each<'a, T> {
    pub(super) fn new(input: Input<'a>, mut settings: Settings) -> Result<Self> {
        let layer = input.layer().filter(|layer| !(T::NEEDS_POLYGON && is_list(layer)));
        settings.options.shapes = Some(Shapes::Vertices);
        let none =
            input.layer().map_or_else(|| Error::input(NO_POLYGON), |layer| layer.error(NO_POLYGON));
        let is_empty = input.is_empty();
        let sites = match Sites::new(input, &settings.options, Shapes::Vertices) {
            Err(_) if T::NEEDS_POLYGON && is_empty => return Err(none),
            sites => sites?,
        };
        let mut each = Self { layer, sites, settings, found: Vec::new() };
        let features: Vec<Range<usize>> = match layer {
            Some(_) => each.sites.by_row().collect(),
            None => std::iter::once(0..each.sites.len()).collect(),
        };

        let find = |own: &Range<usize>| {
            let Some(subject) = each.subject(own) else { return Ok(None) };
            let (finding, warning) = T::find(&subject).map_err(|error| each.error(own, &error))?;
            Ok(Some((
                own.clone(),
                finding,
                warning.map(|it| format!("feature {}: {it}", each.number(own))),
            )))
        };
        let batches = features.chunks(features.len().div_ceil(BATCHES * threads::count()));
        let work =
            |batch: &[Range<usize>]| batch.iter().filter_map(|own| find(own).transpose()).collect();
        let join = |first: Result<Vec<_>>, second: Result<Vec<_>>| {
            let mut all = first?;
            all.extend(second?);
            Ok(all)
        };
        let mut stretched = None;
        for (own, finding, warning) in
            threads::reduce(batches, work, join).transpose()?.unwrap_or_default()
        {
            each.found.push((own, finding));
            stretched = stretched.or(warning);
        }
        each.sites.warnings.extend(stretched);
        if each.found.is_empty() {
            return Err(none);
        }
        each.count_skipped();
        Ok(each)
    }

    fn count_skipped(&mut self) {
        let Some(layer) = self.layer.filter(|it| T::NEEDS_POLYGON && it.len() > self.found.len())
        else {
            return;
        };
        let mut rows = self.found.iter().map(|(own, _)| self.sites.row_of(own.start));
        let first = (0..layer.len())
            .find(|&row| rows.next() != Some(row))
            .map_or(0, |row| layer.number(row));
        let count = counted(layer.len() - self.found.len(), "feature");
        self.sites.warnings.push(format!("skipped {count} with no polygon, from feature {first} on; the others keep their numbers"));
    }

    /// The number of each feature, and what was found for it.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (usize, &T)> {
        self.found.iter().map(|(own, finding)| (self.number(own), finding))
    }

    /// What was found for the feature with a number, unless that was skipped. O(log n).
    pub fn get(&self, feature: usize) -> Option<&T> {
        let place = self.found.binary_search_by_key(&feature, |(own, _)| self.number(own));
        Some(&self.found[place.ok()?].1)
    }

    /// How it was measured on the globe. If each feature has a plane of its own, it is the one that stretches most.
    pub fn projection(&self) -> Option<Projection> {
        let own = self.found.iter().filter_map(|(_, finding)| finding.projection());
        own.max_by(|a, b| a.scale_error.total_cmp(&b.scale_error))
            .or_else(|| self.sites.projection())
    }

    pub(super) fn number(&self, own: &Range<usize>) -> usize {
        self.layer.map_or(0, |layer| layer.number(self.sites.row_of(own.start)))
    }

    pub(super) fn name(&self, own: &Range<usize>) -> Option<String> {
        self.layer.and_then(|_| self.sites.name_of(own.start)).map(String::from)
    }

    fn error(&self, own: &Range<usize>, error: &Error) -> Error {
        let named =
            |layer: &Layer| layer.error_of_feature(self.sites.row_of(own.start), error.message());
        self.layer.map_or_else(|| self.sites.error(error.message()), named)
    }

    /// `None` if the feature lacks the polygon that the question needs.
    fn subject(&self, own: &Range<usize>) -> Option<Subject<'_>> {
        let row = self.sites.row_of(own.start);
        let rings = match self.layer {
            _ if !T::NEEDS_POLYGON => Rings::default(),
            Some(layer) => Some(Rings::of_rows(layer.geometries(), row..row + 1, 0))
                .filter(|it| it.count() > 0)?,
            None => Rings::of_list(own.len()),
        };
        Some(Subject { all: &self.sites, own: own.clone(), rings, settings: &self.settings })
    }

    /// It is made only when it is needed, since the polygon of a circle is far larger than the circle.
    pub(super) fn shape(&self, own: &Range<usize>, finding: &T) -> Result<Option<Geometry>> {
        let shape = self.subject(own).map(|subject| finding.shape(&subject)).transpose();
        Ok(shape.map_err(|error| self.error(own, &error))?.flatten())
    }

    /// Each with its shape, or else with its centre in place of that field.
    fn rows(&self, with_shapes: bool) -> Features<'_> {
        let fields = move |finding: &T| {
            finding
                .fields(self.settings.metric)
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
        // Each feature was measured by itself.
        schema.metadata.clear();
        let identity = Identity::new(self.layer, &mut schema);
        Features::new(schema, move |sink| {
            self.found.iter().try_for_each(|(own, finding)| {
                let geometry = if with_shapes {
                    self.shape(own, finding)?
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

    pub(super) fn title(&self) -> String {
        let (metric, count) = (in_metric(self.settings.metric), self.found.len());
        let each = if count > 1 { "each of " } else { "" };
        format!("{}{metric} of {each}{}", T::TITLE, counted(count, "feature"))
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
        picture::draw(self)
    }
}

impl<T: Finding> fmt::Display for Each<'_, T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let length = |length| self.sites.length_text(length);
        formatter.write_str(&self.title())?;
        for (own, finding) in self.found.iter().take(MOST_DESCRIBED) {
            let name = self.name(own).map(|name| format!(" ({})", printable(&name)));
            write!(
                formatter,
                "\n  {}{}: {}",
                self.number(own),
                name.unwrap_or_default(),
                finding.describe(&length)
            )?;
        }
        if let more @ 1.. = self.found.len().saturating_sub(MOST_DESCRIBED) {
            write!(formatter, "\n  and {more} more; CSV lists them all")?;
        }
        self.projection().map_or(Ok(()), |projection| write!(formatter, "\n{projection}"))
    }
}

impl<T: Finding> Serialize for Each<'_, T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let entry = |(own, finding): &(Range<usize>, T)| {
            let has_names = self.layer.is_some() && self.sites.has_names();
            let name = has_names.then(|| ("name", self.name(own).into()));
            let fields = finding
                .fields(self.settings.metric)
                .into_iter()
                .map(|(name, _, value)| (name, value));
            let keys = [("feature", self.number(own).into())]
                .into_iter()
                .chain(name)
                .chain(fields)
                .chain(finding.lists());
            Value::Object(keys.map(|(name, value)| (name.into(), value)).collect())
        };
        let mut object = serializer.serialize_map(None)?;
        object.serialize_entry(T::LIST, &Streamed::new(self.found.iter().map(entry)))?;
        if let Some(projection) = self.projection() {
            object.serialize_entry("projection", &projection)?;
        }
        object.end()
    }
}
