//! Lee's diagrams against a sweep along every bisector.

use dcel::Diagram;
use oracle::{Summary, Xy, brute};
use predicates::{Point, Sign, circumcenter, in_circle, in_diametral_circle, orient};
use voronoi_general::{OrderError, voronoi};

use crate::{options, to_points};

/// The whole diagram of one order.
pub fn order_k(points: &[Xy], choice: u64) {
    let sites = brute::distinct(points);
    let order = 1 + (choice / 2) as usize % (sites.len() - 1).max(1);
    let built = voronoi_general::order_k(&voronoi(points).unwrap(), order, &options(choice));
    if sites.len() == 1 {
        return assert_eq!(built.err(), Some(OrderError::OutOfRange { distinct: 1 }));
    }
    let (diagram, points, mut swept) = (built.unwrap(), to_points(points), Summary::default());
    assert_eq!(diagram.dcel().validate(), Ok(()));
    brute::pairs(&sites).for_each(|pair| sweep(&points, &sites, pair, order, &mut swept));
    assert_eq!(Summary::of(&diagram), swept);
}

/// Moves a circle through two sites from their far right to their far left. Its centre is on an edge
/// for as long as it holds `order - 1` sites.
fn sweep(points: &[Point], sites: &[usize], pair: [usize; 2], order: usize, found: &mut Summary) {
    let [a, b] = pair.map(|site| points[site]);
    let side = |site: usize| orient(a, b, points[site]);
    let holds = |on: usize, site: usize| match side(on) {
        _ if site == on || pair.contains(&site) => Sign::Zero,
        Sign::Positive => in_circle(a, b, points[on], points[site]),
        _ => in_circle(b, a, points[on], points[site]),
    };
    // Sites on the left come into the circle, and those on the right leave it.
    let compare = |&first: &usize, &second: &usize| match side(first) {
        Sign::Positive => (-holds(second, first)).into(),
        _ => holds(second, first).into(),
    };
    let mut passed: Vec<usize> = sites.iter().copied().filter(|&s| !side(s).is_zero()).collect();
    passed.sort_by(compare);
    let starts_inside = |&site: &usize| match side(site) {
        Sign::Zero => in_diametral_circle(a, b, points[site]).is_positive(),
        side => side.is_negative(),
    };
    let mut inside: Vec<usize> = sites.iter().copied().filter(starts_inside).collect();
    let (mut from, groups) = (None, passed.chunk_by(|a, b| compare(a, b).is_eq()));
    for group in groups.chain([&[][..]]) {
        let to = group.first().copied();
        if inside.len() == order - 1 {
            let faces = pair.map(|own| {
                sites.iter().copied().filter(|s| *s == own || inside.contains(s)).collect()
            });
            let mut vertex = |on: usize| {
                let with = |sign| sites.iter().copied().filter(move |&s| holds(on, s) == sign);
                let name: Vec<usize> = with(Sign::Zero).chain(with(Sign::Positive)).collect();
                found.vertices.insert(name.clone(), circumcenter(a, b, points[on]).unwrap().into());
                name
            };
            let ends = [from, to].map(|end| end.map(&mut vertex));
            found.faces.extend(faces.clone());
            found.edges.insert(faces, ends);
        }
        inside.retain(|site| !group.contains(site));
        inside.extend(group.iter().filter(|&&site| side(site).is_positive()));
        from = to;
    }
}
