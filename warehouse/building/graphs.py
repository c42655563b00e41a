"""The project's compiled models. The warehouse keeps them, as compiling takes most of a second."""

from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from duckdb import DuckDBPyConnection

from percell import __version__
from percell.dbt.folders import BUILT_IN
from percell.dbt.graph import Graph, Model
from percell.dbt.needs import Parser
from percell.dbt.versions import from_json
from percell.errors import PercellError
from percell.job import Job
from percell.storage.database import MODEL_SCHEMAS, is_published_copy
from percell.storage.names import existing_relations
from percell.storage.state import fingerprint, recall, remember
from percell.storage.statements import scalar

NO_RESULTS = "the warehouse has no results yet; `percell run` builds them"


def compiled_graph(job: Job, *, has_model: bool) -> Graph:
    facts = {"has_model": has_model, "has_fasta": job.project.has_fasta}
    variables = job.project.settings.variables() | facts
    return graph_of(job.connection, job.project.model_folders, job.sql_hash, variables)


def graph_of(
    connection: DuckDBPyConnection, folders: list[Path], sql_hash: str, variables: dict[str, Any]
) -> Graph:
    """Compile the models, unless the stored ones are of the same files and settings."""
    taken = made_by_hand(connection)
    key = fingerprint(__version__, sql_hash, variables, taken)
    if recall(connection, "graph_key") == key:
        return _stored(connection)
    from percell.dbt.compiler import compile_graph

    graph = _with_needs(connection, compile_graph(folders, variables, taken=taken))
    remember(connection, "graph", [asdict(model) for model in graph.models.values()])
    remember(connection, "graph_key", key)
    remember(connection, "variables", variables)
    remember(connection, "taken", taken)
    remember(connection, "renamed", graph.renamed)
    remember(connection, "graph_warnings", _warnings(graph))
    return graph


def _with_needs(connection: DuckDBPyConnection, graph: Graph) -> Graph:
    """Those of our own models are derived, unless the stored graph has them for the same SQL."""
    parser, stored = Parser(connection), recall(connection, "graph") or []
    known = {model["sql"]: model["needs"] for model in stored if "key" in model}
    return Graph(
        replace(model, needs=known[model.sql] if model.sql in known else parser.needs(model))
        if model.path.startswith(str(BUILT_IN))
        else model
        for model in graph.models.values()
    )


def made_by_hand(connection: DuckDBPyConnection) -> list[str]:
    """The tables and views among the models that no build has made."""
    built = from_json(recall(connection, "built"))
    others = existing_relations(connection).keys() - built.keys()
    return sorted(name for name in others if name.partition(".")[0] in MODEL_SCHEMAS)


def _warnings(graph: Graph) -> list[str]:
    renamed = [
        f"{usual} is a model or table of your own, and keeps its name. percell's is {built}"
        for usual, built in sorted(graph.renamed.items())
    ]
    return [*renamed, *(text for model in graph.models.values() for text in model.warnings)]


def built_graph(connection: DuckDBPyConnection) -> Graph:
    """The models of the last build."""
    if not has_results(connection):
        raise PercellError(NO_RESULTS)
    return _stored(connection)


def has_results(connection: DuckDBPyConnection) -> bool:
    built = "select 1 from meta.state where key = 'versions'"
    return is_published_copy(connection) or bool(scalar(connection, built))


def require_results(connection: DuckDBPyConnection, database: Path) -> None:
    """A first run that failed leaves empty marts, which must not pass for results."""
    if not has_results(connection):
        raise PercellError(f"{database}: {NO_RESULTS}")


def _stored(connection: DuckDBPyConnection) -> Graph:
    return Graph(Model(**model) for model in recall(connection, "graph"))
