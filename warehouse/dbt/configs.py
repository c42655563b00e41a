"""What a model asks for with `config`, in its SQL or its YAML."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from percell.errors import PercellError
from percell.ingest.base.errors import nearest

_KEYS = ("enabled", "materialized", "meta", "tags")
_MATERIALIZED = ("incremental", "table", "view")


@dataclass(frozen=True)
class Config:
    given: Mapping[str, Any]
    path: Path

    @property
    def is_enabled(self) -> bool:
        return str(self.given.get("enabled")).lower() != "false"

    @property
    def kind(self) -> Literal["view", "table"]:
        return "table" if self.given.get("materialized") in ("table", "incremental") else "view"

    @property
    def tags(self) -> tuple[str, ...]:
        tags = self.given.get("tags") or ()
        if not isinstance(tags, str | list | tuple):
            raise PercellError(f"{self.path}: tags must be a word or a list, not {tags!r}")
        return (tags,) if isinstance(tags, str) else tuple(map(str, tags))

    @property
    def key(self) -> tuple[str, ...]:
        """The columns that `meta` names as the model's key."""
        meta = self.given.get("meta")
        key = meta.get("key") if isinstance(meta, Mapping) else None
        return tuple(map(str, key)) if isinstance(key, list) else ()

    def named(self, key: str) -> str | None:
        """The NAME in a tag `key:NAME`."""
        return next((t.partition(":")[2] for t in self.tags if t.startswith(f"{key}:")), None)

    @property
    def warnings(self) -> tuple[str, ...]:
        faults = [
            f"config '{key}' is ignored, as percell does not know it; {nearest(key, _KEYS)}"
            for key in map(str, self.given)
            if key not in _KEYS
        ]
        if (kind := str(self.given.get("materialized", "view"))) not in _MATERIALIZED:
            hint = nearest(kind, _MATERIALIZED)
            faults.append(f"materialized='{kind}' is unknown, so the model is a view; {hint}")
        if (enabled := str(self.given.get("enabled", True)).lower()) not in ("true", "false"):
            faults.append(f"enabled='{enabled}' is neither true nor false, so the model is built")
        return tuple(f"{self.path}: {fault}" for fault in faults)
