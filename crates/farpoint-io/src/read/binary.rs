//! Raw doubles and NumPy arrays.

use std::io::{BufReader, Read};

use npyz::{Deserialize, NpyFile, Order};

use super::builder::Builder;
use super::fault::Fault;
use super::pairs::RowPicker;
use super::source::Reader;

/// Little-endian x, y pairs with nothing between them.
pub(super) fn read_raw(
    mut reader: Reader<'_>,
    length: Option<u64>,
    builder: &mut Builder<'_>,
) -> Result<(), Fault> {
    const BLOCK: u64 = 1 << 18;
    builder.expect_rows(length.unwrap_or(0) / 16)?;
    let picker = RowPicker::new(builder)?;
    let (mut bytes, mut number) = (Vec::with_capacity(BLOCK as usize), 0_u64);
    while reader.by_ref().take(BLOCK).read_to_end(&mut bytes)? > 0 {
        let (points, rest) = bytes.as_chunks::<16>();
        for point in points {
            let row = bytemuck::cast::<_, [[u8; 8]; 2]>(*point).map(f64::from_le_bytes);
            let pushed =
                if picker.is_plain() { builder.push(&[row]) } else { picker.push(&row, builder) };
            pushed.map_err(|problem| Fault::new(format_args!("point {number}: {problem}")))?;
            number += 1;
        }
        if !rest.is_empty() {
            return Err(cut_short(number));
        }
        bytes.clear();
    }
    Ok(())
}

pub(super) fn cut_short(number: u64) -> Fault {
    let cure = "each point is 16 bytes, x and then y as little-endian doubles";
    Fault::new(format_args!("point {number} is cut short; {cure}"))
}

/// Refuses any header but that of a plain array, given the first bytes of the file. The parser would
/// believe its length, recurse into its brackets, and multiply out its shape unchecked.
pub(super) fn check_npy_header(head: &[u8]) -> Result<(), Fault> {
    let header = match head.get(6..) {
        Some(&[1, _, a, b, ref rest @ ..]) => rest.get(..u16::from_le_bytes([a, b]).into()),
        Some(&[_, _, a, b, c, d, ref rest @ ..]) => {
            rest.get(..u32::from_le_bytes([a, b, c, d]) as usize)
        }
        _ => None,
    };
    let count_values = |header: &str| {
        let shape = header.split_once(['(', '['])?.1.split_once(')')?.0;
        let mut lengths = shape.split(',').map(str::trim).filter(|length| !length.is_empty());
        lengths
            .try_fold(1_u64, |count, length| count.checked_mul(length.parse::<u64>().ok()?.max(1)))
    };
    let is_plain = |header: &&str| header.matches(['{', '[', '(']).count() == 2;
    let header = header.and_then(|header| str::from_utf8(header).ok()).filter(is_plain);
    header.and_then(count_values).map(drop).ok_or_else(|| {
        Fault::new("the header is not that of a plain array; save n rows of 2 with astype(float)")
    })
}

/// A two-dimensional array with a row for each site.
pub(super) fn read_npy(reader: Reader<'_>, builder: &mut Builder<'_>) -> Result<(), Fault> {
    let file = NpyFile::new(BufReader::with_capacity(1 << 18, reader))?;
    let description = file.dtype().descr();
    match description.trim_matches('\'').get(1..) {
        Some("f8") => read_array(file, builder, |value: f64| Some(value)),
        Some("f4") => read_array(file, builder, |value: f32| Some(value.into())),
        Some("i8") => read_array(file, builder, |value: i64| {
            Some(value as f64).filter(|&v| v as i128 == value.into())
        }),
        Some("i4") => read_array(file, builder, |value: i32| Some(value.into())),
        Some("u4") => read_array(file, builder, |value: u32| Some(value.into())),
        Some("i2") => read_array(file, builder, |value: i16| Some(value.into())),
        Some("u2") => read_array(file, builder, |value: u16| Some(value.into())),
        _ => Err(Fault::new(format_args!(
            "the array has the type {description}; save it with astype(float)"
        ))),
    }
}

fn read_array<T: Deserialize>(
    file: NpyFile<impl Read>,
    builder: &mut Builder<'_>,
    exactly: impl Fn(T) -> Option<f64>,
) -> Result<(), Fault> {
    let &[height, width @ 2..=1000] = file.shape() else {
        return Err(Fault::new(format_args!(
            "the array has the shape {:?}; save it as n rows of 2",
            file.shape()
        )));
    };
    builder.expect_rows(height)?;
    let (picker, order) = (RowPicker::new(builder)?, file.order());
    let mut values = file.data::<T>().map_err(Fault::new)?.map(|value| {
        exactly(value?).ok_or_else(|| {
            Fault::new("an integer is too long for a double; subtract an offset first")
        })
    });
    // An array that is stored by columns has to be held whole before its first row is known.
    let columns: Vec<f64> = if order == Order::Fortran {
        values.by_ref().collect::<Result<_, _>>()?
    } else {
        Vec::new()
    };
    let mut row = Vec::new();
    for number in 0..height {
        row.clear();
        row.extend(columns.iter().skip(number as usize).step_by(height as usize));
        for value in values.by_ref().take(width as usize) {
            row.push(value?);
        }
        picker
            .push(&row, builder)
            .map_err(|problem| Fault::new(format_args!("row {number}: {problem}")))?;
    }
    Ok(())
}
