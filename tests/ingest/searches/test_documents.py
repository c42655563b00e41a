import gzip
import re

import pytest

from percell.ingest.base import limits, records, rows
from percell.ingest.base.errors import InputError
from percell.ingest.searches import scores, xml_stream
from percell.ingest.searches.formats.documents import mzidentml, mztab, pepxml, protxml
from percell.ingest.searches.modifications import LABEL_NOTE
from support import documents
from support.documents import MZIDENTML, MZTAB, PEPXML, PROTXML
from support.readers import pick, read, saved

FILES = {pepxml: PEPXML, protxml: PROTXML, mzidentml: MZIDENTML, mztab: MZTAB}
HIT = ("run", "spectrum", "rank", "peptide", "modified_peptide", "charge", "protein", "is_decoy")


@pytest.fixture
def load(tmp_path):
    return lambda module, text: read(module.read, records.IDENTIFICATIONS, saved(tmp_path, text))


def test_pepxml(load):
    summary, found = load(pepxml, PEPXML)
    assert pick(found, *HIT) == [
        ("a.0.5ug", "7.2", 1, "ELMVISK", "[43]ELM[147]VISK", 2, "sp|P1|A_YEAST", False),
        ("a.0.5ug", "7.2", 2, "KSIVLE", None, 2, "P2", True),
        ("search_output", "Cmpd 9", 1, "LIVESK", None, 3, "CON__P3", False),
    ]
    assert pick(found, "score", "probability", "retention_time", "is_contaminant", "excluded") == [
        (3, 0.75, 61.5, False, None),
        (-1, 0, 61.5, False, "rejected by the search"),
        (None, None, None, True, None),
    ]
    assert (summary.skipped, summary.notes) == ({"spectrum without a hit": 1}, [])


def test_protxml(load):
    summary, found = load(protxml, PROTXML)
    assert pick(found, "members", "modified_peptide", "charge", "spectral_count", "excluded") == [
        ("P1;P2", "ELM[147]VISK", 2, 4, None),
        ("P1;P2", None, 1, 1, "not contributing evidence"),
        ("P3", None, None, 3, None),
        ("P5", None, 2, 1, None),
    ]
    assert pick(found[1:], "protein", "is_decoy", "protein_probability", "protein_q_value") == [
        *[("P1", False, 0.9, 0.01), ("P3", False, 0.89, 0.05), ("P5", True, 0.2, 1)]
    ]
    assert set(pick(found, "is_assigned", "probability", "spectrum")) == {(True, None, None)}
    assert summary.skipped == {"protein without peptides": 1}


@pytest.mark.parametrize(
    "text", [MZIDENTML, re.sub(r'rank="\d"', 'rank="0"', MZIDENTML)], ids=[1, 0]
)
def test_mzidentml(load, text):
    _, found = load(mzidentml, text)
    assert pick(found, *HIT) == [
        ("run a", "scan=7", 2, "KSIVLE", None, 2, "P9", True),
        ("run a", "scan=7", 1, "ELMVISK", "ELM[+15.99]VISK", 2, "P1", False),
        ("b", "scan=7", 1, "ELMVISK", "ELM[+15.99]VISK", 3, "P1", False),
    ]
    assert pick(found, "score", "retention_time", "excluded") == [
        *[(2, 61.5, None), (9, 61.5, None), (5, None, None)]
    ]


def test_the_searchs_threshold_counts_only_without_decoys(load):
    _, found = load(mzidentml, MZIDENTML.replace('isDecoy="true"', ""))
    assert [row["excluded"] for row in found] == ["below the threshold of the search", None, None]


def test_mztab(load):
    summary, found = load(mztab, MZTAB)
    form = "ELMVISK[3-UNIMOD:35]"
    assert pick(found, *HIT) == [
        ("a", None, None, "ELMVISK", form, 2, "P1", False),
        ("b", None, None, "ELMVISK", form, 2, "P1", False),
        ("a", "ms_run[1]:scan=7", 1, "ELMVISK", form, 2, "P1", False),
        ("b", "ms_run[2]:scan=7", 1, "KSIVLE", None, 3, "P9", True),
    ]
    assert pick(found, "file_rows", "spectral_count", "intensity", "score", "q_value") == [
        *[(2, 0, 100, 3, 0.002), (0, 0, 200, 3, 0.002)],
        *[(2, 1, None, 3, 0.002), (1, 1, None, -1, 0.5)],
    ]
    assert summary.skipped == {"no peptide, count or intensity": 1}


def test_mztab_with_one_section(load):
    _, found = load(mztab, documents.MZTAB_METADATA + documents.MZTAB_PEPTIDES)
    assert pick(found, "run", "spectral_count", "intensity") == [("a", None, 100), ("b", None, 200)]
    _, found = load(mztab, documents.MZTAB_METADATA + documents.MZTAB_PROTEINS)
    assert pick(found, "run", "members", "spectral_count") == [
        ("a", "P1;P2;P3", 4),
        ("b", "P1;P2;P3", 2),
    ]


def test_mztab_assays_that_share_a_run_give_no_intensity(load):
    summary, found = load(mztab, MZTAB.replace("ref\tms_run[2]", "ref\tms_run[1]"))
    assert [row["intensity"] for row in found] == [None, None]
    assert "abundances are left out" in summary.notes[0]


@pytest.mark.parametrize(
    ("module", "plain", "labelled"),
    [
        (pepxml, "15.9949", "229.1629"),
        (protxml, "ELM[147]VISK", "n[230]ELMVISK[357]"),
        (mzidentml, "15.994915", "304.207146"),
        (mztab, "COM\ta comment", "MTD\tfixed_mod[1]\t[UNIMOD, UNIMOD:737, TMT6plex, ]"),
    ],
)
def test_isobaric_labels_are_called_out(load, module, plain, labelled):
    summary, found = load(module, FILES[module].replace(plain, labelled))
    assert summary.notes == [LABEL_NOTE]
    assert {row["intensity"] for row in found} == {None}


@pytest.mark.parametrize("module", FILES)
def test_each_format_is_recognised_by_its_module_alone(module):
    assert [other for other in FILES if other.detect(FILES[module])] == [module]


@pytest.mark.parametrize("module", FILES)
def test_saving_and_batching_change_nothing(load, monkeypatch, module):
    text = FILES[module]
    expected = load(module, text)
    monkeypatch.setattr(rows, "BATCH_ROWS", 2)
    monkeypatch.setattr(mzidentml, "_SLICE_ITEMS", 2)
    monkeypatch.setattr(xml_stream, "_CHUNK_BYTES", 101)
    assert load(module, gzip.compress(text.replace("\n", "\r\n").encode("utf-16"))) == expected
    assert load(module, text.encode("cp1252")) == expected


def test_prefixes_and_a_doctype_are_tolerated(load, tmp_path):
    dtd = saved(tmp_path, "this would not parse", "never_read.dtd")
    text = re.sub(r"<(/?)(?=\w)", r"<\1x:", PROTXML)
    text = text.replace("?>", f'?><!-- <a> --><!DOCTYPE x SYSTEM "{dtd.as_uri()}">')
    assert protxml.detect(text)
    assert load(protxml, text) == load(protxml, PROTXML)


@pytest.mark.parametrize(
    ("module", "text", "message"),
    [
        (pepxml, PEPXML[: PEPXML.index("<alternative") + 5], "line 8: the XML is cut off"),
        (pepxml, PEPXML.replace("Café", "A & B"), "line 7: the XML is damaged"),
        (pepxml, PEPXML.replace('position="3" ', ""), "line 9: .*lacks its attribute 'position'"),
        (pepxml, PEPXML.replace("?>", '?><!DOCTYPE x [<!ENTITY a "b">]>'), "declares the entity"),
        (pepxml, "<a>" * 101, "deeper than the limit of 100"),
        (pepxml, "<msms_pipeline_analysis/>", "holds no identifications"),
        (protxml, PROTXML.replace('instances="4"', 'instances="-4"'), "line 10: .*is negative"),
        (protxml, PROTXML.replace('"0.89"', '"high"'), "line 13: .*'high'"),
        (mzidentml, MZIDENTML.replace('id="p2"', 'id="p3"'), "'scan=7': .*does not list"),
        (mzidentml, MZIDENTML.replace("MzIdentML", "mzIdentML"), "1.0 is not read"),
        (mztab, MZTAB[:-22], "line 20: the file is cut off"),
        (mztab, MZTAB.replace("PSH", "COM"), "no PSH line"),
        (mztab, MZTAB + MZTAB, "a second PRH line"),
        (mztab, documents.MZTAB_METADATA, "holds no identifications"),
    ],
    ids=range(14),
)
def test_bad_files_are_explained(load, module, text, message):
    with pytest.raises(InputError, match=message):
        load(module, text)


@pytest.mark.parametrize("start", ['<a b="', "<PeptideSequence>"])
def test_an_endless_element_is_refused(load, monkeypatch, start):
    monkeypatch.setattr(limits, "MAX_LINE_BYTES", 1000)
    with pytest.raises(InputError, match="longer than the limit"):
        load(mzidentml, "<MzIdentML>" + start + "A" * 2000)


@pytest.mark.parametrize(
    ("given", "expected"),
    [
        ({"Comet:spscore": "7", "Comet:expectation value": "0.01"}, [2, None, None]),
        ({"deltacn": "0.3", "spscore": "500", "xcorr": "2.5"}, [2.5, None, None]),
        ({"identityscore": "30", "ionscore": "41"}, [41, None, None]),
        ({"mzFidelity": "9", "xcorr": "2", "mvh": "30"}, [30, None, None]),
        ({"-10lgP": "55,5"}, [55.5, None, None]),
        ({"expect": "0"}, [300, None, None]),
        ({"X!Tandem:expect": "N/A"}, [None, None, None]),
        ({"MS-GF:PepQValue": "0.2", "MS-GF:QValue": "0.1"}, [None, None, 0.1]),
        (
            {"percolator:score": "1", "percolator:PEP": "0.25", "percolator:Q value": "0"},
            [1, 0.75, 0],
        ),
        ({"PSM-level q-value": "0", "distinct peptide-level q-value": "0.2"}, [None, None, 0.2]),
        ({"PeptideShaker PSM confidence": "50", "PeptideShaker PSM score": "8"}, [8, 0.5, None]),
        ({"protein-level q-value": "0", "PTM localization probability": "1"}, [None, None, None]),
    ],
)
def test_scores_of_other_engines(given, expected):
    assert scores.confidence(given) == expected
