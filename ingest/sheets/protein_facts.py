"""The masses, lengths, descriptions and own iBAQ of a table of proteins, whichever tool wrote it.

They stand in for a FASTA file where there is none.
"""

import re
from contextlib import suppress
from pathlib import Path

from percell.ingest.base.errors import InputError
from percell.ingest.base.reading import Destination, Options
from percell.ingest.tables.families import positive
from percell.ingest.tables.names import key
from percell.ingest.tables.table import Table, open_table

# Headers as `key` spells them, the best first.
_DESCRIPTION = ("proteinnames", "(first|pg)?(protein)?descriptions?")
_MASS = ("(pg|protein|avg|average)?(mol(ecular)?(weight|mass|wt)|mw|mass)(in)?(k?da)?",)
_LENGTH = ("(sequence|protein|seq)?length", "(x|numberof)?aas")
_IBAQ_PEPTIDES = ("ibaqpeptides", "numberoftheoreticalpeptides")
_LEAST_IN_DALTONS = 2000  # of a usual protein; in kDa it is about 50


def read_facts(path: Path, options: Options, destination: Destination, stored: Destination) -> None:
    """Store a row of `records.PROTEIN_FACTS` for each stored protein. No file fails for these."""
    with suppress(InputError):
        table = open_table(path, options, options.columns.values())
        found = _facts(table)
        if found and table.header.delimiter != " ":  # an empty cell would shift the others
            chosen = ", ".join(f"min({name}) as {name}" for name in found)
            cells = ", ".join(f"{sql} as {name}" for name, sql in found.items())
            table.store(
                f"select protein, {chosen} from (select row_number, {cells} from cells)"
                f" join (select distinct row_number, protein from {stored.rows}) using (row_number)"
                " group by protein",
                destination,
            )


def _facts(table: Table) -> dict[str, str]:
    """SQL for each fact that the table has."""
    facts = {}
    is_entry_names = table.find("First.Protein.Description") is not None  # as DIA-NN's names are
    if (column := _find(table, _DESCRIPTION[is_entry_names:])) is not None:
        facts["description"] = table.text(column)
    if (column := _find(table, _MASS)) is not None and (masses := positive(table, [column])):
        unit = 1000 if masses[len(masses) // 2] < _LEAST_IN_DALTONS else 1
        facts["mass"] = f"{unit} * {_first_number(table, column)}"
    if (column := _find(table, _LENGTH)) is not None:
        facts["length"] = _whole(_first_number(table, column))
    if (column := _find(table, _IBAQ_PEPTIDES)) is not None:
        facts["ibaq_peptides"] = _whole(_first_number(table, column))
    elif pairs := _sums_and_ibaqs(table):
        ratios = (f"{_first_number(table, a)} / {_first_number(table, b)}" for a, b in pairs)
        facts["ibaq_peptides"] = _whole(f"coalesce({', '.join(ratios)})")
    return facts


def _sums_and_ibaqs(table: Table) -> list[tuple[int, int]]:
    """Columns such as `Intensity` and `iBAQ`, of all runs or else of each."""
    places = {key(header): place for place, header in enumerate(table.headers)}
    pairs = {
        name: (summed, place)
        for name, place in places.items()
        if "ibaq" in name and (summed := places.get(name.replace("ibaq", "intensity"))) is not None
    }
    return [pairs["ibaq"]] if "ibaq" in pairs else list(pairs.values())


def _find(table: Table, patterns: tuple[str, ...]) -> int | None:
    keys = list(enumerate(map(key, table.headers)))
    return next((at for p in patterns for at, name in keys if re.fullmatch(p, name)), None)


def _first_number(table: Table, column: int) -> str:
    """That of the leader, where a cell lists one for each member. NULL unless it is positive."""
    first = f"split_part({table.cell(column)}, ';', 1)"
    number = table.try_number(first, column)
    return f"case when {number} between 1e-9 and 1e30 then {number} end"


def _whole(number: str) -> str:
    return f"nullif(try_cast(round({number}) as bigint), 0)"
