//! The nearest diagram of segments and polygons, against brute force.

mod bounds;
mod centerline;
mod diagram;
mod disks;
mod judge;
mod polygon;
mod solids;
