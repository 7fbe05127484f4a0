//! An Excel workbook. A sheet becomes lines of text as it is read, so that it is a table like any other.

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek, SeekFrom, Write};

use calamine::{Cell, DataRef, ExcelDateTime, Reader, SheetType, SheetVisible, Xlsx, XlsxError};

use super::builder::Builder;
use super::fault::Fault;
use super::guard::guarded;
use super::limit::Limit;
use super::table;
use crate::format::Format;

const NAME: &str = "workbook";

/// No part is read more than twice, unless many sheets name the same one.
const MAX_PASSES: u64 = 8;

pub(super) fn read(
    file: BufReader<File>,
    limit: &Limit,
    builder: &mut Builder<'_>,
) -> Result<(), Fault> {
    builder.set_format(Format::Xlsx);
    let file = Rationed { left: MAX_PASSES * file.get_ref().metadata()?.len(), file };
    guarded(NAME, || {
        let mut book = Xlsx::new(file).map_err(damaged)?;
        // Hidden and empty sheets count only if they are asked for.
        let mut names = Vec::new();
        for sheet in
            book.sheets_metadata().to_vec().into_iter().filter(|it| it.typ == SheetType::WorkSheet)
        {
            let mut cells = book.worksheet_cells_reader(&sheet.name).map_err(damaged)?;
            let is_filled =
                filled(|| cells.next_cell()).next().transpose().map_err(damaged)?.is_some();
            if builder.wanted_layer.is_some()
                || (is_filled && sheet.visible == SheetVisible::Visible)
            {
                names.push(sheet.name);
            }
        }
        let name = &names[builder.choose_layer(&names)?];
        let mut cells = book.worksheet_cells_reader(name).map_err(damaged)?;
        let text =
            Text { cells: filled(|| cells.next_cell()), place: (0, 0), block: Cursor::default() };
        table::read_sheet(limit.bound(text), builder)
    })
}

fn damaged(error: XlsxError) -> Fault {
    Fault::damaged(NAME, error)
}

/// A file of which only so many bytes are given out.
struct Rationed {
    file: BufReader<File>,
    left: u64,
}

impl Read for Rationed {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.file.read(buffer)?;
        self.left = (self.left.checked_sub(count as u64))
            .ok_or_else(|| io::Error::other("several sheets share their cells"))?;
        Ok(count)
    }
}

impl Seek for Rationed {
    fn seek(&mut self, place: SeekFrom) -> io::Result<u64> {
        self.file.seek(place)
    }
}

type Outcome<'a> = Result<Cell<DataRef<'a>>, XlsxError>;

/// The cells that are not blank. The library fails if it is asked for one after the last.
fn filled<'a>(
    mut next: impl FnMut() -> Result<Option<Cell<DataRef<'a>>>, XlsxError>,
) -> impl Iterator<Item = Outcome<'a>> {
    let is_blank =
        |cell: &Outcome<'_>| cell.as_ref().is_ok_and(|cell| *cell.get_value() == DataRef::Empty);
    std::iter::from_fn(move || next().transpose()).fuse().filter(move |cell| !is_blank(cell))
}

/// A line for each row, with tabs between the cells, and quotes round just those that are text.
struct Text<I> {
    cells: I,
    /// The row and the column that the text has got to.
    place: (u32, u32),
    block: Cursor<Vec<u8>>,
}

impl<'a, I: Iterator<Item = Outcome<'a>>> Read for Text<I> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.block.position() == self.block.get_ref().len() as u64 {
            let fault = |error| io::Error::other(damaged(error).problem);
            let Some(cell) = self.cells.next().transpose().map_err(fault)? else { return Ok(0) };
            let place @ (row, column) = cell.get_position();
            if (place <= self.place && !self.block.get_ref().is_empty())
                || row > 1 << 20
                || column > 1 << 14
            {
                return Err(io::Error::other(
                    Fault::damaged(NAME, "its cells are out of order").problem,
                ));
            }
            let (rows, columns) =
                (row - self.place.0, column - if row == self.place.0 { self.place.1 } else { 0 });
            let mut text = [b"\n".repeat(rows as usize), b"\t".repeat(columns as usize)].concat();
            spell(cell.get_value(), &mut text)?;
            (self.place, self.block) = (place, Cursor::new(text));
        }
        self.block.read(buffer)
    }
}

fn spell(value: &DataRef<'_>, out: &mut Vec<u8>) -> io::Result<()> {
    let mut quoted = |text: &str| write!(out, "\"{}\"", text.replace('"', "\"\""));
    match value {
        DataRef::String(text) | DataRef::DurationIso(text) => quoted(text),
        DataRef::SharedString(text) => quoted(text),
        DataRef::DateTimeIso(text) if crate::column::calendar_type(text).is_none() => quoted(text),
        DataRef::DateTimeIso(text) => write!(out, "{text}"),
        DataRef::Int(number) => write!(out, "{number}"),
        DataRef::Float(number) => write!(out, "{number}"),
        DataRef::Bool(value) => write!(out, "{value}"),
        DataRef::DateTime(moment) => write!(out, "{}", calendar(moment)),
        DataRef::Error(error) => write!(out, "{error}"),
        DataRef::Empty => write!(out, " "),
    }
}

/// A span of time is spelled as it is shown, since that is how sheets hold degrees, minutes and seconds.
fn calendar(moment: &ExcelDateTime) -> String {
    let days = moment.as_f64();
    if moment.is_duration() || days < 1.0 {
        let (sign, micros) =
            (if days < 0.0 { "-" } else { "" }, (days.abs() * 86_400e6).round() as u64);
        let seconds = (micros % 60_000_000) as f64 / 1e6;
        let lead = if seconds < 10.0 { "0" } else { "" };
        return format!(
            "{sign}{:02}:{:02}:{lead}{seconds}",
            micros / 3_600_000_000,
            micros / 60_000_000 % 60
        );
    }
    match moment.to_ymd_hms_milli() {
        (year, month, day, 0, 0, 0, 0) => format!("{year:04}-{month:02}-{day:02}"),
        (year, month, day, hour, minute, second, milli) => {
            let fraction = if milli == 0 { String::new() } else { format!(".{milli:03}") };
            format!("{year:04}-{month:02}-{day:02}T{hour:02}:{minute:02}:{second:02}{fraction}")
        }
    }
}
