//! JSON, written as it is produced. A number that a double cannot hold is written as `null`.

use std::cell::Cell;
use std::io::{self, BufWriter, Write};
use std::ops::Range;

use predicates::threads;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use crate::sites::Sites;

/// [`Serialize`] for one writer, which a trait object can have.
// It bounds a public trait, but nobody has to name it.
pub trait WriteJson {
    /// Writes one object, with a line for each key.
    fn write_serialized(&self, out: &mut dyn Write) -> io::Result<()>;
}

impl<T: Serialize> WriteJson for T {
    fn write_serialized(&self, out: &mut dyn Write) -> io::Result<()> {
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

/// The entries of an answer's object, for any serializer or straight for a stream.
pub(crate) trait Entries {
    type Error;

    fn entry(&mut self, key: &str, value: &impl Serialize) -> Result<(), Self::Error>;

    /// A list, of the items that `list` gives for each part of a range from 0 to `count`.
    fn list<T: Item>(
        &mut self,
        key: &str,
        count: usize,
        list: impl Fn(Range<usize>, &mut Vec<T>) + Sync,
    ) -> Result<(), Self::Error>;
}

/// An item of a long list.
pub(crate) trait Item: Serialize + Send + Sized {
    /// Appends a comma and what it serialises to for each, by a quicker way where there is one.
    fn append_all(items: &[Self], bytes: &mut Vec<u8>);
}

/// The usual way for one.
pub(crate) fn append_serialized(item: &impl Item, bytes: &mut Vec<u8>) {
    bytes.push(b',');
    // No item has a way to fail, and nor have the bytes.
    _ = serde_json::to_writer(bytes, item);
}

/// A long list is made this many items at a time.
const PART: usize = 512;

impl<M: SerializeMap> Entries for M {
    type Error = M::Error;

    fn entry(&mut self, key: &str, value: &impl Serialize) -> Result<(), M::Error> {
        self.serialize_entry(key, value)
    }

    fn list<T: Item>(
        &mut self,
        key: &str,
        count: usize,
        list: impl Fn(Range<usize>, &mut Vec<T>) + Sync,
    ) -> Result<(), M::Error> {
        let items = (0..count).step_by(PART).flat_map(|start| {
            let mut items = Vec::new();
            list(start..count.min(start + PART), &mut items);
            items
        });
        self.serialize_entry(key, &Streamed::new(items))
    }
}

/// An object that is written as [`WriteJson`] does it, but whose lists are formatted on all threads.
pub(crate) struct Object<'a> {
    out: BufWriter<&'a mut dyn Write>,
    /// What comes before the next key.
    separator: char,
}

/// Writes an object, to which `list` must give an entry or more.
pub(crate) fn write_object(
    out: &mut dyn Write,
    list: impl FnOnce(&mut Object<'_>) -> io::Result<()>,
) -> io::Result<()> {
    let mut object = Object { out: BufWriter::with_capacity(1 << 14, out), separator: '{' };
    list(&mut object)?;
    object.out.write_all(b"\n}\n")?;
    object.out.flush()
}

impl Object<'_> {
    fn key(&mut self, key: &str) -> io::Result<()> {
        write!(self.out, "{}\n  \"{key}\": ", std::mem::replace(&mut self.separator, ','))
    }
}

impl Entries for Object<'_> {
    type Error = io::Error;

    fn entry(&mut self, key: &str, value: &impl Serialize) -> io::Result<()> {
        self.key(key)?;
        Ok(serde_json::to_writer(&mut self.out, value)?)
    }

    fn list<T: Item>(
        &mut self,
        key: &str,
        count: usize,
        list: impl Fn(Range<usize>, &mut Vec<T>) + Sync,
    ) -> io::Result<()> {
        self.key(key)?;
        self.out.write_all(b"[")?;
        let format = |part, (items, bytes): &mut (Vec<T>, Vec<u8>)| {
            bytes.clear();
            list(part, items);
            T::append_all(items, bytes);
            items.clear();
        };
        // The first item must not have its comma.
        let mut skipped = 1;
        threads::in_order(count, PART, format, |(_, bytes)| {
            let Some(rest) = bytes.get(skipped..) else { return Ok(()) };
            skipped = 0;
            self.out.write_all(rest)
        })?;
        self.out.write_all(b"]")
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
