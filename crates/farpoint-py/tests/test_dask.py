"""Any partitioning gives the very answer of one call."""

import os
import pickle
import sys

import cloudpickle
import dask
import dask.array as da
import dask.dataframe as dd
import geopandas
import numpy as np
import pandas
import pytest
import shapely
from dask.callbacks import Callback
from dask.sizeof import sizeof
from distributed import Client, LocalCluster, WorkerPlugin

import farpoint
import farpoint.dask

each = pytest.mark.parametrize
REGION = shapely.Point(0.5, 0.5).buffer(0.6, 3) - shapely.box(0.25, 0.25, 0.5, 0.5) | shapely.box(1.5, 0, 2, 1)
JOBS = ["convex_hull", "enclosing_circle", "minimum_zone", "largest_empty_circle", "voronoi_cells"]


def clusters(rng, count):
    """One after another, and of very different sizes."""
    own = np.sort(rng.integers(0, 5, count))
    return rng.random((5, 2))[own] + rng.normal(size=(count, 2)) * 10.0 ** -(1 + own[:, None])


def ring(rng, count):
    turn = rng.uniform(0, 2 * np.pi, count)
    return rng.normal(1, 1e-3, (count, 1)) * np.c_[np.cos(turn), np.sin(turn)]


FAMILIES = {
    "even": lambda rng, count: rng.random((count, 2)),
    "clusters": clusters,
    "ring": ring,
    "grid with repeats": lambda rng, count: rng.integers(0, 48, (count, 2)) / 32,
    "decimals": lambda rng, count: rng.integers(0, 60, (count, 2)) * 0.02,
    "line": lambda rng, count: rng.integers(0, 999, (count, 1)) * [[1 / 512, 1 / 1024]],
    "one place": lambda rng, count: np.full((count, 2), 0.75),
    "three": lambda rng, count: rng.random((3, 2)),
}


def split(rng, points, parts):
    """Uneven partitions, some of them empty."""
    ends = np.sort(rng.integers(0, len(points) + 1, parts))
    return da.from_array(points, ((0, *np.diff([0, *ends, len(points)]).tolist(), 0), (1, 1)))


def expect_the_same(ours, single):
    assert type(ours) is type(single)
    for name, value in vars(single).items():
        if not name.startswith("_"):
            np.testing.assert_array_equal(getattr(ours, name), value, name)
    assert ours.geometry.equals_exact(single.geometry, 0)


def expect_the_same_cells(frame, single):
    frame = frame.compute().sort_values("site")
    assert frame["site"].tolist() == np.flatnonzero(~shapely.is_empty(single)).tolist()
    assert shapely.equals_exact(frame["geometry"].to_numpy(), single[frame["site"]]).all()


def expect_every_job(parts, points, within):
    expect_the_same(farpoint.dask.convex_hull(parts), farpoint.convex_hull(points))
    expect_the_same(farpoint.dask.enclosing_circle(parts), farpoint.enclosing_circle(points))
    expect_the_same(farpoint.dask.minimum_zone(parts), farpoint.roundness(points, method="minimum_zone").minimum_zone)
    expect_the_same(farpoint.dask.largest_empty_circle(parts, within), farpoint.largest_empty_circle(points, within))
    for farthest in False, True:
        single = farpoint.voronoi(points, farthest=farthest).cells(within)
        expect_the_same_cells(farpoint.dask.voronoi_cells(parts, within, farthest=farthest), single)


@each(("parts", "within"), [(0, None), (5, REGION), (6, None), (20, (0.2, -1, 3, 0.8))], ids=["1", "6", "7", "21"])
@each("family", FAMILIES)
def test_any_partitions(rng, family, parts, within):
    points = FAMILIES[family](rng, 4000)
    with dask.config.set(scheduler="synchronous"):
        expect_every_job(split(rng, points, parts), points, within)


def test_frames_and_unknown_sizes(rng):
    points = rng.integers(0, 10**6, (3000, 2)).astype(float)
    table = pandas.DataFrame({"y": points[:, 1], "kind": "mast", "x": points[:, 0]}, index=[5] * 3000)
    frame, kept = dd.from_pandas(table.astype({"x": "Int64"}), 5, sort=False), points[:, 0] > 3e5
    expect_every_job(frame[frame["x"] > 3e5], points[kept], None)
    array = da.from_array(points.astype(np.float32), 700)
    expect_every_job(array[array[:, 0] > 3e5], points[kept], None)


def test_an_answer_shows_its_true_numbers(rng):
    gap = pickle.loads(pickle.dumps(farpoint.dask.largest_empty_circle(da.from_array(rng.random((9000, 2)), 900))))
    assert all(f">{site}<" in gap._repr_svg_() for site in gap.sites)
    assert gap.plot().has_data()


@each("job", JOBS)
def test_bad_input(points, job):
    job = getattr(farpoint.dask, job)
    points[[97, 140], 1] = np.nan
    for parts, error, words in [
        (da.from_array(points, 4), ValueError, "row 97"),
        (da.zeros((0, 2)), ValueError, "no coordinates"),
        (da.zeros((5, 3)), ValueError, r"\(n, 2\)"),
        (da.zeros((5, 2), dtype=complex), TypeError, "real"),
        (dd.from_array(points, columns=["lon", "lat"]), ValueError, "x and y"),
        (points, TypeError, "Dask"),
    ]:
        with pytest.raises(error, match=words):
            job(parts)


@each("job", [farpoint.dask.voronoi_cells, farpoint.dask.largest_empty_circle])
def test_a_bad_region_is_refused_at_once(job):
    with pytest.raises(ValueError, match="no polygon"):
        job(da.zeros((5, 2)), shapely.Point(0, 0))
    with pytest.raises(ValueError, match="works in the plane"):
        job(da.zeros((5, 2)), geopandas.GeoSeries([REGION], crs=4326))


@each("job", JOBS)
@each("family", ["even", "clusters"])
def test_no_task_takes_in_much_more_than_a_partition(rng, job, family):
    """The points are sorted, as those of a file often are, and there are more partitions than one round divides."""
    points, sizes = FAMILIES[family](rng, 400_000), []
    points = points[points[:, 0].argsort()]

    def note(key, graph, state):
        sizes.append(sum(sizeof(state["cache"][other]) for other in state["dependencies"][key]))

    with dask.config.set(scheduler="synchronous"), Callback(pretask=note):
        answer = getattr(farpoint.dask, job)(da.from_array(points, 10_000))
        assert job != "voronoi_cells" or answer.map_partitions(len).compute().sum() == len(points)
    assert max(sizes) < points.nbytes / 4


@each("farthest", [False, True])
def test_cells_are_used_in_the_task_that_makes_them(points, farthest):
    cells, kept = farpoint.dask.voronoi_cells(da.from_array(points, 50), farthest=farthest), set()
    with dask.config.set(scheduler="synchronous"), Callback(posttask=lambda key, result, *_: kept.add(type(result))):
        assert cells.map_partitions(len).optimize().compute().sum() > 0
    assert tuple in kept
    assert pandas.DataFrame not in kept


class Crash(WorkerPlugin):
    """Kills the first worker that finishes a task of some name, with all that it holds."""

    name = "crash"

    def __init__(self, task, mark):
        self.task, self.mark = task, mark

    def transition(self, key, start, finish, **_):
        if (start, finish) == ("executing", "memory") and self.task in str(key):
            try:
                self.mark.touch(exist_ok=False)
            except FileExistsError:
                return
            os._exit(1)


@pytest.fixture(scope="module")
def client():
    options = {"n_workers": 3, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with LocalCluster(**options) as cluster, Client(cluster) as client:
        yield client


@each("task", ["farpoint_survey", "farpoint_check_zone", "farpoint_halo", "farpoint_settled_cells"])
def test_a_cluster_that_loses_a_worker(rng, client, tmp_path, task):
    cloudpickle.register_pickle_by_value(sys.modules[__name__])
    client.register_plugin(Crash(task, tmp_path / "crashed"))
    points = clusters(rng, 12_000)
    expect_every_job(split(rng, points, 7), points, REGION)
    assert (tmp_path / "crashed").exists()


def test_persisted_points(rng, client):
    points = rng.random((5000, 2))
    expect_every_job(da.from_array(points, 1000).persist(), points, (0, 0, 1, 1))
