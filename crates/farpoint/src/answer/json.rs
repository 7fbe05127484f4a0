//! JSON, written as it is produced. A number that a double cannot hold is written as `null`.

use std::cell::Cell;
use std::io::{self, BufWriter, Write};

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::sites::Sites;

/// [`Serialize`] for one writer, which a trait object can have.
// It bounds a public trait, but nobody has to name it.
pub trait WriteJson {
    /// Writes one object, with a line for each key.
    fn write_json(&self, out: &mut dyn Write) -> io::Result<()>;
}

impl<T: Serialize> WriteJson for T {
    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let mut out = BufWriter::with_capacity(1 << 16, out);
        self.serialize(&mut serde_json::Serializer::with_formatter(
            &mut out,
            KeyPerLine { depth: 0 },
        ))?;
        out.flush()
    }
}

/// Starts a line for each key of the outermost object, and is compact inside.
struct KeyPerLine {
    depth: u32,
}

impl serde_json::ser::Formatter for KeyPerLine {
    fn begin_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth += 1;
        out.write_all(b"{")
    }

    fn end_object<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        self.depth -= 1;
        if self.depth == 0 { out.write_all(b"\n}\n") } else { out.write_all(b"}") }
    }

    fn begin_object_key<W: Write + ?Sized>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        if !first {
            out.write_all(b",")?;
        }
        if self.depth == 1 { out.write_all(b"\n  ") } else { Ok(()) }
    }

    fn begin_object_value<W: Write + ?Sized>(&mut self, out: &mut W) -> io::Result<()> {
        if self.depth == 1 { out.write_all(b": ") } else { out.write_all(b":") }
    }
}

/// Ends the object of an answer, with how its sites were projected.
pub(crate) fn end_object<M: SerializeMap>(
    mut object: M,
    sites: &Sites<'_>,
) -> Result<M::Ok, M::Error> {
    if let Some(projection) = sites.projection() {
        object.serialize_entry("projection", &projection)?;
    }
    object.end()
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
