"""Projects without a [[proteome]], and the causes in an error that stops a job."""

import pytest

from percell import PercellError
from support.projects import PEPTIDES, Folder

STEADY = [f"Q{n:05}" for n in range(30)]
WOBBLE = {"a1": 1.0, "a2": 1.02, "b1": 1.02, "b2": 1.0}


def write_run(folder, run):
    """P11111 is four times as high in a as in b."""
    rows = [(name, 5, 1000 * (n + 1) * WOBBLE[run] ** (n % 3)) for n, name in enumerate(STEADY)]
    rows += [("sp|P11111|UP_HUMAN;sp|P22222|TWIN_HUMAN", 8, 8000 if run[0] == "a" else 2000)]
    rows += [("REV__Q00001", 1, 500), ("CON__Q00002", 9, 9000)]
    folder.table(f"runs/{run}.tsv", "protein spectra intensity", rows)


def test_protein_tables_give_changes_and_no_amount_that_needs_a_sequence(tmp_path):
    folder = Folder(tmp_path)
    columns = {"protein": "protein", "spectral_count": "spectra", "intensity": "intensity"}
    tables = {
        "identifications": [{"path": "runs/*.tsv", "columns": columns}],
        "samples": [{"run": run, "condition": run[0]} for run in WOBBLE],
        "comparisons": [{"a": "a", "b": "b"}],
        "annotations": [{"path": "sets.tsv"}],
    }
    folder.table("sets.tsv", "protein term", [("P22222", "up"), ("P99999", "up")])
    folder.configure(proteome=[], **tables)
    for run in ("a1", "a2", "b1"):
        write_run(folder, run)
    assert any("no [[proteome]]" in warning for warning in folder.run().warnings)

    write_run(folder, "b2")
    with (folder.path / "runs/b2.tsv").open("a") as file:
        file.write("P33333\t1\t700\n")
    assert folder.run().samples_counted == ["b2"]

    [(change, q_value)] = folder.rows(
        "select log2_fold_change, q_value from marts.protein_changes where protein_id = 'P11111'"
    )
    assert change == pytest.approx(2, abs=0.03)
    assert q_value < 0.01
    assert folder.counts() == dict.fromkeys(STEADY, 5) | {"P11111": 8, "P33333": 1}
    assert folder.counts("members")["P11111"] == "P11111;P22222"
    assert folder.ledger() == {"counted": 4 * 31 + 1, "decoy": 4, "contaminant": 4}
    assert folder.ledger("sets.tsv") == {"counted": 1, "no such protein": 1}
    amounts = "coalesce(amount, apex, empai, nsaf, ibaq, top3, tpa)"
    assert folder.rows(f"select count({amounts}) from marts.protein_abundance") == [(0,)]
    assert folder.rows("select count(*) from marts.sample_quality") == [(4,)]


def test_peptides_need_a_fasta_unless_they_name_their_proteins(tmp_path):
    folder = Folder(tmp_path)
    rows = [(PEPTIDES["alpha_1"], "ALPHA", 100), (PEPTIDES["alpha_2"], "ALPHA;BETA", 300)]
    folder.table("runs/a.tsv", "peptide protein area", [*rows, (PEPTIDES["beta_1"], "BETA", 600)])
    columns = {"peptide": "peptide", "intensity": "area"}
    folder.configure(proteome=[], identifications=[{"path": "runs/a.tsv", "columns": columns}])
    with pytest.raises(PercellError, match=r"(?s)nothing was built.*a\.tsv: its peptides name no"):
        folder.warehouse.run()

    entries = [{"path": "runs/a.tsv", "columns": columns | {"protein": "protein"}}]
    folder.configure(proteome=[], identifications=entries)
    folder.run()
    assert folder.counts("top3") == {"ALPHA": 200, "BETA": 600}
    assert "the summed intensities of each protein's peptides" in folder.warehouse.methods()
    assert folder.counts("amount") == pytest.approx({"ALPHA": 0.25, "BETA": 0.75})

    folder.configure(identifications=entries)
    assert not any("no [[proteome]]" in warning for warning in folder.run().warnings)
    assert folder.counts("ibaq")["ALPHA"] > 0
    assert folder.counts("expected_peptides")["ALPHA"] > 0


def test_an_error_tells_why_a_file_could_not_be_loaded(tmp_path):
    folder = Folder(tmp_path)
    folder.spectra("a", alpha_1=1)
    folder.write("proteome.fasta", "")
    with pytest.raises(PercellError, match=r"proteome\.fasta: the file is empty"):
        folder.warehouse.run()
