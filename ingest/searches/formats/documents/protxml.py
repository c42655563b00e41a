"""protXML from ProteinProphet, the input of Vogel and Marcotte's APEX protocol.

A record is one peptide of one protein. n_i is the instances of the peptides that contribute to
the protein. Their own probabilities are left out, since p_i is made from them.
"""

import re
from collections.abc import Iterable
from pathlib import Path

from percell.ingest.base.reading import Destination, Options, Summary
from percell.ingest.base.rows import RowWriter, scratch_table
from percell.ingest.searches import hits, xml_stream
from percell.ingest.searches.modifications import ISOBARIC_ENDS, LABEL_NOTE
from percell.ingest.searches.scores import number
from percell.ingest.searches.xml_stream import Attributes, integer

_COLUMNS = {
    "row_number": "BIGINT",
    "proteins": "VARCHAR[]",
    "protein_probability": "DOUBLE",
    "peptide": "VARCHAR",
    "modified_peptide": "VARCHAR",
    "charge": "INTEGER",
    "spectral_count": "DOUBLE",
    "excluded": "VARCHAR",
}

_ISOBARIC = re.compile(ISOBARIC_ENDS)


def detect(head: str) -> bool:
    return xml_stream.root_name(head) == "protein_summary"


def read(path: Path, options: Options, destination: Destination) -> Summary:
    with scratch_table(destination, "protxml_peptides", _COLUMNS) as writer:
        reader = _Reader(writer)
        starts = {
            "protein_summary_data_filter": reader.add_cut_off,
            "error_point": reader.add_error_point,
            "protein": reader.start_protein,
            "indistinguishable_protein": reader.add_member,
            "peptide": reader.start_peptide,
            "modification_info": reader.add_modifications,
            "indistinguishable_peptide": reader.start_other_form,
            "libra_result": reader.note_label,
        }
        ends = {"peptide": reader.end_peptide, "protein": reader.end_protein}
        xml_stream.parse(path, options.encoding, starts, ends)
        writer.flush()
        select = f"""
            select *, 1 as file_rows, false as is_flagged_decoy,
                {_q_value(reader.error_rates)} as protein_q_value
            from protxml_peptides
        """
        destination.insert(hits.records(select, options, is_assigned=True))
    hits.require_records(path, destination)
    summary = Summary("protxml", is_filtered=True)
    if reader.is_labelled:
        summary.notes.append(LABEL_NOTE)
    if reader.n_empty:
        summary.skipped["protein without peptides"] = reader.n_empty
    return summary


def _q_value(error_rates: Iterable[tuple[float, float]]) -> str:
    """The lowest FDR whose cut-off the protein reaches; 1 below all, and NULL with no table."""
    cases = [
        f"when protein_probability >= {least!r} then {fdr!r}" for fdr, least in sorted(error_rates)
    ]
    return f"case {' '.join(cases)} else 1 end" if cases else "null"


class _Reader:
    def __init__(self, writer: RowWriter) -> None:
        self.error_rates: set[tuple[float, float]] = set()  # FDR and the least probability for it
        self.is_labelled = False
        self.n_empty = self._n_peptides = self._n_before = 0
        self._writer = writer
        self._members: list[str] = []
        self._probability = 0.0
        self._peptide: Attributes = {}
        self._modified: str | None = None
        self._is_other_form = False

    def add_cut_off(self, row: Attributes) -> None:
        self._add_error_rate(row["false_positive_error_rate"], row["min_probability"])

    def add_error_point(self, row: Attributes) -> None:
        self._add_error_rate(row["error"], row["min_prob"])

    def start_protein(self, protein: Attributes) -> None:
        self._members, self._n_before = [protein["protein_name"]], self._n_peptides
        self._probability = float(protein["probability"])
        if not 0 <= self._probability <= 1:
            raise ValueError(f"probability {self._probability} is not between 0 and 1")

    def add_member(self, protein: Attributes) -> None:
        self._members.append(protein["protein_name"])

    def start_peptide(self, peptide: Attributes) -> None:
        self._peptide, self._modified, self._is_other_form = peptide, None, False

    def start_other_form(self, _: Attributes) -> None:
        self._is_other_form = True

    def add_modifications(self, info: Attributes) -> None:
        form = info.get("modified_peptide", "")
        self.is_labelled = self.is_labelled or bool(_ISOBARIC.search(form))
        if not self._is_other_form and form != self._peptide.get("peptide_sequence"):
            self._modified = form or None

    def note_label(self, _: Attributes) -> None:
        self.is_labelled = True

    def end_peptide(self) -> None:
        self._n_peptides += 1
        peptide = self._peptide
        if (count := integer(peptide["n_instances"])) < 0:
            raise ValueError(f"n_instances {count} is negative")
        charge = integer(peptide.get("charge")) or None  # 0 where iProphet has merged charges
        contributes = peptide.get("is_contributing_evidence", "Y") == "Y"
        excluded = None if contributes else "not contributing evidence"
        protein = self._n_peptides, self._members, self._probability
        ion = peptide["peptide_sequence"], self._modified, charge
        self._writer.add((*protein, *ion, count, excluded))

    def end_protein(self) -> None:
        self.n_empty += self._n_peptides == self._n_before

    def _add_error_rate(self, fdr: str, least: str) -> None:
        rate, cut_off = number(fdr), number(least)
        if rate is not None and cut_off is not None:
            self.error_rates.add((rate, cut_off))
