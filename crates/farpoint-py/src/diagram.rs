//! A Voronoi diagram, which stays in memory to answer later questions.

use std::sync::OnceLock;

use farpoint::dcel::{FaceId, Kind, PointLocator};
use farpoint::io::Xy;
use farpoint::{Answer, CellOptions, Error, Layer, Result, Voronoi, VoronoiOptions};
use numpy::PyReadonlyArray2;
use pyo3::prelude::*;
use rayon::prelude::*;
use self_cell::self_cell;

use crate::reply::{svg, worded};
use crate::shapes::Shapes;
use crate::source::{self, Source, check_place, options};
use crate::table::{List, Table, index, points};
use crate::work;

/// A thread takes this many queries at a time.
const BATCH: usize = 4096;

self_cell! {
    struct Built {
        owner: Layer,
        #[not_covariant]
        dependent: Voronoi,
    }
}

type LazyLocator<'a> = OnceLock<PointLocator<'a>>;

self_cell! {
    struct Located {
        owner: Built,
        #[not_covariant]
        dependent: LazyLocator,
    }
}

/// It has its own copy of the sites, since the caller's array may change while it lives.
#[pyclass(frozen, module = "farpoint._core")]
pub(crate) struct Diagram(Located);

#[derive(IntoPyObject)]
struct Graph {
    vertices: Table<f64, 2>,
    edges: Table<i32, 2>,
    edge_sites: Table<i32, 2>,
}

/// The vertices round each face, one face after another.
#[derive(IntoPyObject)]
struct Regions {
    vertices: List<i32>,
    ends: List<i64>,
}

#[pymethods]
impl Diagram {
    #[new]
    fn new(
        py: Python<'_>,
        sites: Source<'_>,
        farthest: bool,
        order: usize,
        metric: &str,
        shapes: &str,
    ) -> PyResult<Self> {
        let sites = sites.given()?;
        work::run(py, || {
            let options = VoronoiOptions::default().with_common(options(Some(shapes), None)?);
            let options = options.with_farthest(farthest).with_metric(source::metric(metric)?);
            let options = options.with_order(Some(order).filter(|&order| order != 1));
            let built =
                Built::try_new(sites.layer()?, |layer| farpoint::voronoi_with(layer, &options))?;
            Ok(Self(Located::new(built, |_| OnceLock::new())))
        })
    }

    /// The numbers of faces, of edges and of vertices, and one more than the highest number of a site.
    fn counts(&self) -> [usize; 4] {
        self.with(|answer| {
            let (dcel, sites) = (answer.diagram().dcel(), answer.sites());
            [
                dcel.face_count(),
                dcel.edge_count(),
                dcel.vertex_count(),
                sites.number(sites.count() - 1) + 1,
            ]
        })
    }

    fn warnings(&self) -> Vec<String> {
        self.with(|answer| worded(answer.sites().warnings()))
    }

    fn graph(&self, py: Python<'_>) -> PyResult<Graph> {
        self.run(py, |answer| {
            let graph = answer.graph();
            let edges = graph
                .edges()
                .iter()
                .map(|edge| (edge.ends.map(index), edge.sites.map(u32::cast_signed)));
            let (edges, sites) = edges.unzip();
            Ok(Graph {
                vertices: Table(graph.vertices().into()),
                edges: Table(edges),
                edge_sites: Table(sites),
            })
        })
    }

    fn regions(&self, py: Python<'_>) -> PyResult<Regions> {
        self.run(py, |answer| {
            let (graph, mut vertices) = (answer.graph(), Vec::new());
            let add = |face| {
                vertices.extend(graph.corners(face).map(index));
                vertices.len()
            };
            let ends = List::of_sites(answer.diagram().dcel().faces().map(add));
            Ok(Regions { vertices: List(vertices), ends })
        })
    }

    /// The sites of each face, one face after another.
    fn face_sites(&self, py: Python<'_>) -> PyResult<List<i64>> {
        self.run(py, |answer| {
            let sites =
                answer.diagram().dcel().faces().flat_map(|face| answer.diagram().sites(face));
            Ok(List::of_sites(sites.map(|site| answer.sites().number(site))))
        })
    }

    fn duplicates(&self, py: Python<'_>) -> PyResult<Table<i64, 2>> {
        self.run(py, |answer| Ok(Table::of_pairs(answer.duplicates())))
    }

    fn cells(
        &self,
        py: Python<'_>,
        within: Option<Source<'_>>,
        clip: Option<[f64; 4]>,
        tolerance: Option<f64>,
    ) -> PyResult<(Shapes, Vec<String>)> {
        let within = source::region(&within)?;
        self.run(py, |answer| {
            let (within, options) =
                (within()?, CellOptions::default().with_clip(clip).with_tolerance(tolerance));
            let list = answer.cells(&options.with_within(within.as_ref()))?;
            Ok((Shapes::of_cells(&list), worded(list.warnings().into())))
        })
    }

    /// The row among the cells of the one that holds each query.
    fn locate(&self, py: Python<'_>, queries: PyReadonlyArray2<'_, f64>) -> PyResult<List<i64>> {
        self.answer_each(py, points(&queries)?, 1, |answer, face, _, found| {
            match is_of_sets(answer) {
                true => found.push(face.index()),
                false => found.extend(
                    answer.diagram().sites(face).take(1).map(|site| answer.sites().number(site)),
                ),
            }
        })
    }

    /// The `order` sites of that cell, nearest first.
    fn nearest(
        &self,
        py: Python<'_>,
        queries: PyReadonlyArray2<'_, f64>,
        order: usize,
    ) -> PyResult<List<i64>> {
        self.answer_each(py, points(&queries)?, order, |answer, face, query, found| {
            found.extend(answer.diagram().sites(face).map(|site| answer.sites().number(site)));
            answer.sort_by_distance(query, found);
        })
    }

    fn svg(&self, py: Python<'_>) -> PyResult<String> {
        self.run(py, |answer| svg(answer))
    }
}

impl Diagram {
    fn with<T>(&self, read: impl FnOnce(&Voronoi<'_>) -> T) -> T {
        self.0.borrow_owner().with_dependent(|_, answer| read(answer))
    }

    fn run<T: Send>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&Voronoi<'_>) -> Result<T> + Send,
    ) -> PyResult<T> {
        work::run(py, || self.with(work))
    }

    /// The `width` numbers that `find` lists for each query and its face.
    fn answer_each(
        &self,
        py: Python<'_>,
        queries: &[Xy],
        width: usize,
        find: impl Fn(&Voronoi<'_>, FaceId, Xy, &mut Vec<usize>) + Send + Sync,
    ) -> PyResult<List<i64>> {
        work::run(py, || {
            self.0.with_dependent(|built, lazy| {
                built.with_dependent(|layer, answer| {
                    for (row, &query) in queries.iter().enumerate() {
                        let checked = check_place(query, layer.crs().is_geographic());
                        checked.map_err(|why| Error::input(format_args!("query {row}: {why}")))?;
                    }
                    // Building it uses the pool, where this thread may take up another call. That must not find a lock.
                    let own = lazy.get().is_none().then(|| answer.locator());
                    let locator = lazy.get_or_init(|| own.unwrap_or_else(|| answer.locator()));
                    let mut all = vec![-1; queries.len() * width];
                    let batches = all.par_chunks_mut(BATCH * width).zip(queries.par_chunks(BATCH));
                    batches.for_each(|(rows, queries)| {
                        let mut found = Vec::new();
                        for ((row, &query), face) in
                            rows.chunks_mut(width).zip(queries).zip(locator.faces(queries))
                        {
                            found.clear();
                            face.into_iter().for_each(|face| find(answer, face, query, &mut found));
                            row.iter_mut()
                                .zip(&found)
                                .for_each(|(place, &site)| *place = site as i64);
                        }
                    });
                    Ok(List(all))
                })
            })
        })
    }
}

fn is_of_sets(answer: &Voronoi<'_>) -> bool {
    matches!(answer.diagram().kind(), Kind::Order(_))
}
