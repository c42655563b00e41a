"""What a file is, and how it would be read."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, NamedTuple

import duckdb

from percell.ingest.base import records
from percell.ingest.base.kits import by_mass
from percell.ingest.base.reading import Column, Destination, Options, Reader, Summary
from percell.ingest.proteome import fasta
from percell.ingest.searches.channels import Channel, channels_of
from percell.ingest.searches.formats import detect_format
from percell.ingest.searches.identifications import (
    matrix_columns,
    read_identifications,
    unknown_format,
)
from percell.ingest.searches.proposals import roles
from percell.ingest.sheets import annotations, labels, levels, samples
from percell.ingest.sheets.proposals import Context, propose_table
from percell.ingest.tables.preview import Preview
from percell.ingest.tables.table import open_table
from percell.ingest.tables.text import GUESSED_ENCODING

if TYPE_CHECKING:
    import pyarrow as pa

_RUNS = """
    select run, min(stated_sample), min(stated_condition), min(stated_fraction) from records
    group by run having bool_or(is_decoy is not true) order by min(row_number), run
"""
_SURE_PEPTIDES = """
    select peptide from records
    where peptide is not null and is_decoy is not true and is_contaminant is not true
        and coalesce(rank, 1) <= 1 and coalesce(q_value, 0) <= 0.01
        and coalesce(probability, 1) > 0.9
    group by peptide order by max(score) desc nulls last, hash(peptide) limit 500
"""
_COUNTS = """
    with best as (from records where coalesce(rank, 1) <= 1),
    counts as (
        select max(spectral_count) as n from best
        where spectrum is not null group by run, spectrum
        union all
        select spectral_count from best where spectrum is null and excluded is null
    )
    select
        nullif(count(distinct peptide), 0),
        (select round(sum(n), 3) from counts),
        nullif(count(distinct protein) filter (where is_assigned), 0),
        coalesce(list_sort(list(distinct run) filter (where run is not null)), []),
        case
            when count(q_value) > 0 then 'q-values'
            when count(probability) > 0 then 'probabilities'
            when count(score) > 0 and bool_or(is_decoy) then 'scores and decoys'
            when count(score) > 0 then 'scores, with any decoys that the FASTA shows'
            when count(protein_q_value) > 0 then 'protein q-values'
            when count(protein_probability) > 0 then 'protein probabilities'
        end
    from best
"""


@dataclass(frozen=True)
class Inspection:
    """`peptides` and `spectra` are of top-ranked hits, before any FDR or decoy filter."""

    format: str  # "unknown" for a table that needs `columns`
    section: str  # the project file's table that it belongs in; a guess if the format is unknown
    table: str | None = None
    rows: int | None = None
    peptides: int | None = None
    spectra: float | None = None
    proteins: int | None = None  # of a FASTA file, or by the file's own inference
    runs: list[str] = field(default_factory=list)
    confidence: str | None = None
    unit: str | None = None  # of levels
    encoding: str | None = None
    delimiter: str | None = None
    headers: list[str] = field(default_factory=list)  # of an unknown table
    columns: dict[str, Column] = field(default_factory=dict)  # used, or else proposed
    left_out: dict[str, int] = field(default_factory=dict)  # rows, by reason
    notes: list[str] = field(default_factory=list)
    log: int | None = None  # the likely base, if its intensities are logarithms
    channels: list[str] = field(default_factory=list)  # the labels, in order of mass


class Run(NamedTuple):
    """A run, with the design that its file states."""

    name: str | None
    sample: str | None
    condition: str | None
    fraction: str | None


@dataclass
class Contents:
    """What it takes to set a file beside others."""

    runs: list[Run] = field(default_factory=list)
    channels: list[Channel] = field(default_factory=list)
    peptides: list[str] = field(default_factory=list)  # some of the surest
    names_proteins: bool = False
    rows: "pa.Table | None" = None  # the records of a FASTA file or a sample sheet


def inspect_file(
    path: Path, options: Options | None = None, contents: Contents | None = None
) -> Inspection:
    """Read the whole file as `percell run` would, storing nothing. `contents` is filled in."""
    options = options or Options()
    preview = Preview(path, options)
    found = _inspect(path, options, preview, contents)
    page = preview.pages[0]
    if not page.is_text or page.source is None:
        return found
    is_table = found.format != "fasta" and not preview.head.lstrip().startswith("<")
    return replace(
        found,
        encoding=GUESSED_ENCODING if page.source.is_guessed else page.source.encoding,
        delimiter=page.guess().delimiter if is_table else None,
    )


def inspect_sheet(path: Path, options: Options, contents: Contents | None) -> Inspection:
    """As `inspect_file`, of a file that is known to be a sample sheet."""
    return _other(path, options, samples.read_samples, records.SAMPLES, "samples", contents)


def _inspect(
    path: Path, options: Options, preview: Preview, contents: Contents | None
) -> Inspection:
    if options.columns or detect_format(preview):
        found = _identifications(path, options, contents)
        is_matrix = not options.columns and matrix_columns(path, options, found.columns)
        return _unknown(path, options) if is_matrix else found
    if holds := fasta.detect(preview.head):
        if holds == "nucleotides":
            reader, schema = fasta.read_coding_sequences, records.CODING_SEQUENCES
            return _other(path, options, reader, schema, "coding_sequences")
        found = _other(path, options, fasta.read_proteome, records.PROTEINS, "proteome", contents)
        return replace(found, proteins=found.rows)
    if levels.detect(preview):
        return _other(path, options, levels.read_levels, records.LEVELS, "mrna")
    if samples.detect(preview) and not _holds_measurements(path, options):
        return inspect_sheet(path, options, contents)
    if preview.head.lstrip().startswith(("<", "{")):
        raise unknown_format(preview, options)
    if annotations.detect(preview):
        reader, schema = annotations.read_annotations, records.ANNOTATIONS
        return _other(path, options, reader, schema, "annotations")
    if labels.detect(preview):
        return _other(path, options, labels.read_labels, records.LABELS, "detectability.labels")
    return _unknown(path, options)


def _unknown(path: Path, options: Options) -> Inspection:
    table = open_table(path, options)
    rows = table.count()
    guess = propose_table(table, Context())
    note = f"No known format. If it belongs in [[{guess.section}]], check the proposed `columns`."
    return Inspection(
        "unknown",
        guess.section,
        rows=rows,
        unit=guess.unit,
        headers=table.headers,
        columns=guess.columns,
        notes=[note, *guess.doubts],
    )


def _holds_measurements(path: Path, options: Options) -> bool:
    """A long table of results may name each row's sample and condition, as a sheet does."""
    found = roles(open_table(path, options)).keys()
    return "peptide" in found or (
        "protein" in found and bool(found & {"intensity", "spectral_count"})
    )


def _identifications(path: Path, options: Options, contents: Contents | None) -> Inspection:
    with _scratch(records.IDENTIFICATIONS) as destination:
        summary = read_identifications(path, options, destination)
        [(peptides, spectra, proteins, runs, confidence)] = _fetch(destination, _COUNTS)
        excluded = _fetch(
            destination,
            "select excluded, sum(file_rows) from records where excluded is not null"
            " group by all order by all",
        )
        found = _described(summary, "identifications", destination)
        if contents:
            contents.runs = [Run(*row) for row in _fetch(destination, _RUNS)]
            contents.channels = channels_of(destination, summary)
            contents.peptides = [peptide for (peptide,) in _fetch(destination, _SURE_PEPTIDES)]
            [(contents.names_proteins,)] = _fetch(
                destination, "select count(protein) > 0 from records"
            )
    otherwise = "filtered by the tool" if summary.is_filtered else "none: taken as filtered"
    return replace(
        found,
        peptides=peptides,
        spectra=int(spectra) if spectra is not None and spectra.is_integer() else spectra,
        proteins=proteins,
        runs=sorted([*runs, *summary.empty_runs]),
        confidence=confidence or otherwise,
        left_out=found.left_out | dict(excluded),
    )


def _other(
    path: Path,
    options: Options,
    read: Reader,
    schema: Mapping[str, str],
    section: str,
    contents: Contents | None = None,
) -> Inspection:
    with _scratch(schema) as destination:
        found = _described(read(path, options, destination), section, destination)
        if contents:
            contents.rows = destination.connection.sql(
                "from records order by row_number"
            ).to_arrow_table()
        if "run" in schema:
            runs = _fetch(
                destination, "select distinct run from records where run != '' order by 1"
            )
            found = replace(found, runs=[run for (run,) in runs])
    return found


def _described(summary: Summary, section: str, destination: Destination) -> Inspection:
    [(stored,)] = _fetch(destination, "select coalesce(sum(file_rows), 0) from records")
    return Inspection(
        summary.format,
        section,
        table=summary.table,
        rows=stored + sum(summary.skipped.values()),
        unit=summary.unit,
        columns={role: _column(headers) for role, headers in summary.columns.items()},
        left_out=summary.skipped,
        notes=summary.notes + summary.remarks,
        log=summary.log,
        channels=by_mass(summary.kit.labels) if summary.kit else [],
    )


def _column(headers: list[str]) -> Column:
    if len(headers) == 1:
        return headers[0]
    return [*headers]


@contextmanager
def _scratch(schema: Mapping[str, str]) -> Iterator[Destination]:
    with (
        TemporaryDirectory(prefix="percell-") as folder,
        duckdb.connect(config={"temp_directory": folder, "memory_limit": "2GB"}) as connection,
    ):
        columns = ", ".join(f"{name} {kind}" for name, kind in schema.items())
        connection.execute(f"create table records (source_id integer, {columns}); begin")
        yield Destination(connection, "records", 1)


def _fetch(destination: Destination, query: str) -> list[Any]:
    return destination.connection.execute(query).fetchall()
