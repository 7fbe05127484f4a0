//! JSON, written as it is produced. A number that a double cannot hold is written as `null`.

use std::cell::Cell;
use std::io::{self, Write};

use serde::{Serialize, Serializer};

use super::{Out, View};

/// The one object of an answer, with a line for each key.
pub(crate) struct JsonObject<'a, 'out> {
    out: &'a mut Out<'out>,
    started: bool,
}

impl<'a, 'out> JsonObject<'a, 'out> {
    pub(super) fn new(out: &'a mut Out<'out>) -> Self {
        Self { out, started: false }
    }

    pub(crate) fn entry(&mut self, key: &str, value: impl Serialize) -> io::Result<()> {
        write!(
            self.out,
            "{}\n  \"{key}\": ",
            if std::mem::replace(&mut self.started, true) { ',' } else { '{' }
        )?;
        Ok(serde_json::to_writer(&mut *self.out, &value)?)
    }

    pub(super) fn finish(mut self, view: &View<'_>) -> io::Result<()> {
        if let Some(globe) = &view.input.globe {
            self.entry("projection", globe.json())?;
        }
        writeln!(self.out, "\n}}")
    }
}

/// A list that is written from an iterator, once, without being collected.
pub(crate) struct Streamed<I>(Cell<Option<I>>);

impl<I> Streamed<I> {
    pub(crate) fn new(items: I) -> Self {
        Self(Cell::new(Some(items)))
    }
}

impl<I: Iterator<Item: Serialize>> Serialize for Streamed<I> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.take().into_iter().flatten())
    }
}
