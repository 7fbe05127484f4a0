//! Tables as GIS programs, databases and instruments save them.

mod common;

use common::{attempt, json, options, parse, points, refuses, warns, wkt};
use farpoint_io::{Crs, Format, Unit};

#[test]
fn a_column_of_geometries_comes_before_columns_of_numbers() {
    let ewkb = "0101000020E61000000000000000002A400000000000404A40";
    for geometry in [
        "SRID=4326;POINT (13 52.5)",
        ewkb,
        &format!("\\x{}", ewkb.to_lowercase()),
        r#""{""type"":""Point"",""coordinates"":[13,52.5]}""#,
    ] {
        let layer = parse(format!("lanes,geom,speed\n2,{geometry},30\n"));
        assert_eq!((points(&layer), layer.crs()), (vec![[13.0, 52.5]], &Crs::LONLAT), "{geometry}");
        assert_eq!((json(&layer, "speed"), layer.columns().len()), ("[30]".into(), 2));
    }
    for table in [
        "WKT,a,b\n,1,2\n\"LINESTRING (0 0,1 1,2 0)\",3,4\n",
        "a;shape;b\n1;;2\n3;LINESTRING(0 0,1 1,2 0);4\n",
        "name,wkt\nnone,\nroad,\"LINESTRING(0 0,1 1,2 0)\"\n",
    ] {
        assert_eq!(
            wkt(&parse(table)),
            "GEOMETRYCOLLECTION EMPTY|LINESTRING(0 0,1 1,2 0)",
            "{table}"
        );
    }
    assert_eq!(points(&parse("WKT\nPOINT (1 2)\nPOINT (3 4)\n")), [[1.0, 2.0], [3.0, 4.0]]);
}

#[test]
fn doubt_about_a_column_of_geometries_is_told() {
    let two = "from,to,a,b\nPOINT (1 2),POINT (3 4),5,6\n";
    refuses(two, &options(), &["\"from\"", "\"to\"", "`columns`"]);
    assert_eq!(points(&attempt(two, &options().with_columns(["to"])).unwrap()), [[3.0, 4.0]]);
    refuses(
        "g,a,b\nSRID=25832;POINT (1 2),1,2\nSRID=25833;POINT (1 2),1,2\n",
        &options(),
        &["line 3", "25832", "25833"],
    );
    refuses(
        "g,a,b\n\"CIRCULARSTRING (0 0,1 1,2 0)\",1,2\n",
        &options(),
        &["line 2", "CIRCULARSTRING"],
    );
    refuses("g,a,b\n010800000000000000,1,2\n", &options(), &["CIRCULARSTRING"]);
    refuses("g,a,b\nPOINT (1 2),1,2\nPOINT (1 2,3,4\n", &options(), &["line 3"]);
    let apart = "WKT,lon,lat\nPOINT (500000 4980000),15,45\n";
    warns(&parse(apart), "not column \"WKT\"");
    assert_eq!(
        points(&attempt(apart, &options().with_crs(Crs::named("32633"))).unwrap()),
        [[500_000.0, 4_980_000.0]]
    );
    assert_eq!(parse("geometry\nPOINT (1 2)\n\"\"\nPOINT (3 4)\n").len(), 3);
    assert!(parse("geometry,lat,lon\nPOINT (13 52),52,13\n").crs().is_geographic());
    warns(&parse("geometry,x,y\n\"LINESTRING (0 0,2 2)\",1,1\n"), "`columns`");
    assert_eq!(points(&parse("name,u,v\nPoint (north),1,2\n")), [[1.0, 2.0]]);
}

/// Each pair names the north first.
const DEGREES: [[&str; 2]; 14] = [
    ["Y (lat)", "X (lon)"],
    ["Y_WGS84", "X_WGS84"],
    ["ylat", "xlong"],
    ["lat", "lon"],
    ["stop_lat", "stop_lon"],
    ["pickup_latitude", "pickup_longitude"],
    ["Breite", "Länge"],
    ["Geogr. Breite [°]", "Geogr. Länge [°]"],
    ["Latitud", "Longitud"],
    ["INTPTLAT", "INTPTLON"],
    ["Y_LAT", "X_LON"],
    ["lat_x", "lon_x"],
    ["location.lat", "location.lng"],
    ["LATITUDE_N", "LONGITUDE_E"],
];
const METRES: [[&str; 2]; 6] = [
    ["N", "E"],
    ["N [m]", "E [m]"],
    ["Hochwert", "Rechtswert"],
    ["Y_UTM32", "X_UTM32"],
    ["Norte", "Este"],
    ["Northing", "Easting"],
];

#[test]
fn a_table_is_the_same_under_any_separator_encoding_title_and_spelling() {
    let spellings =
        DEGREES.map(|names| (names, true)).into_iter().chain(METRES.map(|names| (names, false)));
    for ([north, east], in_degrees) in spellings {
        for (separator, mark) in
            [(",", "."), (";", ","), (";", "."), ("\t", "."), ("\t", ","), ("|", "."), (" ", ".")]
        {
            let quoted =
                |name: &str| if separator == " " { format!("\"{name}\"") } else { name.into() };
            let rows = [
                ["name".into(), quoted(north), "depth".into(), quoted(east)],
                ["Zürich", "47.5", "3", "8.25"].map(String::from),
                ["Bern", "46.75", "12", "-7.5"].map(String::from),
            ];
            let line = |(number, row): (usize, &[String; 4])| {
                row.join(separator).replace('.', if number > 0 { mark } else { "." }) + "\r\n"
            };
            let table: String = rows.iter().enumerate().map(line).collect();
            for title in ["", "Survey of 3 May 2024\r\n\r\n", "# made by hand\r\n"] {
                let text = format!("{title}{table}");
                let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
                let western = encoding_rs::WINDOWS_1252.encode(&text).0.into_owned();
                for saved in [
                    text.clone().into_bytes(),
                    format!("\u{feff}{text}").into_bytes(),
                    utf16,
                    western,
                    common::gzip(&text),
                ] {
                    let layer =
                        attempt(&saved, &options()).unwrap_or_else(|error| panic!("{text}{error}"));
                    assert_eq!(points(&layer), [[8.25, 47.5], [-7.5, 46.75]], "{text}");
                    assert_eq!(layer.crs().is_geographic(), in_degrees, "{text}");
                    assert_eq!(
                        [json(&layer, "name"), json(&layer, "depth")],
                        [r#"["Zürich","Bern"]"#, "[3,12]"],
                        "{text}"
                    );
                }
            }
        }
    }
}

#[test]
fn plain_names_come_before_others_and_two_pairs_are_refused() {
    assert_eq!(points(&parse("n,e,x_error,y_error,y,x\n1,2,3,4,5,6\n")), [[6.0, 5.0]]);
    assert_eq!(points(&parse("широта,долгота\n55.75,37.5\n")), [[37.5, 55.75]]);
    refuses(
        "pickup_lat,pickup_lon,dropoff_lat,dropoff_lon\n1,2,3,4\n",
        &options(),
        &["pickup_lon", "dropoff_lon", "`columns`"],
    );
    refuses("x_error,y_error,a,b\n1,2,3,4\n", &options(), &["`columns`"]);
    refuses("stop_lat,value\n1,2\n", &options(), &["`columns`"]);
    warns(&parse("lanes,speed\n2,30\n"), "\"lanes\" and \"speed\" are taken as x and y");
    assert!(parse("2,30\n").warnings().is_empty());
}

#[test]
fn the_header_of_pandas_is_no_site() {
    let (floats, whole) = ("0,1\n0.5,0.25\n0.75,1.0\n", "0,1\n512,5649\n514,5640\n");
    for table in [floats, whole] {
        refuses(table, &options(), &["line 1", "`header`"]);
        let [with, without] =
            [true, false].map(|header| attempt(table, &options().with_header(header)).unwrap());
        assert_eq!(points(&with), points(&without)[1..]);
    }
    assert_eq!(points(&parse(",0,1\n0,5.5,6.5\n1,7.5,8.5\n")), [[5.5, 6.5], [7.5, 8.5]]);
    let grid = parse("0,1\n1,0\n2,2\n");
    assert_eq!(grid.len(), 3);
    warns(&grid, "`header`");
}

#[test]
fn degrees_minutes_and_seconds_are_read() {
    let tables = [
        "lat,lon\n\"12°30'36\"\"S\",\"77°15'00\"\"W\"\n",
        "name;lon;lat\nLima;-77:15:00;-12:30:36,0\n",
        "S 12° 30.6'\tW 77° 15'\n",
        "12°30'36\"S 77°15'W\n",
        "12.51S,77.25W\n",
        "name,lat,lon\na,-12 30 36,-77 15 00\n",
    ];
    for table in tables {
        let layer = parse(table);
        assert_eq!(
            (points(&layer), layer.crs().is_geographic()),
            (vec![[-77.25, -12.51]], true),
            "{table}"
        );
    }
    refuses("lat,lon\n1°N,2°E\n3°E,4°N\n", &options(), &["line 3", "other axis"]);
    refuses("12°30',77°15'\n", &options(), &["`columns`"]);
    refuses("x,y\n12:30,1\n", &options(), &["not a number"]);
    refuses("lat_deg,lat_min,lon_deg,lon_min\n12,30,77,15\n", &options(), &["lon_min"]);
    refuses("lat,ns,lon,ew\n12.5,S,77.25,W\n", &options(), &["\"ew\""]);
    refuses("lat_d,lat_m,lat_s,lon_d,lon_m,lon_s\n12,30,1,77,15,1\n", &options(), &["lon_s"]);
    refuses("lat,Longitude (°W)\n12.5,77.25\n", &options(), &["west"]);
    refuses("name,Position\na,N50 06.000 W10 12.000\n", &options(), &["not two numbers"]);
    for table in [
        "Lat_N,Long_W\n12.5,-77.25\n",
        "lon,lat,way\n-77.25,12.5,S\n",
        "lat,lon,lat_rad,lon_rad\n12.5,-77.25,0,1\n",
        "n,e,stop_lat,stop_lon\n1,2,12.5,-77.25\n",
    ] {
        assert_eq!(points(&parse(table)), [[-77.25, 12.5]], "{table}");
    }
    refuses("lat [rad],lon [rad]\n0.5,0.25\n", &options(), &["rad"]);
}

#[test]
fn tables_of_psql_mysql_markdown_and_r_are_read() {
    let tables = [
        " gid |  x  | y\n-----+-----+---\n   1 | 1.5 | 2\n   2 |   3 | 4\n(2 rows)\n\n",
        "+-----+---+\n|  x  | y |\n+-----+---+\n| 1.5 | 2 |\n|   3 | 4 |\n+-----+---+\n",
        "```csv\nname,x,y\nA\0,\"1.5\",2\nB,3,4\n```\n",
        "| x | y |\n|:--|---|\n| 1.5 | 2 |\n| 3 | 4 |\n",
        "\"x\" \"y\"\n\"1\" 1.5 2\n\"2\" 3 4\n",
        "\"V1\" \"V2\"\n\"7\" 1.5 2\n\"9\" 3 4\n",
        "\"\",\"V1\",\"V2\"\n\"1\",1.5,2\n\"2\",3,4\n",
    ];
    for table in tables {
        assert_eq!(points(&parse(table)), [[1.5, 2.0], [3.0, 4.0]], "{table}");
    }
    assert_eq!(points(&parse("  x y\n1 5 6\n2 7 8\n3 9 0\n"))[2], [9.0, 0.0]);
    refuses(tables[0].replace("2 rows", "3 rows"), &options(), &["line 5", "3 rows"]);
    refuses(
        "\"\",\"name\",\"beds\",\"staff\",\"geometry\"\n\"1\",\"a\",101,11,c(10.2, 50.1)\n",
        &options(),
        &["6 fields"],
    );
    assert_eq!(points(&parse("coords.x1,coords.x2\n5,6\n")), [[5.0, 6.0]]);
    refuses("x,y\n1,5,2\n2,5,3\n3,5,4\n", &options(), &["3 fields"]);
}

#[test]
fn rows_with_no_coordinates_are_skipped_on_request_and_keep_their_numbers() {
    let skipping = options().with_skip_missing(true);
    let tables = [
        "name,x,y\nlost,,\nA,1,2\nhalf,3,NA\n,,\nB,5,6\nlost,NaN,null\n",
        "name,u,v\nlost,,\nA,1,2\nhalf,3,NA\n,,\nB,5,6\nlost,NaN,null\n",
        r#"[{"x":null},{"name":"A","x":1,"y":2},{"x":3},{},{"name":"B","x":"5","y":6},{"x":"","y":""}]"#,
    ];
    for table in tables {
        refuses(table, &options(), &["`skip_missing`"]);
        let layer = attempt(table, &skipping).unwrap();
        assert_eq!(
            (points(&layer), [layer.number(0), layer.number(1)]),
            (vec![[1.0, 2.0], [5.0, 6.0]], [1, 4]),
            "{table}"
        );
        assert_eq!(json(&layer, "name"), r#"["A","B"]"#);
        warns(&layer, "4 rows");
    }
    assert_eq!(attempt("[[null,1],[2,3]]", &skipping).unwrap().number(0), 1);
    refuses("x,y\n1,2\n3,five\n", &skipping, &["line 3"]);
}

#[test]
fn text_stays_text_through_a_table() {
    let layer = parse("x,y,zip,code,count\n1,2,007,\"12\",12\n");
    assert_eq!(
        ["zip", "code", "count"].map(|name| json(&layer, name)),
        [r#"["007"]"#, r#"["12"]"#, "[12]"]
    );
    assert_eq!(json(&parse(common::bytes(&layer, Format::Csv)), "code"), r#"["12"]"#);
    assert_eq!(json(&parse("\"x\",\"y\",\"count\"\n\"1\",\"2\",\"12\"\n"), "count"), "[12]");
}

#[test]
fn the_header_of_a_polar_trace_gives_its_order_and_its_units() {
    let polar = options().with_polar(true);
    let headers = [
        ("Radius [mm],Angle [deg]", [Some(Unit::Degree), Some(Unit::Millimetre)]),
        ("rho,theta", [None, None]),
        ("r_um,theta_rad", [Some(Unit::Radian), Some(Unit::Micrometre)]),
        ("Probe (µm),Table (gon)", [Some(Unit::Gon), Some(Unit::Micrometre)]),
        ("Abweichung / µm,Winkel / Grad", [Some(Unit::Degree), Some(Unit::Micrometre)]),
        ("radius,angle\nin,rad", [Some(Unit::Radian), Some(Unit::Inch)]),
        ("value,angle", [None, None]),
    ];
    for (header, units) in headers {
        let layer = attempt(format!("{header}\n12.5,90\n"), &polar).unwrap();
        assert_eq!((points(&layer), layer.units()), (vec![[90.0, 12.5]], units), "{header}");
    }
    refuses("x,y\n1,2\n", &polar, &["drop `polar`"]);
    refuses("X [mm],Y [µm]\n1,2\n", &options(), &["mm", "µm"]);
}

#[test]
fn the_hits_of_a_listing_are_read_and_nothing_else_is() {
    let feature = |name: &str, hits: &str| {
        format!(
            "{name} =FEAT/CIRCLE,CARTESIAN,IN\n THEO/<0,0,0>,<0,0,1>,25\n MOVE/POINT,NORMAL,<9,9,9>\n{hits} ENDMEAS/\n"
        )
    };
    let full = " HIT/BASIC,NORMAL,<1,0,0>,<-1,0,0>,<1.5,2,3>,USE THEO=YES\n HIT/<4,5,6>\n";
    let heights = options().with_heights(true);
    for text in [
        feature("CIR1", full),
        feature("CIR1", &full.replace("0>,<1.5", "0>,\n  <1.5")),
        "HIT/<1.5,2,3>,\nHIT/<4,5,6>,".into(),
        "<1.5, 2, 3>\n<4,5,6>\n".into(),
        "P1 <1,5;2;3>\nP2 <4;5;6>\n".into(),
    ] {
        let layer = attempt(&text, &heights).unwrap();
        assert_eq!(
            (points(&layer), layer.heights()),
            (vec![[1.5, 2.0], [4.0, 5.0]], Some(&[3.0, 6.0][..])),
            "{text}"
        );
    }
    let two = feature("CIR1", full) + &feature("CIR2", " HIT/<7,8,9>\n");
    refuses(&two, &options(), &["CIR1", "CIR2", "`layer`"]);
    assert_eq!(points(&attempt(&two, &options().with_layer("cir2")).unwrap()), [[7.0, 8.0]]);
    refuses("HIT/<1,2,3>,<4,5,6>\n", &options(), &["line 1", "not clear"]);
    refuses("HIT/<1,2,3>\nHIT/<1,2>\n", &options(), &["line 2"]);
    refuses("THEO/<1,2,3>\nACTL/<1,2,3>\n", &options(), &["line 2"]);
    assert_eq!(points(&parse("x,y,normal\n1,2,\"<0,0,1>\"\n")), [[1.0, 2.0]]);
}

#[test]
fn late_rows_of_bare_coordinates_are_read_as_early_ones_are() {
    let rows = ["3.5,4\r", "# a note", "\"5\",6", "7, 8e0", "", "9,10,", "-.5,+1."];
    let read = [[4.0, 3.5], [6.0, 5.0], [8.0, 7.0], [10.0, 9.0], [1.0, -0.5]];
    for lead in [1, 2000] {
        let table = |rest: &str| format!("y,x\n{}{rest}", "1.5,2\n".repeat(lead));
        let layer = parse(table(&rows.join("\n")));
        assert_eq!(points(&layer), [&vec![[2.0, 1.5]; lead][..], &read].concat());
        let line = format!("line {}", lead + 3);
        for (row, word) in [
            ("1e999,2", "finite"),
            ("nan,2", "finite"),
            ("1,2,3", "3 fields"),
            ("1,2e", "not a number"),
        ] {
            refuses(table(&format!("1,2\n{row}\n3,4\n")), &options(), &[&line, word]);
        }
    }
    let whole = "1;2\n".repeat(2000);
    assert_eq!(points(&parse(format!("x;y\n{whole}0,5;1\n3;4\n")))[2000], [0.5, 1.0]);
    refuses(
        format!("x;y\n{whole}0,5;1\n1.5;4\n"),
        &options(),
        &["line 2003", "other decimal mark"],
    );
}
