//! The two layers of an answer: its shapes, and its table.

use farpoint_io::geo_types::{Geometry, Line};
use farpoint_io::{Feature, Features, Field, FieldType, GeometryType, Result, Schema, Value};
use predicates::Point;

use super::identity::Identity;
use crate::sites::Sites;

/// A geometry of places, the sites that it belongs to, and the values of the answer's own fields.
pub(crate) struct Shape<'a>(pub(crate) Geometry, pub(crate) &'a [usize], pub(crate) Vec<Value<'a>>);

/// No point of the plane, one, or the two ends of a segment; and the values of the fields.
pub(crate) struct Row<'a>(pub(crate) &'a [Point], pub(crate) Vec<Value<'a>>);

/// The name, the type and the value of each of some fields.
pub(crate) type Keys = Vec<(&'static str, FieldType, Value<'static>)>;

type Fields<'a> = &'a [(&'a str, FieldType)];

/// The shapes that `produce` gives. Before their own `fields` they get `sites`, and their `name` if
/// the input has names.
pub(crate) fn features<'a>(
    sites: &'a Sites<'a>,
    fields: Fields<'_>,
    produce: impl Fn(&mut dyn FnMut(Shape<'_>) -> Result<()>) -> Result<()> + 'a,
) -> Features<'a> {
    Features::new(shape_schema(sites, fields), move |sink| {
        produce(&mut |shape| sink(shape.into_feature(sites)))
    })
}

/// The same for shapes that each stand for one site. After their own `fields` they get its number as
/// `site`, and its identity.
pub(crate) fn site_features<'a>(
    sites: &'a Sites<'a>,
    fields: Fields<'_>,
    produce: impl Fn(&mut dyn FnMut(Shape<'_>) -> Result<()>) -> Result<()> + 'a,
) -> Features<'a> {
    let mut schema = shape_schema(sites, &[fields, &[("site", FieldType::Integer)]].concat());
    let identity = Identity::new(sites.layer(), &mut schema);
    Features::new(schema, move |sink| {
        produce(&mut |shape| {
            let (site, mut feature) = (shape.1[0], shape.into_feature(sites));
            feature.values.push(sites.number(site).into());
            sink(identity.add_to(feature, sites.row_of(site)))
        })
    })
}

fn shape_schema(sites: &Sites<'_>, fields: Fields<'_>) -> Schema {
    let usual = [("sites", FieldType::IntegerList), ("name", FieldType::Text)];
    schema(
        sites,
        GeometryType::Any,
        &[&usual[..1 + usize::from(sites.has_names())], fields].concat(),
    )
}

/// The rows that `produce` gives. Their geometry comes after `position` of the fields.
pub(crate) fn table<'a>(
    sites: &'a Sites<'a>,
    (geometry_type, position): (GeometryType, usize),
    fields: Fields<'_>,
    produce: impl Fn(&mut dyn FnMut(Row<'_>) -> Result<()>) -> Result<()> + 'a,
) -> Features<'a> {
    let mut schema = schema(sites, geometry_type, fields);
    schema.geometry_position = position;
    Features::new(schema, move |sink| produce(&mut |row| sink(row.into_feature(sites))))
}

pub(crate) fn schema(sites: &Sites<'_>, geometry_type: GeometryType, fields: Fields<'_>) -> Schema {
    let fields = fields.iter().map(|&(name, field_type)| Field::new(name, field_type));
    let mut schema = Schema::new(geometry_type, fields.collect(), sites.surface.crs());
    schema.metadata.extend(sites.projection().map(|it| ("projection".into(), it.value())));
    schema
}

impl<'a> Shape<'a> {
    fn into_feature(self, sites: &Sites<'_>) -> Feature<'a> {
        let Self(geometry, owners, own) = self;
        let mut values = Vec::with_capacity(
            3 + own.len() + sites.layer().map_or(0, |layer| layer.columns().len()),
        );
        values.push(owners.iter().map(|&site| sites.number(site)).collect());
        values.extend(sites.names(owners.iter().copied()).map(|names| names.join(", ").into()));
        values.extend(own);
        Feature::new(Some(sites.surface.exported(geometry)), values)
    }
}

impl<'a> Row<'a> {
    pub(crate) fn into_feature(self, sites: &Sites<'_>) -> Feature<'a> {
        let geometry = match *self.0 {
            [] => None,
            [point] => Some(Geometry::Point(sites.place(point).into())),
            [from, .., to] => Some(Line::new(sites.place(from), sites.place(to)).into()),
        };
        Feature::new(geometry, self.1)
    }
}
