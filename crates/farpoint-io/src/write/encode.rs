//! Turns features into bytes, on all threads if they are rings.

use predicates::threads;

use crate::error::Result;
use crate::features::{Feature, Features};
use crate::rings::{PART, Ring};

/// The bytes of some features, what was used to make them, and any error that ended them.
#[derive(Default)]
struct Part<S> {
    bytes: Vec<u8>,
    scratch: S,
    failure: Option<crate::Error>,
}

/// Has each feature `append`ed to some bytes, with any ring that stands for its geometry, and gives those to
/// `write` in order.
pub(super) fn encode<S: Default + Send>(
    features: &Features<'_>,
    append: impl Fn(&Feature<'_>, Option<Ring<'_>>, &mut S, &mut Vec<u8>) -> Result<()> + Sync,
    mut write: impl FnMut(&[u8]) -> Result<()>,
) -> Result<()> {
    let Some(described) = features.described() else {
        let Part { mut bytes, mut scratch, .. } = Part::default();
        return features.for_each(&mut |feature| {
            bytes.clear();
            append(&feature, None, &mut scratch, &mut bytes)?;
            write(&bytes)
        });
    };
    let fill = |rings, Part { bytes, scratch, failure }: &mut Part<S>| {
        bytes.clear();
        *failure = described
            .visit(rings, |feature, ring| append(feature, Some(ring), scratch, bytes))
            .err();
    };
    threads::in_order(described.rings.len(), PART, fill, |part| {
        part.failure.take().map_or_else(|| write(&part.bytes), Err)
    })
}
