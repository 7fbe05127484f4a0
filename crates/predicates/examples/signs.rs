//! Prints which side of a line the doubles near (0.5, 0.5) are on, in plain floats and exactly.

use predicates::{Point, orient};

fn main() {
    let (b, c) = (Point::new(12.0, 12.0), Point::new(24.0, 24.0));
    let near = |step: i32| 0.5 + f64::from(step) * f64::EPSILON;
    let symbol = |sign: i32| ['-', '0', '+'][(sign + 1) as usize];
    println!("{:34}exact", "plain floats");
    for row in (0..32).rev() {
        let points = (0..32).map(|column| Point::new(near(column), near(row)));
        let plain = |a: Point| ((b.x - a.x) * (c.y - a.y)).total_cmp(&((b.y - a.y) * (c.x - a.x)));
        let left: String = points.clone().map(|a| symbol(plain(a) as i32)).collect();
        let right: String = points.map(|a| symbol(orient(a, b, c) as i32)).collect();
        println!("{left}  {right}");
    }
}
