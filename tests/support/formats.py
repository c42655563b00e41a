"""Warehouses as an earlier release would have left them."""

import duckdb

from percell.storage import migrate
from percell.storage.database import STORAGE_VERSION


def downgrade(folder, version, changes=""):
    """Keep what an earlier format has of the raw and meta tables, and none of the results."""
    today = folder.database.rename(folder.path / "today.duckdb")
    config = {"storage_compatibility_version": STORAGE_VERSION}
    with duckdb.connect(folder.database, config=config) as old:
        for script in sorted(migrate.MIGRATIONS.glob("*.sql"))[:version]:
            old.execute(script.read_text(encoding="utf-8"))
        tables = old.execute(
            "select schema_name || '.' || table_name, string_agg('\"' || column_name || '\"', ', ')"
            " from duckdb_columns() where not internal and table_name not in ('format', 'digest')"
            " group by all"
        ).fetchall()
        old.execute(f"attach '{today}' as today (read_only)")
        for table, columns in tables:
            old.execute(f"insert into {table} by name select {columns} from today.{table}")
        old.execute(f"""
            update meta.format set version = {version};
            delete from meta.state where key <> 'model';
            select max(nextval('raw.source_ids')) from range(100);
            {changes}
        """)
