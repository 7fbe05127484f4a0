//! The door: from what the caller has to the [`Sites`] that every question works on.

mod duplicates;
mod explode;
mod input;
mod list;
mod long_sides;
mod outline;
mod projected;
mod region;
mod rings;
mod whole;

pub(crate) use duplicates::Duplicates;
pub(crate) use explode::{Coordinates, heights};
pub use input::{Input, keep_hull};
pub use list::Sites;
pub(crate) use long_sides::long_side_doubt;
pub(crate) use outline::Outline;
pub(crate) use region::{Ground, NO_POLYGON, is_list};
pub(crate) use rings::Rings;
pub(crate) use whole::Role;
