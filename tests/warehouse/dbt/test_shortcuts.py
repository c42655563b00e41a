"""Work that the runner spares itself must leave the results as they would be."""

import duckdb
import platformdirs
import pytest

from percell import PercellError, Warehouse
from percell.building.graphs import built_graph
from percell.dbt.needs import Parser
from support.projects import PEPTIDES, assert_same_marts, read_marts

pytestmark = pytest.mark.slow


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setattr(platformdirs, "user_cache_path", lambda *_, **__: tmp_path / "cache")
    return tmp_path / "cache"


def test_the_marts_are_the_same_without_a_cache_and_with_nothing_skipped(
    folder, cache, monkeypatch
):
    folder.spectra("a", alpha_1=3, shared=2, beta_1=1)
    folder.table("areas/b.tsv", "peptide area", [(p, 100 + len(k)) for k, p in PEPTIDES.items()])
    folder.configure(
        identifications=[
            {"path": "runs/*.tsv", "columns": {"peptide": "peptide", "spectrum": "scan"}},
            {"path": "areas/*.tsv", "columns": {"peptide": "peptide", "intensity": "area"}},
        ]
    )
    cache.mkdir()
    for age in range(10):
        (cache / f"blank_{age}.duckdb").touch()
    folder.run()
    assert len(list(cache.iterdir())) == 8
    with duckdb.connect(folder.database, read_only=True) as connection:
        assert sum(bool(model.needs) for model in built_graph(connection)) > 200

    monkeypatch.setattr(platformdirs, "user_cache_path", lambda *_, **__: folder.project / "cache")
    monkeypatch.setattr(Parser, "needs", lambda *_: "")
    Warehouse(folder.project, db=folder.path / "plain.duckdb").run()
    with duckdb.connect(folder.path / "plain.duckdb", read_only=True) as connection:
        assert not any(model.needs for model in built_graph(connection))
    assert_same_marts(read_marts(folder.database), read_marts(folder.path / "plain.duckdb"))


def test_a_first_run_that_fails_leaves_nothing_that_passes_for_results(folder, caplog):
    folder.table("runs/a.tsv", "scan peptide", [(1, "not a peptide")])
    with pytest.raises(PercellError, match="nothing was built"):
        folder.warehouse.run()
    for call in (
        lambda: folder.warehouse.export("protein_abundance", folder.path / "out.tsv"),
        lambda: folder.warehouse.report(folder.path / "out.html"),
        lambda: folder.warehouse.why("ALPHA"),
        folder.warehouse.test,
    ):
        with pytest.raises(PercellError, match="no results yet"):
            call()
    folder.warehouse.query("from protein_abundance")
    assert "no results yet" in caplog.text


def test_a_model_that_needs_an_unknown_one_is_refused(folder):
    folder.spectra("a", alpha_1=1)
    folder.write("models/mine.sql", "{{ config(tags='needs:stg_mrnaa') }} select 1 as one")
    with pytest.raises(PercellError, match=r"mine\.sql: there is no model 'stg_mrnaa'"):
        folder.warehouse.run()
