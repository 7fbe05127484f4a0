//! The picture of `predicates`: the experiment of Kettner et al., "Classroom examples of robustness
//! problems in geometric computations" (2008), in plain doubles and exactly.

use predicates::{Point, orient};

/// A panel shows this many neighbouring doubles each way, each as a square of so many pixels.
const STEPS: usize = 64;
const PIXELS: usize = 5;
const SIDE: usize = STEPS * PIXELS;

/// The name and the colour of the signs -1, 0 and 1.
const SIGNS: [(&str, &str); 3] =
    [("right", "#9ecae1"), ("on the line", "#222222"), ("left", "#fdd0a2")];

pub(crate) fn picture() -> String {
    let (q, r) = (Point::new(12.0, 12.0), Point::new(24.0, 24.0));
    let plain = |p: Point| {
        let area = (q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x);
        [area >= 0.0, area > 0.0]
    };
    let exact = |p: Point| [!orient(p, q, r).is_negative(), orient(p, q, r).is_positive()];
    let (width, height) = (2 * SIDE + 60, SIDE + 110);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" font-family=\"sans-serif\" font-size=\"14\">\n\
         <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n\
         <text x=\"20\" y=\"26\" font-weight=\"bold\">The side of the line from (12, 12) to (24, 24), for {STEPS} by {STEPS} doubles from (0.5, 0.5)</text>\n"
    );
    svg += &panel(20, "In plain doubles", &plain);
    svg += &panel(SIDE + 40, "With orient", &exact);
    for (place, (name, colour)) in SIGNS.iter().enumerate() {
        let (x, y) = (20 + 120 * place, height - 30);
        svg += &format!(
            "<rect x=\"{x}\" y=\"{y}\" width=\"14\" height=\"14\" fill=\"{colour}\"/><text x=\"{}\" y=\"{}\">{name}</text>\n",
            x + 20,
            y + 12
        );
    }
    svg + "</svg>\n"
}

/// `side` tells whether the sign at a point is at least 0, and at least 1.
fn panel(left: usize, title: &str, side: &dyn Fn(Point) -> [bool; 2]) -> String {
    let double = |step: usize| f64::from_bits(0.5_f64.to_bits() + step as u64);
    let mut paths = [const { String::new() }; 3];
    for row in 0..STEPS {
        let sign =
            |column| side(Point::new(double(column), double(row))).map(usize::from).iter().sum();
        let (signs, mut start): (Vec<usize>, _) = ((0..STEPS).map(sign).collect(), 0);
        for run in signs.chunk_by(usize::eq) {
            paths[run[0]] += &format!("M{start} {}h{1}v1h-{1}z", STEPS - 1 - row, run.len());
            start += run.len();
        }
    }
    let filled = |(path, (_, colour)): (String, (&str, &str))| {
        format!("<path fill=\"{colour}\" d=\"{path}\"/>")
    };
    let paths: String = paths.into_iter().zip(SIGNS).map(filled).collect();
    format!(
        "<text x=\"{left}\" y=\"56\">{title}</text>\n<g transform=\"translate({left} 66) scale({PIXELS})\">{paths}</g>\n"
    )
}
