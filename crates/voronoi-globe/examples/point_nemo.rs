//! The place in the South Pacific that is farthest from three islands.

use voronoi_globe::{Ellipsoid, Error, largest_empty_circles};

fn main() -> Result<(), Error> {
    let names = ["Ducie Island", "Motu Nui", "Maher Island"];
    let islands = [[-124.787, -24.678], [-109.453, -27.201], [-126.375, -72.963]];
    let ocean =
        voronoi_globe::Area::new([&[[-135, -60], [-110, -60], [-110, -40], [-135, -40]][..]])?;
    let circles = largest_empty_circles(&Ellipsoid::wgs84(), &islands, Some(&ocean), 9)?;
    for circle in circles.iter().filter(|circle| circle.sites.len() == 3) {
        let touched: Vec<_> = circle.sites.iter().map(|&site| names[site]).collect();
        println!(
            "({:.3}, {:.3}) is {:.1} km from {}",
            circle.center.x,
            circle.center.y,
            circle.radius / 1e3,
            touched.join(", ")
        );
    }
    Ok(())
}
