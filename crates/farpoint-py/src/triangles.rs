//! Delaunay triangles, and which of them holds a point.

use farpoint::dcel::TriangleMesh;
use farpoint::{Answer, DelaunayOptions};
use numpy::PyReadonlyArray2;
use pyo3::prelude::*;

use crate::reply::Reply;
use crate::shapes::Shapes;
use crate::source::{Source, options};
use crate::table::{List, Table, index, points, rows};
use crate::work;

#[derive(IntoPyObject)]
pub(crate) struct Triangles {
    simplices: Table<i32, 3>,
    neighbors: Table<i32, 3>,
    duplicates: Table<i64, 2>,
}

/// Polygons take several times the memory of the triangles, so they are made only `with_shapes`.
#[pyfunction]
pub(crate) fn delaunay(
    py: Python<'_>,
    sites: Source<'_>,
    farthest: bool,
    with_shapes: bool,
    draw: bool,
) -> PyResult<Reply<Triangles>> {
    let sites = sites.given()?;
    work::run(py, || {
        let (sites, options) = (
            sites.held()?,
            DelaunayOptions::default().with_common(options(Some("vertices"), None)?),
        );
        let answer = farpoint::delaunay_with(sites.input(), &options.with_farthest(farthest))?;
        let mesh = answer.mesh();
        let neighbors =
            |triangle| mesh.neighbors(triangle).map(|other| index(other.map(|it| it as u32)));
        let found = Triangles {
            simplices: Table(bytemuck::cast_slice(mesh.triangles()).into()),
            neighbors: Table((0..mesh.triangles().len()).map(neighbors).collect()),
            duplicates: Table::of_pairs(answer.duplicates()),
        };
        let shapes = with_shapes.then(|| Shapes::of_features(answer.stream()?, 0..));
        Reply::with_shapes(&answer, found, shapes.unwrap_or_else(|| Ok(Shapes::default())), draw)
    })
}

/// Triangles that are ready for queries.
#[pyclass(frozen, module = "farpoint._core")]
#[derive(Debug)]
pub(crate) struct Mesh(TriangleMesh);

#[pymethods]
impl Mesh {
    #[new]
    fn new(py: Python<'_>, simplices: PyReadonlyArray2<'_, i32>) -> PyResult<Self> {
        let triangles = rows::<_, 3>(&simplices)?;
        work::run(py, || match triangles.as_flattened().iter().position(|&site| site < 0) {
            Some(place) => Err(farpoint::Error::input(format_args!(
                "triangle {} has a negative site",
                place / 3
            ))),
            None => Ok(Self(TriangleMesh::new(bytemuck::cast_slice(triangles).into()))),
        })
    }

    fn locate(
        &self,
        py: Python<'_>,
        sites: PyReadonlyArray2<'_, f64>,
        queries: PyReadonlyArray2<'_, f64>,
    ) -> PyResult<List<i32>> {
        let (sites, queries) = (points(&sites)?, points(&queries)?);
        work::run(py, || {
            let found = self.0.locate(sites, queries).into_iter();
            Ok(List(found.map(|triangle| index(triangle.map(|it| it as u32))).collect()))
        })
    }
}
