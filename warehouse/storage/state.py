"""What jobs remember of each other: JSON values by key, stored with the data that they describe."""

import hashlib
import json
from typing import Any

from duckdb import DuckDBPyConnection

from percell.storage.statements import scalar


def recall(connection: DuckDBPyConnection, key: str) -> Any:
    return json.loads(
        scalar(connection, "select value from meta.state where key = ?", key) or "null"
    )


def remember(connection: DuckDBPyConnection, key: str, value: Any) -> None:
    connection.execute("delete from meta.state where key = ?", [key])
    connection.execute("insert into meta.state values (?, ?)", [key, json.dumps(value)])


def fingerprint(*values: Any) -> str:
    """A short text that differs whenever the values do."""
    return hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()[:20]
