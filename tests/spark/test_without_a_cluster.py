"""The refusals, the lake's folders and an executor's task. None of it starts Spark."""

import os
import socket
import sys
from dataclasses import replace

import duckdb
import pytest

from percell import PercellError, __version__
from percell.config.project import load_project
from percell.loading.apart import duckdb_scan
from percell.loading.inputs import Listing
from percell.spark import cluster, parsing
from percell.spark.lake import Lake, find_lake
from percell.storage.files import stamp
from support.clusters import differences
from support.projects import percell


def refusal(folder, master="local[1]"):
    with pytest.raises(PercellError) as raised:
        folder.warehouse.run(engine="spark", master=master, lake=folder.path / "lake")
    assert not (folder.path / "lake").exists()
    return str(raised.value)


def test_a_master_that_cannot_be_reached(folder):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))  # ours, and not listening
        master = f"spark://127.0.0.1:{closed.getsockname()[1]}"
        assert refusal(folder, master).startswith(f"the Spark master {master} cannot be reached")


def test_a_master_that_is_no_url(folder):
    assert "write spark://HOST:PORT" in refusal(folder, "lokal")


def test_no_pyspark(folder, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyspark", None)
    assert "pip install '.[spark]'" in refusal(folder)


@pytest.mark.skipif(os.name != "posix", reason="the stand-in for Java is a shell script")
def test_no_java_or_an_old_one(folder, monkeypatch):
    monkeypatch.setattr(cluster, "_require_pyspark", lambda: None)
    monkeypatch.setenv("JAVA_HOME", str(folder.path))
    assert "needs Java 17 or later, and JAVA_HOME" in refusal(folder)
    folder.write("bin/java", "#!/bin/sh\necho 'java version \"1.8.0\"' >&2\n").chmod(0o755)
    assert "is Java 8" in refusal(folder)


@pytest.mark.parametrize("flags", [["--engine", "spark", "--lake", "x"], ["--master", "local"]])
def test_the_three_flags_go_together(folder, flags):
    done = percell("run", *flags, cwd=folder.path)
    assert (done.returncode, "go together" in done.stderr) == (2, True)


def test_a_lake_is_no_url_and_takes_over_no_folder(folder):
    with pytest.raises(PercellError, match="not a URL"):
        find_lake("s3://bucket/lake")
    folder.write("raw/run_1.raw", "")
    with pytest.raises(PercellError, match="has a 'raw'"):
        find_lake(folder.path)


def test_the_marts_come_back_after_a_death_in_the_swap(folder, monkeypatch):
    lake, rename = Lake(folder.path), type(folder.path).rename
    old, new = (folder.write(f"tables/m/{name}/{name}.parquet", "").parent for name in "ab")
    lake.land({"m": old})
    with monkeypatch.context() as patch, pytest.raises(SystemExit):
        patch.setattr(
            type(old), "rename", lambda a, b: sys.exit() if b == lake.marts else rename(a, b)
        )
        lake.land({"m": new})
    lake.recover()
    lake.sweep([new])
    assert [file.name for file in lake.marts.glob("m/*")] == ["a.parquet"]
    assert (old.exists(), new.exists()) == (False, True)


def test_a_file_is_parsed_once_even_if_the_driver_never_hears_of_it(folder, monkeypatch):
    file, lake = folder.spectra("a", alpha_1=2, beta_1=1), Lake(folder.path)
    wanted = Listing(load_project(folder.project)).inputs([])[-1]
    task = parsing.Task(wanted, file, stamp(file), frozenset(), lake, 0, None, __version__)
    with pytest.raises(PercellError, match="an executor cannot see"):
        parsing.run_task(task)
    lake.catalog.touch()
    with pytest.raises(PercellError, match=r"the driver 0\.0"):
        parsing.run_task(replace(task, version="0.0"))
    sha256 = parsing.run_task(task)
    assert len(duckdb.sql(f"from {duckdb_scan(task.parsed(sha256))}")) == 3
    monkeypatch.delattr(parsing, "_parse")
    assert parsing.run_task(task) == sha256


@pytest.mark.parametrize(
    ("rows", "is_same"),
    [
        ("('a', 1.0000005e0)", True),
        ("('a', 1.000002e0)", False),
        ("('a', null::double)", False),
        ("('b', 1e0)", False),
        ("('a', 1::float)", False),
        ("('a', 1e0), ('a', 1e0)", False),
    ],
)
def test_the_comparison_of_marts_sees_a_difference(tmp_path, rows, is_same):
    files = {tmp_path / "a.duckdb": rows, tmp_path / "b.duckdb": "('a', 1e0)"}
    for file, values in files.items():
        with duckdb.connect(file) as connection:
            connection.execute(f"create schema marts; create table marts.m as values {values}")
    assert (differences(*files) == []) == is_same
