"""SQL tests as given rows and expected rows."""

import json
from contextlib import nullcontext
from dataclasses import replace
from functools import cache

import duckdb
import pyarrow as pa

from percell.config.settings import Settings
from percell.dbt.compiler import compile_graph
from percell.dbt.folders import BUILT_IN, project_files
from percell.dbt.studies import joining_as_written
from percell.dbt.templates import Templates
from percell.models.solvers import register_solvers
from percell.storage.names import replace_relations


class Models:
    """The models below some given ones, each computed once, when it is first asked for.

    A given model is a list of dicts, a data frame, or a query if it must be empty or typed.
    """

    def __init__(self, given, **settings):
        self.connection = _holding(given)
        self._graph = _graph(json.dumps(settings, sort_keys=True))
        self._made = set(given)

    def table(self, name):
        [model] = [model for model in self._graph if model.name == name]
        return self.connection.sql(f"from {self._compute(model.relation)} order by all")

    def rows(self, name):
        return self.table(name).to_arrow_table().to_pylist()

    def _compute(self, relation):
        table = relation.partition(".")[2]
        if table not in self._made:
            assert relation in self._graph.models, f"{relation} is needed; give a model below it"
            model = self._graph.models[relation]
            sql = replace_relations(model.sql, self._compute)
            with joining_as_written(self.connection) if model.is_per_study else nullcontext():
                self.connection.execute(f"create table {table} as {sql}")
            self._made.add(table)
        return table


def model_rows(name, given, **settings):
    """The rows of a model, as dicts, where `given` has the rows of some models above it."""
    models = Models(given, **settings)
    with models.connection:
        return models.rows(name)


def macro_rows(template, **given):
    """The rows of a query that calls macros, over tables given by name."""
    with _holding(given) as connection:
        return connection.sql(_macros().render(template, BUILT_IN)[0]).to_arrow_table().to_pylist()


def _holding(given):
    connection = duckdb.connect(config={"threads": 1})
    register_solvers(connection)
    for name, rows in given.items():
        if isinstance(rows, str):
            connection.sql(rows).create(name)
        elif isinstance(rows, list):
            connection.from_arrow(pa.Table.from_pylist(rows)).create(name)
        else:
            connection.from_df(rows).create(name)
    return connection


@cache
def _graph(settings):
    variables = Settings(**json.loads(settings)).variables()
    graph = compile_graph([BUILT_IN], variables | {"has_model": False})
    graph.models = {name: _unlabelled(model) for name, model in graph.models.items()}
    return graph


def _unlabelled(model):
    """A per-sample mart with NULL for its `name` and `condition`, which no test need then give."""
    if model.schema != "marts" or not model.is_per_sample:
        return model
    columns = "'' as protein_id, '' as name, '' as sample_id, '' as condition"
    nothing = f"left join (select {columns} limit 0)"
    sql = model.sql.replace("left join intermediate.int_protein_names", nothing)
    sql = sql.replace("left join intermediate.int_samples ", f"{nothing} ")
    return replace(model, sql=sql)


@cache
def _macros():
    templates = Templates(Settings().variables(), "duckdb")
    for path in project_files(BUILT_IN / "macros"):
        templates.add_macros(path.read_text(encoding="utf-8"), path)
    return templates
