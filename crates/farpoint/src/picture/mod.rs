//! SVG pictures: a map with equal axes, and round it a title, a legend and a scale.
//!
//! Past a few thousand marks of a kind, those that would fall on ink that is already there are left
//! out, so a picture of a million sites is as small as one of fifty thousand.

mod canvas;
mod chart;
mod faces;
mod frame;
mod ink;
mod labels;
mod marks;
mod pen;
mod svg;

pub(crate) use faces::{Tinted, draw_far_owners, keyhole, tints};
pub(crate) use ink::{Ink, TINTS};
pub(crate) use labels::MOST_LABELS;
pub(crate) use pen::Pen;
pub use svg::Picture;
