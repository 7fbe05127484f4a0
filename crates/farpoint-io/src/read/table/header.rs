//! What comes before the data: titles, comments, a count, a header and its units.

use super::dialect::{Dialect, is_comment};
use super::lines::Line;
use super::number::is_number;
use crate::read::fault::Fault;

const UNITS: [&str; 16] = [
    "m", "mm", "cm", "km", "um", "µm", "μm", "nm", "in", "inch", "ft", "mil", "deg", "degrees",
    "dd", "°",
];

/// What a column's name says that it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    X,
    Y,
    Longitude,
    Latitude,
    Angle,
    Radius,
    Name,
    Id,
}

/// A role, and which end of a segment it is about, if any.
pub(super) type Meaning = (Role, Option<u8>);

pub(super) struct Preamble {
    /// The number of sample lines before the data.
    pub(super) length: usize,
    /// The names of the columns, or none.
    pub(super) header: Vec<String>,
    /// A line that holds only the number of rows, and that number.
    pub(super) count: Option<(u64, u64)>,
}

impl Preamble {
    /// `None` if the file is blank.
    pub(super) fn of(sample: &[Line], dialect: Dialect) -> Result<Option<Self>, Fault> {
        let split = |(index, line): (usize, &Line)| Some((index, names(&line.text, dialect)?));
        let rows: Vec<(usize, Vec<String>)> = sample.iter().enumerate().filter_map(split).collect();
        let comment = |index: usize| is_comment(&sample[index].text);
        let numbers = |fields: &[String]| fields.iter().filter(|field| is_number(field)).count();

        // A title may hold numbers too, but it does not come after a header that names coordinates.
        let named = rows.iter().rposition(|(index, fields)| {
            let later = rows.iter().find(|(later, _)| later > index && !comment(*later));
            let fits = || later.is_none_or(|(_, next)| next.len() == fields.len());
            names_coordinates(fields) && (!comment(*index) || fits())
        });
        let first_data =
            rows.iter().position(|(index, fields)| !comment(*index) && numbers(fields) >= 2);
        let is_table = |row: usize| {
            rows[..row]
                .iter()
                .filter(|(i, fields)| !comment(*i) && numbers(fields) == fields.len())
                .count()
                > 1
        };
        let named =
            named.and_then(|last| rows.iter().position(|(_, fields)| *fields == rows[last].1));
        if let Some(row) = named.filter(|&row| {
            !is_table(row) && (!comment(rows[row].0) || first_data.is_none_or(|data| row < data))
        }) {
            let (index, header) = rows[row].clone();
            let units =
                rows.get(row + 1).filter(|(_, fields)| fields.iter().all(|field| is_unit(field)));
            return Ok(Some(Self {
                length: units.map_or(index, |units| units.0) + 1,
                header,
                count: None,
            }));
        }

        let rows: Vec<_> = rows.iter().filter(|(index, _)| !comment(*index)).collect();
        let Some(mut start) = rows.iter().position(|(_, fields)| numbers(fields) >= 2) else {
            return match rows.iter().find(|(_, fields)| numbers(fields) > 0).or(rows.get(1)) {
                Some((index, _)) => Err(Fault::at(
                    sample[*index].number,
                    "there are not two numbers; give x and y, as in 1.5,2",
                )),
                None => Ok(None),
            };
        };
        // A title such as "Run 3 of 5" has words and another width than the data. Blank-separated, it may be this row.
        let width = rows[start..]
            .iter()
            .rfind(|(_, fields)| numbers(fields) >= 2)
            .map_or(0, |(_, fields)| fields.len());
        let is_title =
            |fields: &[String]| fields.len() != width && fields.len() > numbers(fields) + 1;
        start += rows[start..]
            .iter()
            .take_while(|(_, fields)| is_title(fields) || numbers(fields) == 0)
            .count();
        // A row of the same width with a number in it is faulty data, to be refused rather than skipped.
        start = rows[..start]
            .iter()
            .position(|(_, fields)| {
                fields.len() == width
                    && numbers(fields) > 0
                    && (dialect != Dialect::Blanks || width == 2)
            })
            .unwrap_or(start);

        let mut preamble = Self { length: rows[start].0, header: Vec::new(), count: None };
        match start.checked_sub(1).map(|before| rows[before]) {
            Some((index, fields)) if fields.len() == 1 && is_number(&fields[0]) => {
                let line = sample[*index].number;
                let count = fields[0]
                    .parse()
                    .map_err(|_| Fault::at(line, "there is only one number; give x and y"))?;
                preamble.count = Some((line, count));
            }
            Some((_, fields)) if fields.len() == width => preamble.header = fields.clone(),
            _ => {}
        }
        Ok(Some(preamble))
    }
}

/// The fields of a line that may be a header: without a comment mark, and with `X [mm]` in one piece.
fn names(line: &[u8], dialect: Dialect) -> Option<Vec<String>> {
    let marks = line.iter().take_while(|byte| is_comment(line) && b"#%/ ".contains(byte)).count();
    let mut fields = dialect.fields(&line[marks..])?;
    if dialect == Dialect::Blanks {
        fields.truncate(
            fields
                .iter()
                .skip(2)
                .position(|field| field == "#")
                .map_or(usize::MAX, |place| place + 2),
        );
        fields.dedup_by(|unit, name| {
            let belongs = unit.starts_with(['[', '('])
                && !name.contains(['[', '('])
                && !is_unit(name)
                && !is_number(name);
            if belongs {
                *name = format!("{name} {unit}");
            }
            belongs
        });
    }
    Some(fields)
}

fn names_coordinates(fields: &[String]) -> bool {
    let has = |role: Role| {
        fields.iter().any(|field| meaning(field).is_some_and(|meaning| meaning.0 == role))
    };
    let pairs =
        [[Role::X, Role::Y], [Role::Longitude, Role::Latitude], [Role::Angle, Role::Radius]];
    pairs.iter().any(|pair| pair.iter().all(|&role| has(role)))
}

/// A field of a line of units or of dashes.
fn is_unit(field: &str) -> bool {
    let bare = field.trim_matches(['[', ']', '(', ')', '-', '=']).to_lowercase();
    bare.is_empty() || UNITS.contains(&bare.as_str())
}

/// Reads a name such as `X [mm]`, `Easting`, `start_lat`, `y2` or `decimalLongitude`.
pub(super) fn meaning(name: &str) -> Option<Meaning> {
    let (mut role, mut end) = (None, None);
    for word in words(name.split(['[', '(']).next()?) {
        let found = match word.as_str() {
            "x" | "east" | "easting" | "xcoord" => Role::X,
            "y" | "north" | "northing" | "ycoord" => Role::Y,
            "lon" | "lng" | "long" | "longitude" => Role::Longitude,
            "lat" | "latitude" => Role::Latitude,
            "angle" | "theta" | "phi" => Role::Angle,
            "radius" | "r" | "distance" | "reading" | "deviation" => Role::Radius,
            "name" | "label" => Role::Name,
            "id" => Role::Id,
            "0" | "start" | "from" | "1" | "2" | "end" | "to" => {
                let order = [&["0", "start", "from"][..], &["1"], &["2", "end", "to"]];
                end = order
                    .iter()
                    .position(|words| words.contains(&word.as_str()))
                    .map(|place| place as u8);
                continue;
            }
            "coord" | "coordinate" | "pos" | "position" | "point" | "decimal" | "utm" | "site" => {
                continue;
            }
            unit if UNITS.contains(&unit) => continue,
            _ => return None,
        };
        if role.replace(found).is_some() {
            return None;
        }
    }
    Some((role?, end))
}

/// Lower-case words, split at punctuation, at digits and where a capital follows a small letter.
fn words(name: &str) -> Vec<String> {
    let (mut words, mut before) = (Vec::<String>::new(), ' ');
    for letter in name.chars() {
        let continues = before.is_alphanumeric()
            && before.is_numeric() == letter.is_numeric()
            && !(before.is_lowercase() && letter.is_uppercase());
        match words.last_mut() {
            _ if !letter.is_alphanumeric() => {}
            Some(word) if continues => word.extend(letter.to_lowercase()),
            _ => words.push(letter.to_lowercase().collect()),
        }
        before = letter;
    }
    words
}
