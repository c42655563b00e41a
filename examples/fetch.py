"""Put the public files of an example in examples/data, each checked by its SHA-256.

python examples/fetch.py lu2007                  downloads them
python examples/fetch.py lu2007 --from FOLDER    copies them from a folder laid out like data/
"""

import argparse
import csv
import gzip
import hashlib
import sys
import tomllib
import zlib
from collections.abc import Callable
from fnmatch import fnmatch
from functools import cache
from http.client import HTTPException
from itertools import groupby
from pathlib import Path
from typing import NamedTuple
from urllib.request import urlopen

HERE = Path(__file__).resolve().parent


class Source(NamedTuple):
    """A row of sources.tsv. `part` is "all", "coding sequences", or one protein's FASTA header."""

    file: str
    part: str
    sha256: str
    url: str


class FetchError(Exception):
    pass


def fetch(example: str, folder: Path | None = None) -> None:
    for name, rows in groupby(_sources(example), lambda source: source.file):
        parts, target = list(rows), HERE / "data" / name
        if _is_whole(target, parts):
            continue
        print(f"Copying {folder / name}" if folder else f"Downloading {name}", flush=True)
        content = b"".join(
            _checked(part, str(folder / name), _read)
            if folder
            else _checked(part, part.url, _download)
            for part in parts
        )
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes(gzip.compress(content, 1, mtime=0) if name.endswith(".gz") else content)


def _sources(example: str) -> list[Source]:
    """Those that the example's project file names."""
    project = tomllib.loads((HERE / example / "percell.toml").read_text(encoding="utf-8"))
    entries = [entry for table in project.values() if isinstance(table, list) for entry in table]
    with (HERE / "sources.tsv").open(encoding="utf-8", newline="") as file:
        sources = [Source(**row) for row in csv.DictReader(file, delimiter="\t")]
    return [
        source
        for source in sources
        if any(fnmatch(f"../data/{source.file}", entry.get("path", "")) for entry in entries)
    ]


def _is_whole(file: Path, parts: list[Source]) -> bool:
    try:
        return all(_checked(part, str(file), _read) for part in parts)
    except FetchError:
        return False


def _checked(source: Source, place: str, read: Callable[[str], bytes]) -> bytes:
    """The source's part of what is at a place, unpacked."""
    try:
        content = read(place)
        if content.startswith(b"\x1f\x8b"):
            content = gzip.decompress(content)
    except (OSError, EOFError, HTTPException, zlib.error) as error:
        raise FetchError(f"{place}: cannot be read: {error}") from None
    if source.part == "coding sequences":
        # Ensembl names a transcript YAL001C_mRNA, and the examples need its gene.
        genes = sorted((name.removesuffix(b"_mRNA"), bases) for name, bases in _records(content))
        content = b"".join(b">%s\n%s\n" % gene for gene in genes)
    elif source.part != "all":
        # Collections name a protein each in their own way, so it is known by its sequence.
        for _, sequence in _records(content):
            if hashlib.sha256(sequence).hexdigest() == source.sha256:
                return b">%s\n%s\n" % (source.part.encode(), sequence)
        raise FetchError(f"{place}: no sequence has the SHA-256 of {source.part}")
    if (found := hashlib.sha256(content).hexdigest()) != source.sha256:
        raise FetchError(f"{place}: its SHA-256 is {found}, not {source.sha256}")
    return content


def _records(fasta: bytes) -> list[tuple[bytes, bytes]]:
    entries = (entry.partition(b"\n") for entry in (b"\n" + fasta).split(b"\n>")[1:])
    return [(b"".join(head.split()[:1]), b"".join(body.split())) for head, _, body in entries]


def _read(path: str) -> bytes:
    return Path(path).read_bytes()


@cache
def _download(url: str) -> bytes:
    print(f"  from {url}", flush=True)
    with urlopen(url, timeout=60) as response:
        return bytes(response.read())


def main() -> None:
    examples = sorted(project.parent.name for project in HERE.glob("*/percell.toml"))
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("example", choices=examples)
    parser.add_argument("--from", dest="folder", type=Path, help="copy, and download nothing")
    arguments = parser.parse_args()
    try:
        fetch(arguments.example, arguments.folder)
    except (FetchError, OSError) as error:
        sys.exit(f"error: {error}")
    print(f"The files are ready. Next: percell run {HERE / arguments.example / 'percell.toml'}")


if __name__ == "__main__":
    main()
