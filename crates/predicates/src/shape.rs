use crate::Point;

/// Where a minimum zone is. Its centre may be at infinity.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Shape {
    /// Two circles about one centre, which is correctly rounded.
    Annulus {
        /// The centre.
        center: Point,
        /// The smaller radius.
        inner_radius: f64,
        /// The larger radius.
        outer_radius: f64,
    },
    /// Two parallel lines, which are thinner than any two circles. Collinear points give this too.
    Strip {
        /// A unit vector along them, which points right, or else up.
        direction: [f64; 2],
    },
}
