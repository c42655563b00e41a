"""Small studies without noise, whose answers can be worked out by hand."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import stats

from support.quantities import column
from support.studies import Study, changes, judged

BASES = ["ions", "proteins", "spectra"]


def exact(basis, first, comparisons=({},), n=24, **sheet):
    """Steady proteins of two ions, or of one value. Protein 0 is `first` times its usual level."""
    proteins = np.repeat(np.arange(n), 2 if basis == "ions" else 1)
    signals = np.outer(100.0 + 10 * np.arange(len(proteins)), np.ones(len(first)))
    signals[proteins == 0] *= first
    return Study(signals, sheet, basis, proteins, list(comparisons))


def adjusted(*factors):
    return [{"adjust_for": factors}, {"name": "+".join(factors) + " ignored"}]


def designs(basis):
    """In all of them, protein 0 is four times as high in a."""
    by_patient = [{"adjust_for": ["patient"]}]
    made = {
        "plain": exact(basis, [4, 4, 4, 1, 1, 1], condition="aaabbb"),
        "batch": exact(basis, [4, 4, 1, 32, 8, 8], condition="aababb", batch="111222"),
        "pairs": exact(basis, [4, 8, 20, 1, 2], by_patient, condition="aaabb", patient="12312"),
        "by": exact(basis, [4, 1, 4, 1], [{"by": "strain"}], condition="xxyy", strain="abab"),
        "by batch": exact(basis, [4, 4, 1, 1], [{"by": "batch"}], condition="xxxx", batch="aabb"),
        "one against three": exact(basis, [4, 1, 1, 1], condition="abbb"),
        "single": exact(basis, [4, 1], condition="ab"),
        "one pair": exact(basis, [4, 1], by_patient, condition="ab", patient="11"),
        "confounded": exact(basis, [4, 4, 1, 1], condition="aabb", batch="1122"),
        "bridge": exact(basis, [4, 4, 3, 24, 8, 8], condition="aaccbb", batch="111222"),
        "gaps": exact(basis, [4, 4, 4, 1, 1, 1], condition="aaabbb"),
        "alone": exact(basis, [1], [], condition="a"),
    } | {f"{n} proteins": exact(basis, [4, 4, 1, 1], n=n, condition="aabb") for n in (1, 2, 3)}
    gaps = made["gaps"].signals
    gaps *= [1, 2, 3, 0, 5, 1]
    if basis != "spectra":  # of which none is a value, and no gap
        gaps[3, 0] = gaps[4, 1] = gaps[5, 2] = 0
    made["single"].signals[made["single"].proteins > 21, 1] = 0
    return {f"{basis} {name}": study for name, study in made.items()}


@pytest.fixture(scope="module")
def models():
    def table(first, comparisons=({},), **sheet):
        return exact("proteins", first, comparisons, **sheet)

    shared = {"name": "shared", "a": "p", "b": "q", "study": None}
    studies = {name: study for basis in BASES for name, study in designs(basis).items()}
    studies |= {
        "dose": table([4, 1, 32, 8, 8, 2], adjusted("dose"), condition="ababab", dose="112233"),
        "lacking": table([4, 1, 32, 8], adjusted("site"), condition="abab", site="11  "),
        "spent": table([4, 8, 1, 3], adjusted("cage"), condition="aabb", cage="1213"),
        "unknown": table([4, 4, 1, 1], adjusted("colour"), condition="aabb"),
        "crossed": table([4, 4, 1, 1], adjusted("x", "y"), condition="aabb", x="1222", y="2122"),
        "overlap": table([4, 4, 1], [{"b": "overlap.00"}], condition="aab"),
        "here": table([4, 4, 1, 1], [shared], condition="ppqq"),
        "there": table([1, 1, 2, 2], [], condition="ppqq"),
        "left": table([1, 1], [shared | {"name": "across", "a": "l", "b": "r"}], condition="ll"),
        "right": table([1, 1], [], condition="rr"),
        "means": table([1, 2, 6, 0], [], condition="aaaa"),
        "absent": exact("ions", [1, 1, 1, 0, 0, 0], condition="aaabbb"),
        "uncounted": exact("spectra", [0.1, 0.1, 0, 0], condition="aabb"),
    }
    studies["means"].signals *= [2, 0.5, 1, 1]
    studies["absent"].signals[[6, 7, 8, 9], 1:3] = 0
    return judged(studies)


@pytest.fixture(scope="module")
def found(models):
    return changes(models)


@pytest.fixture(scope="module")
def notes(models):
    return [row["message"] for row in models.rows("int_comparison_notes")]


def note_of(notes, comparison):
    [note] = [note for note in notes if note.startswith(f"Comparison {comparison}")]
    return note


TESTED = ["plain", "batch", "pairs", "by", "by batch", "one against three", "gaps"]


@pytest.mark.parametrize(
    "name",
    [f"{basis} {design}" for basis in BASES for design in TESTED]
    + ["ions bridge", "proteins bridge", "ions 3 proteins", "dose", "lacking"],
)
def test_the_change_is_found_and_no_other(found, name):
    table = found[name]
    assert table.log2_fold_change[0] == approx(2, abs=0.005)
    assert list(table.index[table.q_value < 0.05]) == [0]
    assert table.log2_fold_change[1:].abs().max() < 0.005
    assert set(table.test) == {"counts" if name.startswith("spectra") else "intensity"}


def test_numbers_are_categories(found):
    """The doses 1, 2 and 3 multiply by 1, 8 and 2, which no line fits."""
    assert found["dose"].p_value[0] < 1e-9
    assert found["dose ignored"].p_value[0] > 0.05


@pytest.mark.parametrize("basis", BASES)
def test_one_sample_a_side_has_a_fold_change_and_a_note(found, notes, basis):
    for name in (f"{basis} single", f"{basis} one pair"):
        assert found[name].log2_fold_change[0] == approx(2, abs=0.005)
        assert found[name][["p_value", "q_value", "log2_fold_change_low"]].isna().all(axis=None)
        assert "one sample a side" in note_of(notes, name)


@pytest.mark.parametrize("name", [f"{basis} confounded" for basis in BASES] + ["spectra bridge"])
def test_a_batch_that_is_the_condition_is_named(found, notes, name):
    assert found[name][["log2_fold_change", "p_value"]].isna().all(axis=None)
    assert "no batch holds samples of both sides" in note_of(notes, name)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("spent", "allowing for cage leaves no replicates"),
        ("crossed", "no two samples that agree in x and y lie on different sides"),
        ("unknown", "no sample has what it adjusts for"),
        ("overlap", "a sample on both sides"),
        ("across", "no study has quantities for both of its sides"),
    ],
)
def test_what_cannot_be_tested_says_why(found, notes, name, cause):
    assert cause in note_of(notes, name)
    assert name not in found or found[name].p_value.isna().all()


def test_sound_designs_have_no_note(notes):
    assert "the samples that have no site are taken to share one" in note_of(notes, "lacking")
    assert not [note for note in notes if note.split()[2] in TESTED]


def test_a_comparison_is_made_in_each_study_that_has_it(found, notes):
    assert found["shared (here)"].log2_fold_change[0] == approx(2)
    assert found["shared (there)"].log2_fold_change[0] == approx(-1)
    assert "each of several studies" in note_of(notes, "shared")


def test_a_side_without_spectra_is_given_half_of_one(found):
    row = found["uncounted"].loc[0]
    assert (row.test, row.log2_fold_change) == ("detection", approx(math.log2(20 / 0.5)))


def test_the_chance_of_an_absence(models):
    """Two of the 24 proteins are missing from most of a side. Fisher's p is that of 3 against 0."""
    chances = column(models.rows("int_absence_chances"), "chance", "protein_number", study="absent")
    assert chances[1] == approx(2 / 47 * stats.fisher_exact([[3, 0], [0, 3]]).pvalue)


def test_quantities_and_their_mean(models):
    """Protein 0 is 100, 200, 600 and missing, in samples that were loaded 2, 1/2, 1 and 1 times."""
    where = {"study": "means", "protein_id": "0"}
    quantities = column(models.rows("protein_quantities"), "quantity", "sample_id", **where)
    assert quantities == approx({"means.00": 100, "means.01": 200, "means.02": 600}, 1e-3)
    [mean] = [row for row in models.rows("condition_abundance") if where.items() <= row.items()]
    assert (mean["quantity"], mean["n_found"], mean["n_samples"]) == (approx(300, 1e-3), 3, 4)
    assert mean["cv_percent"] == approx(100 * math.sqrt(70000) / 300, 1e-3)
    margin = stats.t.ppf(0.95, 2) * stats.sem(np.log10([1, 2, 6]))
    assert mean["replicate_high"] / mean["amount"] == approx(10**margin, 1e-3)
    assert mean["amount"] / mean["amount_low"] == approx(10 ** math.hypot(margin, 0.3), 1e-3)
    assert mean["amount_high"] / mean["amount"] == approx(
        10 ** (math.hypot(margin, 0.3) + 0.2), 1e-3
    )
    quality = models.table("sample_quality").df().query("study == 'means'")
    assert list(quality.scale_factor) == approx([2, 0.5, 1, 1], 1e-3)
    assert list(quality.missing_share) == approx([0, 0, 0, 1 / 24])


@pytest.mark.parametrize(
    "mart", ["protein_changes", "protein_quantities", "condition_abundance", "sample_quality"]
)
def test_every_number_is_finite(models, mart):
    cells = [cell for row in models.rows(mart) for cell in row.values()]
    assert all(math.isfinite(cell) for cell in cells if isinstance(cell, float))


@pytest.mark.parametrize(
    ("scale_by", "bait", "prey"),
    [
        ("none", 2, 16),
        ("total", 1450 / (210 + 8 * 1240), 8 * 1450 / (210 + 8 * 1240)),
        (["0", "1"], 1, 8),
    ],
)
def test_scalings_for_a_pull_down(scale_by, bait, prey):
    """Side a was loaded twice over. Two proteins, with 210 of all 1,450, are not enriched."""
    study = exact("proteins", [1] * 4, n=10, condition="aabb")
    study.signals[:, :2] *= 2
    study.signals[2:, :2] *= 8
    rows = judged({"s": study}, scale_by=scale_by).table("int_quantities").df()
    levels = rows.pivot(index="protein_number", columns="sample_number", values="log_quantity")
    assert list(2 ** (levels[1] - levels[4])) == approx([bait] * 2 + [prey] * 8)
