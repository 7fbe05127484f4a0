//! A static library with no allocator. If anything below it used `alloc`, the compiler would ask for
//! one; if anything used `std`, there would be two panic handlers.

#![no_std]

use fvd_constspace::{LEAST_BUFFER, PointSet};

/// Runs every algorithm, so that each is compiled into the library. Bad input gives NaN.
#[unsafe(no_mangle)]
pub extern "C" fn use_everything(points: &[[f32; 2]; 64]) -> f64 {
    let Ok(set) = PointSet::new(points) else { return f64::NAN };
    let counts = [
        set.hull().count(),
        set.nearest().edges().count(),
        set.farthest_edges_with(&mut [0; LEAST_BUFFER]).count(),
        set.enclosing_circle().sites().count(),
    ];
    let places: f64 = set.farthest().vertices().map(|vertex| vertex.position().x).sum();
    counts.iter().sum::<usize>() as f64 + places + set.minimum_zone().width
}

#[panic_handler]
fn halt(_: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        core::hint::spin_loop();
    }
}
