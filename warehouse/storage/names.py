"""The relations and functions that a query names, as DuckDB's own parser reads its words.

Where a user's model or table has the name of one of percell's, ours is built under another.
percell's own queries keep the usual name, and go through `ours` to find the model.
"""

import re
from collections.abc import Callable, Iterator, Mapping
from functools import lru_cache
from typing import Any, cast

import duckdb
from duckdb import DuckDBPyConnection

from percell.storage.state import recall

_RELATION = re.compile(
    rb"""("?)\b(raw|staging|intermediate|marts|detail)\1\s*\.\s*("?)(\w+)\3""", re.I
)
_WORDS = (duckdb.token_type.identifier, duckdb.token_type.keyword)


def relations_in(sql: str) -> set[str]:
    return set(mentions(sql))


def mentions(sql: str) -> list[str]:
    """The relations that a query reads, such as marts.samples, each as often as it is named."""
    return list(_split(sql)[1::2])


def replace_relations(sql: str, replace: Callable[[str], str]) -> str:
    return "".join(replace(part) if i % 2 else part for i, part in enumerate(_split(sql)))


def calls_in(sql: str, functions: Mapping[str, Any]) -> list[str]:
    """Those of the functions that a query calls."""
    call = re.compile(rf"\b({'|'.join(functions)})\s*\(".encode(), re.I)
    return sorted({found[1].decode().lower() for found in _in_code(call, sql)})


def renamed_models(connection: DuckDBPyConnection) -> dict[str, str]:
    """The relation of each of our models that could not have its usual one."""
    try:
        return recall(connection, "renamed") or {}
    except duckdb.CatalogException:  # a copy that an earlier release published
        return {}


def in_our_names(sql: str, renamed: Mapping[str, str]) -> str:
    return replace_relations(sql, lambda name: renamed.get(name, name)) if renamed else sql


def ours(connection: DuckDBPyConnection) -> DuckDBPyConnection:
    """The connection, for queries of percell's own models."""
    renamed = renamed_models(connection)
    return cast(DuckDBPyConnection, _Renaming(connection, renamed)) if renamed else connection


def existing_relations(connection: DuckDBPyConnection) -> dict[str, str]:
    """Each relation in the file, in lower case, with its kind: table or view."""
    query = """
        select lower(schema_name || '.' || table_name), 'table' from duckdb_tables()
        where database_name = current_database()
        union all
        select lower(schema_name || '.' || view_name), 'view' from duckdb_views()
        where database_name = current_database()"""
    return dict(connection.execute(query).fetchall())


def our_relations(connection: DuckDBPyConnection) -> set[str]:
    """What `ours` can read, by the usual names. A file of an earlier release lacks some."""
    existing, renamed = existing_relations(connection), renamed_models(connection)
    usual = existing.keys() - renamed.keys()
    return usual | {name for name, built in renamed.items() if built in existing}


class _Renaming:
    def __init__(self, connection: DuckDBPyConnection, renamed: Mapping[str, str]) -> None:
        self._connection, self._renamed = connection, renamed

    def execute(self, query: str, parameters: Any = None) -> DuckDBPyConnection:
        return self._connection.execute(in_our_names(query, self._renamed), parameters)

    def sql(self, query: str, params: Any = None) -> duckdb.DuckDBPyRelation:
        return self._connection.sql(in_our_names(query, self._renamed), params=params)


@lru_cache(maxsize=1024)
def _split(sql: str) -> tuple[str, ...]:
    """Other text and relations in turn."""
    text, end, parts = sql.encode(), 0, []
    for found in _in_code(_RELATION, sql):
        parts += [text[end : found.start()], (found[2] + b"." + found[4]).lower()]
        end = found.end()
    return tuple(part.decode() for part in [*parts, text[end:]])


def _in_code(pattern: re.Pattern[bytes], sql: str) -> Iterator[re.Match[bytes]]:
    """The matches that start a word of SQL, and so lie in no string, comment or quoted name."""
    if matches := list(pattern.finditer(sql.encode())):
        starts = {start for start, kind in duckdb.tokenize(sql) if kind in _WORDS}
        yield from (found for found in matches if found.start() in starts)
