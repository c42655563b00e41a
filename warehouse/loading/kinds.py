"""The kinds of input, by the name of their table in the project file."""

from dataclasses import dataclass
from importlib import import_module

from percell.ingest.base.reading import Reader

# The one raw table that grows with spectra, and the folders of the others that its files fill.
# Spark passes over names that start with _.
BULK = "raw.identifications"
BESIDE_BULK = {f"raw.{name}": f"_{name}" for name in ("runs", "channels", "genes", "protein_facts")}


@dataclass(frozen=True)
class Kind:
    table: str
    module: str
    function: str
    is_essential: bool = False  # results built without such a file would be wrong, not just fewer

    @property
    def read(self) -> Reader:
        reader: Reader = getattr(import_module(f"percell.ingest.{self.module}"), self.function)
        return reader


KINDS = {
    "proteome": Kind("raw.proteome", "proteome.fasta", "read_proteome", is_essential=True),
    "identifications": Kind(
        "raw.identifications", "searches.identifications", "read_identifications"
    ),
    "samples": Kind("raw.samples", "sheets.samples", "read_samples", is_essential=True),
    "mrna": Kind("raw.mrna", "sheets.levels", "read_levels"),
    "libraries": Kind("raw.libraries", "sheets.samples", "read_samples", is_essential=True),
    "references": Kind("raw.protein_references", "sheets.levels", "read_levels"),
    "expected_peptides": Kind(
        "raw.expected_peptides", "sheets.levels", "read_levels", is_essential=True
    ),
    "standards": Kind("raw.standards", "sheets.levels", "read_levels"),
    "aliases": Kind("raw.aliases", "sheets.aliases", "read_aliases", is_essential=True),
    "annotations": Kind("raw.annotations", "sheets.annotations", "read_annotations"),
    "properties": Kind("raw.properties", "sheets.levels", "read_properties"),
    "coding_sequences": Kind("raw.coding_sequences", "proteome.fasta", "read_coding_sequences"),
    "labels": Kind("raw.labels", "sheets.labels", "read_labels", is_essential=True),
}
