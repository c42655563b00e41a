"""Timing whole processes, and the bench that the speed cases share."""

import json
import shutil
import subprocess
import sys
import venv
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from statistics import median
from typing import Any

import duckdb

PEERS = Path(__file__).parent / "peers"
Row = tuple[str, str, str, str]  # work, ours, beside, result
Command = Sequence[str | Path]

# A small parent of its own, since a child's peak memory starts from that of whatever spawned it.
_LAUNCHER = """
import json, resource, subprocess, sys, time
started = time.perf_counter()
output = subprocess.run(sys.argv[1:], stdout=subprocess.PIPE, text=True, check=True).stdout
unit = 2**20 if sys.platform == "darwin" else 2**10
peak = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / unit
print(json.dumps([time.perf_counter() - started, peak, output]))
"""


@dataclass(frozen=True)
class Timing:
    seconds: float
    megabytes: float
    output: str

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:,.0f} MB"


def timed(*commands: Command) -> Timing:
    """Run commands one after another: their total time, and the highest peak memory."""
    parts = []
    for command in commands:
        done = subprocess.run([sys.executable, "-c", _LAUNCHER, *command], capture_output=True)
        if done.returncode:
            raise SystemExit(f"{command} failed:\n{done.stderr.decode()[-3000:]}")
        parts.append(Timing(*json.loads(done.stdout)))
    return Timing(sum(p.seconds for p in parts), max(p.megabytes for p in parts), parts[-1].output)


@dataclass
class Bench:
    data: Path
    work: Path
    repeats: int

    def in_turn(self, *sides: Callable[[], Timing]) -> list[Timing]:
        """Each side's median time and highest peak, the sides taking turns."""
        rounds = [[side() for side in sides] for _ in range(self.repeats)]
        return [
            Timing(median(t.seconds for t in side), max(t.megabytes for t in side), side[-1].output)
            for side in zip(*rounds, strict=True)
        ]

    @cached_property
    def peers(self) -> Path:
        """The programs of the peers' own environment."""
        return self.environment("peers", PEERS / "requirements.txt")

    def environment(self, name: str, wanted: Path) -> Path:
        """The programs of an environment with these requirements, which is made once."""
        folder = self.work / name
        if not (folder / "ready").exists():
            venv.create(folder, with_pip=True)
            subprocess.run([folder / "bin" / "pip", "install", "--quiet", "-r", wanted], check=True)
            (folder / "ready").touch()
        return folder / "bin"

    def project(self, name: str, text: str) -> Path:
        """Write a project file with no warehouse yet. DATA stands for the data folder."""
        file = self.work / f"{name}.toml"
        text = text.replace("DATA", self.data.as_posix())
        file.write_text(f'database = "{name}.duckdb"\nquiet_seconds = 0\n{text}')
        reset(file)
        return file


def percell(*arguments: str | Path) -> Command:
    return [sys.executable, "-m", "percell", *arguments]


def reset(project: Path, start: Path | None = None) -> Path:
    """Delete a project's warehouse, or put a copy of `start` in its place."""
    project.with_suffix(".duckdb").unlink(missing_ok=True)
    if start:
        shutil.copyfile(start, project.with_suffix(".duckdb"))
    return project


def ask(project: Path, query: str) -> Any:
    """The one row of a query on a project's warehouse."""
    with duckdb.connect(project.with_suffix(".duckdb"), read_only=True) as connection:
        return connection.execute(query).fetchone()


def faster(ours: Timing, theirs: Timing) -> str:
    ratio = theirs.seconds / ours.seconds
    return f"{ratio:.1f} times faster" if ratio >= 1 else f"{1 / ratio:.1f} times its time"


def agree(holds: bool, what: str) -> None:
    if not holds:
        raise SystemExit(f"the results disagree: {what}")
