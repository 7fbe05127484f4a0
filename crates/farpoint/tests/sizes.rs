//! Both sides of each size at which the command line changes path.

mod common;

use common::{Folder, csv, raw};
use oracle::shapes;
use oracle::structured::{even_circle, wheels};
use serde_json::json;

fn both_sides<const N: usize>(thresholds: [usize; N]) -> impl Iterator<Item = usize> {
    thresholds.into_iter().flat_map(|threshold| threshold - 1..=threshold + 1)
}

#[test]
fn every_row_is_read_across_samples_and_blocks() {
    for count in both_sides([1000, 1 << 14, 1 << 15]) {
        let sites = shapes::parabola(count);
        let folder = Folder::with("a.csv", csv(sites.clone())).and("a.f64", raw(sites));
        let hull = folder.json("hull a.csv");
        assert_eq!(hull, folder.json("hull a.f64"));
        assert_eq!(hull["sites"], json!((0..count).collect::<Vec<_>>()));
    }
}

#[test]
fn a_picture_is_whole_however_crowded() {
    let commands = [
        "voronoi",
        "voronoi --farthest --constant-space",
        "skeleton",
        "lec --top 100",
        "hull --shapes segments",
    ];
    let crowded = both_sides([40, 60, 200, 400, 4000, 8000])
        .flat_map(|count| commands.map(|command| (count, command)));
    for (count, command) in
        crowded.chain(both_sides([20_000, 100_000]).map(|count| (count, "roundness --method mzc")))
    {
        let ring = shapes::ellipse(count);
        let corners: Vec<String> =
            ring.iter().chain(&ring[..1]).map(|[x, y]| format!("{x:?} {y:?}")).collect();
        let (name, content) = match command.contains("segments") {
            true => ("a.wkt", format!("LINESTRING ({})", corners.join(", ")).into_bytes()),
            false => ("a.f64", raw(ring)),
        };
        let picture = Folder::with(name, content).answer(&format!("{command} {name} --format svg"));
        assert!(
            picture.trim_end().ends_with("</svg>") && !picture.contains("NaN"),
            "{command} {count}"
        );
    }
}

#[test]
fn a_summary_counts_what_it_does_not_list() {
    let folder = Folder::with("a.f64", raw(shapes::uniform(5000)));
    for count in both_sides([1000]) {
        let summary = folder.answer(&format!("lec a.f64 --top {count}"));
        assert_eq!(summary.matches("centre").count(), count.min(1000));
        assert_eq!(summary.contains("and 1 more;"), count > 1000);
    }
    for count in both_sides([12, 64, 1 << 14]) {
        let folder = Folder::with("a.f64", raw(shapes::ellipse(count).repeat(2)));
        let summary = folder.answer("voronoi a.f64 --farthest --constant-space");
        assert_eq!(summary, folder.answer("voronoi a.f64 --farthest"));
        assert!(summary.contains(&format!("{count} duplicates")), "{summary}");
    }
}

#[test]
fn cells_in_constant_space_list_their_duplicates_across_batches() {
    let sites = shapes::uniform(600);
    let folder = Folder::with("a.f64", raw(sites.iter().chain(sites.iter().step_by(7)).copied()));
    let [stored, streamed] = ["", "--constant-space"]
        .map(|flag| folder.answer(&format!("voronoi a.f64 {flag} --format geojson")));
    assert!(stored == streamed && stored.contains(r#""duplicates":[685],"site":595"#));
}

#[test]
fn hubs_go_largest_first() {
    let sites = wheels(&[300, 120, 60, 33, 28, 12]);
    let folder = Folder::with("a.f64", raw(sites.clone())).and("b.f64", raw(sites[6..].to_vec()));
    let [removed, fresh] =
        ["voronoi a.f64 --remove 0,1,2,3,4,5", "voronoi b.f64"].map(|words| folder.json(words));
    assert_eq!((&removed["vertices"], &removed["edges"]), (&fresh["vertices"], &fresh["edges"]));
}

#[test]
fn each_of_many_circles_on_the_globe_reaches_its_nearest_site() {
    use geo::{Distance, Geodesic, Point};
    let places = shapes::uniform(400).into_iter().chain(even_circle(9));
    let places: Vec<_> = places.map(|[x, y]| [10.0 + 9.0 * x, 50.0 + 9.0 * y]).collect();
    let answer = Folder::with("a.f64", raw(places.clone())).json("lec a.f64 --lonlat --top 60");
    let circles = answer["circles"].as_array().unwrap();
    assert_eq!(circles.len(), 60);
    for circle in circles {
        let center: [f64; 2] = serde_json::from_value(circle["center"].clone()).unwrap();
        let distances =
            places.iter().map(|&place| Geodesic.distance(Point::from(center), Point::from(place)));
        assert!(
            (distances.fold(f64::MAX, f64::min) - circle["radius"].as_f64().unwrap()).abs() < 1e-5
        );
    }
}

/// Where only the hull matters, the sites are cut down to it each time that they fill 64 MiB.
#[test]
fn a_corner_keeps_its_number_on_either_side_of_a_chunk() {
    const CHUNK: usize = 1 << 22;
    let mut bytes = raw(shapes::uniform(1024)).repeat(CHUNK / 1024);
    bytes.splice(16 * (CHUNK - 2).., raw([[-9.0, -9.0], [9.0, -9.0], [9.0, 9.0], [-9.0, 9.0]]));
    let hull = Folder::with("a.f64", bytes).json("hull a.f64");
    assert_eq!(hull["sites"], json!([CHUNK - 2, CHUNK - 1, CHUNK, CHUNK + 1]));
}
