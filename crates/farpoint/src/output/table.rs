//! CSV that is safe to open in a spreadsheet.

use std::io;

use serde::Serialize;

use super::Out;

pub(crate) struct Table<'a, 'out>(csv::Writer<&'a mut Out<'out>>);

impl<'a, 'out> Table<'a, 'out> {
    pub(super) fn new(out: &'a mut Out<'out>) -> Self {
        Self(csv::WriterBuilder::new().has_headers(false).from_writer(out))
    }

    /// Writes a tuple or an array. Text from the input must go through [`text`](Self::text).
    pub(crate) fn row(&mut self, fields: impl Serialize) -> io::Result<()> {
        self.0.serialize(fields).map_err(|error| match error.into_kind() {
            csv::ErrorKind::Io(error) => error,
            other => io::Error::other(format!("{other:?}")),
        })
    }

    /// Text that a spreadsheet will not run as a formula.
    pub(crate) fn text(text: &str) -> String {
        let is_formula =
            text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
        if is_formula { format!("'{text}") } else { text.into() }
    }

    /// Several numbers of sites in one field.
    pub(crate) fn sites(numbers: &[usize]) -> String {
        numbers.iter().map(usize::to_string).collect::<Vec<_>>().join(" ")
    }

    pub(super) fn finish(mut self) -> io::Result<()> {
        self.0.flush()
    }
}
