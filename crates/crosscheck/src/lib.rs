//! Each algorithm against a second one. It is never a dependency of the product.
//!
//! Unlike the brute force of `oracle`, these checks trust `predicates`, and so are quick enough to
//! run by the million. Each takes a non-empty list of finite sites, and panics if it finds a fault.
//! `choice` settles whatever else there is to choose, such as a seed or an order.

pub mod circles;
pub mod coverage;
pub mod diagrams;
pub mod linear;
pub mod medial;
pub mod numerical;
pub mod order_k;
pub mod outlines;
pub mod refusals;
pub mod segments;
pub mod within;

use oracle::Xy;
use predicates::{AsPoint, Point};

fn to_points(points: &[Xy]) -> Vec<Point> {
    points.iter().map(|point| point.to_point()).collect()
}

fn options(choice: u64) -> voronoi_convex::Options {
    let order = [voronoi_convex::Order::Rounds, voronoi_convex::Order::Uniform];
    voronoi_convex::Options::default().with_seed(choice).with_order(order[choice as usize % 2])
}

/// The border of the hull, counter-clockwise, with every point that lies on it.
fn convex_ring(points: &[Xy]) -> Vec<Xy> {
    let diagram = voronoi_general::voronoi(points).unwrap();
    diagram.hull().map(|site| points[site]).collect()
}

/// The largest magnitude of a coordinate.
fn magnitude(points: &[Xy]) -> f64 {
    points.as_flattened().iter().fold(0.0, |largest, value| value.abs().max(largest))
}
