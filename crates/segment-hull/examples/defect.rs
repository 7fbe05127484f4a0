//! The smallest defect that cuts every wire of a net, as a disk and as a square.

use segment_hull::{Diagram, Error, Metric, Options, farthest_with};

fn main() -> Result<(), Error> {
    let wires = [[0, 0, 40, 0], [40, 0, 40, 25], [10, 18, 34, 30], [5, -12, 25, -12]];
    for metric in [Metric::L2, Metric::LINF, Metric::lp(3.0)?] {
        let diagram = farthest_with(&wires, &Options::default().with_metric(metric))?;
        let (disk, faces) = (diagram.disk(), diagram.dcel().face_count());
        let (center, radius) = (disk.circle.center, disk.circle.radius);
        println!(
            "{metric}: {faces} faces; radius {radius:.3} at ({:.3}, {:.3})",
            center.x, center.y
        );
        println!("  held by wires {:?}", disk.sites);
        if let Some(wire) = diagram.locator().site([0, 20]) {
            println!("  a defect that grows from (0, 20) reaches wire {wire} last");
        }
    }
    Ok(())
}
