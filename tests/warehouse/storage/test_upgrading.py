"""A warehouse of the first format, under the corrected readers."""

import re
from pathlib import Path

import duckdb
import pytest

from percell.ingest.base import corrections
from percell.ingest.base.corrections import Correction
from percell.loading.kinds import KINDS
from percell.storage import migrate
from percell.storage.database import STORAGE_VERSION, open_for_writing
from percell.storage.limits import Limits
from support.formats import downgrade
from support.projects import PROTEINS

# As the first release's reader would have stored a cRAP- protein.
AS_A_TARGET = """
    update raw.proteome set kind = 'target', accession = 'cRAP-DELTA' where accession = 'DELTA'
"""


def outdated(outcome):
    return [warning for warning in outcome.warnings if "earlier percell" in warning]


def test_corrections_reach_an_old_warehouse(folder, monkeypatch):
    folder.fasta({name.replace("DELTA", "cRAP-DELTA"): chain for name, chain in PROTEINS.items()})
    runs = {name: folder.spectra(name, alpha_1=n, delta_1=9) for n, name in enumerate("abcde", 1)}
    folder.table("mrna.tsv", "gene tpm", [("ALPHA", 5), ("BETA", 2)])
    folder.configure(mrna=[{"path": "mrna.tsv"}])
    folder.run()
    downgrade(folder, 1, AS_A_TARGET)
    table = (
        Correction(1, "proteome identifications", "", "tags"),
        Correction(2, "identifications", "sage", "ranks"),
    )
    monkeypatch.setattr(corrections, "CORRECTIONS", table)
    before = folder.database.read_bytes()
    assert folder.warehouse.status().format_version == 1
    assert folder.database.read_bytes() == before
    model = folder.rows("select model_id from raw.models where is_in_use")

    runs["a"].unlink()
    [gone, present] = outdated(folder.warehouse.build())
    assert re.match(r"runs/a.tsv: .* lack correction 1 \(tags\)\. Put the file back", gone)
    assert present.startswith("proteome.fasta, runs/b.tsv, runs/c.tsv and 2 more: ")
    assert "cRAP-DELTA" in folder.counts()

    runs["b"].rename(runs["b"].with_name("moved.tsv"))
    runs["c"].touch()
    whole = runs["d"].read_bytes()
    runs["d"].write_bytes(b"")
    outcome = folder.warehouse.run()
    assert outcome.loaded == ["proteome.fasta", "runs/c.tsv", "runs/e.tsv", "runs/moved.tsv"]
    assert [warning.split(":")[0] for warning in outdated(outcome)] == ["runs/a.tsv", "runs/d.tsv"]
    counts = folder.rows(
        "select sample_id, protein_id, spectral_count from marts.protein_abundance"
    )
    expected = {"a": 1, "moved": 2, "c": 3, "d": 4, "e": 5}
    assert sorted(counts) == sorted((sample, "ALPHA", n) for sample, n in expected.items())
    assert folder.rows("select model_id from raw.models where is_in_use") == model

    runs["d"].write_bytes(whole)
    assert folder.warehouse.ingest().loaded == ["runs/d.tsv"]
    outcome = folder.warehouse.ingest()
    assert (outcome.loaded, outdated(outcome)) == ([], [gone])


def test_an_old_digest_keeps_its_peptides(tmp_path):
    file = tmp_path / "old.duckdb"
    with duckdb.connect(file, config={"storage_compatibility_version": STORAGE_VERSION}) as old:
        old.execute((migrate.MIGRATIONS / "001_create.sql").read_text(encoding="utf-8"))
        old.execute("""
            update meta.format set version = 1;
            insert into raw.digest values
                (1, 'P', 3, 'AAK', 3, 288.2, 0, 'MK', 'CCR', 2, 1, 0),
                (1, 'P', 3, 'AAKCCR', 6, 650.3, 1, 'MK', '', 514, 7, 0)
        """)
    with open_for_writing(file, Limits()) as new:
        assert new.execute("from raw.digest order by length").fetchall() == [
            (1, "P", 3, 3, 288.2, 0, 2, 1, 0),
            (1, "P", 3, 6, 650.3, 1, 0, 0, 0),
        ]


@pytest.mark.parametrize(("place", "correction"), list(enumerate(corrections.CORRECTIONS, 1)))
def test_each_correction_is_in_the_manual(place, correction):
    manual = (Path(__file__).parents[3] / "docs/upgrading.md").read_text(encoding="utf-8")
    assert correction.number == place
    assert set(correction.kinds.split()) <= KINDS.keys()
    assert f"\n| {place} |" in manual
