//! The library as a program uses it, and that the command line adds nothing to it.

mod common;

use common::Folder;
use farpoint::geo_types::{Geometry, Point};
use farpoint::io::{Crs, ErrorKind, Format};
use farpoint::{Answer, Input, Layer, LecOptions, Method, Output, VoronoiOptions};
use geo::{Area, Contains};

const HOUSE: [[f64; 2]; 5] = [[0.0, 0.0], [8.0, 0.0], [8.0, 6.0], [4.0, 8.0], [0.0, 6.0]];

/// A grid, in a shuffled order and with every site twice, and a few points off it.
fn tied_sites() -> Vec<[f64; 2]> {
    let grid =
        (0..98).map(|step| step * 17 % 49).map(|place| [place % 7, place / 7].map(f64::from));
    grid.chain([[0.5, 0.25], [9.0, 3.5], [-1.0, -1.0]]).collect()
}

#[test]
fn cell_i_is_that_of_site_i() {
    let line = (0..5).map(|step| [f64::from(step * 3 % 5), 2.0]).collect();
    for sites in [tied_sites(), line, vec![[1.0, 1.0]], vec![[1.0, 1.0], [1.0, 1.0], [0.0, 1.0]]] {
        let cells = farpoint::voronoi(&sites).unwrap().polygons().unwrap();
        assert_eq!(cells.len(), sites.len());
        for (cell, owner) in cells.iter().zip(&sites) {
            for site in &sites {
                assert_eq!(cell.contains(&Point::from(*site)), site == owner, "{site:?} {owner:?}");
            }
        }
    }
}

#[test]
fn a_site_with_no_cell_has_an_empty_polygon() {
    let areas = |options: VoronoiOptions| {
        let sites = [[0.0, 0.0], [2.0, 0.0], [4.0, 0.0]];
        let diagram = farpoint::voronoi_with(&sites, &options.with_clip([0.0, 0.0, 4.0, 1.0]));
        diagram.unwrap().polygons().unwrap().iter().map(Area::signed_area).collect::<Vec<_>>()
    };
    assert_eq!(areas(VoronoiOptions::default()), [1.0, 2.0, 1.0]);
    assert_eq!(areas(VoronoiOptions::default().with_farthest(true)), [2.0, 0.0, 2.0]);
    assert_eq!(areas(VoronoiOptions::default().with_remove(&[0])), [0.0, 3.0, 1.0]);
}

#[test]
fn points_of_any_type_and_a_layer_get_the_same_answer() {
    let polygons = |input: Input<'_>| farpoint::voronoi(input).unwrap().polygons().unwrap();
    let expected = polygons((&HOUSE).into());
    assert_eq!(polygons((&HOUSE.map(Point::from)).into()), expected);
    assert_eq!(polygons((&HOUSE.map(|[x, y]| (x as f32, y as f32))).into()), expected);
    assert_eq!(polygons((&Layer::from(HOUSE.to_vec())).into()), expected);
}

#[test]
fn the_locator_names_sites_by_their_place_in_the_input() {
    let sites = tied_sites();
    for (farthest, remove) in [(false, vec![]), (true, vec![]), (false, vec![98]), (true, vec![99])]
    {
        let kept: Vec<usize> = (0..sites.len()).filter(|site| !remove.contains(site)).collect();
        let options = VoronoiOptions::default().with_farthest(farthest).with_remove(&remove);
        let answer = farpoint::voronoi_with(&sites, &options).unwrap();
        let locator = answer.diagram().locator();
        // Quarters, so that the squares are exact.
        for [x, y] in
            (0..900).map(|step| [step % 30, step / 30].map(|at| f64::from(at) * 0.75 - 8.0))
        {
            let square = |site: usize| (sites[site][0] - x).powi(2) + (sites[site][1] - y).powi(2);
            let squares = kept.iter().map(|&site| square(site));
            let best = squares.reduce(if farthest { f64::max } else { f64::min });
            assert_eq!(locator.site([x, y]).map(square), best);
        }
    }
}

#[test]
fn answers_are_typed() {
    let rectangle = [[0.0, 0.0], [8.0, 0.0], [8.0, 6.0], [0.0, 6.0]];
    for answer in [farpoint::enclose(&rectangle), farpoint::lec(&rectangle)] {
        let circle = answer.unwrap().circles()[0].clone();
        assert_eq!(
            (circle.center, circle.radius, circle.sites),
            ([4.0, 3.0], 5.0, vec![0, 1, 2, 3])
        );
    }
    assert_eq!(farpoint::hull(&[[0, 0], [1, 1], [4, 0], [0, 4]]).unwrap().owners(), [0, 2, 3]);
    assert_eq!(farpoint::delaunay(&HOUSE).unwrap().triangles().len(), 3);
    assert_eq!(farpoint::skeleton(&rectangle).unwrap().inscribed_circle().1, 3.0);
    let diamond = [[5.0, 0.0], [0.0, 4.0], [-5.0, 0.0], [0.0, -4.0]];
    let roundness = farpoint::roundness(&diamond).unwrap();
    assert_eq!(roundness.measure(Method::MinimumZone).unwrap().width, 1.0);
    let wires = [[[0.0, 0.0], [0.0, 9.0]], [[6.0, 0.0], [6.0, 9.0]]];
    assert_eq!(farpoint::enclose(Input::segments(&wires)).unwrap().circles()[0].radius, 3.0);
}

#[test]
fn a_region_is_a_layer() {
    let yard = farpoint::geo_types::Rect::new([0.0, 0.0], [3.0, 4.0]).to_polygon();
    let yard: Layer = [yard].into_iter().collect();
    let gap = farpoint::lec_with(&[[0.0, 0.0]], &LecOptions::default().with_within(&yard)).unwrap();
    assert_eq!((gap.circles()[0].center, gap.circles()[0].radius), ([3.0, 4.0], 5.0));
}

#[test]
fn a_layer_in_degrees_is_answered_in_metres() {
    let places = Layer::from(vec![[179.0, 0.0], [-179.0, 0.0]]).with_crs(Crs::LONLAT);
    let answer = farpoint::enclose(&places).unwrap();
    let degree_of_the_equator = 6_378_137.0_f64.to_radians();
    assert!((answer.circles()[0].radius - degree_of_the_equator).abs() < 1e-3);
    assert!(answer.features().unwrap().crs().is_geographic());
}

#[test]
fn the_features_of_a_diagram_are_its_cells() {
    let answer = farpoint::voronoi(&HOUSE).unwrap();
    let (layer, cells) = (answer.features().unwrap(), answer.polygons().unwrap());
    assert_eq!(layer.len(), cells.len());
    for (row, cell) in cells.into_iter().enumerate() {
        assert_eq!(*layer.geometries().get(row).unwrap(), Geometry::Polygon(cell));
    }
}

#[test]
fn bad_sites_and_bad_options_are_errors_of_their_kind() {
    let error = farpoint::voronoi(&[[0.0, 0.0], [f64::NAN, 1.0]]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Input);
    let error = farpoint::voronoi_with(&HOUSE, &VoronoiOptions::default().with_order(0));
    assert_eq!(error.unwrap_err().kind(), ErrorKind::Options);
    let pairs = farpoint::voronoi_with(&HOUSE, &VoronoiOptions::default().with_order(2)).unwrap();
    assert!(pairs.polygons().is_err());
}

#[test]
fn every_answer_writes_what_its_command_prints() {
    fn check(folder: &Folder, command: &str, answer: impl Answer + serde::Serialize) {
        let printed = |name: &str| folder.answer(&format!("{command} house.csv --format {name}"));
        for output in Output::all() {
            let mut written = Vec::new();
            answer.write_to(&mut written, output).unwrap();
            let done = folder.run(&format!("{command} house.csv --format {}", output.name()));
            assert!(written == done.stdout && !written.is_empty(), "{command} {output:?}");
        }
        assert_eq!(format!("{answer}\n"), printed("text"));
        assert_eq!(answer.picture().unwrap().svg(), printed("svg"));
        let json = |text: String| serde_json::from_str::<serde_json::Value>(&text).unwrap();
        assert_eq!(json(serde_json::to_string(&answer).unwrap()), json(printed("json")));
        let mut layer = Vec::new();
        farpoint::io::write_to(&mut layer, &answer.features().unwrap(), Format::Wkt).unwrap();
        assert_eq!(String::from_utf8(layer).unwrap(), printed("wkt"));
    }
    let folder = Folder::with("house.csv", "name,x,y\nA,0,0\nB,8,0\nC,8,6\nD,4,8\nE,0,6\n");
    let house = farpoint::read(folder.path("house.csv")).unwrap();
    check(&folder, "voronoi", farpoint::voronoi(&house).unwrap());
    check(&folder, "voronoi --constant-space", farpoint::streamed_voronoi(&house).unwrap());
    check(&folder, "delaunay", farpoint::delaunay(&house).unwrap());
    check(&folder, "hull", farpoint::hull(&house).unwrap());
    check(&folder, "enclose", farpoint::enclose(&house).unwrap());
    check(&folder, "lec", farpoint::lec(&house).unwrap());
    check(&folder, "roundness", farpoint::roundness(&house).unwrap());
    check(&folder, "skeleton", farpoint::skeleton(&house).unwrap());
}

#[test]
fn the_graph_is_that_of_the_json() {
    let (sites, usual) = (tied_sites(), VoronoiOptions::default());
    for options in [usual.clone(), usual.clone().with_farthest(true), usual.with_order(3)] {
        let answer = farpoint::voronoi_with(&sites, &options).unwrap();
        let (graph, json) = (answer.graph(), serde_json::to_value(&answer).unwrap());
        assert_eq!(serde_json::to_value(graph.vertices()).unwrap(), json["vertices"]);
        assert_eq!(graph.edges().len(), json["edges"].as_array().unwrap().len());
        for (edge, listed) in graph.edges().iter().zip(json["edges"].as_array().unwrap()) {
            assert_eq!(
                serde_json::json!(edge.ends),
                serde_json::json!([listed["from"], listed["to"]])
            );
            let has = |side: usize, site: u32| {
                let face = &json["faces"][listed["faces"][side].as_u64().unwrap() as usize];
                face["sites"].as_array().unwrap().contains(&site.into())
            };
            let [left, right] = edge.sites;
            assert!(has(0, left) && !has(1, left) && has(1, right) && !has(0, right));
        }
    }
}

#[test]
fn a_diagram_is_cut_later_as_if_it_had_been_built_within() {
    let sites = tied_sites();
    let square = farpoint::geo_types::Rect::new((0.5, 1.0), (4.0, 7.5)).to_polygon();
    let house = farpoint::geo_types::Polygon::new(HOUSE.to_vec().into(), Vec::new());
    for (shape, crs) in [(&square, Crs::PLANAR), (&house, Crs::PLANAR), (&square, Crs::LONLAT)] {
        let layer = Layer::from(sites.clone()).with_crs(crs.clone());
        let region = Layer::from_iter([shape.clone()]).with_crs(crs);
        let at_once =
            farpoint::voronoi_with(&layer, &VoronoiOptions::default().with_within(&region));
        let options = farpoint::CellOptions::default().with_within(&region);
        let later = farpoint::voronoi(&layer).unwrap().cells(&options).unwrap();
        for (site, cell) in at_once.unwrap().multi_polygons().unwrap().iter().enumerate() {
            assert_eq!(later.polygons(site).len(), cell.0.len());
            assert!((later.geometry(site).unsigned_area() - cell.unsigned_area()).abs() < 1e-12);
        }
    }
}

#[test]
fn the_json_that_is_written_in_parts_is_that_of_serde() {
    let (many, far) =
        (oracle::shapes::uniform(5000), [[0.0, 0.0], [1e308, 1e300], [-1e308, 1e300]]);
    let options = VoronoiOptions::default;
    for sites in [&many[..], &tied_sites(), &far, &HOUSE[..1]] {
        for options in
            [options(), options().with_farthest(true), options().with_order(sites.len().min(2))]
        {
            let Ok(diagram) = farpoint::voronoi_with(sites, &options) else { continue };
            let mut written = Vec::new();
            diagram.write_to(&mut written, Output::Json).unwrap();
            written.retain(|byte| !byte.is_ascii_whitespace());
            assert!(written == serde_json::to_vec(&diagram).unwrap());

            let (json, graph) = (serde_json::to_value(&diagram).unwrap(), diagram.graph());
            let dcel = diagram.diagram().dcel();
            let slowly = dcel.faces().flat_map(|face| dcel.canonical_boundary(face));
            let slowly = Vec::from_iter(
                slowly.filter(|&edge| dcel.sides(edge).is_some_and(|[left, right]| left < right)),
            );
            assert_eq!(
                [json["edges"].as_array().unwrap().len(), graph.edges().len()],
                [slowly.len(); 2]
            );
            for ((edge, listed), own) in
                slowly.into_iter().zip(json["edges"].as_array().unwrap()).zip(graph.edges())
            {
                assert_eq!(
                    listed["faces"],
                    serde_json::json!(dcel.sides(edge).unwrap().map(|face| face.index()))
                );
                assert_eq!(
                    serde_json::json!([listed["from"], listed["to"]]),
                    serde_json::json!(own.ends)
                );
                let places = dcel
                    .ends(edge)
                    .map(|end| diagram.diagram().position(end?).map(<[f64; 2]>::from));
                assert_eq!(own.ends.map(|end| Some(graph.vertices()[end? as usize])), places);
                let is_known = places
                    .iter()
                    .all(|place| place.is_some_and(|place| place.iter().all(|it| it.is_finite())));
                assert_eq!(listed.get("direction").is_none(), is_known);
            }
        }
    }
}

#[test]
fn a_row_with_no_geometry_shifts_no_cell() {
    let places = ["null", "[0,0]", "null", "[4,0]", "[4,0]", "null"];
    let row = |at: &str| match at {
        "null" => r#"{"type":"Feature","geometry":null}"#.into(),
        _ => format!(r#"{{"type":"Feature","geometry":{{"type":"Point","coordinates":{at}}}}}"#),
    };
    let text =
        format!(r#"{{"type":"FeatureCollection","features":[{}]}}"#, places.map(row).join(","));
    let degrees = farpoint::read(Folder::with("gaps.geojson", text).path("gaps.geojson")).unwrap();
    for layer in [degrees.clone().with_crs(Crs::PLANAR), degrees] {
        let diagram = farpoint::voronoi(&layer).unwrap();
        let (cells, east) = (diagram.polygons().unwrap(), Point::new(3.0, 0.0));
        assert_eq!(
            Vec::from_iter(cells.iter().map(|it| it.contains(&east))),
            [false, false, false, true, true, false]
        );
        let list = diagram.cells(&farpoint::CellOptions::default()).unwrap();
        assert_eq!((list.count(), Vec::from_iter(list.filled())), (6, vec![1, 3, 4]));
        assert_eq!((diagram.locator().site(east), diagram.duplicates()), (Some(3), vec![[4, 3]]));
        assert_eq!(diagram.graph().edges()[0].sites, [1, 3]);
        let mut sites = [9, 1, 0, 3];
        diagram.sort_by_distance(east.into(), &mut sites);
        assert_eq!(sites, [3, 1, 0, 9]);
    }
}

#[test]
fn a_layer_that_is_made_in_memory_may_have_groups_and_units() {
    use farpoint::io::{Column, Unit, Value};

    let teams = Column::new("team", ["a", "b", "a", "b", "b"].map(Value::from));
    let layer = Layer::from(HOUSE.to_vec()).with_column(teams).unwrap();
    let groups = farpoint::EncloseOptions::default().with_group_by("team");
    let circles = farpoint::enclose_with(&layer, &groups).unwrap();
    assert_eq!(Vec::from_iter(circles.circles().iter().map(|it| it.center)), [[4.0, 3.0]; 2]);
    let layer = layer.with_units([Some(Unit::Micrometre); 2]);
    assert_eq!(farpoint::roundness(&layer).unwrap().unit(), Some(Unit::Micrometre));
}
