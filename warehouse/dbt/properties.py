"""What YAML files say of models: descriptions, config and generic tests."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from percell.dbt.configs import Config
from percell.dbt.folders import read_text
from percell.dbt.graph import Model
from percell.dbt.templates import Templates
from percell.errors import PercellError
from percell.ingest.base.quoting import literal

_YAML_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


class _Test(NamedTuple):
    column: str
    name: str
    arguments: dict[str, Any]
    config: Config


@dataclass(frozen=True)
class Properties:
    name: str
    path: Path
    description: str
    columns: Mapping[str, str]
    config: dict[str, Any]
    tests: list[_Test]

    def applied_to(self, model: Model) -> Model:
        columns = {name: text or model.columns.get(name, "") for name, text in self.columns.items()}
        description = self.description or model.description
        return replace(model, description=description, columns={**model.columns, **columns})

    def test_of(self, model: Model, templates: Templates) -> Model | None:
        """All of a model's tests as one query, so that the model is computed once."""
        checks = []
        for column, name, arguments, _ in self.tests:
            given = {"model": "tested"} | ({"column_name": column} if column else {}) | arguments
            label = f"{name} on {model.relation}.{column}".rstrip(".")
            checks.append(count_failures(label, templates.render_test(name, given, self.path)))
        if not checks:
            return None
        return Model(
            f"of_{model.name}",
            "tests",
            str(self.path),
            f"with tested as (select * from {model.relation})\n" + "\nunion all\n".join(checks),
            "test",
            ("per_sample",) * model.is_per_sample + ("per_study",) * model.is_per_study,
            needs=model.needs,
            warnings=tuple(warning for test in self.tests for warning in test.config.warnings),
        )


def read_properties(path: Path) -> list[Properties]:
    try:
        listed = (yaml.load(read_text(path), _YAML_LOADER) or {}).get("models") or []
        return [_properties(described, path) for described in listed]
    except yaml.YAMLError as error:
        raise PercellError(f"{path}: this is not valid YAML: {error}") from None
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        raise PercellError(f"{path}: these are not dbt model properties: {error}") from None


def count_failures(label: str, sql: str) -> str:
    return f"select {literal(label)} as test, count(*) as n_rows from (\n{sql}\n) as failures"


def _properties(described: dict[str, Any], path: Path) -> Properties:
    columns = {column["name"]: column for column in described.get("columns", [])}
    return Properties(
        str(described["name"]),
        path,
        _description(described),
        {name: _description(column) for name, column in columns.items()},
        dict(described.get("config") or {}),
        [test for test in _tests({"": described} | columns, path) if test.config.is_enabled],
    )


def _description(owner: dict[str, Any]) -> str:
    return str(owner.get("description", "")).strip()


def _tests(owners: Mapping[str, dict[str, Any]], path: Path) -> Iterator[_Test]:
    for column, owner in owners.items():
        for test in owner.get("data_tests", owner.get("tests", [])):
            [(name, given)] = [(test, {})] if isinstance(test, str) else test.items()
            config = Config(dict(given.pop("config", {})), path)
            yield _Test(column, name, dict(given.get("arguments", given)), config)
