"""The results as one HTML page that needs no network."""

import html
from datetime import UTC, datetime
from importlib.resources import files
from pathlib import Path
from string import Template

from duckdb import DuckDBPyConnection

from percell import __version__
from percell.report.contents import contents
from percell.report.packing import part
from percell.storage.files import replacing

_ASSETS = files("percell.report") / "assets"
_SCRIPTS = """
    data elements tables charts saving address study quality changes regulation finder protein
    peptides checks abundance biology main"""
_MOST_BYTES = 9_500_000


def write_report(connection: DuckDBPyConnection, database: Path, path: Path) -> None:
    plotly = (files("plotly") / "package_data" / "plotly.min.js").read_bytes()
    library = part("plotly", "", plotly)
    script = "\n".join(_asset(f"{name}.js") for name in _SCRIPTS.split())
    parts = contents(connection, database, _MOST_BYTES - len(library) - len(script))
    page = Template(_asset("page.html")).substitute(
        title=html.escape(database.stem),
        origin=html.escape(
            f"Written by percell {__version__} from {database.name},"
            f" {datetime.now(UTC):%Y-%m-%d %H:%M} UTC."
        ),
        style=_asset("page.css"),
        data="\n".join([*parts, library]),
        script=script,
    )
    with replacing(path) as draft:
        draft.write_bytes(page.encode(errors="replace"))


def _asset(name: str) -> str:
    return (_ASSETS / name).read_text(encoding="utf-8")
