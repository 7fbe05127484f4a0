//! Lists the three spots of a district, outside its lake, that are farthest from every clinic.

use lec::{Options, Region, largest_empty_circles};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let clinics = [[2, 2], [14, 3], [9, 11], [22, 9], [-3, 12]];
    let (border, lake) = ([[0, 0], [20, 0], [20, 14], [0, 14]], [[6, 3], [10, 3], [9, 7]]);
    let district = Region::with_holes(&border, [&lake[..]])?;
    for spot in largest_empty_circles(&clinics, Some(&district), 3, &Options::default())? {
        let (center, radius) = (spot.circle.center, spot.circle.radius);
        println!(
            "({:.2}, {:.2}) is {radius:.2} from {:?} ({:?})",
            center.x, center.y, spot.sites, spot.center_kind
        );
    }
    Ok(())
}
