"""Which rows of a model are out of date.

A model's version changes with its SQL and with the versions of its parents. That of a per-sample
model has a part for each sample as well, which starts from the sample's rows in the root tables.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from duckdb import DuckDBPyConnection

from percell.dbt.graph import Graph, Model
from percell.storage.state import fingerprint


@dataclass(frozen=True)
class Version:
    shared: str
    samples: Mapping[str, str] = field(default_factory=dict)

    def changed_since(self, old: "Version | None") -> set[str] | None:
        """The samples that were added, changed or removed; None if everything is out of date."""
        if old is None or old.shared != self.shared:
            return None
        return {sample for sample, _ in self.samples.items() ^ old.samples.items()}


class Versions:
    """The present versions. Ask for a model's only once the root tables above it are built."""

    def __init__(
        self, connection: DuckDBPyConnection, graph: Graph, raw: Mapping[str, str]
    ) -> None:
        self._connection, self._graph, self._raw = connection, graph, raw
        self._known: dict[str, Version] = {}
        self._roots_of: dict[str, tuple[str, ...]] = {}
        self._samples: dict[tuple[str, ...], dict[str, str]] = {}

    def of(self, model: Model) -> Version:
        if model.relation not in self._known:
            self._known[model.relation] = self._compute(model)
        return self._known[model.relation]

    def of_inputs(self, model: Model, *, with_samples: bool = True) -> str:
        parents = [self.of(parent) for parent in self._graph.parents(model)]
        return fingerprint(
            model.definition,
            [self._raw.get(relation) for relation in model.parents],
            [parent.shared for parent in parents],
            [parent.samples for parent in parents] if with_samples else None,
        )

    def _compute(self, model: Model) -> Version:
        if model.is_root:
            rows = self._connection.execute(
                "select sample_id, hex(sum(hash(sample_row)))"
                f" from {model.relation} as sample_row group by sample_id"
            )
            return Version(model.definition, dict(rows.fetchall()))
        if not model.is_per_sample:
            return Version(self.of_inputs(model))
        return Version(self.of_inputs(model, with_samples=False), self._parts(self._roots(model)))

    def _roots(self, model: Model) -> tuple[str, ...]:
        if model.is_root:
            return (model.relation,)
        if model.relation not in self._roots_of:
            above = (parent for parent in self._graph.parents(model) if parent.is_per_sample)
            roots = {root for parent in above for root in self._roots(parent)}
            self._roots_of[model.relation] = tuple(sorted(roots))
        return self._roots_of[model.relation]

    def _parts(self, roots: tuple[str, ...]) -> dict[str, str]:
        if roots not in self._samples:
            parts = [self.of(self._graph.models[root]).samples for root in roots]
            self._samples[roots] = {
                sample: "/".join(part.get(sample, "") for part in parts)
                for sample in set().union(*parts)
            }
        return self._samples[roots]


def to_json(versions: Mapping[str, Version]) -> Any:
    """Most models have the same sample parts, so each distinct set is written once."""
    parts: list[Mapping[str, str]] = []
    for version in versions.values():
        if version.samples not in parts:
            parts.append(version.samples)
    models = {name: (v.shared, parts.index(v.samples)) for name, v in versions.items()}
    return {"models": models, "samples": parts}


def from_json(saved: Any) -> dict[str, Version]:
    models = saved["models"] if saved else {}
    return {name: Version(shared, saved["samples"][i]) for name, (shared, i) in models.items()}
