"""Reading new and changed files side by side, each in a transaction of its own."""

import logging
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import partial
from pathlib import Path
from typing import NamedTuple

from duckdb import DuckDBPyConnection

from percell.ingest.base import corrections
from percell.ingest.base.errors import InputError
from percell.ingest.base.reading import Destination, Summary
from percell.job import Job
from percell.loading.catalog import Source, stored_sources
from percell.loading.files import Files
from percell.loading.inputs import Input, Listing
from percell.loading.kinds import KINDS
from percell.loading.outdated import warn_of_outdated
from percell.loading.workers import WorkerFiles
from percell.storage.cursors import at_once, side_by_side
from percell.storage.files import stamp
from percell.storage.statements import insert_rows, scalar, transaction

log = logging.getLogger("percell")


class _New(NamedTuple):
    """A file to read. Its id is given beforehand, so it may end in any order."""

    wanted: Input
    file: Path
    seen: str
    sha256: str
    source_id: int


def load_files(job: Job, listing: Listing, files: Files | None = None) -> None:
    """Load what is new or lacks a correction. A bad file is set aside; an earlier version stays."""
    files = files or WorkerFiles(job.project.quiet_seconds, job.limits.memory_limit)
    inputs = listing.inputs(stored_sources(job.connection))
    vanished = [wanted.source for wanted in inputs if wanted.source and not wanted.exists]
    files.prepare([wanted for wanted in inputs if wanted.exists], vanished)
    news = []
    for done, wanted in enumerate(inputs):
        if wanted.exists:
            job.progress("Checking files", wanted.path, done, len(inputs))
            with _setting_aside(job, wanted):
                news += _new(job, files, wanted, vanished)
        elif not wanted.source:
            cause = "no file matches" if set("*?[") & set(wanted.path) else "there is no such file"
            if job.project.resolve(wanted.path).is_dir():
                cause = "this folder holds no file to read"
            job.set_aside(f"{wanted.path}: {cause} ([[{wanted.kind}]] in {job.project.file})")
    _load_all(job, files, news)
    for source in vanished:
        job.warn(
            f"{source.path} has vanished. Its rows stay in the results until"
            " `percell remove` deletes them"
        )
    standing = listing.inputs(stored_sources(job.connection))
    warn_of_outdated(job, [wanted.source for wanted in standing if wanted.source])
    if job.outcome.loaded:
        for path, reason in listing.left_aside.items():
            log.info("%s is not read: %s", path, reason)


def is_untouched(wanted: Input, seen: str) -> bool:
    """Whether the stored version stands for the file with this stamp, without a look inside."""
    old = wanted.source
    now = (wanted.reading, seen, wanted.entry.path)
    return old is not None and not old.lacks and (old.reading, old.stamp, old.pattern) == now


def possible_twins(wanted: Input, vanished: list[Source]) -> list[Source]:
    """The stored versions that are this file if they have its content, though it has moved."""
    is_read_alike = wanted.source and wanted.source.reading == wanted.reading
    stored = [wanted.source] if wanted.source and is_read_alike else vanished
    # A correction may bring new options, and the file is read again in any case.
    alike = [
        o for o in stored if o.kind == wanted.kind and (o.reading == wanted.reading or o.lacks)
    ]
    return sorted(alike, key=lambda old: old.reading != wanted.reading)


@contextmanager
def _setting_aside(job: Job, wanted: Input) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        stays = "; its earlier version stays" if wanted.source else ""
        job.set_aside(f"{InputError(wanted.path, error.cause, error.place)} (set aside{stays})")


def _new(job: Job, files: Files, wanted: Input, vanished: list[Source]) -> list[_New]:
    """The file, unless the warehouse has its content."""
    file = job.project.resolve(wanted.path)
    try:
        seen = stamp(file)
        if is_untouched(wanted, seen):
            return []
        sha256 = files.sha256(wanted, file, seen)
    except OSError as error:
        raise InputError(file, f"cannot be read: {error.strerror}") from None
    for same in possible_twins(wanted, vanished):
        if same.sha256 == sha256:
            job.connection.execute(  # touched or moved, with the same content
                "update raw.sources set path = ?, pattern = ?, stamp = ? where source_id = ?",
                [wanted.path, wanted.entry.path, seen, same.source_id],
            )
            if same in vanished:
                vanished.remove(same)
            if not same.lacks:
                return []
            log.info("%s is read again, since its reader has been corrected", wanted.path)
            break
    # Ids are never used again, so that no state can take a new source for a deleted one.
    source_id = scalar(job.connection, "select nextval('raw.source_ids')")
    return [_New(wanted, file, seen, sha256, source_id)]


def _load_all(job: Job, files: Files, news: list[_New]) -> None:
    width = files.width([(new.wanted, new.file) for new in news], at_once(job.connection))
    load = partial(_load, job.job_id, files)
    with side_by_side(job.connection, load, news, width) as results, closing(files):
        for done, (new, result) in enumerate(zip(news, results, strict=True)):
            job.progress("Reading files", new.wanted.path, done, len(news))
            with _setting_aside(job, new.wanted):
                log.info("read %s (%s)", new.wanted.path, result().format)
                job.outcome.loaded.append(new.wanted.path)


def _load(job_id: int, files: Files, cursor: DuckDBPyConnection, new: _New) -> Summary:
    wanted, file, seen, sha256, source_id = new
    with transaction(cursor):
        destination = Destination(cursor, KINDS[wanted.kind].table, source_id)
        summary = files.parse(wanted, file, seen, destination)
        named = [source_id, wanted.kind, wanted.path, wanted.entry.path, wanted.reading]
        content = [sha256, seen, file.stat().st_size]
        found = [summary.format, summary.table, summary.is_filtered, summary.unit, summary.notes]
        row = [*named, *content, *found, job_id, corrections.LATEST, summary.intensity_kind]
        row += [summary.remarks, summary.labelling]
        cursor.execute(f"insert into raw.sources values ({', '.join('?' * len(row))})", row)
        skipped = [(source_id, reason, n) for reason, n in summary.skipped.items() if n]
        insert_rows(cursor, "raw.skipped_rows", skipped)
    return summary
