from itertools import combinations

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from support.given import model_rows
from support.projects import PEPTIDES
from support.quantities import column, query


def replicates(counts):
    """The samples of one condition, from a matrix of replicates by proteins."""
    names = [f"r{i:03}" for i in range(len(counts))]
    return {
        "int_samples": [{"sample_id": name, "condition": "c"} for name in names],
        "int_runs": [
            {"sample_id": name, "run_id": name, "fraction": name, "is_channel": False}
            for name in names
        ],
        "int_run_counts": query(
            [],
            **dict.fromkeys(["sample_id", "run_id", "protein_id"], "text"),
            **dict.fromkeys(["spectral_count", "intensity"], "double"),
        ),
        "int_abundance": [
            {"sample_id": names[i], "protein_id": j, "is_confident": True, "intensity": 0.0}
            | {"spectral_count": float(n), "apex": n / (j + 1)}
            for (i, j), n in np.ndenumerate(counts)
            if n
        ],
    }


@pytest.mark.parametrize("n", [3, 4, 5, 6, 11, 12, 60])
def test_shapiro_wilk_agrees_with_scipy(n):
    counts = np.random.default_rng(n).poisson([0.7, 2, 10, 100, 1000], (n, 5))
    fractions = counts / counts.sum(axis=1, keepdims=True)
    rows = model_rows("count_normality", replicates(counts))
    assert len(rows) == counts.any(axis=0).sum()
    for row in rows:
        shares = fractions[:, row["protein_id"]]
        assert (row["shapiro_w"], row["p_value"]) == approx(tuple(stats.shapiro(shares)), abs=1e-5)
        assert (row["n_replicates"], row["mean_fraction"]) == (n, approx(shares.mean()))


def test_normality_of_too_few_or_equal_replicates_is_unknown():
    assert model_rows("count_normality", replicates(np.array([[1, 2], [5, 3]]))) == []
    rows = model_rows("count_normality", replicates(np.array([[1, 2], [2, 4], [3, 6]])))
    assert [(row["shapiro_w"], row["p_value"]) for row in rows] == [(None, None)] * 2


def test_each_replicate_meets_the_next_four():
    counts = np.random.default_rng(0).poisson(np.geomspace(1, 300, 12), (7, 12))
    rows = model_rows("reproducibility", replicates(counts))
    pairs = [(a, b) for a, b in combinations(range(7), 2) if b - a <= 4]
    assert len(rows) == 2 * len(pairs)
    for row in rows:
        levels = counts / (np.arange(1, 13) if row["method"] == "apex" else 1)
        a, b = (levels[int(row[side][1:])] for side in ("replicate_a", "replicate_b"))
        a, b = a[a * b > 0], b[a * b > 0]
        assert row["n_proteins"] == len(a)
        assert row["r_squared_linear"] == approx(stats.pearsonr(a, b).statistic ** 2)
        assert row["r_squared_log"] == approx(stats.pearsonr(np.log(a), np.log(b)).statistic ** 2)


@pytest.mark.parametrize("counts", [[[1, 2], [3, 9]], [[4, 4, 4], [1, 2, 3]]])
def test_too_few_or_constant_counts_have_no_correlation(counts):
    rows = model_rows("reproducibility", replicates(np.array(counts)))
    assert column(rows, "r_squared_log", "method")["spectral_count"] is None


@pytest.mark.parametrize("level", ["peptide", "protein"])
def test_the_runs_of_a_sample_are_compared(folder, level):
    names = {"ALPHA": "alpha_1", "GAMMA": "gamma_1", "DELTA": "delta_1"}
    ids = list(names) if level == "protein" else [PEPTIDES[name] for name in names.values()]
    counts = {"one": [9, 4, 1], "two": [20, 3, 2], "three": [5, 5, 1]}
    for run, numbers in counts.items():
        folder.table(f"runs/{run}.tsv", "id n", zip(ids, numbers, strict=True))
    columns = {level: "id", "spectral_count": "n"}
    folder.configure(identifications=[{"path": "runs/*.tsv", "sample": "s", "columns": columns}])
    folder.run()

    o_i = dict(folder.rows("select protein_id, expected_peptides from marts.protein_detectability"))
    rows = folder.rows(
        "select replicate_a, replicate_b, method, r_squared_linear from marts.reproducibility"
        " where level = 'run' and replicates_of = 's'"
    )
    assert len(rows) == 6
    for a, b, method, found in rows:
        divisors = np.array([o_i[name] if method == "apex" else 1 for name in names])
        assert found == approx(np.corrcoef(counts[a] / divisors, counts[b] / divisors)[0, 1] ** 2)
    normality = dict(folder.rows("select protein_id, p_value from marts.count_normality"))
    assert normality["ALPHA"] == approx(stats.shapiro([9 / 14, 20 / 25, 5 / 11]).pvalue, abs=1e-5)
