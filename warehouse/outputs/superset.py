"""A bundle for Apache Superset's "Import dashboards": YAML files in a zip, in its format 1.0.0."""

import json
from collections.abc import Iterator
from pathlib import Path, PurePosixPath, PureWindowsPath
from uuid import NAMESPACE_URL, UUID, uuid5
from zipfile import ZipFile, ZipInfo

import yaml
from duckdb import DuckDBPyConnection

from percell.config.project import Project
from percell.errors import PercellError
from percell.outputs.superset_charts import (
    CHARTS,
    COLOURS,
    COMPARISONS,
    COMPUTED,
    FILTERS,
    METRICS,
    SECTIONS,
    STUDY,
    Chart,
    Config,
    Filter,
)
from percell.storage.database import is_published_copy, open_for_reading
from percell.storage.files import replacing
from percell.storage.limits import Limits
from percell.storage.names import in_our_names, renamed_models
from percell.storage.statements import scalar

_WIDTHS, _HEIGHT = (5, 7), 62  # of a section's figure and table, in Superset's grid


def write_bundle(
    project: Project, db: Path | None, path: Path, mounted_at: str | None, limits: Limits
) -> None:
    if path.suffix.lower() != ".zip":
        raise PercellError(f"{path}: end the name in .zip")
    published = _published_file(project, db)
    location = _location(published, mounted_at)
    # The same file gives the same ids, so a second import makes no second dashboard.
    root = uuid5(NAMESPACE_URL, f"percell:{location}")
    name = project.folder.resolve().name
    with open_for_reading(published, limits) as connection:
        if not is_published_copy(connection):
            raise PercellError(f"{published}: percell did not publish this file; run `percell run`")
        files = {
            "metadata": {"type": "Dashboard"},
            "databases/percell": _database(root, name, location),
            **{f"datasets/percell/{m}": _mart(root, connection, published, m) for m in METRICS},
            "datasets/percell/comparisons": _comparisons(root, connection),
            **{f"charts/chart_{_number(chart)}": _chart(root, chart) for chart in CHARTS},
            "dashboards/percell": _dashboard(root, name),
        }
    with replacing(path) as draft, ZipFile(draft, "w") as bundle:
        for file, config in files.items():
            text = yaml.safe_dump(config | {"version": "1.0.0"}, sort_keys=False)
            bundle.writestr(ZipInfo(f"percell/{file}.yaml"), text)


def _published_file(project: Project, db: Path | None) -> Path:
    if not project.publish:
        raise PercellError(
            "a dashboard reads the published copy, and the project has none: put"
            ' publish = "published/lab.duckdb" at the top of the project file, then `percell run`'
        )
    publish = Path(project.publish).expanduser()
    file = project.folder / publish
    if db and db.resolve() != file.resolve():  # as in a job, the copy lies beside another `db`
        file = db.parent / publish
    if not file.is_file():
        raise PercellError(
            f"{file}: it is not published yet; `percell run` does that once its data tests pass"
        )
    return file


def _location(published: Path, mounted_at: str | None) -> str:
    location = mounted_at or str(published.parent.resolve() / published.name)
    if not (PurePosixPath(location).is_absolute() or PureWindowsPath(location).is_absolute()):
        raise PercellError(f"{location}: give the file's full path, as Superset sees it")
    if "?" in location:
        raise PercellError(f"{location}: Superset would end the path at its '?'; rename it")
    return location


def _id(root: UUID, name: str) -> str:
    return str(uuid5(root, name))


def _unique(root: UUID, name: str) -> str:
    """A Superset on SQLite refuses a name that another project's bundle has used."""
    return f"{name}_{root.hex[:6]}"


def _number(chart: Chart) -> int:
    return CHARTS.index(chart) + 1


def _database(root: UUID, name: str, location: str) -> Config:
    # Without external access, SQL in Superset reaches no other file of its server.
    connect = {"read_only": True, "config": {"enable_external_access": False}}
    return {
        "database_name": _unique(root, name),
        "uuid": str(root),
        "sqlalchemy_uri": f"duckdb:///{location}",
        "extra": {"engine_params": {"connect_args": connect}},
        "cache_timeout": -1,  # no cache, so a new copy shows at once
        "expose_in_sqllab": True,
        **dict.fromkeys(("allow_dml", "allow_ctas", "allow_cvas", "allow_file_upload"), False),
    }


def _dataset(root: UUID, name: str, sql: str) -> Config:
    return {
        "table_name": _unique(root, name),
        "sql": sql,
        "schema": "marts",
        "uuid": _id(root, name),
        "database_uuid": str(root),
    }


def _comparisons(root: UUID, connection: DuckDBPyConnection) -> Config:
    columns = [{"column_name": name, "type": "VARCHAR"} for name in ("study", "comparison")]
    sql = in_our_names(COMPARISONS, renamed_models(connection))
    return _dataset(root, "comparisons", sql) | {"columns": columns}


def _mart(root: UUID, connection: DuckDBPyConnection, published: Path, mart: str) -> Config:
    relation = renamed_models(connection).get(f"marts.{mart}", f"marts.{mart}")
    where = f"where schema_name || '.' || table_name = '{relation}'"
    columns = connection.execute(
        f"select column_name, data_type, comment from duckdb_columns() {where}"
        " order by column_index"
    ).fetchall()
    if not columns:
        raise PercellError(f"{published}: it has no {mart}; `percell run` publishes it anew")
    return _dataset(root, mart, f"select * from {relation}") | {
        "description": scalar(connection, f"select comment from duckdb_tables() {where}"),
        "columns": [
            {"column_name": name, "type": kind, "description": comment}
            for name, kind, comment in columns
        ]
        + [
            {"column_name": name, "type": "VARCHAR", "expression": sql}
            for name, sql in COMPUTED.get(mart, {}).items()
        ],
        "metrics": [{"metric_name": n, "expression": sql} for n, sql in METRICS[mart].items()],
    }


def _chart(root: UUID, chart: Chart) -> Config:
    context = {"queries": [chart.query], "result_format": "json", "result_type": "full"}
    return {
        "slice_name": chart.title,
        "uuid": _id(root, chart.title),
        "dataset_uuid": _id(root, chart.mart),
        "viz_type": chart.form["viz_type"],
        "params": chart.form,
        "query_context": json.dumps(context),
    }


def _dashboard(root: UUID, name: str) -> Config:
    return {
        "dashboard_title": f"Proteins: {name}",
        "uuid": _id(root, "dashboard"),
        "published": True,
        "position": {"DASHBOARD_VERSION_KEY": "v2"} | {box["id"]: box for box in _boxes(root)},
        "metadata": {
            "native_filter_configuration": [_filter(root, each) for each in FILTERS],
            "cross_filters_enabled": False,  # the marts do not all share their columns
            "label_colors": COLOURS,
        },
    }


def _boxes(root: UUID) -> Iterator[Config]:
    """The layout: a heading and a row of charts for each section."""

    def box(key: str, parents: list[str], children: list[str], **meta: object) -> Config:
        kind = key.replace("_", "-").partition("-")[0]
        return {"id": key, "type": kind, "parents": parents, "children": children, "meta": meta}

    grid, sections = ["ROOT_ID", "GRID_ID"], []
    plain = {"background": "BACKGROUND_TRANSPARENT"}
    for i, (heading, charts) in enumerate(SECTIONS.items()):
        header, row, keys = f"HEADER-{i}", f"ROW-{i}", [f"CHART-{_number(c)}" for c in charts]
        sections += [header, row]
        yield box(header, grid, [], text=heading, headerSize="MEDIUM_HEADER", **plain)
        yield box(row, grid, keys, **plain)
        for key, chart, width in zip(keys, charts, _WIDTHS, strict=True):
            ids = {"chartId": _number(chart), "uuid": _id(root, chart.title)}
            yield box(key, [*grid, row], [], width=width, height=_HEIGHT, **ids)
    yield box("GRID_ID", ["ROOT_ID"], sections)
    yield box("ROOT_ID", [], ["GRID_ID"])


def _filter(root: UUID, chosen: Filter) -> Config:
    return {
        "id": f"NATIVE_FILTER-{chosen.column}",
        "type": "NATIVE_FILTER",
        "name": chosen.title,
        "filterType": "filter_select",
        "targets": [{"datasetUuid": _id(root, chosen.source), "column": {"name": chosen.column}}],
        "controlValues": {
            "multiSelect": not chosen.takes_one,
            "defaultToFirstItem": chosen.takes_one,
            "enableEmptyFilter": chosen.takes_one,  # means that a value is required
            "searchAllOptions": not chosen.takes_one,  # beyond the first thousand
            "sortAscending": True,
            "creatable": False,
        },
        "requiredFirst": chosen.takes_one,
        "defaultDataMask": {"extraFormData": {}, "filterState": {}, "ownState": {}},
        "cascadeParentIds": [] if chosen is STUDY else [f"NATIVE_FILTER-{STUDY.column}"],
        "scope": {
            "rootPath": ["ROOT_ID"],
            "excluded": [_number(chart) for chart in CHARTS if chart.mart not in chosen.acts_on],
        },
    }
