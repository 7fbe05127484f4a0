//! What the tests of the other crates hold them against. It is never a dependency of the product.
//!
//! The brute force here works in big rationals, and shares no geometry with the code under test.

pub mod brute;
pub mod exact;
pub mod inputs;
pub mod outlines;
pub mod segments;
pub mod shapes;
pub mod structured;
mod summary;
pub mod surveyed;

pub use summary::Summary;

/// A point as the tests write it.
pub type Xy = [f64; 2];
