//! The plane, the Earth, and a local projection of the Earth for the questions that need a plane. One is
//! chosen when the sites are taken in.

mod azimuthal;
mod earth;
mod extent;
mod geometry;
mod interface;
mod local;
mod outline;
mod plane;
mod projection;

pub(crate) use earth::Earth;
pub(crate) use extent::Extent;
pub(crate) use geometry::of_pieces;
pub(crate) use interface::Surface;
pub(crate) use local::Local;
pub(crate) use outline::{Fit, has_finite_outline};
pub(crate) use plane::Plane;
pub use projection::Projection;
