//! Which columns hold the coordinates.

use super::dialect::{Dialect, Fields, MAX_COLUMNS};
use super::header::{Meaning, Preamble, Role, meaning};
use super::number::is_number;
use crate::read::content::decode;
use crate::read::fault::Fault;
use crate::read::options::ReadOptions;

pub(super) struct Columns {
    /// x and y, or x1, y1, x2 and y2.
    pub(super) coordinates: Vec<usize>,
    pub(super) in_degrees: bool,
    /// An axis that was left out because it has this one value.
    pub(super) level: Option<(usize, f64)>,
    header: Vec<String>,
    pub(super) width: usize,
}

impl Columns {
    pub(super) fn choose(
        preamble: &Preamble,
        rows: &[Vec<String>],
        options: &ReadOptions,
    ) -> Result<Self, Fault> {
        let rows: Vec<&Vec<String>> =
            rows.iter().filter(|row| !row[0].starts_with(['#', '%'])).collect();
        let header = preamble.header.clone();
        let first_width =
            || rows.first().map_or(0, |row| row.iter().take_while(|field| *field != "#").count());
        let width = if header.is_empty() { first_width() } else { header.len() };
        if width >= MAX_COLUMNS {
            return Err(Fault::new(format_args!(
                "there are {MAX_COLUMNS} columns or more; put each site on a line of its own"
            )));
        }
        let mut columns =
            Self { coordinates: Vec::new(), in_degrees: false, level: None, header, width };
        columns.coordinates =
            options.columns.iter().map(|column| columns.find(column)).collect::<Result<_, _>>()?;
        if columns.coordinates.is_empty() {
            columns.coordinates = match columns.named_coordinates(options)? {
                Some(named) => named,
                None => columns.numeric_coordinates(&rows, preamble.count.is_some())?,
            };
        }
        let roles = columns
            .coordinates
            .iter()
            .map(|&column| columns.meaning(column).map(|meaning| meaning.0));
        match roles.collect::<Vec<_>>()[..2] {
            [Some(Role::Longitude), Some(Role::Latitude)] => columns.in_degrees = true,
            // Whichever way round they were asked for, the names say which is which.
            [Some(Role::Latitude), Some(Role::Longitude)] if !options.planar => {
                columns.in_degrees = true;
                columns.coordinates.chunks_mut(2).for_each(<[usize]>::reverse);
            }
            _ => {}
        }
        Ok(columns)
    }

    /// The column that names each row, if none is asked for.
    pub(super) fn usual_name(&self) -> Option<usize> {
        [Role::Name, Role::Id].into_iter().find_map(|role| self.with((role, None)).next())
    }

    /// What a column is called as an attribute.
    pub(super) fn title(&self, column: usize) -> String {
        let name = self.header.get(column).filter(|name| !name.is_empty());
        name.cloned().unwrap_or_else(|| format!("field_{}", column + 1))
    }

    /// A column by its name, in any case and with or without its unit, or by its position from 1.
    pub(super) fn find(&self, wanted: &str) -> Result<usize, Fault> {
        let bare = |name: &str| name.split(['[', '(']).next().unwrap_or(name).trim().to_lowercase();
        let exact = self.header.iter().position(|name| name == wanted.trim());
        let loose = || self.header.iter().position(|name| bare(name) == bare(wanted));
        let position = || {
            wanted
                .trim()
                .parse::<usize>()
                .ok()?
                .checked_sub(1)
                .filter(|&column| column < self.width)
        };
        exact.or_else(loose).or_else(position).ok_or_else(|| {
            let names = if self.header.is_empty() {
                String::new()
            } else {
                format!(", or one of {:?}", self.header)
            };
            Fault::new(format_args!(
                "there is no column {wanted:?}; give a position from 1 to {}{names}",
                self.width
            ))
        })
    }

    fn meaning(&self, column: usize) -> Option<Meaning> {
        meaning(self.header.get(column)?)
    }

    fn with(&self, wanted: Meaning) -> impl Iterator<Item = usize> {
        (0..self.header.len()).filter(move |&column| self.meaning(column) == Some(wanted))
    }

    fn named_coordinates(&self, options: &ReadOptions) -> Result<Option<Vec<usize>>, Fault> {
        let (plane, globe) = ([Role::X, Role::Y], [Role::Longitude, Role::Latitude]);
        // A file with both has already been projected by someone who knew the right plane.
        let systems = match (options.polar, options.lonlat) {
            (true, _) => vec![[Role::Angle, Role::Radius]],
            (false, true) => vec![globe, plane],
            (false, false) => vec![plane, globe],
        };
        let ends = [
            &[Some(1), Some(2)][..],
            &[Some(0), Some(1)],
            &[Some(0), Some(2)],
            &[None, Some(2)],
            &[None],
        ];
        for (roles, ends) in systems.iter().flat_map(|roles| ends.map(|ends| (roles, ends))) {
            let wanted = ends.iter().flat_map(|&end| roles.map(|role| (role, end)));
            let found: Vec<Vec<usize>> =
                wanted.map(|meaning| self.with(meaning).collect()).collect();
            if found.iter().all(|columns| !columns.is_empty()) {
                let Some(twice) = found.iter().find(|columns| columns.len() > 1) else {
                    return Ok(Some(found.concat()));
                };
                let [a, b] = [0, 1].map(|i| &self.header[twice[i]]);
                return Err(Fault::new(format_args!(
                    "{a:?} and {b:?} name the same coordinate; choose with `columns`"
                )));
            }
        }
        if !options.polar
            && self.with((Role::Angle, None)).next().is_some()
            && self.with((Role::Radius, None)).next().is_some()
        {
            return Err(Fault::new(
                "the columns are an angle and a radius; pass `polar` to roundness, or choose with `columns`",
            ));
        }
        Ok(None)
    }

    /// The only two columns of numbers, or the two of three that vary, below a count.
    fn numeric_coordinates(
        &mut self,
        rows: &[&Vec<String>],
        counted: bool,
    ) -> Result<Vec<usize>, Fault> {
        let cells =
            |column: usize| rows.iter().map(move |row| row.get(column).map_or("", String::as_str));
        let is_label =
            |column: usize| matches!(self.meaning(column), Some((Role::Name | Role::Id, _)));
        let is_numeric = |&column: &usize| {
            !is_label(column) && (self.width == 2 || cells(column).any(is_number))
        };
        let mut numeric: Vec<usize> = (0..self.width).filter(is_numeric).collect();
        if counted && numeric.len() == 3 {
            let level = |&column: &usize| {
                let mut values = cells(column).map(|cell| cell.parse::<f64>().ok());
                let first = values.next()??;
                values.all(|value| value == Some(first)).then_some((column, first))
            };
            self.level = numeric.iter().rev().find_map(level);
            numeric.retain(|&column| self.level.is_none_or(|(level, _)| level != column));
        }
        // One column that is named as a coordinate still says which is which.
        let role = |place: usize| {
            numeric.get(place).and_then(|&column| self.meaning(column)).map(|meaning| meaning.0)
        };
        let swapped = matches!(role(0), Some(Role::Y | Role::Latitude))
            || matches!(role(1), Some(Role::X | Role::Longitude));
        if numeric.len() == 2 && !swapped {
            return Ok(numeric);
        }
        Err(Fault::new(format_args!(
            "{} columns hold numbers, and no header says which are x and y; say so, as in `columns` 1,2",
            numeric.len()
        )))
    }

    pub(super) fn describe(&self, column: usize) -> String {
        match self.header.get(column) {
            Some(name) => format!("column {name:?}"),
            None => format!("column {}", column + 1),
        }
    }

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
