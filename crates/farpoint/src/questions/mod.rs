//! The questions. Each takes its sites in at the door, calls one of the lower crates, and returns a
//! type that is an [`Answer`](crate::Answer).

mod circles;
mod delaunay;
mod each;
mod hull;
mod point_diagram;
mod roundness;
mod skeleton;
mod streamed;
mod voronoi;

pub use self::roundness::{
    AngleUnit, Measure, Method, Roundness, RoundnessOptions, roundness, roundness_with,
};
pub use circles::{
    Circle, Circles, EncloseOptions, LecOptions, enclose, enclose_with, lec, lec_with,
};
pub use delaunay::{Delaunay, DelaunayOptions, delaunay, delaunay_with};
pub use each::{
    Centerline, CenterlineOptions, Corners, Each, Inscribed, centerline, centerline_with,
    enclose_each, enclose_each_with, hull_each, hull_each_with, inscribe, inscribe_with,
};
pub use hull::{Hull, HullOptions, hull, hull_with};
pub use skeleton::{Skeleton, skeleton, skeleton_with};
pub use streamed::{StreamedVoronoi, streamed_voronoi, streamed_voronoi_with};
pub use voronoi::{
    CellList, CellOptions, Edge, Graph, Halo, Tile, Voronoi, VoronoiOptions, voronoi, voronoi_with,
};
