"""The files as dashboards meet them: from other processes, other releases and SQLAlchemy."""

import json
import os
import shutil
import subprocess
import sys
from zipfile import ZipFile

import duckdb
import pyarrow.parquet as pq
import pytest
import sqlalchemy as sa
import yaml

from percell import PercellError
from support.projects import percell, read_marts
from support.starvation import PROTEINS, READS, SAMPLES, write_experiment, write_reads

pytestmark = pytest.mark.slow

OLD_PYTHON = "PERCELL_OLD_DUCKDB_PYTHON"

# Answers each line of JSON: ["connect", path], ["close"] or ["query", sql].
READER = """
import json, sys, duckdb
connections = []
for line in sys.stdin:
    verb, *arguments = json.loads(line)
    rows = []
    if verb == "connect":
        connections.append(duckdb.connect(*arguments, read_only=bool(arguments)))
        connections[-1].execute("set enable_progress_bar = false")
        connections[-1].execute("set autoinstall_known_extensions = false")
    elif verb == "close":
        while connections:
            connections.pop().close()
    else:
        rows = connections[-1].execute(*arguments).fetchall()
    print(json.dumps(rows, default=str), flush=True)
"""


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    path = tmp_path_factory.mktemp("dashboards")
    folder = write_experiment(path, publish_parquet="parquet", mrna=READS)
    write_reads(folder, SAMPLES)
    folder.run()
    return folder


@pytest.fixture(params=["current", "1.1"])
def reader(request):
    """Ask something of DuckDB in another process."""
    python = sys.executable if request.param == "current" else os.environ.get(OLD_PYTHON)
    if not python:
        pytest.skip(f"set {OLD_PYTHON} to a Python that has DuckDB 1.1")
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([python, "-c", READER], **pipes) as process:

        def ask(*message):
            print(json.dumps(message, default=str), file=process.stdin, flush=True)
            answer = process.stdout.readline()
            assert answer, f"the reader failed on {message}"
            return json.loads(answer)

        ask("connect")
        [[version]] = ask("query", "select version()")
        assert request.param == "current" or version.startswith("v1.1.")
        yield ask


def assert_same_rows(ours, theirs, name):
    def ordered(rows):
        rows = json.loads(json.dumps(rows, default=str))
        exact = [[repr(cell) for cell in row if not isinstance(cell, float)] for row in rows]
        rough = [[float(f"{cell:.6g}") for cell in row if isinstance(cell, float)] for row in rows]
        return [rows[i] for i in sorted(range(len(rows)), key=lambda i: (exact[i], rough[i]))]

    assert len(ours) == len(theirs), name
    for our_row, their_row in zip(ordered(ours), ordered(theirs), strict=True):
        near = [pytest.approx(c, abs=1e-9, rel=1e-6) if type(c) is float else c for c in their_row]
        assert our_row in (their_row, near), name


@pytest.fixture(scope="module")
def marts(built):
    found = read_marts(built.database)
    assert len(found["protein_abundance"]) == len(PROTEINS) * len(SAMPLES)
    return found


def test_published_file_reads_renamed_and_attached(built, marts, reader, tmp_path):
    copy = shutil.copy(built.path / "published.duckdb", tmp_path / "another name.db")
    reader("connect", copy)
    for name, rows in marts.items():
        assert_same_rows(reader("query", f"from marts.{name}"), rows, name)
    assert reader("query", "select view_name from duckdb_views() where not internal") == []
    reader("close")
    reader("connect")
    reader("query", f"attach '{copy}' as lab (read_only)")
    for name, rows in marts.items():
        assert_same_rows(reader("query", f"from lab.marts.{name}"), rows, name)
    for catalog in ("duckdb_tables()", "duckdb_columns()"):
        query = f"from {catalog} where schema_name = 'marts' and coalesce(comment, '') = ''"
        assert reader("query", query) == []


@pytest.mark.parametrize("reader", ["1.1"], indirect=True)
def test_every_view_of_the_working_file_gives_the_same_rows(built, reader):
    reader("connect", built.database)
    with duckdb.connect(built.database, read_only=True) as connection:
        views = connection.execute(
            "select schema_name, view_name from duckdb_views() where not internal"
        ).fetchall()
        assert {schema for schema, _ in views} >= {"staging", "intermediate", "marts", "detail"}
        for schema, name in views:
            # Hashes only group rows, and each release hashes in its own way.
            columns = connection.execute(f"describe {schema}.{name}").fetchall()
            plain = ", ".join(f'"{column}"' for column, kind, *_ in columns if kind != "UBIGINT")
            query = f"select {plain} from {schema}.{name}"
            assert_same_rows(reader("query", query), connection.execute(query).fetchall(), query)


@pytest.mark.skipif(os.name != "posix", reason="Windows does not replace a file that is open")
def test_reader_never_blocks_a_job_and_sees_it_on_reconnecting(folder, reader):
    folder.configure(publish="published.duckdb", publish_parquet="parquet")
    folder.spectra("first", alpha_1=3)
    folder.run()
    published = folder.path / "published.duckdb"
    samples = "select distinct sample_id from marts.protein_abundance order by 1"
    reader("connect", published)

    folder.spectra("second", gamma_1=2)
    assert published in folder.run().published  # the job waits for no one: its `wait` is 0
    assert reader("query", samples) == [["first"]]
    assert reader("query", "select job_id from meta.publication") == [[1]]
    parquet = folder.path / "parquet" / "samples.parquet"
    assert reader("query", f"select count(*) from '{parquet}'") == [[2]]

    # A process opens a path once, so a new connection beside the old one is not enough.
    reader("connect", published)
    assert reader("query", samples) == [["first"]]
    reader("close")
    reader("connect", published)
    assert reader("query", samples) == [["first"], ["second"]]
    assert reader("query", "select job_id from meta.publication") == [[2]]


def test_sqlalchemy_reflects_and_queries_as_superset_does(built, tmp_path):
    copy = shutil.copy(built.path / "published.duckdb", tmp_path / "lab.duckdb")
    engine = sa.create_engine(
        f"duckdb:///{copy}", connect_args={"read_only": True}, poolclass=sa.pool.NullPool
    )
    inspector = sa.inspect(engine)
    assert "lab.marts" in inspector.get_schema_names()
    names = inspector.get_table_names("lab.marts")
    assert {"samples", "proteins", "protein_abundance"} <= set(names)
    one_of_each_type = built.rows(
        "select distinct min(table_name) from duckdb_columns()"
        " where schema_name = 'marts' group by data_type"
    )
    for (name,) in one_of_each_type:
        assert inspector.get_table_comment(name, "marts")["text"].startswith("One row")
        for column in inspector.get_columns(name, "marts"):
            assert column["comment"], (name, column)
            assert not isinstance(column["type"], sa.types.NullType), (name, column)
    columns = {c["name"]: c for c in inspector.get_columns("protein_abundance", "lab.marts")}
    assert isinstance(columns["apex"]["type"], sa.Float)
    assert "molecules per cell" in columns["apex"]["comment"]

    with pytest.warns(Warning, match="indices"):
        table = sa.Table("protein_abundance", sa.MetaData(), schema="marts", autoload_with=engine)
    sums = sa.select(table.c.sample_id, sa.func.sum(table.c.apex)).group_by(table.c.sample_id)
    with engine.connect() as connection:
        assert dict(connection.execute(sums).all()) == pytest.approx(dict.fromkeys(SAMPLES, 5e7))


def read_bundle(file, kind):
    with ZipFile(file) as bundle:
        return [yaml.safe_load(bundle.read(n)) for n in bundle.namelist() if f"/{kind}/" in n]


def test_the_bundle_connects_read_only_and_its_charts_fit_the_marts(built):
    """tests/superset has the same bundle in a real Superset."""
    assert percell("dashboard", cwd=built.path).returncode == 0
    file = built.path / "superset.zip"
    [database] = read_bundle(file, "databases")
    options = database["extra"]["engine_params"]
    engine = sa.create_engine(database["sqlalchemy_uri"], poolclass=sa.pool.NullPool, **options)
    datasets = {dataset["uuid"]: dataset for dataset in read_bundle(file, "datasets")}
    charts = read_bundle(file, "charts")
    assert len(charts) == 8
    with engine.connect() as connection:
        for chart in charts:
            dataset = datasets[chart["dataset_uuid"]]
            sql = {
                c["column_name"]: c.get("expression", c["column_name"]) for c in dataset["columns"]
            }
            sql |= {metric["metric_name"]: metric["expression"] for metric in dataset["metrics"]}
            [query] = json.loads(chart["query_context"])["queries"]
            cells = ", ".join(sql[name] for name in query["columns"] + query.get("metrics", []))
            select = f"select {cells} from ({dataset['sql']}) group by all"
            assert connection.exec_driver_sql(select).all(), chart["slice_name"]
        with pytest.raises(sa.exc.DBAPIError, match="read-only"):
            connection.exec_driver_sql("delete from marts.samples")
        with pytest.raises(sa.exc.DBAPIError, match="disabled"):
            connection.exec_driver_sql(f"select * from '{built.path / 'levels.tsv'}'")


def test_the_bundle_is_repeatable_and_can_name_another_path(built, tmp_path):
    first, second = tmp_path / "first.zip", tmp_path / "second.zip"
    for file in (first, second):
        built.warehouse.dashboard(file, mounted_at="/data/a: b.duckdb")
    assert first.read_bytes() == second.read_bytes()
    assert read_bundle(first, "databases")[0]["sqlalchemy_uri"] == "duckdb:////data/a: b.duckdb"
    for path, message in {"lab.duckdb": "full path", "/data/a?.duckdb": "end the path"}.items():
        with pytest.raises(PercellError, match=message):
            built.warehouse.dashboard(first, mounted_at=path)


def test_a_bundle_needs_a_published_file(folder):
    file = folder.path / "superset.zip"
    with pytest.raises(PercellError, match='put publish = "'):
        folder.warehouse.dashboard(file)
    folder.configure(publish="lab.duckdb")
    with pytest.raises(PercellError, match=r"lab\.duckdb: it is not published yet"):
        folder.warehouse.dashboard(file)
    with pytest.raises(PercellError, match=r"end the name in \.zip"):
        folder.warehouse.dashboard(folder.path / "lab.duckdb")
    assert not file.exists()


def test_parquet_has_every_mart(built, marts, reader):
    files = {file.stem: file for file in (built.path / "parquet").iterdir()}
    assert files.keys() == marts.keys()
    for name, rows in marts.items():
        assert_same_rows(reader("query", f"from '{files[name]}'"), rows, name)
        by_arrow = [list(row.values()) for row in pq.read_table(files[name]).to_pylist()]
        assert_same_rows(by_arrow, rows, name)
