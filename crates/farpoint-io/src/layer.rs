//! All the features of one file.

use std::borrow::Cow;
use std::fmt::Display;

use geo_types::Geometry;

use crate::column::Column;
use crate::crs::Crs;
use crate::error::{Error, Result};
use crate::features::{Feature, Features, Field, GeometryType, Schema};
use crate::format::Format;
use crate::geometry::{Geometries, Store, Xy};
use crate::unit::Unit;
use crate::value::Value;

/// Features in order: their geometries, typed attributes and ids, and their coordinate system.
///
/// It is stored by columns. Bare points are one flat slice, at 16 bytes each.
///
/// ```
/// use farpoint_io::{Column, Crs, Layer};
///
/// let wells = Layer::from(vec![[8.5, 47.4], [7.4, 46.9]])
///     .with_crs(Crs::LONLAT)
///     .with_column(Column::new("depth", [12.5, 40.0]))?;
/// assert_eq!(wells.feature(1).unwrap().values, [40.0.into()]);
/// # Ok::<(), farpoint_io::Error>(())
/// ```
#[doc(alias("FeatureCollection", "GeoDataFrame", "table"))]
#[derive(Clone, Debug, Default)]
pub struct Layer {
    pub(crate) store: Store,
    pub(crate) columns: Vec<Column>,
    pub(crate) ids: Option<Column>,
    pub(crate) names: Option<Column>,
    /// Without `names`, the one of the `columns` that stands in.
    pub(crate) naming_column: Option<usize>,
    pub(crate) heights: Vec<f64>,
    pub(crate) units: [Option<Unit>; 2],
    pub(crate) crs: Crs,
    metadata: Vec<(String, Value<'static>)>,
    pub(crate) origin: Option<Origin>,
    pub(crate) warnings: Vec<String>,
    /// The numbers of the first features. All that were dropped or skipped came before the rest.
    numbers: Vec<usize>,
    dropped: usize,
    skipped: usize,
}

/// The file that a layer was read from.
#[derive(Clone, Debug)]
pub(crate) struct Origin {
    pub(crate) file: String,
    pub(crate) format: Format,
    /// The line of each feature, in a format that has nothing else to tell them by.
    pub(crate) lines: Vec<u64>,
}

impl Layer {
    /// The number of features.
    #[inline]
    pub fn len(&self) -> usize {
        self.geometries().len()
    }

    /// Whether there are no features.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The geometry of each feature.
    #[inline]
    pub fn geometries(&self) -> Geometries<'_> {
        self.store.view()
    }

    /// The attributes, in the order of the file.
    pub fn columns(&self) -> &[Column] {
        &self.columns
    }

    /// The attribute with this name, or else with this name in another case. O(columns).
    pub fn column(&self, name: &str) -> Option<&Column> {
        let loose = || self.columns.iter().find(|column| column.name().eq_ignore_ascii_case(name));
        self.columns.iter().find(|column| column.name() == name).or_else(loose)
    }

    /// The id of each feature, in a format that keeps ids apart from attributes.
    pub fn ids(&self) -> Option<&Column> {
        self.ids.as_ref()
    }

    /// What to call each feature. See [`ReadOptions::name`](crate::ReadOptions::name).
    pub fn names(&self) -> Option<&Column> {
        self.names.as_ref().or_else(|| self.columns.get(self.naming_column?))
    }

    /// The third coordinate of each position of each feature, in the order of [`parts`](crate::parts),
    /// if any has one and [`ReadOptions::heights`](crate::ReadOptions::heights) asked for it. It is NaN
    /// where it is missing.
    #[doc(alias("z", "elevation"))]
    pub fn heights(&self) -> Option<&[f64]> {
        (!self.heights.is_empty()).then_some(&self.heights)
    }

    /// The units of the two coordinates, where the header of a table names them.
    pub fn units(&self) -> [Option<Unit>; 2] {
        self.units
    }

    /// What the coordinates mean.
    pub fn crs(&self) -> &Crs {
        &self.crs
    }

    /// The file that it was read from, as messages name it.
    pub fn file(&self) -> Option<&str> {
        self.origin.as_ref().map(|origin| &*origin.file)
    }

    /// The format of that file.
    pub fn format(&self) -> Option<Format> {
        self.origin.as_ref().map(|origin| origin.format)
    }

    /// What the user should know about how the file was read.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// One feature whole, or `None` past the end. O(columns).
    pub fn feature(&self, row: usize) -> Option<Feature<'_>> {
        (row < self.len()).then(|| Feature {
            geometry: self.geometries().get(row),
            id: self.ids.as_ref().map_or(Value::Null, |ids| ids.get(row)),
            values: self.columns.iter().map(|column| column.get(row)).collect(),
        })
    }

    /// This layer in another coordinate system. The coordinates stay as they are.
    #[must_use]
    pub fn with_crs(self, crs: Crs) -> Self {
        Self { crs, ..self }
    }

    /// This layer with other [`units`](Self::units).
    #[must_use]
    pub fn with_units(self, units: [Option<Unit>; 2]) -> Self {
        Self { units, ..self }
    }

    /// This layer with other [`heights`](Self::heights).
    ///
    /// # Errors
    ///
    /// If there is not one height for each position.
    pub fn with_heights(self, heights: Vec<f64>) -> Result<Self> {
        let positions: usize = (0..self.len()).map(|row| self.geometries().positions(row)).sum();
        if heights.len() != positions {
            return Err(Error::input(format_args!(
                "give {positions} heights, one for each position"
            )));
        }
        Ok(Self { heights, ..self })
    }

    /// This layer with one more attribute, or with this one in place of its namesake.
    ///
    /// # Errors
    ///
    /// If the column has not one value for each feature.
    pub fn with_column(mut self, column: Column) -> Result<Self> {
        let column = self.fitting(column)?;
        match self.columns.iter_mut().find(|old| old.name() == column.name()) {
            Some(old) => *old = column,
            None => self.columns.push(column),
        }
        Ok(self)
    }

    /// This layer with other [`ids`](Self::ids).
    ///
    /// # Errors
    ///
    /// If the column has not one value for each feature.
    pub fn with_ids(self, ids: Column) -> Result<Self> {
        Ok(Self { ids: Some(self.fitting(ids)?), ..self })
    }

    /// This layer with other [`names`](Self::names).
    ///
    /// # Errors
    ///
    /// If the column has not one value for each feature.
    pub fn with_names(self, names: Column) -> Result<Self> {
        Ok(Self { names: Some(self.fitting(names)?), ..self })
    }

    fn fitting(&self, column: Column) -> Result<Column> {
        match (column.name(), column.len(), self.len()) {
            (name, values, features) if values != features => Err(Error::input(format_args!(
                "the column {name:?} has {values} values, but there are {features} features"
            ))),
            _ => Ok(column),
        }
    }

    /// Drops every feature but these. They keep their order, and their [`number`](Self::number).
    /// O(k log k) for k rows.
    pub fn retain(&mut self, rows: impl IntoIterator<Item = usize>) {
        let mut rows: Vec<usize> = rows.into_iter().filter(|&row| row < self.len()).collect();
        rows.sort_unstable();
        rows.dedup();
        self.numbers = rows.iter().map(|&row| self.number(row)).collect();
        self.dropped += self.len() - rows.len();
        if !self.heights.is_empty() {
            let (all, geometries) = (std::mem::take(&mut self.heights), self.store.view());
            let mut rest = all.into_iter();
            for row in 0..geometries.len() {
                let (own, is_kept) = (
                    rest.by_ref().take(geometries.positions(row)),
                    rows.binary_search(&row).is_ok(),
                );
                self.heights.extend(own.filter(|_| is_kept));
            }
        }
        self.store.retain(&rows);
        for column in self.columns.iter_mut().chain(&mut self.ids).chain(&mut self.names) {
            *column = column.select(&rows);
        }
    }

    /// The place that a feature had among all, before any were dropped or skipped.
    #[inline]
    pub fn number(&self, row: usize) -> usize {
        self.numbers.get(row).copied().unwrap_or(row + self.dropped + self.skipped)
    }

    /// Leaves out the row that would come next, but counts it.
    pub(crate) fn skip(&mut self) {
        let gap = self.dropped + self.skipped;
        self.numbers.extend(self.numbers.len() + gap..self.len() + gap);
        self.skipped += 1;
    }

    /// How many rows of the file were [left out](crate::ReadOptions::skip_missing).
    pub fn skipped(&self) -> usize {
        self.skipped
    }

    /// How many features have been dropped.
    pub fn dropped(&self) -> usize {
        self.dropped
    }

    /// An error that names the file of this layer.
    pub fn error(&self, problem: impl Display) -> Error {
        self.file().into_iter().fold(Error::input(problem), Error::in_file)
    }

    /// An error that also names the place of a feature in that file.
    pub fn error_at(&self, row: usize, problem: impl Display) -> Error {
        let number = self.number(row);
        match self.origin.as_ref().and_then(|origin| origin.lines.get(number)) {
            Some(line) => self.error(format_args!("line {line}: {problem}")),
            None => self.error(format_args!("feature {number}: {problem}")),
        }
    }

    /// The same with the number of the feature, even where it has a line too.
    pub fn error_of_feature(&self, row: usize, problem: impl Display) -> Error {
        let number = self.number(row);
        let line = self.origin.as_ref().and_then(|origin| origin.lines.get(number));
        let line = line.map(|line| format!("line {line}, ")).unwrap_or_default();
        self.error(format_args!("{line}feature {number}: {problem}"))
    }

    fn schema(&self) -> Schema {
        let geometry_type = match self.geometries() {
            Geometries::Points(_) => GeometryType::Point,
            Geometries::Segments(_) => GeometryType::Segment,
            Geometries::Any(all) if all.iter().all(Option::is_none) => GeometryType::None,
            Geometries::Any(_) => GeometryType::Any,
        };
        let field = |column: &Column| Field::new(column.name(), column.field_type());
        let fields = self.columns.iter().map(field).collect();
        Schema {
            id_type: self.ids.as_ref().map(Column::field_type),
            metadata: self.metadata.clone(),
            ..Schema::new(geometry_type, fields, self.crs.clone())
        }
    }
}

impl From<Vec<Xy>> for Layer {
    fn from(points: Vec<Xy>) -> Self {
        Self { store: Store::Points(points), ..Self::default() }
    }
}

impl From<Vec<[Xy; 2]>> for Layer {
    fn from(segments: Vec<[Xy; 2]>) -> Self {
        Self { store: Store::Segments(segments), ..Self::default() }
    }
}

impl<G: Into<Geometry>> FromIterator<G> for Layer {
    fn from_iter<I: IntoIterator<Item = G>>(geometries: I) -> Self {
        let mut layer = Self::default();
        geometries.into_iter().for_each(|geometry| layer.store.push(Some(geometry.into())));
        layer
    }
}

impl<'a> From<&'a Layer> for Features<'a> {
    fn from(layer: &'a Layer) -> Self {
        Self::new(layer.schema(), |sink| {
            (0..).map_while(|row| layer.feature(row)).try_for_each(sink)
        })
    }
}

impl TryFrom<Features<'_>> for Layer {
    type Error = Error;

    fn try_from(features: Features<'_>) -> Result<Self> {
        let Schema { fields, id_type, crs, metadata, .. } = features.schema().clone();
        let column = |field: Field| Column::typed(field.name, Some(field.field_type));
        let columns = fields.into_iter().map(column).collect();
        let ids = id_type.map(|id_type| Column::typed("id".into(), Some(id_type)));
        let mut layer = Self { columns, ids, crs, metadata, ..Self::default() };
        features.for_each(&mut |Feature { geometry, id, values }| {
            layer.store.push(geometry.map(Cow::into_owned));
            layer.ids.iter_mut().zip([id]).for_each(|(ids, id)| ids.push(id));
            layer.columns.iter_mut().zip(values).for_each(|(column, value)| column.push(value));
            Ok(())
        })?;
        Ok(layer)
    }
}
