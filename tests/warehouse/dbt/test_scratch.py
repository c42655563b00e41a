import duckdb
import pytest

from percell.dbt import scratch


@pytest.mark.parametrize("most_bytes", [0, 2**20])
@pytest.mark.parametrize("value", ["i", "i::varchar", "[i]", "i::hugeint"])
def test_kept_rows_come_back_as_they_were(monkeypatch, most_bytes, value):
    monkeypatch.setattr(scratch, "_MOST_BYTES", most_bytes)
    select = f"select {value} as x from range(3) as numbers (i)"
    with duckdb.connect() as connection:
        kept = scratch.Scratch(connection)
        name = kept.keep("kept", select)
        typed = "select x, typeof(x) from {} order by x".format
        assert kept.execute(typed(name)) == connection.execute(typed(f"({select})")).fetchall()
        assert kept.execute(typed(kept.keep("none", f"{select} limit 0"))) == []
        kept.drop("kept")
        with pytest.raises(duckdb.CatalogException):
            kept.execute("from kept")
