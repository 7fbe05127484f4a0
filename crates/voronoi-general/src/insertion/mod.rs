//! Delaunay triangulation by insertion, in random rounds along a Hilbert curve.
//!
//! A corner is its place on the curve, and corner `c` brings the triangles `2 c` and `2 c + 1`. So a run of
//! corners is both a compact region of the plane and a run of memory: a [`Patch`], which needs no locks.
//! Each round goes into many patches at once. What does not fit, near their borders, goes into fewer and
//! larger ones, and the last few go in one by one. Patches depend on the input alone, so the result is the
//! same, to the last handle, on any number of threads.

mod batch;
mod cavities;
mod circles;
pub(crate) mod hilbert;
mod radix;
mod single;

use alloc::borrow::Cow;
use alloc::vec::Vec;

use dcel::{Patch, PatchView, Triangulation};
use predicates::{Point, Rect, orient, threads};
use voronoi_convex::Options;
use voronoi_convex::kernel::start_with_triangle;

use crate::input::Input;
use single::Inserter;
pub(crate) use single::walk;

/// Insertion is given up once the sites that go in one by one have taken this many steps for each site
/// so far. They need about 13 each on uniform points, of any number.
const STEPS_A_SITE: u64 = 40;

/// A round of m sites goes into about sqrt(m / this) patches. So larger input has more of them, and still
/// fewer of its sites, about 5 in 100 at a million, are too near a border.
const PATCH_SITES: usize = 10_000;

/// What is left over from some patches goes into ones that are this many times as large.
const PATCH_GROWTH: usize = 4;

/// Smaller rounds fail often on any input, since their lanes are close together.
const FAIR_TRIAL: usize = 5000;

/// The triangulation of finite points and the site of each corner, or `None` if the points are
/// collinear or the walks to them too long.
pub(crate) fn triangulate(
    points: &dyn Input,
    options: &Options,
) -> Option<(Triangulation, Vec<u32>)> {
    let hilbert::Sorted { mut corners, sites, bounds } = hilbert::sort(points);
    // Signs are the same at every scale, but far from 1 the quick filters cannot tell them.
    if let Some(factor) = exact_rescaling(&corners, bounds) {
        corners
            .iter_mut()
            .for_each(|point| *point = Point::new(point.x * factor, point.y * factor));
    }
    Some((insert_all(&corners, options)?, sites))
}

/// A power of two that brings the extent of the points near 1, if that is needed and rounds nothing.
fn exact_rescaling(points: &[Point], bounds: Rect) -> Option<f64> {
    const EXPONENT: u64 = 0x7ff << 52;
    let [width, height] = bounds.half_size();
    let unit = f64::from_bits(width.max(height).to_bits() & EXPONENT).max(f64::MIN_POSITIVE);
    let factor = 1.0 / unit;
    let is_exact = |value: f64| value * factor * unit == value;
    (!(1e-30..1e30).contains(&unit) && points.iter().all(|p| is_exact(p.x) & is_exact(p.y)))
        .then_some(factor)
}

/// The points must be distinct.
fn insert_all(points: &[Point], options: &Options) -> Option<Triangulation> {
    // Fewer, larger rounds make fewer passes over memory, for a few more steps. That pays beyond the cache.
    let growth = if points.len() > 1 << 18 { 3 } else { 2 };
    let mut order = options.insertion_order(points.len() as u32, growth);
    let point = |corner: u32| points[corner as usize];
    if !start_with_triangle(&mut order, |[a, b, c]| orient(point(a), point(b), point(c)).is_zero())
    {
        return None;
    }
    let mut inserter = Inserter::new(points, *order.first_chunk()?);
    // The start is a loan against later sites, since the first few have nothing to average over.
    let loan = order.len() / 64 + 64;
    let (mut so_far, mut plan) = (3, Plan::Patches);
    for round in order[3..].chunk_by(|a, b| a < b) {
        // This is four times the mean gap between the corners that are in already.
        let reach = (4 * points.len() / so_far) as u32;
        let left = plan.insert_most(points, inserter.mesh(), round, reach);
        so_far += round.len();
        let budget = STEPS_A_SITE * (loan + so_far - left.len()) as u64;
        inserter.insert(&left, reach, budget, STEPS_A_SITE)?;
    }
    Some(inserter.finish())
}

/// How a round goes in. Points along curves have long triangles, which fit no patch, and a corner of high
/// degree crowds every batch. So a way that fails for many sites is not tried again.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Plan {
    OneByOne,
    OnePatch,
    Patches,
}

impl Plan {
    /// Inserts what it can of a round, and returns the rest.
    fn insert_most<'a>(
        &mut self,
        points: &[Point],
        mesh: &mut Triangulation,
        round: &'a [u32],
        reach: u32,
    ) -> Cow<'a, [u32]> {
        let fails = |left: &[u32]| round.len() >= FAIR_TRIAL && 3 * left.len() > round.len();
        let mut left = Cow::Borrowed(round);
        // In a sparse round it takes longer to find each lane a start than the lanes would save.
        if round.len() < points.len() / 128 {
            return left;
        }
        let mut patch_count = (round.len() / PATCH_SITES).isqrt();
        while *self == Self::Patches && patch_count > 1 {
            left = insert_in_patches(points, mesh, patch_count, &left, reach).into();
            *self = if fails(&left) { Self::OnePatch } else { *self };
            patch_count /= PATCH_GROWTH;
        }
        if *self > Self::OneByOne && left.len() >= batch::FEWEST_SITES {
            left = insert_in_patches(points, mesh, 1, &left, reach).into();
            *self = if fails(&left) { Self::OneByOne } else { *self };
        }
        left
    }
}

/// Inserts the rising `corners` that fit their patches, and returns the rest.
fn insert_in_patches(
    points: &[Point],
    mesh: &mut Triangulation,
    patch_count: usize,
    corners: &[u32],
    reach: u32,
) -> Vec<u32> {
    let insert = |patch: Patch<'_>| {
        let place = |triangle: u32| corners.partition_point(|&corner| 2 * corner < triangle);
        let triangles = patch.view().triangles();
        batch::insert(points, patch, &corners[place(triangles.start)..place(triangles.end)], reach)
    };
    let join = |mut first: Vec<u32>, second: Vec<u32>| {
        first.extend(second);
        first
    };
    let patches = mesh.patches(2 * points.len().div_ceil(patch_count));
    threads::reduce(patches, insert, join).unwrap_or_default()
}

/// A triangle with a corner that is at most `reach` from this one along the curve, and so is near it.
/// It is looked for among those that such corners brought.
#[inline(never)]
fn triangle_near(patch: PatchView<'_>, corner: u32, reach: u32) -> Option<u32> {
    let is_near = |triangle: u32| {
        // A triangle that is not set yet has the same corner three times.
        patch.apexes(triangle).is_some_and(|[a, b, c]| {
            a != b && a.abs_diff(corner).min(b.abs_diff(corner)).min(c.abs_diff(corner)) <= reach
        })
    };
    (1..=2 * reach).find_map(|gap| {
        [(2 * corner).wrapping_sub(gap), 2 * corner + 1 + gap].into_iter().find(|&t| is_near(t))
    })
}
