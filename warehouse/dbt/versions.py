"""Which rows of a model are out of date.

A model's version changes with its SQL and with the versions of its parents. That of a per-sample
model has a part for each sample as well, which starts from the sample's rows in the root tables.
A per-study model has a part for each study, made of its own rows in the roots and its samples'.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from duckdb import DuckDBPyConnection

from percell.dbt.graph import Graph, Model
from percell.storage.state import fingerprint

STUDY_SAMPLES = "intermediate.int_study_samples"


@dataclass(frozen=True)
class Version:
    shared: str
    parts: Mapping[str, str] = field(default_factory=dict)

    def changed_since(self, old: "Version | None") -> set[str] | None:
        """The parts that were added, changed or removed; None if everything is out of date."""
        if old is None or old.shared != self.shared:
            return None
        return {part for part, _ in self.parts.items() ^ old.parts.items()}

    def has_columns_of(self, old: "Version | None") -> bool:
        """Whether no SQL has changed since, of the model or above it."""
        return old is not None and old.shared.split("/")[0] == self.shared.split("/")[0]


class Versions:
    """The present versions. Ask for a model's only once the root tables above it are built."""

    def __init__(
        self, connection: DuckDBPyConnection, graph: Graph, raw: Mapping[str, str]
    ) -> None:
        self._connection, self._graph, self._raw = connection, graph, raw
        self._known: dict[str, Version] = {}
        self._roots_of: dict[str, tuple[str, ...]] = {}
        self._parts_of: dict[tuple[tuple[str, ...], bool], Mapping[str, str]] = {}

    def of(self, model: Model) -> Version:
        if model.relation not in self._known:
            self._known[model.relation] = self._compute(model)
        return self._known[model.relation]

    def of_inputs(self, model: Model, *, with_parts: bool = True) -> str:
        parents = [self.of(parent) for parent in self._graph.parents(model)]
        parts = [parent.parts for parent in parents] if with_parts else None
        if parts and model.among:
            samples = self.of(self._graph.models[model.among]).parts
            parts = [{sample: part.get(sample, "") for sample in samples} for part in parts]
        inputs = fingerprint(
            [self._raw.get(relation) for relation in model.parents],
            [parent.shared for parent in parents],
            parts,
        )
        return f"{self._graph.lineage(model)}/{inputs}"

    def _compute(self, model: Model) -> Version:
        if self._graph.is_root(model):
            key = "study" if model.is_per_study else "sample_id"
            rows = self._connection.execute(
                f"select {key}, hex(sum(hash(root_row))) from {model.relation} as root_row"
                f" group by {key}"
            )
            return Version(model.definition, dict(rows.fetchall()))
        if not model.is_in_parts:
            return Version(self.of_inputs(model))
        parts = self._parts(self._roots(model), model.is_per_study)
        return Version(self.of_inputs(model, with_parts=False), parts)

    def _roots(self, model: Model) -> tuple[str, ...]:
        if self._graph.is_root(model):
            return (model.relation,)
        if model.relation not in self._roots_of:
            above = (parent for parent in self._graph.parents(model) if parent.is_in_parts)
            roots = {root for parent in above for root in self._roots(parent)}
            self._roots_of[model.relation] = tuple(sorted(roots))
        return self._roots_of[model.relation]

    def _parts(self, roots: tuple[str, ...], is_per_study: bool) -> Mapping[str, str]:
        if (roots, is_per_study) not in self._parts_of:
            models = [self._graph.models[root] for root in roots]
            of_samples = [self.of(root).parts for root in models if root.is_per_sample]
            parts = {
                sample: "/".join(part.get(sample, "") for part in of_samples)
                for sample in set().union(*of_samples)
            }
            if is_per_study:
                of_studies = [self.of(root).parts for root in models if root.is_per_study]
                parts = {
                    study: fingerprint(
                        [part.get(study) for part in of_studies], [parts.get(s) for s in samples]
                    )
                    for study, samples in self._studies.items()
                }
            self._parts_of[roots, is_per_study] = parts
        return self._parts_of[roots, is_per_study]

    @cached_property
    def _studies(self) -> dict[str, list[str]]:
        samples = self._graph.ours(STUDY_SAMPLES)
        query = f"select study, list(sample_id order by sample_id) from {samples} group by 1"
        return dict(self._connection.execute(query).fetchall())


def to_json(versions: Mapping[str, Version]) -> Any:
    """Most models have the same parts, so each distinct set is written once."""
    parts: list[Mapping[str, str]] = []
    for version in versions.values():
        if version.parts not in parts:
            parts.append(version.parts)
    models = {name: (v.shared, parts.index(v.parts)) for name, v in versions.items()}
    return {"models": models, "samples": parts}


def from_json(saved: Any) -> dict[str, Version]:
    models = saved["models"] if saved else {}
    return {name: Version(shared, saved["samples"][i]) for name, (shared, i) in models.items()}
