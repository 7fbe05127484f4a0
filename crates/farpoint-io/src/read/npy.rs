//! NumPy arrays of any numeric type.

use std::io::{self, BufReader, Read};

use npyz::{DType, Endianness, NpyHeader, Order, TypeChar};

use super::builder::Builder;
use super::fault::Fault;
use super::pairs::RowPicker;
use super::reader::Reader;

/// An array with a row for each site, given its first bytes too. A complex number is x and y.
pub(super) fn read(
    head: &[u8],
    reader: Reader<'_>,
    builder: &mut Builder<'_>,
) -> Result<(), Fault> {
    check_header(head)?;
    let mut reader = BufReader::with_capacity(1 << 18, reader);
    let header = NpyHeader::from_reader(&mut reader).map_err(|_| not_plain())?;
    let number = Number::of(&header.dtype()).ok_or_else(|| {
        let name = header.dtype().descr();
        Fault::new(format_args!("the array has the type {name}; save it with astype(float)"))
    })?;
    let (height, width) = match *header.shape() {
        [height] | [height, 1] if number.parts == 2 => (height, 2),
        [height, width @ 2..=1000] if number.parts == 1 => (height, width as usize),
        ref shape => {
            let problem = format!("the array has the shape {shape:?}; save it as n rows of 2");
            return Err(Fault::new(problem));
        }
    };
    builder.expect_rows(height)?;
    let picker = RowPicker::new(builder)?;
    // An array that is stored by columns has to be held whole before its first row is known.
    let is_by_columns = header.order() == Order::Fortran && number.parts == 1;
    let (mut bytes, row_bytes) = (Vec::new(), (width * number.size) as u64);
    let block = if is_by_columns { height } else { 1 + (1 << 18) / row_bytes };
    let (mut row, mut done) = (vec![0.0; width], 0);
    while done < height {
        let rows = block.min(height - done);
        bytes.clear();
        let wanted = rows.saturating_mul(row_bytes);
        if (reader.by_ref().take(wanted).read_to_end(&mut bytes)? as u64) < wanted {
            return Err(Fault::new(format_args!(
                "the array of {height} rows is cut short; save it again"
            )));
        }
        let (row_step, column_step) = if is_by_columns { (1, rows as usize) } else { (width, 1) };
        for index in 0..rows as usize {
            let in_row =
                |problem: &str| Fault::new(format_args!("row {}: {problem}", done + index as u64));
            for (column, value) in row.iter_mut().enumerate() {
                let start = (index * row_step + column * column_step) * number.size;
                *value = number.decode(&bytes[start..start + number.size]).map_err(in_row)?;
            }
            picker.push(&row, builder).map_err(|problem| in_row(&problem))?;
        }
        done += rows;
    }
    // An archive tells of a wrong checksum only at its end.
    if io::copy(&mut reader, &mut io::sink())? > 0 {
        builder.warn(format!("more follows the array of {height} rows, and is not read"));
    }
    Ok(())
}

/// Refuses any header but that of a plain array, given the first bytes of the file. The parser would
/// believe its length, recurse into its brackets, and multiply out its shape unchecked.
fn check_header(head: &[u8]) -> Result<(), Fault> {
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
    header.and_then(count_values).map(drop).ok_or_else(not_plain)
}

fn not_plain() -> Fault {
    Fault::new("the header is not that of a plain array; save n rows of 2 with astype(float)")
}

struct Number {
    kind: TypeChar,
    /// The bytes of one part.
    size: usize,
    /// Two if it is complex.
    parts: usize,
    is_big_endian: bool,
}

impl Number {
    fn of(dtype: &DType) -> Option<Self> {
        let DType::Plain(plain) = dtype else { return None };
        let (kind, parts) = match plain.type_char() {
            TypeChar::Complex => (TypeChar::Float, 2),
            kind @ (TypeChar::Bool | TypeChar::Int | TypeChar::Uint | TypeChar::Float) => (kind, 1),
            _ => return None,
        };
        let (size, is_big_endian) =
            (plain.size_field() as usize / parts, plain.endianness() == Endianness::Big);
        (1..=16).contains(&size).then_some(Self { kind, size, parts, is_big_endian })
    }

    #[inline]
    fn decode(&self, bytes: &[u8]) -> Result<f64, &'static str> {
        if let (TypeChar::Float, false, Ok(double)) =
            (self.kind, self.is_big_endian, bytes.try_into())
        {
            return Ok(f64::from_le_bytes(double));
        }
        let append = |bits: u128, &byte: &u8| bits << 8 | u128::from(byte);
        let bits = match self.is_big_endian {
            true => bytes.iter().fold(0, append),
            false => bytes.iter().rfold(0, append),
        };
        let unused = 128 - 8 * self.size as u32;
        let whole = match (self.kind, self.size) {
            (TypeChar::Float, 2) => return Ok(half(bits as u16)),
            (TypeChar::Float, 4) => return Ok(f32::from_bits(bits as u32).into()),
            (TypeChar::Float, 8) => return Ok(f64::from_bits(bits as u64)),
            (TypeChar::Float, _) => {
                return extended(bits)
                    .ok_or("this long double is not read; save it with astype(float)");
            }
            (TypeChar::Int, _) => (bits << unused).cast_signed() >> unused,
            _ => bits.cast_signed(),
        };
        let exact = Some(whole as f64).filter(|&double| double as i128 == whole);
        exact.ok_or("an integer is too long for a double; subtract an offset first")
    }
}

/// IEEE 754's binary16.
fn half(bits: u16) -> f64 {
    let (exponent, fraction) = (i32::from(bits >> 10 & 31), f64::from(bits & 1023));
    let size = match exponent {
        0 => fraction * 2_f64.powi(-24),
        31 if fraction == 0.0 => f64::INFINITY,
        31 => f64::NAN,
        _ => (1024.0 + fraction) * 2_f64.powi(exponent - 25),
    };
    if bits >> 15 == 1 { -size } else { size }
}

/// The double nearest to the 80-bit number of x86. Other processors write another layout under the
/// same name, which fails these checks.
fn extended(bits: u128) -> Option<f64> {
    let (mantissa, exponent) = (bits as u64, (bits >> 64) as i32 & 0x7fff);
    let size = match (mantissa >> 63, exponent - 16383) {
        (0, -16383) if mantissa == 0 => 0.0,
        (1, power @ -1022..=1023) => mantissa as f64 / 2_f64.powi(63) * 2_f64.powi(power),
        _ => return None,
    };
    // In that layout a small whole number is all zeros here, but has an exponent at the top.
    let is_other_layout = size == 0.0 && (16383..16383 + 33).contains(&(bits >> 112 & 0x7fff));
    (!is_other_layout).then_some(if bits >> 79 & 1 == 1 { -size } else { size })
}
