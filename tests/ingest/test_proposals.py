"""What tables of no known format are taken for."""

import pytest

from percell.ingest.base.reading import Options
from percell.ingest.inspection import inspect_file
from percell.ingest.sheets.proposals import Context, propose_table
from percell.ingest.tables.table import open_table
from support.identifications import write


def propose(tmp_path, rows, name="table.tsv", **context):
    return propose_table(open_table(write(tmp_path / name, *rows), Options()), Context(**context))


@pytest.mark.parametrize(
    ("rows", "names", "columns"),
    [
        (
            [
                "Sequence | Mass | Intensity | Intensity a | Intensity b",
                "AAGLK | 458.2 | 9 | 4 | 5",
            ],
            (),
            {"peptide": "Sequence", "intensity": "Intensity *"},
        ),
        (
            [
                "seq | Intensity.a | Intensity.b | LFQ.intensity.a | LFQ.intensity.b",
                "AAGLK | 4 | 5 | 6 | 7",
            ],
            (),
            {"peptide": "seq", "intensity": "Intensity *"},
        ),
        (
            ["Accession | a Area | b Area | a PSMs | b PSMs", "P1 | 4e5 | 5e5 | 1 | 2"],
            (),
            {"protein": "Accession", "intensity": "* Area", "spectral_count": "* PSMs"},
        ),
        (
            ["Peptide | Hydro | Signal_wt | Signal_ko", "AAGLK | 900.5 | 4000.5 | 5000.5"],
            ("wt", "ko"),
            {"peptide": "Peptide", "intensity": "Signal *"},
        ),
        (
            ["Ion | m/z | Length | liver | brain", "AAGLDEFK | 425.7 | 8 | 4000.5 | 5000.5"],
            (),
            {"peptide": "Ion", "intensity": ["liver", "brain"]},
        ),
        (
            [
                "FileName | ModifiedSequence | TotalArea | annotation_QValue",
                "a.raw | AAGLK | 9 | 0",
            ],
            (),
            {
                "peptide": "ModifiedSequence",
                "run": "FileName",
                "intensity": "TotalArea",
                "q_value": "annotation_QValue",
            },
        ),
        (
            ["Scan | Sequence | Xa | Xb", "1 | AAGLK | 900 | 800"],
            (),
            {"peptide": "Sequence", "spectrum": "Scan"},
        ),
        (
            ["Protein | Sample | Abundance", "P1 | a | 4000.5", "P1 | b | 5000.5"],
            (),
            {"protein": "Protein", "run": "Sample", "intensity": "Abundance"},
        ),
        (
            ["gene | s1 | s2", "P12345 | 3 | 0", "Q12345 | 40 | 31"],
            (),
            {"protein": "gene", "spectral_count": ["s1", "s2"]},
        ),
    ],
)
def test_columns_of_results(tmp_path, rows, names, columns):
    guess = propose(tmp_path, rows, names=names)
    assert (guess.section, guess.columns) == ("identifications", columns)


@pytest.mark.parametrize(
    ("name", "rows", "expected"),
    [
        ("rna_counts.tsv", ["id | a | b", "g1 | 3 | 900"], ("mrna", "read_counts", None)),
        ("x.tsv", ["id | a | b", "ENSG00000001 | 3 | 900"], ("mrna", "read_counts", None)),
        ("x.tsv", ["id | log2 TPM", "g1 | 3.5"], ("mrna", "relative", 2)),
        ("x.tsv", ["Protein | Amount (fmol)", "P1 | 50"], ("standards", "fmol", None)),
        ("x.tsv", ["orf | copies per cell", "Y1 | 50"], ("references", "per_cell", None)),
        ("x.tsv", ["protein | symbol", "P1 | abc", "P2 | def"], ("aliases", None, None)),
        ("x.tsv", ["protein | species", "P1 | yeast", "P2 | yeast"], ("annotations", None, None)),
    ],
)
def test_roles_and_units_of_side_tables(tmp_path, name, rows, expected):
    guess = propose(tmp_path, rows, name, has_results=True)
    assert (guess.section, guess.unit, guess.log) == expected


def test_rows_that_would_count_as_spectra_are_called_out(tmp_path):
    [doubt] = propose(tmp_path, ["Sequence | Mass", "AAGLK | 458.2"]).doubts
    assert "each row counts as one spectrum" in doubt


@pytest.mark.parametrize("cell", ["2.846.827,39", "2 846 827,39", "2,846,827.39", "2846827,39"])
def test_a_matrix_is_known_however_its_numbers_are_written(tmp_path, cell):
    file = tmp_path / "matrix.tsv"
    file.write_text(f"Protein\ts1\ts2\nP04406\t{cell}\t{cell}\n")
    assert inspect_file(file).columns == {"protein": "Protein", "intensity": ["s1", "s2"]}
