//! Measures a bearing race from a probe's trace: three lobes, some chatter, and a part set off centre.

use roundness::{
    Point, from_polar, gaussian_filter, least_squares, maximum_inscribed, minimum_circumscribed,
    minimum_zone,
};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let reading = |angle: f64| {
        0.010 * angle.cos() + 0.002 * (3.0 * angle).sin() + 0.0005 * (120.0 * angle).sin()
    };
    let trace: Vec<[f64; 2]> =
        (0..3600).map(|i| (f64::from(i) / 10.0).to_radians()).map(|a| [a, reading(a)]).collect();
    let profile = gaussian_filter(&from_polar(&trace, 12.5)?, Point::default(), 50.0)?;

    println!("minimum zone           {:.2} um", 1e3 * minimum_zone(&profile)?.width);
    println!("least squares          {:.2} um", 1e3 * least_squares(&profile)?.width);
    println!("minimum circumscribed  {:.2} um", 1e3 * minimum_circumscribed(&profile)?.width);
    println!("maximum inscribed      {:.2} um", 1e3 * maximum_inscribed(&profile)?.width);
    Ok(())
}
