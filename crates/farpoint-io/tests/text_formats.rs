//! JSON, WKT, KML, GPX and NumPy arrays, as other programs write them.

mod common;

use common::{attempt, json, options, parse, points, refuses, warns, wkt};
use farpoint_io::{Crs, FieldType, Format};

const FEATURE: &str = r#"{"properties":{"name":"A"},"geometry":{"coordinates":[1,2],"type":"Point"},"id":7,"type":"Feature"}"#;

#[test]
fn features_are_read_in_a_sequence_a_list_or_a_collection() {
    let texts = [
        format!("\x1e{FEATURE}\n\x1e{FEATURE}\n"),
        format!("{FEATURE}\n{FEATURE}"),
        format!("[{FEATURE},{FEATURE}]"),
        format!(
            r#"{{"properties":{{"name":"all"}},"features":[{FEATURE},{FEATURE}],"type":"FeatureCollection"}}"#
        ),
    ];
    for text in texts {
        let layer = parse(&text);
        assert_eq!(
            (points(&layer), json(&layer, "name")),
            (vec![[1.0, 2.0]; 2], r#"["A","A"]"#.into()),
            "{text}"
        );
        assert_eq!((layer.ids().unwrap().get(1), layer.crs()), (7_i64.into(), &Crs::LONLAT));
    }
    refuses(format!("{FEATURE}\n{}", &FEATURE[..40]), &options(), &["line 2"]);
    refuses(format!(r#"{FEATURE}{{"x":1,"y":2}}"#), &options(), &["one kind"]);
}

#[test]
fn keys_that_few_features_have_keep_their_rows() {
    let feature =
        |keys: &str| format!(r#"{{"type":"Feature","geometry":null,"properties":{{{keys}}}}}"#);
    let layer = parse(
        [r#""a":1"#, r#""b":[1,2]"#, r#""a":2.5,"b":null"#, "", r#""b":[3]"#].map(feature).concat(),
    );
    assert_eq!(
        [json(&layer, "a"), json(&layer, "b")],
        ["[1,null,2.5,null,null]", "[null,[1,2],null,null,[3]]"]
    );
    assert_eq!(
        Vec::from_iter(layer.columns().iter().map(|it| it.field_type())),
        [FieldType::Real, FieldType::IntegerList]
    );
    warns(&layer, "5 rows have no geometry");
}

#[test]
fn records_are_a_table() {
    let record = r#"{"type":"school","id":"007","lat":52.5,"lon":13.25}"#;
    let texts = [
        format!("[{record}]"),
        format!("{record}\n"),
        format!(r#"{{"count":1,"results":[{record}]}}"#),
        r#"[{"id":"007","type":"school","coordinates":{"latitude":"52.5","longitude":"13.25"}}]"#
            .into(),
        r#"[{"id":"007","type":"school","geometry":{"location":{"lat":52.5,"lng":13.25}}}]"#.into(),
        r#"[{"id":"007","type":"school","geometry":"SRID=4326;POINT(13.25 52.5)"}]"#.into(),
        r#"[{"id":"007","type":"school","place":{"type":"Point","coordinates":[13.25,52.5]}}]"#
            .into(),
    ];
    for text in texts {
        let layer = parse(&text);
        assert_eq!(
            (points(&layer), layer.crs(), layer.format()),
            (vec![[13.25, 52.5]], &Crs::LONLAT, Some(Format::Records)),
            "{text}"
        );
        assert_eq!([json(&layer, "id"), json(&layer, "type")], [r#"["007"]"#, r#"["school"]"#]);
    }
    refuses(
        format!("[{record},{}]", record.replace("52.5", "\"north\"")),
        &options(),
        &["record 1", "\"lat\""],
    );
    refuses(
        format!(r#"{{"old":[{record}],"new":[{record}]}}"#),
        &options(),
        &["\"old\"", "\"new\"", "`layer`"],
    );
}

#[test]
fn wkt_is_read_as_postgis_writes_it_and_curves_are_refused() {
    let text = "POINT(1 2 3)\npoint zm (1 2 3 4);POINTM(1 2 3) POINT EMPTY MULTIPOINT(EMPTY, (1 2), 3 4 5) GEOMETRYCOLLECTION(POINT EMPTY,LINESTRING Z(0 0 0,1 1 1))";
    let expected = "POINT(1 2)|POINT(1 2)|POINT(1 2)|GEOMETRYCOLLECTION EMPTY|MULTIPOINT((1 2),(3 4))|GEOMETRYCOLLECTION(LINESTRING(0 0,1 1))";
    assert_eq!(wkt(&parse(text)), expected);
    for curve in [
        "CIRCULARSTRING(0 0,1 1,2 0)",
        "CompoundCurve Z((0 0 0,1 1 1))",
        "MULTISURFACE(((0 0,1 1,2 0,0 0)))",
        "TIN(((0 0,1 1,2 0,0 0)))",
    ] {
        refuses(curve, &options(), &["line 1", "is not read"]);
        refuses(
            format!("POINT(1 2)\nGEOMETRYCOLLECTION({curve})"),
            &options(),
            &["line 2", "is not read"],
        );
    }
    for broken in
        ["POINT(1,5 2,5)", "POINT(1 2,3 4)", "POINT(1 2 3 4 5)", "POINT(1.2.3 4)", "POINT(1-2)"]
    {
        refuses(broken, &options(), &["line 1"]);
    }
}

#[test]
fn heights_are_kept_from_any_format() {
    let heights = options().with_heights(true);
    let texts = [
        "z,y,x\n3,2,1\n6,5,4\n",
        "2\n1 2 3\n4 5 6\n",
        "[[1,2,3],[4,5,6]]",
        "LINESTRING(1 2 3,4 5 6)",
        r#"{"type":"MultiPoint","coordinates":[[1,2,3],[4,5,6,7]]}"#,
        r#"[{"x":1,"y":2,"z":3},{"x":4,"y":5,"z":6}]"#,
        "g\n01E9030000000000000000F03F00000000000000400000000000000840\nPOINT Z (4 5 6)\n",
    ];
    for text in texts {
        assert_eq!(attempt(text, &heights).unwrap().heights(), Some(&[3.0, 6.0][..]), "{text}");
    }
    assert_eq!(attempt("POINT M(1 2 3)", &heights).unwrap().heights(), None);
    assert!(attempt("x,y,z\n1,2,3\n4,5,\n", &heights).unwrap().heights().unwrap()[1].is_nan());
    warns(&attempt("POLYGON((0 0 1,1 0 1,0 1 1))", &heights).unwrap(), "close each ring");
}

const KML: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<k:kml xmlns:k="http://www.opengis.net/kml/2.2"><Document><name>Trip</name>
  <Schema id="s"><SimpleField name="depth" type="double"/><SimpleField name="zip" type="string"/></Schema>
  <Folder><name>Wells</name>
    <Placemark id="w1"><name>Mill &amp; weir &#233;</name>
      <LookAt><longitude>9</longitude></LookAt>
      <ExtendedData><Data name="note"><value><![CDATA[<b>dry</b>]]></value></Data>
        <SchemaData><SimpleData name="depth">12</SimpleData><SimpleData name="zip">007</SimpleData></SchemaData></ExtendedData>
      <Point><coordinates> 8.5, 47.25,400 </coordinates></Point></Placemark>
    <Placemark><name>Lost</name></Placemark></Folder>
  <Folder><name>Land</name>
    <Placemark><MultiGeometry><Polygon>
      <innerBoundaryIs><LinearRing><coordinates>1,1 1,2 2,1 1,1</coordinates></LinearRing></innerBoundaryIs>
      <outerBoundaryIs><LinearRing><coordinates>0,0 9,0 0,9 0,0</coordinates></LinearRing></outerBoundaryIs>
    </Polygon></MultiGeometry></Placemark>
    <Placemark><gx:Track><when>2024-05-31</when><gx:coord>1 2 3</gx:coord><gx:coord>4 5 6</gx:coord></gx:Track></Placemark></Folder>
</Document></k:kml>"#;

#[test]
fn kml_keeps_its_data_and_its_folders_are_layers() {
    refuses(KML, &options(), &["\"Wells\"", "\"Land\"", "`layer`"]);
    refuses(KML, &options().with_layer("Sea"), &["\"Sea\"", "\"Wells\""]);
    let folder = |name: &str| {
        attempt(
            common::zip(&[("doc.kml", KML.as_bytes()), ("files/pin.png", b"")]),
            &options().with_layer(name),
        )
        .unwrap()
    };
    let wells = folder("wells");
    assert_eq!(wkt(&wells), "POINT(8.5 47.25)|GEOMETRYCOLLECTION EMPTY");
    let expected =
        [r#"["Mill & weir é","Lost"]"#, r#"["<b>dry</b>",null]"#, "[12.0,null]", r#"["007",null]"#];
    assert_eq!(["name", "note", "depth", "zip"].map(|name| json(&wells, name)), expected);
    assert_eq!((wells.ids().unwrap().get(0), wells.crs()), ("w1".into(), &Crs::LONLAT));
    assert_eq!(
        wkt(&folder("Land")),
        "MULTIPOLYGON(((0 0,9 0,0 9,0 0),(1 1,1 2,2 1,1 1)))|LINESTRING(1 2,4 5)"
    );
    assert_eq!([folder("*").len(), folder("Trip").len()], [4, 4]);
}

#[test]
fn xml_that_is_broken_deep_or_of_another_kind_is_refused() {
    let all = options().with_layer("*");
    refuses(&KML[..KML.find("<Folder><name>Land").unwrap()], &all, &["cut short"]);
    refuses(KML.replace("8.5, 47.25,400", "8,5,47,25"), &all, &["feature 0", "4 numbers"]);
    refuses(format!("<kml>{}", "<Folder>".repeat(100_000)), &all, &["nest"]);
    refuses("<?xml version=\"1.0\"?><osm/>", &options(), &["\"osm\""]);
}

#[test]
fn gpx_keeps_its_extensions_and_reaches_longitude_180() {
    let waypoint = r#"<wpt lat="-16.5" lon="180"><ele>3</ele><name>Остров</name><odd/><extensions><g:More><g:Depth>007</g:Depth></g:More></extensions></wpt>"#;
    let track = r#"<trk><name>Out</name><trkseg><trkpt lat="1" lon="2"/><trkpt lat="3" lon="4"/></trkseg></trk>"#;
    let file = |body: &str| {
        let text = format!(
            r#"<?xml version="1.0" encoding="windows-1251"?><gpx><metadata><name>All</name></metadata>{body}</gpx>"#
        );
        encoding_rs::WINDOWS_1251.encode(&text).0.into_owned()
    };
    let layer = parse(file(waypoint));
    assert_eq!(points(&layer), [[180.0, -16.5]]);
    assert_eq!(
        ["name", "ele", "Depth"].map(|name| json(&layer, name)),
        [r#"["Остров"]"#, "[3.0]", r#"["007"]"#]
    );
    let both = file(&format!("{waypoint}{track}"));
    refuses(&both, &options(), &["waypoints", "tracks"]);
    assert_eq!(
        wkt(&attempt(&both, &options().with_layer("tracks")).unwrap()),
        "MULTILINESTRING((2 1,4 3))"
    );
}

fn npy(kind: &str, shape: &str, is_by_columns: bool, data: &[u8]) -> Vec<u8> {
    let header = format!(
        "{{'descr': '{kind}', 'fortran_order': {}, 'shape': ({shape}), }}\n",
        if is_by_columns { "True" } else { "False" }
    );
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data]
        .concat()
}

#[test]
fn every_numeric_type_of_numpy_is_read() {
    let extended = |mantissa: u64, top: u16| {
        [&mantissa.to_le_bytes()[..], &top.to_le_bytes(), &[0xaa; 6]].concat()
    };
    let arrays: [(&str, Vec<u8>, [f64; 2]); 10] = [
        ("|b1", vec![1, 0], [1.0, 0.0]),
        ("|i1", vec![0xfe, 3], [-2.0, 3.0]),
        ("|u1", vec![0xfe, 3], [254.0, 3.0]),
        (">i2", vec![0xff, 0xfe, 1, 0], [-2.0, 256.0]),
        ("<u4", [u32::MAX, 1].map(u32::to_le_bytes).concat(), [4_294_967_295.0, 1.0]),
        ("<u8", [1 << 63, 1].map(u64::to_le_bytes).concat(), [2_f64.powi(63), 1.0]),
        ("<f2", [0xc100, 1].map(u16::to_le_bytes).concat(), [-2.5, 2_f64.powi(-24)]),
        (">f4", [1.5, -0.25].map(f32::to_be_bytes).concat(), [1.5, -0.25]),
        (">f8", [0.1, -3.0].map(f64::to_be_bytes).concat(), [0.1, -3.0]),
        ("<f16", [extended(0xa << 60, 0xc000), extended(0, 0)].concat(), [-2.5, 0.0]),
    ];
    for (kind, data, point) in arrays {
        assert_eq!(points(&parse(npy(kind, "1, 2", false, &data))), [point], "{kind}");
    }
    assert_eq!(
        points(&parse(npy("<c8", "1,", false, &[1.5, 2.0].map(f32::to_le_bytes).concat()))),
        [[1.5, 2.0]]
    );
    assert_eq!(
        points(&parse(npy("|u1", "3, 2", true, &[1, 2, 3, 4, 5, 6]))),
        [[1.0, 4.0], [2.0, 5.0], [3.0, 6.0]]
    );
    refuses(npy("<u8", "1, 2", false, &[0xff; 16]), &options(), &["row 0", "too long"]);
    refuses(npy("|u1", "3, 2", false, &[1; 5]), &options(), &["cut short"]);
}
