//! The questions that are asked of each row, and of all rows as one feature.

use farpoint::geo_types::{GeometryCollection, MultiLineString};
use farpoint::io::{Geometry, Xy};
use farpoint::{Answer, CenterlineOptions, EncloseOptions, HullOptions, Layer};
use pyo3::prelude::*;

use crate::reply::Reply;
use crate::shapes::Shapes;
use crate::source::{Source, options, vertex_count};
use crate::table::{List, Table};
use crate::work;

/// All the rows of a layer as one feature. On the globe that is held with its sides, and not only its vertices.
pub(crate) struct Merged {
    pub(crate) layer: Layer,
    /// The number of vertices up to the end of each row.
    ends: Vec<usize>,
}

impl Merged {
    pub(crate) fn new(rows: &Layer) -> Self {
        let all = (0..rows.len()).filter_map(|row| Some(rows.geometries().get(row)?.into_owned()));
        let all = Geometry::GeometryCollection(GeometryCollection(all.collect()));
        let running = |sum: &mut usize, row| {
            *sum += vertex_count(rows, row);
            Some(*sum)
        };
        Self {
            layer: Layer::from_iter([all]).with_crs(rows.crs().clone()),
            ends: (0..rows.len()).scan(0, running).collect(),
        }
    }

    /// The row of each of some vertices.
    pub(crate) fn rows(&self, vertices: &[usize]) -> List<i64> {
        List::of_sites(
            vertices.iter().map(|&vertex| self.ends.partition_point(|&end| end <= vertex)),
        )
    }
}

/// A circle for each of some rows.
#[derive(IntoPyObject)]
pub(crate) struct Disks {
    rows: List<i64>,
    centers: Table<f64, 2>,
    radii: List<f64>,
    /// The sites on the first.
    sites: List<i64>,
    /// Where the centre of the first can slide.
    slide: Option<[Xy; 2]>,
}

impl Disks {
    fn new<'a>(
        circles: impl Iterator<Item = (usize, Xy, f64, &'a [usize], Option<[Xy; 2]>)>,
    ) -> Self {
        let mut circles = circles.peekable();
        let (sites, slide) = circles.peek().map(|first| (first.3, first.4)).unwrap_or_default();
        let (rows, centers, radii): (Vec<_>, _, _) = circles.map(|it| (it.0, it.1, it.2)).collect();
        let [rows, sites] = [rows, sites.into()].map(List::of_sites);
        Self { rows, centers: Table(centers), radii: List(radii), sites, slide }
    }
}

#[pyfunction]
pub(crate) fn inscribe(
    py: Python<'_>,
    polygons: Source<'_>,
    tolerance: Option<f64>,
    draw: bool,
) -> PyResult<Reply<Disks>> {
    let polygons = polygons.given()?;
    work::run(py, || {
        let polygons = polygons.layer()?;
        let each = farpoint::inscribe_with(&polygons, &options(None, tolerance)?)?;
        let found = Disks::new(
            each.iter().map(|(row, it)| (row, it.center, it.radius, &it.sites[..], it.centers)),
        );
        Reply::in_rows(&each, found, each.iter().map(|it| it.0), draw)
    })
}

#[pyfunction]
pub(crate) fn enclose_each(
    py: Python<'_>,
    features: Source<'_>,
    tolerance: Option<f64>,
    draw: bool,
) -> PyResult<Reply<Disks>> {
    let features = features.given()?;
    work::run(py, || {
        let (features, options) =
            (features.layer()?, EncloseOptions::default().with_common(options(None, tolerance)?));
        let each = farpoint::enclose_each_with(&features, &options)?;
        let found = Disks::new(
            each.iter().map(|(row, it)| (row, it.center, it.radius, &it.sites[..], it.centers)),
        );
        Reply::in_rows(&each, found, each.iter().map(|it| it.0), draw)
    })
}

#[pyfunction]
pub(crate) fn hull_each(
    py: Python<'_>,
    features: Source<'_>,
    tolerance: Option<f64>,
    draw: bool,
) -> PyResult<Reply<Option<()>>> {
    let features = features.given()?;
    work::run(py, || {
        let (features, options) =
            (features.layer()?, HullOptions::default().with_common(options(None, tolerance)?));
        let each = farpoint::hull_each_with(&features, &options)?;
        Reply::in_rows(&each, None, each.iter().map(|it| it.0), draw)
    })
}

#[pyfunction]
pub(crate) fn centerlines(
    py: Python<'_>,
    polygons: Source<'_>,
    prune: Option<f64>,
    tolerance: Option<f64>,
    draw: bool,
) -> PyResult<Reply<Option<()>>> {
    let polygons = polygons.given()?;
    work::run(py, || {
        let (polygons, options) = (
            polygons.layer()?,
            CenterlineOptions::default().with_common(options(None, tolerance)?),
        );
        let each = farpoint::centerline_with(&polygons, &options.with_prune(prune))?;
        Reply::in_rows(&each, None, each.iter().map(|it| it.0), draw)
    })
}

/// The straight pieces of a medial axis, and the cells of the polygon's sides.
#[derive(IntoPyObject)]
pub(crate) struct Axis {
    pieces: Table<f64, 4>,
    sides: Table<i64, 2>,
    clearances: Table<f64, 2>,
    side_count: usize,
    cells: Shapes,
}

/// Its one shape is the axis.
#[pyfunction]
pub(crate) fn skeleton(
    py: Python<'_>,
    polygon: Source<'_>,
    tolerance: Option<f64>,
    draw: bool,
) -> PyResult<Reply<Axis>> {
    let polygon = polygon.given()?;
    work::run(py, || {
        let polygon = polygon.layer()?;
        let answer = farpoint::skeleton_with(&polygon, &options(None, tolerance)?)?;
        let (table, cells) = (Layer::try_from(answer.table()?)?, answer.features()?);
        let pieces = match table.geometries() {
            farpoint::io::Geometries::Segments(pieces) => pieces,
            _ => &[],
        };
        let pairs = |names: [&str; 2]| {
            let [first, second] = names.map(|name| numbers(&table, name));
            first.into_iter().zip(second).map(<[f64; 2]>::from)
        };
        let sides = numbers(&cells, "site").into_iter().map(|side| side as usize);
        let axis = Axis {
            pieces: Table(bytemuck::cast_slice(pieces).into()),
            sides: Table(
                pairs(["left", "right"]).map(|pair| pair.map(|side| side as i64)).collect(),
            ),
            clearances: Table(pairs(["clearance1", "clearance2"]).collect()),
            side_count: answer.sites().count(),
            cells: Shapes::of_features((&cells).into(), sides)?,
        };
        let lines = MultiLineString(pieces.iter().map(|piece| piece.to_vec().into()).collect());
        Reply::with_shapes(&answer, axis, Ok(Shapes::of_one(&lines.into())), draw)
    })
}

fn numbers(layer: &Layer, column: &str) -> Vec<f64> {
    let column = layer.column(column);
    (0..layer.len())
        .map(|row| column.and_then(|it| it.get(row).as_f64()).unwrap_or(f64::NAN))
        .collect()
}
