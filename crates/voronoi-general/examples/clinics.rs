//! Finds the nearest clinic to a home, and the clinics whose catchments border on it.

use voronoi_general::{InputError, locator, voronoi};

fn main() -> Result<(), InputError> {
    let clinics = [[2.0, 3.0], [8.0, 1.0], [6.0, 7.0], [1.0, 9.0], [11.0, 6.0]];
    let diagram = voronoi(&clinics)?;
    if let Some(clinic) = locator(&diagram).site([5.0, 5.0]) {
        println!(
            "nearest: {clinic}; its neighbours: {:?}",
            diagram.neighbors(clinic).collect::<Vec<_>>()
        );
    }
    println!("Delaunay triangles: {:?}", diagram.triangles().collect::<Vec<_>>());
    Ok(())
}
