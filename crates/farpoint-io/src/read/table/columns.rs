//! Which columns hold the coordinates, and what those mean.

use super::names::{self, Meaning, Role};
use super::number::Numbers;
use super::{angle, embedded};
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
        let evident = |column: usize| {
            cells(rows, column).filter_map(angle::parse).find(|angle| angle.is_evident)
        };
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
            _ => evident(first).and(evident(second)).is_some(),
        };
        if in_degrees || options.wants_degrees() {
            self.angles = [Some(Role::Longitude), Some(Role::Latitude)];
        } else if options.polar {
            self.angles[0] = Some(Role::Angle);
        }
        if in_degrees {
            self.expect_whole_angles(rows)?;
            builder.imply_degrees();
        }
        builder.layer.units = [self.unit(self.coordinates[0]), self.unit(self.coordinates[1])];
        self.expect_one_unit(builder)
    }

    /// An angle may be spread over columns, for its minutes or for its hemisphere. Its first is no place.
    fn expect_whole_angles(&self, rows: &Sample<'_>) -> Result<(), Fault> {
        for &column in &self.coordinates {
            let next = self.meanings.get(column + 1).and_then(Option::as_ref);
            let has_minutes = cells(rows, column).all(|cell| !cell.contains(['.', ',']))
                && next.is_some_and(|next| {
                    Some(next.role) == self.role(column) && next.qualifier.contains("min")
                });
            let sides = if column == self.coordinates[0] { ["E", "W"] } else { ["N", "S"] };
            let has_side = !self.coordinates.contains(&(column + 1))
                && cells(rows, column + 1).all(|cell| sides.contains(&cell))
                && cells(rows, column + 1).any(|cell| cell == sides[1])
                && cells(rows, column)
                    .all(|cell| cell.starts_with(|first: char| first.is_ascii_digit()));
            if has_minutes || has_side {
                let [own, next] = [column, column + 1].map(|column| self.describe(column));
                return Err(Fault::new(format_args!(
                    "{own} seems to go on in {next}; join them, as in 52°30'12\"S, or give signed degrees"
                )));
            }
        }
        Ok(())
    }

    fn expect_one_unit(&self, builder: &Builder<'_>) -> Result<(), Fault> {
        let all = self.coordinates.iter().chain(&self.height).filter(|_| !builder.options.polar);
        let units: Vec<(usize, Unit)> =
            all.filter_map(|&column| Some((column, self.unit(column)?))).collect();
        let is_no_degree =
            |(_, unit): &&(usize, Unit)| unit.turn().is_some_and(|turn| turn != 360.0);
        if let Some((column, unit)) =
            units.iter().find(is_no_degree).filter(|_| builder.layer.crs.is_geographic())
        {
            return Err(Fault::new(format_args!(
                "{} is in {unit}; convert it to degrees",
                self.describe(*column)
            )));
        }
        let lengths: Vec<&(usize, Unit)> =
            units.iter().filter(|(_, unit)| unit.nanometres().is_some()).collect();
        match lengths.windows(2).find(|pair| pair[0].1 != pair[1].1) {
            Some([(first, own), (second, other)]) => Err(Fault::new(format_args!(
                "{} is in {own}, but {} is in {other}; convert one of them",
                self.describe(*first),
                self.describe(*second)
            ))),
            _ => Ok(()),
        }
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
