//! Whether a line of a table is one of its rows.

use super::columns::Columns;
use super::dialect::{Dialect, Fields};
use crate::read::text::decode;

impl Columns {
    /// Whether a row repeats the header, as where two files were joined.
    pub(super) fn is_header(&self, row: &Fields<'_>) -> bool {
        let same = |(column, name): (usize, &String)| {
            decode(row.get(column)).trim_start_matches('\u{feff}') == name
        };
        !self.header.is_empty() && self.header.iter().enumerate().all(same)
    }

    /// Whether a row that has its coordinates is a site. One that may or may not be is refused.
    #[inline]
    pub(super) fn is_site(&self, row: &Fields<'_>) -> Result<bool, &'static str> {
        const SUMMARIES: [&str; 6] = ["total", "totals", "grand total", "sum", "mean", "average"];
        let label = row.get(0);
        if label.first().is_some_and(u8::is_ascii_digit) && !row.is_comment() {
            return Ok(true);
        }
        if row.is_comment() {
            let is_label =
                row.len() == self.width && label.get(1).is_some_and(u8::is_ascii_alphanumeric);
            return if is_label {
                Err(
                    "this may be a comment or a site; quote its label, or put a space after the mark",
                )
            } else {
                Ok(false)
            };
        }
        match SUMMARIES.iter().any(|word| label.eq_ignore_ascii_case(word.as_bytes())) {
            true => Err(
                "this looks like a summary of the other rows; remove it, or give it another label",
            ),
            false => Ok(true),
        }
    }

    /// A row with more fields than the table has columns is probably shifted, and so is a short one
    /// that has no delimiter to mark its gap.
    #[inline]
    pub(super) fn check_width(&self, row: &Fields<'_>) -> Result<(), String> {
        if row.len() == self.width {
            return Ok(());
        }
        let mut extra =
            (self.width..row.len()).map(|column| row.get(column)).filter(|field| !field.is_empty());
        let too_long = extra.next().is_some_and(|field| !field.starts_with(b"#"));
        if too_long || (row.len() < self.width && row.dialect == Dialect::Blanks) {
            let (found, width) = (row.len(), self.width);
            return Err(format!(
                "there are {found} fields, not {width}; quote any field that holds the separator, and leave none out"
            ));
        }
        Ok(())
    }
}

/// Whether a line is neither a rule nor a footer.
pub(super) fn is_row(line: &[u8]) -> bool {
    !is_rule(line) && footer(line).is_none()
}

/// Whether a line is only a rule, as databases and Markdown draw under a header, or the fence round code.
pub(super) fn is_rule(line: &[u8]) -> bool {
    let line = line.trim_ascii();
    if line.starts_with(b"```") {
        return true;
    }
    line.iter().all(|byte| b"-=+|: ".contains(byte))
        && line.windows(3).any(|run| run == b"---" || run == b"===")
        && (!line.contains(&b' ') || line.contains(&b'|') || line.contains(&b'+'))
}

/// The number in a last line such as psql's `(8 rows)`.
pub(super) fn footer(line: &[u8]) -> Option<u64> {
    let inside = line.trim_ascii().strip_prefix(b"(")?.strip_suffix(b")")?;
    let (count, word) = str::from_utf8(inside).ok()?.split_once(' ')?;
    count.parse().ok().filter(|_| word.chars().all(char::is_alphabetic))
}
