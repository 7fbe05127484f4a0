//! The plane and the globe. One is chosen when the sites are taken in, and from then on the rest of
//! the crate sees only a [`Surface`].

mod azimuthal;
mod geodesic_circle;
mod globe;
mod interface;
mod outline;
mod plane;

pub(crate) use globe::Globe;
pub use interface::Projection;
pub(crate) use interface::Surface;
pub(crate) use outline::{Fit, has_finite_outline};
pub(crate) use plane::Plane;
