"""Tables and designs as labs pass them on."""

import random

import pandas as pd
import pytest

import percell
from support.projects import PEPTIDES, Folder

pytestmark = pytest.mark.slow

RUNS = ["a1", "a2", "a3", "b1", "b2", "b3"]


def write_matrix(folder, runs=RUNS, loading=lambda run: 1, facts="", name="matrix.tsv"):
    """Forty proteins. P00, of the gene G00, is four times as high in a; P01 is a fragment of it."""
    draw = random.Random(2)
    rows = [
        [f"P{n:02}", f"G{n * (n > 1):02}", *[10 * (n + 1)] * bool(facts)]
        + [
            1e6 * 1.1**n * draw.uniform(0.97, 1.03) * loading(run) * 4 ** (n == 0 and run[0] == "a")
            for run in runs
        ]
        for n in range(40)
    ]
    folder.table(name, f"protein gene {facts} {' '.join(runs)}", rows)
    return {"path": name, "columns": {"protein": "protein", "intensity": runs}}


def configure(folder, entry, header, rows, **tables):
    folder.table("sheet.tsv", header, rows)
    tables = {"samples": [{"path": "sheet.tsv"}], "comparisons": [{"a": "a", "b": "b"}]} | tables
    folder.configure(proteome=[], identifications=[entry], **tables)


def test_a_tables_own_genes_and_masses_serve_without_a_fasta(folder):
    folder.table("sets.tsv", "gene term", [("G02", "t"), ("G03", "t")])
    folder.table("none.tsv", "gene term", [("unknown", "u")])
    folder.table("rna.tsv", "gene tpm", [("G02", 5), ("G03", 7)])
    configure(
        folder,
        write_matrix(folder, facts="MW_[kDa]"),
        "run condition",
        [(run, run[0]) for run in RUNS],
        settings={"scale_by": ["G05", "G06"], "total_mrna": 1e5},
        annotations=[{"path": "sets.tsv"}, {"path": "none.tsv"}],
        mrna=[{"path": "rna.tsv", "columns": {"protein": "gene", "value": "tpm"}}],
        complexes=[{"name": "pair", "members": ["G02", "G03"]}],
    )
    [warning] = [w for w in folder.run().warnings if "already filtered" not in w]
    assert warning.startswith("none.tsv: none of its ids")
    assert "FASTA" not in str(folder.rows("select message from marts.notes"))
    a1 = "from marts.protein_abundance where sample_id = 'a1'"
    found = {row[0]: row[1:] for row in folder.rows(f"select protein_id, intensity, amount {a1}")}
    moles = {name: intensity / (int(name[1:]) + 1) for name, (intensity, _) in found.items()}
    assert found["P07"][1] == pytest.approx(moles["P07"] / sum(moles.values()))
    assert folder.ledger("sets.tsv") == folder.ledger("rna.tsv") == {"counted": 2}
    assert folder.rows("select count(distinct protein_id) from marts.complex_stoichiometry") == [
        (2,)
    ]
    assert "(P00)\n" in (why := folder.warehouse.why("G00"))
    assert "also fits P01" in why


def test_a_sheet_excludes_runs_and_pools_those_of_one_replicate(folder):
    runs = [*RUNS, "a3x", "b4"]
    rows = [(run, run[0], run[1], f"p{run[1]}", "yes" * (run == "b4")) for run in runs]
    rows[0] = ("a1", "a", "1", "P1", "no")
    configure(
        folder, write_matrix(folder, runs), "run condition replicate patient exclude", rows,
        comparisons=[{"a": "a", "b": "b", "adjust_for": ["patient"]}],
    )  # fmt: skip
    assert any("'P1', 'p1'" in warning for warning in folder.run().warnings)
    samples = dict(folder.rows("select run_id, sample_id from marts.runs"))
    assert samples == {run: run for run in RUNS} | {"a3": "a_3", "a3x": "a_3"}
    assert folder.ledger("sheet.tsv") == {"counted": 7, "excluded": 1}


def test_a_study_may_have_its_own_scaling(folder):
    runs = [run + study for study in "xy" for run in RUNS]
    entry = write_matrix(folder, runs, loading=lambda run: 1 if run[0] == "a" else 1 / 16)
    rows = [(run, run[0], run[2]) for run in runs]
    configure(folder, entry, "run condition study", rows, settings={"scale_by": {"x": "none"}})
    [warning] = [w for w in folder.run().warnings if "scale_by" in w]
    assert "b has 16 times less signal than a" in warning
    assert '"y" = "none"' in warning
    changes = "select study, log2_fold_change from marts.protein_changes where protein_id = 'P00'"
    assert dict(folder.rows(changes)) == pytest.approx({"x": 6, "y": 2}, abs=0.1)


def test_enriched_runs_give_way_or_give_no_amounts(folder):
    forms = [peptide[:3] + "S(ph)" + peptide[3:] for peptide in PEPTIDES.values()]
    rows = [("plain", p, p, 100) for p in PEPTIDES.values()]
    rows += [
        (run, p, form, 900)
        for run in ("phos", "alone")
        for p, form in zip(PEPTIDES.values(), forms, strict=True)
    ]
    folder.table("a.tsv", "run peptide form area", rows)
    columns = {"run": "run", "peptide": "peptide", "modified_peptide": "form", "intensity": "area"}
    folder.configure(
        identifications=[{"path": "a.tsv", "columns": columns}],
        samples=[{"run": ["plain", "phos"], "sample": "both"}],
    )
    assert any("enriched" in warning for warning in folder.run().warnings)
    gamma = "from marts.protein_abundance where protein_id = 'GAMMA' order by sample_id"
    found = folder.rows(f"select sample_id, intensity, amount > 0 {gamma}")
    assert found == [("alone", 1800, None), ("both", 200, True)]


@pytest.mark.parametrize(("settings", "kept"), [({}, 1), ({"max_protein_q_value": 0.05}, 2)])
def test_diann_proteins_pass_at_one_percent_unless_the_project_says(folder, settings, kept):
    header = "Run Protein.Group Stripped.Sequence Precursor.Id Precursor.Quantity"
    header += " Q.Value Global.PG.Q.Value"
    groups = [("GAMMA", PEPTIDES["gamma_1"], 0.009), ("DELTA", PEPTIDES["delta_1"], 0.03)]
    folder.table("report.tsv", header, [("r", g, p, p + "2", 5e5, 0.001, q) for g, p, q in groups])
    folder.configure(identifications=[{"path": "report.tsv"}], settings=settings)
    folder.run()
    assert len(folder.counts("intensity")) == kept


def test_the_heart_table_in_log2(data, tmp_path, monkeypatch):
    table = data / "studies/heart/proteinGroups_log2.txt.gz"
    folder = Folder(tmp_path)
    folder.project.unlink()
    monkeypatch.chdir(tmp_path)
    percell.init(table, data / "studies/heart/samples.tsv")
    text = folder.project.read_text().partition("[[comparisons]]")[0]
    assert "\nlog = 2\n" in text
    folder.project.write_text(text + '[[comparisons]]\na = "LV"\nb = "LA"\n')
    folder.run()
    rows = pd.read_csv(table, sep="\t").set_index("Majority protein IDs")
    differences = rows.filter(regex="^LV").mean(axis=1) - rows.filter(regex="^LA").mean(axis=1)
    changes = dict(folder.rows("select protein_id, log2_fold_change from marts.protein_changes"))
    assert changes["P08590"] == pytest.approx(differences["P08590"], abs=0.35)  # MYL3: 6.04
    genes = dict(folder.rows("select distinct protein_id, gene from marts.protein_quantities"))
    leaders = rows["Gene names"].dropna().rename(lambda ids: ids.split(";")[0])
    assert all(genes[name] for name in leaders.index if name in genes)


def test_a_sheets_numbers_may_have_commas_and_look_alikes_are_pointed_out(folder):
    """P00 is four times as high at a dose that is 0.5 higher."""
    patients = ["1", "2", "Ann", "01", "2", "ann"]
    rows = [
        (run, "0,5" if run[0] == "a" else "0", p) for run, p in zip(RUNS, patients, strict=True)
    ]
    comparisons = [{"slope": "dose", "subject": "patient"}]
    configure(folder, write_matrix(folder), "run dose patient", rows, comparisons=comparisons)
    alike = [w.split(" differ")[0] for w in folder.run().warnings if "spell them alike" in w]
    assert alike == ["The values of patient '01', '1'", "The values of patient 'Ann', 'ann'"]
    slope = "select log2_fold_change from marts.protein_changes where protein_id = 'P00'"
    assert folder.rows(slope) == [(pytest.approx(4, abs=0.2),)]
