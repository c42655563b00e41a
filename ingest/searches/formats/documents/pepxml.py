"""pepXML: the hits of a search engine, with any probabilities from PeptideProphet or iProphet."""

import re
from collections.abc import Callable
from functools import lru_cache, partial
from pathlib import Path

from percell.ingest.base.files import run_names, stem
from percell.ingest.base.reading import Destination, Options, Summary
from percell.ingest.base.rows import RowWriter
from percell.ingest.searches import hits, xml_stream
from percell.ingest.searches.modifications import LABEL_NOTE
from percell.ingest.searches.scores import FIELDS, confidence, number
from percell.ingest.searches.xml_stream import Attributes, integer

_COLUMNS = {
    "row_number": "BIGINT",
    "run": "VARCHAR",
    "spectrum": "VARCHAR",
    "charge": "INTEGER",
    "retention_time": "DOUBLE",
    "spectral_count": "DOUBLE",
    "rank": "INTEGER",
    "peptide": "VARCHAR",
    "modified_peptide": "VARCHAR",
    "proteins": "VARCHAR[]",
    "excluded": "VARCHAR",
} | dict.fromkeys(FIELDS, "DOUBLE")

# run.first scan.last scan.charge
_SPECTRUM = re.compile(r"(.+)\.0*(\d+)\.\d+\.(\d+)(?:\.dta|_\w+| .*)?")
# MSFragger writes the n-th peptide of each spectrum to a file x_rankN, as a hit of rank 1. They are
# runner-ups only if its data_type is plain DDA.
_RANK = re.compile(r"_rank(\d+)$")
_DDA, _DIA, _CHIMERIC = ("0",), ("1", "2"), ("1", "2", "3")


def detect(head: str) -> bool:
    return xml_stream.root_name(head) == "msms_pipeline_analysis"


def read(path: Path, options: Options, destination: Destination) -> Summary:
    def insert(rows: str) -> None:
        select = f"""
            select * replace (if(probability < 0, 0, probability) as probability),
                1 as file_rows, false as is_flagged_decoy
            {rows}
        """  # PeptideProphet writes minus the charge where it has no model.
        destination.insert(hits.records(select, options))

    writer = RowWriter(destination, _COLUMNS, insert)
    reader = _Reader(writer, stem(path))
    starts: dict[str, Callable[[Attributes], None]] = {
        "msms_run_summary": reader.start_run,
        "search_summary": reader.note_engine,
        "parameter": reader.note_parameter,
        "aminoacid_modification": reader.note_label,
        "terminal_modification": reader.note_label,
        "spectrum_query": reader.start_spectrum,
        "search_result": reader.start_result,
        "search_hit": reader.start_hit,
        "alternative_protein": reader.add_protein,
        "modification_info": reader.add_termini,
        "mod_aminoacid_mass": reader.add_modification,
        "search_score": reader.add_score,
        "peptideprophet_result": partial(reader.add_probability, "peptideprophet"),
        "interprophet_result": partial(reader.add_probability, "interprophet"),
    }
    ends = {"search_hit": reader.end_hit, "msms_run_summary": reader.end_run}
    xml_stream.parse(path, options.encoding, starts, ends)
    writer.flush()
    is_part = bool(_RANK.search(stem(path)))
    if not is_part or stem(path).endswith(
        "_rank1"
    ):  # MSFragger writes the later ones even if empty
        hits.require_records(path, destination)
    names = reader.runs.names()
    hits.rename_runs(names, destination)
    summary = Summary("pepxml", "ranks" if is_part else None)
    summary.notes += [LABEL_NOTE] if reader.is_labelled else []
    summary.notes += [hits.DIA_NOTE] if reader.has_dia else []
    if not is_part:
        summary.empty_runs = hits.runs_without_rows([*names.values(), *reader.idle], destination)
    if unmatched := reader.n_spectra - reader.n_matched:
        summary.skipped["spectrum without a hit"] = unmatched
    return summary


class _Runs:
    """Files of one name in two folders are two runs, unless different engines searched them."""

    def __init__(self) -> None:
        self._keys: dict[tuple[str, str], str] = {}  # by folder and file
        self._searched: set[tuple[str, str]] = set()  # engines and names
        self._paths: dict[str, str] = {}  # by key

    def key(self, engine: str, folder: str, file: str) -> str:
        """The run's name, or its path where another run has taken that."""
        if (folder, file) not in self._keys:
            name = _RANK.sub("", stem(file))
            path = f"{folder}/{name}"
            is_rival = (engine, name) in self._searched and self._paths[name] != path
            self._keys[folder, file] = key = path if is_rival else name
            self._paths.setdefault(key, path)
            self._searched.add((engine, name))
        return self._keys[folder, file]

    def names(self) -> dict[str, str]:
        names = run_names(self._paths.values(), are_files=True)
        return {key: names[path] for key, path in self._paths.items()}


class _Reader:
    def __init__(self, writer: RowWriter, name: str) -> None:
        self.is_labelled = self.has_dia = False
        self.n_spectra = self.n_matched = self._n_hits = 0
        self.runs = _Runs()
        self.idle: list[str] = []  # runs without a spectrum
        self._writer, self._name = writer, name
        self._folder = self._file = self._engine = self._data_type = ""
        self._part = 0  # the N of _rankN
        self._is_idle = False
        self._spectrum: tuple[str | None, str, int | None, float | None] | None = None
        self._rank_shift: int | None = None  # None until the spectrum's first hit
        self._hit: Attributes = {}
        self._proteins: list[str] = []
        self._masses: list[tuple[int, str]] = []
        self._scores: dict[str, str] = {}

    def start_run(self, run: Attributes) -> None:
        self._folder, _, self._file = run.get("base_name", "").replace("\\", "/").rpartition("/")
        part = _RANK.search(stem(self._file)) or _RANK.search(self._name)
        self._part, self._data_type, self._is_idle = integer(part and part[1]), "", True

    def end_run(self) -> None:
        if self._is_idle:
            self.idle.append(_RANK.sub("", stem(self._file)))

    def note_engine(self, search: Attributes) -> None:
        self._engine = f"{search.get('search_engine')} {search.get('search_engine_version')}"

    def note_parameter(self, parameter: Attributes) -> None:
        if parameter.get("name") == "data_type":
            self._data_type = parameter.get("value", "")
            self.has_dia |= self._data_type in _DIA

    def note_label(self, modification: Attributes) -> None:
        self.is_labelled |= hits.is_isobaric(number(modification.get("massdiff")))

    def start_spectrum(self, query: Attributes) -> None:
        """A spectrum is a scan at one charge, as in the TPP, however its engine pads the number.

        Its name tells the run better than `base_name`, which may be the search's output file.
        """
        self.n_spectra += 1
        file, spectrum, self._is_idle = self._file, query["spectrum"], False
        if named := _SPECTRUM.fullmatch(spectrum):
            file, spectrum = named[1], f"{named[2]}.{named[3]}"
        elif spectrum and (scan := query.get("start_scan", "").strip().lstrip("0")):
            spectrum += f" scan {scan}"  # the name may be no more than the file's
        if not spectrum or (named and named[2] == "0"):  # peak lists without scan numbers
            spectrum = f"query {query.get('index', self.n_spectra)}"
        charge = integer(query.get("assumed_charge")) or None
        run = self.runs.key(self._engine, self._folder, file) if file else None
        self._spectrum = run, spectrum, charge, number(query.get("retention_time_sec"))
        self._rank_shift = None

    def start_result(self, result: Attributes) -> None:
        if "spectrum" in result:  # the earliest files have no spectrum_query
            self.start_spectrum(result)

    def start_hit(self, hit: Attributes) -> None:
        if not self._spectrum:
            raise ValueError("a search_hit stands outside any spectrum_query")
        if not hit["peptide"].strip():
            raise ValueError("a search_hit has an empty peptide")
        if self._rank_shift is None:
            self.n_matched += 1
            self._rank_shift = int(hit.get("hit_rank") == "0")
        self._hit, self._proteins = hit, [hit.get("protein", "")]
        self._masses, self._scores = [], {}

    def add_protein(self, alternative: Attributes) -> None:
        self._proteins.append(alternative["protein"])

    def add_termini(self, info: Attributes) -> None:
        if mass := info.get("mod_nterm_mass"):
            self._masses.append((0, _nominal(mass)))
        if mass := info.get("mod_cterm_mass"):
            self._masses.append((len(self._hit["peptide"]), _nominal(mass)))

    def add_modification(self, residue: Attributes) -> None:
        self._masses.append((int(residue["position"]), _nominal(residue["mass"])))

    def add_score(self, score: Attributes) -> None:
        self._scores[score["name"]] = score.get("value", "")

    def add_probability(self, program: str, result: Attributes) -> None:
        self._scores[program] = result["probability"]

    def end_hit(self) -> None:
        self._n_hits += 1
        hit, peptide = self._hit, self._hit["peptide"]
        rank = integer(hit.get("hit_rank") or "1") + (self._rank_shift or 0)
        modified = hits.modified_form(peptide, self._masses)
        excluded = "rejected by the search" if hit.get("is_rejected") == "1" else None
        assert self._spectrum
        run, spectrum, charge, time = self._spectrum
        if self._data_type in _DDA:
            rank = max(rank, self._part)
        elif self._part or self._data_type in _CHIMERIC:
            spectrum += f" {peptide.replace('I', 'L')}"
        found = run, spectrum, charge, time, None if self._data_type in _DIA else 1
        row = self._n_hits, *found, rank, peptide, modified, self._proteins, excluded
        self._writer.add((*row, *confidence(self._scores)))


@lru_cache(maxsize=1024)
def _nominal(mass: str) -> str:
    """Engines write one modification with different numbers of digits."""
    return f"{float(mass.replace(',', '.')):.0f}"
