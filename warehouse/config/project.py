"""The project file, percell.toml."""

import codecs
import tomllib
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Self, get_args

from pydantic import BaseModel, Field, PrivateAttr, ValidationError, model_validator

from percell.config import entries
from percell.config.settings import Settings, Table
from percell.dbt.folders import BUILT_IN
from percell.errors import PercellError
from percell.ingest.base.errors import nearest

FILE_NAME = "percell.toml"


class Project(Table):
    database: str = "percell.duckdb"
    publish: str | None = None
    publish_parquet: str | None = None
    models: str | None = None
    quiet_seconds: float = Field(default=1, ge=0)
    settings: Settings = Field(default_factory=Settings)
    detectability: entries.Detectability = Field(default_factory=entries.Detectability)
    proteome: list[entries.Proteome] = []
    identifications: list[entries.Identifications] = []
    samples: list[entries.Samples] = []
    mrna: list[entries.Mrna] = []
    references: list[entries.Levels] = []
    expected_peptides: list[entries.TableEntry] = []
    standards: list[entries.Standards] = []
    aliases: list[entries.TableEntry] = []
    annotations: list[entries.TableEntry] = []
    properties: list[entries.TableEntry] = []
    coding_sequences: list[entries.FileEntry] = []
    comparisons: list[entries.Comparison] = []
    complexes: list[entries.Complex] = []

    _file: Path = PrivateAttr()

    @property
    def file(self) -> Path:
        return self._file

    @property
    def folder(self) -> Path:
        return self._file.parent

    @property
    def has_fasta(self) -> bool:
        """Ready O_i values and labels stand in for one, since they name proteins too."""
        return bool(self.proteome or self.expected_peptides or self.detectability.labels)

    def resolve(self, path: str) -> Path:
        return self.folder / Path(path).expanduser()

    @property
    def model_folders(self) -> list[Path]:
        """The folder of percell's SQL models, and that of the user's own if there is one."""
        folder = self.resolve(self.models or "models")
        if self.models and not folder.is_dir():
            raise PercellError(f"{self.file}: models: there is no folder {folder}")
        return [BUILT_IN, folder] if folder.is_dir() else [BUILT_IN]

    def file_entries(self) -> Iterator[tuple[str, entries.FileEntry]]:
        """Each entry that names files, with its kind: the name of its table."""
        for kind, value in self:
            if isinstance(value, list):
                yield from ((kind, entry) for entry in value if getattr(entry, "path", None))
        for sheet in dict.fromkeys(entry.sample_sheet for entry in self.mrna):
            if sheet:
                yield "libraries", entries.TableEntry(path=sheet)
        if self.detectability.labels:
            yield "labels", self.detectability.labels

    @model_validator(mode="after")
    def _agree(self) -> Self:
        if not (self.has_fasta or self.identifications):
            raise ValueError("it needs a [[proteome]] or [[identifications]] with a path")
        runs = [run for entry in self.samples for run in entry.runs]
        for what, names in {
            "comparison": [comparison.label for comparison in self.comparisons],
            "complex": [listed.name for listed in self.complexes],
            "run": runs,
        }.items():
            if repeated := [name for name, count in Counter(names).items() if count > 1]:
                raise ValueError(f"the {what} '{repeated[0]}' is listed twice")
        return self


def load_project(path: Path) -> Project:
    """Read a project file, or the one in a folder."""
    file = path / FILE_NAME if path.is_dir() else path
    try:
        project = Project.model_validate(tomllib.loads(_text(file)))
    except FileNotFoundError:
        raise PercellError(f"{file}: no such project file; `percell init` writes one") from None
    except OSError as error:
        raise PercellError(f"{file}: cannot be read: {error.strerror}") from None
    except UnicodeError:
        raise PercellError(f"{file}: this is not UTF-8 text; save it as UTF-8") from None
    except tomllib.TOMLDecodeError as error:
        is_path = "\\" in str(error) or "hex value" in str(error)
        hint = "; write a Windows path with / or in single quotes" if is_path else ""
        raise PercellError(f"{file}: this is not valid TOML: {error}{hint}") from None
    except ValidationError as error:
        raise PercellError(f"{file}: {_explain(error)}") from None
    project._file = file
    return project


def _text(file: Path) -> str:
    data = file.read_bytes()
    is_utf16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return data.decode("utf-16" if is_utf16 else "utf-8-sig")


def _explain(error: ValidationError) -> str:
    """The first fault, in the project file's terms. A misspelt key also causes a missing one."""
    fault = min(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
    table: type[BaseModel] | None = Project
    place: list[str] = []
    for step in fault["loc"]:
        if isinstance(step, int):
            place[-1] += f" entry {step + 1}"
        elif table is None:
            break
        elif step in table.model_fields:
            place.append(step)
            table = _table_in(table.model_fields[step].annotation)
        else:
            hint = nearest(step, table.model_fields)
            if table is not Settings and step in Settings.model_fields:
                hint = "it belongs under [settings]"
            elif place and step in Project.model_fields:
                hint = "it belongs at the top, before the first table"
            return ": ".join([*place, f"unknown key '{step}'; {hint}"])
    cause = fault["msg"].removeprefix("Value error, ")
    if fault["type"] == "missing":
        cause = "it is missing"
    elif fault["type"] == "list_type" and len(place) == 1:
        cause = f"write [[{place[0]}]], with two brackets"
    elif not isinstance(fault["input"], dict):
        cause += f", not {fault['input']!r}"
    return ": ".join([*place, cause[0].lower() + cause[1:]])


def _table_in(annotation: Any) -> type[BaseModel] | None:
    for candidate in (annotation, *get_args(annotation)):
        if isinstance(candidate, type) and issubclass(candidate, BaseModel):
            return candidate
    return None
