"""The numerical routines that SQL tables call, on DuckDB, under dbt and on Spark alike.

A solver takes some tables and gives one. In SQL each is a list of rows, which the macro `solved`
gathers and unnests.
"""

from contextlib import suppress
from functools import partial
from importlib import import_module
from typing import Any, NamedTuple

import duckdb
from duckdb.func import FunctionNullHandling, PythonUDFType

_FIT = {
    "comparison": "string",
    "protein": "integer",
    "estimate": "double",
    "unscaled_variance": "double",
    "signal": "double",
    "contrast_df": "integer",
    "residual_variance": "double",
    "residual_df": "double",
    "mean_level": "double",
    "informs_prior": "boolean",
    "is_bound": "boolean",
    "is_converged": "boolean",
    "noise_share": "double",
    "poisson_signal": "double",
    "scaling_error": "double",
}
_MOMENTS = {"fit": "integer", "left_out": "string", "rho": "double"}
_MOMENTS |= dict.fromkeys(["var_p", "var_m", "cov", "noise_p", "noise_m", "noise_cov"], "double")


class Solver(NamedTuple):
    module: str  # in models/statistics, which has a function of the solver's name
    columns: dict[str, str]  # typed as both DuckDB and Spark spell it. One left out is NULL

    @property
    def row(self) -> str:
        return ", ".join(f"{column} {kind}" for column, kind in self.columns.items())


SOLVERS = {
    "check_design": Solver(
        "results",
        {"confounded_with": "string", "residual_df": "integer", "effective_samples": "double"},
    ),
    "fit_intensities": Solver("intensities", _FIT),
    "fit_counts": Solver("counts", _FIT),
    "fit_libraries": Solver("libraries", _FIT),
    "fit_moments": Solver("moments", _MOMENTS),
    "fit_offsets": Solver("offsets", {"estimate": "double", "variance": "double", "df": "double"}),
    "fit_scales": Solver("scales", {"sample": "integer", "scale": "double"}),
    "fit_trend": Solver("trends", {"protein": "integer", "trend": "double", "trend_df": "integer"}),
}


def register_solvers(connection: duckdb.DuckDBPyConnection) -> None:
    for name, solver in SOLVERS.items():
        with suppress(duckdb.InvalidInputException):
            connection.remove_function(name)
        connection.create_function(
            name,
            partial(solve, name),
            None,
            duckdb.sqltype(f"struct({solver.row})[]"),
            type=PythonUDFType.ARROW,
            null_handling=FunctionNullHandling.SPECIAL,
        )


def solve(name: str, *inputs: Any) -> Any:
    """From Arrow columns of lists to a column of lists: each row is one call of the solver."""
    from percell.models.statistics.arrow import as_columns, as_lists

    solver = SOLVERS[name]
    routine = getattr(import_module(f"percell.models.statistics.{solver.module}"), name)
    calls = ([as_columns(lists[i]) for lists in inputs] for i in range(len(inputs[0])))
    return as_lists([routine(*tables) for tables in calls], solver.columns)
