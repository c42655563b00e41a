"""No command writes over what is the user's."""

import os
import shutil
import subprocess
import sys

import pytest

from percell import PercellError, Warehouse, demo
from support.projects import SPECTRA

pytestmark = pytest.mark.slow


@pytest.fixture
def lab(folder):
    folder.spectra("a", alpha_1=3)
    folder.table("samples.tsv", "run condition", [("a", "Δnap1")])
    folder.write("models/mine.sql", "select 1 as one")
    folder.configure(samples=[{"path": "samples.tsv"}])
    folder.run()
    return folder


def contents(folder):
    files = [file for file in folder.path.rglob("*") if file.is_file()]
    return {file: file.read_bytes() for file in files if file != folder.database}


def test_no_output_lands_on_an_input_a_project_a_model_or_a_warehouse(lab):
    shutil.copyfile(lab.database, lab.path / "other.duckdb")
    lab.write("other/percell.toml", "# another project")
    (lab.path / "link.tsv").symlink_to("samples.tsv")
    lab.spectra("not_loaded_yet", alpha_1=1)
    before, warehouse = contents(lab), lab.warehouse
    writers = [
        lambda path: warehouse.export("samples", path),
        lambda path: warehouse.train(save=path),
        warehouse.report,
        warehouse.docs,
        warehouse.dashboard,
    ]
    for name, what in {
        "samples.tsv": "an input",
        "link.tsv": "an input",
        "runs/../proteome.fasta": "an input",
        "runs/not_loaded_yet.tsv": "an input",
        "percell.toml": "the project file",
        "other/percell.toml": "a project file",
        "models/mine.sql": "one of the project's models",
        "percell.duckdb": "the warehouse itself",
        "percell.duckdb.wal": "the warehouse itself",
        "other.duckdb": "a DuckDB database",
    }.items():
        for write in writers:
            with pytest.raises(PercellError, match=f"this is {what}"):
                write(lab.path / name)
    without_project = Warehouse(lab.path / "none.toml", db=lab.database)
    with pytest.raises(PercellError, match="this is an input"):
        without_project.export("samples", lab.path / "samples.tsv")
    assert contents(lab) == before
    for mart in ("samples", "mine"):
        warehouse.export(mart, lab.path / "out.tsv")
    assert (lab.path / "out.tsv").read_text() == "one\n1\n"

    done = subprocess.run(
        [sys.executable, "-m", "percell", "query", "select condition from samples"],
        cwd=lab.path,
        env=os.environ | {"PYTHONIOENCODING": "cp1252"},
        capture_output=True,
    )
    assert done.stdout.decode().split() == ["condition", "Δnap1"]


def test_publishing_replaces_only_a_published_copy(lab):
    shutil.copyfile(lab.database, lab.path / "theirs.duckdb")
    lab.write("notes.txt", "mine")
    lab.warehouse.export("runs", lab.path / "samples.parquet")
    sheet = [{"path": "samples.parquet", "columns": {"run": "run_id", "sample": "sample_id"}}]
    for tables, what in [
        ({"publish": "theirs.duckdb"}, "a working warehouse"),
        ({"publish": "notes.txt"}, "no published copy"),
        ({"publish": "percell.duckdb"}, "the warehouse itself"),
        ({"publish_parquet": ".", "samples": sheet}, "an input"),
    ]:
        lab.configure(**tables)
        before = contents(lab)
        with pytest.raises(PercellError, match=f"this is {what}"):
            lab.warehouse.run()
        assert contents(lab) == before
    lab.configure(publish="copy.duckdb")
    for database in ("first.duckdb", "second.duckdb"):
        assert Warehouse(lab.project, db=lab.path / database).run().published


def test_the_demo_keeps_an_edited_project_file(tmp_path, monkeypatch):
    monkeypatch.setattr("percell.starting.simulation._simulate", lambda *_: None)
    project = demo(tmp_path)
    project.write_text(edited := project.read_text() + "# mine\n")
    demo(tmp_path)
    assert (tmp_path / "percell.toml.old").read_text() == edited


@pytest.mark.parametrize("path", ["runs", "runs/*"])
def test_a_warehouse_among_the_results_is_never_opened_as_one(folder, path, monkeypatch):
    folder.spectra("a", alpha_1=3)
    folder.configure(identifications=[{"path": path, "columns": SPECTRA}])
    opened, path_open = [], type(folder.path).open
    monkeypatch.setattr(
        type(folder.path), "open", lambda p, *a, **k: opened.append(p.name) or path_open(p, *a, **k)
    )
    outcome = Warehouse(folder.project, db=folder.path / "runs/lab.db").run()
    assert (outcome.loaded, outcome.errors) == (["proteome.fasta", "runs/a.tsv"], [])
    assert "a.tsv" in opened
    assert not [name for name in opened if name.startswith("lab.db")]
