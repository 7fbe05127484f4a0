//! `farpoint._core`, the native half of the Python package. It moves arrays in and out of the `farpoint` library,
//! and has no geometry of its own. `python/farpoint/_core.pyi` gives its types.

mod circles;
mod diagram;
mod features;
mod hulls;
mod parts;
mod reply;
mod roundness;
mod shapes;
mod source;
mod table;
mod triangles;
mod work;

use std::ffi::OsString;

use pyo3::prelude::*;

#[global_allocator]
static ALLOCATOR: farpoint::cli::Allocator = farpoint::cli::Allocator;

/// Runs the command line, and gives its exit status.
#[pyfunction]
fn main(py: Python<'_>, words: Vec<OsString>) -> PyResult<u8> {
    py.detach(|| work::guarded(|| farpoint::cli::main(words)))
}

#[pymodule]
mod _core {
    #[pymodule_export]
    use super::{
        circles::{empty_circles, enclose, touch},
        diagram::Diagram,
        features::{centerlines, enclose_each, hull_each, inscribe, skeleton},
        hulls::{convex_hull, farthest_hull},
        main,
        parts::{check_zone, hull_corners, tile_cells, tile_gap, tile_halo, window},
        roundness::roundness,
        source::{is_geographic, systems_differ},
        triangles::{Mesh, delaunay},
    };

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
