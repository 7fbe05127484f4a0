//! The search against brute force, and against the paper's bounds.

use dcel::{Diagram, Proximity, Window};
use lec::*;
use oracle::exact::{Exact, HalfPlane, Rational, orient, rational, sign};
use oracle::inputs::{config, grid_points, points};
use oracle::{Xy, brute, shapes};
use predicates::count::calls;
use proptest::prelude::*;
use voronoi_general::voronoi;

/// A region in rationals.
struct Truth(Vec<Vec<Exact>>);

impl Truth {
    fn of(region: &Region) -> Self {
        Self(
            region
                .rings()
                .map(|ring| ring.iter().map(|&corner| Exact::of(corner.into())).collect())
                .collect(),
        )
    }

    fn sides(&self) -> impl Iterator<Item = (&Exact, &Exact)> {
        self.0.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)))
    }

    fn holds(&self, point: &Exact) -> bool {
        let on = |(a, b): (&Exact, &Exact)| {
            orient(a, b, point).is_eq() && sign(&a.minus(point).dot(&b.minus(point))).is_le()
        };
        let winding = |(a, b): (&Exact, &Exact)| match (a.1 > point.1, b.1 > point.1) {
            (false, true) => i32::from(orient(a, b, point).is_gt()),
            (true, false) => -i32::from(orient(a, b, point).is_lt()),
            _ => 0,
        };
        self.sides().any(on) || self.sides().map(winding).sum::<i32>() > 0
    }

    /// Every corner, and every crossing of two bisectors or of one and a side, that is in the region,
    /// with its squared clearance, best first.
    fn candidates(&self, sites: &[Exact]) -> Vec<(Rational, Exact)> {
        let sites: Vec<&Exact> = sites.iter().collect();
        let bisectors = || brute::pairs(&sites).map(|[a, b]| HalfPlane::nearer(a, b));
        let crossings = self.sides().flat_map(|(a, b)| {
            bisectors().filter_map(|line| line.crossing(&HalfPlane::left_of(a, b)))
        });
        let centers =
            brute::triples(&sites).filter_map(|[a, b, c]| oracle::exact::circumcenter(a, b, c));
        let all = self
            .0
            .iter()
            .flatten()
            .cloned()
            .chain(crossings)
            .chain(centers)
            .filter(|point| self.holds(point));
        let mut all: Vec<_> = all.map(|point| (clearance(&sites, &point), point)).collect();
        all.sort_by(|a, b| b.0.cmp(&a.0).then((&a.1.0, &a.1.1).cmp(&(&b.1.0, &b.1.1))));
        all.dedup();
        all
    }

    /// Tries a tiny step in every direction that could be on the rim of the feasible or the growing ones.
    fn is_peak(&self, sites: &[Exact], point: &Exact) -> bool {
        let sites: Vec<&Exact> = sites.iter().collect();
        let square = sites.iter().map(|site| Exact(&site.1 - &point.1, &point.0 - &site.0));
        let ways = self.sides().map(|(a, b)| a.minus(b)).chain(square);
        let steps = ways.flat_map(|way| {
            [1e-30, -1e-30]
                .map(|by| Exact(&point.0 + &way.0 * rational(by), &point.1 + &way.1 * rational(by)))
        });
        let here = clearance(&sites, point);
        !steps.into_iter().any(|step| clearance(&sites, &step) > here && self.holds(&step))
    }
}

fn clearance(sites: &[&Exact], point: &Exact) -> Rational {
    sites.iter().map(|site| site.squared_distance(point)).min().unwrap()
}

fn check(found: &EmptyCircle, center: &Exact, sites: &[Xy], region: &Truth) {
    let touching = brute::owners(sites, center, Proximity::Nearest);
    assert_eq!((found.circle.center.into(), &found.sites), (center.round(), &touching));
    let [x, y] = center.minus(&Exact::of(sites[touching[0]])).round();
    assert!(found.circle.radius.to_bits().abs_diff(x.hypot(y).to_bits()) <= 2);
    let on_border = if region.0.iter().flatten().any(|corner| corner == center) {
        CenterKind::Corner
    } else {
        CenterKind::Crossing
    };
    assert_eq!(found.center_kind, if touching.len() > 2 { CenterKind::Vertex } else { on_border });
}

/// Unions of small lattice polygons with holes, which touch, overlap and share sides.
fn regions() -> impl Strategy<Value = Region> {
    let polygon =
        (grid_points(3, 6), grid_points(3, 3)).prop_filter_map("not a polygon", |(outer, hole)| {
            let frame = [[-4.0, -4.0], [4.0, -4.0], [4.0, 4.0], [-4.0, 4.0]];
            let framed =
                || Region::with_holes(&frame, [&hole[..]]).ok().filter(|_| outer.len() == 6);
            Region::with_holes(&outer, [&hole[..]])
                .or_else(|_| Region::polygon(&outer))
                .ok()
                .or_else(framed)
        });
    proptest::collection::vec(polygon, 1..3).prop_map(|parts| Region::union(parts).unwrap())
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn the_local_maxima_match_brute_force(sites in grid_points(1, 7), region in regions(), in_hull in prop::bool::weighted(0.2)) {
        let diagram = voronoi(&sites).unwrap();
        let gaps = Gaps::new(&diagram).unwrap();
        let region = if in_hull { gaps.hull() } else { region };
        let (truth, exact) = (Truth::of(&region), Exact::all(&sites));
        let mut peaks = truth.candidates(&exact);
        peaks.retain(|(_, point)| truth.is_peak(&exact, point));
        let found = gaps.local_maxima(&region, usize::MAX);
        prop_assert_eq!(found.len(), peaks.len());
        found.iter().zip(&peaks).for_each(|(found, (_, center))| check(found, center, &sites, &truth));
        prop_assert_eq!(&gaps.largest(&region), &found[0]);
    }

    #[test]
    fn the_largest_matches_brute_force_at_any_scale(points in points(4, 10), in_hull in any::<bool>()) {
        let (corners, sites) = points.split_at(3);
        let region = Region::polygon(corners).ok().filter(|_| !in_hull);
        let hull = || Truth(vec![shapes::with_straight_corners(sites, &brute::hull(sites)).into_iter().map(Exact::of).collect()]);
        let truth = region.as_ref().map_or_else(hull, Truth::of);
        let mut best = truth.candidates(&Exact::all(sites));
        let radius = best[0].0.clone();
        best.retain(|candidate| candidate.0 == radius);
        best.sort_by(|a, b| a.1.round().partial_cmp(&b.1.round()).unwrap());
        check(&largest_empty_circle(sites, region.as_ref()).unwrap(), &best[0].1, sites, &truth);
    }

    #[test]
    fn crossings_lead_from_face_to_face_round_the_polygon(sites in grid_points(1, 12), corners in grid_points(3, 7), farthest in any::<bool>()) {
        let Ok(polygon) = Window::convex(&brute::hull(&corners).iter().map(|&i| corners[i]).collect::<Vec<_>>()) else { return Ok(()) };
        let diagram = if farthest { voronoi_convex::farthest(&sites) } else { voronoi(&sites) }.unwrap();
        // The rule for ties, with numbers for the infinitesimals.
        let moved = |&corner: &Point| Exact(rational(corner.x) + rational(1e-20), rational(corner.y) + rational(1e-60));
        let (ring, exact) = (polygon.corners().iter().map(moved).collect::<Vec<_>>(), Exact::all(&sites));
        let mut truth = Vec::new();
        for (side, (from, to)) in ring.iter().zip(ring.iter().cycle().skip(1)).enumerate() {
            let mut on_side = Vec::new();
            for [a, b] in brute::pairs(&brute::distinct(&sites)) {
                let line = HalfPlane::nearer(&exact[a], &exact[b]);
                let point = line.crossing(&HalfPlane::left_of(from, to)).filter(|_| line.side(from) != line.side(to));
                let point = point.filter(|point| brute::owners(&sites, point, diagram.proximity()) == [a, b]);
                on_side.extend(point.map(|point| (point.squared_distance(from), if line.side(from).is_gt() != farthest { [a, b] } else { [b, a] })));
            }
            on_side.sort();
            truth.extend(on_side.into_iter().map(|(_, sites)| (side, sites)));
        }
        let found = crossings(&diagram, &polygon).into_iter().map(|c| (c.side, diagram.dcel().sides(c.edge).unwrap().map(|face| diagram.site(face))));
        prop_assert_eq!(found.collect::<Vec<_>>(), truth);
    }
}

fn signs_to_search(sites: &[Xy], ring: &[Xy]) -> u64 {
    let (diagram, region) = (voronoi(sites).unwrap(), Region::polygon(ring).unwrap());
    let gaps = Gaps::new(&diagram).unwrap();
    calls(|| gaps.largest(&region)).1
}

#[test]
fn a_convex_polygon_takes_k_plus_n_steps_even_inside_a_face_with_n_edges() {
    let scaled = |points: Vec<Xy>, by: f64| {
        points.into_iter().map(|point| point.map(|v| v * by)).collect::<Vec<_>>()
    };
    for (n, k) in [(500, 500), (8000, 500), (500, 8000), (8000, 8000)] {
        let wheel = [shapes::ellipse(n), vec![[0.0, 0.0]]].concat();
        for (sites, size) in
            [(&wheel, 0.3), (&wheel, 0.55), (&wheel, 0.8), (&shapes::disk(n), 0.45)]
        {
            let spent = signs_to_search(sites, &scaled(shapes::ellipse(k), size));
            assert!(spent < 16 * (n + k) as u64, "{spent} for {n} and {k}");
        }
    }
}

#[test]
fn the_papers_comb_takes_k_times_n_steps_and_a_wavy_border_k_plus_n() {
    for (n, k) in [(50, 40), (200, 40), (50, 160)] {
        // Each of the k long sides crosses all the n - 1 edges between sites on a line.
        let sites: Vec<Xy> = (0..n).map(|i| [f64::from(i * i), 0.0]).collect();
        let zigzag =
            (0..=k).map(|i| [if i % 2 == 0 { -1.0 } else { f64::from(n * n) }, f64::from(i)]);
        let spent = signs_to_search(&sites, &zigzag.chain([[-2.0, 1.0]]).collect::<Vec<_>>());
        assert!((k * (n - 1)) as u64 <= spent && spent < 16 * (k * n) as u64, "{spent}");
    }
    let wave = |i: i32| f64::from(i) * std::f64::consts::TAU / 5000.0;
    let border: Vec<Xy> = (0..5000)
        .map(wave)
        .map(|t| {
            [t.cos(), t.sin()]
                .map(|v| v * (0.7 + 0.1 * (12.0 * t).sin() + 0.01 * (400.0 * t).sin()))
        })
        .collect();
    assert!(signs_to_search(&shapes::disk(5000), &border) < 10 * (5000 + 5000));
}

#[test]
fn pruning_changes_no_answer_and_spares_most_of_the_diagram() {
    let frame = [[0.1, 0.1], [1.3, 0.2], [0.5, 0.5], [0.2, 0.9]];
    let regions = [
        None,
        Region::polygon(&frame).ok(),
        Region::polygon(&[[0.4, 0.4], [0.41, 0.4], [0.4, 0.41]]).ok(),
    ];
    let doubled = [shapes::uniform(15_000), shapes::uniform(15_000)].concat();
    for sites in [
        shapes::uniform(30_000),
        shapes::disk(30_000),
        shapes::clusters(30_000),
        shapes::profile(9000),
        shapes::grid(5000),
        doubled,
    ] {
        let diagram = voronoi(&sites).unwrap();
        let gaps = Gaps::new(&diagram).unwrap();
        for (region, count) in
            regions.iter().flat_map(|region| [1, 6].map(|count| (region.as_ref(), count)))
        {
            let pruned = largest_empty_circles(&sites, region, count, &Options::default()).unwrap();
            assert_eq!(pruned, gaps.local_maxima(region.unwrap_or(&gaps.hull()), count));
        }
    }
    let sites = shapes::uniform(200_000);
    assert!(3 * calls(|| largest_empty_circle(&sites, None)).1 < calls(|| voronoi(&sites)).1);
}
