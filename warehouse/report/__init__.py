"""The results as one HTML page that needs no network. It reads only the marts."""

import html
from datetime import UTC, datetime
from importlib.resources import files
from pathlib import Path
from string import Template

from duckdb import DuckDBPyConnection

from percell import __version__
from percell.report.packing import packed_parts
from percell.storage.files import replacing

_ASSETS = files("percell.report") / "assets"
_SCRIPTS = ("data", "elements", "charts", "checks", "abundance", "biology", "main")


def write_report(connection: DuckDBPyConnection, database: Path, path: Path) -> None:
    page = Template(_asset("page.html")).substitute(
        title=html.escape(database.stem),
        origin=html.escape(
            f"Written by percell {__version__} from {database.name},"
            f" {datetime.now(UTC):%Y-%m-%d %H:%M} UTC."
        ),
        style=_asset("page.css"),
        data="\n".join(packed_parts(connection, database)),
        plotly=(files("plotly") / "package_data" / "plotly.min.js").read_text(encoding="utf-8"),
        script="\n".join(_asset(f"{name}.js") for name in _SCRIPTS),
    )
    with replacing(path) as draft:
        draft.write_bytes(page.encode(errors="replace"))


def _asset(name: str) -> str:
    return (_ASSETS / name).read_text(encoding="utf-8")
