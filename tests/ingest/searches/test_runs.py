"""The names of a table's runs, and the design that it states."""

import pytest

from support.identifications import Loaded, write

PSM = "Spectrum | Peptide | Charge | Assigned Modifications | Protein", "r.1.1.2 | AAK | 2 |  | P1"
MSSTATS = "ProteinName | PeptideSequence | Intensity | Run | Condition | BioReplicate"
SPECTRONAUT = "EG.PrecursorId | FG.Quantity | R.FileName | R.Condition | R.Replicate | R.Fraction"
MATRIX = "Protein.Group | Protein.Names | Genes"
DESIGN = "stated_sample, stated_condition, stated_fraction"

# The rows, any `columns`, and the runs.
NAMES = {
    "DIA-NN's Run has no folders": (
        [
            "File.Name | Run | Precursor.Id | Precursor.Quantity",
            *(f"/{p}.raw | {p[-1]} | AAK2 | 5" for p in ("d/wt/x", "d/ko/x", "d/ko/y")),
        ],
        {},
        ["wt/x", "ko/x", "y"],
    ),
    "a matrix": (
        [f"{MATRIX} | /a/x.d | /b/x.d", "P1 | N | G | 1 | 2"],
        {},
        ["a/x", "b/x"],
    ),
    "names that are no paths": (
        ["seq | run", "AAK | nrf2+/-", "AAK | wt/ko", "AAK | NA", "AAK | d/it's.raw", "AAK | "],
        {"peptide": "seq", "run": "run"},
        ["nrf2+/-", "wt/ko", "NA", "it's", None],
    ),
    "a column of files": (["seq | file", "AAK | d/x"], {"peptide": "seq", "run": "file"}, ["x"]),
    "Percolator's ids": (
        [
            "PSMId | q-value | peptide | proteinIds",
            *(f"{run}_10_2_1 | 0 | K.AAK.R | P1" for run in ("a/x", "b/x", "b/y")),
        ],
        {},
        ["a/x", "b/x", "y"],
    ),
    "runs numbered within each condition": (
        [MSSTATS, "P1 | AAK | 5 | 1 | wt | NA", "P1 | AAK | 5 | 1 | ko | NA"],
        {},
        ["wt/1", "ko/1"],
    ),
    "FragPipe's own words": (
        [
            "Protein | Protein Probability | Combined Spectral Count | light Spectral Count"
            " | light Intensity | heavy Intensity | rna_total Intensity | light Total Intensity",
            "P1 | 1 | 2 | 2 | 5 | 6 | 7 | 8",
        ],
        {},
        ["light", "heavy", "rna_total"],
    ),
    "a condition called light": (
        [
            "Accession | Description | Abundances (Grouped): light | Abundances (Grouped): heavy"
            " | Abundance: F1: Sample, light | Abundance: F2: Sample, heavy",
            "P1 | d | 1 | 2 | 3 | 4",
        ],
        {},
        ["F1", "F2"],
    ),
}


@pytest.mark.parametrize("case", NAMES)
def test_names(tmp_path, case):
    rows, columns, expected = NAMES[case]
    assert Loaded(write(tmp_path / "a", *rows), columns=columns).column("run") == expected


def test_fragpipes_channels_are_labels_and_no_runs(tmp_path):
    header = "Peptide Sequence | Protein | a Spectral Count | a Light Intensity | a Heavy Intensity"
    loaded = Loaded(write(tmp_path / "a", header, "AAK | P1 | 2 | 5 | 6"))
    assert loaded.rows("run, intensity, channels") == [("a", 11, [5, 6])]


@pytest.mark.parametrize(
    "rows",
    [
        [f"{MATRIX} | blank.raw | a.raw", "P1 | N | G | Missing Value | 2"],
        ["R.FileName | PG.ProteinGroups | PG.Quantity", "blank | P1 | NaN", "a | P1 | 2"],
    ],
)
def test_an_empty_run_is_named(tmp_path, rows):
    assert Loaded(write(tmp_path / "a", *rows)).summary.empty_runs == ["blank"]


@pytest.mark.parametrize(
    ("rows", "names", "expected"),
    [
        (
            ["Sequence | Raw file | MS/MS count | Experiment | Fraction", "AAK | r | 1 | a/b | 3"],
            [],
            ("a/b", None, "3"),
        ),
        ([f"{MSSTATS} | Fraction", "P1 | AAK | 5 | r | wt | 2 | 3"], [], ("wt_2", "wt", "3")),
        ([MSSTATS, "P1 | AAK | 5 | r | NA | 2"], ["NA"], ("NA_2", "NA", "1")),
        ([MSSTATS, "P1 | AAK | 5 | r | NA | NA"], [], (None, None, "1")),
        ([SPECTRONAUT, "_AAK_.2 | 5 | r | wt | 2 | 3"], [], ("wt_2", "wt", "3")),
        ([SPECTRONAUT, "_AAK_.2 | 5 | r | Not Defined | 1 | NA"], [], (None, None, None)),
        (["Annotated Sequence | Charge | File ID", "AAK | 2 | F2.5"], [], ("F2", None, "5")),
    ],
)
def test_the_design_that_a_table_states(tmp_path, rows, names, expected):
    assert Loaded(write(tmp_path / "a", *rows), names=names).rows(DESIGN) == [expected]


@pytest.mark.parametrize(
    ("beside", "expected"),
    [
        ({}, (None, None)),
        ({"files.fp-manifest": ["r.raw | wt | 1 | DDA"]}, ("wt_1", "wt")),
        ({"files.fp-manifest": ["r.raw | ko | 1 | DDA"]}, (None, None)),
        ({"experiment_annotation.tsv": ["sample | condition", "wt_1 | wild"]}, ("wt_1", "wild")),
        ({"ko_1/psm.tsv": PSM}, ("wt_1", None)),
        ({"ko_1/psm.tsv": PSM, "wt_1/fragpipe.workflow": ["a=b"]}, (None, None)),
    ],
)
def test_a_folder_of_fragpipe_may_be_an_experiment(tmp_path, beside, expected):
    for name, rows in beside.items():
        write(tmp_path / "out" / name, *rows)
    loaded = Loaded(write(tmp_path / "out" / "wt_1" / "psm.tsv", *PSM))
    assert loaded.rows("stated_sample, stated_condition") == [expected]
