"""What every answer does, and how the package lives in a process."""

import gc
import importlib.metadata
import multiprocessing
import pickle
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from xml.etree import ElementTree

import geopandas
import numpy as np
import pytest
import shapely
from matplotlib.figure import Figure

import farpoint.scipy
from farpoint import _core

each = pytest.mark.parametrize
COMMAND = Path(sys.executable).with_name("farpoint")
PLOT = shapely.Polygon([(0, 0), (9, 0), (9, 3), (4, 3), (3, 8)], [[(2, 1), (3, 1), (3, 2)]])
TURN = np.linspace(0, 2 * np.pi, 500, endpoint=False)
PROFILE = (8 + 0.002 * np.sin(5 * TURN))[:, None] * np.c_[np.cos(TURN), np.sin(TURN)]
ANSWERS = {
    "diagram": farpoint.voronoi,
    "order": lambda p: farpoint.voronoi(p, order=2),
    "frame": lambda p: farpoint.voronoi(geopandas.GeoDataFrame(geometry=shapely.points(p), crs=4326)),
    "features": lambda p: farpoint.voronoi([PLOT, None, shapely.MultiPoint(p[:3]), shapely.LineString(p[3:6])]),
    "one site": lambda p: farpoint.voronoi(p[:1]),
    "triangles": farpoint.delaunay,
    "no triangles": lambda p: farpoint.delaunay(p[:2]),
    "hull": lambda p: farpoint.convex_hull(PROFILE),
    "farthest hull": lambda p: farpoint.farthest_hull(p.reshape(-1, 2, 2), metric="l1"),
    "enclosing": farpoint.enclosing_circle,
    "many witnesses": lambda p: farpoint.enclosing_circle(1e-300 * np.argwhere(np.ones((2, 2))) - 1.2345678901e-290),
    "touching": lambda p: farpoint.touching_circle(p.reshape(-1, 2, 2), metric="linf"),
    "gap": lambda p: farpoint.largest_empty_circle(p, PLOT),
    "inscribed": lambda p: farpoint.inscribed_circle(PLOT),
    "circles": lambda p: farpoint.enclosing_circles([PLOT, None, shapely.Point(20, 0)]),
    "skeleton": lambda p: farpoint.skeleton(PLOT),
    "roundness": lambda p: farpoint.roundness(PROFILE),
    "reference": lambda p: farpoint.roundness(PROFILE).least_squares,
    "strip": lambda p: farpoint.roundness([(0, 0), (1, 0), (2, 0)]).minimum_zone,
}


def sent(value):
    """A copy whose arrays lie at odd addresses, as they may in a message between Dask's workers."""
    buffers = []
    data = pickle.dumps(value, protocol=5, buffer_callback=buffers.append)
    return pickle.loads(data, buffers=[memoryview(b" " + bytes(buffer.raw()))[1:] for buffer in buffers])


def test_the_stand_ins_work_in_another_process(points):
    triangles, diagram = farpoint.scipy.Delaunay(points), farpoint.scipy.Voronoi(points)
    assert np.array_equal(sent(triangles).find_simplex(points + 1), triangles.find_simplex(points + 1))
    assert sent(diagram).regions == diagram.regions


@each("name", ANSWERS)
def test_an_answer_pickles_and_shows_itself(points, name):
    answer = ANSWERS[name](points)
    copy = sent(answer)
    assert repr(copy) == repr(answer)
    assert repr(answer).startswith(type(answer).__name__)
    assert len(repr(answer)) <= 300
    assert copy._repr_svg_() == answer._repr_svg_()
    assert ElementTree.fromstring(answer._repr_svg_()).tag.endswith("svg")
    axes = Figure().subplots()
    assert copy.plot(axes, color="red", lw=3) is axes
    assert axes.has_data()


def test_a_plot_shows_the_answer_where_it_is(points):
    circle = farpoint.enclosing_circle(points)
    axes = circle.plot(color="red")
    (outline,) = axes.collections
    assert np.hypot(*(outline.get_segments()[0] - circle.center).T) == pytest.approx(circle.radius, rel=1e-3)
    assert (outline.get_color().tolist(), axes.get_aspect()) == ([[1, 0, 0, 1]], 1)
    assert np.array_equal(axes.lines[0].get_xydata(), points)


def test_other_threads_run_during_work(rng):
    """Threads switch only where the GIL is given up, so this one comes back before the end only if it is."""
    source, events = farpoint.enclosing_circle(rng.random((300_000, 2)))._question.sites, []

    def work():
        _core.Diagram(source, False, 1, "l2", "whole")
        events.append("done")

    interval = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    try:
        (worker := threading.Thread(target=work)).start()
        events.append("meanwhile")
        worker.join()
    finally:
        sys.setswitchinterval(interval)
    assert events == ["meanwhile", "done"]


def test_threads_share_a_diagram(rng):
    sites = rng.random((20_000, 2))
    diagram = farpoint.voronoi(sites)
    with ThreadPoolExecutor(8) as pool:
        for found in pool.map(diagram.nearest, [sites] * 16):
            assert np.array_equal(found, np.arange(len(sites)))


@pytest.mark.skipif(sys.platform != "linux", reason="it forks")
@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_forked_process_gets_threads_of_its_own(points):
    radius = farpoint.enclosing_circle(points).radius
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(farpoint.enclosing_circle, [points]).get(60).radius == radius


def test_a_panic_is_an_ordinary_exception():
    mesh = _core.Mesh(np.array([[0, 1, 99]], np.int32))
    with pytest.raises(RuntimeError, match="bug in farpoint"):
        mesh.locate(np.zeros((3, 2)), np.zeros((1, 2)))


def test_the_collector_is_left_as_it_was(points):
    farpoint.voronoi(points).cells()
    assert gc.isenabled()
    gc.disable()
    farpoint.voronoi(points).cells()
    was_enabled = gc.isenabled()
    gc.enable()
    assert not was_enabled


def test_only_numpy_is_needed():
    program = """
import sys
sys.modules.update(dict.fromkeys(["shapely", "scipy", "pandas", "geopandas", "pyproj", "matplotlib", "dask"]))
import farpoint, farpoint.scipy
square = [(0, 0), (2, 0), (2, 2), (0, 2)]
print(farpoint.voronoi(square).vertices, farpoint.inscribed_circle(square).radius)
print(farpoint.scipy.Delaunay(square).nsimplex, farpoint.largest_empty_circle(square, (0, 0, 1, 1)).center)
farpoint.voronoi(square).cells()
"""
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.stdout == "[[1. 1.]] 1.0\n2 [1. 1.]\n"
    assert done.stderr.endswith("ImportError: geometries need shapely; pip install shapely\n")
    assert [need for need in importlib.metadata.requires("farpoint") if "extra" not in need] == ["numpy>=1.24"]


def test_the_command(tmp_path):
    def run(*words, command=(COMMAND,)):
        done = subprocess.run([*command, *words], input="0,0\n6,8\n", capture_output=True, text=True, cwd=tmp_path)
        return done.returncode, done.stdout + done.stderr

    assert run("--version", command=(sys.executable, "-m", "farpoint")) == (0, f"farpoint {farpoint.__version__}\n")
    assert run("enclose", "-", "--format", "csv") == (0, "x,y,radius,sites,group\n3.0,4.0,5.0,0 1,\n")
    assert run("voronoi", "-", "-o", "cells.gpkg") == (0, "")
    assert len(geopandas.read_file(tmp_path / "cells.gpkg")) == 2
    assert [run(*words)[0] for words in (["hull", "absent.csv"], ["hull", "--absent"])] == [1, 2]


@pytest.mark.skipif(sys.platform == "win32", reason="it sends a signal")
def test_the_command_stops_at_an_interrupt():
    with subprocess.Popen([COMMAND, "hull", "-"], stdin=subprocess.PIPE) as process:
        # More than a pipe holds, so the native code is reading by the time that this returns.
        process.stdin.write(b"1,2\n" * 100_000)
        process.stdin.flush()
        process.send_signal(signal.SIGINT)
        assert process.wait(60) == -signal.SIGINT
