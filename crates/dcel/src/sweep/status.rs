//! The sides that the sweep line crosses, from the lowest up. They are kept in short runs, so that a
//! change moves few of them.

use alloc::vec;
use alloc::vec::Vec;

/// A run that is longer than this is halved.
const LONGEST_RUN: usize = 256;

/// No run is empty, unless it is the only one.
pub(super) struct Status(Vec<Vec<u32>>);

/// A gap between two sides: the number of a run, and a place in it.
#[derive(Clone, Copy)]
pub(super) struct Gap(usize, usize);

impl Status {
    pub(super) fn new() -> Self {
        Self(vec![Vec::new()])
    }

    /// The gap after all sides that are below something.
    pub(super) fn find(&self, is_below: impl Fn(u32) -> bool) -> Gap {
        let run = self.0[1..].partition_point(|run| is_below(run[0]));
        Gap(run, self.0[run].partition_point(|&side| is_below(side)))
    }

    /// That of [`find`](Self::find) is never at the start of a later run.
    pub(super) fn below(&self, Gap(run, place): Gap) -> Option<u32> {
        Some(self.0[run][place.checked_sub(1)?])
    }

    pub(super) fn above(&self, Gap(run, place): Gap) -> impl Iterator<Item = u32> {
        self.0[run][place..].iter().chain(self.0[run + 1..].iter().flatten()).copied()
    }

    /// Puts some sides in place of the first `count` above a gap.
    pub(super) fn replace(&mut self, Gap(run, place): Gap, count: usize, sides: &[u32]) {
        while self.0[run].len() < place + count {
            let next = self.0.remove(run + 1);
            self.0[run].extend(next);
        }
        self.0[run].splice(place..place + count, sides.iter().copied());
        if self.0[run].len() > LONGEST_RUN {
            let long = core::mem::take(&mut self.0[run]);
            self.0.splice(run..=run, long.chunks(LONGEST_RUN / 2 + 1).map(Vec::from));
        } else if self.0[run].is_empty() && self.0.len() > 1 {
            self.0.remove(run);
        }
    }
}
