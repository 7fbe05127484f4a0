//! The exact Delaunay triangulation of the sites on the conformal sphere.
//!
//! The stereographic projection from the first site keeps circles. So the planar triangulation of the other
//! sites is theirs on the sphere, and its corner at infinity is the first site.

use std::collections::HashMap;

use dcel::{Link, Triangulation};
use predicates::{Point, threads};
use voronoi_general::kernel::triangulate_in_order;

use crate::bisector::Cost;
use crate::ellipsoid::Ellipsoid;
use crate::error::Error;
use crate::vector::Vector;

/// Sites that are no more metres apart than this count as one. Rounding a spot turns the bisector of two
/// such sites by a five-thousandth of a radian.
const SAME_PLACE: f64 = 1e-5;

/// A triangulation with no ghosts. With fewer than three corners it has no triangles.
pub(super) struct Triangulated {
    pub(super) mesh: Triangulation,
    /// The site of each corner.
    pub(super) sites: Vec<u32>,
    /// The spot of each corner.
    pub(super) spots: Vec<Vector>,
    /// `[site, first]` for each site that is no corner, in order.
    pub(super) duplicates: Vec<[usize; 2]>,
}

pub(super) fn triangulate(cost: Cost<'_>, mut spots: Vec<Vector>) -> Result<Triangulated, Error> {
    loop {
        let found = once(cost, &spots)?;
        let mut close = close_pairs(&found);
        if close.is_empty() {
            return Ok(found);
        }
        close.sort_unstable();
        let mut stands_for: HashMap<usize, usize> = HashMap::new();
        for [first, site] in close {
            if !stands_for.contains_key(&first) {
                stands_for.entry(site).or_insert(first);
            }
        }
        let moves = stands_for.iter().map(|(&site, &first)| (site, first));
        let followers = found
            .duplicates
            .iter()
            .filter_map(|&[site, first]| Some((site, *stands_for.get(&first)?)));
        moves.chain(followers).for_each(|(site, first)| spots[site] = spots[first]);
    }
}

/// The sites of each side that is too short, the lower first.
fn close_pairs(Triangulated { mesh, sites, spots, .. }: &Triangulated) -> Vec<[usize; 2]> {
    let mut close = Vec::new();
    for triangle in 0..mesh.triangle_count() as u32 {
        let [a, b, c] = mesh.triangle(triangle).map(|corner| corner as usize);
        for (from, to) in [(a, b), (b, c), (c, a)] {
            if (spots[from] - spots[to]).square() <= SAME_PLACE * SAME_PLACE
                && sites[from] < sites[to]
            {
                close.push([sites[from] as usize, sites[to] as usize]);
            }
        }
    }
    close
}

fn once(cost: Cost<'_>, all: &[Vector]) -> Result<Triangulated, Error> {
    let is_pole = |spot: &Vector| (*spot - all[0]).square() <= SAME_PLACE * SAME_PLACE;
    let Some(other) = all.iter().position(|spot| !is_pole(spot)) else {
        let duplicates = (1..all.len()).map(|site| [site, 0]).collect();
        return Ok(Triangulated {
            mesh: Triangulation::default(),
            sites: vec![0],
            spots: vec![all[0]],
            duplicates,
        });
    };
    let pole = conformal(cost.earth, all[0]);
    // Seen from outside the sphere, these axes are a mirror image, as the projection makes one.
    let [second, first] = pole.frame();
    let (mut images, share) = (bytemuck::zeroed_vec::<Point>(all.len()), 1 << 14);
    threads::for_each(images.chunks_mut(share).zip(all.chunks(share)), |(images, spots)| {
        for (image, spot) in images.iter_mut().zip(spots) {
            // The pole has no image. It takes that of another site, and is told apart afterwards.
            let way = conformal(cost.earth, if is_pole(spot) { all[other] } else { *spot }) - pole;
            let scale = way.square().recip();
            *image =
                Point::new(cost.sign * way.dot(first) * scale + 0.0, way.dot(second) * scale + 0.0);
        }
    });
    // A seed would only pick between the triangulations of a tie, and then change the last digits.
    let (mut mesh, mut sites) = triangulate_in_order(&images)?;
    sites.iter_mut().filter(|site| **site == 0).for_each(|site| *site = other as u32);
    for side in 0..3 * mesh.triangle_count() as u32 {
        if mesh.apex(side) == Triangulation::INFINITY {
            mesh.set_apex(side, sites.len() as u32);
        }
        if mesh.link_of(side).is_tied() {
            mesh.link(side, Link::new(mesh.twin(side), false));
        }
    }

    let mut duplicates =
        if sites.len() + 1 < all.len() { repeats(&images, &sites) } else { Vec::new() };
    duplicates
        .iter_mut()
        .filter(|[site, _]| is_pole(&all[*site]))
        .for_each(|[_, first]| *first = 0);
    sites.push(0);
    let spots = sites.iter().map(|&site| all[site as usize]).collect();
    Ok(Triangulated { mesh, sites, spots, duplicates })
}

/// `[site, corner]` for each site after the first that is none of the `corners`, but has the image of one.
fn repeats(images: &[Point], corners: &[u32]) -> Vec<[usize; 2]> {
    let mut is_corner = vec![false; images.len()];
    corners.iter().for_each(|&site| is_corner[site as usize] = true);
    let (corners, repeats): (Vec<_>, Vec<_>) = (1..images.len()).partition(|&site| is_corner[site]);
    let key = |site: usize| [images[site].x, images[site].y].map(f64::to_bits);
    // Most corners have no repeat, and a few bits of their images say so far sooner than the map could.
    let mut may_repeat =
        vec![false; (16 * repeats.len()).min(4 * images.len()).next_power_of_two()];
    let mask = may_repeat.len() - 1;
    let slot = |site: usize| {
        key(site).into_iter().fold(0, |mixed, bits| mixed ^ bits ^ bits >> 23) as usize & mask
    };
    repeats.iter().for_each(|&site| may_repeat[slot(site)] = true);
    let likely = corners.into_iter().filter(|&site| may_repeat[slot(site)]);
    let firsts: HashMap<_, _> = likely.map(|site| (key(site), site)).collect();
    repeats.into_iter().map(|site| [site, firsts[&key(site)]]).collect()
}

/// The unit vector with the longitude of a spot and its conformal latitude. Small circles stay circles.
fn conformal(earth: &Ellipsoid, spot: Vector) -> Vector {
    let up = earth.up(spot);
    // The series of e atanh(e sin φ) and of its sinh. A term more would be below 1e-12, and smooth.
    let square = earth.e2 * up.z * up.z;
    let angle = earth.e2 * up.z * (1.0 + square * (1.0 / 3.0 + square * (0.2 + square / 7.0)));
    let (sinh, cosh) =
        (angle * (1.0 + angle * angle / 6.0), 1.0 + angle * angle * (0.5 + angle * angle / 24.0));
    Vector { z: up.z * cosh - sinh, ..up }.unit()
}
