"""How a table's columns become identification records: what each tabular format declares."""

from collections.abc import Callable
from dataclasses import dataclass, field

from percell.ingest.tables.table import Table

# What a column may mean, and the SQL that types it.
_READERS: dict[str, Callable[[Table, int], str]] = {
    "peptide": Table.text,
    "modified_peptide": Table.text,
    "charge": lambda table, column: _charge(table, column),
    "spectrum": Table.text,
    "rank": lambda table, column: table.number(column, 0, 10**9),
    "run": Table.cell,
    "protein": Table.text,
    "spectral_count": lambda table, column: table.number(column, 0),
    "intensity": lambda table, column: table.number(column, 0),
    "retention_time": Table.number,
    "score": Table.number,
    "e_value": lambda table, column: f"-log10(1e-300 + {table.number(column, 0)})",
    "q_value": lambda table, column: table.number(column, 0),
    "probability": lambda table, column: table.number(column, 0, 1),
    "pep": lambda table, column: f"1 - {table.number(column, 0)}",
    "decoy": lambda table, column: _decoy(table, column),
    "protein_probability": lambda table, column: table.number(column, 0, 1),
    "protein_q_value": lambda table, column: table.number(column, 0),
}
ROLES = tuple(_READERS)
_FIELDS = {"e_value": "score", "pep": "probability", "decoy": "is_decoy"}

DIA_NOTE = (
    "These are DIA results, which have no spectral counts: APEX, emPAI, NSAF and Z-scores are"
    " NULL, and Top3 and iBAQ apply."
)


@dataclass
class Runs:
    """The runs of a wide table, and SQL lists with a value for each."""

    names: list[str]
    counts: str | None = None
    intensities: str | None = None


@dataclass
class Plan:
    """SQL for the fields of a record, before peptides, proteins and runs are tidied."""

    table: Table
    fields: dict[str, str] = field(default_factory=dict)
    columns: dict[str, list[str]] = field(default_factory=dict)  # the headers taken for each role
    runs: Runs | None = None
    separators: str = ";"  # between the proteins of one cell
    merge: str | None = None  # the aggregate that makes one intensity of a precursor's rows
    is_filtered: bool = False
    is_labelled: bool = False
    notes: list[str] = field(default_factory=list)

    def take(self, **roles: str | tuple[str, ...]) -> "Plan":
        """Give each role the first of its headers that the table has, if any."""
        for role, names in roles.items():
            column = self.table.find(*((names,) if isinstance(names, str) else names))
            if column is not None:
                self.assign(role, column)
        return self

    def assign(self, role: str, column: int) -> None:
        self.fields[_FIELDS.get(role, role)] = _READERS[role](self.table, column)
        self.columns[role] = [self.table.headers[column]]

    def spread(self, counts: dict[str, int], intensities: dict[str, int]) -> None:
        """Read a wide table, given the column of each run."""
        self.runs = Runs(list(counts | intensities))
        lists = []
        for role, columns in (("spectral_count", counts), ("intensity", intensities)):
            places = [
                list(columns).index(run) + 1 if run in columns else 0 for run in self.runs.names
            ]
            numbers = self.table.numbers(list(columns.values()), low=0) if columns else None
            if columns:
                self.columns[role] = [self.table.headers[place] for place in columns.values()]
            is_aligned = not columns or list(columns) == self.runs.names
            lists.append(numbers if is_aligned else f"list_select({numbers}, {places})")
        self.runs.counts, self.runs.intensities = lists

    def exclude(self, reason: str, condition: str) -> None:
        """Mark the rows that the file disowns. The first reason that holds is given."""
        case = f"case when {condition} then '{reason}' end"
        earlier = self.fields.get("excluded")
        self.fields["excluded"] = f"coalesce({earlier}, {case})" if earlier else case

    def text(self, *names: str) -> str:
        """SQL for the first of these columns that the table has, else NULL."""
        column = self.table.find(*names)
        return "null::varchar" if column is None else self.table.text(column)

    def flag(self, *names: str) -> str:
        column = self.table.find(*names)
        return "false" if column is None else self.table.flag(column)

    def has(self, *names: str) -> bool:
        return self.table.find(*names) is not None

    def sample(self, *names: str) -> list[str]:
        return self.table.sample(self.table.find(*names))

    def count_spectra(self) -> "Plan":
        self.fields["spectral_count"] = "1"
        return self


def _charge(table: Table, column: int) -> str:
    """Written 2, 2.0, +2 or 2+. A list of charges, as tables of peptides have, is no one charge."""
    cell = table.cell(column)
    return (
        f"coalesce(try_cast({cell} as integer), case when {table.text(column)} is null"
        rf" or regexp_matches({cell}, '^\d\+?([,;] ?| and | )[1-9]|^-$') then null"
        f" else coalesce(try_cast(replace(trim({cell}, '+'), ',', '.') as integer),"
        f" {table.fail(column, 'is not a charge')}) end)"
    )


def _decoy(table: Table, column: int) -> str:
    """Percolator's convention, 1 for a target and -1 for a decoy, or else true for a decoy."""
    if table.find("label") == column and set(table.sample(column)) <= {"1", "-1"}:
        return f"{table.cell(column)} = '-1'"
    if "-1" in table.sample(column):
        return f"{table.cell(column)} = '-1'"
    return table.flag(column)
