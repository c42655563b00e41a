"""From folders of SQL and YAML files to a graph of models.

percell's models are to the user's what a package is to a dbt project: each side has its own names
and macros, and the user's see ours where they have none of that name.
"""

import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from percell.dbt.configs import Config
from percell.dbt.folders import folder_tags, project_files, read_text, solvers_hash
from percell.dbt.graph import UDFS, Graph, Model
from percell.dbt.properties import count_failures, read_properties
from percell.dbt.templates import PACKAGE, Templates
from percell.errors import PercellError
from percell.models.solvers import SOLVERS
from percell.storage.names import calls_in, relations_in

_NAMED_FOLDERS = ("staging", "intermediate", "detail", "tests", "macros")


def compile_graph(
    folders: Sequence[Path],
    variables: Mapping[str, Any],
    engine: str = "duckdb",
    taken: Collection[str] = (),
) -> Graph:
    """Compile percell's folder, then the user's. `taken` are relations that the user made by hand.

    A model's top folder is its schema, or else `marts`.
    """
    ours = _Folder(folders[:1], Templates(variables, engine))
    theirs = _Folder(folders[1:], Templates(variables, engine, ours.templates))
    theirs.leave_out_disabled()
    theirs.keep_names(taken)
    ours.give_way({*taken, *theirs.relations.values()})
    models = ours.compile({})
    return Graph((models | theirs.compile(models)).values())


class _Folder:
    """The models of one side. `relations` says where each is built."""

    def __init__(self, folders: Sequence[Path], templates: Templates) -> None:
        files = [(_schema(p, folder), p) for folder in folders for p in project_files(folder)]
        self.templates, self.relations = templates, templates.relations
        self._selects = _by_name([f for f in files if f[1].suffix == ".sql" and f[0] != "macros"])
        self._properties = [p for _, f in files if f.suffix != ".sql" for p in read_properties(f)]
        self._folder_tags = {path: tags for f in folders for path, tags in folder_tags(f).items()}
        self._configs = {described.name: described.config for described in self._properties}
        self.relations |= {name: f"{schema}.{name}" for name, (schema, _) in self._selects.items()}
        for schema, path in files:
            if schema == "macros" and path.suffix == ".sql":
                templates.add_macros(read_text(path), path)

    def leave_out_disabled(self) -> None:
        for name, (_, path) in self._selects.items():
            given = self._configs.get(name, {}) | self.templates.config_of(read_text(path), path)
            if not Config(given, path).is_enabled:
                del self.relations[name]
                self.templates.disabled.add(name)

    def keep_names(self, taken: Collection[str]) -> None:
        for name, relation in self.relations.items():
            if relation in taken:
                raise PercellError(
                    f"{self._selects[name][1]}: the warehouse has a {relation} that percell did not"
                    " build; rename this model, or drop that table or view"
                )

    def give_way(self, taken: Collection[str]) -> None:
        for name, relation in self.relations.items():
            while relation in taken:
                relation = relation.replace(".", f".{PACKAGE}_")
            self.relations[name] = relation

    def compile(self, package: Mapping[str, Model]) -> dict[str, Model]:
        """This side's models and tests by relation, and those of `package` that it describes."""
        models = {relation: self._model(name) for name, relation in self.relations.items()}
        for described in self._properties:
            if described.name in self.templates.disabled:
                continue
            relation = self.templates.find(described.name)
            if not relation:
                cause = f"it describes '{described.name}', which is no model"
                raise PercellError(f"{described.path}: {cause}")
            model = described.applied_to(models.get(relation) or package[relation])
            models[relation] = model
            if test := described.test_of(model, self.templates):
                while test.relation in models or test.relation in package:
                    test = replace(test, name=f"{test.name}_")
                models[test.relation] = _with_parents(test, ())
        return models

    def _model(self, name: str) -> Model:
        schema, path = self._selects[name]
        sql, given, refs = self.templates.render(read_text(path), path)
        config = Config(self._configs.get(name, {}) | given, path)
        needs, among = (self.templates.relation(config.named(k), path) for k in ("needs", "among"))
        built_as = self.relations[name].partition(".")[2]
        model = Model(
            built_as,
            schema,
            str(path),
            count_failures(name, sql) if schema == "tests" else sql,
            "test" if schema == "tests" else config.kind,
            (*self._folder_tags.get(path.parent, ()), *config.tags),
            key=config.key,
            needs=needs,
            among=among,
            usual_relation=f"{schema}.{name}" if built_as != name else "",
            warnings=config.warnings,
        )
        if model.kind == "view" and (calls := calls_in(sql, UDFS)):
            raise PercellError(
                f"{path}: a view cannot call {calls[0]}(), since other programs could not read it;"
                " add {{ config(materialized='table') }}"
            )
        return _with_parents(model, refs)


def _with_parents(model: Model, refs: Collection[str]) -> Model:
    """A `ref` counts wherever it stands, and so does a relation that the SQL spells out."""
    calls = calls_in(model.sql, UDFS)
    scored_by = {UDFS[name] for name in calls}
    parents = {*refs, *relations_in(model.sql), *scored_by, str(model.needs), model.among} - {""}
    code = solvers_hash() if SOLVERS.keys() & calls else ""
    return replace(model, parents=tuple(sorted(parents)), code=code)


def _by_name(selects: list[tuple[str, Path]]) -> dict[str, tuple[str, Path]]:
    named: dict[str, tuple[str, Path]] = {}
    for schema, path in selects:
        name = path.stem.lower()
        if not re.fullmatch(r"[a-z_][a-z0-9_]*", name):
            raise PercellError(f"{path}: name a model with letters, digits and _ only")
        if name in named:
            raise PercellError(f"{path}: {named[name][1]} has this name already; rename one")
        named[name] = schema, path
    return named


def _schema(path: Path, folder: Path) -> str:
    top = path.relative_to(folder).parts[0]
    return top if top in _NAMED_FOLDERS else "marts"
