"""What a select needs to give any rows, from DuckDB's parse of it.

An inner join with an empty table is empty, and so on upward. A model whose needs are not met is
neither planned nor tested, which is most of the time that a small project would take.
"""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any

from duckdb import DuckDBPyConnection

from percell.dbt.graph import Graph, Model, Needs
from percell.storage.statements import column, scalar

Node = Mapping[str, Any]
_PARSE = "select json_serialize_sql(?::varchar, skip_null := true, skip_empty := true)"
_AGGREGATES = "select function_name from duckdb_functions() where function_type = 'aggregate'"


def may_have_rows(graph: Graph, model: Model, has_rows: Callable[[str], bool]) -> bool:
    """`has_rows` tells of the stored tables. Any other model is judged by its own needs."""
    known: dict[str, bool] = {}

    def are_met(needs: Needs) -> bool:
        if not needs:
            return True
        if not isinstance(needs, str):
            return (all if needs[0] == "all" else any)(map(are_met, needs[1:]))
        if needs not in known:
            above = graph.models.get(needs)
            known[needs] = are_met(above.needs) if above and not above.is_table else has_rows(needs)
        return known[needs]

    return are_met(model.needs)


class Parser:
    """Whatever it does not understand needs nothing, so a mistake costs time and never rows."""

    def __init__(self, connection: DuckDBPyConnection) -> None:
        self._connection = connection

    def needs(self, model: Model) -> Needs:
        statements = json.loads(scalar(self._connection, _PARSE, model.sql)).get("statements")
        try:
            return self._query(statements[0]["node"], {}) if statements else ""
        except KeyError:  # a later DuckDB names the parts otherwise
            return ""

    def _query(self, node: Node, ctes: Mapping[str, Needs]) -> Needs:
        for cte in node.get("cte_map", {}).get("map", ()):
            # Which of the two it is depends on the storage version of the open file.
            query = cte["value"].get("query_node") or cte["value"]["query"]["node"]
            ctes = {**ctes, cte["key"]: self._query(query, ctes)}
        if node["type"] == "SET_OPERATION_NODE":
            parts = node.get("children") or (node["left"], node["right"])
            return _any(self._query(part, ctes) for part in parts)
        if node["type"] != "SELECT_NODE" or self._always_has_a_row(node):
            return ""
        conditions = self._conditions(node.get("where_clause", {}), ctes)
        return _all([self._table(node["from_table"], ctes), *conditions])

    def _table(self, table: Node, ctes: Mapping[str, Needs]) -> Needs:
        match table:
            case {"type": "BASE_TABLE", "schema_name": schema, "table_name": name}:
                return f"{schema}.{name}"
            case {"type": "BASE_TABLE", "table_name": name}:
                return ctes.get(name, "")
            case {"type": "SUBQUERY"}:
                return self._query(table["subquery"]["node"], ctes)
            case {"type": "JOIN", "join_type": "LEFT"}:
                return self._table(table["left"], ctes)
            case {"type": "JOIN", "join_type": "INNER" | "FULL" as kind}:
                sides = [self._table(table[side], ctes) for side in ("left", "right")]
                return _all(sides) if kind == "INNER" else _any(sides)
        return ""

    def _conditions(self, condition: Node, ctes: Mapping[str, Needs]) -> Iterator[Needs]:
        """Of `x in (select ...)` and `exists (select ...)`."""
        if condition.get("type") == "CONJUNCTION_AND":
            for part in condition["children"]:
                yield from self._conditions(part, ctes)
        elif condition.get("subquery_type") in ("ANY", "EXISTS"):
            yield self._query(condition["subquery"]["node"], ctes)

    def _always_has_a_row(self, select: Node) -> bool:
        """As an aggregate of all rows has. A test's count of no failures is as good as no row."""
        if select["from_table"].get("alias") == "failures":
            return False
        if sets := select.get("group_sets"):
            return not all(sets)
        return "having" in select or self._has_aggregate(select["select_list"])

    def _has_aggregate(self, node: Any) -> bool:
        if not isinstance(node, dict):
            return isinstance(node, list) and any(map(self._has_aggregate, node))
        if node.get("class") == "FUNCTION" and node["function_name"] in self._aggregates:
            return True
        return any(self._has_aggregate(part) for key, part in node.items() if key != "subquery")

    @cached_property
    def _aggregates(self) -> set[str]:
        return set(column(self._connection, _AGGREGATES))


def _all(parts: Iterable[Needs]) -> Needs:
    return _joined("all", filter(None, parts))


def _any(parts: Iterable[Needs]) -> Needs:
    listed = list(parts)
    return _joined("any", listed) if all(listed) else ""


def _joined(word: str, parts: Iterable[Needs]) -> Needs:
    flat = [item for part in parts for item in (part[1:] if part[0] == word else [part])]
    distinct = [item for place, item in enumerate(flat) if item not in flat[:place]]
    return [word, *distinct] if len(distinct) > 1 else distinct[0] if distinct else ""
