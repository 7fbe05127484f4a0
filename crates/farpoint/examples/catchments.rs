//! Reads a table of clinics, and writes the area that each is nearest to as GeoJSON and as SVG.
//!
//! It takes the path of a file, or else uses a sample. The results go to the current folder.

use farpoint::Answer;

const SAMPLE: &str = "name,lon,lat
Alder,8.54,47.37
Birch,7.45,46.95
Cedar,7.59,47.56
Dogwood,8.31,47.05
Elm,9.38,47.42
";

fn main() -> farpoint::Result<()> {
    let path = match std::env::args().nth(1) {
        Some(path) => path,
        None => std::fs::write("clinics.csv", SAMPLE).map(|()| "clinics.csv".to_owned())?,
    };
    let clinics = farpoint::read(path)?;
    let catchments = farpoint::voronoi(&clinics)?;
    println!("{catchments}");
    catchments.save("catchments.geojson")?;
    catchments.save("catchments.svg")?;

    let cells = farpoint::read("catchments.geojson")?;
    println!("catchments.geojson and catchments.svg have {} cells.", cells.len());
    Ok(())
}
