//! The medial axis against its definition, and against its bound.

use std::collections::BTreeSet;

use oracle::exact::{Exact, orient, rational, round};
use oracle::inputs::{config, convex_ring};
use oracle::segments::exact_distance;
use oracle::structured::even_circle;
use oracle::{Xy, shapes};
use predicates::count::{calls, exact_questions};
use proptest::prelude::*;
use voronoi_convex::*;

fn axis(ring: &[Xy], seed: u64) -> Option<MedialAxis> {
    ConvexPolygon::new(ring).unwrap().medial_axis(&Options::default().with_seed(seed))
}

/// The distance from a point to a side, to a few roundings, in units of `size`.
fn distance(ring: &[Xy], side: usize, point: Point, size: f64) -> f64 {
    let [from, to, point] =
        [ring[side], ring[(side + 1) % ring.len()], point.into()].map(Exact::of);
    let along = (point.minus(&from).dot(&to.minus(&from)) / to.squared_distance(&from))
        .clamp(rational(0.0), rational(1.0));
    let foot = Exact(&from.0 + &along * (&to.0 - &from.0), &from.1 + &along * (&to.1 - &from.1));
    round(&(point.squared_distance(&foot) / rational(size) / rational(size))).sqrt()
}

/// The sites round each vertex, its position and its clearance.
fn vertices(axis: &MedialAxis) -> BTreeSet<(Vec<usize>, [u64; 3])> {
    let vertex = |vertex| {
        let sites: BTreeSet<usize> =
            axis.dcel().faces_around(vertex).flat_map(|face| axis.sites(face)).collect();
        let Point { x, y } = axis.position(vertex).unwrap();
        (sites.into_iter().collect(), [x, y, axis.clearance(vertex)].map(f64::to_bits))
    };
    axis.dcel().vertices().map(vertex).collect()
}

proptest! {
    #![proptest_config(config(600))]

    #[test]
    fn each_vertex_is_as_far_from_its_sides_as_from_the_border(ring in convex_ring(30), seed in any::<u64>()) {
        let exact = Exact::all(&ring);
        let is_flat = exact.windows(2).all(|side| orient(&exact[0], &side[0], &side[1]).is_eq());
        let Some(found) = axis(&ring, seed) else {
            prop_assert!(is_flat);
            return Ok(());
        };
        let sides: Vec<usize> = (0..ring.len()).filter(|&side| ring[side] != ring[(side + 1) % ring.len()]).collect();
        prop_assert_eq!(found.dcel().validate(), Ok(()));
        prop_assert!(found.dcel().faces().flat_map(|face| found.sites(face)).eq(sides.iter().copied()));
        prop_assert_eq!(vertices(&found), vertices(&axis(&ring, 0).unwrap()));

        let size = ring.as_flattened().iter().fold(f64::MIN_POSITIVE, |size, value| value.abs().max(size));
        let inscribed = found.inscribed_circle();
        for (sites, bits) in vertices(&found) {
            let [x, y, clearance] = bits.map(f64::from_bits);
            prop_assert!(clearance <= inscribed.circle.radius);
            for &side in &sides {
                let gap = distance(&ring, side, Point::new(x, y), size) - clearance / size;
                prop_assert!(gap > -1e-15 && (gap < 1e-15 || !sites.contains(&side)), "{gap}");
            }
        }
    }

    #[test]
    fn a_point_inside_goes_to_its_lowest_nearest_side(ring in convex_ring(20), seed in any::<u64>()) {
        let Some(found) = axis(&ring, seed) else { return Ok(()) };
        let (locator, corners) = (found.locator(), Exact::all(&ring));
        let ends = |side: usize| [side, (side + 1) % ring.len()];
        let sides: Vec<usize> = found.dcel().faces().flat_map(|face| found.sites(face)).collect();
        // Rounded vertices and the middles of edges and sides are at ties, or within a last place of them.
        let segments = found.dcel().edges().map(|edge| found.segment(edge));
        let queries = segments.flat_map(|[a, b]| [a, b, a.midpoint(b)]).map(Xy::from);
        let borders = sides.iter().map(|&side| ends(side).map(|end| ring[end].to_point()));
        for query in queries.chain(borders.map(|[a, b]| a.midpoint(b).into())).step_by(1 + sides.len() / 4) {
            let turn = |&side: &usize| orient(&corners[ends(side)[0]], &corners[ends(side)[1]], &Exact::of(query));
            let is_outside = sides.iter().any(|side| turn(side).is_lt()) && sides.iter().any(|side| turn(side).is_gt());
            let nearest = sides.iter().copied().min_by_key(|&side| exact_distance(query, ends(side).map(|end| ring[end]), 2.0));
            prop_assert_eq!(locator.site(query), nearest.filter(|_| !is_outside), "{:?}", query);
        }
    }
}

#[test]
fn ties_make_one_vertex_and_a_last_place_parts_it() {
    // Every side is tangent to the circle of radius 15, and two of them at a straight corner.
    let tangent =
        [[15.0, 0.0], [15.0, 7.5], [5.0, 15.0], [-15.0, 15.0], [-15.0, -15.0], [15.0, -15.0]];
    let square = [[0.0, 0.0], [1.0, 0.0], [2.0, 0.0], [2.0, 2.0], [1.0, 2.0], [0.0, 2.0]];
    for (ring, center) in [(tangent, Point::new(0.0, 0.0)), (square, Point::new(1.0, 1.0))] {
        let found = axis(&ring, 0).unwrap();
        let largest = found.inscribed_circle();
        assert_eq!(
            (found.dcel().vertex_count(), largest.circle.center, largest.centers),
            (1, center, None)
        );
        assert_eq!(found.inscribed_circle().sites, [0, 1, 2, 3, 4, 5]);
    }
    // Here the ties are between irrational lengths.
    let kite = [[0.0, -1.0], [3.0, 0.0], [0.0, 1.0], [-7.0, 0.0]];
    assert_eq!(axis(&kite, 0).unwrap().dcel().vertex_count(), 1);
    assert_eq!(
        axis(&[kite[0], kite[1], [0.0, 1.0_f64.next_up()], kite[3]], 0)
            .unwrap()
            .dcel()
            .vertex_count(),
        2
    );
}

#[test]
fn between_parallel_sides_the_whole_interval_is_given() {
    let ring = [[0.0, 0.0], [3.0, 0.0], [4.0, 0.0], [8.0, 0.0], [8.0, 2.0], [3.0, 2.0], [0.0, 2.0]];
    let found = axis(&ring, 0).unwrap();
    assert_eq!(
        (found.dcel().vertex_count(), found.inscribed_circle().centers),
        (4, Some([Point::new(1.0, 1.0), Point::new(7.0, 1.0)]))
    );
    let cell = found.cell(found.dcel().faces().nth(1).unwrap()).unwrap();
    assert_eq!(cell.corners(), [[3, 0], [4, 0], [4, 1], [3, 1]].map(AsPoint::to_point));
}

#[test]
fn the_number_of_signs_is_linear() {
    for count in [1000, 16_000] {
        let regular = (0..count)
            .map(|i| (i as f64 * std::f64::consts::TAU / count as f64).sin_cos().into())
            .collect();
        let ruler = (0..count).map(|i| [i as f64, 0.0]).chain([[3.0, 5.0]]).collect();
        for ring in [shapes::ellipse(count), shapes::parabola(count), regular, ruler] {
            let (found, spent) = calls(|| axis(&ring, 0).unwrap());
            assert!(spent < 12 * count as u64, "{spent}");
            assert_eq!(found.dcel().validate(), Ok(()));
            let (locator, inside) = (found.locator(), found.inscribed_circle().circle.center);
            let query = inside.midpoint(ring[count / 3].to_point());
            let (site, spent) = calls(|| locator.site(query));
            assert!(site.is_some() && spent < 8 * u64::from(count.ilog2()), "{spent}");
        }
    }
}

/// Nearly every vertex is all but on an axis, where 100 bits cannot round it.
#[test]
fn a_symmetric_polygon_seldom_needs_exact_arithmetic() {
    let even: Vec<Xy> = even_circle(20_000).into_iter().map(|[x, y]| [2.0 * x, y]).collect();
    for ring in [even, shapes::ellipse(20_000), even_circle(20_000)] {
        let (largest, exact) = exact_questions(|| axis(&ring, 1).unwrap().inscribed_circle());
        assert!(
            exact < 200 && (largest.circle.radius - 1.0).abs() < 1e-7,
            "{exact} for {largest:?}"
        );
    }
}
