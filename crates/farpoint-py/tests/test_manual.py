"""The examples of the manual give what they say."""

import doctest
import subprocess
import sys
from pathlib import Path

import geopandas
import matplotlib.image
import pytest

import farpoint

ROOT = Path(__file__).parents[3]


@pytest.fixture
def demo(tmp_path, monkeypatch):
    subprocess.run([sys.executable, "-m", "farpoint", "demo", "--dir", tmp_path], check=True, capture_output=True)
    monkeypatch.chdir(tmp_path)


def expect_examples(page):
    # Doctest would take the end of a block for a line of output.
    text = (ROOT / page).read_text(encoding="utf-8").replace("\n```\n", "\n\n")
    examples = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
    runner = doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE)
    assert runner.run(examples) == (0, text.count("\n>>> "))


def test_from_a_layer_to_a_map(demo):
    expect_examples("docs/python.md")
    assert len(geopandas.read_file("catchments.gpkg")) == 10
    red, green, blue = matplotlib.image.imread("catchments.png")[..., :3].T
    assert (green > blue + 0.05).mean() > 0.05, "the cells are filled"
    assert (red > green + 0.3).any(), "the circle is drawn"


def test_the_readme(demo):
    expect_examples("README.md")


def test_the_front_page():
    assert doctest.testmod(farpoint) == (0, 2)
