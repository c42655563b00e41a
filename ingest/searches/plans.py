"""How a table's columns become identification records: what each tabular format declares."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from percell.ingest.base.kits import Kit
from percell.ingest.base.quoting import literal
from percell.ingest.searches.runs import RunNames
from percell.ingest.searches.verdicts import verdicts
from percell.ingest.tables.table import Table
from percell.ingest.tables.values import is_missing

# What a column may mean, and the SQL that types it.
_READERS: dict[str, Callable[[Table, int], str]] = {
    "peptide": Table.text,
    "modified_peptide": Table.text,
    "charge": lambda table, column: _charge(table, column),
    "spectrum": Table.text,
    "rank": lambda table, column: f"nullif({table.number(column, -1, 10**9)}, -1)",  # Crux's unset
    "run": Table.cell,
    "protein": Table.text,
    "spectral_count": lambda table, column: table.number(column, 0),
    "intensity": lambda table, column: _unlogged(table, table.number(column, *_range(table))),
    "retention_time": Table.number,
    "score": Table.number,
    "e_value": lambda table, column: f"-log10(1e-300 + {table.number(column, 0)})",
    "q_value": lambda table, column: table.number(column, 0),
    "probability": lambda table, column: table.number(column, 0, 1),
    "pep": lambda table, column: f"1 - {table.number(column, 0)}",
    "decoy": lambda table, column: _decoy(table, column),
    "contaminant": Table.flag,
    "protein_probability": lambda table, column: table.number(column, 0, 1),
    "protein_q_value": lambda table, column: table.number(column, 0),
}
ROLES = (*_READERS, "channels")
_FIELDS = {
    "e_value": "score",
    "pep": "probability",
    "decoy": "is_decoy",
    "contaminant": "is_contaminant",
}

_HIGHEST_EXPONENT = 100
_DESIGN = re.compile(
    r"(?i)(?:r\.)?(bio.?replicate|replicate|batch|study|(?:subject|patient|donor|individual)(?:.?id)?)"
)
_FILES = re.compile(r"(?i)(?<!pro)file|path$")  # the header of a column of paths
_DIA_NOTE = (
    "These are DIA results, which have no spectral counts: APEX, emPAI, NSAF and Z-scores are"
    " NULL, and amounts come from intensities."
)


@dataclass
class Runs:
    """The runs of a wide table, and SQL lists with a value for each."""

    names: list[str]
    counts: str | None = None
    intensities: str | None = None
    verdicts: dict[str, str] = field(default_factory=dict)  # see `verdicts`
    channels: str | None = None  # a list for each run


@dataclass
class Plan:
    """SQL for the fields of a record, before peptides, proteins and runs are tidied."""

    table: Table
    fields: dict[str, str] = field(default_factory=dict)
    columns: dict[str, list[str]] = field(default_factory=dict)  # the headers taken for each role
    runs: Runs | None = None
    separators: str = ";"  # between the proteins of one cell
    run_names: RunNames = field(default_factory=RunNames)
    # Where a precursor or protein has many rows: "repeated" if each has its whole intensity, and
    # "sum" if each has a fragment's. `fragment` is SQL for which, if a fragment may be repeated.
    merge: str | None = None
    fragment: str | None = None
    lists_once: bool = False  # the tool never writes a measurement twice
    rows_are_features: bool = False  # so two retention times are two measurements
    has_feature_areas: bool = False  # so spectra of one ion with two intensities had two features
    intensity_kind: str | None = None  # see Summary
    runner_up_note: str | None = None  # for a table that turns out to have such hits
    pooling_note: str | None = None  # for a table that turns out to have several runs
    is_filtered: bool = False
    is_labelled: bool = False  # with no `kit`, its intensities are left out
    kit: Kit | None = None
    has_precursors: bool = False  # of labelled runs, in `intensity`
    labelling: str | None = None  # see Summary; for a table whose columns were channels once
    joined: str = ""  # SQL that follows `from cells`
    notes: list[str] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    skipped: dict[str, int] = field(default_factory=dict)  # rows outside the table, by reason

    def take(self, **roles: str | tuple[str, ...]) -> None:
        """Give each role the first of its headers that the table has, if any."""
        for role, names in roles.items():
            column = self.table.find(*((names,) if isinstance(names, str) else names))
            if column is not None:
                self.assign(role, column)

    def assign(self, role: str, column: int) -> None:
        self.fields[_FIELDS.get(role, role)] = _READERS[role](self.table, column)
        self.columns[role] = [self.table.headers[column]]
        if role == "run":
            self._label_runs(column)

    def take_run(self, names: tuple[str, ...], *marks: str) -> None:
        """Take the runs. Two of one name are told apart by the columns `marks`, if there."""
        self.take(run=names)
        if (column := self.table.find(*names)) is not None:
            found = (self.table.find(mark) for mark in marks)
            self._label_runs(column, *(c for c in found if c is not None and c != column))

    def take_worst(self, **roles: tuple[str, ...]) -> None:
        """Give each role the highest of the q-values that the table has, so that all must pass."""
        for role, names in roles.items():
            if columns := [c for name in names if (c := self.table.find(name)) is not None]:
                self.assign_worst(role, columns)

    def assign_worst(self, role: str, columns: list[int]) -> None:
        each = ", ".join(_READERS[role](self.table, column) for column in columns)
        self.fields[role] = f"greatest({each})"
        self.columns[role] = [self.table.headers[column] for column in columns]

    def state(self, **design: str) -> None:
        """SQL for the sample, condition or fraction that the file gives a row's run."""
        self.fields |= {f"stated_{name}": sql for name, sql in design.items()}

    def state_attributes(self) -> None:
        """The further columns of a design that the table has, such as `BioReplicate`."""
        lines = [
            f"{literal(match[1].lower())} || chr(9) || {self.table.text(column)}"
            for column, header in enumerate(self.table.headers)
            if (match := _DESIGN.fullmatch(header)) and [header] != self.columns.get("run")
        ]
        if lines:
            self.state(attributes=f"concat_ws(chr(10), {', '.join(lines)})")

    def split_chimeras(self, where: str = "true") -> None:
        """Count each peptide of a spectrum as a spectrum of its own, whatever its rank."""
        if "spectrum" in self.fields:
            peptide = f"replace({self.fields['peptide']}, 'I', 'L')"
            self.fields["spectrum"] += f" || if({where}, ' ' || {peptide}, '')"
        if "rank" in self.fields:
            self.fields["rank"] = f"if({where}, 1, {self.fields['rank']})"

    def spread(
        self, counts: dict[str, int], intensities: dict[str, int], first: Sequence[str] = ()
    ) -> None:
        """Read a wide table, given the column of each run. The runs in `first` lead."""
        names = list(dict.fromkeys([*first, *counts, *intensities]))
        if not names:
            raise self.table.error("no column holds a run's spectral counts or intensities")
        self.runs = Runs(
            names,
            self._listed("spectral_count", counts, names),
            self._listed("intensity", intensities, names),
            verdicts(self.table, names, "peptide" in self.fields),
        )

    def take_channels(self, kit: Kit, columns: Sequence[int]) -> None:
        """The column of each label, in the kit's order."""
        self.columns["channels"] = [self.table.headers[column] for column in columns]
        self.set_channels(kit, self.channel_values(columns))

    def set_channels(self, kit: Kit, values: str) -> None:
        """`values` is SQL for a list in the kit's order."""
        self.kit, self.fields["channels"] = kit, values
        self.has_precursors = kit.has_reporters and self._is_filled("intensity")
        if not self.has_precursors:
            self.fields.pop("intensity", None)
            self.columns.pop("intensity", None)

    def spread_channels(
        self, kit: Kit, plexes: Mapping[str, Sequence[int | None]], precursors: dict[str, int]
    ) -> None:
        """Read a table with columns for each plex: one for each label, and one of precursors."""
        self.kit, names = kit, list(plexes)
        self.columns["channels"] = [
            self.table.headers[c] for columns in plexes.values() for c in columns if c is not None
        ]
        self.runs = Runs(
            names,
            self._listed("spectral_count", {}, names),
            self._listed("intensity", precursors if kit.has_reporters else {}, names),
            channels=f"[{', '.join(map(self.channel_values, plexes.values()))}]",
        )
        self.has_precursors = self._is_filled("intensity")
        if not self.has_precursors:
            self.runs.intensities = self._listed("intensity", {}, names)

    def channel_values(self, columns: Sequence[int | None]) -> str:
        """SQL for a list of positive numbers, with NULL for 0 and for a column that is None."""
        filled = [column for column in columns if column is not None]
        numbers = self.table.numbers(filled, *_range(self.table))
        if len(filled) < len(columns):
            places = [filled.index(c) + 1 if c is not None else len(filled) + 1 for c in columns]
            numbers = f"list_select({numbers}, {places})"
        return f"list_transform({numbers}, lambda x: {_unlogged(self.table, 'nullif(x, 0)')})"

    def name_run(self, name: str) -> None:
        self.fields["run"] = literal(name)

    def cut_run(self, ending: str) -> None:
        """A run is the file that a spectrum's id starts with."""
        self.fields["run"] = f"regexp_replace({self.fields['spectrum']}, '{ending}', '')"
        self.run_names = RunNames(are_files=True, are_cut=True)

    def name_form(self, modifications: str) -> None:
        """Tell a peptide's forms apart by SQL for its modifications, which is NULL for none."""
        self.fields["modified_peptide"] = (
            f"{self.fields['peptide']} || '[' || {modifications} || ']'"
        )

    def exclude_ambiguous(self, separator: str) -> None:
        """Leave out a row that lists several peptides, unless they differ only in I and L."""
        listed = self.fields["peptide"]
        each = f"string_split(replace({listed}, 'I', 'L'), '{separator}')"
        is_ambiguous = f"contains({listed}, '{separator}') and len(list_distinct({each})) > 1"
        self.exclude("several possible peptides", is_ambiguous)
        self.fields["peptide"] = f"split_part({listed}, '{separator}', 1)"

    def rewrite(self, field: str, pattern: str, replacement: str = "") -> None:
        """Replace every match in a field of text, if the table has it."""
        if sql := self.fields.get(field):
            self.fields[field] = f"regexp_replace({sql}, {literal(pattern)}, '{replacement}', 'g')"

    def mark_dia(self) -> None:
        self.fields.pop("spectral_count", None)
        self.columns.pop("spectral_count", None)
        self.remarks.append(_DIA_NOTE)

    def exclude(self, reason: str, condition: str) -> None:
        """Mark the rows that the file disowns. The first reason that holds is given."""
        case = f"case when {condition} then '{reason}' end"
        earlier = self.fields.get("excluded")
        self.fields["excluded"] = f"coalesce({earlier}, {case})" if earlier else case

    def text(self, *names: str) -> str:
        """SQL for the first of these columns that the table has, else NULL."""
        column = self.table.find(*names)
        return "null::varchar" if column is None else self.table.text(column)

    def name(self, *names: str) -> str:
        """Like `text`, for the name of a sample or condition."""
        column = self.table.find(*names)
        return "null::varchar" if column is None else self.table.name(column)

    def order(self, *names: str) -> str:
        """Like `text`, for a number to sort by: a window may not hold SQL that can fail."""
        return f"try_cast(replace({self.text(*names)}, ',', '.') as double)"

    def flag(self, *names: str) -> str:
        column = self.table.find(*names)
        return "false" if column is None else self.table.flag(column)

    def has(self, *names: str) -> bool:
        return self.table.find(*names) is not None

    def sample(self, *names: str) -> list[str]:
        return self.table.sample(self.table.find(*names))

    def filled(self, *names: str) -> tuple[str, ...]:
        """Those of the columns that have a number other than 0 in the first rows."""
        return tuple(n for n in names if any(re.search("[1-9]", c) for c in self.sample(n)))

    def count_spectra(self) -> None:
        self.fields["spectral_count"] = "1"

    def _is_filled(self, role: str) -> bool:
        return bool(self.filled(*self.columns.get(role, ())))

    def _label_runs(self, column: int, *marks: int) -> None:
        self.run_names.are_files = bool(_FILES.search(self.table.headers[column]))
        self.fields["run"] = self.table.label([column, *marks], self.run_names.label)

    def _listed(self, role: str, columns: dict[str, int], runs: list[str]) -> str | None:
        self.fields.pop(role, None)
        self.columns.pop(role, None)
        if not columns:
            return None
        self.columns[role] = [self.table.headers[column] for column in columns.values()]
        is_log = role == "intensity" and self.table.options.log
        numbers = self.table.numbers(
            list(columns.values()), *(_range(self.table) if is_log else [0])
        )
        if is_log:
            numbers = f"list_transform({numbers}, lambda x: {_unlogged(self.table, 'x')})"
        places = {run: place for place, run in enumerate(columns, 1)}
        if list(places) == runs:
            return numbers
        return f"list_select({numbers}, {[places.get(run, len(places) + 1) for run in runs]})"


def _range(table: Table) -> tuple[float | None, float | None]:
    return (None, _HIGHEST_EXPONENT) if table.options.log else (0, None)


def _unlogged(table: Table, number: str) -> str:
    """Among logarithms too, 0 is how a missing value is written."""
    base = math.e if table.options.log == "e" else table.options.log
    return f"power({base!r}::double, nullif({number}, 0))" if base else number


def _charge(table: Table, column: int) -> str:
    """Written 2, 2.0, +2 or 2+. A list of charges, as tables of peptides have, is no one charge."""
    cell = table.value(column)
    return (
        f"coalesce(try_cast({cell} as integer), case when {is_missing(cell)}"
        rf" or regexp_matches({cell}, '^\d\+?([,;] ?| and | )[1-9]') then null"
        f" else coalesce(try_cast(replace(trim({cell}, '+'), ',', '.') as integer),"
        f" {table.fail(column, 'is not a charge')}) end)"
    )


def _decoy(table: Table, column: int) -> str:
    """Percolator's convention, 1 for a target and -1 for a decoy, or else true for a decoy."""
    labels = {re.sub(r"[.,]0$", "", label) for label in table.sample(column)}
    if "-1" in labels or (table.find("label") == column and labels == {"1"}):
        return f"{table.cell(column)} in ('-1', '-1.0', '-1,0')"
    return table.flag(column)
