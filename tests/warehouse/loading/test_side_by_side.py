"""Files read side by side, in threads and in processes, give what they give one at a time."""

import sys
import tempfile

import duckdb
import pytest

from percell import Warehouse
from percell.loading import workers
from support.documents import MZIDENTML, PEPXML

TABLES = ("identifications", "runs", "skipped_rows", "genes", "proteome", "sources")


@pytest.fixture
def project(folder, monkeypatch):
    """Tables and documents, with a broken one of each among them."""
    monkeypatch.setattr(workers, "_WORTH_A_PROCESS", 0)
    monkeypatch.setattr(tempfile, "tempdir", str(folder.write("temp/kept", "").parent))
    for i in range(3):
        folder.spectra(f"t{i}", alpha_1=i + 1, beta_1=2)
        folder.write(f"xml/p{i}.pep.xml", PEPXML.replace("a.0.5ug", f"p{i}"))
    folder.table("runs/t1.tsv", "scan peptide", [(1, "12345")])
    folder.write("xml/m.mzid", MZIDENTML)
    folder.write("xml/p1.pep.xml", PEPXML[:900])
    tables = {"path": "runs/*.tsv", "columns": {"peptide": "peptide", "spectrum": "scan"}}
    folder.configure(identifications=[{"path": "xml/*"}, tables])
    return folder


def ingested(folder, threads):
    database = folder.path / f"threads_{threads}.duckdb"
    outcome = Warehouse(folder.project, db=database, threads=threads).ingest()
    with duckdb.connect(database, read_only=True) as connection:
        rows = [connection.execute(f"from raw.{t} order by all").fetchall() for t in TABLES]
    return outcome.loaded, outcome.errors, rows


def test_the_result_does_not_depend_on_threads(project, monkeypatch):
    answers, ask = [], workers._Worker.ask
    monkeypatch.setattr(workers._Worker, "ask", lambda *a: answers.append(r := ask(*a)) or r)
    loaded, errors, _ = alone = ingested(project, 1)
    assert len(loaded) == 6
    assert [error.split(",")[0] for error in errors] == ["xml/p1.pep.xml", "runs/t1.tsv"]
    assert not answers
    assert ingested(project, 3) == alone
    assert len(answers) == 4
    assert [file.name for file in (project.path / "temp").iterdir()] == ["kept"]


@pytest.mark.parametrize("fault", ["dies", "cannot start"])
def test_a_file_is_read_here_if_its_worker_fails(project, monkeypatch, fault):
    if fault == "dies":
        monkeypatch.setattr(workers, "_SERVE", "raise SystemExit(1)")
    else:
        monkeypatch.setattr(sys, "executable", str(project.path / "no_python"))
    assert ingested(project, 2) == ingested(project, 1)
    assert [file.name for file in (project.path / "temp").iterdir()] == ["kept"]
