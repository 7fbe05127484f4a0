//! Walks a diagram: each site's neighbours, and its cell inside a hexagon.

use dcel::{Diagram, StraightDiagram, Window};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let sites = [[0, 0], [4, 1], [1, 4], [-3, 2], [-2, -3], [3, -3]];
    let diagram = voronoi_general::voronoi(&sites)?;
    let window = Window::convex(&[[8, 0], [4, 7], [-4, 7], [-8, 0], [-4, -7], [4, -7]])?;
    for face in diagram.dcel().faces() {
        let site = diagram.site(face);
        let neighbors: Vec<usize> = diagram.neighbors(site).collect();
        let corners = diagram.clip_face(face, &window).map_or(0, |cell| cell.corners().len());
        println!("site {site} borders {neighbors:?}, and its cell has {corners} corners");
    }
    println!("hull: {:?}", diagram.hull().collect::<Vec<_>>());
    Ok(())
}
