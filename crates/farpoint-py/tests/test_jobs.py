"""Each job against brute force, shapely or PROJ."""

import itertools

import geopandas
import numpy as np
import pyproj
import pytest
import shapely
from pytest import approx

import farpoint

each = pytest.mark.parametrize
ISLANDS = shapely.Point(8, 8).buffer(7) - shapely.box(6, 6, 9, 8) | shapely.box(16, 1, 22, 4)
SHAPES = [
    shapely.box(1, 1, 4, 3),
    shapely.LineString([(6, 2), (9, 9), (14, 7)]),
    None,
    shapely.MultiPoint([(2, 12), (18, 2)]),
    shapely.Point(12, 13),
]
WGS84 = pyproj.Geod(ellps="WGS84")


def distances(places, sites):
    return np.linalg.norm(np.asarray(places)[:, None] - sites, axis=2)


def metres(places, sites):
    places, sites = np.broadcast_arrays(np.asarray(places)[:, None], sites)
    return WGS84.inv(places[..., 0], places[..., 1], sites[..., 0], sites[..., 1])[2]


def probes(rng, region):
    places = rng.uniform(region.bounds[:2], region.bounds[2:], (1500, 2))
    return places[shapely.contains_xy(region, places)]


@each("region", [ISLANDS, shapely.box(3, -5, 30, 11)], ids=["islands", "box"])
@each("options", [{}, {"farthest": True}, {"order": 3}, {"farthest": True, "metric": 3}], ids=str)
def test_cells_tile_the_region_and_hold_their_places(rng, points, region, options):
    diagram, places = farpoint.voronoi(points, **options), probes(rng, region)
    cells = diagram.cells(region, tolerance=1e-6)
    assert shapely.coverage_is_valid(cells)
    assert shapely.area(cells).sum() == approx(region.area)
    loss = np.linalg.norm(places[:, None] - points, options.get("metric", 2), axis=2)
    best = np.argsort(-loss if diagram.farthest else loss)[:, : diagram.order]
    assert np.array_equal(diagram.cell_sites[diagram.locate(places)], np.sort(best))
    assert shapely.contains_xy(cells[diagram.locate(places)], places).all()
    if "metric" in options:
        with pytest.raises(ValueError, match="Euclidean"):
            diagram.nearest(places)
    else:
        nearest = np.argsort(distances(places, points))[:, : diagram.order]
        assert np.array_equal(diagram.nearest(places), nearest.squeeze())


@each("options", [{}, {"farthest": True}, {"order": 2}], ids=str)
def test_an_edge_has_its_sites_on_either_side(points, options):
    diagram = farpoint.voronoi(points, **options)
    is_finite = (diagram.edges >= 0).all(axis=1)
    start, end = diagram.vertices[diagram.edges[is_finite].T]
    left, right = points[diagram.edge_sites[is_finite].T]
    for vertex in start, end:
        assert np.hypot(*(vertex - left).T) == approx(np.hypot(*(vertex - right).T))
    (along_x, along_y), (across_x, across_y) = (end - start).T, (left - right).T
    assert ((along_x * across_y > along_y * across_x) != diagram.farthest).all()


def test_ties_go_to_the_lowest_site_and_a_lone_query_has_a_lone_answer():
    square = [(2, 2), (0, 2), (0, 0), (2, 0), (9, 9)]
    assert farpoint.voronoi(square).nearest((1, 1)).tolist() == 0
    assert farpoint.voronoi(square).nearest(shapely.Point(1, 0)).tolist() == 2
    assert farpoint.voronoi(square, order=4).nearest((1, 0)).tolist() == [2, 3, 0, 1]
    assert farpoint.voronoi(square).nearest([]).shape == (0,)


def test_sites_far_from_the_origin_keep_their_cells(rng):
    sites = 1e9 + rng.random((2000, 2))
    assert shapely.contains_xy(farpoint.voronoi(sites).cells(), sites).all()


def test_whole_shapes(rng):
    diagram, places = farpoint.voronoi(SHAPES), probes(rng, ISLANDS)
    loss = np.nan_to_num(shapely.distance(shapely.points(places)[:, None], SHAPES), nan=np.inf)
    assert np.array_equal(diagram.nearest(places), loss.argmin(axis=1))
    assert shapely.contains_xy(diagram.cells(ISLANDS, tolerance=1e-6)[loss.argmin(axis=1)], places).all()
    assert (diagram.edge_sites[:, 0] != diagram.edge_sites[:, 1]).all()
    assert len(farpoint.voronoi(SHAPES, shapes="vertices").cells()) == 10

    hull, circle = farpoint.convex_hull(SHAPES), farpoint.enclosing_circle(SHAPES)
    assert hull.geometry.equals(shapely.union_all(SHAPES).convex_hull)
    assert (hull.sites.tolist(), circle.sites.tolist()) == ([0, 0, 3, 4, 3, 0], [0, 3])
    assert circle.radius == approx(shapely.minimum_bounding_radius(hull.geometry))

    gap = farpoint.largest_empty_circle(SHAPES, ISLANDS)
    assert gap.radius == approx(np.nanmin(shapely.distance(shapely.Point(gap.center), SHAPES)))
    assert gap.radius >= loss.min(axis=1).max()


def test_segments(rng):
    ends = rng.uniform(0, 20, (12, 2, 2))
    lines, places = shapely.linestrings(ends), rng.uniform(-300, 300, (3000, 2))
    loss = shapely.distance(shapely.points(places)[:, None], lines)
    for sites in ends, lines:
        assert np.array_equal(farpoint.voronoi(sites, farthest=True).locate(places), loss.argmax(axis=1))
        assert set(farpoint.farthest_hull(sites).sites) >= set(loss.argmax(axis=1))
        disk = farpoint.touching_circle(sites)
        assert shapely.distance(shapely.Point(disk.center), lines).max() == approx(disk.radius)
    square = farpoint.touching_circle([[(0, 0), (0, 9)], [(4, 0), (4, 9)]], metric="linf")
    assert (square.radius, square.geometry.area, square.centers.tolist()) == (2, 16, [[2, -2], [2, 11]])


@each("farthest", [False, True])
def test_triangles(points, farthest):
    sites = np.vstack([points, points[:2]])
    mesh = farpoint.delaunay(sites, farthest=farthest)
    assert shapely.area(mesh.geometry).sum() == approx(shapely.multipoints(sites).convex_hull.area)
    assert shapely.equals(mesh.geometry, shapely.polygons(sites[mesh.simplices])).all()
    lifted = np.c_[sites, (sites**2).sum(axis=1)]
    a, b, c = lifted[mesh.simplices.T]
    heights = np.einsum("tk,tsk->ts", np.cross(b - a, c - a), lifted - a[:, None])
    assert ((-heights if farthest else heights) > -1e-6).all()
    assert farthest or mesh.duplicates.tolist() == [[150, 0], [151, 1]]
    assert farpoint.delaunay([(0, 0), (1, 1), (2, 2)]).neighbors.shape == (0, 3)


def test_flat_input_has_flat_answers():
    assert farpoint.convex_hull([(3, 3), (1, 1), (2, 2)]).geometry.wkt == "LINESTRING (1 1, 3 3)"
    assert farpoint.enclosing_circle([(1, 2)] * 3).geometry.wkt == "POINT (1 2)"
    assert farpoint.voronoi([(0, 0), (1, 0)]).edges.tolist() == [[-1, -1]]
    assert farpoint.voronoi([(0, 0)]).vertices.shape == (0, 2)
    line = farpoint.roundness([(0, 0), (1, 1), (2, 2)])
    assert (line.minimum_zone.width, line.minimum_zone.radius) == (0, np.inf)
    with pytest.raises(ValueError, match="no maximum_inscribed"):
        _ = line.maximum_inscribed


def test_numbers_may_fit_in_doubles_where_an_outline_does_not():
    circle = farpoint.touching_circle([(1.7e308, -1e308), (1.7e308, 1e308)], metric="l1")
    assert circle.radius == 1e308
    with pytest.raises(ValueError, match="beyond the range"):
        _ = circle.geometry


def test_several_gaps(points):
    gaps = farpoint.largest_empty_circles(points, (2, 2, 18, 18), top=4, inside=True)
    assert [gap.radius for gap in gaps] == sorted((gap.radius for gap in gaps), reverse=True)
    assert len({tuple(gap.center) for gap in gaps}) == 4
    for gap in gaps:
        assert distances([gap.center], points).min() >= gap.radius - 1e-12
        assert shapely.box(2, 2, 18, 18).covers(gap.geometry)
        assert gap.geometry.centroid.distance(shapely.Point(gap.center)) < 1e-3


def test_a_frame_gives_a_frame_with_its_index_and_columns():
    plots = [shapely.box(0, 0, 8, 6), None, shapely.box(10, 0, 50, 2)]
    columns = {"radius": list("abc"), "source_radius": [1, 2, 3], "plot": plots}
    frame = geopandas.GeoDataFrame(columns, geometry="plot", crs=2056, index=[7, 7, 3])
    before, diagram = frame.copy(), farpoint.voronoi(frame)
    with pytest.warns(UserWarning, match="row 1"):
        inner, lines = farpoint.inscribed_circle(frame), farpoint.centerline(frame)
    outer = farpoint.enclosing_circles(frame)
    for answers in diagram.cells(), inner, lines, outer, farpoint.convex_hulls(frame):
        assert (answers.crs, answers.active_geometry_name, list(answers.index)) == (frame.crs, "plot", [7, 7, 3])
        assert answers.is_empty.tolist() == [False, True, False]
        assert answers["source_radius"].tolist() == [1, 2, 3]
    assert inner["radius"].tolist() == approx([3, np.nan, 1], nan_ok=True)
    assert outer["radius"].tolist() == approx([5, np.nan, 401**0.5], nan_ok=True)
    assert inner["source_source_radius"].tolist() == list("abc")
    assert lines.geometry.iloc[2].equals(shapely.LineString([(11, 1), (49, 1)]))
    assert frame.equals(before)
    assert farpoint.inscribed_circle(frame.geometry.iloc[[0, 2]]).center.tolist() == [[3, 3], [11, 1]]


def test_skeleton():
    polygon = shapely.Polygon([(0, 0), (10, 0), (10, 4), (5, 3), (0, 6)])
    axis, corners = farpoint.skeleton(polygon, tolerance=1e-5), shapely.get_coordinates(polygon)
    sides = shapely.linestrings(list(itertools.pairwise(corners)))
    for side in axis.sides.T:
        assert shapely.distance(shapely.points(axis.segments), sides[side, None]) == approx(axis.clearances, abs=1e-9)
    assert shapely.area(axis.cells()).sum() == approx(polygon.area)
    assert shapely.covers(axis.cells(), sides).all()
    assert axis.clearances.max() == farpoint.inscribed_circle(polygon).radius
    assert axis.geometry.length == approx(farpoint.centerline(polygon, prune=0).length, rel=1e-3)


def test_roundness_of_a_trace_and_of_a_tilted_ring():
    degrees = np.arange(0, 360, 0.5)
    turn = np.radians(degrees)
    readings = 0.004 * np.cos(2 * turn) + 0.001 * np.cos(120 * turn)
    trace = np.c_[degrees, readings]
    assert farpoint.roundness(trace, polar=True, nominal=25).minimum_zone.width == approx(0.01, rel=1e-2)
    smooth = farpoint.roundness(trace, polar=True, nominal=25, filter=30, method="least_squares")
    assert (smooth.least_squares.ronp, list(smooth.references)) == (approx(0.004, rel=1e-2), ["least_squares"])

    ring = [1, 2, 3] + (25 + readings)[:, None] * np.c_[np.cos(turn), 0.6 * np.sin(turn), 0.8 * np.sin(turn)]
    for points in ring, shapely.points(ring), shapely.LineString(ring):
        part = farpoint.roundness(points)
        assert part.least_squares.center_3d == approx([1, 2, 3])
        assert abs(part.plane[1]) == approx([0, 0.8, 0.6], abs=1e-9)


def test_the_globe(rng):
    sites, places = (np.c_[rng.uniform(-180, 180, n), np.degrees(np.arcsin(rng.uniform(-1, 1, n)))] for n in (40, 500))
    diagram, loss = farpoint.voronoi(sites, crs="EPSG:4326"), metres(places, sites)
    assert np.array_equal(diagram.nearest(places), loss.argmin(axis=1))
    cells = diagram.cells((-180, -90, 180, 90), tolerance=10)
    assert shapely.area(cells).sum() == approx(360 * 180)
    assert shapely.contains_xy(cells[loss.argmin(axis=1)], places).all()
    gap = farpoint.largest_empty_circle(sites, crs=4326)
    assert metres([gap.center], sites).min() == approx(gap.radius, abs=1e-3)
    assert gap.radius >= loss.min(axis=1).max()


def test_a_circle_on_the_globe_holds_the_sides_of_a_polygon():
    band = shapely.box(-100, -1, 100, 1)
    circle = farpoint.enclosing_circle([None, band], crs=4326)
    assert metres([circle.center], shapely.get_coordinates(band.segmentize(1))).max() <= circle.radius + 1e-3
    assert circle.sites.tolist() == [1]
