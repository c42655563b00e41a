"""Temporary projects on the public data, for the accuracy table."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from percell import Warehouse

Row = tuple[str, str, str]


class Project:
    """A warehouse in a folder of its own. In its project file, DATA stands for the data folder."""

    def __init__(self, folder: Path, data: Path) -> None:
        self._path = folder / "percell.toml"
        self._data = json.dumps(str(data.resolve()), ensure_ascii=False)[1:-1]
        self._warehouse = Warehouse(self._path)

    def write(self, name: str, text: str) -> None:
        self._path.with_name(name).write_text(text, encoding="utf-8")

    def run(self, text: str) -> None:
        self._path.write_text(text.replace("DATA", self._data), encoding="utf-8")
        outcome = self._warehouse.run()
        if outcome.errors or outcome.failed_tests:
            raise SystemExit(f"the run failed: {outcome.errors or outcome.failed_tests}")

    def query(self, sql: str, *parameters: object) -> list[tuple[Any, ...]]:
        return [tuple(row.values()) for row in self._warehouse.query(sql, parameters).to_pylist()]


@contextmanager
def built(text: str, data: Path) -> Iterator[Project]:
    with TemporaryDirectory() as folder:
        project = Project(Path(folder), data)
        project.run(text)
        yield project
