"""The user's models, tables and macros keep their names, and change nothing of percell's."""

import re
import zipfile

import duckdb
import pytest

from percell import PercellError
from percell.config.settings import Settings
from percell.dbt.compiler import compile_graph
from percell.dbt.folders import BUILT_IN, project_files
from percell.storage.names import calls_in, mentions
from support.experiment import full_project
from support.projects import assert_same_marts, read_marts


def compiled(folder, **files):
    for name, text in files.items():
        folder.write(f"models/{name.replace('__', '/').replace('_yml', '.yml')}", text)
    for file in (folder.path / "models").rglob("*"):
        if file.is_file() and not file.suffix:
            file.rename(file.with_suffix(".sql"))
    variables = Settings().variables() | {"has_model": True}
    return compile_graph([BUILT_IN, folder.path / "models"], variables).models


def everything_shown(folder):
    warehouse, out = folder.warehouse, folder.path / "out"
    status = warehouse.status()
    warehouse.report(out / "report.html")
    warehouse.export("oi", out / "oi.tsv")
    page = re.sub(r"Written by percell.*", "", (out / "report.html").read_text(encoding="utf-8"))
    facts = status.n_proteins, status.studies, status.comparisons, status.notes, status.sources
    return facts, len(page) // 100, warehouse.why("ALPHA"), (out / "oi.tsv").read_text()


@pytest.mark.slow
def test_a_user_may_take_every_name(folder):
    full_project(folder)
    folder.project.write_text('publish = "copy.duckdb"\n' + folder.project.read_text())
    folder.run()
    marts, shown = read_marts(folder.database), everything_shown(folder)
    for path in project_files(BUILT_IN):
        top = path.relative_to(BUILT_IN).parts[0]
        if path.suffix == ".sql" and top != "macros":
            mine = "select 1 as mine" + " where false" * (top == "tests")
            folder.write(f"models/{top}/{path.name}", mine)
    folder.database.unlink()
    outcome = folder.run()
    assert any(w.endswith("percell's is marts.percell_samples") for w in outcome.warnings)
    for file in (folder.database, folder.path / "copy.duckdb"):
        found = read_marts(file)
        assert {name: found[name] for name in marts} == {name: [(1,)] for name in marts}
        assert_same_marts({name: found[f"percell_{name}"] for name in marts}, marts)
    assert everything_shown(folder) == shown
    folder.warehouse.export("percell_protein_quantities", folder.path / "lab.h5ad")
    folder.warehouse.dashboard(folder.path / "superset.zip")
    with zipfile.ZipFile(folder.path / "superset.zip") as bundle:
        text = "".join(bundle.read(name).decode() for name in bundle.namelist())
    read = re.findall(r"from\s+marts\.(\w+)", text)
    assert read
    assert all(name.startswith("percell_") for name in read)


def test_a_model_or_table_of_the_user_keeps_its_name(folder):
    folder.spectra("a", alpha_1=3)
    folder.write("models/samples.sql", "select count(*) as n from {{ ref('percell', 'samples') }}")
    folder.write("models/twice.sql", "select 2 * n from {{ ref('samples') }}")
    [warning] = [w for w in folder.run().warnings if "your own" in w]
    assert "marts.percell_samples" in warning
    assert folder.rows("from marts.twice") == [(2,)]
    assert warning in folder.warehouse.status().last_job["messages"]

    # As if the warehouse were of a release that had no such mart.
    with duckdb.connect(folder.database) as connection:
        connection.execute("""
            drop view marts.runs;
            create table marts."Runs" as select 'typed in' as mine;
            update meta.state
            set value = json_merge_patch(value, '{"models": {"marts.runs": null}}')
            where key = 'built'
        """)
    folder.warehouse.build(full=True)
    assert folder.rows("from marts.runs") == [("typed in",)]
    assert folder.rows("select run_id from marts.percell_runs") == [("a",)]

    mine = folder.write("models/runs.sql", "select 1")
    with pytest.raises(PercellError, match=r"runs\.sql: .* marts\.runs that percell did not build"):
        folder.warehouse.run()
    mine.unlink()
    with duckdb.connect(folder.database) as connection:
        connection.execute("drop table marts.runs")
    folder.run()
    assert folder.rows("select run_id from marts.runs") == [("a",)]


def test_each_side_sees_its_own_macros(folder):
    plain = compiled(folder, mine="select {{ divide('1', '2') }}")
    models = compiled(
        folder,
        macros__own="{% macro divide(x) %}7{% endmacro %}{% test within(model) %}x{% endtest %}",
        mine="select {{ percell.divide('1', '2') }}",
        other="select {{ divide(1) }}",
    )
    assert models.pop("marts.other").sql == "select 7"
    assert models == plain


def test_tests_of_our_mart_add_to_our_own(folder):
    described = "models: [{name: samples, columns: [{name: condition, data_tests: [not_null]}]}]"
    plain = compiled(folder, mine="select 1")
    models = compiled(folder, more_yml=described)
    assert models["marts.samples"] == plain["marts.samples"]
    [added] = models.keys() - plain.keys()
    assert "not_null on marts.samples.condition" in models[added].sql


def test_parents_come_from_calls_and_from_the_sql(folder):
    models = compiled(
        folder,
        mine="-- depends_on: {{ ref('runs') }} {{ source('raw', 'mrna') }}\n"
        'select count(*) as "lab\'s Δ" from "marts"."samples" where condition <> \'marts.notes\'',
    )
    assert models["marts.mine"].parents == ("marts.runs", "marts.samples", "raw.mrna")


@pytest.mark.parametrize(
    "hiding",
    ["'{}'", '"a {}"', "$${}$$", "e'\\' {}'", "/* /* */ {} */", "-- it's {}\n", "'Δ''{}'"],
)
def test_names_in_strings_and_comments_do_not_count(hiding):
    sql = f"select {hiding.format('marts.a, f(1)')} from marts . b, RAW.C, g()"
    assert mentions(sql) == ["marts.b", "raw.c"]
    assert calls_in(sql, {"f": 0, "g": 0}) == ["g"]


def test_config_is_obeyed_or_named(folder):
    models = compiled(
        folder,
        samples="{{ config(enabled=false) }} from {{ ref('gone') }}",
        off="select 1",
        kept="from {{ ref('samples') }}",
        odd="{{ config(materialized='tabel', materialised='table', alias='x') }} select 1",
        all_yml="models: [{name: off, config: {enabled: false}},"
        " {name: kept, config: {materialized: table}}]".replace("off", "'off'"),
    )
    assert "marts.off" not in models
    assert (models["marts.kept"].kind, models["marts.kept"].sql) == ("table", "from marts.samples")
    assert not models["marts.samples"].usual_relation
    spelling, alias, kind = models["marts.odd"].warnings
    assert re.search(r"odd\.sql: .*'materialised'.*did you mean 'materialized'", spelling)
    assert "'alias' is ignored" in alias
    assert re.search("'tabel'.* is a view; did you mean 'table'", kind)
    with pytest.raises(PercellError, match="'off' is not enabled"):
        compiled(folder, reader="from {{ ref('off') }}")
