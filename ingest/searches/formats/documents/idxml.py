"""OpenMS's idXML: the hits of any engine, at any step from the search to the FDR."""

import re
from collections.abc import Callable
from pathlib import Path

from percell.ingest.base.reading import Destination, Options, Summary
from percell.ingest.base.rows import RowWriter
from percell.ingest.searches import hits, xml_stream
from percell.ingest.searches.modifications import LABEL_NOTE
from percell.ingest.searches.scores import FIELDS, confidence, is_q_value, number
from percell.ingest.searches.xml_stream import Attributes, integer, is_true

_COLUMNS = {
    "row_number": "BIGINT",
    "run": "VARCHAR",
    "spectrum": "VARCHAR",
    "retention_time": "DOUBLE",
    "rank": "INTEGER",
    "peptide": "VARCHAR",
    "modified_peptide": "VARCHAR",
    "charge": "INTEGER",
    "proteins": "VARCHAR[]",
    "is_flagged_decoy": "BOOLEAN",
    "protein_q_value": "DOUBLE",
} | dict.fromkeys(FIELDS, "DOUBLE")

# OpenMS's names for what `scores` knows by others.
_SCORES = {
    "MS:1001491": "percolator q-value",
    "MS:1001492": "percolator score",
    "MS:1001493": "percolator PEP",
    "MS:1002052": "SpecEValue",
    "MS:1002054": "msgf q-value",
    "MS:1002055": "peptide-level q-value",
    "MS:1002257": "expect",
    "Posterior Probability": "probability",
    "FDR": "q-value",
}
_KEPT = re.compile(r"(?i)(q-value|posterior error probability|pep|expect|e-value)(_score)?")
_UNTOLD = "The file merges several runs, and does not say which a hit is from: they are one run."


def detect(head: str) -> bool:
    return xml_stream.root_name(head) == "IdXML"


def read(path: Path, options: Options, destination: Destination) -> Summary:
    def insert(rows: str) -> None:
        select = f"select *, 1 as file_rows, 1 as spectral_count {rows}"
        destination.insert(hits.records(select, options))

    writer = RowWriter(destination, _COLUMNS, insert)
    reader = _Reader(writer)
    starts: dict[str, Callable[[Attributes], None]] = {
        "FixedModification": reader.note_label,
        "VariableModification": reader.note_label,
        "IdentificationRun": reader.start_search,
        "ProteinIdentification": reader.start_proteins,
        "ProteinHit": reader.add_protein,
        "PeptideIdentification": reader.start_spectrum,
        "PeptideHit": reader.start_hit,
        "UserParam": reader.add_parameter,
    }
    ends = {"PeptideHit": reader.end_hit, "PeptideIdentification": reader.end_spectrum}
    xml_stream.parse(path, options.encoding, starts, ends)
    writer.flush()
    hits.require_records(path, destination)
    names = hits.name_runs({location: location for location in reader.locations})
    hits.rename_runs(names, destination)
    summary = Summary("idxml", empty_runs=hits.runs_without_rows(names.values(), destination))
    summary.notes += [LABEL_NOTE] if reader.is_labelled else []
    summary.notes += [_UNTOLD] if reader.has_untold_runs else []
    if reader.n_unmatched:
        summary.skipped["spectrum without a hit"] = reader.n_unmatched
    return summary


class _Reader:
    def __init__(self, writer: RowWriter) -> None:
        self.is_labelled = self.has_untold_runs = self._has_protein_q_values = False
        self.n_unmatched = self._n_hits = 0
        self.locations: set[str] = set()
        self._writer = writer
        self._files: list[str] = []
        self._proteins: dict[str, tuple[str, float | None]] = {}
        self._spectrum: Attributes = {}
        self._hits: list[tuple[Attributes, Attributes]] = []  # each with its parameters
        self._parameters = self._of_spectrum = dict[str, str]()

    def note_label(self, modification: Attributes) -> None:
        self.is_labelled |= modification.get("name", "").lower().startswith(("tmt", "itraq"))

    def start_search(self, _: Attributes) -> None:
        self._files = []

    def start_proteins(self, proteins: Attributes) -> None:
        self._has_protein_q_values = is_q_value(proteins.get("score_type", ""))

    def add_protein(self, hit: Attributes) -> None:
        q_value = number(hit.get("score")) if self._has_protein_q_values else None
        self._proteins[hit["id"]] = hit["accession"], q_value

    def add_parameter(self, parameter: Attributes) -> None:
        name, value = parameter["name"], parameter.get("value", "")
        if name == "spectra_data":
            listed = (file.strip() for file in value.removeprefix("[").removesuffix("]").split(","))
            self._files = [file for file in listed if file not in ("", "UNKNOWN")]
            self.locations.update(self._files)
        self._parameters[name] = value

    def start_spectrum(self, spectrum: Attributes) -> None:
        self._spectrum, self._hits = spectrum, []
        self._parameters = self._of_spectrum = {}

    def start_hit(self, hit: Attributes) -> None:
        self._parameters = {}
        self._hits.append((hit, self._parameters))

    def end_hit(self) -> None:
        self._parameters = self._of_spectrum

    def end_spectrum(self) -> None:
        spectrum, run = self._spectrum | self._of_spectrum, self._run()
        place = f"{spectrum.get('RT')} {spectrum['MZ']}" if "MZ" in spectrum else str(self._n_hits)
        found = run, spectrum.get("spectrum_reference") or place, number(spectrum.get("RT"))
        sign = 1 if is_true(spectrum.get("higher_score_better")) else -1
        self.n_unmatched += not self._hits
        self._hits.sort(key=lambda hit: -sign * (number(hit[0]["score"]) or 0))
        for rank, (hit, parameters) in enumerate(self._hits, 1):
            self._n_hits += 1
            written = hit["sequence"]
            peptide = written, None if written.isalpha() else written, integer(hit.get("charge"))
            listed = [self._proteins[ref] for ref in hit.get("protein_refs", "").split()]
            q_values = [q for _, q in listed if q is not None]
            is_decoy = parameters.get("target_decoy") == "decoy"
            proteins = [name for name, _ in listed], is_decoy, max(q_values, default=None)
            judged = _confidence(spectrum.get("score_type", ""), sign, hit["score"], parameters)
            self._writer.add((self._n_hits, *found, rank, *peptide, *proteins, *judged))

    def _run(self) -> str | None:
        told = self._of_spectrum
        if origin := told.get("file_origin") if not self._files else None:
            origin = re.sub(r"(?i)\.idxml$", "", origin)
            self.locations.add(origin)
            return origin
        index = told.get("id_merge_index") or told.get("map_index")
        if len(self._files) < 2:
            return self._files[0] if self._files else None
        if index is None or not 0 <= integer(index) < len(self._files):
            self.has_untold_runs = True
            return None
        return self._files[integer(index)]


def _confidence(kind: str, sign: int, value: str, parameters: Attributes) -> list[float | None]:
    """A step that sets a new main score keeps the earlier ones among the hit's parameters."""
    scores = {
        _SCORES.get(name, name): text
        for name, text in parameters.items()
        if name in _SCORES or _KEPT.fullmatch(name)
    }
    main = {_SCORES.get(kind, kind): value}
    score, probability, q_value = confidence(scores | main)
    if confidence(main)[1:] == [None, None] and (own := number(value)) is not None:
        score = sign * own
    return [score, probability, q_value]
