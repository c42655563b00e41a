import numpy as np
import pytest
from pytest import approx
from scipy import stats

from support.given import model_rows
from support.quantities import column, quantified

generator = np.random.default_rng(0)
MRNA = generator.lognormal(1, 1.5, 107)
RATIO = np.append(generator.lognormal(8.5, 0.8, 106), 1e6)
MASS = generator.uniform(1e4, 2e5, 107)


def given(mrna=MRNA, ratio=RATIO):
    rows = [
        {"sample_id": "s", "protein_id": i, "mrna_level": m, "protein_level": m * r, "ratio": r}
        for i, (m, r) in enumerate(zip(mrna, ratio, strict=True))
    ]
    return {
        "int_protein_ratios": [
            row | {"method": m, "is_analysed": m == "apex"}
            for row in rows
            for m in ("apex", "nsaf")
        ],
        "int_proteins": [{"protein_id": i, "protein_mass": mass} for i, mass in enumerate(MASS)],
        "int_averaged_protein": [
            row | {"relative_sd": 0.5 if i < 30 else 0.6} for i, row in enumerate(rows)
        ],
        "int_averaged_mrna": [
            row | {"relative_sd": 0.1 if i >= 10 else None} for i, row in enumerate(rows)
        ],
    }


def in_bins(values, order):
    return values[np.argsort(order)][:100].reshape(5, 20)


def test_bins_of_20():
    rows = model_rows("protein_per_mrna_bins", given())
    assert {row["method"] for row in rows} == {"apex"}
    by_mrna = [row for row in rows if row["binned_by"] == "mrna"]
    assert [row["n_proteins"] for row in by_mrna] == [20] * 5 + [7]
    protein = in_bins(MRNA * RATIO, MRNA)
    assert [row["mean_protein"] for row in by_mrna[:5]] == approx(protein.mean(axis=1))
    assert [row["sd_protein"] for row in by_mrna[:5]] == approx(protein.std(axis=1, ddof=1))


def test_trends_run_through_full_bins_and_high_confidence_proteins():
    ratios, masses = np.log10(in_bins(RATIO, RATIO).mean(axis=1)), in_bins(MASS, RATIO)
    points = {
        "protein_by_mrna_bin": np.log10([in_bins(v, MRNA).mean(1) for v in (MRNA, MRNA * RATIO)]),
        "mass_by_ratio_bin": (ratios, masses.mean(axis=1)),
        "mass_cv_by_ratio_bin": (ratios, 100 * stats.variation(masses, axis=1, ddof=1)),
        "high_confidence": np.log10([MRNA[10:30], (MRNA * RATIO)[10:30]]),
    }
    rows = model_rows("protein_per_mrna_trends", given())
    assert {row["trend"] for row in rows} == set(points)
    for row in rows:
        x, y = points[row["trend"]]
        line = stats.linregress(x, y)
        assert [row["n_points"], row["slope"], row["r_squared"], row["spearman"]] == approx(
            [len(x), line.slope, line.rvalue**2, stats.spearmanr(x, y).statistic]
        )


def test_histogram_has_its_empty_steps_and_a_normal_curve():
    logs = np.log10(RATIO)
    edges = np.arange(np.floor(4 * logs.min()), 26) / 4
    counts = np.histogram(logs, edges)[0]
    curve = len(logs) * np.diff(stats.norm.cdf(edges, logs.mean(), logs.std(ddof=1)))
    rows = model_rows("protein_per_mrna_histogram", given())
    assert 0 in counts
    assert [row["log_ratio_start"] for row in rows] == list(edges[:-1])
    assert [row["n_proteins"] for row in rows] == list(counts)
    assert [row["normal_proteins"] for row in rows] == approx(curve, abs=1e-6)
    assert rows[0]["r_squared"] == approx(1 - np.mean((counts - curve) ** 2) / counts.var())


@pytest.mark.parametrize("ratios", [[50.0], [50.0, 5000.0], [50.0] * 5])
def test_too_few_or_equal_ratios_have_no_curve(ratios):
    rows = model_rows("protein_per_mrna_histogram", given(MRNA[: len(ratios)], ratios))
    assert sum(row["n_proteins"] for row in rows) == len(ratios)
    assert {(row["normal_proteins"], row["r_squared"]) for row in rows} == {(None, None)}


def test_gain_compares_apex_with_flat_priors():
    counts, o_i, p = np.array([[40, 9, 12, 3], [2, 9, 3, 6], [1, 0.9, 0.8, 1]])
    known = np.array([900, 40, 300, 30.0])
    proteins = {
        str(i): {"spectral_count": n, "expected_peptides": o, "protein_probability": q}
        for i, (n, o, q) in enumerate(zip(counts, o_i, p, strict=True))
    }
    levels = [
        {"sample_id": "s", "name": "gel", "protein_id": str(i), "level": level}
        | {"is_per_cell": True}
        for i, level in enumerate(known)
    ]
    tables = {"int_sample_references": levels, "int_sample_mrna": levels[:2]}
    rows = model_rows("detectability_gain", quantified(proteins) | tables)
    for name, estimate in {
        "r_squared_apex": counts * p / o_i,
        "r_squared_flat": counts * p,
    }.items():
        expected = np.corrcoef(np.log(estimate), np.log(known))[0, 1] ** 2
        assert column(rows, name, "kind") == {"protein": approx(expected), "mrna": None}
