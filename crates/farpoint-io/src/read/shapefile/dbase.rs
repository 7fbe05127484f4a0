//! The table of a Shapefile. The `dbase` crate would pass over deleted rows, which shifts every later
//! row against its shape, round long integers, and ignore a code page that it does not know.

use std::borrow::Cow;
use std::fs::File;
use std::io::{BufReader, Read};
use std::ops::Range;

use encoding_rs::Encoding;
use oem_cp::code_table::DECODING_TABLE_CP_MAP;
use oem_cp::code_table_type::TableType;

use super::damaged;
use crate::error::excerpt;
use crate::read::builder::Builder;
use crate::read::fault::Fault;
use crate::read::options::ReadOptions;
use crate::read::properties::{Properties, is_wanted};
use crate::read::text::{GUESSED, decode};
use crate::value::{FieldType, Value};

pub(super) struct Table {
    reader: BufReader<File>,
    rows: usize,
    row: Vec<u8>,
    fields: Vec<Field>,
    text: Text,
}

struct Field {
    slot: usize,
    place: Range<usize>,
    code: u8,
    field_type: FieldType,
}

#[derive(Clone, Copy)]
enum CodePage {
    Web(&'static Encoding),
    /// Those of DOS are no part of the web's standard.
    Dos(&'static TableType),
}

impl CodePage {
    fn numbered(number: u16) -> Option<Self> {
        let web =
            codepage::to_encoding_no_replacement(number).filter(|it| it.is_ascii_compatible());
        web.map(Self::Web).or_else(|| DECODING_TABLE_CP_MAP.get(&number).map(Self::Dos))
    }
}

struct Text {
    encoding: Option<CodePage>,
    warning: Option<&'static str>,
}

impl Table {
    /// Reads the header, and declares the fields that are wanted. The `label` is that of the `.cpg` file.
    pub(super) fn open(
        file: File,
        label: Option<&str>,
        properties: &mut Properties,
        options: &ReadOptions,
    ) -> Result<Self, Fault> {
        let (mut reader, mut header) = (BufReader::new(file), [0; 32]);
        reader.read_exact(&mut header).map_err(cut_short)?;
        let rows = u32::from_le_bytes([header[4], header[5], header[6], header[7]]) as usize;
        let [length, width] =
            [8, 10].map(|at| usize::from(u16::from_le_bytes([header[at], header[at + 1]])));
        let mut descriptions = vec![0; length.saturating_sub(32)];
        reader.read_exact(&mut descriptions).map_err(cut_short)?;
        let encoding = match (options.encoding, label) {
            (Some(chosen), _) => Some(CodePage::Web(chosen.0)),
            (None, Some(label)) => labelled(label)?,
            (None, None) => of_language_driver(header[29]),
        };

        let (mut text, mut fields, mut end) = (Text { encoding, warning: None }, Vec::new(), 1);
        let descriptions = descriptions.as_chunks::<32>().0.iter().take_while(|it| it[0] != b'\r');
        // Clipper counts long text on into the byte of the decimals, and only then do the fields fill a row.
        let long = |it: &[u8; 32]| {
            usize::from(u16::from_le_bytes([it[16], if it[11] == b'C' { it[17] } else { 0 }]))
        };
        let is_long = 1 + descriptions.clone().map(long).sum::<usize>() == width;
        for description in descriptions {
            let name = description[..11].split(|&byte| byte == 0).next().unwrap_or_default();
            let (code, size, decimals) =
                (description[11], usize::from(description[16]), description[17]);
            let place = end..end + if is_long { long(description) } else { size };
            end = place.end;
            let field_type = match code {
                b'N' if decimals == 0 => FieldType::Integer,
                b'I' if size == 4 => FieldType::Integer,
                b'N' | b'F' => FieldType::Real,
                b'L' => FieldType::Boolean,
                b'D' => FieldType::Date,
                b'C' | b'M' => FieldType::Text,
                _ => FieldType::Binary,
            };
            let name = text.decode(name.trim_ascii());
            if is_wanted(&name, options) {
                fields.push(Field {
                    slot: properties.declare(&name, Some(field_type)),
                    place,
                    code,
                    field_type,
                });
            }
        }
        match end <= width {
            true => Ok(Self { reader, rows, row: vec![0; width], fields, text }),
            false => Err(damaged("the fields of its .dbf file are wider than its rows")),
        }
    }

    /// Gives the next row to a feature, unless it is marked as deleted.
    pub(super) fn read_row(
        &mut self,
        number: usize,
        properties: &mut Properties,
    ) -> Result<bool, Fault> {
        if number >= self.rows {
            return Err(damaged(format_args!(
                "its .dbf file has {} rows, but there are more shapes",
                self.rows
            )));
        }
        self.reader.read_exact(&mut self.row).map_err(cut_short)?;
        let is_kept = self.row[0] != b'*';
        for field in self.fields.iter().filter(|_| is_kept) {
            properties.set(
                field.slot,
                number,
                field.value(&self.row[field.place.clone()], &mut self.text),
            );
        }
        Ok(is_kept)
    }

    pub(super) fn finish(self, builder: &mut Builder<'_>) -> Result<(), Fault> {
        self.text.warning.into_iter().for_each(|warning| builder.warn(warning));
        if self.fields.iter().any(|field| field.code == b'M') {
            builder
                .warn("the text of memo fields is not read, only where it lies in their own file");
        }
        match (self.rows, builder.layer.len()) {
            (rows, shapes) if rows == shapes => Ok(()),
            (rows, shapes) => Err(damaged(format_args!(
                "its .dbf file has {rows} rows, but there are {shapes} shapes"
            ))),
        }
    }
}

fn cut_short(error: std::io::Error) -> Fault {
    match error.kind() {
        std::io::ErrorKind::UnexpectedEof => damaged("its .dbf file ends too soon"),
        _ => error.into(),
    }
}

impl Field {
    /// What is not of its field's type stays text.
    fn value<'a>(&self, bytes: &'a [u8], text: &mut Text) -> Value<'a> {
        match (self.code, self.field_type, bytes.try_into()) {
            (b'I', _, Ok(word)) => return i64::from(i32::from_le_bytes(word)).into(),
            (_, FieldType::Binary, _) => return Value::Binary(bytes.into()),
            _ => {}
        }
        let bytes = bytes.split(|&byte| byte == 0).next().unwrap_or_default().trim_ascii_end();
        let spelled = text.decode(if self.field_type == FieldType::Text {
            bytes
        } else {
            bytes.trim_ascii()
        });
        let number = || spelled.replace(',', ".").parse().ok().map(Value::Real);
        let typed = match (self.field_type, spelled.as_bytes()) {
            (_, []) | (FieldType::Integer | FieldType::Real, [b'*', ..]) => Some(Value::Null),
            (FieldType::Boolean, [b'T' | b't' | b'Y' | b'y']) => Some(true.into()),
            (FieldType::Boolean, [b'F' | b'f' | b'N' | b'n']) => Some(false.into()),
            (FieldType::Boolean, _) | (FieldType::Date, b"00000000" | b"0") => Some(Value::Null),
            (FieldType::Integer, digits) if digits[1..].iter().all(u8::is_ascii_digit) => {
                spelled.parse().ok().map(Value::Integer)
            }
            (FieldType::Integer | FieldType::Real, _) => number(),
            (FieldType::Date, digits)
                if digits.len() == 8 && digits.iter().all(u8::is_ascii_digit) =>
            {
                Some(format!("{}-{}-{}", &spelled[..4], &spelled[4..6], &spelled[6..]).into())
            }
            _ => None,
        };
        typed.unwrap_or(Value::Text(spelled))
    }
}

impl Text {
    fn decode<'a>(&mut self, bytes: &'a [u8]) -> Cow<'a, str> {
        let Some(encoding) = self.encoding else {
            let text = decode(bytes);
            self.warning = self.warning.or(matches!(text, Cow::Owned(_)).then_some(GUESSED));
            return text;
        };
        let (text, has_errors) = match encoding {
            CodePage::Web(encoding) => encoding.decode_without_bom_handling(bytes),
            CodePage::Dos(table) => (table.decode_string_lossy(bytes).into(), false),
        };
        self.warning = self.warning.or(has_errors.then_some("some text is not in the encoding that the Shapefile states; if it looks wrong, pass `encoding`"));
        text
    }
}

/// Reads labels such as `UTF-8`, `WINDOWS-1251`, `CP1251`, `ANSI 1251`, `1251` and `88591`.
fn labelled(label: &str) -> Result<Option<CodePage>, Fault> {
    let by_name = |label: &str| Encoding::for_label_no_replacement(label.as_bytes());
    let digits = label.trim_start_matches(|letter: char| !letter.is_ascii_digit());
    let iso = || {
        by_name(&format!(
            "iso-8859-{}",
            digits.strip_prefix("8859")?.trim_start_matches(['-', '_'])
        ))
    };
    let web = by_name(label)
        .or_else(|| by_name(&label.replace(['_', ' '], "-")))
        .or_else(iso)
        .filter(|encoding| encoding.is_ascii_compatible());
    match web.map(CodePage::Web).or_else(|| CodePage::numbered(digits.parse().ok()?)) {
        // These stand for whatever the writer's machine used.
        None if ["system", "ansi", "oem"].contains(&&*label.to_lowercase()) => Ok(None),
        None => Err(Fault::new(format_args!(
            "its .cpg file names the encoding {:?}, which is not known; pass `encoding`",
            excerpt(label)
        ))),
        known => Ok(known),
    }
}

/// The code page of a byte in the header. Those of Western Windows are left to be found, since programs write them
/// over UTF-8 too.
fn of_language_driver(code: u8) -> Option<CodePage> {
    CodePage::numbered(match code {
        0x01 | 0x09 | 0x0b | 0x0d | 0x0f | 0x11 | 0x15 | 0x18 | 0x19 | 0x1b => 437,
        0x02 | 0x0a | 0x0e | 0x10 | 0x12 | 0x14 | 0x16 | 0x1a | 0x1d | 0x25 | 0x37 => 850,
        0x1f | 0x22 | 0x23 | 0x40 | 0x64 | 0x87 => 852,
        0x6a | 0x86 => 737,
        0x6b | 0x88 => 857,
        0x24 => 860,
        0x67 => 861,
        0x1c | 0x6c => 863,
        0x08 | 0x17 | 0x66 => 865,
        0x04 => 10000,
        0x96 => 10007,
        0x13 | 0x7b => 932,
        0x4d | 0x7a => 936,
        0x4e | 0x79 => 949,
        0x4f | 0x78 => 950,
        0x26 | 0x65 => 866,
        0x50 | 0x7c => 874,
        0x7d => 1255,
        0x7e => 1256,
        0xc8 => 1250,
        0xc9 => 1251,
        0xca => 1254,
        0xcb => 1253,
        0xcc => 1257,
        _ => return None,
    })
}
