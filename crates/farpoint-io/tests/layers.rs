//! What a layer holds after reading, and that it comes back from each format that can hold it.

mod common;

use common::{bytes, geometries, parse, values};
use farpoint_io::geo_types::{LineString, MultiPolygon, Point, Polygon};
use farpoint_io::{
    Column, Crs, ErrorKind, FieldType, Format, Geometries, Geometry, Layer, ReadOptions, Source,
    Value, Xy, read, read_in_chunks, read_with, write,
};

/// A point, a line, a polygon with a hole, and a polygon in two parts.
fn mixed() -> Layer {
    let square = |low: f64, high: f64| {
        LineString::from(vec![[low, low], [high, low], [high, high], [low, high], [low, low]])
    };
    let hole = square(1.0, 2.0).0.into_iter().rev().collect();
    let holed = Polygon::new(square(0.0, 4.0), vec![hole]);
    let parts = MultiPolygon(vec![holed.clone(), Polygon::new(square(5.0, 6.5), vec![])]);
    let line = LineString::from(vec![[0.0, 0.1], [1.0, 1e-7], [3.0, 2.0]]);
    [Geometry::from(Point::new(0.1, -0.3)), line.into(), holed.into(), parts.into()]
        .into_iter()
        .collect()
}

#[test]
fn points_come_back_from_every_format_to_the_bit_and_stay_flat() {
    let points: Vec<Xy> = vec![[0.1, -1.0 / 3.0], [f64::MAX, 5e-324], [1e21, 123_456_789.125]];
    let folder = tempfile::tempdir().unwrap();
    for &format in Format::WRITTEN {
        let path = folder.path().join("points");
        std::fs::write(&path, bytes(&points.clone().into(), format)).unwrap();
        let options = ReadOptions::default().with_raw(format == Format::Raw);
        let layer = read_with(Source::file(&path), &options).unwrap();
        assert_eq!(layer.geometries(), Geometries::Points(&points), "{format:?}");
        assert_eq!((layer.format(), layer.crs().is_geographic()), (Some(format), false));
    }
}

#[test]
fn holes_and_parts_come_back() {
    for format in [
        Format::GeoJson,
        Format::Wkt,
        Format::Csv,
        Format::GeoPackage,
        Format::FlatGeobuf,
        Format::GeoParquet,
    ] {
        assert_eq!(geometries(&parse(bytes(&mixed(), format))), geometries(&mixed()), "{format:?}");
    }
}

#[test]
fn a_format_of_points_refuses_other_shapes_and_leaves_the_old_file() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["old.npy", "old.f64"] {
        let path = folder.path().join(name);
        std::fs::write(&path, "kept").unwrap();
        assert!(write(&path, &mixed()).is_err());
        assert_eq!(std::fs::read_to_string(&path).unwrap(), "kept");
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 2);
}

#[test]
fn attributes_keep_their_types() {
    let layer =
        parse("x,y,postcode,beds,rain,note\n0,0,0810,12,0.5,\"a, b\"\n1,2,3011,,7,Zürich\n");
    for layer in [parse(bytes(&layer, Format::GeoJson)), parse(bytes(&layer, Format::Csv)), layer] {
        let types: Vec<_> = layer.columns().iter().map(Column::field_type).collect();
        assert_eq!(types, [FieldType::Text, FieldType::Integer, FieldType::Real, FieldType::Text]);
        assert_eq!(values(&layer, "postcode"), ["0810".into(), "3011".into()]);
        assert_eq!(values(&layer, "beds"), [Value::Integer(12), Value::Null]);
        assert_eq!(values(&layer, "rain"), [Value::Real(0.5), Value::Real(7.0)]);
        assert_eq!(values(&layer, "note"), ["a, b".into(), "Zürich".into()]);
    }
}

#[test]
fn ids_come_back_from_geojson() {
    let ids = Column::new("id", [7_i64, 3, 1 << 60, -1]);
    let layer = parse(bytes(&mixed().with_ids(ids.clone()).unwrap(), Format::GeoJson));
    assert!((0..4).all(|row| layer.ids().unwrap().get(row) == ids.get(row)));
}

#[test]
fn the_coordinate_system_comes_back() {
    for format in [Format::GeoJson, Format::Wkt] {
        let back = |crs: Crs| parse(bytes(&mixed().with_crs(crs), format)).crs().clone();
        assert!(back(Crs::LONLAT).is_geographic());
        assert!(!back(Crs::PLANAR).is_geographic());
        let grid = back(Crs::named("EPSG:27700"));
        assert_eq!((grid.code(), grid.is_geographic()), (Some(27700), false), "{format:?}");
    }
}

#[test]
fn a_column_must_have_a_value_for_each_feature() {
    assert!(mixed().with_column(Column::new("short", [1.0, 2.0])).is_err());
}

#[test]
fn kept_features_keep_their_attributes_and_their_numbers() {
    let mut layer = parse("x,y,beds\n0,0,10\n1,0,11\n2,0,12\n3,0,13\n");
    layer.retain([1, 2, 3]);
    layer.retain([0, 2]);
    assert_eq!(layer.geometries(), Geometries::Points(&[[1.0, 0.0], [3.0, 0.0]]));
    assert_eq!(values(&layer, "beds"), [Value::Integer(11), Value::Integer(13)]);
    assert_eq!(([layer.number(0), layer.number(1)], layer.dropped()), ([1, 3], 2));
}

#[test]
fn a_long_stream_is_never_held_whole() {
    const COUNT: usize = 9_000_000;
    let zeros = std::io::Read::take(std::io::repeat(0), 16 * COUNT as u64);
    let (options, mut most) = (ReadOptions::default().with_raw(true), 0);
    let layer = read_in_chunks(Source::stream("zeros", zeros), &options, |layer| {
        most = most.max(layer.len());
        layer.retain([layer.len() - 1]);
    });
    let layer = layer.unwrap();
    assert_eq!((layer.len(), layer.number(0)), (1, COUNT - 1));
    assert!(most < COUNT / 2, "{most}");
}

#[test]
fn an_error_names_its_file_and_its_line() {
    let source = Source::stream("wells.csv", &b"x,y\n1,2\n3,deep\n"[..]);
    let error = read_with(source, &ReadOptions::default()).unwrap_err();
    assert_eq!((error.kind(), error.file()), (ErrorKind::Input, Some("wells.csv")));
    assert!(error.to_string().contains("line 3"), "{error}");
    assert_eq!(read("no such file.csv").unwrap_err().file(), Some("no such file.csv"));
}

#[test]
fn a_layer_is_made_of_well_known_binary() {
    let point = [&[1, 1, 0, 0, 0][..], &1.5_f64.to_le_bytes(), &2_f64.to_le_bytes()].concat();
    let layer = Layer::from_wkb([None, Some(&point[..])]).unwrap();
    let rows = [None, Some(farpoint_io::Geometry::Point((1.5, 2.0).into()))];
    assert_eq!(layer.geometries(), farpoint_io::Geometries::Any(&rows));
    assert_eq!(layer.heights(), None);
    let raised = [&[1, 233, 3, 0, 0], &point[5..], &7_f64.to_le_bytes()].concat();
    assert_eq!(Layer::from_wkb([None, Some(&raised[..])]).unwrap().heights(), Some(&[7.0][..]));
    let error = Layer::from_wkb([Some(&point[..]), Some(&point[..20])]).unwrap_err();
    assert!(error.message().starts_with("feature 1: the WKB is damaged"), "{error}");
}
