"""Every model and data test translates. This needs no pyspark."""

from typing import Literal, get_args, get_origin

import pytest
import sqlglot
from sqlglot import exp

from percell import PercellError
from percell.config.settings import Settings
from percell.dbt.compiler import compile_graph
from percell.dbt.folders import BUILT_IN
from percell.models.solvers import SOLVERS
from percell.spark.translation import translate, view_name

# Functions that sqlglot passes on as they are, and that Spark has.
KNOWN = {"detectability", "isnull", "peptide_response", "rint", "xxhash64", *SOLVERS}


def variants():
    """Sets of variables, which between them give each setting each kind of value."""
    choices = {"has_model": [True, False]}
    for name, field in Settings.model_fields.items():
        if get_origin(field.annotation) is Literal:
            choices[name] = list(get_args(field.annotation))
        elif isinstance(field.default, bool):
            choices[name] = [field.default, not field.default]
        elif field.default is None:
            choices[name] = [None, 0.5]
        elif isinstance(field.default, int):
            choices[name] = [field.default, field.default + 1]
    usual = Settings().variables() | {"has_model": True}
    found = [
        usual | {name: values[min(i, len(values) - 1)] for name, values in choices.items()}
        for i in range(max(map(len, choices.values())))
    ]
    # Some settings count only where another is not set.
    optional = [name for name in usual if usual[name] is None]
    return found + [usual | dict.fromkeys(optional[start::2], 0.5) for start in (0, 1)]


def test_every_model_translates():
    graphs = [compile_graph([BUILT_IN], variables, engine="spark") for variables in variants()]
    models = {model.sql: model for graph in graphs for model in graph.models.values()}
    assert len(models) > len(graphs[0].models)
    for model in models.values():
        tree = sqlglot.parse_one(translate(model.sql, model.path), read="spark")
        assert {call.name.lower() for call in tree.find_all(exp.Anonymous)} <= KNOWN, model.path
        own = {cte.alias for cte in tree.find_all(exp.CTE)}
        read = {table.name for table in tree.find_all(exp.Table)} - own
        assert read <= set(map(view_name, model.parents)), model.path


@pytest.mark.parametrize("sql", ["select (1", "select regexp_replace(a, b, c) from raw.t"])
def test_what_cannot_be_translated_names_its_file(sql):
    with pytest.raises(PercellError, match=r"^mine\.sql: the SQL cannot be translated for Spark"):
        translate(sql, "mine.sql")
