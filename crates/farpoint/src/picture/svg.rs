//! The text of a picture.

use std::fmt::{self, Write};
use std::path::Path;

use farpoint_io::Result;

use crate::text::printable;

/// A picture of an answer, which shows as its SVG. It stays small however many sites there are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Picture(String);

impl Picture {
    /// The whole SVG document.
    pub fn svg(&self) -> &str {
        &self.0
    }

    /// Writes that to a file, which is replaced whole or not at all.
    ///
    /// # Errors
    ///
    /// If the system refuses.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        farpoint_io::replace_file(path, |out| Ok(out.write_all(self.0.as_bytes())?))
    }
}

impl fmt::Display for Picture {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

/// A document on its way to being a picture.
#[derive(Default)]
pub(super) struct Svg(String);

impl Svg {
    /// What `write!` calls. Numbers and text never fail to go into a string, so it gives no result.
    pub(super) fn write_fmt(&mut self, text: fmt::Arguments<'_>) {
        let _ = self.0.write_fmt(text);
    }

    pub(super) fn finish(self) -> Picture {
        Picture(self.0)
    }
}

/// About how many pixels wide some text is, in the widest of the usual sans-serif fonts.
pub(super) fn text_width(text: &str) -> f64 {
    let width = |letter: char| match letter {
        ' ' | ',' | '.' | '\'' | 'f' | 'i' | 'j' | 'l' | 'r' | 't' | 'I' => 4.2,
        'm' | 'w' | 'M' | 'W' => 11.2,
        'A'..='Z' => 8.6,
        _ => 7.4,
    };
    text.chars().map(width).sum()
}

pub(super) fn escaped(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
