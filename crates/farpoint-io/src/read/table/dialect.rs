//! What separates the fields of a table.

use std::ops::Range;

use csv_core::{ReadFieldResult, ReaderBuilder, Terminator};

use super::embedded::is_geometry;
use super::lines::Line;
use super::number::is_coordinate;
use super::search::places_of;
use crate::read::properties::MAX_COLUMNS;
use crate::read::text::decode;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    Delimited(u8),
    /// Any run of spaces and tabs.
    Blanks,
}

impl Dialect {
    /// The dialect in which most lines have a geometry, or else two numbers.
    pub(super) fn of(sample: &[Line]) -> Self {
        let candidates = [
            Self::Blanks,
            Self::Delimited(b','),
            Self::Delimited(b'|'),
            Self::Delimited(b';'),
            Self::Delimited(b'\t'),
        ];
        // Numbers with blanks in them, as in `50 06 00`, must not outvote a header that has none.
        let widths = |dialect: Self| {
            let lines = sample.iter().filter(|line| !is_comment(&line.text));
            lines.filter_map(move |line| Some(dialect.fields(&line.text)?.len()))
        };
        let is_even = |dialect: Self| {
            widths(dialect)
                .next()
                .is_some_and(|first| first > 1 && widths(dialect).all(|width| width == first))
        };
        let is_delimited =
            widths(Self::Blanks).next() == Some(1) && candidates[1..].iter().copied().any(is_even);
        let score = |&dialect: &Self| {
            let (mut data_rows, mut words, mut split_rows, mut widths) = (0, 0, 0, Vec::new());
            let mut geometry_rows = 0;
            for fields in sample
                .iter()
                .filter(|line| !is_comment(&line.text))
                .filter_map(|line| dialect.fields(&line.text))
            {
                let numbers = fields.iter().filter(|field| is_coordinate(field)).count();
                // The semicolon after an SRID parts no fields.
                let is_cut = fields
                    .iter()
                    .any(|field| field.trim_end_matches(char::is_numeric).ends_with("SRID="));
                geometry_rows +=
                    usize::from(!is_cut && fields.iter().any(|field| is_geometry(field)));
                split_rows += usize::from(fields.len() > 1);
                let has_stray = dialect == Self::Blanks
                    && fields.iter().any(|field| field == "," || field == ";");
                // The words of a title are parted by blanks, and some may be numbers. A header follows it.
                if dialect == Self::Blanks && numbers == 0 && data_rows <= 3 && words > 0 {
                    (data_rows, words) = (0, 0);
                }
                if numbers >= 2 && !has_stray {
                    (data_rows, words) = (data_rows + 1, words + fields.len() - numbers);
                    widths.push(fields.len());
                }
            }
            // Commas and blanks also turn up inside fields, so they must earn a tie by leaving fewer
            // words over. Tabs that only line columns up leave rows of uneven width.
            let even = widths.windows(2).all(|pair| pair[0] == pair[1]);
            let deliberate = matches!(dialect, Self::Delimited(b'|' | b';'))
                || (dialect == Self::Delimited(b'\t') && even);
            let data_rows = if geometry_rows > 0 { 0 } else { data_rows };
            let words = if geometry_rows > 0 { 0 } else { words };
            (
                geometry_rows,
                data_rows,
                deliberate && data_rows > 0,
                std::cmp::Reverse(words),
                split_rows,
            )
        };
        candidates
            .into_iter()
            .skip(usize::from(is_delimited))
            .max_by_key(score)
            .unwrap_or(Self::Blanks)
    }

    /// The fields of a line as text, or `None` if all are empty. Each is copied, so there is a limit.
    pub(super) fn fields(self, line: &[u8]) -> Option<Vec<String>> {
        let mut row = Row::new(self);
        let fields = row.split(line)?;
        Some(
            (0..fields.len().min(MAX_COLUMNS))
                .map(|column| decode(fields.get(column)).trim().to_owned())
                .collect(),
        )
    }
}

pub(super) fn is_comment(line: &[u8]) -> bool {
    // What a spreadsheet writes for a formula that failed is a bad value, not a comment.
    const ERRORS: [&str; 8] =
        ["#DIV/0", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!", "#SPILL!"];
    match line.trim_ascii_start() {
        rest @ [b'#', ..] => !ERRORS.iter().any(|error| rest.starts_with(error.as_bytes())),
        rest => matches!(rest, [b'%', ..] | [b'/', b'/', ..]),
    }
}

/// Splits lines, reusing its buffers.
pub(super) struct Row {
    dialect: Dialect,
    unquoted: Vec<u8>,
    ranges: Vec<Range<usize>>,
    /// Whether each field had quotes, in a line that has any.
    quotes: Vec<bool>,
    /// Built when the first quote is met, since that takes as long as splitting many lines.
    parser: Option<Box<csv_core::Reader>>,
}

/// The fields of one line.
pub(super) struct Fields<'a> {
    line: &'a [u8],
    text: &'a [u8],
    ranges: &'a [Range<usize>],
    quotes: &'a [bool],
    pub(super) dialect: Dialect,
}

impl Row {
    pub(super) fn new(dialect: Dialect) -> Self {
        Self { dialect, unquoted: Vec::new(), ranges: Vec::new(), quotes: Vec::new(), parser: None }
    }

    /// `None` if every field is empty.
    #[inline(always)]
    pub(super) fn split<'a>(&'a mut self, line: &'a [u8]) -> Option<Fields<'a>> {
        self.ranges.clear();
        let quoted = !match self.dialect {
            Dialect::Delimited(delimiter) => self.split_plain(line, [delimiter, b'"']),
            Dialect::Blanks => self.split_plain(line, [b' ', b'\t', b'"']),
        };
        if quoted {
            self.ranges.clear();
            self.split_quoted(line);
        } else if self.dialect == Dialect::Blanks {
            self.ranges.retain(|range| !range.is_empty());
        }
        let (text, quotes) =
            if quoted { (&self.unquoted[..], &self.quotes[..]) } else { (line, &[][..]) };
        let fields = Fields { line, text, ranges: &self.ranges, quotes, dialect: self.dialect };
        // Old DOS files end with a control-Z.
        (0..fields.len()).any(|column| !matches!(fields.get(column), [] | [0x1a])).then_some(fields)
    }

    /// Splits at the `marks`, unless one that it meets is a quote. Says whether it got to the end.
    #[inline(always)]
    fn split_plain<const N: usize>(&mut self, line: &[u8], marks: [u8; N]) -> bool {
        let mut start = 0;
        for end in places_of(marks, line) {
            if line[end] == b'"' {
                return false;
            }
            self.ranges.push(start..end);
            start = end + 1;
        }
        self.ranges.push(start..line.len());
        true
    }

    fn split_quoted(&mut self, line: &[u8]) {
        let delimiter = match self.dialect {
            Dialect::Delimited(delimiter) => delimiter,
            Dialect::Blanks => b' ',
        };
        let build =
            || ReaderBuilder::new().delimiter(delimiter).terminator(Terminator::Any(b'\n')).build();
        let parser = self.parser.get_or_insert_with(|| Box::new(build()));
        parser.reset();
        self.unquoted.resize(line.len() + 1, 0);
        self.quotes.clear();
        let (mut rest, mut start, mut end, mut has_quotes) = (line, 0, 0, false);
        loop {
            // People put a space between the comma and the quote, which strict CSV does not allow.
            while start == end
                && let [b' ', after @ ..] = rest
            {
                rest = after;
            }
            has_quotes |= start == end && rest.starts_with(b"\"");
            let (result, read, written) = parser.read_field(rest, &mut self.unquoted[end..]);
            (rest, end) = (&rest[read..], end + written);
            match result {
                ReadFieldResult::InputEmpty => {}
                ReadFieldResult::Field { .. }
                    if self.dialect == Dialect::Blanks && start == end && !has_quotes => {}
                ReadFieldResult::Field { .. } => {
                    self.ranges.push(std::mem::replace(&mut start, end)..end);
                    self.quotes.push(std::mem::take(&mut has_quotes));
                }
                ReadFieldResult::OutputFull | ReadFieldResult::End => return,
            }
        }
    }
}

impl Fields<'_> {
    pub(super) fn len(&self) -> usize {
        self.ranges.len()
    }

    /// A field without the blanks round it. One beyond the end is empty.
    #[inline(always)]
    pub(super) fn get(&self, column: usize) -> &[u8] {
        self.ranges.get(column).map_or(&[], |range| self.text[range.clone()].trim_ascii())
    }

    #[inline]
    pub(super) fn is_quoted(&self, column: usize) -> bool {
        self.quotes.get(column) == Some(&true)
    }

    #[inline]
    pub(super) fn is_comment(&self) -> bool {
        is_comment(self.line)
    }
}
