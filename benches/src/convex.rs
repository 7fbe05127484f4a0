//! `voronoi-convex`, beside `geo` and `spade`.

use criterion::Criterion;
use oracle::{Xy, shapes};
use spade::Triangulation;
use voronoi_convex::{
    ConvexPolygon, Options, Order, enclosing_circle, enclosing_circle_from, farthest, hull,
};

use crate::general::for_spade;
use crate::race::{LAYOUTS, Layout, Race};

pub(crate) fn run(criterion: &mut Criterion) {
    for (name, shape) in LAYOUTS.into_iter().chain([("profile", shapes::profile as Layout)]) {
        let for_geo = |points: &Vec<Xy>| {
            points.iter().map(|&point| geo::Coord::from(point)).collect::<Vec<_>>()
        };
        Race::new(criterion, &format!("hull, 1e6 {name}"), || shape(1_000_000))
            .entry("farpoint", |points| hull(points))
            .prepared("geo", for_geo, |mut points| geo::convex_hull::quick_hull(&mut points));
    }
    Race::new(criterion, "enclosing circle, 1e6 disk", || shapes::disk(1_000_000))
        .entry("farpoint", |points| enclosing_circle(points))
        .entry("from the farthest diagram", |points| {
            farthest(points).map(|diagram| enclosing_circle_from(&diagram))
        });

    let chew = |order: Order| {
        move |ring: &Vec<Xy>| {
            ConvexPolygon::new(ring).map(|polygon| {
                polygon.nearest(&Options::default().with_order(order)).triangle_count()
            })
        }
    };
    Race::new(criterion, "convex Delaunay, 1e5 ellipse", || shapes::ellipse(100_000))
        .entry("farpoint", chew(Order::Rounds))
        .entry("uniform order", chew(Order::Uniform))
        .prepared("spade", |ring| for_spade(ring), spade::DelaunayTriangulation::<_>::bulk_load);
}
