//! The checks that every algorithm makes at its door.

use core::ops::ControlFlow;

use crate::{AsPoint, scan};

/// The most sites that one call takes. Handles are 32 bits wide, and a site needs up to twelve.
pub const MAX_SITES: usize = 170_000_000;

/// Why a list of sites has no answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum InputError {
    /// The list is empty.
    #[error("there are no points")]
    Empty,
    /// A coordinate is NaN or infinite.
    #[error("point {index} has a NaN or infinite coordinate")]
    NotFinite {
        /// The first such site.
        index: usize,
    },
    /// The list is longer than [`MAX_SITES`].
    #[error("{count} points are more than the limit of {MAX_SITES}; split them")]
    TooMany {
        /// The length of the list.
        count: usize,
    },
}

/// Checks that there is at least one site, and at most [`MAX_SITES`].
///
/// # Errors
///
/// [`InputError::Empty`] or [`InputError::TooMany`].
pub fn check_count(count: usize) -> Result<(), InputError> {
    match count {
        0 => Err(InputError::Empty),
        1..=MAX_SITES => Ok(()),
        _ => Err(InputError::TooMany { count }),
    }
}

/// Checks the count, and that every coordinate is finite. One vector pass.
///
/// # Errors
///
/// As [`check_count`], or [`InputError::NotFinite`] with the first such point.
pub fn check_points<P: AsPoint>(points: &[P]) -> Result<(), InputError> {
    check_count(points.len())?;
    match scan::select(points, |point| !point.is_finite(), |index, _| ControlFlow::Break(index)) {
        ControlFlow::Break(index) => Err(InputError::NotFinite { index }),
        ControlFlow::Continue(()) => Ok(()),
    }
}
