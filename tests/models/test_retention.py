import random

import numpy as np
import pyarrow as pa
import pytest

from percell.models.retention import fit_retention
from support.labels import AMINO_ACIDS

TRUTH = {residue: index - 5 for index, residue in enumerate(AMINO_ACIDS)}


def simulated_run(n, name, unit=1, delay=0, noise=0):
    draw = random.Random(name)
    peptides = ["".join(draw.choices(AMINO_ACIDS, k=draw.randint(7, 25))) for _ in range(n)]
    return [(p, delay + unit * draw.gauss(sum(map(TRUTH.get, p)), noise), name) for p in peptides]


def fit(rows):
    peptides, times, runs = ([row[index] for row in rows] for index in range(3))
    return fit_retention(
        pa.array(peptides, pa.string()), pa.array(times, pa.float64()), pa.array(runs)
    )


def test_runs_in_different_units_give_the_true_coefficients_up_to_scale():
    rows = simulated_run(1000, "minutes") + simulated_run(1000, "seconds", unit=60, delay=900)
    model = fit(rows)
    assert np.corrcoef([model.coefficients[a] for a in TRUTH], list(TRUTH.values()))[0, 1] > 0.999
    assert model.r_squared > 0.99
    assert model.n_peptides == 2000
    predicted = [model.intercept + sum(map(model.coefficients.get, row[0])) for row in rows]
    inside = np.mean([model.earliest <= value <= model.latest for value in predicted])
    assert inside == pytest.approx(0.99, abs=0.002)


def test_order_and_useless_rows_change_nothing():
    rows = simulated_run(300, "a", noise=5)
    useless = [
        ("AAK", None, "a"),
        (None, 1.0, "a"),
        ("CCK", float("nan"), "a"),
        ("DDK", 3.0, "one"),
    ]
    useless += simulated_run(50, "no times", unit=0)
    assert fit(useless + rows[::-1]) == fit(rows)


@pytest.mark.parametrize(
    "rows",
    [
        [],
        simulated_run(199, "a"),
        simulated_run(500, "a", noise=100),
        simulated_run(500, "a", unit=0),
    ],
    ids=["none", "few", "noisy", "constant"],
)
def test_there_is_no_model_without_a_good_fit(rows):
    assert fit(rows) is None
