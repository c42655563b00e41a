"""From folders of SQL and YAML files to a graph of models."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import yaml

from percell.dbt.folders import project_files
from percell.dbt.graph import UDF_CALL, Graph, Model, relations_in
from percell.dbt.templates import Templates
from percell.errors import PercellError
from percell.ingest.base.quoting import literal

_NAMED_FOLDERS = ("staging", "intermediate", "detail", "tests", "macros")
_SCORED_BY = {"detectability": "raw.models", "peptide_response": "raw.response_model"}
_YAML_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def compile_graph(
    folders: Sequence[Path], variables: Mapping[str, Any], engine: str = "duckdb"
) -> Graph:
    """Compile the models of all folders. A model's top folder is its schema, or else `marts`."""
    files = [(_schema(path, folder), path) for folder in folders for path in project_files(folder)]
    selects = _by_name([f for f in files if f[1].suffix == ".sql" and f[0] != "macros"])
    relations = {name: f"{schema}.{name}" for name, (schema, _) in selects.items()}
    templates = Templates(relations, variables, engine)
    for schema, path in files:
        if schema == "macros" and path.suffix == ".sql":
            templates.add_macros(_text(path), path)
    models = {name: _model(name, *place, templates) for name, place in selects.items()}
    tests = []
    for _, path in files:
        if path.suffix != ".sql":
            try:
                for described in _described_models(path):
                    model = models[described["name"]] = _described(models, described, path)
                    tests += _generic_tests(model, described, templates, path)
            except (AttributeError, KeyError, TypeError, ValueError) as error:
                raise PercellError(f"{path}: these are not dbt model properties: {error}") from None
    return Graph(_with_parents(model) for model in [*models.values(), *tests])


def _model(name: str, schema: str, path: Path, templates: Templates) -> Model:
    sql, config = templates.render(_text(path), path)
    tags = config.get("tags", ())
    tags = (tags,) if isinstance(tags, str) else tags
    named = {key: other for key, _, other in (tag.partition(":") for tag in tags) if other}
    needs, among = (templates.relation(named.get(key), path) for key in ("needs", "among"))
    model = Model(name, schema, str(path), sql, "view", tags, needs=needs, among=among)
    if schema == "tests":
        return replace(model, kind="test", sql=_count_failures(name, sql))
    if config.get("materialized") in ("table", "incremental"):
        return replace(model, kind="table")
    if call := UDF_CALL.search(sql):
        raise PercellError(
            f"{path}: a view cannot call {call[1]}(), since other programs could not read it;"
            " add {{ config(materialized='table') }}"
        )
    return model


def _with_parents(model: Model) -> Model:
    scored_by = {_SCORED_BY[name.lower()] for name in UDF_CALL.findall(model.sql)}
    parents = relations_in(f"{model.sql}\n{model.needs} {model.among}") | scored_by
    return replace(model, parents=tuple(sorted(parents)))


def _described_models(path: Path) -> list[dict[str, Any]]:
    try:
        return list((yaml.load(_text(path), _YAML_LOADER) or {}).get("models") or [])
    except yaml.YAMLError as error:
        raise PercellError(f"{path}: this is not valid YAML: {error}") from None


def _described(models: Mapping[str, Model], described: dict[str, Any], path: Path) -> Model:
    if described["name"] not in models:
        raise PercellError(f"{path}: it describes '{described['name']}', which is no model")
    columns = {
        c["name"]: str(c.get("description", "")).strip() for c in described.get("columns", [])
    }
    description = str(described.get("description", "")).strip()
    return replace(models[described["name"]], description=description, columns=columns)


def _generic_tests(
    model: Model, described: dict[str, Any], templates: Templates, path: Path
) -> list[Model]:
    """All of a model's tests as one query, so that the model is computed once."""
    checks = []
    for column, name, arguments in _declared_tests(described):
        given = {"model": "tested"} | ({"column_name": column} if column else {}) | arguments
        label = f"{name} on {model.relation}.{column}".rstrip(".")
        checks.append(_count_failures(label, templates.render_test(name, given, path)))
    if not checks:
        return []
    sql = f"with tested as (select * from {model.relation})\n" + "\nunion all\n".join(checks)
    tags = ("per_sample",) * model.is_per_sample + ("per_study",) * model.is_per_study
    return [Model(f"of_{model.name}", "tests", str(path), sql, "test", tags, needs=model.needs)]


def _declared_tests(described: dict[str, Any]) -> Iterator[tuple[str, str, dict[str, Any]]]:
    for column, owner in [("", described), *((c["name"], c) for c in described.get("columns", []))]:
        for test in owner.get("data_tests", owner.get("tests", [])):
            [(name, arguments)] = [(test, {})] if isinstance(test, str) else test.items()
            yield column, name, arguments.get("arguments", arguments)


def _count_failures(label: str, sql: str) -> str:
    return f"select {literal(label)} as test, count(*) as n_rows from (\n{sql}\n) as failures"


def _by_name(selects: list[tuple[str, Path]]) -> dict[str, tuple[str, Path]]:
    named: dict[str, tuple[str, Path]] = {}
    for schema, path in selects:
        name = path.stem.lower()
        if not re.fullmatch(r"[a-z_][a-z0-9_]*", name):
            raise PercellError(f"{path}: name a model with letters, digits and _ only")
        if name in named:
            raise PercellError(f"{path}: there is a model '{name}' already; rename this one")
        named[name] = schema, path
    return named


def _schema(path: Path, folder: Path) -> str:
    top = path.relative_to(folder).parts[0]
    return top if top in _NAMED_FOLDERS else "marts"


def _text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeError:
        raise PercellError(f"{path}: this is not UTF-8 text; save it as UTF-8") from None
