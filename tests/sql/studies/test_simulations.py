"""Seeded studies whose truth is known. The bounds allow for chance at these sizes."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from pytest import approx

from support.studies import changes, judged, simulated

BASES = ["ions", "proteins", "spectra"]
SHEETS = {
    "unequal": {"condition": "aaabbbbbbb"},
    "pairs": {"condition": "aaaabbbb", "patient": "12341234"},
    "batches": {"condition": "aaaabaabbbb", "batch": "11111222222"},
}
FIVES = {"condition": "aaaaabbbbb"}
THREES = {"condition": "aaabbb"}
ORDER = [7, 2, 9, 0, 5, 10, 3, 8, 1, 6, 4]


@pytest.fixture(scope="module")
def studies():
    made = {}
    for basis in BASES:
        for seed, (design, sheet) in enumerate(SHEETS.items()):
            made[f"{basis} {design}"] = simulated(seed, sheet, basis, changed=0.25)
        study = made[f"{basis} batches"]
        sheet = {key: [values[i] for i in ORDER] for key, values in study.sheet.items()}
        made[f"{basis} shuffled"] = replace(study, signals=study.signals[:, ORDER], sheet=sheet)
        made[f"{basis} rescaled"] = replace(study, signals=study.signals * ([37] + [1] * 10))
        made[f"{basis} null"] = simulated(5, FIVES, basis, changed=0, fickle=0.2, tails=4)
    del made["spectra rescaled"]

    made["steady"] = simulated(6, FIVES, changed=0)
    # Two samples have each other's label. Only in `neighbours` is no other time between theirs.
    for name, times in {"neighbours": ["t1", "t2", "t8"], "far": ["30min", "8h", "1h"]}.items():
        study = made[name] = simulated(
            7, {"condition": "aaabbbbbb"}, n=200, changed=0.3, comparisons=[{"among": "all"}]
        )
        study.signals[:, 6:] *= 2 ** np.random.default_rng(1).normal(0, 1, (len(study.signals), 1))
        study.sheet = {"condition": [times[i] for i in (1, 0, 0, 1, 1, 0, 2, 2, 2)]}
    made["swap"] = simulated(7, THREES, n=200, changed=0.3)
    made["swap"].sheet = {"condition": "baabba"}
    # Patients of two kinds that cut across the conditions, and two that are each measured twice.
    made["kinds"] = simulated(7, {"condition": "aaabbaabbb"}, "proteins", n=200, changed=0.5)
    made["kinds"].sheet = FIVES
    made["twins"] = simulated(7, {"condition": "abab"}, "proteins", n=200, changed=0.5)
    made["twins"].sheet = {"condition": "aabb"}
    made["sparse"] = simulated(8, THREES, n=100)
    made["sparse"].signals[made["sparse"].proteins > 30, 4] = 0
    for name, sheet in {"noisy": THREES, "noisy alone": {"condition": "aaa"}}.items():
        study = made[name] = simulated(9, sheet, "proteins", n=200)
        study.signals[:, 1] *= 2 ** np.random.default_rng(9).normal(0, 1.1, 200)
    return made


@pytest.fixture(scope="module")
def models(studies):
    return judged(studies)


@pytest.fixture(scope="module")
def found(studies, models):
    return {
        name: table.assign(truth=studies[name].truth[table.index])
        for name, table in changes(models).items()
    }


@pytest.mark.parametrize("basis", BASES)
def test_few_calls_are_false_and_most_changes_are_found(found, basis):
    table = pd.concat(found[f"{basis} {design}"] for design in SHEETS)
    calls = table[table.q_value < 0.05]
    is_right = calls.truth * calls.log2_fold_change > 0
    assert is_right.mean() > 0.925
    assert is_right.sum() > 150  # of 300


@pytest.mark.parametrize("design", [*SHEETS, "null"])
@pytest.mark.parametrize("basis", BASES)
def test_intervals_cover(found, basis, design):
    table = found[f"{basis} {design}"].query("test != 'detection' and p_value >= 0")
    covers = table.truth.between(table.log2_fold_change_low, table.log2_fold_change_high)
    assert len(table) > 300
    assert 0.92 < covers.mean() < 0.99


@pytest.mark.parametrize("basis", BASES)
def test_heavy_tails_and_proteins_that_come_and_go_are_no_change(found, basis):
    assert found[f"{basis} null"].q_value.min() > 0.05


@pytest.mark.parametrize(
    "variant",
    [
        "ions shuffled",
        "ions rescaled",
        "proteins shuffled",
        "proteins rescaled",
        "spectra shuffled",
    ],
)
def test_the_order_of_samples_and_a_factor_on_one_change_nothing(found, variant):
    numbers = found[variant].filter(regex="^log2|_value$")
    original = found[f"{variant.split()[0]} batches"][numbers.columns]
    assert numbers.to_numpy() == approx(original.to_numpy(), rel=1e-6, abs=1e-9, nan_ok=True)


def test_the_replicates_interval_covers_nine_times_in_ten(models):
    """The two sides are alike, so their means differ by sqrt(2) times the error of one."""
    table = models.table("condition_abundance").df().query("study == 'steady' and n_found == 5")
    a, b = (table[table.condition == side].set_index("protein_id") for side in "ab")
    error = (np.log(a.amount / b.amount) / np.sqrt(2)).dropna()
    margin = np.log(a.replicate_high / a.amount)[error.index]
    assert 0.86 < (error.abs() < margin).mean() < 0.94


def test_only_the_spoiled_samples_are_flagged(models):
    table = models.table("sample_quality").df().set_index("sample_id")
    assert set(table.index[table.is_outlier & table.resembles.isna()]) == {
        "noisy.01",
        "noisy alone.01",
        "sparse.04",
    }
    assert table.resembles.dropna().to_dict() == {
        "swap.00": "a",
        "swap.05": "b",
        "far.00": "30min",
        "far.05": "8h",
    }
    notes = [row["message"] for row in models.rows("int_quality_notes")]
    assert len(notes) == 6
    for start in [
        "Sample swap.00 resembles the condition a more than its own, b.",
        "Sample sparse.04 is an outlier: it has under half the proteins",
        "Samples noisy alone.01, noisy.01 are outliers: each is over twice as far",
    ]:
        assert any(note.startswith(start) for note in notes)


def test_an_ion_of_one_sample_does_not_pass_for_no_change():
    """Protein 0 is 256 times higher in a, and each sample sees it by an ion of its own."""
    study = simulated(3, THREES, n=60, changed=0)
    study.proteins[study.proteins == 0] = 1
    study.proteins[:6] = 0
    study.signals[:6] = np.diag([2.0**28] * 3 + [2.0**20] * 3)
    [row] = changes(judged({"sparse": study}))["sparse"].loc[[0]].itertuples()
    assert row.log2_fold_change == approx(8, abs=1)  # each sample also misses the others' ions
    assert row.log2_fold_change_low < 7 < 8 < row.log2_fold_change_high
