//! Which columns hold the coordinates, and what those mean.

use super::names::{self, Meaning, Role};
use super::number::Numbers;
use super::{angle, embedded};
use crate::crs::is_degrees;
use crate::read::builder::Builder;
use crate::read::fault::Fault;
use crate::read::options::DecimalMark;
use crate::read::properties::MAX_COLUMNS;
use crate::unit::Unit;

pub(super) type Sample<'a> = [&'a Vec<String>];

#[derive(Default)]
pub(super) struct Columns {
    /// x and y, or x1, y1, x2 and y2, unless there is a `geometry`.
    pub(super) coordinates: Vec<usize>,
    pub(super) height: Option<usize>,
    /// What brings a height into the unit of x.
    pub(super) height_scale: f64,
    pub(super) geometry: Option<usize>,
    /// An axis that was left out because it has this one value.
    pub(super) level: Option<(usize, f64)>,
    pub(super) header: Vec<String>,
    pub(super) meanings: Vec<Option<Meaning>>,
    pub(super) width: usize,
    /// For x and for y, what it is if it may be in degrees, minutes and seconds.
    angles: [Option<Role>; 2],
    has_geojson: bool,
}

impl Columns {
    /// Settles them from the header, if there is one, and the first rows, which may be `counted` by a line
    /// above them. It tells the builder what that says of the system and the units.
    pub(super) fn choose(
        header: Vec<String>,
        counted: bool,
        rows: &[Vec<String>],
        builder: &mut Builder<'_>,
    ) -> Result<Self, Fault> {
        let is_data =
            |row: &&Vec<String>| row.first().is_some_and(|first| !first.starts_with(['#', '%']));
        let rows: Vec<&Vec<String>> = rows.iter().filter(is_data).collect();
        let first_width =
            || rows.first().map_or(0, |row| row.iter().take_while(|field| *field != "#").count());
        let width = if header.is_empty() { first_width() } else { header.len() };
        if width >= MAX_COLUMNS {
            return Err(Fault::new(format_args!(
                "there are {MAX_COLUMNS} columns or more; put each site on a line of its own"
            )));
        }
        let meanings = header.iter().map(|name| names::meaning(name)).collect();
        let mut columns = Self { header, meanings, width, ..Self::default() };
        let asked = builder.options.columns.iter().map(|column| columns.find(column));
        let mut chosen: Vec<usize> = asked.collect::<Result<_, _>>()?;
        if chosen.is_empty() {
            chosen = columns.guess(&rows, counted, builder)?;
        }
        columns.height = (chosen.len() == 3).then(|| chosen.remove(2));
        match chosen[..] {
            [only] => {
                columns.geometry = Some(only);
                columns.has_geojson = cells(&rows, only).any(embedded::is_geojson);
            }
            _ => {
                columns.coordinates = chosen;
                columns.interpret(&rows, builder)?;
            }
        }
        Ok(columns)
    }

    /// Finds whether the coordinates are degrees, which way round they are, and their units.
    fn interpret(&mut self, rows: &Sample<'_>, builder: &mut Builder<'_>) -> Result<(), Fault> {
        let options = builder.options;
        let evident = |column: usize| angle::first_evident(cells(rows, column));
        let role = |column: usize| {
            let named =
                self.role(column).filter(|role| matches!(role, Role::Longitude | Role::Latitude));
            named.or_else(|| evident(column)?.role)
        };
        let [first, second] = [self.coordinates[0], self.coordinates[1]];
        let in_degrees = match [first, second].map(role) {
            _ if options.polar => false,
            [Some(Role::Longitude), Some(Role::Latitude)] => true,
            // Whichever way round they were asked for, the names say which is which.
            [Some(Role::Latitude), Some(Role::Longitude)] if !options.planar => {
                self.coordinates.chunks_mut(2).for_each(<[usize]>::reverse);
                true
            }
            [Some(Role::Latitude), Some(Role::Longitude)] => {
                self.angles = [Some(Role::Latitude), Some(Role::Longitude)];
                false
            }
            // As in `X_WGS84`, which may also be a projection on that datum.
            _ if [first, second]
                .iter()
                .all(|&column| names::has_word(&self.title(column), &["wgs"])) =>
            {
                let number = |row: &Vec<String>, column: usize| {
                    row.get(column)?.replace(',', ".").parse().ok()
                };
                rows.iter()
                    .filter_map(|row| Some([number(row, first)?, number(row, second)?]))
                    .all(is_degrees)
            }
            _ => evident(first).and(evident(second)).is_some(),
        };
        if in_degrees || options.wants_degrees() {
            self.angles = [Some(Role::Longitude), Some(Role::Latitude)];
        } else if options.polar {
            self.angles[0] = Some(Role::Angle);
        }
        if in_degrees {
            if options.columns.is_empty() && !options.planar {
                self.expect_whole_angles(rows)?;
            }
            builder.imply_degrees();
            builder.warn_of_overruling("the columns are named as degrees, but");
        }
        builder.layer.units = [self.unit(self.coordinates[0]), self.unit(self.coordinates[1])];
        let size = |column: Option<usize>| self.unit(column?)?.nanometres();
        self.height_scale =
            size(self.height).zip(size(Some(first))).map_or(1.0, |(own, other)| own / other);
        self.expect_one_unit(builder)
    }

    /// What reads the coordinates.
    pub(super) fn numbers(
        &self,
        rows: &[Vec<String>],
        decimal: Option<DecimalMark>,
        has_semicolons: bool,
    ) -> Numbers {
        let wanted = |row| {
            self.coordinates
                .iter()
                .chain(&self.height)
                .filter_map(move |&column| <[String]>::get(row, column))
        };
        Numbers::new(decimal, has_semicolons, self.angles, rows.iter().flat_map(|row| wanted(row)))
    }

    /// Settles what could not be before the last row.
    pub(super) fn finish(&self, builder: &mut Builder<'_>) {
        if self.has_geojson {
            builder.presume_degrees();
        }
    }

    /// Whether a column is the geometry or a coordinate of it.
    pub(super) fn is_used(&self, column: usize) -> bool {
        self.coordinates.contains(&column) || self.geometry == Some(column)
    }

    /// The column that names each row, if none is asked for.
    pub(super) fn usual_name(&self) -> Option<usize> {
        let with = |role| (0..self.header.len()).find(|&column| self.is_plainly(column, role));
        [Role::Name, Role::Id].into_iter().find_map(with)
    }

    pub(super) fn is_plainly(&self, column: usize, role: Role) -> bool {
        self.meaning(column)
            .is_some_and(|it| it.role == role && it.end.is_none() && it.qualifier.is_empty())
    }

    /// What a column is called as an attribute.
    pub(super) fn title(&self, column: usize) -> String {
        let name = self.header.get(column).filter(|name| !name.is_empty());
        name.cloned().unwrap_or_else(|| format!("field_{}", column + 1))
    }

    /// A column by its name, in any case and with or without its unit, or by its position from 1.
    pub(super) fn find(&self, wanted: &str) -> Result<usize, Fault> {
        let bare = |name: &str| names::bare(name).to_lowercase();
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

    pub(super) fn meaning(&self, column: usize) -> Option<&Meaning> {
        self.meanings.get(column)?.as_ref()
    }

    pub(super) fn role(&self, column: usize) -> Option<Role> {
        self.meaning(column).map(|meaning| meaning.role)
    }

    pub(super) fn unit(&self, column: usize) -> Option<Unit> {
        names::unit(self.header.get(column)?)
    }

    pub(super) fn describe(&self, column: usize) -> String {
        match self.header.get(column).filter(|name| !name.is_empty()) {
            Some(name) => format!("column {name:?}"),
            None => format!("column {}", column + 1),
        }
    }
}

pub(super) fn cells<'a>(rows: &'a Sample<'_>, column: usize) -> impl Iterator<Item = &'a str> {
    rows.iter().map(move |row| row.get(column).map_or("", String::as_str))
}
