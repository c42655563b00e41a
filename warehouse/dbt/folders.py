"""The files of a dbt project."""

import hashlib
from collections.abc import Sequence
from pathlib import Path

from percell import sql

BUILT_IN = Path(sql.__file__).parent
_NOT_MODELS = {"dbt_project.yml", "profiles.yml", "target", "logs", "dbt_packages"}


def project_files(folder: Path) -> list[Path]:
    """SQL and YAML files, without hidden ones and what belongs to dbt itself."""
    return [
        path
        for path in sorted(folder.rglob("*"))
        if path.suffix in (".sql", ".yml", ".yaml")
        and not path.name.startswith(".")
        and path.relative_to(folder).parts[0] not in _NOT_MODELS
    ]


def content_hash(folders: Sequence[Path]) -> str:
    content = hashlib.sha256()
    for folder in folders:
        for path in project_files(folder):
            content.update(path.relative_to(folder).as_posix().encode() + b"\0" + path.read_bytes())
    return content.hexdigest()
