//! Coordinate systems: what they are, where they come from, and that they come back from each format.

mod common;

use common::{attempt, bytes, options, parse, refuses, warns};
use farpoint_io::{Crs, Format, Layer, write_to};

const ESRI: &str = r#"PROJCS["ETRS_1989_UTM_Zone_32N",GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",SPHEROID["GRS_1980",6378137.0,298.257222101]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",9.0],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]"#;

/// Points in a collection that states its system last, if at all.
fn geojson(points: &[[f64; 2]], system: &str) -> String {
    let feature = |point| {
        format!(r#"{{"type":"Feature","geometry":{{"type":"Point","coordinates":{point:?}}}}}"#)
    };
    let stated = format!(r#","crs":{{"type":"name","properties":{{"name":{system:?}}}}}"#);
    let features = Vec::from_iter(points.iter().map(feature)).join(",");
    format!(
        r#"{{"type":"FeatureCollection","features":[{features}]{}}}"#,
        if system.is_empty() { "" } else { &stated }
    )
}

#[test]
fn the_definition_says_what_is_geographic() {
    let geographic = [
        ("EPSG:7844", 7844),
        ("urn:ogc:def:crs:EPSG::6318", 6318),
        ("http://www.opengis.net/def/crs/EPSG/0/6668", 6668),
        ("epsg:5498", 5498),
        ("EPSG:4269+5773", 4269),
        ("urn:ogc:def:crs,crs:EPSG::4269,crs:EPSG::5773", 4269),
        ("urn:ogc:def:crs:OGC:1.3:CRS84", 4326),
        ("urn:ogc:def:crs:EPSG:6.6:4326", 4326),
        ("4979", 4979),
        ("WGS 84", 4326),
        ("+proj=longlat +datum=WGS84", 4326),
    ];
    let projected =
        [("EPSG:4547", 4547), ("EPSG:7415", 7415), ("ESRI:102100", 3857), (ESRI, 25832)];
    for (names, is_geographic) in [(&geographic[..], true), (&projected, false)] {
        for &(name, code) in names {
            let layer = parse(geojson(&[[50.0, 40.0]], name));
            assert_eq!(
                (layer.crs().is_geographic(), layer.crs().code()),
                (is_geographic, Some(code)),
                "{name}"
            );
        }
    }
    assert!(!parse("SRID=4547;POINT(50 40)").crs().is_geographic());
}

#[test]
fn a_system_that_cannot_be_used_as_it_is_needs_a_flag() {
    for (name, why) in [
        ("EPSG:9057", "not known"),
        ("ESRI:54009", "not known"),
        ("+proj=utm +zone=18 +datum=WGS84", "not known"),
        ("UTM zone 18N, WGS 84", "not known"),
        ("EPSG:4807", "grad"),
        ("EPSG:4978", "centre of the Earth"),
    ] {
        let file = geojson(&[[2.0, 48.0]], name);
        refuses(&file, &options(), &[&name[5..], why, "`planar`", "`lonlat`"]);
        assert!(attempt(&file, &options().with_lonlat(true)).unwrap().crs().is_geographic());
        let planar = attempt(&file, &options().with_planar(true)).unwrap();
        assert_eq!((planar.crs().name(), planar.crs().is_geographic()), (Some(name), false));
    }
    let own = |radius: &str| {
        format!(
            r#"GEOGCS["Mine",DATUM["Mine",SPHEROID["Mine",{radius},0]],UNIT["degree",0.0174532925199433],AUTHORITY["EPSG","9057"]]"#
        )
    };
    assert!(parse(geojson(&[[2.0, 48.0]], &own("6371000"))).crs().is_geographic());
    refuses(geojson(&[[2.0, 48.0]], &own("3396190")), &options(), &["not on the Earth"]);
}

#[test]
fn a_point_out_of_range_is_named() {
    let slipped = [[13.4, 52.5], [13.41, 525.25], [13.5, 52.6]];
    refuses(
        geojson(&slipped, "urn:ogc:def:crs:OGC:1.3:CRS84"),
        &options(),
        &["feature 1", "525.25"],
    );
    let unstated = parse(geojson(&slipped, ""));
    assert_eq!(*unstated.crs(), Crs::PLANAR);
    warns(&unstated, "525.25");
    assert!(parse(geojson(&[[500.0, 900.0]], "")).warnings().is_empty());
    warns(&parse(geojson(&[[37.3, -121.9]], "")), "latitude comes first");
    let planar = options().with_planar(true);
    assert_eq!(*attempt(geojson(&slipped, "EPSG:4326"), &planar).unwrap().crs(), Crs::PLANAR);
    assert_eq!(
        attempt(geojson(&slipped[..1], "EPSG:4326"), &planar).unwrap().crs().code(),
        Some(4326)
    );
}

#[test]
fn the_option_is_for_a_file_that_states_no_system() {
    let given = |name: &str| options().with_crs(Crs::named(name));
    assert_eq!(attempt("x,y\n1,2\n", &given("EPSG:27700")).unwrap().crs().code(), Some(27700));
    assert_eq!(attempt("lon,lat\n1,2\n", &given("EPSG:4269")).unwrap().crs().code(), Some(4269));
    assert!(
        !attempt(geojson(&[[1.0, 2.0]], ""), &given("EPSG:27700")).unwrap().crs().is_geographic()
    );
    assert_eq!(
        common::points(&attempt("x,y,lat,lon\n1,2,3,4\n", &given("4326")).unwrap()),
        [[4.0, 3.0]]
    );
    warns(&attempt("lon,lat\n1,2\n", &given("EPSG:27700")).unwrap(), "reprojects nothing");
    warns(
        &attempt(geojson(&[[1.0, 2.0]], ""), &given("EPSG:27700")).unwrap(),
        "reprojects nothing",
    );
    for (file, name) in [
        (geojson(&[[1e3, 2e3]], ""), "27700"),
        (geojson(&[[1.0, 2.0]], ""), "4269"),
        (geojson(&[[1.0, 2.0]], ESRI), "25832"),
    ] {
        assert!(attempt(file, &given(name)).unwrap().warnings().is_empty(), "{name}");
    }
    refuses(geojson(&[[1.0, 2.0]], ESRI), &given("EPSG:25833"), &["25832", "25833"]);
}

#[test]
fn systems_differ_by_their_numbers_and_not_by_their_spelling() {
    let unnamed = ESRI.replace("ETRS_1989_UTM_Zone_32N", "Mine");
    let differ = |a: &str, b: &str| Crs::named(a).differs_from(&Crs::named(b));
    assert_eq!(Crs::named(&unnamed).code(), None);
    for [a, b] in [
        [&unnamed, "EPSG:25832"],
        ["EPSG:3044", "EPSG:25832"],
        ["EPSG:5498", "EPSG:4269"],
        ["EPSG:4979", "OGC:CRS84"],
    ] {
        assert!(!differ(a, b) && !differ(b, a), "{a} {b}");
    }
    let in_feet = unnamed.replace(r#""Meter",1.0"#, r#""Foot",0.3048"#);
    for [a, b] in [
        [&unnamed, "EPSG:25833"],
        [&unnamed, "EPSG:32732"],
        [&in_feet, &unnamed],
        ["3857", "3395"],
        ["28355", "7855"],
        ["4326", "4269"],
        ["4326", "9057"],
    ] {
        assert!(differ(a, b) && differ(b, a), "{a} {b}");
    }
    assert!(!Crs::PLANAR.differs_from(&Crs::LONLAT));
}

#[test]
fn a_system_comes_back_from_every_format_and_from_each_language() {
    let unnamed = ESRI.replace("ETRS_1989_UTM_Zone_32N", "Mine").replace("9.0", "10.5");
    for name in [
        "EPSG:4326",
        "EPSG:7844",
        "EPSG:2263",
        "EPSG:3857",
        "EPSG:3413",
        "EPSG:2056",
        "EPSG:27572",
        &unnamed,
    ] {
        let crs = Crs::named(name);
        let layer = Layer::from(vec![[1.0, 2.0]]).with_crs(crs.clone());
        for format in [
            Format::GeoJson,
            Format::GeoPackage,
            Format::FlatGeobuf,
            Format::Shapefile,
            Format::GeoParquet,
        ] {
            let found = parse(bytes(&layer, format)).crs().clone();
            assert!(found.is_stated() && !found.differs_from(&crs), "{name} {format:?}: {found}");
            assert_eq!((found.code(), found.is_geographic()), (crs.code(), crs.is_geographic()));
        }
        // With no code and no name to go by, only the numbers are left.
        let json = crs
            .to_projjson()
            .unwrap()
            .to_string()
            .replace("EPSG", "none")
            .replace(r#""GeographicCRS","name":""#, r#""GeographicCRS","name":"Anon"#)
            .replace(r#""ProjectedCRS","name":""#, r#""ProjectedCRS","name":"Anon"#)
            .replace(r#"Frame","name":""#, r#"Frame","name":"Anon"#);
        let wkt = Crs::named(&json).to_wkt().unwrap();
        assert!(Crs::named(&wkt).code().is_none() && !Crs::named(&wkt).differs_from(&crs), "{wkt}");
        assert!(Crs::named(&wkt).differs_from(&Crs::named("EPSG:27700")));
    }
}

#[test]
fn projjson_has_the_names_and_the_numbers_of_the_register() {
    let json = Crs::named("EPSG:2263").to_projjson().unwrap().to_string();
    let wanted = [
        r#""method":{"name":"Lambert Conic Conformal (2SP)"}"#,
        r#"{"name":"Longitude of false origin","value":-74.0,"unit":"degree"}"#,
        r#"{"name":"Easting at false origin","value":300000.0"#,
        r#""conversion_factor":0.3048006096012192"#,
        r#""id":{"authority":"EPSG","code":2263}"#,
    ];
    assert!(wanted.iter().all(|piece| json.contains(piece)), "{json}");
}

#[test]
fn a_definition_under_the_names_of_esri_gets_its_code_if_only_one_fits() {
    let listed = Crs::named("EPSG:2263").to_wkt().unwrap().replace("AUTHORITY", "REMARK");
    let renamed = listed
        .replace("NAD83 / New York Long Island (ftUS)", "StatePlane_FIPS_3104")
        .replace("\"NAD83\"", "\"GCS_North_American_1983\"");
    let renamed = renamed.replace("North_American_Datum_1983", "D_North_American_1983");
    assert_eq!(Crs::named(&renamed).code(), Some(2263));
    let moved = Crs::named(&renamed.replace("-74]", "-74.5]"));
    assert!(moved.code().is_none() && moved.to_string().contains("-74.5"), "{moved}");
}

/// A system with no code, whose definition has `old` replaced.
fn own(old: &str, new: &str) -> Crs {
    Crs::named(&ESRI.replace("ETRS_1989", "Mine").replace(old, new))
}

fn projjson(crs: &Crs) -> String {
    crs.to_projjson().unwrap().to_string()
}

fn warnings(crs: &Crs, format: Format) -> String {
    let layer = Layer::from(vec![[1.0, 2.0]]).with_crs(crs.clone());
    write_to(&mut Vec::new(), &layer, format).unwrap().warnings.concat()
}

#[test]
fn projjson_names_a_datum_so_that_proj_finds_it() {
    let listed = projjson(&Crs::named("EPSG:5514"));
    assert!(listed.contains(r#""code":6156"#) && !listed.contains("BoundCRS"), "{listed}");
    assert!(projjson(&own("D_Mine", "D_New_Zealand_1949")).contains(r#""D_New_Zealand_1949""#));
    let behrmann = projjson(&own("Transverse_Mercator", "Behrmann"));
    assert!(behrmann.contains("Lambert Cylindrical Equal Area") && behrmann.contains("30.0"));
}

#[test]
fn a_shift_of_the_datum_passes_between_the_languages() {
    const SHIFT: &str = "TOWGS84[598.1,73.7,418.2,0.202,0.045,-2.455,6.7]";
    let json = projjson(&own("298.257222101]", &format!("298.257222101],{SHIFT}")));
    assert!(Crs::named(&json).to_wkt().unwrap().contains(SHIFT), "{json}");
    let frame =
        Crs::named(&json.replace("Position Vector transformation", "Coordinate Frame rotation"));
    assert!(frame.to_wkt().unwrap().contains("418.2,-0.202,-0.045,2.455,6.7]"));
    let second = format!(
        r#"BOUNDCRS[SOURCECRS[{ESRI}],TARGETCRS[GEOGCRS["WGS 84"]],ABRIDGEDTRANSFORMATION["t",METHOD["Position Vector transformation"],PARAMETER["Y-axis rotation",2],PARAMETER["Scale difference",1.0000067]]]"#
    );
    assert!(Crs::named(&second).to_wkt().unwrap().contains("TOWGS84[0,0,0,0,2,0,6.7]"));
    let grid = Crs::named(&json.replace("Position Vector transformation", "NTv2"));
    for format in [Format::GeoPackage, Format::FlatGeobuf, Format::Shapefile] {
        assert!(warnings(&grid, format).contains("shift of the datum"));
        assert_eq!(warnings(&frame, format), "");
    }
    assert_eq!(warnings(&grid, Format::GeoParquet), "");
}

#[test]
fn a_projection_that_cannot_be_translated_is_told() {
    let rare = own("Transverse_Mercator", "Fuller");
    assert!(warnings(&rare, Format::GeoParquet).contains("\"Fuller\""));
    assert_eq!(warnings(&rare, Format::GeoPackage), "");
    assert!(
        warnings(&own("Transverse_Mercator", "Cassini"), Format::GeoParquet)
            .contains("Scale_Factor")
    );
    for name in ["3857", "3413", "5513", "27572", "3375", ESRI] {
        assert_eq!(warnings(&Crs::named(name), Format::GeoParquet), "", "{name}");
    }
}

#[test]
fn rare_projections_differ_by_their_names() {
    let of = |method: &str| own("Transverse_Mercator", method);
    for [a, b] in [["Mollweide", "Robinson"], ["Fuller", "Aitoff"], ["Fuller", "Cassini"]] {
        assert!(of(a).differs_from(&of(b)), "{a} {b}");
    }
    for [a, b] in [["Winkel_Tripel", "Winkel Tripel"], ["Plate_Carree", "Equirectangular"]] {
        assert!(!of(a).differs_from(&of(b)), "{a} {b}");
    }
}
