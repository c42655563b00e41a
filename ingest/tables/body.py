"""The rows below a header: what is a row, what is a note, and what is damage."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass, field

import numpy as np
import pyarrow as pa

from percell.ingest.base import limits
from percell.ingest.base.errors import InputError
from percell.ingest.tables.preview import Header
from percell.ingest.tables.split import Block
from percell.ingest.tables.text import Text
from percell.ingest.tables.workbook import Sheet

BLOCK_BYTES = 2**19  # fits the processor's cache; more where many columns share a block's overhead
_MOST_NOTES = 50
_TOTAL = re.compile(rb"(?i)(grand |sub)?totals?:?|sum:")


@dataclass
class Body:
    """Reads one table's rows. Blank lines, comments and notes below the table are not rows."""

    source: Text | Sheet
    header: Header
    width: int
    spill: int | None = None  # the column that takes in all the cells after it
    end: bytes | None = None  # a pattern for the line at which the table stops
    is_nested: bool = False  # the indented rows belong to other tables
    skipped: Counter[str] = field(default_factory=Counter)
    notes: list[str] = field(default_factory=list)

    def read(self, columns: Sequence[int]) -> Iterator[list[pa.Array]]:
        """Yield line numbers and the given columns, a block at a time."""
        line = self.header.line + 1
        for data, is_last in self._texts(BLOCK_BYTES * min(1 + len(columns) // 12, 64)):
            block = Block(data if data.endswith(b"\n") else data + b"\n", self._delimiter, line)
            line += block.line_count
            self._check_quotes(block)
            self._drop_other_lines(block)
            if is_last:
                self._drop_notes(block)
                if not data.endswith(b"\n"):
                    self._check_last_row(block, line - 1)
            if len(block.lines):
                self._check_long_rows(block)
                yield [block.numbers(), *(block.column(c, c == self.spill) for c in columns)]

    @property
    def _delimiter(self) -> str:
        return self.header.delimiter

    def _texts(self, size: int) -> Iterator[tuple[bytes, bool]]:
        """The text below the header, in pieces that part neither a quoted cell nor the notes."""
        above, held = self.header.line, b""
        with closing(self.source.blocks(size)) as blocks:
            for data in blocks:
                if above:
                    *skipped, data = data.split(b"\n", above)
                    if above := above - len(skipped):
                        continue
                if self._delimiter == " ":
                    data = re.sub(rb"(?m)^[ \t]+|[ \t]+$|(?<=[ \t])[ \t]+", b"", data)
                    data = data.replace(b"\t", b" ")
                if self.end and (end := re.search(b"(?m)^" + self.end, data)):
                    held += data[: end.start()]
                    break
                is_open = len(held) < limits.MAX_LINE_BYTES and self._ends_in_quotes(held)
                if len(data) < size // 16 or not held or is_open:
                    held += data
                else:
                    yield held, False
                    held = data
        if held:
            yield held, True

    def _ends_in_quotes(self, data: bytes) -> bool:
        if b'"' not in data or data.count(b'"') % 2 == 0:
            return False
        last = data.replace(b'""', b"").rpartition(b'"')[0][-1:]
        return last in (b"", b"\n", self._delimiter.encode())

    def _check_quotes(self, block: Block) -> None:
        """Two stray quotes would make one cell of all the rows between them."""
        if len(block.lines) == block.line_count:
            return
        spans = np.diff(block.lines, append=block.lines[0] + block.line_count)
        for index in np.flatnonzero(spans > 1).tolist():
            lines = block.row(index).split(b"\n")
            gaps = [line.count(self._delimiter.encode()) for line in lines]
            if self.width > 2 and min(gaps) >= self.width - 1:
                cause = f"a quote opens here and closes {len(lines) - 1} rows below; remove it"
                raise self._error(cause, block.lines[index])

    def _drop_other_lines(self, block: Block) -> None:
        keep = ~block.are_blank()
        for index in np.flatnonzero(block.start_with_hash()).tolist():
            row = block.row(index)
            is_full = len(self._filled(row)) > max(1, self.width // 2)
            keep[index] = is_full and not row.startswith(b"#!{")  # Perseus annotates columns so
        if self.is_nested:
            indented = keep & block.start_empty()
            self.skipped["row of a nested table"] += int(indented.sum())
            keep &= ~indented
        if self.header.names[0] != "1":
            title = self.header.page.lines[self.header.line - 1].encode()
            for index in block.find_rows(title):
                self.skipped["repeated header"] += bool(keep[index])
                keep[index] = False
        if not keep.all():
            block.keep(keep)

    def _drop_notes(self, block: Block) -> None:
        """Drop totals and lone sentences at the end, and remarks that a blank line sets apart."""
        count = end = len(block.lines)
        widths, all_sparse = block.widths, True
        # Where the rows have names such as "wt 1", a line as wide as they are is one of them.
        has_spaced_names = count > 0 and b" " in self._filled(block.row(0))[0]
        for index in range(count - 1, max(-1, count - 1 - _MOST_NOTES), -1):
            cells = self._filled(block.row(index))
            is_last, is_prose = index == end - 1, b" " in cells[0] or cells[0] == b"```"
            is_lone = len(cells) == 1 and self.width > 1
            if is_last and _TOTAL.fullmatch(cells[0]):
                self.notes.append(f"Line {block.lines[index]} holds totals, and is not read.")
                end = index
                continue
            all_sparse &= is_lone or (is_prose and widths[index] < self.width)
            stands_apart = index > 0 and block.lines[index] > block.lines[index - 1] + 1
            is_row = has_spaced_names and widths[index] == self.width > 1
            is_sentence = is_prose and len(cells) == 1 and not is_row
            if (all_sparse and stands_apart) or (is_last and is_sentence):
                end = index
            elif not all_sparse:
                break
        block.keep(np.arange(count) < end)

    def _check_last_row(self, block: Block, last_line: int) -> None:
        widths = block.widths
        if len(widths) > 2 and block.lines[-1] == last_line:
            least = min(widths[:-1].min(), self.width)
            if widths[-1] < least:
                cause = f"the file is cut off: its last row has {widths[-1]} of {least} cells"
                raise self._error(cause, last_line)

    def _check_long_rows(self, block: Block) -> None:
        """An unquoted comma shifts the cells after it; a tab is hardly ever part of a value."""
        if self.spill is not None or self._delimiter == "\t" or block.widths.max() <= self.width:
            return
        extra = block.column(self.width, to_end=True)
        if extra.null_count < len(extra):
            index = next(i for i, cell in enumerate(extra.to_pylist()) if cell)
            cause = (
                f"the row has {block.widths[index]} fields and the header {self.width};"
                f" put quotes around any value that holds {self._delimiter!r}"
            )
            raise self._error(cause, block.lines[index])

    def _filled(self, row: bytes) -> list[bytes]:
        cells = re.findall(rb'"[^"]*"|[^%b]+' % re.escape(self._delimiter.encode()), row)
        return [text for cell in cells if (text := cell.strip(b' "'))] or [b""]

    def _error(self, cause: str, line: int) -> InputError:
        return InputError(self.source.path, cause, f"line {line}")
