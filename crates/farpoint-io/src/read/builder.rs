//! Gathers the features that a reader finds, and checks their coordinates.

use geo_types::Geometry;

use super::fault::Fault;
use super::heights::Heights;
use super::options::ReadOptions;
use crate::crs::{Crs, is_degrees};
use crate::error::one_line;
use crate::format::Format;
use crate::geometry::{Geometries, Store, Xy, find_coordinate};
use crate::layer::{Layer, Origin};

/// The most rows of a file that are held at once.
pub const MAX_FEATURES: usize = 170_000_000;

/// A layer that is read in chunks is reduced whenever it has grown by this many bytes.
const CHUNK_BYTES: usize = 64 << 20;

pub(super) type Reduce<'a> = dyn FnMut(&mut Layer) + 'a;

pub(super) struct Builder<'a> {
    pub(super) options: &'a ReadOptions,
    pub(super) layer: Layer,
    pub(super) heights: Heights,
    /// The system that the file states.
    pub(super) stated: Option<Crs>,
    /// The layer that was asked for, until a reader takes it.
    pub(super) wanted_layer: Option<&'a str>,
    reduce: Option<&'a mut Reduce<'a>>,
    is_reduced: bool,
    /// How many more bytes may be added before the layer is next reduced, or refused.
    room: usize,
}

impl<'a> Builder<'a> {
    pub(super) fn new(
        file: &str,
        options: &'a ReadOptions,
        reduce: Option<&'a mut Reduce<'a>>,
    ) -> Result<Self, Fault> {
        let mut layer = Layer::default();
        layer.origin = Some(Origin { file: file.into(), format: Format::Csv, lines: Vec::new() });
        let mut builder = Self {
            options,
            layer,
            heights: Heights::new(options.heights),
            stated: None,
            wanted_layer: options.layer.as_deref(),
            reduce,
            is_reduced: false,
            room: CHUNK_BYTES,
        };
        builder.adopt(options.crs.clone().unwrap_or_default())?;
        Ok(builder)
    }

    pub(super) fn set_format(&mut self, format: Format) {
        self.layer.origin.iter_mut().for_each(|origin| origin.format = format);
    }

    /// Tells the user something, once.
    pub(super) fn warn(&mut self, warning: impl Into<String>) {
        let warning = one_line(&warning.into());
        if !self.layer.warnings.contains(&warning) {
            self.layer.warnings.push(warning);
        }
    }

    /// For a format whose features have geometries of their own.
    pub(super) fn ignore_columns(&mut self) {
        if !self.options.columns.is_empty() {
            self.warn("the features have geometries of their own, so `columns` is ignored");
        }
    }

    /// For a format with nothing but coordinates, which cannot give an attribute that is asked for.
    pub(super) fn expect_no_attributes(&self) -> Result<(), Fault> {
        self.options.first_label().map_or(Ok(()), |column| {
            Err(Fault::new(format_args!(
                "there is no column {column:?}: this format has only coordinates"
            )))
        })
    }

    /// For a format that tells its number of rows first, so that too many are refused unread.
    pub(super) fn expect_rows(&self, count: u64) -> Result<(), Fault> {
        match count > MAX_FEATURES as u64 && self.reduce.is_none() {
            true => Err(Fault::new(too_many())),
            false => Ok(()),
        }
    }

    /// Adds a point, or the two ends of a segment. The reader knows where a fault is, and adds that.
    #[inline]
    pub(super) fn push(&mut self, ends: &[Xy]) -> Result<(), String> {
        if let Some(&end) = ends.iter().find(|&&end| !self.accepts(end)) {
            return self.skip_or_refuse(end);
        }
        if self.room == 0 {
            self.make_room()?;
        }
        self.layer.store.push_ends(ends);
        self.spend(size_of_val(ends));
        Ok(())
    }

    /// Adds all the points at once and says so, if they fit in the chunk and none needs a closer look.
    pub(super) fn push_all(&mut self, points: &[Xy]) -> bool {
        // With no branch for each point, the usual case runs on vectors.
        let are_plain = size_of_val(points) <= self.room
            && points.as_flattened().iter().fold(true, |all, value| all & value.is_finite())
            && (!self.layer.crs.is_geographic() || points.iter().all(|&point| is_degrees(point)));
        let (true, Store::Points(held)) = (are_plain, &mut self.layer.store) else { return false };
        held.extend_from_slice(points);
        self.spend(size_of_val(points));
        true
    }

    #[cold]
    fn skip_or_refuse(&mut self, end: Xy) -> Result<(), String> {
        if !(self.options.skip_missing && end.iter().any(|value| value.is_nan())) {
            return Err(self.refusal(end));
        }
        self.layer.skip();
        Ok(())
    }

    /// Counts the bytes of an attribute towards the chunk.
    #[inline]
    pub(super) fn spend(&mut self, bytes: usize) {
        self.room = self.room.saturating_sub(bytes);
    }

    /// Adds a feature of a format that is held whole.
    pub(super) fn push_geometry(&mut self, geometry: Option<Geometry>) -> Result<(), String> {
        let find = |geometry| find_coordinate(geometry, |at| !self.accepts(at));
        geometry.as_ref().and_then(find).map_or(Ok(()), |at| Err(self.refusal(at)))?;
        if self.layer.len() == MAX_FEATURES {
            return Err(too_many());
        }
        self.layer.store.push(geometry);
        Ok(())
    }

    /// The same, with the number of the feature in a fault.
    pub(super) fn push_feature(
        &mut self,
        geometry: Result<Option<Geometry>, String>,
    ) -> Result<(), Fault> {
        let pushed = geometry.and_then(|geometry| self.push_geometry(geometry));
        pushed.map_err(|problem| Fault::in_feature(self.layer.len(), problem))
    }

    /// Why a point is not accepted.
    #[cold]
    pub(super) fn refusal(&self, at @ [x, y]: Xy) -> String {
        match &self.stated {
            Some(crs) if x.is_finite() && y.is_finite() && crs.is_geographic() => format!(
                "({x}, {y}) is no longitude and latitude, but the file is in {crs}; correct it, or pass `planar`"
            ),
            _ => refusal(at),
        }
    }

    #[inline]
    fn accepts(&self, [x, y]: Xy) -> bool {
        x.is_finite() && y.is_finite() && (!self.layer.crs.is_geographic() || is_degrees([x, y]))
    }

    #[cold]
    fn make_room(&mut self) -> Result<(), String> {
        if let Some(reduce) = &mut self.reduce {
            reduce(&mut self.layer);
            self.is_reduced = true;
        }
        let layer = &mut self.layer;
        let (held, free) = (layer.len(), MAX_FEATURES.saturating_sub(layer.len()));
        let labels = layer.columns.iter().chain(&layer.names).map(|column| column.bytes());
        let row_bytes =
            size_of::<Xy>() * if matches!(layer.store, Store::Segments(_)) { 2 } else { 1 };
        // Doubling keeps the work linear when nothing is dropped.
        self.room =
            (held * row_bytes + labels.sum::<usize>()).max(CHUNK_BYTES).min(free * row_bytes);
        let reserved = match &mut layer.store {
            _ if free == 0 => return Err(too_many()),
            Store::Points(points) => points.try_reserve_exact(self.room.div_ceil(row_bytes)),
            Store::Segments(segments) => segments.try_reserve_exact(self.room.div_ceil(row_bytes)),
            Store::Mapped(_) | Store::Any(_) => Ok(()),
        };
        reserved.map_err(|_| "the sites do not fit in memory; split the file".into())
    }

    pub(super) fn finish(mut self) -> Result<Layer, Fault> {
        if let Some(name) = self.wanted_layer {
            return Err(Fault::new(format_args!(
                "there is no layer {name:?}: this format has only one; drop `layer`"
            )));
        }
        if let Some(reduce) = self.reduce.as_mut().filter(|_| self.is_reduced) {
            reduce(&mut self.layer);
        }
        self.drop_a_false_system();
        if let Some(warning) = self.heights.give_to(&mut self.layer) {
            self.warn(warning);
        }
        let rows = |count: usize| {
            if count == 1 { "1 row has".into() } else { format!("{count} rows have") }
        };
        if let Geometries::Any(all) = self.layer.geometries()
            && let count @ 1.. = all.iter().filter(|geometry| geometry.is_none()).count()
        {
            self.warn(format!("{} no geometry; the others keep their numbers", rows(count)));
        }
        if let count @ 1.. = self.layer.skipped() {
            self.warn(format!("{} no coordinates; the others keep their numbers", rows(count)));
        }
        Ok(self.layer)
    }
}

/// Why a point was not accepted.
#[cold]
pub(super) fn refusal([x, y]: Xy) -> String {
    match x.is_finite() && y.is_finite() {
        true => {
            format!("({x}, {y}) is no longitude and latitude; swap the `columns`, or pass `planar`")
        }
        false if x.is_nan() || y.is_nan() => {
            format!(
                "({x}, {y}) is not a finite point; correct it, remove it, or pass `skip_missing`"
            )
        }
        false => format!("({x}, {y}) is not a finite point; correct it or remove it"),
    }
}

fn too_many() -> String {
    format!("there are more than {MAX_FEATURES} sites, which is the limit; split the file")
}
