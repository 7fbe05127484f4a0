//! The sites or the region that Python hands over, as input for the library.

use farpoint::io::{Column, Crs, Geometries, Part, Xy, is_degrees, parts};
use farpoint::{Error, Input, Layer, Options, Result, Shapes};
use numpy::{PyReadonlyArray1, PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::table::{points, rows};

/// The class of this name in `_source.py`.
#[derive(FromPyObject)]
pub(crate) struct Source<'py> {
    coordinates: PyReadonlyArray2<'py, f64>,
    wkb: Option<Vec<Option<PyBackedBytes>>>,
    crs: Option<String>,
    numbers: Option<PyReadonlyArray1<'py, i64>>,
}

/// What of a [`Source`] can be read without the GIL.
#[derive(Clone, Copy)]
pub(crate) struct Given<'a> {
    rows: Rows<'a>,
    crs: Option<&'a str>,
    numbers: Option<&'a [i64]>,
}

#[derive(Clone, Copy)]
enum Rows<'a> {
    Points(&'a [Xy]),
    WithHeights(&'a [[f64; 3]]),
    Segments(&'a [[Xy; 2]]),
    Wkb(&'a [Option<PyBackedBytes>]),
}

/// Sites that have been checked.
pub(crate) enum Held<'a> {
    Borrowed(&'a [Xy]),
    Layer(Box<Layer>),
}

impl Source<'_> {
    pub(crate) fn given(&self) -> PyResult<Given<'_>> {
        let rows = match (&self.wkb, self.coordinates.shape()[1]) {
            (Some(wkb), _) => Rows::Wkb(wkb),
            (None, 3) => Rows::WithHeights(rows(&self.coordinates)?),
            (None, 4) => Rows::Segments(bytemuck::cast_slice(rows::<_, 4>(&self.coordinates)?)),
            (None, _) => Rows::Points(points(&self.coordinates)?),
        };
        let numbers = self.numbers.as_ref().map(|numbers| numbers.as_slice()).transpose()?;
        Ok(Given { rows, crs: self.crs.as_deref(), numbers })
    }
}

/// The same for a region that may be absent.
pub(crate) fn region<'a>(
    source: &'a Option<Source<'_>>,
) -> PyResult<impl Fn() -> Result<Option<Layer>> + Send + Sync + 'a> {
    let given = source.as_ref().map(Source::given).transpose()?;
    let named = |error: Error| Error::input(format_args!("`within`: {}", error.message()));
    Ok(move || given.map(Given::layer).transpose().map_err(named))
}

impl<'a> Given<'a> {
    /// Bare points stay where they are, and the library checks them as it reads them.
    pub(crate) fn held(self) -> Result<Held<'a>> {
        match self {
            Self { rows: Rows::Points(points @ [_, ..]), crs: None, numbers: None } => {
                Ok(Held::Borrowed(points))
            }
            _ => Ok(Held::Layer(self.layer()?.into())),
        }
    }

    pub(crate) fn layer(self) -> Result<Layer> {
        let crs = self.crs.map_or(Crs::PLANAR, Crs::named);
        if let Some(objection) = crs.objection() {
            return Err(Error::input(format_args!(
                "the coordinate system {crs} {objection}; reproject the data, or drop its `crs` if it is in a plane"
            )));
        }
        let mut layer = match self.rows {
            Rows::Points(points) => Layer::from(points.to_vec()),
            Rows::WithHeights(points) => {
                let (places, heights): (Vec<Xy>, _) =
                    points.iter().map(|&[x, y, z]| ([x, y], z)).unzip();
                Layer::from(places).with_heights(heights)?
            }
            Rows::Segments(segments) => Layer::from(segments.to_vec()),
            Rows::Wkb(rows) => Layer::from_wkb(rows.iter().map(Option::as_deref))?,
        };
        if let Some(numbers) = self.numbers {
            layer = layer.with_names(Column::new("site", numbers.iter().copied()))?;
        }
        check(&layer, crs.is_geographic())?;
        Ok(layer.with_crs(crs))
    }
}

impl Held<'_> {
    pub(crate) fn input(&self) -> Input<'_> {
        match self {
            Self::Borrowed(points) => (*points).into(),
            Self::Layer(layer) => (&**layer).into(),
        }
    }

    /// The layer, if some row is more than one point.
    pub(crate) fn features(&self) -> Option<&Layer> {
        let Self::Layer(layer) = self else { return None };
        let is_more = |row| vertex_count(layer, row) > 1;
        let are_points = matches!(layer.geometries(), Geometries::Points(_));
        (!are_points && (0..layer.len()).any(is_more)).then_some(layer)
    }
}

/// How many sites a row gives as [`Shapes::Vertices`].
pub(crate) fn vertex_count(layer: &Layer, row: usize) -> usize {
    let count = |part: Part<'_>| -> usize {
        let closing = |length| usize::from(matches!(part, Part::Polygon(_)) && length > 1);
        part.paths().map(|path| path.len() - closing(path.len())).sum()
    };
    layer.geometries().get(row).map_or(0, |geometry| parts(&geometry).map(count).sum())
}

fn check(layer: &Layer, is_geographic: bool) -> Result<()> {
    let mut is_empty = true;
    for row in 0..layer.len() {
        let geometry = layer.geometries().get(row);
        for part in geometry.as_deref().into_iter().flat_map(parts) {
            for &at in part.paths().flatten() {
                check_place(at.into(), is_geographic).map_err(|why| layer.error_at(row, why))?;
                is_empty = false;
            }
        }
    }
    if is_empty {
        Err(Error::input("there are no coordinates; give at least one point"))
    } else {
        Ok(())
    }
}

pub(crate) fn check_place(place @ [x, y]: Xy, is_geographic: bool) -> Result<(), String> {
    if !x.is_finite() || !y.is_finite() {
        Err(format!("({x}, {y}) is not a finite point; correct it or remove it"))
    } else if is_geographic && !is_degrees(place) {
        Err(format!("({x}, {y}) is no longitude and latitude; swap the two, or correct the `crs`"))
    } else {
        Ok(())
    }
}

#[pyfunction]
pub(crate) fn is_geographic(crs: &str) -> bool {
    Crs::named(crs).is_geographic()
}

#[pyfunction]
pub(crate) fn systems_differ(first: &str, second: &str) -> bool {
    Crs::named(first).differs_from(&Crs::named(second))
}

/// The options that every question takes.
pub(crate) fn options(shapes: Option<&str>, tolerance: Option<f64>) -> Result<Options> {
    const SHAPES: [(&str, Shapes); 3] =
        [("whole", Shapes::Whole), ("vertices", Shapes::Vertices), ("segments", Shapes::Segments)];
    let mut options = Options::default();
    (options.shapes, options.tolerance) = (one_of("shapes", shapes, &SHAPES)?, tolerance);
    Ok(options)
}

/// What the `word` for an option stands for.
pub(crate) fn one_of<T: Copy>(
    option: &str,
    word: Option<&str>,
    choices: &[(&str, T)],
) -> Result<Option<T>> {
    let find = |word: &str| {
        choices
            .iter()
            .find(|choice| choice.0 == word.replace('-', "_"))
            .map(|choice| choice.1)
            .ok_or_else(|| {
                let names = Vec::from_iter(choices.iter().map(|choice| choice.0));
                Error::options(format_args!("`{option}` takes one of {names:?}, not {word:?}"))
            })
    };
    word.map(find).transpose()
}

pub(crate) fn metric(text: &str) -> Result<farpoint::Metric> {
    text.parse().map_err(|why| Error::options(format_args!("`metric` {text:?}: {why}")))
}
