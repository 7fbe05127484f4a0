//! Features one at a time, which is how every format is written.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;

use geo_types::Geometry;

use crate::crs::Crs;
use crate::error::{Error, Result};
use crate::rings::{PART, Ring, Rings};
use crate::value::{FieldType, Value};

/// One geometry with its attributes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Feature<'a> {
    /// Its geometry, if it has one.
    pub geometry: Option<Cow<'a, Geometry>>,
    /// Its id, or null.
    pub id: Value<'a>,
    /// One value for each of the [`Schema::fields`].
    pub values: Vec<Value<'a>>,
}

impl<'a> Feature<'a> {
    /// A feature with no id.
    pub fn new(geometry: Option<Geometry>, values: Vec<Value<'a>>) -> Self {
        Self { geometry: geometry.map(Cow::Owned), id: Value::Null, values }
    }
}

/// The name and the type of an attribute.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Field {
    /// What it is called.
    pub name: String,
    /// The type of its values.
    pub field_type: FieldType,
}

impl Field {
    /// A field with this name and type.
    pub fn new(name: impl Into<String>, field_type: FieldType) -> Self {
        Self { name: name.into(), field_type }
    }
}

/// What the geometry of every feature is, where it has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GeometryType {
    /// There is none: the features are plain rows.
    None,
    /// A [`Geometry::Point`].
    Point,
    /// A [`Geometry::Line`].
    Segment,
    /// Anything.
    Any,
}

/// What a writer must know before the first feature.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Schema {
    /// What the geometries are.
    pub geometry_type: GeometryType,
    /// In a table, how many fields come before the geometry. At first none do.
    pub geometry_position: usize,
    /// The attributes, in order.
    pub fields: Vec<Field>,
    /// The type of the ids, if features have any. At first they have none.
    pub id_type: Option<FieldType>,
    /// What the coordinates mean.
    pub crs: Crs,
    /// Facts about the whole, for the formats that have room for them.
    pub metadata: Vec<(String, Value<'static>)>,
}

impl Schema {
    /// A schema with no ids and no metadata.
    pub fn new(geometry_type: GeometryType, fields: Vec<Field>, crs: Crs) -> Self {
        let metadata = Vec::new();
        Self { geometry_type, geometry_position: 0, fields, id_type: None, crs, metadata }
    }

    /// What to call the ids, if there are any, in a format that holds them as one more field.
    pub(crate) fn id_name(&self) -> Option<String> {
        self.id_type?;
        let is_free =
            |name: &String| self.fields.iter().all(|field| !field.name.eq_ignore_ascii_case(name));
        let mut names = ["id".into(), "fid".into()]
            .into_iter()
            .chain((2..).map(|number| format!("id_{number}")));
        names.find(is_free)
    }
}

/// Takes one feature after another.
pub type Sink<'a> = dyn FnMut(Feature<'_>) -> Result<()> + 'a;

type Producer<'a> = dyn Fn(&mut Sink<'_>) -> Result<()> + 'a;

/// Looks at one feature after another, so that the same can be filled again.
pub type Viewer<'a> = dyn FnMut(&Feature<'_>) -> Result<()> + 'a;

type Describer<'a> = dyn Fn(Range<usize>, &mut Viewer<'_>) -> Result<()> + Sync + 'a;

enum Source<'a> {
    Produced(Box<Producer<'a>>),
    Rings(Described<'a>),
}

/// Rings, and what gives their attributes.
pub(crate) struct Described<'a> {
    pub(crate) rings: Rings,
    describe: Box<Describer<'a>>,
    field_count: usize,
}

/// A layer whose features are made when they are asked for, so that any number can be written in
/// little memory. A [`Layer`](crate::Layer) converts to it, and can be made from it.
///
/// ```
/// use farpoint_io::{Crs, Feature, Features, Format, Geometry, GeometryType, Schema, write_to};
///
/// let schema = Schema::new(GeometryType::Point, Vec::new(), Crs::PLANAR);
/// let point = |x: u8| Feature::new(Some(Geometry::Point([x.into(), 0.5].into())), Vec::new());
/// let row = Features::new(schema, |sink| (0..2).try_for_each(|x| sink(point(x))));
///
/// let mut csv = Vec::new();
/// write_to(&mut csv, row, Format::Csv)?;
/// assert_eq!(csv, b"x,y\n0.0,0.5\n1.0,0.5\n");
/// # Ok::<(), farpoint_io::Error>(())
/// ```
pub struct Features<'a> {
    schema: Schema,
    source: Source<'a>,
}

impl<'a> Features<'a> {
    /// The features that `produce` hands to its sink. It must give the same each time that it is called.
    pub fn new(schema: Schema, produce: impl Fn(&mut Sink<'_>) -> Result<()> + 'a) -> Self {
        Self { schema, source: Source::Produced(Box::new(produce)) }
    }

    /// A polygon for each ring that is not empty. For each ring of a range, empty or not, `describe` shows its
    /// viewer a feature with no geometry. It may be called for several ranges at once.
    ///
    /// ```
    /// use farpoint_io::{Crs, Feature, Features, Format, GeometryType, Rings, Schema, write_to};
    ///
    /// let square = vec![[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
    /// let halves = Rings::new(square, vec![0, 1, 2, 3, 0], vec![[0, 3], [2, 5]])?;
    /// let (schema, bare) = (Schema::new(GeometryType::Any, Vec::new(), Crs::PLANAR), Feature::new(None, Vec::new()));
    /// let features = Features::of_rings(schema, halves, |mut rings, show| rings.try_for_each(|_| show(&bare)));
    ///
    /// let mut wkt = Vec::new();
    /// write_to(&mut wkt, features, Format::Wkt)?;
    /// assert_eq!(wkt, b"POLYGON((0 0,1 0,1 1,0 0))\nPOLYGON((1 1,0 1,0 0,1 1))\n");
    /// # Ok::<(), farpoint_io::Error>(())
    /// ```
    pub fn of_rings(
        schema: Schema,
        rings: Rings,
        describe: impl Fn(Range<usize>, &mut Viewer<'_>) -> Result<()> + Sync + 'a,
    ) -> Self {
        let described =
            Described { rings, describe: Box::new(describe), field_count: schema.fields.len() };
        Self {
            schema: Schema { geometry_type: GeometryType::Any, ..schema },
            source: Source::Rings(described),
        }
    }

    pub(crate) fn described(&self) -> Option<&Described<'a>> {
        if let Source::Rings(described) = &self.source { Some(described) } else { None }
    }

    /// Looks at each feature in turn, with any ring that stands for its geometry.
    pub(crate) fn visit(
        &self,
        mut each: impl FnMut(&Feature<'_>, Option<Ring<'_>>) -> Result<()>,
    ) -> Result<()> {
        let Some(described @ Described { rings, .. }) = self.described() else {
            return self.for_each(&mut |feature| each(&feature, None));
        };
        (0..rings.len()).step_by(PART).try_for_each(|start| {
            let part = start..rings.len().min(start + PART);
            described.visit(part, |feature, ring| each(feature, Some(ring)))
        })
    }

    /// What the features have in common.
    pub fn schema(&self) -> &Schema {
        &self.schema
    }

    /// These features without one of their fields, if they have it.
    #[must_use]
    pub fn without_field(self, name: &str) -> Self {
        let Some(place) = self.schema.fields.iter().position(|field| field.name == name) else {
            return self;
        };
        let mut schema = self.schema.clone();
        schema.fields.remove(place);
        schema.geometry_position -= usize::from(place < schema.geometry_position);
        Self::new(schema, move |sink| {
            self.for_each(&mut |mut feature| {
                feature.values.remove(place);
                sink(feature)
            })
        })
    }

    /// Makes each feature in turn.
    ///
    /// # Errors
    ///
    /// The first that the producer or `sink` gives, or a feature that does not fit the schema.
    pub fn for_each(&self, sink: &mut Sink<'_>) -> Result<()> {
        let Source::Produced(produce) = &self.source else {
            return self.visit(|feature, ring| {
                sink(Feature {
                    geometry: ring.map(|ring| Cow::Owned(ring.geometry())),
                    ..feature.clone()
                })
            });
        };
        let mut count = 0;
        produce(&mut |feature| {
            let has_its_type = matches!(
                (self.schema.geometry_type, feature.geometry.as_deref()),
                (_, None)
                    | (GeometryType::Any, _)
                    | (GeometryType::Point, Some(Geometry::Point(_)))
                    | (GeometryType::Segment, Some(Geometry::Line(_)))
            );
            if !has_its_type || feature.values.len() != self.schema.fields.len() {
                return Err(misfit(count));
            }
            count += 1;
            sink(feature)
        })
    }
}

impl Described<'_> {
    /// Looks at the rings of a range that are not empty.
    #[inline]
    pub(crate) fn visit(
        &self,
        range: Range<usize>,
        mut each: impl FnMut(&Feature<'_>, Ring<'_>) -> Result<()>,
    ) -> Result<()> {
        let mut room = Vec::with_capacity(8 * range.len());
        let (mut rings, mut number) = (self.rings.within(range.clone(), &mut room), range.start);
        (self.describe)(range.clone(), &mut |feature| {
            let fits = feature.geometry.is_none() && feature.values.len() == self.field_count;
            let ring = rings.next().filter(|_| fits).ok_or_else(|| misfit(number))?;
            number += 1;
            ring.map_or(Ok(()), |ring| each(feature, ring))
        })?;
        if number == range.end { Ok(()) } else { Err(misfit(number)) }
    }
}

#[cold]
fn misfit(feature: usize) -> Error {
    Error::input(format_args!(
        "feature {feature} has another type of geometry, or number of values, than its schema"
    ))
}

impl fmt::Debug for Features<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Features").field("schema", &self.schema).finish_non_exhaustive()
    }
}
