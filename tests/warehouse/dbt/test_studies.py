"""One project of several studies, from its files to its marts, and through a history of changes."""

import shutil
from itertools import product

import numpy as np
import pytest
from pytest import approx

from percell import Warehouse
from percell.dbt import builder
from percell.dbt.studies import Studies
from percell.outputs.publish import DRAFT
from support.projects import Folder, assert_same_marts, read_marts

pytestmark = pytest.mark.slow

PEPTIDES = ["AGD" + "".join(middle) + "EFK" for middle in product("STVNY", repeat=2)]
CHAINS = {f"P{i}": "MK" + "".join(PEPTIDES[3 * i : 3 * i + 3]) for i in range(8)}
CHAINS["PART"] = "MR" + PEPTIDES[3] + "HHWWQQR"  # its one peptide is P1's too
SHEET = [
    ("d1", "ko", "dia", 1, "f"), ("d2", "ko", "dia", 2, "m"), ("d3", "ko", "dia", 2, "f"),
    ("d4", "wt", "dia", 1, "m"), ("d5", "wt", "dia", 1, "f"), ("d6", "wt", "dia", 2, "m"),
    ("counted", "wt", "dia", 1, "f"), ("t1", "x", "tables", 1, "f"), ("t2", "y", "tables", 1, "m"),
    ("c1", "u", "counts", 1, "f"), ("c2", "v", "counts", 1, "f"), ("blank", "v", "counts", 1, "f"),
]  # fmt: skip
COMPARISONS = [{"a": "ko", "b": "wt"}, {"a": "x", "b": "y"}]


def configure(folder, comparisons):
    folder.configure(
        publish="published.duckdb",
        settings={"min_match_rate": 0},
        identifications=[
            {"path": "dia/*.tsv", "columns": {"peptide": "peptide", "intensity": "area"}},
            {"path": "tables/*.tsv", "columns": {"protein": "ids", "intensity": "area"}},
            {"path": "runs/*.tsv", "columns": {"peptide": "peptide", "spectrum": "scan"}},
        ],
        samples=[{"path": "sheet.tsv"}],
        standards=[{"path": "standards.tsv", "unit": "fmol", "sample": "d4"}],
        annotations=[{"path": "terms.tsv"}],
        comparisons=comparisons,
    )


def write_dia(folder, run, change, loading=1):
    """P0 and P1 change. All three peptides of P{i} have the intensity 1000 (i + 1)."""
    areas = [1000 * (i // 3 + 1) * loading * (change if i < 6 else 1) for i in range(24)]
    rows = list(zip(PEPTIDES, areas, strict=False))
    # Alone, d1 could not tell P1 from PART.
    folder.table(f"dia/{run}.tsv", "peptide area", rows[:4] + rows[6:] if run == "d1" else rows)


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = Folder(tmp_path_factory.mktemp("studies"))
    folder.fasta(CHAINS)
    for i in range(1, 7):
        write_dia(folder, f"d{i}", 4 if i <= 3 else 1, 3 if i == 2 else 1)
    folder.table("tables/t1.tsv", "ids area", [("P0;P1", 80), ("P2", 30), ("P3", 50), ("P4", 9)])
    folder.table("tables/t2.tsv", "ids area", [("P1", 20), ("P2", 60), ("P3", 100), ("P4", 18)])
    for run in ("counted", "c1", "c2"):
        folder.spectra(run, **{PEPTIDES[0]: 6 if run == "c1" else 2, PEPTIDES[6]: 2})
    folder.table("runs/blank.tsv", "scan peptide", [(1, "WWWWHHHHK")])
    folder.table("sheet.tsv", "sample condition study batch Sex", SHEET)
    folder.table("standards.tsv", "protein amount", [("P3", 40), ("P5", 60), ("P7", 80)])
    folder.table("terms.tsv", "protein term", [("P0", "T"), ("P1", "T")])
    configure(folder, COMPARISONS)
    return folder, folder.run()


def test_a_protein_has_one_row_in_its_study(built):
    folder, _ = built
    assert folder.rows(
        "select study, protein_id, member_id from marts.group_members"
        " where member_id in ('P1', 'PART') order by all"
    ) == [("dia", "P1", "P1"), ("tables", "P0", "P1")]
    assert folder.rows(
        "select comparison, protein_id, round(log2_fold_change, 2), n_found_a"
        " from marts.protein_changes where abs(log2_fold_change) > 0.01 order by all"
    ) == [("ko_vs_wt", "P0", 2, 3), ("ko_vs_wt", "P1", 2, 3), ("x_vs_y", "P0", 3, 1)]


def test_each_study_rests_on_the_best_that_it_has(built):
    folder, outcome = built
    assert dict(folder.rows("select distinct study, basis from marts.protein_quantities")) == {
        "dia": "ions",
        "tables": "proteins",
        "counts": "spectra",
    }
    assert folder.rows(
        "select n_proteins from marts.sample_quality where sample_id = 'counted'"
    ) == [(0,)]
    assert any(
        "counted: no quantities, as the study dia rests on ion" in w for w in outcome.warnings
    )


def test_amounts_have_the_ratios_of_quantities_on_an_absolute_scale(built):
    folder, _ = built
    assert folder.rows(
        "select max(spread) from (select max(amount / quantity) / min(amount / quantity) as spread"
        " from marts.protein_quantities group by study, protein_id)"
    ) == [(approx(1),)]
    assert folder.rows(
        "select amount, amount_unit from marts.protein_quantities"
        " where protein_id = 'P0' and sample_id in ('d2', 'd5') order by sample_id"
    ) == [(approx(40, 1e-3), "fmol"), (approx(10, 1e-3), "fmol")]
    assert (
        folder.rows(
            "select sum(amount) / count(distinct sample_id) from marts.protein_quantities"
            " where study <> 'dia' group by study"
        )
        == [(approx(1),)] * 2
    )


def test_intensities_have_enrichment(built):
    """The two proteins of the term are the two of eight that changed: 1 in 28."""
    query = (
        "select p_value from marts.enrichment where direction = 'up' and comparison = 'ko_vs_wt'"
    )
    assert built[0].rows(query) == [(approx(1 / 28),)]


def test_further_columns_are_attributes(built):
    assert built[0].rows(
        "select attribute, value, number from marts.sample_attributes"
        " where sample_id = 'd2' and attribute in ('batch', 'sex') order by all"
    ) == [("batch", "2", 2), ("sex", "m", None)]


def test_only_what_changed_is_recomputed_and_equals_a_fresh_build(built, tmp_path, monkeypatch):
    folder = Folder(tmp_path)
    shutil.copytree(built[0].path, tmp_path, dirs_exist_ok=True)
    computed = {}
    replace, create = Studies.replace, builder.Builder._create

    def replacing(self, model, table, studies, *rest):
        if not table.startswith(DRAFT):
            computed.setdefault(model.name, set()).update(studies)
        replace(self, model, table, studies, *rest)

    def creating(self, model, *rest):
        if model.is_per_study and not self._graph.is_root(model):
            computed[model.name] = {"all"}
        create(self, model, *rest)

    monkeypatch.setattr(Studies, "replace", replacing)
    monkeypatch.setattr(builder.Builder, "_create", creating)

    configure(folder, [*COMPARISONS, {"by": "sex", "a": "f", "b": "m", "study": "dia"}])
    folder.run()
    assert computed["int_changes"] == {"dia"}
    assert not computed.keys() & {"int_fitted_levels", "int_sample_scales", "int_peer_means"}

    # A sample with a new peptide joins one study, and another study loses its comparison.
    computed.clear()
    folder.spectra("c3", **{PEPTIDES[0]: 3, PEPTIDES[24]: 1, "HHWWQQR": 2})
    folder.table(
        "sheet.tsv", "sample condition study batch Sex", [*SHEET, ("c3", "u", "counts", 2, "m")]
    )
    configure(folder, [COMPARISONS[0], {"by": "sex", "a": "f", "b": "m", "study": "dia"}])
    folder.run()
    assert computed["int_fitted_levels"] == {"counts"}
    assert set().union(*computed.values()) == {"counts", "tables"}

    # A sample moves to another study. A misspelt attribute is an error, and the rest is built.
    moved = [(*row[:2], "counts", *row[3:]) if row[0] == "counted" else row for row in SHEET]
    folder.table("sheet.tsv", "sample condition study batch Sex", moved)
    configure(folder, [COMPARISONS[0], {"a": "u", "b": "v", "adjust_for": ["sexx"]}])
    [error] = folder.warehouse.run().errors
    assert "comparison u_vs_v: no sample has the attribute 'sexx'" in error

    published = read_marts(tmp_path / "published.duckdb")
    Warehouse(folder.project, db=tmp_path / "fresh.duckdb", threads=1, wait=0).run()
    fresh = read_marts(tmp_path / "fresh.duckdb")
    for marts in (published, read_marts(folder.database)):
        assert_same_marts(marts, fresh, but=["jobs", "sources"], rel=1e-6)


def test_studies_fitted_together_come_out_as_each_does_alone(tmp_path):
    """The fit numbers all its studies' rows together, and two studies may share their ions."""
    folder = Folder(tmp_path)
    folder.fasta(CHAINS)
    sheet = [(f"{study}{i}", "ko" if i < 3 else "wt", study) for study in "de" for i in range(1, 5)]
    folder.table("sheet.tsv", "sample condition study", sheet)
    folder.configure(
        identifications=[
            {"path": "dia/*.tsv", "columns": {"peptide": "peptide", "intensity": "area"}}
        ],
        samples=[{"path": "sheet.tsv"}],
        comparisons=[COMPARISONS[0]],
    )
    random = np.random.default_rng(0)
    for run, _, study in sheet:
        areas = random.lognormal(10, 0.2 if study == "d" else 1, 24)
        folder.table(f"dia/{run}.tsv", "peptide area", zip(PEPTIDES, areas, strict=False))
        if run in ("d4", "e4"):
            folder.run()
    Warehouse(folder.project, db=tmp_path / "together.duckdb").run()
    together = read_marts(tmp_path / "together.duckdb")
    assert len(together["protein_changes"]) == 16
    assert_same_marts(read_marts(folder.database), together, but=["jobs", "sources"], rel=1e-6)
