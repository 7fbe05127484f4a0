/// Which site a point of the plane belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Proximity {
    /// The nearest.
    Nearest,
    /// The farthest.
    Farthest,
}
