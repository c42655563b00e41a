import hashlib
import os
import shutil
from pathlib import Path

import duckdb
import pytest

from percell import PercellError, Warehouse
from percell.building.blank import blank_warehouse
from percell.storage import migrate

# The SHA-256 of each script as it was released: `git show COMMIT:PATH | sha256sum`.
RELEASED = {
    "001_create.sql": "3053f63cdbd980a434424441047971e14dfc0fb9c2b17184e03b79549700ab34",
    "002_corrections.sql": "fe82d16f9c2d3c48197a0642e2558b2178da74ae981ce0e5c3c306397282deef",
    "003_studies.sql": "a56107799f6af059c2dea6d50c9413800b5d9f4b722a45389abbd2a299bed188",
    "004_narrow_digest.sql": "deef5c87f2357768ae7d493b06994cd9afd1e6abb206f7798fa4ef73d335eed1",
    "005_response.sql": "f5739d26219dfb76bd621f42e318287f667abd735a921d2238c66015f3dea58f",
}


@pytest.mark.parametrize("name", RELEASED)
def test_a_released_migration_is_never_edited(name):
    text = (migrate.MIGRATIONS / name).read_text(encoding="utf-8")
    assert hashlib.sha256(text.encode()).hexdigest() == RELEASED[name], "add the next one instead"


@pytest.fixture
def migrations(folder, tmp_path_factory, monkeypatch):
    """A loaded warehouse of today's format, and a folder to put later migrations in."""
    folder.spectra("a", alpha_1=3)
    folder.warehouse.ingest()
    later = shutil.copytree(migrate.MIGRATIONS, tmp_path_factory.mktemp("later") / "migrations")
    monkeypatch.setattr(migrate, "MIGRATIONS", later)
    return later


def test_a_migration_comes_after_a_backup(folder, migrations):
    old = migrate.latest_version()
    (migrations / "900_more.sql").write_text("create table meta.more as from raw.identifications")
    folder.warehouse.ingest()
    assert folder.rows("select version, (select count(*) from meta.more) from meta.format") == [
        (old + 1, 3)
    ]
    with duckdb.connect(folder.path / f"percell.duckdb.format{old}.bak", read_only=True) as backup:
        query = "select version, (select count(*) from raw.identifications) from meta.format"
        assert backup.execute(query).fetchall() == [(old, 3)]


def test_a_failing_migration_changes_nothing(folder, migrations):
    old = migrate.latest_version()
    (migrations / "900_fine.sql").write_text("delete from raw.identifications")
    (migrations / "901_broken.sql").write_text("select error('broken')")
    with pytest.raises(PercellError, match="901_broken failed"):
        folder.warehouse.ingest()
    query = "select version, (select count(*) from raw.identifications) from meta.format"
    assert folder.rows(query) == [(old, 3)]


def test_a_file_from_a_newer_version_is_refused_untouched(folder, migrations):
    with duckdb.connect(folder.database) as connection:
        connection.execute("update meta.format set version = 999")
    before = folder.database.read_bytes()
    for call in (folder.warehouse.run, folder.warehouse.status):
        with pytest.raises(PercellError, match=r"a newer percell.*format 999.*upgrade"):
            call()
    assert folder.database.read_bytes() == before


def test_other_files_are_not_taken_for_a_warehouse(folder):
    with duckdb.connect(folder.path / "mine.duckdb") as connection:
        connection.execute("create table mine as select 1")
    folder.write("sheet.csv", "run,condition\na,b\n")
    for name, cause in {
        "mine.duckdb": "not a percell warehouse",
        "proteome.fasta": "cannot be opened as a warehouse",
        "sheet.csv": "cannot be opened as a warehouse",
        "marts.duckdb": "ambiguous",
        "information_schema.duckdb": "ambiguous",
    }.items():
        with pytest.raises(PercellError, match=cause):
            Warehouse(folder.project, db=folder.path / name).ingest()
    assert (folder.path / "proteome.fasta").read_text().startswith(">ALPHA")


def test_testing_neither_makes_nor_upgrades_a_file(folder, migrations):
    with pytest.raises(PercellError, match="no warehouse yet"):
        Warehouse(folder.project, db=folder.path / "new.duckdb").test()
    assert not (folder.path / "new.duckdb").exists()
    folder.run()
    old = migrate.latest_version()
    (migrations / "900_more.sql").write_text("create table meta.more (x integer)")
    assert folder.warehouse.test().exit_code == 0
    assert folder.rows("from meta.format") == [(old,)]


def test_the_log_of_a_deleted_file_is_not_replayed(folder):
    folder.spectra("a", alpha_1=3)
    folder.run()
    folder.database.write_bytes(blank_warehouse(has_fasta=True))
    with duckdb.connect(folder.database) as connection:
        connection.execute("pragma disable_checkpoint_on_shutdown; create table stale (x integer)")
    assert (folder.path / "percell.duckdb.wal").exists()
    folder.database.unlink()
    folder.run()
    assert not folder.rows("from duckdb_tables() where table_name = 'stale'")


def test_a_damaged_blank_is_made_anew(tmp_path, monkeypatch):
    assert blank_warehouse(has_fasta=True)
    cached = Path(os.environ["XDG_CACHE_HOME"], "percell")
    shutil.copytree(cached, tmp_path / "percell", ignore=shutil.ignore_patterns("draft*"))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    for file in (tmp_path / "percell").iterdir():
        os.truncate(file, file.stat().st_size // 3)
    (tmp_path / "new.duckdb").write_bytes(blank_warehouse(has_fasta=True))
    with duckdb.connect(tmp_path / "new.duckdb") as connection:
        assert connection.execute("select count(*) from marts.samples").fetchall() == [(0,)]
