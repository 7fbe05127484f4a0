import os

import matplotlib
import numpy as np
import pytest

matplotlib.use("Agg")


@pytest.fixture
def rng():
    return np.random.default_rng(int(os.environ.get("SEED", "0")))


@pytest.fixture
def points(rng):
    return rng.uniform(0, 20, (150, 2))
