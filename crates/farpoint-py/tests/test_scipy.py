"""The stand-ins beside SciPy's own classes."""

import pickle

import numpy as np
import pandas
import pytest
import shapely
from matplotlib.figure import Figure
from pytest import approx
from scipy import interpolate, spatial

from farpoint.scipy import Delaunay, Voronoi

each = pytest.mark.parametrize


def public(value):
    return {name for name in dir(value) if not name.startswith("_")}


def places(diagram, vertices):
    return frozenset(None if vertex < 0 else tuple(diagram.vertices[vertex].round(5)) for vertex in vertices)


@each("kind", [Voronoi, Delaunay])
def test_every_attribute_is_there_with_its_type(points, kind):
    ours, theirs = pickle.loads(pickle.dumps(kind(points))), getattr(spatial, kind.__name__)(points)
    assert public(ours) == public(theirs)
    for name in public(theirs):
        own, wanted = getattr(ours, name), getattr(theirs, name)
        assert callable(own) if callable(wanted) else type(own) is type(wanted), name
        if isinstance(wanted, np.ndarray):
            assert (own.shape, own.dtype) == (wanted.shape, wanted.dtype), name


@each("furthest", [False, True])
def test_ridges_and_regions(points, furthest):
    ours, theirs = Voronoi(points, furthest), spatial.Voronoi(points, furthest)
    ridges = [{frozenset(pair): places(it, ends) for pair, ends in it.ridge_dict.items()} for it in (ours, theirs)]
    assert ridges[0] == ridges[1]
    for site in range(len(points)):
        ring = ours.regions[ours.point_region[site]]
        wanted = theirs.regions[theirs.point_region[site]] if site in theirs.ridge_points else []
        assert places(ours, ring) == places(theirs, wanted)
        sides = {frozenset(ends) for pair, ends in ours.ridge_dict.items() if site in pair}
        assert {frozenset((ring[at - 1], ring[at])) for at in range(len(ring))} == sides
        assert not ring or -1 in ring or shapely.LinearRing(ours.vertices[ring]).is_ccw
    assert spatial.voronoi_plot_2d(ours, Figure().subplots()).axes[0].has_data()


@each("furthest", [False, True])
def test_lifted_triangles_have_every_point_behind_them(points, furthest):
    mesh = Delaunay(points, furthest)
    heights = mesh.plane_distance(points)
    assert heights.max() < 1e-9
    assert np.take_along_axis(heights.T, mesh.simplices, axis=1) == approx(0, abs=1e-9)
    assert ((mesh.equations[:, 2] > 0) == furthest).all()


@each("interpolator", [interpolate.LinearNDInterpolator, interpolate.CloughTocher2DInterpolator])
def test_interpolators_take_it(rng, points, interpolator):
    values, queries = np.sin(points).sum(axis=1), rng.uniform(-1, 21, (400, 2))
    ours, theirs = (interpolator(kind(points), values)(queries) for kind in (Delaunay, spatial.Delaunay))
    assert ours == approx(theirs, abs=1e-4, nan_ok=True)


def test_triangles_are_found_and_joined_as_in_scipy(rng, points):
    ours, theirs, queries = Delaunay(points), spatial.Delaunay(points), rng.uniform(-1, 21, (20, 30, 2))
    found = [
        np.where(it.find_simplex(queries)[..., None] < 0, -1, np.sort(it.simplices)[it.find_simplex(queries)])
        for it in (ours, theirs)
    ]
    assert np.array_equal(*found)
    assert (ours.find_simplex(points) >= 0).all()
    assert ours.find_simplex([np.nan, 0]) == -1
    around = [
        [set(it) for it in np.split(sites, starts)]
        for starts, sites in (ours.vertex_neighbor_vertices, theirs.vertex_neighbor_vertices)
    ]
    assert around[0] == around[1]


def test_input_that_qhull_drops_or_refuses(rng):
    far = 1e8 + rng.random((500, 2))
    assert len(np.unique(Delaunay(far).simplices)) == len(set(Voronoi(far).point_region)) == 500
    line = [(0, 0), (1, 1), (2, 2), (1, 1)]
    assert (Voronoi(line).ridge_vertices, Voronoi(line).point_region.tolist()) == ([[-1, -1]] * 2, [0, 1, 2, 1])
    flat = Delaunay(line)
    assert (flat.nsimplex, flat.coplanar.tolist(), flat.find_simplex((1, 1))) == (0, [[3, -1, 1]], -1)


@each("kind", [Voronoi, Delaunay])
def test_points_are_added_until_it_is_closed(points, kind):
    grown = kind(points[:9], incremental=True, qhull_options="QJ")
    name = "regions" if kind is Voronoi else "vertex_to_simplex"
    before = getattr(grown, name)
    grown.add_points(points[9:])
    assert list(before) != list(getattr(grown, name)) == list(getattr(kind(points), name))
    grown.close()
    with pytest.raises(RuntimeError, match="incremental"):
        grown.add_points(points)


def test_the_columns_of_a_frame_count_by_position(points):
    assert np.array_equal(Delaunay(pandas.DataFrame(points, columns=["y", "x"])).points, points)
