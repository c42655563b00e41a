"""What the engines would do differently without a word. DuckDB gives the expected rows."""

import duckdb
import pytest

from percell.spark.translation import translate
from support.clusters import needs_spark

pytestmark = needs_spark

ROWS = """
    (values (1, 2.5e0, 'b;a'), (2, null, 'B'), (3, 3.5e0, null), (4, -1.7e0, 'é$\\'),
    (5, 1e3, 'aba'))
    as t (i, x, s)
"""
EXPRESSIONS = [
    "cast(i * 0.0000001 / 3.0 as double), i / 2, -i // 2, -i % 2",
    "cast(x as integer), cast(x > 0 as integer), cast('7' as bigint), round(x), floor(x) / 3",
    "greatest(x, i), least(x, null), floor(log10(abs(x))), log(i), log2(i), ln(i)",
    "row_number() over (order by x), rank() over (order by x desc), rank() over (order by s)",
    r"regexp_replace(s, 'a', '$'), regexp_replace(s, '(a)', '\10\\', 'g')",
    r"regexp_replace(s, '(B)(.)', '1\2\1', 'i'), regexp_replace(s, '\$\\', '')",
    "string_split(s, ';')[2], list_has_all(string_split(s, ';'), ['a']), instr(s, 'a')",
    "concat(s, 'z'), concat_ws('-', s, 'z'), s || 'z', upper(s), length(s), 'it''s ${x}'",
    "unnest(generate_series(3, i))",
]
SELECTS = [
    *(f"select i, {expression} from {ROWS}" for expression in EXPRESSIONS),
    f"select i, sum(i) over w from {ROWS} window w as (order by x)",
    f"select * from {ROWS} qualify row_number() over (order by x) <= 2",
    f"select i, sum(x) as x from {ROWS} group by i having sum(x) > 0"
    " qualify row_number() over (order by sum(x)) = 2",
    f"select i from {ROWS} where i not in (select x from {ROWS})",
    f"select count(*), sum(x), max(s), bool_or(x > 0), stddev_samp(x) from {ROWS} where i > 9",
    f"select median(i), min(s), max(s), stddev_samp(x) filter (where i = 1) from {ROWS}",
    "with a as (select 1 as i), b as not materialized (with a as (select 2 as i) select * from a)"
    " select a.i, b.i as j from a cross join b",
]


@pytest.mark.parametrize("select", SELECTS, ids=range(len(SELECTS)))
def test_spark_gives_duckdbs_rows(spark, select):
    ours, theirs = spark.sql(translate(select, "test")).collect(), duckdb.sql(select).fetchall()
    assert [list(row) for row in sorted(ours)] == [
        [pytest.approx(cell, 1e-12, 0) if isinstance(cell, float) else cell for cell in row]
        for row in sorted(theirs)
    ]


def test_a_fingerprint_tells_where_the_null_is(spark):
    select = "select xxhash64(1, cast(null as int)), xxhash64(cast(null as int), 1)"
    [(first, second)] = spark.sql(translate(select, "test")).collect()
    assert first != second
