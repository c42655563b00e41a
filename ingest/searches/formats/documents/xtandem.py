"""X!Tandem's own XML: for each spectrum, the proteins that hold its best peptide."""

import re
from collections.abc import Callable
from pathlib import Path

from percell.ingest.base.reading import Destination, Options, Summary
from percell.ingest.base.rows import RowWriter
from percell.ingest.searches import hits, xml_stream
from percell.ingest.searches.modifications import LABEL_NOTE
from percell.ingest.searches.scores import confidence, number
from percell.ingest.searches.xml_stream import Attributes, integer

_COLUMNS = {
    "row_number": "BIGINT",
    "run": "VARCHAR",
    "spectrum": "VARCHAR",
    "charge": "INTEGER",
    "retention_time": "DOUBLE",
    "peptide": "VARCHAR",
    "modified_peptide": "VARCHAR",
    "score": "DOUBLE",
    "proteins": "VARCHAR[]",
}
_REVERSED = ":reversed"  # ends the description of a decoy that X!Tandem made itself


def detect(head: str) -> bool:
    """Its settings and its taxonomy have the same root."""
    is_result = re.search(r"""label=["']models from|type=["']model["']""", head)
    return xml_stream.root_name(head) == "bioml" and bool(is_result)


def read(path: Path, options: Options, destination: Destination) -> Summary:
    def insert(rows: str) -> None:
        select = f"select *, 1 as file_rows, 1 as spectral_count, false as is_flagged_decoy {rows}"
        destination.insert(hits.records(select, options))

    writer = RowWriter(destination, _COLUMNS, insert)
    reader = _Reader(writer)
    starts: dict[str, Callable[[Attributes], None]] = {
        "bioml": reader.start_file,
        "group": reader.start_group,
        "protein": reader.start_protein,
        "domain": reader.start_peptide,
        "aa": reader.add_modification,
    }
    ends = {"domain": reader.end_peptide, "group": reader.end_group}
    xml_stream.parse(path, options.encoding, starts, ends, {"note": reader.add_note})
    writer.flush()
    hits.require_records(path, destination)
    return Summary("xtandem", notes=[LABEL_NOTE] if reader.is_labelled else [])


class _Reader:
    def __init__(self, writer: RowWriter) -> None:
        self.is_labelled = self._is_reversed = False
        self._writer, self._n_hits, self._protein = writer, 0, ""
        self._run: str | None = None
        self._spectrum: Attributes = {}
        self._domain: Attributes = {}
        self._masses: list[tuple[int, str]] = []
        # By peptide, of which several may tie: its form, score and proteins.
        self._found: dict[str, tuple[str | None, float | None, list[str]]] = {}

    def start_file(self, root: Attributes) -> None:
        if named := re.fullmatch(r"models from '(.+)'", root.get("label", "")):
            self._run = hits.name_runs({"": named[1]})[""]

    def start_group(self, group: Attributes) -> None:
        if group.get("type") == "model":
            self._spectrum = group

    def start_protein(self, protein: Attributes) -> None:
        self._protein = protein.get("label", "")
        self._is_reversed = self._protein.endswith(_REVERSED)

    def add_note(self, text: str) -> None:
        self._is_reversed |= text.endswith(_REVERSED)  # the label may be cut short

    def start_peptide(self, domain: Attributes) -> None:
        self._domain, self._masses = domain, []

    def add_modification(self, residue: Attributes) -> None:
        if (shift := number(residue.get("modified"))) is not None:
            position = integer(residue["at"]) - integer(self._domain["start"]) + 1
            self._masses.append((position, f"{shift:+.0f}"))
            self.is_labelled |= hits.is_isobaric(shift)

    def end_peptide(self) -> None:
        peptide = self._domain["seq"]
        score = confidence({"expect": self._domain["expect"]})[0]
        form = hits.modified_form(peptide, self._masses)
        name = self._protein.removesuffix(_REVERSED)
        proteins = self._found.setdefault(peptide, (form, score, []))[2]
        proteins.append(f"DECOY_{name}" if self._is_reversed else name)

    def end_group(self) -> None:
        """A spectrum's proteins come before the groups that it holds."""
        spectrum = self._spectrum
        for peptide, hit in self._found.items():
            self._n_hits += 1
            time = number(spectrum.get("rt", "").strip("PTS"))
            found = self._run, spectrum["id"], integer(spectrum.get("z")) or None, time
            self._writer.add((self._n_hits, *found, peptide, *hit))
        self._found = {}
