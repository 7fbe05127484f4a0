//! Raw doubles.

use std::io::Read;

use super::builder::Builder;
use super::fault::Fault;
use super::pairs::RowPicker;
use super::reader::Reader;

/// Little-endian x, y pairs with nothing between them.
pub(super) fn read_raw(
    mut reader: Reader<'_>,
    length: Option<u64>,
    builder: &mut Builder<'_>,
) -> Result<(), Fault> {
    const BLOCK: u64 = 1 << 18;
    builder.expect_rows(length.unwrap_or(0) / 16)?;
    let picker = RowPicker::new(builder)?;
    let (mut bytes, mut rows, mut number) = (Vec::with_capacity(BLOCK as usize), Vec::new(), 0_u64);
    while reader.by_ref().take(BLOCK).read_to_end(&mut bytes)? > 0 {
        let (points, rest) = bytes.as_chunks::<16>();
        rows.clear();
        rows.extend(
            points
                .iter()
                .map(|&point| bytemuck::cast::<_, [[u8; 8]; 2]>(point).map(f64::from_le_bytes)),
        );
        if !(picker.is_plain() && builder.push_all(&rows)) {
            for (number, &row) in (number..).zip(&rows) {
                let pushed = if picker.is_plain() {
                    builder.push(&[row])
                } else {
                    picker.push(&row, builder)
                };
                pushed.map_err(|problem| Fault::new(format_args!("point {number}: {problem}")))?;
            }
        }
        number += rows.len() as u64;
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
