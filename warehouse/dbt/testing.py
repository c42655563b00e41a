"""Data tests: queries for the rows that break a key, a relationship or a sum."""

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cache, partial

from duckdb import DuckDBPyConnection

from percell.dbt.batches import batches, blaming, has_rows
from percell.dbt.graph import Graph, Model
from percell.dbt.needs import may_have_rows
from percell.dbt.studies import Studies
from percell.dbt.versions import Version
from percell.progress import Progress
from percell.storage.cursors import at_once, side_by_side


def run_tests(
    connection: DuckDBPyConnection,
    graph: Graph,
    versions: Mapping[str, Version],
    passed: Mapping[str, Version],
    progress: Progress,
) -> dict[str, int]:
    """Test what has changed since the versions that `passed`. Returns failing rows by test."""
    failures: Counter[str] = Counter()
    due = list(_due(connection, graph, versions, passed))
    with side_by_side(connection, _run, due, at_once(connection)) as results:
        for (test, _), result in zip(due, results, strict=True):
            progress("Testing", test.name)
            for name, n_rows in result():
                failures[name] += n_rows
    return dict(+failures)


def _due(
    connection: DuckDBPyConnection,
    graph: Graph,
    versions: Mapping[str, Version],
    passed: Mapping[str, Version],
) -> Iterator[tuple[Model, str]]:
    """Each test with its SQL, for the studies or each batch of the samples that have changed."""
    studies, by_sample = Studies(connection, graph), []
    is_filled = cache(partial(has_rows, connection))
    for test in graph.tests:
        version = versions[test.relation]
        changed = version.changed_since(passed.get(test.relation))
        if changed == set() or not may_have_rows(graph, test, is_filled):
            continue
        if test.is_per_sample:
            by_sample.append((test, changed or set(version.parts)))
        else:
            yield test, studies.select(test, changed) if changed else test.sql
    # Tests read few columns, so each is quicker alone than with the whole of a shared view.
    for batch in batches(connection, graph, set().union(*(samples for _, samples in by_sample))):
        for test, samples in by_sample:
            if samples.intersection(batch.samples):
                yield test, batch.select(test)


def _run(cursor: DuckDBPyConnection, due: tuple[Model, str]) -> list[tuple[str, int]]:
    test, sql = due
    with blaming(test):
        return cursor.execute(sql).fetchall()
