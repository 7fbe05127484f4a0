//! The highest point under a few planes, over a rectangle about the origin.

/// A height at the origin, and a gradient.
#[derive(Clone, Copy, Debug)]
pub(super) struct Plane {
    pub(super) height: f64,
    pub(super) slope: [f64; 2],
}

impl Plane {
    pub(super) fn at(&self, [x, y]: [f64; 2]) -> f64 {
        self.height + self.slope[0] * x + self.slope[1] * y
    }

    fn minus(&self, other: &Self) -> Self {
        Self {
            height: self.height - other.height,
            slope: [0, 1].map(|it| self.slope[it] - other.slope[it]),
        }
    }
}

/// Its height and its place. It is at a corner, where a crease meets a side, or where three planes meet.
/// All of those are tried, which is quickest for the eight planes at most that a search keeps.
pub(super) fn highest(planes: &[Plane], half: [f64; 2]) -> (f64, [f64; 2]) {
    let mut best = (f64::NEG_INFINITY, [0.0; 2]);
    let mut try_at = |at: [f64; 2]| {
        if at[0].abs() <= half[0] && at[1].abs() <= half[1] {
            let height = planes.iter().map(|plane| plane.at(at)).fold(f64::INFINITY, f64::min);
            if height > best.0 {
                best = (height, at);
            }
        }
    };
    for (first, plane) in planes.iter().enumerate() {
        for (second, other) in planes.iter().enumerate().take(first) {
            let Plane { height, slope: [a, b] } = plane.minus(other);
            for third in &planes[..second] {
                let Plane { height: more, slope: [c, d] } = plane.minus(third);
                try_at(
                    [more * b - height * d, height * c - more * a]
                        .map(|part| part / (a * d - b * c)),
                );
            }
            for sign in [-1.0, 1.0] {
                let [x, y] = half.map(|half| sign * half);
                try_at([x, -(height + a * x) / b]);
                try_at([-(height + b * y) / a, y]);
            }
        }
    }
    for [x, y] in [[-1.0, -1.0], [-1.0, 1.0], [1.0, -1.0], [1.0, 1.0]] {
        try_at([x * half[0], y * half[1]]);
    }
    best
}
