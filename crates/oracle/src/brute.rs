//! Answers from the definitions, by trying everything.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use dcel::Proximity;

use crate::exact::{Exact, HalfPlane, Rational, circumcenter, orient, sign};
use crate::{Summary, Xy};

/// The first of each group of equal points.
pub fn distinct(points: &[Xy]) -> Vec<usize> {
    (0..points.len()).filter(|&i| !points[..i].contains(&points[i])).collect()
}

/// All pairs of the items, in order.
pub fn pairs<T: Copy>(items: &[T]) -> impl Iterator<Item = [T; 2]> {
    (0..items.len()).flat_map(move |i| items[i + 1..].iter().map(move |&b| [items[i], b]))
}

/// All triples of the items, in order.
pub fn triples<T: Copy>(items: &[T]) -> impl Iterator<Item = [T; 3]> {
    (0..items.len()).flat_map(move |i| pairs(&items[i + 1..]).map(move |[b, c]| [items[i], b, c]))
}

/// The strict corners of the hull, counter-clockwise from the leftmost, by gift wrapping.
pub fn hull(points: &[Xy]) -> Vec<usize> {
    let (exact, sites) = (Exact::all(points), distinct(points));
    let leftmost = |&a: &usize, &b: &usize| points[a].partial_cmp(&points[b]).expect("finite");
    let mut ring = vec![sites.iter().copied().min_by(leftmost).expect("there is a point")];
    loop {
        let from = &exact[ring[ring.len() - 1]];
        let next = sites.iter().copied().max_by(|&a, &b| {
            let farther =
                || from.squared_distance(&exact[a]).cmp(&from.squared_distance(&exact[b]));
            orient(from, &exact[a], &exact[b]).then_with(farther)
        });
        match next {
            Some(next) if next != ring[0] => ring.push(next),
            _ => return ring,
        }
    }
}

/// The distinct sites that are nearest to, or farthest from, a point.
pub fn owners(points: &[Xy], query: &Exact, proximity: Proximity) -> Vec<usize> {
    let distance = |site: usize| query.squared_distance(&Exact::of(points[site]));
    let distances: Vec<_> =
        distinct(points).into_iter().map(|site| (distance(site), site)).collect();
    let best = match proximity {
        Proximity::Nearest => distances.iter().min(),
        Proximity::Farthest => distances.iter().max(),
    };
    distances.iter().filter(|d| Some(&d.0) == best.map(|b| &b.0)).map(|d| d.1).collect()
}

/// The Voronoi diagram, by trimming the bisector of every pair of sites with every other site.
pub fn voronoi(points: &[Xy], proximity: Proximity) -> Summary {
    let (exact, sites) = (Exact::all(points), distinct(points));
    let mut summary = Summary::default();
    for [left, right] in pairs(&sites) {
        let [a, b] = match proximity {
            Proximity::Nearest => [&exact[left], &exact[right]],
            Proximity::Farthest => [&exact[right], &exact[left]],
        };
        let others = sites.iter().filter(|&&site| site != left && site != right);
        let limits = others.map(|&site| (&exact[site], proximity));
        let Some(ends) = trim_bisector(a, b, limits) else { continue };
        let ends = ends.map(|end| {
            let end = end?;
            let owners = owners(points, &end, proximity);
            summary.vertices.insert(owners.clone(), end.round());
            Some(owners)
        });
        summary.edges.insert([vec![left], vec![right]], ends);
        summary.faces.extend([vec![left], vec![right]]);
    }
    if let [only] = sites[..] {
        summary.faces.insert(vec![only]);
    }
    summary
}

/// The order-k diagram, by trimming every bisector for every choice of the k - 1 sites that are nearer.
pub fn order_k(points: &[Xy], order: usize) -> Summary {
    let (exact, sites) = (Exact::all(points), distinct(points));
    let mut summary = Summary::default();
    for [a, b] in pairs(&sites) {
        let others: Vec<usize> =
            sites.iter().copied().filter(|&site| site != a && site != b).collect();
        for choice in
            (0..1_u32 << others.len()).filter(|choice| choice.count_ones() as usize == order - 1)
        {
            let is_in = |site: usize| {
                others
                    .iter()
                    .position(|&other| other == site)
                    .is_some_and(|place| choice >> place & 1 == 1)
            };
            let rivals = others.iter().map(|&site| {
                (&exact[site], if is_in(site) { Proximity::Farthest } else { Proximity::Nearest })
            });
            let Some(ends) = trim_bisector(&exact[a], &exact[b], rivals) else { continue };
            let ends = ends.map(|end| {
                let end = end?;
                let within = |&site: &usize| {
                    end.squared_distance(&exact[site]) <= end.squared_distance(&exact[a])
                };
                let on = |&site: &usize| {
                    end.squared_distance(&exact[site]) == end.squared_distance(&exact[a])
                };
                let name = [
                    sites.iter().copied().filter(on).collect::<Vec<_>>(),
                    sites.iter().copied().filter(within).filter(|s| !on(s)).collect(),
                ]
                .concat();
                summary.vertices.insert(name.clone(), end.round());
                Some(name)
            });
            let faces = [a, b].map(|own| {
                sites.iter().copied().filter(|&site| site == own || is_in(site)).collect::<Vec<_>>()
            });
            summary.faces.extend(faces.clone());
            summary.edges.insert(faces, ends);
        }
    }
    summary
}

/// The ends of the part of the bisector, with `a` on its left, where `a` and `b` are nearer than each
/// `Nearest` rival and farther than each `Farthest` one. `None` if that part has no length.
pub fn trim_bisector<'a>(
    a: &Exact,
    b: &Exact,
    rivals: impl Iterator<Item = (&'a Exact, Proximity)>,
) -> Option<[Option<Exact>; 2]> {
    let middle = a.midpoint(b);
    let direction = Exact(&a.1 - &b.1, &b.0 - &a.0);
    let (mut from, mut to): (Option<Rational>, Option<Rational>) = (None, None);
    for (rival, proximity) in rivals {
        // At middle + t direction, the rival's squared distance exceeds that of a by lead + t gain.
        let lead = middle.squared_distance(rival) - middle.squared_distance(a);
        let gain = direction.dot(&a.minus(rival)) * Rational::from(2);
        let (lead, gain) =
            if proximity == Proximity::Nearest { (lead, gain) } else { (-lead, -gain) };
        match sign(&gain) {
            Ordering::Equal if sign(&lead).is_lt() => return None,
            Ordering::Equal => {}
            Ordering::Greater => from = from.into_iter().chain([-lead / gain]).max(),
            Ordering::Less => to = to.into_iter().chain([-lead / gain]).min(),
        }
    }
    if matches!((&from, &to), (Some(from), Some(to)) if from >= to) {
        return None;
    }
    Some(
        [from, to].map(|t| {
            t.map(|t| Exact(&middle.0 + &t * &direction.0, &middle.1 + &t * &direction.1))
        }),
    )
}

/// The centre of the smallest enclosing circle and the sites on it, from all pairs and triples of the hull.
pub fn enclosing_circle(points: &[Xy]) -> (Exact, Vec<usize>) {
    let exact = Exact::all(points);
    let ring: Vec<&Exact> = hull(points).into_iter().map(|site| &exact[site]).collect();
    let centers = (pairs(&ring).map(|[a, b]| a.midpoint(b)))
        .chain(triples(&ring).filter_map(|[a, b, c]| circumcenter(a, b, c)));
    let reach = |center: &Exact| ring.iter().map(|point| center.squared_distance(point)).max();
    let center = centers.min_by_key(reach).unwrap_or_else(|| ring[0].clone());
    let sites = owners(points, &center, Proximity::Farthest);
    (center, sites)
}

/// The corners of a bounded intersection of half-planes, in no order, or none if it has no area.
pub fn intersection(half_planes: &[HalfPlane]) -> Vec<Exact> {
    let half_planes: Vec<&HalfPlane> = half_planes.iter().collect();
    let crossings = pairs(&half_planes).filter_map(|[a, b]| a.crossing(b));
    let inside = crossings.filter(|point| half_planes.iter().all(|half| half.side(point).is_ge()));
    let corners: BTreeMap<_, _> =
        inside.map(|point| ((point.0.clone(), point.1.clone()), point)).collect();
    if corners.len() < 3 { Vec::new() } else { corners.into_values().collect() }
}
