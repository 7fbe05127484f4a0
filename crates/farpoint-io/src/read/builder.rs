//! Gathers the features that a reader finds, and checks their coordinates.

use geo_types::Geometry;

use super::fault::Fault;
use super::options::ReadOptions;
use crate::crs::{Crs, is_degrees};
use crate::format::Format;
use crate::geometry::{Store, Xy, find_coordinate};
use crate::layer::{Layer, Origin};

/// The most rows of a file that are held at once.
pub const MAX_FEATURES: usize = 170_000_000;

/// A layer that is read in chunks is reduced whenever it has grown by this many bytes.
const CHUNK_BYTES: usize = 64 << 20;

pub(super) type Reduce<'a> = dyn FnMut(&mut Layer) + 'a;

pub(super) struct Builder<'a> {
    pub(super) options: &'a ReadOptions,
    pub(super) layer: Layer,
    reduce: Option<&'a mut Reduce<'a>>,
    is_reduced: bool,
    /// How many more bytes may be added before the layer is next reduced, or refused.
    room: usize,
}

impl<'a> Builder<'a> {
    pub(super) fn new(
        file: &str,
        format: Format,
        options: &'a ReadOptions,
        reduce: Option<&'a mut Reduce<'a>>,
    ) -> Self {
        let mut layer =
            Layer::default().with_crs(if options.lonlat { Crs::LONLAT } else { Crs::PLANAR });
        layer.origin = Some(Origin { file: file.into(), format, lines: Vec::new() });
        Self { options, layer, reduce, is_reduced: false, room: CHUNK_BYTES }
    }

    /// Notes the system that the file states or suggests, unless the options overrule it.
    pub(super) fn suggest(&mut self, crs: Crs) {
        if !(if crs.is_geographic() { self.options.planar } else { self.options.lonlat }) {
            self.layer.crs = crs;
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
            return Err(refusal(end));
        }
        if self.room == 0 {
            self.make_room()?;
        }
        self.layer.store.push_ends(ends);
        self.spend(size_of_val(ends));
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
        geometry.as_ref().and_then(find).map_or(Ok(()), |at| Err(refusal(at)))?;
        self.layer.store.push(geometry);
        Ok(())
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

    pub(super) fn finish(mut self) -> Layer {
        if let Some(reduce) = self.reduce.filter(|_| self.is_reduced) {
            reduce(&mut self.layer);
        }
        self.layer
    }
}

/// Why a point was not accepted.
#[cold]
pub(super) fn refusal([x, y]: Xy) -> String {
    match x.is_finite() && y.is_finite() {
        true => {
            format!("({x}, {y}) is no longitude and latitude; swap the `columns`, or pass `planar`")
        }
        false => format!("({x}, {y}) is not a finite point; correct it or remove it"),
    }
}

fn too_many() -> String {
    format!("there are more than {MAX_FEATURES} sites, which is the limit; split the file")
}
