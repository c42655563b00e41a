"""The design tables of other tools."""

import pytest

from percell.ingest.base import records
from percell.ingest.sheets.samples import read_samples
from support.readers import pick, read, saved


@pytest.fixture
def load(tmp_path):
    def loaded(*lines, **options):
        text = "".join(line.replace("|", "\t") + "\n" for line in lines)
        return read(read_samples, records.SAMPLES, saved(tmp_path, text), **options)

    return loaded


OPENMS = "Fraction_Group|Fraction|Spectra_Filepath|Label|Sample"
SHEETS = {
    "manifest": (
        ["D:\\a.raw|wt|1|DDA", "D:\\b.raw|wt|1|DDA", "D:\\c.raw|ko||DDA+"],
        ["a wt_1 wt - -", "b wt_1 wt - -", "c ko ko - -"],
    ),
    "manifest without experiments": (["/a.d|||DIA", "/b.d|||DIA"], ["a a - - -", "b b - - -"]),
    "manifest of DIA": (
        ["/a.d|wt||DIA", "/b.d|wt||DIA", "/c.d|ko||DIA"],
        ["a a wt - -", "b b wt - -", "c c ko - -"],
    ),
    "openms": (
        [
            *[OPENMS, "1|1|a.mzML|1|1", "1|2|b.mzML|1|1", "2|1|c.mzML|1|2", ""],
            *["Sample|MSstats_Condition|MSstats_BioReplicate", "1|wt|1", "2|ko|2"],
        ],
        ["a 1 wt 1 1", "b 1 wt 2 1", "c 2 ko 1 2"],
    ),
    "flashlfq": (
        ["FileName|Condition|Biorep|Fraction|Techrep", "a|wt|1|1|1", "b|wt|1|1|2", "c|wt|2|1|1"],
        ["a wt_1 wt 1 1", "b wt_1 wt 1 2", "c c wt 1 1"],
    ),
    "spectronaut": (
        [
            "#|Reference|Run Label|Condition|Fraction|Replicate|Label|File Name",
            *["1|False|a.raw|wt|NA|1|wt|a", "2|True|b.raw|Not Defined|NA|1|x|b"],
        ],
        ["a a wt - -", "b b - - -"],
    ),
    "maxquant summary": (
        ["Raw file|Experiment|Enzyme|MS/MS", "a|wt|Trypsin|5", "wt|||5", "Total|||5"],
        ["a wt - - -"],
    ),
    "dep": (["label|condition|replicate", "u1|u|1", "u2|u|2"], ["u1 u1 u - -", "u2 u2 u - -"]),
    "input files": (
        ["Study File ID|File Name", "F1|C:\\a.raw", "|C:\\all.msf"],
        ["a a - - -"],
    ),
    "numbered in each condition": (
        ["Run|Data|Condition", "1|a|wt", "1|b|ko"],
        ["a a wt - -", "b b ko - -"],
    ),
    "order of injection": (
        ["run|sample|injection", "a|s|1", "b|s|2", "c|t|3"],
        ["a s - - -", "b s - - -", "c t - - -"],
    ),
    "slashes": (
        ["run|group", "p53+/-|x", "p53-/-|y", "/d/a/r.raw|x", "/d/b/r.raw|y"],
        ["p53+/- p53+/- x - -", "p53-/- p53-/- y - -", "a/r a/r x - -", "b/r b/r y - -"],
    ),
    "sdrf": (
        [
            "source name|comment[data file]|comment[fraction identifier]|factor value[time]",
            *["s|a.raw|1|1h", "s|b.raw|1|2h", "t|c.raw|2|1h"],
        ],
        ["a s_1h 1h 1 -", "b s_2h 2h 1 -", "c t 1h 2 -"],
    ),
}


@pytest.mark.parametrize("name", SHEETS)
def test_designs_need_no_columns(load, name):
    lines, expected = SHEETS[name]
    rows = pick(load(*lines)[1], "run", "sample", "condition", "fraction", "injection")
    assert [" ".join(cell or "-" for cell in row) for row in rows] == expected


def test_a_missing_word_is_a_name_where_the_project_uses_it(load):
    assert pick(load("run|condition", "a|NA")[1], "condition") == [(None,)]
    assert pick(load("run|condition", "a|NA", names=["NA"])[1], "condition") == [("NA",)]


def test_sdrf_attributes_are_characteristics_and_factors(load):
    _, [row] = load(
        "source name|Characteristics[Organism]|characteristics[age]|comment[data file]"
        "|comment[instrument]|factor value[dose]",
        "s|NT=yeast;AC=4932|not available|a.raw|QE|5 mM",
    )
    found = {name: cell for name, cell in zip(row["attributes"], row["cells"], strict=True) if name}
    assert found == {"organism": "yeast", "age": None, "dose": "5 mM"}
