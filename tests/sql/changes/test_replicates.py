"""The test of counts in differential_expression."""

import numpy as np
import pytest
from scipy import stats

from support.studies import Study, judged

COUNTS = """
    select study, study as comparison, sample_id, protein_id, signal as spectral_count from cells
"""


def p_values(studies):
    """Of each matrix of proteins by samples, with its sides. Zeros have no row."""
    made = {name: Study(n, {"condition": sides}, "spectra") for name, (n, sides) in studies.items()}
    rows = judged(made, {"int_comparison_counts": COUNTS}).table("int_replicate_tests").df()
    rows = rows.astype({"protein_id": int}).sort_values("protein_id")
    return {name: own.p_value.to_numpy() for name, own in rows.groupby("comparison")}


def simulated(seed, n_samples, dispersion, folds=1):
    """Negative binomial counts of 2,000 proteins, whose dispersions differ, at unequal depths."""
    rng = np.random.default_rng(seed)
    means = rng.lognormal(3, 1, (2000, 1)) * np.resize([2, 0.5, 1], n_samples) * folds
    shape = rng.chisquare(10, (2000, 1)) / 10 / dispersion
    return rng.poisson(means * rng.gamma(shape, 1 / shape, means.shape))


NULLS = [(sides, d) for sides in ("abb", "aabb", "aaabbb", "aaaaaabbbbbb") for d in (1e-6, 0.1)]


@pytest.fixture(scope="module")
def found():
    folds = np.ones((2000, 6))
    folds[:50, :3] = folds[50:100, 3:] = 6
    return p_values(
        {f"{sides} {d}": (simulated(1, len(sides), d), sides) for sides, d in NULLS}
        | {sides: (np.array([[5, 50], [100, 100]]), sides) for sides in ("ab", "aa")}
        | {"identical": (np.array([[20, 20, 30, 30], [30, 30, 20, 20]] * 20), "aabb")}
        | {"changed": (simulated(2, 6, 0.05, folds), "aaabbb")}
    )


def test_no_test_without_a_replicate_or_without_a_side(found):
    assert not found.keys() & {"ab", "aa"}


def test_identical_replicates_are_no_surer_than_poisson(found):
    poisson = stats.power_divergence([40, 60], lambda_="log-likelihood").pvalue
    assert found["identical"] == pytest.approx(poisson, rel=1e-4)


@pytest.mark.parametrize(("sides", "dispersion"), NULLS)
def test_the_error_rate_holds_on_simulated_counts_without_a_change(found, sides, dispersion):
    p = found[f"{sides} {dispersion}"]
    assert 0.025 < np.mean(p < 0.05) < 0.07
    assert np.sum(stats.false_discovery_control(p) < 0.05) <= 1


def test_simulated_changes_are_found(found):
    called = stats.false_discovery_control(found["changed"]) < 0.05
    assert called[:100].sum() >= 80
    assert called[100:].sum() <= 0.1 * called.sum()
