//! Places one transmitter to reach every village, and finds the farthest village from the depot.

use voronoi_convex::{InputError, enclosing_circle, farthest, locator};

fn main() -> Result<(), InputError> {
    let villages = [[1.0, 2.0], [7.5, 0.5], [9.0, 6.0], [4.0, 4.0], [2.5, 8.0]];
    let smallest = enclosing_circle(&villages)?;
    let (center, range) = (smallest.circle.center, smallest.circle.radius);
    println!(
        "mast at ({:.3}, {:.3}), range {range:.3}, set by {:?}",
        center.x, center.y, smallest.sites
    );

    let diagram = farthest(&villages)?;
    if let Some(village) = locator(&diagram).site([2.0, 3.0]) {
        println!("village {village} is farthest from the depot");
    }
    Ok(())
}
