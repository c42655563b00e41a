"""A table whose cells SQL can select.

table = open_table(path, options, wanted=["gene", "tpm"])
gene, tpm = table.identifier(table.one("gene")), table.number(table.one("tpm"), low=0)
select = f"select row_number, 1 as file_rows, {gene} as id, {tpm} as value from cells"
table.insert(f"from ({select}) where id is not null", destination, summary, "no id")
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

import duckdb

from percell.ingest.base.errors import InputError, nearest
from percell.ingest.base.quoting import literal
from percell.ingest.base.reading import Column, Destination, Options, Summary
from percell.ingest.tables import values
from percell.ingest.tables.names import is_pattern, matches
from percell.ingest.tables.preview import Header, Preview, check_width
from percell.ingest.tables.text import GUESSED_ENCODING
from percell.ingest.tables.workbook import Sheet

if TYPE_CHECKING:
    import pyarrow as pa


def open_table(path: Path, options: Options, wanted: Iterable[Column] = ()) -> "Table":
    """Open the table whose header has the wanted columns, or with none named, the likeliest.

    If only positions are wanted, the file need not have a header.
    """
    preview = Preview(path, options)
    names = [name for column in wanted for name in listed(column)]
    if not any(isinstance(name, str) for name in names):
        found = [page.by_position() if names else page.guess() for page in preview.pages]
        header = preview.only([h for h in found if len(h.names) > 1] or found)
    else:
        headers = (page.guess() for page in preview.pages)
        header = preview.find(names) or max(
            headers, key=lambda header: sum(bool(matches(n, header.names)) for n in names)
        )
    table = Table(path, options, header)
    for name in names:
        table.resolve(name)
    return table


class Table:
    """Columns are known by their place from 0. The typed ones are SQL over the relation `cells`."""

    def __init__(self, path: Path, options: Options, header: Header) -> None:
        check_width(path, len(header.names))
        self.path, self.options, self.header = path, options, header
        self.headers = list(header.names)
        # R leaves out the header of its row names.
        if _lacks_first_header(header):
            self.headers.insert(0, "")
        self.spill: int | None = None  # the column that takes in all the cells after it
        self.end: bytes | None = None  # a pattern for the line at which the table stops
        self.is_nested = False  # the indented rows belong to other tables
        self.used: set[int] = set()
        self._relabel: tuple[Sequence[int], Callable[[tuple[str, ...]], str]] | None = None
        self._fan_out = 1  # how many records a row may become
        self._rows = 0
        self._notes: list[str] = []
        self._skipped: dict[str, int] = {}

    def find(self, *names: str) -> int | None:
        """The column with the first of these names that the table has."""
        return next((found[0] for n in names if (found := matches(n, self.headers))), None)

    def resolve(self, column: Column) -> list[int]:
        """The columns that a header, pattern, position or list means; an error if one is absent."""
        places: list[int] = []
        for name in listed(column):
            found = matches(name, self.headers)
            if not found:
                hint = nearest(str(name), self.headers, "Found:")
                raise self.error(f"there is no column {name!r}; {hint}")
            if len(found) > 1 and not is_pattern(name):
                twins = " and ".join(str(place + 1) for place in found)
                raise self.error(f"columns {twins} are all {name!r}; give the position of one")
            places += found
        return list(dict.fromkeys(places))

    def one(self, column: Column) -> int:
        places = self.resolve(column)
        if len(places) != 1:
            raise self.error(f"{column!r} means {len(places)} columns, where one is needed")
        return places[0]

    def sample(self, column: int | None) -> list[str]:
        """A column's filled cells in the first rows."""
        rows = self.header.sample if column is not None else []
        return [row[column] for row in rows if column is not None and row[column:] and row[column]]

    def cell(self, column: int) -> str:
        """The trimmed text, as written."""
        self.used.add(column)
        return f"c{column}"

    def text(self, column: int) -> str:
        """The text, NULL where it is empty or NA."""
        return values.text(self.cell(column))

    def name(self, column: int) -> str:
        """Like `text`, but NA stays where the project uses it as a name."""
        return values.text(self.cell(column), self.options.names)

    def value(self, column: int) -> str:
        """The text, NULL where it is one of the project's `missing_values`."""
        return values.without(self.cell(column), self.options.missing_values)

    def label(self, columns: Sequence[int], label: Callable[[tuple[str, ...]], str]) -> str:
        """What Python makes of these columns, which have few values. A table has one label."""
        self.used.update(columns)
        self._relabel = columns, label
        return "row_label"

    def identifier(self, column: int) -> str:
        """Like `text`, but a date is an error."""
        return values.identifier(self.cell(column), self._name(column))

    def flag(self, column: int) -> str:
        return values.flag(self.value(column), self._name(column))

    def number(self, column: int, low: float | None = None, high: float | None = None) -> str:
        decimal = self._decimal([column])
        return values.number(self.value(column), self._name(column), decimal, low, high)

    def try_number(self, text: str, column: int) -> str:
        """A text as a number, in the way that this column writes them; NULL if it is none."""
        return values.as_typed(text, self._decimal([column]))

    def numbers(
        self, columns: Sequence[int], low: float | None = None, high: float | None = None
    ) -> str:
        """A list of numbers, one for each column."""
        self._fan_out = max(self._fan_out, len(columns))
        cells = ", ".join(map(self.cell, columns))
        name = f"[{', '.join(map(self._name, columns))}][place]"
        cell = values.without("cell", self.options.missing_values)
        number = values.number(cell, name, self._decimal(columns), low, high)
        return f"list_transform([{cells}], lambda cell, place: {number})"

    def fail(self, column: int, cause: str) -> str:
        """SQL that stops the read, saying of the cell that it `cause`."""
        return values.fail(self.cell(column), self._name(column), cause)

    def insert(self, select: str, destination: Destination, summary: Summary, reason: str) -> None:
        """Store a query that reads `cells` once. Rows left out are skipped for `reason`."""
        self.store(select, destination)
        [(kept,)] = destination.connection.execute(
            f"select coalesce(sum(file_rows), 0) from {destination.table}"
            f" where source_id = {destination.source_id}"
        ).fetchall()
        skipped = {reason: self._rows - kept, **self._skipped}
        summary.skipped |= {why: count for why, count in skipped.items() if count}
        summary.notes += self._notes

    def rows(self, columns: Sequence[int]) -> Iterator[tuple[int, list[str | None]]]:
        """Each row's line and its cells in the given columns: for small tables only."""
        for arrays in self._arrays(columns):
            for line, *cells in zip(*(array.to_pylist() for array in arrays), strict=True):
                yield line, cells

    def distinct(self, columns: Sequence[int]) -> list[tuple[str, ...]]:
        """The different rows that these columns have, which must be few. It reads the file."""
        from percell.ingest.tables.relabel import relabelled

        found: dict[tuple[str, ...], str] = {}
        for _, *arrays in self._arrays(columns):
            relabelled(arrays, lambda cells: found.setdefault(cells, ""))
        return sorted(found)

    def count(self) -> int:
        return sum(len(arrays[0]) for arrays in self._arrays([]))

    def error(self, cause: str, line: int | None = None) -> InputError:
        """An error at a line, by default the header's."""
        source = self.header.page.source
        if source is None:
            return InputError(self.path, cause, f"row {line}" if line else None)
        unit = f"sheet {source.name!r}, row" if isinstance(source, Sheet) else "line"
        return InputError(self.path, cause, f"{unit} {line or max(self.header.line, 1)}")

    def _name(self, column: int) -> str:
        return literal(self.headers[column] or str(column + 1))

    @cached_property
    def usual_decimal(self) -> str | None:
        """The decimal mark of the first rows, over all columns."""
        return values.decimal_mark(cell for row in self.header.sample[:50] for cell in row)

    def _decimal(self, columns: Sequence[int]) -> str | None:
        if not self.header.page.is_text:
            return "."
        if self.options.decimal:
            return self.options.decimal
        cells = [cell for column in columns[:20] for cell in self.sample(column)[:50]]
        if mark := values.decimal_mark(cells):
            return mark
        if not any("," in cell or "." in cell for cell in cells):
            return None
        # Every value here looks like 1.234 or 1,234, so the other columns must decide.
        mark = self.usual_decimal
        dotted = next((cell for cell in cells if values.is_doubtful(cell) and "." in cell), None)
        if dotted and (mark or self.header.delimiter) == ";":
            cause = f'{dotted!r} may hold a decimal point or thousands; set decimal = "." or ","'
            raise self.error(f"in column {self.headers[columns[0]]!r}, {cause}")
        return None if dotted and self.header.delimiter != ";" else mark

    def store(self, select: str, destination: Destination) -> None:
        """Store a query that reads `cells` once, and count nothing."""
        import pyarrow as pa

        from percell.ingest.base.streams import row_groups, streaming
        from percell.ingest.tables.relabel import relabelled

        columns = sorted(self.used)
        fields = [("row_number", pa.int64()), *((f"c{c}", pa.string()) for c in columns)]
        schema = pa.schema(fields)
        label = pa.field("row_label", pa.string())
        faults: list[InputError] = []

        def labelled(batch: pa.RecordBatch) -> pa.RecordBatch:
            if not self._relabel:
                return batch
            sources, name = self._relabel
            return batch.append_column(label, relabelled([batch[f"c{c}"] for c in sources], name))

        def batches() -> Iterator[pa.RecordBatch]:
            # An exception would come back through DuckDB as mere text.
            try:
                blocks = self._arrays(columns)
                groups = row_groups((pa.record_batch(a, schema) for a in blocks), self._fan_out)
                yield from map(labelled, groups)
            except InputError as fault:
                faults.append(fault)

        streamed = schema.append(label) if self._relabel else schema
        try:
            with streaming(destination.connection, "table_cells", streamed, batches()):
                destination.insert(f"with cells as not materialized (from table_cells) {select}")
        except duckdb.InvalidInputException as error:
            parts = str(error).split(values.FAULT)
            if len(parts) < 6:
                raise
            _, line, column, cause, value, *_ = parts
            raise self.error(f"in column {column!r}, {value[:80]!r} {cause}", int(line)) from None
        if faults:
            raise faults[0]

    def _arrays(self, columns: Sequence[int]) -> Iterator[list["pa.Array"]]:
        from percell.ingest.tables.body import Body

        source, body = self.header.page.source, None
        if source is None:
            from percell.ingest.tables.parquet import read_columns

            blocks = read_columns(self.path, columns)
        else:
            body = Body(
                source, self.header, len(self.headers), self.spill, self.end, self.is_nested
            )
            blocks = body.read(columns)
        self._rows, has_guessed_letters = 0, False
        for arrays in blocks:
            self._rows += len(arrays[0])
            if source and source.is_guessed:
                texts = [array.buffers()[2].to_pybytes() for array in arrays[1:]]
                has_guessed_letters |= not all(map(bytes.isascii, texts))
            yield arrays
        if not self._rows:
            raise self.error("the table has a header but no rows")
        if body:
            self._notes, self._skipped = body.notes, body.skipped
        if has_guessed_letters:
            self._notes.append(
                f"The text is not UTF-8 and was read as {GUESSED_ENCODING};"
                " set `encoding` if names look wrong."
            )


def listed(column: Column) -> list[str | int]:
    return column if isinstance(column, list) else [column]


def _lacks_first_header(header: Header) -> bool:
    rows, width = header.sample[:-1] or header.sample, len(header.names)
    if not rows or any(len(row) != width + 1 for row in rows):
        return False
    # Row names are unique, and a delimiter at each line's end is no cell.
    is_percolator = matches("proteinIds", header.names) == [width - 1]
    are_unique = len({row[0] for row in rows}) == len(rows)
    return are_unique and any(row[-1] for row in rows) and not is_percolator
