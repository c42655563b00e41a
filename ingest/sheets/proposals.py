"""A guess at what a table of no known format is for, from itself and the files beside it."""

import re
from collections.abc import Collection
from dataclasses import dataclass
from statistics import median

from percell.ingest.base.files import stem
from percell.ingest.base.reading import Column, Summary
from percell.ingest.base.wording import some
from percell.ingest.searches.proposals import Proposal, propose_results, roles
from percell.ingest.searches.screening import TRANSPOSED, are_proteins
from percell.ingest.sheets.level_columns import id_column, only_levels
from percell.ingest.tables.families import are_whole, bare, numbers, one, positive, words, written
from percell.ingest.tables.table import Table

# These are for the `words` of a file's name and headers.
_RNA = re.compile(
    r"\b(m?rna|transcript|htseq|microarray|expression|reads?\b|read ?counts)|tpm|[fr]pk[mb]|\bcpm"
)
_PROTEIN = re.compile(r"prot|spectr|\bpsm|\bspc|lfq|intens|\bpg\b")
_STANDARD = re.compile(r"amount|spike|standard|\b[afpn]mol")
_REFERENCE = re.compile(r"copies|per cell|molecules|\bppm\b|reference|paxdb|synthesis|ribosome")
_PROPERTY = re.compile(r"propert|half ?li|\b(cai|gravy|codon)\b")
_PER_CELL = re.compile(r"(copies|molecules) (per )?cell|per cell")
_LEVEL = re.compile(r"tpm|[fr]pkm|mrna|expr|abund|level|copies|count|amount|value|[afpn]mol")
_SPREAD = re.compile(r"(sd|se|std|var)\b.*|.*\b(sd|se|err)")

_TRANSCRIPT_ID = re.compile(r"ENS[A-Z]*[GT]\d{6}|[NX]M_\d|FB(gn|tr)\d")
_PROTEIN_ID = re.compile(
    r"(sp|tr)\||ENS[A-Z]*P\d{6}|[NXYW]P_\d|[OPQ]\d[A-Z0-9]{3}\d|[A-NR-Z]\d[A-Z][A-Z0-9]{2}\d"
)
_MOST_STANDARDS = 150  # rows
_MOST_SPECTRA = 5000  # of a protein in a run


@dataclass(frozen=True)
class Context:
    """What the other files say."""

    names: Collection[str] = ()  # the `bare` names of runs, samples and conditions
    ids: Collection[str] = ()  # of the proteins, in capitals and without versions
    has_results: bool = False


def propose_table(table: Table, context: Context) -> Proposal:
    if _lacks_header(table):
        table = Table(table.path, table.options, table.header.page.by_position())
    results = propose_results(table, context.names)
    if results and ("peptide" in results.columns or not results.is_matrix):
        return results
    ids = _id_column(table, context)
    others = [column for column in range(len(table.headers)) if column != ids]
    numeric = [c for c in others if table.headers[c] and numbers(table, c)]
    levels = only_levels(table, numeric, Summary("table"))
    if not levels:
        return _names(table, ids, [column for column in others if column not in numeric] or others)
    section, is_sure = _section(table, ids, levels, results, context)
    guess = (
        results
        if results and section == "identifications"
        else _levels(table, section, ids, levels)
    )
    guess.is_side_table = is_sure and section != "identifications"
    if not is_sure:
        guess.doubts.insert(0, f"It is taken for [[{section}]], but may be {_OTHERWISE[section]}.")
    if _may_be_transposed(table, [table.headers[column] for column in levels], context):
        guess.doubts.insert(0, TRANSPOSED)
    return guess


_OTHERWISE = {
    "identifications": "[[mrna]] or [[references]]",
    "mrna": "protein levels: [[references]] or [[identifications]]",
    "references": "[[mrna]], [[standards]] or [[properties]]",
    "standards": "[[references]]",
    "properties": "[[references]] or [[mrna]]",
}


def plain_id(text: str) -> str:
    return re.sub(r"(?<=\d{5})\.\d+$", "", text.upper())


def known_part(table: Table, column: int, ids: Collection[str]) -> float:
    """The part of a column's first cells that name one of the proteins."""
    cells = table.sample(column)
    parts = ([cell, *re.split(r"[|;,: ]+", cell)] for cell in cells)
    return sum(any(plain_id(p) in ids for p in each) for each in parts) / max(len(cells), 1)


def _lacks_header(table: Table) -> bool:
    """Numbers may head the columns of samples, but then no id with a digit heads the first."""
    numeric = [header for header in table.headers[1:] if re.fullmatch(r"[-+]?[\d.,]+", header)]
    return bool(numeric and (re.search(r"\d", table.headers[0]) or "." in "".join(numeric)))


def _may_be_transposed(table: Table, headers: list[str], context: Context) -> bool:
    """Its columns are named like proteins or its rows like runs, or the rows are far fewer."""
    has_runs_in_rows = sum(bare(cell) in context.names for cell in table.sample(0)) > 1
    is_wide = len(headers) > 20 and len(headers) > 2 * table.count()
    return are_proteins(headers) or has_runs_in_rows or is_wide


def _id_column(table: Table, context: Context) -> int:
    usual = roles(table).get("protein", id_column(table))
    texts = [c for c in range(min(len(table.headers), 20)) if numbers(table, c) is None]
    return max(
        [usual, *texts],
        key=lambda c: round(known_part(table, c, context.ids) + 0.1 * (c == usual), 2),
    )


def _section(
    table: Table, ids: int, levels: list[int], results: Proposal | None, context: Context
) -> tuple[str, bool]:
    """Where a table of numbers by id belongs, and whether that is sure."""
    name = words(stem(table.path))
    headers = words(" ".join(table.headers[column] for column in levels))
    said, folder = f"{name} {headers}", words(table.path.absolute().parent.name)
    cells = table.sample(ids)

    def mostly(pattern: re.Pattern[str]) -> bool:
        return 2 * sum(bool(pattern.match(cell)) for cell in cells) > len(cells)

    if _REFERENCE.search(name) and not _RNA.search(name):
        return "references", False
    if _PROPERTY.search(said) and not _LEVEL.search(headers):
        return "properties", False
    is_of_proteins = _PROTEIN.search(name) and not re.search("rna|transcript", name)
    if (
        (_RNA.search(said) and not is_of_proteins)
        or mostly(_TRANSCRIPT_ID)
        or re.fullmatch("m?rna( ?seq)?", folder)
    ):
        return "mrna", not _PROTEIN.search(name)
    if _STANDARD.search(said) and len(cells) < _MOST_STANDARDS:
        return "standards", bool(_STANDARD.search(name)) or len(levels) == 1
    values = positive(table, levels)
    is_protein = bool(_PROTEIN.search(f"{said} {words(table.headers[ids])}")) or mostly(_PROTEIN_ID)
    are_reads = _are_reads(values) or (are_whole(values) and "count" in name)
    if not is_protein and are_reads and (context.has_results or values[-1] > _MOST_SPECTRA):
        return "mrna", False
    measures = {bool(_LEVEL.search(words(table.headers[column]))) for column in levels}
    if results and len(measures) == 1 and not _REFERENCE.search(said):
        if not context.has_results:
            return "identifications", is_protein
        if is_protein and "spectral_count" in results.columns:
            return "identifications", False
    is_level = is_protein or _REFERENCE.search(said) or "abund" in said or folder.startswith("prot")
    return "references" if is_level else "mrna", False


def _are_reads(values: list[float]) -> bool:
    return are_whole(values) and values[0] < 50 and values[-1] > 500 and median(values) < 20_000


def _levels(table: Table, section: str, ids: int, levels: list[int]) -> Proposal:
    headers = {column: words(table.headers[column]) for column in levels}
    kept = [c for c in levels if not _SPREAD.fullmatch(headers[c])] or levels
    kept = [c for c in kept if _LEVEL.search(headers[c])] or kept
    value: Column = written(table, kept) if len(kept) > 1 else one(table, kept[0])
    columns = {"protein": one(table, ids), "value": value}
    if section == "mrna" and (length := table.find("length", "gene length", "transcript length")):
        columns["length"] = one(table, length)
    guess = Proposal(section, columns)
    if left := [table.headers[column] for column in levels if column not in kept]:
        guess.doubts.append(f"These columns are not read: {some(left)}.")
    if section == "properties":
        return guess
    said = " ".join([words(stem(table.path)), *(headers[column] for column in kept)])
    _scale(guess, said, [n for column in kept[:50] for n in numbers(table, column) or ()])
    if guess.log and re.search(r"\+ ?1\b", table.path.name + table.headers[kept[0]]):
        guess.pseudocount = 1
    return guess


def _scale(guess: Proposal, said: str, values: list[float]) -> None:
    if base := re.search(r"log ?(2|10)\b", said):
        guess.log = int(base[1])
    elif min(values) < 0:
        guess.log = 2
        guess.doubts.append("Some levels are negative, so all are taken for logarithms to base 2.")
    are_counts = are_whole(values) and re.search(r"count|\breads\b", said)
    if _PER_CELL.search(said):
        guess.unit = "per_cell"
    elif guess.section == "standards":
        if unit := re.search(r"\b[afpn]mol", said):
            guess.unit = unit[0]
        else:
            guess.doubts.append(
                'The amounts have no unit. Set unit = "fmol", "amol", "pmol", "nmol" or "per_cell".'
            )
    elif re.search(r"tpm|[fr]pk[mb]|\bppm\b", said):
        guess.unit = "relative"
    elif guess.section == "mrna" and (are_counts or _are_reads(sorted(filter(None, values)))):
        guess.unit = "read_counts"
        if not are_counts:
            guess.doubts.append(
                "Its numbers are whole, so they are taken for read counts."
                ' If not, set unit = "relative".'
            )
    else:
        guess.unit = "relative"
        guess.doubts.append(
            'The levels are taken as relative. If they are copies per cell, set unit = "per_cell".'
        )


def _names(table: Table, ids: int, others: list[int]) -> Proposal:
    """Text that tells proteins apart is another id. Text that many share is a class."""
    cells = {column: table.sample(column) for column in others}
    aliases = [
        column
        for column, texts in cells.items()
        if 2 * len(set(texts)) > len(texts) > 2 * sum(text.count(" ") > 1 for text in texts)
    ]
    if aliases or not others:
        named = [one(table, column) for column in aliases] or [2]
        columns = {"protein": one(table, ids), "alias": named if named[1:] else named[0]}
        is_called_so = re.search(r"alias|mapping|\b(names|map|to)\b", words(stem(table.path)))
        return Proposal("aliases", columns, is_side_table=bool(is_called_so))
    guess = Proposal("annotations", {"protein": one(table, ids), "term": one(table, others[0])})
    guess.doubts.append(
        f"Its column {table.headers[others[0]]!r} is taken to name sets of proteins."
    )
    return guess
