//! Points in parts give the answers of one call.

use farpoint::geo_types::{Geometry, LineString, Polygon};
use farpoint::{
    CellOptions, Layer, LecOptions, Method, RoundnessOptions, Shape, Tile, Verdict, check_zone,
};
use oracle::inputs::{config, grid_points};
use oracle::{Xy, shapes};
use proptest::prelude::*;

const FAR: f64 = f64::INFINITY;
const PLANE: [f64; 4] = [-FAR, -FAR, FAR, FAR];

/// Some sites by their numbers in the whole, and those of them that are pending.
type Batch = (Vec<usize>, Vec<usize>);

/// Halves a box `depth` times, at a site, and shows each tile to `visit`, which may name a site to carry.
fn settle(
    (all, context): (&[Xy], &[usize]),
    own: Vec<usize>,
    (bounds, depth): ([f64; 4], usize),
    visit: &mut impl FnMut(&Tile<'_>, &[usize]) -> Option<usize>,
) -> Batch {
    let (mut sites, mut pending) = (own.clone(), own.clone());
    if depth > 0 && !own.is_empty() {
        let (axis, mut boxes) = (depth % 2, [bounds; 2]);
        let mut values = Vec::from_iter(own.iter().map(|&site| all[site][axis]));
        let cut = *values.select_nth_unstable_by(own.len() / 2, f64::total_cmp).1;
        (boxes[0][axis + 2], boxes[1][axis]) = (cut, cut);
        let halves: (Vec<_>, _) = own.iter().partition(|&&site| all[site][axis] < cut);
        let [low, high] = [(halves.0, boxes[0]), (halves.1, boxes[1])]
            .map(|(half, bounds)| settle((all, context), half, (bounds, depth - 1), visit));
        (sites, pending) = ([low.0, high.0].concat(), [low.1, high.1].concat());
    }
    if pending.is_empty() {
        return Batch::default();
    }
    sites.extend(context);
    sites.sort_unstable();
    sites.dedup();
    let points = Vec::from_iter(sites.iter().map(|&site| all[site]));
    let pending = Vec::from_iter(pending.iter().map(|site| sites.binary_search(site).unwrap()));
    let tile = Tile::new(&points, &pending, bounds).unwrap();
    let halo = tile.halo(visit(&tile, &sites));
    let numbers = |places: Vec<usize>| places.into_iter().map(|place| sites[place]).collect();
    (numbers(halo.sites), numbers(halo.pending))
}

/// Gives the most sites that a tile held.
fn expect_the_same_cells(points: &[Xy], depth: usize) -> usize {
    let whole = farpoint::voronoi(points).unwrap();
    let options = CellOptions::default().with_clip(whole.window());
    let (mut cells, mut most) = (vec![None; points.len()], 0);
    let left =
        settle((points, &[]), (0..points.len()).collect(), (PLANE, depth), &mut |tile, sites| {
            let list = tile.cells(&options).unwrap();
            for (cell, &site) in tile.settled().iter().enumerate() {
                assert_eq!(cells[sites[site]].replace(list.geometry(cell)), None);
            }
            most = most.max(sites.len());
            None
        });
    assert_eq!(left, Batch::default());
    let polygons = whole.polygons().unwrap().into_iter();
    assert!(cells.into_iter().eq(polygons.map(|polygon| Some(Geometry::from(polygon)))));
    most
}

fn expect_the_same_gap(points: &[Xy], depth: usize, region: Option<&Layer>) {
    let (corners, mut last) = (farpoint::hull(points).unwrap().owners(), None);
    settle((points, &corners), (0..points.len()).collect(), (PLANE, depth), &mut |tile, sites| {
        let gap = tile.largest_gap(region).unwrap();
        last = gap.as_ref().map(|(_, gap)| {
            let circle = &gap.circles()[0];
            (circle.center, circle.radius, Vec::from_iter(circle.sites.iter().map(|&it| sites[it])))
        });
        gap.map(|(site, _)| site)
    });
    let whole = farpoint::lec_with(points, &LecOptions::default().with_within(region)).unwrap();
    let circle = &whole.circles()[0];
    assert_eq!(last, Some((circle.center, circle.radius, circle.sites.clone())));
}

fn triangle(corners: [Xy; 3]) -> Layer {
    Layer::from_iter([Polygon::new(LineString::from(corners.to_vec()), Vec::new())])
}

/// A grid with holes and repeats, large enough for tiles to settle some of it.
fn holed_grid() -> impl Strategy<Value = Vec<Xy>> {
    proptest::collection::vec((0..20, 0..20).prop_map(|(x, y)| [x, y].map(f64::from)), 1..900)
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn tiles_give_the_cells_of_the_whole(points in prop_oneof![grid_points(1, 40), holed_grid()], depth in 0..5_usize) {
        expect_the_same_cells(&points, depth);
    }

    #[test]
    fn tiles_give_the_gap_of_the_whole(points in prop_oneof![grid_points(1, 40), holed_grid()], depth in 0..5_usize, x in 0..16) {
        expect_the_same_gap(&points, depth, None);
        let x = f64::from(x);
        expect_the_same_gap(&points, depth, Some(&triangle([[x, 2.0], [x + 3.0, 2.0], [x, 5.0]])));
    }

    #[test]
    fn passes_give_the_zone_of_the_whole(points in prop_oneof![grid_points(1, 30), holed_grid()], length in 1..50_usize) {
        let (mut sample, mut holds) = (vec![0], false);
        let chosen = |sites: &[usize]| Vec::from_iter(sites.iter().map(|&site| points[site]));
        while !holds {
            let known = chosen(&sample);
            holds = true;
            for (part, own) in points.chunks(length).enumerate() {
                let verdict = check_zone(&known, own, 2).unwrap();
                holds &= matches!(verdict, Verdict::Witnesses(_));
                let (Verdict::Witnesses(sites) | Verdict::Violators(sites)) = verdict;
                sample.extend(sites.iter().map(|site| part * length + site));
            }
            sample.sort_unstable();
            sample.dedup();
        }
        let zone = |points: &[Xy], number: &dyn Fn(usize) -> usize| -> (f64, Shape, Vec<usize>) {
            let options = RoundnessOptions::default().with_method(Method::MinimumZone);
            let answer = farpoint::roundness_with(points, &options).unwrap();
            let zone = answer.measure(Method::MinimumZone).unwrap();
            (zone.width, zone.shape, zone.sites.iter().map(|&site| number(site)).collect())
        };
        prop_assert_eq!(zone(&chosen(&sample), &|site| sample[site]), zone(&points, &|site| site));
    }
}

#[test]
fn no_tile_holds_much_more_than_its_share() {
    for points in [shapes::uniform(40_000), shapes::clusters(40_000), shapes::grid(40_000)] {
        let most = expect_the_same_cells(&points, 2);
        assert!(most < 12_000, "{most}");
        expect_the_same_gap(&points, 4, None);
    }
}

#[test]
fn a_tile_refuses_what_it_cannot_settle() {
    let message = |tile: farpoint::Result<Tile<'_>>| tile.unwrap_err().to_string();
    assert!(message(Tile::new(&[[0.0, 0.0]], &[1], PLANE)).contains("pending site 1"));
    let places = Layer::from(vec![[8.5, 47.4]]).with_crs(farpoint::io::Crs::LONLAT);
    assert!(message(Tile::new(&places, &[0], PLANE)).contains("in a plane"));
}
