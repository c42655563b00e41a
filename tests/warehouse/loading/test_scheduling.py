"""What a run from cron does as files come, change and go."""

import os
import random
import threading
import time

import duckdb
import pytest

from percell import PercellError, Warehouse
from percell.dbt.versions import from_json
from percell.storage.state import recall
from support.experiment import full_project
from support.projects import PEPTIDES, PROTEINS, assert_same_marts, read_marts

pytestmark = pytest.mark.slow

SETTINGS = [
    {},
    {"shared_peptides": "razor", "total_molecules": 1e6},
    {"shared_peptides": "unique", "empai_count": "nonoverlapping"},
    {"missed_cleavages": 1, "top3_min_replicates": 2},
]


@pytest.mark.parametrize("seed", range(4))
def test_any_history_ends_as_a_build_from_scratch(folder, seed):
    chance = random.Random(seed)
    names = [f"run{i}" for i in range(4)]
    columns = {"peptide": "peptide", "spectrum": "scan", "intensity": "area"}
    tables = {
        "publish": "dashboard.duckdb",
        "identifications": [{"path": "runs/*.tsv", "columns": columns}],
        "comparisons": [{"a": "even", "b": "odd"}],
        "mrna": [{"path": "mrna.tsv", "unit": "per_cell"}],
    }

    def write_run(name):
        peptides = chance.choices(list(PEPTIDES.values()), k=chance.randint(5, 40))
        rows = [(scan, peptide, chance.randint(1, 999)) for scan, peptide in enumerate(peptides)]
        folder.table(f"runs/{name}.tsv", "scan peptide area", rows)

    def add_or_change():
        write_run(chance.choice(names))

    def remove():
        if len(files := sorted(folder.path.glob("runs/*"))) > 1:
            (file := chance.choice(files)).unlink()
            folder.warehouse.remove(f"runs/{file.name}")

    def change_settings():
        tables["settings"] = chance.choice(SETTINGS)

    def change_samples():
        pooled = chance.choice([names, ["run0", "run1", "run0", "run1"]])
        tables["samples"] = [
            {"run": run, "sample": sample, "condition": ("even", "odd")[i % 2]}
            for i, (run, sample) in enumerate(zip(names, pooled, strict=True))
        ]

    def change_mrna():
        folder.table("mrna.tsv", "gene level", [(key, chance.randint(1, 50)) for key in PROTEINS])

    def change_proteome():
        folder.fasta(PROTEINS | {"EXTRA": "MK" + "".join(chance.sample([*PEPTIDES.values()], 2))})

    for step in (change_samples, change_mrna, lambda: write_run("run0"), lambda: write_run("run1")):
        step()
    steps = [add_or_change, add_or_change, remove, change_settings]
    steps += chance.sample([change_samples, change_mrna, change_proteome], 2)
    for step in [lambda: None, *chance.sample(steps, len(steps))]:
        step()
        folder.configure(**tables)
        folder.run()
    scratch = folder.path / "scratch" / "percell.duckdb"
    Warehouse(folder.project, db=scratch).run()
    assert_same_marts(read_marts(folder.database), expected := read_marts(scratch))
    assert_same_marts(read_marts(folder.path / "dashboard.duckdb"), expected)
    assert expected["protein_per_mrna"]


def test_only_what_has_changed_is_read_and_counted(folder):
    first = folder.spectra("a", alpha_1=3, shared=1)
    folder.spectra("b", beta_1=2)
    assert folder.run().samples_counted == ["a", "b"]
    before = read_marts(folder.database)

    first.touch()
    outcome = folder.run()
    assert (outcome.loaded, outcome.samples_counted) == ([], [])
    assert_same_marts(read_marts(folder.database), before)

    times = first.stat()
    folder.spectra("a", alpha_2=3, shared=1)  # the same size, and then the same time
    os.utime(first, ns=(times.st_atime_ns, times.st_mtime_ns))
    folder.spectra("c", gamma_1=1)
    outcome = folder.run()
    assert (outcome.loaded, outcome.samples_counted) == (["runs/a.tsv", "runs/c.tsv"], ["a", "c"])
    assert folder.rows("select count(*) from raw.identifications") == [(4 + 2 + 1,)]
    assert folder.rows(
        "select sample_id, max(job_id) from meta.job_samples group by all order by 1"
    ) == [("a", 3), ("b", 1), ("c", 3)]
    assert folder.rows("select count(*) from meta.jobs where status = 'ok' and model_id <> ''") == [
        (3,)
    ]


def test_a_new_run_outdates_no_other_sample_in_any_mart(folder):
    def versions():
        folder.run()
        with duckdb.connect(folder.database, read_only=True) as connection:
            stored = from_json(recall(connection, "versions"))
        return {
            name: v for name, v in stored.items() if name.startswith("marts.") and "a" in v.parts
        }

    folder.spectra("a", alpha_1=3, shared=1)
    before = versions()
    folder.spectra("b", beta_1=2)
    after = versions()
    assert {"marts.protein_abundance", "marts.protein_per_mrna"} <= before.keys()
    assert [name for name in before if after[name].changed_since(before[name]) != {"b"}] == []


def test_bad_files_are_set_aside_while_the_others_load(folder):
    folder.spectra("a", alpha_1=3)
    folder.run()
    folder.write("runs/a.tsv", "")
    folder.spectra("b", beta_1=2)
    folder.spectra("mouse", WWWWWWHK=5)
    outcome = folder.warehouse.run()
    assert outcome.exit_code == 3
    assert "runs/a.tsv" in outcome.errors[0]
    assert "earlier version stays" in outcome.errors[0]
    assert "runs/mouse.tsv: the FASTA explains only 0%" in outcome.errors[1]
    assert folder.counts() == {"ALPHA": 3, "BETA": 2}
    assert folder.warehouse.run().errors == outcome.errors


def test_a_wrong_proteome_leaves_the_results_as_they_were(folder):
    folder.spectra("a", alpha_1=3)
    folder.run()
    before = read_marts(folder.database)
    folder.fasta({"OTHER": "MKWWWWWWHKAAAAPEK"})
    with pytest.raises(PercellError, match=f"explains only 0%.*{PEPTIDES['alpha_1']}.*OTHER"):
        folder.warehouse.run()
    folder.fasta(PROTEINS)
    folder.fasta({"ALPHA": "MKWWWWWWHKAAAAPEK"}, "more.fasta")
    folder.configure(proteome=[{"path": "*.fasta"}])
    with pytest.raises(PercellError, match=r"more.fasta, line 1 and proteome.fasta.*ALPHA has two"):
        folder.warehouse.run()
    assert_same_marts(read_marts(folder.database), before)


def test_a_file_that_is_still_growing_waits_for_the_next_run(folder):
    folder.spectra("a", alpha_1=3)
    growing, is_done = folder.spectra("b", beta_1=1), threading.Event()
    folder.configure(quiet_seconds=1)

    def append():
        while not is_done.wait(0.02):
            with growing.open("a") as file:
                file.write(f"{time.time_ns()}\t{PEPTIDES['beta_1']}\n")

    (writer := threading.Thread(target=append)).start()
    try:
        errors = folder.warehouse.run().errors
    finally:
        is_done.set()
        writer.join()
    assert errors == ["runs/b.tsv: it is still being written (set aside)"]
    assert folder.run().loaded == ["runs/b.tsv"]


def test_only_remove_deletes(folder):
    folder.spectra("a", alpha_1=3)
    moved, gone = folder.spectra("b", beta_1=2), folder.spectra("c", gamma_1=1)
    folder.run()
    gone.unlink()
    moved.rename(folder.path / "runs/b2.tsv")
    outcome = folder.run()
    assert [text.split(".tsv")[0] for text in outcome.warnings if "vanished" in text] == ["runs/c"]
    assert folder.rows("select sample_id from marts.samples order by 1") == [
        ("a",),
        ("b2",),
        ("c",),
    ]

    with pytest.raises(PercellError, match=r"did you mean 'runs/c\.tsv'"):
        folder.warehouse.remove("runs/c.csv")
    folder.warehouse.remove("runs/c.tsv")
    folder.configure(identifications=[{"path": "runs/a.tsv", "columns": {"peptide": "peptide"}}])
    assert any("runs/b2.tsv is no longer in the project" in text for text in folder.run().warnings)
    assert folder.counts() == {"ALPHA": 3}
    assert folder.rows("select count(*) from raw.identifications") == [(3 + 2,)]


def test_ingest_leaves_the_marts_for_build(folder):
    folder.spectra("a", alpha_1=3)
    folder.run()
    folder.spectra("a", alpha_1=5)
    assert folder.warehouse.ingest().loaded == ["runs/a.tsv"]
    assert folder.counts() == {"ALPHA": 3}
    assert folder.rows("select count(*) from detail.spectra") == [(3,)]
    folder.warehouse.build()
    assert folder.counts() == {"ALPHA": 5}
    assert folder.warehouse.build(full=True).samples_counted == ["a"]


def test_the_size_of_batches_changes_nothing(folder, monkeypatch):
    full_project(folder, publish="dashboard.duckdb")
    folder.run()
    monkeypatch.setattr("percell.dbt.batches.BATCH_SAMPLES", 4)
    other = folder.path / "other"
    assert not Warehouse(folder.project, db=other / "percell.duckdb").run().exit_code
    assert_same_marts(read_marts(other / "dashboard.duckdb"), read_marts(folder.database))
