//! Roundness of what measuring machines export.

mod common;

use common::Folder;
use serde_json::{Value, json};

/// A header, and a row for each degree of a bore of radius 12.5 that has three lobes of 0.004.
fn export(header: &str, row: impl Fn(f64, f64) -> String) -> Folder {
    let line =
        |degrees: f64| row(degrees, 12.5 + 0.004 * (3.0 * degrees).to_radians().cos()) + "\n";
    Folder::with(
        "bore.csv",
        format!("{header}\n") + &String::from_iter((0..360).map(f64::from).map(line)),
    )
}

fn on_circle(degrees: f64, radius: f64) -> [f64; 2] {
    [radius * degrees.to_radians().cos(), radius * degrees.to_radians().sin()]
}

#[track_caller]
fn assert_near(found: &Value, expected: &[f64]) {
    let found = found.as_array().cloned().unwrap_or(vec![found.clone()]);
    let is_near =
        |(found, expected): (&Value, &f64)| (found.as_f64().unwrap() - expected).abs() < 1e-7;
    assert!(found.len() == expected.len() && found.iter().zip(expected).all(is_near), "{found:?}");
}

#[test]
fn a_bore_in_the_plane_of_x_and_z_is_judged_there() {
    let folder = export("X [mm],Y [mm],Z [mm]", |degrees, radius| {
        let [x, z] = on_circle(degrees, radius);
        format!("{},{},{}", 100.0 + x, 7.0 + 1e-3 * (41.0 * degrees).to_radians().sin(), 30.0 + z)
    });
    for flags in ["", "--plane xz", "--plane fit", "--constant-space", "--columns 1,2,3"] {
        let answer = folder.json(&format!("roundness bore.csv {flags}"));
        assert_near(&answer["minimum_zone"]["width"], &[0.008]);
        assert_near(&answer["minimum_zone"]["center"], &[100.0, 30.0]);
        assert_near(&answer["minimum_zone"]["center_3d"], &[100.0, 7.0, 30.0]);
        assert_near(&answer["plane"]["normal"], &[0.0, 1.0, 0.0]);
        assert_eq!((&answer["duplicates"], &answer["unit"]), (&json!([]), &json!("mm")));
    }
    assert!(folder.answer("roundness bore.csv").contains("Judged in the plane of x and z"));
    assert!(
        folder.json("roundness bore.csv --plane xy")["minimum_zone"]["width"].as_f64().unwrap()
            < 0.003
    );
    assert!(
        folder.refusal("roundness bore.csv --columns 1,3 --plane fit", 1).contains("x, y and z")
    );
}

#[test]
fn a_missing_z_is_refused_only_where_it_counts() {
    let with_a_gap = |header| {
        export(header, |degrees, radius| {
            let [u, v] = on_circle(degrees, radius);
            if degrees == 9.0 {
                format!("{u},{v},")
            } else {
                format!("{u},{v},{}", if header == "x,y,z" { 7.0 } else { u })
            }
        })
    };
    assert_near(&with_a_gap("x,y,z").json("roundness bore.csv")["minimum_zone"]["width"], &[0.008]);
    assert!(
        with_a_gap("X,Y,Z")
            .refusal("roundness bore.csv --plane fit", 1)
            .contains("site 9 has no number for z")
    );
}

#[test]
fn a_tilted_bore_is_judged_in_its_own_plane_from_a_listing_or_a_polygon() {
    let hit = |degrees, radius| {
        let [u, v] = on_circle(degrees, radius);
        [u, 0.8 * v, 5.0 + 0.6 * v].map(|number| number.to_string())
    };
    let listing = export("BORE = CIRCLE", |degrees, radius| {
        format!("HIT/<{}>", hit(degrees, radius).join(","))
    });
    let corners =
        export("", |degrees, radius| hit(degrees, radius).join(" ") + ",").read("bore.csv");
    let polygon =
        Folder::with("bore.csv", format!("POLYGON(({corners}{}))", hit(0.0, 12.504).join(" ")));
    for folder in [listing, polygon] {
        let answer = folder.json("roundness bore.csv");
        assert_near(&answer["plane"]["normal"], &[0.0, -0.6, 0.8]);
        assert_near(&answer["least_squares"]["center_3d"], &[0.0, 0.0, 5.0]);
        let parameters = ["ronp", "ronv", "ronq"].map(|key| answer["least_squares"][key].clone());
        assert_near(&parameters.into(), &[0.004, 0.004, 0.004 / 2_f64.sqrt()]);
    }
}

#[test]
fn a_trace_is_the_same_in_any_order_and_unit() {
    let traces = [
        export("Radius [mm],Angle [deg]", |degrees, radius| format!("{radius},{degrees}")),
        export("theta_rad,r", |degrees, radius| {
            format!("{},{radius}", (degrees + 360.0).to_radians())
        }),
        export("Angle [gon],Radius", |degrees, radius| format!("{},{radius}", degrees / 0.9)),
        export("angle (rev),radius", |degrees, radius| format!("{},{radius}", degrees / 360.0)),
        export("angle,radius", |degrees, radius| format!("{degrees}°00',{radius}")),
    ];
    for folder in traces {
        assert_near(&folder.json("roundness bore.csv --polar")["minimum_zone"]["width"], &[0.008]);
    }
    let unclear =
        export("Angle [grad],Radius", |degrees, radius| format!("{},{radius}", degrees / 0.9));
    assert!(unclear.refusal("roundness bore.csv --polar", 1).contains("--angles"));
    assert_near(
        &unclear.json("roundness bore.csv --polar --angles gon")["minimum_zone"]["width"],
        &[0.008],
    );
    let bare = export("", |degrees, radius| format!("{},{radius}", (degrees + 360.0).to_radians()));
    assert!(
        String::from_utf8(bare.run("roundness bore.csv --polar").stderr)
            .unwrap()
            .contains("radians")
    );
}

#[test]
fn a_nominal_radius_is_converted_to_the_unit_of_the_readings() {
    let folder = export("Angle [deg],Deviation [µm]", |degrees, radius| {
        format!("{degrees},{}", 1e3 * (radius - 12.5))
    });
    for nominal in ["12.5mm", "12500", "1.25cm", "12500um"] {
        let answer = folder.json(&format!("roundness bore.csv --polar --nominal {nominal}"));
        assert_near(&answer["least_squares"]["radius"], &[12_500.0]);
        assert_eq!(answer["unit"], "µm");
    }
    assert!(
        folder.refusal("roundness bore.csv --polar --nominal 12.5", 1).contains("--nominal 12.5mm")
    );
    assert!(folder.refusal("roundness bore.csv --polar --nominal 12.5deg", 2).contains("unit"));
}

#[test]
fn a_report_that_may_mean_something_else_says_so() {
    let notes = |folder: Folder, flags: &str| {
        String::from_utf8(folder.run(&format!("roundness bore.csv {flags}")).stderr).unwrap()
    };
    let place = |degrees, radius| on_circle(degrees, radius).map(|it| it.to_string()).join(",");
    let both = export("X,Y,X act,Y act", |degrees, radius| {
        format!("{},{}", place(degrees, 12.5), place(degrees, radius))
    });
    assert!(both.refusal("roundness bore.csv", 1).contains("\"X act\""));
    assert!(
        notes(
            export("X,Y,Dev", |degrees, radius| format!(
                "{},{}",
                place(degrees, 12.5),
                radius - 12.5
            )),
            ""
        )
        .contains("no deviation added")
    );
    assert!(
        notes(
            export("Feature,X,Y", |degrees, radius| format!(
                "B{},{}",
                degrees < 180.0,
                place(degrees, radius)
            )),
            ""
        )
        .contains("several features")
    );
    let trace = |header| export(header, |degrees, radius| format!("{degrees},{radius}"));
    assert!(
        notes(trace("Point,Radius"), "--polar").contains("\"Point\" and \"Radius\" are taken as")
    );
    assert!(notes(trace("Angle,Diameter"), "--polar").contains("is a diameter"));
    assert!(notes(trace("Angle,Radius"), "--polar --nominal 12.5").contains("radii already"));
    assert_eq!(notes(trace("Angle,Radius"), "--polar"), "");
}

#[test]
fn a_third_coordinate_counts_under_another_name_or_unit() {
    for (header, scale) in
        [("X [mm],Y [mm],Z [µm]", 1e3), ("X,Y,Height", 1.0), ("Xact,Yact,Zact", 1.0)]
    {
        let folder = export(header, |degrees, radius| {
            let [u, v] = on_circle(degrees, radius);
            format!("{u},{},{}", 0.8 * v, 0.6 * v * scale)
        });
        assert_near(&folder.json("roundness bore.csv")["minimum_zone"]["width"], &[0.008]);
    }
}

#[test]
fn a_table_has_the_unit_and_the_centre_in_space() {
    let folder = export("X [mm],Y [mm],Z [mm]", |degrees, radius| {
        let [y, z] = on_circle(degrees, radius);
        format!("7,{},{}", 100.0 + y, 30.0 + z)
    });
    let table = folder.answer("roundness bore.csv --method lsc --format csv");
    let [header, row] =
        [0, 1].map(|line| Vec::from_iter(table.lines().nth(line).unwrap().rsplit(',').take(4)));
    assert_eq!((header, row[0]), (vec!["unit", "center_z", "center_y", "center_x"], "mm"));
    assert_near(
        &row[1..].iter().map(|it| it.parse::<f64>().unwrap()).collect(),
        &[30.0, 100.0, 7.0],
    );
}
