"""Small studies without noise, whose answers can be worked out by hand."""

import math
import re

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
        "spent": table([4, 8, 1, 3], adjusted("cage"), condition="aabb", cage="pqpr"),
        "unknown": table([4, 4, 1, 1], adjusted("colour"), condition="aabb"),
        "crossed": table([4, 4, 1, 1], adjusted("x", "y"), condition="aabb", x="1222", y="2122"),
        "overlap": table([4, 4, 1], [{"b": "overlap.00"}], condition="aab"),
        "here": table([4, 4, 1, 1], [shared], condition="ppqq"),
        "there": table([1, 1, 2, 2], [], condition="ppqq"),
        "left": table([1, 1], [shared | {"name": "across", "a": "l", "b": "r"}], condition="ll"),
        "right": table([1, 1], [], condition="rr"),
        "means": table([1, 2, 6, 0], [], condition="aaaa"),
        "absent": exact("ions", [1, 1, 1, 0, 0, 0], condition="aaabbb"),
        "interaction": table(
            [8, 8, 1, 1, 2, 2, 1, 1],
            [{"contrast": {"w": 1, "x": -1, "y": -1, "z": 1}}],
            condition="wwxxyyzz",
        ),
        "among": table([2, 2, 4, 4, 1, 1], [{"among": "all"}], condition="xxyyzz"),
        "among some": table([9, 9, 4, 4, 1, 1], [{"among": ["y", "z"]}], condition="xxyyzz"),
        "slope": table([1, 4, 16, 64, 7], [{"slope": "dose"}], condition="xxxxx", dose="0123?"),
        "covariate": table(
            [8, 16, 64, 1, 2, 8], [{"covariates": ["age"]}], condition="aaabbb", age="124013"
        ),
        "nested": table(
            [4] * 4 + [1] * 4, adjusted("patient"), condition="aaaabbbb", patient="ppqqrrss"
        ),
        "subject": table(
            [4] * 4 + [1] * 4, [{"subject": "patient"}], condition="aaaabbbb", patient="ppqqrrss"
        ),
        "two subjects": table(
            [4, 4, 1, 1], [{"subject": "patient"}], condition="aabb", patient="ppqq"
        ),
        "ages": table([4] * 5 + [1] * 5, adjusted("age"), condition="aaaaabbbbb", age="1123445677"),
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
    rows = models.rows("int_comparison_notes") + models.rows("int_design_notes")
    return [row["message"] for row in rows if row["level"] == "warning"]


def note_of(notes, comparison):
    [note] = [n for n in notes if re.match(rf"Comparison {comparison}(:| has| is| cannot)", n)]
    return note


TESTED = ["plain", "batch", "pairs", "by", "by batch", "one against three", "gaps"]


@pytest.mark.parametrize(
    "name",
    [f"{basis} {design}" for basis in BASES for design in [*TESTED, "bridge"]]
    + ["ions 3 proteins", "dose", "lacking"]
    + ["interaction", "among", "among some", "slope", "covariate", "subject"],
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


@pytest.mark.parametrize("name", [f"{basis} confounded" for basis in BASES])
def test_a_batch_that_is_the_condition_is_named(found, notes, name):
    assert found[name][["log2_fold_change", "p_value"]].isna().all(axis=None)
    assert "condition is confounded with batch" in note_of(notes, name)
    assert set(found[name].caveat) == {"confounded with batch"}


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("spent", "adjusting for cage leaves no degrees of freedom"),
        ("crossed", "condition is confounded with x and y"),
        ("nested", 'patient is nested in condition, use subject = "patient"'),
        ("two subjects", "adjusting for patient leaves no degrees of freedom"),
        ("unknown", "no sample has what it adjusts for"),
        ("overlap", "a sample on both sides"),
        ("across", "no study has samples of all the groups"),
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


def test_a_protein_that_one_side_lacks_has_a_bound(found):
    row = found["absent"].loc[0]
    assert (row.test, row.n_found_a, row.n_found_b) == ("detection", 3, 0)
    assert row.log2_fold_change_low < row.log2_fold_change > 1
    assert np.isnan(row.log2_fold_change_high)


def test_the_other_kinds_of_comparison(models, found):
    assert found["among"][["log2_fold_change_low", "n_found_b"]].isna().all(axis=None)
    assert (found["among"].n_found_a[0], found["interaction"].n_found_b[0]) == (6, 4)
    rows = models.rows("comparison_sides")
    assert column(rows, "side", "side_name", comparison="interaction") == dict(
        zip("wxyz", "abba", strict=True)
    )
    assert column(rows, "weight", "side_name", comparison="slope") == {str(i): i for i in range(4)}


@pytest.mark.parametrize(
    ("name", "advice"),
    [
        ("patient ignored", 'same patient, and are counted as independent.* subject = "patient"'),
        ("ages", r'few samples to carry the change.* covariates = \["age"\]'),
        ("slope", r'leaves out slope.04, whose dose is no number, such as "\?"'),
    ],
)
def test_a_doubtful_design_is_warned_of(notes, name, advice):
    assert re.search(advice, note_of(notes, name))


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
