import numpy as np
import pytest
from hypothesis import given
from sklearn.linear_model import Ridge

from percell.models.context_features import context_features
from percell.models.residues import Sequences
from percell.models.response import ResponseModel, fit_response
from support.labels import columns, flanked_peptides
from support.responses import simulated_peptides

FLANKED = ["peptide", "flank_before", "flank_after"]


@pytest.fixture(scope="module")
def model():
    return fit_response(simulated_peptides(300))[0]


def test_the_fit_and_its_r_squared_are_scikit_learns():
    rows = simulated_peptides(200, noise=0.3)
    peptides, *flanks = map(Sequences.from_arrow, rows.select(FLANKED).columns)
    table = np.column_stack([context_features(peptides, flanks).T, rows["log_intensity"]])
    by_protein = table.reshape(200, 6, -1)
    within = (by_protein - by_protein.mean(axis=1, keepdims=True)).reshape(table.shape)
    x, y, fold = within[:, :-1], within[:, -1], np.arange(1200) // 6 % 10
    ridge, held_out = Ridge(alpha=30, fit_intercept=False), np.empty(1200)
    for k in range(10):
        held_out[fold == k] = ridge.fit(x[fold != k], y[fold != k]).predict(x[fold == k])

    model, r_squared = fit_response(rows)
    assert model.weights == pytest.approx(ridge.fit(x, y).coef_, abs=1e-5)
    assert r_squared == pytest.approx(1 - np.sum((y - held_out) ** 2) / np.sum(y**2), abs=1e-4)


def test_it_finds_the_response_of_unseen_peptides(model):
    unseen = simulated_peptides(100, seed=1)
    errors = model.predict(*unseen.select(FLANKED).columns) - unseen["response"]
    assert errors.std() < 0.15 * np.std(unseen["response"])


def test_noise_and_few_peptides_give_no_model():
    model, r_squared = fit_response(simulated_peptides(300, effect=0))
    assert model is None
    assert r_squared < 0.01
    assert fit_response(simulated_peptides(166)) == (None, None)
    assert fit_response(simulated_peptides(300, effect=0, noise=0))[0] is None


@given(rows=flanked_peptides)
def test_a_response_is_in_the_trained_range_whatever_its_batch(model, rows):
    together = model.predict(*columns(rows))
    assert np.all(np.abs(together) < 2)
    assert ResponseModel.from_json(model.to_json()).predict(*columns(rows[-1:])) == together[-1]
