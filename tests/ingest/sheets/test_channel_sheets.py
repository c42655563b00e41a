"""Sheets that give each label its sample."""

import pytest

from percell.ingest.base import records
from percell.ingest.base.errors import InputError
from percell.ingest.sheets.samples import read_samples
from support.readers import pick, read, saved

SDRF = "source name|comment[label]|comment[data file]|factor value[strain]"
# Lines, and for each the plex, label, condition and role.
SHEETS = {
    "ours": (
        ["plex|label|condition|role", "p|126|wt|", "p|127n|pool|Reference"],
        [("p", "126", "wt", None), ("p", "127N", "pool", "reference")],
    ),
    "sdrf: runs with the same samples are one plex": (
        [SDRF, *(f"{s}|TMT{label}|set_{f}.raw|{s}" for f in "12"
                 for s, label in (("wt", "126"), ("ko", "127N")))],
        [("set", "126", "wt", None), ("set", "127N", "ko", None)] * 2,
    ),
    "msstatstmt": (
        ["Run|Fraction|TechRepMixture|Channel|Condition|Mixture|BioReplicate",
         "a.raw|1|1|126|Norm|m|Norm", "a.raw|1|1|127C|wt|m|1"],
        [("m", "126", "Norm", None), ("m", "127C", "wt", None)],
    ),
    "openms numbers its labels": (
        ["Fraction_Group|Fraction|Spectra_Filepath|Label|Sample",
         "1|1|a.mzML|1|1", "1|1|a.mzML|2|2"],
        [("a", "1", None, None), ("a", "2", None, None)],
    ),
    "numbers from 0 are places": (
        ["plex|channel|condition", "p|0|wt", "p|1|ko"],
        [("p", "#1", "wt", None), ("p", "#2", "ko", None)],
    ),
    "numbers in one plex": (
        ["plex|label|condition", "p|1|wt", "p|2|ko"],
        [("p", "1", "wt", None), ("p", "2", "ko", None)],
    ),
    "experiments whose labels repeat are plexes": (
        ["experiment|label|sample", "p|126|a", "p|127|b", "q|126|c", "q|127|d"],
        [(plex, label, None, None) for plex in "pq" for label in ("126", "127")],
    ),
    "batches within a plex are none": (
        ["batch|label|condition", "x|126|wt", "y|127|ko"],
        [(None, "126", "wt", None), (None, "127", "ko", None)],
    ),
    "fragpipe": (["126 wt", "127N NA"], [("p", "126", None, None), ("p", "127N", None, "empty")]),
    "labels that are only names": (
        ["label|condition|replicate", "1|wt|1", "2|ko|1"],
        [(None, None, "wt", None), (None, None, "ko", None)],
    ),
}  # fmt: skip


def load(folder, lines):
    text = "".join(line.replace("|", "\t") + "\n" for line in lines)
    return read(read_samples, records.SAMPLES, saved(folder, text, "p_annotation.txt"))[1]


@pytest.mark.parametrize("name", SHEETS)
def test_sheet(tmp_path, name):
    lines, expected = SHEETS[name]
    assert pick(load(tmp_path, lines), "plex", "label", "condition", "role") == expected


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        (
            "a|p|126|other|",
            "line 5: the label 126 of p is given to the sample 'other' here, and to",
        ),
        ("a|p|137|s4|", "line 5: in column 'label', '137' is no label"),
        ("a|p|129|s4|referense", "line 5: 'referense' is no role; .*reference"),
        ("a|q|129|s4|", "line 5: run 'a' is in plex 'q' here, and in 'p' on line 2"),
    ],
)
def test_a_fault_has_its_line_and_cause(tmp_path, row, cause):
    lines = ["run|plex|label|sample|role", "a|p|126|s1|", "a|p|127|s2|", "a|p|128|s3|", row]
    with pytest.raises(InputError, match=cause):
        load(tmp_path, lines)
