"""A model is skipped only where DuckDB would give it no rows."""

from itertools import product

import duckdb
import pytest

from percell.dbt.graph import Graph, Model
from percell.dbt.needs import Parser, may_have_rows

# Each select, and how many of the four ways to fill s.a and s.b let it be skipped.
SELECTS = {
    "select a.x from s.a inner join s.b on a.x = b.x": 3,
    "select a.x from s.a left join s.b on a.x = b.x": 2,
    "select a.x from s.a full join s.b on a.x = b.x": 1,
    "select a.x from s.a right join s.b on a.x = b.x": 0,
    "select x from s.a union all select x from s.b": 1,
    "select x from s.a union all select 1": 0,
    "select x from s.a where x in (select x from s.b)": 3,
    "select x from s.a where x not in (select x from s.b)": 2,
    "select x from s.a where x = 1 or exists (select 1 from s.b)": 2,
    "select x from s.a where not exists (select 1 from s.b)": 2,
    "select count(*) + 1 from s.a": 0,
    "select x, count(*) from s.a group by x": 2,
    "select count(*) from s.a group by all": 0,
    "select x, count(*) from s.a group by grouping sets ((x), ())": 0,
    "select count(*) over () from s.a": 2,
    "select (select count(*) from s.b) from s.a": 2,
    "with a as (select x from s.b) select * from a": 2,
    "with n as (select max(x) from s.b) select * from s.a cross join n": 2,
}


@pytest.mark.parametrize(("select", "n_skipped"), SELECTS.items())
def test_against_duckdb(select, n_skipped):
    skipped = 0
    with duckdb.connect(config={"threads": 1}) as connection:
        connection.execute("create schema s")
        needs = Parser(connection).needs(Model("m", "s", "", select, "view"))
        model = Model("m", "s", "", select, "view", needs=needs)
        for counts in product([0, 1], repeat=2):
            rows = dict(zip(["s.a", "s.b"], counts, strict=True))
            for table, n in rows.items():
                connection.execute(f"create or replace table {table} as select 1 as x limit {n}")
            if not may_have_rows(Graph([model]), model, rows.get):
                assert connection.execute(select).fetchall() == []
                skipped += 1
    assert skipped == n_skipped
