import pytest

from percell.ingest.base import records
from percell.ingest.base.errors import InputError
from percell.ingest.base.reading import Options
from percell.ingest.sheets import aliases, annotations, labels, levels, samples
from percell.ingest.tables.preview import Preview
from support.readers import pick, read, saved

READERS = {
    "levels": (levels.read_levels, records.LEVELS),
    "properties": (levels.read_properties, records.LEVELS),
    "samples": (samples.read_samples, records.SAMPLES),
    "aliases": (aliases.read_aliases, records.ALIASES),
    "annotations": (annotations.read_annotations, records.ANNOTATIONS),
    "labels": (labels.read_labels, records.LABELS),
}
LEVEL = ("id", "column_name", "value")
RUN = ("run", "sample", "condition")
TERM = ("id", "term", "term_name", "category")
SDRF = "source name\tcomment[label]\tcomment[data file]\tfactor value[dose]\tFactor Value[time]\n"


@pytest.fixture
def load(tmp_path):
    return lambda kind, text, **options: read(*READERS[kind], saved(tmp_path, text), **options)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("salmon", "Name\tLength\tEffectiveLength\tTPM\tNumReads\nt1\t900\t700\t2.5\t40\n"),
        ("kallisto", "target_id\tlength\teff_length\test_counts\ttpm\nt1\t900\t700\t40\t2.5\n"),
        ("rsem", "gene_id\ttranscript_id(s)\tlength\texpected_count\tTPM\nt1\tx\t900\t40\t2.5\n"),
        ("rsem", "transcript_id\tgene_id\tlength\texpected_count\tTPM\nt1\tg\t900\t40\t2.5\n"),
    ],
)
def test_quantifiers_give_tpm(load, name, text):
    summary, rows = load("levels", text)
    assert (summary.format, summary.unit) == (name, "relative")
    assert pick(rows, *LEVEL, "length") == [("t1", None, 2.5, 900)]


@pytest.mark.parametrize(
    "files", ["/x/a.sorted.bam\t/x/b_Aligned.sortedByCoord.out.bam", "a/hits.bam\tb/hits.bam"]
)
def test_featurecounts_names_samples_by_their_files(load, files):
    text = f'# Program:"fc"\nGeneid\tChr\tStart\tEnd\tStrand\tLength\t{files}\n'
    text += "g1\tI\t1\t9\t+\t9\t0\t7\n"
    summary, rows = load("levels", text)
    assert summary.unit == "read_counts"
    assert pick(rows, *LEVEL, "length") == [("g1", "a", 0, 9), ("g1", "b", 7, 9)]


def test_a_wide_table_accounts_for_each_row_once(load):
    text = "gene,note,s1,s2\ng1,x,NA,2\ng2,y,NA,NA\ng3,z,0,4\nNA,z,9,9\n"
    for columns in ({}, {"value": "s*"}, {"protein": "gene", "value": ["s1", 4]}):
        summary, rows = load("levels", text, columns=columns)
        assert pick(rows, *LEVEL, "file_rows") == [
            *[("g1", "s2", 2, 1), ("g3", "s1", 0, 1), ("g3", "s2", 4, 0)]
        ]
        assert summary.skipped == {"no id or no value": 2}


def test_one_named_column_keeps_its_name(load):
    text, columns = "orf\tpi\tgravy\ng1\t4.5\t-0.3\n", {"protein": "orf", "amount": "gravy"}
    assert pick(load("levels", text, columns=columns, is_log=True)[1], *LEVEL) == [
        ("g1", "gravy", -0.3)
    ]
    assert pick(load("properties", text, columns=columns)[1], *LEVEL) == [("g1", "gravy", -0.3)]


def test_levels_without_a_header_or_with_row_numbers(load):
    expected = [("g1", None, 5), ("g2", None, 6)]
    assert pick(load("levels", "g1\t5\ng2\t6\n")[1], *LEVEL) == expected
    assert pick(load("levels", ",gene,n\n1,g1,5\n2,g2,6\n")[1], "id", "value") == [
        ("g1", 5),
        ("g2", 6),
    ]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "File name,Sample,Group\nD:\\x\\a.raw,s1,wt\nb.mzML,s1,\n",
            [("a", "s1", "wt"), ("b", "s1", "wt")],
        ),
        ("run\tcondition\na.raw\twt\na.raw\twt\n", [("a", "a", "wt")]),
        ("sample\tcondition\ns1\tnone\n", [("s1", "s1", "none")]),
        ("Name\tFraction\tExperiment\na\t1\ts1\n", [("a", "s1", None)]),
        (
            "Run,Condition,BioReplicate\na.raw,wt,1\nb.raw,ko,1\n",
            [("a", "wt_1", "wt"), ("b", "ko_1", "ko")],
        ),
        (
            SDRF + "S 1\tNT=label free sample\ta.raw\tCT=mix;QY=5 amol\t1h\n",
            [("a", "S 1", "5 amol_1h")],
        ),
    ],
)
def test_sample_sheets(load, text, expected):
    summary, rows = load("samples", text)
    assert pick(rows, *RUN) == expected
    assert len(rows) + sum(summary.skipped.values()) == text.count("\n") - 1


def test_aliases_are_split_where_a_cell_lists_several(load):
    text = "Entry\tNames\nsp|P1|A_YEAST\tADE5,7 g1; g2,g3|g4\nP2;P3\tg5\nP4\t\n"
    summary, rows = load("aliases", text)
    assert pick(rows, "protein", "alias") == [
        *[("sp|P1|A_YEAST", alias) for alias in ("ADE5,7", "g1", "g2", "g3", "g4")],
        *[("P2", "g5"), ("P3", "g5")],
    ]
    assert sum(row["file_rows"] for row in rows) == 2
    assert summary.skipped == {"no protein or no alias": 1}


def test_aliases_without_a_header_and_from_several_columns(load):
    assert pick(load("aliases", "P1,g1\nP2,g2\n")[1], "alias") == [("g1",), ("g2",)]
    _, rows = load("aliases", "a,b,c\ng1,P1,t1\n", columns={"protein": "b", "alias": ["a", "c"]})
    assert pick(rows, "protein", "alias") == [("P1", "g1"), ("P1", "t1")]


def test_headers_settle_the_order_of_columns(load):
    assert pick(load("levels", "n,orf\n5,g1\n")[1], *LEVEL) == [("g1", "n", 5)]
    assert pick(load("levels", "GeneID,name,n\n12,ab,5\n")[1], *LEVEL) == [("12", "n", 5)]
    assert pick(load("aliases", "gene,protein\ng1,P1\n")[1], "protein", "alias") == [("P1", "g1")]
    assert pick(load("annotations", "term,gene\na,g1\n")[1], "id", "term") == [("g1", "a")]


def test_a_guessed_code_page_is_mentioned(load):
    summary, rows = load("samples", "run,condition\na,Café\n".encode("cp1252"))
    assert pick(rows, "condition") == [("Café",)]
    assert "set `encoding`" in summary.notes[0]


def gaf(*rows):
    line = "DB\t{}\tAB1\t{}\t{}\tPMID:1\tIDA\t\tP\tname\t\tprotein\ttaxon:1\t20200101\tDB\t\t\n"
    return "!gaf-version: 2.2\n" + "!\n" * 9 + "".join(line.format(*row) for row in rows)


@pytest.mark.parametrize(
    ("name", "text", "expected", "n_rows"),
    [
        (
            "gaf",
            gaf(("P1", "enables", "GO:1"), ("P1", "", "GO:1"), ("P2", "NOT|enables", "GO:1")),
            [("P1", "GO:1", None, "P")],
            3,
        ),
        (
            "go_slim",
            "Y1\tAB1\tS000000001\tC\tnucleus\tGO:2\tORF\nY2\t\tS000000002\tP\tother\t\tORF\n",
            [("Y1", "GO:2", "nucleus", "C")],
            2,
        ),
        (
            "gmt",
            "set a\thttps://example.org\tg1\tg2\t\nset b\tna\tg2\n",
            [("g1", "set a", None, None), ("g2", "set a", None, None), ("g2", "set b", None, None)],
            2,
        ),
        (
            "table",
            "gene,set\ng1,a b\ng2,c\n",
            [("g1", "a b", None, None), ("g2", "c", None, None)],
            2,
        ),
        ("table", "g1\ta\ng2\tc\n", [("g1", "a", None, None), ("g2", "c", None, None)], 2),
    ],
)
def test_annotations(load, name, text, expected, n_rows):
    summary, rows = load("annotations", text)
    assert (summary.format, pick(rows, *TERM)) == (name, expected)
    assert sum(row["file_rows"] for row in rows) + sum(summary.skipped.values()) == n_rows


@pytest.mark.parametrize(
    ("yes", "no", "value"),
    [("1", "0", None), ("TRUE", "false", None), ("Obs", "Not", None), ("0.0", "1", "0")],
)
def test_labels(load, yes, no, value):
    text = f"Peptide,Observed,Protein\nK.ELM*VISK.R,{yes},P1\nLIVESK,{no},P2\nAAAK,NA,P2\n"
    summary, rows = load("labels", text, observed_value=value)
    assert pick(rows, "peptide", "is_observed", "protein") == [
        *[("ELMVISK", True, "P1"), ("LIVESK", False, "P2")]
    ]
    assert summary.skipped == {"no peptide or no label": 1}


@pytest.mark.parametrize(
    ("kind", "text", "options", "message"),
    [
        ("levels", "gene,n\ng1,1\ng2,-4\n", {}, "line 3: in column 'n', '-4' is negative"),
        ("levels", "gene,n\ng1,1\n2-Sep,4\n", {}, "line 3: .*'2-Sep' is a date"),
        ("levels", "gene,n\ng1,NA\n", {}, "every row has no id or no value"),
        ("levels", "gene,name\ng1,a\n", {}, "no column of numbers"),
        ("levels", "gene,n,n\ng1,1,2\n", {}, "no two alike"),
        ("levels", "gene,n\ng1,1\n", {"columns": {"valeu": "n"}}, "did you mean 'value'"),
        (
            "samples",
            "run,sample\na,s1\na.raw,s2\n",
            {},
            "line 3: run 'a' is in sample 's2'.* line 2",
        ),
        (
            "samples",
            "run,sample,condition\na,s,x\nb,s,y\n",
            {},
            "line 3: sample 's' is in condition",
        ),
        ("samples", "a,b\nx,y\n", {}, "no column of runs or samples"),
        ("aliases", "protein,gene\nP1,1-Mar\n", {}, "line 2: .* is a date"),
        ("labels", "peptide,label\nAAK,1\nCCK,maybe\n", {}, "line 3: .*not a known label"),
        ("labels", "peptide,label\nAAK,1\n12,0\n", {}, "line 3: .*is not a peptide"),
        ("labels", "peptide,label\nAAK,a\nCCK,b\n", {"observed_value": "c"}, "marks no peptide"),
    ],
)
def test_bad_tables_are_explained(load, kind, text, options, message):
    with pytest.raises(InputError, match=message):
        load(kind, text, **options)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Name\tLength\tTPM\tNumReads\nt1\t9\t2\t4\n", ["salmon"]),
        (SDRF + "S\tlabel free sample\ta.raw\tx\ty\n", ["sdrf"]),
        ("run,sample\na,s\n", ["sample_sheet"]),
        (gaf(("P1", "", "GO:1")), ["gaf"]),
        ("peptide,observed\nAAK,1\n", ["labels"]),
        ("gene,value\ng1,1\n", []),
        ("# only a comment\n", []),
    ],
)
def test_each_format_is_recognised_by_one_module(tmp_path, text, expected):
    preview = Preview(saved(tmp_path, text), Options())
    found = [module.detect(preview) for module in (levels, samples, annotations, labels)]
    assert [name for name in found if name] == expected
