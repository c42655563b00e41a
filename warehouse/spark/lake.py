"""The folder that the driver and every executor see under one path.

catalog.duckdb               a warehouse without the bulk: lock, sources, jobs, model
raw/TABLE/source_id=N/       what the readers made of each file
parsed/KEY/                  the same, until the catalog has given it an id
tables/MODEL/ID/             a stored model, never changed; the catalog names the present one
marts/MART/                  the marts of the last job that ended well
scratch/                     of use to one job only
"""

import os
import re
import shutil
import uuid
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from percell.errors import PercellError

_FOLDERS = ("raw", "parsed", "tables", "marts", "scratch")


@dataclass(frozen=True)
class Lake:
    root: Path

    @property
    def catalog(self) -> Path:
        return self.root / "catalog.duckdb"

    @property
    def marts(self) -> Path:
        return self.root / "marts"

    @property
    def log(self) -> Path:
        return self.root / "spark.log"

    def raw(self, table: str) -> Path:
        return self.root / "raw" / table.removeprefix("raw.")

    def partition(self, table: str, source_id: int) -> Path:
        return self.raw(table) / f"source_id={source_id}"

    def parsed(self, key: str) -> Path:
        return self.root / "parsed" / key

    def new_table(self, name: str) -> Path:
        return self.root / "tables" / name / uuid.uuid4().hex[:12]

    def new_scratch(self) -> Path:
        folder = self.root / "scratch" / uuid.uuid4().hex
        folder.mkdir(parents=True)
        return folder

    def sweep(self, in_use: Collection[Path]) -> None:
        """Delete the scratch files, and the partitions and tables that are not in use."""
        stored = [*self.root.glob("raw/*/source_id=*"), *self.root.glob("tables/*/*")]
        for folder in {*stored, self.root / "scratch"}.difference(in_use):
            shutil.rmtree(folder, ignore_errors=True)

    def forget_parsed(self) -> None:
        shutil.rmtree(self.root / "parsed", ignore_errors=True)

    def land(self, marts: dict[str, Path]) -> None:
        """Swap in a whole new set of marts, made of links to the stored tables."""
        draft = self.new_scratch()
        for name, table in marts.items():
            (draft / name).mkdir()
            for file in table.glob("*.parquet"):
                _link(file, draft / name / file.name)
        if self.marts.exists():
            self.marts.rename(self._last_marts)
        draft.rename(self.marts)

    def recover(self) -> None:
        """Put the last marts back, if a job died between the two steps of a swap."""
        if self._last_marts.exists() and not self.marts.exists():
            self._last_marts.rename(self.marts)

    @property
    def _last_marts(self) -> Path:
        return self.root / "scratch" / "last_marts"


def find_lake(location: str | os.PathLike[str]) -> Lake:
    """The lake in a folder, or one that can be made there without touching anyone's files."""
    if re.match(r"\w{2,}:/", os.fspath(location)):
        raise PercellError(
            f"{location}: the lake must be a folder, not a URL; mount it under one path on the"
            " driver and the executors"
        )
    lake = Lake(Path(location).expanduser().resolve())
    if lake.root.exists() and not lake.root.is_dir():
        raise PercellError(f"{location}: the lake must be a folder, and this is a file")
    taken = [name for name in _FOLDERS if (lake.root / name).exists()]
    if taken and not lake.catalog.exists():
        raise PercellError(
            f"{location}: this is no lake, and has a '{taken[0]}' that a job would overwrite;"
            " name a new folder"
        )
    return lake


def _link(file: Path, link: Path) -> None:
    try:
        os.link(file, link)
    except OSError:  # not every file system has links
        shutil.copyfile(file, link)
