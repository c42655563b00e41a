"""RNA libraries and cells of different sizes, from a project's files, with values by hand."""

import math
import random

import pytest
from pytest import approx

from percell import PercellError
from support.projects import Folder

GENES = [f"P{i:02}" for i in range(60)]
SAMPLES = ["a1", "a2", "a3", "b1", "b2", "b3"]
TABLE = {"protein": "protein", "intensity": SAMPLES}
MOLECULES_PER_PG = 6.02214076e11
HISTONES = {"P00": "sp|P00|H4_HUMAN", "P01": "sp|P01|H2B1K_HUMAN", "P02": "sp|P02|H12_HUMAN"}


def write(folder, sheet, *, noise=0.03, **tables):
    """Equal proteins of 100 residues. P10 is four times as high in a, and so is its mRNA."""
    chance = random.Random(1)
    chains = {p: "".join(chance.sample(list("ADEFGHILNK" * 10), 100)) for p in GENES}
    folder.fasta({HISTONES.get(p, p): chain for p, chain in chains.items()})

    def levels(base, columns):
        for p in GENES:
            folds = (4 if p == "P10" and name[0] == "a" else 1 for name in columns)
            yield p, *(round(base * fold * chance.lognormvariate(0, noise)) for fold in folds)

    folder.table("proteins.tsv", f"protein {' '.join(SAMPLES)}", levels(1e6, SAMPLES))
    reads = [row if row[0] != "P11" else ("P11", *[0] * 7) for row in levels(2000, "aaaabbb")]
    folder.table("a/reads.tsv", "gene L1 L2 L3 L4 L5 L6 L7", reads)
    rows = zip(SAMPLES, "aaabbb", *sheet.values(), strict=True)
    folder.table("sheet.tsv", f"run condition {' '.join(sheet)}", rows)
    usual = {
        "identifications": [{"path": "proteins.tsv", "columns": TABLE}],
        "samples": [{"path": "sheet.tsv"}],
        "comparisons": [{"a": "a", "b": "b"}],
    }
    folder.configure(**usual | tables)


@pytest.fixture(scope="module")
def sized(tmp_path_factory):
    """Cells of a are twice as large, give or take a tenth. The sheet excludes L4."""
    folder = Folder(tmp_path_factory.mktemp("sized"))
    libraries = [(f"L{i}", "ab"[i > 4], "yes" if i == 4 else "no") for i in range(1, 9)]
    folder.table("libraries.tsv", "sample condition exclude", libraries)
    write(
        folder,
        {
            "total_molecules": [2e6 / 1.1, 2e6, 2.2e6, 1e6 / 1.1, 1e6, 1.1e6],
            "total_mrna": [600] * 6,
        },
        mrna=[{"path": "a/reads.tsv", "unit": "read_counts", "sample_sheet": "libraries.tsv"}],
        comparisons=[{"a": "a", "b": "b"}, {"name": "cell", "a": "a", "b": "b", "per_cell": True}],
    )
    folder.run()
    return folder


@pytest.mark.parametrize("mart", ["protein_abundance", "protein_quantities"])
def test_amounts_add_up_to_each_samples_own_total(sized, mart):
    totals = dict(sized.rows(f"select sample_id, sum(amount) from marts.{mart} group by all"))
    assert (totals["a2"], totals["b3"]) == approx((2e6, 1.1e6))
    query = "select total_molecules from marts.cell_sizes order by condition"
    assert sized.rows(query) == [(approx(2e6),), (approx(1e6),)]


def test_a_change_per_cell_has_the_totals_scatter(sized):
    """P10 adds 3/60 to a's total. The totals' sd is log2(1.1), on 4 degrees of freedom."""
    query = (
        "select median(log2_fold_change), median(log2_fold_change_high - log2_fold_change)"
        " from marts.protein_changes where comparison = "
    )
    [(relative, own_margin)], [(per_cell, margin)] = map(
        sized.rows, [query + "'a_vs_b'", query + "'cell'"]
    )
    assert relative == approx(0, abs=0.02)
    assert per_cell == approx(1 - math.log2(63 / 60), abs=0.03)
    assert own_margin < 0.1
    assert "cell: in molecules per cell." in sized.warehouse.why("P10")
    assert margin == approx(2.776 * math.log2(1.1) * math.sqrt(2 / 3), rel=0.1)


def test_a_sheet_gives_libraries_their_conditions(sized):
    query = (
        "select protein_id, mrna_log2_fold_change from marts.regulation where comparison = 'a_vs_b'"
    )
    assert sized.rows(f"{query} and regulation = 'follows_mrna'") == [("P10", approx(2, abs=0.15))]
    query = (
        "select outcome, n_rows from marts.ingest_ledger where source = 'libraries.tsv' order by 1"
    )
    assert sized.rows(query) == [("counted", 6), ("excluded", 1), ("no such library", 1)]
    assert "follows_mrna, since both change the same way" in " ".join(
        sized.warehouse.why("P10").split()
    )


def test_protein_per_mrna_is_in_molecules_and_no_reads_are_a_level(sized):
    rows = sized.rows(
        "select protein_id, mrna_level, ratio * mrna_level / protein_level, ratio_unit"
        " from marts.protein_per_mrna where method = 'amount' and sample_id = 'b2'"
        " and protein_id in ('P10', 'P11') order by 1"
    )
    unit = "molecules per mRNA"
    assert rows == [("P10", approx(600 / 59, rel=0.06), approx(1), unit), ("P11", 0, None, unit)]
    assert sized.rows(
        "select count(*) > 0 from marts.protein_per_mrna_bins where method = 'amount'"
    ) == [(True,)]
    notes = " ".join(message for (message,) in sized.rows("select message from marts.notes"))
    assert "Some transcripts have no reads" in notes
    assert "1 of 60 genes have no mRNA change" in notes


def test_the_ruler_reaches_amount_and_a_folder_claims_no_table_of_many_samples(folder):
    """Three histones among 60 equal signals are a twentieth, so a cell has 20 times its DNA."""
    write(
        folder,
        {"dna_per_cell_pg": [6, 6, 6, 5, 5, "much"]},
        noise=0,
        settings={"total_from": "ruler"},
        mrna=[{"path": "a/reads.tsv", "unit": "read_counts"}],
        comparisons=[{"a": "a", "b": "b", "per_cell": True}],
    )
    warnings = "\n".join(folder.run().warnings)
    query = "select condition, n_samples, protein_per_cell_pg from marts.cell_sizes order by 1"
    assert folder.rows(query) == [("a", 3, approx(6 * 21)), ("b", 2, approx(5 * 20))]
    [(pg,)] = folder.rows(
        f"select sum(amount * protein_mass) / {MOLECULES_PER_PG} from marts.protein_abundance"
        " join intermediate.int_proteins using (protein_id) where sample_id = 'b1'"
    )
    assert pg == approx(100)
    assert folder.rows("select distinct log2_fold_change, caveat from marts.protein_changes") == [
        (None, "not every sample has a total per cell")
    ]
    assert folder.rows("from marts.protein_per_mrna") == []
    for words in (
        "Sample b3: its dna_per_cell_pg, much, is not one positive number",
        "Sample b3 has no amounts per cell",
        "rests on as few as 3 histones, and up to 33% on one",
        "it has no changes per cell",
        "its 7 columns seem to be many samples",
    ):
        assert words in warnings


def test_a_sheet_that_names_no_column_is_refused(folder):
    folder.table("libraries.tsv", "sample condition", [("x", "a"), ("y", "b")])
    write(folder, {}, mrna=[{"path": "a/reads.tsv", "sample_sheet": "libraries.tsv"}])
    with pytest.raises(PercellError, match=r"libraries\.tsv: only 0% of its rows name a column"):
        folder.warehouse.run()


def test_two_samples_without_a_fasta_have_changes_and_no_classes(folder):
    """The other samples lend no replicates to a comparison that has none of its own."""
    libraries = zip(["L1", "L2", "L3", "L5", "L6", "L7"], SAMPLES, "aaabbb", strict=True)
    folder.table("libraries.tsv", "run sample condition", libraries)
    mrna = [{"path": "a/reads.tsv", "unit": "read_counts", "sample_sheet": "libraries.tsv"}]
    write(folder, {}, proteome=[], mrna=mrna, comparisons=[{"a": "a1", "b": "b1"}])
    warnings = "\n".join(folder.run().warnings)
    assert "there are changes but no classes" in warnings
    assert "a/reads.tsv (L4): not used, since no one row of its sample_sheet names it" in warnings
    assert "libraries.tsv" not in warnings
    query = "select mrna_log2_fold_change, regulation from marts.regulation where name = 'P10'"
    assert folder.rows(query) == [(approx(2, abs=0.2), None)]
    assert folder.rows("select share_explained from marts.regulation_summary") == [(None,)]
