"""Parsing XML files in processes of their own, since threads would wait for Python's lock.

multiprocessing would run the caller's script again in each, or fork DuckDB's threads.
"""

import logging
import os
import pickle
import shutil
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Lock, get_ident

from percell.ingest.base.errors import InputError
from percell.ingest.base.reading import Destination, Summary
from percell.loading.apart import parse_apart, parts_of, scratch_warehouse, take_parts
from percell.loading.files import Files
from percell.loading.inputs import Input
from percell.process import prepare_process

log = logging.getLogger("percell")
_WORTH_A_PROCESS = 2**24  # bytes in all, which take longer to parse than Python takes to start
_SERVE = "from percell.loading.workers import serve; serve()"


class WorkerFiles(Files):
    """Each thread that is given a document starts a worker, which serves it until the end."""

    def __init__(self, quiet_seconds: float, memory_limit: str | None) -> None:
        super().__init__(quiet_seconds)
        self._memory_limit = memory_limit
        self._documents: set[Path] = set()
        self._workers: dict[int, _Worker] = {}
        self._lock, self._is_closed = Lock(), False

    def width(self, files: list[tuple[Input, Path]], threads: int) -> int:
        if threads > 1 and len(files) > 1:
            sizes = {file: size for wanted, file in files if (size := _xml_bytes(wanted, file))}
            if len(sizes) > 1 and sum(sizes.values()) > _WORTH_A_PROCESS:
                self._documents = set(sizes)
        return threads

    def parse(self, wanted: Input, file: Path, seen: str, destination: Destination) -> Summary:
        if file in self._documents:
            try:
                worker = self._worker()
                result = worker.ask((Files(self.quiet_seconds), wanted, file, seen))
            except (OSError, EOFError, pickle.PickleError):
                # It has died, or never started. Parsing here tells why, if the file is the cause.
                if self._is_closed:
                    raise
                log.info("a worker process failed, so %s is read without one", wanted.path)
            else:
                if isinstance(result, InputError):
                    raise result
                take_parts(worker.folder, parts_of(destination.table), destination)
                return result
        return super().parse(wanted, file, seen, destination)

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
            for worker in self._workers.values():
                worker.close()

    def _worker(self) -> "_Worker":
        with self._lock:
            if self._is_closed:
                raise EOFError
            if get_ident() not in self._workers:
                self._workers[get_ident()] = _Worker(self._memory_limit)
            return self._workers[get_ident()]


class _Worker:
    def __init__(self, memory_limit: str | None) -> None:
        self._scratch = TemporaryDirectory(prefix="percell-", ignore_cleanup_errors=True)
        self.folder = Path(self._scratch.name)
        given = {"TMPDIR": str(self.folder), "PYTHONPATH": os.pathsep.join(sys.path)}
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-c", _SERVE, self.folder, memory_limit or ""],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | given,
            start_new_session=True,  # Ctrl-C is for the job, which then closes its workers
        )

    def ask(self, request: tuple[Files, Input, Path, str]) -> Summary | InputError:
        assert self._process.stdin and self._process.stdout
        self._process.stdin.write(pickle.dumps(request))
        self._process.stdin.flush()
        result: Summary | InputError = pickle.load(self._process.stdout)
        return result

    def close(self) -> None:
        with suppress(OSError), self._process:
            self._process.kill()
        self._scratch.cleanup()


def serve() -> None:
    """A worker's life. It ends with its job's pipes, so also when the job is killed."""
    prepare_process()
    folder = Path(sys.argv[1])
    try:
        with scratch_warehouse(sys.argv[2] or None) as scratch:
            while True:
                files, wanted, file, seen = pickle.load(sys.stdin.buffer)
                result: Summary | InputError
                try:
                    result = parse_apart(scratch, files, wanted, file, seen, folder)
                except InputError as error:
                    result = error
                sys.stdout.buffer.write(pickle.dumps(result))
                sys.stdout.buffer.flush()
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _xml_bytes(wanted: Input, file: Path) -> int:
    """About how much XML the file holds; 0 if it is no such document."""
    from percell.ingest.tables.preview import Preview

    with suppress(InputError, OSError):  # its reader will say so
        is_document = wanted.kind == "identifications" and not wanted.options.columns
        if is_document and Preview(file, wanted.options).head.lstrip().startswith("<"):
            return file.stat().st_size * (1 if file.suffix not in (".gz", ".bz2", ".xz") else 8)
    return 0
