"""The files of a dbt project."""

import hashlib
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from percell import sql
from percell.errors import PercellError
from percell.ingest.base.folders import files_in
from percell.models import statistics

BUILT_IN = Path(sql.__file__).parent
SUFFIXES = (".sql", ".yml", ".yaml")
_NOT_MODELS = {"dbt_project.yml", "profiles.yml", "target", "logs", "dbt_packages"}


def project_files(folder: Path) -> list[Path]:
    """SQL and YAML files, without hidden ones and what belongs to dbt itself."""
    return [
        path
        for path in files_in(folder)
        if path.suffix in SUFFIXES and path.relative_to(folder).parts[0] not in _NOT_MODELS
    ]


def folder_tags(folder: Path) -> dict[Path, tuple[str, ...]]:
    """The folders that percell's dbt_project.yml lists, in its order, each with its tags."""
    import yaml

    if folder != BUILT_IN:
        return {}
    project = yaml.safe_load(read_text(folder / "dbt_project.yml"))

    def below(config: Mapping[str, Any], place: Path) -> Iterator[tuple[Path, tuple[str, ...]]]:
        for name, inner in config.items():
            if name == "+tags":
                yield place, tuple(inner)
            elif not name.startswith("+"):
                yield from below(inner, place / name)

    listed = below(project["models"][project["name"]], Path())
    # dbt leaves the top folder out of a model's place.
    places = ((folder / top / at, tags) for at, tags in listed for top in project["model-paths"])
    return {place: tags for place, tags in places if place.is_dir()}


def read_text(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8-sig")
    except UnicodeError:
        raise PercellError(f"{path}: this is not UTF-8 text; save it as UTF-8") from None


def content_hash(folders: Sequence[Path]) -> str:
    """Changes with the folders' models, and with the solvers that they call."""
    content = hashlib.sha256(solvers_hash().encode())
    content.update((BUILT_IN / "dbt_project.yml").read_bytes())
    for folder in folders:
        for path in project_files(folder):
            content.update(path.relative_to(folder).as_posix().encode() + b"\0" + path.read_bytes())
    return content.hexdigest()


@cache
def solvers_hash() -> str:
    code = sorted(Path(statistics.__file__).parent.glob("*.py"))
    return hashlib.sha256(b"".join(file.read_bytes() for file in code)).hexdigest()[:20]
