"""Every form of input, and every way of getting it wrong."""

import decimal
import fractions
import warnings

import geopandas.testing
import numpy as np
import pandas
import pyproj
import pytest
import shapely

import farpoint

each = pytest.mark.parametrize
BOW_TIE = shapely.Polygon([(0, 0), (4, 4), (4, 0), (0, 3)])
JOBS = [
    farpoint.voronoi,
    farpoint.delaunay,
    farpoint.convex_hull,
    farpoint.farthest_hull,
    farpoint.enclosing_circle,
    farpoint.touching_circle,
    farpoint.largest_empty_circle,
    farpoint.roundness,
    farpoint.inscribed_circle,
    farpoint.centerline,
    farpoint.skeleton,
]


def misaligned(points):
    array = np.zeros(points.nbytes + 1, np.uint8)[1:].view(np.float64).reshape(points.shape)
    array[:] = points
    return array


FORMS = {
    "columns first": np.asfortranarray,
    "backwards in memory": lambda p: p[::-1].copy()[::-1],
    "misaligned": misaligned,
    "swapped bytes": lambda p: p.astype(">f8"),
    "bytes": np.uint8,
    "halves": np.float16,
    "long doubles": np.longdouble,
    "masked": np.ma.array,
    "tuples": lambda p: tuple(map(tuple, p.tolist())),
    "iterator": lambda p: zip(*p.T, strict=True),
    "exact types": lambda p: [(decimal.Decimal(x), fractions.Fraction(y)) for x, y in p.tolist()],
    "frame": lambda p: pandas.DataFrame({"name": "a", "y": p[:, 1], "x": p[:, 0]}).astype({"x": "Int64"}),
    "series of pairs": lambda p: pandas.Series(list(map(tuple, p))),
    "point list": lambda p: list(shapely.points(p)),
    "points with z": lambda p: shapely.points(np.c_[p, p[:, 0]]),
    "multipoint": shapely.multipoints,
    "parts": lambda p: shapely.multipoints(p).geoms,
    "collection": lambda p: shapely.GeometryCollection(list(shapely.points(p))),
    "multipoints of one": lambda p: shapely.multipoints(p[:, None]),
    "geometry array": lambda p: geopandas.points_from_xy(*p.T, crs=32633),
    "geo frame": lambda p: geopandas.GeoDataFrame(geometry=shapely.points(p)).rename_geometry("shape"),
}


@each("form", FORMS)
def test_every_form_is_the_same_sites(rng, form):
    sites = rng.integers(0, 250, (60, 2)).astype(float)
    assert np.array_equal(farpoint.voronoi(FORMS[form](sites)).vertices, farpoint.voronoi(sites).vertices)
    assert np.array_equal(farpoint.convex_hull(FORMS[form](sites)).sites, farpoint.convex_hull(sites).sites)


def test_contiguous_doubles_are_not_copied(points):
    assert np.shares_memory(farpoint.enclosing_circle(points)._question.sites.coordinates, points)


def test_an_answer_outlives_changes_to_its_input(points):
    jobs = farpoint.voronoi, farpoint.delaunay, farpoint.enclosing_circle, farpoint.convex_hull
    wanted, answers = [job(points.copy()) for job in jobs], [job(points) for job in jobs]
    points[:] = np.nan
    assert shapely.equals_exact(answers[0].cells(), wanted[0].cells()).all()
    for answer, truth in zip(answers[1:], wanted[1:], strict=True):
        assert shapely.equals_exact(answer.geometry, truth.geometry).all()


@each("missing", [None, np.nan, shapely.Point(), shapely.Polygon()])
def test_a_missing_row_keeps_its_number(missing):
    corners = list(shapely.points([(0, 0), (8, 0), (0, 6)]))
    rows = [missing, corners[0], missing, *corners[1:], corners[0], missing]
    diagram = farpoint.voronoi(rows)
    assert shapely.is_empty(diagram.cells()).tolist() == [True, False, True, False, False, False, True]
    assert diagram.duplicates.tolist() == [[5, 1]]
    assert sorted(map(sorted, diagram.edge_sites.tolist())) == [[1, 3], [1, 4], [3, 4]]
    assert diagram.nearest([(9, 0), (0, 1)]).tolist() == [3, 1]
    assert farpoint.voronoi(rows, order=2).cell_sites.tolist() == [[1, 3], [1, 4], [3, 4]]
    assert farpoint.voronoi(rows, farthest=True).locate([(-9, 0)]).tolist() == [3]
    assert farpoint.delaunay(rows).simplices.tolist() == [[1, 3, 4]]
    for job in farpoint.convex_hull, farpoint.enclosing_circle, farpoint.largest_empty_circle:
        assert job(rows).sites.tolist() == [1, 3, 4]
    assert farpoint.roundness(rows).minimum_zone.sites.tolist() == [1, 3, 4]


@each("form", [shapely.Polygon, shapely.LinearRing, lambda p: [None, *shapely.points(p)]])
def test_a_level_profile_in_space_is_the_flat_one(form):
    flat = np.array([(1, 0), (0, 1.1), (-1, 0), (0, -1.2)])
    wanted, found = (farpoint.roundness(form(it)) for it in (flat, np.c_[flat, [5] * 4]))
    assert found.least_squares.width == wanted.least_squares.width
    assert found.minimum_zone.sites.tolist() == wanted.minimum_zone.sites.tolist()
    assert found.minimum_zone.center_3d[2] == 5


@each("job", [farpoint.inscribed_circle, farpoint.enclosing_circles, farpoint.convex_hulls, farpoint.centerline])
@each("kept", [[], [1]])
def test_a_frame_with_no_geometry_left_has_empty_answers(job, kept):
    frame = geopandas.GeoDataFrame({"name": ["a", "b"]}, geometry=[shapely.box(0, 0, 9, 1), None], crs=25832)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        whole = job(frame)
    geopandas.testing.assert_geodataframe_equal(job(frame.iloc[kept]), whole.iloc[kept])


@each("job", JOBS)
@each("bad", [np.nan, -np.inf])
def test_a_number_that_is_not_finite_names_its_row(points, job, bad):
    points[41, 0] = bad
    with pytest.raises(ValueError, match=r"\b41\b"):
        job(points)


@each("job", JOBS)
@each("nothing", [[], np.empty((0, 2)), [shapely.Point(), None], geopandas.GeoSeries([]), shapely.MultiPoint()])
def test_no_sites_are_refused(job, nothing):
    with pytest.raises(ValueError, match="no coordinates"):
        job(nothing)


@each(
    ("sites", "error", "words"),
    [
        (None, TypeError, "NoneType"),
        ("towns.csv", TypeError, "str"),
        ({"x": [1], "y": [2]}, TypeError, "dict"),
        ([1.0, 2.0], ValueError, r"\(n, 2\)"),
        (np.zeros((4, 3)), ValueError, r"\(4, 3\)"),
        ([(0, 0), (1, 1), (2,)], ValueError, "row 2"),
        ([(0, 0), ("1", "2")], TypeError, "row 1"),
        ([(0, 0), (1, None)], TypeError, "row 1"),
        ([(0, 0), None], TypeError, "row 1"),
        ([(0, 0), (1j, 0)], TypeError, "row 1"),
        ([(0, 0), (10**400, 0)], ValueError, "row 1"),
        (np.array([[1, 2]], "datetime64[s]"), TypeError, "row 0"),
        (np.ma.array([(0, 0), (1, 1)], mask=[(0, 0), (0, 1)]), ValueError, "row 1"),
        ([(0, 0), shapely.Point(1, 1)], TypeError, "row 1"),
        ([shapely.Point(1, 1), None, (0, 0)], TypeError, "row 2"),
        ([None, shapely.LineString([(0, 0), (1, np.inf)])], ValueError, "row 1"),
        (geopandas.GeoSeries(shapely.points([(0, 0), (10, 95)]), crs=4326), ValueError, "row 1.*latitude"),
        (geopandas.GeoSeries(shapely.points([(0, 0)]), crs=4807), ValueError, "grad"),
        (geopandas.GeoDataFrame({"a": [1]}), ValueError, "no active geometry"),
    ],
)
def test_bad_sites(sites, error, words):
    with pytest.raises(error, match=words):
        farpoint.voronoi(sites)


@each(
    ("call", "error", "words"),
    [
        (lambda p: farpoint.voronoi(p, order=-2), ValueError, "`order`"),
        (lambda p: farpoint.voronoi(p, order=1.5), TypeError, "`order`"),
        (lambda p: farpoint.voronoi(p, order=10**30), ValueError, "order"),
        (lambda p: farpoint.voronoi(p, order=2, farthest=True), ValueError, "`farthest`"),
        (lambda p: farpoint.voronoi(p, metric="l1"), ValueError, "`farthest`"),
        (lambda p: farpoint.voronoi(p, metric=0.5, farthest=True), ValueError, "`metric`"),
        (lambda p: farpoint.voronoi(p, shapes="all"), ValueError, "`shapes`"),
        (lambda p: farpoint.voronoi(p, crs="EPSG:1"), ValueError, "not known;"),
        (lambda p: farpoint.voronoi(p).cells((0, 0, 0, 1)), ValueError, "`within`"),
        (lambda p: farpoint.voronoi(p).cells((0, 0, np.inf, 1)), ValueError, "`within`"),
        (lambda p: farpoint.voronoi(p).cells((0, 0, 1)), TypeError, "`within`"),
        (lambda p: farpoint.voronoi(p).cells("park"), TypeError, "`within`"),
        (lambda p: farpoint.voronoi(p).cells(shapely.Point(0, 0)), ValueError, "no polygon"),
        (lambda p: farpoint.voronoi(p).cells(shapely.Polygon()), ValueError, "`within`"),
        (
            lambda p: farpoint.voronoi(p).cells(BOW_TIE),
            ValueError,
            "^`within`: .*itself",
        ),
        (lambda p: farpoint.roundness(p, plane="xz"), ValueError, "three coordinates"),
        (lambda p: farpoint.voronoi(p).cells(tolerance=0), ValueError, "`tolerance`"),
        (lambda p: farpoint.voronoi(p).nearest([(0, 0), (np.nan, 0)]), ValueError, "query 1"),
        (lambda p: farpoint.voronoi(p).nearest([shapely.Point(0, 0), None]), ValueError, "query 1"),
        (lambda p: farpoint.voronoi(p, crs=4326).nearest([(0, 91)]), ValueError, "query 0"),
        (lambda p: farpoint.voronoi([None, shapely.box(0, 0, 1, 1)], farthest=True), ValueError, "row 1 is a Polygon"),
        (lambda p: farpoint.delaunay([shapely.Point(0, 0), shapely.LineString(p)]), ValueError, "row 1"),
        (lambda p: farpoint.largest_empty_circles(p, top=0), ValueError, "`top`"),
        (lambda p: farpoint.centerline(shapely.box(0, 0, 1, 1), prune=-1), ValueError, "`prune`"),
        (lambda p: farpoint.inscribed_circle(shapely.points(p)), ValueError, "no polygon"),
        (lambda p: farpoint.inscribed_circle([None, shapely.Polygon(p)]), ValueError, "row 1"),
        (lambda p: farpoint.enclosing_circles(p), TypeError, "geometries"),
        (lambda p: farpoint.roundness(p, method="best"), ValueError, "`method`"),
        (lambda p: farpoint.roundness(p, filter="fine"), TypeError, "filter"),
    ],
)
def test_bad_options(points, call, error, words):
    with pytest.raises(error, match=words):
        call(points)


def test_systems_must_agree(points):
    sites = geopandas.GeoSeries(shapely.points(points), crs=25832)
    region = geopandas.GeoSeries([shapely.box(0, 0, 9, 9)], crs=25833)
    with pytest.raises(ValueError, match=r"25833.*25832"):
        farpoint.voronoi(sites).cells(region)
    with pytest.raises(ValueError, match="same `crs`"):
        farpoint.largest_empty_circle(points, region.set_crs(4326, allow_override=True))
    with pytest.raises(ValueError, match="to_crs"):
        farpoint.voronoi(sites).nearest(sites.set_crs(25833, allow_override=True))
    with pytest.raises(ValueError, match="to_crs"):
        farpoint.voronoi(sites, crs=4326)


@each(
    "system",
    [
        *[4326, 4269, 4979, 7844, 9057, 9518, "OGC:CRS84", "+proj=longlat +ellps=bessel +towgs84=1,2,3"],
        *[3857, 2263, 4547, 7405, "ESRI:54009", "+proj=utm +zone=5 +ellps=intl +towgs84=1,2,3", "+proj=geos +h=9"],
        "+proj=utm +zone=18 +datum=WGS84",
        'LOCAL_CS["site grid",UNIT["metre",1]]',
    ],
)
def test_the_definition_of_a_system_picks_plane_or_globe(system):
    crs = pyproj.CRS(system)
    span = crs.get_geod().inv(10, 50, 11, 50)[2] if crs.is_geographic else 1
    sites = geopandas.GeoSeries(shapely.points([(10, 50), (11, 50)]), crs=crs)
    assert farpoint.enclosing_circle(sites).radius == pytest.approx(span / 2, rel=1e-9)
    assert farpoint.enclosing_circle([(10, 50), (11, 50)], crs=system).radius == pytest.approx(span / 2, rel=1e-9)


def test_a_warning_points_at_the_caller():
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        farpoint.centerline([shapely.box(0, 0, 9, 1), shapely.Point(0, 0)])
    assert [(it.filename, "from row 1" in str(it.message)) for it in caught] == [(__file__, True)]


@each("first, second", [("X", "Y"), ("x [mm]", "y [mm]"), ("Easting", "Northing")])
def test_the_columns_of_a_frame_are_found_by_name(first, second):
    frame = pandas.DataFrame({second: [45, 46], "name": ["a", "b"], first: [9, 12]})
    assert farpoint.enclosing_circle(frame).center.tolist() == [10.5, 45.5]


def test_columns_of_latitude_and_longitude_are_on_the_globe():
    found = farpoint.enclosing_circle(pandas.DataFrame({"Lat": [45, 46], "Lon": [9, 12]}))
    assert found.radius == pytest.approx(pyproj.Geod(ellps="WGS84").inv(9, 45, 12, 46)[2] / 2, abs=1e-4)


def test_columns_with_other_names_are_not_read_in_silence():
    trace = pandas.DataFrame({"reading": [5, 4, 5, 4], "Angle [deg]": [0, 90, 180, 270]})
    assert farpoint.roundness(trace, polar=True, method="minimum-zone").minimum_zone.width == pytest.approx(1)
    with pytest.warns(UserWarning, match="read in that order"):
        farpoint.roundness(trace)
    with pytest.raises(ValueError, match="pick two of reading, Angle"):
        farpoint.voronoi(trace.assign(part="a"))
    with pytest.raises(TypeError, match="`nominal` takes one number"):
        farpoint.roundness(trace, polar=True, nominal="12.5mm")


def test_the_order_of_the_axes_makes_no_other_system():
    places = geopandas.GeoSeries(shapely.points([(9, 45), (12, 46)]), crs=4326)
    assert farpoint.enclosing_circle(places, crs="OGC:CRS84").radius == farpoint.enclosing_circle(places).radius


def test_circles_can_be_taken_row_by_row():
    circles = farpoint.inscribed_circle([shapely.box(0, 0, 2, 2), shapely.box(0, 0, 6, 6)])
    assert [(center.tolist(), radius) for center, radius in circles] == [([1, 1], 1), ([3, 3], 3)]
    assert farpoint.largest_empty_circle([(0, 0)], (0, 0, 3, 4), inside=True).touches_border
