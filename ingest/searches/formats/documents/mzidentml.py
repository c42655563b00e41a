"""mzIdentML 1.1 and later.

Hits refer by id to peptides, and through evidence to proteins. Each kind of element is streamed
into a table of its own, and DuckDB joins them.
"""

from collections import defaultdict
from contextlib import ExitStack
from functools import lru_cache, partial
from pathlib import Path
from typing import NamedTuple
from urllib.parse import unquote

from percell.ingest.base.errors import InputError
from percell.ingest.base.files import stem
from percell.ingest.base.quoting import literal
from percell.ingest.base.reading import Destination, Options, Summary
from percell.ingest.base.rows import RowWriter, scratch_table
from percell.ingest.proteome.headers import CONTAMINANT_PATTERN, decoy_pattern
from percell.ingest.searches import hits, mzid_proteins, xml_stream
from percell.ingest.searches.modifications import LABEL_NOTE
from percell.ingest.searches.scores import FIELDS, confidence, number
from percell.ingest.searches.xml_stream import Attributes, integer, is_true

_TABLES = {
    "mzid_proteins": {"id": "VARCHAR", "accession": "VARCHAR"},
    "mzid_peptides": {"id": "VARCHAR", "peptide": "VARCHAR", "modified_peptide": "VARCHAR"},
    "mzid_evidence": {
        "id": "VARCHAR",
        "protein_id": "VARCHAR",
        "peptide_id": "VARCHAR",
        "is_decoy": "BOOLEAN",
    },
    "mzid_links": {"row_number": "BIGINT", "place": "INTEGER", "evidence_id": "VARCHAR"},
    "mzid_items": {
        "row_number": "BIGINT",
        "file_id": "VARCHAR",
        "spectrum": "VARCHAR",
        "retention_time": "DOUBLE",
        "rank": "INTEGER",
        "peptide_id": "VARCHAR",
        "charge": "INTEGER",
        "has_failed": "BOOLEAN",
    }
    | dict.fromkeys(FIELDS, "DOUBLE"),
    "mzid_listed": mzid_proteins.COLUMNS,
    "mzid_runs": {"file_id": "VARCHAR", "run": "VARCHAR", "prefix": "VARCHAR"},
}

# Items are joined a slice at a time, each with only the rows that it refers to, in flat memory.
# Each takes its first target, else its first decoy: so it is a decoy only if all are.
_SLICE_ITEMS = 50_000
_JOINED = """
    with items as (from mzid_items where row_number between {first} and {last}),
    links as (from mzid_links where row_number between {first} and {last}),
    evidence as (from mzid_evidence where id in (select evidence_id from links)),
    listed as (
        select protein_id, min(q_value) as q_value, bool_or(has_passed) as has_passed
        from mzid_listed group by protein_id
    ),
    leaders as (
        select row_number,
            arg_min(
                struct_pack(accession, is_decoy, peptide_id), place + if(is_decoy, 1e9, 0)
            ) as leader,
            list(accession order by place) filter (is_contaminant and not is_decoy) as tagged,
            bool_or(has_passed) as has_passed
        from links
        join (
            select evidence.id as evidence_id, peptide_id, accession, has_passed,
                is_decoy or coalesce(regexp_matches(accession, {decoy}), false) as is_decoy,
                regexp_matches(accession, {contaminant}) as is_contaminant
            from evidence
            left join mzid_proteins as proteins on proteins.id = protein_id
            left join listed using (protein_id)
        ) using (evidence_id)
        group by row_number
    ),
    rated as (
        select row_number, {protein_q_value} as protein_q_value
        from listed join evidence using (protein_id) join links on evidence.id = evidence_id
        group by row_number
    ),
    led as (
        select * replace (coalesce(peptide_id, leader.peptide_id) as peptide_id)
        from items left join leaders using (row_number) left join rated using (row_number)
    )
    select led.* exclude (peptide_id, leader, tagged, has_passed, file_id, spectrum),
        run, concat(prefix, spectrum) as spectrum, 1 as file_rows, {count} as spectral_count,
        peptide, modified_peptide, leader.is_decoy as is_flagged_decoy,
        list_prepend(leader.accession, [p for p in tagged if p != leader.accession]) as proteins,
        not coalesce(has_passed, leader is null or not {is_final}) as is_protein_rejected
    from led
    left join mzid_runs using (file_id)
    left join (
        select distinct on (id) * from mzid_peptides where id in (select peptide_id from led)
    ) as peptides on peptides.id = led.peptide_id
"""

_TIMES = ("scan start time", "retention time", "retention time(s)")


def detect(head: str) -> bool:
    return (xml_stream.root_name(head) or "").lower() == "mzidentml"


def read(path: Path, options: Options, destination: Destination) -> Summary:
    with ExitStack() as stack:
        writers = [stack.enter_context(scratch_table(destination, *t)) for t in _TABLES.items()]
        sequences, results = _Sequences(*writers[:3]), _Results(*writers[3:5])
        proteins = mzid_proteins.ProteinList(writers[5])
        _parse(path, options, sequences, results, proteins)
        for run in results.runs():
            writers[6].add(run)
        for writer in writers:
            writer.flush()
        joined = partial(
            _JOINED.format,
            decoy=literal(decoy_pattern(options.decoy_prefix)),
            contaminant=literal(CONTAMINANT_PATTERN),
            protein_q_value=hits.protein_q_value("q_value"),
            is_final=proteins.is_final,
            count="null" if results.is_dia else 1,
        )
        slices = (
            joined(first=first, last=first + _SLICE_ITEMS - 1)
            for first in range(1, results.n_items + 1, _SLICE_ITEMS)
        )
        hits.insert_judged([hits.records(select, options) for select in slices], destination)
    hits.require_records(path, destination)
    _require_peptides(path, destination)
    summary = Summary("mzidentml", notes=[LABEL_NOTE] if sequences.is_labelled else [])
    summary.notes += [hits.DIA_NOTE] if results.is_dia else []
    summary.notes += hits.peak_list_notes(results.locations.values())
    summary.empty_runs = hits.runs_without_rows(results.searched(), destination)
    if results.n_empty:
        summary.skipped["spectrum without a hit"] = results.n_empty
    return summary


def _parse(
    path: Path,
    options: Options,
    sequences: "_Sequences",
    results: "_Results",
    proteins: mzid_proteins.ProteinList,
) -> None:
    def add_parameter(parameter: Attributes) -> None:
        if results.parameters is None:
            proteins.add_parameter(parameter)
        elif "value" in parameter:
            results.parameters[parameter.get("name", "")] = parameter["value"]

    def refuse_draft(root: Attributes) -> None:
        raise InputError(path, "mzIdentML 1.0 is not read; export version 1.1 or later")

    starts = {
        "mzIdentML": refuse_draft,
        "DBSequence": sequences.add_protein,
        "Peptide": sequences.start_peptide,
        "Modification": sequences.add_modification,
        "PeptideEvidence": sequences.add_evidence,
        "SpectraData": results.add_run,
        "SpectrumIdentificationResult": results.start_spectrum,
        "SpectrumIdentificationItem": results.start_item,
        "PeptideEvidenceRef": results.add_link,
        "AnalysisSoftware": results.note_software,
        "ProteinDetectionProtocol": proteins.start_protocol,
        "ProteinAmbiguityGroup": proteins.start_group,
        "ProteinDetectionHypothesis": proteins.add_member,
        "cvParam": add_parameter,
        "userParam": add_parameter,
    }
    ends = {
        "Peptide": sequences.end_peptide,
        "SpectrumIdentificationItem": results.end_item,
        "SpectrumIdentificationResult": results.end_spectrum,
        "ProteinDetectionProtocol": proteins.end_protocol,
        "ProteinAmbiguityGroup": proteins.end_group,
    }
    texts = {"PeptideSequence": sequences.set_residues}
    xml_stream.parse(path, options.encoding, starts, ends, texts)


def _require_peptides(path: Path, destination: Destination) -> None:
    lacking = destination.connection.execute(
        f"select spectrum from {destination.table} where source_id = {destination.source_id}"
        " and peptide is null order by row_number limit 1"
    ).fetchall()
    if lacking:
        cause = "a hit refers to a peptide that the file does not list"
        raise InputError(path, cause, f"spectrum {lacking[0][0]!r}")


class _Sequences:
    def __init__(self, proteins: RowWriter, peptides: RowWriter, evidence: RowWriter) -> None:
        self.is_labelled = False
        self._proteins, self._peptides, self._evidence = proteins, peptides, evidence
        self._id = self._residues = ""
        self._masses: list[tuple[int, str]] = []

    def add_protein(self, protein: Attributes) -> None:
        self._proteins.add((protein["id"], protein.get("accession")))

    def start_peptide(self, peptide: Attributes) -> None:
        self._id, self._residues, self._masses = peptide["id"], "", []

    def set_residues(self, residues: str) -> None:
        self._residues = residues

    def add_modification(self, modification: Attributes) -> None:
        shift = modification.get("monoisotopicMassDelta") or modification.get("avgMassDelta")
        label, is_isobaric = _read_shift(shift)
        self.is_labelled |= is_isobaric
        self._masses.append((int(modification.get("location") or 0), label))

    def end_peptide(self) -> None:
        modified = hits.modified_form(self._residues, self._masses)
        self._peptides.add((self._id, self._residues or None, modified))

    def add_evidence(self, evidence: Attributes) -> None:
        protein = evidence.get("dBSequence_ref") or evidence.get("DBSequence_Ref")  # Comet 2020
        is_decoy = is_true(evidence.get("isDecoy"))
        self._evidence.add((evidence["id"], protein, evidence.get("peptide_ref"), is_decoy))


@lru_cache(maxsize=1024)
def _read_shift(text: str | None) -> tuple[str, bool]:
    shift = number(text)
    return "?" if shift is None else f"{shift:+.2f}", hits.is_isobaric(shift)


class _Item(NamedTuple):
    row_number: int
    rank: int
    attributes: Attributes
    confidence: list[float | None]


class _Results:
    def __init__(self, links: RowWriter, items: RowWriter) -> None:
        self.n_empty = self.n_items = self._n_links = 0
        self.is_dia = self._is_chimeric = False
        self.locations: dict[str, str] = {}  # of the files of spectra, by id
        self.parameters: dict[str, str] | None = None  # of the open item, or else spectrum
        self._links, self._writer = links, items
        self._used: set[str] = set()
        self._merged: set[str] = set()  # files that only gather the spectra of others
        self._result: Attributes = {}
        self._item: Attributes = {}
        self._items: list[_Item] = []
        self._of_spectrum: dict[str, str] = {}

    def runs(self) -> list[tuple[str, str | None, str]]:
        """Each file's run, and what keeps its spectra apart from those of the run's other files."""
        used = {file: self.locations.get(file, "") for file in sorted(self._used)}
        names = hits.name_runs(used)
        places: dict[str | None, dict[str, str]] = defaultdict(dict)
        for file, location in used.items():
            places[names[file]].setdefault(location or file, file)
        return [
            (file, run, f"{places[run][used[file] or file]}:" if len(places[run]) > 1 else "")
            for file, run in names.items()
        ]

    def searched(self) -> list[str | None]:
        """The runs, with those of no spectrum unless they are another form of a run's file."""
        known = {stem(unquote(self.locations.get(file, ""))) for file in self._used | self._merged}
        unused = {f: at for f, at in self.locations.items() if stem(unquote(at)) not in known}
        return [*(run for _, run, _ in self.runs()), *hits.name_runs(unused).values()]

    def note_software(self, software: Attributes) -> None:
        name = f"{software.get('id')} {software.get('name')}"
        self._is_chimeric |= bool(hits.CHIMERIC_TOOLS.search(name))
        self.is_dia |= bool(hits.DIA_TOOLS.search(name))

    def add_run(self, data: Attributes) -> None:
        location = data.get("location", "")
        self.locations[data["id"]] = location if stem(location) else data.get("name", "")

    def start_spectrum(self, result: Attributes) -> None:
        self._result, self._items = result, []
        self.parameters = self._of_spectrum = {}

    def start_item(self, item: Attributes) -> None:
        self.n_items += 1
        self._item, self.parameters, self._n_links = item, {}, 0

    def add_link(self, link: Attributes) -> None:
        self._n_links += 1
        self._links.add((self.n_items, self._n_links, link["peptideEvidence_ref"]))

    def end_item(self) -> None:
        rank = integer(self._item.get("rank"))
        self._items.append(_Item(self.n_items, rank, self._item, confidence(self.parameters or {})))
        self.parameters = self._of_spectrum

    def end_spectrum(self) -> None:
        self.parameters = None
        self.n_empty += not self._items
        file, time, ranks = self._file(), self._retention_time(), _ranks(self._items)
        self._used.add(file)
        precursors: list[float] = []
        for item, place in zip(self._items, ranks, strict=True):
            get, spectrum, rank = item.attributes.get, self._result["spectrumID"], place
            has_failed = not is_true(get("passThreshold", "true"))
            if self._is_chimeric and not has_failed:
                spectrum, rank = f"{spectrum} {get('peptide_ref', item.row_number)}", 1
            elif rank == 1 and len(ranks) > 1:
                spectrum += _further_precursor(precursors, get("experimentalMassToCharge"))
            hit = rank, get("peptide_ref"), integer(get("chargeState")) or None, has_failed
            self._writer.add((item.row_number, file, spectrum, time, *hit, *item.confidence))

    def _file(self) -> str:
        if len(self.locations) == 1:  # Comet 2020 misspells the reference
            return next(iter(self.locations))
        file = self._result.get("spectraData_ref", "")
        # Proteome Discoverer refers to one merged file, and names the raw one here: scan=7 file=3
        if (raw := self._result["spectrumID"].partition(" file=")[2]) in self.locations:
            self._merged.add(file)
            return raw
        return file

    def _retention_time(self) -> float | None:
        return next((number(self._of_spectrum[n]) for n in _TIMES if n in self._of_spectrum), None)


def _further_precursor(seen: list[float], text: str | None) -> str:
    """Top hits of one precursor are rivals. Those of different ones share a chimeric spectrum."""
    if (mz := number(text)) is None:
        return ""
    place = next((i for i, other in enumerate(seen) if abs(mz - other) < hits.SAME_MZ), len(seen))
    seen.append(mz)
    return f" precursor {place + 1}" if place else ""


def _ranks(items: list[_Item]) -> list[int]:
    """Comet counts from 0, and PIA gives 0 to every item: then the score decides among equals."""
    if all(item.rank for item in items):
        return [item.rank for item in items]
    keys = [(item.rank, -(item.confidence[0] or 0)) for item in items]
    ordered = sorted(keys)
    return [ordered.index(key) + 1 for key in keys]
