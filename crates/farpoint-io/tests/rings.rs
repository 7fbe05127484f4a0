//! Rings that share their corners, against the same polygons one by one.

mod common;

use common::{geometries, json, parse};
use farpoint_io::geo_types::Polygon;
use farpoint_io::{
    Crs, Feature, Features, Field, FieldType, Format, GeometryType, Rings, Schema, Value, Xy,
    write_to,
};

fn schema() -> Schema {
    let fields = [
        ("sites", FieldType::IntegerList),
        ("name", FieldType::Text),
        ("site", FieldType::Integer),
    ];
    Schema::new(
        GeometryType::Any,
        fields.map(|(name, kind)| Field::new(name, kind)).into(),
        Crs::PLANAR,
    )
}

fn described(ring: usize) -> Feature<'static> {
    let sites = Value::from_iter((0..ring % 3).map(|step| ring * 99_991 + step));
    let name = Value::from((!ring.is_multiple_of(5)).then(|| "é\"".repeat(ring % 5)));
    Feature::new(None, vec![sites, name, ring.into()])
}

/// Some of these have too many digits for the room in which a shared corner is spelt.
fn corner(point: usize) -> Xy {
    let (y, x) = (point as f64).sin_cos();
    if point.is_multiple_of(7) { [-x.abs() * 1e-300, -y.abs() * 1e-300] } else { [x, y] }
}

fn written(features: Features<'_>, format: Format) -> Vec<u8> {
    let mut bytes = Vec::new();
    write_to(&mut bytes, features, format).unwrap();
    bytes
}

#[test]
fn rings_are_written_as_their_polygons_are() {
    // The first part is all empty. With few points they are shared, and with many they are not.
    for (count, points) in [(0, 1), (1, 9), (5000, 100), (1500, 20_000)] {
        let length = |ring: usize| {
            if ring % 11 == 3 || (count > 1 && ring < 600) { 0 } else { 3 + ring % 13 }
        };
        let own = |ring: usize| (0..length(ring)).map(move |step| (ring * 13 + step) % points);
        let (mut corners, mut spans) = (Vec::new(), vec![[0; 2]; count]);
        for ring in (0..count).rev() {
            spans[ring] = [corners.len(), corners.len() + length(ring)].map(|end| end as u32);
            corners.extend(own(ring).map(|point| point as u32));
        }
        let shared = || {
            let rings =
                Rings::new((0..points).map(corner).collect(), corners.clone(), spans.clone());
            Features::of_rings(schema(), rings.unwrap(), |mut rings, show| {
                rings.try_for_each(|ring| show(&described(ring)))
            })
        };
        let apart = || {
            Features::new(schema(), |sink| {
                (0..count).filter(|&ring| length(ring) > 0).try_for_each(|ring| {
                    let polygon = Polygon::new(own(ring).map(corner).collect(), Vec::new());
                    sink(Feature::new(Some(polygon.into()), described(ring).values))
                })
            })
        };
        for format in [Format::GeoJson, Format::Wkt, Format::Csv] {
            assert!(written(shared(), format) == written(apart(), format), "{format:?} of {count}");
        }
        for format in [Format::FlatGeobuf, Format::GeoParquet, Format::GeoPackage]
            .into_iter()
            .filter(|_| count > 0)
        {
            let [ours, theirs] =
                [shared(), apart()].map(|features| parse(written(features, format)));
            assert!(geometries(&ours) == geometries(&theirs), "{format:?} of {count}");
            for column in ["sites", "name", "site"] {
                assert!(
                    json(&ours, column) == json(&theirs, column),
                    "{column} in {format:?} of {count}"
                );
            }
        }
    }
}

#[test]
fn rings_that_do_not_fit_their_points_or_their_schema_are_refused() {
    let rings = |corners: [u32; 3], span| {
        Rings::new((1..4).map(corner).collect(), corners.into(), vec![span])
    };
    for (corners, span) in [([0, 1, 3], [0, 3]), ([0, 1, 2], [0, 4]), ([0, 1, 2], [2, 1])] {
        assert!(rings(corners, span).is_err());
    }
    for (shown, feature) in
        [(0, described(0)), (2, described(0)), (1, Feature::new(None, Vec::new()))]
    {
        let features =
            Features::of_rings(schema(), rings([0, 1, 2], [0, 3]).unwrap(), |_, show| {
                (0..shown).try_for_each(|_| show(&feature))
            });
        let refusal = write_to(&mut Vec::new(), features, Format::GeoJson).unwrap_err();
        assert!(refusal.to_string().contains("than its schema"), "{refusal}");
    }
}
