"""Labelled samples from files to marts, with numbers that can be followed by hand."""

import shutil

import pytest
from pytest import approx

from percell.errors import PercellError
from support.projects import PEPTIDES, Folder, assert_same_marts, read_marts

LABELS = ("126", "127", "128", "129", "130", "131")
COLUMNS = {"run": "run", "peptide": "peptide", "intensity": "precursor", "channels": "1*"}
# The precursor, then the pool, wt, wt, ko, ko and nothing. GAMMA is four times as high in ko.
FIRST = {
    "alpha_1": (1000, 10, 10, 10, 10, 10, 0),
    "beta_1": (3000, 20, 20, 20, 20, 20, 0),
    "delta_1": (2000, 50, 50, 50, 50, 50, 0),
    "gamma_1": (1200, 20, 10, 10, 40, 40, 0),
}
SHEET = [
    (plex, label, *cells)
    for plex in "pq"
    for label, cells in zip(
        LABELS,
        [("pool", "reference"), *((c, "") for c in ("wt", "wt", "ko", "ko")), ("", "empty")],
        strict=True,
    )
]


def plex(folder, run, gamma=1):
    """`gamma` is how much better this plex happens to see that protein."""
    rows = [
        (run, PEPTIDES[key], precursor, *(x * (gamma if key == "gamma_1" else 1) for x in values))
        for key, (precursor, *values) in FIRST.items()
    ]
    folder.table(f"runs/{run}.tsv", f"run peptide precursor {' '.join(LABELS)}", rows)


def sheet(folder, rows):
    folder.table("sheet.tsv", "run label condition role", rows)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = Folder(tmp_path_factory.mktemp("labels"))
    plex(folder, "p")
    plex(folder, "q", gamma=8)
    sheet(folder, SHEET)
    folder.configure(
        settings={"scale_by": "none"},
        identifications=[{"path": "runs/*.tsv", "columns": COLUMNS}],
        samples=[{"path": "sheet.tsv"}],
        comparisons=[{"a": "ko", "b": "wt"}],
    )
    folder.outcome = folder.run()
    return folder


@pytest.fixture
def copy(built, tmp_path):
    folder = Folder(tmp_path)
    shutil.copytree(built.path, tmp_path, dirs_exist_ok=True)
    return folder


def test_references_and_empty_channels_are_no_samples(built):
    samples = [f"{plex}_{label}" for plex in "pq" for label in LABELS[1:5]]
    assert built.outcome.samples_counted == samples
    assert built.rows("select sample_id from marts.samples order by 1") == [(s,) for s in samples]
    assert built.rows("select sample_id from marts.sample_quality order by 1") == [
        (sample,) for sample in samples
    ]
    roles = built.rows("select role from marts.channels where plex = 'p' order by channel")
    assert [role for (role,) in roles] == ["reference", *["sample"] * 4, "empty"]
    assert [study["n_samples"] for study in built.warehouse.status().studies] == [8]


def test_the_level_is_the_precursors_and_the_split_the_reporters(built):
    query = "select protein_id, intensity from marts.protein_abundance where sample_id = 'p_129'"
    assert dict(built.rows(query)) == approx(
        {"ALPHA": 1000 / 5, "BETA": 3000 / 5, "DELTA": 2000 / 5, "GAMMA": 1200 * 40 / 120}
    )


def test_spectra_belong_to_the_plex_and_the_interval_names_compression(built):
    [(counts, apex, empai, omits)] = built.rows(
        "select count(spectral_count), count(apex), count(empai), min(interval_omits)"
        " from marts.protein_abundance"
    )
    assert (counts, apex, empai) == (0, 0, 0)
    assert "ratio compression" in omits
    assert built.rows("from marts.notes where message like 'Spectral counts belong to a plex%'")


def test_the_interval_of_reporters_is_wider_than_a_label_free_one(built):
    [(fold,)] = built.rows("select max(amount / amount_low) from marts.protein_abundance")
    assert fold == approx(10 ** (1.645 * (0.1 + 0.6) ** 0.5))


def test_the_reference_levels_the_plexes_and_the_change_is_within_them(built):
    quantities = dict(
        built.rows(
            "select sample_id, quantity from marts.protein_quantities where protein_id = 'GAMMA'"
        )
    )
    assert quantities["q_127"] == approx(quantities["p_127"])
    assert quantities["q_129"] == approx(4 * quantities["p_127"])
    changes = dict(built.rows("select protein_id, log2_fold_change from marts.protein_changes"))
    assert changes == approx({"ALPHA": 0, "BETA": 0, "DELTA": 0, "GAMMA": 2}, abs=1e-4)


def test_why_and_the_methods_speak_of_channels(built):
    told = built.warehouse.why("GAMMA", sample="p_129")
    assert PEPTIDES["gamma_1"] in told
    assert "Its channel 129 has 33.3%" in told
    assert "reference channel" in built.warehouse.methods()


def test_a_changed_plex_is_recomputed_alone_and_as_from_scratch(copy):
    plex(copy, "q", gamma=3)
    assert {sample[0] for sample in copy.run().samples_counted} == {"q"}
    changed = read_marts(copy.database)
    copy.warehouse.build(full=True)
    assert_same_marts(changed, read_marts(copy.database))


def test_a_label_that_the_kit_lacks_is_refused_and_nothing_is_lost(built, copy):
    sheet(copy, [*SHEET, ("q", "133N", "ko", "")])
    with pytest.raises(PercellError, match=r"sheet\.tsv, line 14: the run q has no label 133N"):
        copy.warehouse.run()
    assert_same_marts(read_marts(built.database), read_marts(copy.database))


def test_plexes_that_share_nothing_are_not_compared(copy):
    sheet(copy, [(p, label, c, "") for p, c in (("p", "wt"), ("q", "ko")) for label in LABELS[:5]])
    [error] = copy.warehouse.run().errors
    assert "share neither a condition nor a reference" in error
    assert copy.rows("select count(p_value) from marts.protein_changes") == [(0,)]
