"""Real processes that are killed, run out of disk, or meet each other."""

import os
import shutil
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import duckdb
import pytest

from percell import Warehouse
from support.projects import Folder, assert_same_marts, percell, read_marts

pytestmark = pytest.mark.slow

KILLS, GROUPS = 56, 4
COMMAND = [sys.executable, "-m", "percell", "run", "--threads", "1"]
FILES = ("percell.duckdb", "dashboard.duckdb")
# Runs the job, and says when its imports are done, so that no kill is wasted on them.
JOB = """
import percell.api, percell.ingest.proteome.mapping, percell.models.udf
import percell.ingest.searches.identifications
print(flush=True)
percell.Warehouse(threads=1).run()
"""


@pytest.fixture(scope="module")
def pending(tmp_path_factory):
    """A built project with one changed and one new run, and its marts before and after them."""
    folder = Folder(tmp_path_factory.mktemp("pending"))
    folder.configure(publish="dashboard.duckdb")
    folder.spectra("a", alpha_1=3, shared=2)
    folder.spectra("b", beta_1=2)
    folder.run()
    folder.spectra("a", alpha_1=5, gamma_1=2)
    folder.spectra("c", delta_1=4)
    done = shutil.copytree(folder.path, tmp_path_factory.mktemp("done") / "copy")
    with start(done) as job:
        started = time.monotonic()
        assert job.wait() == 0
        seconds = time.monotonic() - started
    return folder.path, summary(folder.database), summary(done / FILES[0]), done, seconds


def start(path):
    job = subprocess.Popen([sys.executable, "-c", JOB], cwd=path, stdout=subprocess.PIPE)
    job.stdout.readline()
    return job


def summary(database):
    """Marts that come from different stages of a build, so that half of one would show."""
    with duckdb.connect(database, read_only=True) as connection:
        return [
            connection.execute(f"select {columns} from marts.{mart} order by all").fetchall()
            for mart, columns in {
                "protein_abundance": "sample_id, protein_id, spectral_count, round(apex, 9)",
                "ingest_ledger": "*",
                "sources": "*",
                "notes": "*",
            }.items()
        ]


@pytest.mark.parametrize("group", range(GROUPS))
def test_a_job_killed_at_any_moment_loses_nothing(pending, tmp_path, group):
    original, before, after, _, seconds = pending
    for point in range(group, KILLS, GROUPS):
        delay = seconds * (point + 0.5) / KILLS
        while True:
            shutil.rmtree(tmp_path / "copy", ignore_errors=True)
            path = shutil.copytree(original, tmp_path / "copy")
            with start(path) as job:
                try:
                    assert job.wait(delay) == 0
                except subprocess.TimeoutExpired:
                    job.kill()
                    break
            delay *= 0.85  # the job ended first; every point must be a real kill
        for name in FILES:
            assert summary(path / name) in (before, after), f"{name} after {delay:.2f} s"
        assert Warehouse(path, threads=1).run().exit_code == 0
        assert [summary(path / name) for name in FILES] == [after, after]


def test_a_first_job_that_is_killed_leaves_a_file_that_the_next_completes(pending, tmp_path):
    original, _, _, done, seconds = pending
    path = shutil.copytree(original, tmp_path / "copy", ignore=shutil.ignore_patterns("*.duckdb"))
    for share in (0.01, 0.03, 0.1, 0.3, 0.6):
        with start(path) as job:
            time.sleep(seconds * share)
            job.kill()
    assert Warehouse(path, threads=1).run().exit_code == 0
    assert_same_marts(read_marts(path / FILES[1]), read_marts(done / FILES[1]))


@pytest.mark.skipif(os.name != "posix", reason="a limit on file size stands in for a full disk")
@pytest.mark.parametrize("kilobytes", [0, 2, 20, 1000])
def test_a_full_disk_loses_nothing(pending, tmp_path, kilobytes):
    import resource

    original, before, after, _, _ = pending
    path = shutil.copytree(original, tmp_path / "copy")
    limit = (kilobytes * 1024, resource.RLIM_INFINITY)
    result = percell(
        "run", cwd=path, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, limit)
    )
    assert result.returncode == 1
    assert "File too large" in result.stderr
    assert "Traceback" not in result.stderr
    assert summary(path / FILES[0]) in (before, after)
    assert summary(path / FILES[1]) == before
    assert Warehouse(path, threads=1).run().exit_code == 0
    assert [summary(path / name) for name in FILES] == [after, after]


@pytest.mark.skipif(os.name != "posix", reason="sends SIGINT")
def test_ctrl_c_ends_a_job_without_a_traceback(pending, tmp_path):
    path = shutil.copytree(pending[0], tmp_path / "copy")
    (path / "models").mkdir()
    endless = "{{ config(materialized='table') }} select sum(hash(range)) from range(1e15::bigint)"
    (path / "models" / "endless.sql").write_text(endless)
    job = subprocess.Popen(
        COMMAND,
        cwd=path,
        stderr=subprocess.PIPE,
        text=True,
        # A shell's background job ignores the signal, and its children would too.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    job.stderr.readline()
    time.sleep(2 * pending[4])
    job.send_signal(signal.SIGINT)
    assert "Traceback" not in job.communicate(timeout=120)[1]
    assert job.returncode == 130
    assert summary(path / FILES[0]) == pending[1]
    assert Warehouse(path).status().last_job["status"] == "interrupted"


def test_a_held_file_is_waited_for_and_its_holder_named(pending, tmp_path):
    path = shutil.copytree(pending[0], tmp_path / "copy")
    with duckdb.connect(path / FILES[0], read_only=True):
        result = percell("run", "--wait", 0.3, cwd=path)
        assert result.returncode == 5
        assert f"PID {os.getpid()}" in result.stderr
        job = subprocess.Popen(COMMAND, cwd=path, stderr=subprocess.PIPE, text=True)
        assert "waiting up to 30 s" in job.stderr.readline()
    job.communicate()
    assert job.returncode == 0


def test_two_first_jobs_at_once_take_turns(pending, tmp_path):
    path = shutil.copytree(pending[0], tmp_path / "copy", ignore=shutil.ignore_patterns("*.duckdb"))
    with ThreadPoolExecutor() as pool:
        results = list(pool.map(lambda _: percell("run", "--wait", 300, cwd=path), range(2)))
    assert [result.returncode for result in results] == [0, 0]
    assert sorted(result.stdout.split(": ")[1][:7] for result in results) == ["0 files", "4 files"]
    assert summary(path / FILES[0]) == pending[2]
