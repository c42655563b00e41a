"""Sage's reporter ions: in tmt.tsv by file and scan, or as a list in the results' Parquet file."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from percell.ingest.base.kits import Kit, numbered_kit
from percell.ingest.base.reading import Destination
from percell.ingest.searches.plans import Plan
from percell.ingest.tables.table import Table

_JOINED = "sage_reporters"


def take_listed_reporters(plan: Plan) -> None:
    if cells := plan.sample("reporter_ion_intensity"):
        values = f"try_cast(string_split({plan.text('reporter_ion_intensity')}, ';') as double[])"
        plan.columns["channels"] = ["reporter_ion_intensity"]
        kit = numbered_kit(cells[0].count(";") + 1)
        plan.set_channels(kit, f"list_transform({values}, lambda x: if(x > 0, x, null))")


@contextmanager
def joining(plan: Plan, reporters: Table, destination: Destination) -> Iterator[None]:
    """Give the plan of the results their channels. After an error, the rollback tidies up."""
    headers = reporters.headers
    columns = [c for c, header in enumerate(headers) if re.fullmatch(r"(tmt|user)_\d+", header)]
    kit = numbered_kit(len(columns))
    if headers[columns[0]].startswith("user"):
        kit = Kit([str(number) for number, _ in enumerate(columns, 1)])
    file, scan = (reporters.cell(reporters.one(name)) for name in ("filename", "scannr"))
    destination.connection.execute(
        f"create or replace temp table {_JOINED}"
        " (source_id integer, of_file varchar, of_scan varchar, reporters double[])"
    )
    reporters.store(
        f"select {file} as of_file, {scan} as of_scan,"
        f" arg_min({Plan(reporters).channel_values(columns)}, row_number) as reporters"
        " from cells group by all",
        replace(destination, table=_JOINED),
    )
    file, scan = (plan.table.cell(plan.table.one(name)) for name in ("filename", "scannr"))
    plan.joined = f"left join {_JOINED} on of_file = {file} and of_scan = {scan}"
    plan.columns["channels"] = [headers[column] for column in columns]
    plan.set_channels(kit, "reporters")
    yield
    if not destination.fetch(f"from {destination.rows} and channels is not null limit 1"):
        raise reporters.error(f"none of its scans is in {plan.table.path.name}")
    destination.connection.execute(f"drop table {_JOINED}")
