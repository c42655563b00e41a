"""The data dictionary and the lineage graph, as Markdown, from the SQL models themselves."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

import duckdb

from percell.building.functions import Functions
from percell.config.project import Project
from percell.config.settings import Settings
from percell.dbt.batches import blaming
from percell.dbt.compiler import compile_graph
from percell.dbt.folders import BUILT_IN
from percell.dbt.graph import Graph, Model
from percell.storage.migrate import migrate

Columns = list[tuple[str, str]]
Edge = tuple[str, str]

_PUBLIC = ("marts", "detail")
_OPENING = """# Data dictionary

`percell docs` writes this page from the SQL models. `marts` are the results, and are published.
`detail` has the long tables behind them, in the working file only. What cannot be computed is NULL.
"""


def data_dictionary(project: Project | None) -> str:
    """Describe the built-in models and a project's own. No warehouse is read."""
    folders = project.model_folders if project else [BUILT_IN]
    settings = project.settings if project else Settings()
    graph = compile_graph(folders, settings.variables() | {"has_model": True})
    columns = _columns(graph)
    models = sorted(graph, key=lambda model: (model.schema != "marts", model.relation))
    public = [model for model in models if model.schema in _PUBLIC]
    inner = [model for model in models if model.schema not in _PUBLIC]
    blocks = [
        _OPENING.rstrip(),
        _table(("Relation", "Grain"), ((_link(m), _first_sentence(m.description)) for m in public)),
        "## Lineage",
        "Each box is a folder of models. An arrow is left out where a longer path implies it.",
        _overview(graph, folders),
        *(block for model in public for block in _section(model, columns[model.relation])),
        "## Inner models",
        "These may change in any release.",
        _table(
            ("Model", "Stored as", "Reads"),
            ((f"`{m.relation}`", m.kind, ", ".join(f"`{p}`" for p in m.parents)) for m in inner),
        ),
    ]
    return "\n\n".join(filter(None, blocks)) + "\n"


def _columns(graph: Graph) -> dict[str, Columns]:
    """Names and types, as DuckDB finds them when it builds the models in an empty warehouse."""
    columns = {}
    with duckdb.connect(config={"autoinstall_known_extensions": False}) as connection:
        migrate(connection, Path(":memory:"), 0)
        Functions(connection)
        for model in graph:
            with blaming(model):
                connection.execute(
                    f"create schema if not exists {model.schema};"
                    f"create table {model.relation} as from (\n{model.sql}\n) limit 0"
                )
            rows = connection.table(model.relation)
            columns[model.relation] = list(zip(rows.columns, map(str, rows.types), strict=True))
    return columns


def _section(model: Model, columns: Columns) -> Iterator[str]:
    yield f"## {model.relation}"
    yield _text(model.description)
    meanings = {name.lower(): text for name, text in model.columns.items()}
    yield _table(
        ("Column", "Type", "Meaning and unit"),
        ((f"`{name}`", kind, _text(meanings.get(name.lower(), ""))) for name, kind in columns),
    )
    if model.parents:
        yield _mermaid("LR", {}, ((parent, model.relation) for parent in model.parents))


def _overview(graph: Graph, folders: Sequence[Path]) -> str:
    folder_of = {model.relation: _folder(model, folders) for model in graph}
    edges = {
        (folder_of.get(parent, "raw"), folder_of[model.relation])
        for model in graph
        for parent in model.parents
    }
    homes = list(folder_of.values())
    labels = {home: f"{home} ({homes.count(home)})" for home in homes}
    return _mermaid("TD", labels, _without_shortcuts({(a, b) for a, b in edges if a != b}))


def _folder(model: Model, folders: Sequence[Path]) -> str:
    path = Path(model.path)
    if not path.is_relative_to(folders[0]):
        return f"this project's {model.schema}"
    return path.parent.relative_to(folders[0]).as_posix()


def _without_shortcuts(edges: set[Edge]) -> set[Edge]:
    """One at a time, since folders may read each other and an edge must not go for its twin."""
    kept = set(edges)
    for start, end in sorted(edges):
        others, reached = kept - {(start, end)}, {start}
        while more := {b for a, b in others if a in reached} - reached:
            reached |= more
        if end in reached:
            kept = others
    return kept


def _mermaid(direction: str, labels: Mapping[str, str], edges: Iterable[Edge]) -> str:
    ids: dict[str, str] = {}

    def node(name: str) -> str:
        if name in ids:
            return ids[name]
        ids[name] = f"n{len(ids)}"
        return f'{ids[name]}["{labels.get(name, name)}"]'

    arrows = [f"  {node(start)} --> {node(end)}" for start, end in sorted(edges)]
    return "\n".join(["```mermaid", f"flowchart {direction}", *arrows, "```"])


def _table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join("| " + " | ".join(c.replace("|", r"\|") for c in row) + " |" for row in lines)


def _link(model: Model) -> str:
    return f"[`{model.relation}`](#{model.schema}{model.name})"


def _first_sentence(description: str) -> str:
    return _text(description).partition(". ")[0].rstrip(".")


def _text(description: str) -> str:
    return " ".join(description.split()).replace("<", "&lt;")
