//! The two layers of an answer: its shapes, and its table.

use farpoint_io::geo_types::{Geometry, Line};
use farpoint_io::{
    Feature, Features, Field, FieldType, GeometryType, Result, Rings, Schema, Value,
};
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
    let mut schema = site_schema(sites, fields);
    let identity = Identity::new(sites.layer(), &mut schema);
    Features::new(schema, move |sink| {
        produce(&mut |shape| {
            let (site, mut feature) = (shape.1[0], shape.into_feature(sites));
            identify(&mut feature, sites, site, &identity);
            sink(feature)
        })
    })
}

/// The features of [`features`], or with `own` fields those of [`site_features`], where each shape is one of some
/// rings of the plane. `owners` lists the sites of a ring, and `values` adds those of the fields for its first site.
pub(crate) fn ring_features<'a>(
    sites: &'a Sites<'a>,
    rings: Rings,
    owners: impl Fn(usize, &mut Vec<usize>) + Sync + 'a,
    own: Option<(Fields<'_>, impl Fn(usize, &mut Vec<Value<'a>>) + Sync + 'a)>,
) -> Features<'a> {
    let mut schema =
        own.as_ref().map_or_else(|| shape_schema(sites, &[]), |own| site_schema(sites, own.0));
    let own = own.map(|(_, values)| (values, Identity::new(sites.layer(), &mut schema)));
    Features::of_rings(schema, rings, move |mut rings, show| {
        let (mut feature, mut listed) = (Feature::new(None, Vec::new()), Vec::new());
        rings.try_for_each(|ring| {
            listed.clear();
            owners(ring, &mut listed);
            start_values(&mut feature.values, sites, &listed);
            if let Some((values, identity)) = &own {
                values(listed[0], &mut feature.values);
                identify(&mut feature, sites, listed[0], identity);
            }
            show(&feature)
        })
    })
}

/// Makes `sites`, and `name` if the input has names, the only values. It keeps the memory of any that were there.
#[inline]
fn start_values(values: &mut Vec<Value<'_>>, sites: &Sites<'_>, owners: &[usize]) {
    let numbers = owners.iter().map(|&site| Value::from(sites.number(site)));
    values.truncate(1);
    if let Some(Value::List(list)) = values.first_mut() {
        list.clear();
        list.extend(numbers);
    } else {
        values.push(numbers.collect());
    }
    if let Some(names) = sites.names(owners.iter().copied()) {
        values.push(names.join(", ").into());
    }
}

#[inline]
fn identify<'a>(
    feature: &mut Feature<'a>,
    sites: &Sites<'_>,
    site: usize,
    identity: &Identity<'a>,
) {
    feature.values.push(sites.number(site).into());
    identity.fill(feature, sites.row_of(site));
}

fn site_schema(sites: &Sites<'_>, fields: Fields<'_>) -> Schema {
    shape_schema(sites, &[fields, &[("site", FieldType::Integer)]].concat())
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
        start_values(&mut values, sites, owners);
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
