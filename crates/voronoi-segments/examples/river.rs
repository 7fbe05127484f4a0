//! The centre line of a river with a side arm, and the nearer bank at one spot.

use voronoi_segments::{Diagram, Options, Polygon};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let banks = [[0, 0], [30, 4], [60, 0], [60, 5], [34, 9], [40, 30], [36, 31], [29, 9], [0, 5]];
    let axis = Polygon::of_ring(&banks)?.medial_axis(&Options::default());
    for line in axis.centerline(None, 0.01) {
        let (from, to) = (line[0], line[line.len() - 1]);
        println!("From ({:.1}, {:.1}) to ({:.1}, {:.1})", from.x, from.y, to.x, to.y);
    }
    let side = axis.diagram().locator().site([15, 3]).ok_or("the spot is not finite")?;
    println!("The nearest side to (15, 3) is {side}");
    Ok(())
}
