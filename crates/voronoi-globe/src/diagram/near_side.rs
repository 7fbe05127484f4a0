//! The part of the diagram that a plane would show too.
//!
//! Where the sites fit in a hemisphere, their hull parts the triangles in two: those whose circles are smaller
//! than a hemisphere, and a polygon of the rest. An edge that crosses the hull is then a ray.

use std::collections::HashMap;

use dcel::{Link, Triangulation};

use super::mesh::{Mesh, is_within};
use crate::bisector::Cost;
use crate::ellipsoid::TIE;
use crate::vector::Vector;

/// Shares of half a meridian. Between them it takes a geodesic to tell if a circle is larger than a hemisphere.
pub(super) const SURELY_NEAR: f64 = 0.45;
const SURELY_FAR: f64 = 0.55;

/// Whether the circle of a corner and a vertex is surely smaller than a hemisphere, and whether it may be.
fn nearness(cost: Cost<'_>) -> [impl Fn(Vector, Vector) -> bool + use<>; 2] {
    [SURELY_NEAR, SURELY_FAR].map(|share| is_within(cost, share * cost.earth.half_meridian))
}

/// Which way a triangle with a vertex turns, or `None` if its circle is surely larger than a hemisphere.
/// It is smaller than one just if that is to the left.
fn turning(cost: Cost<'_>) -> impl Fn([Vector; 3], Vector) -> Option<f64> + Sync {
    let [surely, maybe] = nearness(cost);
    move |spots, vertex| match surely(spots[0], vertex) {
        true => Some(1.0),
        false => maybe(spots[0], vertex).then(|| cost.earth.turn(spots)),
    }
}

/// A triangulation that may have ghosts.
pub(super) struct Part {
    pub(super) triangles: Triangulation,
    /// The triangle of the mesh that each is. The ghosts come after those.
    pub(super) sources: Vec<u32>,
}

/// Settles as much of the mesh as the part needs. Triangles with no area wait, as those of a long row of
/// sites would take many flips.
pub(super) fn near_side(mesh: &mut Mesh, cost: Cost<'_>) -> Part {
    let turning = turning(cost);
    mesh.settle(cost, &|spots: [Vector; 3], vertex: &mut Vector| {
        *vertex = cost.chord_vertex(spots);
        turning(spots, *vertex).is_some_and(|turn| turn != 0.0)
    });
    let is_near = |mesh: &Mesh, triangle: u32| {
        turning(mesh.corners(triangle), mesh.vertices[triangle as usize]) == Some(1.0)
    };
    let is_flat =
        (0..mesh.len()).all(|it| !is_near(mesh, it) && cost.earth.turn(mesh.corners(it)) == 0.0);
    if is_flat && let Some(order) = along_an_arc(mesh, cost) {
        let mut triangles = Triangulation::path(order.len() as u32);
        triangles.relabel(|place| order[place as usize]);
        return Part { triangles, sources: Vec::new() };
    }
    let (keeps_polygon, mut has_slivers) = (cost.sign < 0.0, false);
    let [surely, maybe] = nearness(cost);
    loop {
        let polygon = polygon(mesh, cost, &|it| !is_flat && is_near(mesh, it) == keeps_polygon);
        let is_kept =
            |&it: &u32| polygon.as_ref().is_none_or(|all| all[it as usize] == keeps_polygon);
        let sources = Vec::from_iter((0..mesh.len()).filter(is_kept));
        let lies = |test: &dyn Fn(Vector, Vector) -> bool, it: u32| {
            test(mesh.chord(it).1, mesh.vertices[it as usize])
        };
        let is_open = sources.iter().any(|&it| !mesh.is_settled(it));
        // The slivers that have waited have about a hemisphere each, and their flips may reach any other such.
        let is_exposed = || {
            sources.iter().any(|&it| !lies(&surely, it))
                && (0..mesh.len()).any(|it| !mesh.is_settled(it) && lies(&maybe, it))
        };
        if !has_slivers && (is_open || is_exposed()) {
            mesh.settle_more(cost, &maybe);
            has_slivers = true;
            continue;
        } else if is_open {
            mesh.settle_more(cost, &|_, _| true);
            continue;
        }
        let triangles = match polygon {
            Some(_) => with_ghosts(&mesh.triangles, &sources),
            None => mesh.triangles.clone(),
        };
        return Part { triangles, sources };
    }
}

/// The corners with a face, in order along their geodesic, if they span less than half of it.
fn along_an_arc(mesh: &Mesh, cost: Cost<'_>) -> Option<Vec<u32>> {
    let (spots, corners) = (&mesh.spots, 0..mesh.spots.len() as u32);
    let farthest = |from: u32| {
        let chord = |&corner: &u32| (spots[corner as usize] - spots[from as usize]).square();
        corners.clone().max_by(|a, b| chord(a).total_cmp(&chord(b)))
    };
    let first = farthest(0)?;
    let last = farthest(first)?;
    let [from, to] = [first, last].map(|end| spots[end as usize]);
    let is_between = |&spot: &Vector| {
        let (back, ahead) = (from - spot, to - spot);
        spot == from || spot == to || back.dot(ahead) < -TIE * ahead.length().max(back.length())
    };
    let is_antipodal = spots.len() > 2 && (from + to).square() <= TIE * TIE;
    if is_antipodal || !spots.iter().all(is_between) {
        return None;
    }
    let owners = corners.filter(|&corner| cost.sign > 0.0 || corner == first || corner == last);
    let mut order =
        Vec::from_iter(owners.map(|it| (cost.earth.between(from, spots[it as usize]), it)));
    order.sort_by(|a, b| a.0.total_cmp(&b.0));
    Some(order.into_iter().map(|(_, corner)| corner).collect())
}

/// Which triangles are in the simple polygon that grows from that with the largest cap.
fn polygon(mesh: &Mesh, cost: Cost<'_>, belongs: &dyn Fn(u32) -> bool) -> Option<Vec<bool>> {
    let (mut seed, mut widest) = (0, f64::NEG_INFINITY);
    for triangle in 0..mesh.len() {
        let width = cost.sign * mesh.chord(triangle).0;
        if width > widest {
            (seed, widest) = (triangle, width);
        }
    }
    if mesh.len() == 0 || !belongs(seed) {
        return None;
    }
    let (mut is_in, mut rim) = (vec![false; mesh.len() as usize], vec![false; mesh.spots.len()]);
    mesh.grow(seed, &mut rim, &|side| belongs(side / 3))
        .into_iter()
        .for_each(|it| is_in[it as usize] = true);
    Some(is_in)
}

/// Some triangles that make up a disk, with a ghost outside each side of its rim.
fn with_ghosts(whole: &Triangulation, kept: &[u32]) -> Triangulation {
    let mut places = vec![u32::MAX; whole.triangle_count()];
    (0..).zip(kept).for_each(|(place, &triangle)| places[triangle as usize] = place);
    let (mut part, mut rim) = (Triangulation::with_triangles(kept.len()), Vec::new());
    for (place, &triangle) in (0..).zip(kept) {
        part.set_triangle(place, whole.triangle(triangle));
        for side in 0..3 {
            let link = whole.link_of(3 * triangle + side);
            match places[link.side() as usize / 3] {
                u32::MAX => rim.push(3 * place + side),
                // The other side of the pair links both.
                other if other > place => {}
                other => part
                    .link(3 * place + side, Link::new(3 * other + link.side() % 3, link.is_tied())),
            }
        }
    }
    let ghosts = (kept.len() as u32..).zip(rim.iter().copied());
    let leaving: HashMap<u32, u32> =
        ghosts.clone().map(|(ghost, side)| (part.corners(side)[0], ghost)).collect();
    part.resize(kept.len() + rim.len());
    for (ghost, side) in ghosts {
        let [from, to, _] = part.corners(side);
        part.set_ghost(ghost, [from, to], leaving[&to]);
        part.link(side, Link::new(3 * ghost, false));
    }
    part
}
