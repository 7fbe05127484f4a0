//! Just enough of Thrift's compact form to find a few numbers before the library acts on them.

const INTEGER: u8 = 5;
const LIST: u8 = 9;
const STRUCTURE: u8 = 12;

/// Parquet's own structures nest five deep.
const MAX_DEPTH: usize = 32;

/// What the header of a page says that it unpacks to.
pub(super) fn unpacked_size(mut header: &[u8]) -> Option<u64> {
    let mut size = None;
    // Its statistics may go on past the bytes that are at hand.
    _ = read_structure(&mut header, 0, &mut |id, number| {
        size = size.max((id == 2).then_some(number))
    });
    size
}

/// Whether the schema of a footer, which lists its tree from the top down, is deeper than `most`.
pub(super) fn is_deeper(mut footer: &[u8], most: usize) -> Option<bool> {
    let (rest, mut id) = (&mut footer, 0);
    loop {
        match next_field(rest, &mut id)? {
            LIST if id == 2 => break,
            kind => skip(rest, kind, 0)?,
        }
    }
    // How many children are still to come at each level.
    let mut open: Vec<u64> = Vec::new();
    for _ in 0..list_header(rest)?.1 {
        let mut children = 0;
        read_structure(rest, 0, &mut |id, number| {
            children = if id == 5 { number } else { children }
        })?;
        open.last_mut().into_iter().for_each(|left| *left -= 1);
        open.push(children);
        while open.pop_if(|left| *left == 0).is_some() {}
        if open.len() > most {
            return Some(true);
        }
    }
    Some(false)
}

/// Seven bits to a byte, the lowest first.
pub(super) fn varint(rest: &mut &[u8]) -> Option<u64> {
    let length = 1 + rest.iter().take(10).position(|byte| byte & 0x80 == 0)?;
    Some(rest.split_off(..length)?.iter().rfold(0, |high, byte| high << 7 | u64::from(byte & 0x7f)))
}

/// Shows the id and the magnitude of each field that is a whole number.
fn read_structure(rest: &mut &[u8], depth: usize, see: &mut dyn FnMut(u64, u64)) -> Option<()> {
    let mut id = 0;
    loop {
        match next_field(rest, &mut id)? {
            0 => return Some(()),
            INTEGER => see(id, varint(rest)? / 2),
            kind => skip(rest, kind, depth + 1)?,
        }
    }
}

/// Its type, which is zero at the end of a structure.
fn next_field(rest: &mut &[u8], id: &mut u64) -> Option<u8> {
    let byte = *rest.split_off_first()?;
    match (byte >> 4, byte & 15) {
        (_, 0) => {}
        (0, _) => *id = varint(rest)? / 2,
        (step, _) => *id += u64::from(step),
    }
    Some(byte & 15)
}

/// The type of the items, and their number.
fn list_header(rest: &mut &[u8]) -> Option<(u8, u64)> {
    let byte = *rest.split_off_first()?;
    Some((byte & 15, if byte >> 4 == 15 { varint(rest)? } else { u64::from(byte >> 4) }))
}

fn skip(rest: &mut &[u8], kind: u8, depth: usize) -> Option<()> {
    let length = match kind {
        _ if depth > MAX_DEPTH => return None,
        1 | 2 => 0,
        3 => 1,
        4..=6 => return varint(rest).map(drop),
        7 => 8,
        8 => varint(rest)?.try_into().ok()?,
        LIST | 10 => {
            // A boolean is in the header of its field, but takes a byte in a list.
            let (kind, count) = list_header(rest)?;
            return (0..count).try_for_each(|_| skip(rest, kind.max(3), depth + 1));
        }
        STRUCTURE => return read_structure(rest, depth, &mut |_, _| {}),
        _ => return None,
    };
    rest.split_off(..length).map(drop)
}
