/// Which site a point of the plane belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "snake_case"))]
pub enum Proximity {
    /// The nearest.
    Nearest,
    /// The farthest.
    Farthest,
}
