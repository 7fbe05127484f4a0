//! The questions whose answer is a list of circles.

mod answer;
mod circle;
mod enclose;
mod lec;

pub use answer::Circles;
pub use circle::Circle;
pub use enclose::{EncloseOptions, enclose, enclose_with};
pub use lec::{LecOptions, lec, lec_with};
pub(super) use lec::{largest_touching, loose_search};
