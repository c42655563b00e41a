"""Compiled SQL models and how they depend on each other."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from graphlib import CycleError, TopologicalSorter
from typing import Any, Literal

from percell.errors import PercellError
from percell.models.solvers import SOLVERS
from percell.storage.state import fingerprint

# The functions that Python provides, each with the raw table of the model that it scores with.
UDFS = {"detectability": "raw.models", "peptide_response": "raw.response_model"}
UDFS |= dict.fromkeys(SOLVERS, "")

# A relation that must have rows, or "all" or "any" followed by such needs. "" needs nothing.
Needs = str | list[Any]

_OF_EVERY_FILE = ("raw.runs", "raw.channels", "raw.sources")
_COSTLY = re.compile(r"\bgroup by\b|\) over\b", re.I)


@dataclass(frozen=True)
class Model:
    """One select. That of a test lists broken checks as (test, n_rows).

    Its tags say in which parts it can be computed:
    - `per_sample`: a sample's rows depend on no other sample's.
    - `per_study`: the same of a study. One that is also `transient` is not stored.
    """

    name: str
    schema: str
    path: str
    sql: str
    kind: Literal["view", "table", "test"]
    tags: tuple[str, ...] = ()
    description: str = ""
    columns: Mapping[str, str] = field(default_factory=dict)
    key: tuple[str, ...] = ()  # the columns that tell its rows apart
    parents: tuple[str, ...] = ()  # relations, raw ones too
    needs: Needs = ""
    among: str = ""  # the relation of a user's tag `among:NAME`
    usual_relation: str = ""  # of one of our models, where the user has taken that name
    warnings: tuple[str, ...] = ()
    code: str = ""  # changes with the solvers, if it calls one

    @property
    def relation(self) -> str:
        return f"{self.schema}.{self.name}"

    @property
    def flat_name(self) -> str:
        """For where there are no schemas."""
        return f"{self.schema}__{self.name}"

    @cached_property
    def definition(self) -> str:
        """Changes with anything that is stored of the model."""
        return fingerprint(
            self.kind, self.sql, self.tags, self.description, self.columns, self.code
        )

    @property
    def is_per_sample(self) -> bool:
        return "per_sample" in self.tags or "sample_root" in self.tags  # as format 5 stored it

    @property
    def sample_column(self) -> str:
        """What ties the rows of a per-sample table to samples. Long tables have only a key."""
        return next((key for key in ("sample_key", "plex_key") if key in self.key), "sample_id")

    @property
    def is_per_study(self) -> bool:
        return "per_study" in self.tags or "study_root" in self.tags

    @property
    def is_in_parts(self) -> bool:
        return self.is_per_sample or self.is_per_study

    @property
    def is_transient(self) -> bool:
        return "transient" in self.tags

    @property
    def is_table(self) -> bool:
        """Whether its rows are stored."""
        return self.kind == "table" and not self.is_transient

    @cached_property
    def is_costly(self) -> bool:
        """Whether it is worth computing once for several readers."""
        return "cached" in self.tags or bool(_COSTLY.search(self.sql))


class Graph:
    """Models by relation, each after its parents."""

    def __init__(self, models: Iterable[Model]) -> None:
        found = {model.relation: model for model in sorted(models, key=lambda m: m.relation)}
        try:
            order = TopologicalSorter({r: m.parents for r, m in found.items()}).static_order()
            self.models = {relation: found[relation] for relation in order if relation in found}
        except CycleError as error:
            circle = " -> ".join(error.args[1])
            raise PercellError(f"SQL models refer to each other in a circle: {circle}") from None
        self.renamed = {m.usual_relation: m.relation for m in self if m.usual_relation}
        self._ancestors: dict[str, set[str]] = {}
        self._lineages: dict[str, str] = {}
        self._restless = set(_OF_EVERY_FILE)  # wholly out of date whenever a run is added
        for relation, model in self.models.items():
            above = (self._ancestors.get(parent, ()) for parent in model.parents)
            self._ancestors[relation] = set(model.parents).union(*above)
            reads_parts = not model.is_in_parts and any(p.is_in_parts for p in self.parents(model))
            if (reads_parts or self._restless & {*model.parents}) and not self.is_root(model):
                self._restless.add(relation)

    def __iter__(self) -> Iterator[Model]:
        """The views and tables."""
        return (model for model in self.models.values() if model.kind != "test")

    @property
    def tests(self) -> list[Model]:
        return [model for model in self.models.values() if model.kind == "test"]

    def ours(self, relation: str) -> str:
        """Where one of percell's own models is built."""
        return self.renamed.get(relation, relation)

    def is_root(self, model: Model) -> bool:
        """Whether it is a table in parts that any new run outdates whole, such as that of the runs.

        Its own rows then tell which parts have changed, so the models below it may keep theirs.
        """
        return model.is_table and model.is_in_parts and bool(self._restless & {*model.parents})

    def ancestors(self, model: Model) -> set[str]:
        return self._ancestors[model.relation]

    def lineage(self, model: Model) -> str:
        """Changes with the definition of the model, and of any above it."""
        if model.relation not in self._lineages:
            above = [self.lineage(parent) for parent in self.parents(model)]
            self._lineages[model.relation] = fingerprint(model.definition, above)
        return self._lineages[model.relation]

    def parents(self, model: Model) -> list[Model]:
        return [self.models[parent] for parent in model.parents if parent in self.models]

    def tables_reading(self, model: Model) -> set[str]:
        """Directly, or through views."""
        children = [child for child in self if model.relation in child.parents]
        return set().union(
            *({c.relation} if c.kind == "table" else self.tables_reading(c) for c in children)
        )
